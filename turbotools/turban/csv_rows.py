"""TURBAN's results as rows: one for each number of stages."""

from collections.abc import Iterator, Mapping
from typing import Any

from turbotools.fluids.result import ERROR_COLUMN, with_fluid_points
from turbotools.solver.arrays.blocks import Array, Block, BlockSolver
from turbotools.solver.units import quantities
from turbotools.turban.case import Case
from turbotools.turban.model.notices import design_warning
from turbotools.turban.model.solve import stage_counts
from turbotools.turban.result import LastRotor, ReportedDesign, Result

_FIGURES = {**quantities(ReportedDesign), **quantities(LastRotor)}
COLUMNS = {"stages": "", "status": "", **_FIGURES, "warning": "", **ERROR_COLUMN}


def rows(result: Result) -> Iterator[tuple[Any, ...]]:
    for (stages, status, design, _), fluid in with_fluid_points(result.sizings, result.fluid):
        if design is None:
            yield (
                stages,
                status,
                *[None] * len(_FIGURES),
                fluid.warning,
                fluid.fluid_error_percent,
            )
        else:
            last_rotor = design.an_squared, design.tip_speed, design.hub_reaction
            warning = fluid.after(design_warning(result.case, design))
            yield (stages, status, *design, *last_rotor, warning, fluid.fluid_error_percent)


def _blocks(case: Case, varied: Mapping[str, Array]) -> Iterator[Block]:
    from turbotools.turban.blocks import solve_blocks  # this imports numpy

    return solve_blocks(case, varied)


BLOCK_SOLVER = BlockSolver(_blocks, row_count=lambda case: len(stage_counts(case)))
