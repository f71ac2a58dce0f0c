"""The points that stand for a whole speed line, from half the choking flow to limit loading."""

import math
from collections.abc import Iterator

from turbotools.ainley.model.march import State
from turbotools.ainley.model.path import Leg, Path
from turbotools.ainley.model.performance import point_of
from turbotools.ainley.result import Event, Point

_FLOW_SHARES = (0.5, 0.55, 0.6, 0.65, 0.7, 0.75, 0.8, 0.85, 0.9, 0.93, 0.96, 0.98, 0.99)
_STEPS_PER_MACH = 20
_APART = 1e-3  # two Mach numbers nearer than this would print as one point


def whole_line(path: Path) -> list[Point]:
    """Return the line's points in order, from the first at which the turbine gives power."""
    points, highest = [], 0.0
    for state, event in _states(path):
        # A supersonic row that never chokes the next one can give a ratio that peaks and falls.
        ratio = state.pressure_ratio(total=False)
        fallen: Event = "past_peak" if state.choked and ratio < highest else ""
        points.append(point_of(path.spool, state)._replace(event=event or fallen))
        highest = max(highest, ratio)
    first = next((index for index, point in enumerate(points) if point.status == "ok"), 0)
    return points[first:]


def _states(path: Path) -> Iterator[tuple[State, Event]]:
    unchoked, *choked = path.legs()
    for share in _FLOW_SHARES:
        yield unchoked.state(share * unchoked.end), ""
    for leg in choked:
        yield leg.state(leg.start), "choke"
        for mach, event in _machs(leg):
            if leg.start + _APART < mach < leg.end - _APART:
                yield leg.state(mach), event
    yield choked[-1].state(choked[-1].end), "limit_loading"


def _machs(leg: Leg) -> list[tuple[float, Event]]:
    """Return round Mach numbers, and the critical one of figure 16's seventh column."""
    critical = leg.state(leg.start).passages[leg.row or 0].throat.critical_mach
    steps = (step / _STEPS_PER_MACH for step in range(math.ceil(leg.end * _STEPS_PER_MACH)))
    machs: list[tuple[float, Event]] = [(m, "") for m in steps if abs(m - critical) > _APART]
    return sorted([*machs, (critical, "critical")])
