"""Running one deck through one program, case by case. Every command goes through here."""

from collections.abc import Callable, Iterator, Sequence
from itertools import dropwhile
from typing import Any, NamedTuple

from turbotools.catalog import CARDS_TO_IDENTIFY, identify, load
from turbotools.deck.errors import DeckError, Message, Warn
from turbotools.deck.overrides import Override, overridden, setting_warnings
from turbotools.deck.read.card_kinds import NAME_AND_EQUALS, opened_by
from turbotools.deck.read.cards import Deck
from turbotools.deck.values import DataSet
from turbotools.export import FORMATS, Attempt, TextFormat
from turbotools.internal_errors import report_internal_error
from turbotools.program import AnyProgram
from turbotools.solver.errors import BREAKDOWNS, cause_of, is_breakdown
from turbotools.solver.notices import Notice

RAN, CASE_FAILED, BAD_INPUT = 0, 1, 2  # the exit statuses
_FEWEST_FOREIGN_NAMES = 3  # fewer are taken for typing errors


class RunOptions(NamedTuple):
    """How to run a deck."""

    format: str = "text"
    carriage_control: bool = False
    corrected: bool = False  # no effect on a program that has no corrected variant
    overrides: Sequence[Override] = ()


class Outcome(NamedTuple):
    """How the run of a deck went."""

    cases: int
    no_solutions: int  # how many of the report's own messages were printed
    first_failure: str | None
    error: DeckError | None
    title: str = ""  # of the first case

    @property
    def status(self) -> int:
        """The exit status."""
        return BAD_INPUT if self.error else CASE_FAILED if self.first_failure else RAN


def program_for(deck: Deck, name: str | None) -> AnyProgram:
    """Return the program that is named, or else the one that the deck is for."""
    name = name or identify(deck.cards)
    if name is None:
        cause = "nothing in this file tells which program it is for; name one with --program"
        raise DeckError(deck.place(0)._replace(card=""), cause)
    return load(name)


def listed_note(program: AnyProgram, corrected: bool) -> str:
    """Return the line that tells of `--corrected`, if this run calls for it."""
    wanted = program.as_listed_note and not corrected
    return f"{program.name}: {program.as_listed_note}" if wanted else ""


def run_deck(
    program: AnyProgram,
    deck: Deck,
    options: RunOptions,
    write: Callable[[str], object],
    warn: Warn,
    keep: Callable[[Any], object] | None = None,
) -> Outcome:
    """Solve each case and `write` its output as soon as it is ready.

    Warnings and failures go to `warn`, and each result to `keep`. A bad card ends the run, and is
    returned in the outcome: the cases before it have been written.
    """
    writer = FORMATS[options.format](program, options.carriage_control)
    number = no_solutions = 0
    first_failure = error = previous = None
    title = ""
    try:
        for number, (data_set, case) in enumerate(read_cases(program, deck, options, warn), 1):
            tried, text = _written(writer, attempt(program, number, data_set.title, case, previous))
            write(writer.head() + text if number == 1 else text)
            title = tried.title if number == 1 else title
            previous = tried.result
            if keep and tried.result is not None:
                keep(tried.result)
            for kind, remark in tried.notices:
                if kind == "no_solution":
                    no_solutions += 1
                    continue
                message = Message(data_set.place, f"case {number}: {remark}", kind)
                first_failure = first_failure or (str(message) if kind == "failure" else None)
                warn(message)
    except DeckError as bad_card:
        error = bad_card
    if number:
        write(writer.tail(str(error) if error else None))
    return Outcome(number, no_solutions, first_failure, error, title)


def read_cases(
    program: AnyProgram, deck: Deck, options: RunOptions, warn: Warn
) -> Iterator[tuple[DataSet, Any]]:
    """Yield each case with its cards, and pass each warning about the input to `warn` once."""
    earlier: set[str] = set()
    for data_set in read_data_sets(program, deck):
        warnings = setting_warnings(data_set, options.overrides)
        if options.overrides:
            data_set = overridden(data_set, options.overrides)
        case = build_case(program, data_set, options.corrected)
        warnings += program.input_warnings(data_set, case)
        for warning in warnings:
            if str(warning) not in earlier:  # a value that carries on is warned of only once
                warn(warning)
        earlier = set(map(str, warnings))
        yield data_set, case


def read_data_sets(program: AnyProgram, deck: Deck) -> Iterator[DataSet]:
    """Yield the cards of each case. If the deck is another program's, the error says whose."""
    data_sets = program.data_sets(deck)
    try:
        first = next(data_sets, None)
    except DeckError as error:
        raise _foreign_deck(program, deck, error) or error from None
    if first is None:
        raise DeckError(deck.place(0), "the deck holds no case")
    yield first
    yield from data_sets


def _foreign_deck(program: AnyProgram, deck: Deck, error: DeckError) -> DeckError | None:
    """Return a better error if the deck is for another program, of this suite or not."""
    owner = identify(deck.cards)
    if owner is None:
        return None
    known = {name for group in load(owner).groups for name in group.by_name}
    names = _names_in_groups(deck)
    unknown = [name for name in names if name not in known]
    if len(unknown) >= max(_FEWEST_FOREIGN_NAMES, len(names) / 3):
        cause = (
            f"this deck seems to be for a program outside turbotools: {len(unknown)} of its"
            f" {len(names)} names are unknown, such as {', '.join(unknown[:_FEWEST_FOREIGN_NAMES])}"
        )
        return DeckError(error.place, cause, error.name)
    if owner == program.name:
        return None
    cause = f"this is a deck for {owner}, not {program.name}; run it with `{owner}`"
    return DeckError(error.place, cause)


def _names_in_groups(deck: Deck) -> list[str]:
    """Return each name that is given a value from the first group on, in the first cards."""
    cards = dropwhile(lambda card: not opened_by(card), deck.cards[:CARDS_TO_IDENTIFY])
    names = (name for card in cards for name in NAME_AND_EQUALS.findall(card.partition("!")[0]))
    return list(dict.fromkeys(map(str.upper, names)))


def build_case(program: AnyProgram, data_set: DataSet, corrected: bool) -> Any:
    """Return the checked case of a data set."""
    case = program.build(data_set)
    return program.corrected(case) if corrected and program.corrected else case


def attempt(program: AnyProgram, number: int, title: str, case: Any, previous: Any) -> Attempt:
    """Solve a case. An error that the model did not foresee fails that case and no other."""
    try:
        result = program.solve_after(case, previous)
    except BREAKDOWNS as error:
        return Attempt(number, title, program.units(case), None, _failure(error))
    return Attempt(number, title, program.units(case), result, result.notices)


def _written(writer: TextFormat, tried: Attempt) -> tuple[Attempt, str]:
    try:
        return tried, writer.case(tried)
    except ArithmeticError as error:
        tried = tried._replace(result=None, notices=_failure(error))
        return tried, writer.case(tried)


def _failure(error: Exception) -> tuple[Notice]:
    cause = cause_of(error) if is_breakdown(error) else report_internal_error(error)
    return (Notice("failure", cause),)
