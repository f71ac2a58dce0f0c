"""The points that a case asks for, and what there is to say about them."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial

from turbotools.ainley.case import UNITS, Case, Run, row_name
from turbotools.ainley.model.blades import Turbine, turbine_of
from turbotools.ainley.model.figures import note_incidence
from turbotools.ainley.model.losses import incidence_table
from turbotools.ainley.model.march import Spool
from turbotools.ainley.model.path import LEAST_FLOW, Path
from turbotools.ainley.model.performance import at_higher_ratio, point_of, uses_equation_20
from turbotools.ainley.model.whole_line import whole_line
from turbotools.ainley.result import Point, Result, RowCharacteristic, SpeedLine
from turbotools.solver.errors import BREAKDOWNS, cause_of
from turbotools.solver.notices import Notice

_SAME = 1e-9  # a request this close to the end of its range, in proportion, is that end
_LEAST_REYNOLDS = 5e4  # of equation 20 (section 8)
_TOO_LOW = f"it would take less than {LEAST_FLOW:.1%} of the choking flow"


def solve(case: Case) -> Result:
    """Return the speed lines of a case that has been checked."""
    turbine = turbine_of(case)
    lines = tuple(_speed_line(turbine, run) for run in case.runs)
    rows = (
        RowCharacteristic(row.angles, row.factors, incidence_table(row)) for row in turbine.rows
    )
    return Result(case, tuple(rows), lines, (*_warnings(turbine, lines), *_reasons(lines)))


def _speed_line(turbine: Turbine, run: Run) -> SpeedLine:
    ratios = [*run.pressure_ratios_ts, *run.pressure_ratios_tt]
    requests = [Point("failed", requested_flow=float(flow)) for flow in run.mass_flows]
    requests += [Point("failed", requested_ratio=float(ratio)) for ratio in ratios]
    try:
        path = Path(Spool(turbine, run.rpm))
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
    return point._replace(
        status="beyond_reach",
        performance=at_higher_ratio(path.spool.turbine, point.performance, ratio, total),
        reason=f"beyond reach: flow and work are those of the highest ratio, {found:.5g}",
    )


def _warnings(turbine: Turbine, lines: Sequence[SpeedLine]) -> Iterator[Notice]:
    """Yield one warning for each row and chart that is read beyond its curves."""
    points = [point for line in lines for point in line.points if point.performance]
    for index, row in enumerate(turbine.rows):
        outside = dict(row.outside)
        for stage in (point.stages[index // 2] for point in points):
            incidence = (stage.rotor if index % 2 else stage.stator).incidence_deg
            note_incidence(incidence / row.factors.stalling_incidence_deg, outside)
        for chart, at in outside.items():
            yield Notice("warning", f"{row_name(index + 1)} is outside {chart}, at {at}")
    if uses_equation_20(turbine):
        numbers = (point.performance.reynolds_number for point in points if point.performance)
        least = min(numbers, default=_LEAST_REYNOLDS)
        if least < _LEAST_REYNOLDS:
            text = f"equation 20 holds down to a Reynolds number of 50,000, not {least:,.0f}"
            yield Notice("warning", text)


def _reasons(lines: Sequence[SpeedLine]) -> Iterator[Notice]:
    for line in lines:
        for point in line.points:
            if point.reason:
                wanted = point.requested_flow or point.requested_ratio
                what = "flow" if point.requested_flow else "pressure ratio"
                where = f"{line.rpm:g} rpm" + (f", {what} {wanted:g}" if wanted else "")
                failed = point.status == "failed"
                yield Notice("failure" if failed else "no_solution", f"{where}: {point.reason}")
