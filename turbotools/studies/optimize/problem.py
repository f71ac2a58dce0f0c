"""One case of a deck, run at given values of the varied inputs and judged by its best row."""

import math
from collections.abc import Sequence
from contextlib import suppress
from typing import Any, NamedTuple

from turbotools.deck.errors import DeckError, Message, Warn, distinct
from turbotools.deck.overrides import Override, overridden, parse_override, partial_settings
from turbotools.deck.values import DataSet
from turbotools.program import AnyProgram
from turbotools.runner import attempt, build_case
from turbotools.studies.optimize.goal import IN_DOUBT, NO_NUMBERS, Rank, Row, parse_goal
from turbotools.studies.optimize.variables import parse_variables
from turbotools.studies.sweep.grid import overlap

Point = tuple[float, ...]  # a value for each variable
NOTHING_IN_DOUBT = (math.inf, "")


class Request(NamedTuple):
    """A search as the user gave it."""

    varied: Sequence[str]
    column: str
    maximize: bool
    limits: Sequence[str] = ()
    settings: Sequence[str] = ()
    corrected: bool = False


class Trial(NamedTuple):
    """What came of one run: its best row, or the `cause` that it has none."""

    rank: Rank
    row: Row
    row_number: int = 0
    row_count: int = 0
    cause: str = ""
    refusal: DeckError | None = None
    row_ranks: Sequence[Rank] = ()
    best_in_doubt: tuple[float, str] = NOTHING_IN_DOUBT  # its cost and its warning


class Problem:
    """The last of `cases`, with the variables and the goal. Raises `InputError`."""

    def __init__(
        self, program: AnyProgram, cases: Sequence[DataSet], request: Request, warn: Warn
    ) -> None:
        self.program, self.request = program, request
        self.rules = program.search_rules
        self.variables = parse_variables(request.varied, program.groups, warn)
        known = [*(variable.label for variable in self.variables), *program.columns]
        self.goal = parse_goal(request.column, request.maximize, request.limits, known)
        texts = (*self.rules.settings, *request.settings)
        self._settings = [parse_override(text, program.groups, "--set", warn) for text in texts]
        self.number, self._as_read = len(cases), cases[-1]
        self._cards = overridden(cases[-1], self._settings)
        self._previous = None  # the result from which the case may take something
        for earlier in cases[:-1] if program.model_after else ():
            case = self._build(overridden(earlier, self._settings))
            self._previous = attempt(program, 0, "", case, self._previous).result

    def settings(self, point: Point) -> list[Override]:
        """Return the `--set`s that give the variables these values."""
        return [each.setting(value) for each, value in zip(self.variables, point, strict=True)]

    def trial(self, point: Point) -> Trial:
        """Run the case at one point."""
        return self._run(overridden(self._cards, self.settings(point)), point)

    def deck_values(self) -> list[float | None]:
        """Return the deck's value of each variable, or None where it has none or several."""
        found = []
        for variable in self.variables:
            name = variable.first.assignment.item.name
            offsets = variable.first.assignment.numbers
            whole_list = variable.first.assignment.item.open_list and variable.first.whole_array
            changed = overridden(self._cards, [variable.first]).groups
            held = [
                old.elements(name)
                for old, new in zip(self._cards.groups, changed, strict=True)
                if new is not old
            ]
            values = {each.get(at) for each in held for at in (each if whole_list else offsets)}
            found.append(values.pop() if len(values) == 1 else None)
        return found

    def deck_trial(self) -> Trial:
        """Run the case with the deck's own values."""
        return self._run(self._cards, self.deck_values())

    def unit_of(self, column: str, point: Point) -> str:
        """Return the unit of a column or a variable, at a point that is not refused."""
        quantities = {each.label: each.first.assignment.item.quantity for each in self.variables}
        case = self._build(overridden(self._cards, self.settings(point)))
        return self.program.units(case).of({**self.program.columns, **quantities}[column])

    def doubts(self, points: Sequence[Point]) -> list[Message]:
        """Return the warnings about the settings, and about the input at these points."""
        found = partial_settings(self._as_read, self._settings)
        found += partial_settings(self._cards, [variable.first for variable in self.variables])
        found += [
            Message(variable.first.assignment.place, "this replaces a --set")
            for variable in self.variables
            for setting in self._settings
            if len(setting.assignment.numbers) == 1 and overlap(setting, variable.first)
        ]
        for point in points:
            cards = overridden(self._cards, self.settings(point))
            with suppress(DeckError):
                found += self.program.input_warnings(cards, self._build(cards))
        return distinct(found)

    def caution(self, point: Point, row: Row) -> str:
        """Return the program's warning about the row that was chosen at a point, or ""."""
        if self.rules.caution is None:
            return ""
        return self.rules.caution(self._build(overridden(self._cards, self.settings(point))), row)

    def _build(self, cards: DataSet) -> Any:
        return build_case(self.program, cards, self.request.corrected)

    def _run(self, cards: DataSet, values: Sequence[float | None]) -> Trial:
        inputs = {each.label: value for each, value in zip(self.variables, values, strict=True)}
        try:
            case = self._build(cards)
        except DeckError as refusal:
            return Trial(Rank(NO_NUMBERS), inputs, cause=refusal.cause, refusal=refusal)
        tried = attempt(self.program, self.number, cards.title, case, self._previous)
        cells = () if tried.result is None else self.program.rows(tried.result)
        rows = [{**inputs, **dict(zip(self.program.columns, row, strict=True))} for row in cells]
        if not rows:
            cause = tried.notices[0].text if tried.notices else "the case has no rows"
            return Trial(Rank(NO_NUMBERS), inputs, cause=cause)
        rows = _sharing_status(rows, self.rules.together)
        ranks = list(map(self.goal.rank, rows))
        best = ranks.index(min(ranks))
        in_doubt = (
            (rank.cost, row["warning"])
            for rank, row in zip(ranks, rows, strict=True)
            if rank.grade == IN_DOUBT and not rank.excess
        )
        return Trial(
            rank=ranks[best],
            row=rows[best],
            row_number=best + 1,
            row_count=len(rows),
            cause=self._cause(rows[best], ranks[best]),
            row_ranks=ranks,
            best_in_doubt=min(in_doubt, default=NOTHING_IN_DOUBT),
        )

    def _cause(self, row: Row, rank: Rank) -> str:
        if row["status"] != "ok":
            return f"its status is {row['status']}"
        if rank.grade == NO_NUMBERS:
            empty = [column for column in self.goal.columns if row[column] is None]
            return f"it has no value of {', '.join(empty or self.goal.columns)}"
        return str(row["warning"])


def _sharing_status(rows: list[dict[str, Any]], column: str) -> list[dict[str, Any]]:
    """Give a row's trouble to the other rows of its machine, such as the other stages."""
    troubles = {row[column]: row["status"] for row in rows if column and row["status"] != "ok"}
    if not troubles:
        return rows
    return [{**row, "status": troubles.get(row[column], "ok")} for row in rows]
