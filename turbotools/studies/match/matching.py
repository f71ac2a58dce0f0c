"""What comes of a match: the new case and its errors for Python, or the new deck file."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, Generic, cast

from turbotools.deck.errors import Message, ignore
from turbotools.deck.write import value_list
from turbotools.off_design import Case, Figures
from turbotools.studies.arguments import real, whole
from turbotools.studies.blade_record import as_matched, deck_with_record
from turbotools.studies.chosen_case import read_settings
from turbotools.studies.match.fit import Fit, fit
from turbotools.studies.match.points import Prediction
from turbotools.studies.match.points_file import context_of, points_of_sheet, sheet_of_columns
from turbotools.studies.new_deck import NewDeck, new_deck
from turbotools.studies.off_design import Turbine, turbine_of

if TYPE_CHECKING:  # the command does not import numpy
    from turbotools.api.arrays import Columns


@dataclass(frozen=True, kw_only=True, eq=False)
class Match(Generic[Case]):
    """A matched case. `columns` compare it with the known points, with a row for each one used.

    `values` holds the inputs that were solved for, as tuples under their deck names.

    In `columns`, `row` is the point's position in the input, counted from 0. `rpm`,
    `pressure_ratio` and `static` place the point, and `status` and `warning` are as in a map.
    `mass_flow`, `efficiency_tt`, `efficiency_ts` and `specific_work` are the matched case's
    figures. For each, `known_NAME` is the figure that was given, and `error_NAME` is the error: in
    points for an efficiency, and otherwise in percent.
    """

    case: Case = field(repr=False)
    values: dict[str, tuple[float, ...]]  # the inputs that were solved for, by their deck names
    columns: "Columns" = field(repr=False)
    warnings: tuple[Message, ...]


def match_points(
    case: Case,
    points: Any,
    *,
    rpm: float | None = None,
    case_number: int | None = None,
    progress: Callable[[int, int], object] | None = None,
) -> Match[Case]:
    """Fit two inputs of an rtod or ainley case to at most 1,000 known points.

    `points` is a DataFrame, or a mapping of numbers or arrays, with the columns of a points file.
    A single number fills its column, and NaN or None is a figure that is not known.

    - `rpm` is the actual speed, in revolutions per minute.
    - `pressure_ratio_ts` or `pressure_ratio_tt` is above 1.
    - `mass_flow` is the actual flow, in the case's unit: lb/s or kg/s.
    - `efficiency_tt` and `efficiency_ts` are fractions.
    - `specific_work` is in Btu/lb or J/kg. It is used beside a flow, if there is no column of
      efficiencies and none named `units`.

    The argument `rpm` is for points that have none, in place of the case's speed. `case_number`
    chooses the rows by their column `case`. Without it the case's title chooses them, or else all
    are used, with a warning. `progress` is called with the number of passes done, and the most
    there can be. Raises `InputError`, which names the row of a bad point, and `NoMatch`.

    >>> from turbotools import rtod, studies
    >>> (case,) = rtod.parse_deck(rtod.example())
    >>> point = {"pressure_ratio_ts": 1.5575, "mass_flow": 0.6305, "efficiency_tt": 0.885}
    >>> round(studies.match_points(case, point).case.stator_pressure_ratio, 3)
    0.987
    """
    from turbotools.api.arrays import as_column

    turbine, warnings = turbine_of(case)
    rpm = None if rpm is None else real("rpm", rpm, 1)
    case_number = None if case_number is None else whole("case_number", case_number, 1)
    sheet = sheet_of_columns(points)
    known = points_of_sheet(sheet, context_of(turbine, rpm, warnings.append, case_number))
    found = fit(turbine, known, progress)
    positions = {row.place: position for position, row in enumerate(sheet.rows)}
    rows = [_row(positions[each.known.place], each) for each in found.predictions]
    return Match(
        case=cast(Case, as_matched(turbine.case, found.turbine.case, len(known))),
        values=found.turbine.deck_values,
        columns={name: as_column([row[name] for row in rows]) for name in rows[0]},
        warnings=(*warnings, *found.warnings),
    )


def matched_deck(before: Turbine, found: Fit, data: bytes, source: str, number: int) -> NewDeck:
    """Return the deck file with the matched values in the case of this number, from 1.

    A comment card records the match, so that a map can tell of it.
    """
    matched = found.turbine
    program = matched.program.interface.program
    texts = [f"{name}={value_list(each)}" for name, each in matched.deck_values.items()]
    settings = read_settings(program, texts, ignore)
    unsafe = "the new values could not be written into this group safely"
    new = new_deck(program, data, source, number, settings, write_all=True, unsafe=unsafe)
    case = as_matched(before.case, matched.case, len(found.predictions))
    return new._replace(data=deck_with_record(program, new.data, number, case))


def _row(position: int, found: Prediction) -> dict[str, Any]:
    point, answer = found.known, found.answer
    row: dict[str, Any] = {"row": position, "rpm": point.rpm, "pressure_ratio": point.ratio}
    row |= {"static": point.static, "status": answer.status}
    cells = point.figures, found.figures, found.errors
    for name, known, value, error in zip(Figures._fields, *cells, strict=True):
        row |= {f"known_{name}": known, name: value, f"error_{name}": error}
    return row | {"warning": answer.reason or answer.warning}
