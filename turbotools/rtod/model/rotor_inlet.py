"""Station 3: the vaneless space, and the incidence on the rotor."""

import math
from typing import NamedTuple

from turbotools.rtod.case import Case
from turbotools.rtod.model.flow import (
    Flow,
    dynamic_head,
    flow_at,
    flow_at_mass_flux,
    flow_of_statics,
)
from turbotools.rtod.model.stator import StatorFlow
from turbotools.rtod.model.turbine import RadialTurbine
from turbotools.solver.errors import Impossible
from turbotools.solver.gas import dynamic_temperature, isentropic_pressure_ratio
from turbotools.solver.triangles import Velocity


class InletFlow(NamedTuple):
    """Station 3 in both frames. Angles are in radians."""

    absolute: Flow
    relative: Flow
    optimum_angle: float
    incidence: float
    cos_incidence: float
    energy_kept: float  # cos^n of the incidence: the share of W3^2 that it leaves (B79)


def rotor_inlet_flow(turbine: RadialTurbine, stator: StatorFlow) -> InletFlow:
    """Return the flow that meets the rotor (B45 to B79).

    The incidence loss is the share 1 - cos^n(i) of the relative kinetic energy. The case gives n
    for each sign of the incidence i. Beyond 90 degrees, all of that energy is lost.

    >>> inlet = rotor_inlet_flow(turbine, stator_flow(turbine, critical_ratio=0.5))
    >>> round(math.degrees(inlet.incidence), 1), round(inlet.energy_kept, 3)
    (-8.4, 0.973)
    """
    case, speed = turbine.case, turbine.blade_speed_3
    absolute = _across_vaneless_space(turbine, stator)
    velocity = absolute.velocity.relative_to(speed)  # B64, B65
    relative = flow_of_statics(turbine.gas, velocity, absolute.temperature, absolute.pressure)
    best_swirl = speed * optimum_swirl_ratio(case, absolute.velocity)
    optimum = Velocity(velocity.through, best_swirl - speed).angle  # B74, B75
    incidence = velocity.angle - optimum  # B76
    cosine = max(math.cos(incidence), 0.0)  # beyond a right angle, all of W3 is lost
    power = case.negative_incidence_exponent if incidence < 0 else case.positive_incidence_exponent
    return InletFlow(absolute, relative, optimum, incidence, cosine, math.pow(cosine, power))


def optimum_swirl_ratio(case: Case, velocity: Velocity) -> float:
    """Return Vu3 / U3 for no incidence loss, by Wiesner's slip factor (B71 to B73).

    `velocity` is the absolute velocity at station 3, in any unit. Only its angle is used, and only
    for a swept blade: it must then be above both the sweep and 0, or `Impossible` is raised.

    >>> round(optimum_swirl_ratio(turbine.case, Velocity(through=100, swirl=300)), 3)
    0.885
    """
    sweep = math.radians(case.sweep_angle_deg)
    blades = case.full_blades * (2 if case.splitters else 1)
    slip = 1 - math.sqrt(math.cos(sweep)) / math.pow(blades, 0.7)
    radius_ratio = (case.exit_hub_radius + case.exit_tip_radius) / 2 / case.rotor_inlet_radius
    limit = math.exp(-8.16 * math.cos(sweep) / blades)
    if radius_ratio > limit:
        slip *= 1 - ((radius_ratio - limit) / (1 - limit)) ** 3
    if not sweep:
        return slip
    if velocity.angle <= max(sweep, 0):
        raise Impossible("the slip factor needs a rotor inlet flow angle above the sweep, ALR3")
    return slip / (1 - math.tan(sweep) / math.tan(velocity.angle))


def friction_factor(reynolds: float) -> float:
    """Return the Fanning friction factor between parallel walls (B49 to B52).

    The Reynolds number is that of the hydraulic diameter. The flow is laminar up to 3000 and
    turbulent from 3700. Below 100 the factor is held at its value there; it has no upper limit.

    >>> friction_factor(1000), round(friction_factor(1e5), 5)
    (0.024, 0.00454)
    """
    if reynolds < 100:
        return 0.24
    if reynolds < 3000:
        return 24 / reynolds
    if reynolds < 3700:
        return 3.3368e-7 * math.pow(reynolds, 1.2596)
    return 0.0014 + 0.125 / math.pow(reynolds, 0.32)


def pressure_after_incidence(turbine: RadialTurbine, inlet: InletFlow) -> float:
    """Return the relative total pressure after the incidence loss. It is only printed (B82)."""
    gas, flow = turbine.gas, inlet.relative
    kept = dynamic_temperature(gas, flow.velocity.speed) * inlet.energy_kept
    return flow.pressure / isentropic_pressure_ratio(gas, 1 - kept / flow.total_temperature)


def _across_vaneless_space(turbine: RadialTurbine, stator: StatorFlow) -> Flow:
    case, gas, before = turbine.case, turbine.gas, stator.exit
    height = case.stator_exit_height / turbine.constants.length
    gap = (case.stator_exit_radius - case.rotor_inlet_radius) / turbine.constants.length
    swirl = before.velocity.swirl * case.stator_exit_radius / case.rotor_inlet_radius  # B57
    head, angle, speed = dynamic_head(gas, before), before.velocity.angle, before.velocity.speed

    def flow_with(through: float) -> Flow:
        velocity = Velocity(through, swirl)
        cosine = math.cos((angle + velocity.angle) / 2)  # B45
        diameter = 2 * height * cosine  # B46
        reynolds = before.density * speed * diameter / case.viscosity  # B47
        loss = 4 * friction_factor(reynolds) * gap / cosine / diameter * head  # B48, B53
        return flow_at(gas, velocity, before.total_temperature, before.total_pressure - loss)

    return flow_at_mass_flux(stator.mass_flow / turbine.area_3, flow_with, before, "station 3")
