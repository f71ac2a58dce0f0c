"""The grid of a sweep: `--vary NAME=START:STOP:COUNT` and `--vary NAME=A,B,C`.

A point is known by its number, and its values are worked out from that, so a grid takes no room.
"""

import math
import re
from collections.abc import Iterator, Sequence
from itertools import combinations, islice, product
from typing import NamedTuple

from turbotools.deck.errors import DeckError, InputError, Place, Warn, brief
from turbotools.deck.input_table import Group
from turbotools.deck.overrides import Override, parse_override
from turbotools.deck.values import Assignment, checked_number
from turbotools.studies.vary import Steps, count_of, split_list

MAX_POINTS = 100_000_000
_MAX_CORNERS = 64
_SOURCE = "--vary"
_FORMS = "expected NAME=START:STOP:COUNT or NAME=A,B,C"
_REPEAT = re.compile(r"\d+\*", re.ASCII)


class Axis(NamedTuple):
    """One varied input."""

    label: str  # the heading of its column
    first: Override
    values: Sequence[float] | Steps

    def setting(self, value: float) -> Override:
        """Return the `--set` that gives the input one of its values."""
        (item, numbers, place), only_group, whole_array = self.first
        assignment = Assignment(item, dict.fromkeys(numbers, value), place)
        return Override(assignment, only_group, whole_array)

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
            raise InputError(
                f"{_SOURCE}: {self.size:,} points are over the limit of {MAX_POINTS:,}"
            )
        for earlier, later in combinations(self.axes, 2):
            if overlap(earlier.first, later.first):
                cause = f"{later.label} is varied twice"
                raise DeckError(later.first.assignment.place, cause)

    def places(self, number: int) -> list[int]:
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
        return [axis.setting(value) for axis, value in zip(self.axes, values, strict=False)]

    def spelt(self, values: Sequence[float]) -> str:
        """Return a point as `RPM=11400, ALPHA=65`."""
        pairs = zip(self.axes, values, strict=True)
        return ", ".join(f"{axis.label}={value:.10g}" for axis, value in pairs)


def overlap(first: Override, second: Override) -> bool:
    """Tell whether two settings give values to one and the same element."""
    (item, ours, _), (other, theirs, _) = first.assignment, second.assignment
    groups = {first.only_group, second.only_group}
    if item.name != other.name or len(groups - {None}) > 1:
        return False
    return (item.open_list and second.whole_array) or not ours.keys().isdisjoint(theirs)


def _parse_axis(text: str, groups: Sequence[Group], warn: Warn) -> Axis:
    place = Place(_SOURCE, 0, text, origin="varied")
    name, _, after = text.partition("=")
    listed = split_list(after)
    if listed is None:
        raise DeckError(place, _FORMS)
    words, count_text = listed
    if count_text is None and any(re.match(r"0\d", word) for word in words[1:]):
        raise DeckError(place, "commas part the values, so a number may hold none")
    settings = _settings(name, words, groups, place, warn)
    numbers = tuple(next(iter(each.assignment.numbers.values())) for each in settings)
    first = settings[0]._replace(assignment=settings[0].assignment._replace(place=place))
    values = _spaced(first.assignment, numbers, count_text) if count_text else numbers
    return Axis("".join(name.upper().split()), first, values)


def _settings(
    name: str, words: list[str], groups: Sequence[Group], place: Place, warn: Warn
) -> list[Override]:
    """Read each value as a card. A repeat count before the first holds for them all."""
    match = _REPEAT.match(words[0])
    repeat = match[0] if match else ""
    settings = []
    for word in words:
        if _REPEAT.match(word := word.removeprefix(repeat)):
            raise DeckError(place, "every value must have the repeat count of the first")
        settings.append(parse_override(f"{name}={repeat}{word}", groups, _SOURCE, warn, "varied"))
        if len(settings[-1].assignment.numbers) != float(repeat[:-1] or 1):
            raise DeckError(place, _FORMS)
    if ":" in name and not repeat:
        raise DeckError(place, "a section needs a repeat count, as in NAME(1:3)=3*START:STOP:COUNT")
    return settings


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
