"""Settling what the echo leaves open: options, lost inputs, and the digits that were not printed.

Three rules keep a search from hiding an altered result. It makes the sum of absolute gaps least, so
it follows the many results that agree. An echoed value is moved only if at least two results come
nearer by it. And a search is undone if it leaves one result far off but just within the bounds of
--lenient, since its own error may have brought that result inside.
"""

import math
from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import TYPE_CHECKING, Any, NamedTuple

from turbotools.deck.draft import Draft, Key, Recipe
from turbotools.recovery.trials import NO_RUN, Changes, Misfit, Spot, Trials

if TYPE_CHECKING:  # slow to load, and many pages need no search
    from numpy.typing import NDArray

_SLOPE_STEP = 5  # half units of the echo; results are rounded, so a small step would show nothing
_LOST_STEP, _LOST_RANGE = 0.03, 4.0  # as a fraction and a factor of a lost input, in one pass
_PARTS = (1, 0.7, 0.4, 0.15)  # of a step, in case the whole one chokes the flow
_MOST_PASSES = 8
_MOST_RESULTS = 600  # that enter one fit
_MOST_ADDED_DIGITS = 3
_PROMISING = 0.7  # an input is tried alone if it would leave less than this share of the gaps
_FEWEST_WITNESSES = 2
_COST_OF_MOVING = 0.3  # for a whole range, in units of a result; it leaves idle inputs alone
# In each pass a move also costs this share of its effect, so that few inputs move at first.
_THRIFTS = (0.2, 0.03, 0.005, 0, 0, 0, 0, 0)
_SLACK = 1.0  # of the misfit, by which a shorter number may be worse


class Unknown(NamedTuple):
    """Numbers that move together."""

    keys: Sequence[Key]
    start: float
    low: float
    high: float
    step: float  # for its slopes

    def at(self, value: float) -> Changes:
        return dict.fromkeys(self.keys, value)


def choose(trials: Trials, changes: Changes) -> None:
    """Give each open option its best value. Of values that are equally good, the first stays."""
    draft, best = trials.draft, trials.misfit(changes).size
    for key, values in draft.choices.items():
        for value in values:
            entry = draft.entries[key]
            if best and value != entry.value:
                size = trials.misfit(changes | {key: value}).size
                if size < best:
                    draft.entries[key], best = entry._replace(value=value), size


def fit_lost(trials: Trials) -> None:
    """Fit each lost input: one value for all its groups or, if that fails, one for each."""
    draft = trials.draft
    for name, starts in draft.lost.items():
        keys = [key for key in draft.entries if key.name == name]
        changes = _descend(trials, [keys], _best_start(trials, keys, starts))
        if len(keys) > 1 and (together := trials.misfit(changes)).faults:
            apart = _descend(trials, [[key] for key in keys], changes)
            changes = apart if trials.misfit(apart).size < together.size / 2 else changes
        for key, value in changes.items():
            draft.entries[key] = draft.entries[key]._replace(value=value, basis="fitted")


def _best_start(trials: Trials, keys: list[Key], starts: Sequence[float]) -> Changes:
    """Return the first start whose run has every line of the page, or else the best."""
    tried = []
    for start in starts:
        tried.append(dict.fromkeys(keys, start))
        if not trials.misfit(tried[-1]).other:
            break
    return min(tried, key=lambda changes: trials.misfit(changes).size)


def _descend(trials: Trials, sets: list[list[Key]], changes: Changes) -> Changes:
    """Return the short values at which the misfit is least, near those given."""
    best = trials.misfit(changes)
    for _ in range(_MOST_PASSES if best.size else 0):
        values = [changes[keys[0]] for keys in sets]
        unknowns = [
            Unknown(keys, value, value / _LOST_RANGE, value * _LOST_RANGE, value * _LOST_STEP)
            for keys, value in zip(sets, values, strict=True)
        ]
        slopes = [_slopes(trials, changes, best, each) for each in unknowns]
        aims = list(zip(values, _least_gaps(unknowns, slopes, best, values), strict=True))
        steps = (_joined(unknowns, [a + part * (b - a) for a, b in aims]) for part in _PARTS)
        moved = next((each for each in steps if trials.misfit(each).size < best.size), None)
        if moved is None:
            break
        changes, best = moved, trials.misfit(moved)
        if best.is_close:
            break
    for keys in sets:
        for digits in range(1, 7):
            short = changes | dict.fromkeys(keys, float(f"{changes[keys[0]]:.{digits}g}"))
            if digits == 6 or trials.misfit(short).size <= 1.05 * best.size + _SLACK:
                changes = short
                break
    return changes


def move_echoed(trials: Trials, recipe: Recipe, carried: Changes) -> Changes:
    """Return the echoed values that do better elsewhere within their rounding.

    `carried` holds those that were found for the case before. One input is tried alone, and then
    all together; but not on a scan, whose misread digits would lead so many astray.
    """
    unknowns = sorted(_echoed(trials.draft, recipe), key=lambda each: abs(each.start) / each.step)
    best = _Best(trials, unknowns)
    if carried and best.offer(carried) and best.misfit.is_close:
        return best.supported()
    as_echoed = trials.misfit({})
    slopes = []
    for unknown in unknowns:
        slopes.append(_slopes(trials, {}, as_echoed, unknown))
        value, share_left = _alone(unknown, slopes[-1], as_echoed)
        if share_left < _PROMISING:
            best.offer_short([unknown], [value])
        if best.misfit.is_close:
            return best.supported()
    for thrift in () if trials.options.scanned else _THRIFTS:
        values = [best.changes.get(each.keys[0], each.start) for each in unknowns]
        aims = _least_gaps(unknowns, slopes, best.misfit, values, thrift)
        if not best.offer_short(unknowns, aims) and not thrift:
            before = best.misfit
            choose(trials, best.changes)
            best.misfit = trials.misfit(best.changes)
            if best.misfit.size >= before.size:
                break
        if best.misfit.is_close:
            break
    return best.supported()


class _Best:
    """The best echoed values so far."""

    def __init__(self, trials: Trials, unknowns: list[Unknown]) -> None:
        self._trials, self._unknowns = trials, unknowns
        self.changes: Changes = {}
        self.misfit = trials.misfit({})

    def offer(self, changes: Changes) -> bool:
        misfit = self._trials.misfit(changes)
        if is_better := misfit.size < self.misfit.size - _SLACK:
            self.changes, self.misfit = changes, misfit
        return is_better

    def offer_short(self, unknowns: list[Unknown], values: Sequence[float]) -> bool:
        """Offer the values with one digit more than the echo, then two, and so on."""
        taken = False
        for added in range(1, _MOST_ADDED_DIGITS + 1):
            short = [_rounded(*each, added) for each in zip(unknowns, values, strict=True)]
            taken |= self.offer(_joined(unknowns, short))
            if self.misfit.is_close:
                break
        return taken

    def supported(self) -> Changes:
        """Return the changes, less those that too few results ask for."""
        for unknown in self._unknowns:
            rest = {key: value for key, value in self.changes.items() if key not in unknown.keys}
            if self.changes.get(unknown.keys[0], unknown.start) == unknown.start:
                self.changes = rest
                continue
            without = self._trials.misfit(rest)
            if without is NO_RUN:  # so the moves cannot be tested
                return {}
            nearer = [s for s, gap in without.gaps.items() if abs(self.misfit.gap(s)) < abs(gap)]
            witnesses = len(nearer) + len(without.unpaired - self.misfit.unpaired)
            is_idle = without.size <= self.misfit.size and without.faults <= self.misfit.faults
            if is_idle or (witnesses < _FEWEST_WITNESSES and without.other <= self.misfit.other):
                self.changes, self.misfit = rest, without
        return {} if self.misfit.has_lone_gap and not self.misfit.faults else self.changes


def _echoed(draft: Draft, recipe: Recipe) -> Iterator[Unknown]:
    """Yield the real numbers of the echo. Equal neighbours in an array move together."""
    keys = sorted(
        key
        for key, entry in draft.entries.items()
        if entry.half_unit and entry.value and key.name in recipe.searched
    )
    for (_, value), run in groupby(keys, lambda key: (key.name, draft.entries[key].value)):
        together = list(run)
        half = draft.entries[together[0]].half_unit
        yield Unknown(together, value, value - half, value + half, _SLOPE_STEP * half)


def _rounded(unknown: Unknown, value: float, added_digits: int) -> float:
    return round(value, added_digits - round(math.log10(unknown.high - unknown.low)))


def _joined(unknowns: Sequence[Unknown], values: Sequence[float]) -> Changes:
    return {key: value for each, value in zip(unknowns, values, strict=True) for key in each.keys}


def _slopes(trials: Trials, changes: Changes, here: Misfit, unknown: Unknown) -> dict[Spot, float]:
    """Return each result's change over the unknown's whole range.

    A result jumps where a loop ends a pass sooner, so of two unlike sides the gentler counts.
    """
    up, down = (
        trials.misfit(changes | unknown.at(unknown.start + sign * unknown.step)) for sign in (1, -1)
    )
    slopes = {}
    for spot in dict.fromkeys([*here.gaps, *up.gaps, *down.gaps]):
        sides = [
            sign * (side.gap(spot) - here.gap(spot))
            for sign, side in ((1, up), (-1, down))
            if side.other < math.inf
        ]
        if sides := [side for side in sides if not math.isnan(side)]:
            gentler = min(sides, key=abs)
            is_smooth = max(sides) - min(sides) <= 2 + abs(gentler) / 2
            change = sum(sides) / len(sides) if is_smooth else gentler
            slopes[spot] = change * (unknown.high - unknown.low) / unknown.step
    return slopes


def _linear(slopes: list[dict[Spot, float]], here: Misfit) -> tuple["NDArray[Any]", "NDArray[Any]"]:
    """Return the slopes, with a row for each result, and the gaps. A long page is sampled."""
    import numpy

    spots = sorted({spot for each in slopes for spot in each if spot[0] not in here.unpaired})
    spots = spots[:: len(spots) // _MOST_RESULTS + 1]
    matrix = numpy.array([[each.get(spot, 0.0) for each in slopes] for spot in spots])
    return matrix.reshape(len(spots), len(slopes)), numpy.array([here.gap(s) for s in spots])


def _alone(unknown: Unknown, slopes: dict[Spot, float], here: Misfit) -> tuple[float, float]:
    """Return the best value of one input, and the share of the gaps that it would leave."""
    import numpy

    matrix, gaps = _linear([slopes], here)
    moves = numpy.linspace(-0.5, 0.5, 201)
    sums = numpy.log1p(abs(gaps + numpy.outer(moves, matrix))).sum(axis=1)
    value = unknown.start + float(moves[sums.argmin()]) * (unknown.high - unknown.low)
    return value, float(sums.min() / numpy.log1p(abs(gaps)).sum()) if gaps.any() else 1.0


def _least_gaps(
    unknowns: list[Unknown],
    slopes: list[dict[Spot, float]],
    here: Misfit,
    values: list[float],
    thrift: float = 0.0,
) -> list[float]:
    """Return the values with the least sum of absolute gaps, if the results were linear in them."""
    import numpy
    from scipy import sparse
    from scipy.optimize import linprog

    matrix, gaps = _linear(slopes, here)
    rows, count = matrix.shape
    if not rows:
        return values
    start, low, high = numpy.array([(each.start, each.low, each.high) for each in unknowns]).T
    span = high - low
    # The variables are each move up, each move down, and the two signs of each gap that is left.
    costs = [*(_COST_OF_MOVING + thrift * abs(matrix).sum(axis=0))] * 2 + [1.0] * 2 * rows
    limits = [*((high - start) / span), *((start - low) / span), *[None] * 2 * rows]
    left = sparse.hstack([matrix, -matrix, -sparse.eye(rows), sparse.eye(rows)])
    right = matrix @ ((numpy.array(values) - start) / span) - gaps
    found = linprog(costs, A_eq=left, b_eq=right, bounds=[(0, limit) for limit in limits])
    if not found.success:
        return values
    moves = found.x[:count] - found.x[count : 2 * count]
    return [float(value) for value in numpy.clip(start + moves * span, low, high)]
