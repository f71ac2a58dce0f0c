"""Roots of functions that end somewhere."""

import math

import pytest

from turbotools.solver.roots import find_root_or_edge


def search(target, guess, bounds=(0, 10)):
    def rising(x):
        return -math.inf if x < 1 else math.inf if x > 3 else x * x - target

    return find_root_or_edge(rising, guess, 0.1, bounds, 1e-12, "x")


@pytest.mark.parametrize("guess", [-5, 0.5, 1.2, 2.9, 50])
def test_finds_the_root_from_anywhere(guess):
    assert search(2, guess) == pytest.approx(math.sqrt(2), abs=1e-11)


def test_stops_on_the_side_of_an_edge_that_has_a_value():
    assert 1 <= search(0.5, 2) < 1 + 2e-6
    assert 3 - 2e-6 < search(20, 2) <= 3


def test_stops_at_a_bound():
    assert (search(2, 2.2, (2, 2.5)), search(8, 2.2, (2, 2.5))) == (2, 2.5)
