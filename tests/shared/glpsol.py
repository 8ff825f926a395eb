"""Usage: glpsol.py PROGRAM. GLPK reads each exported fatality LP, and must reach the same verdict."""
import csv
import json
import os
import pathlib
import shutil
import subprocess
import sys
import tempfile

CASES = pathlib.Path("../shared/cases")
POLICY = ["examples/policy", "--r0", "2.5"]
OWN = [["examples/paper"], ["examples/paper", "--max-gini", "0"], ["examples/country"], POLICY,
       [*POLICY, "--budget", "6000000", "--max-gini", "0.3"], [*POLICY, "--budget", "1000"]]


def glpsol(model):
    """The minimum, or None if the LP is infeasible."""
    solution = model.with_suffix(".sol")
    subprocess.run(["glpsol", "--freemps", model, "--nopresol", "-w", solution],
                   capture_output=True, check=True)
    summary = next(line for line in solution.read_text().splitlines() if line.startswith("s bas"))
    primal, dual, value = summary.split()[4:]
    if primal != "n" and (primal, dual) != ("f", "f"):
        raise ValueError(f"glpsol has no verdict: {summary}")
    return None if primal == "n" else float(value)


def fault(program, words):
    with tempfile.TemporaryDirectory() as folder:
        model = pathlib.Path(folder, "model.mps")
        run = subprocess.run([program, "solve", *words, "--objective", "fatalities", "--format", "json",
                              "--write-mps", model], capture_output=True, text=True, check=False)
        if run.returncode not in (0, 1):
            return f"exit code {run.returncode}: {run.stderr}"
        ours, theirs = json.loads(run.stdout)["value"], glpsol(model)
    agree = ours == theirs if None in (ours, theirs) else abs(ours - theirs) <= 1e-9 * theirs
    return None if agree else f"{ours}, but glpsol has {theirs}"


def main(program):
    if not shutil.which("glpsol"):
        print("skipped: there is no glpsol (Debian: glpk-utils)")
        failed = int(os.environ.get("NO_SKIPS") == "1")
        print(f"0 passed, {failed} failed")
        return failed
    with open(CASES / "expected.csv", newline="") as file:
        shared = [[str(CASES / row["folder"]), *row["options"].replace("--objective fatalities", "").split()]
                  for row in csv.DictReader(file) if "--objective fatalities" in row["options"]]
    faults = [(words, why) for words in OWN + shared if (why := fault(program, words))]
    for words, why in faults:
        print(f"{' '.join(words)}: {why}")
    print(f"{len(OWN + shared) - len(faults)} passed, {len(faults)} failed")
    return bool(faults)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1]))
