"""Air and burnt gas with variable specific heat (appendix G). Units are those of `fits`."""

import math
from collections.abc import Callable
from functools import lru_cache
from typing import NamedTuple

from turbotools.solver.errors import Impossible
from turbotools.solver.interpolation import along_line
from turbotools.solver.iteration import not_converged, substitute
from turbotools.tipfan.case import Case
from turbotools.tipfan.model import fits
from turbotools.tipfan.model.bugs import Bugs
from turbotools.tipfan.model.constants import CYCLE_J, ENTROPY_J, HEATING_VALUE

_SECANT_STEPS = 200
_GUESS_EXPONENT = 1.2  # turns a mixture's property into about that of air at its temperature


class Mixture(NamedTuple):
    """A gas of one composition. Build it with `mixture`."""

    R: float  # ft lbf/(lb R)
    burnt: float  # G of eq. G4
    burnt_in_enthalpy: float  # the same but for a bug, which the inverse does not share
    air_specific_heat: fits.Fit

    def specific_heat(self, temperature: float) -> float:
        """Return cp (eq. G1)."""
        burnt = self.burnt * fits.SPECIFIC_HEAT_BURNT.at(temperature)
        return self.air_specific_heat.at(temperature) + burnt

    def gamma(self, temperature: float) -> float:
        """Return the specific heat ratio (eq. B5)."""
        cp = self.specific_heat(temperature)
        return cp / (cp - self.R / CYCLE_J)

    def entropy(self, temperature: float) -> float:
        """Return the entropy function phi (eq. G2)."""
        return fits.ENTROPY.at(temperature) + self.burnt * fits.ENTROPY_BURNT.at(temperature)

    def enthalpy(self, temperature: float) -> float:
        """Return h (eq. G3)."""
        return _enthalpy(self.burnt_in_enthalpy, temperature)

    def temperature_at_entropy(self, entropy: float) -> float:
        """Invert `entropy` (TFROMS)."""
        rough = fits.TEMPERATURE_FROM_ENTROPY.at(entropy)
        of_air = fits.ENTROPY.at(rough) * math.pow(entropy / self.entropy(rough), _GUESS_EXPONENT)
        return _invert(self.entropy, entropy, fits.TEMPERATURE_FROM_ENTROPY.at(of_air))

    def temperature_at_enthalpy(self, enthalpy: float) -> float:
        """Invert eq. G3 (TFROMH)."""
        burnt, rough = self.burnt, fits.TEMPERATURE_FROM_ENTHALPY.at(enthalpy)
        too_high = enthalpy + burnt * fits.ENTHALPY_BURNT.at(rough)
        of_air = enthalpy * math.pow(enthalpy / too_high, _GUESS_EXPONENT)
        guess = fits.TEMPERATURE_FROM_ENTHALPY.at(of_air)
        return _invert(lambda temperature: _enthalpy(burnt, temperature), enthalpy, guess)


def mixture(fuel_ratio: float, burner_efficiency: float, bugs: Bugs) -> Mixture:
    """Return air in which this much fuel has been burnt (eq. G4 and GASCON)."""
    burnt_fuel = burner_efficiency * fuel_ratio
    divisor = burner_efficiency if bugs.enthalpy_arguments_swapped else fuel_ratio
    return Mixture(
        R=(53.349 + 55.088 * fuel_ratio) / (1 + fuel_ratio),
        burnt=burnt_fuel / (1 + fuel_ratio),
        burnt_in_enthalpy=burnt_fuel / (1 + divisor),
        air_specific_heat=(
            fits.SPECIFIC_HEAT_AS_LISTED if bugs.specific_heat_sign else fits.SPECIFIC_HEAT
        ),
    )


# The loops start from the same few states, and ask for the same changes, again and again.
_inlet_enthalpy = lru_cache(maxsize=32)(Mixture.enthalpy)
_inlet_entropy = lru_cache(maxsize=32)(Mixture.entropy)


@lru_cache(maxsize=32)
def ideal_enthalpy_rise(gas: Mixture, temperature: float, pressure_ratio: float) -> float:
    """Return the isentropic change for exit over inlet pressure (ADIABT, steps 1 to 6)."""
    entropy = _inlet_entropy(gas, temperature) + gas.R / ENTROPY_J * math.log(pressure_ratio)
    return gas.enthalpy(gas.temperature_at_entropy(entropy)) - _inlet_enthalpy(gas, temperature)


def ideal_drop(gas: Mixture, temperature: float, inlet: float, exit: float, across: str) -> float:
    """Return the isentropic enthalpy drop between two pressures. `across` names the part."""
    if not exit > 0:
        raise Impossible(f"the losses leave no pressure behind {across}")
    if not exit < inlet:
        raise Impossible(f"there is no pressure drop across {across}")
    return -ideal_enthalpy_rise(gas, temperature, exit / inlet)


@lru_cache(maxsize=32)
def temperature_after(gas: Mixture, temperature: float, enthalpy_rise: float) -> float:
    """Return the temperature after a change of enthalpy (ADIABT, steps 9 and 10)."""
    return gas.temperature_at_enthalpy(_inlet_enthalpy(gas, temperature) + enthalpy_rise)


def burner_fuel_ratio(case: Case, bugs: Bugs) -> float:
    """Return the fuel-air ratio that heats the supply to T4 (eq. B10, in the listing's form).

    The fuel's heat raises the products from T2 to T4, so the fuel's own enthalpy does not enter.
    """
    if case.burner_temperature_rise == 0:
        return 0.0
    released = HEATING_VALUE * case.burner_efficiency

    def needed(trial: float) -> float:
        gas = mixture(case.supply_fuel_ratio + trial, case.burner_efficiency, bugs)
        rise = gas.enthalpy(case.inlet_total_temperature) - gas.enthalpy(case.duct_exit_temperature)
        if rise >= released:
            raise Impossible("at this burner efficiency no amount of fuel reaches T4")
        return (1 + case.supply_fuel_ratio) * rise / (released - rise)

    return substitute(needed, 0.02, 1e-6, "the burner's fuel-air ratio", 101)


def _enthalpy(burnt: float, temperature: float) -> float:
    return fits.ENTHALPY.at(temperature) + burnt * fits.ENTHALPY_BURNT.at(temperature)


def _invert(function: Callable[[float], float], target: float, guess: float) -> float:
    """Find a temperature by the listing's secant, whose loose tolerance shows in the printout."""
    better = function(guess) - target, guess
    worse = function(1.02 * guess) - target, 1.02 * guess
    for _ in range(_SECANT_STEPS):
        temperature = along_line(*better, *worse, 0.0)
        residual = function(temperature) - target
        if abs(residual) <= 1e-4 * target:
            return temperature
        if abs(worse[0]) < abs(better[0]):
            better = worse
        worse = residual, temperature
    raise not_converged(_SECANT_STEPS, "a temperature from the gas tables")
