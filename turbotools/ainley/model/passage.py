"""The flow through one row. Exact gas dynamics stand in for figures 10 to 12 and appendix IV."""

import math
from typing import NamedTuple

from turbotools.ainley.model.blades import LOW_MACH, Blades
from turbotools.ainley.model.losses import Loss, Stream, dynamic_head
from turbotools.solver.gas import (
    Gas,
    dynamic_temperature,
    flow_function,
    isentropic_pressure_ratio,
    speed_of_sound,
    temperature_ratio_at_mach,
)
from turbotools.solver.iteration import find_root, passes

MACH_TOLERANCE = 1e-13

_CRITICAL_TOLERANCE = 1e-10
_SLOPE_STEP = 1e-4
_LEAST_CRITICAL_MACH = 0.02
# Since the angle changes with Mach number, the flow may peak before the critical Mach number and
# come back down to the limit there. Aiming just below the limit leaves only the first crossing.
_JUST_BELOW = 1 - 1e-12
_RUNGS = (LOW_MACH, 0.7, 0.8, 0.85, 0.9, 0.95)  # tried in turn, to find the lowest root


class Throat(NamedTuple):
    """A row that meets a given stream, before its outlet Mach number is known."""

    row: Blades
    inlet: Stream
    loss: Loss
    flow_scale: float  # An2 P1 / sqrt(R T)
    critical_mach: float
    flow_limit: float


class Passage(NamedTuple):
    """A row with its outlet solved. `leaving` is in the frame of the row that follows."""

    throat: Throat
    mach: float
    angle: float
    loss_coefficient: float
    pressure: float
    static_pressure: float
    static_temperature: float
    velocity: float
    leaving: Stream


def flow_parameter(gamma: float, loss: Loss, mach: float) -> float:
    """Return W sqrt(R T) / (A2 P1), with P2 = P1 / (1 + Y (1 - p2/P2)) (equations 21 to 23)."""
    return flow_function(gamma, mach) / (1 + loss.at(mach) * dynamic_head(gamma, mach))


def critical_mach(gamma: float, loss: Loss) -> float:
    """Return the outlet Mach number at which a fixed outlet angle passes most (section 6.1)."""
    if loss.constant_when_subsonic:
        y = loss.at(1.0)

        def slope(mach: float) -> float:
            head, square = dynamic_head(gamma, mach), mach * mach
            return (1 - square) * (1 + y * head) - gamma * y * square * (1 - head)

        return find_root(slope, 0.0, 1.0, _CRITICAL_TOLERANCE, "the critical Mach number")

    def rise(mach: float) -> float:
        before, after = mach - _SLOPE_STEP, mach + _SLOPE_STEP
        return flow_parameter(gamma, loss, after) - flow_parameter(gamma, loss, before)

    low, high = _LEAST_CRITICAL_MACH, 1 - _SLOPE_STEP
    ends = rise(low), rise(high)
    if ends[1] >= 0:
        return high
    return find_root(rise, low, high, _CRITICAL_TOLERANCE, "the critical Mach number", ends=ends)


def throat_of(gas: Gas, row: Blades, inlet: Stream, loss: Loss) -> Throat:
    """Return the row with its flow limit: the flow at the critical Mach number and its angle."""
    scale = row.outlet_area * inlet.pressure / math.sqrt(gas.R * inlet.temperature)
    mach = critical_mach(gas.gamma, loss)
    limit = scale * math.cos(row.outlet_angle(mach)) * flow_parameter(gas.gamma, loss, mach)
    return Throat(row, inlet, loss, scale, mach, limit)


def unchoked(gas: Gas, throat: Throat, flow: float, blade_speed: float) -> Passage:
    """Return the outlet at the lowest Mach number that passes the flow, or the row's limit."""
    gamma, loss, angle_at = gas.gamma, throat.loss, throat.row.outlet_angle
    wanted = min(flow, throat.flow_limit * _JUST_BELOW) / throat.flow_scale

    def surplus(mach: float) -> float:
        return math.cos(angle_at(mach)) * flow_parameter(gamma, loss, mach) - wanted

    low, below = 0.0, -wanted
    high, above = throat.critical_mach, throat.flow_limit / throat.flow_scale - wanted
    for rung in _RUNGS:
        if rung >= high:
            break
        value = surplus(rung)
        if value > 0:
            high, above = rung, value
        else:
            low, below = rung, value
    mach = find_root(surplus, low, high, MACH_TOLERANCE, "a row's flow", ends=(below, above))
    return _passage(gas, throat, mach, angle_at(mach), blade_speed)


def expanded(gas: Gas, throat: Throat, flow: float, mach: float, blade_speed: float) -> Passage:
    """Return the outlet of a choked row, whose angle is what continuity needs (section 7)."""
    angle = -math.acos(min(_continuity_cosine(gas, throat, flow, mach), 1.0))
    return _passage(gas, throat, mach, angle, blade_speed)


def limit_loading_mach(gas: Gas, throat: Throat, flow: float, start: float) -> float:
    """Return the Mach number at which a choked row's outlet is sonic axially, or purely axial."""

    def excess(mach: float) -> float:
        return _continuity_cosine(gas, throat, flow, mach) * max(mach, 1) - 1

    low, high = start, max(start, 1.0)
    for _ in passes(20, "the search for limit loading"):
        if excess(high) >= 0:
            break
        low, high = high, 1.15 * high
    return find_root(excess, low, high, MACH_TOLERANCE, "limit loading")


def _continuity_cosine(gas: Gas, throat: Throat, flow: float, mach: float) -> float:
    return flow / (throat.flow_scale * flow_parameter(gas.gamma, throat.loss, mach))


def _passage(gas: Gas, throat: Throat, mach: float, angle: float, blade_speed: float) -> Passage:
    loss, head = throat.loss.at(mach), dynamic_head(gas.gamma, mach)
    pressure = throat.inlet.pressure / (1 + loss * head)
    static_pressure = pressure * (1 - head)
    static = throat.inlet.temperature * temperature_ratio_at_mach(gas.gamma, mach)
    sound = speed_of_sound(gas, static)
    velocity = mach * sound
    # The change of frame, the same in both directions: equations 7 to 13, and 14 to 18.
    axial, swirl = velocity * math.cos(angle), blade_speed - velocity * math.sin(angle)
    speed = math.hypot(axial, swirl)
    total = static + dynamic_temperature(gas, speed)
    total_pressure = static_pressure * isentropic_pressure_ratio(gas, total / static)
    leaving = Stream(total_pressure, total, math.atan2(swirl, axial), speed / sound)
    return Passage(throat, mach, angle, loss, pressure, static_pressure, static, velocity, leaving)
