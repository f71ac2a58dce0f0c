"""Printouts whose lines are no longer the printer's: cut off, or set two pages to a sheet.

Compared as they stand, such lines pair wrongly and show changes that nobody made. So the cause is
named, and only what is still whole is compared. The other printout shows what a whole line is.
"""

import re
from typing import NamedTuple

_SAMPLE_LINES = 3000  # from each end
_NARROWEST_CUT = 40
_USUAL_CUTS = (72, 79, 80, 120)  # at these, one line that is cut is evidence enough
_OPENING = 10  # the letters and points by which a line is known as the program's
_PRINTER_COLUMNS = 133
_FEWEST_DOUBLE_LINES = 3
_MOST_GAPS = 60
_NOT_WORDING = str.maketrans("", "", "0123456789+- \t\f")
_GAP = re.compile(r"(?<=\S)\s{2,}")
_NUMBER_CHARACTERS = "0123456789.+-*"
_OPEN_EXPONENT = re.compile(r"\d[ED] ?$")
_NAMES = ("the archive", "the new printout")


class Cause(NamedTuple):
    """Why two printouts cannot be the same, and the first line of the damaged one that shows it."""

    line: int
    text: str


class _Cut(NamedTuple):
    line: int
    column: int  # the last that is left
    shift: int  # how much further right the whole lines stand, by their carriage control


def comparable(archived: list[str], new: list[str]) -> tuple[list[str], list[str], Cause | None]:
    """Return what can be compared of both printouts and, if that is not all, the cause."""
    if archived == new:
        return archived, new, None
    sides = archived, new
    samples = _sample(archived), _sample(new)
    for side, name in enumerate(_NAMES):
        lines, others = samples[side], samples[1 - side]
        if line := _first_double_line(lines, others):
            text = f"{name} has two pages side by side on a sheet; nothing was compared"
            return [], [], Cause(line, text)
        if cut := _find_cut(lines, others):
            pair = _cut_alike(sides[side], sides[1 - side], cut)
            text = f"{name}'s lines end at column {cut.column}; what stood beyond was not compared"
            return pair[side], pair[1 - side], Cause(cut.line, text)
    return archived, new, None


class _Line(NamedTuple):
    number: int
    text: str
    wording: str  # its letters, marks and decimal points


def _sample(lines: list[str]) -> list[_Line]:
    indexes = range(len(lines))
    chosen = [*indexes[:_SAMPLE_LINES], *indexes[_SAMPLE_LINES:][-_SAMPLE_LINES:]]
    return [_Line(k + 1, lines[k], _wording(lines[k])) for k in chosen if lines[k].strip()]


def _wording(text: str) -> str:
    return text.translate(_NOT_WORDING)


def _first_double_line(lines: list[_Line], others: list[_Line]) -> int | None:
    """Return the first line that is two whole lines, if several are and a printer has no room."""
    if all(len(line.text.rstrip()) <= _PRINTER_COLUMNS for line in lines):
        return None
    whole = {line.wording for line in others} - {""}

    def is_double(line: _Line) -> bool:
        gaps = [gap.start() for gap in _GAP.finditer(line.text)][:_MOST_GAPS]
        lefts = (_wording(line.text[:gap]) for gap in gaps)
        return any(left in whole and line.wording[len(left) :] in whole for left in lefts)

    double = [line for line in lines if line.wording not in whole and is_double(line)]
    wide = sum(len(line.text.rstrip()) > _PRINTER_COLUMNS for line in double)
    return double[0].number if wide and len(double) >= _FEWEST_DOUBLE_LINES else None


def _find_cut(lines: list[_Line], others: list[_Line]) -> _Cut | None:
    """Return the cut, if lines are the starts of longer ones and no known line passes it."""
    openings = {line.wording[: k + 1] for line in others if line.wording for k in range(_OPENING)}
    own = [line for line in lines if line.wording[:_OPENING] in openings]
    width = max((len(line.text.rstrip()) for line in own), default=0)
    room = width - (_may_have_control(own) and not _may_have_control(others))
    if width < _NARROWEST_CUT or all(len(line.text.rstrip()) <= room for line in others):
        return None
    whole = {_shape(line.text[skip:]) for line in others for skip in (0, 1)}
    whole |= {" " + shape for shape in whole}
    shapes = [(line, shape) for line in own if (shape := _shape(line.text)) not in whole]
    cut: dict[int, list[_Line]] = {}
    for shift in (0, 1, -1):
        longer = [line.text for line in others if line.text[width + shift :].strip()]
        starts = {_shape((" " + text)[1 + shift :][:width]) for text in longer}
        cut[shift] = [line for line, shape in shapes if shape in starts]
    shift = max(cut, key=lambda shift: len(cut[shift]))
    found = cut[shift]
    if len(found) < (1 if width in _USUAL_CUTS else 2) or _are_wrapped(found, lines, others):
        return None
    return _Cut(found[0].number, width, shift)


def _may_have_control(lines: list[_Line]) -> bool:
    return all(line.text[0] in " 01+-" for line in lines)


def _shape(text: str) -> str:
    """Return the line with a mark for the last digit of each number, and blanks for its others."""
    text = " " + text[1:] if text[:1] in "01+-\f" else text
    return re.sub(r"[-+\d]", " ", re.sub(r"\d(?![\d.])", "\0", text)).rstrip()


def _are_wrapped(cut: list[_Line], lines: list[_Line], others: list[_Line]) -> bool:
    """Whether the rest of these lines mostly stands on the next line or two."""
    whole = {line.wording for line in others}
    wordings = {line.number: line.wording for line in lines}

    def goes_on(line: _Line) -> bool:
        second, third = (wordings.get(line.number + step) for step in (1, 2))
        return second is not None and bool(
            {line.wording + second, line.wording + second + (third or "")} & whole
        )

    return 2 * sum(map(goes_on, cut)) > len(cut)


def _cut_alike(lines: list[str], others: list[str], cut: _Cut) -> tuple[list[str], list[str]]:
    """Cut both printouts at the same place. A longer line of the first, a banner say, stays."""
    # A form feed takes up a column in the file, but none on the paper.
    width = cut.column - any(line[:1] == "\f" and len(line) == cut.column for line in lines)
    return (
        [line if line[cut.column :].strip() else _up_to(line, width) for line in lines],
        [_up_to(line, width + cut.shift) for line in others],
    )


def _up_to(line: str, width: int) -> str:
    """Return the first columns, without a number that reaches the last of them."""
    width += line.startswith("\f")
    if len(line.rstrip()) < width - 1:
        return line
    start = line[:width].ljust(width).rstrip(_NUMBER_CHARACTERS)
    if _OPEN_EXPONENT.search(start[-3:]):
        return start.rstrip("ED ").rstrip(_NUMBER_CHARACTERS)
    return start
