"""The step table of figure 16: a column for each point, a block of lines for each row."""

from collections.abc import Iterator, Sequence

from turbotools.ainley.case import row_name
from turbotools.ainley.printout.cells import PER_LINE, Item, line_of, side_by_side
from turbotools.ainley.result import Point, RowFlow, SpeedLine
from turbotools.solver.units import Units

_INLET = (Item("W SQRT(TI)/PI", "flow_function"), Item("MASS FLOW", "mass_flow"))
_ROW = (
    Item("INLET GAS ANGLE", "inlet_angle_deg", 2),
    Item("INCIDENCE", "incidence_deg", 2),
    Item("INLET TOTAL PRESSURE", "inlet_total_pressure"),
    Item("TOTAL TEMPERATURE", "total_temperature"),
    Item("LOSS COEFFICIENT YT", "loss_coefficient", 4),
    Item("Q = W SQRT(T)/(A P)", "flow_parameter", 4),
    Item("Q MAX", "max_flow_parameter", 4),
    Item("CRITICAL LOSS OVER INLET PRESSURE", "critical_pressure_loss", 4),
    Item("CRITICAL MACH NUMBER", "critical_mach", 3),
    Item("LIMIT OF W SQRT(TI)/PI", "flow_function_limit"),
    Item("OUTLET TOTAL PRESSURE", "outlet_total_pressure"),
    Item("OUTLET STATIC PRESSURE", "static_pressure"),
    Item("OUTLET MACH NUMBER", "mach", 3),
    Item("OUTLET GAS ANGLE", "outlet_angle_deg", 2),
    Item("OUTLET VELOCITY", "velocity", 1),
    Item("AXIAL VELOCITY", "axial_velocity", 1),
)
_STAGE = (
    Item("BLADE SPEED", "blade_speed", 1),
    Item("EXIT GAS ANGLE", "exit_angle_deg", 2),
    Item("EXIT TOTAL PRESSURE", "exit_total_pressure"),
    Item("EXIT TOTAL TEMPERATURE", "exit_total_temperature"),
    Item("TOTAL EFFICIENCY BEFORE EQ. 20", "efficiency_tt", 4),
    Item("2 CP DT/U**2", "work_coefficient", 3),
)


def step_tables(line: SpeedLine, units: Units) -> Iterator[str]:
    """Yield the steps of each point that the turbine reaches, under its number in the run."""
    solved = [
        (number, point)
        for number, point in enumerate(line.points, 1)
        if point.status in ("ok", "windmilling")
    ]
    for first in range(0, len(solved), PER_LINE):
        numbers, points = zip(*solved[first : first + PER_LINE], strict=True)
        yield line_of("STEP TABLE (FIG. 16)", (f"NO. {number}" for number in numbers), "0")
        yield from _steps(points, units)


def _steps(points: Sequence[Point], units: Units) -> Iterator[str]:
    yield from side_by_side(_INLET, [point.performance for point in points], units)
    for number, stages in enumerate(zip(*(point.stages for point in points), strict=True), 1):
        yield from _row(2 * number - 1, "", [stage.stator for stage in stages], units)
        yield from _row(2 * number, ", RELATIVE", [stage.rotor for stage in stages], units)
        yield f" STAGE {number}, ABSOLUTE"
        yield from side_by_side(_STAGE, stages, units)


def _row(number: int, frame: str, flows: Sequence[RowFlow], units: Units) -> Iterator[str]:
    marks = ("CHOKED" if flow.choked else "" for flow in flows)
    yield line_of(row_name(number).upper() + frame, marks)
    yield from side_by_side(_ROW, flows, units)
