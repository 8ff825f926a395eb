"""The docs test must forgive noise and nothing else."""

import sys

from matching import refreshed, same_line, same_output

SAME = [
    ("R = 0.9390", "R = 0.9391"),
    ("27.480000012", "27.480000397"),
    ("gap 0", "gap 2.2e-16"),
    ("x 123.9", "x 124"),
    ("took 0.8 ms", "took 12 s"),
    ('"seconds": 0.0002,', '"seconds": 3e-05,'),
    ("a    9.99", "a   10.00"),
]
DIFFERENT = [
    ("R = 0.9390", "R = 0.9392"),
    ("27 people", "28 people"),
    ("12 steps", "13 steps"),
    ("gap 1.0e-04", "gap 3.0e-04"),
    ("0.5", "-0.5"),
    ("optimal", "local"),
    ("1 2", "1 2 3"),
]
OUTPUT = list("abcde")

results = [same_line(*pair) for pair in SAME] + [not same_line(*pair) for pair in DIFFERENT]
for shown in ("a b c d e", "a ...", "... e", "a ... c ... e", "...", "a b ... c d e"):
    results.append(same_output(shown.split(), OUTPUT))
for shown in ("", "a b", "b ...", "... d", "... d ... b ...", "a b c ... c d e"):
    results.append(not same_output(shown.split(), OUTPUT))
results.append(refreshed(["...", "R 1", "..."], ["head", "R 2", "foot"]) == ["...", "R 2", "..."])

for index, passed in enumerate(results):
    if not passed:
        print(f"case {index + 1} failed")
print(f"{sum(results)} passed, {len(results) - sum(results)} failed")
sys.exit(not all(results))
