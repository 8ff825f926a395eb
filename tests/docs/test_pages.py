"""Usage: test_pages.py PROGRAM [--rewrite] [PAGE...]

Keeps README.md, docs and the examples' pages true: their commands' output, their pictures and their
references. --rewrite brings the outputs and pictures that differ up to date. Run it from the root.
"""

import difflib
import sys
from pathlib import Path

import console
import references
from matching import refreshed, same_output


class Tally:
    passed = failed = 0

    def check(self, faults):
        """Counts one test, which passes if there is no fault to print."""
        faults = list(faults)
        for fault in faults:
            print(fault)
        self.failed += bool(faults)
        self.passed += not faults


def output_faults(page, command):
    if not same_output(command.shown, command.actual):
        yield f"{page}:{command.line}: the output differs: {command.text}"
        fresh = refreshed(command.shown, command.actual)
        yield from difflib.unified_diff(command.shown, fresh, "shown", "actual", n=1, lineterm="")


def picture_is_current(picture, drawing):
    return picture.exists() and same_output(
        picture.read_text("utf-8").splitlines(), drawing.splitlines()
    )


def rewrite_page(page, lines, commands, drawn):
    stale = [command for command in commands if not same_output(command.shown, command.actual)]
    for command in reversed(stale):
        fresh = refreshed(command.shown, command.actual)
        span = slice(command.output_start, command.output_start + len(command.shown))
        lines[span] = [(command.indent + line).rstrip() for line in fresh]
        command.shown = fresh
        print(f"{page}:{command.line}: rewritten")
    if stale:
        page.write_text("\n".join(lines) + "\n", "utf-8")
    for picture, drawing in drawn.items():
        if not picture_is_current(picture, drawing):
            picture.parent.mkdir(exist_ok=True)
            picture.write_text(drawing, "utf-8")
            print(f"{picture}: redrawn")


def check_page(tally, page, program, rewrite):
    """Returns the pictures that the page's commands draw."""
    lines = page.read_text("utf-8").splitlines()
    try:
        commands = console.find_commands(lines)
    except ValueError as error:
        tally.check([f"{page}: {error}"])
        return set()
    drawn = console.run_commands(commands, program) if commands else {}
    if rewrite:
        rewrite_page(page, lines, commands, drawn)
    for command in commands:
        tally.check(output_faults(page, command))
    for picture, drawing in drawn.items():
        current = picture_is_current(picture, drawing)
        tally.check([] if current else [f"{page}: {picture} is not what the program draws"])
    tally.check(f"{page}:{line}: {fault}" for line, fault in references.broken_references(page))
    return set(drawn)


def main(program, *words):
    chosen = [Path(word) for word in words if word != "--rewrite"]
    every = [*Path().glob("*.md"), *Path("docs").rglob("*.md"), *Path("examples").rglob("*.md")]
    tally, drawn = Tally(), set()
    for page in chosen or sorted(every):
        drawn |= check_page(tally, page, Path(program).resolve(), "--rewrite" in words)
    if not chosen:
        undrawn = set(console.PICTURES.glob("*")) - drawn - set(every)
        tally.check(f"{picture}: no console block draws it" for picture in sorted(undrawn))
        tally.check(references.missing_pages())
    print(f"{tally.passed} passed, {tally.failed} failed")
    return int(tally.failed > 0)


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]) if len(sys.argv) > 1 else __doc__)
