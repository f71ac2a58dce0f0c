"""Work, efficiencies and work factors of a stage, a spool and the turbine (eqs. 5 to 7)."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from turbotools.solver.gas import ideal_work, isentropic_temperature_ratio
from turbotools.solver.properties import specific_heat
from turbotools.solver.triangles import angular_speed
from turbotools.solver.units import FOOT_POUNDS_PER_HORSEPOWER_SECOND
from turbotools.td2.case import WITH_COOLANT_PRESSURE, WITH_COOLANT_TEMPERATURE, Case, Row, Stage
from turbotools.td2.model.constants import BTU_PER_HORSEPOWER_SECOND, G, J
from turbotools.td2.model.radial import mass_average
from turbotools.td2.model.rows import gas_between
from turbotools.td2.result import (
    Performance,
    RowFlow,
    StageResult,
    Station,
    Streamline,
    StreamlinePerformance,
)


class StageFlow(NamedTuple):
    """A stage and the flow through it."""

    stage: Stage
    inlet: Station
    stator: RowFlow
    rotor: RowFlow


def stage_result(case: Case, flow: StageFlow, rpm: float) -> StageResult:
    """Return what one stage does."""
    lines = [_on_streamline(case, flow, index) for index in range(case.streamline_count)]
    leaving = flow.rotor.exit
    performance = overall(case, [flow])
    # A stage's meanline speed is the mean of both its stations; a spool's is not (see `overall`).
    speed = (_meanline_speed(flow.stator.exit) + _meanline_speed(leaving)) / 2
    work_factor = G * J * performance.specific_work / speed**2
    return StageResult(
        mass_flow=leaving.mass_flow,
        torque=performance.power * FOOT_POUNDS_PER_HORSEPOWER_SECOND / angular_speed(rpm),
        exit_total_temperature=_mean_total_temperature(leaving),
        exit_total_pressure=_mean_total_pressure(leaving),
        stator_efficiency=mass_average([line.stator_efficiency for line in lines]),
        rotor_efficiency=mass_average([line.rotor_efficiency for line in lines]),
        performance=performance._replace(meanline_work_factor=work_factor),
        streamlines=tuple(lines),
    )


def overall(case: Case, flows: Sequence[StageFlow]) -> Performance:
    """Return the figures of one or more stages in series. Work factors are means over the stages.

    The meanline work factor takes the speed at the stator exits alone, as Table IV's spool does.
    """
    inlet, leaving = flows[0].inlet, flows[-1].rotor.exit
    works = [_work(flow) for flow in flows]
    power = sum(work * flow.rotor.exit.mass_flow for work, flow in zip(works, flows, strict=True))
    total, static = _mean_total_pressure(leaving), _mean_static_pressure(leaving)
    ideal, ideal_static = _ideal_powers(case, flows, total), _ideal_powers(case, flows, static)
    speeds = [
        (_mean_blade_speed(flow.stator.exit) + _mean_blade_speed(flow.rotor.exit)) / 2
        for flow in flows
    ]
    jet_speed = math.sqrt(2 * G * J * ideal_static[0] / inlet.mass_flow)
    return Performance(
        specific_work=sum(works),
        power=power / BTU_PER_HORSEPOWER_SECOND,
        pressure_ratio_tt=_mean_total_pressure(inlet) / total,
        pressure_ratio_ts=_mean_total_pressure(inlet) / static,
        efficiency_tt=_efficiency(power, sum(ideal)),  # eq. 5
        efficiency_ts=_efficiency(power, sum(ideal_static)),
        primary_efficiency=_efficiency(power, ideal[0]),  # eq. 7
        rotor_primary_efficiency=_efficiency(power, ideal[0] + ideal[1]),  # eq. 6
        work_factor=_work_factor(works, speeds),
        meanline_work_factor=_work_factor(works, [_meanline_speed(f.stator.exit) for f in flows]),
        blade_jet_speed_ratio=sum(speeds) / len(speeds) / jet_speed,
    )


def _ideal_powers(case: Case, flows: Sequence[StageFlow], exit_pressure: float) -> list[float]:
    """Return the terms of eq. 5 in Btu/s: the main stream's, then each row's coolant's."""
    inlet, leaving = flows[0].inlet, flows[-1].rotor.exit
    gas = gas_between(case, inlet.specific_heat, leaving.specific_heat)
    temperature, pressure = _mean_total_temperature(inlet), _mean_total_pressure(inlet)

    def of_coolant(row: Row, flow: float) -> float:
        if not flow:
            return 0.0
        enthalpy = gas.cp * temperature
        if case.cooling in WITH_COOLANT_TEMPERATURE:
            cold = row.coolant_temperature
            enthalpy = cold * (specific_heat(cold) + leaving.specific_heat) / 2
        supply = row.coolant_pressure if case.cooling in WITH_COOLANT_PRESSURE else pressure
        # The exponent is the main stream's, as Table IV's stage efficiencies show.
        return flow * enthalpy * (1 - isentropic_temperature_ratio(gas, exit_pressure / supply))

    powers = [inlet.mass_flow * ideal_work(gas, temperature, exit_pressure / pressure)]
    for flow in flows:
        powers.append(of_coolant(flow.stage.stator, flow.stator.coolant_flow))
        powers.append(of_coolant(flow.stage.rotor, flow.rotor.coolant_flow))
    return powers


def _on_streamline(case: Case, flow: StageFlow, index: int) -> StreamlinePerformance:
    """Stations 0, 1 and 2 are the stage inlet, the stator exit and the rotor exit."""
    stations = flow.inlet, flow.stator.exit, flow.rotor.exit
    s0, s1, s2 = (station.streamlines[index] for station in stations)
    cp0, cp1, cp2 = (station.specific_heat for station in stations)
    stator_gas, rotor_gas = gas_between(case, cp0, cp1), gas_between(case, cp1, cp2)
    into_stator, into_rotor = flow.stator.mixed[index], flow.rotor.mixed[index]
    work = _streamline_work(flow, index)
    useful = work if flow.stage.power_fraction else 0.0

    ideal_1 = s1.total_temperature * isentropic_temperature_ratio(
        stator_gas, s1.static_pressure / into_stator.total_pressure
    )
    ideal_2 = into_rotor.relative_total_temperature * isentropic_temperature_ratio(
        rotor_gas, s2.static_pressure / into_rotor.relative_total_pressure
    )
    # These two ideal works start from the total temperature before any coolant has joined.
    rotor_ideal = ideal_work(rotor_gas, s1.total_temperature, s2.total_pressure / s1.total_pressure)
    stage_ideal = ideal_work(
        gas_between(case, cp0, cp2), s0.total_temperature, s2.total_pressure / s0.total_pressure
    )
    total_1, total_2 = s1.total_temperature, s2.relative_total_temperature
    return StreamlinePerformance(
        stator_reaction=s0.velocity / s1.velocity,
        rotor_reaction=s1.relative_velocity / s2.relative_velocity,
        stator_loss_coefficient=s1.loss_coefficient,
        rotor_loss_coefficient=s2.loss_coefficient,
        stator_efficiency=(total_1 - s1.static_temperature) / (total_1 - ideal_1),
        rotor_efficiency=(total_2 - s2.static_temperature) / (total_2 - ideal_2),
        rotor_isentropic_efficiency=_efficiency(useful, rotor_ideal),
        stage_isentropic_efficiency=_efficiency(useful, stage_ideal),
        specific_work=work,
        degree_of_reaction=_degree_of_reaction(s1, s2) if useful else None,
    )


def _degree_of_reaction(entering: Streamline, leaving: Streamline) -> float:
    """Return the rotor's drop in static enthalpy over its drop in total enthalpy.

    Both come from the velocity diagram, so that the chill of coolant is not counted.
    """
    relative = leaving.relative_velocity**2 - entering.relative_velocity**2
    static = relative + entering.blade_speed**2 - leaving.blade_speed**2
    return static / (static + entering.velocity**2 - leaving.velocity**2)


def _streamline_work(flow: StageFlow, index: int) -> float:
    """Return Btu/lb."""
    cp = (flow.stator.exit.specific_heat + flow.rotor.exit.specific_heat) / 2
    entering, leaving = flow.rotor.mixed[index], flow.rotor.exit.streamlines[index]
    return cp * (entering.total_temperature - leaving.total_temperature)


def _work(flow: StageFlow) -> float:
    """Return the mass average, which for a guide vane's stage would be only round-off."""
    if not flow.stage.power_fraction:
        return 0.0
    return mass_average([_streamline_work(flow, index) for index in range(len(flow.rotor.mixed))])


def _efficiency(actual: float, ideal: float) -> float:
    """A stage that does no work has an efficiency of 0, also where that is 0/0."""
    return actual / ideal if actual else 0.0


def _work_factor(works: Sequence[float], speeds: Sequence[float]) -> float:
    factors = [G * J * work / speed**2 for work, speed in zip(works, speeds, strict=True)]
    return sum(factors) / len(factors)


def _meanline_speed(station: Station) -> float:
    return (station.streamlines[0].blade_speed + station.streamlines[-1].blade_speed) / 2


def _mean_total_temperature(station: Station) -> float:
    return mass_average([line.total_temperature for line in station.streamlines])


def _mean_total_pressure(station: Station) -> float:
    return mass_average([line.total_pressure for line in station.streamlines])


def _mean_static_pressure(station: Station) -> float:
    return mass_average([line.static_pressure for line in station.streamlines])


def _mean_blade_speed(station: Station) -> float:
    return mass_average([line.blade_speed for line in station.streamlines])
