"""The options that several commands share."""

import os
from collections.abc import Callable
from typing import Any

import click

from turbotools import __version__
from turbotools.catalog import PROGRAMS
from turbotools.cli.paths import FILE, INPUT, expand_inputs
from turbotools.export import FORMATS

_PLOT_ENDINGS = (".png", ".svg", ".pdf")


def _plot_file(_context: click.Context, _option: click.Parameter, path: str | None) -> str | None:
    if path is not None and os.path.splitext(path)[1].lower() not in _PLOT_ENDINGS:
        raise click.BadParameter("the name must end in .png, .svg or .pdf")
    return path


def picture_option(name: str, meaning: str) -> Callable[[Any], Any]:
    """Return an option that names the file of a plot."""
    text = f"{meaning}. FILE ends in .png, .svg or .pdf."
    return click.option(f"--{name}", type=FILE, metavar="FILE", callback=_plot_file, help=text)


HELP_OPTIONS = {"help_option_names": ["-h", "--help"]}
version_option = click.version_option(__version__, message="%(prog)s (turbotools) %(version)s")
deck_argument = click.argument("deck", type=INPUT)
paths_argument = click.argument(
    "paths", type=FILE, callback=expand_inputs, metavar="PATH...", nargs=-1, required=True
)
output_option = click.option(
    "-o",
    "--output",
    type=FILE,
    metavar="FILE",
    help="Write to FILE in place of standard output. An existing FILE is replaced.",
)
format_option = click.option(
    "--format",
    "format_name",
    type=click.Choice(list(FORMATS), case_sensitive=False),
    default="text",
    help="Write the printout (text, the default), or the results at full precision.",
)
table_option = click.option(
    "--table", metavar="NAME", help="With --format csv, write this one of the tables named below."
)
carriage_control_option = click.option(
    "--carriage-control",
    is_flag=True,
    help="Keep FORTRAN carriage control in column 1. By default it is obeyed: 1 becomes a form"
    " feed, and 0 a blank line.",
)
corrected_option = click.option(
    "--corrected",
    is_flag=True,
    help="For tipfan: follow the report's equations where its FORTRAN listing has bugs.",
)
set_option = click.option(
    "--set",
    "settings",
    multiple=True,
    metavar="NAME=VALUE",
    help="Give an input this value in every case, in the deck's units. May be repeated.",
)
plot_option = picture_option("plot", "Also draw the results")
jobs_option = click.option(
    "-j",
    "--jobs",
    type=click.IntRange(min=1),
    metavar="N",
    help="Use at most N processes (default: one for each core).",
)
program_option = click.option(
    "--program",
    type=click.Choice(list(PROGRAMS), case_sensitive=False),
    help="Use this program. By default, the contents of a deck decide which program reads it.",
)
