"""The exact point at a given pressure ratio."""

from dataclasses import replace
from itertools import pairwise

import pytest

from tests.rtod.sample import CASE, solutions
from turbotools.rtod.model.operating_point import BeyondReach, operating_point

COARSE = replace(CASE, sector_count=3, rotor_loss_coefficients=(0.24,) * 3)


@pytest.mark.parametrize(
    ("ratio", "flow", "efficiency", "choked"),
    [
        (1.2412, 0.3769, 0.7041, False),
        (1.5575, 0.6305, 0.8850, False),
        (2.7154, 0.7873, 0.8004, False),
        (3.4813, 0.7897, 0.7548, True),
    ],
)
def test_passes_through_the_rows_of_figure_6(ratio, flow, efficiency, choked):
    point = operating_point(CASE, ratio).performance
    assert (point.mass_flow, point.efficiency_tt) == pytest.approx((flow, efficiency), abs=2e-4)
    assert point.rotor_choked == choked
    assert point.pressure_ratio_ts == pytest.approx(ratio, rel=1e-9)
    assert point.rotor_flow == pytest.approx(point.mass_flow, rel=1e-9)


def test_total_to_total_ratio_and_speed_may_be_given():
    static = operating_point(replace(COARSE, rpm=20000), 2.0).performance
    total = operating_point(COARSE, static.pressure_ratio_tt, rpm=20000, total_to_total=True)
    assert total.performance == pytest.approx(static, rel=1e-8)


def test_follows_a_choked_stator():
    case = replace(COARSE, vane_angle_deg=80)
    row = next(p.performance for p in solutions(case) if p.stator.station_1.critical_ratio > 1.1)
    point = operating_point(case, row.pressure_ratio_ts).performance
    assert point.stator_choked
    assert point.mass_flow == pytest.approx(row.mass_flow, rel=1e-12)
    assert point.efficiency_tt == pytest.approx(row.efficiency_tt, abs=2e-4)


def test_is_smooth_through_choke():
    points = [operating_point(COARSE, 2.8 + 0.02 * step).performance for step in range(20)]
    assert not points[0].rotor_choked
    assert points[-1].rotor_choked
    rises = [b.mass_flow - a.mass_flow for a, b in pairwise(points)]
    assert all(a + 1e-10 >= b >= -1e-10 for a, b in pairwise(rises))


@pytest.mark.parametrize("ratio", [3.9, 1e6])
def test_past_limit_loading_is_beyond_reach(ratio):
    with pytest.raises(BeyondReach, match="past limit loading") as caught:
        operating_point(CASE, ratio)
    assert caught.value.too_high
    assert caught.value.nearest.performance.pressure_ratio_ts == pytest.approx(
        3.8505, rel=1e-3
    )  # fig. 6


def test_too_low_a_ratio_is_beyond_reach():
    with pytest.raises(BeyondReach, match="below the least") as caught:
        operating_point(COARSE, 1.05)
    assert not caught.value.too_high
    assert 1.1 < caught.value.nearest.performance.pressure_ratio_ts < 1.2
    with pytest.raises(BeyondReach, match="not above 1"):
        operating_point(COARSE, 1)
