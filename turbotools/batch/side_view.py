"""Choosing the rows of two printouts that a report shows side by side."""

from collections.abc import Mapping
from typing import NamedTuple

from turbotools.compare import Options
from turbotools.compare.side_by_side import Row, side_by_side

MOST_ROWS = 300  # of one pair, without --full
_CONTEXT_ROWS = (10, 3, 1)  # on each side of a row that differs: the most that fits is taken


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


def view_of(archived: str | bytes, new: str | bytes, options: Options) -> View:
    """Return the rows of two printouts that differ."""
    rows = dict(enumerate(side_by_side(archived, new, options)))
    view = View(rows, len(rows), sum(row.differs for row in rows.values()))
    return view if options.full else view.cut_to(MOST_ROWS)
