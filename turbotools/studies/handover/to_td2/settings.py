"""`--td2-set` and `td2_settings`: the user's own inputs in the TD2-2 deck of a TURBAN design."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from turbotools import td2
from turbotools.deck.errors import DeckError, InputError, Message, Warn
from turbotools.deck.input_table import Group, Input
from turbotools.deck.overrides import Override, parse_override
from turbotools.deck.write import assignment_cards, neighbouring_runs
from turbotools.studies.arguments import as_on_card, by_name
from turbotools.studies.handover import to_seven_digits
from turbotools.td2.inputs import NAM2

_FROM_TURBAN = {
    "GASC": "--set R",
    "FLUID": "--set FLUID",
    "XIN": "--set XIN",
    "FLWM": "--set W",
    "TOLT": "--set TTIN",
    "POLT": "--set PTIN",
    "RPM": "--set RPM",
    "HP": "--set POW or PRTS",
    "NSTG": "--stages",
}
_SIZED = ("NLT", "RLT", "RANN", "NXT", "IWRL", "RNXT", "WRL", "VUM", "RSXT")
_SLOPES = ("ISTRAC", "NSTRAC", "RSTRAC", "ASTR", "CSTR")


class Entry(NamedTuple):
    """One assignment of a deck: values from an offset, in storage order."""

    name: str
    values: Sequence[Any]  # numbers, or the name of a fluid
    offset: int = 0


def parse_settings(texts: Sequence[str], warn: Warn) -> list[Override]:
    """Read each `--td2-set`. Raises `DeckError`."""
    return _allowed([parse_override(text, td2.PROGRAM.groups, "--td2-set", warn) for text in texts])


def settings_by_name(given: Mapping[str, Any] | None) -> tuple[list[Override], list[Message]]:
    """Return the settings that are given in Python, and any warnings. Raises `InputError`."""
    source, settings = "td2_settings", []
    warnings: list[Message] = []
    for key, values in by_name(source, given).items():
        name, words = as_on_card(td2.PROGRAM, source, key, values)
        text = f"{name}={','.join(words)}"
        settings.append(parse_override(text, td2.PROGRAM.groups, source, warnings.append, "python"))
    return _allowed(settings), warnings


def names_of(settings: Sequence[Override]) -> set[str]:
    """Return the names of the inputs that the settings give."""
    return {setting.assignment.item.name for setting in settings}


def refusal(settings: Sequence[Override], cause: str, name: str) -> InputError:
    """Return an error about the settings together, under the name by which they were given."""
    return InputError(f"{settings[0].assignment.place.source}: {cause}", name)


def _allowed(settings: list[Override]) -> list[Override]:
    """Refuse an input that the hand-over itself decides."""
    for item, _, place in (setting.assignment for setting in settings):
        if item.name in _FROM_TURBAN:
            way = "the turban case" if place.origin == "python" else _FROM_TURBAN[item.name]
            raise DeckError(place, f"{item.name} is part of turban's design; use {way}", item.name)
        if item.name in (*_SIZED, *_SLOPES):
            cause = f"{item.name} follows from the sizing; change it in the td2 deck afterwards"
            raise DeckError(place, cause, item.name)
    return settings


def check_spools(settings: Sequence[Override], spools: int) -> None:
    """Refuse a setting whose spool is not there, or a list of rows that names no spool."""
    for (item, _, place), spool, _ in settings:
        groups = spools if item.name in NAM2.by_name else 1
        if isinstance(spool, int) and not 1 <= spool <= groups:
            raise DeckError(place, f"the deck has {groups} group(s) that take {item.name}")
        if spool is None and groups > 1 and item.shape and item.name != "YCON":
            cause = f"the stages are shared among {spools} spools, each with its own {item.name}"
            raise DeckError(place, f"{cause}; write {item.name}@1=... for the first", item.name)


def given_numbers(settings: Sequence[Override], name: str, spool: int = 1) -> dict[int, float]:
    """Return what the settings give to one input, by offset. A later setting wins."""
    return {
        offset: number
        for (item, numbers, _), only, _ in settings
        if item.name == name and only in (None, spool)
        for offset, number in numbers.items()
    }


def merged_cards(
    group: Group, entries: Sequence[Entry], settings: Sequence[Override], spool: int = 1
) -> Iterator[str]:
    """Yield a group's assignments, with the user's values in place of ours and then the rest."""
    given = {item.name: given_numbers(settings, item.name, spool) for item in group.inputs}
    for name, values, offset in entries:
        merged = [
            given[name].pop(at, to_seven_digits(value)) for at, value in enumerate(values, offset)
        ]
        yield from _cards(group.by_name[name], merged, offset)
    for name, numbers in given.items():
        for offset, run in neighbouring_runs(numbers):
            yield from _cards(group.by_name[name], run, offset)


def _cards(item: Input, values: Sequence[float], offset: int) -> list[str]:
    whole_list = len(item.shape) == 1 and offset == 0 and len(values) > 1
    return assignment_cards(item.name if whole_list else item.element(offset), values)
