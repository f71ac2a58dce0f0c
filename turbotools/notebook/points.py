"""The points of `sweep(case, **arrays)`: the arrays broadcast, and the case at each point."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import fields, is_dataclass, replace
from typing import Any

import numpy as np

from turbotools.deck.errors import InputError, suggestion
from turbotools.solver.blocks import Array

MAX_POINTS = 10_000_000  # every row is held in memory


class Points:
    """A case, and for some of its fields a value at each point, in numpy's own order.

    A name that the case lacks is a field of the records inside it, and is set in all of them.
    """

    def __init__(self, case: Any, arrays: Mapping[str, Any]) -> None:
        self.case = case
        known = dict(reversed(list(_fields_within(case))))
        for name in arrays:
            if name not in known:
                raise InputError(f"the case has no field {name}{suggestion(name, known)}")
        given = {name: _values(name, values, known[name]) for name, values in arrays.items()}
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
        return _changed(self.case, {name: values[point] for name, values in self.varied.items()})

    def extremes(self) -> list[int]:
        """Return the first and last points, and those where a number is least or greatest."""
        found = [0, self.count - 1] if self.count else []
        for values in self.varied.values():
            if found and values.dtype.kind in "iuf" and not np.isnan(values).all():
                found += [int(np.nanargmin(values)), int(np.nanargmax(values))]
        return sorted(set(found))


def _fields_within(record: Any) -> Iterator[tuple[str, Any]]:
    """Yield the name and value of each public field, and then those of the records inside."""
    own = [(f.name, getattr(record, f.name)) for f in fields(record) if f.name[0] != "_"]
    yield from own
    for _, value in own:
        for inner in value if isinstance(value, tuple) else (value,):
            if is_dataclass(inner):
                yield from _fields_within(inner)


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


def _changed(value: Any, changes: Mapping[str, Any]) -> Any:
    if isinstance(value, tuple):
        return tuple(_changed(part, changes) for part in value)
    if not is_dataclass(value) or isinstance(value, type):
        return value
    names = [field.name for field in fields(value)]
    inner = {name: new for name, new in changes.items() if name not in names}
    own = {name: _changed(getattr(value, name), inner) for name in names} if inner else {}
    return replace(value, **own | {name: changes[name] for name in changes if name not in inner})
