"""What the end-to-end suites share. Each is run from the root, with the command's path."""

import json
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

PROGRAM = str(Path(sys.argv[1]).resolve())
PAPER = str(Path("examples/paper").resolve())
COUNTRY = str(Path("examples/country").resolve())

# Labels that a spreadsheet, a terminal, a browser or a template would act on.
AWKWARD_LABELS = [
    "=1+1",
    'say "hi", then; go',
    "<script>throw 1</script>",
    "São Tomé",
    "東京都",
    "{{version}} & %s",
]


class Case(unittest.TestCase):
    """Runs the command in a new, empty folder."""

    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)

    def vaxalloc(self, *words, code=0, **settings):
        settings = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, **settings}
        done = subprocess.run(
            [PROGRAM, *words], cwd=self.folder, encoding="utf-8", timeout=120, **settings
        )
        self.assertEqual(done.returncode, code, done.stderr)
        return done

    def text(self, *words, code=0):
        """Standard output, with its wrapped lines joined."""
        return " ".join(self.vaxalloc(*words, code=code).stdout.split())

    def json(self, *words, code=0):
        output = self.vaxalloc(*words, "--format", "json", code=code).stdout
        return json.loads(output, parse_constant=self.fail)

    def write(self, name, text):
        (self.folder / name).write_text(text, "utf-8")
        return name

    def read(self, name):
        return (self.folder / name).read_text("utf-8")

    def paper_with(self, column, values):
        """The paper's case, with one more column in its groups."""
        lines = Path(PAPER, "groups.csv").read_text().splitlines()
        rows = [f"{line},{value}\n" for line, value in zip(lines, [column, *values])]
        return [PAPER, "--groups", self.write("groups.csv", "".join(rows))]

    def labelled_scenario(self, labels):
        quoted = ['"' + label.replace('"', '""') + '"' for label in labels]
        rows = [f"{label},{100 + 10 * i},0.0{i + 1}\n" for i, label in enumerate(quoted)]
        self.write("groups.csv", "group,population,fatality\n" + "".join(rows))
        self.write("vaccines.csv", "vaccine,efficacy,supply\n@<b>A</b>,0.9,150\n")
        size = range(len(labels))
        matrix = [",".join("1" if i == k else f"0.{i + 1}" for k in size) for i in size]
        self.write("ngm.csv", "\n".join(matrix) + "\n")
        return "."


def main():
    """Runs the script's cases, and prints only what went wrong."""
    result = unittest.TestResult()
    unittest.defaultTestLoader.loadTestsFromModule(sys.modules["__main__"]).run(result)
    faults = result.failures + result.errors
    for test, trace in faults:
        print(f"{test}\n{trace}")
    failed = len({getattr(test, "test_case", test).id() for test, _ in faults})
    print(f"{result.testsRun - failed - len(result.skipped)} passed, {failed} failed")
    sys.exit(int(failed > 0))
