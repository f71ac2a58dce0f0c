"""Turning what came of a sweep's points into rows, a tally and a few messages."""

import re
from collections import Counter
from collections.abc import Container, Sequence
from typing import Any, NamedTuple

from turbotools.deck.values import DataSet
from turbotools.export import Attempt, blank_cells, plain_data
from turbotools.program import AnyProgram
from turbotools.solver.errors import Impossible
from turbotools.solver.notices import Notice
from turbotools.studies.sweep.csv_text import Row, csv_block
from turbotools.studies.sweep.grid import SweepGrid

MAX_MESSAGES = 5  # different ones, of each kind

_NOT_FINITE = re.compile(r",-?(?:nan|inf)[,\n]")


class SweptCase(NamedTuple):
    """One case of the deck, before the grid's values are set."""

    number: int
    title: str  # as CSV has it
    cards: DataSet


class NotRun(NamedTuple):
    """In place of an `Attempt`: the case's values were "refused", or its worker "failed"."""

    status: str
    cause: str
    result: None = None


Outcome = Attempt | NotRun
Solved = tuple[SweptCase, Sequence[Outcome]]  # a case, and what came of it at each point


class FirstMessages:
    """The first few different remarks of each kind, each as told at the first point that had it."""

    def __init__(self) -> None:
        self.by_remark: dict[tuple[str, str], str] = {}  # by kind and remark
        self._counts: Counter[str] = Counter()

    def wants(self, kind: str, remark: str) -> bool:
        return self._counts[kind] < MAX_MESSAGES and (kind, remark) not in self.by_remark

    def add(self, kind: str, remark: str, message: str) -> None:
        self.by_remark[kind, remark] = message
        self._counts[kind] += 1


class Share(NamedTuple):
    """What came of some consecutive points."""

    points: int
    text: str
    tally: Counter[str]  # each kind of notice, the cases "refused", and every "case"
    messages: FirstMessages
    rows: list[Row]  # of the points that were to be kept


def tabulate(
    program: AnyProgram,
    grid: SweepGrid,
    points: dict[int, Row],
    solved: list[Solved],
    keep: Container[int],
) -> Share:
    """Return the share of these points, which are given by number."""
    share = _Table(program, grid).share(points, solved, keep)
    if _may_not_be_finite(share.text):
        solved = [(case, [_finite(program, each) for each in found]) for case, found in solved]
        return _Table(program, grid).share(points, solved, keep)
    return share


def _may_not_be_finite(text: str) -> bool:
    """Look for a cell of NaN or infinity, by the quickest search first."""
    return "n" in text and ("nan" in text or "inf" in text) and bool(_NOT_FINITE.search(text))


def _finite(program: AnyProgram, outcome: Outcome) -> Outcome:
    """Return the outcome, or a failure if its rows hold NaN or infinity."""
    if isinstance(outcome, Attempt) and outcome.result is not None:
        try:
            plain_data(list(program.rows(outcome.result)))
        except Impossible as error:
            return outcome._replace(result=None, notices=[Notice("failure", str(error))])
    return outcome


class _Table:
    def __init__(self, program: AnyProgram, grid: SweepGrid) -> None:
        self.program, self.grid = program, grid
        self.rows: list[Row] = []
        self.tally: Counter[str] = Counter()
        self.messages = FirstMessages()

    def share(self, points: dict[int, Row], solved: list[Solved], keep: Container[int]) -> Share:
        kept = []
        for index, (number, point) in enumerate(points.items()):
            start = len(self.rows)
            for case, outcomes in solved:
                self._add(point, case, outcomes[index])
            if number in keep:
                kept += self.rows[start:]
        self.tally["case"] = len(points) * len(solved)
        return Share(len(points), csv_block(self.rows), self.tally, self.messages, kept)

    def _add(self, point: Row, case: SweptCase, outcome: Outcome) -> None:
        if isinstance(outcome, NotRun):
            kind = "failure" if outcome.status == "failed" else outcome.status
            self._note(kind, outcome.cause, point, case)
            self._add_blank((*point, case.number, case.title, None), outcome.status)
            return
        number, title, units, result, notices = outcome
        for kind, text in notices:
            self._note(kind, text, point, case)
        lead = (*point, number, title, units.name)
        if result is None:
            self._add_blank(lead, "failed")
            return
        for row in self.program.rows(result):
            self.rows.append(lead + tuple(row))

    def _add_blank(self, lead: tuple[Any, ...], status: str) -> None:
        self.rows.append(lead + blank_cells(self.program, status))

    def _note(self, kind: str, text: str, point: Row, case: SweptCase) -> None:
        self.tally[kind] += 1
        if kind != "no_solution" and self.messages.wants(kind, text):
            message = f"{kind}: {self.grid.spelt(point)}: case {case.number}: {text}"
            self.messages.add(kind, text, case.cards.place.located(message))
