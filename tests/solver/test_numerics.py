"""Root finders and tables against closed-form answers."""

import math

import pytest

from turbotools.solver.errors import NoBracket, NotConverged
from turbotools.solver.interpolation import extrapolate, interpolate, polynomial
from turbotools.solver.iteration import passes, substitute
from turbotools.solver.roots import find_maximum, find_root


@pytest.mark.parametrize(
    ("residual", "root"),
    [
        (lambda x: x * x - 2, math.sqrt(2)),
        (lambda x: (x - 0.3) ** 9, 0.3),
        (lambda x: -1 if x < 1.25 else 1, 1.25),
        (lambda x: x, 0),
        (lambda x: 2 - x, 2),
    ],
)
def test_find_root(residual, root):
    assert find_root(residual, 0, 2, 1e-12, "x") == pytest.approx(root, abs=2e-12)


def test_find_root_is_quick_on_a_smooth_function():
    trials = []
    find_root(lambda x: trials.append(x) or math.cos(x) - x, 0, 2, 1e-12, "x")
    assert len(trials) <= 10


def test_find_maximum():
    x, peak = find_maximum(lambda x: x * math.exp(-x), 0, 5, 1e-7, "x")
    assert (x, peak) == pytest.approx((1, 1 / math.e), abs=1e-6)


def test_substitute():
    assert substitute(lambda x: (x + 2 / x) / 2, 1, 1e-12, "x") == pytest.approx(math.sqrt(2))


def test_failures_are_named():
    with pytest.raises(NoBracket, match="the flow has no solution between 0 and 1"):
        find_root(lambda x: x + 1, 0, 1, 1e-9, "the flow")
    with pytest.raises(NoBracket):
        find_root(lambda x: math.nan, 0, 1, 1e-9, "the flow")
    with pytest.raises(NotConverged, match="the angle did not converge in 200 passes"):
        substitute(lambda x: -x, 1, 1e-9, "the angle")
    with pytest.raises(NotConverged, match="in 3 passes"):
        list(passes(3, "the loop"))


def test_tables_hold_or_continue_their_ends():
    xs, ys = (0, 1, 3), (0, 10, 20)
    assert [interpolate(xs, ys, x) for x in (-1, 0.5, 2, 5)] == [0, 5, 15, 20]
    assert [extrapolate(xs, ys, x) for x in (-1, 1, 5)] == [-10, 10, 30]
    assert polynomial((1, 2, 3), 10) == 321
