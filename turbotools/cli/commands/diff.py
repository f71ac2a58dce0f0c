"""`turbotools diff`: compare two printouts, or two trees of them."""

import os
import sys
from collections.abc import Callable
from time import perf_counter

import click

from turbotools.batch.audit import Audit, Checked, judged, sha256, with_digests, with_view
from turbotools.batch.file_kinds import count_by_ending
from turbotools.batch.messages import message_about, reason
from turbotools.batch.pair_trees import FilePair, pair_files
from turbotools.batch.printout_files import read_regular_file
from turbotools.batch.reports.json import audit_fields, pair_fields
from turbotools.cli.audit_options import Reports, audit_options, command_line, kept_for, print_json
from turbotools.cli.commands.run import print_passed_over
from turbotools.cli.console import Command, print_message, print_result, shows_colour
from turbotools.cli.options import HELP_OPTIONS
from turbotools.cli.paths import INPUT
from turbotools.compare import Difference, Options, PrintoutError, compare, report
from turbotools.compare.page.load import read_printout, read_stream
from turbotools.files.text import printable


@click.command("diff", cls=Command, context_settings=HELP_OPTIONS)
@click.argument("archived", type=INPUT)
@click.argument("new", type=INPUT)
@audit_options
def command(archived: str, new: str, options: Options, reports: Reports) -> int:
    """Compare two printouts, or two directories of them, number by number.

    Carriage control, spacing, line ends and encoding are overlooked. Integers must be equal.
    Either file may be `-`, for standard input. The exit status is 0 if they are the same, 1 if they
    differ and 2 for trouble.

    \b
    Examples:
      turban deck.dat | turbotools diff deck.lst -
      turbotools diff --rel 0.001 archive printouts --report audit.html
    """
    if archived == new == "-":
        raise click.UsageError("only one printout can come from standard input")
    for path in {archived, new} - {"-"}:
        os.stat(path)
    if os.path.isdir(archived) != os.path.isdir(new):
        raise click.UsageError("give two files or two directories")
    diff = _diff_trees if os.path.isdir(archived) else _diff_files
    return diff(archived, new, options, reports).status


def _diff_files(archived: str, new: str, options: Options, reports: Reports) -> Audit:
    with reports.opened([archived, new]) as write_reports:
        checked = _compared(FilePair(archived, new), _read_named, options, reports)
        audit = Audit("diff", command_line(), options, [checked], {}, require_all=True)
        write_reports(audit)
    if checked.trouble:
        print_message(checked.trouble)
    if reports.as_json:
        print_json(pair_fields(checked))
    elif checked.comparison:
        print_result(checked.comparison.verdict)
    return audit


def _diff_trees(archived: str, new: str, options: Options, reports: Reports) -> Audit:
    earlier = [file.path for file in reports.files if not file.holds_other_data]
    pairs, passed_over, unreadable = pair_files(archived, new, earlier)
    inputs = [path for pair in pairs for path in (pair.archived, pair.new)]
    verdicts = [
        Checked("", f.path, "trouble", message_about(f.path, f.trouble)) for f in unreadable
    ]
    with reports.opened(inputs) as write_reports:
        for checked in verdicts:
            print_message(checked.trouble)
        for pair in pairs:
            if pair.archived and pair.new:
                heading = printable(f"{pair.archived} -> {pair.new}")
                checked = _compared(pair, read_regular_file, options, reports, heading)
            else:
                checked = Checked(pair.new, pair.archived, "one side only")
            if checked.trouble and checked.comparison and not pair.is_printout:
                passed_over += [pair.archived, pair.new]  # the same words, and no numbers
                continue
            verdicts.append(with_digests(checked) if reports.has_html else checked)
            if checked.trouble:
                print_message(checked.trouble)
            elif not reports.as_json:
                print_result(_line(checked, archived if pair.archived else new))
        counts = count_by_ending(passed_over)
        audit = Audit("diff", command_line(), options, verdicts, counts, require_all=True)
        write_reports(audit)
    if not verdicts:
        print_message(printable(f"{archived} and {new} hold no printouts to compare"))
    if reports.as_json:
        print_json(audit_fields(audit))
    else:
        print_passed_over(audit.passed_over)
        print_result(audit.summary)
    return audit


def _line(checked: Checked, root: str) -> str:
    """Return the last line about a pair. `root` is the tree of a file on one side only."""
    if checked.comparison is None:
        path = checked.printout or checked.source
        return printable(f"only in {root}: {os.path.relpath(path, root)}")
    if checked.verdict == "same":
        return printable(f"{checked.printout} -> {checked.source}: {checked.summary}")
    return checked.summary + "\n"


def _read_named(path: str) -> bytes:
    return read_stream(sys.stdin.buffer) if path == "-" else read_printout(path)


def _compared(
    pair: FilePair,
    read: Callable[[str], bytes],
    options: Options,
    reports: Reports,
    heading: str = "",
) -> Checked:
    """Write each difference as it is found, under the heading if there is one."""
    listing, start = report.Listing(colour=shows_colour()), perf_counter()
    unwritten = [heading] if heading else []

    def write(difference: Difference) -> None:
        if unwritten:
            print_result(unwritten.pop())
        print_result(listing.entry(difference))

    names, kept = (pair.archived, pair.new), kept_for(reports, options)
    try:
        old, now = read(pair.archived), read(pair.new)
        result = compare(
            old, now, kept, names=names, on_difference=None if reports.as_json else write
        )
    except PrintoutError as error:
        checked = Checked(pair.new, pair.archived, "trouble", str(error))
    except OSError as error:
        if error.filename is None:  # it is standard output that failed
            raise
        checked = Checked(
            pair.new, pair.archived, "trouble", message_about(error.filename, reason(error))
        )
    else:
        checked = judged(pair.new, pair.archived, result, kept)
        if reports.has_html:
            checked = with_view(checked, old, now, options)._replace(source_sha256=sha256(now))
    checked = checked._replace(seconds=perf_counter() - start)
    return with_digests(checked) if reports.has_html else checked
