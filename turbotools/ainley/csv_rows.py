"""The results as rows: one for each point asked for, in order."""

from collections.abc import Iterator
from typing import Any

from turbotools.ainley.model.point_warnings import doubted_points
from turbotools.ainley.result import Performance, Result
from turbotools.solver.units import quantities

COLUMNS = {
    "rpm": "rotative_speed",
    "status": "",
    "event": "",
    **quantities(Performance),
    "choking_flow": "mass_flow",
    "requested_flow": "mass_flow",
    "requested_ratio": "",
    "warning": "",
}


def rows(result: Result) -> Iterator[tuple[Any, ...]]:
    blank = (None,) * len(Performance._fields)
    for line, point, warning in doubted_points(result):
        asked = line.choking_flow, point.requested_flow, point.requested_ratio
        yield (line.rpm, point.status, point.event, *(point.performance or blank), *asked, warning)
