"""`turban DECK --to-td2 NEW.dat`: write one design as a td2 deck. Only that option imports this."""

from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

import click

from turbotools import turban
from turbotools.cli import common
from turbotools.files.atomic import atomic_file
from turbotools.files.text import printable
from turbotools.runner import CASE_FAILED, Options, attempt, read_cases
from turbotools.studies.handover.td2_sizing import Handover, NoHandover, hand_over

_MOST_LISTED = 12


class _Choice(NamedTuple):
    number: int  # of the case
    case: turban.Case
    sizing: turban.Sizing

    def __str__(self) -> str:
        return f"--case {self.number} --stages {self.sizing.stages}"


def run(
    deck: str, options: Options, *, to_td2: str, case: int | None, stages: int | None, force: bool
) -> int:
    """Write the deck of the one design that `case` and `stages` leave, and compare the programs."""
    common.check_new_deck("--to-td2", to_td2, deck, force)
    choice = _chosen(_sizings(deck, options, case), stages)
    sizing = choice.sizing
    try:
        if sizing.design is None:
            raise NoHandover(f"turban has no design: {sizing.reason}")
        handover = hand_over(choice.case, sizing.stages, sizing.design)
    except NoHandover as reason:
        common.print_message(
            f"{to_td2}: not written: case {choice.number}, {sizing.stages} stage(s): {reason}"
        )
        return CASE_FAILED
    with atomic_file(to_td2, replace=force) as stream:
        stream.write(handover.deck)
    common.print_result(
        f"Wrote {printable(to_td2)} from case {choice.number}, {sizing.stages} stage(s)."
    )
    common.print_result("\n".join(_report(sizing.design, handover)))
    return 0


def _sizings(deck: str, options: Options, wanted: int | None) -> Iterator[_Choice]:
    """Yield the sizings of one case or of all. A case may need the one before it solved."""
    previous, number = None, 0
    cases = read_cases(turban.PROGRAM, common.open_deck(deck), options, common.print_message)
    for number, (data_set, case) in enumerate(cases, 1):
        previous = attempt(turban.PROGRAM, number, data_set.title, case, previous).result
        if previous and wanted in (None, number):
            yield from (_Choice(number, case, sizing) for sizing in previous.sizings)
        if number == wanted:
            return
    if wanted:
        raise common.no_such_case(wanted, number)


def _chosen(choices: Iterator[_Choice], stages: int | None) -> _Choice:
    matching = (choice for choice in choices if stages in (None, choice.sizing.stages))
    found = list(islice(matching, _MOST_LISTED + 1))
    if not found:
        raise click.UsageError("no design has that number of stages; see NMIN and NMAX")
    if len(found) > 1:
        listed = [
            f"  {choice}" + ("" if choice.sizing.design else f"  ({choice.sizing.reason})")
            for choice in found[:_MOST_LISTED]
        ]
        listed += ["  ..."] * (len(found) > _MOST_LISTED)
        raise click.UsageError("\n".join(["the deck has several designs; choose one:", *listed]))
    return found[0]


def _report(design: turban.Design, handover: Handover) -> Iterator[str]:
    yield f"Every blade row is assumed to be {handover.spacing:g} in long: see XSTAT."
    yield ""
    yield f"{'':32}{'turban':>10}{'td2':>10}"
    td2 = handover.result.analyses[0].performance
    assert td2  # or there would be no hand-over
    for words, ours, theirs in (
        ("Total efficiency", design.efficiency_tt, td2.efficiency_tt),
        ("Static efficiency", design.efficiency_ts, td2.efficiency_ts),
        ("Total-to-total pressure ratio", design.pressure_ratio_tt, td2.pressure_ratio_tt),
        ("Total-to-static pressure ratio", design.pressure_ratio_ts, td2.pressure_ratio_ts),
    ):
        yield f"{words:32}{ours:10.4f}{theirs:10.4f}"
