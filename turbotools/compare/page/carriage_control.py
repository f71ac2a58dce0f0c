"""Telling whether column 1 is carriage control or part of the page.

Dropping a column of data would hide a difference, so column 1 is dropped only on evidence: from
the file itself, or from the way its lines fit those of the other file.
"""

import re
from itertools import pairwise
from typing import NamedTuple

from turbotools.files.overstrike import MOST_STRIKES, struck_over

# A program may print a line of a lone K, which the printer took for a blank. A sign that touches a
# number is never taken for control.
_CONTROL = re.compile(r"[01]|[-+](?![\d.])|K *$")
_BEFORE_WORD = re.compile(r"[01] *[(*]* *[A-Za-z]")
_MAY_BE_COUNT = re.compile(r"[01] {1,2}[A-Za-z][^=]*$")  # 1 STAGE TURBINE
_GLUED_TO_WORD = re.compile(r"(?!1ST\b)[01][A-Z]{2}", re.IGNORECASE)
_NUMBER_IN_COLUMN_1 = re.compile(r"[2-9]|[-+01]?\.\d|[-+]\d")
_ROW_FROM_COLUMN_1 = re.compile(r"[-+.\d] *+[-+.\d][-+.\d\sEeDd]*+")
_OUTLINE = str.maketrans("012345678", "999999999", " \t\f")
_MOST_STRAY_LINES = 0.25  # the share of lines, a job banner say, that were added without control
_SAMPLE_LINES = 5000


class _Evidence(NamedTuple):
    possible: bool  # nothing rules control out
    likely: bool  # a 0 or 1 stands before a word
    evident: bool  # the file alone settles it


def has_control(line: str) -> bool:
    """Whether the line starts with a control character other than the blank."""
    return _CONTROL.match(line) is not None


def overprinted(lines: list[str]) -> list[str]:
    """Merge each line of control "+" into the line that it was struck over, and leave it empty."""
    result, under = list(lines), 0
    for index, line in enumerate(lines[1:], 1):
        below = result[under]
        # A sign that touches a number may be the number's own, unless the line is a repeat.
        is_strike = line[:1] == "+" and (has_control(line) or _repeats(line, below))
        if is_strike and index - under <= MOST_STRIKES:
            merged = struck_over(" " + below[1:], " " + line[1:])
            result[under], result[index] = (below[:1] or " ") + merged[1:], ""
        else:
            under = index
    return result


def _repeats(line: str, above: str) -> bool:
    return line[:1] == "+" and above[:1] in " 01" and line[1:].rstrip() == above[1:].rstrip()


def detect(archived: list[str], new: list[str]) -> tuple[bool, bool]:
    """Return, for each printout, whether its column 1 is carriage control."""
    archived, new = _without_repeats(archived), _without_repeats(new)
    first, second = _evidence(archived), _evidence(new)
    if first.evident and second.evident:
        return True, True
    archived, new = _sample(archived), _sample(new)
    readings = [(first.evident, second.evident)]  # the first of equally good readings is taken
    if first.possible and second.possible and (first.evident or second.evident):
        readings.append((True, True))
    readings.append((False, False))
    if first.possible and (first.likely or _shifted(archived, new)):
        readings.append((True, False))
    if second.possible and (second.likely or _shifted(new, archived)):
        readings.append((False, True))
    if len(set(readings)) == 1:
        return readings[0]
    return min(readings, key=lambda reading: _misfits(archived, new, *reading))


def _without_repeats(lines: list[str]) -> list[str]:
    """Cut a line that strikes the one above again down to its "+": a digit may follow that."""
    return ["+" if _repeats(line, above) else line for above, line in pairwise(["", *lines])]


def _evidence(lines: list[str]) -> _Evidence:
    """Judge the whole file or, if that settles nothing, the part between a job's logs."""
    whole = _evidence_in(lines)
    worded = (
        [] if whole.evident else [k for k, line in enumerate(lines) if _BEFORE_WORD.match(line)]
    )
    if not worded:
        return whole
    logs = lines[: worded[0]] + lines[worded[-1] + 1 :]
    if any(map(_ROW_FROM_COLUMN_1.fullmatch, logs)):
        return whole
    between = _evidence_in(lines[worded[0] : worded[-1] + 1])
    return between if between.evident else whole


def _evidence_in(lines: list[str]) -> _Evidence:
    solid = [line for line in lines if line.strip()]
    in_column_1 = [line for line in solid if not line[0].isspace()]
    marked = list(filter(has_control, in_column_1))
    strays = len(in_column_1) - len(marked)
    if not marked or strays > max(1, _MOST_STRAY_LINES * len(solid)):
        return _Evidence(False, False, False)
    glued = sum(1 for line in marked if _GLUED_TO_WORD.match(line))
    numbers = sum(1 for line in in_column_1 if _NUMBER_IN_COLUMN_1.match(line))
    worded = sum(1 for line in marked if _BEFORE_WORD.match(line))
    indented = len(in_column_1) < len(solid)
    opens_page = solid[0][0] == "1" and _BEFORE_WORD.match(solid[0]) is not None
    if all(map(_MAY_BE_COUNT.match, marked)):  # only the other file can show that it is control
        return _Evidence(numbers <= worded, False, False)
    evident = indented and (glued > numbers or (opens_page and not numbers and not strays))
    return _Evidence(evident or numbers <= worded, worded > numbers, evident)


def _sample(lines: list[str]) -> list[str]:
    return lines[:_SAMPLE_LINES] + lines[_SAMPLE_LINES:][-_SAMPLE_LINES:]


def _shifted(lines: list[str], others: list[str]) -> bool:
    """Whether the lines that start with a blank stand one column to the right of the others."""
    known = {line.rstrip() for line in others}
    indented = [line.rstrip() for line in lines if line[:1] == " " and line.strip()]
    return sum(line[1:] in known for line in indented) > sum(line in known for line in indented)


def _misfits(archived: list[str], new: list[str], in_archived: bool, in_new: bool) -> int:
    """Count the kinds of line that only one side has, when column 1 is read in this way."""
    return len(_outlines(archived, in_archived) ^ _outlines(new, in_new))


def _outlines(lines: list[str], control: bool) -> set[str]:
    read = (line[1:] if control and has_control(line) else line for line in lines)
    return {line.translate(_OUTLINE) for line in read} - {""}
