"""The options that `diff` and `check` share."""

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
    @click.option(
        "--numbers-only", is_flag=True, help="Overlook wording, for scans and retyped pages."
    )
    @functools.wraps(function)
    def with_options(
        *, last_digit: float, rel: float, exact: bool, numbers_only: bool, **others: Any
    ) -> int:
        try:
            options = Options(
                last_digit=last_digit, rel=rel, exact=exact, numbers_only=numbers_only
            )
        except ValueError as error:
            raise click.UsageError(str(error)) from None
        return function(options=options, **others)

    return with_options
