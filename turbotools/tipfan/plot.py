"""The report's figure 5: six quantities against exit Mach number, each over a reference value."""

import math
from collections.abc import Callable, Sequence

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from turbotools.plotting import NothingToPlot, draw_hollow, plain_title
from turbotools.tipfan.case import Case
from turbotools.tipfan.model.constants import ANGLE_LIMIT_DEG
from turbotools.tipfan.model.notices import warning_of
from turbotools.tipfan.result import Performance, Result, Scan

MAX_PANELS = 12
_REFERENCE_MACH = 0.7  # the report's, used where JP7 names no point with a solution

_NOZZLE_ANGLE = "Nozzle angle ALPH5"
# Value, label, unit and marker.
_CURVES: tuple[tuple[Callable[[Performance], float | None], str, str, str], ...] = (
    (lambda p: p.mass_flow, "Supply flow W1", "lb/s", "o"),
    (lambda p: p.stator_exit_angle_deg, _NOZZLE_ANGLE, "deg", "s"),
    (lambda p: p.rotor_inlet_relative_mach, "Rotor inlet relative Mach FMR5", "", "^"),
    (lambda p: p.turbine_tip_diameter, "Turbine tip diameter DTT", "in", "v"),
    (lambda p: p.blade_height, "Blade height TBH", "in", "D"),
    (lambda p: p.louver_velocity, "Louver velocity VL", "ft/s", "x"),
)
_NAMES = {
    "impulse": "impulse exit stator",
    "statorless": "no exit stator",
    "two_stage": "two stages",
    "diffusing": "diffusing exit stator",
}
_CHOICES = {"least_flow": "Least flow", "angle_limit": "Least flow within the limit"}


def draw(figure: Figure, results: Sequence[Result]) -> None:
    """Draw a panel for each run of the FMS list."""
    panels = [
        (number, result.case, scan)
        for number, result in enumerate(results, 1)
        for scan in result.scans
        if len(_solved(scan)) > 1
    ]
    if not panels:
        raise NothingToPlot("the curves need a solution at two or more values of FMS")
    shown = panels[:MAX_PANELS]
    across = 1 if len(shown) < 4 else 2
    down = math.ceil(len(shown) / across)
    figure.set_size_inches(9.5 * across, (5 if down == 1 else 3.6) * down)
    cut = f" (the first {len(shown)} of {len(panels)} runs)" if panels[MAX_PANELS:] else ""
    figure.suptitle(plain_title(results[0].case.title) + cut)
    for index, (number, case, scan) in enumerate(shown, 1):
        axes = figure.add_subplot(down, across, index)
        turbine = _NAMES[case.arrangement] if case.designs_turbine else "efficiency given"
        thrust = f", FN3 {scan.required_thrust:g} lbf" if case.thrust_match > 0 else ""
        axes.set_title(
            f"Case {number}: {turbine}; P2OP1 {scan.duct_pressure_ratio:g}{thrust};"
            f" {'corrected' if case.corrected else 'as listed'}"
        )
        _draw_scan(axes, case, scan)


def _solved(scan: Scan) -> dict[float, Performance]:
    """Return the points whose loops all settled, by rising Mach number."""
    points = sorted(scan.points, key=lambda point: point.exit_mach)
    return {p.exit_mach: p.design.performance for p in points if p.design and p.status == "ok"}


def _draw_scan(axes: Axes, case: Case, scan: Scan) -> None:
    solved = _solved(scan)
    warned = {point.exit_mach for point in scan.points if warning_of(case, scan, point)}
    curves = []
    named = 1 <= case.reference_point <= len(scan.points)
    wanted = scan.points[case.reference_point - 1].exit_mach if named else _REFERENCE_MACH
    reference = min(solved, key=lambda mach: abs(mach - wanted))
    for value_of, name, unit, marker in _CURVES:
        value = value_of(solved[reference])
        if value is None:
            continue
        ratios = [(value_of(performance) or 0) / value for performance in solved.values()]
        label = f"{name}: {value:.4g} {unit}"
        (line,) = axes.plot(list(solved), ratios, marker=marker, markersize=4, label=label)
        curves.append(line)
        if name == _NOZZLE_ANGLE:
            limit = f"Angle limit, {ANGLE_LIMIT_DEG:g} deg"
            axes.axhline(ANGLE_LIMIT_DEG / value, color=line.get_color(), ls=":", label=limit)
    if scan.chosen and scan.chosen.design and scan.selection in _CHOICES:
        label = f"{_CHOICES[scan.selection]}, FMS {scan.chosen.exit_mach:.3f}"
        axes.axvline(scan.chosen.exit_mach, color="black", ls="--", linewidth=1, label=label)
    for line in curves:
        draw_hollow(axes, line, [mach in warned for mach in solved])
    axes.set_xlabel("Turbine exit axial Mach number FMS")
    axes.set_ylabel(f"Normalised to the value at FMS {reference:g}")
    title = f"At FMS {reference:g}"
    axes.legend(title=title, loc="upper left", bbox_to_anchor=(1.01, 1), borderaxespad=0)
