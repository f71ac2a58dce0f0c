"""Both printouts in rows, with the differing values marked, for a view side by side."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Mapping
from functools import partial
from itertools import chain, zip_longest
from typing import NamedTuple

from turbotools.compare.difference import Grade, Region
from turbotools.compare.echo.judge import DeckInputs
from turbotools.compare.look_alikes import folded
from turbotools.compare.options import Options
from turbotools.compare.page.load import stored_lines
from turbotools.compare.page.page import Page
from turbotools.compare.pipeline import page_findings, whole_pages
from turbotools.compare.sequences import Pass, agreeing_ends, in_turn, longest_chain
from turbotools.compare.tally import Tally

MOST_ROWS = 300  # of one pair, without --full
_CONTEXT_ROWS = (10, 3, 1)  # on each side of a row that differs: the most that fits is taken


class Mark(NamedTuple):
    """The characters `text[start:end]` of a line belong to a difference."""

    start: int
    end: int
    grade: Grade


class MarkedLine(NamedTuple):
    """A line as it was compared. Its marks run from left to right, and do not overlap."""

    number: int  # in the file
    text: str
    marks: tuple[Mark, ...] = ()


class Row(NamedTuple):
    """Two lines that are compared with each other. A line with no partner stands beside None."""

    archived: MarkedLine | None
    new: MarkedLine | None

    @property
    def differs(self) -> bool:
        return any(line and line.marks for line in self)


_Marks = dict[int, list[Mark]]  # by the index of the line


def side_by_side(
    archived: str | bytes, new: str | bytes, options: Options, deck: DeckInputs | None = None
) -> Iterator[Row]:
    """Yield the rows from the top down. Blank lines are left out; lines set aside have no mark."""
    partners: list[tuple[int, int]] = []
    tally = Tally(partners=partners)
    old, now = whole_pages(
        stored_lines(archived, "archived"), stored_lines(new, "new"), options, tally
    )
    old_marks: _Marks = {}
    new_marks: _Marks = {}
    for found in page_findings(old, now, options, tally, deck):
        _mark(old, found.archived, found.difference.grade, old_marks)
        _mark(now, found.new, found.difference.grade, new_marks)
    old_lines, new_lines = _lines(old, old_marks), _lines(now, new_marks)
    pairs = {
        (bisect_left(old.line_numbers, first), bisect_left(now.line_numbers, second))
        for first, second in partners
    }

    def same_wording(i: int, j: int) -> bool:
        return folded(old.lines[i]) == folded(now.lines[j])

    # The comparison of a scan pairs only the lines that hold values.
    passes: list[Pass] = [lambda *_: longest_chain(pairs), partial(agreeing_ends, same_wording)]
    all_pairs = in_turn(passes, range(len(old_lines)), range(len(new_lines)))
    i = j = 0
    for next_i, next_j in chain(all_pairs, [(len(old_lines), len(new_lines))]):
        yield from map(Row._make, zip_longest(old_lines[i:next_i], new_lines[j:next_j]))
        if next_i < len(old_lines):
            yield Row(old_lines[next_i], new_lines[next_j])
        i, j = next_i + 1, next_j + 1


def _mark(page: Page, region: Region | None, grade: Grade, marks: _Marks) -> None:
    if region is None:
        return
    first = bisect_left(page.line_numbers, region.first_line)
    for index in range(first, bisect_right(page.line_numbers, region.last_line)):
        line = page.lines[index]
        start, end = region.columns or (0, len(line))
        # A mark leaves out the blanks at its ends. One of no characters still flags its line.
        piece = line[start:end]
        start = min(start + len(piece) - len(piece.lstrip()), len(line))
        marks.setdefault(index, []).append(Mark(start, start + len(piece.strip()), grade))


def _lines(page: Page, marks: _Marks) -> list[MarkedLine]:
    lines = []
    for index, (number, text) in enumerate(zip(page.line_numbers, page.lines, strict=True)):
        apart: list[Mark] = []
        for mark in sorted(marks.get(index, ())):
            if not apart or mark.start >= apart[-1].end:
                apart.append(mark)
        lines.append(MarkedLine(number, text, tuple(apart)))
    return lines


class View(NamedTuple):
    """Some rows by their index, and the counts of the whole."""

    rows: Mapping[int, Row]
    total: int
    differing: int

    @property
    def differing_left_out(self) -> int:
        return self.differing - sum(row.differs for row in self.rows.values())

    def cut_to(self, most: int) -> "View":
        """Return at most so many rows: all, or those around the differences, or the first ones."""
        if len(self.rows) <= most:
            return self
        differing = [index for index, row in self.rows.items() if row.differs][: most + 1]
        kept = set(differing[:most])
        for context in _CONTEXT_ROWS:
            near = {index + step for index in differing for step in range(-context, context + 1)}
            if len(near & self.rows.keys()) <= most:
                kept = near
                break
        return self._replace(rows={index: row for index, row in self.rows.items() if index in kept})


def view_of(
    archived: str | bytes, new: str | bytes, options: Options, deck: DeckInputs | None = None
) -> View:
    """Return the rows of two printouts that differ."""
    rows = dict(enumerate(side_by_side(archived, new, options, deck)))
    view = View(rows, len(rows), sum(row.differs for row in rows.values()))
    return view if options.full else view.cut_to(MOST_ROWS)
