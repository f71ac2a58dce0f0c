"""The hand-overs, turban -> td2, td2 -> ainley and both in a row, and what they return.

`to_td2` and `to_ainley` choose a design of a case, as the commands do of a deck. Both then call
`td2_handover` or `ainley_handover`.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from textwrap import wrap
from typing import TYPE_CHECKING, Any, Generic, NamedTuple, get_args

from turbotools import ainley, td2, turban
from turbotools.deck.errors import ChoiceError, InputError, Message, Place
from turbotools.deck.overrides import Override
from turbotools.program import Case
from turbotools.solver.records import not_given
from turbotools.studies.arguments import checked_case, whole
from turbotools.studies.handover import NoHandover, read_back
from turbotools.studies.handover.blades import (
    BladeRow,
    blade_rows,
    blade_table,
    blade_warnings,
    height_warnings,
    hub_reaction_warnings,
)
from turbotools.studies.handover.choice import Choice, design_of_case
from turbotools.studies.handover.report import COMPARED, Compared, disagreement, side_by_side
from turbotools.studies.handover.to_ainley import deck as ainley_deck
from turbotools.studies.handover.to_ainley.assumptions import USUAL, Assumptions
from turbotools.studies.handover.to_ainley.turbine import (
    Source,
    Turbine,
    UnitSystem,
    of_td2,
    of_turban,
)
from turbotools.studies.handover.to_td2 import sizing
from turbotools.studies.handover.to_td2.deck import has_positions
from turbotools.studies.handover.to_td2.settings import names_of, settings_by_name
from turbotools.td2 import design as td2_design

if TYPE_CHECKING:
    from turbotools.api.arrays import Columns

_WIDTH = 88
_NEW_DECK = "<deck>"


@dataclass(frozen=True, kw_only=True)
class Handover(Generic[Case]):
    """A design as the next program's input. ainley has a case for each spool of a td2 design.

    `deck` is the text of the `cases`, and `report` is the text that the command prints.
    """

    cases: tuple[Case, ...]
    deck: str = field(repr=False)  # the text of those cases, with the assumptions as comments
    report: str = field(repr=False)  # what the command prints
    warnings: tuple[Message, ...]
    _compared: tuple[Compared, ...] = field(repr=False)  # for each case
    _blades: tuple[tuple[BladeRow, ...], ...] = field(default=(), repr=False)  # likewise

    @property
    def case(self) -> Case:
        """The only case. Raises `InputError` if there are several."""
        if len(self.cases) > 1:
            raise InputError(f"the design has {len(self.cases)} spools; take one of `cases`")
        return self.cases[0]

    @property
    def columns(self) -> "Columns":
        """What each program makes of the design point: a row for each case and program."""
        rows = [
            (number, program, *(getattr(figures, name) for name in COMPARED))
            for number, compared in enumerate(self._compared, 1)
            for program, figures in compared.items()
        ]
        return _as_columns(("case", "program", *COMPARED), rows)

    @property
    def blades(self) -> "Columns":
        """The sizes of each blade row, in its case's unit of length. A td2 case has no blades.

        The columns are `case`, `row`, `blade_count`, `height`, `chord`, `trailing_edge`,
        `clearance`, `incidence_deg` and `can_be_made`.
        """
        rows = [
            (case, number, *row)
            for case, blades in enumerate(self._blades, 1)
            for number, row in enumerate(blades, 1)
        ]
        return _as_columns(("case", "row", *BladeRow._fields), rows)


def _as_columns(names: Sequence[str], rows: Sequence[Sequence[Any]]) -> "Columns":
    from turbotools.api.arrays import as_column  # the command needs no numpy

    return {name: as_column([row[index] for row in rows]) for index, name in enumerate(names)}


def to_td2(
    case: turban.Case, *, stages: int | None = None, td2_settings: Mapping[str, Any] | None = None
) -> Handover[td2.Case]:
    """Solve a turban case, and size a td2 case that has its design of so many `stages`.

    `stages` is needed if the case has several designs. The td2 case is in US units. `td2_settings`
    gives inputs of td2, in those units, before the annulus is sized: for example
    `{"ICOOL": 2, "FLWCN": [0.06, 0.04], "TOC": [1550, 1550]}`.
    Raises `InputError` for a bad argument, and `NoHandover` if td2 cannot solve the design.

    >>> from turbotools import studies, turban
    >>> case = turban.parse_deck(turban.example())[0]
    >>> studies.to_td2(case, stages=2).columns["program"].tolist()
    ['turban', 'td2']
    """
    settings, warnings = settings_by_name(td2_settings)
    interface, case, of_case = checked_case(case, ["turban"])
    new = td2_handover(design_of_case(interface.program, case, stages), settings)
    return replace(new, warnings=(*warnings, *of_case, *new.warnings))


def to_ainley(
    case: turban.Case | td2.Case,
    *,
    stages: int | None = None,
    td2_settings: Mapping[str, Any] | None = None,
    analysis_set: int | None = None,
    aspect_ratio: float | None = USUAL.aspect_ratio,
    zweifel: float = USUAL.zweifel,
    thickness: float = USUAL.thickness,
    trailing_edge: float = USUAL.trailing_edge,
    clearance: float = USUAL.clearance,
    seals: int = USUAL.seals,
    speeds: Iterable[float] = USUAL.speeds,
    units: UnitSystem | None = None,
) -> Handover[ainley.Case]:
    """Solve a turban or td2 case, and give its design blades that pass its flow in ainley.

    A turban case goes by way of td2, and takes `stages` and `td2_settings` as in `to_td2`. A td2
    case takes `analysis_set`, by default the last that is solved, or set 2 with a cooling loss.

    - `aspect_ratio` is height over chord, from 0.2 to 20. By default the hub-to-tip ratio sets it.
    - `zweifel` is Zweifel's loading coefficient, from 0.3 to 2.
    - `thickness` is the greatest thickness over the chord, from 0.02 to 0.5.
    - `trailing_edge` is the trailing-edge thickness over the pitch, from 0 to 0.1.
    - `clearance` is a rotor's tip clearance over its height, from 0 to 0.1.
    - `seals` is the number of seals on a rotor's shroud, from 0 (a plain tip) to 10.
    - `speeds` are at most 30 speed lines, from 5 to 200 per cent of the design speed.
    - `units` is "SI" or "US", by default that of the case. A td2 case is in US units.

    Raises `InputError` for a bad argument, and `NoHandover` if ainley cannot solve the design.

    >>> from turbotools import studies, turban
    >>> case = turban.parse_deck(turban.example())[0]
    >>> studies.to_ainley(case, stages=2, speeds=[100]).blades["row"].tolist()
    [1, 2, 3, 4]
    """
    given = Assumptions(aspect_ratio, zweifel, thickness, trailing_edge, clearance, seals, speeds)
    assumed = given.checked()
    number = None if analysis_set is None else whole("analysis_set", analysis_set, 1)
    if units not in (None, *get_args(UnitSystem)):
        raise InputError(f"units must be 'SI' or 'US', not {units!r}")
    settings, warnings = settings_by_name(td2_settings)
    interface, case, of_case = checked_case(case, ["turban", "td2"])
    choice = design_of_case(interface.program, case, stages)
    new = ainley_handover(choice, assumed, settings, number, units)
    return replace(new, warnings=(*warnings, *of_case, *new.warnings))


def td2_handover(
    choice: Choice, settings: Sequence[Override], name: str = _NEW_DECK
) -> Handover[td2.Case]:
    """Hand a design of turban's to td2. Warnings call the new deck `name`. Raises `NoHandover`."""
    design, case = _turban_design(choice), _turban_case(choice.result)
    sized = sizing.with_stator_angles(case, choice.stages, design, settings)
    compared: Compared = {"turban": design, "td2": sized.performance}
    report = []
    if not has_positions(settings):
        report.append(f"Every blade row is assumed to be {sized.spacing:g} in long: see XSTAT.")
    if case.units == "SI":
        report.append("td2 has only US units. To return to SI, choose those units for ainley.")
    report += side_by_side(compared)
    warnings = [notice.text for notice in sized.result.notices]
    if sized.stepped_walls:
        warnings.append("the walls have steps, because smooth ones have no solution in td2")
    if sized.shortfall:
        warnings.append(f"the deck has little margin: {sized.shortfall}")
    spools = sized.result.analyses[-1].spools
    warnings += [*height_warnings(spools), *hub_reaction_warnings(spools), *disagreement(compared)]
    cases, of_input = read_back(td2.PROGRAM, sized.deck, name, names_of(settings))
    return Handover(
        cases=tuple(cases),
        deck=sized.deck,
        report="\n".join(report),
        warnings=(*of_input, *_about(name, warnings)),
        _compared=(compared,),
    )


def ainley_handover(
    choice: Choice,
    assumed: Assumptions,
    settings: Sequence[Override],
    analysis_set: int | None,
    units: UnitSystem | None,
    name: str = _NEW_DECK,
) -> Handover[ainley.Case]:
    """Hand a design to ainley. Warnings call the new deck `name`. Raises `NoHandover`."""
    if isinstance(choice.result, turban.Result):
        if analysis_set:
            raise InputError("analysis_set does not apply to a case of turban")
        design = _from_turban(choice, settings, units or choice.result.case.units)
    elif settings:
        raise InputError("td2_settings does not apply to a case of td2")
    else:
        design = _from_td2(choice, analysis_set, units or "US")
    return _with_blades(design, assumed, name)


class _Design(NamedTuple):
    """A design that td2 has solved, and what is to be said of it so far."""

    sources: Sequence[Source]  # one for each case of ainley
    compared: Sequence[Compared]  # likewise
    report: Sequence[str]
    td2_warnings: Sequence[str]


def _from_turban(choice: Choice, settings: Sequence[Override], units: UnitSystem) -> _Design:
    design, case = _turban_design(choice), _turban_case(choice.result)
    _, _, middle = sizing.with_stator_whirls(case, choice.stages, design, settings)
    # The td2 deck is not written, so its line numbers are left out.
    _, of_input = read_back(td2.PROGRAM, middle.deck, users_inputs=names_of(settings))
    return _Design(
        [of_turban(case, design, middle, units)],
        [{"turban": design, "td2": middle.performance}],
        [],
        [*(each.text for each in of_input), *(each.text for each in middle.result.notices)],
    )


def _from_td2(choice: Choice, analysis_set: int | None, units: UnitSystem) -> _Design:
    result: td2.Result = choice.result
    sets = td2_design.sets_with_stages(result, choice.stages)
    if analysis_set and analysis_set not in sets:
        raise ChoiceError(f"{choice} has no set {analysis_set}")
    number = analysis_set or td2_design.set_that_counts(result, sets)
    analysis = result.analyses[number - 1]
    if not analysis.performance or number not in sets:
        raise NoHandover(f"td2 has no solution: {td2_design.why_unsolved(analysis)}")
    warnings = [notice.text for notice in td2_design.notices_of_set(analysis)]
    if result.fluid and (of_fluid := result.fluid.points[number - 1].warning):
        warnings.append(of_fluid)
    return _Design(
        of_td2(result, analysis, units),
        [{"td2": spool.performance} for spool in analysis.spools if spool.performance],
        [f"It is set {number} of {len(result.analyses)}."] if result.case.later_sets else [],
        warnings,
    )


def _with_blades(design: _Design, assumed: Assumptions, name: str) -> Handover[ainley.Case]:
    deck, turbines, points = ainley_deck.sized_deck(design.sources, assumed)
    cases, of_input = read_back(ainley.PROGRAM, deck, name)
    report = [*design.report, *_assumed(assumed)]
    warnings = [f"in td2, {text}" for text in design.td2_warnings]
    compared: list[Compared] = []
    blades = []
    each_case = zip(design.sources, design.compared, turbines, cases, points, strict=True)
    for n, (source, earlier, turbine, case, point) in enumerate(each_case, 1):
        assert point.performance  # or there would be no hand-over
        figures: Compared = {**earlier, "ainley": point.performance}
        rows = blade_rows(case, point)
        lead, where = (f"Spool {n} is case {n}. ", f"spool {n}: ") if len(cases) > 1 else ("", "")
        report += _described(turbine, lead)
        report += [*blade_table(rows, ainley.PROGRAM.units(case)), *side_by_side(figures)]
        doubts = *blade_warnings(case, rows), *hub_reaction_warnings(source.spools)
        warnings += [where + text for text in (*doubts, *disagreement(figures, point))]
        compared.append(figures)
        blades.append(rows)
    return Handover(
        cases=tuple(cases),
        deck=deck,
        report="\n".join(report),
        warnings=(*of_input, *_about(name, warnings)),
        _compared=tuple(compared),
        _blades=tuple(blades),
    )


def _turban_design(choice: Choice) -> turban.Design:
    result: turban.Result = choice.result
    (design,) = (each.design for each in result.sizings if each.stages == choice.stages)
    if design is None:
        raise NoHandover(f"turban has no design: {choice.reason}")
    return design


def _turban_case(result: turban.Result) -> turban.Case:
    """Return the case with any fitted gas. A fluid's own viscosity is left to the next program."""
    if result.fluid is None or result.fluid.viscosity_is_given:
        return result.case
    return replace(result.case, viscosity=not_given())


def _about(name: str, texts: Sequence[str]) -> list[Message]:
    return [Message(Place(name, 0), text) for text in texts]


def _assumed(assumed: Assumptions) -> list[str]:
    words = ainley_deck.assumptions_in_words(assumed)
    return ["The blades are assumed to have:", *(f"  {text}" for text in words)]


def _described(turbine: Turbine, lead: str = "") -> Iterator[str]:
    yield ""
    for text in (lead + ainley_deck.design_point_in_words(turbine), *ainley_deck.remarks(turbine)):
        yield from wrap(text, _WIDTH)
