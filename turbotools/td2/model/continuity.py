"""The search for the mean streamline's meridional velocity that passes a station's flow.

Flow against velocity has one peak, and no value where the integration breaks down. The search
moves towards the peak until the flow is too large, then brackets the root on the wanted side. So
it works however near the row is to choking. Its x is the logarithm of the velocity in ft/s.
"""

import math
from collections.abc import Callable
from typing import NamedTuple

from turbotools.solver.interpolation import clamped
from turbotools.solver.iteration import Function, passes
from turbotools.solver.roots import find_maximum, find_root_or_edge
from turbotools.td2.model.equilibrium import Singular, Stalled
from turbotools.td2.model.integration import Trial
from turbotools.td2.result import Status

_WHAT = "the meridional velocity on the mean streamline"
_LOWEST, _HIGHEST = math.log(1e-3), math.log(1e5)
_ROOT_TOLERANCE = 1e-9  # in x
_PEAK_TOLERANCE = 1e-5  # in x; the flow at a peak is then known to about 1e-10
_FLOW_TOLERANCE = 1e-7  # relative
_FAR_SHORT = -1000.0  # a surplus below that of any trial that has a flow


class Search(NamedTuple):
    """The trial that passes the flow, or else the one that shows why none does."""

    status: Status
    trial: Trial
    others: list[Trial]  # in the order in which they were made


def kept_velocity(trial: Trial, flow: float, tolerance: float) -> Search | None:
    """Return a search of this one trial, if it has the flow within the relative `tolerance`."""
    if trial.breakdown or abs(trial.flows[-1] / flow - 1) > tolerance:
        return None
    return Search("ok", trial, [])


def match_flow(
    integrate: Callable[[float], Trial], flow: float, guess: float, step: float, supersonic: bool
) -> Search:
    """Search from the velocity `guess`, whose likely relative error is `step`."""
    trials: dict[float, Trial] = {}

    def surplus(x: float) -> float:
        """Return the relative excess of flow.

        A breakdown gives a large negative value, which rises towards the velocities that solve.
        """
        if x not in trials:
            trials[x] = integrate(math.exp(x))
        if trials[x].breakdown:
            return _FAR_SHORT + (x if trials[x].breakdown is Stalled else -x)
        return trials[x].flows[-1] / flow - 1

    sign = -1 if supersonic else 1

    def rising(x: float) -> float:
        excess = surplus(x)
        return sign * (-math.inf if trials[x].breakdown else excess)

    status: Status
    x = _climb(surplus, clamped(math.log(guess), _LOWEST, _HIGHEST), sign * step)
    if surplus(x) >= 0:
        bounds = (x, _HIGHEST) if supersonic else (_LOWEST, x)
        x = find_root_or_edge(rising, x, step, bounds, _ROOT_TOLERANCE, _WHAT)
        status = "ok" if abs(surplus(x)) <= _FLOW_TOLERANCE else "velocity_not_converged"
    else:
        status = "velocity_not_converged" if trials[x].breakdown else "choked"
    singular = [at for at in trials if trials[at].breakdown is Singular]
    if status != "ok" and any(abs(at - x) < 2 * _PEAK_TOLERANCE for at in singular):
        status, x = "singular", singular[0]  # it is the singularity that bounds the search
    return Search(status, trials.pop(x), list(trials.values()))


def _climb(surplus: Function, x: float, step: float) -> float:
    """Walk uphill in doubling steps. Return the first x with flow to spare, or else the peak."""
    behind = None
    for _ in passes(100, _WHAT):
        ahead = clamped(x + step, _LOWEST, _HIGHEST)
        if surplus(x) >= 0 or (ahead == x and behind is not None):
            break
        if surplus(ahead) > surplus(x):
            behind, x, step = x, ahead, 2 * step
        elif behind is None:
            behind, step = ahead, -step
        else:
            low, high = sorted((behind, ahead))
            return max(x, find_maximum(surplus, low, high, _PEAK_TOLERANCE, _WHAT)[0], key=surplus)
    return x
