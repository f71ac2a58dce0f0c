"""The turbine's power and its exhaust, for an assumed efficiency (eqs. B22 to B43)."""

import math
from typing import NamedTuple

from turbotools.solver.gas import (
    head_fraction,
    mach_at_pressure_ratio,
    perfect_gas,
    speed_of_sound,
    temperature_ratio_at_mach,
    total_over_static,
)
from turbotools.tipfan.case import Case
from turbotools.tipfan.model.bugs import Bugs
from turbotools.tipfan.model.constants import AIR_GAMMA, CYCLE_G
from turbotools.tipfan.model.flow import flow_factor, mach_at_flow_factor
from turbotools.tipfan.model.gas import ideal_drop, mixture, temperature_after
from turbotools.tipfan.result import Exhaust, Supply

_TRIAL_GAMMA = 1.35  # B23
_AREA_GROWTH = 0.1744  # of a plane diffuser with a 10 degree included angle, per height of length
_LOST_RECOVERY = 0.1  # B26


class Assumed(NamedTuple):
    """What one iteration of the efficiency loop takes from the one before."""

    efficiency: float
    exit_pressure: float  # total, psia; it serves only to find the exit gamma
    leakage: float = 0.0


class _Duct(NamedTuple):
    inlet_pressure: float  # total, like the exit's
    exit_pressure: float
    exit_mach: float
    exit_flow_factor: float


def trial_exit_pressure(case: Case, bugs: Bugs, exit_mach: float) -> float:
    """Return the turbine's exit total pressure before the exit temperature is known."""
    return _duct(case, bugs, exit_mach, _TRIAL_GAMMA).inlet_pressure


def exhaust_at(
    case: Case, bugs: Bugs, supply: Supply, exit_mach: float, assumed: Assumed
) -> Exhaust:
    """Return the power and the exhaust. The exit gamma is refreshed once, not iterated."""
    gas = mixture(supply.fuel_ratio, case.burner_efficiency, bugs)
    t4, p4 = case.inlet_total_temperature, supply.turbine_inlet_pressure

    def expand_to(pressure: float) -> tuple[float, float]:
        work = assumed.efficiency * ideal_drop(gas, t4, p4, pressure, "the turbine")
        return work, temperature_after(gas, t4, -work)

    gamma = gas.gamma(expand_to(assumed.exit_pressure)[1])
    duct = _duct(case, bugs, exit_mach, gamma)
    work, temperature = expand_to(duct.inlet_pressure)

    lost = case.louver_loss * head_fraction(gamma, duct.exit_mach)
    louver_pressure = duct.exit_pressure * (1 - lost)  # B37
    ratio = louver_pressure / case.ambient_pressure
    louver_mach = mach_at_pressure_ratio(gamma, ratio, "the turbine's louvers")  # B38
    static_temperature = temperature * temperature_ratio_at_mach(gamma, louver_mach)  # B40
    sound = speed_of_sound(perfect_gas(gamma, gas.R, CYCLE_G), static_temperature)
    velocity = louver_mach * sound  # B39
    flow = supply.gas_flow * (1 - assumed.leakage)
    reduced_flow = flow * math.sqrt(temperature * gas.R)
    return Exhaust(
        assumed_efficiency=assumed.efficiency,
        shaft_power=supply.gas_flow * work,  # B36, less its leakage: the efficiency has it already
        total_pressure=duct.inlet_pressure,
        static_pressure=duct.inlet_pressure / total_over_static(gamma, exit_mach),  # B35
        total_temperature=temperature,
        area=reduced_flow / (duct.inlet_pressure * flow_factor(gamma, exit_mach)),  # B42
        duct_pressure=duct.exit_pressure,
        duct_mach=duct.exit_mach,
        duct_area=reduced_flow / (duct.exit_pressure * duct.exit_flow_factor),  # B43
        louver_pressure=louver_pressure,
        louver_mach=louver_mach,
        louver_static_temperature=static_temperature,
        louver_velocity=velocity,
        thrust=case.thrust_coefficient * flow * velocity / CYCLE_G,  # B41
    )


def _duct(case: Case, bugs: Bugs, inlet_mach: float, gamma: float) -> _Duct:
    """Return the exit duct that ends at ambient static pressure. Its loss takes air's gamma."""
    area_ratio = 1 + _AREA_GROWTH * case.exit_duct_length_ratio  # B30
    recovery = 1 - 1 / area_ratio**2  # B27
    pressure_ratio = 1 - _LOST_RECOVERY * recovery * head_fraction(AIR_GAMMA, inlet_mach)  # B29
    factor = flow_factor(gamma, inlet_mach) / (pressure_ratio * area_ratio)  # B31
    mach = mach_at_flow_factor(gamma, factor, "the turbine's exit duct")
    pressure = case.ambient_pressure * total_over_static(gamma, mach)  # B34
    upstream = pressure * pressure_ratio if bugs.duct_loss_inverted else pressure / pressure_ratio
    return _Duct(upstream, pressure, mach, factor)  # B33
