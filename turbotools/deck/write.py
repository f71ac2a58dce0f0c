"""Writing NAMELIST cards, for the programs' deck writers and for edits to a deck.

A case's fields become `Numbers`. These become `Values`, as if they had been read, or cards. Numbers
are written so that they read back exactly, and a card is wrapped only between values.
"""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import fields
from itertools import groupby
from typing import Any, Generic, NamedTuple, TypeVar

from turbotools.deck.errors import Place
from turbotools.deck.input_table import Group, Input
from turbotools.deck.read.cards import CARD_COLUMNS, DATA_COLUMNS
from turbotools.deck.values import Assignment, Values

Case = TypeVar("Case")
Numbers = dict[str, dict[int, Any]]  # by input, and by offset within it; a `text` has a name

_IN_PYTHON = Place("<case>", 0, origin="python")
_BREAK = re.compile(r"(?<=,)(?![^()]*\))|(?<=[\d.])(?=\s)", re.ASCII)


class DeckWriter(NamedTuple, Generic[Case]):
    """The reverse of a program's `data_sets` and `build`. The caller checks what comes of it."""

    groups: Callable[[Case], tuple[Values, ...]]  # the values of a case that stands alone
    cards: Callable[[Sequence[Case]], Iterable[str]]  # a whole deck


def numbers_of(group: Group, record: Any, before: Any = None) -> Numbers:
    """Return the numbers that give a record's fields, for the inputs that fill one directly.

    A field at its default is left out, unless the record `before` leaves another value behind.
    """
    defaults = {field.name: field.default for field in fields(record)}
    numbers: Numbers = {}
    for item in group.inputs:
        if item.field not in defaults:
            continue
        value = getattr(record, item.field)
        carried = value if before is None else getattr(before, item.field)
        implied = value == carried == defaults[item.field] and item.name not in group.required
        if item.text and value is None and carried is not None:
            value = ""  # it ends the name that would carry on
        if value is not None and not implied:
            listed = value if isinstance(value, tuple) else (value,)
            numbers[item.name] = {at: code_of(item, each) for at, each in enumerate(listed)}
    return numbers


def code_of(item: Input, value: Any) -> Any:
    """Return a field's value as a card gives it: an option by its code."""
    if item.choices is None:
        return value
    return next(code for code, meaning in item.choices.items() if meaning == value)


def values_of(group: Group, numbers: Numbers) -> Values:
    """Return a group's values as if cards had given these numbers."""
    given = (Assignment(group.by_name[name], each, _IN_PYTHON) for name, each in numbers.items())
    return Values(group, _IN_PYTHON).assigned(given)


def group_cards(group: Group, numbers: Numbers) -> list[str]:
    """Return a NAMELIST group, in the order of its table. Each array starts a card."""
    given = [item for item in group.inputs if numbers.get(item.name)]
    scalars = (f"{i.name}={value_list([numbers[i.name][0]])}," for i in given if not i.shape)
    texts = [" ".join([group.label, *scalars])]
    texts += [text for i in given if i.shape for text in _array_texts(i, numbers[i.name])]
    texts[-1] += f" {group.label[0]}END"
    return [card for text in texts for card in wrapped(f" {text}", DATA_COLUMNS)]


def _array_texts(item: Input, numbers: Mapping[int, float]) -> Iterator[str]:
    """Yield an assignment for each column of an array. A column is given from its top."""
    for _, column in groupby(sorted(numbers), lambda offset: offset // item.shape[0]):
        offsets = list(column)
        name = item.element(offsets[0]) if len(item.shape) > 1 else item.name
        yield f"{name}={value_list([numbers[offset] for offset in offsets])},"


def value_list(numbers: Sequence[float | str]) -> str:
    """Return numbers with repeat counts, or a name in quotes, so that they read back exactly."""
    words = (f"'{n}'" if isinstance(n, str) else repr(n).upper() for n in numbers)
    runs = [(len(list(run)), text) for text, run in groupby(words)]
    return ",".join(f"{count}*{text}" if count > 1 else text for count, text in runs)


def neighbouring_runs(numbers: Mapping[int, float]) -> Iterator[tuple[int, list[float]]]:
    """Yield the first offset and the values of each run of neighbouring elements."""
    for _, run in groupby(enumerate(sorted(numbers)), lambda pair: pair[1] - pair[0]):
        offsets = [offset for _, offset in run]
        yield offsets[0], [numbers[offset] for offset in offsets]


def assignment_cards(name: str, numbers: Sequence[float]) -> list[str]:
    """Return the cards of `NAME=values,`."""
    return wrapped(f" {name}={value_list(numbers)},", DATA_COLUMNS)


def wrapped(card: str, columns: int, tail_at: int | None = None) -> list[str]:
    """Return a card of a group as cards of at most so many columns. It is cut between values.

    The tail is never cut. It starts at `tail_at`, or else at the `!` of a comment.
    """
    cut = len(card.partition("!")[0]) if tail_at is None else tail_at
    data, tail = card.rstrip()[:cut], card.rstrip()[cut:]
    rows = [""]
    for piece in filter(None, [*_BREAK.split(data), tail]):
        if rows[-1].strip() and len((rows[-1] + piece).expandtabs()) > columns:
            rows.append(" " + piece.lstrip())
        else:
            rows[-1] += piece
    return rows


def edited_cards(
    card: str, before: str, label: str, line_end: str, tail_at: int | None = None
) -> str:
    """Return an edited card, or several if it has outgrown its columns. Each gets its label."""
    fixed = bool(label) or not line_end
    room = DATA_COLUMNS if label else max(CARD_COLUMNS, len(before.expandtabs()))
    if not fixed and len(card.expandtabs()) <= room:
        return card
    rows = wrapped(card, room, tail_at)
    if fixed:
        rows = [row + " " * (room - len(row.expandtabs())) + label for row in rows]
    return line_end.join(rows)
