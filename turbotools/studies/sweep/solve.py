"""Running a deck at every point of a grid, as `--set` would at each."""

from collections.abc import Generator, Iterator, Sequence
from contextlib import suppress
from itertools import islice
from typing import Any, NamedTuple

from turbotools import workers
from turbotools.deck.cards import Deck, Warn
from turbotools.deck.errors import DeckError, InputError
from turbotools.deck.overrides import overridden, parse_override, partial_settings
from turbotools.deck.values import DataSet
from turbotools.export import CASE_COLUMNS, csv_text, spreadsheet_text
from turbotools.runner import attempt, build_case, program_for, read_data_sets
from turbotools.studies.sweep.grid import SweepGrid, overlap
from turbotools.studies.sweep.rows import NotRun, Outcome, Share, Solved, SweptCase, tabulate

MAX_CASES = 1000
_MAX_DOUBTS = 20


class Request(NamedTuple):
    """A sweep as the user gave it. Each worker reads the deck for itself from this."""

    data: bytes
    source: str
    varied: Sequence[str]
    settings: Sequence[str] = ()
    program: str | None = None
    case: int | None = None  # the only case whose rows are wanted
    corrected: bool = False


class Sweep:
    """A deck and a grid, both read and checked. Raises `InputError`."""

    def __init__(self, request: Request, warn: Warn = lambda _message: None) -> None:
        self.request = request
        deck = Deck(request.data, request.source, warn)
        self.program = program_for(deck, request.program)
        groups = self.program.groups
        self.grid = SweepGrid(request.varied, groups, warn)
        self._settings = [parse_override(text, groups, "--set", warn) for text in request.settings]
        self._as_read = self._cases(deck)
        self.cases = [
            SweptCase(number, spreadsheet_text(cards.title), overridden(cards, self._settings))
            for number, cards in self._as_read
        ]
        for case in self.cases:
            self._refuse_fault_of_deck(case.cards)
        self.title = self._as_read[-1 if request.case else 0][1].title
        self.columns = (
            *(axis.label for axis in self.grid.axes),
            *CASE_COLUMNS,
            *self.program.columns,
        )
        self.kept: frozenset[int] = frozenset()  # the points whose rows a plot needs

    def __reduce__(self) -> tuple[Any, ...]:
        return Sweep, (self.request,), {"kept": self.kept}

    def heading(self) -> str:
        """Return the first line of the CSV."""
        return csv_text([self.columns])

    def shares(self, jobs: int | None = None) -> Generator[Share, None, None]:
        """Yield the rows of all the points, in order and a few at a time."""
        return workers.results(workers.Job(range(self.grid.size), self.work, self._lost), jobs)

    def doubts(self) -> list[str]:
        """Return the warnings about the input at the corners of the grid."""
        first = [axis.first for axis in self.grid.axes]
        found = [
            axis.first.assignment.place.located(f"warning: this replaces --set {text}")
            for axis in self.grid.axes
            for text, setting in zip(self.request.settings, self._settings, strict=True)
            if len(setting.assignment.numbers) == 1 and overlap(setting, axis.first)
        ]
        for (_, as_read), (_, _, cards) in zip(self._as_read, self.cases, strict=True):
            found += partial_settings(as_read, self._settings) + partial_settings(cards, first)
            for changed, case in self._corners(cards):
                found += self.program.input_warnings(changed, case)
        return list(dict.fromkeys(found))[:_MAX_DOUBTS]

    def units(self, quantity: str) -> list[str]:
        """Return the unit of a quantity, or several if the cases differ in theirs."""
        wanted = self.cases[-1:] if self.request.case else self.cases
        cases = (case for swept in wanted for _, case in self._corners(swept.cards))
        return list(dict.fromkeys(self.program.units(case).of(quantity) for case in cases))

    def work(self, numbers: Sequence[int]) -> Share:
        """Solve consecutive points."""
        solved: list[Solved] = []
        before = [None] * len(numbers)
        for case in self.cases:
            outcomes = self._solve(case, self.grid.varied(case.cards, numbers), before)
            solved.append((case, outcomes))
            before = [outcome.result for outcome in outcomes]
        return self._share(numbers, solved)

    def _cases(self, deck: Deck) -> list[tuple[int, DataSet]]:
        """Return the cases to run. One that is chosen may need what those before it leave."""
        chosen = self.request.case
        data_sets = islice(read_data_sets(self.program, deck), min(chosen or 10**9, MAX_CASES + 1))
        cases = list(enumerate(data_sets, 1))
        if len(cases) > MAX_CASES:
            raise DeckError(cases[-1][1].place, f"a sweep takes at most {MAX_CASES:,} cases")
        if chosen and chosen > len(cases):
            raise InputError(f"--case: there is no case {chosen}; the deck has {len(cases)}")
        return cases[-1:] if chosen and not self.program.model_after else cases

    def _corners(self, cards: DataSet) -> Iterator[tuple[DataSet, Any]]:
        """Yield the cards and the case at each corner of the grid that is not refused."""
        for corner in self.grid.corners():
            changed = overridden(cards, self.grid.settings(corner))
            with suppress(DeckError):
                yield changed, build_case(self.program, changed, self.request.corrected)

    def _refuse_fault_of_deck(self, cards: DataSet) -> None:
        """Raise an error that is in the deck itself, and is not caused by the varied values.

        That is so if the case has the same error unchanged and at every corner of the grid.
        """
        errors = []
        for corner in ((), *self.grid.corners()):
            try:
                self.program.build(overridden(cards, self.grid.settings(corner)))
                return
            except DeckError as error:
                errors.append(error)
        if len({error.cause for error in errors}) == 1:
            raise errors[0]

    def _solve(self, swept: SweptCase, points: list[DataSet], before: list[Any]) -> list[Outcome]:
        """Solve one case at each point, given the result of the case before it there."""
        program, corrected = self.program, self.request.corrected
        number, title, _ = swept
        cases = []
        for cards in points:
            try:
                cases.append(build_case(program, cards, corrected))
            except DeckError as refusal:
                cases.append(NotRun("refused", refusal.cause))
        return [
            case if isinstance(case, NotRun) else attempt(program, number, title, case, previous)
            for case, previous in zip(cases, before, strict=True)
        ]

    def _lost(self, number: int, why: str) -> Share:
        return self._share([number], [(case, [NotRun("failed", why)]) for case in self.cases])

    def _share(self, numbers: Sequence[int], solved: list[Solved]) -> Share:
        wanted = solved[-1:] if self.request.case else solved
        return tabulate(self.program, self.grid, self.grid.points(numbers), wanted, self.kept)
