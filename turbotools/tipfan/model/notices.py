"""What is to be said about the points of a case. A warning is given once, for all its points."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial

from turbotools.solver.notices import Notice
from turbotools.solver.properties import STOICHIOMETRIC_FUEL_RATIO
from turbotools.tipfan.case import Case
from turbotools.tipfan.model.bugs import Bugs, bugs_of
from turbotools.tipfan.model.constants import TRUSTED_TEMPERATURE
from turbotools.tipfan.model.design import sizes_blade_on_nozzle
from turbotools.tipfan.model.fan import wheel_at, work_coefficient
from turbotools.tipfan.result import Design, Point, Scan

_HEIGHT_TOLERANCE = 0.01  # a smaller error in the blade height is not worth a warning
# A smaller error is like those of the listing's other bugs, which mark no row. A judgement.
_ROW_HEIGHT_TOLERANCE = 0.05
_THRUST_TOLERANCE = 0.005  # what the report claims for its three passes
# By Euler's equation, with axial inflow, the coefficient is the swirl that the rotor adds at its
# tip over the tip speed. Above 1 even the tip must turn its flow past the axis.
_MOST_WORK_COEFFICIENT = 1.0

NamedPoint = tuple[str, Scan, Point]


def notices_of(case: Case, bugs: Bugs, scans: Sequence[Scan]) -> Iterator[Notice]:
    """Yield each failure, each of the report's messages, and the warnings."""
    named = [
        (_name(case, scan, point), scan, point) for scan in scans for point in _points_run(scan)
    ]
    for name, _, point in named:
        if point.status == "failed":
            yield Notice("failure", f"{name}: {point.reason}")
        elif point.status != "ok":
            yield Notice("no_solution", f"{name}: {point.status.replace('_', ' ')}")
    for scan in scans:
        if scan.selection == "never_below_limit":
            yield Notice("no_solution", "ALPH5 is never less than 75 degrees")
    if any(point.design for _, _, point in named) and (text := _overloaded_fan(case, bugs)):
        yield Notice("warning", text)
    printed = [entry for entry in named if entry[2].printed]
    for warnings in (
        _for_each_point(named, lambda _, point: _exit_mach_not_reached(case, point)),
        _for_each_point(named, lambda _, point: _efficiency_not_converged(point)),
        _wrong_blade_heights(case, bugs, printed),
        # IWRITE=1 has its warning among those about the input.
        _for_each_point(printed if case.thrust_match >= 2 else [], partial(_missed_thrust, case)),
        filter(None, (_too_much_fuel(point) for _, _, point in named)),
        _skipped_searches(case, scans),
    ):
        texts = list(dict.fromkeys(warnings))
        if texts:
            more = f" (and {len(texts) - 1} more like it)" if texts[1:] else ""
            yield Notice("warning", texts[0] + more)


def warning_of(case: Case, scan: Scan, point: Point) -> str:
    """Return why the numbers of a point's last pass are in doubt, or ""."""
    if point.design is None:
        return ""
    too_hot = case.inlet_total_temperature > TRUSTED_TEMPERATURE
    warnings = (
        _exit_mach_not_reached(case, point),
        _efficiency_not_converged(point),
        _wrong_blade_height(case, bugs_of(case), point.design, _ROW_HEIGHT_TOLERANCE),
        _missed_thrust(case, scan, point),
        _too_much_fuel(point),
        _overloaded_fan(case, bugs_of(case)),
        "FMS is supersonic, but the exit duct is taken as subsonic" if point.exit_mach > 1 else "",
        "T4 is above the range in which the gas tables are trusted" if too_hot else "",
    )
    return "; ".join(filter(None, warnings))


def _points_run(scan: Scan) -> list[Point]:
    """Return every point that was run. A search that gives up chooses one of the list's."""
    run_again = scan.chosen and all(scan.chosen is not point for point in scan.points)
    return [*scan.points, *scan.refinements, *([scan.chosen] if scan.chosen and run_again else [])]


def _name(case: Case, scan: Scan, point: Point) -> str:
    """Name a point by its exit Mach number and by whichever other inputs vary."""
    outer = (
        ("P2OP1", scan.duct_pressure_ratio, case.duct_pressure_ratios),
        ("W1", scan.trial_flow, case.trial_flows),
        ("FN3", scan.required_thrust, case.thrusts),
    )
    varied = [f"{name}={value:g}" for name, value, values in outer if len(values) > 1]
    return ", ".join([*varied, f"FMS={point.exit_mach:.4g}"])


def _for_each_point(
    named: list[NamedPoint], warning: Callable[[Scan, Point], str]
) -> Iterator[str]:
    """Yield a warning under the name of each point to which it applies."""
    for name, scan, point in named:
        if text := warning(scan, point):
            yield f"{name}: {text}"


def _exit_mach_not_reached(case: Case, point: Point) -> str:
    impulse = case.arrangement in ("impulse", "two_stage")
    why = " (an impulse stator cannot slow the rotor's exit swirl)" if impulse else ""
    messages = [message for design in point.passes for message in design.messages]
    missed = [each.values[1] for each in messages if each.status == "exit_mach_not_reached"]
    if not missed:
        return ""
    return (
        f"the turbine's loop ran out at an exit Mach number of {missed[-1]:.3f}"
        f"{why}; the run goes on, but its numbers may mean nothing"
    )


def _efficiency_not_converged(point: Point) -> str:
    if point.status != "efficiency_not_converged":
        return ""
    return "the turbine's efficiency does not settle; the last turn is used"


def _wrong_blade_heights(case: Case, bugs: Bugs, printed: list[NamedPoint]) -> Iterator[str]:
    for name, _, point in printed:
        for number, design in reversed(list(enumerate(point.passes, 1))):
            if text := _wrong_blade_height(case, bugs, design, _HEIGHT_TOLERANCE):
                yield f"{name}, pass {number}: {text}"
                break


def _wrong_blade_height(case: Case, bugs: Bugs, design: Design, tolerance: float) -> str:
    height, proper = design.wheel.blade_height, _proper_height(case, bugs, design)
    if abs(proper / height - 1) <= tolerance:
        return ""
    return (
        f"the blade height TBH={height:.3g} should be about {proper:.3g};"
        " the listing's efficiency loop ended early, which --corrected mends"
    )


def _proper_height(case: Case, bugs: Bugs, design: Design) -> float:
    """Return the blade height that a second turn of the efficiency loop starts from."""
    turbine = design.turbine
    if turbine is None or design.turns > 1:
        return design.wheel.blade_height
    if sizes_blade_on_nozzle(case, bugs):
        area = turbine.stages[0].area
    else:
        area = design.exhaust.area * (1 - turbine.seal.fraction)
    return wheel_at(case, design.fan, area).blade_height


def _missed_thrust(case: Case, scan: Scan, point: Point) -> str:
    if point.design is None or case.thrust_match <= 0:
        return ""
    flow, thrust = point.design.performance.mass_flow, point.design.performance.thrust
    if abs(thrust / scan.required_thrust - 1) <= _THRUST_TOLERANCE:
        return ""
    advice = "use IWRITE=2" if case.thrust_match == 1 else f"try W1 and W1S2 nearer to {flow:.3g}"
    return f"the thrust is {thrust:.0f} lbf, not {scan.required_thrust:g}; {advice}"


def _too_much_fuel(point: Point) -> str:
    ratio = point.design.supply.fuel_ratio if point.design else 0.0
    if ratio <= STOICHIOMETRIC_FUEL_RATIO:
        return ""
    return f"the fuel-air ratio of {ratio:.3g} is more than the air can burn"


def _overloaded_fan(case: Case, bugs: Bugs) -> str:
    coefficient = work_coefficient(case, bugs)
    if coefficient is None or coefficient <= _MOST_WORK_COEFFICIENT:
        return ""
    return (
        f"the fan's work coefficient (enthalpy rise over tip speed squared) is {coefficient:.2f},"
        f" and no single stage reaches more than {_MOST_WORK_COEFFICIENT:g}: raise UFT or lower FPR"
    )


def _skipped_searches(case: Case, scans: Sequence[Scan]) -> Iterator[str]:
    lost = sum(scan.selection == "listed" for scan in scans)
    if lost and case.print_all <= 0:
        yield (
            f"{lost} search(es) for least flow were not made: after a design at the 75 degree"
            " limit the listing prints every FMS, which --corrected mends"
        )
