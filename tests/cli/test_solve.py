"""solve and evaluate, in every format."""

import csv
import io
import re
import unicodedata

from harness import AWKWARD_LABELS, PAPER, Case, main

KEYS = """schema objective status value lower_bound gap groups vaccines plan whole_plan outcome
    whole_outcome baseline dose_value iterations evaluations seconds warnings""".split()


def rows(text):
    return list(csv.reader(io.StringIO(text)))


class Solve(Case):
    def test_json_has_the_papers_optimum(self):
        answer = self.json("solve", PAPER, "--objective", "r0")
        self.assertLessEqual(set(KEYS), set(answer))
        self.assertEqual((answer["schema"], answer["status"]), (1, "optimal"))
        self.assertAlmostEqual(answer["value"], 0.939050, 5)
        self.assertLessEqual(answer["lower_bound"], answer["value"])
        self.assertAlmostEqual(answer["baseline"]["deaths"], 0.18400875, 7)
        self.assertEqual([sum(column) for column in zip(*answer["whole_plan"])], [60, 200])
        self.assertEqual([b["name"] for b in answer["binding"]], ["Vaccine 1", "Vaccine 2"])

    def test_a_local_answer_claims_no_proof(self):
        words = ["solve", PAPER, "--objective", "r0", "--local"]
        answer = self.json(*words)
        self.assertEqual([answer[k] for k in ("status", "lower_bound", "gap")], ["local", None, None])
        self.assertIn("Not proven optimal", self.text(*words))

    def test_text_says_what_an_official_needs(self):
        text = self.text("solve", PAPER, "--objective", "r0", "--mechanism", "leaky")
        for part in ("All groups 1,085 60 200 24.0%", "R 1.883 0.939", "can stop the epidemic",
                     "leaky", "not a count of deaths", "Supply of Vaccine 1 (60 doses): 1 more"):
            self.assertIn(part, text)
        bound = float(re.search(r"no plan can bring R below (\d\.\d+)", text)[1])
        self.assertTrue(0.9388 <= bound <= 0.93905)

    def test_a_small_supply_cannot_stop_the_epidemic(self):
        self.assertIn("cannot stop the epidemic", self.text("solve", PAPER, "--supply", "30,100"))

    def test_both_objectives_stand_side_by_side(self):
        self.assertRegex(self.text("solve", PAPER), "Lowest fatality score -+ -+ Lowest R")
        answers = self.json("solve", PAPER)["solutions"]
        self.assertEqual([answer["objective"] for answer in answers], ["fatalities", "r0"])

    def test_an_objective_without_its_input_is_left_out(self):
        self.write("groups.csv", "group,population,fatality\na,10,0.1\nb,10,0.2\n")
        words = ["solve", "--groups", "groups.csv", "--vaccine", "A:0.9:5"]
        answer = self.json(*words)
        self.assertEqual([s["whole_plan"] for s in answer["solutions"]], [[[0], [5]]])
        self.assertIn("r0 is left out", self.vaxalloc(*words).stderr)
        self.assertEqual(self.vaxalloc(*words, "--quiet").stderr, "")
        self.vaxalloc(*words, "--objective", "r0", code=2)

    def test_conflicts_are_named_in_every_format(self):
        words = ["solve", *self.paper_with("min_coverage", [0.5] * 6), "--objective", "r0"]
        answer = self.json(*words, code=1)
        self.assertEqual((answer["status"], answer["plan"]), ("infeasible", None))
        conflict = answer["conflicts"][0]
        self.assertIn(conflict, self.text(*words, code=1))
        self.assertIn(conflict, self.vaxalloc(*words, "--format", "csv", code=1).stderr)

    def test_an_unreachable_target_gives_the_lowest_r(self):
        words = ["solve", PAPER, "--objective", "doses", "--target-r", "0.5"]
        self.assertAlmostEqual(self.json(*words, code=1)["lowest_r"], 0.939050, 5)
        self.assertIn("0.939", self.text(*words, code=1))

    def test_a_binding_ceiling_is_priced(self):
        scenario = self.paper_with("max_coverage", [1, 1, 1, 1, 1, 0.5])
        text = self.text("solve", *scenario, "--objective", "fatalities")
        self.assertIn("Maximum coverage of 60+ (50.0%): one point more would lower", text)

    def test_the_exported_lp_has_the_same_minimum(self):
        answer = self.json("solve", PAPER, "--objective", "fatalities", "--write-mps", "lp.mps")
        self.assertAlmostEqual(self.json("lp", "lp.mps")["value"], answer["value"], 10)


class Evaluate(Case):
    def test_it_reads_the_csv_of_solve(self):
        answer = self.json("solve", PAPER, "--objective", "r0")
        self.vaxalloc("solve", PAPER, "--objective", "r0", "-o", "one.csv")
        self.vaxalloc("solve", PAPER, "-o", "both.csv")
        for plan in (["one.csv"], ["both.csv", "--where", "objective=r0"]):
            judged = self.json("evaluate", PAPER, "--plan", *plan)
            self.assertEqual((judged["plan"], judged["violations"]), (answer["whole_plan"], []))
            self.assertAlmostEqual(judged["outcome"]["r"], answer["whole_outcome"]["r"], 9)

    def test_broken_limits_are_listed_in_every_format(self):
        self.vaxalloc("solve", PAPER, "--objective", "fatalities", "-o", "plan.csv")
        words = ["evaluate", PAPER, "--plan", "plan.csv", "--supply", "59,200"]
        (violation,) = self.json(*words)["violations"]
        self.assertIn("Vaccine 1", violation)
        self.assertIn(violation, self.text(*words))
        table = rows(self.vaxalloc(*words, "--format", "csv").stdout)
        self.assertEqual(table[-1], ["violation", "", "", violation])
        self.assertIn(["doses", "260", "0", ""], table)


class Labels(Case):
    def solve(self, labels):
        return ["solve", self.labelled_scenario(labels), "--objective", "fatalities"]

    def test_json_keeps_them(self):
        self.assertEqual(self.json(*self.solve(AWKWARD_LABELS))["groups"], AWKWARD_LABELS)

    def test_csv_holds_no_formula_and_reads_back(self):
        words = self.solve(AWKWARD_LABELS)
        self.vaxalloc(*words, "-o", "plan.csv")
        table = rows(self.read("plan.csv").lstrip("\ufeff"))
        self.assertEqual(table[0], ["group", "'@<b>A</b>"])
        self.assertEqual([row[0] for row in table[1:]], ["'=1+1", *AWKWARD_LABELS[1:]])
        judged = self.json("evaluate", ".", "--plan", "plan.csv")
        self.assertEqual(judged["plan"], self.json(*words)["whole_plan"])

    def test_tables_align(self):
        output = self.vaxalloc(*self.solve(AWKWARD_LABELS + ["Sa\u0303o Luis"])).stdout
        table = output.split("\n\n")[1].splitlines()
        widths = {
            sum(0 if unicodedata.combining(c) else 1 + (unicodedata.east_asian_width(c) == "W")
                for c in line)
            for line in table
        }
        self.assertEqual((len(table), len(widths)), (10, 1))

    def test_no_control_character_reaches_the_terminal(self):
        words = self.solve(["a\u202eb", "c\u009b2J"])
        for form in ("text", "csv", "json"):
            done = self.vaxalloc(*words, "--format", form)
            self.assertNotRegex(done.stdout + done.stderr, "[\u202e\u009b]")
        self.assertIn("\\x1b[2J", self.vaxalloc("solve", "\x1b[2J", code=2).stderr)


class Trace(Case):
    def test_a_trace_leaves_the_answer_alone(self):
        words = ["solve", PAPER, "--objective", "r0", "--local"]
        plain, traced = self.json(*words), self.json(*words, "--trace-file", "trace.csv")
        self.assertEqual(plain["plan"], traced["plan"])
        steps = [row for row in rows(self.read("trace.csv")) if row[0] == "step"]
        self.assertAlmostEqual(float(steps[-1][2]), plain["value"], 7)

    def test_pivots_and_tableaus_go_to_standard_error(self):
        words = ["solve", PAPER, "--objective", "fatalities"]
        pivots, tableaus = self.vaxalloc(*words, "--trace"), self.vaxalloc(*words, "--tableau")
        self.assertIn("60+", pivots.stderr)
        self.assertGreater(len(tableaus.stderr), 2 * len(pivots.stderr))
        self.assertEqual(pivots.stdout, self.vaxalloc(*words).stdout)


main()
