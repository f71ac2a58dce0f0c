"""CSV for many rows at once: the text of `export.csv_text`, in a fraction of the time.

Python spends most of that time finding each float's shortest digits. A row is some cells that
repeat from row to row, each of which is spelt once, and then numbers, which orjson spells.
"""

from collections.abc import Iterable, Sequence
from typing import Any

import orjson

from turbotools.export import csv_text

Row = tuple[Any, ...]

_FEWEST_ROWS = 20  # fewer do not repay the work for each column


def csv_block(rows: Sequence[Row]) -> str:
    """Return rows of equal length, and of more than one cell, as CSV."""
    if len(rows) < _FEWEST_ROWS:
        return csv_text(rows)
    full = next((row for row in rows if row[-1] is not None), rows[0])
    start = max((i + 1 for i, cell in enumerate(full[:-1]) if type(cell) is not float), default=0)
    columns = map(_repeating, zip(*[row[:start] for row in rows], strict=True))
    numbers = _numbers([row[start:] for row in rows])
    return "\n".join([*map(",".join, zip(*columns, numbers, strict=True)), ""])


def _repeating(column: Row) -> Iterable[str]:
    distinct = set(column)
    # 1 equals 1.0, and 0.0 equals -0.0, but not in print.
    if len(set(map(type, column)) - {type(None)}) > 1 or 0 in distinct:
        return map(_cell, column)
    return map({value: _cell(value) for value in distinct}.__getitem__, column)


def _numbers(rows: list[Row]) -> list[str]:
    lines = [orjson.dumps(row).decode()[1:-1] for row in rows]
    # JSON has its own exponents, tiny numbers, booleans and text, and null for None and NaN.
    return [
        ",".join(map(_cell, row))
        if "e" in line or "n" in line or '"' in line or "0.0000" in line
        else line
        for row, line in zip(rows, lines, strict=True)
    ]


def _cell(value: Any) -> str:
    if value is None:
        return ""
    if type(value) in (float, int, bool):
        return repr(value)
    return csv_text([(value, None)]).removesuffix(",\n")
