"""The fan's stream, and the size of the wheel (eqs. B44 to B82)."""

import math
from typing import NamedTuple

from turbotools.solver.errors import Impossible
from turbotools.solver.gas import (
    head_fraction,
    mach_at_pressure_ratio,
    temperature_ratio_at_mach,
    total_over_static,
)
from turbotools.tipfan.case import Case
from turbotools.tipfan.model.bugs import Bugs
from turbotools.tipfan.model.constants import AIR_GAMMA, CYCLE_G, CYCLE_J, PI
from turbotools.tipfan.model.gas import ideal_enthalpy_rise, mixture, temperature_after
from turbotools.tipfan.result import Fan, Station, Wheel

_SOUND_FACTOR = 49.1  # air's speed of sound in ft/s over the root of its temperature (B54)
# Two roundings of sqrt(4 / pi).
_FAN_DIAMETER_FACTOR = 1.128
_TURBINE_DIAMETER_FACTOR = 1.1284


class FanCycle(NamedTuple):
    """What does not depend on the fan's size."""

    work: float  # Btu/lb
    stations: tuple[Station, ...]  # 11, 13, 14, 15


def fan_cycle(case: Case, bugs: Bugs) -> FanCycle:
    """Return the states of the fan's air."""
    ambient, t11, m11 = case.ambient_pressure, case.ambient_temperature, case.fan_inlet_mach
    p11 = ambient * (1 - case.fan_inlet_loss * head_fraction(AIR_GAMMA, m11))  # B46
    p13 = p11 * case.fan_pressure_ratio  # B48
    p14 = p13 * case.fan_duct_pressure_ratio  # B55
    m14 = mach_at_pressure_ratio(AIR_GAMMA, p14 / ambient, "the fan's duct exit")  # B57
    p15 = p14 * (1 - case.louver_loss * head_fraction(AIR_GAMMA, m14))  # B56
    m15 = mach_at_pressure_ratio(AIR_GAMMA, p15 / ambient, "the fan's louvers")  # B59
    m13 = m11 + case.fan_mach_factor * (m15 - m11)  # B63
    if not m13 > 0:
        raise Impossible("FKV brings the flow behind the fan's stator to a stop")

    work = _fan_work(case, bugs)
    t13 = temperature_after(mixture(0.0, 0.0, bugs), t11, work)
    states = (m11, p11, t11), (m13, p13, t13), (m14, p14, t13), (m15, p15, t13)  # B60
    return FanCycle(work, tuple(_station(*state) for state in states))


def work_coefficient(case: Case, bugs: Bugs) -> float | None:
    """Return the enthalpy rise over the square of the tip speed, if there is one.

    It is not in the report. With IETAT above 0 a deck may leave UFT at 0.
    """
    if not case.fan_tip_speed:
        return None
    return CYCLE_G * CYCLE_J * _fan_work(case, bugs) / case.fan_tip_speed / case.fan_tip_speed


def fan_at(case: Case, cycle: FanCycle, power: float) -> Fan:
    """Return the fan that absorbs a power in Btu/s."""
    flow = power / cycle.work  # B51
    thrust = case.thrust_coefficient * flow * cycle.stations[-1].velocity / CYCLE_G  # B69
    areas = [
        flow * case.air_gas_constant * at.static_temperature / (at.static_pressure * at.velocity)
        for at in cycle.stations
    ]  # B71 to B74
    return Fan(flow, thrust, cycle.stations, tuple(areas))


def wheel_at(case: Case, fan: Fan, turbine_area: float) -> Wheel:
    """Return the wheel whose turbine has this flow area, in in^2, within its arc of admission."""
    fan_tip = _FAN_DIAMETER_FACTOR * math.sqrt(fan.areas[0] / (1 - case.fan_radius_ratio**2))  # B75
    hub = fan_tip + 2 * case.carrier_height  # B78
    if case.partial_admission:  # B79
        tip = math.sqrt(hub * hub + 4 / PI * turbine_area * 360 / case.admission_arc_deg)
    else:
        tip = _TURBINE_DIAMETER_FACTOR * math.sqrt(PI / 4 * hub * hub + turbine_area)
    mean = (hub + tip) / 2
    return Wheel(
        fan_hub_diameter=fan_tip * case.fan_radius_ratio,  # B76
        fan_tip_diameter=fan_tip,
        hub_diameter=hub,
        mean_diameter=mean,
        tip_diameter=tip,
        blade_height=(tip - hub) / 2,  # B81
        blade_speed=case.fan_tip_speed * mean / fan_tip,  # B82
    )


def _fan_work(case: Case, bugs: Bugs) -> float:
    """Return the enthalpy rise in Btu/lb (eq. B49)."""
    air = mixture(0.0, 0.0, bugs)
    ideal = ideal_enthalpy_rise(air, case.ambient_temperature, case.fan_pressure_ratio)
    return ideal / case.fan_efficiency


def _station(mach: float, total_pressure: float, total_temperature: float) -> Station:
    """Eqs. B52 to B54, which B61 to B68 repeat for the other stations."""
    temperature = total_temperature * temperature_ratio_at_mach(AIR_GAMMA, mach)
    return Station(
        mach=mach,
        velocity=_SOUND_FACTOR * mach * math.sqrt(temperature),
        total_pressure=total_pressure,
        static_pressure=total_pressure / total_over_static(AIR_GAMMA, mach),
        total_temperature=total_temperature,
        static_temperature=temperature,
    )
