"""The one case that a study works on, read from a deck with each `--set`."""

from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

from turbotools.deck.errors import ChoiceError, Warn
from turbotools.deck.overrides import Override, parse_override
from turbotools.deck.read.cards import Deck
from turbotools.deck.values import DataSet
from turbotools.program import AnyProgram
from turbotools.runner import RunOptions, read_cases


class ChosenCase(NamedTuple):
    """One case of a deck, with the settings in it."""

    number: int  # from 1
    cases_in_deck: int
    cards: DataSet
    case: Any


def read_settings(program: AnyProgram, texts: Iterable[str], warn: Warn) -> list[Override]:
    """Read and check each `--set`. Raises `DeckError`."""
    return [parse_override(text, program.groups, "--set", warn) for text in texts]


def case_number(wanted: int | None, count: int) -> int:
    """Return the number of the case to work on, of so many. A deck of several needs one named."""
    if wanted is None and count > 1:
        raise ChoiceError(f"the deck has {count} cases; choose one with --case")
    if wanted and wanted > count:
        raise ChoiceError(f"there is no case {wanted}; the deck has {count}")
    return wanted or 1


def read_case(
    program: AnyProgram, deck: Deck, wanted: int | None, warn: Warn, settings: Sequence[str] = ()
) -> ChosenCase:
    """Read and check the whole deck with each `--set`, and return the case that is wanted."""
    options = RunOptions(overrides=read_settings(program, settings, warn))
    cases = list(read_cases(program, deck, options, warn))
    number = case_number(wanted, len(cases))
    return ChosenCase(number, len(cases), *cases[number - 1])
