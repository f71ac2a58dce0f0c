"""Rejoining the lines of a printout that went through a terminal or a punch of 80 columns.

A piece may have lost its last blanks, and a whole line may happen to fill 80 columns. So the other
printout is asked which lines are whole.
"""

import re
from collections import Counter
from itertools import pairwise
from typing import NamedTuple

_USUAL_WIDTH = 80
_SHORTEST_PIECE = 60  # characters, of a line that was broken between words
_DIGITS_SIGNS_AND_BLANKS = re.compile(r"[-+\d\s]+")


class _Form(NamedTuple):
    """What all the lines of one FORMAT statement have in common."""

    wording: str  # the words and decimal points
    points: tuple[int, ...]  # the columns of the points


class _Wrap(NamedTuple):
    """How lines were broken."""

    width: int
    indent: str = ""  # put before the second piece, as its carriage control

    def joined(self, line: str, rest: str) -> str:
        return line.ljust(self.width) + rest.removeprefix(self.indent)


# Of the 80 columns, a terminal may leave the last empty. Carriage control may come on top of them.
_WRAPS = [_Wrap(width, indent) for width in (_USUAL_WIDTH, 79, 81) for indent in ("", " ")]


def rejoined(lines: list[str], others: list[str]) -> tuple[list[str], int]:
    """Return the lines and the number of joins. Each line keeps its place in the list."""
    lengths = Counter(map(len, lines))
    longer = {
        wrap: sum(count for length, count in lengths.items() if length > wrap.width)
        for wrap in _WRAPS
    }
    wraps = [wrap for wrap in _WRAPS if longer[wrap] <= lengths[wrap.width]]
    if lengths[_USUAL_WIDTH]:
        wraps = [wrap for wrap in wraps if wrap.width >= _USUAL_WIDTH]
    if not wraps or all(len(line.rstrip()) < wraps[0].width for line in others):
        return lines, 0
    # Carriage control in one of the two printouts shifts its columns by one.
    whole = {_form(line, shift) for line in set(others) if _wording(line) for shift in (-1, 0, 1)}

    def lines_made_whole(wrap: _Wrap) -> int:
        pieces = (pair for pair in pairwise(lines) if len(pair[0]) == wrap.width)
        return sum(_form(wrap.joined(*pair)) in whole for pair in pieces if pair[1].strip())

    wrap = max(wraps, key=lines_made_whole)  # the first, if they are equally good
    width, too_long = wrap.width, longer[wrap]
    of_long_lines = {_wording(line) for line in set(others) if len(line.rstrip()) >= width}

    def is_continued(line: str, rest: str) -> bool:
        if len(line) > width or not line.strip() or not rest.strip():
            return False
        if _form(line) in whole and _form(rest) in whole:
            return False
        if _wording(line + rest) not in of_long_lines:
            return len(line) == width and not too_long and _form(line) not in whole
        if len(line) == width or line.endswith("="):
            return True
        is_in_place = _form(wrap.joined(line, rest)) in whole
        return bool(_wording(line) and _wording(rest)) and (
            is_in_place or len(line) > _SHORTEST_PIECE
        )

    result, joins = list(lines), 0
    for index in range(len(lines) - 1):
        if is_continued(result[index], result[index + 1]):
            result[index : index + 2] = [wrap.joined(result[index], result[index + 1]), ""]
            joins += 1
    return result, joins


def _wording(line: str) -> str:
    return _DIGITS_SIGNS_AND_BLANKS.sub("", line)


def _form(line: str, shift: int = 0) -> _Form:
    return _Form(_wording(line), tuple(point.start() + shift for point in re.finditer(r"\.", line)))
