"""The shaft speed, which the listing does not print."""

import math

import pytest

from tests.support import CASES
from turbotools import tipfan


def test_one_shaft_speed_gives_the_fans_tip_speed_and_the_turbines_blade_speed():
    """Physics: the turbine sits on the fan's tip, so both turn together."""
    (case,) = tipfan.read_deck(CASES / "tipfan/statorless.dat")
    design = tipfan.solve(case).scans[0].points[0].design
    speed_per_inch = design.performance.rpm / 60 * math.pi / 12
    # UFT is the deck's. DFT, DT and U are the restored listing's, with five digits each.
    assert speed_per_inch * 53.132 == pytest.approx(700, rel=2e-5)
    assert speed_per_inch * 57.184 == pytest.approx(753.39, rel=2e-5)
