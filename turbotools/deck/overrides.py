"""`NAME=VALUE` settings that take the place of a deck's own values."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from turbotools.deck.errors import DeckError, InputError, Message, Origin, Place, Warn, brief
from turbotools.deck.input_table import Group, Subset
from turbotools.deck.read.assignments import parse_assignments
from turbotools.deck.values import Assignment, DataSet, Values, holders_of

_WHICH_GROUPS = re.compile(r"@(\w+)(?= *=)", re.ASCII)


class Override(NamedTuple):
    """One setting.

    `NAME@2=VALUE` sets only the second group of a case that has this input, and `NAME@word=VALUE`
    only those of the `Subset` that the program calls so.
    """

    assignment: Assignment
    only_group: int | Subset | None
    whole_array: bool  # it has no subscript

    def reaches(self, number: int) -> bool:
        """Tell whether it sets the group of this number, from 1, of those that have the input."""
        only = self.only_group
        return only.has(number) if isinstance(only, Subset) else only in (None, number)

    def shares_group(self, other: "Override") -> bool:
        """Tell whether two settings of one input reach one and the same group."""
        ours, theirs = self.only_group, other.only_group
        if isinstance(ours, int):
            return other.reaches(ours)
        if isinstance(theirs, int):
            return self.reaches(theirs)
        return ours is None or theirs in (None, ours)


def parse_override(
    text: str, groups: Sequence[Group], source: str, warn: Warn, origin: Origin = "set"
) -> Override:
    """Read and check one setting as if it were a card. `source` names it in errors."""
    place = Place(source, 0, text, origin=origin)
    which = _WHICH_GROUPS.search(text)
    card = text.replace(which[0], " " * len(which[0]), 1) if which else text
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
    if not which:
        return Override(assignments[0], None, "(" not in text)
    try:
        chosen = chosen_groups(item.name, which[1], [g for g in groups if item.name in g.by_name])
    except InputError as error:
        raise DeckError(place.at(which.start(), len(which[0])), error.cause, item.name) from None
    return Override(assignments[0], chosen, "(" not in text)


def chosen_groups(name: str, word: str, groups: Sequence[Group]) -> int | Subset:
    """Return what the word after `NAME@` stands for, given the kinds of group with that input."""
    if re.fullmatch("[0-9]{1,9}", word):
        return int(word)
    subsets = {subset.name: subset for group in groups for subset in group.subsets}
    if word.lower() not in subsets:
        allowed = " or ".join(["a number", *subsets])
        raise InputError(f"{name}@ must be followed by {allowed}, not {brief(word)!r}", name)
    return subsets[word.lower()]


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
    return data_set._replace(groups=tuple(groups))


def setting_warnings(data_set: DataSet, overrides: Sequence[Override]) -> list[Message]:
    """Return the warnings about settings that reach less, or more, than is probably meant."""
    return [*_partial_arrays(data_set, overrides), *_unmeant_subsets(data_set, overrides)]


def unmeant_subset(group: Group, name: str, gaining: Sequence[int], spelt: str) -> Iterator[str]:
    """Yield a warning if groups that are usually without an input gain it.

    `gaining` has the numbers of the groups in which it was 0. The user calls the input `spelt`.
    """
    for subset in group.subsets:
        if name in subset.usually_without and (count := sum(map(subset.has, gaining))):
            others = " or ".join(f"{spelt}@{s.name}" for s in group.subsets if s is not subset)
            yield (
                f"{spelt} is also given to {count} of the {subset.name}, which had none;"
                f" {others} leaves them as they are"
            )


def _unmeant_subsets(data_set: DataSet, overrides: Sequence[Override]) -> Iterator[Message]:
    """A setting with `@` says which groups are meant, so it earns no warning."""
    for index, override in enumerate(overrides):
        item, numbers, place = override.assignment
        # Of a varied input, the numbers are only the first of its values.
        if override.only_group is None and (any(numbers.values()) or place.origin == "varied"):
            later = [o for o in overrides[index + 1 :] if o.assignment.item.name == item.name]
            targets = [data_set.groups[i] for i in _targets(data_set.groups, override)]
            gaining = [
                number
                for number, values in enumerate(targets, 1)
                if not values[item.name] and not any(o.reaches(number) for o in later)
            ]
            for text in unmeant_subset(targets[0].group, item.name, gaining, item.name):
                yield Message(place, text)


def _partial_arrays(data_set: DataSet, overrides: Sequence[Override]) -> list[Message]:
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
    if reached := [index for number, index in enumerate(found, 1) if override.reaches(number)]:
        return reached
    line = groups[0].place.line  # 0 for a case from Python
    case = f"the case at line {line}" if line else "the case"
    cause = f"{case} has {len(found)} group(s) that take {name}"
    raise DeckError(override.assignment.place, cause, name)
