"""`turbotools diff`: compare two printouts, or two trees of them."""

import os
import sys

import click

from turbotools.batch.audit import Audit, PairResult
from turbotools.batch.diff import FilePair, OnDifference, diff_files, diff_trees, pair_files
from turbotools.batch.file_kinds import passed_over_line
from turbotools.batch.reports.json import audit_fields, pair_fields
from turbotools.cli.audit_options import Reports, audit_options, command_line, print_json
from turbotools.cli.console import Command, print_message, print_result, shows_colour
from turbotools.cli.options import HELP_OPTIONS
from turbotools.cli.paths import INPUT
from turbotools.compare import Difference, Options, report
from turbotools.compare.page.load import read_printout, read_stream
from turbotools.files.text import printable


@click.command("diff", cls=Command, context_settings=HELP_OPTIONS)
@click.argument("archived", type=INPUT)
@click.argument("new", type=INPUT)
@audit_options
def command(archived: str, new: str, options: Options, reports: Reports) -> int:
    """Compare two printouts, or two directories of them, number by number.

    Carriage control, spacing, line ends and encoding are overlooked. Integers must be equal.
    Either file may be `-`, for standard input.

    \b
    Examples:
      turban deck.dat | turbotools diff deck.lst -
      turbotools diff --rel 0.001 archive printouts --report audit.html

    Exit status: 0 they are the same; 1 they differ; 2 a file could not be read, or no number was
    compared.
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
        pair, settings = FilePair(archived, new), reports.settings(options)
        result = diff_files(pair, settings, _listing(reports), _read_named)
        audit = Audit("diff", command_line(), options, [result], {}, require_all=True)
        write_reports(audit)
    if result.trouble:
        print_message(result.trouble)
    if reports.as_json:
        print_json(pair_fields(result))
    elif result.comparison is not None:
        _list_allowed(result, options)
        print_result(report.in_lines(result.comparison.verdict))
    return audit


def _diff_trees(archived: str, new: str, options: Options, reports: Reports) -> Audit:
    earlier = [file.path for file in reports.files if not file.holds_other_data]
    pairing = pair_files(archived, new, earlier)

    def listing_for(pair: FilePair) -> OnDifference:
        return _listing(reports, printable(f"{pair.archived} -> {pair.new}"))

    def show(result: PairResult) -> None:
        if result.trouble:
            print_message(result.trouble)
        elif not reports.as_json:
            _list_allowed(result, options)
            print_result(_line(result, archived if result.printout else new))

    inputs = [path for pair in pairing.pairs for path in (pair.archived, pair.new)]
    with reports.opened(inputs) as write_reports:
        results, passed_over = diff_trees(pairing, reports.settings(options), listing_for, show)
        audit = Audit("diff", command_line(), options, results, passed_over, require_all=True)
        write_reports(audit)
    if not results:
        print_message(printable(f"{archived} and {new} hold no printouts to compare"))
    if reports.as_json:
        print_json(audit_fields(audit))
    else:
        if passed_over:
            print_result(passed_over_line(passed_over))
        print_result(report.in_lines(audit.verdict))
    return audit


def _line(result: PairResult, root: str) -> str:
    """Return the last line about a pair. `root` is the tree of a file on one side only."""
    if result.comparison is None:
        path = result.printout or result.source
        return printable(f"only in {root}: {os.path.relpath(path, root)}")
    if result.outcome == "same":
        return report.in_lines(printable(f"{result.printout} -> {result.source}: {result.verdict}"))
    return report.in_lines(result.verdict) + "\n"


def _list_allowed(result: PairResult, options: Options) -> None:
    if options.full and result.comparison is not None:
        for line in result.comparison.allowed_lines():
            print_result(line)


def _read_named(path: str) -> bytes:
    return read_stream(sys.stdin.buffer) if path == "-" else read_printout(path)


def _listing(reports: Reports, heading: str = "") -> OnDifference:
    """Return what writes each difference as it is found, under the heading if there is one."""
    listing = report.Listing(colour=shows_colour())
    unwritten = [heading] if heading else []

    def write(difference: Difference) -> None:
        if unwritten:
            print_result(unwritten.pop())
        print_result(listing.entry(difference))

    return None if reports.as_json else write
