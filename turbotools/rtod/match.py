"""The two losses that a match solves for, and finding them exactly from one known point.

TP-2199 ("Program Input") leaves this to trial. More of either loss means less flow, so the pairs
that give the known flow lie on one curve, from no rotor loss to no stator loss. The efficiency,
or the work, is sought along that curve. The deck's own losses are not a starting point.
"""

import math
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import cache
from itertools import pairwise
from typing import NamedTuple

from turbotools.off_design import KnownPoint, NoMatch, Unknown, rounded_for_card
from turbotools.rtod.case import Case
from turbotools.rtod.model.operating_point import BeyondReach, operating_point
from turbotools.rtod.result import Performance
from turbotools.solver.roots import find_root, find_root_or_edge

MOST_STATOR_LOSS = 0.5  # as 1 - PR10 or as EBR3D
MOST_ROTOR_LOSS = 10.0  # the mean XKR

_TOLERANCE = 1e-8  # in either loss
_ACCEPTED = 5e-5  # relative, in flow, efficiency and work: half a unit in a fourth digit
_INTERVALS = 4  # in which the curve is searched, if its ends do not enclose the target


def unknowns(case: Case) -> tuple[Unknown, Unknown]:
    """Return the rotor loss, as the mean XKR, and the stator loss, as EBR3D or 1 - PR10."""
    rotor_bounds, stator_bounds = (0, MOST_ROTOR_LOSS), (0, MOST_STATOR_LOSS)
    rotor = Unknown("XKR", _mean_rotor_loss(case), 0.3, rotor_bounds, 0.1, rotor_bounds)
    if case.stator_loss == "energy":
        loss = case.stator_energy_loss
        return rotor, Unknown("EBR3D", loss, 0.05, stator_bounds, 0.02, stator_bounds)
    loss = 1 - case.stator_pressure_ratio
    return rotor, Unknown("PR10", loss, 0.015, stator_bounds, 0.005, stator_bounds)


def with_losses(
    case: Case, rotor_loss: float, stator_loss: float, written: Callable[[float], float] = float
) -> Case:
    """Return the case with these losses. The sectors' XKR keep their proportions."""
    mean = _mean_rotor_loss(case)
    shares = (each / mean if mean else 1 for each in case.rotor_loss_coefficients)
    case = replace(case, rotor_loss_coefficients=tuple(written(rotor_loss * s) for s in shares))
    if case.stator_loss == "energy":
        return replace(case, stator_energy_loss=written(stator_loss))
    return replace(case, stator_pressure_ratio=written(1 - stator_loss))


def deck_values(case: Case) -> dict[str, tuple[float, ...]]:
    """Return the losses as a deck holds them, under their names there."""
    if case.stator_loss == "energy":
        return {"EBR3D": (case.stator_energy_loss,), "XKR": case.rotor_loss_coefficients}
    return {"PR10": (case.stator_pressure_ratio,), "XKR": case.rotor_loss_coefficients}


def _mean_rotor_loss(case: Case) -> float:
    return sum(case.rotor_loss_coefficients) / case.sector_count


class _Target(NamedTuple):
    """The known point, in the case's units."""

    pressure_ratio_ts: float
    mass_flow: float
    output: float  # the work if `by_work`, and else the total efficiency
    by_work: bool

    def output_of(self, found: Performance) -> float:
        return found.specific_work if self.by_work else found.efficiency_tt

    def is_met_by(self, found: Performance) -> bool:
        pairs = (
            (found.pressure_ratio_ts, self.pressure_ratio_ts),
            (found.mass_flow, self.mass_flow),
            (self.output_of(found), self.output),
        )
        return all(abs(value - wanted) <= _allowed(wanted) for value, wanted in pairs)


def match_one(case: Case, point: KnownPoint) -> Case | None:
    """Return the case with losses, rounded for a card, that give the point. Raises `NoMatch`.

    Return None unless the point has a static ratio, a flow, and the total efficiency or the work.
    """
    flow, efficiency, efficiency_ts, work = point.figures
    one_output = (efficiency is None) != (work is None) and efficiency_ts is None
    if not point.static or flow is None or not one_output:
        return None
    target = _Target(point.ratio, flow, work or efficiency or 0, work is not None)
    curve = _FlowCurve(replace(case, rpm=point.rpm), target)
    reason = None
    for rotor_loss in curve.crossings():
        matched = with_losses(case, rotor_loss, curve.stator_loss(rotor_loss), rounded_for_card)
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

    def __init__(self, case: Case, target: _Target) -> None:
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

    def _solve(self, stator_loss: float, rotor_loss: float) -> Performance:
        """Off the speed line its nearest end stands in, so that the searches can go on."""
        case = with_losses(self._case, rotor_loss, stator_loss)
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

    def _along(self, rotor_loss: float) -> Performance:
        return self._performance(self.stator_loss(rotor_loss), rotor_loss)

    def _excess(self, rotor_loss: float) -> float:
        return self._target.output_of(self._along(rotor_loss)) - self._target.output


def _check_without_losses(best: Performance, target: _Target) -> None:
    """Losses lower the flow, and raise the least pressure ratio that has a solution."""
    if best.pressure_ratio_ts > target.pressure_ratio_ts + _allowed(target.pressure_ratio_ts):
        least = f"{best.pressure_ratio_ts:.4g}"
        raise NoMatch(f"even with no losses, the least pressure ratio at this speed is {least}")
    if best.mass_flow < target.mass_flow - _allowed(target.mass_flow):
        raise NoMatch(f"even with no losses, the flow is only {best.mass_flow:.5g}")


def _allowed(value: float) -> float:
    return _ACCEPTED * abs(value) if value else _ACCEPTED
