"""Runs the commands in a page's `console` blocks, in a scratch copy of the project."""

import os
import shutil
import subprocess
import tempfile
from dataclasses import dataclass, field
from pathlib import Path

PICTURES = Path("docs/images")
COMMAND_SECONDS = 300


@dataclass
class Command:
    line: int  # where it starts in the page, from 1
    indent: str
    text: str
    output_start: int  # the index of the line that follows it
    shown: list = field(default_factory=list)
    actual: list = field(default_factory=list)


def find_commands(lines):
    commands, indent, current = [], None, None
    for index, line in enumerate(lines):
        if indent is None:
            if line.strip() == "```console":
                indent, current = line[: line.index("`")], None
            continue
        line = line[len(indent) :]
        if line.startswith("```"):
            indent = None
        elif line.startswith("$ "):
            current = Command(index + 1, indent, line[2:], index + 1)
            commands.append(current)
        elif current is None:
            raise ValueError(f"line {index + 1}: a console block must start with `$ `")
        elif current.output_start == index and current.text.endswith("\\"):
            current.text += "\n" + line
            current.output_start += 1
        else:
            current.shown.append(line.rstrip())
    return commands


def lay_out_project(scratch, program):
    """What commands may write to is a copy, and docs/images starts empty."""
    for folder in ("core", "linalg", "io", "tests", "bench"):
        (scratch / folder).symlink_to(Path(folder).resolve())
    (scratch / "build").symlink_to(program.parent)
    shutil.copytree("examples", scratch / "examples")
    shutil.copytree("docs", scratch / "docs", ignore=shutil.ignore_patterns(PICTURES.name))
    (scratch / PICTURES).mkdir()


def run_commands(commands, program):
    """Fills in each command's actual output, and returns the pictures that they drew."""
    path = f"{program.parent}{os.pathsep}{os.environ['PATH']}"
    with tempfile.TemporaryDirectory() as name:
        scratch, status = Path(name), 0
        lay_out_project(scratch, program)
        for command in commands:
            done = subprocess.run(
                ["bash", "-c", f"(exit {status}); {command.text}"],  # keeps $? true
                cwd=scratch,
                env={**os.environ, "PATH": path, "LC_ALL": "C.UTF-8"},
                stdin=subprocess.DEVNULL,
                stdout=subprocess.PIPE,
                stderr=subprocess.STDOUT,
                timeout=COMMAND_SECONDS,
                check=False,
            )
            status = done.returncode
            output = done.stdout.decode("utf-8-sig", "replace")
            command.actual = [line.rstrip() for line in output.rstrip().splitlines()]
        drawn = (scratch / PICTURES).glob("*.svg")
        return {PICTURES / file.name: file.read_text("utf-8") for file in drawn}
