"""Figures 4 to 9 of R&M 2974, and figures 6 and 14 of Kacker and Okapuu (`ko_`), as tables.

An AI model read the tables from scans of the figures; docs/explanation/ainley.md gives their
accuracy. In each file `drawn` is 0 where a curve was continued beyond its ink to fill the grid.
"""

import os
from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

from turbotools.solver.interpolation import extrapolate, interpolate


class Curve(NamedTuple):
    """One curve, read along straight lines between its points."""

    xs: tuple[float, ...]
    ys: tuple[float, ...]
    drawn: tuple[float, ...]

    def held(self, x: float) -> float:
        """Return the value at x, holding the end values beyond the ends."""
        return interpolate(self.xs, self.ys, x)

    def continued(self, x: float) -> float:
        """Return the value at x, continuing the end segments beyond the ends."""
        return extrapolate(self.xs, self.ys, x)

    def covers(self, x: float) -> bool:
        """Tell whether the figure draws the curve at x."""
        return self.xs[0] <= x <= self.xs[-1] and all(self.drawn[_around(self.xs, x)])


class Family(NamedTuple):
    """A curve for each of several outlet angles. Beyond the first or last, that curve serves."""

    angles: tuple[float, ...]
    curves: tuple[Curve, ...]

    def continued(self, angle_deg: float, x: float) -> float:
        """Return the value at x, continuing each curve's end segments."""
        near = _around(self.angles, angle_deg)
        values = [curve.continued(x) for curve in self.curves[near]]
        return interpolate(self.angles[near], values, angle_deg)

    def covers(self, angle_deg: float, x: float) -> bool:
        """Tell whether the figure draws the curves on both sides of this point."""
        near = self.curves[_around(self.angles, angle_deg)]
        return self.angles[0] <= angle_deg <= self.angles[-1] and all(c.covers(x) for c in near)


@cache
def curve(name: str) -> Curve:
    """Return the chart whose columns are x, y and `drawn`."""
    return Curve(*zip(*_table(name), strict=True))


@cache
def family(name: str) -> Family:
    """Return the chart whose columns are the outlet angle, x, y and `drawn`."""
    points: dict[float, list[list[float]]] = {}
    for angle, *point in _table(name):
        points.setdefault(angle, []).append(point)
    angles = tuple(sorted(points))
    return Family(angles, tuple(Curve(*zip(*points[angle], strict=True)) for angle in angles))


def _table(name: str) -> list[list[float]]:
    with open(os.path.join(os.path.dirname(__file__), f"{name}.csv"), encoding="ascii") as stream:
        return [list(map(float, line.split(","))) for line in stream.readlines()[1:]]


def _around(xs: Sequence[float], x: float) -> slice:
    """Return the entries that a reading at x rests on: the one at x, or those on either side."""
    return slice(max(bisect_right(xs, x) - 1, 0), bisect_left(xs, x) + 1)
