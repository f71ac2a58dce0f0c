"""Station 5 and the overall figures (B107 to B162)."""

import math
from collections.abc import Iterable
from typing import NamedTuple

from turbotools.rtod.model.constants import STANDARD_GAMMA
from turbotools.rtod.model.flow import Flow, behind_trailing_edge, flow_of_statics
from turbotools.rtod.model.rotor import Rotor, SectorFlow, mass_flows
from turbotools.rtod.model.stator import peak_critical_ratio
from turbotools.rtod.model.turbine import Annulus, RadialTurbine
from turbotools.rtod.result import Performance, RotorExit
from turbotools.solver.errors import Impossible
from turbotools.solver.gas import (
    Gas,
    critical_velocity,
    density,
    ideal_work,
    isentropic_pressure_ratio,
    perfect_gas,
)
from turbotools.solver.triangles import Velocity, angular_speed, euler_work


class Discharge(NamedTuple):
    """What leaves one sector. Both flows are absolute; works are in J/kg or Btu/lbm."""

    edge: Flow  # station 4
    exit: Flow  # station 5
    mass_flow: float
    choked: bool
    work: float  # B125
    ideal_work_ts: float  # B118
    ideal_work_tt: float  # B119


def discharges(rotor: Rotor, flows: list[SectorFlow]) -> list[Discharge]:
    """Return what leaves each sector."""
    parts = zip(rotor.turbine.annuli, flows, mass_flows(rotor, flows), strict=True)
    return [_discharge(rotor, *part) for part in parts]


def pressure_ratio(turbine: RadialTurbine, sectors: list[Discharge], *, total: bool) -> float:
    """Return the ratio whose ideal work is the mass average of the sectors' (B121, B122)."""
    works = (s.ideal_work_tt if total else s.ideal_work_ts for s in sectors)
    return _ratio_for(turbine.gas, turbine.inlet_temperature, _average(sectors, works))


def exit_averages(turbine: RadialTurbine, sectors: list[Discharge]) -> RotorExit:
    """Return station 5 as a whole, in the deck's units (B136 to B143)."""

    def half_rise(k: int) -> float:
        flow, radius = sectors[k].exit, turbine.annuli[k].radius
        gradient = flow.density * flow.velocity.swirl**2 / (turbine.gas.g * radius)
        return gradient * turbine.sector_height / 2

    static = _average(sectors, (s.exit.temperature for s in sectors))
    total = _average(sectors, (s.exit.total_temperature for s in sectors))
    hub = (sectors[0].exit.pressure - half_rise(0)) / turbine.constants.pressure
    shroud = (sectors[-1].exit.pressure + half_rise(-1)) / turbine.constants.pressure
    mean = (hub + shroud) / 2
    mean_total = mean * isentropic_pressure_ratio(turbine.gas, total / static)
    return RotorExit(static, total, hub, shroud, mean, mean_total)


def performance(rotor: Rotor, sectors: list[Discharge], averages: RotorExit) -> Performance:
    """Return the overall figures. Flows are the stator's; power and torque use the rotor's."""
    turbine = rotor.turbine
    case, gas, constants = turbine.case, turbine.gas, turbine.constants
    flow = sum(sector.mass_flow for sector in sectors)  # B120
    ideal_ts = _average(sectors, (s.ideal_work_ts for s in sectors))
    ideal_tt = _average(sectors, (s.ideal_work_tt for s in sectors))
    if ideal_tt <= 0:
        raise Impossible("the rotor raises the total pressure, so there is no turbine efficiency")
    euler = _average(sectors, (s.work for s in sectors))  # B126
    friction = disk_friction(turbine, rotor.inlet.absolute.density) / flow
    leakage = euler * case.exit_clearance / (case.exit_tip_radius - case.exit_hub_radius)  # B130
    work = euler - friction - leakage  # B131

    omega = angular_speed(case.rpm)
    to_power, to_torque = flow * gas.J / constants.power, flow * gas.J / omega  # B132, B133
    standard = perfect_gas(STANDARD_GAMMA, constants.standard_gas_constant, gas.g, gas.J)
    theta, delta, epsilon = _corrections(turbine, standard)
    root_theta = math.sqrt(theta)
    exit_pressure = averages.static_pressure * constants.pressure
    if exit_pressure <= 0:
        raise Impossible("the exit swirl leaves no pressure at the hub; use more sectors")
    root_volume = math.sqrt(flow / density(gas, exit_pressure, averages.static_temperature))
    root_head = math.pow(gas.g * gas.J * ideal_tt, 0.25)
    return Performance(
        mass_flow=rotor.stator.mass_flow,
        pressure_ratio_ts=pressure_ratio(turbine, sectors, total=False),
        pressure_ratio_tt=pressure_ratio(turbine, sectors, total=True),
        efficiency_ts=work / ideal_ts,  # B134
        efficiency_tt=work / ideal_tt,  # B135
        specific_work=work,
        power=work * to_power,
        torque=work * to_torque,
        equivalent_flow=rotor.stator.mass_flow * root_theta * epsilon / delta,  # B148
        equivalent_rpm=case.rpm / root_theta,  # B149
        equivalent_work=work / theta,  # B150
        equivalent_power=work * to_power * epsilon / (delta * root_theta),  # B151
        equivalent_torque=work * to_torque * epsilon / delta,  # B152
        equivalent_pressure_ratio_ts=_equivalent_ratio(turbine, standard, ideal_ts / theta),  # B153
        equivalent_pressure_ratio_tt=_equivalent_ratio(turbine, standard, ideal_tt / theta),  # B154
        blade_jet_speed_ratio=turbine.blade_speed_3 / math.sqrt(2 * gas.g * gas.J * ideal_ts),
        work_factor=gas.g * gas.J * euler / turbine.blade_speed_3**2,  # B161
        specific_speed=omega * root_volume / root_head**3,  # B159
        specific_diameter=2 * turbine.radius_3 * root_head / root_volume,  # B160
        euler_work=euler,
        disk_friction_loss=friction,
        clearance_loss=leakage,
        ideal_work_ts=ideal_ts,
        ideal_work_tt=ideal_tt,
        ideal_power=ideal_tt * to_power,  # B123
        ideal_torque=ideal_tt * to_torque,  # B124
        rotor_flow=flow,
        stator_choked=rotor.stator.critical_ratio >= peak_critical_ratio(turbine),
        rotor_choked=all(sector.choked for sector in sectors),
    )


def disk_friction(turbine: RadialTurbine, inlet_density: float) -> float:
    """Return the power that the back of the disk loses, in W or Btu/s (B129 times the flow).

    `inlet_density` is that at station 3, in kg/m3 or lb/ft3. The formula has the turbulent
    exponent of the Reynolds number rho U r / mu, and is used at any value of it.

    >>> round(disk_friction(turbine, inlet_density=0.06), 4)
    0.0274
    """
    gas, speed, radius = turbine.gas, turbine.blade_speed_3, turbine.radius_3
    reynolds = inlet_density * speed * radius / turbine.case.viscosity
    drag = 0.02125 * inlet_density * speed**3 * radius**2 / math.pow(reynolds, 0.2)
    return drag / (gas.g * gas.J)


def _discharge(rotor: Rotor, annulus: Annulus, flow: SectorFlow, mass_flow: float) -> Discharge:
    turbine, gas = rotor.turbine, rotor.turbine.gas
    edge = flow_of_statics(gas, Velocity(flow.axial, flow.swirl), flow.temperature, flow.pressure)
    flux = flow.density * flow.axial * (1 - annulus.blockage)  # B116
    after = behind_trailing_edge(gas, edge, flow.swirl, flux, "station 5")
    inlet_swirl = rotor.inlet.absolute.velocity.swirl
    work = euler_work(turbine.blade_speed_3, inlet_swirl, annulus.blade_speed, flow.swirl)
    ideal_ts, ideal_tt = (
        ideal_work(gas, turbine.inlet_temperature, pressure / turbine.inlet_pressure)
        for pressure in (after.pressure, after.total_pressure)
    )
    work /= gas.g * gas.J
    return Discharge(edge, after, mass_flow, flow.choked, work, ideal_ts, ideal_tt)


def _average(sectors: list[Discharge], values: Iterable[float]) -> float:
    weighted = sum(s.mass_flow * value for s, value in zip(sectors, values, strict=True))
    return weighted / sum(sector.mass_flow for sector in sectors)


def _ratio_for(gas: Gas, inlet_temperature: float, work: float) -> float:
    """Return the inlet over exit pressure that gives an ideal work."""
    return 1 / isentropic_pressure_ratio(gas, 1 - work / (gas.cp * inlet_temperature))


def _equivalent_ratio(turbine: RadialTurbine, standard: Gas, work: float) -> float:
    """Return the ratio at which standard air has an ideal work (B153, B154).

    A vapour can give more equivalent work than air holds. Then there is no such ratio: it is 0.
    """
    cold = turbine.constants.standard_temperature
    if turbine.case.fluid and work >= standard.cp * cold:
        return 0.0
    return _ratio_for(standard, cold, work)


def _corrections(turbine: RadialTurbine, standard: Gas) -> tuple[float, float, float]:
    """Return theta_cr, delta and epsilon (B155 to B157)."""

    def choking(gas: Gas) -> float:
        return gas.gamma * isentropic_pressure_ratio(gas, 2 / (gas.gamma + 1))

    critical = critical_velocity(turbine.gas, turbine.inlet_temperature)
    theta = (critical / critical_velocity(standard, turbine.constants.standard_temperature)) ** 2
    delta = turbine.inlet_pressure / turbine.constants.standard_pressure
    return theta, delta, choking(standard) / choking(turbine.gas)
