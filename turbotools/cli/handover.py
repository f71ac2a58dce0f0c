"""`--to-td2` and `--to-ainley`: write one design as the next program's deck.

Only those options import this.
"""

from collections.abc import Iterator, Mapping, Sequence
from textwrap import wrap
from typing import Any, NamedTuple

from turbotools import ainley, td2, turban
from turbotools.cli import common
from turbotools.cli.handover_choice import Choice, analysis_number, chosen, turban_design
from turbotools.deck.cards import Deck
from turbotools.deck.overrides import Override
from turbotools.files.atomic import atomic_file
from turbotools.files.text import printable
from turbotools.program import AnyProgram
from turbotools.runner import CASE_FAILED, Options, read_cases
from turbotools.studies.handover import NoHandover, ainley_deck, ainley_sources, td2_sizing
from turbotools.studies.handover.ainley_blading import Assumptions
from turbotools.studies.handover.ainley_turbine import Turbine
from turbotools.studies.handover.td2_deck import has_positions
from turbotools.studies.handover.td2_settings import parse_settings
from turbotools.td2.model.notices import notices_of_set

_WIDTH = 88

Figures = turban.Design | td2.Performance | ainley.Performance


class _Written(NamedTuple):
    """A new deck, what to say of it, and what to warn of."""

    deck: str
    report: Sequence[str]
    doubts: Sequence[str]


def run(
    program: AnyProgram,
    deck: str,
    options: Options,
    *,
    to_ainley: str | None,
    case: int | None,
    stages: int | None,
    force: bool,
    to_td2: str | None = None,
    td2_set: Sequence[str] = (),
    analysis_set: int | None = None,
    **assumptions: Any,
) -> int:
    """Write the deck of the one design that `case` and `stages` leave, and compare the programs."""
    flag, path = ("--to-ainley", to_ainley or "") if to_td2 is None else ("--to-td2", to_td2)
    common.check_new_deck(flag, path, deck, force)
    settings = parse_settings(td2_set, common.print_message)
    assumed = Assumptions(**{k: value for k, value in assumptions.items() if value is not None})
    choice = chosen(program, deck, options, case, stages)
    try:
        if to_td2:
            written = _turban_to_td2(choice, settings)
        elif program is turban.PROGRAM:
            written = _turban_to_ainley(choice, settings, assumed)
        else:
            written = _td2_to_ainley(choice, analysis_set, assumed)
    except NoHandover as reason:
        common.print_message(f"{path}: not written: {choice}: {reason}")
        return CASE_FAILED
    with atomic_file(path, replace=force) as stream:
        stream.write(written.deck)
    common.print_result("\n".join([f"Wrote {printable(path)} from {choice}.", *written.report]))
    next_program: AnyProgram = td2.PROGRAM if to_td2 else ainley.PROGRAM
    for doubt in _input_warnings(next_program, written.deck, path):
        common.print_message(doubt)
    for doubt in written.doubts:
        common.print_message(f"{path}: warning: {doubt}")
    return 0


def _turban_to_td2(choice: Choice, settings: Sequence[Override]) -> _Written:
    design = turban_design(choice)
    handover = td2_sizing.hand_over(choice.result.case, choice.stages, design, settings)
    length = f"Every blade row is assumed to be {handover.spacing:g} in long: see XSTAT."
    report = [] if has_positions(settings) else [length]
    report += _side_by_side({"turban": design, "td2": handover.performance})
    doubts = [notice.text for notice in handover.result.notices]
    if handover.shortfall:
        doubts.append(f"the deck has little margin: {handover.shortfall}")
    return _Written(handover.deck, report, doubts)


def _turban_to_ainley(
    choice: Choice, settings: Sequence[Override], assumed: Assumptions
) -> _Written:
    design, case = turban_design(choice), choice.result.case
    middle = td2_sizing.td2_design(case, choice.stages, design, settings)
    handover = ainley_deck.hand_over([ainley_sources.of_turban(case, design, middle)], assumed)
    (turbine,), (point,) = handover.turbines, handover.design_points
    report = [*_assumed(assumed), *_described(turbine)]
    report += _side_by_side({"turban": design, "td2": middle.performance, "ainley": point})
    # The td2 deck is not written, so its lines are no help.
    located = _input_warnings(td2.PROGRAM, middle.deck, "")
    doubts = [text.partition("warning: ")[2] for text in located]
    doubts += [notice.text for notice in middle.result.notices]
    return _Written(handover.deck, report, [f"in td2, {doubt}" for doubt in doubts])


def _td2_to_ainley(choice: Choice, wanted_set: int | None, assumed: Assumptions) -> _Written:
    result: td2.Result = choice.result
    number = analysis_number(choice, wanted_set)
    analysis = result.analyses[number - 1]
    handover = ainley_deck.hand_over(ainley_sources.of_td2(result.case, analysis), assumed)
    report = [f"It is set {number} of {len(result.analyses)}."] if result.case.later_sets else []
    report += _assumed(assumed)
    for index, spool in enumerate(analysis.spools):
        assert spool.performance  # or there would be no hand-over
        lead = f"Spool {index + 1} is case {index + 1}. " if len(analysis.spools) > 1 else ""
        report += _described(handover.turbines[index], lead)
        report += _side_by_side({"td2": spool.performance, "ainley": handover.design_points[index]})
    doubts = [f"in td2, {notice.text}" for notice in notices_of_set(analysis)]
    return _Written(handover.deck, report, doubts)


def _input_warnings(program: AnyProgram, deck: str, name: str) -> list[str]:
    doubts: list[str] = []
    list(read_cases(program, Deck(deck.encode(), name, doubts.append), Options(), doubts.append))
    return doubts


def _assumed(assumed: Assumptions) -> list[str]:
    words = ainley_deck.assumptions_in_words(assumed)
    return ["The blades are assumed to have:", *(f"  {text}" for text in words)]


def _described(turbine: Turbine, lead: str = "") -> Iterator[str]:
    yield ""
    for text in (lead + ainley_deck.design_point_in_words(turbine), *ainley_deck.remarks(turbine)):
        yield from wrap(text, _WIDTH)


def _side_by_side(columns: Mapping[str, Figures]) -> Iterator[str]:
    yield ""
    yield " " * 32 + "".join(f"{name:>10}" for name in columns)
    figures = columns.values()
    for words, values in (
        ("Total efficiency", [each.efficiency_tt for each in figures]),
        ("Static efficiency", [each.efficiency_ts for each in figures]),
        ("Total-to-total pressure ratio", [each.pressure_ratio_tt for each in figures]),
        ("Total-to-static pressure ratio", [each.pressure_ratio_ts for each in figures]),
    ):
        yield f"{words:32}" + "".join(f"{value:10.4f}" for value in values)
