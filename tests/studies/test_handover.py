"""`turban --to-td2`: the new deck runs as it is, and is the turbine that turban designed."""

import math
import os
import re
import subprocess
import sys
from dataclasses import replace
from itertools import pairwise

import pytest

from tests.support import CASES, ROOT, csv_records, run
from turbotools import td2, turban
from turbotools.solver.interpolation import interpolate
from turbotools.studies.handover.to_td2.sizing import with_stator_angles

# Random decks have odd values and unused inputs. Other tests hold the warnings about those.
pytestmark = pytest.mark.filterwarnings("ignore::turbotools.DeckWarning")

SAMPLE = CASES / "turban" / "table1.dat"
CASE = turban.read_deck(SAMPLE)[0]
PAGE = (ROOT / "docs" / "explanation" / "studies.md").read_text(encoding="utf-8")
TABLE = re.findall(r"(?m)^\| `(\S+)` \| (\d+) \| (\d+) \| [^|]+ \| (.*) \|$", PAGE)


@pytest.fixture
def new(tmp_path):
    return tmp_path / "new.dat"


def handed(case, stages):
    (sizing,) = turban.solve(replace(case, min_stages=stages, max_stages=stages)).sizings
    return sizing.design, with_stator_angles(case, stages, sizing.design)


def at_middle(station, field):
    radii = [line.radius for line in station.streamlines]
    values = [getattr(line, field) for line in station.streamlines]
    return interpolate(radii, values, (radii[0] + radii[-1]) / 2)


@pytest.mark.slow
@pytest.mark.parametrize(("deck", "case", "stages", "cells"), TABLE)
def test_power_and_flow_agree_and_the_manuals_table_is_true(deck, case, stages, cells, new):
    path = CASES / "turban" / deck
    assert run("turban", path, "--to-td2", new, "--case", case, "--stages", stages).exit_code == 0
    ran = run("td2", new, "--format=csv")
    assert (ran.exit_code, ran.stderr) == (0, "")
    rows = csv_records(ran.stdout)
    assert {row["status"] for row in rows} == {"ok"}

    result = turban.solve_all(turban.read_deck(path))[int(case) - 1]
    (design,) = (sizing.design for sizing in result.sizings if sizing.stages == int(stages))
    hp, pound = (1 / 0.74569987, 1 / 0.45359237) if result.case.units == "SI" else (1, 1)
    assert sum(float(row["power"]) for row in rows) == pytest.approx(design.power * hp, rel=1e-6)
    assert float(rows[-1]["mass_flow"]) == pytest.approx(result.case.mass_flow * pound, rel=1e-6)

    found = []
    for name in ("efficiency_tt", "efficiency_ts"):
        theirs, ours = getattr(design, name), float(rows[0][f"turbine_{name}"])
        found += [f"{theirs:.3f}", f"{ours:.3f}", f"{100 * (ours - theirs):+.1f}"]
    assert cells.split(" | ") == found


def test_the_manual_has_its_table():
    assert len(TABLE) >= 5


@pytest.mark.slow
@pytest.mark.parametrize("stages", [1, 2, 3])
def test_the_deck_has_turbans_annulus_work_split_and_diagrams(stages):
    design, handover = handed(CASE, stages)
    (spool,) = td2.solve(*td2.parse_deck(handover.deck)).analyses[0].spools
    ends = {-1: (design.exit_hub_diameter, design.exit_tip_diameter)}
    if stages > 1:
        ends[1] = design.inlet_hub_diameter, design.inlet_tip_diameter
    for index, diameters in ends.items():
        lines = spool.rows[index].exit.streamlines
        assert (2 * lines[0].radius, 2 * lines[-1].radius) == pytest.approx(diameters)
    for stage, rotor in zip(spool.stages, spool.rows[1::2], strict=True):
        # TN D-6702, eq. 8, with turban's g: every stage has one speed-work parameter.
        work = 32.17 * 778.16 * stage.performance.specific_work
        speed_work = at_middle(rotor.exit, "blade_speed") ** 2 / work
        assert speed_work == pytest.approx(design.speed_work_parameter, rel=1e-5)
    assert at_middle(spool.rows[0].exit, "angle_deg") == pytest.approx(65, abs=0.05)
    for row in spool.rows[2::2]:  # smooth walls give them the rotors' axial velocity: E=1.2
        assert at_middle(row.exit, "angle_deg") == pytest.approx(65, abs=2.1)
    stator, rotor = (row.exit for row in spool.rows[-2:])
    momentum = at_middle(stator, "whirl_velocity") * at_middle(stator, "radius")
    assert momentum == pytest.approx(design.inlet_swirl * at_middle(rotor, "radius"), rel=0.02)
    assert ("IWRL(1)=2" in handover.deck) == (design.stator_exit_critical_ratio > 1)

    x = spool.spool.axial_positions
    assert [b - a for a, b in pairwise(x)] == pytest.approx([handover.spacing] * (len(x) - 1))
    assert f"ASSUMED TO BE {handover.spacing:g} IN LONG" in handover.deck
    assert max(map(len, handover.deck.splitlines())) <= 72


@pytest.mark.slow
def test_si_and_us_decks_of_one_turbine_give_one_design():
    si = replace(
        CASE,
        units="SI",
        inlet_total_pressure=113.1 * 0.6894757,
        inlet_total_temperature=2660 / 1.8,
        mass_flow=53.5 * 0.4535924,
        rotative_speed=11400 * math.pi / 30,
        power=12900 * 0.7456999,
        gas_constant=53.37 * 5.380320,
        viscosity=0.376e-4 * 1.488164,
        inlet_diameter=22 * 2.54,
        exit_diameter=24 * 2.54,
    )
    metric, customary = (handed(case, 2)[1].result.analyses[0].performance for case in (si, CASE))
    assert metric == pytest.approx(customary, rel=2e-4)  # turban's US constants have 3 or 4 digits


@pytest.mark.slow
def test_more_than_eight_stages_are_shared_among_spools():
    case = replace(CASE, rotative_speed=4500, exit_vanes=True)
    result = handed(case, 8)[1].result
    assert [len(spool.stages) for spool in result.case.spools] == [4, 5]
    assert result.analyses[0].performance.power == pytest.approx(12900)


@pytest.mark.slow
def test_uniform_work_serves_where_a_uniform_velocity_has_no_solution():
    case = turban.read_deck(CASES / "turban" / "hub-diameters.dat")[0]
    handover = handed(case, 4)[1]
    # Which rotors need it is from our own earlier output.
    assert re.findall(r"IPOF\(\d\)=(\d)", handover.deck) == ["1", "1", "0", "0"]
    assert handover.result.notices == ()


def test_the_design_must_be_chosen(new):
    for options, message in (
        ([], "choose one:\n  --case 1 --stages 1\n  --case 1 --stages 2\n"),
        (["--stages", 1], "choose one:\n  --case 1 --stages 1\n  --case 2 --stages 1\n"),
        (["--case", 7], "there is no case 7; the deck has 6"),
        (["--case", 1, "--stages", 3], "no design has that number of stages"),
        (["--case", 3, "--format=csv"], "takes the place of the printout"),
    ):
        result = run("turban", SAMPLE, "--to-td2", new, *options)
        assert (result.exit_code, new.exists()) == (2, False)
        assert message in result.stderr
    assert "--stages goes with --to-td2" in run("turban", SAMPLE, "--stages", 2).stderr
    assert "--to-td2" not in run("rtod", "--help").stdout


@pytest.mark.slow
def test_set_and_standard_input_apply(new):
    result = run("turban", "--to-td2", new, "--case=3", "--set=W=50", stdin=SAMPLE.read_text())
    assert result.exit_code == 0
    assert td2.read_deck(new)[0].mass_flow == 50


@pytest.mark.slow
def test_no_file_is_replaced_without_force_and_the_deck_never(new, tmp_path):
    deck, link = tmp_path / "deck.dat", tmp_path / "link.dat"
    deck.write_text(SAMPLE.read_text())
    os.link(deck, link)
    new.write_text("MINE")
    assert run("turban", deck, "--case=3", "--to-td2", new).exit_code == 2
    assert new.read_text() == "MINE"
    for target in (deck, link, "-"):
        assert run("turban", deck, "--case=3", "--to-td2", target, "--force").exit_code == 2
    assert deck.read_text() == SAMPLE.read_text()
    assert run("turban", deck, "--case=3", "--to-td2", new, "--force").exit_code == 0
    assert "&NAM1" in new.read_text()


@pytest.mark.slow
@pytest.mark.parametrize(
    ("deck", "options", "reason"),
    [
        ("exit-vanes.dat", ["--stages=1"], "in td2, rotor 1 is choked"),
        ("radius-ratio.dat", ["--stages=1"], "Leave them out with IEV=0"),
        ("table1.dat", ["--stages=1", "--set=POW=99999"], "turban has no design: insufficient"),
        ("table1.dat", ["--set=NMIN=25", "--set=NMAX=25", "--set=RPM=2500"], "td2 takes 24 stages"),
    ],
)
def test_a_deck_that_would_not_run_is_not_written(deck, options, reason, new):
    result = run("turban", CASES / "turban" / deck, "--to-td2", new, "--case=1", *options)
    assert (result.exit_code, new.exists()) == (1, False)
    assert reason in result.stderr


def test_a_plain_run_of_turban_does_not_import_the_handover():
    command = [sys.executable, "-X", "importtime", "-m", "turbotools", "turban", SAMPLE]
    imported = subprocess.run(command, capture_output=True, text=True, timeout=120).stderr
    assert "turbotools.turban" in imported
    assert not re.search(r"handover\b|td2|ainley|studies", imported)


@pytest.mark.slow
def test_rows_are_made_longer_where_the_walls_curve_too_much_for_a_solution(tmp_path):
    """The mean diameter nearly doubles in three stages. The release wrote this design."""
    deck = """ STEEP STEAM TURBINE
 &INPUT IU=2,PTIN=1546.9,TTIN=1482.6,W=532.26,RPM=12761,R=85.776,
 MU=1.8143E-5,DIN=12.528,DEX=17.456,IPR=1,PRTS=2.1124,GAM=1.3,IDIAM=3,
 ALPHA=61.3,RREX=.663,IVD=4,KLOSS=.35,E=1.1,NMIN=3,NMAX=3 &END
"""
    ran = run("turban", "--to-td2", tmp_path / "new.dat", stdin=deck)
    assert ran.exit_code == 0, ran.stderr
    assert td2.solve(*td2.read_deck(tmp_path / "new.dat")).analyses[0].performance


@pytest.mark.slow
def test_walls_are_stepped_where_smooth_ones_need_too_much_whirl(tmp_path):
    """On the rising mean line, stator 2 would be at Mach 2.2. The release wrote this design."""
    deck = """ STEEP SUPERSONIC TURBINE
 &INPUT IU=2,PTIN=459.38,TTIN=3054.5,W=133.21,RPM=14836,R=53.343,
 MU=4.0318E-5,DIN=14.015,DEX=19.439,POW=52159.3,GAM=1.29,IDIAM=1,
 ALPHA=64.1,RREX=.79,IVD=2,IEV=1,KLOSS=.35,E=1.,NMIN=2,NMAX=2 &END
"""
    ran = run("turban", "--to-td2", tmp_path / "new.dat", stdin=deck)
    assert (ran.exit_code, "warning: the walls have steps" in ran.stderr) == (0, True)
