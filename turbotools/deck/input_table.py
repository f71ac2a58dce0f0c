"""The table in which a program declares its inputs, once, for reading, checking and help."""

import math
from collections.abc import Mapping
from typing import Any, NamedTuple

from turbotools.deck.errors import InputError


class Range(NamedTuple):
    """The valid values of an input. A bound that is not given does not apply."""

    above: float = -math.inf
    at_least: float = -math.inf
    below: float = math.inf
    at_most: float = math.inf

    def holds(self, value: float) -> bool:
        """Tell whether a value is within the bounds. NaN and infinity never are."""
        return self.above < value < self.below and self.at_least <= value <= self.at_most

    def __str__(self) -> str:
        words = ("above", "at least", "below", "at most")
        bounds = [f"{w} {b:g}" for w, b in zip(words, self, strict=True) if math.isfinite(b)]
        return " and ".join(bounds)


ANY = Range()
POSITIVE = Range(above=0)
NOT_NEGATIVE = Range(at_least=0)
FRACTION = Range(at_least=0, at_most=1)
HEAT_RATIO = Range(above=1, at_most=2)
NO_YES = {0: False, 1: True}


class Input(NamedTuple):
    """One input of a program."""

    name: str
    field: str  # the attribute of the case that it fills; "" if it fills none directly
    meaning: str
    quantity: str = ""  # a quantity of `solver.units`, or a fixed unit
    valid: Range = ANY
    default: float | None = None  # for an array, that of each element
    optional: bool = False  # it may be left out although it has no default
    integer: bool = False
    choices: Mapping[int, Any] | None = None  # an option's codes, and what each puts in `field`
    shape: tuple[int, ...] = ()
    open_list: bool = False  # an array that is as long as the values given
    aliases: tuple[str, ...] = ()
    settable: bool = True  # False: it steers the reading of the cards, so `--set` is too late
    text: bool = False  # it holds one name, and no number
    supplied_by: tuple[str, ...] = ()  # inputs that, given together, take its place
    in_old_notes: bool = False  # a deck that is older than the input may have `NAME=` in a note

    @property
    def whole(self) -> bool:
        """Whether the input takes only whole numbers."""
        return self.integer or self.choices is not None

    @property
    def rule(self) -> str:
        """The valid values, in words."""
        if self.choices is None:
            return "a name" if self.text else str(self.valid)
        *codes, last = map(str, self.choices)
        return f"{', '.join(codes)} or {last}" if codes else last

    def fault(self, value: float) -> str | None:
        """Return what is wrong with a value, as the end of a sentence about it."""
        if self.whole and not (abs(value) < 2**31 and value == int(value)):
            return "must be a whole number" if abs(value) < 2**31 else "is too large"
        if self.valid.holds(value) if self.choices is None else value in self.choices:
            return None
        return f"must be {self.rule or 'a finite number'}"

    def element(self, offset: int) -> str:
        """Return the name of the element at an offset in storage order: `RANN(3,2)`."""
        subscripts = []
        for size in self.shape:
            offset, index = divmod(offset, size)
            subscripts.append(str(index + 1))
        return f"{self.name}({','.join(subscripts)})" if subscripts else self.name


class Subset(NamedTuple):
    """Some of a case's groups of one kind, which `NAME@name` stands for."""

    name: str
    first: int  # counted from 1
    step: int
    usually_without: tuple[str, ...] = ()  # inputs that `NAME=` alone is seldom meant to give them

    def has(self, number: int) -> bool:
        """Tell whether the group of this number, from 1, is one of them."""
        return number >= self.first and (number - self.first) % self.step == 0


class Group:
    """The inputs of one NAMELIST group, or of one set of fixed-column cards."""

    def __init__(
        self, name: str, *inputs: Input, label: str = "", subsets: tuple[Subset, ...] = ()
    ) -> None:
        self.name = name
        self.label = label or f"&{name}"  # what messages and help call it
        self.inputs = inputs
        self.subsets = subsets  # no two have a group in common
        self.by_name = {alias: item for item in inputs for alias in (item.name, *item.aliases)}
        self.required = [i.name for i in inputs if i.default is None and not i.optional]
        self.defaults = {
            item.name: (int if item.whole else float)(item.default)
            for item in inputs
            if item.default is not None and not item.shape
        }
        self.scalar_fields = [
            (i.name, i.field, i.choices) for i in inputs if i.field and not i.shape
        ]

    def check(self, record: object) -> None:
        """Hold the fields of a case built in Python to the rules that cards are held to."""
        for item in self.inputs:
            if item.supplied_by and getattr(record, item.field, ()) is None:
                self._check_supplied(item, record)
            for value in _elements(getattr(record, item.field, None)):
                if item.text:
                    fault = None if value and value == value.strip() else "must be a name, or None"
                elif item.choices is None:
                    fault = item.fault(value) if isinstance(value, int | float) else "is no number"
                elif value not in item.choices.values():
                    fault = f"must be one of {', '.join(map(repr, item.choices.values()))}"
                else:
                    fault = None
                if fault:
                    raise InputError(f"{item.field} ({item.name}) = {value!r} {fault}", item.name)

    def _check_supplied(self, item: Input, record: object) -> None:
        if item.name in self.required:
            fields = [self.by_name[name].field for name in item.supplied_by]
            if not all(getattr(record, field) for field in fields):
                cause = f"{item.field} ({item.name}) = None needs a value"
                raise InputError(f"{cause}, or give {' and '.join(fields)}", item.name)


def _elements(value: Any) -> list[Any]:
    if isinstance(value, tuple | list):
        return [element for part in value for element in _elements(part)]
    if hasattr(value, "tolist"):  # a numpy scalar or array
        return _elements(value.tolist())
    return [] if value is None else [value]
