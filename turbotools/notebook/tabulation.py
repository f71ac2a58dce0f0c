"""`columns` and `sweep`: results as a dict of numpy arrays."""

from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from typing import Any

import numpy as np
from numpy.typing import NDArray

from turbotools.deck.errors import InputError
from turbotools.notebook.case_warnings import case_warnings, unused_field_warnings
from turbotools.notebook.case_writing import DeckWriter
from turbotools.notebook.points import Points
from turbotools.notebook.table import Row, Table, as_column
from turbotools.program import CASE_COLUMNS, AnyProgram
from turbotools.solver.errors import BREAKDOWNS, cause_of

Columns = dict[str, NDArray[Any]]


def of_results(program: AnyProgram, results: Sequence[Any]) -> Columns:
    """Return the columns of the CSV that these results would make."""
    table = Table(len(results), {i: list(program.rows(r)) for i, r in enumerate(results)}, ())
    titles = as_column([result.case.title.strip() for result in results])
    units = as_column([program.units(result.case).name for result in results])
    return _columns(program, table, titles, units)


class Sweep:
    """A case, solved at each point of some arrays. `checked` converts and checks one case."""

    def __init__(
        self,
        program: AnyProgram,
        checked: Callable[[Any], Any],
        case: Any,
        arrays: Mapping[str, object],
    ) -> None:
        self._program, self._checked = program, checked
        self._points = points = Points(case, arrays)
        self._refusals: list[InputError] = []
        solver = program.block_solver if arrays and points.count else None
        blocks = list(solver.solve(case, points.varied)) if solver else []
        left = np.ones(points.count, dtype=bool)
        for block in blocks:
            left[block.points] = False
        alone = {point: self._rows(point) for point in np.flatnonzero(left).tolist()}
        if self._refusals and len(self._refusals) == points.count:
            raise self._refusals[0]
        self._table = Table(points.count, alone, blocks)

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

    def warnings(self, writer: DeckWriter[Any]) -> list[str]:
        """Return the doubts about the input at the extreme points, and word of any refusals."""
        found = []
        for point in self._points.extremes():
            with suppress(InputError):
                case = self._checked(self._points.case_at(point))
                found += case_warnings(self._program, writer, case)
                found += unused_field_warnings(self._program, writer, case, self._points.varied)
        if refusals := self._refusals:
            found.append(f"sweep: warning: {len(refusals):,} point(s) refused: {refusals[0]}")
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

    def _words(self, field: str, usual: str) -> NDArray[Any]:
        """Return a field's word at each point."""
        varied = self._points.varied.get(field)
        return as_column([usual]).repeat(self._points.count) if varied is None else varied


def _columns(
    program: AnyProgram, table: Table, titles: NDArray[Any], units: NDArray[Any]
) -> Columns:
    """Return the CSV's columns, given the title and the unit system of each case."""
    case = table.point_of_row
    lead = dict(zip(CASE_COLUMNS, (case + 1, titles[case], units[case]), strict=True))
    return lead | {name: table.column(index) for index, name in enumerate(program.columns)}
