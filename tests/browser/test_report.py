"""Opens the report from a local file in headless Chromium, and uses it."""

import base64
import sys
from pathlib import Path

from chromium import Chromium

sys.path.append(str(Path(__file__).parent.parent / "cli"))
from harness import AWKWARD_LABELS, COUNTRY, PAPER, Case, main  # noqa: E402

PHONE_WIDTH = 360
SHOWN_STOPS = """[...document.querySelectorAll('.stop')].filter(stop => stop.offsetHeight > 0)
    .map(stop => stop.innerText)"""
SHOWN_CHARTS = "[...document.querySelectorAll('svg')].filter(svg => svg.clientHeight > 0)"
CLIPPED_LABELS = f"""{SHOWN_CHARTS}.flatMap(svg => [...svg.querySelectorAll('text')].filter(text => {{
        const a = text.getBoundingClientRect(), b = svg.getBoundingClientRect();
        return a.left < b.left - 1 || a.right > b.right + 1 || a.top < b.top - 1 || a.bottom > b.bottom + 1;
    }})).map(text => text.textContent)"""


class Page(Case):
    @classmethod
    def setUpClass(cls):
        cls.browser = Chromium()
        cls.addClassCleanup(cls.browser.close)

    def open(self, scenario, **view):
        self.vaxalloc("report", scenario, "--local", "-o", "page.html")
        self.browser.open(self.folder / "page.html", **view)
        return self.browser

    def tearDown(self):
        """Whatever a test did, the console is empty and only the page itself was fetched."""
        complaints = ("Runtime.exceptionThrown", "Runtime.consoleAPICalled", "Log.entryAdded")
        self.assertEqual(self.browser.seen(*complaints), [])
        urls = [event["request"]["url"] for event in self.browser.seen("Network.requestWillBeSent")]
        self.assertEqual(len([url for url in urls if not url.startswith("data:")]), 1, urls)

    def test_the_slider_changes_the_plan(self):
        page = self.open(PAPER)
        label = "document.getElementById('supply-text').textContent"
        self.assertIn("25 for every 100", page.evaluate(label))
        (start,) = page.evaluate(SHOWN_STOPS)
        page.evaluate("document.getElementById('supply').focus()")
        page.press("ArrowRight", 39)
        self.assertIn("27.5 for every 100", page.evaluate(label))
        self.assertNotEqual(page.evaluate(SHOWN_STOPS), [start])
        page.press("Home", 36)
        self.assertEqual(page.evaluate(SHOWN_STOPS)[0].count("1.883"), 2)
        page.press("End", 35)
        self.assertIn("1,085 doses", page.evaluate(label))
        self.assertRegex(page.evaluate(SHOWN_STOPS)[0], r"Infections\s+0\s")

    def test_without_scripts_the_charts_show_and_no_dead_slider_does(self):
        charts = self.open(PAPER).evaluate(f"{SHOWN_CHARTS}.length")
        self.assertGreater(charts, 10)
        page = self.open(PAPER, scripts=False)
        self.assertEqual(page.evaluate(f"{SHOWN_CHARTS}.length"), charts)
        self.assertEqual(page.evaluate("document.getElementById('supply').offsetHeight"), 0)

    def test_it_fits_a_phone(self):
        for scenario in (COUNTRY, self.labelled_scenario(AWKWARD_LABELS + ["a long name " * 8])):
            page = self.open(scenario, width=PHONE_WIDTH)
            self.assertLessEqual(page.evaluate("document.documentElement.scrollWidth"), PHONE_WIDTH)
            self.assertEqual(page.evaluate(CLIPPED_LABELS), [])

    def test_labels_stay_text(self):
        page = self.open(self.labelled_scenario(AWKWARD_LABELS))
        cells = "[...document.querySelectorAll('#inputs tbody th')].map(cell => cell.textContent)"
        self.assertEqual(page.evaluate(cells), ["@<b>A</b>", *AWKWARD_LABELS])

    def test_it_prints(self):
        pdf = base64.b64decode(self.open(PAPER).call("Page.printToPDF")["data"])
        self.assertIn(pdf.count(b"/Type /Page\n"), range(3, 11))


main()
