"""RTOD for maps and matching: points at given pressure ratios, and the two losses to solve for."""

from collections.abc import Callable, Iterator, Sequence

from turbotools.off_design import OffDesign, OperatingPoint, PointAnswer, RatiosAtSpeed, Status
from turbotools.rtod import INTERFACE, Case, Point, Solution, match
from turbotools.rtod.model.notices import warning_of
from turbotools.rtod.model.operating_point import BeyondReach, operating_point
from turbotools.solver.errors import BREAKDOWNS, cause_of


def _solve(
    case: Case, lines: Sequence[RatiosAtSpeed], _warn: Callable[[str], None] | None
) -> Iterator[PointAnswer]:
    return (_answer(case, rpm, ratio, static) for rpm, ratios, static in lines for ratio in ratios)


def _answer(case: Case, rpm: float, ratio: float, static: bool) -> PointAnswer:
    try:
        solution = operating_point(case, ratio, rpm=rpm, total_to_total=not static)
    except BeyondReach as edge:
        if edge.nearest is None:
            return PointAnswer("failed", reason=str(edge))
        end = _point(edge.nearest)
        return PointAnswer("beyond_reach" if edge.too_high else "too_low", end, str(edge))
    except BREAKDOWNS as error:
        return PointAnswer("failed", reason=cause_of(error))
    status: Status = "ok" if solution.performance.specific_work > 0 else "windmilling"
    critical_ratio = solution.stator.station_1.critical_ratio
    warning = warning_of(Point(stator_exit_critical_ratio=critical_ratio, solution=solution))
    return PointAnswer(status, _point(solution), warning=warning)


def _point(solution: Solution) -> OperatingPoint:
    overall = solution.performance
    return OperatingPoint.of(overall, overall.stator_choked or overall.rotor_choked)


OFF_DESIGN: OffDesign[Case] = OffDesign(
    interface=INTERFACE,
    speed_group="&DATT",
    speeds=lambda case: [case.rpm],
    solve=_solve,
    unknowns=match.unknowns,
    unknowns_noun="losses",
    with_unknowns=match.with_losses,
    deck_values=match.deck_values,
    match_one=match.match_one,
)
