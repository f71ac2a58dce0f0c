"""`turbotools recover`: rebuild a lost deck from its printout, and prove it."""

import sys

import click

from turbotools.batch.audit import DIFFERENT, SAME
from turbotools.cli.console import Command, print_message, print_result, write_output
from turbotools.cli.files import check_new_deck, write_new_deck
from turbotools.cli.options import HELP_OPTIONS
from turbotools.cli.paths import FILE, INPUT
from turbotools.cli.progress import Progress
from turbotools.compare.page.load import PrintoutError, read_printout, read_stream
from turbotools.compare.report import in_lines
from turbotools.files.atomic import same_file
from turbotools.files.text import printable
from turbotools.recovery import NotRecoverable, recover

_STEPS = 1000
_LISTED_DIFFERENCES = 20


@click.command("recover", cls=Command, context_settings=HELP_OPTIONS)
@click.argument("printout", type=INPUT)
@click.option(
    "--out",
    type=FILE,
    metavar="NEW.dat",
    help="Write the deck to NEW.dat in place of standard output.",
)
@click.option("--force", is_flag=True, help="Replace NEW.dat if it exists.")
@click.option(
    "--scanned",
    is_flag=True,
    help="Allow for a printout that was read by optical character recognition (OCR).",
)
def command(printout: str, out: str | None, force: bool, scanned: bool) -> int:
    """Rebuild a lost deck from its printout, and prove it.

    It reads the inputs that a turban, td2, rtod or tipfan printout echoes, runs the new deck, and
    compares as `check --lenient` does. Each value that was fitted, inferred or guessed is marked.

    \b
    Examples:
      turbotools recover HPT.LST --out hpt.dat
      turbotools recover page.txt --scanned > page.dat

    Exit status: 0 the deck reproduces the printout; 1 it does not, and is marked as unproved; 2 the
    printout does not hold what a deck needs.
    """
    if out is not None:
        if same_file(out, 0 if printout == "-" else printout):
            raise click.UsageError(f"{printable(out)} is the printout itself; choose another name")
        check_new_deck("--out", out, printout, force)
    name = "<stdin>" if printout == "-" else printout
    try:
        stored = read_stream(sys.stdin.buffer) if printout == "-" else read_printout(printout)
    except PrintoutError as error:
        raise NotRecoverable(str(error)) from None
    with Progress(_STEPS, "steps at most") as bar:
        found = recover(
            stored,
            scanned=scanned,
            name=name,
            progress=lambda done: bar.advance(int(_STEPS * done) - bar.done),
        )
    lines = found.comparison.entries()
    if len(lines) > _LISTED_DIFFERENCES + 1:
        lines[_LISTED_DIFFERENCES:] = ["`turbotools check --lenient --full` lists the others."]
    lines += [in_lines(printable(note), 4) for note in found.notes]
    if out is None:
        write_output(found.deck)
        print_message("\n".join(lines))
    else:
        write_new_deck(out, found.deck.encode(), force)
        print_result("\n".join([*lines, f"Wrote {printable(out)}."]))
    return SAME if found.proved else DIFFERENT
