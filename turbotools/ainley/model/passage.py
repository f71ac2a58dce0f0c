"""The flow through one row. Exact gas dynamics stand in for figures 10 to 12 and appendix IV."""

import math
from functools import cached_property
from typing import NamedTuple

from turbotools.ainley.model.blades import LOW_MACH, Blades
from turbotools.ainley.model.stream import Loss, Stream
from turbotools.solver.gas import (
    Gas,
    head_fraction,
    speed_of_sound,
    temperature_ratio_at_mach,
    total_state,
)
from turbotools.solver.limit_loading import find_limit_loading
from turbotools.solver.roots import find_root

MACH_TOLERANCE = 1e-13

_CRITICAL_TOLERANCE = 1e-10
_SLOPE_STEP = 1e-4
_LEAST_CRITICAL_MACH, _USUAL_CRITICAL_MACH = 0.02, 0.8  # lower ends of the search
# Since the angle changes with Mach number, the flow may peak before the critical Mach number and
# come back down to the limit there. Aiming just below the limit leaves only the first crossing.
_JUST_BELOW = 1 - 1e-12
_TRIAL_MACHS = (LOW_MACH, 0.7, 0.8, 0.85, 0.9, 0.95)  # tried in order, to find the lowest root


class Throat:
    """A row that meets a given stream, before its outlet Mach number is known.

    `inlet` has the row's coolant mixed in. Every flow is the turbine's inlet flow, so the row's
    capacity is divided by its `flow_ratio`. Most trials stay well below the row's limit, so that
    is found only when it is asked for.
    """

    def __init__(
        self, gas: Gas, row: Blades, inlet: Stream, loss: Loss, cosine_factor: float = 1.0
    ) -> None:
        self.gamma, self.row, self.inlet, self.loss = gas.gamma, row, inlet, loss
        self.cosine_factor = cosine_factor  # above 1 if coolant enters behind the throat
        capacity = row.outlet_area * inlet.pressure / math.sqrt(gas.R * inlet.temperature)
        self.flow_scale = capacity / row.flow_ratio

    def outlet_angle(self, mach: float) -> float:
        """Return the gas outlet angle of the unchoked row."""
        angle = self.row.outlet_angle(mach)
        if self.cosine_factor == 1:
            return angle
        return -math.acos(min(self.cosine_factor * math.cos(angle), 1))

    def flow_at(self, mach: float) -> float:
        """Return the flow of the unchoked row at an outlet Mach number."""
        cosine = math.cos(self.outlet_angle(mach))
        return self.flow_scale * cosine * flow_parameter(self.gamma, self.loss, mach)

    @cached_property
    def critical_mach(self) -> float:
        """The outlet Mach number at which a fixed outlet angle passes most (section 6.1)."""
        return _critical_mach(self.gamma, self.loss)

    @cached_property
    def flow_limit(self) -> float:
        """The flow at the critical Mach number, with the angle that belongs to it."""
        return self.flow_at(self.critical_mach)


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
    ratio = temperature_ratio_at_mach(gamma, mach)
    expansion = math.pow(ratio, gamma / (gamma - 1))  # p2/P2
    return mach * expansion * math.sqrt(gamma / ratio) / (1 + loss.at(mach) * (1 - expansion))


def _critical_mach(gamma: float, loss: Loss) -> float:
    if loss.constant_when_subsonic:
        y = loss.at(1.0)

        def slope(mach: float) -> float:
            head, square = head_fraction(gamma, mach), mach * mach
            return (1 - square) * (1 + y * head) - gamma * y * square * (1 - head)

        return find_root(slope, 0.0, 1.0, _CRITICAL_TOLERANCE, "the critical Mach number")

    def rise(mach: float) -> float:
        before, after = mach - _SLOPE_STEP, mach + _SLOPE_STEP
        return flow_parameter(gamma, loss, after) - flow_parameter(gamma, loss, before)

    low, high = _USUAL_CRITICAL_MACH, 1 - _SLOPE_STEP
    ends = rise(low), rise(high)
    if ends[0] < 0:
        low, high, ends = _LEAST_CRITICAL_MACH, low, (rise(_LEAST_CRITICAL_MACH), ends[0])
    elif ends[1] >= 0:
        return high
    return find_root(rise, low, high, _CRITICAL_TOLERANCE, "the critical Mach number", ends=ends)


def unchoked(gas: Gas, throat: Throat, flow: float, blade_speed: float) -> Passage:
    """Return the outlet at the lowest Mach number that passes the flow, or the row's limit."""
    trials = [(0.0, 0.0)]  # each Mach number tried, with its flow
    for high in _TRIAL_MACHS:
        above = throat.flow_at(high)
        if above > flow:
            break
        trials.append((high, above))
    else:  # the flow is near the row's limit, or beyond it
        high, above = throat.critical_mach, throat.flow_limit
        flow = min(flow, above * _JUST_BELOW)
        enough = ((mach, passed) for mach, passed in trials if mach < high and passed > flow)
        high, above = next(enough, (high, above))
    low, below = max((mach, passed) for mach, passed in trials if mach < high)
    mach = find_root(
        lambda mach: throat.flow_at(mach) - flow,
        low,
        high,
        MACH_TOLERANCE,
        "a row's flow",
        ends=(below - flow, above - flow),
    )
    return _passage(gas, throat, mach, throat.outlet_angle(mach), blade_speed)


def expanded(gas: Gas, throat: Throat, flow: float, mach: float, blade_speed: float) -> Passage:
    """Return the outlet of a choked row, whose angle is what continuity needs (section 7)."""
    angle = -math.acos(min(_continuity_cosine(gas, throat, flow, mach), 1.0))
    return _passage(gas, throat, mach, angle, blade_speed)


def limit_loading_mach(gas: Gas, throat: Throat, flow: float, start: float) -> float:
    """Return the Mach number at which a choked row's outlet is sonic axially, or purely axial."""
    return find_limit_loading(
        cosine=lambda mach: _continuity_cosine(gas, throat, flow, mach),
        mach=lambda mach: mach,
        start=start,
        step_up=lambda mach: 1.0 if mach < 1 else 1.15 * mach,
        tolerance=MACH_TOLERANCE,
    )


def _continuity_cosine(gas: Gas, throat: Throat, flow: float, mach: float) -> float:
    return flow / (throat.flow_scale * flow_parameter(gas.gamma, throat.loss, mach))


def _passage(gas: Gas, throat: Throat, mach: float, angle: float, blade_speed: float) -> Passage:
    loss, head = throat.loss.at(mach), head_fraction(gas.gamma, mach)
    pressure = throat.inlet.pressure / (1 + loss * head)
    static_pressure = pressure * (1 - head)
    static = throat.inlet.temperature * temperature_ratio_at_mach(gas.gamma, mach)
    sound = speed_of_sound(gas, static)
    velocity = mach * sound
    # The change of frame, the same in both directions: equations 7 to 13, and 14 to 18.
    axial, swirl = velocity * math.cos(angle), blade_speed - velocity * math.sin(angle)
    speed = math.hypot(axial, swirl)
    total, total_pressure = total_state(gas, static, static_pressure, speed)
    leaving = Stream(total_pressure, total, math.atan2(swirl, axial), speed / sound)
    return Passage(throat, mach, angle, loss, pressure, static_pressure, static, velocity, leaving)
