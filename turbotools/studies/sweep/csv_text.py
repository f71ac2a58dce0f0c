"""CSV from columns of arrays: the text of `export.csv_text`, in a fraction of the time.

Python spends most of that time finding each float's shortest digits, so orjson spells the floats.
"""

from collections.abc import Iterable, Sequence
from itertools import groupby, repeat
from typing import Any

import numpy as np
import orjson

from turbotools.export import csv_text
from turbotools.solver.blocks import Array

# Between these sizes Python writes a float without an exponent, and JSON writes it alike.
_SMALLEST_PLAIN, _TOO_LARGE = 1e-4, 1e16


def csv_lines(columns: Sequence[Any], count: int, *before: list[str]) -> list[str]:
    """Return `count` rows without line ends. A column is an array, or one value for all rows.

    The rows start with any cells that were spelt `before`, by an earlier call.
    """
    parts: list[Iterable[str]] = [*before]
    for kind, group in groupby(columns, _kind):
        if kind == "floats":
            parts.append(_float_cells(np.column_stack(list(group))))
        elif kind == "shared":
            parts.append(repeat(",".join(map(_cell, group)), count))
        else:
            parts += map(_repeating_cells, group)
    return list(map(",".join, zip(*parts, strict=True)))


def _kind(column: Any) -> str:
    if not isinstance(column, np.ndarray):
        return "shared"
    return "floats" if column.dtype == float else "repeating"


def _float_cells(table: Array) -> list[str]:
    """Return each row of a table of floats as cells between commas."""
    data = orjson.dumps(table, option=orjson.OPT_SERIALIZE_NUMPY)  # [[1.0,2.0],[3.0,4.0]]
    ends = np.flatnonzero(np.frombuffer(data, np.uint8) == ord("]"))[:-1]
    starts = np.append(len("[["), ends[:-1] + len("],["))
    text = data.decode()
    rows = [text[start:end] for start, end in zip(starts.tolist(), ends.tolist(), strict=True)]
    size = np.abs(table)
    plain = (size == 0) | ((size >= _SMALLEST_PLAIN) & (size < _TOO_LARGE))
    for index in np.flatnonzero(~plain.all(axis=1)).tolist():
        rows[index] = ",".join(map(repr, table[index].tolist()))
    return rows


def _repeating_cells(column: Array) -> list[str]:
    """Return the cells of words or whole numbers, spelling each different one once."""
    values = column.tolist()
    cells = {value: _cell(value) for value in set(values)}
    return [cells[value] for value in values]


def _cell(value: Any) -> str:
    return csv_text([(value, None)]).removesuffix(",\n")  # alone, an empty cell would be quoted
