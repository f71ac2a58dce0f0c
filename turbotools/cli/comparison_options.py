"""The options that `diff` and `check` share."""

import dataclasses
import functools
from collections.abc import Callable
from typing import Any

import click

from turbotools.compare import Options


def comparison_options(function: Callable[..., int]) -> Callable[..., int]:
    """Give a command the options of a comparison, which it receives as one argument, `options`."""

    @click.option(
        "--last-digit",
        type=float,
        default=1,
        metavar="N",
        help="Allow N units in the last printed digit (default 1).",
    )
    @click.option(
        "--rel",
        type=float,
        default=0,
        metavar="X",
        help="Also allow the fraction X of the archived value: 0.001 is 0.1%.",
    )
    @click.option("--exact", is_flag=True, help="Compare characters, and overlook nothing.")
    @click.option("--numbers-only", is_flag=True, help="Overlook wording and where lines break.")
    @click.option(
        "--lenient",
        is_flag=True,
        help="Accept round-off and known gaps, rejoin wrapped lines, and set aside job banners "
        "and page headers.",
    )
    @click.option(
        "--scanned",
        is_flag=True,
        help="As --lenient, for an archive that was read by OCR. Misread values still differ.",
    )
    @click.option("--excerpt", is_flag=True, help="One printout holds only part of the other.")
    @click.option(
        "--ignore",
        multiple=True,
        metavar="REGEX",
        help="Set aside the lines that match. May be repeated.",
    )
    @click.option("--full", is_flag=True, help="List every difference and every line of a block.")
    @functools.wraps(function)
    def with_options(**arguments: Any) -> int:
        given = {field.name: arguments.pop(field.name) for field in dataclasses.fields(Options)}
        try:
            options = Options(**given)
        except ValueError as error:
            raise click.UsageError(str(error)) from None
        return function(options=options, **arguments)

    return with_options
