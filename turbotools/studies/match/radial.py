"""Finding the two losses with which RTOD passes through one known operating point.

TP-2199 ("Program Input") leaves this to trial. More of either loss means less flow, so the pairs
that give the known flow lie on one curve, from no rotor loss to no stator loss. The efficiency,
or the work, is sought along that curve. The deck's own losses are not a starting point.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache
from itertools import pairwise
from typing import NamedTuple

from turbotools import rtod
from turbotools.rtod.model.operating_point import BeyondReach, operating_point
from turbotools.solver.roots import find_root, find_root_or_edge
from turbotools.studies.match.points import KnownPoint, NoMatch
from turbotools.studies.match.unknowns import MOST_ROTOR_LOSS, MOST_STATOR_LOSS, with_losses

_TOLERANCE = 1e-8  # in either loss
_ACCEPTED = 5e-5  # relative, in flow, efficiency and work: half a unit in a fourth digit
_INTERVALS = 4  # in which the curve is searched, if its ends do not enclose the target


class _Target(NamedTuple):
    """The known point, in the case's units."""

    pressure_ratio_ts: float
    mass_flow: float
    output: float  # the work if `by_work`, and else the total efficiency
    by_work: bool

    def output_of(self, found: rtod.Performance) -> float:
        return found.specific_work if self.by_work else found.efficiency_tt

    def is_met_by(self, found: rtod.Performance) -> bool:
        pairs = (
            (found.pressure_ratio_ts, self.pressure_ratio_ts),
            (found.mass_flow, self.mass_flow),
            (self.output_of(found), self.output),
        )
        return all(abs(value - wanted) <= _allowed(wanted) for value, wanted in pairs)


def can_match(points: Sequence[KnownPoint]) -> bool:
    """Tell whether this is one point with a static ratio, a flow, and total efficiency or work."""
    flow, efficiency_tt, efficiency_ts, work = points[0].figures
    one_output = (efficiency_tt is None) != (work is None) and efficiency_ts is None
    return len(points) == 1 and points[0].static and flow is not None and one_output


def match(case: rtod.Case, point: KnownPoint) -> rtod.Case:
    """Return the case with losses, rounded for a card, that give the point. Raises `NoMatch`."""
    flow, efficiency, _, work = point.figures
    target = _Target(point.ratio, flow or 0, work or efficiency or 0, work is not None)
    curve = _FlowCurve(replace(case, rpm=point.rpm), target)
    reason = None
    for rotor_loss in curve.crossings():
        matched = with_losses(case, curve.stator_loss(rotor_loss), rotor_loss, rounded=True)
        try:
            solution = operating_point(matched, point.ratio, rpm=point.rpm)
        except BeyondReach as error:
            reason = reason or f"with the losses that come nearest, {error}"
            continue
        if target.is_met_by(solution.performance):
            return matched
    raise NoMatch(reason or curve.why_not())


class _FlowCurve:
    """The pairs of losses that give the target's flow at its pressure ratio."""

    def __init__(self, case: rtod.Case, target: _Target) -> None:
        self._case, self._target = case, target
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
            if abs(self._excess(end)) <= _allowed(self._target.output):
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
        offered = [self._target.output_of(point) for point in passing]
        words = "work" if self._target.by_work else "total efficiency"
        return (
            f"the losses that give this flow give a {words} of"
            f" {min(offered):.5g} to {max(offered):.5g}, not {self._target.output:g}"
        )

    def _solve(self, stator_loss: float, rotor_loss: float) -> rtod.Performance:
        """Off the speed line its nearest end stands in, so that the searches can go on."""
        case = with_losses(self._case, stator_loss, rotor_loss, rounded=False)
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
        return self._target.output_of(self._along(rotor_loss)) - self._target.output


def _check_without_losses(best: rtod.Performance, target: _Target) -> None:
    """Losses lower the flow, and raise the least pressure ratio that has a solution."""
    if best.pressure_ratio_ts > target.pressure_ratio_ts + _allowed(target.pressure_ratio_ts):
        least = f"{best.pressure_ratio_ts:.4g}"
        raise NoMatch(f"even with no losses, the least pressure ratio at this speed is {least}")
    if best.mass_flow < target.mass_flow - _allowed(target.mass_flow):
        raise NoMatch(f"even with no losses, the flow is only {best.mass_flow:.5g}")


def _allowed(value: float) -> float:
    return _ACCEPTED * abs(value) if value else _ACCEPTED
