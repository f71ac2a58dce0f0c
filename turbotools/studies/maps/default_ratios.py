"""Choosing the pressure ratios of a map when the user gives none."""

import math
from collections.abc import Sequence
from contextlib import suppress

from turbotools.solver.errors import Impossible
from turbotools.studies.maps.lines import Line, Lines
from turbotools.studies.maps.turbine_map import DESIGN_SPEED, Planes

MOST_RATIOS = 20

_OUT_OF_REACH = 1e6  # a pressure ratio
_STEP_BACK, _MOST_STEPS_BACK = 0.9, 40
_CUT_SHORT = 2 / 3  # a grid is cut short if it covers less than this share of the design line
_LEAST_BELOW_DESIGN = 2  # ratios of the grid
_ROUND_STEPS = [digit * 10**power for power in range(8) for digit in (1, 2, 5)]  # in hundredths
_NO_RANGE = "there is no range of pressure ratios that all these speeds reach"


class NoRange(Impossible):
    """The lines share no range of ratios, though each has points."""


class DefaultRatios:
    """Ratios that suit every plane of a map.

    If one line ends far below the design line, `cut_short` says so; or, with `hold`, the ratios go
    on to the design line's end.
    """

    def __init__(
        self,
        lines: Lines,
        varied: Planes,
        speeds: Sequence[float],
        design_ratio: float | None,
        hold: bool,
    ) -> None:
        self.cut_short = ""
        self._lines, self._varied, self._speeds = lines, varied, speeds
        self._design_ratio, self._hold = design_ratio, hold
        self._reach = {line: self._highest_ratio(line) for line in self._lines_at(speeds)}
        self._design_speed = min(speeds, key=lambda speed: abs(speed - DESIGN_SPEED))

    def common(self) -> list[float]:
        """Return round, evenly spaced ratios at which the turbine gives power at every speed.

        One more ratio is added if the design ratio needs it.
        """
        design_ratio, top = self._design_ratio, self._top(self._speeds)
        ratios = self._from_first_with_power(self._speeds, _round_ratios(top))
        if design_ratio is not None and ratios[-1] <= design_ratio < _rounded_down(top):
            ratios.append(_rounded_down(top))
        return ratios

    def for_each_speed(self) -> list[list[float]]:
        """Return evenly spaced ratios for each speed, up to the end of its own line."""
        self._top([self._design_speed])  # for `cut_short`
        design, tops = self._varied.nearest_design, {}
        for speed in self._speeds:  # one rule for all speeds, so that the tops make no stair
            ending = [Line(design, speed)] if self._hold else self._lines_at([speed])
            tops[speed] = _top_of_grid(
                min(self._reach[each] for each in ending), self._design_ratio
            )
        lines = []
        for low, top in zip(self._lowest_ratios(tops), tops.values(), strict=True):
            step = (_rounded_down(top) - low) / MOST_RATIOS
            if step <= 0:
                raise NoRange(_NO_RANGE)
            lines.append([low + step * index for index in range(MOST_RATIOS + 1)])
        return lines

    def _lowest_ratios(self, tops: dict[float, float]) -> list[float]:
        """Return one lowest ratio for all speeds or, if they share none, a smooth curve of them.

        A reader interpolates along lines of equal beta, which must not jump between speeds.
        """
        for top in (tops[self._design_speed], min(tops.values())):
            shared = [ratio for ratio in _round_ratios(top) if ratio < min(tops.values())]
            with suppress(NoRange):
                return [self._from_first_with_power(self._speeds, shared)[0]] * len(tops)
        own = [self._from_first_with_power([s], _round_ratios(top))[0] for s, top in tops.items()]
        # The ratio at which the power vanishes rises about as the square of the speed.
        squares = [speed**2 - self._speeds[0] ** 2 for speed in self._speeds]
        slopes = [(low - own[0]) / x for low, x in zip(own, squares, strict=True) if x]
        return [own[0] + max([0.0, *slopes]) * square for square in squares]

    def _top(self, speeds: Sequence[float]) -> float:
        """Return the highest ratio that these speeds are to share, and set `cut_short`."""
        design_ratio = self._design_ratio
        shortest = min(self._lines_at(speeds), key=lambda line: self._reach[line])
        highest = self._reach[shortest]
        design_reach = self._reach[Line(self._varied.nearest_design, self._design_speed)]
        misses_design = design_ratio is not None and highest <= design_ratio < design_reach
        cut_short = misses_design or highest - 1 < _CUT_SHORT * (design_reach - 1)
        top = _top_of_grid(design_reach if cut_short and self._hold else highest, design_ratio)
        if cut_short and top == highest:
            self.cut_short = (
                f"the line at {self._varied.lead(shortest.plane)}{shortest.speed:g} % speed reaches"
                f" only {highest:.4g}, which cuts the grid short of the design line's"
                f" {design_reach:.4g}"
            )
        return top

    def _lines_at(self, speeds: Sequence[float]) -> list[Line]:
        return [
            Line(plane, speed) for plane in range(len(self._varied.turbines)) for speed in speeds
        ]

    def _highest_ratio(self, line: Line) -> float:
        end = self._lines.trial(line, _OUT_OF_REACH)
        if end.point is None:
            raise Impossible(f"{self._varied.lead(line.plane)}{line.speed:g} % speed: {end.reason}")
        highest = end.point.ratio(self._lines.static)
        return self._highest_not_refused(line, highest) if end.fluid else highest

    def _highest_not_refused(self, line: Line, highest: float) -> float:
        """A gas that is fitted to a fluid may be refused before its line ends."""
        for step in range(_MOST_STEPS_BACK):
            ratio = 1 + (highest - 1) * _STEP_BACK**step
            verdict = self._lines.trial(line, ratio).fluid
            if not (refusal := verdict and verdict.refusal):
                return ratio
        raise Impossible(f"{self._varied.lead(line.plane)}{line.speed:g} % speed: {refusal}")

    def _from_first_with_power(self, speeds: Sequence[float], ratios: list[float]) -> list[float]:
        fastest_first = self._lines_at(speeds[::-1])  # the fastest is the last to give power
        for index, ratio in enumerate(ratios[:-1]):
            if all(self._lines.trial(line, ratio).status == "ok" for line in fastest_first):
                return ratios[index:]
        raise NoRange(_NO_RANGE)


def _top_of_grid(highest: float, design_ratio: float | None) -> float:
    """Return the top of a grid: `highest`, unless too few ratios would lie below the design's.

    A lightly loaded turbine chokes far above its design ratio, so steps that span its whole line
    would start near or above that ratio. Its grid has smaller steps, and so it ends sooner.
    """
    if design_ratio is None:
        return highest
    fine = (step for step in _ROUND_STEPS if 1 + _LEAST_BELOW_DESIGN * step / 100 < design_ratio)
    return min(highest, 1 + MOST_RATIOS * max(fine, default=_ROUND_STEPS[0]) / 100)


def _round_ratios(highest: float) -> list[float]:
    """Return the multiples, above 1, of the smallest round step that needs few enough."""
    step = next(size for size in _ROUND_STEPS if 100 * (highest - 1) <= MOST_RATIOS * size)
    return [n * step / 100 for n in range(100 // step + 1, math.ceil(100 * highest / step))]


def _rounded_down(highest: float) -> float:
    """Return a ratio of three decimals that is safely below the end of a line."""
    return (math.ceil(1000 * highest - 0.1) - 1) / 1000
