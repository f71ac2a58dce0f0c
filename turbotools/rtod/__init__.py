"""RTOD: off-design performance of radial-inflow turbines (Meitner and Glassman, NASA TP-2199).

Besides the files that `turbotools.program` describes, it has:
    tables             the CSV table `stations`
    fluid              what a FLUID needs of the model
    off_design, match  what `map` and `match` need; the search for two losses
"""

from turbotools.api.interface import Interface
from turbotools.fluids.hooks import fluid_model
from turbotools.fluids.result import FluidFit, FluidPoint
from turbotools.program import Program, SearchRules
from turbotools.rtod import (
    cards,
    checks,
    csv_rows,
    deck_writer,
    input_warnings,
    inputs,
    model,
    printout,
)
from turbotools.rtod.case import UNITS, Case
from turbotools.rtod.result import (
    Performance,
    Point,
    Result,
    RotorExit,
    RotorInlet,
    Sector,
    Solution,
    Station,
    Stator,
)

PROGRAM: Program[Case, Result] = Program(
    name="rtod",
    groups=(inputs.DATT,),
    unit_systems=tuple(UNITS.values()),
    data_sets=cards.data_sets,
    build=cards.build,
    check=checks.check,
    warnings_for=input_warnings.warnings_for,
    unused_by=input_warnings.unused_by,
    units=lambda case: UNITS[case.units],
    model=fluid_model("rtod", model.solve),
    lines=printout.lines,
    columns=csv_rows.COLUMNS,
    rows=csv_rows.rows,
    search_rules=SearchRules(300, ("stator_exit_critical_ratio", "pressure_ratio_ts")),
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
    "Performance",
    "Point",
    "Result",
    "RotorExit",
    "RotorInlet",
    "Sector",
    "Solution",
    "Station",
    "Stator",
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
