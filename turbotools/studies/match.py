"""Finding the two losses with which RTOD passes through one known operating point.

TP-2199 ("Program Input") leaves this to trial. More of either loss means less flow, so the pairs
that give the known flow lie on one curve, from no rotor loss to no stator loss. The efficiency,
or the work, is sought along that curve. The deck's own losses are not a starting point.
"""

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import cache
from itertools import pairwise
from typing import NamedTuple

from turbotools import rtod
from turbotools.deck.cards import Deck
from turbotools.deck.edit import with_values
from turbotools.deck.errors import DeckError, InputError
from turbotools.rtod.model.operating_point import BeyondReach, operating_point
from turbotools.solver.errors import Impossible
from turbotools.solver.roots import find_root, find_root_or_edge

MOST_STATOR_LOSS = 0.5  # as 1 - PR10 or as EBR3D
MOST_ROTOR_LOSS = 10.0  # the mean XKR

_DIGITS = 6  # significant, of the losses that are written
_TOLERANCE = 1e-8  # in either loss
_ACCEPTED = 5e-5  # relative, in flow, efficiency and work: half a unit in a fourth digit
_INTERVALS = 4  # in which the curve is searched, if its ends do not enclose the target


class NoMatch(Impossible):
    """No pair of losses gives the point. The text says why."""


class Target(NamedTuple):
    """The known point, in the case's units. Give `efficiency_tt` or `specific_work`."""

    pressure_ratio_ts: float
    mass_flow: float
    efficiency_tt: float | None = None
    specific_work: float | None = None

    def wanted(self) -> dict[str, float]:
        """Return the given figures, under their names in `rtod.Performance`."""
        return {name: value for name, value in self._asdict().items() if value is not None}


class Match(NamedTuple):
    """A case with its losses rounded for a card, and what it gives at the pressure ratio."""

    case: rtod.Case
    solution: rtod.Solution


class MatchedDeck(NamedTuple):
    """A deck file with new losses, and the numbers of the later cases that inherit any."""

    data: bytes
    heirs: tuple[int, ...]


def match(case: rtod.Case, target: Target) -> Match:
    """Return the case with the losses that give the target. Raises `NoMatch` or `InputError`.

    The stator loss is the one that the case uses. The sectors' XKR keep their proportions.
    """
    rtod.PROGRAM.check(case)
    wanted = target.wanted()
    if len(wanted) != 3:
        raise InputError("give the efficiency or the work, and not both")
    if not all(map(math.isfinite, wanted.values())) or target.mass_flow <= 0:
        raise InputError("the point must be finite numbers, with a flow above 0")
    curve = _FlowCurve(case, target)
    reason = None
    for rotor_loss in curve.crossings():
        matched = _with_losses(case, curve.stator_loss(rotor_loss), rotor_loss, rounded=True)
        try:
            solution = operating_point(matched, target.pressure_ratio_ts)
        except BeyondReach as error:
            reason = reason or f"with the losses that come nearest, {error}"
            continue
        found = solution.performance._asdict()
        if all(abs(found[n] - value) <= _allowed(value) for n, value in wanted.items()):
            return Match(matched, solution)
    raise NoMatch(reason or curve.why_not())


def losses(case: rtod.Case) -> dict[str, tuple[float, ...]]:
    """Return the losses that a case uses, under their names in a deck."""
    if case.stator_loss == "energy":
        return {"EBR3D": (case.stator_energy_loss,), "XKR": case.rotor_loss_coefficients}
    return {"PR10": (case.stator_pressure_ratio,), "XKR": case.rotor_loss_coefficients}


def matched_deck(data: bytes, source: str, number: int, matched: rtod.Case) -> MatchedDeck:
    """Return the deck file with the losses of `matched` in the case of this number, from 1.

    The new deck is read back, and refused unless nothing but those losses has changed.
    """
    deck = Deck(data, source, lambda _warning: None)
    data_sets = list(rtod.PROGRAM.data_sets(deck))
    (values,) = data_sets[number - 1].groups
    changes = {name: dict(enumerate(numbers)) for name, numbers in losses(matched).items()}
    edited = with_values(data, deck, values, changes)
    before = [rtod.PROGRAM.build(data_set) for data_set in data_sets]
    try:
        again = rtod.PROGRAM.data_sets(Deck(edited, source, lambda _warning: None))
        after = [rtod.PROGRAM.build(data_set) for data_set in again]
    except DeckError:
        after = []
    if after[:number] != [*before[: number - 1], matched] or _lossless(after) != _lossless(before):
        raise DeckError(values.place, "the new losses could not be written into this group safely")
    later = range(number, len(after))
    heirs = tuple(index + 1 for index in later if losses(after[index]) != losses(before[index]))
    return MatchedDeck(edited, heirs)


class _FlowCurve:
    """The pairs of losses that give the target's flow at its pressure ratio."""

    def __init__(self, case: rtod.Case, target: Target) -> None:
        self._case, self._target = case, target
        *_, (self._aim, self._value) = target.wanted().items()
        self._performance = cache(self._solve)
        self._stator_losses: dict[float, float] = {}
        _check_without_losses(self._performance(0.0, 0.0), target)
        self._last = find_root_or_edge(
            lambda rotor_loss: self._flow_short(0.0, rotor_loss),
            0.3,
            0.3,
            (0.0, MOST_ROTOR_LOSS),
            _TOLERANCE,
            "the rotor loss",
        )

    def stator_loss(self, rotor_loss: float) -> float:
        """Return the stator loss that goes with a rotor loss."""
        known = self._stator_losses
        if rotor_loss not in known:
            nearest = min(known, key=lambda other: abs(other - rotor_loss), default=None)
            known[rotor_loss] = find_root_or_edge(
                lambda stator_loss: self._flow_short(stator_loss, rotor_loss),
                0.0 if nearest is None else known[nearest],
                0.05 if nearest is None else max(0.1 * abs(nearest - rotor_loss), _TOLERANCE),
                (0.0, MOST_STATOR_LOSS),
                _TOLERANCE,
                "the stator loss",
            )
        return known[rotor_loss]

    def crossings(self) -> Iterator[float]:
        """Yield the rotor losses at which the curve meets the target."""
        stops = [self._last * index / _INTERVALS for index in range(_INTERVALS + 1)]
        for low, high in [(0.0, self._last), *pairwise(stops)]:
            if self._excess(low) * self._excess(high) < 0:
                yield find_root(self._excess, low, high, _TOLERANCE, "the rotor loss")
        for end in (0.0, self._last):
            if abs(self._excess(end)) <= _allowed(self._value):
                yield end

    def why_not(self) -> str:
        """Say what the curve offers in place of the target."""
        ratio, flow = self._target.pressure_ratio_ts, self._target.mass_flow
        points = [self._along(rotor_loss) for rotor_loss in sorted(self._stator_losses)]
        reached = [p for p in points if math.isclose(p.pressure_ratio_ts, ratio, rel_tol=1e-6)]
        if not reached:
            ratios = [point.pressure_ratio_ts for point in points]
            nearest = min(ratios, key=lambda other: abs(other - ratio))
            return (
                f"the losses that give this flow reach no pressure ratio nearer than {nearest:.5g}"
            )
        passing = [p for p in reached if abs(p.mass_flow - flow) <= _allowed(flow)]
        if not passing:
            return (
                f"the flow is not as low as {flow:g} with a stator loss of up to"
                f" {MOST_STATOR_LOSS:g} and a mean XKR of up to {MOST_ROTOR_LOSS:g}"
            )
        offered = [getattr(point, self._aim) for point in passing]
        words = "total efficiency" if self._aim == "efficiency_tt" else "work"
        return (
            f"the losses that give this flow give a {words} of"
            f" {min(offered):.5g} to {max(offered):.5g}, not {self._value:g}"
        )

    def _solve(self, stator_loss: float, rotor_loss: float) -> rtod.Performance:
        """Off the speed line its nearest end stands in, so that the searches can go on."""
        case = _with_losses(self._case, stator_loss, rotor_loss, rounded=False)
        try:
            return operating_point(case, self._target.pressure_ratio_ts).performance
        except BeyondReach as error:
            if error.nearest is None:
                raise NoMatch(str(error)) from None
            return error.nearest.performance

    def _flow_short(self, stator_loss: float, rotor_loss: float) -> float:
        try:
            return 1 - self._performance(stator_loss, rotor_loss).mass_flow / self._target.mass_flow
        except NoMatch:  # the losses stop the flow altogether
            return math.inf

    def _along(self, rotor_loss: float) -> rtod.Performance:
        return self._performance(self.stator_loss(rotor_loss), rotor_loss)

    def _excess(self, rotor_loss: float) -> float:
        return float(getattr(self._along(rotor_loss), self._aim) - self._value)


def _check_without_losses(best: rtod.Performance, target: Target) -> None:
    """Losses lower the flow, and raise the least pressure ratio that has a solution."""
    if best.pressure_ratio_ts > target.pressure_ratio_ts + _allowed(target.pressure_ratio_ts):
        least = f"{best.pressure_ratio_ts:.4g}"
        raise NoMatch(f"even with no losses, the least pressure ratio at this speed is {least}")
    if best.mass_flow < target.mass_flow - _allowed(target.mass_flow):
        raise NoMatch(f"even with no losses, the flow is only {best.mass_flow:.5g}")


def _allowed(value: float) -> float:
    return _ACCEPTED * abs(value) if value else _ACCEPTED


def _with_losses(
    case: rtod.Case, stator_loss: float, rotor_loss: float, *, rounded: bool
) -> rtod.Case:
    def written(value: float) -> float:
        return float(f"{value:.{_DIGITS}g}") if rounded else value

    mean = sum(case.rotor_loss_coefficients) / case.sector_count
    shares = (each / mean if mean else 1 for each in case.rotor_loss_coefficients)
    case = replace(case, rotor_loss_coefficients=tuple(written(rotor_loss * s) for s in shares))
    if case.stator_loss == "energy":
        return replace(case, stator_energy_loss=written(stator_loss))
    return replace(case, stator_pressure_ratio=written(1 - stator_loss))


def _lossless(cases: list[rtod.Case]) -> list[rtod.Case]:
    return [
        replace(case, stator_pressure_ratio=1, stator_energy_loss=0, rotor_loss_coefficients=())
        for case in cases
    ]
