"""CSV for many rows at once: the text of `export.csv_text`, in about half the time.

Most of that time goes into finding each float's shortest digits. In a sweep many columns repeat
their values, so this works by columns and spells each value once.
"""

from collections.abc import Iterable, Sequence
from contextlib import suppress
from typing import Any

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
    distinct = set(column)
    if len(distinct) == len(column):
        with suppress(TypeError):  # they are not all floats
            return list(map(float.__repr__, column))
    kinds = set(map(type, column)) - {type(None)}
    if len(kinds) > 1 or 0 in distinct:  # 1 equals 1.0, and 0.0 equals -0.0, but not in print
        return map(_cell, column)
    texts = dict(zip(distinct, map(repr if kinds == {float} else _cell, distinct), strict=True))
    texts[None] = ""
    return map(texts.__getitem__, column)


def _cell(value: Any) -> str:
    if value is None:
        return ""
    if type(value) in (float, int):
        return repr(value)
    return csv_text([(value, None)]).removesuffix(",\n")
