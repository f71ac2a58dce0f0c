"""The first place at which a function that may rise and fall reaches zero."""

from collections.abc import Sequence

from turbotools.solver.iteration import Function, find_maximum, find_root

_PEAK_TOLERANCE = 1e-7


def first_crossing(
    function: Function, xs: Sequence[float], tolerance: float, what: str
) -> tuple[float, bool]:
    """Return (x, True) where the function first reaches zero, or (x, False) where it is highest.

    The rising `xs` are tried in turn. Where three of them enclose a peak, that is tried too.
    """
    walked = [(function(xs[0]), xs[0])]
    if walked[0][0] >= 0:
        return xs[0], True
    peaks = []
    for x in xs[1:]:
        value, (below, low) = function(x), walked[-1]
        if value >= 0:
            return find_root(function, low, x, tolerance, what, ends=(below, value)), True
        if len(walked) > 1 and walked[-2][0] < below > value:
            below, low = walked[-2]
            top, peak = find_maximum(function, low, x, _PEAK_TOLERANCE, what)
            if peak >= 0:
                return find_root(function, low, top, tolerance, what, ends=(below, peak)), True
            peaks.append((peak, top))
        walked.append((value, x))
    return max(walked + peaks)[1], False
