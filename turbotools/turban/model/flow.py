"""The gas leaving the last and the first stage, and the annulus that it needs (eqs. 27 to 76)."""

from turbotools.solver.arrays.elementwise import hypot, positive, sqrt
from turbotools.solver.gas import (
    Gas,
    density,
    dynamic_temperature,
    isentropic_pressure_ratio,
    perfect_gas,
)
from turbotools.turban.case import Case
from turbotools.turban.model.constants import CONSTANTS, PI, Constants
from turbotools.turban.model.stages import Loading

_FIRST_STAGE_TOO_COLD = "the static temperature behind the first stage is below absolute zero"


class Exit:
    """The turbine exit, behind any vanes, given the velocity behind the last rotor (eqs. 32 to 37).

    Pressure is in N/cm^2 or psia; the rest in m or ft.
    """

    def __init__(
        self, case: Case, gas: Gas, work: float, pressure: float, axial: float, swirl: float
    ) -> None:
        self.static_pressure, self.axial_velocity, self.rotor_swirl = pressure, axial, swirl
        self.total_temperature = case.inlet_total_temperature - work / gas.cp
        speed = axial if case.exit_vanes else hypot(axial, swirl)
        self.static_temperature = self.total_temperature - dynamic_temperature(gas, speed)


def gas_of(case: Case) -> Gas:
    """Return the case's gas, with the listing's g and J."""
    constants = CONSTANTS[case.units]
    return perfect_gas(case.gamma, case.gas_constant, constants.g, constants.J)


def given_work(case: Case, constants: Constants) -> float:
    """Return the specific work, in J/kg or Btu/lb, or 0 if the power is not given (eq. 4)."""
    power = 0.0 if case.power is None else case.power
    return constants.power * power / (case.mass_flow * constants.J)


def lacks_energy(case: Case, gas: Gas, constants: Constants) -> bool:
    """Tell whether the given work is more than the inlet enthalpy (eq. 36).

    A gas that is fitted to a fluid may have a negative cp, and then it has no such limit.
    """
    return (given_work(case, constants) > gas.cp * case.inlet_total_temperature) & (gas.cp > 0)


def ideal_fraction(case: Case, gas: Gas, work: float, efficiency: float) -> float:
    """Return the ideal work as a fraction of the inlet enthalpy (eq. 35)."""
    return work / (gas.cp * case.inlet_total_temperature * efficiency)


def rotor_exit_velocity(case: Case, loading: Loading, blade_speed: float) -> tuple[float, float]:
    """Return the axial and swirl parts behind the rotor of this speed (eqs. 27 to 31, 64 to 66)."""
    swirl_change = blade_speed / loading.speed_work
    average_axial = loading.inlet_swirl * swirl_change * loading.cot
    axial = sqrt(case.axial_velocity_ratio_squared) * average_axial
    return axial, loading.exit_swirl * swirl_change


def deck_density(gas: Gas, constants: Constants, pressure: float, temperature: float) -> float:
    """Return kg/m^3 or lb/ft^3 from N/cm^2 or psia (eqs. 40, 70)."""
    return density(gas, pressure * constants.length**2, temperature)


def first_stage_area(
    case: Case, gas: Gas, constants: Constants, loading: Loading, blade_speed: float
) -> float:
    """Return the annulus area behind the first rotor, in m^2 or ft^2 (eqs. 61 to 71)."""
    work = blade_speed**2 / (gas.g * gas.J * loading.speed_work)  # eq. 61
    total_temperature = case.inlet_total_temperature - work / gas.cp  # eq. 62
    fraction = ideal_fraction(case, gas, work, loading.first_stage_efficiency)
    total_ratio = isentropic_pressure_ratio(gas, 1.0 - fraction)  # eq. 63
    axial, swirl = rotor_exit_velocity(case, loading, blade_speed)
    speed = hypot(axial, swirl)
    temperature = total_temperature - dynamic_temperature(gas, speed)  # eq. 68
    temperature = positive(temperature, _FIRST_STAGE_TOO_COLD)
    ratio = total_ratio * isentropic_pressure_ratio(gas, temperature / total_temperature)  # eq. 69
    rho = deck_density(gas, constants, case.inlet_total_pressure * ratio, temperature)
    return case.mass_flow / (rho * axial)  # eq. 71


def radius_ratio(area: float, mean_diameter: float) -> float:
    """Return hub over tip radius (eqs. 42, 72). It is not positive if the area does not fit."""
    fullness = area / (PI * mean_diameter**2)
    return (1.0 - fullness) / (1.0 + fullness)


def annulus_area(ratio: float, mean_diameter: float) -> float:
    """Return the area of an annulus of this radius ratio (eq. 42 turned round)."""
    return PI * mean_diameter**2 * (1.0 - ratio) / (1.0 + ratio)


def mean_diameter(case: Case, diameter: float, ratio: float) -> float:
    """Return the mean diameter that goes with one of the case's diameters (eqs. 75, 76)."""
    if case.diameters == "mean":
        return diameter
    return (1.0 + ratio) / 2 * diameter / (ratio if case.diameters == "hub" else 1)


def tip_diameter(mean: float, ratio: float) -> float:
    """Return the tip diameter (eqs. 43, 73)."""
    return 2.0 * mean / (1.0 + ratio)
