"""`turbotools match`: fit an RTOD deck's two losses to one known operating point."""

import math
from collections.abc import Iterator

import click

from turbotools import rtod
from turbotools.cli import common
from turbotools.deck.cards import Deck
from turbotools.files.atomic import atomic_file
from turbotools.files.text import printable
from turbotools.rtod.case import UNITS
from turbotools.runner import CASE_FAILED, Options, read_cases
from turbotools.solver.errors import SolverError
from turbotools.studies.match import Match, Target, losses, match, matched_deck

_NAMES = {
    "pressure_ratio_ts": ("Total-to-static pressure ratio", ""),
    "mass_flow": ("Flow", "mass_flow"),
    "efficiency_tt": ("Total efficiency", ""),
    "specific_work": ("Work", "work"),
}


def _finite(_context: click.Context, _option: click.Parameter, value: float | None) -> float | None:
    if value is not None and not math.isfinite(value):
        raise click.BadParameter("it must be a finite number")
    return value


@click.command("match", cls=common.Command, context_settings=common.HELP_OPTIONS)
@click.argument("deck")
@click.option(
    "--pressure-ratio",
    type=click.FloatRange(min=1, min_open=True),
    callback=_finite,
    required=True,
    metavar="X",
    help="Inlet total over exit static pressure.",
)
@click.option(
    "--flow",
    type=click.FloatRange(min=0, min_open=True),
    callback=_finite,
    required=True,
    metavar="W",
    help="Actual mass flow: lb/s or kg/s, as the deck.",
)
@click.option(
    "--efficiency",
    type=click.FloatRange(min=0, max=1, min_open=True),
    callback=_finite,
    metavar="E",
    help="Total-to-total efficiency, as a fraction.",
)
@click.option(
    "--work",
    type=click.FloatRange(min=0, min_open=True),
    callback=_finite,
    metavar="H",
    help="Actual work in place of the efficiency: Btu/lb or J/kg.",
)
@click.option(
    "--case",
    "number",
    type=click.IntRange(min=1),
    metavar="N",
    help="The case to match, if the deck has several.",
)
@click.option("--out", metavar="NEW.dat", help="Write the deck with the new losses.")
@click.option("--force", is_flag=True, help="Replace NEW.dat if it exists.")
def command(
    deck: str,
    pressure_ratio: float,
    flow: float,
    efficiency: float | None,
    work: float | None,
    number: int | None,
    out: str | None,
    force: bool,
) -> int:
    """Find the losses with which an rtod deck gives a known point.

    Solves for the stator loss (PR10 or EBR3D) and the rotor loss (XKR) at the deck's speed.

    \b
    Example:
      turbotools match deck.dat --pressure-ratio 1.5575 --flow 0.6305 \\
          --efficiency 0.885 --out matched.dat

    Exit status: 0 matched; 1 no losses give the point; 2 bad deck or usage.
    """
    if (efficiency is None) == (work is None):
        raise click.UsageError("give --efficiency or --work, and not both")
    if out is not None:
        common.check_new_deck("--out", out, deck, force)
    data, source = common.read_deck_file(deck)
    read = read_cases(
        rtod.PROGRAM, Deck(data, source, common.print_message), Options(), common.print_message
    )
    cases = [case for _, case in read]
    number = _chosen(number, len(cases))
    target = Target(pressure_ratio, flow, efficiency, work)
    try:
        found = match(cases[number - 1], target)
    except SolverError as reason:
        common.print_message(f"{source}: no match: {reason}")
        return CASE_FAILED
    lines = list(_report(cases[number - 1], found, target))
    if out is not None:
        new = matched_deck(data, source, number, found.case)
        with atomic_file(out, replace=force, binary=True) as stream:
            stream.write(new.data)
        lines += ["", f"Wrote {printable(out)}."]
        if new.heirs:
            lines.append(f"The new losses carry on to case {', '.join(map(str, new.heirs))}.")
    common.print_result("\n".join(lines))
    return 0


def _chosen(number: int | None, count: int) -> int:
    if number is None and count > 1:
        raise click.UsageError(f"the deck has {count} cases; choose one with --case")
    if number and number > count:
        raise common.no_such_case(number, count)
    return number or 1


def _report(case: rtod.Case, found: Match, target: Target) -> Iterator[str]:
    yield f"{'':32}{'Deck':>12}{'Matched':>12}"
    before = losses(case)
    for name, numbers in losses(found.case).items():
        pairs = list(zip(before[name], numbers, strict=True))
        alike = len(set(pairs)) == 1
        for index, (old, new) in enumerate(pairs[:1] if alike else pairs, 1):
            yield f"{name if alike else f'{name}({index})':32}{old:12.6g}{new:12.6g}"
    yield ""
    yield f"{f'At {case.rpm:g} rpm':32}{'Wanted':>12}{'Found':>12}{'Residual':>12}"
    for name, wanted in target.wanted().items():
        words, quantity = _NAMES[name]
        label = f"{words}, {UNITS[case.units].of(quantity)}" if quantity else words
        value = getattr(found.solution.performance, name)
        # Below this a residual is round-off, and would differ from machine to machine.
        residual = value - wanted if abs(value - wanted) > 1e-9 * wanted else 0
        yield f"{label:32}{wanted:12.6g}{value:12.6g}{residual:12.1e}"
