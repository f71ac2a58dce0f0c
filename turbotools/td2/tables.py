"""TD2-2's table `streamlines`: a row for each streamline of each design station."""

from collections.abc import Iterator
from typing import Any

from turbotools.fluids.result import ERROR_COLUMN, with_fluid_points
from turbotools.program import Table
from turbotools.solver.units import quantities
from turbotools.td2.csv_rows import warning_of_set
from turbotools.td2.result import ABANDONED, Result, SpoolResult, Streamline, stations_of

_FLOW = {name: quantity for name, quantity in quantities(Streamline).items() if name != "number"}
# An inlet has no rotor beside it and no row before it. A later spool's has those of the last spool.
_AT_INLET = [
    name for name in _FLOW if not name.startswith(("blade_speed", "relative_", "loss_coefficient"))
]

COLUMNS = {
    "analysis_set": "",
    "spool": "",
    "stage": "",
    "station": "",
    "streamline": "",
    "status": "",
    **_FLOW,
    "blade_row_efficiency": "",
    "velocity_ratio": "",
    "degree_of_reaction": "",
    "specific_work": "work",
    "warning": "",
    **ERROR_COLUMN,
}

_Cells = dict[str, Any]


def rows(result: Result) -> Iterator[tuple[Any, ...]]:
    for number, (analysis, fluid) in enumerate(with_fluid_points(result.analyses, result.fluid), 1):
        warning = warning_of_set(result, number)
        for position, spool in enumerate(analysis.spools, 1):
            for index in range(2 * len(spool.spool.stages) + 1):
                lead = {
                    "analysis_set": number,
                    "spool": position,
                    "stage": max(1, (index + 1) // 2),
                    "station": ("rotor_exit", "stator_exit")[index % 2] if index else "inlet",
                    "warning": warning,
                    "fluid_error_percent": fluid.fluid_error_percent,
                }
                for cells in [{"status": "refused"}] if fluid.refused else _station(spool, index):
                    yield tuple(map((lead | cells).get, COLUMNS))


def _station(spool: SpoolResult, index: int) -> Iterator[_Cells]:
    """Yield a station's streamlines, or its status alone: a last trial is no solution."""
    stations = stations_of(spool)
    if index >= len(stations):
        yield {"status": "failed" if spool.failure and index == len(stations) else "not_reached"}
        return
    status = stations[index].status
    if status in ABANDONED:
        yield {"status": status}
        return
    for line in stations[index].streamlines:
        flow = {name: getattr(line, name) for name in (_FLOW if index else _AT_INLET)}
        yield {"streamline": line.number, "status": status, **flow, **_of_row(spool, index, line)}


def _of_row(spool: SpoolResult, index: int, line: Streamline) -> _Cells:
    """Return what the row before a station does, if its whole stage was solved."""
    if not 0 < index <= 2 * len(spool.stages):
        return {}
    figures = spool.stages[(index - 1) // 2].streamlines[line.number - 1]
    if index % 2:
        return {
            "blade_row_efficiency": figures.stator_efficiency,
            "velocity_ratio": figures.stator_reaction,
        }
    return {
        "blade_row_efficiency": figures.rotor_efficiency,
        "velocity_ratio": figures.rotor_reaction,
        "degree_of_reaction": figures.degree_of_reaction,
        "specific_work": figures.specific_work,
    }


TABLES = {"streamlines": Table("A row for each streamline of each station", COLUMNS, rows)}
