"""`turbotools diff`: compare two printouts, or two trees of them."""

import os
import sys
from collections import Counter
from collections.abc import Iterator
from pathlib import PurePath

import click

from turbotools.cli import common
from turbotools.cli.comparison_options import comparison_options
from turbotools.compare import Comparison, Difference, Options, PrintoutError, differences, report
from turbotools.compare.directories import FilePair, pair_files
from turbotools.compare.reading import read_printout, read_stream
from turbotools.files.text import printable

SAME, DIFFERENT, TROUBLE = 0, 1, 2


@click.command("diff", cls=common.Command, context_settings=common.HELP_OPTIONS)
@click.argument("archived")
@click.argument("new")
@comparison_options
def command(archived: str, new: str, options: Options) -> int:
    """Compare two printouts, or two directories of them, number by number.

    Carriage control, spacing, line ends and encoding are overlooked. Integers must be equal.
    Either file may be `-`, for standard input. The exit status is 0 if they are the same, 1 if they
    differ and 2 for trouble.

    \b
    Examples:
      turban deck.dat | turbotools diff deck.lst -
      turbotools diff --rel 0.001 archive printouts
    """
    if archived == new == "-":
        raise click.UsageError("only one printout can come from standard input")
    for path in {archived, new} - {"-"}:
        os.stat(path)
    if os.path.isdir(archived) != os.path.isdir(new):
        raise click.UsageError("give two files or two directories")
    if os.path.isdir(archived):
        return _diff_trees(archived, new, options)
    try:
        result = _diff_files(archived, new, options)
    except PrintoutError as error:
        common.print_message(str(error))
        return TROUBLE
    common.print_result(result.summary, flush=True)
    return SAME if result.same else DIFFERENT


def _diff_files(archived: str, new: str, options: Options, heading: str = "") -> Comparison:
    """Write each difference as it is found, under the heading if there is one."""
    colour = common.shows_colour()

    def written(found: Iterator[Difference]) -> Iterator[Difference]:
        for count, difference in enumerate(found):
            if heading and not count:
                common.print_result(heading)
            common.print_result(report.entry(difference, colour=colour))
            yield difference

    old, now = (
        read_stream(sys.stdin.buffer) if path == "-" else read_printout(path)
        for path in (archived, new)
    )
    return Comparison.of(written(differences(old, now, options, names=(archived, new))))


def _diff_trees(archived: str, new: str, options: Options) -> int:
    tally: Counter[str] = Counter()
    worst: list[tuple[Difference, PurePath | None]] = []

    def complain(error: OSError | PrintoutError) -> None:
        tally["unreadable"] += 1
        text = f"{error.filename}: {error.strerror}" if isinstance(error, OSError) else str(error)
        common.print_message(printable(text))

    for pair in pair_files(archived, new, complain):
        try:
            outcome, difference = _diff_pair(archived, new, pair, options)
        except (OSError, PrintoutError) as error:
            complain(error)
            continue
        tally[outcome] += 1
        worst += [(difference, pair.archived)] if difference else []
    if not tally:
        common.print_message(printable(f"{archived} and {new} hold no printouts to compare"))
        return TROUBLE
    outcomes = ("same", "different", "on one side only", "unreadable")
    text = ", ".join(f"{tally[outcome]} {outcome}" for outcome in outcomes if tally[outcome])
    if worst:
        difference, name = max(worst, key=lambda each: each[0].gravity)
        text += f"; worst: {printable(str(name))}: {report.headline(difference)}"
    common.print_result(f"{report.counted(tally.total(), 'file')}: {text}", flush=True)
    if tally["unreadable"]:
        return TROUBLE
    return SAME if tally["same"] == tally.total() else DIFFERENT


def _diff_pair(
    archived: str, new: str, pair: FilePair, options: Options
) -> tuple[str, Difference | None]:
    """Report on one pair of a tree, and return its outcome and its worst difference."""
    if pair.archived is None or pair.new is None:
        root = archived if pair.archived else new
        common.print_result(printable(f"only in {root}: {pair.archived or pair.new}"))
        return "on one side only", None
    paths = os.path.join(archived, pair.archived), os.path.join(new, pair.new)
    for path in paths:
        if not os.path.isfile(path):  # reading a pipe would wait for ever
            raise PrintoutError(f"{path}: not a regular file")
    result = _diff_files(*paths, options, heading=printable(" -> ".join(paths)))
    if not result.same:
        common.print_result(result.summary + "\n")
    return "same" if result.same else "different", result.worst
