"""TURBAN's results as rows: one for each number of stages."""

from collections.abc import Iterator, Mapping
from typing import Any

from turbotools.solver.arrays.blocks import Array, Block, BlockSolver
from turbotools.solver.units import quantities
from turbotools.turban.case import Case
from turbotools.turban.model.notices import design_warning
from turbotools.turban.model.solve import stage_counts
from turbotools.turban.result import LastRotor, ReportedDesign, Result

_FIGURES = {**quantities(ReportedDesign), **quantities(LastRotor)}
COLUMNS = {"stages": "", "status": "", **_FIGURES, "warning": ""}


def rows(result: Result) -> Iterator[tuple[Any, ...]]:
    for stages, status, design, _ in result.sizings:
        if design is None:
            yield (stages, status, *[None] * len(_FIGURES), "")
        else:
            last_rotor = design.an_squared, design.tip_speed, design.hub_reaction
            yield (stages, status, *design, *last_rotor, design_warning(result.case, design))


def _blocks(case: Case, varied: Mapping[str, Array]) -> Iterator[Block]:
    from turbotools.turban.blocks import solve_blocks  # this imports numpy

    return solve_blocks(case, varied)


BLOCK_SOLVER = BlockSolver(_blocks, row_count=lambda case: len(stage_counts(case)))
