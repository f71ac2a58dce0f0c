"""What is to be said about the points of a case. A warning is given once, for all its points."""

from collections.abc import Iterator, Sequence

from turbotools.solver.notices import Notice
from turbotools.solver.properties import STOICHIOMETRIC_FUEL_RATIO
from turbotools.tipfan.case import Case
from turbotools.tipfan.model.bugs import Bugs
from turbotools.tipfan.model.design import sizes_blade_on_nozzle
from turbotools.tipfan.model.fan import wheel_at
from turbotools.tipfan.result import Design, Point, Scan

_HEIGHT_TOLERANCE = 0.01  # a smaller error in the blade height is not worth a warning
_THRUST_TOLERANCE = 0.005  # what the report claims for its three passes

Named = tuple[str, Scan, Point]


def notices_of(case: Case, bugs: Bugs, scans: Sequence[Scan]) -> Iterator[Notice]:
    """Yield each failure, each of the report's messages, and the warnings."""
    named = [(_name(case, scan, point), scan, point) for scan in scans for point in _all(scan)]
    for name, _, point in named:
        if point.status == "failed":
            yield Notice("failure", f"{name}: {point.reason}")
        elif point.status != "ok":
            yield Notice("no_solution", f"{name}: {point.status.replace('_', ' ')}")
    for scan in scans:
        if scan.selection == "never_below_limit":
            yield Notice("no_solution", "ALPH5 is never less than 75 degrees")
    printed = [entry for entry in named if entry[2].printed]
    for warnings in (
        _exit_mach_not_reached(case, named),
        _efficiency_not_converged(named),
        _spoiled_heights(case, bugs, printed),
        _missed_thrusts(case, printed),
        _too_much_fuel(named),
        _lost_searches(case, scans),
    ):
        texts = list(dict.fromkeys(warnings))
        if texts:
            more = f" (and {len(texts) - 1} more like it)" if texts[1:] else ""
            yield Notice("warning", texts[0] + more)


def _all(scan: Scan) -> list[Point]:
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


def _exit_mach_not_reached(case: Case, named: list[Named]) -> Iterator[str]:
    impulse = case.arrangement in ("impulse", "two_stage")
    why = " (an impulse stator cannot slow the rotor's exit swirl)" if impulse else ""
    for name, _, point in named:
        messages = [message for design in point.passes for message in design.messages]
        missed = [each.values[1] for each in messages if each.status == "exit_mach_not_reached"]
        if missed:
            yield (
                f"{name}: the turbine's loop ran out at an exit Mach number of {missed[-1]:.3f}"
                f"{why}; the run goes on, but its numbers may mean nothing"
            )


def _efficiency_not_converged(named: list[Named]) -> Iterator[str]:
    for name, _, point in named:
        if point.status == "efficiency_not_converged":
            yield f"{name}: the turbine's efficiency does not settle; the last turn is used"


def _spoiled_heights(case: Case, bugs: Bugs, printed: list[Named]) -> Iterator[str]:
    for name, _, point in printed:
        for number, design in reversed(list(enumerate(point.passes, 1))):
            height, proper = design.wheel.blade_height, _proper_height(case, bugs, design)
            if abs(proper / height - 1) > _HEIGHT_TOLERANCE:
                yield (
                    f"{name}, pass {number}: the blade height TBH={height:.3g} should be about"
                    f" {proper:.3g}; the listing's efficiency loop ended early, which --corrected"
                    " mends"
                )
                break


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


def _missed_thrusts(case: Case, printed: list[Named]) -> Iterator[str]:
    for name, scan, point in printed:
        if point.design and case.thrust_match >= 2:
            flow, thrust = point.design.performance.mass_flow, point.design.performance.thrust
            if abs(thrust / scan.required_thrust - 1) > _THRUST_TOLERANCE:
                yield (
                    f"{name}: the thrust is {thrust:.0f} lbf, not {scan.required_thrust:g};"
                    f" try W1 and W1S2 nearer to {flow:.3g}"
                )


def _too_much_fuel(named: list[Named]) -> Iterator[str]:
    for _, _, point in named:
        if point.design and point.design.supply.fuel_ratio > STOICHIOMETRIC_FUEL_RATIO:
            ratio = point.design.supply.fuel_ratio
            yield f"the fuel-air ratio of {ratio:.3g} is more than the air can burn"


def _lost_searches(case: Case, scans: Sequence[Scan]) -> Iterator[str]:
    lost = sum(scan.selection == "listed" for scan in scans)
    if lost and case.print_all <= 0:
        yield (
            f"{lost} search(es) for least flow were not made: after a design at the 75 degree"
            " limit the listing prints every FMS, which --corrected mends"
        )
