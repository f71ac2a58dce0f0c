"""TD2-2: streamline design of multispool, cooled axial turbines (Glassman, NASA CR-189118).

Besides the files that `turbotools.program` describes, it has:
    option_card  the title and the options that head a case
    tables       the CSV table `streamlines`
    triangles    the velocity diagrams of `--triangles`
    fluid        what a FLUID needs of the model
    design       what the hand-overs need of the model
"""

from turbotools.api.interface import Interface
from turbotools.fluids.hooks import fluid_model
from turbotools.fluids.result import FluidFit, FluidPoint
from turbotools.program import Program
from turbotools.solver.units import US
from turbotools.td2 import (
    cards,
    checks,
    csv_rows,
    deck_writer,
    input_warnings,
    inputs,
    model,
    printout,
)
from turbotools.td2.case import Case, Row, Slopes, Spool, Stage
from turbotools.td2.result import (
    Analysis,
    Mixed,
    Pass,
    Performance,
    Result,
    RowFlow,
    SpoolResult,
    StageResult,
    Station,
    Streamline,
    StreamlinePerformance,
)

PROGRAM: Program[Case, Result] = Program(
    name="td2",
    groups=(inputs.OPTIONS, inputs.NAM1, inputs.NAM2),
    unit_systems=(US,),
    data_sets=cards.data_sets,
    build=cards.build,
    check=checks.check,
    warnings_for=input_warnings.warnings_for,
    unused_by=input_warnings.unused_by,
    units=lambda _case: US,
    model=fluid_model("td2", model.solve),
    lines=printout.lines,
    columns=csv_rows.COLUMNS,
    rows=csv_rows.rows,
    other_plots=[("triangles", "Also draw each stage's velocity diagrams at hub, mean and tip")],
    search_rules=csv_rows.SEARCH_RULES,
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
    "Analysis",
    "Case",
    "FluidFit",
    "FluidPoint",
    "Mixed",
    "Pass",
    "Performance",
    "Result",
    "Row",
    "RowFlow",
    "Slopes",
    "Spool",
    "SpoolResult",
    "Stage",
    "StageResult",
    "Station",
    "Streamline",
    "StreamlinePerformance",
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
