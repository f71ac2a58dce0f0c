"""A whole search, and what it found."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from turbotools.studies.optimize.goal import ALLOWED, Rank
from turbotools.studies.optimize.problem import NOTHING_IN_DOUBT, Point, Problem, Trial


class Optimum(NamedTuple):
    """The best point or, if none is allowed, the nearest."""

    point: Point
    trial: Trial
    of_deck: Trial
    runs: int
    passed_over: str  # the warning of the best row that would have been better without it

    @property
    def allowed(self) -> bool:
        """Whether the point meets the constraints, with status ok and no warning."""
        return self.trial.rank.grade == ALLOWED


def probes(problem: Problem) -> list[Point]:
    """Return the points with every variable in the middle, at its lowest and at its highest."""
    return [tuple(each.value_at(at) for each in problem.variables) for at in (0.5, 0, 1)]


def find_optimum(
    problem: Problem, runs: int, seed: int = 0, after_run: Callable[[], object] = lambda: None
) -> Optimum:
    """Search in at most so many runs. Raises `DeckError` if every point is refused."""
    from turbotools.studies.optimize.search import Search  # scipy is slow to import

    best_in_doubt = NOTHING_IN_DOUBT

    def ranks_of(point: Point) -> Sequence[Rank]:
        nonlocal best_in_doubt
        trial = problem.trial(point)
        best_in_doubt = min(best_in_doubt, trial.best_in_doubt)
        after_run()
        # Of two points with no numbers, one that ran says more than one that was refused.
        return trial.row_ranks or [trial.rank._replace(excess=1.0 if trial.refusal else 0.0)]

    pairs = zip(problem.variables, problem.deck_values(), strict=True)
    usual = [value if value is not None and each.takes(value) else None for each, value in pairs]
    search = Search(problem.variables, ranks_of, runs, seed)
    point = search.best(usual)
    trial = problem.trial(point)
    if trial.refusal:
        raise trial.refusal
    cost, warning = best_in_doubt
    passed_over = warning if cost < trial.rank.cost else ""
    return Optimum(point, trial, problem.deck_trial(), len(search.ranks), passed_over)
