"""The three hand-overs, turban -> td2, td2 -> ainley and both in a row, and what they return."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from textwrap import wrap
from typing import TYPE_CHECKING, Any, Generic

from turbotools import ainley, td2, turban
from turbotools.deck.errors import ChoiceError, InputError, Message, Place
from turbotools.deck.overrides import Override
from turbotools.program import AnyProgram, Case
from turbotools.studies.handover import NoHandover, read_back
from turbotools.studies.handover.choice import Choice
from turbotools.studies.handover.report import COMPARED, Compared, disagreement, side_by_side
from turbotools.studies.handover.to_ainley import deck as ainley_deck
from turbotools.studies.handover.to_ainley.assumptions import Assumptions
from turbotools.studies.handover.to_ainley.turbine import Turbine, of_td2, of_turban
from turbotools.studies.handover.to_td2 import sizing
from turbotools.studies.handover.to_td2.deck import has_positions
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


def _turban_to_ainley(
    choice: Choice, assumed: Assumptions, name: str, settings: Sequence[Override]
) -> Handover[ainley.Case]:
    design, case = _turban_design(choice), choice.result.case
    middle = sizing.with_stator_whirls(case, choice.stages, design, settings)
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


# The programs whose designs go to ainley, and the one option that each alone takes.
TO_AINLEY: Mapping[str, tuple[Any, str]] = {
    "turban": (_turban_to_ainley, "td2_settings"),
    "td2": (_td2_to_ainley, "analysis_set"),
}


def ainley_handover(
    choice: Choice, assumed: Assumptions, name: str = _NEW_DECK, **options: Any
) -> Handover[ainley.Case]:
    """Hand a design to ainley. Warnings call the new deck `name`. Raises `NoHandover`."""
    hand_over, own = TO_AINLEY[choice.program.name]
    for option, value in options.items():
        if value and option != own:
            raise InputError(f"{option} does not apply to a case of {choice.program.name}")
    handover: Handover[ainley.Case] = hand_over(choice, assumed, name, options[own])
    return handover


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
