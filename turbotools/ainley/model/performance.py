"""A solved turbine as the user reads it: figure 16's lines and section 6.5, in the deck's units."""

import math

from turbotools.ainley.model.blades import AxialTurbine
from turbotools.ainley.model.cooling import coolant_ideal_work, ideal_work_of
from turbotools.ainley.model.march import Spool, State
from turbotools.ainley.model.passage import Passage
from turbotools.ainley.model.stream import fifth_root_law, reynolds_number
from turbotools.ainley.result import Performance, Point, RowFlow, Stage
from turbotools.solver.gas import flow_function, head_fraction, ideal_work
from turbotools.solver.triangles import angular_speed, euler_work


def uses_equation_20(turbine: AxialTurbine) -> bool:
    """Tell whether the overall efficiency is corrected. The later models correct each row."""
    return turbine.case.reynolds_correction and turbine.case.loss_model == "ainley_mathieson"


def point_of(spool: Spool, state: State) -> Point:
    """Return the operating point of a state."""
    turbine, scales = spool.turbine, spool.turbine.scales
    works = [_stage_work(spool, state, index) for index in range(1, len(state.passages), 2)]
    stages = tuple(_stage(spool, state, 2 * number, work) for number, work in enumerate(works))
    ratio_tt, ratio_ts = state.pressure_ratio(True), state.pressure_ratio(False)
    reynolds = (stages[0].stator.reynolds_number + stages[-1].rotor.reynolds_number) / 2
    work = sum(works)
    if uses_equation_20(turbine):  # it scales the lost work, and leaves flow and pressures alone
        ideal = ideal_work_of(turbine, ratio_tt)
        work = ideal - (ideal - work) * fifth_root_law(reynolds)
    performance = Performance(
        mass_flow=state.flow / scales.mass_flow,
        pressure_ratio_tt=ratio_tt,
        pressure_ratio_ts=ratio_ts,
        efficiency_tt=_efficiency(turbine, work, ratio_tt),
        efficiency_ts=_efficiency(turbine, work, ratio_ts),
        specific_work=work / scales.work,
        power=state.flow * work / scales.power,
        torque=state.flow * work / angular_speed(spool.rpm) / scales.torque,
        choked_row=state.choked[-1] + 1 if state.choked else 0,
        flow_function=_flow_function(turbine, state.flow),
        temperature_drop_ratio=work / (turbine.gas.cp * turbine.inlet_temperature),
        exit_angle_deg=stages[-1].exit_angle_deg,
        exit_mach=state.passages[-1].leaving.mach,
        reynolds_number=reynolds,
        primary_efficiency=_primary_efficiency(turbine, work, ratio_tt),
    )
    return Point("ok" if work > 0 else "windmilling", performance, stages)


def at_higher_ratio(
    turbine: AxialTurbine, last: Performance, ratio: float, total: bool
) -> Performance:
    """Return the `last` point that the turbine reaches, with more expansion lost in the exhaust."""
    work = last.specific_work * turbine.scales.work
    efficiency = _efficiency(turbine, work, ratio)
    if not total:
        return last._replace(pressure_ratio_ts=ratio, efficiency_ts=efficiency)
    return last._replace(
        pressure_ratio_tt=ratio,
        efficiency_tt=efficiency,
        primary_efficiency=_primary_efficiency(turbine, work, ratio),
        pressure_ratio_ts=None,
        efficiency_ts=None,
    )


def _efficiency(turbine: AxialTurbine, work: float, ratio: float) -> float | None:
    """Return the work over the isentropic work (equation 19), if the pressure falls."""
    return work / ideal_work_of(turbine, ratio) if ratio > 1 else None


def _primary_efficiency(turbine: AxialTurbine, work: float, ratio: float) -> float | None:
    """Return the work over the isentropic work of the inlet flow alone."""
    ideal = ideal_work(turbine.gas, turbine.inlet_temperature, 1 / ratio)
    return work / ideal if ideal > 0 else None


def _stage_efficiency(turbine: AxialTurbine, state: State, index: int, work: float) -> float | None:
    """Return the total efficiency of the stage whose stator has this index."""
    flow_ratio, temperature = 1.0, turbine.inlet_temperature
    if index:
        flow_ratio = turbine.rows[index - 1].flow_ratio
        temperature = state.passages[index - 1].leaving.temperature
    stator, rotor = state.passages[index : index + 2]
    exit_pressure = rotor.leaving.pressure
    ideal = ideal_work(turbine.gas, temperature, exit_pressure / stator.throat.inlet.pressure)
    coolant = coolant_ideal_work(turbine.gas, turbine.rows[index : index + 2], exit_pressure)
    return work / (flow_ratio * ideal + coolant) if ideal > 0 else None


def _flow_function(turbine: AxialTurbine, flow: float) -> float:
    """Return W sqrt(Ti) / Pi."""
    case = turbine.case
    root = math.sqrt(case.inlet_total_temperature)
    return flow / turbine.scales.mass_flow * root / case.inlet_total_pressure


def _stage_work(spool: Spool, state: State, rotor_index: int) -> float:
    """Return Euler's work per unit of inlet flow, U (m1 Vu1 - m2 Vu2), with absolute swirls.

    It includes the work of pumping the rotor's coolant.
    """
    stator, rotor = state.passages[rotor_index - 1 : rotor_index + 1]
    speed = -spool.blade_speeds[rotor_index]  # the report's speed is negative
    inlet_swirl = -stator.velocity * math.sin(stator.angle)
    exit_swirl = speed + rotor.velocity * math.sin(rotor.angle)
    before, behind = stator.throat.row.flow_ratio, rotor.throat.row.flow_ratio
    return euler_work(speed, before * inlet_swirl, speed, behind * exit_swirl)


def _stage(spool: Spool, state: State, index: int, work: float) -> Stage:
    turbine, scales = spool.turbine, spool.turbine.scales
    stator, rotor = state.passages[index : index + 2]
    leaving, speed = rotor.leaving, -spool.blade_speeds[index]
    return Stage(
        stator=_row_flow(turbine, stator, state.flow, index in state.choked),
        rotor=_row_flow(turbine, rotor, state.flow, index + 1 in state.choked),
        blade_speed=speed / scales.speed,
        exit_angle_deg=math.degrees(leaving.angle),
        exit_total_pressure=leaving.pressure / scales.pressure,
        exit_total_temperature=leaving.temperature / scales.temperature,
        efficiency_tt=_stage_efficiency(turbine, state, index, work),
        work_coefficient=2 * work / (stator.throat.row.flow_ratio * speed**2),
    )


def _row_flow(turbine: AxialTurbine, passage: Passage, flow: float, choked: bool) -> RowFlow:
    scales, gamma, throat = turbine.scales, turbine.gas.gamma, passage.throat
    row, inlet, critical = throat.row, throat.inlet, throat.critical_mach
    critical_drop = throat.loss.at(critical) * head_fraction(gamma, critical)  # equation 21
    most = flow_function(gamma, critical) / (1 + critical_drop)  # equation 23
    unit = scales.mass_flow * math.sqrt(scales.temperature) / (scales.length**2 * scales.pressure)
    to_q = 1 / (math.sqrt(turbine.gas.R) * unit)
    cosine = math.cos(passage.angle)
    return RowFlow(
        inlet_angle_deg=math.degrees(inlet.angle),
        incidence_deg=math.degrees(inlet.angle) - row.inlet_angle_deg,
        inlet_total_pressure=inlet.pressure / scales.pressure,
        total_temperature=inlet.temperature / scales.temperature,
        loss_coefficient=passage.loss_coefficient,
        flow_parameter=flow / (throat.flow_scale * cosine) * to_q,
        max_flow_parameter=most * to_q,
        critical_pressure_loss=critical_drop / (1 + critical_drop),  # equation 22
        critical_mach=critical,
        flow_function_limit=_flow_function(turbine, throat.flow_limit),
        outlet_total_pressure=passage.pressure / scales.pressure,
        static_pressure=passage.static_pressure / scales.pressure,
        static_temperature=passage.static_temperature / scales.temperature,
        mach=passage.mach,
        outlet_angle_deg=math.degrees(passage.angle),
        velocity=passage.velocity / scales.speed,
        axial_velocity=passage.velocity * cosine / scales.speed,
        reynolds_number=reynolds_number(
            turbine, row, passage.static_pressure, passage.static_temperature, passage.velocity
        ),
        choked=choked,
    )
