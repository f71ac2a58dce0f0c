"""Off-design performance of axial turbines (Ainley and Mathieson, ARC R&M 2974).

Besides the files that `turbotools.program` describes, it has:
    charts/             the report's figures as tables
    tables              the CSV table of blade rows
    fluid               what a FLUID needs of the model
    off_design, sizing  what `map` and `match` need; sizing the openings for a hand-over
"""

from turbotools.ainley import (
    cards,
    checks,
    csv_rows,
    deck_writer,
    input_warnings,
    inputs,
    model,
    printout,
)
from turbotools.ainley.case import UNITS, Case, Row, Run
from turbotools.ainley.result import (
    IncidenceLoss,
    LossFactors,
    OutletAngles,
    Performance,
    Point,
    Result,
    RowCharacteristic,
    RowFlow,
    SpeedLine,
    Stage,
)
from turbotools.api.interface import Interface
from turbotools.fluids.hooks import fluid_model
from turbotools.fluids.result import FluidFit, FluidPoint
from turbotools.program import Program, SearchRules

PROGRAM: Program[Case, Result] = Program(
    name="ainley",
    groups=(inputs.TURB, inputs.ROW, inputs.RUN),
    unit_systems=tuple(UNITS.values()),
    data_sets=cards.data_sets,
    build=cards.build,
    check=checks.check,
    warnings_for=input_warnings.warnings_for,
    unused_by=input_warnings.unused_by,
    units=lambda case: UNITS[case.units],
    model=fluid_model("ainley", model.solve),
    lines=printout.lines,
    columns=csv_rows.COLUMNS,
    rows=csv_rows.rows,
    search_rules=SearchRules(800, ("rpm", "pressure_ratio_ts")),
    run_group=inputs.RUN,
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
    "FluidFit",
    "FluidPoint",
    "IncidenceLoss",
    "LossFactors",
    "OutletAngles",
    "Performance",
    "Point",
    "Result",
    "Row",
    "RowCharacteristic",
    "RowFlow",
    "Run",
    "SpeedLine",
    "Stage",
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
