"""The grid of `turbotools map`: reading --speed and --pressure-ratio, and what is refused."""

import math
from collections.abc import Callable
from itertools import pairwise

import click

from turbotools.deck.cards import Warn
from turbotools.deck.errors import brief
from turbotools.studies.maps import gsp
from turbotools.studies.maps.design_point import (
    design_line_ends,
)
from turbotools.studies.maps.grid import (
    MAX_POINTS,
    MapGrid,
)
from turbotools.studies.ranges import Steps, count_of, split_list

_HIGHEST = 1e4  # percent speed, or pressure ratio


def axis_reader(
    above: float,
) -> Callable[[click.Context, click.Parameter, str | None], list[float]]:
    """Return the reader of an option whose values must rise from above a bound."""

    def read(_context: click.Context, _option: click.Parameter, text: str | None) -> list[float]:
        try:
            values = [] if text is None else _values(text)
        except ValueError:
            forms = f"START:STOP:COUNT, with COUNT from 2 to {MAX_POINTS:,}, or A,B,C"
            raise click.BadParameter(f"expected {forms}, not {brief(text or '')!a}") from None
        if not all(low < high <= _HIGHEST for low, high in pairwise([above, *values])):
            raise click.BadParameter(f"the values must rise, from above {above} to {_HIGHEST:,.0f}")
        return values

    return read


def _values(text: str) -> list[float]:
    listed = split_list(text)
    if listed is None:
        raise ValueError(text)
    values = [float(word) for word in listed.values]
    if listed.count_text is None:
        return values
    (start, stop), count = values, count_of(listed.count_text)
    if not (2 <= count <= MAX_POINTS and math.isfinite(start - stop)):
        raise ValueError(text)
    steps = Steps(start, stop, count)
    return [steps[index] for index in range(len(steps))]


def check_size(speeds: int, ratios: int) -> None:
    """Refuse a grid of too many points."""
    if speeds * ratios > MAX_POINTS:
        raise click.UsageError(f"the grid is over the limit of {MAX_POINTS:,} points")


def check_grid(grid: MapGrid, code: str | None, design_ratio: float | None, warn: Warn) -> None:
    """Refuse a grid that the cycle code cannot take, or that misses the given design ratio."""
    sizes = len(grid.speeds), len(grid.ratios[0])
    if code and min(sizes) < 2:
        raise click.UsageError(f"{code} needs at least two speeds and two pressure ratios")
    if code == "GSP" and max(sizes) > gsp.MOST_ARGUMENTS:
        raise click.UsageError(f"GSP takes at most {gsp.MOST_ARGUMENTS} speeds and as many ratios")
    if code == "GSP" and min(sizes) < gsp.FEWEST_FOR_GSPY:
        warn(f"GSPy needs at least {gsp.FEWEST_FOR_GSPY} speeds and as many ratios")
    low, high = design_line_ends(grid)
    if design_ratio is not None and not low <= design_ratio <= high:
        raise click.UsageError(f"--design-ratio must lie on the map, from {low:g} to {high:g}")
