"""Runs a solver on an MPS file as a whole process, and reads its verdict."""
import collections
import json
import os
import re
import shutil
import statistics
import subprocess
import tempfile
import threading
import time

Answer = collections.namedtuple("Answer", "status value seconds iterations")


def timed(command, limit):
    """The output and the wall time of one run; no output if it passes the limit."""
    with tempfile.TemporaryFile("w+", errors="replace") as output:
        started = time.perf_counter()
        process = subprocess.Popen(command, stdout=output, stderr=subprocess.DEVNULL)
        timer = threading.Timer(limit, process.kill)
        timer.start()
        process.wait()
        seconds = time.perf_counter() - started
        timer.cancel()
        output.seek(0)
        return (output.read() if process.returncode >= 0 else ""), seconds


def read_vaxalloc(text):
    if not text:
        return "failed", None, None
    result = json.loads(text)
    return result["status"], result["value"], result["iterations"]


def read_glpsol(text):
    steps = re.findall(r"(\d+): obj = +(\S+)", text)
    if re.search("OPTIMAL (LP )?SOLUTION FOUND", text):
        found = re.search(r"Objective value = +(\S+)", text)
        count, value = steps[-1] if steps else (0, found[1] if found else "nan")
        return "optimal", float(value), int(count)
    if "NO PRIMAL FEASIBLE" in text:
        return "infeasible", None, None
    return ("unbounded" if re.search("UNBOUNDED|NO DUAL FEASIBLE", text) else "failed"), None, None


def read_clp(text):
    found = re.search(r"^(\w+) objective (\S+) - (\d+) iterations", text, re.M)
    words = {"Optimal": "optimal", "PrimalInfeasible": "infeasible", "DualInfeasible": "unbounded"}
    status = words.get(found[1], "failed") if found else "failed"
    return (status, float(found[2]), int(found[3])) if status == "optimal" else (status, None, None)


def glpsol_layout(path):
    fixed = subprocess.run(["glpsol", "--check", "--mps", path], capture_output=True, check=False)
    return "--mps" if fixed.returncode == 0 else "--freemps"


def installed(program):
    """Each solver's name, with its command for a file and the reader of its output."""
    solvers = {"vaxalloc": (lambda path: [program, "lp", path, "--format", "json"], read_vaxalloc)}
    if shutil.which("glpsol"):
        solvers["glpsol"] = (lambda path: ["glpsol", glpsol_layout(path), path], read_glpsol)
    if shutil.which("clp"):
        solvers["clp"] = (lambda path: ["clp", path, "-dualsimplex"], read_clp)
    return solvers


def race(solvers, path, limit):
    """The solvers take turns, five times, or once if a run takes over a second. The median counts."""
    commands = {name: command(os.fspath(path)) for name, (command, _) in solvers.items()}
    times, texts = {name: [] for name in solvers}, {}
    for _ in range(5):
        for name, command in commands.items():
            if not times[name] or times[name][0] < 1:
                texts[name], seconds = timed(command, limit)
                times[name].append(seconds)
    answers = {}
    for name, (_, read) in solvers.items():
        status, value, iterations = read(texts[name])
        answers[name] = Answer(status, value, statistics.median(times[name]), iterations)
    return answers


def agrees(answer, status, value):
    return answer.status == status and (
        status != "optimal" or abs(answer.value - value) <= 1e-7 * max(abs(value), 1e-9))
