"""Calls libvaxalloc through ctypes, and gets the answer as JSON.

    python3 solve.py ../paper
"""

import contextlib
import ctypes
import json
import sys
from ctypes import byref, c_char_p, c_void_p

library = ctypes.CDLL("libvaxalloc.so.0")
OBJECTIVES = ["fatalities", "r0", "doses", "deaths", "infections"]  # as in vax_objective
FORMAT_JSON = 2  # as in vax_format


class Error(ctypes.Structure):
    _fields_ = [("code", ctypes.c_int), ("message", ctypes.c_char * 1024)]


def call(function, *arguments):
    error = Error()
    if function(*arguments, byref(error)):
        raise RuntimeError(error.message.decode(errors="replace"))


def solve(folder, objective, **options):
    """The options are the command's, as in solve("paper", "r0", supply="30,100")."""
    sources, scenario, solution, text = c_void_p(), c_void_p(), c_void_p(), c_char_p()
    with contextlib.ExitStack() as cleanup:
        cleanup.callback(library.vax_sources_free, sources)
        cleanup.callback(library.vax_scenario_free, scenario)
        cleanup.callback(library.vax_solution_free, solution)
        cleanup.callback(library.vax_string_free, text)
        call(library.vax_sources_new, byref(sources))
        for name, value in {"folder": folder, **options}.items():
            option = name.replace("_", "-")
            call(library.vax_sources_set, sources, option.encode(), str(value).encode())
        call(library.vax_read_scenario, sources, byref(scenario))
        call(library.vax_solve, scenario, OBJECTIVES.index(objective), None, byref(solution))
        call(library.vax_write_solution, scenario, solution, FORMAT_JSON, byref(text))
        return json.loads(text.value)


if __name__ == "__main__":
    answer = solve(sys.argv[1] if len(sys.argv) > 1 else ".", "r0")
    print(f"{answer['status']}: R = {answer['value']:.6f}")
    for group, people in zip(answer["groups"], answer["whole_plan"]):
        print(f"{group:8} {sum(people):5}")
