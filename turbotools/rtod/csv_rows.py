"""RTOD's results as rows: one for each operating point."""

from collections.abc import Iterator
from typing import Any

from turbotools.fluids.result import ERROR_COLUMN, with_fluid_points
from turbotools.rtod.model.notices import warning_of
from turbotools.rtod.result import Performance, Result
from turbotools.solver.units import quantities

COLUMNS = {
    "rpm": "rotative_speed",
    "stator_exit_critical_ratio": "",
    "status": "",
    "event": "",
    **quantities(Performance),
    "warning": "",
    **ERROR_COLUMN,
}

_NO_SOLUTION = (None,) * len(Performance._fields)


def rows(result: Result) -> Iterator[tuple[Any, ...]]:
    for point, fluid in with_fluid_points(result.points, result.fluid):
        cells = point.solution.performance if point.solution else _NO_SOLUTION
        lead = result.case.rpm, point.stator_exit_critical_ratio, point.status, point.event
        yield (*lead, *cells, fluid.after(warning_of(point)), fluid.fluid_error_percent)
