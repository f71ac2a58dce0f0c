"""TURBAN's picture: the last stage's velocity diagram and the annulus of each design."""

import math
from collections.abc import Sequence

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from turbotools.fluids.result import with_fluid_points
from turbotools.plotting import NothingToPlot, axis_label, draw_triangle, plain_title
from turbotools.solver.units import Units
from turbotools.turban.case import UNITS, Case
from turbotools.turban.model.notices import design_warning
from turbotools.turban.result import Design, Result

MAX_DESIGNS = 12


def draw(figure: Figure, results: Sequence[Result]) -> None:
    """Draw one panel of velocities and one of the annulus for each design."""
    designs = [
        (number, result.case, sizing.stages, sizing.design, fluid.warning)
        for number, result in enumerate(results, 1)
        for sizing, fluid in with_fluid_points(result.sizings, result.fluid)
        if sizing.design
    ]
    if not designs:
        raise NothingToPlot("no case has a design")
    shown = designs[:MAX_DESIGNS]
    across = 1 if len(shown) < 3 else 2
    down = math.ceil(len(shown) / across)
    figure.set_size_inches(7.5 * across, 2.6 * down + 0.5)
    cut = f" (the first {len(shown)} of {len(designs)} designs)" if designs[MAX_DESIGNS:] else ""
    figure.suptitle(plain_title(results[0].case.title) + cut)
    grid = figure.add_gridspec(down, 2 * across, width_ratios=[2.2, 1] * across)
    for index, (number, case, stages, design, of_fluid) in enumerate(shown):
        velocities, annulus = (figure.add_subplot(grid[2 * index + side]) for side in (0, 1))
        diagram = design.diagram.replace("_", " ")
        velocities.set_title(f"Case {number}: {stages} stage(s), {diagram}; last stage")
        _draw_velocities(velocities, case, design, UNITS[case.units])
        _draw_annulus(annulus, case, stages, design, bool(of_fluid or design_warning(case, design)))


def _draw_velocities(axes: Axes, case: Case, design: Design, units: Units) -> None:
    speed = design.last_blade_speed
    average_axial = design.exit_axial_velocity / math.sqrt(case.axial_velocity_ratio_squared)
    for station, swirl, axial in (
        (1, design.inlet_swirl, average_axial),
        (2, design.exit_swirl, design.exit_axial_velocity),
    ):
        draw_triangle(axes, station, swirl, axial, speed)
    axes.set_aspect("equal", adjustable="datalim")
    axes.margins(0.06, 0.15)
    axes.invert_yaxis()
    axes.set_xlabel(axis_label("Swirl velocity", units.of("speed")))
    axes.set_ylabel(axis_label("Axial velocity", units.of("speed")))


def _draw_annulus(axes: Axes, case: Case, stages: int, design: Design, in_doubt: bool) -> None:
    """The first stage has a constant annulus; the walls run straight from there to the exit."""
    stations = [0, 1, stages]
    hub = [design.inlet_hub_diameter / 2] * 2 + [design.exit_hub_diameter / 2]
    tip = [design.inlet_tip_diameter / 2] * 2 + [design.exit_tip_diameter / 2]
    fill = "none" if in_doubt else "lightsteelblue"
    axes.fill_between(stations, hub, tip, facecolor=fill, edgecolor="black")
    axes.set_ylim(0, 1.1 * max(tip))
    axes.locator_params(axis="x", integer=True)
    axes.set(title="Annulus (in doubt)" if in_doubt else "Annulus", xlabel="Stages passed")
    axes.set_ylabel(axis_label("Radius", UNITS[case.units].of("length")))
