"""How far off a map is where a cycle code reads it linearly, estimated from its own curvature.

At the centre of a cell, the error is the straight line less a parabola through three neighbouring
points, added up over the two axes. Flow and efficiency rise steeply from a ratio of 1, so the
parabola along a speed line is drawn against log(ratio - 1), where they bend less.
"""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import groupby, pairwise
from typing import NamedTuple

from turbotools.solver.interpolation import parabola_weights, weighted
from turbotools.studies.maps.turbine_map import MapGrid, Plane

_CLOSE = 0.5  # points of efficiency, and percent of flow
_FEWEST = 3  # points on an axis, for a parabola
_LINEARLY = "read linearly between its points"


class CellError(NamedTuple):
    """The largest errors between two neighbouring ratios, at any speed."""

    low: float
    high: float
    flow_percent: float
    efficiency_points: float

    @property
    def is_close(self) -> bool:
        return max(self.flow_percent, self.efficiency_points) <= _CLOSE


def cell_errors(planes: Sequence[Plane]) -> list[CellError]:
    """Return the errors by ratio. Empty if the map has a gap, or too few points to tell."""
    grid = planes[0].grid
    if min(grid.shape) < _FEWEST or not all(p.figures for each in planes for p in each.points):
        return []
    flows = _worst(grid, (plane.mass_flows for plane in planes), relative=True)
    efficiencies = _worst(grid, (plane.efficiencies for plane in planes), relative=False)
    cells = zip(pairwise(grid.ratios[0]), flows, efficiencies, strict=True)
    return [CellError(*ends, 100 * flow, 100 * efficiency) for ends, flow, efficiency in cells]


def linear_reading(planes: Sequence[Plane]) -> str:
    """Return the sentence of a map file on its errors between points."""
    cells = cell_errors(planes)
    text = _in_words(cells) if cells else "the map has too few points to estimate its error"
    return f"Interpolation: {_LINEARLY}, {text}."


def too_coarse(planes: Sequence[Plane], speeds: str, ratios: str) -> list[str]:
    """Return a warning, unless the errors are small everywhere. It names these two options."""
    cells = cell_errors(planes)
    if all(cell.is_close for cell in cells):
        return []
    return [f"{_LINEARLY}, {_in_words(cells)}. For less, give closer {ratios} or {speeds}"]


def _in_words(cells: Sequence[CellError]) -> str:
    flow = max(cell.flow_percent for cell in cells)
    efficiency = max(cell.efficiency_points for cell in cells)
    text = f"the map is off by up to about {efficiency:.1f} points of efficiency"
    text += f" and {flow:.1f} % of flow"
    runs = [list(run) for close, run in groupby(cells, lambda cell: cell.is_close) if close]
    best = max(runs, key=len, default=[])
    if 0 < len(best) < len(cells):
        text += f"; both are within about {_CLOSE} from ratio {best[0].low:g} to {best[-1].high:g}"
    return text


def _worst(grid: MapGrid, tables: Iterable[list[list[float]]], relative: bool) -> list[float]:
    """Return the largest error of any of these tables, for each pair of neighbouring ratios."""
    worst = [0.0] * (grid.shape[1] - 1)
    for table in tables:
        along = [list(_errors(grid.ratios[0], line, lambda x: math.log(x - 1))) for line in table]
        across = [list(_errors(grid.speeds, each, float)) for each in zip(*table, strict=True)]
        for i in range(len(table) - 1):
            for j in range(len(worst)):
                error = (along[i][j] + along[i + 1][j] + across[j][i] + across[j + 1][i]) / 2
                size = (table[i][j] + table[i + 1][j + 1]) / 2 if relative else 1
                worst[j] = max(worst[j], abs(error) / size)
    return worst


def _errors(
    axis: Sequence[float], values: Sequence[float], scale: Callable[[float], float]
) -> Iterator[float]:
    """Yield the straight line less the parabola, halfway between each pair of points."""
    for index in range(len(axis) - 1):
        first = min(index, len(axis) - _FEWEST)
        three = slice(first, first + _FEWEST)
        halfway = scale((axis[index] + axis[index + 1]) / 2)
        weights = parabola_weights([scale(each) for each in axis[three]], halfway)
        yield (values[index] + values[index + 1]) / 2 - weighted(weights, values[three])
