"""Running a deck at every point of a grid, as `--set` would at each."""

from collections import Counter
from collections.abc import Callable, Collection, Generator, Iterator, Sequence
from contextlib import closing
from functools import partial
from itertools import islice
from typing import Any, NamedTuple

from turbotools import workers
from turbotools.deck.errors import DeckError, InputError, Message, Warn, distinct, ignore
from turbotools.deck.overrides import overridden, setting_warnings
from turbotools.deck.read.cards import Deck
from turbotools.deck.values import DataSet
from turbotools.export import CASE_COLUMNS, spreadsheet_text
from turbotools.runner import attempt, build_case, program_for, read_data_sets
from turbotools.studies.chosen_case import read_settings
from turbotools.studies.chosen_run import ChosenRun
from turbotools.studies.sweep.grid import SweepGrid
from turbotools.studies.sweep.results import (
    MAX_CASES,
    CaseOutcome,
    Chunk,
    ChunkBuilder,
    FirstMessages,
    NotRun,
    Row,
    SweptCase,
)
from turbotools.studies.vary import cases_at, replaced_settings

_MAX_WARNINGS = 20

# For a program that can solve a block of points as arrays.
MIN_POINTS_FOR_ARRAYS = 1000  # fewer are solved before numpy has loaded
# This bounds the memory. In small blocks, the last passes of slow loops take most of the time.
_ROWS_IN_BLOCK = 20_000


class SweepRequest(NamedTuple):
    """A sweep as the user gave it. Each worker reads the deck for itself from this."""

    data: bytes
    source: str
    varied: Sequence[str]
    settings: Sequence[str] = ()
    program: str | None = None
    case: int | None = None  # the only case whose rows are wanted
    corrected: bool = False
    run: int | None = None  # the only run of each case that is solved


class DeckSweep:
    """A deck and a grid, both read and checked. Raises `InputError`."""

    def __init__(self, request: SweepRequest, warn: Warn = ignore) -> None:
        self.request = request
        deck = Deck(request.data, request.source, warn)
        self.program = program_for(deck, request.program)
        run = ChosenRun(self.program, request.run)
        self.grid = SweepGrid(request.varied, self.program.groups, warn)
        self.grid.axes = [axis._replace(first=run.for_kept(axis.first)) for axis in self.grid.axes]
        self._settings = list(
            map(run.for_kept, read_settings(self.program, request.settings, warn))
        )
        self._as_read = [(number, run.kept(cards)) for number, cards in self._cases(deck)]
        self.cases = [
            SweptCase(number, spreadsheet_text(cards.title), overridden(cards, self._settings))
            for number, cards in self._as_read
        ]
        self.wanted = self.cases[-1:] if request.case else self.cases  # those that give rows
        for case in self.cases:
            self._refuse_fault_of_deck(case.cards)
        self.title = self._as_read[-1 if request.case else 0][1].title
        labels = [axis.label for axis in self.grid.axes]
        self.columns = (*labels, *CASE_COLUMNS, *self.program.columns)
        self.kept: frozenset[int] = frozenset()  # the points whose rows a plot needs

    def __reduce__(self) -> tuple[Any, ...]:
        return DeckSweep, (self.request,), {"kept": self.kept}

    def run(
        self,
        write: Callable[[str], object],
        warn: Warn,
        after_chunk: Callable[[int, list[Row]], object],
        jobs: int | None = None,
    ) -> Counter[str]:
        """Write every row of CSV, warn of the first few remarks, and return the whole tally.

        `after_chunk` gets the number of points just done, and the rows of those that are `kept`.
        """
        tally: Counter[str] = Counter()
        told = FirstMessages()
        with closing(self._chunks(jobs)) as chunks:
            for chunk in chunks:
                for text in chunk.texts:
                    write(text)
                tally += chunk.tally
                for (kind, remark), message in chunk.messages.by_remark.items():
                    if told.wants(kind, remark):
                        told.add(kind, remark, message)
                        warn(message)
                after_chunk(chunk.points, chunk.rows)
        return tally

    def warnings(self) -> list[Message]:
        """Return the warnings about the input at the corners of the grid."""
        first = [axis.first for axis in self.grid.axes]
        found = replaced_settings(first, self._settings, "this replaces --set {}")
        for (_, as_read), (_, _, cards) in zip(self._as_read, self.cases, strict=True):
            found += setting_warnings(as_read, self._settings) + setting_warnings(cards, first)
        for swept in self.wanted:
            for changed, case in self._corners(swept.cards):
                found += self.program.input_warnings(changed, case)
        return distinct(found)[:_MAX_WARNINGS]

    def units(self, quantity: str) -> list[str]:
        """Return the unit of a quantity, or several if the cases differ in theirs."""
        cases = (case for swept in self.wanted for _, case in self._corners(swept.cards))
        return list(dict.fromkeys(self.program.units(case).of(quantity) for case in cases))

    def work(self, numbers: Sequence[int]) -> Chunk:
        """Solve consecutive points, one by one."""
        table = ChunkBuilder(self.program, self.grid, self.kept)
        wanted = {case.number for case in self.wanted}
        for number in numbers:
            self._solve_point(table, number, wanted)
        return table.chunk(len(numbers))

    def _chunks(self, jobs: int | None) -> Generator[Chunk, None, None]:
        """Yield the rows of all the points, in order and a few at a time."""
        size, step = self.grid.size, self._points_in_block()
        if not step:
            yield from workers.results(workers.Job(range(size), self.work, self._lost), jobs)
            return
        # Where a block begins depends on the grid alone, so every run gives the same digits.
        job = workers.Job(
            range(0, size, step), partial(self._work_blocks, step), partial(self._lost_block, step)
        )
        with closing(workers.results(job, jobs)) as results:
            for chunks in results:
                yield from chunks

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
        corners = map(self.grid.settings, self.grid.corners())
        return cases_at(self.program, cards, corners, self.request.corrected)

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

    def _solve_point(self, table: ChunkBuilder, number: int, wanted: Collection[int]) -> None:
        """Add the cases with these numbers at one point. Each sees what the case before left."""
        point, last = self.grid.point(number), max(wanted)
        settings = self.grid.settings(point)
        previous = None
        for swept in self.cases:
            outcome: CaseOutcome
            try:
                cards = overridden(swept.cards, settings)
                case = build_case(self.program, cards, self.request.corrected)
            except DeckError as refusal:
                outcome = NotRun("refused", refusal.cause)
            else:
                outcome = attempt(self.program, swept.number, swept.title, case, previous)
            previous = outcome.result
            if swept.number in wanted:
                table.add(number, point, swept, outcome)
            if swept.number == last:
                return

    def _lost(self, number: int, why: str) -> Chunk:
        table = ChunkBuilder(self.program, self.grid, self.kept)
        for case in self.wanted:
            table.add(number, self.grid.point(number), case, NotRun("failed", why))
        return table.chunk(1)

    def _points_in_block(self) -> int:
        """Return how many points are solved together as arrays, or 0 if none are."""
        solver = self.program.block_solver
        if solver is None or self.grid.size < MIN_POINTS_FOR_ARRAYS:
            return 0
        rows = sum(
            max((solver.row_count(case) for _, case in self._corners(swept.cards)), default=1)
            for swept in self.wanted
        )
        return _ROWS_IN_BLOCK // rows

    def _work_blocks(self, step: int, starts: Sequence[int]) -> list[Chunk]:
        """Solve blocks of points as arrays, and what that leaves of them one by one."""
        from turbotools.studies.sweep.arrays import add_blocks  # this imports numpy

        chunks = []
        for start in starts:
            numbers = range(self.grid.size)[start : start + step]
            table = ChunkBuilder(self.program, self.grid, self.kept)
            left = add_blocks(table, self.wanted, numbers, self.request.corrected)
            for number, cases in left.items():
                self._solve_point(table, number, cases)
            chunks.append(table.chunk(len(numbers)))
        return chunks

    def _lost_block(self, step: int, start: int, why: str) -> list[Chunk]:
        """Solve a block again in this process, point by point, so that only a bad point is lost."""
        numbers = range(self.grid.size)[start : start + step]
        table = ChunkBuilder(self.program, self.grid, self.kept)
        remark = f"{why}; the block of points that starts here was solved again"
        table.note(start, self.wanted[0], "warning", remark)
        return [table.chunk(0), *workers.results(workers.Job(numbers, self.work, self._lost), 1)]
