"""CSV for many rows at once: the text of `export.csv_text`, in a fraction of the time.

Python spends most of that time finding each float's shortest digits. orjson finds the same digits
several times faster, so this works by columns and gives it those that hold floats.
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
    columns = map(_cells, zip(*rows, strict=True))
    return "\n".join([*map(",".join, zip(*columns, strict=True)), ""])


def _cells(column: Row) -> Iterable[str]:
    kinds = set(map(type, column)) - {type(None)}
    if kinds == {float}:
        return _floats(column)
    if len(kinds) > 1:  # 1 equals 1.0 and True, but not in print
        return map(_cell, column)
    return map({value: _cell(value) for value in set(column)}.__getitem__, column)


def _floats(column: Row) -> Iterable[str]:
    """orjson has its own way with exponents, and writes NaN and infinity as it writes None."""
    text = orjson.dumps(column).decode()[1:-1]
    if "e" in text or "0.0000" in text:
        return map(_cell, column)
    if "n" in text:
        if text.count("null") != column.count(None):
            return map(_cell, column)
        text = text.replace("null", "")
    return text.split(",")


def _cell(value: Any) -> str:
    if value is None:
        return ""
    if type(value) in (float, int):
        return repr(value)
    return csv_text([(value, None)]).removesuffix(",\n")
