"""The openings with which ainley passes a design's flow at its speed and pressure ratio.

One flow does not fix many openings. So each row in turn is first opened until it passes the flow
at its design exit pressure, which keeps the design's reaction and division of work. A row whose
exit is beyond its critical Mach number gets the throat that just chokes at that flow. One factor
on all the openings then takes up what is left. Flows are those at the turbine's inlet; each row
also passes the coolant that has joined so far.
"""

import math
from collections.abc import Sequence
from dataclasses import replace

from turbotools.ainley.case import Case, Row
from turbotools.ainley.model import geometry, solve
from turbotools.ainley.model.march import Spool, throat_of
from turbotools.ainley.model.passage import Passage, Throat, expanded, unchoked
from turbotools.ainley.model.prepare import blades_of, turbine_of
from turbotools.ainley.result import Performance
from turbotools.solver.errors import Impossible
from turbotools.solver.gas import Gas, head_fraction
from turbotools.solver.interpolation import clamped
from turbotools.solver.roots import find_root_or_edge

FLOW_TOLERANCE = 0.005  # what is promised
_AIM = 2e-4  # the passes end at this error of flow
# Over the opening that the design's outlet angle gives. Ordinary rows need 0.9 to 1.14. Behind a
# supersonic row ainley has lost so much pressure that a row would need up to twice its opening,
# and would hardly turn the flow. With this limit it stays the row that was designed.
_WIDEST_OPENING = 1.15
_MOST_PASSES = 12
_MACH_RANGE = (0.02, 2.5)
_LEAST_OPENING, _MOST_OPENING_AND_EDGE = 0.05, 0.95  # over the pitch


class NoOpenings(Impossible):
    """No openings pass the design's flow. The text says why."""


def blade_count(row: Row) -> int:
    """Return how many blades a row has."""
    return geometry.blade_count(row)


def blade_height(row: Row) -> float:
    """Return the height of a row's blades: the mean of its inlet's and its outlet's."""
    return geometry.height(row)


def opened(row: Row, factor: float) -> Row:
    """Return a row with its opening times a factor, as far as a blade can have that."""
    most = _MOST_OPENING_AND_EDGE * row.pitch - row.trailing_edge_thickness
    return replace(row, opening=clamped(row.opening * factor, _LEAST_OPENING * row.pitch, most))


def with_openings(case: Case, flow: float, expansions: Sequence[float]) -> Case:
    """Return the case, whose one run is the design point, with its openings solved.

    `expansions` are the inlet's total pressure over the static pressure behind each row.
    """
    rows = [
        replace(row, opening=min(row.opening, _WIDEST_OPENING * designed.opening))
        for row, designed in zip(_row_by_row(case, flow, expansions), case.rows, strict=True)
    ]
    best, least_error = case, math.inf
    # The secant method, in the logarithms of the factor and of the flow. It stops by the error of
    # flow and keeps its best trial, which the searches of `solver.roots` do not.
    log_factor, slope, previous = 0.0, 1.0, None
    for _ in range(_MOST_PASSES):
        trial = replace(case, rows=tuple(opened(row, math.exp(log_factor)) for row in rows))
        error = math.log(design_performance(trial).mass_flow / flow)
        if abs(error) < least_error:
            best, least_error = trial, abs(error)
        if least_error < _AIM:
            break
        if previous:
            slope = clamped((error - previous[1]) / (log_factor - previous[0]), 0.3, 2.0)
        previous = log_factor, error
        log_factor -= error / slope
    if least_error > math.log(1 + FLOW_TOLERANCE):
        nearest = f"the nearest is {least_error:.1%} off"
        raise NoOpenings(f"no openings give its flow in ainley; {nearest}")
    return best


def design_performance(case: Case) -> Performance:
    """Return the figures of a case whose one run is the design point. Raises `NoOpenings`."""
    (point,) = solve(case).speed_lines[0].points
    if point.performance is None:
        raise NoOpenings(f"ainley has no design point: {point.reason}")
    return point.performance


def _row_by_row(case: Case, flow: float, expansions: Sequence[float]) -> list[Row]:
    rows, turbine = list(case.rows), turbine_of(case)
    spool = Spool(turbine, case.runs[0].rpm)
    flow *= turbine.scales.mass_flow  # the model works in SI units
    stream = spool.inlet(flow)
    for index, (expansion, speed) in enumerate(zip(expansions, spool.blade_speeds, strict=True)):
        pressure = turbine.inlet_pressure / expansion
        for _ in range(_MOST_PASSES):
            blades = blades_of(replace(case, rows=tuple(rows)), index)
            throat = throat_of(turbine, blades, stream, speed)
            capacity, passage = _through_row(turbine.gas, throat, speed, flow, pressure)
            row, rows[index] = rows[index], opened(rows[index], flow / capacity)
            if abs(rows[index].opening / row.opening - 1) < _AIM / 10:
                break
        stream = passage.leaving
    return rows


def _through_row(
    gas: Gas, throat: Throat, speed: float, flow: float, pressure: float
) -> tuple[float, Passage]:
    """Return the inlet flow that a row passes at this exit pressure, and its outlet at `flow`."""

    def excess_expansion(mach: float) -> float:
        head = head_fraction(gas.gamma, mach)
        return pressure - throat.inlet.pressure * (1 - head) / (1 + throat.loss.at(mach) * head)

    mach = find_root_or_edge(excess_expansion, 0.6, 0.2, _MACH_RANGE, 1e-8, "a row's Mach number")
    if mach >= throat.critical_mach or throat.flow_at(mach) >= throat.flow_limit:
        return throat.flow_limit, expanded(gas, throat, flow, mach, speed)
    return throat.flow_at(mach), unchoked(gas, throat, flow, speed)
