"""The last line of a comparison: what was compared, found, accepted and set aside."""

from collections.abc import Mapping

from turbotools.compare.difference import GRADES, Grade
from turbotools.compare.report import counted

NOTHING_COMPARED = "no numbers were compared"


def by_grade(counts: Mapping[Grade, int]) -> str:
    """Return the counts as "2 real, 9 round_off", the gravest first."""
    return ", ".join(f"{counts[grade]} {grade}" for grade in GRADES if counts.get(grade))


def numbers(compared: int) -> str:
    return f"{counted(compared, 'number')} compared"
