"""Choosing the pressure ratios of a map when the user gives none."""

import math
from collections.abc import Sequence

from turbotools.off_design import PointAnswer
from turbotools.solver.errors import Impossible
from turbotools.studies.maps.turbine_map import DESIGN_SPEED, MapGrid, MappedTurbine

MOST_RATIOS = 20

_OUT_OF_REACH = 1e6  # a pressure ratio
_CUT_SHORT = 2 / 3  # a grid is cut short if it covers less than this share of the design line
_LEAST_BELOW_DESIGN = 2  # ratios of the grid
_ROUND_STEPS = [digit * 10**power for power in range(8) for digit in (1, 2, 5)]  # in hundredths
_NO_RANGE = "there is no range of pressure ratios that all these speeds reach"


def common_ratios(
    turbine: MappedTurbine,
    speeds: Sequence[float],
    static: bool,
    design_ratio: float | None,
    hold: bool,
) -> tuple[list[float], str]:
    """Return round, evenly spaced ratios at which the turbine gives power at all these speeds.

    One more ratio is added if the design ratio needs it. If one line ends far below the design
    line, the text returned says so; or, with `hold`, the ratios go on to the design line's end.
    """
    reach = dict(zip(speeds, _highest_ratios(turbine, speeds, static), strict=True))
    shortest = min(speeds, key=lambda speed: reach[speed])
    highest = reach[shortest]
    design_reach = reach[min(speeds, key=lambda speed: abs(speed - DESIGN_SPEED))]
    misses_design = design_ratio is not None and highest <= design_ratio < design_reach
    cut_short = misses_design or highest - 1 < _CUT_SHORT * (design_reach - 1)
    top = _top_of_grid(design_reach if cut_short and hold else highest, design_ratio)
    ratios = _from_first_with_power(turbine, speeds, static, _round_ratios(top))
    if design_ratio is not None and ratios[-1] <= design_ratio < _rounded_down(top):
        ratios.append(_rounded_down(top))
    if cut_short and top == highest:
        return ratios, (
            f"the line at {shortest:g} % speed reaches only {highest:.4g}, which cuts the grid"
            f" short of the design line's {design_reach:.4g}"
        )
    return ratios, ""


def own_ratios(
    turbine: MappedTurbine, speeds: Sequence[float], design_ratio: float | None
) -> list[list[float]]:
    """Return evenly spaced total-to-total ratios for each speed, up to the end of its own line."""
    lines = []
    for speed, highest in zip(speeds, _highest_ratios(turbine, speeds, False), strict=True):
        top = _top_of_grid(highest, design_ratio)
        low = _from_first_with_power(turbine, [speed], False, _round_ratios(top))[0]
        step = (_rounded_down(top) - low) / MOST_RATIOS
        lines.append([low + step * index for index in range(MOST_RATIOS + 1)])
    return lines


def _top_of_grid(highest: float, design_ratio: float | None) -> float:
    """Return the top of a grid: `highest`, unless too few ratios would lie below the design's.

    A lightly loaded turbine chokes far above its design ratio, so steps that span its whole line
    would start near or above that ratio. Its grid has smaller steps, and so it ends sooner.
    """
    if design_ratio is None:
        return highest
    fine = (step for step in _ROUND_STEPS if 1 + _LEAST_BELOW_DESIGN * step / 100 < design_ratio)
    return min(highest, 1 + MOST_RATIOS * max(fine, default=_ROUND_STEPS[0]) / 100)


def _answers(
    turbine: MappedTurbine, speeds: Sequence[float], ratio: float, static: bool
) -> list[PointAnswer]:
    """Solve one trial ratio at each speed. Warnings are dropped: the map's points give theirs."""
    return list(turbine.solve(MapGrid(speeds, [[ratio]] * len(speeds), static)))


def _highest_ratios(turbine: MappedTurbine, speeds: Sequence[float], static: bool) -> list[float]:
    ends = _answers(turbine, speeds, _OUT_OF_REACH, static)
    return [end.point.ratio(static) if end.point else 1 for end in ends]


def _from_first_with_power(
    turbine: MappedTurbine, speeds: Sequence[float], static: bool, ratios: list[float]
) -> list[float]:
    for index, ratio in enumerate(ratios[:-1]):
        if all(found.status == "ok" for found in _answers(turbine, speeds, ratio, static)):
            return ratios[index:]
    raise Impossible(_NO_RANGE)


def _round_ratios(highest: float) -> list[float]:
    """Return the multiples, above 1, of the smallest round step that needs few enough."""
    step = next(size for size in _ROUND_STEPS if 100 * (highest - 1) <= MOST_RATIOS * size)
    return [n * step / 100 for n in range(100 // step + 1, math.ceil(100 * highest / step))]


def _rounded_down(highest: float) -> float:
    """Return a ratio of three decimals that is safely below the end of a line."""
    return (math.ceil(1000 * highest - 0.1) - 1) / 1000
