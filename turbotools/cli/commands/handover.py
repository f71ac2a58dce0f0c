"""`--to-td2` and `--to-ainley`: write one design as the next program's deck.

Only those options import this.
"""

import os
from collections.abc import Sequence
from typing import Any

from turbotools.cli.console import print_message, print_result
from turbotools.cli.files import check_new_deck, open_deck, write_new_deck
from turbotools.files.text import printable
from turbotools.program import AnyProgram
from turbotools.runner import CASE_FAILED, RAN, RunOptions
from turbotools.studies.handover import NoHandover
from turbotools.studies.handover.chain import Handover, ainley_handover, td2_handover
from turbotools.studies.handover.choice import design_of_deck
from turbotools.studies.handover.to_ainley.assumptions import Assumptions
from turbotools.studies.handover.to_ainley.turbine import UnitSystem
from turbotools.studies.handover.to_td2.settings import parse_settings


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
    units: UnitSystem | None = None,
    **assumptions: Any,
) -> int:
    """Write the deck of the one design that `case` and `stages` leave, and compare the programs."""
    flag, path = ("--to-ainley", to_ainley or "") if to_td2 is None else ("--to-td2", to_td2)
    check_new_deck(flag, path, deck, force)
    settings = parse_settings(td2_set, print_message)
    assumed = Assumptions(**{k: value for k, value in assumptions.items() if value is not None})
    choice = design_of_deck(program, open_deck(deck), options, case, stages, print_message)
    new: Handover[Any]
    try:
        if to_td2:
            new = td2_handover(choice, settings, path)
        else:
            new = ainley_handover(choice, assumed, settings, analysis_set, units, path)
    except NoHandover as reason:
        print_message(f"{path}: not written: {choice}: {reason}")
        return CASE_FAILED
    write_new_deck(path, new.deck.replace("\n", os.linesep).encode(errors="replace"), force)
    print_result(f"Wrote {printable(path)} from {choice}.\n{new.report}")
    if to_ainley:
        print_result(f"\n`{program.name} --help` lists the options that change the assumptions.")
    for warning in new.warnings:
        print_message(warning)
    return RAN
