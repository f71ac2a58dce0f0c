"""TD2-2's results as rows: one for each stage, with the totals of its spool and turbine."""

from collections.abc import Iterator, Mapping
from typing import Any

from turbotools.fluids.result import ERROR_COLUMN, with_fluid_points
from turbotools.program import SearchRules
from turbotools.solver.units import quantities
from turbotools.td2.case import WITH_COOLING_LOSS, Case
from turbotools.td2.model.notices import notices_of_set
from turbotools.td2.result import Performance, Result, SpoolResult, StageResult, stations_of

_FIGURES = quantities(Performance)
_STAGE = {
    name: quantity
    for name, quantity in quantities(StageResult).items()
    if name not in ("performance", "streamlines")
}

COLUMNS = {
    "analysis_set": "",
    "spool": "",
    "stage": "",
    "status": "",
    "rpm": "rotative_speed",
    **_STAGE,
    **_FIGURES,
    **{f"spool_{name}": quantity for name, quantity in _FIGURES.items()},
    **{f"turbine_{name}": quantity for name, quantity in _FIGURES.items()},
    "warning": "",
    **ERROR_COLUMN,
}

_NO_FIGURES = (None,) * len(_FIGURES)


def rows(result: Result) -> Iterator[tuple[Any, ...]]:
    for number, (analysis, fluid) in enumerate(with_fluid_points(result.analyses, result.fluid), 1):
        warning = warning_of_set(result, number)
        for position, spool in enumerate(analysis.spools, 1):
            for index in range(len(spool.spool.stages)):
                stage = spool.stages[index] if index < len(spool.stages) else None
                status = "refused" if fluid.refused else _status(spool, index)
                yield (
                    *(number, position, index + 1, status, spool.spool.rpm),
                    *(_stage_cells(stage) if stage else (None,) * len(_STAGE)),
                    *(stage.performance if stage else _NO_FIGURES),
                    *(spool.performance or _NO_FIGURES),
                    *(analysis.performance or _NO_FIGURES),
                    warning,
                    fluid.fluid_error_percent,
                )


def warning_of_set(result: Result, number: int) -> str:
    """Return the warnings about a set. Each of its rows has the turbine's totals, so gets all.

    A set with a cooling loss also rests on set 1. The standing note on the fitted K is left out.
    """
    sets = [result.analyses[number - 1]]
    if number > 1 and result.case.cooling in WITH_COOLING_LOSS:
        sets.append(result.analyses[0])
    notices = (notice for analysis in sets for notice in notices_of_set(analysis))
    own = "; ".join(dict.fromkeys(text for kind, text in notices if kind != "no_solution"))
    return result.fluid.points[number - 1].after(own) if result.fluid else own


def _stage_cells(stage: StageResult) -> tuple[float, ...]:
    return (
        stage.mass_flow,
        stage.torque,
        stage.exit_total_temperature,
        stage.exit_total_pressure,
        stage.stator_efficiency,
        stage.rotor_efficiency,
    )


def _status(spool: SpoolResult, index: int) -> str:
    """Return the last message of a stage's stations. The first stage answers for the inlet too."""
    if spool.failure and index == min(len(spool.stages), len(spool.spool.stages) - 1):
        return "failed"
    stations = stations_of(spool)[2 * index + 1 if index else 0 : 2 * index + 3]
    messages = [station.status for station in stations if station.status != "ok"]
    return messages[-1] if messages else "ok" if stations else "not_reached"


def _caution(case: Case, row: Mapping[str, Any]) -> str:
    if case.cooling in WITH_COOLING_LOSS and row["analysis_set"] == 1:
        return "set 1 has no cooling loss; to count that loss, add the constraint analysis_set=2"
    return ""


# The original's stopping rules leave steps larger than the gains that a search looks for.
SEARCH_RULES = SearchRules(
    300, ("analysis_set", "spool", "stage"), ("ITIGHT=1",), "analysis_set", _caution
)
