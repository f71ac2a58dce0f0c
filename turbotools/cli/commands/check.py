"""`turbotools check`: run decks, and compare each with its printouts on file."""

import os
from contextlib import closing

import click

from turbotools.batch.audit import TROUBLE, UNPAIRED, Audit, PairResult
from turbotools.batch.check import check_pairs
from turbotools.batch.file_kinds import PRINTOUT_ENDINGS, count_by_ending, passed_over_line
from turbotools.batch.find import files_with_decks
from turbotools.batch.messages import RECOVER_HINT
from turbotools.batch.pair_decks import PrintoutSearch, pair_up
from turbotools.batch.reports.json import audit_fields
from turbotools.cli.audit_options import Reports, audit_options, command_line, print_json
from turbotools.cli.console import Command, print_message, print_result
from turbotools.cli.options import (
    HELP_OPTIONS,
    corrected_option,
    jobs_option,
    paths_argument,
    program_option,
)
from turbotools.cli.paths import INPUT_DIRECTORY
from turbotools.cli.progress import Progress
from turbotools.compare import Options, report
from turbotools.files.text import printable

_OUTCOME_COLUMNS = 13


@click.command("check", cls=Command, context_settings=HELP_OPTIONS)
@paths_argument
@click.option(
    "--archive",
    metavar="DIR",
    type=INPUT_DIRECTORY,
    help="Find the printouts in DIR, whose folders mirror those of the decks. Printouts beside the"
    " decks are then passed over.",
)
@click.option(
    "--require-all", is_flag=True, help="Fail if a deck has no printout, or a printout has no deck."
)
@program_option
@corrected_option
@jobs_option
@audit_options
def command(
    paths: tuple[str, ...],
    archive: str | None,
    require_all: bool,
    program: str | None,
    corrected: bool,
    jobs: int | None,
    options: Options,
    reports: Reports,
) -> int:
    """Run a tree of decks, and compare each with its archived printouts.

    A deck is compared with every printout that has its name apart from the ending.
    A printout ends in .out, .lst, .prt, .lis, .list or .lpt, perhaps with .gz or ;1 after it.
    A .txt or .pdf counts if its text is a printout. With --corrected, STEM.corrected.out is
    preferred.

    \b
    Examples:
      turbotools check cases --junit report.xml
      turbotools check decks --archive printouts --require-all --report audit.html

    Exit status: 0 all are the same; 1 some differ; 2 a file could not be read or run, or no number
    was compared.
    """
    search = PrintoutSearch(archive, program, corrected)
    pairs, passed_over = pair_up(files_with_decks(paths, leave_out=archive), search, jobs)
    settings = reports.settings(options)
    checks = check_pairs(pairs, settings, search, jobs)
    inputs = [path for pair in pairs for path in (pair.deck, pair.printout)]
    results: list[PairResult] = []
    endings = count_by_ending(passed_over)
    audit = Audit(
        "check", command_line(), options, results, endings, require_all, settings.last_digit_given
    )
    with reports.opened(inputs) as write_reports:
        with Progress(len(pairs), "decks") as progress, closing(checks):
            for result in checks:
                results.append(result)
                if not reports.as_json:
                    progress.print_result(_lines(result, audit, bool(archive)))
                for message in result.messages if result.outcome != "same" else ():
                    progress.print_message(message)
                progress.advance()
        write_reports(audit)
    _conclude(audit, reports, archive)
    return audit.status


def _lines(result: PairResult, audit: Audit, in_archive: bool) -> str:
    """Return a verdict, in capitals if it fails. `--full` adds all that it was drawn from."""
    deck, comparison = result.source, result.comparison
    if result.outcome in UNPAIRED:
        text = deck or result.printout
    elif result.outcome == "trouble" or comparison is None:
        text = result.verdict if result.trouble_names_source else f"{deck}: {result.verdict}"
    else:
        name = result.printout if in_archive else os.path.basename(result.printout)
        verdict = comparison.counts if comparison.same else comparison.verdict
        text = f"{deck} ({name}): {result.marked(verdict)}"
    outcome = result.outcome.upper() if audit.fails(result) else result.outcome
    line = printable(f"{outcome:{_OUTCOME_COLUMNS}}{text}")
    lines = [line if result.trouble else report.in_lines(line, _OUTCOME_COLUMNS)]
    if audit.options.full and comparison is not None:
        listed = "\n".join([*comparison.entries(), *comparison.allowed_lines()])
        lines += [" " * _OUTCOME_COLUMNS + line for line in listed.splitlines()]
    return "\n".join(lines)


def _conclude(audit: Audit, reports: Reports, archive: str | None) -> None:
    for note in sorted({result.note for result in audit.results} - {""}):
        print_message(note)
    if audit.status == TROUBLE and not audit.tally["trouble"]:
        where = f"in {archive}" if archive else "beside it; --archive DIR names a separate tree"
        endings = ", ".join(PRINTOUT_ENDINGS)
        print_message(f"nothing to check: no deck has a printout ({endings}) {where}")
    if reports.as_json:
        print_json(audit_fields(audit))
        return
    print_result("")
    if audit.passed_over:
        print_result(passed_over_line(audit.passed_over))
    if audit.tally["no deck"]:
        print_result(RECOVER_HINT)
    if audit.grades and not audit.options.full:
        print_result("--full lists every difference, and --report FILE.html shows them")
    print_result(report.in_lines(audit.verdict))
