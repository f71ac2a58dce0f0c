"""`turbotools optimize`: find the inputs that give the best value of one CSV column."""

import os
from typing import Any

import click

from turbotools.cli.console import Command, print_message, print_result
from turbotools.cli.files import check_new_deck, read_deck_file, write_new_deck
from turbotools.cli.options import (
    HELP_OPTIONS,
    corrected_option,
    deck_argument,
    program_option,
    set_option,
)
from turbotools.cli.paths import FILE
from turbotools.cli.progress import Progress
from turbotools.deck.read.cards import Deck
from turbotools.files.text import printable
from turbotools.runner import CASE_FAILED, RAN, listed_note, program_for, read_data_sets
from turbotools.studies.chosen_case import case_number, read_settings
from turbotools.studies.chosen_run import ChosenRun
from turbotools.studies.new_deck import NewDeck, new_deck
from turbotools.studies.optimize.goal import parse_goal
from turbotools.studies.optimize.optimum import NoOptimum, Optimum, optimum_of
from turbotools.studies.optimize.problem import FEWEST_RUNS, MOST_RUNS, Problem
from turbotools.studies.optimize.variables import parse_variables


@click.command("optimize", cls=Command, context_settings=HELP_OPTIONS)
@deck_argument
@click.option(
    "--vary",
    "varied",
    multiple=True,
    required=True,
    metavar="NAME=LOW:HIGH",
    help="An input and its lowest and highest value, or its choices as A,B,C. May be repeated.",
)
@click.option(
    "--maximize",
    multiple=True,
    metavar="COLUMN",
    help="The CSV column to make greatest, such as efficiency_tt (total-to-total efficiency) or"
    " efficiency_ts (total-to-static efficiency).",
)
@click.option(
    "--minimize",
    multiple=True,
    metavar="COLUMN",
    help="The CSV column to make least, such as exit_tip_diameter or mass_flow.",
)
@click.option(
    "--subject-to",
    "limits",
    multiple=True,
    metavar='"COLUMN>=X"',
    help="A limit on a CSV column, by >=, <= or =, in the deck's units. May be repeated.",
)
@set_option
@click.option(
    "--case",
    "number",
    type=click.IntRange(min=1),
    metavar="N",
    help="The case to optimize, if the deck has several.",
)
@click.option(
    "--run",
    type=click.IntRange(min=1),
    metavar="N",
    help="Solve only the Nth &RUN group of an ainley case, such as its design point."
    " --out still writes every group.",
)
@program_option
@corrected_option
@click.option(
    "--runs",
    type=click.IntRange(FEWEST_RUNS, MOST_RUNS),
    metavar="N",
    help="The most times that the search solves the case (default: by the program and the number"
    " of varied inputs).",
)
@click.option(
    "--seed",
    type=click.IntRange(min=0),
    default=0,
    metavar="N",
    help="The seed of the search's random numbers; another seed gives another search (default: 0).",
)
@click.option(
    "--out",
    type=FILE,
    metavar="NEW.dat",
    help="Write the whole deck with the optimum's values of the varied inputs.",
)
@click.option("--force", is_flag=True, help="Replace NEW.dat if it exists.")
def command(
    deck: str,
    varied: tuple[str, ...],
    maximize: tuple[str, ...],
    minimize: tuple[str, ...],
    limits: tuple[str, ...],
    settings: tuple[str, ...],
    number: int | None,
    run: int | None,
    program: str | None,
    corrected: bool,
    runs: int | None,
    seed: int,
    out: str | None,
    force: bool,
) -> int:
    """Find the inputs that make one CSV column greatest or least.

    A case is judged by its best CSV row. Rows that have a warning, or a status other than ok, are
    left out.

    \b
    Example:
      turbotools optimize deck.dat --vary RPM=9000:14000 --vary IVD=1:3 \\
          --maximize efficiency_tt --subject-to "tip_speed<=1400" --out best.dat

    Exit status: 0 found; 1 no point meets the constraints; 2 bad deck or usage.
    """
    if len(maximize + minimize) != 1:
        raise click.UsageError("give one --maximize or one --minimize")
    if out is not None:
        check_new_deck("--out", out, deck, force)
        os.stat(os.path.dirname(out) or os.curdir)  # a wrong directory must not wait for the end
    data, source = read_deck_file(deck)
    cards = Deck(data, source, print_message)
    chosen = program_for(cards, program)
    cases = list(read_data_sets(chosen, cards))
    number = case_number(number, len(cases))
    variables = parse_variables(varied, chosen.groups, print_message)
    known = [*(variable.label for variable in variables), *chosen.columns]
    goal = parse_goal((maximize + minimize)[0], bool(maximize), limits, known)
    overrides = read_settings(chosen, settings, print_message)
    problem = Problem(
        chosen, cases[:number], variables, goal, overrides, corrected, run=ChosenRun(chosen, run)
    )
    warned = list(map(str, problem.warnings(problem.probes)))
    for warning in warned:
        print_message(warning)
    if out is not None:  # a deck that cannot be edited is refused before the search
        new_deck(chosen, data, source, number, problem.settings_of_whole_case(problem.probes[0]))

    runs = runs or problem.usual_runs
    found: Optimum[Any] | NoOptimum
    try:
        with Progress(runs, "runs") as progress:
            found = optimum_of(problem, runs, seed, progress.advance, source)
    except NoOptimum as nearest:
        found = nearest
    for line in found.report.split("\n"):
        print_result(printable(line))
    for warning in [*map(str, found.warnings), listed_note(chosen, corrected)]:
        if warning and warning not in warned:
            print_message(warning)
    if isinstance(found, NoOptimum):
        unwritten = "" if out is None else f"; {out} is not written"
        print_message(f"{source}: no feasible point was found{unwritten}")
        return CASE_FAILED
    if out is not None:
        best = problem.settings_of_whole_case(tuple(found.values.values()))
        new = new_deck(chosen, data, source, number, best)
        write_new_deck(out, new.data, force)
        options = [f"--set {text}" for text in (*problem.rules.settings, *settings)]
        options += ["--corrected"] if corrected and chosen.corrected else []
        _tell_of_new_deck(out, new, options)
    return RAN


def _tell_of_new_deck(path: str, new: NewDeck, options: list[str]) -> None:
    print_result(f"\nWrote {printable(path)}.")
    if options:
        print_result(printable(f"It gives these numbers with {' '.join(options)}."))
    if later := ", ".join(map(str, new.inheriting_cases)):
        print_result(f"The new values carry on to case {later}.")
