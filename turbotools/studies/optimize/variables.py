"""The inputs that a search may change: `--vary NAME=LOW:HIGH` and `--vary NAME=A,B,C`."""

import math
import re
from collections.abc import Sequence
from typing import NamedTuple

from turbotools.deck.errors import DeckError, InputError, Place, Warn
from turbotools.deck.input_table import Group
from turbotools.deck.overrides import Override
from turbotools.program import AnyProgram
from turbotools.studies.arguments import as_on_card, by_name
from turbotools.studies.vary import (
    VaryText,
    read_values,
    refuse_varied_twice,
    split_vary,
    wrong_form,
)

Point = tuple[float, ...]  # a value for each variable

_DIGITS = 6  # significant, so that a value fits eight columns
_DIGITS_OF_RANGE = 4  # a narrow range still has ten thousand values


class Variable(NamedTuple):
    """One varied input. It takes any value between its bounds, or else one of its `choices`."""

    label: str  # as in a sweep's heading
    first: Override
    low: float
    high: float
    choices: Sequence[float] = ()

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
    variables = [_variable(split_vary(text, "LOW:HIGH"), groups, warn) for text in texts]
    refuse_varied_twice((each.label, each.first) for each in variables)
    return variables


def variables_by_name(
    program: AnyProgram, bounds: object, choices: object, warn: Warn
) -> dict[str, Variable]:
    """Return the variables of `bounds` and `choices`, under their keys. Raises `InputError`."""
    found = []
    for argument, given, is_range in (("bounds", bounds, True), ("choices", choices, False)):
        for key, values in by_name(argument, given).items():
            name, words = as_on_card(program, argument, key, values)
            source = f"{argument}[{key!r}]"
            if is_range and (len(words) != 2 or float(words[0]) >= float(words[1])):
                raise InputError(f"{source} must be (low, high), with low below high")
            if len(words) < 2:
                raise InputError(f"{source} must hold at least two values")
            section = re.search(r"(\d{1,4}):(\d{1,4})", name)  # its elements take one value
            repeat = f"{int(section[2]) - int(section[1]) + 1}*" if section else ""
            place = Place(source, 0, origin="varied")
            text = VaryText(place, "LOW:HIGH", name, repeat, words, is_range)
            found.append((key, _variable(text, program.groups, warn)))
    if not found:
        raise InputError("give at least one input to vary, in bounds or in choices")
    refuse_varied_twice((each.label, each.first) for _, each in found)
    return dict(found)


def _variable(text: VaryText, groups: Sequence[Group], warn: Warn) -> Variable:
    if len(text.words) < 2 or not all(text.words):
        raise wrong_form(text.place, text.form)
    first, numbers = read_values(text, groups, warn)
    if text.is_range and not 0 < numbers[1] - numbers[0] < math.inf:
        raise DeckError(text.place, "LOW must be below HIGH; --set holds an input at one value")
    item, low, high = first.assignment.item, min(numbers), max(numbers)
    choices: Sequence[float] = () if text.is_range else sorted(set(numbers))
    if text.is_range and item.whole:
        whole = range(int(low), int(high) + 1)
        choices = whole if item.choices is None else [c for c in item.choices if c in whole]
    return Variable(text.label, first, low, high, choices)
