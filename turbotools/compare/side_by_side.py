"""Both printouts in rows, with the differing values marked, for a view side by side."""

from collections.abc import Iterator
from itertools import zip_longest
from typing import NamedTuple

from turbotools.compare.comparison import differences
from turbotools.compare.difference import Grade
from turbotools.compare.options import Options
from turbotools.compare.page import read_pages
from turbotools.compare.reading import stored_lines


class Mark(NamedTuple):
    """The characters `text[start:end]` of a line belong to a difference."""

    start: int
    end: int
    grade: Grade


class Line(NamedTuple):
    """A line as it was compared. Its marks run from left to right, and do not overlap."""

    number: int  # in the file
    text: str
    marks: tuple[Mark, ...] = ()


class Row(NamedTuple):
    """Two lines that answer to each other. A line with no partner stands beside None."""

    archived: Line | None
    new: Line | None

    @property
    def differs(self) -> bool:
        return any(line and line.marks for line in self)


def side_by_side(archived: str | bytes, new: str | bytes, options: Options) -> Iterator[Row]:
    """Yield the rows from the top down. Blank lines are left out."""
    pages = read_pages(stored_lines(archived, "archived"), stored_lines(new, "new"), options)
    marks: tuple[dict[int, list[tuple[str, Grade]]], ...] = ({}, {})
    for found in differences(archived, new, options):
        marks[0].setdefault(found.archived_line, []).append((found.archived, found.grade))
        marks[1].setdefault(found.new_line, []).append((found.new, found.grade))

    def lines(side: int) -> Iterator[Line]:
        for number, text in zip(pages[side].line_numbers, pages[side].lines, strict=True):
            found, end = [], 0
            for piece, grade in marks[side].get(number, []):
                if piece and (start := text.find(piece, end)) >= 0:
                    end = start + len(piece)
                    found.append(Mark(start, end, grade))
            yield Line(number, text, tuple(found))

    return map(Row._make, zip_longest(lines(0), lines(1)))
