"""The least-squares search for a program's two unknowns.

One percent of flow weighs as much as one point of efficiency, and every figure given counts once.
"""

from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, Any, NamedTuple

from turbotools.off_design import KnownPoint, Unknown
from turbotools.studies.match.points import predict
from turbotools.studies.match.wild_points import Errors
from turbotools.studies.off_design import Turbine

if TYPE_CHECKING:  # slow to load, and a program's own search needs none
    from numpy.typing import NDArray

MOST_STEPS = 40  # each takes up to three passes over the points

_NO_FIGURE = 100.0  # the error that stands for a figure that the program does not give
_OFFSET = 100.0  # where the search starts; see `Search`
_SLOPE_STEP = 1e-4  # of an unknown's scale; well above the noise of the programs' searches
_TOLERANCE = 1e-5  # of an unknown's scale, and of the sum of squares


class Solution(NamedTuple):
    """Where a search ended."""

    values: tuple[float, float]
    settled: bool
    errors: Errors


class Search(NamedTuple):
    """A turbine's unknowns, and the points that they are to give.

    The search sees each free unknown as 100 + (value - start) / scale. So all are of one size, and
    none comes near 0, where scipy's relative step for the slopes would vanish.
    """

    turbine: Turbine
    points: Sequence[KnownPoint]
    unknowns: Sequence[Unknown]
    on_pass: Callable[[], object]

    @property
    def free(self) -> tuple[bool, bool]:
        """Which unknowns are solved for. The second needs a flow, the first any other figure."""
        measures = {measure for _, measure in self._figures()}
        return bool(measures - {0}), 0 in measures

    def solve(self) -> Solution:
        """Return the values with the least sum of squared errors."""
        from scipy.optimize import least_squares

        varied = self._varied()
        bounds = [[_position(u, u.bounds[end]) for u in varied] for end in (0, 1)]
        found = least_squares(
            self._residuals,
            [_OFFSET] * len(varied),
            bounds=bounds,
            diff_step=_SLOPE_STEP / _OFFSET,
            xtol=_TOLERANCE / _OFFSET,
            ftol=_TOLERANCE,
            max_nfev=MOST_STEPS,
        )
        return Solution(self._values(found.x), found.status > 0, self._errors(found.fun, found.jac))

    def errors_at(self, values: tuple[float, float]) -> Errors:
        """Return the errors with these values of the unknowns, and their slopes."""
        import numpy as np

        varied = self._varied()
        here = [_position(u, v) for u, v in zip(self.unknowns, values, strict=True) if u in varied]
        residuals, slopes = np.array(self._residuals(here)), []
        for index, unknown in enumerate(varied):
            moved = list(here)
            at_top = here[index] + _SLOPE_STEP > _position(unknown, unknown.bounds[1])
            step = -_SLOPE_STEP if at_top else _SLOPE_STEP
            moved[index] += step
            slopes.append((self._residuals(moved) - residuals) / step)
        return self._errors(residuals, np.column_stack(slopes))

    def turbine_with(
        self, values: tuple[float, float], written: Callable[[float], float] = float
    ) -> Turbine:
        """Return the turbine with these values of the unknowns."""
        turbine = self.turbine
        return turbine._replace(case=turbine.program.with_unknowns(turbine.case, *values, written))

    def _figures(self) -> list[tuple[int, int]]:
        """Return the positions of the point and of the measure, for each figure that is given."""
        return [
            (index, measure)
            for index, point in enumerate(self.points)
            for measure, figure in enumerate(point.figures)
            if figure is not None
        ]

    def _varied(self) -> list[Unknown]:
        return [unknown for unknown, free in zip(self.unknowns, self.free, strict=True) if free]

    def _values(self, position: Sequence[float]) -> tuple[float, float]:
        moved = {
            u: u.start + (float(x) - _OFFSET) * u.scale
            for u, x in zip(self._varied(), position, strict=True)
        }
        first, second = (moved.get(unknown, unknown.in_deck) for unknown in self.unknowns)
        return first, second

    def _residuals(self, position: Sequence[float]) -> list[float]:
        self.on_pass()
        found = predict(self.turbine_with(self._values(position)), self.points)
        errors = (found[index].errors[measure] for index, measure in self._figures())
        return [_NO_FIGURE if error is None else error for error in errors]

    def _errors(self, residuals: "NDArray[Any]", slopes: "NDArray[Any]") -> Errors:
        """Leave out the figures that the program does not give: they have their own warning."""
        import numpy as np

        given = residuals != _NO_FIGURE
        points, measures = np.array(self._figures())[given].T
        speeds = np.array([point.rpm for point in self.points])[points]
        return Errors(residuals[given], slopes[given], points, measures, speeds)


def _position(unknown: Unknown, value: float) -> float:
    return _OFFSET + (value - unknown.start) / unknown.scale
