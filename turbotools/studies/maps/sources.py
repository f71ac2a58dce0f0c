"""What a map needs from `rtod` and from `ainley`: points at given speeds and pressure ratios."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from typing import Literal, NamedTuple

from turbotools import ainley, rtod
from turbotools.ainley.model.point_warnings import doubted_points
from turbotools.rtod.model.notices import warning_of
from turbotools.rtod.model.operating_point import BeyondReach, operating_point
from turbotools.solver.errors import BREAKDOWNS, cause_of
from turbotools.solver.gas import efficiency_at_same_work
from turbotools.studies.off_design import OffDesignCase, has_design_point, run_at_ratios

Status = Literal["ok", "held", "windmilling", "beyond_reach", "too_low", "failed"]

_RATIO_DECIMALS = 6  # so that a solved ratio is again the one that the deck asks for


class Figures(NamedTuple):
    """One operating point. The flow is in the deck's unit."""

    pressure_ratio_tt: float | None
    pressure_ratio_ts: float | None
    mass_flow: float
    efficiency_tt: float | None
    efficiency_ts: float | None
    choked: bool

    def ratio(self, static: bool) -> float:
        """Return the total-to-static or the total-to-total pressure ratio."""
        return (self.pressure_ratio_ts if static else self.pressure_ratio_tt) or 0.0


class Found(NamedTuple):
    """A program's answer. Beyond reach, `figures` are those of the highest ratio that it has."""

    status: Status
    figures: Figures | None = None
    reason: str = ""
    warning: str = ""  # why the figures are in doubt


class Line(NamedTuple):
    """The pressure ratios that are wanted at one speed."""

    rpm: float
    ratios: Sequence[float]


def solve_lines(
    case: OffDesignCase, lines: Sequence[Line], static: bool, warn: Callable[[str], None]
) -> Iterator[Found]:
    """Yield the answer at each ratio of the first line, then of the next."""
    if isinstance(case, ainley.Case):
        return _ainley_lines(case, lines, static, warn)
    return (_rtod_point(case, rpm, ratio, static) for rpm, ratios in lines for ratio in ratios)


def design_ratio_of(case: OffDesignCase, static: bool) -> float | None:
    """Return the pressure ratio of an ainley case whose first run is one point that it reaches."""
    if not (isinstance(case, ainley.Case) and has_design_point(case)):
        return None
    (point,) = ainley.PROGRAM.model(replace(case, runs=case.runs[:1])).speed_lines[0].points
    if point.status != "ok" or point.performance is None:
        return None
    return round(_figures(point.performance, choked=False).ratio(static), _RATIO_DECIMALS)


def _rtod_point(case: rtod.Case, rpm: float, ratio: float, static: bool) -> Found:
    try:
        solution = operating_point(case, ratio, rpm=rpm, total_to_total=not static)
    except BeyondReach as edge:
        if edge.nearest is None:
            return Found("failed", reason=str(edge))
        if edge.too_high:
            return Found("beyond_reach", _rtod_figures(edge.nearest.performance))
        return Found("too_low")
    except BREAKDOWNS as error:
        return Found("failed", reason=cause_of(error))
    status: Status = "ok" if solution.performance.specific_work > 0 else "windmilling"
    critical_ratio = solution.stator.station_1.critical_ratio
    warning = warning_of(rtod.Point(stator_exit_critical_ratio=critical_ratio, solution=solution))
    return Found(status, _rtod_figures(solution.performance), warning=warning)


def _rtod_figures(point: rtod.Performance) -> Figures:
    return _figures(point, point.stator_choked or point.rotor_choked)


def _figures(point: rtod.Performance | ainley.Performance, choked: bool) -> Figures:
    ratios = point.pressure_ratio_tt, point.pressure_ratio_ts
    return Figures(*ratios, point.mass_flow, point.efficiency_tt, point.efficiency_ts, choked)


def _ainley_lines(
    case: ainley.Case, lines: Sequence[Line], static: bool, warn: Callable[[str], None]
) -> Iterator[Found]:
    case = replace(case, runs=tuple(run_at_ratios(rpm, ratios, static) for rpm, ratios in lines))
    ainley.PROGRAM.check(case)
    result = ainley.PROGRAM.model(case)
    for notice in result.notices:
        if notice.kind == "warning":
            warn(notice.text)
    for _, point, warning in doubted_points(result):
        yield _ainley_point(case, point, static)._replace(warning=warning)


def _ainley_point(case: ainley.Case, point: ainley.Point, static: bool) -> Found:
    if point.performance is None:
        return (
            Found("too_low") if point.status == "too_low" else Found("failed", None, point.reason)
        )
    figures = _figures(point.performance, point.performance.choked_row > 0)
    if point.status != "beyond_reach":
        return Found("ok" if point.status == "ok" else "windmilling", figures)
    last = point.stages[-1]
    exit_pressure = last.rotor.static_pressure if static else last.exit_total_pressure
    highest = case.inlet_total_pressure / exit_pressure
    return Found("beyond_reach", at_other_ratio(figures, highest, static, case.gamma))


def at_other_ratio(figures: Figures, ratio: float, static: bool, gamma: float) -> Figures:
    """Return the same flow and work at another pressure ratio. The other kind is left out."""
    efficiency = figures.efficiency_ts if static else figures.efficiency_tt
    if efficiency is not None:
        efficiency = efficiency_at_same_work(gamma, efficiency, figures.ratio(static), ratio)
    if static:
        return Figures(None, ratio, figures.mass_flow, None, efficiency, figures.choked)
    return Figures(ratio, None, figures.mass_flow, efficiency, None, figures.choked)
