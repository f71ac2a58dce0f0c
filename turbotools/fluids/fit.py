"""The perfect gas that stands for a fluid in one expansion, and the estimate E of its error.

The gas has the fluid's isentropic drop and exit density at one pressure ratio. Its inlet density
is not the fluid's, and its temperature is fictitious. All units here are SI.
"""

import math
from typing import NamedTuple

from turbotools.fluids.properties import Fluid, NoState, State
from turbotools.solver.gas import Gas, density, ideal_work, perfect_gas, speed_of_sound
from turbotools.solver.roots import find_root_or_edge

USUAL_EFFICIENCY = 0.85  # the share of the drop that is taken to become work or kinetic energy
LEAST_RATIO, MOST_RATIO = 1.001, 1e5

_LEAST_GAMMA, _MOST_GAMMA = 0.2, 2.0
_GAP_AT_ONE = 0.001  # at a gamma of 1 the specific heat is infinite
_STEPS = 4  # the pressures at which E compares the two
_TOLERANCE = 1e-12


class Misfit(NamedTuple):
    """How far the fitted gas is from the fluid, on the way to one pressure ratio."""

    error: float  # E, as a fraction
    is_wet: bool
    sound_speed: float  # the largest relative error in it; E does not cover this


class Fit(NamedTuple):
    """A fluid at its inlet totals, and the gas that was fitted at `ratio`."""

    fluid: Fluid
    inlet: State
    ratio: float
    gas: Gas

    def true_state(self, pressure: float, fitted_temperature: float) -> State:
        """Return the fluid's state at the fitted gas's enthalpy, h = h0 - cp (T0 - T')."""
        fall = self.gas.cp * (self.inlet.temperature - fitted_temperature)
        return self.fluid.at_enthalpy(pressure, self.inlet.enthalpy - fall)

    def fitted_temperature(self, state: State) -> float:
        """Return the temperature at which the fitted gas has the enthalpy of a state."""
        return self.inlet.temperature - (self.inlet.enthalpy - state.enthalpy) / self.gas.cp

    def viscosity(self) -> float | None:
        """Return the fluid's viscosity half-way down the isentrope, at p0 / sqrt(ratio)."""
        return self.fluid.viscosity(_expanded(self.fluid, self.inlet, math.sqrt(self.ratio)))

    def misfit(self, ratio: float) -> Misfit:
        """Compare the two at the pressures p0 / ratio^(i/4), i = 1 to 4. Raises `NoState`.

        Each keeps 85 % of its own drop d as kinetic energy, and has the mass flux rho sqrt(d).
        E is the largest error in that flux, plus that of the whole drop; twice that if wet.
        """
        fluid, inlet, _, gas = self
        flux_error = drop_error = sound_error = 0.0
        is_wet = False
        for step in range(1, _STEPS + 1):
            ideal = _expanded(fluid, inlet, max(ratio, LEAST_RATIO) ** (step / _STEPS))
            pressure, drop = ideal.pressure, inlet.enthalpy - ideal.enthalpy
            real = fluid.at_enthalpy(pressure, inlet.enthalpy - USUAL_EFFICIENCY * drop)
            fitted_drop = ideal_work(gas, inlet.temperature, pressure / inlet.pressure)
            temperature = inlet.temperature - USUAL_EFFICIENCY * fitted_drop / gas.cp
            flux = density(gas, pressure, temperature) * math.sqrt(fitted_drop)
            flux_error = max(flux_error, abs(flux / (real.density * math.sqrt(drop)) - 1))
            drop_error = abs(fitted_drop / drop - 1)
            is_wet = is_wet or ideal.quality is not None
            if real.sound_speed:
                error = abs(speed_of_sound(gas, temperature) / real.sound_speed - 1)
                sound_error = max(sound_error, error)
        return Misfit((flux_error + drop_error) * (2 if is_wet else 1), is_wet, sound_error)


def fit_gas(fluid: Fluid, inlet: State, ratio: float) -> Fit:
    """Fit the gas at a ratio r of inlet total over exit static pressure. Raises `NoState`.

    With e = (gamma - 1) / gamma, the drop dh and the exit's rho2 and p2:

        (r^e - 1) / e = dh rho2 / p2            R = e dh / (T0 (1 - r^-e))

    An organic vapour needs a gamma below 1. Then cp is negative, and the fitted gas warms as it
    expands.
    """
    ratio = max(ratio, LEAST_RATIO)
    ideal, log_ratio = _expanded(fluid, inlet, ratio), math.log(ratio)
    drop = inlet.enthalpy - ideal.enthalpy
    wanted = drop * ideal.density / ideal.pressure

    def excess(e: float) -> float:
        return (math.expm1(e * log_ratio) / e if e else log_ratio) - wanted

    bounds = 1 - 1 / _LEAST_GAMMA, 1 - 1 / _MOST_GAMMA
    gamma = 1 / (1 - find_root_or_edge(excess, 0.1, 0.1, bounds, _TOLERANCE, "the fitted GAM"))
    if abs(gamma - 1) < _GAP_AT_ONE:
        gamma = 1 + math.copysign(_GAP_AT_ONE, gamma - 1)
    e = 1 - 1 / gamma
    gas_constant = e * drop / (inlet.temperature * -math.expm1(-e * log_ratio))
    return Fit(fluid, inlet, ratio, perfect_gas(gamma, gas_constant))


def ratio_for_work(fluid: Fluid, inlet: State, work: float) -> float:
    """Return the pressure ratio at which a usual turbine gives a work. Raises `NoState`."""
    wanted = work / USUAL_EFFICIENCY

    def excess(log_ratio: float) -> float:
        try:
            ideal = _expanded(fluid, inlet, math.exp(log_ratio))
        except NoState:
            return math.inf
        return (inlet.enthalpy - ideal.enthalpy) / wanted - 1

    bounds = math.log(LEAST_RATIO), math.log(MOST_RATIO)
    found = find_root_or_edge(excess, 0.5, 0.5, bounds, 1e-9, "the ratio of the fit")
    if excess(found) < -1e-3:
        raise NoState(
            f"{work / 1000:.5g} kJ/kg of work is more than {fluid.name} can give: its isentropic"
            f" drop ends at {(1 + excess(found)) * wanted / 1000:.5g} kJ/kg"
        )
    return math.exp(found)


def _expanded(fluid: Fluid, inlet: State, ratio: float) -> State:
    ideal = fluid.at_entropy(inlet.pressure / ratio, inlet.entropy)
    if not ideal.enthalpy < inlet.enthalpy:
        raise NoState(f"{fluid.name} has no isentropic drop at a pressure ratio of {ratio:.5g}")
    return ideal
