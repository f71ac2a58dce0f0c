"""Design of tip-turbine lift fans for V/STOL aircraft (NASA TN D-6161, 1971)."""

from dataclasses import replace

from turbotools.program import Program
from turbotools.tipfan import cards, checks, csv_rows, input_warnings, inputs, model, printout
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
    "example",
    "parse_deck",
    "read_deck",
    "render",
    "solve",
    "solve_all",
]
