"""The options with which turban and td2 write a deck for the next program.

They stand apart from `handover`, so that a plain run does not import the other programs.
"""

import math
from collections.abc import Sequence
from typing import Any, NamedTuple

import click

from turbotools.cli.paths import FILE

_MOST_SPEEDS = 30
_TO_TD2, _TO_AINLEY = "--to-td2", "--to-ainley"


class HandoverOption(NamedTuple):
    """An option, and the hand-overs that it goes with. One that asks for a hand-over has none."""

    option: click.Option
    goes_with: Sequence[str] = ()


class _Ratio(click.FloatRange):
    """A number within bounds. `FloatRange` alone lets "nan" pass."""

    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> Any:
        number = super().convert(value, param, ctx)
        if math.isnan(number):
            self.fail(f"{value!r} is not a number", param, ctx)
        return number


def _percentages(ctx: click.Context, param: click.Parameter, text: str | None) -> Any:
    if text is None:
        return None
    speeds = tuple(_Ratio(5, 200).convert(word, param, ctx) for word in text.split(","))
    if len(speeds) > _MOST_SPEEDS:
        raise click.BadParameter(f"give at most {_MOST_SPEEDS} speeds")
    return speeds


def _new_deck(flag: str, text: str) -> HandoverOption:
    return HandoverOption(click.Option([flag], type=FILE, metavar="NEW.dat", help=text))


def _number(flag: str, text: str, goes_with: Sequence[str]) -> HandoverOption:
    option = click.Option([flag], type=click.IntRange(min=1), metavar="N", help=text)
    return HandoverOption(option, goes_with)


def _choosing(*flags: str) -> list[HandoverOption]:
    return [
        _number("--case", "The case to hand over.", flags),
        _number("--stages", "The number of stages of the design to hand over.", flags),
        HandoverOption(click.Option(["--force"], is_flag=True, help="Replace NEW.dat."), flags),
    ]


def _for_ainley(flag: str, text: str, metavar: str = "X", **details: Any) -> HandoverOption:
    option = click.Option([flag], metavar=metavar, help=f"For ainley: {text}", **details)
    return HandoverOption(option, [_TO_AINLEY])


_ASSUMPTIONS = (
    _for_ainley(
        "--aspect-ratio",
        "height over chord. Default: 1.2 to 4.2, by the hub-to-tip ratio.",
        type=_Ratio(0.2, 20),
    ),
    _for_ainley("--zweifel", "Zweifel's coefficient. Default: 0.8.", type=_Ratio(0.3, 2)),
    _for_ainley("--thickness", "thickness over chord. Default: 0.2.", type=_Ratio(0.02, 0.5)),
    _for_ainley("--trailing-edge", "its thickness over pitch. Default: 0.02.", type=_Ratio(0, 0.1)),
    _for_ainley("--clearance", "a rotor's, over its height. Default: 0.01.", type=_Ratio(0, 0.1)),
    _for_ainley(
        "--seals",
        "seals on a rotor's shroud. Default: 0, a plain tip.",
        "N",
        type=click.IntRange(0, 10),
    ),
    _for_ainley(
        "--speeds",
        "the speed lines, in per cent. Default: 60,70,80,90,100,110,120.",
        "LIST",
        callback=_percentages,
    ),
)
_TD2_SET = click.Option(
    ["--td2-set"],
    multiple=True,
    metavar="NAME=VALUE",
    help="Give an input of td2, in its units, before the annulus is sized. May be repeated.",
)

OPTIONS = {
    "turban": (
        _new_deck(_TO_TD2, "Write one design as a td2 deck."),
        _new_deck(_TO_AINLEY, "Write one design as an ainley deck, by way of td2."),
        *_choosing(_TO_TD2, _TO_AINLEY),
        HandoverOption(_TD2_SET, [_TO_TD2, _TO_AINLEY]),
        *_ASSUMPTIONS,
    ),
    "td2": (
        _new_deck(_TO_AINLEY, "Write one design as an ainley deck."),
        *_choosing(_TO_AINLEY),
        _number("--analysis-set", "The set to hand over. Default: the last solved.", [_TO_AINLEY]),
        *_ASSUMPTIONS,
    ),
}


def asks_for_handover(program: str, arguments: dict[str, Any], prints: bool) -> bool:
    """Tell whether a new deck is asked for. An option that would have no effect is refused."""
    given = {
        option.opts[0]: goes_with
        for option, goes_with in OPTIONS.get(program, ())
        if (value := arguments[str(option.name)]) not in (None, ()) and value is not False
    }
    asked = [flag for flag, goes_with in given.items() if not goes_with]
    if len(asked) > 1:
        raise click.UsageError(f"give {' or '.join(asked)}, not both")
    for flag, goes_with in given.items():
        if goes_with and not set(goes_with) & set(asked):
            raise click.UsageError(f"{flag} goes with {' or '.join(goes_with)}")
    if asked and prints:
        raise click.UsageError(f"{asked[0]} takes the place of the printout; leave out its options")
    return bool(asked)
