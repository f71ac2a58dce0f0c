"""RTOD for maps and matching: points at given pressure ratios, and the two losses to solve for."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial

from turbotools.deck.write import value_list
from turbotools.off_design import (
    Description,
    MapWarning,
    OffDesign,
    OperatingPoint,
    PointAnswer,
    RatiosAtSpeed,
    SolvedLine,
    Status,
)
from turbotools.rtod import INTERFACE, Case, Point, Solution, match
from turbotools.rtod.model.notices import LEAK_HIDES_LOSS, leak_hides_loss, warning_of
from turbotools.rtod.model.operating_point import BeyondReach, operating_point
from turbotools.solver.errors import BREAKDOWNS, cause_of

_MOST_FLOW_FALL = 0.002  # along a choked line: a matter of judgement


def _solve(
    case: Case, lines: Sequence[RatiosAtSpeed], _warn: Callable[[str], None] | None
) -> Iterator[PointAnswer]:
    return (answer for line in lines for answer in _line(case, *line).answers)


def _line(case: Case, rpm: float, ratios: Sequence[float], static: bool) -> SolvedLine:
    """The line's detail is whether the leak hides the trailing-edge loss at any point."""
    found = [_answer(case, rpm, ratio, static) for ratio in ratios]
    hidden = any(leak_hides_loss(solution.stator) for _, solution in found if solution)
    return SolvedLine([answer for answer, _ in found], hidden)


def _answer(
    case: Case, rpm: float, ratio: float, static: bool
) -> tuple[PointAnswer, Solution | None]:
    try:
        solution = operating_point(case, ratio, rpm=rpm, total_to_total=not static)
    except BeyondReach as edge:
        if edge.nearest is None:
            return PointAnswer("failed", reason=str(edge)), None
        end = _point(edge.nearest)
        return PointAnswer("beyond_reach" if edge.too_high else "too_low", end, str(edge)), None
    except BREAKDOWNS as error:
        return PointAnswer("failed", reason=cause_of(error)), None
    status: Status = "ok" if solution.performance.specific_work > 0 else "windmilling"
    critical_ratio = solution.stator.station_1.critical_ratio
    warning = warning_of(Point(stator_exit_critical_ratio=critical_ratio, solution=solution))
    return PointAnswer(status, _point(solution), warning=warning), solution


def _map_warnings(case: Case, lines: Sequence[SolvedLine]) -> Iterator[MapWarning]:
    if any(line.detail for line in lines):
        yield MapWarning(LEAK_HIDES_LOSS)
    fall = max(map(_fall_of_flow, lines), default=0.0)
    if case.stator_clearance_fraction and fall > _MOST_FLOW_FALL:
        text = (
            f"the choked flow falls by up to {fall:.1%} as the pressure ratio rises, because"
            " the vane clearance flow (CLFR1) passes its peak; a cycle code may not converge there"
        )
        yield MapWarning(text, "falling flow", fall)


def _fall_of_flow(line: SolvedLine) -> float:
    """Return the share of its greatest flow that a line has lost at its last choked point."""
    flows = [each.point.mass_flow for each in line.answers if each.point and each.point.choked]
    return 1 - flows[-1] / max(flows) if flows else 0.0


def _describe(case: Case) -> Description:
    values = match.deck_values(case).items()
    losses = ", ".join(f"{name}={value_list(each)}" for name, each in values)
    return Description(f"NASA TP-2199, with {losses}")


def _point(solution: Solution) -> OperatingPoint:
    overall = solution.performance
    return OperatingPoint.of(overall, overall.stator_choked or overall.rotor_choked)


OFF_DESIGN: OffDesign[Case] = OffDesign(
    interface=INTERFACE,
    speed_group="&DATT",
    speeds=lambda case: [case.rpm],
    solve=_solve,
    line_solver=lambda case, rpm: partial(_line, case, rpm),
    map_warnings=_map_warnings,
    describe=_describe,
    unknowns=match.unknowns,
    unknowns_noun="losses",
    with_unknowns=match.with_losses,
    deck_values=match.deck_values,
    match_one=match.match_one,
)
