"""Choosing the lines of a sweep's plot. A large grid is thinned, so its plot takes no more room."""

import math
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from itertools import groupby, product
from typing import Any, NamedTuple, TypeVar

from turbotools.deck.errors import InputError, brief
from turbotools.export import CASE_COLUMNS
from turbotools.studies.sweep.labels import Labels
from turbotools.studies.sweep.results import Row
from turbotools.studies.sweep.solve import DeckSweep
from turbotools.studies.vary import find_column

Item = TypeVar("Item")

MAX_PANELS = 6
MAX_ALONG = 200  # values of the input that the lines follow
MAX_COLOURS = 10
MAX_STYLES = 6
MAX_LINES = 20
_MAX_SAMPLES = 100_000
_SAME_X = 1e-4  # relative; a flow that was asked for comes back within a solver's tolerance


class Curve(NamedTuple):
    """One curve, as it appears in every panel. NaN is a gap."""

    colour: str  # the varied inputs that are constant along it, in the legend's words
    style: str  # which of a point's cases and rows it follows
    numbers: list[list[float]]  # x, then the y of each panel
    warned: list[bool]  # for each x, whether its row has a `warning`


class _Sample(NamedTuple):
    point: Row
    case: int
    row: int  # counted within its case
    cells: dict[int, Any]  # by column
    warned: bool


class _Order(NamedTuple):
    along: int  # the column that runs along a line
    breaks: Sequence[int] = ()  # the columns that are constant in each part of it


class PlotData:
    """Has the sweep keep the `points` that a plot needs, and sorts their rows into curves."""

    def __init__(self, sweep: DeckSweep, x: str | None, ys: Sequence[str]) -> None:
        if len(ys) > MAX_PANELS:
            raise InputError(f"--y: a plot holds at most {MAX_PANELS} columns")
        self.sweep, self.labels = sweep, Labels(sweep)
        self.x = None if x is None else self._column("--x", x)
        self.ys = [self._column("--y", y) for y in ys]
        sizes = [len(axis.values) for axis in sweep.grid.axes]
        self._inputs = len(sizes)
        self._x_is_varied = self.x is not None and self.x < self._inputs
        self._along: int = (self.x or 0) if self._x_is_varied else sizes.index(max(sizes))
        # The program's columns before `status` say what each row is for.
        self._keys = range(self._inputs + len(CASE_COLUMNS), sweep.columns.index("status"))
        self._requests = [at for at, n in enumerate(sweep.columns) if n.startswith("requested_")]
        self._ratio = [at for at, name in enumerate(sweep.columns) if name == "pressure_ratio_ts"]
        self._samples: list[_Sample] = []
        self.points = frozenset(map(sweep.grid.number, product(*self._thinned(sizes))))
        sweep.kept = self.points
        self._thinned_out = len(self.points) < sweep.grid.size

    def add(self, rows: Iterable[Row]) -> None:
        """Take the rows of some of the points."""
        wanted = {self.x or 0, self._along, *self.ys, *self._keys, *self._requests, *self._ratio}
        warning = [at for at, name in enumerate(self.sweep.columns) if name == "warning"]
        for (*point, case), group in groupby(rows, lambda row: row[: self._inputs + 1]):
            if len(self._samples) > _MAX_SAMPLES:
                self._thinned_out = True
                return
            for index, row in enumerate(group):
                cells = {column: row[column] for column in wanted}
                warned = any(row[column] for column in warning)
                self._samples.append(_Sample(tuple(point), case, index, cells, warned))

    def sorted_out(self) -> tuple[int, list[Curve], bool]:
        """Return the column of x, the lines, and whether anything was left out.

        A line follows one varied input, or else the rows of a case.
        """
        by_row = self._follows_rows()
        order = self._row_order() if by_row else _Order(self._along)
        x = order.along if self.x is None else self.x
        runs: dict[tuple[Row, Row], list[_Sample]] = defaultdict(list)
        samples = self._numbered_by_part(order) if by_row else self._samples
        for sample in samples:
            held = tuple(
                pair for pair in enumerate(sample.point) if by_row or pair[0] != self._along
            )
            runs[held, (sample.case, sample.row)].append(sample)
        colours = list(dict.fromkeys(colour for colour, _ in runs))
        styles = sorted({style for _, style in runs})
        styles = styles[: MAX_STYLES if len(colours) > 1 else MAX_COLOURS]
        colours = _evenly(colours, min(MAX_COLOURS, MAX_LINES // len(styles)))
        names = {style: self._style(style, styles, samples) for style in styles}
        lines = [
            Curve(self._colour(colour), names[style], *self._curve(runs[colour, style], x, order))
            for colour, style in product(colours, styles)
            if (colour, style) in runs
        ]
        return x, lines, self._thinned_out or len(lines) < len(runs)

    def _column(self, option: str, name: str) -> int:
        """Find a column. Letter case matters only to tell the input RPM from the column rpm."""
        columns = self.sweep.columns
        if (column := find_column(name, columns)) is None:
            known = ", ".join(columns)
            raise InputError(f"{option}: there is no column {brief(name)!r}; there are {known}")
        if column in ("title", "units", "status", "warning"):
            raise InputError(f"{option}: the column {column} holds words, not numbers")
        return columns.index(column)

    def _thinned(self, sizes: list[int]) -> list[list[int]]:
        """Return the places on each axis that are drawn."""
        counts = [1] * len(sizes)
        for _, axis in product(range(MAX_COLOURS), range(len(sizes))):
            more = math.prod(counts) // counts[axis] * (counts[axis] + 1)
            if axis != self._along and counts[axis] < sizes[axis] and more <= MAX_COLOURS:
                counts[axis] += 1
        counts[self._along] = MAX_ALONG
        return [_evenly(range(size), count) for size, count in zip(sizes, counts, strict=True)]

    def _follows_rows(self) -> bool:
        """Lines follow the rows if a case has many, or if `--x` is what tells them apart."""
        if self._x_is_varied:
            return False
        if max(sample.row for sample in self._samples) >= MAX_STYLES:
            return True
        if self.x is None or not self._x_differs(lambda each: (each.point, each.case)):
            return False
        names_rows = self.sweep.columns[self.x] in self.sweep.program.search_rules.row_names
        same_at_every_point = not self._x_differs(lambda each: (each.case, each.row))
        return self.x in self._keys or names_rows or same_at_every_point

    def _x_differs(self, group_of: Callable[[_Sample], Row]) -> bool:
        """Tell whether x differs between any two samples of one group."""
        first: dict[Row, float] = {}
        return any(
            not math.isclose(x, first.setdefault(group_of(each), x), rel_tol=_SAME_X)
            for each in self._samples
            if _is_number(x := each.cells[self.x or 0])
        )

    def _row_order(self) -> _Order:
        """Return how the rows of one case make a line."""
        speed = [key for key in self._keys if self.sweep.columns[key] == "rpm"]
        if speed and self._ratio:
            return _Order(self._ratio[0], speed)
        if self.x is not None and self.x in self._keys:
            others = [key for key in self._keys if key != self.x]
            if self._x_differs(lambda each: (each.point, each.case, *map(each.cells.get, others))):
                return _Order(self.x, others)
        for key in reversed(self._keys):
            if len({each.cells[key] for each in self._samples if _is_number(each.cells[key])}) > 1:
                return _Order(key, range(self._keys.start, key))
        return _Order(self._along)

    def _numbered_by_part(self, order: _Order) -> list[_Sample]:
        """Give the rows of each part of a line one number, so that the legend can name the part.

        If there are too many parts for that, they all share one.
        """
        parts: dict[Row, dict[Row, int]] = defaultdict(dict)
        numbered = []
        for each in self._samples:
            own = parts[each.point, each.case]
            part = own.setdefault(tuple(each.cells[key] for key in order.breaks), len(own))
            numbered.append(each._replace(row=part))
        if max(map(len, parts.values())) > MAX_STYLES:
            return [each._replace(row=0) for each in numbered]
        return numbered

    def _colour(self, held: Row) -> str:
        return "\n".join(self.labels.of_value(axis, value) for axis, value in held)

    def _style(self, style: Row, styles: list[Row], samples: list[_Sample]) -> str:
        """Name a case and a row of it: by the row's keys, if they are the same at every point."""
        case, row = style
        words = [f"Case {case}"] if styles[0][0] != styles[-1][0] else []
        if any(other_row for _, other_row in styles):
            own = [each.cells for each in samples if (each.case, each.row) == style]
            keys = []
            for key in (*self._keys, *self._requests):
                values = {cells[key] for cells in own} - {None}
                others = {each.cells[key] for each in samples} - values - {None}
                if len(values) == 1 and others:
                    keys.append(self.labels.of_value(key, *values))
            words += keys or [f"Row {row + 1} of the case"]
        return "\n".join(words)

    def _curve(
        self, run: list[_Sample], x: int, order: _Order
    ) -> tuple[list[list[float]], list[bool]]:
        """Return x and each y along a line, with gaps between its parts, and where rows warn."""
        columns = (x, *self.ys)
        places, warned = [], []
        parts: dict[Row, list[_Sample]] = defaultdict(list)
        for sample in run:
            parts[tuple(sample.cells[key] for key in order.breaks)].append(sample)
        for part in parts.values():
            placed = [each for each in part if _is_number(each.cells[order.along])]
            for sample in sorted(placed, key=lambda each: each.cells[order.along]):
                places.append([_number(sample.cells[column]) for column in columns])
                warned.append(sample.warned)
            places.append([math.nan] * len(columns))
            warned.append(False)
        return [list(column) for column in zip(*places, strict=True)], warned


def _evenly(items: Sequence[Item], most: int) -> list[Item]:
    """Return at most so many items, evenly spread from the first to the last."""
    count = min(most, len(items))
    return [items[round(at * (len(items) - 1) / max(count - 1, 1))] for at in range(count)]


def _is_number(cell: Any) -> bool:
    return isinstance(cell, int | float)


def _number(cell: Any) -> float:
    return float(cell) if _is_number(cell) else math.nan
