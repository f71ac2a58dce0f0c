"""The command of a program: `turban DECK` and its four sisters."""

import os
import sys
from functools import partial
from importlib import import_module
from typing import Any

import click

from turbotools.catalog import PROGRAMS, load
from turbotools.cli.commands import handover_options
from turbotools.cli.console import Command, print_message
from turbotools.cli.files import open_deck, output_to, protect_deck, write_plot
from turbotools.cli.options import (
    HELP_OPTIONS,
    carriage_control_option,
    corrected_option,
    format_option,
    output_option,
    picture_option,
    plot_option,
    set_option,
    table_option,
    version_option,
)
from turbotools.cli.paths import INPUT
from turbotools.deck.errors import InputError
from turbotools.deck.overrides import parse_override
from turbotools.program import AnyProgram
from turbotools.runner import CASE_FAILED, Outcome, RunOptions, listed_note, run_deck

MAX_PLOTTED_CASES = 12

_HELP = """{job} ({report}).

It reads DECK and writes the printout. If DECK is - or a pipe is attached, it reads standard input.

\b
Examples:
  {name} --example > sample.dat
  {name} sample.dat
  {name} sample.dat --format csv -o sample.csv

Exit status: 0 the deck ran; 1 a case failed; 2 bad deck or usage.
"""


class _ProgramCommand(Command):
    """Sets the hand-over options apart in the help, and adds the CSV tables and the inputs."""

    def format_options(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        apart = [each.option for each in handover_options.OPTIONS.get(str(self.name), ())]
        usual = [p for p in self.get_params(ctx) if isinstance(p, click.Option) and p not in apart]
        for heading, options in (("Options", usual), ("Hand-over to the next program", apart)):
            if records := [record for each in options if (record := each.get_help_record(ctx))]:
                with formatter.section(heading):
                    formatter.write_dl(records)

    def format_epilog(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        from turbotools.deck.help_text import help_text

        program = load(str(self.name))
        with formatter.section("Tables for --format csv --table NAME"):
            formatter.write_dl([(name, f"{t.meaning}.") for name, t in program.tables().items()])
        formatter.write(help_text(program.groups, program.unit_systems) + "\n")


def program_command(name: str) -> click.Command:
    """Return the command of one of the programs in the catalog."""
    program, entry = load(name), PROGRAMS[name]
    command = _ProgramCommand(
        name,
        callback=partial(_run, program),
        params=[click.Argument(["deck"], type=INPUT, required=False)],
        help=_HELP.format(name=name, job=entry.job, report=entry.report),
        context_settings=HELP_OPTIONS,
    )
    for option in (
        output_option,
        format_option,
        table_option,
        carriage_control_option,
        *([corrected_option] if program.corrected else []),
        set_option,
        plot_option,
        *(picture_option(*each) for each in program.other_plots),
        click.option("--example", is_flag=True, help="Print the sample deck and exit."),
        version_option,
    ):
        option(command)
    command.params += [each.option for each in handover_options.OPTIONS.get(name, ())]
    return command


def _run(
    program: AnyProgram,
    *,
    deck: str | None,
    output: str | None,
    format_name: str,
    table: str | None,
    carriage_control: bool,
    settings: tuple[str, ...],
    example: bool,
    corrected: bool = False,
    **arguments: Any,
) -> int:
    plots = _take_plots(program, arguments)
    program = _with_table(program, table, format_name)
    prints = bool(output or plots or carriage_control or example or format_name != "text")
    hands_over = handover_options.asks_for_handover(program.name, arguments, prints)
    if example:
        with output_to(output) as write:
            write(program.example())
        return 0
    if deck is None and (sys.stdin is None or sys.stdin.isatty()):
        raise click.UsageError(f"name a deck, or try `{program.name} --example | {program.name}`")
    deck = deck or "-"
    protect_deck(deck, output, *plots.values())
    overrides = [parse_override(text, program.groups, "--set", print_message) for text in settings]
    options = RunOptions(format_name, carriage_control, corrected, overrides)
    if hands_over:
        from turbotools.cli.commands import handover

        return handover.run(program, deck, options, **arguments)
    plotted: list[Any] = []
    outcome = _write_output(program, deck, options, output, plotted if plots else None)
    if outcome.error:
        raise outcome.error
    if note := listed_note(program, corrected):
        print_message(note)
    drawn = [_plot(program, name, plotted, path) for name, path in plots.items()]
    return outcome.status if all(drawn) else CASE_FAILED


def _take_plots(program: AnyProgram, arguments: dict[str, Any]) -> dict[str, str]:
    """Take the plots' options out of the arguments. Return the file of each that was given."""
    names = ("plot", *dict(program.other_plots))
    return {name: path for name in names if (path := arguments.pop(name))}


def _with_table(program: AnyProgram, table: str | None, format_name: str) -> AnyProgram:
    if table is None:
        return program
    try:
        program = program.with_table(table)
    except InputError as error:
        raise click.UsageError(str(error)) from None
    if format_name != "csv":
        raise click.UsageError("--table chooses a CSV table, so it needs --format csv")
    return program


def _write_output(
    program: AnyProgram,
    path: str,
    options: RunOptions,
    output: str | None,
    plotted: list[Any] | None,
) -> Outcome:
    def keep(result: Any) -> None:
        if plotted is not None and len(plotted) <= MAX_PLOTTED_CASES:
            plotted.append(result)

    deck = open_deck(path)
    with output_to(output) as write:
        outcome = run_deck(program, deck, options, write, print_message, keep)
        # Leaving the block by an error discards the new file.
        if outcome.error and not outcome.cases:
            raise outcome.error
        if outcome.error and output and os.path.isfile(output):
            raise InputError(f"{outcome.error}\n{output} is left as it was")
    return outcome


def _plot(program: AnyProgram, name: str, results: list[Any], path: str) -> bool:
    """Draw the results, or say why there is nothing to draw."""
    if not results:
        print_message(f"{path}: not written: no case has a result")
        return False
    if len(results) > MAX_PLOTTED_CASES:
        print_message(f"{path}: warning: only the first {MAX_PLOTTED_CASES} cases are drawn")
    draw = import_module(f"turbotools.{program.name}.{name}").draw
    return write_plot(path, lambda figure: draw(figure, results[:MAX_PLOTTED_CASES]))
