"""The inputs that a search may change: `--vary NAME=LOW:HIGH` and `--vary NAME=A,B,C`."""

import math
import re
from collections.abc import Sequence
from itertools import combinations
from typing import NamedTuple

from turbotools.deck.errors import DeckError, Place, Warn
from turbotools.deck.input_table import Group
from turbotools.deck.overrides import Override, parse_override
from turbotools.studies.sweep.grid import overlap

_SOURCE = "--vary"
_FORMS = "expected NAME=LOW:HIGH or NAME=A,B,C"
_REPEAT = re.compile(r"\s*\d+\*", re.ASCII)
_DIGITS = 6  # significant, so that a value fits eight columns
_DIGITS_OF_RANGE = 4  # a narrow range still has ten thousand values


class Variable(NamedTuple):
    """One varied input. It takes any value between its bounds, or else one of its `choices`."""

    label: str  # as in a sweep's heading
    first: Override
    low: float
    high: float
    choices: Sequence[float] = ()

    def setting(self, value: float) -> Override:
        """Return the `--set` that gives the input this value."""
        assignment = self.first.assignment
        numbers = dict.fromkeys(assignment.numbers, value)
        return self.first._replace(assignment=assignment._replace(numbers=numbers))

    def value_at(self, fraction: float) -> float:
        """Return the value at a fraction of the range, rounded as it will stand on a card."""
        if self.choices:
            count = len(self.choices)
            return self.choices[min(max(int(fraction * count), 0), count - 1)]
        if not 0 < fraction < 1:
            return self.low if fraction <= 0 else self.high
        narrowness = max(abs(self.low), abs(self.high)) / (self.high - self.low)
        digits = max(_DIGITS, _DIGITS_OF_RANGE + math.ceil(math.log10(narrowness)))
        rounded = float(f"{self.low + fraction * (self.high - self.low):.{digits}g}")
        return min(max(rounded, self.low), self.high)

    def fraction_of(self, value: float) -> float:
        """Return where a value lies in the range: the reverse of `value_at`."""
        if self.choices:
            return (self.choices.index(value) + 0.5) / len(self.choices)
        return (value - self.low) / (self.high - self.low)

    def takes(self, value: float) -> bool:
        """Tell whether the search may give the input this value."""
        return value in self.choices if self.choices else self.low <= value <= self.high


def parse_variables(texts: Sequence[str], groups: Sequence[Group], warn: Warn) -> list[Variable]:
    """Read and check each `--vary`. Raises `DeckError`."""
    variables = [_variable(text, groups, warn) for text in texts]
    for earlier, later in combinations(variables, 2):
        if overlap(earlier.first, later.first):
            raise DeckError(later.first.assignment.place, f"{later.label} is varied twice")
    return variables


def _variable(text: str, groups: Sequence[Group], warn: Warn) -> Variable:
    place = Place(_SOURCE, 0, text, origin="varied")
    name, _, after = text.partition("=")
    repeat = match[0] if (match := _REPEAT.match(after)) else ""  # it holds for every value
    is_range = ":" in after
    words = [word.strip().removeprefix(repeat) for word in after.split(":" if is_range else ",")]
    if len(words) < 2 or not all(words) or (is_range and (len(words) > 2 or "," in after)):
        raise DeckError(place, _FORMS)
    if not is_range and any(re.match(r"0\d", word) for word in words[1:]):
        raise DeckError(place, "commas part the values, so a number may hold none")
    settings = [
        parse_override(f"{name}={repeat}{word}", groups, _SOURCE, warn, "varied") for word in words
    ]
    if any(len(each.assignment.numbers) != float(repeat[:-1] or 1) for each in settings):
        raise DeckError(place, _FORMS)
    if ":" in name and not repeat:
        raise DeckError(place, "a section needs a repeat count, as in NAME(1:3)=3*LOW:HIGH")
    numbers = [next(iter(each.assignment.numbers.values())) for each in settings]
    if is_range and not 0 < numbers[1] - numbers[0] < math.inf:
        raise DeckError(place, "LOW must be below HIGH; --set holds an input at one value")
    first = settings[0]._replace(assignment=settings[0].assignment._replace(place=place))
    item, low, high = first.assignment.item, min(numbers), max(numbers)
    choices: Sequence[float] = () if is_range else sorted(set(numbers))
    if is_range and item.whole:
        whole = range(int(low), int(high) + 1)
        choices = whole if item.choices is None else [c for c in item.choices if c in whole]
    return Variable("".join(name.upper().split()), first, low, high, choices)
