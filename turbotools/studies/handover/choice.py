"""Which design of a deck or of a case is handed over. Each program's `design` module lists them."""

from collections.abc import Iterator
from importlib import import_module
from itertools import islice
from typing import Any, NamedTuple

from turbotools.deck.errors import ChoiceError, InputError, Warn
from turbotools.deck.read.cards import Deck
from turbotools.program import AnyProgram
from turbotools.runner import RunOptions, attempt, read_cases
from turbotools.studies.arguments import whole
from turbotools.studies.chosen_case import case_number

_MOST_LISTED = 12


class Choice(NamedTuple):
    """One design of a solved case, or the `reason` that it has none."""

    program: AnyProgram
    number: int  # of the case
    result: Any
    stages: int
    reason: str

    def __str__(self) -> str:
        return f"case {self.number}, {self.stages} stage(s)"


def design_of_case(program: AnyProgram, case: Any, stages: int | None) -> Choice:
    """Solve a checked case, and return its one design of so many stages."""
    wanted = None if stages is None else whole("stages", stages, 1)
    designs = _designs(program, 1, program.model(case))
    found = [choice for choice in designs if wanted in (None, choice.stages)]
    if len(found) != 1:
        counts = ", ".join(str(choice.stages) for choice in designs)
        raise InputError(f"stages must be one of the case's numbers of stages: {counts}")
    return found[0]


def design_of_deck(
    program: AnyProgram,
    deck: Deck,
    options: RunOptions,
    case: int | None,
    stages: int | None,
    warn: Warn,
) -> Choice:
    """Return the one design that `--case` and `--stages` leave. Raises `ChoiceError`."""
    designs = _designs_of_deck(program, deck, options, case, warn)
    found = list(islice((d for d in designs if stages in (None, d.stages)), _MOST_LISTED + 1))
    if not found:
        names = _design_module(program).STAGE_INPUTS
        raise ChoiceError(f"no design has that number of stages; see {names}")
    if len(found) > 1:
        listed = [
            f"  --case {number} --stages {count}" + (f"  ({reason})" if reason else "")
            for _, number, _, count, reason in found[:_MOST_LISTED]
        ]
        listed += ["  ..."] * (len(found) > _MOST_LISTED)
        raise ChoiceError("\n".join(["the deck has several designs; choose one:", *listed]))
    return found[0]


def _designs_of_deck(
    program: AnyProgram, deck: Deck, options: RunOptions, wanted: int | None, warn: Warn
) -> Iterator[Choice]:
    """Yield the designs of one case or of all. A case may need the one before it solved."""
    result, number = None, 0
    for number, (data_set, case) in enumerate(read_cases(program, deck, options, warn), 1):
        if wanted in (None, number) or program.model_after:
            result = attempt(program, number, data_set.title, case, result).result
        if result and wanted in (None, number):
            yield from _designs(program, number, result)
        if number == wanted:
            return
    if wanted:
        case_number(wanted, number)  # refuses it, since the deck has ended


def _designs(program: AnyProgram, number: int, result: Any) -> list[Choice]:
    counts = _design_module(program).stage_counts(result)
    return [Choice(program, number, result, stages, reason) for stages, reason in counts]


def _design_module(program: AnyProgram) -> Any:
    return import_module(f"turbotools.{program.name}.design")
