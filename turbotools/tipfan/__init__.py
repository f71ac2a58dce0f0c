"""Design of tip-turbine lift fans for V/STOL aircraft (NASA TN D-6161, 1971).

Besides the files that `turbotools.program` describes, it has:
    symbols  a design's numbers under the printout's names
"""

from dataclasses import replace

from turbotools.api.interface import Interface
from turbotools.program import Program, SearchRules
from turbotools.tipfan import (
    cards,
    checks,
    csv_rows,
    deck_writer,
    input_warnings,
    inputs,
    model,
    printout,
)
from turbotools.tipfan.case import CORRECTED_UNITS, LISTED_UNITS, Case
from turbotools.tipfan.result import (
    Design,
    Exhaust,
    Fan,
    Losses,
    Message,
    Nozzle,
    Outlet,
    Performance,
    Point,
    Result,
    Scan,
    Seal,
    Stage,
    Station,
    Supply,
    Triangle,
    Turbine,
    Wheel,
)

PROGRAM: Program[Case, Result] = Program(
    name="tipfan",
    groups=(inputs.TIPFAN,),
    unit_systems=(LISTED_UNITS,),
    data_sets=cards.data_sets,
    build=cards.build,
    check=checks.check,
    warnings_for=input_warnings.warnings_for,
    unused_by=input_warnings.unused_by,
    units=lambda case: CORRECTED_UNITS if case.corrected else LISTED_UNITS,
    model=model.solve,
    model_after=model.solve,
    corrected=lambda case: replace(case, corrected=True),
    as_listed_note=(
        "these results follow the 1971 listing, bugs included;"
        " --corrected follows the report's equations"
    ),
    lines=printout.lines,
    columns=csv_rows.COLUMNS,
    rows=csv_rows.rows,
    changed_fields=deck_writer.changed_fields,
    search_rules=SearchRules(800, ("duct_pressure_ratio", "required_thrust", "exit_mach")),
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
    "Exhaust",
    "Fan",
    "Losses",
    "Message",
    "Nozzle",
    "Outlet",
    "Performance",
    "Point",
    "Result",
    "Scan",
    "Seal",
    "Stage",
    "Station",
    "Supply",
    "Triangle",
    "Turbine",
    "Wheel",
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
