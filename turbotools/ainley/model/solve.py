"""The points that a case asks for."""

from collections.abc import Callable
from functools import partial

from turbotools.ainley.case import UNITS, Case, Run, row_name
from turbotools.ainley.model.blades import AxialTurbine
from turbotools.ainley.model.losses import incidence_table
from turbotools.ainley.model.march import Spool
from turbotools.ainley.model.notices import ceiling_cause, missing_points, warnings
from turbotools.ainley.model.path import LEAST_FLOW, Path
from turbotools.ainley.model.performance import at_higher_ratio, point_of
from turbotools.ainley.model.prepare import turbine_of
from turbotools.ainley.model.whole_line import whole_line
from turbotools.ainley.result import Point, Result, RowCharacteristic, SpeedLine
from turbotools.solver.errors import BREAKDOWNS, cause_of

_SAME = 1e-9  # a request this close to the end of its range, in proportion, is that end
_TOO_LOW = f"it would take less than {LEAST_FLOW:.1%} of the choking flow"


def solve(case: Case) -> Result:
    """Return the speed lines of a case that has been checked."""
    turbine = turbine_of(case)
    lines = tuple(speed_line(turbine, run) for run in case.runs)
    rows = (
        RowCharacteristic(row.angles, row.factors, incidence_table(row)) for row in turbine.rows
    )
    return Result(case, tuple(rows), lines, (*warnings(turbine, lines), *missing_points(lines)))


def speed_line(turbine: AxialTurbine, run: Run, path: Path | None = None) -> SpeedLine:
    """Return the points of one run. A caller may keep the `path` of its speed between calls."""
    ratios = [*run.pressure_ratios_ts, *run.pressure_ratios_tt]
    requests = [Point("failed", requested_flow=float(flow)) for flow in run.mass_flows]
    requests += [Point("failed", requested_ratio=float(ratio)) for ratio in ratios]
    try:
        path = path or Path(Spool(turbine, run.rpm))
        choking_flow = path.choking_flow / turbine.scales.mass_flow
        if not requests:
            return SpeedLine(run.rpm, choking_flow, tuple(whole_line(path)))
    except BREAKDOWNS as error:
        failed = (_failed(request, error) for request in requests or [Point("failed")])
        return SpeedLine(run.rpm, None, tuple(failed))
    find = partial(_at_ratio, path, len(run.pressure_ratios_tt) > 0)
    solver = find if ratios else partial(_at_flow, path)
    return SpeedLine(run.rpm, choking_flow, tuple(_answer(each, solver) for each in requests))


def _answer(request: Point, solver: Callable[[float], Point]) -> Point:
    flow, ratio = request.requested_flow, request.requested_ratio
    try:
        return solver(flow or ratio or 0)._replace(requested_flow=flow, requested_ratio=ratio)
    except BREAKDOWNS as error:
        return _failed(request, error)


def _failed(request: Point, error: Exception) -> Point:
    return request._replace(reason=cause_of(error))


def _at_flow(path: Path, wanted: float) -> Point:
    turbine = path.spool.turbine
    flow, limit = wanted * turbine.scales.mass_flow, path.choking_flow
    if flow < LEAST_FLOW * limit:
        return Point("too_low", reason=_TOO_LOW)
    if flow < limit * (1 - _SAME):
        return point_of(path.spool, path.spool.at_flow(flow))
    choking = next(leg for leg in path.legs() if leg.row is not None)
    if flow <= limit * (1 + _SAME):
        return point_of(path.spool, choking.at_share(0))._replace(event="choke")
    unit, row = UNITS[turbine.case.units].of("mass_flow"), row_name((choking.row or 0) + 1)
    most = f"{limit / turbine.scales.mass_flow:.6g} {unit}"
    return Point("above_choking", reason=f"above the choking flow: {row} chokes at {most}")


def _at_ratio(path: Path, total: bool, ratio: float) -> Point:
    state, reached = path.at_ratio(ratio, total)
    found = state.pressure_ratio(total)
    if state.flow <= LEAST_FLOW * path.choking_flow * (1 + _SAME) and found > ratio:
        return Point("too_low", reason=_TOO_LOW)
    point = point_of(path.spool, state)
    if reached or found >= ratio * (1 - _SAME) or point.performance is None:
        return point
    reason = f"beyond reach: flow and work are those of the highest ratio, {found:.5g}"
    cause = ceiling_cause(path.spool.turbine, point.performance.choked_row)
    return point._replace(
        status="beyond_reach",
        performance=at_higher_ratio(path.spool.turbine, point.performance, ratio, total),
        reason=f"{reason}; {cause}" if cause else reason,
    )
