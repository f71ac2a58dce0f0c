"""`--to-td2` with td2's own inputs, its smooth walls, its margin, and its refusals."""

import re
from dataclasses import replace

import pytest

from tests.studies.handover_decks import (
    COOLANT,
    FIVE_STAGE_LP,
    LONG_BLADES,
    SONIC_STATOR,
    TWO_STAGE_HP,
    handed_over,
)
from tests.studies.random_designs import td2_fault, trials
from turbotools import td2
from turbotools.studies.handover.to_td2 import sizing as td2_sizing

TEN_STAGES = ("--set=NMIN=10", "--set=NMAX=10", "--set=RPM=2500")


@pytest.fixture
def new(tmp_path):
    return tmp_path / "new.dat"


def written(deck, path, *settings, options=()):
    ran = handed_over(deck, "--to-td2", path, "--force", *options, td2_set=settings)
    assert ran.exit_code == 0, ran.stderr
    (case,) = td2.read_deck(path)
    return case


def solved(case):
    result = td2.solve(case)
    assert [notice for notice in result.notices if "fitted" not in notice.text] == []
    return result.analyses[-1].spools[0]


def mean_line(row):
    return row.exit.streamlines[len(row.exit.streamlines) // 2]


@pytest.mark.slow
def test_ten_per_cent_of_coolant_and_a_work_split_are_sized_for(new):
    case = written(TWO_STAGE_HP, new, *COOLANT, "FHP=.565,.435", "NLINES=7")
    spool = solved(case)
    assert (case.cooling, case.streamline_count) == ("temperature", 7)
    assert spool.rows[-1].exit.mass_flow == pytest.approx(1.1 * case.mass_flow)
    powers = [stage.performance.power * 0.7457 for stage in spool.stages]
    assert powers == pytest.approx([0.565 * 13480, 0.435 * 13480], rel=1e-4)
    # The diagrams are still turban's: ALPHA=72 and symmetrical.
    assert mean_line(spool.rows[0]).angle_deg == pytest.approx(72, abs=0.3)
    for stage in spool.stages:
        assert stage.streamlines[3].degree_of_reaction == pytest.approx(0.5, abs=0.04)


@pytest.mark.slow
@pytest.mark.parametrize(
    "settings",
    [
        ("ICOOL=4", "FLWCN=.06,.04"),
        ("ICOOL=5", "FACTOR=1", "TMVANE=2300.", "TMBLADE=2200."),
    ],
)
def test_a_cooling_loss_gets_its_two_sets(settings, new):
    case = written(
        TWO_STAGE_HP, new, *settings, "TOC=4*1550.", "POC=4*195.", "DELE=4*.3", "NLINES=5"
    )
    spool = solved(case)
    assert spool.rows[0].coolant_flow > 0
    assert spool.spool.rows[0].losses[0] > 1


@pytest.mark.slow
def test_the_walls_run_straight_from_rotor_to_rotor(new):
    positions = (-2, 0, 3, 5, 8, 10, 13, 15, 18, 20, 23, 25, 27)
    case = written(FIVE_STAGE_LP, new, f"XSTAT={','.join(map(str, positions))}")
    (spool,) = case.spools
    assert spool.axial_positions == positions
    assert "ASSUMED" not in new.read_text()
    for wall in (spool.hub_radii, spool.casing_radii):
        for stator in (4, 6, 8, 10):
            expected = 0.4 * wall[stator - 1] + 0.6 * wall[stator + 1]
            assert wall[stator] == pytest.approx(expected, abs=1e-4)
    # Walls in steps gave this stator a Mach number of 0.88 at the hub.
    assert solved(case).rows[8].exit.streamlines[0].mach < 0.8


@pytest.mark.slow
def test_a_sonic_stator_has_a_margin_with_any_number_of_streamlines(new):
    case = written(SONIC_STATOR, new)
    assert 0.85 < mean_line(solved(case).rows[2]).mach < 1.1
    for count in (3, 5, 7, 9, 11):
        solved(replace(case, streamline_count=count, mass_flow=1.01 * case.mass_flow))


def test_a_deck_without_its_margin_is_written_with_a_warning(new, monkeypatch):
    monkeypatch.setattr(td2_sizing, "FLOW_MARGIN", 3.0)
    ran = handed_over(TWO_STAGE_HP, "--to-td2", new, td2_set=["NLINES=3"])
    assert ran.exit_code == 0
    assert "warning: the deck has little margin: with 300 % more flow" in ran.stderr
    solved(*td2.read_deck(new))


@pytest.mark.slow
@pytest.mark.parametrize(
    ("changes", "advice"),
    [
        (["RREX=.2"], r"hub-to-tip ratio there is 0\.\d\d; to shorten the blades, raise RREX"),
        (["IALPH=0", "ALPHA=77", "IDIAM=2", "DIN=22", "DEX=22"], "lower ALPHA or raise DIN"),
    ],
)
def test_a_refusal_advises_in_turbans_inputs(changes, advice, new):
    options = (f"--set={change}" for change in ("IALPH=1", *changes))
    ran = handed_over(LONG_BLADES, "--to-td2", new, *options)
    assert (ran.exit_code, new.exists()) == (1, False)
    assert re.search(advice, ran.stderr)
    assert not re.search("DVMDR|IWRL|IPOF", ran.stderr)


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        (["FLWM=50."], "FLWM is part of turban's design; use --set W"),
        (["WRL=70."], "WRL follows from the sizing"),
        (["FLOWCN=.1"], "did you mean FLWCN?"),
        (["ICOOL=2", "FLWCN=.05"], "--td2-set: &NAM2 is missing TOC"),
        (["NLINES=4"], "--td2-set: NLINES=4 must be odd"),
        (["XSTAT=0,1,2"], "XSTAT needs 7 values"),
        (["XSTAT=7*1."], "must be above XSTAT(1)"),
        (["FHP=1,0"], "each of the 2 stages some power"),
        (["FHP@2=.5,.5"], "the deck has 1 group(s) that take FHP"),
    ],
)
def test_a_bad_setting_is_refused(settings, message, new):
    ran = handed_over(TWO_STAGE_HP, "--to-td2", new, td2_set=settings)
    assert (ran.exit_code, new.exists()) == (2, False)
    assert message in ran.stderr


@pytest.mark.parametrize("flag", ["--to-td2", "--to-ainley"])
def test_coolant_without_its_option_earns_a_warning(flag, new):
    ran = handed_over(TWO_STAGE_HP, flag, new, td2_set=["FLWCN=.05", "NLINES=3"])
    assert ran.exit_code == 0
    assert "FLWCN is not used with ICOOL=0" in ran.stderr


@pytest.mark.slow
def test_coolant_of_the_first_spool_does_not_carry_on_to_the_second(new):
    ran = handed_over(FIVE_STAGE_LP, "--to-td2", new, *TEN_STAGES, td2_set=["FLWCN=.02"])
    assert (ran.exit_code, "write FLWCN@1=" in ran.stderr) == (2, True)
    case = written(FIVE_STAGE_LP, new, "ICOOL=1", "FLWCN@1=.02", "NLINES=3", options=TEN_STAGES)
    fractions = [row.coolant_fraction for spool in case.spools for row in spool.rows]
    assert fractions == [0.02] + [0] * 19


@pytest.mark.slow
def test_a_seeded_sample_gets_through(new):
    """tests/validation/handover_trial.py has the large trial."""
    assert [td2_fault(trial, new) for trial in trials(seed=5, count=3)] == [""] * 3
