"""Running a deck at every point of a grid, as `--set` would at each."""

from collections.abc import Generator, Sequence
from itertools import islice
from typing import Any, NamedTuple

from turbotools import workers
from turbotools.catalog import identify, load
from turbotools.deck.cards import Deck, Warn
from turbotools.deck.errors import DeckError, InputError
from turbotools.deck.overrides import overridden, parse_override, partial_settings
from turbotools.deck.values import DataSet
from turbotools.export import CASE_COLUMNS, csv_text, spreadsheet_text
from turbotools.runner import attempt, build_case, read_data_sets
from turbotools.studies.sweep_grid import Grid, overlap
from turbotools.studies.sweep_rows import NotRun, Outcome, Share, Solved, SweptCase, tabulate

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
        name = request.program or identify(deck.cards)
        if name is None:
            cause = "nothing in this file tells which program it is for; name one with --program"
            raise DeckError(deck.place(0), cause)
        self.program = load(name)
        groups = self.program.groups
        self.grid = Grid(request.varied, groups, warn)
        self._settings = [parse_override(text, groups, "--set", warn) for text in request.settings]
        self._as_read = self._cases(deck)
        self.cases = [
            SweptCase(number, spreadsheet_text(cards.title), overridden(cards, self._settings))
            for number, cards in self._as_read
        ]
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
        """Return the warnings about the input at the corners of the grid.

        Raises `DeckError` for a fault that is the deck's own, and the same at every corner.
        """
        first = [axis.first for axis in self.grid.axes]
        found = [
            axis.first.assignment.place.say(f"warning: this replaces --set {text}")
            for axis in self.grid.axes
            for text, setting in zip(self.request.settings, self._settings, strict=True)
            if len(setting.assignment.numbers) == 1 and overlap(setting, axis.first)
        ]
        for (_, as_read), (_, _, cards) in zip(self._as_read, self.cases, strict=True):
            found += partial_settings(as_read, self._settings) + partial_settings(cards, first)
            found += self._doubts_at_corners(cards)
        return list(dict.fromkeys(found))[:_MAX_DOUBTS]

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

    def _doubts_at_corners(self, cards: DataSet) -> list[str]:
        doubts: list[str] = []
        causes, error = set(), None
        for corner in (None, *self.grid.corners()):
            changed = overridden(cards, self.grid.settings(corner) if corner else ())
            try:
                case = build_case(self.program, changed, self.request.corrected)
            except DeckError as refusal:
                error = refusal
                causes.add(refusal.cause)
                continue
            causes.add("")
            doubts += self.program.input_warnings(changed, case) if corner else ()
        if error and len(causes) == 1:
            raise error
        return doubts

    def _solve(self, swept: SweptCase, points: list[DataSet], before: list[Any]) -> list[Outcome]:
        """Solve one case at each point, given the result of the case before it there.

        Each step is taken for all the points before the next: the processor then runs it faster.
        """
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
