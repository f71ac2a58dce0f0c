"""Changes planted in a printout, for the tests and the trials of the comparison."""

import re
from decimal import Decimal
from typing import NamedTuple

from tests.support import CASES

PROGRAMS = ("turban", "td2", "rtod", "tipfan", "ainley")
FEWEST_UNITS = 300  # of its last digit; in a smaller value, 1 % is within the tolerance

_REAL = re.compile(r"(?<![\w.^])(\d*\.\d+)(?![\d.])")


class Plant(NamedTuple):
    """A printout with one change, which is in the line of this number."""

    text: str
    line: int
    digits: str = ""  # of the changed value


def stored_printouts(program):
    return [path.read_text() for path in sorted((CASES / program).glob("*.out"))]


def changed_value(text, chance, change):
    """Change one value. `change(digits, chance)` takes and gives it in units of its last digit."""
    values = [m for m in _REAL.finditer(text) if int(m[1].replace(".", "")) >= FEWEST_UNITS]
    value = chance.choice(values)
    whole, fraction = value[1].split(".")
    units = change(int(whole + fraction), chance)
    digits = f"{Decimal(units).scaleb(-len(fraction)):.{len(fraction)}f}"
    digits = digits if whole else digits.removeprefix("0")
    changed = text[: value.start()] + digits + text[value.end() :]
    return Plant(changed, text.count("\n", 0, value.start()) + 1, digits)


def two_units(units, chance):
    return units + chance.choice((-2, 2))


def one_percent(units, chance):
    return units + chance.choice((-1, 1)) * -(-units // 100)


def leading_digit(units, chance):
    first, rest = str(units)[0], str(units)[1:]
    return int(chance.choice("123456789".replace(first, "")) + rest)


def lost_line(text, chance):
    """Blank out a line that holds a value."""
    lines = text.split("\n")
    index = chance.choice([k for k, line in enumerate(lines) if _REAL.search(line)])
    return Plant("\n".join([*lines[:index], "", *lines[index + 1 :]]), index + 1)


def is_named(plant, comparison):
    """Whether a difference gives the planted value, in its line and with a name."""
    return any(
        each.kind == "value"
        and each.archived_line == plant.line
        and plant.digits in each.archived
        and each.name
        for each in comparison.differences
    )
