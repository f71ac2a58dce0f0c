"""A speed line as one path from no flow to limit loading (section 7).

On the first leg the flow rises until a row reaches its limit. On each later leg that row's outlet
Mach number rises, with everything upstream frozen, until a row downstream reaches its own limit or
the outlet is sonic axially. Every search has a bracket, so none needs a starting guess.
"""

import math
from collections.abc import Callable, Iterator
from functools import lru_cache, partial
from typing import NamedTuple

from turbotools.ainley.model.march import Spool, State
from turbotools.ainley.model.passage import limit_loading_mach
from turbotools.solver.errors import Impossible, NotConverged
from turbotools.solver.roots import first_crossing

LEAST_FLOW = 1e-3  # where the path starts, as a share of the choking flow

_TOLERANCE = 1e-13  # of a leg's end, so that the row there is at its limit
_SHARE_TOLERANCE = 1e-10
_ACCEPTED = 1e-6  # in the logarithm of a pressure ratio
_FLOW_TRIALS = (1e-3, 0.4, 0.7, 0.85, 0.95, 1.0)  # shares of a flow that cannot pass
_MACH_STEP = 0.08
_SHARES = (0.0, 0.15, 0.3, 0.45, 0.6, 0.75, 0.88, 0.98, 1.0)
_JUMP = 1e-4  # in a row's Mach number
_CACHED_STATES = 128  # states of a leg: every search along it starts from the same trials


class Leg(NamedTuple):
    """A part of the path along which one quantity rises from `start` to `end`."""

    row: int | None  # the index of the row whose Mach number rises; None where the flow does
    start: float
    end: float
    state: Callable[[float], State]

    def at_share(self, share: float) -> State:
        """Return the state at 0 to 1 along the leg.

        Near its limit a row's Mach number goes as the square root of the flow that is left. The
        square here undoes that, so that a pressure ratio is smooth in the share.
        """
        return self.state(self.end - (self.end - self.start) * (1 - share) ** 2)


class Path:
    """One speed line. The legs past choke are found when they are first needed."""

    def __init__(self, spool: Spool) -> None:
        self.spool = spool
        self._legs = [self._unchoked_leg()]
        self._ended = False
        self.choking_flow = self._legs[0].end

    def legs(self) -> Iterator[Leg]:
        """Yield the legs in order."""
        for index in range(len(self.spool.turbine.rows) + 1):
            if index == len(self._legs):
                if self._ended:
                    return
                self._legs.append(self._choked_leg(self._legs[-1]))
            yield self._legs[index]

    def at_ratio(self, ratio: float, total: bool) -> tuple[State, bool]:
        """Return the first state at or above a pressure ratio, and True.

        If the path never reaches the ratio, return the state with the highest, and False.
        """
        target, highest = math.log(ratio), []

        def excess(state: State) -> float:
            return math.log(state.pressure_ratio(total)) - target

        for leg in self.legs():
            share, reached = _crossing(leg, excess)
            state = leg.at_share(share)
            if reached and share > 0 and abs(excess(state)) > _ACCEPTED:
                return self._within_jump(leg, share, excess), True
            if reached:
                return state, True
            highest.append(state)
        return max(reversed(highest), key=excess), False

    def _unchoked_leg(self) -> Leg:
        state, bound = lru_cache(_CACHED_STATES)(self.spool.at_flow), self.spool.flow_bound()
        share, _ = first_crossing(
            lambda share: state(share * bound).nearest_to_choke()[0] - 1,
            _FLOW_TRIALS,
            _TOLERANCE,
            "the choking flow",
        )
        if share == _FLOW_TRIALS[0]:
            raise Impossible("the losses at this speed leave the turbine no flow")
        return Leg(None, LEAST_FLOW * share * bound, share * bound, state)

    def _choked_leg(self, previous: Leg) -> Leg:
        before = previous.state(previous.end)
        _, row = before.nearest_to_choke()
        before = before._replace(choked=(*before.choked, row))
        state = lru_cache(_CACHED_STATES)(partial(self.spool.at_mach, before, row))
        passage = before.passages[row]
        start = passage.mach
        end = limit_loading_mach(self.spool.turbine.gas, passage.throat, before.flow, start)
        if row + 1 < len(before.passages):
            steps = math.ceil((end - start) / _MACH_STEP)
            machs = [*(start + _MACH_STEP * step for step in range(steps)), end]
            mach, chokes = first_crossing(
                lambda mach: state(mach).nearest_to_choke()[0] - 1,
                machs,
                _TOLERANCE,
                "the next choke",
            )
            if chokes:
                return Leg(row, start, mach, state)
        self._ended = True
        return Leg(row, start, end, state)

    def _within_jump(self, leg: Leg, share: float, excess: Callable[[State], float]) -> State:
        """Return the state at a ratio that the path steps over.

        A row's flow can have a small peak below its limit, past which its Mach number jumps. The
        gap is crossed as a choked row would cross it, at constant flow.
        """
        low, high = (leg.at_share(min(share + side * _SHARE_TOLERANCE, 1)) for side in (-2, 2))
        for row, (slow, fast) in enumerate(zip(low.passages, high.passages, strict=True)):
            if fast.mach - slow.mach > _JUMP:
                gap = Leg(row, slow.mach, fast.mach, partial(self.spool.at_mach, low, row))
                state = gap.at_share(_crossing(gap, excess)[0])
                if abs(excess(state)) <= _ACCEPTED:
                    return state
        raise NotConverged("the speed line steps over this pressure ratio")


def _crossing(leg: Leg, excess: Callable[[State], float]) -> tuple[float, bool]:
    return first_crossing(
        lambda share: excess(leg.at_share(share)), _SHARES, _SHARE_TOLERANCE, "the pressure ratio"
    )
