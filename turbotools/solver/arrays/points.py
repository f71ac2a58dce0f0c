"""Records whose numbers are arrays over many points: grouping, splitting and joining the points.

An array of length 1 is a value that all the points share.
"""

import math
from collections.abc import Collection, Iterator, Sequence
from typing import Any, TypeVar, cast

import numpy as np

from turbotools.solver.arrays.blocks import Array

Record = TypeVar("Record")

_PLAIN = (float, int, str, type(None))


def groups_of_equals(keys: Sequence[Array], count: int) -> Iterator[Array]:
    """Yield the numbers of the points that agree in every key, group by group."""
    codes = np.zeros(count, dtype=np.int64)
    for key in keys:
        distinct, places = np.unique(
            key.astype(str) if key.dtype == object else key, return_inverse=True
        )
        codes = np.unique(codes * len(distinct) + places, return_inverse=True)[1]
    order = np.argsort(codes, kind="stable")
    if count:
        yield from np.split(order, np.flatnonzero(np.diff(codes[order])) + 1)


def cell_at(cell: Any, at: int) -> Any:
    """Return a block's cell at one of its points, with None in place of NaN."""
    value = cell.item(at) if np.ndim(cell) else cell
    return None if isinstance(value, float) and math.isnan(value) else value


def part_of(record: Record, points: Array) -> Record:
    """Return a copy of a record, and of the records in it, that holds only these points."""
    fields: list[Any] = []
    for field in _fields_of(record):
        if isinstance(field, np.ndarray):
            fields.append(field if len(field) == 1 else field.take(points))
        else:
            fields.append(field if isinstance(field, _PLAIN) else part_of(field, points))
    return _like(record, fields)


def updated(whole: Record, parts: Sequence[Record], points: Sequence[Array], count: int) -> Record:
    """Return a copy of a record of `count` points, with each part put in turn at its points."""
    if all(part is whole for part in parts):
        return whole
    if _fields_of(whole):
        by_field = zip(_fields_of(whole), *map(_fields_of, parts), strict=True)
        return _like(whole, [updated(first, later, points, count) for first, *later in by_field])
    arrays = [np.asarray(value) for value in (whole, *parts)]
    if all(array.size == 1 and array == arrays[0] for array in arrays):
        return whole
    new = np.full(count, whole, dtype=np.result_type(*arrays))
    for part, own in zip(parts, points, strict=True):
        new[own] = part
    return cast(Record, new)


def _fields_of(value: Any) -> Collection[Any]:
    """Return the fields of a named tuple or of an object. A plain value has none."""
    if isinstance(value, tuple):
        return value
    return vars(value).values() if hasattr(value, "__dict__") else ()


def _like(record: Record, fields: Sequence[Any]) -> Record:
    """Return a record of the same class that has these fields."""
    if not fields:
        return record
    if isinstance(record, tuple):
        return tuple.__new__(type(record), fields)
    new = object.__new__(type(record))
    vars(new).update(zip(vars(record), fields, strict=True))
    return new
