"""Running a deck at every point of a grid, as `--set` would at each."""

import re
from collections import Counter
from collections.abc import Generator, Iterator, Sequence
from itertools import islice
from typing import Any, NamedTuple

from turbotools import workers
from turbotools.catalog import identify, load
from turbotools.deck.cards import Deck, Warn
from turbotools.deck.errors import DeckError, InputError, Place
from turbotools.deck.overrides import overridden, parse_override, partial_settings
from turbotools.deck.values import DataSet
from turbotools.export import CASE_COLUMNS, csv_text, plain_data, spreadsheet_text
from turbotools.runner import attempt, build_case, read_data_sets
from turbotools.solver.errors import Impossible
from turbotools.solver.notices import Notice
from turbotools.studies.sweep_csv import Row, csv_block
from turbotools.studies.sweep_grid import Grid, overlap

MAX_CASES = 1000
MAX_MESSAGES = 5

_MAX_DOUBTS = 20
_NOT_FINITE = re.compile(r",-?(?:nan|inf)[,\n]")


class Request(NamedTuple):
    """A sweep as the user gave it. Each worker reads the deck for itself from this."""

    data: bytes
    source: str
    varied: Sequence[str]
    settings: Sequence[str] = ()
    program: str | None = None
    case: int | None = None  # the only case whose rows are wanted
    corrected: bool = False


class Share(NamedTuple):
    """What came of some consecutive points."""

    points: int
    text: str
    tally: Counter[str]  # of the notices by kind, and of the cases "refused" and "accepted"
    messages: list[tuple[str, str]]  # the first `MAX_MESSAGES` of each kind, with the kind
    rows: list[Row]  # of the points that are `kept`


class _Notes:
    """The tally and the first messages of a share."""

    def __init__(self, grid: Grid) -> None:
        self.grid = grid
        self.tally: Counter[str] = Counter()
        self.messages: list[tuple[str, str]] = []

    def add(self, kind: str, text: str, place: Place, point: Row, number: int) -> None:
        self.tally[kind] += 1
        if kind != "no_solution" and self.tally[kind] <= MAX_MESSAGES:
            where = f"{self.grid.spelt(point)}: case {number}"
            self.messages.append((kind, place.say(f"{kind}: {where}: {text}")))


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
            (number, spreadsheet_text(cards.title), overridden(cards, self._settings))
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
        first = self.grid.settings(self.grid.point(0))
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

    def work(self, numbers: Sequence[int], *, wary: bool = False) -> Share:
        """Solve consecutive points. With `wary`, each result is searched for NaN and infinity."""
        notes = _Notes(self.grid)
        rows: list[Row] = []
        kept: list[Row] = []
        for number, point, cases in self._points(numbers):
            found = self._solve(point, cases, notes, wary)
            rows += found
            if number in self.kept:
                kept += found
        text = csv_block(rows)
        if not wary and ("nan" in text or "inf" in text) and _NOT_FINITE.search(text):
            return self.work(numbers, wary=True)
        return Share(len(numbers), text, notes.tally, notes.messages, kept)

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

    def _points(self, numbers: Sequence[int]) -> Iterator[tuple[int, Row, list[DataSet]]]:
        """Yield each point with its cards. The slower axes are set once for a run of the last."""
        *slower, last = self.grid.axes
        length = len(last.values)
        for number in numbers:
            index = number % length
            if not index or number == numbers[0]:
                lead = self.grid.point(number)[:-1]
                settings = [axis.setting(value) for axis, value in zip(slower, lead, strict=True)]
                cases = [overridden(cards, settings) for _, _, cards in self.cases]
            value = last.values[index]
            setting = (last.setting(value),)
            yield number, (*lead, value), [overridden(cards, setting) for cards in cases]

    def _solve(self, point: Row, cases: list[DataSet], notes: _Notes, wary: bool) -> list[Row]:
        """Return the rows of one point. Each case sees the result of the one before."""
        program, chosen, corrected = self.program, self.request.case, self.request.corrected
        rows, previous = [], None
        for (number, title, _), cards in zip(self.cases, cases, strict=True):
            wanted = chosen is None or number == chosen
            try:
                case = build_case(program, cards, corrected)
            except DeckError as refusal:
                previous = None
                if wanted:
                    notes.add("refused", refusal.cause, cards.place, point, number)
                    rows.append(self._blank((*point, number, title, None), "refused"))
                continue
            _, _, units, previous, notices = attempt(program, number, title, case, previous)
            if wary and previous is not None:
                try:
                    plain_data(list(program.rows(previous)))
                except Impossible as error:
                    previous, notices = None, [Notice("failure", str(error))]
            if not wanted:
                continue
            notes.tally["accepted"] += 1
            for kind, text in notices:
                notes.add(kind, text, cards.place, point, number)
            lead = (*point, number, title, units.name)
            if previous is None:
                rows.append(self._blank(lead, "failed"))
            else:
                rows += [lead + tuple(row) for row in program.rows(previous)]
        return rows

    def _blank(self, lead: Row, status: str) -> Row:
        return (*lead, *(status if name == "status" else None for name in self.program.columns))

    def _lost(self, number: int, why: str) -> Share:
        point, notes, rows = self.grid.point(number), _Notes(self.grid), []
        for case, title, cards in self.cases[-1:] if self.request.case else self.cases:
            notes.tally["accepted"] += 1
            notes.add("failure", why, cards.place, point, case)
            rows.append(self._blank((*point, case, title, None), "failed"))
        return Share(1, csv_block(rows), notes.tally, notes.messages, rows * (number in self.kept))
