"""`turbotools check`: run decks, and compare each with the printout beside it."""

import os
from collections import Counter
from contextlib import closing, nullcontext

import click

from turbotools.batch.check import Checked, Pair, Settings, check_pairs, pair_up
from turbotools.batch.junit import holds_other_data, junit_xml
from turbotools.cli import common
from turbotools.cli.comparison_options import comparison_options
from turbotools.cli.diff import DIFFERENT, SAME, TROUBLE
from turbotools.cli.progress import Progress, jobs_option, program_option
from turbotools.cli.run import decks_below, paths_argument
from turbotools.compare import Options
from turbotools.compare.report import counted
from turbotools.files.atomic import same_file
from turbotools.files.text import printable


@click.command("check", cls=common.Command, context_settings=common.HELP_OPTIONS)
@paths_argument
@program_option
@common.corrected_option
@click.option("--junit", metavar="FILE", help="Also write the verdicts as JUnit XML.")
@click.option("--force", is_flag=True, help="Replace FILE even if it is not an earlier report.")
@jobs_option
@comparison_options
def command(
    paths: tuple[str, ...],
    program: str | None,
    corrected: bool,
    junit: str | None,
    force: bool,
    jobs: int | None,
    options: Options,
) -> int:
    """Run a tree of decks, and compare with the printouts beside them.

    A printout has the deck's stem, and ends in .out, .lst or .prt. With --corrected,
    STEM.corrected.out is preferred.

    \b
    Example:
      turbotools check archive --junit report.xml

    Exit status: 0 all are the same; 1 some differ; 2 trouble, or nothing to check.
    """
    pairs = pair_up(decks_below(paths), corrected)
    if junit is not None:
        _protect(junit, pairs, force)
    verdicts = []
    checks = check_pairs(pairs, Settings(options, program, corrected), jobs)
    with common.output_to(junit) if junit else nullcontext() as write_report:
        with Progress(len(pairs), "decks") as progress, closing(checks):
            for checked in checks:
                verdicts.append(checked if junit else checked._replace(details="", messages=()))
                progress.print_result(_line(checked))
                for message in checked.messages if checked.verdict != "same" else ():
                    progress.print_message(message)
                progress.advance()
        if write_report:
            write_report(junit_xml(verdicts))
    return _conclude(verdicts, progress)


def _protect(junit: str, pairs: list[Pair], force: bool) -> None:
    if junit in ("", "-"):
        raise click.UsageError("--junit takes the name of a file")
    if any(same_file(junit, path) for deck, printout in pairs for path in (deck.path, printout)):
        raise click.UsageError(f"{printable(junit)} is being checked; choose another name")
    if not force and holds_other_data(junit):
        raise click.UsageError(f"{printable(junit)} exists; choose another name, or add --force")


def _line(checked: Checked) -> str:
    deck, printout = checked.pair
    if checked.verdict == "trouble":
        text = checked.summary
        text = text if text.startswith(printable(f"{deck.path}:")) else f"{deck.path}: {text}"
    else:
        text = f"{deck.path} ({os.path.basename(printout)})" if printout else deck.path
        text += f": {checked.summary}" if checked.summary else ""
    verdict = checked.verdict.upper() if checked.summary else checked.verdict
    return printable(f"{verdict:13}{text}")


def _conclude(verdicts: list[Checked], progress: Progress) -> int:
    """Write the summary, and return the exit status."""
    for note in sorted({checked.note for checked in verdicts} - {""}):
        progress.print_message(note)
    tally = Counter(checked.verdict for checked in verdicts)
    unchecked = tally["no printout"]
    if unchecked == len(verdicts):
        progress.print_message(
            "nothing to check: no deck has a printout (.out, .lst, .prt) beside it"
        )
        return TROUBLE
    text = f"{len(verdicts) - unchecked} checked: {tally['same']} same"
    text += f", {tally['different']} different" if tally["different"] else ""
    text += f", {tally['trouble']} in trouble" if tally["trouble"] else ""
    text += f"; {counted(unchecked, 'deck')} with no printout" if unchecked else ""
    progress.print_result("\n" + text)
    return TROUBLE if tally["trouble"] else DIFFERENT if tally["different"] else SAME
