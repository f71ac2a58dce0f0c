"""One case of a deck, run at given values of the varied inputs and judged by its best row."""

import math
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from turbotools.deck.errors import DeckError, Message, distinct, ignore
from turbotools.deck.overrides import Override, overridden, setting_warnings
from turbotools.deck.values import DataSet
from turbotools.fluids.result import own_warning
from turbotools.program import AnyProgram
from turbotools.runner import attempt, build_case
from turbotools.studies.chosen_case import read_settings
from turbotools.studies.chosen_run import ChosenRun
from turbotools.studies.optimize.goal import ALLOWED, NO_NUMBERS, WARNED, Goal, Rank, Row
from turbotools.studies.optimize.variables import Point, Variable
from turbotools.studies.vary import cases_at, replaced_settings, with_value

FEWEST_RUNS, MOST_RUNS = 20, 1_000_000
_NONE_WARNED = (math.inf, "")


class Trial(NamedTuple):
    """What came of one run: its best row, or the `cause` that it has none."""

    rank: Rank
    row: Row
    row_number: int = 0
    row_count: int = 0
    cause: str = ""
    refusal: DeckError | None = None
    row_ranks: Sequence[Rank] = ()
    best_warned: tuple[float, str] = _NONE_WARNED  # its cost and its warning
    result: Any = None


class BestPoint(NamedTuple):
    """What a search found: the best point or, if none is allowed, the nearest."""

    point: Point
    trial: Trial
    of_deck: Trial
    runs: int
    passed_over: str  # the warning of the best row that would have been better without it

    @property
    def allowed(self) -> bool:
        """Whether the point meets the constraints, with status ok and no warning."""
        return self.trial.rank.grade == ALLOWED


class Problem:
    """The last of `cases`, with the variables and the goal. Raises `InputError`."""

    def __init__(
        self,
        program: AnyProgram,
        cases: Sequence[DataSet],
        variables: Sequence[Variable],
        goal: Goal,
        settings: Sequence[Override] = (),
        corrected: bool = False,
        replaced: str = "a --set",  # what a warning calls a setting that a variable replaces
        run: ChosenRun | None = None,
    ) -> None:
        self.program, self.goal, self.run = program, goal, run or ChosenRun(program)
        self.variables = [each._replace(first=self.run.for_kept(each.first)) for each in variables]
        settings = list(map(self.run.for_kept, settings))
        self.rules, self._corrected, self._replaced = program.search_rules, corrected, replaced
        self.usual_runs = min(self.rules.runs * len(variables), MOST_RUNS)
        # The points with every variable in the middle, at its lowest and at its highest.
        self.probes = [tuple(each.value_at(at) for each in variables) for at in (0.5, 0, 1)]
        self._settings = [*read_settings(program, self.rules.settings, ignore), *settings]
        self.number, self._as_read = len(cases), self.run.kept(cases[-1])
        self._cards = overridden(self._as_read, self._settings)
        self._previous = None  # the result from which the case may take something
        for earlier in cases[:-1] if program.model_after else ():
            case = self._build(overridden(earlier, self._settings))
            self._previous = attempt(program, 0, "", case, self._previous).result

    def search(self, runs: int, seed: int, after_run: Callable[[], object]) -> BestPoint:
        """Search in at most so many runs. Raises `DeckError` if every point is refused."""
        from turbotools.studies.optimize.search import PointSearch  # scipy is slow to import

        best_warned = _NONE_WARNED

        def ranks_of(point: Point) -> Sequence[Rank]:
            nonlocal best_warned
            trial = self._trial(point)
            best_warned = min(best_warned, trial.best_warned)
            after_run()
            # Of two points with no numbers, one that ran says more than one that was refused.
            return trial.row_ranks or [trial.rank._replace(excess=1.0 if trial.refusal else 0.0)]

        in_deck = self._deck_values()
        pairs = zip(self.variables, in_deck, strict=True)
        search = PointSearch(self.variables, ranks_of, runs, seed)
        point = search.best([v if v is not None and each.takes(v) else None for each, v in pairs])
        trial = self._trial(point)
        if trial.refusal:
            raise trial.refusal
        cost, warning = best_warned
        of_deck = self._run(self._cards, in_deck)
        passed_over = warning if cost < trial.rank.cost else ""
        return BestPoint(point, trial, of_deck, len(search.ranks), passed_over)

    def settings(self, point: Point) -> list[Override]:
        """Return the `--set`s that give the variables these values."""
        return [with_value(each.first, v) for each, v in zip(self.variables, point, strict=True)]

    def settings_of_whole_case(self, point: Point) -> list[Override]:
        """Return the same for the case with all its runs."""
        return list(map(self.run.for_whole, self.settings(point)))

    def case_at(self, point: Point) -> Any:
        """Return the case at a point that is not refused."""
        return self._build(overridden(self._cards, self.settings(point)))

    def warnings(self, points: Sequence[Point]) -> list[Message]:
        """Return the warnings about the settings, and about the input at these points."""
        varied = [variable.first for variable in self.variables]
        found = setting_warnings(self._as_read, self._settings)
        found += setting_warnings(self._cards, varied)
        found += replaced_settings(varied, self._settings, f"this replaces {self._replaced}")
        settings = map(self.settings, points)
        for cards, case in cases_at(self.program, self._cards, settings, self._corrected):
            found += self.program.input_warnings(cards, case)
            found += self.run.design_point_warning(cards, case)
        return distinct(found)

    def _trial(self, point: Point) -> Trial:
        """Run the case at one point."""
        return self._run(overridden(self._cards, self.settings(point)), point)

    def _deck_values(self) -> list[float | None]:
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

    def _build(self, cards: DataSet) -> Any:
        return build_case(self.program, cards, self._corrected)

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
        # A search seldom changes what is said of a fluid, so that alone rules no row out.
        own = (row | {"warning": own_warning(tried.result, row["warning"])} for row in rows)
        ranks = list(map(self.goal.rank, own))
        best = ranks.index(min(ranks))
        warned = (
            (rank.cost, row["warning"])
            for rank, row in zip(ranks, rows, strict=True)
            if rank.grade == WARNED and not rank.excess
        )
        return Trial(
            rank=ranks[best],
            row=rows[best],
            row_number=best + 1,
            row_count=len(rows),
            cause=self._cause(rows[best], ranks[best]),
            row_ranks=ranks,
            best_warned=min(warned, default=_NONE_WARNED),
            result=tried.result,
        )

    def _cause(self, row: Row, rank: Rank) -> str:
        if row["status"] != "ok":
            return f"its status is {row['status']}"
        if rank.grade == NO_NUMBERS:
            empty = [column for column in self.goal.columns if row[column] is None]
            return f"it has no value of {', '.join(empty or self.goal.columns)}"
        return str(row["warning"]) if rank.grade == WARNED else ""


def _sharing_status(rows: list[dict[str, Any]], column: str) -> list[dict[str, Any]]:
    """Give a row's trouble to the other rows of its machine, such as the other stages.

    Otherwise the first stage of a turbine that is choked further on would count as a result.
    """
    troubles = {row[column]: row["status"] for row in rows if column and row["status"] != "ok"}
    if not troubles:
        return rows
    return [{**row, "status": troubles.get(row[column], "ok")} for row in rows]
