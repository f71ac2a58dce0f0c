"""`turbotools run`: run every deck below some paths."""

import os
from contextlib import closing

import click

from turbotools.batch.file_kinds import passed_over_line
from turbotools.batch.find import files_with_decks
from turbotools.batch.run import DeckRun, run_decks, unused_files
from turbotools.cli.console import Command, print_result
from turbotools.cli.options import (
    HELP_OPTIONS,
    carriage_control_option,
    corrected_option,
    format_option,
    jobs_option,
    paths_argument,
    program_option,
)
from turbotools.cli.paths import DIRECTORY
from turbotools.cli.progress import Progress
from turbotools.files.text import counted, printable
from turbotools.runner import BAD_INPUT, RunOptions


@click.command("run", cls=Command, context_settings=HELP_OPTIONS)
@paths_argument
@click.option(
    "-o",
    "--out",
    type=DIRECTORY,
    metavar="DIR",
    required=True,
    help="Write the printouts into DIR, in folders that mirror those of the decks.",
)
@click.option(
    "--force",
    is_flag=True,
    help="Replace existing printouts that differ, unless they are write-protected.",
)
@program_option
@format_option
@carriage_control_option
@corrected_option
@jobs_option
def command(
    paths: tuple[str, ...],
    out: str,
    force: bool,
    program: str | None,
    format_name: str,
    carriage_control: bool,
    corrected: bool,
    jobs: int | None,
) -> int:
    """Run a tree of decks into a mirrored tree of printouts.

    Decks are the .dat, .inp and .in files below each PATH. The contents of each deck decide which
    program reads it.

    \b
    Example:
      turbotools run decks --out printouts

    Exit status: 0 all the decks ran; 1 a case failed; 2 a deck was not run.
    """
    if out in ("", "-") or (os.path.lexists(out) and not os.path.isdir(out)):
        raise click.UsageError(f"--out takes a directory, which '{printable(out)}' is not")
    files = files_with_decks(paths)
    decks = [file for file in files if file.kind == "deck"]
    os.makedirs(out, exist_ok=True)
    options = RunOptions(format_name, carriage_control, corrected)
    running = run_decks(decks, out, options, program=program, force=force, jobs=jobs)
    runs = []
    with Progress(len(decks), "decks") as progress, closing(running):
        for run in running:
            runs.append(run._replace(messages=()))
            progress.print_result(_line(run))
            for message in run.messages:
                progress.print_message(message)
            progress.advance()
    for note in sorted({run.note for run in runs} - {""}):
        progress.print_message(note)
    failures = [run.failure for run in runs if run.status]
    progress.print_result("\n".join(["", *failures]))
    with_no_deck, passed_over = unused_files(files, runs)
    for path in with_no_deck:
        print_result(printable(f"printout with no deck: {path}"))
    if passed_over:
        print_result(passed_over_line(passed_over))
    with_messages = sum(1 for run in runs if run.no_solutions and not run.status)
    progress.print_result(
        f"{counted(len(decks), 'deck')}: {len(decks) - len(failures)} ran"
        f" ({with_messages} with no-solution messages), {len(failures)} failed"
    )
    return max(run.status for run in runs)


def _line(run: DeckRun) -> str:
    line = f"{'FAILED' if run.status else 'ran':8}{run.deck}"
    if run.status != BAD_INPUT:
        line += f" -> {run.output}"
    if run.file_was:
        line += f" ({run.file_was})"
    if run.no_solutions:
        line += f" ({counted(run.no_solutions, 'no-solution message')})"
    return printable(line)
