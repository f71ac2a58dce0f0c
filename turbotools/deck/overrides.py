"""`NAME=VALUE` settings that take the place of a deck's own values."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from turbotools.deck.errors import DeckError, Message, Origin, Place, Warn
from turbotools.deck.input_table import Group
from turbotools.deck.read.assignments import parse_assignments
from turbotools.deck.values import Assignment, DataSet, Values, holders_of

_GROUP_NUMBER = re.compile(r"@(\d{1,4})(?= *=)", re.ASCII)


class Override(NamedTuple):
    """One setting. `NAME@2=VALUE` sets only the second group of a case that has this input."""

    assignment: Assignment
    only_group: int | None
    whole_array: bool  # it has no subscript


def parse_override(
    text: str, groups: Sequence[Group], source: str, warn: Warn, origin: Origin = "set"
) -> Override:
    """Read and check one setting as if it were a card. `source` names it in errors."""
    place = Place(source, 0, text, origin=origin)
    number = _GROUP_NUMBER.search(text)
    card = text.replace(number[0], " " * len(number[0]), 1) if number else text
    inputs = (item for group in groups for item in group.inputs)
    assignments = parse_assignments(
        card,
        Group("", *inputs, label="this program"),
        lambda token: place.at(token.start(), len(token[0])),
        lambda where, why: warn(Message(where, why)),
    )
    if len(assignments) != 1 or not assignments[0].numbers:
        raise DeckError(place, "expected one NAME=VALUE")
    item = assignments[0].item
    if not item.settable:
        cause = f"{item.name} says which cards follow, so it can be changed only in the deck"
        raise DeckError(place, cause, item.name)
    return Override(assignments[0], int(number[1]) if number else None, "(" not in text)


def overridden(data_set: DataSet, overrides: Sequence[Override]) -> DataSet:
    """Return a case's cards with the settings in place of their own values."""
    groups = list(data_set.groups)
    for override in overrides:
        item = override.assignment.item
        for index in _targets(groups, override):
            values = groups[index]
            if item.open_list and override.whole_array:
                values = values.cleared(item.name)
            groups[index] = values.assigned((override.assignment,))
    return DataSet(data_set.title, tuple(groups), data_set.headed)


def partial_settings(data_set: DataSet, overrides: Sequence[Override]) -> list[Message]:
    """Return a warning for each setting that names a whole array but replaces only its start."""
    warnings = []
    for override in overrides:
        item, numbers, place = override.assignment
        if item.shape and override.whole_array and not item.open_list:
            targets = (data_set.groups[i] for i in _targets(data_set.groups, override))
            held = max((len(values.elements(item.name)) for values in targets), default=0)
            if held > len(numbers):
                text = (
                    f"only {len(numbers)} of the deck's {held} values of {item.name} are replaced"
                )
                if len(item.shape) == 1:
                    text += f"; {item.name}={held}*X sets them all"
                warnings.append(Message(place, text))
    return warnings


def _targets(groups: Sequence[Values], override: Override) -> list[int]:
    name = override.assignment.item.name
    found = holders_of(groups, name, numbered=override.only_group is not None)
    wanted = 1 if override.only_group is None else override.only_group
    if not 1 <= wanted <= len(found):
        cause = (
            f"the case at line {groups[0].place.line} has {len(found)} group(s) that take {name}"
        )
        raise DeckError(override.assignment.place, cause, name)
    return found if override.only_group is None else [found[wanted - 1]]
