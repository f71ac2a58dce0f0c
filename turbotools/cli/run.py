"""`turbotools run`: run every deck below some paths."""

import os
from contextlib import closing

import click

from turbotools.batch.deck_search import Found, find_decks
from turbotools.batch.run import Ran, run_decks
from turbotools.cli import common
from turbotools.cli.progress import Progress, jobs_option, program_option
from turbotools.compare.report import counted
from turbotools.deck.errors import InputError
from turbotools.files.text import printable
from turbotools.runner import BAD_INPUT, Options

paths_argument = click.argument("paths", metavar="PATH...", nargs=-1, required=True)


@click.command("run", cls=common.Command, context_settings=common.HELP_OPTIONS)
@paths_argument
@click.option("-o", "--out", metavar="DIR", required=True, help="The top of the mirrored tree.")
@click.option("--force", is_flag=True, help="Replace files that differ, unless write-protected.")
@program_option
@common.format_option
@common.carriage_control_option
@common.corrected_option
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

    Decks are the .dat, .inp and .in files below each PATH. Their contents tell their program.

    \b
    Example:
      turbotools run decks --out printouts

    Exit status, the worst of the decks': 0 all ran; 1 a case failed; 2 a deck was not run.
    """
    if out in ("", "-") or (os.path.lexists(out) and not os.path.isdir(out)):
        raise click.UsageError(f"--out takes a directory, which '{printable(out)}' is not")
    decks = decks_below(paths)
    os.makedirs(out, exist_ok=True)
    options = Options(format_name, carriage_control, corrected)
    runs = run_decks(decks, out, options, program=program, force=force, jobs=jobs)
    failed, notes, with_messages = [], set(), 0
    with Progress(len(decks), "decks") as progress, closing(runs):
        for ran in runs:
            progress.print_result(_line(ran))
            for message in ran.messages:
                progress.print_message(message)
            if ran.status:
                failed.append((ran.status, ran.failure))
            elif ran.no_solutions:
                with_messages += 1
            notes.add(ran.note)
            progress.advance()
    for note in sorted(notes - {""}):
        progress.print_message(note)
    progress.print_result("\n".join(["", *(why for _, why in failed)]))
    progress.print_result(
        f"{counted(len(decks), 'deck')}: {len(decks) - len(failed)} ran"
        f" ({with_messages} with no-solution messages), {len(failed)} failed"
    )
    return max((status for status, _ in failed), default=0)


def decks_below(paths: tuple[str, ...]) -> list[Found]:
    """Return the decks below the paths. To find none is an error."""
    decks = find_decks(paths)
    if not decks:
        raise InputError(printable(f"no decks (.dat, .inp, .in) below {', '.join(paths)}"))
    return decks


def _line(ran: Ran) -> str:
    line = f"{'FAILED' if ran.status else 'ran':8}{ran.deck}"
    if ran.status != BAD_INPUT:
        line += f" -> {ran.output}"
    if ran.file_was:
        line += f" ({ran.file_was})"
    if ran.no_solutions:
        line += f" ({counted(ran.no_solutions, 'no-solution message')})"
    return printable(line)
