"""Rows of results as columns of numpy arrays. Only `columns` and `sweep` import this module."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from turbotools.solver.blocks import Array, Block

Row = Sequence[Any]

_TEXT_KINDS = "OU"  # numpy's codes for objects and for words


class Table:
    """The rows of some points. Each point is solved either alone or in one block."""

    def __init__(self, points: int, alone: Mapping[int, Sequence[Row]], blocks: Sequence[Block]):
        counts = np.zeros(points, dtype=int)
        counts[list(alone)] = [len(rows) for rows in alone.values()]
        for block in blocks:
            counts[block.points] = len(block.rows)
        first = np.cumsum(counts) - counts
        self.point_of_row = np.repeat(np.arange(points), counts)
        # Each piece is some places in the table, and for each column the cells that go there.
        self._pieces = [
            (first[block.points] + index, row)
            for block in blocks
            for index, row in enumerate(block.rows)
        ]
        places = [first[point] + i for point, rows in alone.items() for i in range(len(rows))]
        if places:
            rows = [row for rows in alone.values() for row in rows]
            self._pieces.append((places, [as_column(cells) for cells in zip(*rows, strict=True)]))

    def column(self, index: int) -> Array:
        """Return one column."""
        parts = [(places, _as_array(cells[index])) for places, cells in self._pieces]
        kinds = {cells.dtype for _, cells in parts} or {np.dtype(float)}
        text = any(kind.kind in _TEXT_KINDS for kind in kinds)
        column = np.empty(len(self.point_of_row), object if text else np.result_type(*kinds))
        for places, cells in parts:
            column[places] = "" if text and cells.dtype.kind not in _TEXT_KINDS else cells
        return column


def _as_array(cells: Any) -> Array:
    """A word stays one object, which all its rows share."""
    return np.asarray(cells, dtype=object if isinstance(cells, str) else None)


def as_column(cells: Sequence[Any]) -> Array:
    """Return cells as an array. An empty cell is NaN among numbers, and "" among words."""
    if any(isinstance(cell, str) for cell in cells):
        return np.array([cell or "" for cell in cells], dtype=object)
    return np.array(cells, dtype=float if None in cells else None)
