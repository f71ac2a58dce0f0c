"""The operating point at a given pressure ratio, from exact roots, for maps and matching.

The hub pressure at station 4 orders the whole speed line, choked or not: for each there is one
(V/Vcr)1 at which stator and rotor pass the same flow. The equations are those of `solve`,
but with the true peak of rho W and none of the original's stopping rules, so results are smooth.
"""

import math
from dataclasses import replace
from typing import NamedTuple

from turbotools.rtod.case import Case
from turbotools.rtod.model.performance import discharges, pressure_ratio
from turbotools.rtod.model.rotor import (
    Rotor,
    SectorFlow,
    loading,
    mass_flows,
    rotor_at,
    sector_flows,
)
from turbotools.rtod.model.solution import solution_of
from turbotools.rtod.model.stator import limit_critical_ratio
from turbotools.rtod.model.turbine import turbine_of
from turbotools.rtod.result import Solution
from turbotools.solver.errors import Impossible, cause_of
from turbotools.solver.roots import find_root_or_edge

_ROOT_TOLERANCE = 1e-11  # in (V/Vcr)1, and in the logarithm of the hub pressure
_ACCEPTED = 1e-7  # a larger relative mismatch means that a search ended at an edge, not a root
_LEAST_CRITICAL_RATIO = 0.01
_DEEPEST_EXPANSION = math.log(1e4)
_DEEPEST_GUESS = math.log(4)

_Flow = tuple[Rotor, list[SectorFlow]]


class BeyondReach(Impossible):
    """The turbine has no operating point at a pressure ratio.

    `too_high` tells a ratio past limit loading from one so low that the exit flow would reverse.
    `nearest` is the point at that end of the speed line, or None if the line has no point at all.
    """

    def __init__(self, text: str, too_high: bool = False, nearest: Solution | None = None) -> None:
        super().__init__(text)
        self.too_high = too_high
        self.nearest = nearest


def operating_point(
    case: Case, ratio: float, *, rpm: float | None = None, total_to_total: bool = False
) -> Solution:
    """Return the point whose `pressure_ratio_ts` (or `pressure_ratio_tt`) is `ratio`.

    `rpm` takes the place of the case's speed. The case's range of (V/Vcr)1 plays no part.
    Raises `BeyondReach`.
    """
    if not 1 < ratio < math.inf:
        raise BeyondReach(f"a pressure ratio of {ratio:g} is not above 1")
    line = _SpeedLine(case if rpm is None else replace(case, rpm=rpm), total_to_total)
    target = math.log(ratio)
    expansion = find_root_or_edge(
        lambda trial: line.at(trial).log_ratio - target,
        min(target, _DEEPEST_GUESS),
        0.05 * target,
        (0, _DEEPEST_EXPANSION),
        _ROOT_TOLERANCE,
        "the hub pressure",
    )
    state = line.at(expansion)
    try:
        solution = solution_of(*state.flow) if state.flow else None
    except Impossible as error:
        raise BeyondReach(str(error)) from None
    if solution is None:
        raise BeyondReach(line.why_no_point())
    if abs(state.log_ratio - target) <= _ACCEPTED:
        return solution
    too_high = target > state.log_ratio
    edge = "past limit loading, at" if too_high else "below the least that keeps up the exit flow,"
    text = f"a pressure ratio of {ratio:g} is {edge} {math.exp(state.log_ratio):.5g}"
    raise BeyondReach(text, too_high, solution)


class _State(NamedTuple):
    """The turbine at one hub pressure. Off the speed line, `log_ratio` is -inf or +inf."""

    log_ratio: float
    flow: _Flow | None = None


_TOO_LOW, _TOO_HIGH = _State(-math.inf), _State(math.inf)


class _SpeedLine:
    """The states of one turbine by expansion, ln(p0' / p4,hub). Each starts from the nearest."""

    def __init__(self, case: Case, total_to_total: bool) -> None:
        self.turbine = turbine_of(case)
        self._total_to_total = total_to_total
        self._bounds = _LEAST_CRITICAL_RATIO, limit_critical_ratio(self.turbine)
        self._states: dict[float, _State] = {}
        self._critical_ratios: dict[float, float] = {}

    def why_no_point(self) -> str:
        """Say that the line has no point, with the cause if even the least flow cannot pass."""
        text = f"there is no operating point at {self.turbine.case.rpm:g} rpm"
        try:
            rotor_at(self.turbine, _LEAST_CRITICAL_RATIO, true_peak=True)
        except ArithmeticError as error:
            return f"{text}: {cause_of(error)}"
        return text

    def at(self, expansion: float) -> _State:
        if expansion not in self._states:
            self._states[expansion] = self._solved(expansion)
        return self._states[expansion]

    def _solved(self, expansion: float) -> _State:
        pressure = self.turbine.inlet_pressure * math.exp(-expansion)
        trials: dict[float, _Flow | None] = {}

        def surplus(critical_ratio: float) -> float:
            trials[critical_ratio] = self._flow(critical_ratio, pressure)
            return _surplus(trials[critical_ratio])

        guess, step = self._start(expansion)
        found = find_root_or_edge(surplus, guess, step, self._bounds, _ROOT_TOLERANCE, "the flow")
        flow = trials[found]
        if flow is None or loading(*flow) > 1:
            return _TOO_HIGH
        if abs(_surplus(flow)) > _ACCEPTED:
            # Either the next trial up stalled a sector, or the stator has no more flow to give.
            above = min((ratio for ratio in trials if ratio > found), default=None)
            stator_limits_flow = _surplus(flow) < 0 and (above is None or trials[above] is None)
            return _TOO_HIGH if stator_limits_flow else _TOO_LOW
        self._critical_ratios[expansion] = found
        return self._state_of(flow)

    def _start(self, expansion: float) -> tuple[float, float]:
        """Return a guess of (V/Vcr)1, and how far it may be off."""
        if not self._critical_ratios:
            return min(math.sqrt(0.7 * expansion), 0.8), 0.05
        nearest = min(self._critical_ratios, key=lambda known: abs(known - expansion))
        return self._critical_ratios[nearest], max(abs(nearest - expansion), _ROOT_TOLERANCE)

    def _flow(self, critical_ratio: float, pressure: float) -> _Flow | None:
        try:
            rotor = rotor_at(self.turbine, critical_ratio, true_peak=True)
            return rotor, sector_flows(rotor, pressure)
        except ArithmeticError:  # a station before the rotor is choked
            return None

    def _state_of(self, flow: _Flow) -> _State:
        try:
            leaving = discharges(*flow)
        except ArithmeticError:
            return _TOO_HIGH
        static, total = (pressure_ratio(self.turbine, leaving, total=t) for t in (False, True))
        if total <= 1 + _ACCEPTED:
            return _TOO_LOW
        return _State(math.log(total if self._total_to_total else static), flow)


def _surplus(flow: _Flow | None) -> float:
    """Return the share of the stator's flow that the rotor cannot pass; inf if a sector stalls."""
    if flow is None or not all(sector.axial for sector in flow[1]):
        return math.inf
    return 1 - sum(mass_flows(*flow)) / flow[0].stator.mass_flow
