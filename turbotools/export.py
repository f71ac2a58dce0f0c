"""The three output formats. Each turns one case at a time into text, so that output streams."""

import io
import math
import re
from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

from turbotools.files.text import printable
from turbotools.printout.layout import Layout
from turbotools.printout.page import page_text
from turbotools.program import CASE_COLUMNS as CASE_COLUMNS
from turbotools.program import AnyProgram
from turbotools.solver.errors import Impossible
from turbotools.solver.notices import Notice
from turbotools.solver.records import field_names
from turbotools.solver.units import Units, nested_quantities

JSON_FORMAT_VERSION = 1

_FAILED = Layout("0CASE{number:I6} HAS NO RESULT: {cause:A105}")
# A spreadsheet that splits lines at semicolons or tabs starts a cell there, whatever the quoting.
_BEFORE_FORMULA = re.compile(r'[;\t](?=[ "]*[-=+@])')


class Attempt(NamedTuple):
    """One case of a deck and what came of it. `result` is None if the model broke down."""

    number: int
    title: str
    units: Units
    result: Any
    notices: Sequence[Notice]


class TextFormat:
    """The report's printout. The other formats override its three steps."""

    def __init__(self, program: AnyProgram, carriage_control: bool = False) -> None:
        self.program = program
        self.carriage_control = carriage_control

    def head(self) -> str:
        """Return what stands before the first case."""
        return ""

    def case(self, attempt: Attempt) -> str:
        """Return the text of one case."""
        if attempt.result is None:
            lines: Iterable[str] = _FAILED.lines(attempt, cause=attempt.notices[0].text.upper())
        else:
            lines = self.program.lines(attempt.result)
        return page_text(lines, carriage_control=self.carriage_control, at_top=attempt.number == 1)

    def tail(self, error: str | None) -> str:
        """Return what stands after the last case. `error` is why the deck stopped early."""
        return ""


class CsvFormat(TextFormat):
    """One row a design or operating point, at full precision."""

    def head(self) -> str:
        return csv_text([(*CASE_COLUMNS, *self.program.columns)])

    def case(self, attempt: Attempt) -> str:
        text = csv_text(csv_rows(self.program, attempt))
        if "nan" in text or "inf" in text:
            plain_data(list(self.program.rows(attempt.result)) if attempt.result else None)
        return text


class JsonFormat(TextFormat):
    """One strict JSON document, with a case on each line."""

    def head(self) -> str:
        name = self.program.name
        return f'{{"format_version": {JSON_FORMAT_VERSION}, "program": "{name}", "cases": ['

    def case(self, attempt: Attempt) -> str:
        units, result = attempt.units, attempt.result
        quantities = {} if result is None else nested_quantities(result.__class__)
        document = {
            "number": attempt.number,
            "title": attempt.title,
            "unit_system": units.name,
            "units": {name: units.of(quantity) for name, quantity in quantities.items()},
            **(plain_data(result) or {}),
            "notices": plain_data(attempt.notices),
        }
        return ("\n" if attempt.number == 1 else ",\n") + _json_text(document)

    def tail(self, error: str | None) -> str:
        return f'\n], "error": {_json_text(error)}}}\n'


FORMATS = {"text": TextFormat, "csv": CsvFormat, "json": JsonFormat}


def csv_rows(program: AnyProgram, attempt: Attempt) -> list[tuple[Any, ...]]:
    """Return a case's rows under `CASE_COLUMNS` and the program's columns."""
    lead = (attempt.number, spreadsheet_text(attempt.title), attempt.units.name)
    if attempt.result is None:
        return [(*lead, *blank_cells(program, "failed"))]
    return [(*lead, *row) for row in program.rows(attempt.result)]


def blank_cells(program: AnyProgram, status: str) -> tuple[str | None, ...]:
    """Return the program's columns for a case that has only a status."""
    return tuple(status if name == "status" else None for name in program.columns)


def csv_text(rows: Iterable[Sequence[Any]]) -> str:
    """Return rows as CSV. None is an empty cell."""
    import csv

    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows(rows)
    return _without_inner_formulas(text.getvalue())


def _json_text(value: Any) -> str:
    import json

    return json.dumps(value, allow_nan=False)


def spreadsheet_text(text: str) -> str:
    """Return text that a spreadsheet will not take for a formula."""
    text = _without_inner_formulas(printable(text.strip()))
    return "'" + text if text.startswith(("=", "+", "-", "@")) else text


def _without_inner_formulas(text: str) -> str:
    return _BEFORE_FORMULA.sub(r"\g<0>'", text)


def plain_data(value: Any) -> Any:
    """Return a result as dicts, lists and numbers. Raises `Impossible` for NaN or infinity."""
    if isinstance(value, float) and not math.isfinite(value):
        raise Impossible("a result is not a finite number")
    if value is None or isinstance(value, str | int | float):
        return value
    if names := field_names(type(value)):
        return {name: plain_data(getattr(value, name)) for name in names if name[0] != "_"}
    if isinstance(value, dict):
        return {name: plain_data(part) for name, part in value.items()}
    if hasattr(value, "tolist"):  # a numpy scalar or array
        return plain_data(value.tolist())
    return [plain_data(part) for part in value]
