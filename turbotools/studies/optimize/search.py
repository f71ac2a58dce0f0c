"""The search: a scan of the whole range, differential evolution, then ever shorter random steps.

Results step where the originals' loops stop, and whole regions have no solution. So no slope is
taken: points are only compared. Each variable is scaled to run from 0 to 1.
"""

import math
from collections.abc import Callable, Iterator, Sequence
from heapq import nsmallest
from itertools import compress, product

import numpy as np
from scipy.optimize import NonlinearConstraint, differential_evolution
from scipy.stats import qmc

from turbotools.solver.arrays.blocks import Array
from turbotools.studies.optimize.goal import NO_NUMBERS, Rank
from turbotools.studies.optimize.variables import Point, Variable

# The share of the runs that may have been made by the end of each step.
_SCAN, _EVOLUTION, _EACH_CHOICE = 0.25, 0.5, 0.85
_BEST_CHOICES = 3  # how many choices of options and row get an evolution of their own
_ROWS_KEPT = 5  # the best of each point; a case may have thousands
_MARGIN = 0.05  # a trial this far outside the range is put on the bound, so that bounds are tried
_APART = 0.01  # the least distance between the points from which an evolution starts
_GENERATIONS = 25  # the population is sized to allow about so many
_SMALLEST_POPULATION, _LARGEST_POPULATION = 8, 60  # fewer than 8 often stall
_NOT_RUN = Rank(NO_NUMBERS + 1)  # of a point for which no run is left
_FIRST_WIDTH, _LAST_WIDTH = 0.05, 2e-6  # how far the last step looks from the best point
_FASTEST_SHRINKING = 0.85  # of that distance, in one run for each variable


class PointSearch:
    """Seeks the best point in at most `runs` calls of `ranks_of`, which ranks the rows of one."""

    def __init__(
        self,
        variables: Sequence[Variable],
        ranks_of: Callable[[Point], Sequence[Rank]],
        runs: int,
        seed: int,
    ) -> None:
        self._variables, self._ranks_of, self._runs = variables, ranks_of, runs
        self._random = np.random.default_rng(seed)
        self._smooth = np.array([not variable.choices for variable in variables])
        self.ranks: dict[Point, Rank] = {}  # of every point that has been run: its best row's
        self._row_ranks: dict[Point, dict[int, Rank]] = {}

    def best(self, usual: Sequence[float | None]) -> Point:
        """Return the best point. `usual` has the deck's values, where they are in range.

        The point is no worse than the usual one, and keeps each usual value that does no harm.
        """
        start = tuple(value for value in usual if value is not None)
        if len(start) == len(usual):
            self._rank(start)
        sizes = [len(variable.choices) or math.inf for variable in self._variables]
        if math.prod(sizes) <= self._runs:
            self._scan(self._runs)
        else:
            self._scan(int(_SCAN * self._runs))
            self._evolve(self._ranked(), np.ones_like(self._smooth), self._left(_EVOLUTION))
            self._evolve_each_choice()
            self._zoom()
        best = self._ranked()[0]
        for index, value in enumerate(usual):
            point = best if value is None else (*best[:index], value, *best[index + 1 :])
            if self._rank(point) <= self.ranks[best]:
                best = point
        return best

    def _scan(self, count: int) -> None:
        for place in self._scan_places(count):
            self._rank(self._point(place))

    def _scan_places(self, count: int) -> Iterator[Sequence[float]]:
        """Yield a grid with every choice and the bounds or, if that is too large, a sample."""
        choices = math.prod(len(variable.choices) or 1 for variable in self._variables)
        smooth = int(self._smooth.sum())
        steps = int((count / choices) ** (1 / smooth) + 1e-9) if smooth else 0
        if choices > count or (smooth and steps < 3):
            yield from qmc.LatinHypercube(len(self._variables), seed=self._random).random(count)
            return
        yield from product(
            *(
                list(map(each.fraction_of, each.choices)) or np.linspace(0, 1, steps).tolist()
                for each in self._variables
            )
        )

    def _evolve_each_choice(self) -> None:
        """An evolution soon settles on one choice of options and row; give the next best theirs."""
        if not self._smooth.any():
            return
        by_choice: dict[tuple[Point, int], list[tuple[Rank, Point]]] = {}
        for point, ranks in self._row_ranks.items():
            options = tuple(compress(point, ~self._smooth))
            for row, rank in ranks.items():
                by_choice.setdefault((options, row), []).append((rank, point))
        # Choices whose best is the very same, such as the stages of one turbine, count once.
        by_best = {min(found)[0]: choice for choice, found in by_choice.items()}
        choices = [by_best[rank] for rank in sorted(by_best)[:_BEST_CHOICES]]
        runs = self._left(_EACH_CHOICE) // len(choices)
        for options, row in choices:
            points = [point for _, point in sorted(by_choice[options, row])]
            self._evolve(points, self._smooth, runs, row)

    def _evolve(
        self, ranked: Sequence[Point], free: Array, runs: int, row: int | None = None
    ) -> None:
        """Evolve the `free` variables, from the best of these points and some random ones.

        A point is judged by this `row`, or else by its best.
        """
        count = int(free.sum())
        size = min(max(runs // _GENERATIONS, _SMALLEST_POPULATION), _LARGEST_POPULATION * count)
        population = self._random.random((size, count))
        known = self._apart(ranked, size * 2 // 3)[:, free]
        population[: len(known)] = known
        fixed = self._place(ranked[0])

        def rank_at(values: Array) -> Rank:
            place = fixed.copy()
            place[free] = values
            point = self._point(place)
            best = self._rank(point)
            return best if row is None else self._row_ranks.get(point, {}).get(row, _NOT_RUN)

        def shortfall(values: Array) -> float:
            grade, excess, _ = rank_at(values)
            return grade + math.atan(excess) / math.pi  # a grade outweighs any excess

        differential_evolution(
            lambda values: rank_at(values).cost,
            [(-_MARGIN, 1 + _MARGIN)] * count,
            constraints=NonlinearConstraint(shortfall, -np.inf, 0),
            strategy="randtobest1bin",
            recombination=0.9,  # high, to follow a limit that lies across the axes
            init=population,
            maxiter=max(runs // size - 1, 0),
            tol=0,
            polish=False,
            seed=self._random,
        )

    def _apart(self, ranked: Sequence[Point], count: int) -> Array:
        """Return the places of the best points, less any that is close to a better one.

        An evolution moves by the differences between its points, so it stalls if they are close.
        """
        places = self._place(ranked[0])[np.newaxis]
        for place in map(self._place, ranked):
            if len(places) == count:
                break
            if np.abs(places - place).max(axis=1).min() > _APART:
                places = np.vstack([places, place])
        return places

    def _zoom(self) -> None:
        """Try points ever nearer to the best, to find the top of its step."""
        sizes = np.array([len(variable.choices) or math.inf for variable in self._variables])
        best = self._ranked()[0]
        runs = self._left(1) - len(sizes)  # `best` ends with a run for each variable
        if runs < 1:
            return
        last_width = max(_LAST_WIDTH, _FIRST_WIDTH * _FASTEST_SHRINKING ** (runs / len(sizes)))
        for width in np.geomspace(_FIRST_WIDTH, last_width, runs):
            widths = np.maximum(width, 0.55 / sizes)  # now and then, a neighbouring choice
            # Some variables stay as they are: a bound that has been reached is then kept.
            moved = self._random.random(len(sizes)) < 0.7
            moved[self._random.integers(len(sizes))] = True
            step = self._random.uniform(-widths, widths) * moved
            point = self._point(self._place(best) + step)
            if self._rank(point) < self.ranks[best]:
                best = point

    def _rank(self, point: Point) -> Rank:
        if point not in self.ranks:
            if len(self.ranks) >= self._runs:
                return _NOT_RUN
            ranks = self._ranks_of(point)
            rows = nsmallest(_ROWS_KEPT, range(len(ranks)), key=ranks.__getitem__)
            self.ranks[point] = ranks[rows[0]]
            self._row_ranks[point] = {row: ranks[row] for row in rows}
        return self.ranks[point]

    def _point(self, place: "Sequence[float] | Array") -> Point:
        pairs = zip(self._variables, place, strict=True)
        return tuple(variable.value_at(float(fraction)) for variable, fraction in pairs)

    def _place(self, point: Point) -> Array:
        pairs = zip(self._variables, point, strict=True)
        return np.array([variable.fraction_of(value) for variable, value in pairs])

    def _ranked(self) -> list[Point]:
        return sorted(self.ranks, key=self.ranks.__getitem__)

    def _left(self, share: float) -> int:
        return max(int(share * self._runs) - len(self.ranks), 0)
