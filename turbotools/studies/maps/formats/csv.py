"""A map as CSV: a row for each point."""

from collections.abc import Iterator
from typing import Any

from turbotools.export import csv_text
from turbotools.fluids.result import ERROR_COLUMN
from turbotools.off_design import OperatingPoint
from turbotools.studies.maps.description import blades, loss_models, notes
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
    "program",
    "loss_model",
    "blades",
    "notes",  # in the first row of each plane
    *ERROR_COLUMN,
)
_FLOW = "mass_flow is W and corrected_flow is W sqrt(theta) / delta"
_BOOKING = "let it expand through {share} of the turbine's pressure drop"


def csv_map(solved: SolvedMap) -> str:
    """Return the text of the file."""
    return csv_text([headings(solved), *rows(solved)])


def headings(solved: SolvedMap) -> tuple[str, ...]:
    """Return the names of the columns. That of a varied input is the last."""
    return (*COLUMNS, solved.varied.label) if solved.varied.label else COLUMNS


def rows(solved: SolvedMap) -> Iterator[tuple[Any, ...]]:
    """Yield each point's cells, a plane at a time."""
    program, origin = solved.turbine.program_name, blades(solved)
    for index, (plane, losses) in enumerate(zip(solved.planes, loss_models(solved), strict=True)):
        setting = [solved.varied.settings[index]] if solved.varied.label else []
        text = " ".join(notes(solved, [index], _FLOW, _BOOKING))
        for point in plane.points:
            error = None if point.fluid_error is None else 100 * point.fluid_error
            yield (*_figures(plane.turbine, point), program, losses, origin, text, error, *setting)
            text = ""


def _figures(turbine: MappedTurbine, point: MapPoint) -> tuple[Any, ...]:
    rpm, figures = turbine.rpm_at(point.speed), point.figures
    lead = turbine.case.units, point.speed, rpm, rpm / turbine.root_theta, point.ratio, point.status
    corrected = turbine.corrected_flow(figures.mass_flow) if figures else None
    cells = (getattr(figures, name) if figures else None for name in _FIGURES)
    return (*lead, corrected, *cells, point.warning)
