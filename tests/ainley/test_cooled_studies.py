"""`match` and `optimize` on a deck with coolant and a reset stator."""

from dataclasses import replace

import pytest

from tests.ainley.sample import points, with_row
from tests.ainley.test_coolant import cooled
from tests.ainley.test_part_speed import PART_SPEED
from tests.support import run
from turbotools import ainley
from turbotools.studies import find_optimum

RUN = ainley.Run(rpm=15536.7, pressure_ratios_tt=(2.0,))
CASE = replace(with_row(0, cooled(0.05, 0.03, PART_SPEED), reset_deg=3), runs=(RUN,))


@pytest.mark.slow
def test_a_match_finds_the_factors_that_made_the_points_and_keeps_the_inputs(tmp_path):
    built = replace(CASE, loss_factor=1.3, opening_factor=0.98)
    found = (point.performance for point in points(built, pressure_ratios_tt=(1.6, 2, 2.4)))
    lines = [f"{each.pressure_ratio_tt},{each.mass_flow},{each.efficiency_tt}" for each in found]
    deck, test, new = (tmp_path / name for name in ("cooled.dat", "test.csv", "new.dat"))
    deck.write_text(ainley.to_deck(CASE))
    test.write_text("\n".join(["pressure_ratio_tt,mass_flow,efficiency_tt", *lines]))
    result = run("match", deck, "--points", test, "--out", new)
    assert result.exit_code == 0, result.stderr
    (matched,) = ainley.read_deck(new)
    assert (matched.loss_factor, matched.opening_factor) == pytest.approx((1.3, 0.98), rel=1e-4)
    assert matched.rows == CASE.rows


@pytest.mark.slow
def test_a_search_finds_the_best_reset_of_a_scan():
    def efficiency(reset):
        (point,) = points(with_row(0, CASE, reset_deg=reset), pressure_ratios_tt=(2,))
        return point.performance.primary_efficiency

    best = find_optimum(
        CASE, bounds={"RESET@stators": (-6, 6)}, maximize="primary_efficiency", runs=100
    )
    reset = best.case.rows[0].reset_deg
    assert efficiency(reset) >= max(map(efficiency, range(-6, 7))) - 1e-6
    assert best.case.rows[1] == CASE.rows[1]
