"""Rejoining the lines of a printout that went through a terminal or a punch of 80 columns.

A piece may have lost its last blanks, and a whole line may happen to fill 80 columns. So the other
printout is asked which lines are whole.
"""

import re
from typing import NamedTuple

WIDTH = 80

_SHORTEST_PIECE = 60  # characters, of a line that was broken between words
_NOT_OUTLINE = re.compile(r"[-+\d\s]+")


class _Form(NamedTuple):
    """What the lines of one FORMAT have in common."""

    outline: str  # the words and decimal points
    points: tuple[int, ...]  # the columns of the points


def rejoined(lines: list[str], others: list[str]) -> tuple[list[str], int]:
    """Return the lines and the number of joins. Each line keeps its place in the list."""
    long_lines = {line for line in others if len(line.rstrip()) >= WIDTH}
    too_long = sum(len(line) > WIDTH for line in lines)
    if not long_lines or too_long > sum(len(line) == WIDTH for line in lines):
        return lines, 0
    long_outlines = set(map(_outline, long_lines))
    # Carriage control in one of the two printouts shifts its columns by one.
    whole = {_form(line, shift) for line in set(others) if _outline(line) for shift in (-1, 0, 1)}

    def goes_on(line: str, rest: str) -> bool:
        if len(line) > WIDTH or not line.strip() or not rest.strip():
            return False
        if _form(line) in whole and _form(rest) in whole:
            return False
        if _outline(line + rest) not in long_outlines:
            return len(line) == WIDTH and not too_long and _form(line) not in whole
        if len(line) == WIDTH or line.endswith("="):
            return True
        is_in_place = _form(line.ljust(WIDTH) + rest) in whole
        return bool(_outline(line) and _outline(rest)) and (
            is_in_place or len(line) > _SHORTEST_PIECE
        )

    result, joins = list(lines), 0
    for index in range(len(lines) - 1):
        if goes_on(result[index], result[index + 1]):
            result[index : index + 2] = [result[index].ljust(WIDTH) + result[index + 1], ""]
            joins += 1
    return result, joins


def _outline(line: str) -> str:
    return _NOT_OUTLINE.sub("", line)


def _form(line: str, shift: int = 0) -> _Form:
    return _Form(_outline(line), tuple(point.start() + shift for point in re.finditer(r"\.", line)))
