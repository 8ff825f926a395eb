"""Whether the output that a page shows is the output that the program gives.

Words and whole numbers must be the same. Three things may differ, because they depend on the machine
or on the provider of LAPACK rather than on the program:

1. a time: a number followed by a unit of seconds, or the value of "seconds" in JSON;
2. a decimal, by one in its last digit, by RELATIVE_NOISE of its size, or by ABSOLUTE_NOISE;
3. the padding of a table, where one of those has changed a column's width.
"""

import difflib
import re
from decimal import Decimal

ELISION = "..."
RELATIVE_NOISE = Decimal("1e-7")
ABSOLUTE_NOISE = Decimal("1e-12")

TIME = re.compile(
    r'(?<![\w.])\d[\d.]*(?:e-?\d+)? (?:[mµn]?s|(?:milli|micro)?seconds?)\b|"seconds": ?[\d.e+-]+'
)
NUMBER = re.compile(r"(-?\d+(?:\.\d+)?(?:e[-+]?\d{1,3}\b)?)")
PADDING = re.compile(r"([ ─=-])\1+")


def same_number(shown, actual):
    a, b = Decimal(shown), Decimal(actual)
    if shown.lstrip("-").isdigit() and actual.lstrip("-").isdigit():
        return a == b
    last_digit = Decimal(1).scaleb(min(a.as_tuple().exponent, b.as_tuple().exponent))
    return abs(a - b) <= max(last_digit, RELATIVE_NOISE * abs(b), ABSOLUTE_NOISE)


def same_line(shown, actual):
    if shown == actual:
        return True
    # The pieces alternate: words, a number, words, ...
    left, right = (
        NUMBER.split(PADDING.sub(r"\1", TIME.sub("TIME", line)).strip()) for line in (shown, actual)
    )
    return left[::2] == right[::2] and all(map(same_number, left[1::2], right[1::2]))


def split_at_elisions(shown):
    runs = [[]]
    for line in shown:
        if line.strip() == ELISION:
            runs.append([])
        else:
            runs[-1].append(line)
    return runs


def places(runs, index, earliest, length):
    """Where a run may start: the first is tied to the output's start, and the last to its end."""
    latest = length - sum(map(len, runs[index:]))
    return [
        start
        for start in range(earliest, latest + 1)
        if (index > 0 or start == 0) and (index < len(runs) - 1 or start == latest)
    ]


def same_output(shown, actual):
    """Both are lists of lines. In `shown`, a line of ... stands for any lines."""
    runs, end = split_at_elisions(shown), 0
    for index, run in enumerate(runs):
        for start in places(runs, index, end, len(actual)):
            if all(map(same_line, run, actual[start : start + len(run)])):
                end = start + len(run)
                break
        else:
            return False
    return True


def refreshed(shown, actual):
    """The actual output, with elisions where `shown` had them."""

    def likeness(run, start):
        pairs = zip(run, actual[start : start + len(run)])
        return sum(difflib.SequenceMatcher(None, *pair).ratio() for pair in pairs)

    runs, end, lines = split_at_elisions(shown), 0, []
    if len(runs) == 1 or sum(map(len, runs)) > len(actual):
        return actual
    for index, run in enumerate(runs):
        start = max(places(runs, index, end, len(actual)), key=lambda at: likeness(run, at))
        end = start + len(run)
        lines += [ELISION] * (index > 0) + actual[start:end]
    return lines
