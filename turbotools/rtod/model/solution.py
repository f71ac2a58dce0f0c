"""Gathering a solved point into the public records, in the deck's units."""

import math

from turbotools.rtod.model.flow import Flow, flow_of_statics
from turbotools.rtod.model.performance import Discharge, discharges, exit_averages, performance
from turbotools.rtod.model.rotor import Passage, Rotor, SectorFlow, axial_mach
from turbotools.rtod.model.rotor_inlet import InletFlow, pressure_after_incidence
from turbotools.rtod.model.stator import StatorFlow, energy_loss, peak_critical_ratio
from turbotools.rtod.model.turbine import RadialTurbine, stator_blockage
from turbotools.rtod.result import RotorInlet, Sector, Solution, Station, Stator
from turbotools.solver.gas import critical_velocity


def solution_of(rotor: Rotor, flows: list[SectorFlow]) -> Solution:
    """Return the whole operating point that has these flows at station 4."""
    turbine = rotor.turbine
    leaving = discharges(rotor, flows)
    averages = exit_averages(turbine, leaving)
    overall = performance(rotor, leaving, averages)
    parts = zip(rotor.passages, flows, leaving, strict=True)
    return Solution(
        performance=overall,
        stator=_stator(turbine, rotor.stator),
        rotor_inlet=_rotor_inlet(turbine, rotor.inlet),
        sectors=tuple(_sector(turbine, *part, overall.rotor_flow) for part in parts),
        rotor_exit=averages,
    )


def _station(turbine: RadialTurbine, flow: Flow) -> Station:
    critical = critical_velocity(turbine.gas, flow.total_temperature)
    return Station(
        critical_velocity=critical,
        critical_ratio=flow.velocity.speed / critical,
        swirl_critical_ratio=flow.velocity.swirl / critical,
        through_critical_ratio=flow.velocity.through / critical,
        total_temperature=flow.total_temperature,
        static_temperature=flow.temperature,
        total_pressure=flow.total_pressure / turbine.constants.pressure,
        static_pressure=flow.pressure / turbine.constants.pressure,
        angle_deg=math.degrees(flow.velocity.angle),
    )


def _stator(turbine: RadialTurbine, stator: StatorFlow) -> Stator:
    return Stator(
        station_0=_station(turbine, stator.inlet),
        station_1=_station(turbine, stator.edge),
        station_2=_station(turbine, stator.exit),
        primary_flow=stator.primary_flow,
        clearance_flow=stator.clearance_flow,
        clearance_angle_deg=math.degrees(stator.clearance_angle),
        energy_loss=energy_loss(turbine, stator.edge),
        pressure_ratio=stator.edge.total_pressure / turbine.inlet_pressure,
        peak_critical_ratio=peak_critical_ratio(turbine),
        blockage=stator_blockage(turbine.case),
    )


def _rotor_inlet(turbine: RadialTurbine, inlet: InletFlow) -> RotorInlet:
    pressure = pressure_after_incidence(turbine, inlet) / turbine.constants.pressure
    return RotorInlet(
        station_3=_station(turbine, inlet.absolute),
        station_3_relative=_station(turbine, inlet.relative),
        blade_speed=turbine.blade_speed_3,
        optimum_angle_deg=math.degrees(inlet.optimum_angle),
        incidence_deg=math.degrees(inlet.incidence),
        total_pressure_after_incidence=pressure,
    )


def _sector(
    turbine: RadialTurbine,
    passage: Passage,
    flow: SectorFlow,
    leaving: Discharge,
    rotor_flow: float,
) -> Sector:
    annulus = passage.annulus
    velocity = leaving.edge.velocity.relative_to(annulus.blade_speed)
    relative = flow_of_statics(turbine.gas, velocity, flow.temperature, flow.pressure)
    return Sector(
        station_4=_station(turbine, leaving.edge),
        station_4_relative=_station(turbine, relative),
        station_5=_station(turbine, leaving.exit),
        radius=annulus.radius * turbine.constants.length,
        blockage=annulus.blockage,
        blade_speed=annulus.blade_speed,
        peak_critical_ratio=passage.peak_ratio,
        choked=flow.choked,
        axial_mach=axial_mach(turbine.gas, flow),
        flow_fraction=leaving.mass_flow / rotor_flow,
        aerodynamic_efficiency_ts=leaving.work / leaving.ideal_work_ts,
        aerodynamic_efficiency_tt=leaving.work / leaving.ideal_work_tt,
    )
