"""A map as CSV: a row for each point."""

from typing import Any

from turbotools.export import csv_text
from turbotools.off_design import OperatingPoint
from turbotools.studies.maps.turbine_map import MappedTurbine, MapPoint, SolvedMap

_FIGURES = [name for name in OperatingPoint._fields if name != "specific_work"]
COLUMNS = (
    "units",
    "speed_percent",
    "rpm",
    "corrected_rpm",
    "pressure_ratio",
    "status",
    "corrected_flow",
    *_FIGURES,
    "warning",
)


def csv_map(solved: SolvedMap) -> str:
    """Return the text of the file."""
    return csv_text([COLUMNS, *(row(solved.turbine, point) for point in solved.points)])


def row(turbine: MappedTurbine, point: MapPoint) -> tuple[Any, ...]:
    """Return a point's cells under `COLUMNS`."""
    rpm, figures = turbine.rpm_at(point.speed), point.figures
    lead = turbine.case.units, point.speed, rpm, rpm / turbine.root_theta, point.ratio, point.status
    corrected = turbine.corrected_flow(figures.mass_flow) if figures else None
    cells = (getattr(figures, name) if figures else None for name in _FIGURES)
    return (*lead, corrected, *cells, point.warning)
