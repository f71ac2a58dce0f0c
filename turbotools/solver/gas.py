"""One-dimensional flow of a perfect gas.

The formulas hold in any unit system in which V^2 / (g J) is an enthalpy and p / (R T) a density.
Each program supplies its own g and J, because its printed digits depend on them. "Total" may be
absolute or relative: pass the velocity in the same frame.

A formula that calls neither `math` nor `raise` serves arrays too; see `elementwise`.
"""

import math
from typing import NamedTuple

from turbotools.solver.arrays.elementwise import positive, sqrt
from turbotools.solver.errors import Impossible


class Gas(NamedTuple):
    """A perfect gas with one program's dimensional constants. Build it with `perfect_gas`."""

    gamma: float
    R: float  # J/(kg K) or ft lbf/(lbm R)
    g: float  # 1 or lbm ft/(lbf s^2)
    J: float  # 1 or ft lbf/Btu
    cp: float  # J/(kg K) or Btu/(lbm R)
    exponent: float  # gamma / (gamma - 1)


def perfect_gas(gamma: float, R: float, g: float = 1.0, J: float = 1.0) -> Gas:
    """Return the gas of this specific heat ratio: cp = gamma / (gamma - 1) R / J."""
    exponent = gamma / (gamma - 1)
    return Gas(gamma, R, g, J, exponent * R / J, exponent)


def gas_of_specific_heat(
    cp: float, R: float, g: float = 1.0, J: float = 1.0, *, fitted: bool = False
) -> Gas:
    """Return the gas of this specific heat: gamma = cp / (cp - R / J).

    A gas that is `fitted` to a real fluid may have gamma below 1, and so a negative cp.
    """
    exponent = cp * J / R
    if exponent <= 1 and not fitted:
        raise Impossible(f"a specific heat of {cp:.5g} is not above the gas constant")
    return Gas(exponent / (exponent - 1), R, g, J, cp, exponent)


def dynamic_temperature(gas: Gas, velocity: float) -> float:
    """Return total less static temperature, V^2 / (2 g J cp)."""
    return velocity * velocity / (2 * gas.g * gas.J * gas.cp)


def isentropic_pressure_ratio(gas: Gas, temperature_ratio: float) -> float:
    """Return p2/p1 = (T2/T1)^(gamma / (gamma - 1))."""
    ratio = positive(temperature_ratio, "the gas would expand to below absolute zero")
    pressure_ratio: float = ratio**gas.exponent
    return pressure_ratio


def isentropic_temperature_ratio(gas: Gas, pressure_ratio: float) -> float:
    """Return T2/T1 = (p2/p1)^((gamma - 1) / gamma)."""
    ratio = positive(pressure_ratio, "a pressure would be zero or negative")
    temperature_ratio: float = ratio ** (1 / gas.exponent)
    return temperature_ratio


def ideal_work(gas: Gas, inlet_temperature: float, pressure_ratio: float) -> float:
    """Return the isentropic enthalpy drop for `pressure_ratio` = exit over inlet pressure."""
    return gas.cp * inlet_temperature * (1 - isentropic_temperature_ratio(gas, pressure_ratio))


def static_state(
    gas: Gas, total_temperature: float, total_pressure: float, velocity: float
) -> tuple[float, float]:
    """Return the static temperature and pressure of a stream with these totals."""
    temperature = total_temperature - dynamic_temperature(gas, velocity)
    ratio = isentropic_pressure_ratio(gas, temperature / total_temperature)
    return temperature, total_pressure * ratio


def total_state(
    gas: Gas, temperature: float, pressure: float, velocity: float
) -> tuple[float, float]:
    """Return the total temperature and pressure in the frame in which the gas has this velocity."""
    total_temperature = temperature + dynamic_temperature(gas, velocity)
    ratio = isentropic_pressure_ratio(gas, total_temperature / temperature)
    return total_temperature, pressure * ratio


def efficiency_at_same_work(
    gamma: float, efficiency: float, ratio: float, other_ratio: float
) -> float:
    """Return the efficiency of the same work at another ratio of inlet over exit pressure."""
    exponent = 1 / gamma - 1
    return efficiency * (1 - math.pow(ratio, exponent)) / (1 - math.pow(other_ratio, exponent))


def density(gas: Gas, pressure: float, temperature: float) -> float:
    """Return p / (R T), with p in N/m^2 or lbf/ft^2."""
    return pressure / (gas.R * temperature)


def speed_of_sound(gas: Gas, static_temperature: float) -> float:
    """Return sqrt(gamma g R T)."""
    temperature = positive(static_temperature, "a static temperature would be below absolute zero")
    return sqrt(gas.gamma * gas.g * gas.R * temperature)


def critical_velocity(gas: Gas, total_temperature: float) -> float:
    """Return the velocity at Mach 1, sqrt(2 gamma / (gamma + 1) g R T_total)."""
    temperature = positive(total_temperature, "a total temperature would be below absolute zero")
    return sqrt(2 * gas.gamma / (gas.gamma + 1) * gas.g * gas.R * temperature)


def temperature_ratio_at_mach(gamma: float, mach: float) -> float:
    """Return static over total temperature, 1 / (1 + (gamma - 1) / 2 M^2)."""
    return 1 / (1 + (gamma - 1) / 2 * mach * mach)


def total_over_static(gamma: float, mach: float) -> float:
    """Return total over static pressure, (1 + (gamma - 1) / 2 M^2)^(gamma / (gamma - 1))."""
    return math.pow(temperature_ratio_at_mach(gamma, mach), gamma / (1 - gamma))


def head_fraction(gamma: float, mach: float) -> float:
    """Return total less static pressure, over total pressure."""
    return 1 - math.pow(temperature_ratio_at_mach(gamma, mach), gamma / (gamma - 1))


def mach_at_pressure_ratio(gamma: float, ratio: float, where: str) -> float:
    """Invert `total_over_static`. `where` names the place, for the error."""
    if not ratio > 1:
        raise Impossible(f"the total pressure at {where} is not above the pressure outside it")
    return math.sqrt(2 / (gamma - 1) * (math.pow(ratio, (gamma - 1) / gamma) - 1))


def temperature_ratio_at_critical_ratio(gamma: float, critical_ratio: float) -> float:
    """Return static over total temperature, 1 - (gamma - 1) / (gamma + 1) (V/Vcr)^2."""
    return 1 - (gamma - 1) / (gamma + 1) * critical_ratio * critical_ratio


def flow_function(gamma: float, mach: float) -> float:
    """Return w sqrt(R T_total / g) / (A p_total), which peaks at Mach 1."""
    ratio = temperature_ratio_at_mach(gamma, mach)
    return math.sqrt(gamma) * mach * math.pow(ratio, (gamma + 1) / (2 * (gamma - 1)))
