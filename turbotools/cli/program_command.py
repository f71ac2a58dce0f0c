"""The command of a program: `turban DECK` and its four sisters."""

import os
import sys
from collections.abc import Sequence
from importlib import import_module
from typing import Any, NamedTuple

import click

from turbotools.catalog import PROGRAMS, load
from turbotools.cli import common
from turbotools.deck.errors import InputError
from turbotools.deck.overrides import parse_override
from turbotools.deck.reference import help_text
from turbotools.program import AnyProgram
from turbotools.runner import CASE_FAILED, Options, Outcome, listed_note, run_deck

MAX_PLOTTED_CASES = 12

_HELP = """{job} ({report}).

Reads DECK, or standard input if DECK is - or a pipe is attached, and writes the printout.

\b
Examples:
  {name} --example > sample.dat
  {name} sample.dat
  {name} sample.dat --format csv -o sample.csv

Exit status: 0 the deck ran; 1 a case failed; 2 bad deck or usage.
"""


class _Job(NamedTuple):
    """Something that one program's command can do in place of its printout."""

    module: str  # in this package; its `run` takes the deck, the `Options` and these options
    options: Sequence[click.Option]  # the first asks for the job, and the rest only go with it


_NUMBER: dict[str, Any] = {"type": click.IntRange(min=1), "metavar": "N"}
_JOBS = {
    "turban": _Job(
        "handover",
        (
            click.Option(["--to-td2"], metavar="NEW.dat", help="Write one design as a td2 deck."),
            click.Option(["--case"], help="The case for --to-td2.", **_NUMBER),
            click.Option(["--stages"], help="The number of stages for --to-td2.", **_NUMBER),
            click.Option(["--force"], is_flag=True, help="Let --to-td2 replace NEW.dat."),
        ),
    ),
}


class _ProgramCommand(common.Command):
    """Adds the program's table of inputs to its help."""

    def format_epilog(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        program = load(str(self.name))
        formatter.write(help_text(program.groups, program.unit_systems) + "\n")


def program_command(name: str) -> click.Command:
    """Return the command of one of the programs in the catalog."""
    program, entry = load(name), PROGRAMS[name]

    def callback(**arguments: Any) -> int:
        return _run(program, **arguments)

    command = _ProgramCommand(
        name,
        callback=callback,
        params=[click.Argument(["deck"], required=False)],
        help=_HELP.format(name=name, job=entry.job, report=entry.report),
        context_settings=common.HELP_OPTIONS,
    )
    for option in (
        common.output_option,
        common.format_option,
        common.carriage_control_option,
        *([common.corrected_option] if program.corrected else []),
        common.set_option,
        common.plot_option,
        click.option("--example", is_flag=True, help="Print the sample deck and exit."),
        common.version_option,
    ):
        option(command)
    command.params += _JOBS[name].options if name in _JOBS else ()
    return command


def _run(
    program: AnyProgram,
    *,
    deck: str | None,
    output: str | None,
    format_name: str,
    carriage_control: bool,
    settings: tuple[str, ...],
    plot: str | None,
    example: bool,
    corrected: bool = False,
    **job_arguments: Any,
) -> int:
    prints = bool(output or plot or carriage_control or example or format_name != "text")
    job = _job_asked_for(_JOBS.get(program.name), job_arguments, prints)
    if example:
        with common.output_to(output) as write:
            write(program.example())
        return 0
    if deck is None and (sys.stdin is None or sys.stdin.isatty()):
        raise click.UsageError(f"name a deck, or try `{program.name} --example | {program.name}`")
    deck = deck or "-"
    common.protect_deck(deck, output, plot)
    overrides = [
        parse_override(text, program.groups, "--set", common.print_message) for text in settings
    ]
    options = Options(format_name, carriage_control, corrected, overrides)
    if job:
        return int(
            import_module(f"turbotools.cli.{job.module}").run(deck, options, **job_arguments)
        )
    plotted: list[Any] = []
    outcome = _write_output(program, deck, options, output, plotted if plot else None)
    if outcome.error:
        raise outcome.error
    if note := listed_note(program, corrected):
        common.print_message(note)
    if plot and not _plot(program, plotted, plot):
        return CASE_FAILED
    return outcome.status


def _job_asked_for(job: _Job | None, arguments: dict[str, Any], prints: bool) -> _Job | None:
    """Return the job if it is asked for. An option that would have no effect is refused."""
    if job is None:
        return None
    given = [o.opts[0] for o in job.options if arguments[str(o.name)] not in (None, False)]
    flag = job.options[0].opts[0]
    if given and flag not in given:
        raise click.UsageError(f"{given[0]} goes with {flag}")
    if given and prints:
        raise click.UsageError(f"{flag} takes the place of the printout; leave out its options")
    return job if given else None


def _write_output(
    program: AnyProgram, path: str, options: Options, output: str | None, plotted: list[Any] | None
) -> Outcome:
    def keep(result: Any) -> None:
        if plotted is not None and len(plotted) <= MAX_PLOTTED_CASES:
            plotted.append(result)

    deck = common.open_deck(path)
    with common.output_to(output) as write:
        outcome = run_deck(program, deck, options, write, common.print_message, keep)
        # Leaving the block by an error discards the new file.
        if outcome.error and not outcome.cases:
            raise outcome.error
        if outcome.error and output and os.path.isfile(output):
            raise InputError(f"{outcome.error}\n{output} is left as it was")
    return outcome


def _plot(program: AnyProgram, results: list[Any], path: str) -> bool:
    """Draw the results, or say why there is nothing to draw."""
    if not results:
        common.print_message(f"{path}: not written: no case has a result")
        return False
    if len(results) > MAX_PLOTTED_CASES:
        common.print_message(f"{path}: warning: only the first {MAX_PLOTTED_CASES} cases are drawn")
    draw = import_module(f"turbotools.{program.name}.plot").draw
    return common.write_plot(path, lambda figure: draw(figure, results[:MAX_PLOTTED_CASES]))
