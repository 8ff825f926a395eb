"""Usage: race.py PROGRAM SECONDS FOLDER

Times vaxalloc, glpsol and clp on every MPS file in a folder, and checks the answers: against an
optima.csv (name, optimum) in or beside the folder, or else against one another."""
import csv
import math
import pathlib
import sys

import solvers

SHIFT = 0.010


def known_optima(folder, paths):
    """A list beside the folder may be for another one, so it counts only if it has every file."""
    for path in (folder / "optima.csv", folder.parent / "optima.csv"):
        if path.exists():
            with open(path, newline="") as file:
                optima = {row["name"]: float(row["optimum"]) for row in csv.DictReader(file)}
            if path.parent == folder or all(lp.stem in optima for lp in paths):
                return optima
    return {}


def reference(answers, optimum):
    """The known optimum, or the answer that most solvers gave. A tie goes to the peer."""
    if optimum is not None:
        return "optimal", optimum
    finished = [a for a in reversed(answers.values()) if a.status not in ("failed", "limit")]
    best = max(finished, default=solvers.Answer("unknown", None, None, None),
               key=lambda a: sum(solvers.agrees(b, a.status, a.value) for b in finished))
    return best.status, best.value


def shifted_mean(times):
    return math.exp(sum(math.log(t + SHIFT) for t in times) / len(times)) - SHIFT


def row(*cells):
    print("| " + " | ".join(cells) + " |", flush=True)


def main(program, limit, folder):
    paths = sorted(path for path in folder.iterdir() if path.suffix.lower() == ".mps")
    if not paths:
        sys.exit(f"{folder} has no .mps files")
    racers, optima = solvers.installed(program), known_optima(folder, paths)
    times, misses = {name: [] for name in racers}, {name: [] for name in racers}
    row("LP", "verdict", "our pivots", *(f"{name}, ms" for name in racers))
    row("---", "---", *["---:"] * (len(racers) + 1))
    for path in paths:
        answers = solvers.race(racers, path, limit)
        status, value = reference(answers, optima.get(path.stem))
        cells = []
        for name, answer in answers.items():
            right = solvers.agrees(answer, status, value)
            times[name].append(answer.seconds)
            misses[name] += [] if right else [path.stem]
            cells.append(f"{1e3 * answer.seconds:,.1f}" + ("" if right else " (differs)"))
        row(path.stem, status, f"{answers['vaxalloc'].iterations or 0:,}", *cells)
    print()
    row("solver", "shifted geometric mean", "ours over that", "total", "answers that differ")
    row("---", "---:", "---:", "---:", "---")
    for name in racers:
        mean = shifted_mean(times[name])
        row(name, f"{1e3 * mean:.1f} ms", f"{shifted_mean(times['vaxalloc']) / mean:.2f}",
            f"{sum(times[name]):.1f} s", ", ".join(misses[name]) or "none")
    return 1 if misses["vaxalloc"] else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1], float(sys.argv[2]), pathlib.Path(sys.argv[3])))
