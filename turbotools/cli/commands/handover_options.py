"""The options with which turban and td2 write a deck for the next program.

They stand apart from `handover`, so that a plain run does not import the other programs.
"""

import math
from collections.abc import Sequence
from typing import Any, NamedTuple

import click

from turbotools.cli.paths import FILE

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


class _Assumption(click.Option):
    """What is assumed of the blades. The study has its limits and its default.

    They are looked up only if the option is given or its help is shown: a plain run loads no study.
    """

    def get_help_record(self, ctx: click.Context) -> tuple[str, str] | None:
        from turbotools.studies.handover.to_ainley.assumptions import ASPECT_RATIOS, USUAL

        text = str(self.help).format(
            *sorted(ASPECT_RATIOS), usual=USUAL, speeds=",".join(map(str, USUAL.speeds))
        )
        limits = None if self.name == "speeds" else _limits(str(self.name))
        shown = click.Option(self.opts, type=limits, metavar=self.metavar, help=text)
        return shown.get_help_record(ctx)


def _limits(name: str) -> click.IntRange | _Ratio:
    from turbotools.studies.handover.to_ainley.assumptions import LIMITS, MOST_SEALS

    return click.IntRange(0, MOST_SEALS) if name == "seals" else _Ratio(*LIMITS[name])


def _assumed_value(ctx: click.Context, param: click.Parameter, text: Any) -> Any:
    if text is None:
        return None
    from turbotools.studies.handover.to_ainley.assumptions import MOST_SPEEDS

    limits = _limits(str(param.name))
    if param.name != "speeds":
        return limits.convert(text, param, ctx)
    speeds = tuple(limits.convert(word, param, ctx) for word in text.split(","))
    if len(speeds) > MOST_SPEEDS:
        raise click.BadParameter(f"give at most {MOST_SPEEDS} speeds")
    return speeds


def _new_deck(flag: str, text: str) -> HandoverOption:
    return HandoverOption(click.Option([flag], type=FILE, metavar="NEW.dat", help=text))


def _number(flag: str, text: str, goes_with: Sequence[str]) -> HandoverOption:
    option = click.Option([flag], type=click.IntRange(min=1), metavar="N", help=text)
    return HandoverOption(option, goes_with)


def _choosing(*flags: str) -> list[HandoverOption]:
    return [
        _number("--case", "Hand over the Nth case of the deck.", flags),
        _number("--stages", "Hand over the design that has N stages.", flags),
        HandoverOption(
            click.Option(["--force"], is_flag=True, help="Replace NEW.dat if it exists."), flags
        ),
    ]


def _for_ainley(flag: str, text: str, metavar: str = "X") -> HandoverOption:
    text = f"For ainley: {text}."
    option = _Assumption([flag], metavar=metavar, help=text, callback=_assumed_value)
    return HandoverOption(option, [_TO_AINLEY])


_ASSUMPTIONS = (
    _for_ainley(
        "--aspect-ratio", "blade height over chord. Default: {} to {}, by the hub-to-tip ratio"
    ),
    _for_ainley(
        "--zweifel", "Zweifel's loading coefficient, which sets the pitch. Default: {usual.zweifel}"
    ),
    _for_ainley("--thickness", "greatest blade thickness over chord. Default: {usual.thickness}"),
    _for_ainley(
        "--trailing-edge", "trailing-edge thickness over pitch. Default: {usual.trailing_edge}"
    ),
    _for_ainley("--clearance", "rotor tip clearance over blade height. Default: {usual.clearance}"),
    _for_ainley(
        "--seals", "number of seals on a rotor's shroud. Default: {usual.seals}, a plain tip", "N"
    ),
    _for_ainley(
        "--speeds",
        "the speed lines, in per cent of the design speed, with commas between. Default: {speeds}",
        "LIST",
    ),
)
_UNITS = click.Option(
    ["--units"],
    type=click.Choice(["SI", "US"], case_sensitive=False),
    metavar="SI|US",
    help="For ainley: the units of the new deck. Default: those of DECK.",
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
        HandoverOption(_UNITS, [_TO_AINLEY]),
        *_ASSUMPTIONS,
    ),
    "td2": (
        _new_deck(_TO_AINLEY, "Write one design as an ainley deck."),
        *_choosing(_TO_AINLEY),
        _number(
            "--analysis-set",
            "Hand over the Nth set of analysis variables. Default: the last that is solved, or"
            " set 2 with a cooling loss.",
            [_TO_AINLEY],
        ),
        HandoverOption(_UNITS, [_TO_AINLEY]),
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
