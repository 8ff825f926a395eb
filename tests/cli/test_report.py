"""The report's content. tests/browser tries the page itself."""

import html
import re
import xml.etree.ElementTree as xml

from harness import AWKWARD_LABELS, PAPER, Case, main

SECTIONS = """recommendation plans what-if coverage gains frontier comparison matrix inputs
    assumptions""".split()


def sections(page):
    return dict(re.findall(r'<section id="([\w-]+)">(.*?)</section>', page, re.S))


def words(markup):
    return " ".join(html.unescape(re.sub("<[^>]*>", " ", markup)).split())


class Report(Case):
    def report(self, *arguments, code=0):
        self.vaxalloc("report", *arguments, "-o", "page.html", code=code)
        return self.read("page.html")

    def advice(self, *arguments, code=0):
        return words(sections(self.report(*arguments, code=code))["recommendation"])

    def test_the_papers_case(self):
        page = self.report(PAPER, "--title", "It's spring")
        found = sections(page)
        self.assertEqual(list(found), SECTIONS)
        for part in ("Vaccinate 260 people", "plan for the lowest R", "25-34 (", "Proven optimal"):
            self.assertIn(part, words(found["recommendation"]))
        self.assertIn("Pro rata", words(found["comparison"]))
        self.assertIn("--title 'It'\\''s spring' -o page.html", words(page))
        self.assertNotRegex(page, r"""\{\{|\b(nan|inf)\b|\bsrc=|href="(?!#|data:)|url\(""")

    def test_a_supply_that_cannot_stop_the_epidemic_goes_to_the_old(self):
        advice = self.advice(PAPER, "--supply", "30,100", "--local")
        self.assertIn("60+ (100%", advice)
        self.assertNotIn("plan for the lowest R", advice)

    def test_the_user_may_choose_the_objective(self):
        advice = self.advice(PAPER, "--objective", "doses", "--target-r", "1.2", "--local")
        self.assertIn("plan for the fewest doses", advice)
        self.vaxalloc("report", PAPER, "--objective", "doses", "--local", "-o", "x.html", code=2)

    def test_a_target_out_of_reach_shows_the_nearest_plan(self):
        advice = self.advice(PAPER, "--objective", "doses", "--target-r", "0.5", code=1)
        self.assertRegex(advice, "No plan reaches the target.*0.939.*plan for the lowest R")

    def test_a_plan_that_serves_several_objectives_is_drawn_once(self):
        plans = sections(self.report(PAPER, "--local"))["plans"]
        self.assertEqual(plans.count("<svg"), 2)
        self.assertEqual(plans.count("The same plan as for the lowest R"), 2)

    def test_a_file_is_not_named_for_what_it_is_not(self):
        for command, name in (("report", "x.csv"), ("report", "x.pdf"), ("solve", "x.html")):
            self.assertIn("html", self.vaxalloc(command, PAPER, "-o", name, code=2).stderr.lower())
        self.assertEqual(list(self.folder.iterdir()), [])

    def test_a_few_large_groups_are_not_passed_off_as_the_priority(self):
        rows = [f"town {i},{100 + i},0.{1 + i % 2}\n" for i in range(20)]
        self.write("groups.csv", "group,population,fatality\n" + "".join(rows))
        advice = self.advice(".", "--vaccine", "A:0.9:1100")
        self.assertIn("Give 10 groups more than that share, with most doses for town 11", advice)

    def test_labels_stay_text_and_charts_are_well_formed(self):
        page = self.report(self.labelled_scenario(AWKWARD_LABELS), "--local")
        self.assertEqual((page.count("<script"), page.count("<b>")), (1, 0))
        for label in AWKWARD_LABELS:
            self.assertIn(label, words(sections(page)["inputs"]))
        charts = re.findall("<svg.*?</svg>", page, re.S)
        self.assertGreater(len(charts), 10)
        for chart in charts:
            self.assertTrue(xml.fromstring(chart).get("aria-label"))

    def test_sections_without_their_input_are_left_out(self):
        self.write("groups.csv", "group,population,fatality\na,10,0.1\nb,0,0.2\nc,10,0.3\n")
        page = self.report(".", "--vaccine", "A:0.9:5")
        self.assertEqual(set(SECTIONS) - set(sections(page)), {"frontier", "matrix"})
        self.assertNotIn('href="#matrix"', page)

    def test_an_impossible_scenario_still_gets_a_page(self):
        advice = self.advice(*self.paper_with("min_coverage", [0.5] * 6), code=1)
        self.assertRegex(advice, "No plan is possible.*260")


main()
