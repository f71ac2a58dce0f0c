"""`turbotools run`: run every deck below some paths."""

import os
from collections.abc import Mapping
from contextlib import closing

import click

from turbotools.batch.file_kinds import count_by_ending, counts_in_words
from turbotools.batch.find import Found, find_files, without_a_deck
from turbotools.batch.run import Ran, run_decks
from turbotools.cli.console import Command, print_result
from turbotools.cli.options import (
    HELP_OPTIONS,
    carriage_control_option,
    corrected_option,
    format_option,
    jobs_option,
    program_option,
)
from turbotools.cli.paths import DIRECTORY, FILE, expand_inputs
from turbotools.cli.progress import Progress
from turbotools.deck.errors import InputError
from turbotools.files.text import counted, printable
from turbotools.files.tree import whole_path
from turbotools.runner import BAD_INPUT, RunOptions

paths_argument = click.argument(
    "paths", type=FILE, callback=expand_inputs, metavar="PATH...", nargs=-1, required=True
)


@click.command("run", cls=Command, context_settings=HELP_OPTIONS)
@paths_argument
@click.option(
    "-o",
    "--out",
    type=DIRECTORY,
    metavar="DIR",
    required=True,
    help="The top of the mirrored tree.",
)
@click.option("--force", is_flag=True, help="Replace files that differ, unless write-protected.")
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

    Decks are the .dat, .inp and .in files below each PATH. Their contents tell their program.

    \b
    Example:
      turbotools run decks --out printouts

    Exit status, the worst of the decks': 0 all ran; 1 a case failed; 2 a deck was not run.
    """
    if out in ("", "-") or (os.path.lexists(out) and not os.path.isdir(out)):
        raise click.UsageError(f"--out takes a directory, which '{printable(out)}' is not")
    files = files_below(paths)
    decks = [file for file in files if file.kind == "deck"]
    os.makedirs(out, exist_ok=True)
    options = RunOptions(format_name, carriage_control, corrected)
    runs = run_decks(decks, out, options, program=program, force=force, jobs=jobs)
    failed, notes, outputs, with_messages = [], set(), [], 0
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
            outputs.append(ran.output)
            progress.advance()
    for note in sorted(notes - {""}):
        progress.print_message(note)
    progress.print_result("\n".join(["", *(why for _, why in failed)]))
    _account_for_the_rest(files, outputs)
    progress.print_result(
        f"{counted(len(decks), 'deck')}: {len(decks) - len(failed)} ran"
        f" ({with_messages} with no-solution messages), {len(failed)} failed"
    )
    return max((status for status, _ in failed), default=0)


def files_below(paths: tuple[str, ...], leave_out: str | None = None) -> list[Found]:
    """Return the files below the paths. To find no deck among them is an error."""
    files = find_files(paths, leave_out)
    if not any(file.kind == "deck" for file in files):
        text = f"no decks (.dat, .inp, .in) below {', '.join(paths)}"
        if printouts := [file.path for file in files if file.kind == "printout"]:
            text += f"; {printouts[0]} is a printout"
        if files:
            text += f"; passed over: {counts_in_words(count_by_ending(f.path for f in files))}"
        raise InputError(printable(text))
    return files


def print_passed_over(counts: Mapping[str, int]) -> None:
    """Write how many files of each ending were not used, if there are any."""
    if counts:
        print_result(printable(f"passed over: {counts_in_words(counts)}"))


def _account_for_the_rest(files: list[Found], outputs: list[str]) -> None:
    """Name each printout that has no deck, unless this run made it. Count the other files."""
    alone = [file.path for file in without_a_deck(files)]
    ours = {whole_path(path) for path in outputs} if alone else set()
    named = {path: None for path in alone if whole_path(path) not in ours}
    for path in named:
        print_result(printable(f"printout with no deck: {path}"))
    others = (file.path for file in files if file.kind != "deck" and file.path not in named)
    print_passed_over(count_by_ending(others))


def _line(ran: Ran) -> str:
    line = f"{'FAILED' if ran.status else 'ran':8}{ran.deck}"
    if ran.status != BAD_INPUT:
        line += f" -> {ran.output}"
    if ran.file_was:
        line += f" ({ran.file_was})"
    if ran.no_solutions:
        line += f" ({counted(ran.no_solutions, 'no-solution message')})"
    return printable(line)
