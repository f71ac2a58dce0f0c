"""The grid of a sweep: `--vary NAME=START:STOP:COUNT` and `--vary NAME=A,B,C`.

A point is known by its number, and its values are worked out from that, so a grid takes no room.
"""

import math
from collections.abc import Iterator, Sequence
from itertools import islice, product
from typing import Any, NamedTuple

from turbotools.deck.errors import DeckError, InputError, Warn, brief
from turbotools.deck.input_table import Group
from turbotools.deck.overrides import Override
from turbotools.deck.values import Assignment, checked_number
from turbotools.studies.vary import (
    REPEAT_COUNT,
    Steps,
    count_of,
    read_values,
    refuse_varied_twice,
    split_vary,
    with_value,
)

MAX_POINTS = 100_000_000
_MAX_CORNERS = 64


class Axis(NamedTuple):
    """One varied input."""

    label: str  # the heading of its column
    first: Override
    values: Sequence[float] | Steps

    def extremes(self) -> tuple[float, ...]:
        """Return the lowest and the highest value."""
        values = self.values
        ends = values if isinstance(values, tuple) else (values[0], values[len(values) - 1])
        return tuple(sorted({min(ends), max(ends)}))


class SweepGrid:
    """Every combination of the axes' values. The last axis changes fastest."""

    def __init__(self, texts: Sequence[str], groups: Sequence[Group], warn: Warn) -> None:
        self.axes = [_parse_axis(text, groups, warn) for text in texts]
        self.size = math.prod(len(axis.values) for axis in self.axes)
        if self.size > MAX_POINTS:
            raise InputError(f"--vary: {self.size:,} points are over the limit of {MAX_POINTS:,}")
        refuse_varied_twice((axis.label, axis.first) for axis in self.axes)

    def places(self, number: Any) -> list[Any]:
        """Return a point's place on each axis. Points count from 0; an array of them will do."""
        places = []
        for axis in reversed(self.axes):
            number, place = divmod(number, len(axis.values))
            places.append(place)
        return places[::-1]

    def point(self, number: int) -> tuple[float, ...]:
        """Return the values at a point."""
        return tuple(
            axis.values[at] for axis, at in zip(self.axes, self.places(number), strict=True)
        )

    def number(self, indices: Sequence[int]) -> int:
        """Return the number of the point that has these places on the axes."""
        number = 0
        for axis, index in zip(self.axes, indices, strict=True):
            number = number * len(axis.values) + index
        return number

    def corners(self) -> Iterator[tuple[float, ...]]:
        """Yield the points at which every input is at its lowest or its highest."""
        extremes = [axis.extremes() for axis in self.axes]
        yield from islice(product(*extremes), _MAX_CORNERS)
        yield tuple(ends[-1] for ends in extremes)

    def settings(self, values: Sequence[float]) -> list[Override]:
        """Return the `--set`s that give the axes these values. With no values there are none."""
        return [with_value(axis.first, v) for axis, v in zip(self.axes, values, strict=False)]

    def spelt(self, values: Sequence[float]) -> str:
        """Return a point as `RPM=11400, ALPHA=65`."""
        pairs = zip(self.axes, values, strict=True)
        return ", ".join(f"{axis.label}={value:.10g}" for axis, value in pairs)


def _parse_axis(text: str, groups: Sequence[Group], warn: Warn) -> Axis:
    varied = split_vary(text, "START:STOP:COUNT")
    if any(map(REPEAT_COUNT.match, varied.words)):
        raise DeckError(varied.place, "every value must have the repeat count of the first")
    first, numbers = read_values(varied, groups, warn)
    values = _spaced(first.assignment, numbers, varied.count_text) if varied.count_text else numbers
    return Axis(varied.label, first, values)


def _spaced(first: Assignment, ends: tuple[float, ...], word: str) -> Sequence[float] | Steps:
    """Return the values of a range whose ends have been checked."""
    item, numbers, place = first
    start, stop = ends
    count = count_of(word)
    if start == stop and count == 1:
        return (start,)
    if not 2 <= count <= MAX_POINTS:
        cause = f"COUNT is how many values, from 2 to {MAX_POINTS:,}, and cannot be {brief(word)}"
        raise DeckError(place, cause, item.name)
    if start == stop:
        raise DeckError(place, "START and STOP are the same", item.name)
    if not item.whole:
        return Steps(start, stop, count)
    span = int(stop - start)
    step, rest = divmod(span, count - 1)
    if rest:
        cause = (
            f"{item.name} takes whole numbers, but the step is {span / (count - 1):g};"
            f" {start}:{stop}:{abs(span) + 1} gives each one"
        )
        raise DeckError(place, cause, item.name)
    codes = range(int(start), int(stop) + step, step)
    for code in codes if item.choices else ():
        checked_number(item, min(numbers), code, place)
    return codes
