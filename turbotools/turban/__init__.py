"""TURBAN: mean-line sizing of axial turbines (A. J. Glassman, NASA TN D-6702, 1972)."""

from turbotools.program import Program
from turbotools.turban import cards, checks, csv_rows, input_warnings, inputs, model, printout
from turbotools.turban.case import UNITS, Case
from turbotools.turban.result import Design, Result, Sizing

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
    model=model.solve,
    model_after=model.solve_after,
    lines=printout.lines,
    columns=csv_rows.COLUMNS,
    rows=csv_rows.rows,
    block_solver=csv_rows.BLOCK_SOLVER,
)

example = PROGRAM.example
read_deck = PROGRAM.read_deck
parse_deck = PROGRAM.parse_deck
solve = PROGRAM.solve
solve_all = PROGRAM.solve_all
render = PROGRAM.render

__all__ = [
    "Case",
    "Design",
    "Result",
    "Sizing",
    "example",
    "parse_deck",
    "read_deck",
    "render",
    "solve",
    "solve_all",
]
