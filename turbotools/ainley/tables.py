"""The CSV table `rows`: one row for each blade row at each point."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from turbotools.ainley.case import Row
from turbotools.ainley.model import geometry
from turbotools.ainley.model.march import Spool
from turbotools.ainley.model.point_warnings import doubted_points
from turbotools.ainley.model.prepare import turbine_of
from turbotools.ainley.model.solved_rows import row_flows, throat_at
from turbotools.ainley.model.stream import LossParts
from turbotools.ainley.result import Performance, Point, Result, RowFlow
from turbotools.fluids.result import ERROR_COLUMN
from turbotools.program import Table
from turbotools.solver.units import Degrees, Length, quantities


class _Geometry(NamedTuple):
    """A row after its RESET and OFAC."""

    blade_count: int
    mean_diameter: Length
    height: Length
    chord: Length
    axial_chord: Length | None
    pitch: Length
    opening: Length
    max_thickness: Length
    trailing_edge_thickness: Length
    clearance: Length
    blade_inlet_angle_deg: Degrees
    reset_deg: Degrees
    coolant_fraction: float


_OF_POINT = ("mass_flow", "pressure_ratio_tt", "pressure_ratio_ts")
_OF_FLOW = (
    "incidence_deg",
    "inlet_angle_deg",
    "outlet_angle_deg",
    "inlet_total_pressure",
    "outlet_total_pressure",
    "static_pressure",
    "total_temperature",
    "velocity",
    "axial_velocity",
    "reynolds_number",
)
_SOLVED = {
    **{name: quantities(Performance)[name] for name in _OF_POINT},
    **{name: quantities(RowFlow)[name] for name in _OF_FLOW},
    **dict.fromkeys(("inlet_mach", "outlet_mach", "choked", "loss_coefficient"), ""),
    **{f"{name}_loss": "" for name in LossParts._fields},
}
COLUMNS = {
    "run": "",
    "point": "",
    "rpm": "rotative_speed",
    "status": "",
    "row": "",
    "stage": "",
    "kind": "",
    **quantities(_Geometry),
    **_SOLVED,
    "warning": "",
    **ERROR_COLUMN,
}


def rows(result: Result) -> Iterator[tuple[Any, ...]]:
    """Yield the rows. Those of a point that has no numbers hold only the geometry."""
    case, turbine = result.case, turbine_of(result.case)
    shapes = [_geometry(row, case.opening_factor) for row in case.rows]
    doubts = doubted_points(result)
    for run, line in enumerate(result.speed_lines, 1):
        spool = Spool(turbine, line.rpm)
        for number, point in enumerate(line.points, 1):
            _, _, warning, fluid = next(doubts)
            last = warning, fluid.fluid_error_percent
            for index, shape in enumerate(shapes):
                which = index + 1, index // 2 + 1, "rotor" if index % 2 else "stator"
                solved = _solved(spool, point, fluid.as_solved(point), index)
                yield (run, number, line.rpm, point.status, *which, *shape, *solved, *last)


def _geometry(drawn: Row, opening_factor: float) -> _Geometry:
    row = geometry.as_set(drawn, opening_factor)
    return _Geometry(
        blade_count=geometry.blade_count(row),
        mean_diameter=geometry.mean_diameter(row),
        height=geometry.height(row),
        chord=row.chord,
        axial_chord=row.axial_chord,
        pitch=row.pitch,
        opening=row.opening,
        max_thickness=row.max_thickness,
        trailing_edge_thickness=row.trailing_edge_thickness,
        clearance=row.clearance,
        blade_inlet_angle_deg=row.blade_inlet_angle_deg,
        reset_deg=drawn.reset_deg,
        coolant_fraction=row.coolant_fraction,
    )


def _solved(spool: Spool, point: Point, as_solved: Point, index: int) -> tuple[Any, ...]:
    overall = point.performance
    if overall is None:
        return (None,) * len(_SOLVED)
    flow, throat = row_flows(point)[index], throat_at(spool, as_solved, overall, index)
    return (
        *(getattr(overall, name) for name in _OF_POINT),
        *(getattr(flow, name) for name in _OF_FLOW),
        throat.inlet.mach,
        flow.mach,
        int(flow.choked),
        flow.loss_coefficient,
        *throat.loss.parts(flow.mach),
    )


TABLES = {"rows": Table("A row for each blade row at each point", COLUMNS, rows)}
