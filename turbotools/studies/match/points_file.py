"""The known points in a CSV file or in Python's columns, named as in the programs' own CSV."""

import re
import reprlib
from collections.abc import Collection, Iterable, Mapping
from typing import Any, NamedTuple

from turbotools.deck.errors import DeckError, InputError, Message, Place, Warn, brief, suggestion
from turbotools.off_design import Figures, KnownPoint
from turbotools.program import CASE_COLUMNS
from turbotools.solver.units import SI, US, Units
from turbotools.studies.match.chosen_rows import of_case, warn_of, without_summaries
from turbotools.studies.match.csv_reader import (
    Heading,
    Row,
    Sheet,
    heading_of,
    number_of,
    padded,
    read_sheet,
)
from turbotools.studies.match.speeds import likely_unit
from turbotools.studies.off_design import Turbine

MOST_POINTS = 1000
MOST_BYTES = 5_000_000

_RATIOS = ("pressure_ratio_ts", "pressure_ratio_tt")
_EFFICIENCIES = ("efficiency_tt", "efficiency_ts")
_COLUMNS = ("rpm", *_RATIOS, "mass_flow", *_EFFICIENCIES)
_FLOW_UNITS = {"kg/s": SI, "kg/sec": SI, "lb/s": US, "lbm/s": US, "lb/sec": US, "lbm/sec": US}
_FLOW_WITH_UNIT = {"mass_flow_kg_s": "kg/s", "mass_flow_lb_s": "lb/s"}
_UNIT_SYSTEMS = {"SI": "kg/s", "US": "lb/s", "UK": "lb/s"}  # in the column `units` of our own CSV
_SPEED_UNITS = ("", "rpm", "1/min", "min-1", "r/min", "rev/min")
# The `status` or `event` of such a row in a program's or a map's CSV.
_NOT_ON_THE_LINE = ("windmilling", "beyond_reach", "held", "past_peak")
_LEAST_SPEED_SHARE = 0.04  # of the deck's speed. Below it, a speed is in another unit
# Instruments mark an overload by a huge number, such as 9.9E+37, or by a display full of nines.
_READINGS = (1e-9, 1e9)
_NINES = re.compile(r"[+-]?(?:9{4,}(?:[.,]9*0*)?|999[.,]9+0*)")
_MAY_BE_NINES = ("rpm", "specific_work")


class Context(NamedTuple):
    """What the deck and the caller add to the points."""

    units: Units
    rpm: float | None  # for a point that gives none
    own_columns: Collection[str]  # of the program's CSV: these are passed over in silence
    warn: Warn
    speed_group: str  # the group that would give the deck a speed
    case_number: int | None = None  # in the deck, if the caller has named it
    title: str = ""  # of the case
    inputs: Collection[str] = ()  # the names of the inputs that describe the turbine


def context_of(
    turbine: Turbine, rpm: float | None, warn: Warn, case_number: int | None = None
) -> Context:
    """Return a turbine's context. `rpm` takes the place of the deck's speed."""
    program = turbine.program.interface.program
    first, *later = program.groups
    of_turbine = [first, *(g for g in later if f"&{g.name}" != turbine.program.speed_group)]
    return Context(
        units=turbine.units,
        rpm=rpm or turbine.deck_speed,
        own_columns=(*CASE_COLUMNS, *program.columns),
        warn=warn,
        speed_group=turbine.program.speed_group,
        case_number=case_number,
        title=turbine.case.title,
        inputs={name for group in of_turbine for name in group.by_name},
    )


def read_points(data: bytes, source: str, context: Context) -> list[KnownPoint]:
    """Return the points, with flows in the deck's unit. Raises `DeckError`."""
    sheet = read_sheet(data[:MOST_BYTES], source, (*_COLUMNS, *_FLOW_WITH_UNIT))
    if len(data) > MOST_BYTES or len(sheet.rows) > MOST_POINTS + 1:
        raise DeckError(sheet.place, f"a file holds at most {MOST_POINTS:,} points")
    return points_of_sheet(sheet, context)


def sheet_of_columns(points: Any) -> Sheet:
    """Return a mapping of columns as a file would hold it. A single value fills its column."""
    if not hasattr(points, "items"):
        raise InputError(f"points = {reprlib.repr(points)}: expected a mapping of columns")
    names, columns = [], []
    for name, given in points.items():
        values = given.tolist() if hasattr(given, "tolist") else given
        values = list(values.values()) if isinstance(values, Mapping) else values  # by row
        is_column = isinstance(values, Iterable) and not isinstance(values, str)
        names.append(str(name))
        columns.append(list(map(_cell, values)) if is_column else _cell(values))
    lengths = {len(column) for column in columns if isinstance(column, list)} or {1}
    if len(lengths) > 1 or max(lengths) > MOST_POINTS:
        cause = f"the columns of points must have one length, of at most {MOST_POINTS:,}"
        raise InputError(f"{cause}, and not {', '.join(map(str, sorted(lengths)))}")
    rows = []
    for index in range(max(lengths)):
        cells = [column[index] if isinstance(column, list) else column for column in columns]
        rows.append(
            Row(Place(f"points, row {index}", 0, origin="python"), padded(cells, len(cells)))
        )
    return Sheet(Place("points", 0, origin="python"), list(map(heading_of, names)), rows)


def _cell(value: object) -> str:
    return str(value).strip().replace("<NA>", "")  # how pandas writes a missing value


def points_of_sheet(sheet: Sheet, context: Context) -> list[KnownPoint]:
    """Return the points of a sheet, with flows in the deck's unit. Raises `DeckError`."""
    sheet = _without_repeats(without_summaries(_with_units(sheet), context.warn))
    sheet = of_case(sheet, context.case_number, context.title, context.warn)
    _check_headings(sheet, context)
    names = [heading.name for heading in sheet.headings]
    records = [(row, dict(zip(names, row.cells, strict=True))) for row in sheet.rows]
    marks = "".join(cells.get(name, "") for _, cells in records for name in _RATIOS + _EFFICIENCIES)
    decimal_mark = "," if marks.count(",") > marks.count(".") else "."
    flow_unit = next((each.unit for each in sheet.headings if each.name == "mass_flow"), "")
    by_work = _matches_work(sheet)
    points, skipped, at_deck_speed = [], [], []
    for row, cells in records:
        point = _point(row, cells, decimal_mark, flow_unit, context)
        if point is None:
            skipped.append(row)
            continue
        if by_work:
            work = _number(row, "specific_work", cells["specific_work"], decimal_mark)
            point = point._replace(figures=point.figures._replace(specific_work=work))
        points.append(point)
        if not cells.get("rpm"):
            at_deck_speed.append(row)
    if not points:
        none = "no row" if sheet.place.origin == "python" else "no line below the headings"
        raise DeckError(sheet.place, f"{none} has a pressure ratio, and a flow or an efficiency")
    warn_of(skipped, "left out: no pressure ratio, nothing to match, or off the line", context.warn)
    warn_of(at_deck_speed, f"no rpm, so taken at {context.rpm or 0:g} rpm", context.warn)
    return points


def _matches_work(sheet: Sheet) -> bool:
    """The work is read only from Python, in place of an efficiency, and in the deck's own unit."""
    names = {heading.name for heading in sheet.headings}
    has_work = any(heading.text == "specific_work" for heading in sheet.headings)
    return sheet.place.origin == "python" and has_work and not names & {"units", *_EFFICIENCIES}


def _with_units(sheet: Sheet) -> Sheet:
    """Move into the headings a unit that ends a name, or that stands in a row below them."""
    headings = [
        each._replace(name="mass_flow", unit=_FLOW_WITH_UNIT[each.name])
        if each.name in _FLOW_WITH_UNIT
        else each
        for each in sheet.headings
    ]
    rows = sheet.rows
    cells = [cell.strip("()[]").lower() for cell in rows[0].cells] if rows else []
    pairs = list(zip(headings, cells, strict=False))
    ours = [cell for heading, cell in pairs if heading.name in _COLUMNS]
    if any(cell and cell in (*_SPEED_UNITS, *_FLOW_UNITS, "%") for cell in ours):
        headings, rows = [each._replace(unit=each.unit or cell) for each, cell in pairs], rows[1:]
    return Sheet(sheet.place, headings, rows)


def _without_repeats(sheet: Sheet) -> Sheet:
    """Drop a column that only repeats an earlier one, as `rpm` does RPM in a sweep's CSV."""
    kept: list[int] = []
    for index, heading in enumerate(sheet.headings):
        twins = [i for i in kept if sheet.headings[i][1:] == heading[1:]]
        if not any(all(_repeats(r.cells[index], r.cells[i]) for r in sheet.rows) for i in twins):
            kept.append(index)
    rows = [row._replace(cells=[row.cells[index] for index in kept]) for row in sheet.rows]
    return Sheet(sheet.place, [sheet.headings[index] for index in kept], rows)


def _repeats(cell: str, earlier: str) -> bool:
    number = number_of(cell, ".")
    return cell in ("", earlier) or (number is not None and number == number_of(earlier, "."))


def _check_headings(sheet: Sheet, context: Context) -> None:
    names = [heading.name for heading in sheet.headings]
    others = [
        h for h in sheet.headings if h.text and h.name not in (*_COLUMNS, *context.own_columns)
    ]
    absent = [name for name in _COLUMNS if name not in names]
    unused = ", ".join(brief(each.text) + suggestion(each.name, absent) for each in others)
    for heading in sheet.headings:
        if heading.name in _COLUMNS:
            fault = "stands twice" if names.count(heading.name) > 1 else _unit_fault(heading)
            if fault:
                raise DeckError(sheet.place, f"the column {heading.name} {fault}")
        elif heading.name in ("efficiency", "pressure_ratio"):
            kinds = f"{heading.name}_tt (total-to-total) or {heading.name}_ts (total-to-static)"
            if not {f"{heading.name}_tt", f"{heading.name}_ts"} & set(names):
                raise DeckError(sheet.place, f"call the column {heading.name} {kinds}")
        elif "rpm" in absent and re.search("speed|rpm|^n$", heading.name):
            cause = (
                f"there is no column rpm; give the actual speed in place of {brief(heading.text)}"
            )
            raise DeckError(sheet.place, cause)
    for needed in (_RATIOS, ("mass_flow", *_EFFICIENCIES)):
        if not set(needed) & set(names):
            cause = f"there is no column {' or '.join(needed)}"
            raise DeckError(sheet.place, f"{cause}; not known: {unused}" if unused else cause)
    if unused:
        context.warn(Message(sheet.place, f"columns that are not used: {unused}"))
    for index, heading in enumerate(sheet.headings):
        is_input = heading in others and re.split("[@(]", heading.text)[0] in context.inputs
        if is_input and len({row.cells[index] for row in sheet.rows}) > 1:
            text = f"the input {heading.text} differs between the rows"
            context.warn(Message(sheet.place, f"{text}, but all are fitted with one deck"))


def _unit_fault(heading: Heading) -> str:
    unit = heading.unit
    if heading.name == "mass_flow" and unit and unit not in _FLOW_UNITS:
        return f"is in {unit}; give it in kg/s or lb/s"
    if heading.name == "rpm" and unit not in _SPEED_UNITS:
        return f"is in {unit}; give the actual speed in rpm"
    if heading.name in _EFFICIENCIES and unit in ("%", "percent"):
        return "is in percent; give it as a fraction"
    return ""


def _point(
    row: Row, cells: dict[str, str], decimal_mark: str, flow_unit: str, context: Context
) -> KnownPoint | None:
    """Return a row's point, or None if it has none. Of two pressure ratios the static one holds."""
    filled = [cell for cell in row.cells if cell]
    is_note = len(filled) == 1 and number_of(filled[0], decimal_mark) is None
    if is_note or any(cells.get(name) in _NOT_ON_THE_LINE for name in ("status", "event")):
        return None
    rpm, static_ratio, total_ratio, flow, *efficiencies = (
        _number(row, name, cells.get(name, ""), decimal_mark) for name in _COLUMNS
    )
    flow_unit = flow_unit or _UNIT_SYSTEMS.get(cells.get("units", "").upper(), "")
    if flow and flow_unit:
        flow *= context.units.per(_FLOW_UNITS[flow_unit], "mass_flow")
    ratio, figures = static_ratio or total_ratio, Figures(flow, *efficiencies)
    if ratio is None or figures == Figures():
        return None
    if rpm and context.rpm and rpm < _LEAST_SPEED_SHARE * context.rpm:
        cause = f"rpm {rpm:g} is far below the deck's {context.rpm:g}"
        unit = likely_unit(rpm, context.rpm)
        raise DeckError(row.place, f"{cause}; is it in {unit}? Give the actual speed in rpm")
    rpm = rpm or context.rpm
    if rpm is None:
        cause = f"this point has no rpm, and the deck has no {context.speed_group} to give one"
        raise DeckError(row.place, cause)
    return KnownPoint(rpm, ratio, static_ratio is not None, figures, row.place)


def _number(row: Row, name: str, cell: str, decimal_mark: str) -> float | None:
    """Return the checked number of a cell, or None if it is empty."""
    if not cell:
        return None
    # A ratio or an efficiency has no thousands, so any mark in it is the decimal one.
    plain = number_of(cell, "," if "," in cell else ".")
    value = number_of(cell, decimal_mark) if name in ("rpm", "mass_flow") else plain
    if name in _EFFICIENCIES and (cell.endswith("%") or 2 < (value or 0) <= 100):
        fault = "is in percent; give it as a fraction, such as 0.885"
    elif value is None:
        fault = "is not a number"
    elif abs(value) >= _READINGS[1] or (name not in _MAY_BE_NINES and _NINES.fullmatch(cell)):
        fault = "looks like an instrument's overload value; leave the cell empty"
    elif name == "mass_flow" and plain not in (None, value):
        fault = f"may be {plain:g} or {value:g}; use one decimal mark, and do not group thousands"
    elif name in _RATIOS and value <= 1:
        fault = "must be above 1: it is inlet over exit pressure"
    elif name in _EFFICIENCIES and value > 1:
        fault = "must be at most 1"
    elif value < _READINGS[0]:
        fault = "must be above 0; leave the cell empty if it is not known"
    else:
        return value
    raise DeckError(row.place, f"{name} {brief(cell)} {fault}")
