"""Turning what came of a sweep's points into rows, a tally and a few messages."""

from collections import Counter
from collections.abc import Collection, Iterable, Sequence
from operator import itemgetter
from typing import Any, NamedTuple, TypeVar

from turbotools.deck.errors import Message
from turbotools.deck.values import DataSet
from turbotools.export import Attempt, blank_cells, csv_text, plain_data
from turbotools.program import AnyProgram
from turbotools.solver.errors import Impossible
from turbotools.solver.notices import Notice
from turbotools.studies.sweep.grid import SweepGrid

MAX_CASES = 1000
MAX_MESSAGES = 5  # different ones, of each kind

Row = tuple[Any, ...]
Item = TypeVar("Item")
_Piece = tuple[Sequence[int], str]  # lines of CSV in order: the rank of each, and their text


class SweptCase(NamedTuple):
    """One case of the deck, before the grid's values are set."""

    number: int
    title: str  # as CSV has it
    cards: DataSet

    def rank(self, point: Any) -> Any:
        """Return a number that orders rows by point, then by case. An array of points will do."""
        return point * MAX_CASES + self.number


class NotRun(NamedTuple):
    """In place of an `Attempt`: the case's values were "refused", or its worker "failed"."""

    status: str
    cause: str
    result: None = None


CaseOutcome = Attempt | NotRun


class FirstMessages:
    """The first few different remarks of each kind, each as told at the first point that had it."""

    def __init__(self) -> None:
        self.by_remark: dict[tuple[str, str], Message] = {}  # by kind and remark
        self._counts: Counter[str] = Counter()

    def wants(self, kind: str, remark: str) -> bool:
        return self._counts[kind] < MAX_MESSAGES and (kind, remark) not in self.by_remark

    def add(self, kind: str, remark: str, message: Message) -> None:
        self.by_remark[kind, remark] = message
        self._counts[kind] += 1


class Chunk(NamedTuple):
    """What came of some consecutive points."""

    points: int
    texts: list[str]  # the CSV, in pieces
    tally: Counter[str]  # each kind of notice, the cases "refused", and every "case"
    messages: FirstMessages
    rows: list[Row]  # of the points that were to be kept


class ChunkBuilder:
    """Collects the rows and remarks of some points in any order, and sorts them into a `Chunk`."""

    def __init__(self, program: AnyProgram, grid: SweepGrid, keep: Collection[int]) -> None:
        self.program, self.grid, self.keep = program, grid, keep
        self.tally: Counter[str] = Counter()
        self.pieces: list[_Piece] = []
        self.kept: list[tuple[int, Row]] = []  # each after its rank
        self._remarks: list[tuple[int, tuple[int, SweptCase, str, str]]] = []

    def add(self, number: int, point: Row, case: SweptCase, outcome: CaseOutcome) -> None:
        """Add what came of one case at one point, which is given by its number and its values."""
        rows = self._rows(point, case, outcome)
        text = csv_text(rows)
        if isinstance(outcome, Attempt) and ("nan" in text or "inf" in text):
            outcome = _failed_unless_finite(outcome, rows)
            text = csv_text(rows := self._rows(point, case, outcome))
        if isinstance(outcome, NotRun):
            kind = "failure" if outcome.status == "failed" else outcome.status
            self.note(number, case, kind, outcome.cause)
        else:
            for kind, remark in outcome.notices:
                self.note(number, case, kind, remark)
        self.tally["case"] += 1
        if rows:
            self.pieces.append(([case.rank(number)] * len(rows), text))
        if number in self.keep:
            self.kept += [(case.rank(number), row) for row in rows]

    def note(self, number: int, case: SweptCase, kind: str, remark: str, count: int = 1) -> None:
        """Add a remark that `count` points have, of which this is the first."""
        self.tally[kind] += count
        if kind != "no_solution":
            self._remarks.append((case.rank(number), (number, case, kind, remark)))

    def chunk(self, points: int) -> Chunk:
        """Return all that was added, in the order of the points and then of the cases."""
        messages = FirstMessages()
        for number, case, kind, remark in _by_rank(self._remarks):
            if messages.wants(kind, remark):
                where = f"{self.grid.spelt(self.grid.point(number))}: case {case.number}"
                messages.add(kind, remark, Message(case.cards.place, f"{where}: {remark}", kind))
        return Chunk(points, self._texts(), self.tally, messages, _by_rank(self.kept))

    def _texts(self) -> list[str]:
        """Return the CSV in pieces. Only those that overlap are cut into lines."""
        groups: list[list[_Piece]] = []
        last = -1  # the highest rank so far
        for ranks, text in sorted(self.pieces, key=lambda piece: piece[0][0]):
            if ranks[0] > last:
                groups.append([])
            groups[-1].append((ranks, text))
            last = max(last, ranks[-1])
        return [group[0][1] if len(group) == 1 else _merged(group) for group in groups]

    def _rows(self, point: Row, case: SweptCase, outcome: CaseOutcome) -> list[Row]:
        lead = (*point, case.number, case.title)
        if isinstance(outcome, NotRun):
            return [(*lead, None, *blank_cells(self.program, outcome.status))]
        if outcome.result is None:
            return [(*lead, outcome.units.name, *blank_cells(self.program, "failed"))]
        return [(*lead, outcome.units.name, *row) for row in self.program.rows(outcome.result)]


def _merged(pieces: Iterable[_Piece]) -> str:
    lines: list[tuple[int, str]] = []
    for ranks, text in pieces:  # no cell holds a line end: titles are made printable
        lines += zip(ranks, text.split("\n")[:-1], strict=True)
    return "\n".join([*_by_rank(lines), ""])


def _by_rank(ranked: Iterable[tuple[int, Item]]) -> list[Item]:
    """Items of one rank stay in the order in which they were added."""
    return [item for _, item in sorted(ranked, key=itemgetter(0))]


def _failed_unless_finite(outcome: Attempt, rows: list[Row]) -> Attempt:
    try:
        plain_data(rows)
    except Impossible as error:
        return outcome._replace(result=None, notices=[Notice("failure", str(error))])
    return outcome
