"""A map as CSV: a row for each point."""

from typing import Any

from turbotools.export import csv_text
from turbotools.studies.maps.sources import Figures
from turbotools.studies.maps.turbine_map import MappedTurbine, MapPoint, TurbineMap

COLUMNS = (
    "units",
    "speed_percent",
    "rpm",
    "corrected_rpm",
    "pressure_ratio",
    "status",
    "corrected_flow",
    *Figures._fields,
    "warning",
)


def csv_map(solved: TurbineMap) -> str:
    """Return the text of the file."""
    return csv_text([COLUMNS, *(_row(solved.turbine, point) for point in solved.points)])


def _row(turbine: MappedTurbine, point: MapPoint) -> tuple[Any, ...]:
    rpm, figures = turbine.rpm_at(point.speed), point.figures
    lead = turbine.case.units, point.speed, rpm, rpm / turbine.root_theta, point.ratio, point.status
    if figures is None:
        return (*lead, None, *(None for _ in Figures._fields), "")
    return (*lead, turbine.corrected_flow(figures.mass_flow), *figures, point.warning)
