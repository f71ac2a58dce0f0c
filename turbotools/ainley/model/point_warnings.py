"""Why the numbers of one operating point are in doubt: the CSV's `warning` column.

A blade that lies a little outside a chart is ordinary, and does not put its points in doubt.
"""

import math
from collections.abc import Iterator
from typing import NamedTuple

from turbotools.ainley.case import Case, row_name
from turbotools.ainley.model import figures
from turbotools.ainley.model.blades import AxialTurbine
from turbotools.ainley.model.march import Spool
from turbotools.ainley.model.passage import expanded
from turbotools.ainley.model.performance import uses_equation_20
from turbotools.ainley.model.prepare import turbine_of
from turbotools.ainley.model.solved_rows import row_flows, throat_at
from turbotools.ainley.result import Performance, Point, Result, SpeedLine
from turbotools.fluids.result import FluidPoint, fluid_points
from turbotools.solver.roots import find_maximum

LEAST_REYNOLDS = 5e4  # of equation 20 (section 8)
MOST_REYNOLDS = 1e6  # a matter of judgement: there equation 20 has removed a quarter of the loss
MOST_PENETRATION = 0.5  # of the span: beyond it the vortices of the two end walls would meet
MOST_WORK_FALL = 0.01  # a matter of judgement

_PEAK_TOLERANCE = 1e-3  # in Mach number


class WarnedPoint(NamedTuple):
    """A point, and the text of the warnings about it. The text is empty if there is none."""

    line: SpeedLine
    point: Point
    warning: str
    fluid: FluidPoint


class FarIncidence(NamedTuple):
    """An incidence at which figure 6 draws no curve."""

    row: int  # from 1
    incidence_deg: float
    ratio: float  # over the stalling incidence

    def text(self) -> str:
        """Return the warning."""
        return (
            f"{row_name(self.row)} has {self.incidence_deg:.1f} deg of incidence, so its profile"
            f" loss is in doubt (beyond figure 6, at i/is {self.ratio:.2f})"
        )


def doubted_points(result: Result) -> Iterator[WarnedPoint]:
    """Yield every point of a result, in order."""
    turbine = turbine_of(result.case)
    of_blades, of_fluid = list(blade_warnings(turbine)), fluid_points(result.fluid)
    for line in result.speed_lines:
        past_peak = False
        for point in line.points:
            past_peak = point.event == "past_peak" or (past_peak and point.event == "limit_loading")
            warnings, fluid = [], next(of_fluid)
            if point.performance:
                warnings = [
                    *_point_warnings(turbine, line.rpm, fluid.as_solved(point), point.performance),
                    *of_blades,
                ]
            if past_peak:
                warnings.insert(0, "the pressure ratio has fallen back from its peak")
            yield WarnedPoint(line, point, fluid.after("; ".join(warnings)), fluid)


def blade_warnings(turbine: AxialTurbine) -> Iterator[str]:
    """Yield what puts every point in doubt, each cause once."""
    deep = [
        (row.penetration_depth, number)
        for number, row in enumerate(turbine.rows, 1)
        if (row.penetration_depth or 0) > MOST_PENETRATION
    ]
    if deep:
        depth, number = max(deep)
        yield f"the end walls' vortices meet in {row_name(number)}: each is {depth:.2f} of the span"
    yield from _pitch_warnings(turbine.case)


def beyond_figure_6(turbine: AxialTurbine, point: Point) -> list[FarIncidence]:
    """Return the rows whose incidence is beyond the chart, in order."""
    far = []
    for number, (row, flow) in enumerate(zip(turbine.rows, row_flows(point), strict=True), 1):
        ratio = flow.incidence_deg / row.factors.stalling_incidence_deg
        if not figures.covers_incidence(ratio):
            far.append(FarIncidence(number, flow.incidence_deg, ratio))
    return far


def high_reynolds_warnings(turbine: AxialTurbine, reynolds: float) -> Iterator[str]:
    """Yield a warning if a dense fluid takes equation 20, which has no bound, too far."""
    if uses_equation_20(turbine) and turbine.case.fluid and reynolds > MOST_REYNOLDS:
        yield (
            f"at a Reynolds number of {reynolds:.2g}, IRE=1 is far beyond its data and raises the"
            " efficiency by some points; E does not cover this"
        )


def low_reynolds_warnings(turbine: AxialTurbine, reynolds: float) -> Iterator[str]:
    """Yield a warning if the overall efficiency is corrected at too low a Reynolds number."""
    if uses_equation_20(turbine) and reynolds < LEAST_REYNOLDS:
        yield (
            f"the Reynolds number is only {reynolds:,.0f}, so the corrected efficiency is in doubt"
            f" (equation 20 holds down to a Reynolds number of {LEAST_REYNOLDS:,.0f})"
        )


def work_fall(turbine: AxialTurbine, rpm: float, point: Point, overall: Performance) -> float:
    """Return the work that the choked row has lost since its swirl peaked, over the point's work.

    Without loss the swirl peaks at limit loading. The later models multiply the profile loss by
    1 + 60 (M2 - 1)^2, so the swirl peaks earlier, most of all at a high incidence. A real turbine's
    work would stay level from there.
    """
    index, flows, scales = overall.choked_row - 1, row_flows(point), turbine.scales
    if turbine.case.loss_model == "ainley_mathieson" or index < 0 or flows[index].mach <= 1:
        return 0.0
    spool, flow = Spool(turbine, rpm), overall.mass_flow * scales.mass_flow
    throat, speed = throat_at(spool, point, overall, index), spool.blade_speeds[index]

    def swirl(mach: float) -> float:
        passage = expanded(turbine.gas, throat, flow, mach, speed)
        return -passage.velocity * math.sin(passage.angle)

    mach = flows[index].mach
    _, peak = find_maximum(swirl, 1, mach, _PEAK_TOLERANCE, "the peak of the swirl")
    work = overall.specific_work * scales.work
    lost = -speed * throat.row.flow_ratio * (peak - swirl(mach))
    return max(lost / work, 0.0) if work > 0 else 0.0


def _point_warnings(
    turbine: AxialTurbine, rpm: float, point: Point, overall: Performance
) -> Iterator[str]:
    if point.reason:
        yield point.reason
    yield from (each.text() for each in beyond_figure_6(turbine, point)[:1])
    yield from low_reynolds_warnings(turbine, overall.reynolds_number)
    yield from high_reynolds_warnings(turbine, overall.reynolds_number)
    fall = work_fall(turbine, rpm, point, overall)
    if fall > MOST_WORK_FALL:
        yield f"the supersonic loss has cut the work by {fall:.0%} since its peak"


def _pitch_warnings(case: Case) -> Iterator[str]:
    low, high = figures.CONTINUED_PITCH_CHORD
    for number, row in enumerate(case.rows, 1):
        if not low <= round(row.pitch / row.chord, 12) <= high:
            yield (
                f"{row_name(number)} has a pitch of {row.pitch / row.chord:.3g} of its chord, so"
                f" its profile loss is in doubt (figure 4 is held level outside {low} to {high})"
            )
            break
