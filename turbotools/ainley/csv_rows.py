"""The results as rows: one for each point asked for, in order."""

from collections.abc import Iterator
from typing import Any

from turbotools.ainley.model.point_warnings import doubted_points
from turbotools.ainley.result import ReleasedPerformance, Result
from turbotools.fluids.result import ERROR_COLUMN
from turbotools.solver.units import quantities

COLUMNS = {
    "rpm": "rotative_speed",
    "status": "",
    "event": "",
    **quantities(ReleasedPerformance),
    "choking_flow": "mass_flow",
    "requested_flow": "mass_flow",
    "requested_ratio": "",
    "warning": "",
    "primary_efficiency": "",
    **ERROR_COLUMN,
}


def rows(result: Result) -> Iterator[tuple[Any, ...]]:
    blank = (None,) * len(ReleasedPerformance._fields)
    for line, point, warning, fluid in doubted_points(result):
        asked = line.choking_flow, point.requested_flow, point.requested_ratio
        overall = point.performance
        primary = overall.primary_efficiency if overall else None
        last = warning, primary, fluid.fluid_error_percent
        yield (line.rpm, point.status, point.event, *(overall or blank), *asked, *last)
