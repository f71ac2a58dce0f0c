"""YFAC and OFAC. The expected values follow from their definitions."""

from dataclasses import replace

import pytest

from tests.ainley.random_cases import MODELS
from tests.ainley.sample import CASE, NASA, TEXT, points, solved, with_row
from tests.support import run
from turbotools import ainley


def at_design(case):
    return points(case, pressure_ratios_ts=(2.298,))[0]


@pytest.mark.parametrize("model", MODELS)
def test_yfac_multiplies_the_whole_loss_coefficient(model):
    """At so low a flow the stator's Mach and Reynolds numbers hardly depend on its loss."""
    plain = replace(NASA, loss_model=model)
    scaled = replace(with_row(0, plain, loss_factor=1.5), loss_factor=0.8)
    before, after = (solved(case, mass_flows=(0.3,)) for case in (plain, scaled))
    one, other = (each.speed_lines[0].points[0].stages[0].stator for each in (before, after))
    assert other.loss_coefficient / one.loss_coefficient == pytest.approx(1.2, rel=1e-4)
    tables = zip(before.characteristics, after.characteristics, strict=True)
    ratios = [
        new.losses[2].loss_coefficient / old.losses[2].loss_coefficient for old, new in tables
    ]
    assert ratios == pytest.approx([1.2, 0.8])


def test_a_factor_of_the_turbine_is_that_factor_in_every_row():
    factors = {"loss_factor": 1.3, "opening_factor": 0.97}
    each = replace(NASA, rows=tuple(replace(row, **factors) for row in NASA.rows))
    assert at_design(replace(NASA, **factors)) == at_design(each) != at_design(NASA)


def test_ofac_is_another_opening_and_another_measured_throat():
    measured = with_row(0, NASA, measured_throat_area=88.0)
    scaled = replace(with_row(0, measured, opening_factor=0.98), opening_factor=1.04)
    redrawn = with_row(0, NASA, opening=0.7475 * 0.98 * 1.04, measured_throat_area=88 * 0.98 * 1.04)
    redrawn = with_row(1, redrawn, opening=0.7352 * 1.04)
    assert at_design(scaled).performance == pytest.approx(at_design(redrawn).performance)


def test_an_ofac_that_makes_a_row_impossible_is_named():
    with pytest.raises(ValueError, match=r"row 2 \(rotor 1\): with OFAC=1.6, OPEN=0.7152 must"):
        ainley.solve(replace(CASE, opening_factor=1.6))


def test_the_printout_shows_a_factor_only_when_it_is_not_1():
    def shown(text):
        lines = run("ainley", stdin=text).stdout.splitlines()
        return [" ".join(line.split()) for line in lines if "YFAC" in line or "OFAC" in line]

    assert shown(TEXT.replace("NSTG=1", "NSTG=1,YFAC=1.,OFAC=1.")) == []
    assert shown(TEXT.replace("NSTG=1", "NSTG=1,YFAC=.9").replace("CLEAR", "OFAC=1.02,CLEAR")) == [
        "YFAC, ON EVERY ROW'S YT 0.90000",
        "OFAC, ON THIS ROW'S OPENING 1.00000 1.02000",
    ]


@pytest.mark.parametrize(
    ("setting", "old", "new"),
    [("YFAC=.9", "NSTG=1", "NSTG=1,YFAC=.9"), ("OFAC@2=1.02", "CLEAR", "OFAC=1.02,CLEAR")],
)
def test_set_gives_the_turbines_factor_or_that_of_one_row(setting, old, new):
    on_the_card = run("ainley", stdin=TEXT.replace(old, new)).stdout
    assert run("ainley", "--set", setting, stdin=TEXT).stdout == on_the_card
