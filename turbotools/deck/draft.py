"""A case that is being rebuilt from its printout, and what a program supplies for that.

Each program that can be recovered has a file `recovery.py`, whose `RECIPE` completes a draft.
"""

import re
from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from turbotools.deck.errors import InputError
from turbotools.deck.input_table import Group, Input
from turbotools.deck.values import DataSet
from turbotools.deck.write import Numbers, values_of

RECOVERED_MARK = "! Recovered from a printout"  # opens a comment card of every recovered deck

Basis = Literal["echoed", "inferred", "guessed", "fitted"]


def is_recovered(cards: Sequence[str]) -> bool:
    """Tell whether a deck was rebuilt from a printout."""
    return any(card.lstrip().startswith(RECOVERED_MARK) for card in cards)


class Key(NamedTuple):
    """One number of a case."""

    name: str
    offset: int = 0  # in storage order
    group_number: int = 1  # among the case's groups of the input's kind


class Entry(NamedTuple):
    """A number, and how it is known."""

    value: float
    basis: Basis
    reason: str = ""
    half_unit: float = 0.0  # of the echo's last digit
    heading: str = ""  # the page's text since the echo before, without blanks


@dataclass
class Draft:
    """One case. It starts with the echoed values."""

    groups: Sequence[Group]  # no two have an input of the same name
    lines: Sequence[str]  # of the page, from the start of the echo to that of the next case
    above: Sequence[str]  # the two lines before those, as far as they may be a heading or a title
    entries: dict[Key, Entry] = field(default_factory=dict)
    title: str = ""
    headed: bool = True
    choices: dict[Key, Sequence[float]] = field(default_factory=dict)  # to try, the likeliest first
    lost: dict[str, Sequence[float]] = field(default_factory=dict)  # to fit, from these starts
    lacks: str = ""  # in words, a part that the page leaves out; then no deck can be proved
    lacking_pattern: str = ""  # finds that part in our printout

    def __contains__(self, name: str) -> bool:
        return any(key.name == name for key in self.entries)

    def __getitem__(self, name: str) -> float:
        """Return a scalar. Raises `InputError` if the page does not give it."""
        if Key(name) not in self.entries:
            raise InputError(f"{name} is missing", name)
        return self.entries[Key(name)].value

    def item(self, name: str) -> Input:
        return next(group.by_name[name] for group in self.groups if name in group.by_name)

    def says(self, phrase: str) -> bool:
        """Tell whether the case's page has this phrase, however it is spaced."""
        return any(closed_up(phrase) in closed_up(line) for line in self.lines)

    def title_under(self, heading: str) -> str | None:
        """Return the title between a heading and the echo, or None if there is no such heading."""
        for index, line in reversed(list(enumerate(self.above))):
            if closed_up(heading) in closed_up(line):
                return "".join(self.above[index + 1 :]).strip()
        return None

    def without_lacking_part(self, printout: str) -> str:
        """Return our printout with blank lines for the part that the page leaves out."""
        if not self.lacks:
            return printout
        return re.sub(self.lacking_pattern, lambda part: "\n" * part[0].count("\n"), printout)

    def keys_of(self, name: str, group_number: int = 1) -> list[Key]:
        """Return the elements that an array has in one group."""
        return [k for k in self.entries if (k.name, k.group_number) == (name, group_number)]

    def infer(self, key: Key | str, value: float, reason: str) -> None:
        self.entries[Key(key) if isinstance(key, str) else key] = Entry(value, "inferred", reason)

    def guess(self, key: Key | str, value: float, reason: str) -> None:
        self.entries[Key(key) if isinstance(key, str) else key] = Entry(value, "guessed", reason)

    def try_each(self, name: str, values: Sequence[float], basis: Basis, reason: str) -> None:
        """Leave a scalar to be chosen by running the case with each value."""
        self.entries[Key(name)] = Entry(values[0], basis, reason)
        self.choices[Key(name)] = list(dict.fromkeys(values))

    def data_set(self, changes: dict[Key, float]) -> DataSet:
        """Return the case's cards, with some numbers changed. Raises `InputError`."""
        numbers = {key: entry.value for key, entry in self.entries.items()} | changes
        groups = []
        for group in self.groups:
            given: dict[int, Numbers] = {1: {}}
            for key, number in numbers.items():
                if item := group.by_name.get(key.name):
                    if fault := item.fault(number):
                        raise InputError(f"{item.element(key.offset)}={number:g} {fault}", key.name)
                    elements = given.setdefault(key.group_number, {}).setdefault(key.name, {})
                    elements[key.offset] = int(number) if item.whole else float(number)
            groups += [values_of(group, given[number]) for number in sorted(given)]
        return DataSet(self.title, tuple(groups), self.headed)


def closed_up(text: str) -> str:
    return "".join(text.split())


class Recipe(NamedTuple):
    """What recovery knows of one program."""

    # Adds what the echo does not give, with the case before at hand. Raises `InputError`.
    complete: Callable[[Draft, Draft | None], None]
    result_pattern: str  # found in a line of results without its blanks, and in no message
    searched: Collection[str] = ()  # echoed with too few digits, so that a search may move them
