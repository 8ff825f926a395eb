"""docs/output.md names every JSON key and CSV column that a command writes."""

import csv
import io
import re
from pathlib import Path

from harness import PAPER, Case, main

DOCUMENTED = set(re.findall(r"`([^`\n]+)`", Path("docs/output.md").read_text("utf-8")))
USERS_NAMES = re.compile(r"Vaccine \d|coverage .*|X|CAP")
LP = "NAME\nROWS\n N COST\n L CAP\nCOLUMNS\n X COST -1 CAP 1\nRHS\n RHS CAP {}\nENDATA\n"

RUNS = [
    (0, "solve", PAPER),
    (0, "evaluate", PAPER, "--plan", "plan.csv"),
    (0, "check", PAPER),
    (0, "sweep", PAPER, "--steps", "2"),
    (0, "frontier", PAPER, "--steps", "2"),
    (0, "compare", PAPER),
    (0, "robust", PAPER, "--r0", "2,3"),
    (0, "sample", PAPER, "--r0-range", "2:3", "--draws", "5"),
    (0, "lp", "bounded.mps", "--ranging"),
    (1, "lp", "infeasible.mps"),
]


def keys(value):
    if isinstance(value, dict):
        return set(value).union(*map(keys, value.values()))
    return set().union(*map(keys, value)) if isinstance(value, list) else set()


class Documented(Case):
    def test_every_key_and_column(self):
        self.write("bounded.mps", LP.format(4))
        self.write("infeasible.mps", LP.format(-4))
        self.vaxalloc("solve", PAPER, "--objective", "fatalities", "-o", "plan.csv")
        for code, *words in RUNS:
            table = self.vaxalloc(*words, "--format", "csv", code=code).stdout
            names = keys(self.json(*words, code=code)) | set(next(csv.reader(io.StringIO(table))))
            missing = [name for name in names - DOCUMENTED if not USERS_NAMES.fullmatch(name)]
            self.assertEqual(missing, [], words[0])


main()
