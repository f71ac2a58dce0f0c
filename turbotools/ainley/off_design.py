"""The axial turbine for maps and matching: points at given pressure ratios, and YFAC and OFAC."""

import math
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace

from turbotools.ainley import INTERFACE, Case, Point, Result, Run, SpeedLine, model
from turbotools.ainley.case import coolant_supply, row_name
from turbotools.ainley.checks import check, check_openings
from turbotools.ainley.inputs import LOSS_FACTOR, TURB
from turbotools.ainley.model.march import Spool
from turbotools.ainley.model.notices import warnings
from turbotools.ainley.model.path import Path
from turbotools.ainley.model.point_warnings import doubted_points
from turbotools.ainley.model.prepare import turbine_of
from turbotools.ainley.model.solve import speed_line
from turbotools.ainley.model.solved_rows import row_flows
from turbotools.deck.errors import InputError
from turbotools.deck.write import code_of
from turbotools.off_design import (
    Coolant,
    Description,
    LineSolver,
    MapWarning,
    OffDesign,
    OperatingPoint,
    PointAnswer,
    RatiosAtSpeed,
    SolvedLine,
    Unknown,
)
from turbotools.solver.errors import BREAKDOWNS

_OPENING_FACTORS = (0.7, 1.4)  # narrow enough that a flow in the wrong unit finds no match
_STEP_TO_VALID = 0.01  # in OFAC
_LARGE_INCIDENCE_DEG = 12.0  # here ILOSS=4 is a point above ILOSS=5, for NASA TN D-6960
_LOSS_MODELS = {
    "ainley_mathieson": "Ainley and Mathieson",
    "dunham_came": "Dunham and Came",
    "kacker_okapuu": "Kacker and Okapuu",
    "benner": "Benner",
    "benner_part_speed": "Benner, with part-speed terms",
}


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
        points = ((each.point, each.warning) for each in doubted_points(result))
    kinds = (line.static for line in lines for _ in line.ratios)
    for (point, warning), static in zip(points, kinds, strict=True):
        yield _answer(case, point, static)._replace(warning=warning)


def _line_solver(case: Case, rpm: float) -> LineSolver:
    """The search for the choking flow is the costly part of a line, so its path is kept."""
    turbine, path = turbine_of(case), None
    with suppress(*BREAKDOWNS):  # `speed_line` meets the fault again, and gives it to each point
        path = Path(Spool(turbine, rpm))

    def solve(ratios: Sequence[float], static: bool) -> SolvedLine:
        (run,) = _with_lines(case, [RatiosAtSpeed(rpm, ratios, static)]).runs
        line = speed_line(turbine, run, path)
        points = doubted_points(Result(case, (), (line,), ()))
        answers = [
            _answer(case, each.point, static)._replace(warning=each.warning) for each in points
        ]
        return SolvedLine(answers, line)

    return solve


def _map_warnings(case: Case, solved: Sequence[SolvedLine]) -> Iterator[MapWarning]:
    lines = [each.detail for each in solved]
    yield from (MapWarning(notice.text) for notice in warnings(turbine_of(case), lines))
    if case.loss_model == "benner":
        yield from _too_high_at_part_speed(lines)


def _too_high_at_part_speed(lines: Sequence[SpeedLine]) -> Iterator[MapWarning]:
    """The end-wall loss of ILOSS=4 does not grow with incidence, as a real row's does."""
    incidences = (
        (flow.incidence_deg, number, line.rpm)
        for line in lines
        for point in line.points
        for number, flow in enumerate(row_flows(point), 1)
    )
    incidence, row, rpm = max(incidences, default=(0.0, 0, 0.0))
    if incidence > _LARGE_INCIDENCE_DEG:
        text = (
            f"{row_name(row)} meets up to {incidence:.0f} degrees of positive incidence, at"
            f" {rpm:g} rpm; the efficiency of ILOSS=4 is too high there, so use ILOSS=5"
        )
        yield MapWarning(text, "incidence", incidence)


def _describe(case: Case) -> Description:
    code = code_of(TURB.by_name["ILOSS"], case.loss_model)
    own = any(row.loss_factor != 1 or row.opening_factor != 1 for row in case.rows)
    losses = (
        f"ILOSS={code} ({_LOSS_MODELS[case.loss_model]})"
        f"{', IRE=1' if case.reynolds_correction else ''}"
        f", YFAC={case.loss_factor:g}, OFAC={case.opening_factor:g}"
        f"{', and factors on single rows' if own else ''}"
    )
    coolants = [
        Coolant(row_name(number), row.coolant_fraction, *coolant_supply(case, row))
        for number, row in enumerate(case.rows, 1)
        if row.coolant_fraction
    ]
    return Description(losses, coolants)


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
    line_solver=_line_solver,
    map_warnings=_map_warnings,
    describe=_describe,
    unknowns=_unknowns,
    unknowns_noun="factors",
    with_unknowns=lambda case, loss, opening, written: replace(
        case, loss_factor=written(loss), opening_factor=written(opening)
    ),
    deck_values=lambda case: {"YFAC": (case.loss_factor,), "OFAC": (case.opening_factor,)},
)
