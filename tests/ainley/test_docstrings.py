"""The examples in the docstrings of the loss correlations. They only detect change."""

import doctest

import pytest

from tests.ainley.sample import CASE
from turbotools.ainley.model import benner, cooling, figures, later_losses, part_speed, stream


@pytest.mark.parametrize("module", [benner, cooling, figures, later_losses, part_speed, stream])
def test_the_examples_hold(module):
    failed, tried = doctest.testmod(module, extraglobs={"sample_rotor": CASE.rows[1]})
    assert (failed, tried > 0) == (0, True)
