"""Which design of a deck is handed over: `--case`, `--stages` and `--analysis-set`."""

from collections.abc import Iterator
from itertools import islice
from typing import Any, NamedTuple

import click

from turbotools import td2, turban
from turbotools.cli.console import print_message
from turbotools.cli.files import open_deck
from turbotools.cli.options import no_such_case
from turbotools.program import AnyProgram
from turbotools.runner import RunOptions, attempt, read_cases
from turbotools.studies.handover import NoHandover
from turbotools.td2.case import WITH_COOLING_LOSS
from turbotools.td2.model.notices import notices_of_set

_MOST_LISTED = 12


class Choice(NamedTuple):
    """One design of a deck, or the `reason` that it has none."""

    number: int  # of the case
    stages: int
    result: Any  # the program's result of that case
    reason: str = ""

    def __str__(self) -> str:
        return f"case {self.number}, {self.stages} stage(s)"


def chosen(
    program: AnyProgram, deck: str, options: RunOptions, case: int | None, stages: int | None
) -> Choice:
    """Return the one design that `case` and `stages` leave."""
    choices = _choices(program, deck, options, case)
    matching = (choice for choice in choices if stages in (None, choice.stages))
    found = list(islice(matching, _MOST_LISTED + 1))
    if not found:
        names = "NMIN and NMAX" if program is turban.PROGRAM else "NSTG"
        raise click.UsageError(f"no design has that number of stages; see {names}")
    if len(found) > 1:
        listed = [
            f"  --case {number} --stages {count}" + (f"  ({reason})" if reason else "")
            for number, count, _, reason in found[:_MOST_LISTED]
        ]
        listed += ["  ..."] * (len(found) > _MOST_LISTED)
        raise click.UsageError("\n".join(["the deck has several designs; choose one:", *listed]))
    return found[0]


def _choices(
    program: AnyProgram, deck: str, options: RunOptions, wanted: int | None
) -> Iterator[Choice]:
    """Yield the designs of one case or of all. A case may need the one before it solved."""
    result, number = None, 0
    cases = read_cases(program, open_deck(deck), options, print_message)
    for number, (data_set, case) in enumerate(cases, 1):
        if wanted in (None, number) or program.model_after:
            result = attempt(program, number, data_set.title, case, result).result
        if result and wanted in (None, number):
            yield from _designs(number, result)
        if number == wanted:
            return
    if wanted:
        raise no_such_case(wanted, number)


def _designs(number: int, result: turban.Result | td2.Result) -> list[Choice]:
    if isinstance(result, turban.Result):
        return [Choice(number, each.stages, result, each.reason) for each in result.sizings]
    counts = dict.fromkeys(map(_stage_count, result.analyses))
    return [Choice(number, count, result) for count in counts]


def _stage_count(analysis: td2.Analysis) -> int:
    """Exit vanes are not counted, as in turban."""
    stages = (stage for spool in analysis.spools for stage in spool.spool.stages)
    return sum(stage.power_fraction > 0 for stage in stages)


def turban_design(choice: Choice) -> turban.Design:
    """Return the design of a choice among turban's. Raises `NoHandover`."""
    result: turban.Result = choice.result
    (sizing,) = (sizing for sizing in result.sizings if sizing.stages == choice.stages)
    if sizing.design is None:
        raise NoHandover(f"turban has no design: {sizing.reason}")
    return sizing.design


def analysis_number(choice: Choice, wanted: int | None) -> int:
    """Return the number of the set that is wanted, or of the last solved. Raises `NoHandover`."""
    result: td2.Result = choice.result
    sets = {
        n: one for n, one in enumerate(result.analyses, 1) if _stage_count(one) == choice.stages
    }
    if wanted and wanted not in sets:
        raise click.UsageError(f"{choice} has no set {wanted}")
    if not wanted and result.case.cooling in WITH_COOLING_LOSS:
        wanted = len(result.analyses)  # set 1 is only a step towards it
    solved = [n for n, one in sets.items() if one.performance and wanted in (None, n)]
    if not solved:
        notices = notices_of_set(result.analyses[(wanted or max(sets)) - 1])
        causes = [text for kind, text in notices if kind != "warning"] or ["set 1 has none"]
        raise NoHandover(f"td2 has no solution: {causes[-1]}")
    return solved[-1]
