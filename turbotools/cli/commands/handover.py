"""`--to-td2` and `--to-ainley`: write one design as the next program's deck.

Only those options import this.
"""

import os
from collections.abc import Iterator, Sequence
from textwrap import wrap
from typing import Any, NamedTuple

from turbotools import ainley, td2, turban
from turbotools.cli.commands.handover_choice import Choice, analysis_number, chosen, turban_design
from turbotools.cli.console import print_message, print_result
from turbotools.cli.files import check_new_deck, write_new_deck
from turbotools.deck.overrides import Override
from turbotools.files.text import printable
from turbotools.program import AnyProgram
from turbotools.runner import CASE_FAILED, RunOptions
from turbotools.studies.handover import NoHandover, read_back
from turbotools.studies.handover.report import Figures, disagreement, side_by_side
from turbotools.studies.handover.to_ainley import deck as ainley_deck
from turbotools.studies.handover.to_ainley import turbine as ainley_sources
from turbotools.studies.handover.to_ainley.blading import Assumptions
from turbotools.studies.handover.to_ainley.turbine import Turbine
from turbotools.studies.handover.to_td2 import sizing as td2_sizing
from turbotools.studies.handover.to_td2.deck import has_positions
from turbotools.studies.handover.to_td2.settings import parse_settings
from turbotools.td2.model.notices import notices_of_set

_WIDTH = 88


class _Written(NamedTuple):
    """A new deck, what to say of it, and what to warn of."""

    deck: str
    report: Sequence[str]
    doubts: Sequence[str]


def run(
    program: AnyProgram,
    deck: str,
    options: RunOptions,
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
    check_new_deck(flag, path, deck, force)
    settings = parse_settings(td2_set, print_message)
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
        print_message(f"{path}: not written: {choice}: {reason}")
        return CASE_FAILED
    data = written.deck.replace("\n", os.linesep).encode(errors="replace")
    write_new_deck(path, data, force)
    print_result("\n".join([f"Wrote {printable(path)} from {choice}.", *written.report]))
    next_program: AnyProgram = td2.PROGRAM if to_td2 else ainley.PROGRAM
    _, input_warnings = read_back(next_program, written.deck, path)
    for message in input_warnings:
        print_message(message)
    for doubt in written.doubts:
        print_message(f"{path}: warning: {doubt}")
    return 0


def _turban_to_td2(choice: Choice, settings: Sequence[Override]) -> _Written:
    design = turban_design(choice)
    handover = td2_sizing.hand_over(choice.result.case, choice.stages, design, settings)
    length = f"Every blade row is assumed to be {handover.spacing:g} in long: see XSTAT."
    report = [] if has_positions(settings) else [length]
    columns: dict[str, Figures] = {"turban": design, "td2": handover.performance}
    report += side_by_side(columns)
    doubts = [notice.text for notice in handover.result.notices]
    if handover.stepped_walls:
        doubts.append("the walls have steps, because smooth ones have no solution in td2")
    if handover.shortfall:
        doubts.append(f"the deck has little margin: {handover.shortfall}")
    return _Written(handover.deck, report, [*doubts, *disagreement(columns)])


def _turban_to_ainley(
    choice: Choice, settings: Sequence[Override], assumed: Assumptions
) -> _Written:
    design, case = turban_design(choice), choice.result.case
    middle = td2_sizing.td2_design(case, choice.stages, design, settings)
    handover = ainley_deck.hand_over([ainley_sources.of_turban(case, design, middle)], assumed)
    (turbine,), (point,) = handover.turbines, handover.design_points
    report = [*_assumed(assumed), *_described(turbine)]
    assert point.performance  # or there would be no hand-over
    columns: dict[str, Figures]
    columns = {"turban": design, "td2": middle.performance, "ainley": point.performance}
    report += side_by_side(columns)
    # The td2 deck is not written, so its line numbers are left out.
    _, located = read_back(td2.PROGRAM, middle.deck)
    doubts = [message.text for message in located]
    doubts += [notice.text for notice in middle.result.notices]
    doubts = [f"in td2, {doubt}" for doubt in doubts]
    return _Written(handover.deck, report, [*doubts, *disagreement(columns, point)])


def _td2_to_ainley(choice: Choice, wanted_set: int | None, assumed: Assumptions) -> _Written:
    result: td2.Result = choice.result
    number = analysis_number(choice, wanted_set)
    analysis = result.analyses[number - 1]
    handover = ainley_deck.hand_over(ainley_sources.of_td2(result.case, analysis), assumed)
    report = [f"It is set {number} of {len(result.analyses)}."] if result.case.later_sets else []
    report += _assumed(assumed)
    doubts = [f"in td2, {notice.text}" for notice in notices_of_set(analysis)]
    for index, spool in enumerate(analysis.spools):
        point = handover.design_points[index]
        assert spool.performance  # or there would be no hand-over
        assert point.performance
        lead = f"Spool {index + 1} is case {index + 1}. " if len(analysis.spools) > 1 else ""
        report += _described(handover.turbines[index], lead)
        columns: dict[str, Figures] = {"td2": spool.performance, "ainley": point.performance}
        report += side_by_side(columns)
        where = f"spool {index + 1}: " if lead else ""
        doubts += [where + text for text in disagreement(columns, point)]
    return _Written(handover.deck, report, doubts)


def _assumed(assumed: Assumptions) -> list[str]:
    words = ainley_deck.assumptions_in_words(assumed)
    return ["The blades are assumed to have:", *(f"  {text}" for text in words)]


def _described(turbine: Turbine, lead: str = "") -> Iterator[str]:
    yield ""
    for text in (lead + ainley_deck.design_point_in_words(turbine), *ainley_deck.remarks(turbine)):
        yield from wrap(text, _WIDTH)
