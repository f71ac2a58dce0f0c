"""`turbotools sweep`: run a deck over a grid of inputs, and write CSV."""

import os
from collections import Counter
from collections.abc import Callable

import click

from turbotools.cli.console import Command, print_message
from turbotools.cli.files import output_to, protect_deck, read_deck_file, write_plot
from turbotools.cli.options import (
    HELP_OPTIONS,
    corrected_option,
    deck_argument,
    jobs_option,
    output_option,
    plot_option,
    program_option,
    set_option,
)
from turbotools.cli.progress import Progress
from turbotools.deck.errors import InputError
from turbotools.export import csv_text
from turbotools.runner import CASE_FAILED, RAN, listed_note
from turbotools.studies.sweep.plot_data import PlotData
from turbotools.studies.sweep.results import Row
from turbotools.studies.sweep.solve import DeckSweep, SweepRequest

_KINDS = {
    "no_solution": "no-solution message(s)",
    "warning": "warning(s)",
    "failure": "failure(s)",
    "refused": "case(s) refused",
}


@click.command("sweep", cls=Command, context_settings=HELP_OPTIONS)
@deck_argument
@click.option(
    "--vary",
    "varied",
    multiple=True,
    required=True,
    metavar="NAME=VALUES",
    help="An input and its values: START:STOP:COUNT for COUNT evenly spaced values, or a list"
    " A,B,C. Repeat it for a grid; the last input changes fastest.",
)
@set_option
@click.option(
    "--case",
    type=click.IntRange(min=1),
    metavar="N",
    help="Sweep only the Nth case of the deck (default: every case).",
)
@click.option(
    "--run",
    type=click.IntRange(min=1),
    metavar="N",
    help="Solve only the Nth &RUN group of an ainley case.",
)
@program_option
@corrected_option
@output_option
@plot_option
@click.option(
    "--y",
    "ys",
    multiple=True,
    metavar="COLUMN",
    help="A CSV column to plot, such as efficiency_tt (total-to-total efficiency) or mass_flow."
    " Repeat it for more panels.",
)
@click.option(
    "--x",
    metavar="COLUMN",
    help="The varied input or CSV column on the horizontal axis, such as pressure_ratio_ts"
    " (total-to-static pressure ratio). The default is the input that has the most values or,"
    " for a case of many rows, the column that tells its rows apart.",
)
@jobs_option
def command(
    deck: str,
    varied: tuple[str, ...],
    settings: tuple[str, ...],
    case: int | None,
    run: int | None,
    program: str | None,
    corrected: bool,
    output: str | None,
    plot: str | None,
    ys: tuple[str, ...],
    x: str | None,
    jobs: int | None,
) -> int:
    """Run a deck at every point of a grid of inputs, and write CSV.

    Each row has the varied inputs, then the program's own CSV columns.

    \b
    Example:
      turbotools sweep deck.dat --vary RPM=9000:14000:51 --vary ALPHA=60,65,70 \\
          -o designs.csv --plot designs.png --y efficiency_tt

    Exit status: 0 every point ran; 1 some failed or were refused; 2 bad deck or usage.
    """
    if bool(plot) != bool(ys) or (x and not plot):
        raise click.UsageError("--plot FILE and --y COLUMN go together")
    protect_deck(deck, output, plot)
    if plot:  # a wrong directory must not wait for the end of a long sweep
        os.stat(os.path.dirname(plot) or os.curdir)
    data, source = read_deck_file(deck)
    sweep = DeckSweep(
        SweepRequest(data, source, varied, settings, program, case, corrected, run), print_message
    )
    lines = PlotData(sweep, x, ys) if plot else None
    for warning in sweep.warnings():
        print_message(warning)
    with output_to(output) as write:
        tally = _write_rows(sweep, write, lines, jobs)
        if tally["refused"] == tally["case"]:  # leaving the block by an error discards the new file
            raise InputError("every point was refused")
    if remarks := [f"{tally[kind]:,} {words}" for kind, words in _KINDS.items() if tally[kind]]:
        print_message(f"{sweep.grid.size:,} point(s): {', '.join(remarks)}")
    if note := listed_note(sweep.program, corrected):
        print_message(note)
    if plot and lines:
        from turbotools.studies.sweep.plot import draw  # it imports matplotlib

        if not write_plot(plot, lambda figure: draw(figure, lines)):
            return CASE_FAILED
    return CASE_FAILED if tally["failure"] or tally["refused"] else RAN


def _write_rows(
    sweep: DeckSweep, write: Callable[[str], object], lines: PlotData | None, jobs: int | None
) -> Counter[str]:
    def write_rows(text: str) -> None:
        progress.make_room()
        write(text)

    def after_chunk(points: int, rows: list[Row]) -> None:
        if lines:
            lines.add(rows)
        progress.advance(points)

    write(csv_text([sweep.columns]))
    with Progress(sweep.grid.size, "points") as progress:
        return sweep.run(write_rows, lambda m: progress.print_message(str(m)), after_chunk, jobs)
