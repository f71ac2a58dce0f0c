"""Air in which jet fuel has been burnt: an ideal gas with the specific heat of CR-189118."""

import math
from collections.abc import Callable

from turbotools.fluids.cards import COMBUSTION
from turbotools.fluids.properties import NoState, State
from turbotools.solver.interpolation import polynomial
from turbotools.solver.properties import (
    HIGHEST_FITTED_TEMPERATURE,
    air_viscosity,
    burnt_gas_constant,
    specific_heat_terms,
)
from turbotools.solver.roots import find_root
from turbotools.solver.units import RANKINE_PER_KELVIN, si_size

_COLDEST, _HOTTEST = 150.0, 3000.0  # K; beyond these the polynomial is far from any gas
_OUT_OF_RANGE = f"{COMBUSTION} has no state outside {_COLDEST:g} to {_HOTTEST:g} K"
_TOLERANCE = 1e-10  # K


class BurntGas:
    """The `Fluid` of one fuel-air ratio. Its composition is frozen: nothing dissociates."""

    name = COMBUSTION
    source = "the specific heat of NASA CR-189118"
    highest_temperature = HIGHEST_FITTED_TEMPERATURE / RANKINE_PER_KELVIN
    critical_point: tuple[float, float] | None = None

    def __init__(self, fuel_air_ratio: float) -> None:
        self._gas_constant = burnt_gas_constant(fuel_air_ratio)
        self._heat = [  # J/(kg K), in rising powers of the temperature in K
            term * si_size("Btu/lb") * RANKINE_PER_KELVIN ** (power + 1)
            for power, term in enumerate(specific_heat_terms(fuel_air_ratio))
        ]

    def at_temperature(self, pressure: float, temperature: float) -> State:
        if not _COLDEST <= temperature <= _HOTTEST:
            raise NoState(_OUT_OF_RANGE)
        cp, gas_constant = polynomial(self._heat, temperature), self._gas_constant
        return State(
            pressure,
            temperature,
            self._enthalpy(temperature),
            self._entropy(pressure, temperature),
            density=pressure / (gas_constant * temperature),
            sound_speed=math.sqrt(cp / (cp - gas_constant) * gas_constant * temperature),
        )

    def at_quality(self, pressure: float, quality: float) -> State:
        raise NoState(f"{COMBUSTION} is never wet")

    def at_enthalpy(self, pressure: float, enthalpy: float) -> State:
        return self._where(pressure, lambda kelvin: self._enthalpy(kelvin) - enthalpy)

    def at_entropy(self, pressure: float, entropy: float) -> State:
        return self._where(pressure, lambda kelvin: self._entropy(pressure, kelvin) - entropy)

    def viscosity(self, state: State) -> float:
        return air_viscosity(state.temperature)

    def _enthalpy(self, kelvin: float) -> float:
        """Return the integral of cp dT."""
        return sum(term * kelvin**power / power for power, term in enumerate(self._heat, 1))

    def _entropy(self, pressure: float, kelvin: float) -> float:
        """Return the integral of cp dT / T, less R ln p."""
        constant, *others = self._heat
        rest = sum(term * kelvin**power / power for power, term in enumerate(others, 1))
        return constant * math.log(kelvin) + rest - self._gas_constant * math.log(pressure)

    def _where(self, pressure: float, excess: Callable[[float], float]) -> State:
        if not excess(_COLDEST) <= 0 <= excess(_HOTTEST):
            raise NoState(_OUT_OF_RANGE)
        kelvin = find_root(excess, _COLDEST, _HOTTEST, _TOLERANCE, "the gas's temperature")
        return self.at_temperature(pressure, kelvin)
