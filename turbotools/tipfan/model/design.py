"""The whole machine at one supply flow: the efficiency loop and the performance (appendix B)."""

import math

from turbotools.solver.errors import Impossible
from turbotools.solver.triangles import blade_speed
from turbotools.solver.units import FOOT_POUNDS_PER_HORSEPOWER_SECOND, INCHES_PER_FOOT
from turbotools.tipfan.case import Case
from turbotools.tipfan.model.bugs import Bugs
from turbotools.tipfan.model.constants import CYCLE_G, CYCLE_J, DEGREES_PER_RADIAN, PI
from turbotools.tipfan.model.exhaust import Assumed, exhaust_at, trial_exit_pressure
from turbotools.tipfan.model.fan import fan_at, fan_cycle, wheel_at
from turbotools.tipfan.model.gas import Mixture, ideal_drop, mixture
from turbotools.tipfan.model.stage import Duty
from turbotools.tipfan.model.turbines import turbine_for
from turbotools.tipfan.result import (
    Design,
    Exhaust,
    Fan,
    Message,
    Performance,
    Supply,
    Turbine,
    Wheel,
)

_MOST_ITERATIONS = 101
_EFFICIENCY_TOLERANCE = 0.001
_STANDARD_PRESSURE, _STANDARD_TEMPERATURE = 14.696, 518.7  # psia, deg R


def design_at(
    case: Case, bugs: Bugs, supply: Supply, flow: float, exit_mach: float, efficiency: float
) -> Design:
    """Size the fan for an efficiency and the turbine for that fan, until the two agree.

    The fan and the wheel returned are those on which the last turbine was worked out.
    """
    cycle, gas = fan_cycle(case, bugs), _turbine_gas(case, bugs, supply)
    assumed = Assumed(efficiency, trial_exit_pressure(case, bugs, exit_mach))
    on_nozzle = sizes_blade_on_nozzle(case, bugs)
    turbine: Turbine | None = None
    messages: list[Message] = []
    for iterations in range(1, _MOST_ITERATIONS + 1):
        exhaust = exhaust_at(case, bugs, supply, exit_mach, assumed)
        fan = fan_at(case, cycle, exhaust.shaft_power)
        area = turbine.stages[0].area if turbine and on_nozzle else exhaust.area
        wheel = wheel_at(case, fan, area)
        if not case.designs_turbine:
            break
        p4, pressure = supply.turbine_inlet_pressure, exhaust.static_pressure
        duty = Duty(case, bugs, gas, supply.gas_flow, p4, pressure, exit_mach, wheel)
        turbine = _next_turbine(duty, turbine)
        messages += turbine.messages
        agrees = abs(turbine.efficiency_tt - assumed.efficiency) <= _EFFICIENCY_TOLERANCE
        if agrees and (iterations > 1 or bugs.efficiency_loop_exits_early):
            break
        exit_pressure = last_exit_pressure(exhaust, turbine)
        assumed = Assumed(turbine.efficiency_tt, exit_pressure, turbine.seal.fraction)
    else:
        values = assumed.efficiency, exhaust.assumed_efficiency
        messages.append(Message("efficiency_not_converged", values))
    performance = _performance(case, bugs, flow, supply, exhaust, fan, wheel, turbine)
    return Design(performance, supply, exhaust, fan, wheel, turbine, iterations, tuple(messages))


def sizes_blade_on_nozzle(case: Case, bugs: Bugs) -> bool:
    """Tell whether eq. B79 takes the nozzle's annulus, once it is known, or keeps the exit's.

    Two stages keep the exit's on purpose: the first nozzle's is the smallest of their annuli.
    """
    if case.arrangement == "diffusing":
        return not bugs.diffuser_blade_on_exit_area
    return case.arrangement != "two_stage"


def last_exit_pressure(exhaust: Exhaust, turbine: Turbine | None) -> float:
    """Return the exit total pressure for the next iteration. All but impulse give their own."""
    if turbine is None or turbine.arrangement == "impulse":
        return exhaust.total_pressure
    return turbine.outlet.state.total_pressure


def _next_turbine(duty: Duty, last: Turbine | None) -> Turbine:
    """A turbine that missed its Mach number leaves a huge annulus, the real cause of a failure."""
    try:
        return turbine_for(duty)
    except Impossible as error:
        if last and last.messages:
            raise Impossible(f"FMS is out of reach, and then {error}") from None
        raise


def _turbine_gas(case: Case, bugs: Bugs, supply: Supply) -> Mixture:
    air = bugs.turbine_runs_on_air and case.arrangement in ("statorless", "diffusing")
    return mixture(0.0 if air else supply.fuel_ratio, case.burner_efficiency, bugs)


def _ideal_jet_thrust(case: Case, bugs: Bugs, flow: float) -> float:
    """Return the thrust in lbf of the supply, expanded without loss (eqs. B89, B90)."""
    fuel_ratio = 0.0 if bugs.ideal_jet_is_air else case.supply_fuel_ratio
    gas = mixture(fuel_ratio, case.burner_efficiency, bugs)
    pressures = case.supply_pressure, case.ambient_pressure
    drop = ideal_drop(gas, case.supply_temperature, *pressures, "the ideal jet")
    return flow * math.sqrt(2 * CYCLE_G * CYCLE_J * drop) / CYCLE_G


def _performance(
    case: Case,
    bugs: Bugs,
    flow: float,
    supply: Supply,
    exhaust: Exhaust,
    fan: Fan,
    wheel: Wheel,
    turbine: Turbine | None,
) -> Performance:
    thrust, fan_inlet = exhaust.thrust + fan.thrust, fan.stations[0]  # B70
    theta = fan_inlet.total_temperature / _STANDARD_TEMPERATURE
    delta = fan_inlet.total_pressure / _STANDARD_PRESSURE
    corrected_flow = fan.mass_flow * math.sqrt(theta) / delta  # B83
    fuel_flow = supply.fuel_ratio * flow  # B85 counts the burner's alone; the listing, all fuel
    seconds = 1 if bugs.fuel_consumption_per_second else 3600
    entering = turbine.stages[0].entering if turbine else None
    return Performance(
        mass_flow=flow,
        thrust=thrust,
        fan_thrust=fan.thrust,
        turbine_thrust=exhaust.thrust,
        fan_flow=fan.mass_flow,
        corrected_fan_flow=0.0 if bugs.corrected_flow_is_zero else corrected_flow,
        bypass_ratio=fan.mass_flow / supply.gas_flow,  # B87
        augmentation_ratio=thrust / _ideal_jet_thrust(case, bugs, flow),  # B88
        fuel_flow=fuel_flow,
        specific_fuel_consumption=seconds * fuel_flow / thrust,  # B86
        rpm=case.fan_tip_speed / blade_speed(1, wheel.fan_tip_diameter / INCHES_PER_FOOT, PI),
        power=exhaust.shaft_power * CYCLE_J / FOOT_POUNDS_PER_HORSEPOWER_SECOND,
        efficiency_tt=turbine.efficiency_tt if turbine else exhaust.assumed_efficiency,
        pressure_ratio_tt=supply.turbine_inlet_pressure / exhaust.total_pressure,
        pressure_ratio_ts=supply.turbine_inlet_pressure / exhaust.static_pressure,
        fan_tip_diameter=wheel.fan_tip_diameter,
        turbine_tip_diameter=wheel.tip_diameter,
        blade_height=wheel.blade_height,
        blade_speed=wheel.blade_speed,
        louver_velocity=exhaust.louver_velocity,
        stator_exit_angle_deg=entering.angle * DEGREES_PER_RADIAN if entering else None,
        rotor_inlet_relative_mach=entering.relative_mach if entering else None,
        leakage_fraction=turbine.seal.fraction if turbine else None,
    )
