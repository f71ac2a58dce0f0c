"""TURBAN: mean-line sizing of axial turbines (A. J. Glassman, NASA TN D-6702, 1972).

Besides the files that `turbotools.program` describes, it has:
    design  which designs a result holds, for a hand-over
    fluid   what a FLUID needs of the model
    blocks  many points of a sweep at once
"""

from turbotools.api.interface import Interface
from turbotools.fluids.hooks import fluid_model
from turbotools.fluids.result import FluidFit, FluidPoint
from turbotools.program import Program, SearchRules
from turbotools.turban import (
    cards,
    checks,
    csv_rows,
    deck_writer,
    input_warnings,
    inputs,
    model,
    printout,
)
from turbotools.turban.case import UNITS, Case
from turbotools.turban.result import Design, Result, Sizing

_solve = fluid_model("turban", model.solve)


def _solve_after(case: Case, previous: Result) -> Result:
    return _solve(model.with_inherited_power(case, previous))


PROGRAM: Program[Case, Result] = Program(
    name="turban",
    groups=(inputs.INPUT,),
    unit_systems=tuple(UNITS.values()),
    data_sets=cards.data_sets,
    build=cards.build,
    check=checks.check,
    warnings_for=input_warnings.warnings_for,
    unused_by=input_warnings.unused_by,
    units=lambda case: UNITS[case.units],
    model=_solve,
    model_after=_solve_after,
    lines=printout.lines,
    columns=csv_rows.COLUMNS,
    rows=csv_rows.rows,
    search_rules=SearchRules(10_000, ("stages",)),
    block_solver=csv_rows.BLOCK_SOLVER,
)
INTERFACE = Interface(PROGRAM, Case, deck_writer.WRITER)

example = INTERFACE.example
read_deck = INTERFACE.read_deck
parse_deck = INTERFACE.parse_deck
to_deck = INTERFACE.to_deck
solve = INTERFACE.solve
solve_all = INTERFACE.solve_all
render = INTERFACE.render
columns = INTERFACE.columns
sweep = INTERFACE.sweep

__all__ = [
    "Case",
    "Design",
    "FluidFit",
    "FluidPoint",
    "Result",
    "Sizing",
    "columns",
    "example",
    "parse_deck",
    "read_deck",
    "render",
    "solve",
    "solve_all",
    "sweep",
    "to_deck",
]
