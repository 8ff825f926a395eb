"""Usage: files.py PROGRAM. Checks how the published files in ../shared/data/files are read."""
import csv
import json
import math
import os
import subprocess
import sys
from pathlib import Path

PROGRAM = os.path.abspath(sys.argv[1])
FILES = Path(os.environ.get("SHARED", "../shared")) / "data" / "files"
ODRISCOLL = "--groups population-census-belgium.csv --fatality fatality-percent-odriscoll.csv"

REFUSED = {
    "--contacts comix-missing-cells.xlsx": "--sheet",
    "--contacts comix-missing-cells.xlsx --sheet All_contacts": '"NA"',
    "--contacts titled-blocks.csv": "--sheet",
    "--contacts long-stacked.tsv": "--where survey=baseline --where contact_type=all",
    "--contacts prem-2017-header.xlsx --sheet Italy --groups population-census-belgium.csv":
        "--matrix-bands 0,5,...,75",
    ODRISCOLL: "--fatality-column",
    ODRISCOLL + " --fatality-column both_m": "--fatality-unit percent",
}

GROUP_COUNTS = {
    "--contacts titled-blocks.csv --sheet Friends": 4,
    "--contacts comix-missing-cells.xlsx --sheet All_contacts_imputed": 8,
    "--contacts prem-long.csv --groups population-13-bands.csv": 13,
    "--contacts prem-2017-header.xlsx --sheet Belgium --matrix-bands 0,5,...,75 " + ODRISCOLL
    + " --fatality-column both_m --fatality-unit percent": 16,
    "--contacts mistry-us-85.csv --groups population-mistry-us-85.csv --bands 0,18,65": 3,
}

# The commands of docs/published-data.md, and what that page says of their plans.
RATES = ("--r0 2.5 --vaccine A:90%:30% --fatality fatality-percent-odriscoll.csv "
         "--fatality-column both_m --fatality-unit percent ")
PLANS = {
    RATES + "--objective deaths --contacts mistry-us-85.csv --groups population-mistry-us-85.csv "
    "--bands 0,12,18,30,50,65,80":
        lambda found: [round(row[0] / 1e6) for row in found["plan"]] == [0, 0, 0, 0, 56, 31, 11],
    RATES + "--objective r0 --contacts prem-2017-header.xlsx --sheet Belgium "
    "--matrix-bands 0,5,...,75 --groups population-census-belgium.csv":
        lambda found: round(found["value"], 3) == 1.375,
    RATES + "--objective r0 --contacts prem-long.csv --groups population-13-bands.csv "
    "--where iso3c=IDN --where setting=urban --where location_contact=all":
        lambda found: found["value"] < 2.5,
}


def check(arguments, command="check"):
    return subprocess.run([PROGRAM, command, "--format", "json", *arguments], cwd=FILES,
                          capture_output=True, text=True, timeout=60)


def misread(arguments, groups, radius="", population=""):
    run = check(arguments)
    if run.returncode != 0:
        return run.stderr
    found = json.loads(run.stdout)
    if len(found["groups"]) != int(groups):
        return f"{len(found['groups'])} groups"
    for key, value in ("radius", radius), ("population", population):
        if value and not math.isclose(found[key] or 0, float(value), rel_tol=1e-8):
            return f"{key} is {found[key]}"
    return None


def outcomes():
    with open(FILES / "expected.csv", newline="") as file:
        for row in csv.DictReader(file):
            words = row.pop("arguments").split()
            yield words, misread(words, **row)
            if sum(word in ("--groups", "--contacts") for word in words) == 1:
                yield words[1:], misread(words[1:], **row)  # its kind is told from its contents
    for arguments, groups in GROUP_COUNTS.items():
        yield arguments.split(), misread(arguments.split(), groups)
    for arguments, holds in PLANS.items():
        run = check(arguments.split(), "solve")
        yield arguments.split(), None if run.returncode == 0 and holds(json.loads(run.stdout)) else run
    for arguments, remedy in REFUSED.items():
        run = check(arguments.split())
        yield arguments.split(), None if run.returncode == 2 and remedy in run.stderr else run


results = list(outcomes())
failures = [(words, fault) for words, fault in results if fault]
for words, fault in failures:
    print("FAIL", *words, fault)
print(f"{len(results) - len(failures)} passed, {len(failures)} failed")
sys.exit(bool(failures))
