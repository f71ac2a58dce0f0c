"""The axial turbine for maps and matching: points at given pressure ratios, and YFAC and OFAC."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

from turbotools.ainley import INTERFACE, Case, Point, Run, model
from turbotools.ainley.checks import check, check_openings
from turbotools.ainley.inputs import LOSS_FACTOR
from turbotools.ainley.model.point_warnings import doubted_points
from turbotools.deck.errors import InputError
from turbotools.off_design import OffDesign, OperatingPoint, PointAnswer, RatiosAtSpeed, Unknown

_OPENING_FACTORS = (0.7, 1.4)  # narrow enough that a flow in the wrong unit finds no match
_STEP_TO_VALID = 0.01  # in OFAC


def _design_case(case: Case) -> Case | None:
    """A first &RUN of one point counts as the design point."""
    for run in case.runs[:1]:
        if len(run.mass_flows) + len(run.pressure_ratios_ts) + len(run.pressure_ratios_tt) == 1:
            return replace(case, runs=(run,))
    return None


def _design_point(design_case: Case) -> OperatingPoint | None:
    (point,) = model.solve(design_case).speed_lines[0].points
    return _answer(design_case, point, True).point if point.status == "ok" else None


def _with_lines(case: Case, lines: Sequence[RatiosAtSpeed]) -> Case:
    runs = (
        Run(rpm=rpm, pressure_ratios_ts=tuple(ratios))
        if static
        else Run(rpm=rpm, pressure_ratios_tt=tuple(ratios))
        for rpm, ratios, static in lines
    )
    return replace(case, runs=tuple(runs))


def _solve(
    case: Case, lines: Sequence[RatiosAtSpeed], warn: Callable[[str], None] | None
) -> Iterator[PointAnswer]:
    result = model.solve(_with_lines(case, lines))
    points = ((point, "") for line in result.speed_lines for point in line.points)
    if warn:
        for notice in result.notices:
            if notice.kind == "warning":
                warn(notice.text)
        points = ((point, warning) for _, point, warning in doubted_points(result))
    kinds = (line.static for line in lines for _ in line.ratios)
    for (point, warning), static in zip(points, kinds, strict=True):
        yield _answer(case, point, static)._replace(warning=warning)


def _answer(case: Case, point: Point, static: bool) -> PointAnswer:
    if point.performance is None:
        return PointAnswer("too_low" if point.status == "too_low" else "failed", None, point.reason)
    found = OperatingPoint.of(point.performance, point.performance.choked_row > 0)
    if point.status != "beyond_reach":
        return PointAnswer("ok" if point.status == "ok" else "windmilling", found)
    # The model has held flow and work up to the ratio asked for. Go back to the end of the line.
    last = point.stages[-1]
    exit_pressure = last.rotor.static_pressure if static else last.exit_total_pressure
    end = found.held_at(case.inlet_total_pressure / exit_pressure, static, case.gamma)
    return PointAnswer("beyond_reach", end, point.reason)


def _unknowns(case: Case) -> tuple[Unknown, Unknown]:
    losses = LOSS_FACTOR.at_least, LOSS_FACTOR.at_most
    low, high = (_valid_opening_factor(case, limit) for limit in _OPENING_FACTORS)
    return (
        Unknown("YFAC", case.loss_factor, 1, losses, 0.1, (0.4, 2)),
        Unknown("OFAC", case.opening_factor, min(max(1, low), high), (low, high), 0.01, (0.9, 1.1)),
    )


def _valid_opening_factor(case: Case, limit: float) -> float:
    """Step from the deck's OFAC towards a limit, as far as every row stays possible."""
    valid = case.opening_factor
    steps = math.ceil(abs(limit - valid) / _STEP_TO_VALID)
    for step in range(1, steps + 1):
        trial = case.opening_factor + (limit - case.opening_factor) * step / steps
        try:
            check_openings(replace(case, opening_factor=trial))
        except InputError:
            break
        valid = trial
    return valid


OFF_DESIGN: OffDesign[Case] = OffDesign(
    interface=INTERFACE,
    speed_group="&RUN",
    speeds=lambda case: [run.rpm for run in case.runs],
    design_case=_design_case,
    design_point=_design_point,
    check_lines=lambda case, lines: check(_with_lines(case, lines)),
    solve=_solve,
    unknowns=_unknowns,
    unknowns_noun="factors",
    with_unknowns=lambda case, loss, opening, written: replace(
        case, loss_factor=written(loss), opening_factor=written(opening)
    ),
    deck_values=lambda case: {"YFAC": (case.loss_factor,), "OFAC": (case.opening_factor,)},
)
