"""The figures of a turbine whose loops have settled (eqs. 38 to 60)."""

import math

from turbotools.solver.arrays.elementwise import atan2, hypot, sqrt, where
from turbotools.solver.gas import (
    critical_velocity,
    dynamic_temperature,
    ideal_work,
    isentropic_pressure_ratio,
    speed_of_sound,
)
from turbotools.turban.model.constants import RADIANS_PER_DEGREE
from turbotools.turban.model.flow import tip_diameter
from turbotools.turban.model.loops import Trial
from turbotools.turban.result import LastRotor, ReportedDesign


def shaft_power(trial: Trial, work: float) -> float:
    """Return kW or hp (eq. 4)."""
    return work * trial.case.mass_flow * trial.constants.J / trial.constants.power


def describe(trial: Trial) -> ReportedDesign:
    """Return the design. Angles use the stage-average axial velocity, also at the rotor exit."""
    case, gas, loading, state = trial.case, trial.gas, trial.loading, trial.exit
    pressure, axial = state.static_pressure, state.axial_velocity
    total_temperature, temperature = state.total_temperature, state.static_temperature
    total_pressure = pressure * isentropic_pressure_ratio(gas, total_temperature / temperature)
    ideal = ideal_work(
        gas, case.inlet_total_temperature, total_pressure / case.inlet_total_pressure
    )

    blade_speed = trial.rotors.last_speed
    swirl_change = blade_speed / loading.speed_work  # eq. 27
    average_axial = axial / sqrt(case.axial_velocity_ratio_squared)  # eq. 31
    v1_swirl = loading.inlet_swirl * swirl_change  # eq. 28
    v2_swirl = loading.exit_swirl * swirl_change  # eq. 29
    w1_swirl, w2_swirl = v1_swirl - blade_speed, v2_swirl - blade_speed  # eqs. 46, 47
    v1, w1 = hypot(average_axial, v1_swirl), hypot(average_axial, w1_swirl)  # eqs. 50 to 53
    v2, w2 = hypot(axial, v2_swirl), hypot(axial, w2_swirl)
    v1_head, w1_head = dynamic_temperature(gas, v1), dynamic_temperature(gas, w1)
    v2_head, w2_head = dynamic_temperature(gas, v2), dynamic_temperature(gas, w2)
    relative_temperature = total_temperature - v2_head + w2_head  # eq. 54
    stator_temperature = relative_temperature - w1_head + v1_head  # eq. 55
    relative_critical = critical_velocity(gas, relative_temperature)

    exit_tip = tip_diameter(trial.exit_diameter, trial.exit_ratio)
    inlet_mean = trial.inlet_diameter if trial.rotors.stages > 1 else trial.exit_diameter
    inlet_tip = tip_diameter(inlet_mean, trial.inlet_ratio)
    return ReportedDesign(
        diagram=loading.diagram,
        speed_work_parameter=loading.speed_work,
        power=shaft_power(trial, loading.work),
        specific_work=loading.work / trial.constants.work,
        efficiency_tt=loading.work / ideal,  # eq. 39
        efficiency_ts=loading.static_efficiency,
        pressure_ratio_tt=case.inlet_total_pressure / total_pressure,
        pressure_ratio_ts=case.inlet_total_pressure / pressure,
        inlet_tip_diameter=inlet_tip,
        inlet_hub_diameter=inlet_tip * trial.inlet_ratio,  # eq. 74
        inlet_radius_ratio=trial.inlet_ratio,
        exit_tip_diameter=exit_tip,
        exit_hub_diameter=exit_tip * trial.exit_ratio,  # eq. 44
        exit_radius_ratio=trial.exit_ratio,
        exit_total_temperature=total_temperature,
        exit_static_temperature=temperature,
        exit_total_pressure=total_pressure,  # eq. 38
        exit_static_pressure=pressure,
        stator_exit_angle_deg=trial.stator_angle / RADIANS_PER_DEGREE,
        stage_exit_angle_deg=atan2(v2_swirl, average_axial) / RADIANS_PER_DEGREE,  # eq. 45
        rotor_inlet_angle_deg=atan2(w1_swirl, average_axial) / RADIANS_PER_DEGREE,  # eq. 48
        rotor_exit_angle_deg=atan2(w2_swirl, average_axial) / RADIANS_PER_DEGREE,  # eq. 49
        first_blade_speed=trial.rotors.first_speed,
        last_blade_speed=blade_speed,
        inlet_swirl=v1_swirl,
        exit_swirl=v2_swirl,
        exit_axial_velocity=axial,
        exit_axial_mach=axial / speed_of_sound(gas, temperature),  # eq. 60
        stator_exit_critical_ratio=v1 / critical_velocity(gas, stator_temperature),
        rotor_inlet_critical_ratio=w1 / relative_critical,  # eqs. 56 to 59
        rotor_exit_critical_ratio=w2 / relative_critical,
        stage_exit_critical_ratio=v2 / critical_velocity(gas, total_temperature),
    )


def last_rotor(trial: Trial, design: ReportedDesign) -> LastRotor:
    """Return the figures by which the last rotor's stress and its hub are judged.

    Reaction is the rotor's share of the stage's fall in static enthalpy, at one axial velocity as
    in the report's diagrams. In a free vortex, 1 - reaction varies as 1 / radius^2.
    """
    tip, hub = design.exit_tip_diameter, design.exit_hub_diameter
    mean, mean_speed, speed = (tip + hub) / 2, design.last_blade_speed, trial.case.rotative_speed
    area = math.pi / 4 * (tip * tip - hub * hub)
    mean_reaction = 1 - (design.inlet_swirl + design.exit_swirl) / (2 * mean_speed)
    mean_over_hub = mean / where(hub > 0, hub, math.nan)  # RREX=0 leaves no hub
    return LastRotor(
        an_squared=area * speed * speed * trial.constants.an_squared,
        tip_speed=mean_speed * tip / mean,
        hub_reaction=1 - (1 - mean_reaction) * mean_over_hub * mean_over_hub,
    )
