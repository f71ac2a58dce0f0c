"""The points that stand for a whole speed line, from half the choking flow to limit loading."""

import math
from collections.abc import Iterator

from turbotools.ainley.model.path import Leg, Path
from turbotools.ainley.model.performance import point_of
from turbotools.ainley.result import Event, Point
from turbotools.solver.errors import BREAKDOWNS, cause_of

_FLOW_SHARES = (0.5, 0.55, 0.6, 0.65, 0.7, 0.75, 0.8, 0.85, 0.9, 0.93, 0.96, 0.98, 0.99)
_STEPS_PER_MACH = 20
_APART = 1e-3  # two Mach numbers nearer than this would print as one point


def whole_line(path: Path) -> list[Point]:
    """Return the line's points in order, from the first at which the turbine gives power.

    A point that fails keeps its place. If the path cannot go on, a failed point ends the line.
    """
    points, highest = [], 0.0
    try:
        for leg, position, event in _positions(path):
            point = _point(path, leg, position)
            overall = point.performance
            # A supersonic row that never chokes the next one can give a ratio that peaks and falls.
            ratio = (overall and overall.pressure_ratio_ts) or highest
            fallen: Event = "past_peak" if leg.row is not None and ratio < highest else ""
            points.append(point._replace(event=event or fallen))
            highest = max(highest, ratio)
    except BREAKDOWNS as error:
        points.append(Point("failed", reason=f"the line ends early: {cause_of(error)}"))
    first = next((index for index, point in enumerate(points) if point.status == "ok"), 0)
    return [point for point in points[:first] if point.status == "failed"] + points[first:]


def _point(path: Path, leg: Leg, position: float) -> Point:
    try:
        return point_of(path.spool, leg.state(position))
    except BREAKDOWNS as error:
        return Point("failed", reason=cause_of(error))


def _positions(path: Path) -> Iterator[tuple[Leg, float, Event]]:
    """Yield each point's leg, and its flow or Mach number on that leg."""
    for leg in path.legs():
        if leg.row is None:
            yield from ((leg, share * leg.end, "") for share in _FLOW_SHARES)
            continue
        yield leg, leg.start, "choke"
        for mach, event in _machs(leg):
            if leg.start + _APART < mach < leg.end - _APART:
                yield leg, mach, event
    yield leg, leg.end, "limit_loading"


def _machs(leg: Leg) -> list[tuple[float, Event]]:
    """Return round Mach numbers, and the critical one of figure 16's seventh column."""
    critical = leg.state(leg.start).passages[leg.row or 0].throat.critical_mach
    steps = (step / _STEPS_PER_MACH for step in range(math.ceil(leg.end * _STEPS_PER_MACH)))
    machs: list[tuple[float, Event]] = [(m, "") for m in steps if abs(m - critical) > _APART]
    return sorted([*machs, (critical, "critical")])
