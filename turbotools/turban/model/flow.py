"""The gas leaving the last and the first stage, and the annulus that it needs (eqs. 27 to 76)."""

import math
from typing import NamedTuple

from turbotools.solver import gas as flow
from turbotools.solver.errors import Impossible
from turbotools.solver.gas import Gas
from turbotools.solver.triangles import Velocity
from turbotools.turban.case import Case
from turbotools.turban.model.constants import PI, Constants
from turbotools.turban.model.stages import Loading


class Exit(NamedTuple):
    """The turbine exit, behind any vanes. Pressure is in N/cm^2 or psia; the rest in m or ft."""

    static_pressure: float
    total_temperature: float
    static_temperature: float
    axial_velocity: float


def exit_pressure_ratio(case: Case, gas: Gas, work: float, efficiency: float) -> float:
    """Return the pressure after this work over the inlet total pressure (eqs. 35, 63)."""
    return flow.isentropic_pressure_ratio(gas, 1 - ideal_fraction(case, gas, work, efficiency))


def ideal_fraction(case: Case, gas: Gas, work: float, efficiency: float) -> float:
    """Return the ideal work as a fraction of the inlet enthalpy (eq. 35)."""
    return work / (gas.cp * case.inlet_total_temperature * efficiency)


def rotor_exit_velocity(case: Case, loading: Loading, blade_speed: float) -> Velocity:
    """Return the velocity behind the rotor of this speed (eqs. 27 to 31, 64 to 66)."""
    swirl_change = blade_speed / loading.shape.speed_work
    average_axial = loading.shape.inlet_swirl * swirl_change * loading.cot
    axial = math.sqrt(case.axial_velocity_ratio_squared) * average_axial
    return Velocity(axial, loading.shape.exit_swirl * swirl_change)


def exit_state(case: Case, gas: Gas, work: float, pressure: float, velocity: Velocity) -> Exit:
    """Return the exit state, given the velocity behind the last rotor (eqs. 32 to 37)."""
    total_temperature = case.inlet_total_temperature - work / gas.cp
    speed = velocity.through if case.exit_vanes else velocity.speed
    static_temperature = total_temperature - flow.dynamic_temperature(gas, speed)
    return Exit(pressure, total_temperature, static_temperature, velocity.through)


def density(gas: Gas, constants: Constants, pressure: float, temperature: float) -> float:
    """Return kg/m^3 or lb/ft^3 from N/cm^2 or psia (eqs. 40, 70)."""
    return flow.density(gas, pressure * constants.length**2, temperature)


def first_stage_area(case: Case, gas: Gas, constants: Constants, loading: Loading) -> float:
    """Return the annulus area behind the first rotor, in m^2 or ft^2 (eqs. 61 to 71)."""
    blade_speed = loading.rotors.first_speed
    work = blade_speed**2 / (gas.g * gas.J * loading.shape.speed_work)  # eq. 61
    total_temperature = case.inlet_total_temperature - work / gas.cp  # eq. 62
    ratio = exit_pressure_ratio(case, gas, work, loading.first_stage_efficiency)  # eq. 63
    velocity = rotor_exit_velocity(case, loading, blade_speed)
    temperature = total_temperature - flow.dynamic_temperature(gas, velocity.speed)  # eq. 68
    if temperature <= 0:
        raise Impossible("the static temperature behind the first stage is below absolute zero")
    ratio *= flow.isentropic_pressure_ratio(gas, temperature / total_temperature)  # eq. 69
    rho = density(gas, constants, case.inlet_total_pressure * ratio, temperature)
    return case.mass_flow / (rho * velocity.through)  # eq. 71


def radius_ratio(area: float, mean_diameter: float) -> float:
    """Return hub over tip radius (eqs. 42, 72). It is not positive if the area does not fit."""
    fullness = area / (PI * mean_diameter**2)
    return (1 - fullness) / (1 + fullness)


def annulus_area(ratio: float, mean_diameter: float) -> float:
    """Return the area of an annulus of this radius ratio (eq. 42 turned round)."""
    return PI * mean_diameter**2 * (1 - ratio) / (1 + ratio)


def mean_diameter(case: Case, diameter: float, ratio: float) -> float:
    """Return the mean diameter that goes with one of the case's diameters (eqs. 75, 76)."""
    if case.diameters == "mean":
        return diameter
    return (1 + ratio) / 2 * diameter / (ratio if case.diameters == "hub" else 1)


def tip_diameter(mean: float, ratio: float) -> float:
    """Return the tip diameter (eqs. 43, 73)."""
    return 2 * mean / (1 + ratio)
