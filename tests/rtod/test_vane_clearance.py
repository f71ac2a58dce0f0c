"""The three doubts about the vane clearance. The figures are our own earlier output."""

from dataclasses import replace

import pytest

from tests.support import CASES, csv_records, run
from turbotools import rtod

DECK = CASES / "rtod" / "example1.dat"
LEAKING = "--set=AL1=82", "--set=CLFR1=.05"


def mapped(ratios, *options):
    return run("map", DECK, "--speed=100", "--static", f"--pressure-ratio={ratios}", *options)


def test_a_map_warns_that_its_choked_flow_falls():
    result = mapped("2,6", *LEAKING)
    flows = [float(row["mass_flow"]) for row in csv_records(result.stdout)]
    assert flows == pytest.approx([0.4414, 0.4115], abs=5e-5)
    assert "the choked flow falls by up to 6.8%" in result.stderr
    assert "falls" not in mapped("2,6", "--set=AL1=82").stderr


def test_a_point_whose_leak_hides_the_trailing_edge_loss_is_in_doubt():
    result = mapped("1.54", *LEAKING)
    (row,) = csv_records(result.stdout)
    assert float(row["efficiency_tt"]) == pytest.approx(0.9058, abs=5e-5)
    assert "trailing-edge loss" in row["warning"]
    assert "trailing-edge loss" in result.stderr
    assert mapped("1.54", "--set=CLFR1=.005").stderr == ""
    (case,) = rtod.read_deck(DECK)
    notices = rtod.solve(replace(case, vane_angle_deg=82, stator_clearance_fraction=0.05)).notices
    assert any("trailing-edge loss" in notice.text for notice in notices)


@pytest.mark.parametrize(
    "command",
    [("rtod",), ("map",), ("map", "--pressure-ratio=1.5"), ("map", "--format=gsp")],
    ids=" ".join,
)
def test_open_vanes_with_a_small_clearance_name_their_inputs(command):
    result = run(*command, DECK, "--set=AL0=65", "--set=AL1=50", "--set=CLFR1=.001")
    assert result.exit_code == 1
    assert "lower AL0, or set CLFR1=0" in result.stderr
