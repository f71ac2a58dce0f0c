"""Printouts for the tests and the benchmark of the diff, and ways to change them."""

import random
import re
from itertools import cycle, islice

from tests.support import CASES
from turbotools.compare import Options, compare
from turbotools.compare.echo.read import echoes_of
from turbotools.compare.page.load import stored_lines
from turbotools.compare.page.page import read_pages
from turbotools.compare.signatures import recognise

TURBAN = (CASES / "turban" / "table1.out").read_text()
RTOD = (CASES / "rtod" / "example1.out").read_text()
MESSAGE = " ITERATION DID NOT CONVERGE"
KINDS = ("identical", "within tolerance", "all different", "unrelated", "repetitive", "blocks")

_REAL = re.compile(r"(\d*)\.(\d+)")


def found(archived, new, **options):
    """Return the differences."""
    return compare(archived, new, Options(**options)).differences


def same(archived, new, **options):
    """Return the verdict, which must not depend on the order of the two."""
    verdict = compare(archived, new, Options(**options)).same
    assert compare(new, archived, Options(**options)).same == verdict
    return verdict


def verdict_lines(text):
    """Return the lines of a report, with each verdict joined into one."""
    return re.sub(r";\n +", "; ", text).splitlines()


def nudged(text, units, count=0):
    """Add units to the last digit of each number with decimals, or of the first `count`.

    Zeros stay as they are.
    """
    return _with_digits(text, lambda digits: digits + units, count)


def long_printout(lines, page=TURBAN, *, repeated=False):
    """Return a list of lines: the page over and over, with other numbers unless `repeated`."""
    chance = random.Random(0)
    rows = islice(cycle(filter(str.strip, page.splitlines())), lines)
    if repeated:
        return list(rows)
    text = _with_digits("\n".join(rows), lambda digits: round(digits * chance.uniform(0.8, 1)))
    return text.split("\n")


def printout_pair(lines, kind):
    """Return an archived and a new printout of about so many lines. `kind` is one of `KINDS`.

    identical         the same characters
    within tolerance  every number off by one unit in its last digit
    all different     the first number of every line off by five units
    unrelated         the printouts of two programs
    repetitive        one page over and over, with the edits of `blocks`
    blocks            in each 1,000 lines an extra message, a changed number and 7 missing lines
    """
    archived = long_printout(lines, repeated=kind == "repetitive")
    new = {
        "identical": lambda: archived,
        "within tolerance": lambda: [nudged(line, 1) for line in archived],
        "all different": lambda: [nudged(line, 5, 1) for line in archived],
        "unrelated": lambda: long_printout(lines, RTOD),
        "repetitive": lambda: _edited(archived),
        "blocks": lambda: _edited(archived),
    }[kind]()
    return "\n".join(archived) + "\n", "\n".join(new) + "\n"


def _edited(lines):
    new = []
    for start in range(0, len(lines), 1000):
        part = lines[start : start + 1000]
        if len(part) == 1000:
            changed = next(k for k in range(500, 600) if "=" in part[k])
            part[changed] = nudged(part[changed], 5, 1)
            del part[800:807]
            part.insert(200, MESSAGE)
        new += part
    return new


def _with_digits(text, change, count=0):
    def changed(match):
        whole, fraction = match.groups()
        digits = int(whole + fraction)
        shown = str(change(digits) if digits else 0).zfill(len(whole + fraction))
        return f"{shown[: -len(fraction)]}.{shown[-len(fraction) :]}"

    return _REAL.sub(changed, text, count)


def read_echoes(stored, *, scanned=False):
    """Return the program that printed a stored page, or "", and the inputs that it prints back."""
    lines = stored_lines(stored, "printout")
    page = read_pages(lines, lines, Options())[0]
    program = recognise(page.lines) or ""
    return program, echoes_of(page, program, scanned=scanned)
