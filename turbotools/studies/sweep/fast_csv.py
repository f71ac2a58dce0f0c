"""CSV from columns of arrays: the text of `export.csv_text`, in a fraction of the time.

Python spends most of that time finding each float's shortest digits, so orjson spells the floats.
"""

from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, groupby, islice, repeat
from typing import Any

import numpy as np
import orjson

from turbotools.export import csv_text
from turbotools.solver.arrays.blocks import Array

# Between these sizes Python writes a float without an exponent, and JSON writes it alike.
_SMALLEST_PLAIN, _TOO_LARGE = 1e-4, 1e16
POINTS_IN_PIECE = 200  # text is made and written much faster in pieces that fit the cache


def csv_pieces(lead: Sequence[Any], rows: Sequence[Sequence[Any]], count: int) -> list[str]:
    """Return the CSV of `count` points, in pieces of `POINTS_IN_PIECE` points.

    Each point has a line for each of the `rows`, and each line starts with the `lead` columns. A
    column is an array over the points, or one value for them all. NaN is an empty cell.
    """
    lead_cells = list(map("".join, zip(*_runs(lead, count, ","), strict=True)))
    runs = [run for row in rows for run in (lead_cells, *_runs(row, count, "\n"))]
    points = zip(*runs, strict=True)
    return [
        "".join(chain.from_iterable(islice(points, POINTS_IN_PIECE)))
        for _ in range(0, count, POINTS_IN_PIECE)
    ]


def _runs(columns: Sequence[Any], count: int, end: str) -> list[Iterable[str]]:
    """Return runs of cells with commas between them, then the `end`. A run has a text a point."""
    runs: list[Iterable[str]] = []
    between = ""  # what all the points share, since the last run that differs among them
    for kind, group in groupby(columns, _kind):
        if kind == "shared":
            between += "".join(f"{_cell(value)}," for value in group)
            continue
        if kind == "floats":
            differing: list[Iterable[str]] = [_float_cells(list(group))]
        else:
            differing = list(map(_repeating_cells, group))
        for run in differing:
            runs += [repeat(between, count), run] if between else [run]
            between = ","
    return [*runs, repeat(between.removesuffix(",") + end, count)]


def _kind(column: Any) -> str:
    if not isinstance(column, np.ndarray):
        return "shared"
    return "floats" if column.dtype == float else "repeating"


def _float_cells(columns: list[Array]) -> Iterator[str]:
    """Return, for each point, its floats with commas between them."""
    table = np.column_stack(columns)
    starts = range(0, len(table), POINTS_IN_PIECE)
    return chain.from_iterable(_float_rows(table[at : at + POINTS_IN_PIECE]) for at in starts)


def _float_rows(table: Array) -> list[str]:
    """Spell only the rows that are not empty."""
    filled = ~np.isnan(table).all(axis=1)
    if filled.all():
        return _spelt_rows(table)
    rows = np.full(len(table), "," * (table.shape[1] - 1), dtype=object)
    if filled.any():
        rows[filled] = np.array(_spelt_rows(table[filled]), dtype=object)
    return list(rows.tolist())


def _spelt_rows(table: Array) -> list[str]:
    data = orjson.dumps(table, option=orjson.OPT_SERIALIZE_NUMPY)  # [[1.0,2.0],[3.0,4.0]]
    ends = np.flatnonzero(np.frombuffer(data, np.uint8) == ord("]"))[:-1]
    starts = np.append(len("[["), ends[:-1] + len("],["))
    text = data.decode()
    rows = [text[start:end] for start, end in zip(starts.tolist(), ends.tolist(), strict=True)]
    size = np.abs(table)
    plain = (size == 0) | ((size >= _SMALLEST_PLAIN) & (size < _TOO_LARGE))
    if not plain.all():
        for index in np.flatnonzero(~plain.all(axis=1)).tolist():
            rows[index] = ",".join(map(repr, table[index].tolist())).replace("nan", "")
    return rows


def _repeating_cells(column: Array) -> list[str]:
    """Return the cells of words or whole numbers, spelling each different one once."""
    values = column.tolist()
    cells = {value: _cell(value) for value in set(values)}
    return [cells[value] for value in values]


def _cell(value: Any) -> str:
    return csv_text([(value, None)]).removesuffix(",\n")  # alone, an empty cell would be quoted
