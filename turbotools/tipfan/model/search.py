"""The search for the exit Mach number of least flow, under the limit on the nozzle's angle."""

from collections.abc import Callable
from typing import NamedTuple

from turbotools.solver.interpolation import along_line
from turbotools.tipfan.model.constants import ANGLE_LIMIT_DEG
from turbotools.tipfan.result import Point, Scan


class _Trial(NamedTuple):
    mach: float
    flow: float
    angle_deg: float
    point: Point


def search_least_flow(
    scan: Scan, run: Callable[[float, bool], Point], leftover_angle_deg: float
) -> Scan:
    """Return a scan with its best point. `run(mach, printed)` works out one more.

    Points that failed are left out. If no turbine is designed, the original tests the angle that
    an earlier case left in memory, `leftover_angle_deg`.
    """
    listed = _trials(scan.points, leftover_angle_deg)
    if not listed:
        return scan._replace(selection="least_flow", chosen=scan.points[0])
    least = min(range(len(listed)), key=lambda index: listed[index].flow)
    refinements = tuple(run(mach, False) for mach in _thirds(listed, least))
    scan = scan._replace(refinements=refinements)
    best = min([*_trials(refinements, leftover_angle_deg), listed[least]], key=lambda t: t.flow)
    if best.angle_deg <= ANGLE_LIMIT_DEG:
        return scan._replace(selection="least_flow", chosen=run(best.mach, True))
    mach = _mach_at_limit(listed, least)
    if mach is None:
        return scan._replace(selection="never_below_limit", chosen=listed[least].point)
    return scan._replace(selection="angle_limit", chosen=run(mach, True))


def _trials(points: tuple[Point, ...], leftover_angle_deg: float) -> list[_Trial]:
    solved = [(point, point.design.performance) for point in points if point.design]
    return [
        _Trial(point.exit_mach, it.mass_flow, it.stator_exit_angle_deg or leftover_angle_deg, point)
        for point, it in solved
    ]


def _thirds(listed: list[_Trial], least: int) -> list[float]:
    """Return the Mach numbers a third and two thirds of the way to each neighbour.

    There are none if the least flow is at an end of the list.
    """
    if least in (0, len(listed) - 1):
        return []
    mach = listed[least].mach
    steps = [(listed[least + side].mach - mach) / 3 for side in (-1, 1)]
    return [mach + count * step for step in steps for count in (1, 2)]


def _mach_at_limit(listed: list[_Trial], least: int) -> float | None:
    """Interpolate from the nearest point within the limit, looking down the list and then up."""
    for index in (*reversed(range(least)), *range(least + 1, len(listed))):
        within, beside = listed[index], listed[index + (1 if index < least else -1)]
        if within.angle_deg <= ANGLE_LIMIT_DEG and within.angle_deg != beside.angle_deg:
            return along_line(
                within.angle_deg, within.mach, beside.angle_deg, beside.mach, ANGLE_LIMIT_DEG
            )
    return None
