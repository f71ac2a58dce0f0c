"""Properties of air, and of air in which jet fuel has been burnt."""

import math

from turbotools.solver.interpolation import polynomial

STOICHIOMETRIC_FUEL_RATIO = 0.068
# Deg R. Here `specific_heat` is 1 % above air's, at 4680 it is 4 % above, and at 5300 16 %.
HIGHEST_FITTED_TEMPERATURE = 4400.0

# Sutherland's constants as in the U.S. Standard Atmosphere, 1976.
_SUTHERLAND_COEFFICIENT = 1.458e-6  # kg/(m s K^0.5)
_SUTHERLAND_TEMPERATURE = 110.4  # K

# The fits of NASA CR-189118, Table I.
_HYDROGEN_TO_CARBON = 0.16002  # by mass, of a typical jet fuel

# Btu/(lb R), in rising powers of the temperature in deg R.
_AIR = (0.24062, -0.017724e-3, 0.038056e-6, -0.012662e-9, 0.0013012e-12)
_OXYGEN = (0.20334, 0.02968e-3, 0.0089971e-6, -0.0058842e-9, 0.00076764e-12)
_CARBON_DIOXIDE = (0.11097, 0.21110e-3, -0.088140e-6, 0.018003e-9, -0.0014317e-12)
_WATER = (0.44266, -0.033155e-3, 0.087761e-6, -0.024552e-9, 0.0021734e-12)

# What burning a pound of carbon, with its hydrogen, adds to the gas: A1, A2 and A3, in pounds.
_PRODUCTS = (
    (-2.6644 * (1 + 2.9787 * _HYDROGEN_TO_CARBON), _OXYGEN),
    (3.6644, _CARBON_DIOXIDE),
    (8.9365 * _HYDROGEN_TO_CARBON, _WATER),
)
_MOLAR_MASSES = (31.9988, 44.0095, 18.01528)  # kg/kmol, of the same three
_AIR_MOLAR_MASS = 28.9647
_MOLAR_GAS_CONSTANT = 8314.462  # J/(kmol K)


def air_viscosity(kelvin: float) -> float:
    """Return the viscosity of air in N s/m^2 by Sutherland's law."""
    return _SUTHERLAND_COEFFICIENT * kelvin * math.sqrt(kelvin) / (kelvin + _SUTHERLAND_TEMPERATURE)


def specific_heat(temperature: float, fuel_air_ratio: float = 0.0) -> float:
    """Return cp in Btu/(lb R) at a temperature in deg R. CR-189118 states no range."""
    carbon = fuel_air_ratio / (1 + _HYDROGEN_TO_CARBON)
    products = sum(mass * polynomial(heat, temperature) for mass, heat in _PRODUCTS)
    return (polynomial(_AIR, temperature) + carbon * products) / (1 + fuel_air_ratio)


def specific_heat_terms(fuel_air_ratio: float) -> list[float]:
    """Return the coefficients of `specific_heat`, in rising powers of the temperature."""
    carbon = fuel_air_ratio / (1 + _HYDROGEN_TO_CARBON)
    return [
        (air + carbon * sum(mass * heat[power] for mass, heat in _PRODUCTS)) / (1 + fuel_air_ratio)
        for power, air in enumerate(_AIR)
    ]


def burnt_gas_constant(fuel_air_ratio: float) -> float:
    """Return the gas constant, in J/(kg K), of the gas that `specific_heat` describes."""
    carbon = fuel_air_ratio / (1 + _HYDROGEN_TO_CARBON)
    added = sum(mass / molar for (mass, _), molar in zip(_PRODUCTS, _MOLAR_MASSES, strict=True))
    return _MOLAR_GAS_CONSTANT * (1 / _AIR_MOLAR_MASS + carbon * added) / (1 + fuel_air_ratio)
