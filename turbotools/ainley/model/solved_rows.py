"""From a reported point back to its rows, for what is worked out only when it is asked for."""

import math

from turbotools.ainley.model.march import Spool, throat_of
from turbotools.ainley.model.passage import Throat
from turbotools.ainley.model.stream import Stream
from turbotools.ainley.result import Performance, Point, RowFlow
from turbotools.solver.gas import temperature_ratio_at_mach


def row_flows(point: Point) -> list[RowFlow]:
    """Return the flow through each row in turn."""
    return [flow for stage in point.stages for flow in (stage.stator, stage.rotor)]


def throat_at(spool: Spool, point: Point, overall: Performance, index: int) -> Throat:
    """Return the row of this index, from 0, with the stream that it meets at the point."""
    turbine = spool.turbine
    if index:
        arriving = _stream_into(spool, *row_flows(point)[index - 1 : index + 1])
    else:
        arriving = spool.inlet(overall.mass_flow * turbine.scales.mass_flow)
    return throat_of(turbine, turbine.rows[index], arriving, spool.blade_speeds[index])


def _stream_into(spool: Spool, upstream: RowFlow, flow: RowFlow) -> Stream:
    """Return the gas that meets a row, in SI units. It has the axial velocity of the row before."""
    scales, angle = spool.turbine.scales, math.radians(flow.inlet_angle_deg)
    mach = upstream.mach * upstream.axial_velocity / upstream.velocity / math.cos(angle)
    static = upstream.static_temperature * scales.temperature
    total = static / temperature_ratio_at_mach(spool.turbine.gas.gamma, mach)
    return Stream(flow.inlet_total_pressure * scales.pressure, total, angle, mach)
