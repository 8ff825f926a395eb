"""Usage: netlib.py PROGRAM. Solves the Netlib LPs in ../shared, and checks each verdict."""
import csv
import json
import pathlib
import subprocess
import sys

NETLIB = pathlib.Path("../shared/data/netlib")


def fault(program, path, optimum):
    run = subprocess.run([program, "lp", path, "--format", "json"], capture_output=True, text=True, check=False)
    if run.returncode != (1 if optimum is None else 0):
        return f"exit code {run.returncode}: {run.stderr}"
    result = json.loads(run.stdout)
    if result["status"] != ("infeasible" if optimum is None else "optimal"):
        return result["status"]
    if optimum is not None and abs(result["value"] - optimum) > 1e-7 * abs(optimum):
        return f"{result['value']}, not {optimum}"
    return None


def main(program):
    with open(next(NETLIB.rglob("optima.csv")), newline="") as file:
        optima = {row["name"]: float(row["optimum"]) for row in csv.DictReader(file)}
    cases = [(NETLIB / "feasible" / f"{name}.mps", optimum) for name, optimum in optima.items()]
    cases += [(path, None) for path in sorted((NETLIB / "infeasible").glob("*.mps"))]
    faults = [(path, why) for path, optimum in cases if (why := fault(program, path, optimum))]
    for path, why in faults:
        print(f"{path}: {why}")
    print(f"{len(cases) - len(faults)} passed, {len(faults)} failed")
    return bool(faults)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1]))
