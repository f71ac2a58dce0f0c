"""The hand-overs, turban -> td2, td2 -> ainley and both in a row, and what they return.

`to_td2` and `to_ainley` choose a design of a case, as the commands do of a deck. Both then call
`td2_handover` or `ainley_handover`.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from textwrap import wrap
from typing import TYPE_CHECKING, Any, Generic

from turbotools import ainley, td2, turban
from turbotools.deck.errors import ChoiceError, InputError, Message, Place
from turbotools.deck.overrides import Override
from turbotools.program import AnyProgram, Case
from turbotools.studies.arguments import checked_case, whole
from turbotools.studies.handover import NoHandover, read_back
from turbotools.studies.handover.choice import Choice, design_of_case
from turbotools.studies.handover.report import COMPARED, Compared, disagreement, side_by_side
from turbotools.studies.handover.to_ainley import deck as ainley_deck
from turbotools.studies.handover.to_ainley.assumptions import USUAL, Assumptions
from turbotools.studies.handover.to_ainley.turbine import Turbine, of_td2, of_turban
from turbotools.studies.handover.to_td2 import sizing
from turbotools.studies.handover.to_td2.deck import has_positions
from turbotools.studies.handover.to_td2.settings import settings_by_name
from turbotools.td2 import design as td2_design

if TYPE_CHECKING:
    from turbotools.api.arrays import Columns

_WIDTH = 88
_NEW_DECK = "<deck>"


@dataclass(frozen=True, kw_only=True)
class Handover(Generic[Case]):
    """A design as the next program's input. ainley has a case for each spool of a td2 design."""

    cases: tuple[Case, ...]
    deck: str = field(repr=False)  # the text of those cases, with the assumptions as comments
    report: str = field(repr=False)  # what the command prints
    warnings: tuple[Message, ...]
    _compared: tuple[Compared, ...] = field(repr=False)  # for each case

    @property
    def case(self) -> Case:
        """The only case. Raises `InputError` if there are several."""
        if len(self.cases) > 1:
            raise InputError(f"the design has {len(self.cases)} spools; take one of `cases`")
        return self.cases[0]

    @property
    def columns(self) -> "Columns":
        """What each program makes of the design point: a row for each case and program."""
        from turbotools.api.arrays import as_column  # the command needs no numpy

        rows = [
            (number, program, *(getattr(figures, name) for name in COMPARED))
            for number, compared in enumerate(self._compared, 1)
            for program, figures in compared.items()
        ]
        cells = map(as_column, zip(*rows, strict=True))
        return dict(zip(("case", "program", *COMPARED), cells, strict=True))


def to_td2(
    case: turban.Case, *, stages: int | None = None, td2_settings: Mapping[str, Any] | None = None
) -> Handover[td2.Case]:
    """Solve a turban case, and size a td2 case that has its design of so many `stages`.

    `td2_settings` gives inputs of td2, in its units, before the annulus is sized: for example
    `{"ICOOL": 2, "FLWCN": [0.06, 0.04], "TOC": [1550, 1550]}`.
    Raises `InputError` for a bad argument, and `NoHandover` if td2 cannot solve the design.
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
) -> Handover[ainley.Case]:
    """Solve a turban or td2 case, and give its design blades that pass its flow in ainley.

    A turban case goes by way of td2, and takes `td2_settings` as in `to_td2`. A td2 case takes
    `analysis_set`, by default the last that is solved. `aspect_ratio` is height over chord, by
    default from the hub-to-tip ratio. `thickness` is over the chord, `trailing_edge` over the
    pitch, and a rotor's `clearance` over its height. `seals` are those of a rotor's shroud, and
    `speeds` those of the speed lines, in per cent.
    Raises `InputError` for a bad argument, and `NoHandover` if ainley cannot solve the design.
    """
    given = Assumptions(aspect_ratio, zweifel, thickness, trailing_edge, clearance, seals, speeds)
    assumed = given.checked()
    number = None if analysis_set is None else whole("analysis_set", analysis_set, 1)
    settings, warnings = settings_by_name(td2_settings)
    interface, case, of_case = checked_case(case, ["turban", "td2"])
    choice = design_of_case(interface.program, case, stages)
    new = ainley_handover(choice, assumed, settings, number)
    return replace(new, warnings=(*warnings, *of_case, *new.warnings))


def td2_handover(
    choice: Choice, settings: Sequence[Override], name: str = _NEW_DECK
) -> Handover[td2.Case]:
    """Hand a design of turban's to td2. Warnings call the new deck `name`. Raises `NoHandover`."""
    design = _turban_design(choice)
    sized = sizing.with_stator_angles(choice.result.case, choice.stages, design, settings)
    length = f"Every blade row is assumed to be {sized.spacing:g} in long: see XSTAT."
    compared: Compared = {"turban": design, "td2": sized.performance}
    report = [*([] if has_positions(settings) else [length]), *side_by_side(compared)]
    warnings = [notice.text for notice in sized.result.notices]
    if sized.stepped_walls:
        warnings.append("the walls have steps, because smooth ones have no solution in td2")
    if sized.shortfall:
        warnings.append(f"the deck has little margin: {sized.shortfall}")
    warnings += disagreement(compared)
    return _handover(td2.PROGRAM, sized.deck, name, report, warnings, [compared])


def ainley_handover(
    choice: Choice,
    assumed: Assumptions,
    settings: Sequence[Override],
    analysis_set: int | None,
    name: str = _NEW_DECK,
) -> Handover[ainley.Case]:
    """Hand a design to ainley. Warnings call the new deck `name`. Raises `NoHandover`."""
    if isinstance(choice.result, turban.Result):
        if analysis_set:
            raise InputError("analysis_set does not apply to a case of turban")
        return _turban_to_ainley(choice, assumed, name, settings)
    if settings:
        raise InputError("td2_settings does not apply to a case of td2")
    return _td2_to_ainley(choice, assumed, name, analysis_set)


def _turban_to_ainley(
    choice: Choice, assumed: Assumptions, name: str, settings: Sequence[Override]
) -> Handover[ainley.Case]:
    design, case = _turban_design(choice), choice.result.case
    _, _, middle = sizing.with_stator_whirls(case, choice.stages, design, settings)
    deck, (turbine,), (point,) = ainley_deck.sized_deck([of_turban(case, design, middle)], assumed)
    assert point.performance  # or there would be no hand-over
    compared: Compared = {"turban": design, "td2": middle.performance, "ainley": point.performance}
    report = [*_assumed(assumed), *_described(turbine), *side_by_side(compared)]
    # The td2 deck is not written, so its line numbers are left out.
    _, of_input = read_back(td2.PROGRAM, middle.deck)
    warnings = [f"in td2, {each.text}" for each in of_input]
    warnings += [f"in td2, {each.text}" for each in middle.result.notices]
    warnings += disagreement(compared, point)
    return _handover(ainley.PROGRAM, deck, name, report, warnings, [compared])


def _td2_to_ainley(
    choice: Choice, assumed: Assumptions, name: str, analysis_set: int | None
) -> Handover[ainley.Case]:
    result: td2.Result = choice.result
    sets = td2_design.sets_with_stages(result, choice.stages)
    if analysis_set and analysis_set not in sets:
        raise ChoiceError(f"{choice} has no set {analysis_set}")
    number = analysis_set or td2_design.set_that_counts(result, sets)
    analysis = result.analyses[number - 1]
    if not analysis.performance or number not in sets:
        raise NoHandover(f"td2 has no solution: {td2_design.why_unsolved(analysis)}")
    deck, turbines, points = ainley_deck.sized_deck(of_td2(result.case, analysis), assumed)
    report = [f"It is set {number} of {len(result.analyses)}."] if result.case.later_sets else []
    report += _assumed(assumed)
    warnings = [f"in td2, {notice.text}" for notice in td2_design.notices_of_set(analysis)]
    compared: list[Compared] = []
    spools = zip(analysis.spools, turbines, points, strict=True)
    for n, (spool, turbine, point) in enumerate(spools, 1):
        assert spool.performance  # or there would be no hand-over
        assert point.performance
        compared.append({"td2": spool.performance, "ainley": point.performance})
        lead, where = (f"Spool {n} is case {n}. ", f"spool {n}: ") if len(points) > 1 else ("", "")
        report += [*_described(turbine, lead), *side_by_side(compared[-1])]
        warnings += [where + text for text in disagreement(compared[-1], point)]
    return _handover(ainley.PROGRAM, deck, name, report, warnings, compared)


def _turban_design(choice: Choice) -> turban.Design:
    result: turban.Result = choice.result
    (design,) = (each.design for each in result.sizings if each.stages == choice.stages)
    if design is None:
        raise NoHandover(f"turban has no design: {choice.reason}")
    return design


def _handover(
    program: AnyProgram,
    deck: str,
    name: str,
    report: Sequence[str],
    texts: Sequence[str],
    compared: Sequence[Compared],
) -> Handover[Any]:
    cases, warnings = read_back(program, deck, name)
    return Handover(
        cases=tuple(cases),
        deck=deck,
        report="\n".join(report),
        warnings=(*warnings, *(Message(Place(name, 0), text) for text in texts)),
        _compared=tuple(compared),
    )


def _assumed(assumed: Assumptions) -> list[str]:
    words = ainley_deck.assumptions_in_words(assumed)
    return ["The blades are assumed to have:", *(f"  {text}" for text in words)]


def _described(turbine: Turbine, lead: str = "") -> Iterator[str]:
    yield ""
    for text in (lead + ainley_deck.design_point_in_words(turbine), *ainley_deck.remarks(turbine)):
        yield from wrap(text, _WIDTH)
