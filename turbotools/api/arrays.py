"""`columns` and `sweep`: results as a dict of numpy arrays.

A sweep broadcasts its arrays into `_Points`, solves them in blocks or one by one, and gathers their
rows in a `_RowTable`.
"""

import math
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from typing import Any

import numpy as np

from turbotools.api.checks import case_warnings, unused_field_warnings
from turbotools.api.fields import subset_warnings, targets_of, with_values
from turbotools.deck.errors import InputError, Message, Place
from turbotools.deck.input_table import Group
from turbotools.deck.write import DeckWriter
from turbotools.program import CASE_COLUMNS, AnyProgram
from turbotools.solver.arrays.blocks import Array, Block
from turbotools.solver.errors import BREAKDOWNS, cause_of

MAX_POINTS = 10_000_000  # every row is held in memory
_TEXT_KINDS = "OU"  # numpy's codes for objects and for words
_SWEEP = Place("sweep", 0)

Row = Sequence[Any]
Columns = dict[str, Array]


def of_results(program: AnyProgram, results: Sequence[Any]) -> Columns:
    """Return the columns of the CSV that these results would make."""
    table = _RowTable(len(results), {i: list(program.rows(r)) for i, r in enumerate(results)}, ())
    titles = as_column([result.case.title.strip() for result in results])
    units = as_column([program.units(result.case).name for result in results])
    return _columns(program, table, titles, units)


class ArraySweep:
    """A case, solved at each point of some arrays. `checked` converts and checks one case."""

    def __init__(
        self,
        program: AnyProgram,
        checked: Callable[[Any], Any],
        case: Any,
        arrays: Mapping[str, object],
    ) -> None:
        self._program, self._checked = program, checked
        self._points = points = _Points(case, arrays, program.groups)
        self._refusals: list[InputError] = []
        solver = program.block_solver if arrays and points.count else None
        blocks = list(solver.solve(case, points.varied)) if solver else []
        left = np.ones(points.count, dtype=bool)
        for block in blocks:
            left[block.points] = False
        alone = {point: self._rows(point) for point in np.flatnonzero(left).tolist()}
        if self._refusals and len(self._refusals) == points.count:
            raise self._refusals[0]
        self._table = _RowTable(points.count, alone, blocks)

    def columns(self) -> Columns:
        """Return the varied fields, and then the CSV's columns. `case` numbers the points."""
        points, program = self._points, self._program
        titles = self._words("title", points.case.title.strip())
        units = self._words("units", program.units(points.case).name)
        columns = _columns(program, self._table, titles, units)
        varied = {
            f"input_{name}" if name in columns else name: values[self._table.point_of_row]
            for name, values in points.varied.items()
        }
        return varied | columns

    def warnings(self, writer: DeckWriter[Any]) -> list[Message]:
        """Return the warnings about the input at the extreme points, and word of any refusals."""
        points = self._points
        found = [
            Message(_SWEEP, text)
            for name, target in points.targets.items()
            if target.numbers and np.count_nonzero(points.varied[name])
            for text in subset_warnings(points.case, name, self._program.groups)
        ]
        fields = {target.field for target in points.targets.values()}
        for point in points.extremes():
            with suppress(InputError):
                case = self._checked(points.case_at(point))
                found += case_warnings(self._program, writer, case)
                found += unused_field_warnings(self._program, writer, case, fields)
        if refusals := self._refusals:
            found.append(Message(_SWEEP, f"{len(refusals):,} point(s) refused: {refusals[0]}"))
        return found

    def _rows(self, point: int) -> list[Row]:
        try:
            case = self._checked(self._points.case_at(point))
        except InputError as refusal:
            self._refusals.append(refusal.with_traceback(None))
            return [self._without_numbers("refused", refusal.cause)]
        try:
            return list(self._program.rows(self._program.model(case)))
        except BREAKDOWNS as error:
            return [self._without_numbers("failed", cause_of(error))]

    def _without_numbers(self, status: str, cause: str) -> Row:
        return [{"status": status, "warning": cause}.get(name) for name in self._program.columns]

    def _words(self, field: str, usual: str) -> Array:
        """Return a field's word at each point."""
        varied = self._points.varied.get(field)
        return as_column([usual]).repeat(self._points.count) if varied is None else varied


def _columns(program: AnyProgram, table: "_RowTable", titles: Array, units: Array) -> Columns:
    """Return the CSV's columns, given the title and the unit system of each case."""
    case = table.point_of_row
    lead = dict(zip(CASE_COLUMNS, (case + 1, titles[case], units[case]), strict=True))
    return lead | {name: table.column(index) for index, name in enumerate(program.columns)}


class _Points:
    """A case, and for some of its fields a value at each point, in numpy's own order."""

    def __init__(self, case: Any, arrays: Mapping[str, Any], groups: Sequence[Group]) -> None:
        self.case = case
        self.targets = targets = targets_of(case, arrays, groups)
        given = {name: _values(name, arrays[name], each.present) for name, each in targets.items()}
        try:
            shape = np.broadcast_shapes(*(values.shape for values in given.values()))
        except ValueError:
            shapes = ", ".join(f"{name} {values.shape}" for name, values in given.items())
            raise InputError(f"these shapes do not broadcast together: {shapes}") from None
        self.count = math.prod(shape)
        if self.count > MAX_POINTS:
            raise InputError(f"{self.count:,} points are over the limit of {MAX_POINTS:,}")
        self.varied = {name: np.broadcast_to(v, shape).ravel() for name, v in given.items()}

    def case_at(self, point: int) -> Any:
        """Return the case at one point. It is not yet converted or checked."""
        values = {name: values[point] for name, values in self.varied.items()}
        return with_values(self.case, self.targets, values)

    def extremes(self) -> list[int]:
        """Return the first and last points, and those where a number is least or greatest."""
        found = [0, self.count - 1] if self.count else []
        for values in self.varied.values():
            if found and values.dtype.kind in "iuf" and not np.isnan(values).all():
                found += [int(np.nanargmin(values)), int(np.nanargmax(values))]
        return sorted(set(found))


def _values(name: str, values: Any, present: Any) -> Array:
    """Return an array with an element for each value. A tuple's elements lie on the last axis."""
    if isinstance(present, tuple):
        array = np.asarray(values, dtype=object)
        if array.ndim == 0:
            raise InputError(f"{name} holds a tuple, so its values need an axis for that")
        if array.size and isinstance(array.flat[0], tuple | list | np.ndarray):
            return array  # tuples of unequal length
        tuples = np.empty(array.shape[:-1], dtype=object)
        for index in np.ndindex(tuples.shape):
            tuples[index] = tuple(array[index])
        return tuples
    try:
        array = np.asarray(values)
    except ValueError:
        raise InputError(f"the values of {name} do not form an array") from None
    if np.ma.is_masked(values):
        raise InputError(f"some values of {name} are masked")
    return np.asarray(values, dtype=object) if array.dtype.kind == "U" else array


class _RowTable:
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
    """A word stays one object, which all its rows share. None is an empty cell."""
    cells = np.nan if cells is None else cells
    return np.asarray(cells, dtype=object if isinstance(cells, str) else None)


def as_column(cells: Sequence[Any]) -> Array:
    """Return cells as an array. An empty cell is NaN among numbers, and "" among words."""
    if any(isinstance(cell, str) for cell in cells):
        return np.array([cell or "" for cell in cells], dtype=object)
    return np.array(cells, dtype=float if None in cells else None)
