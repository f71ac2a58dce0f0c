"""TURBAN by physics, and where the original misbehaved."""

import math
import random
from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.support import csv_records, run
from tests.turban.authority import FOLDER
from tests.turban.random_decks import group, random_values
from turbotools import InputError, turban
from turbotools.turban.model.stages import diagram_shape

SAMPLE = turban.parse_deck(turban.example())[0]
BASE = "".join(turban.example().splitlines(keepends=True)[:4])


@pytest.mark.parametrize(
    ("diagram", "speed_work", "expected"),
    [  # inlet swirl, exit swirl and stator weight, from the table after eq. 23
        ("symmetrical", 0.4, (0.7, -0.3, 1.6)),
        ("zero_exit_swirl", 0.4, (1, 0, 1)),
        ("impulse", 0.4, (0.9, -0.1, 1.2)),
        ("impulse", 0.6, (1.1, 0.1, 1)),
        ("zero_exit_swirl_or_impulse", 0.4, (0.9, -0.1, 1.2)),
        ("zero_exit_swirl_or_impulse", 0.6, (1, 0, 1)),
    ],
)
def test_diagram_shapes(diagram, speed_work, expected):
    assert diagram_shape(diagram, speed_work)[2:] == pytest.approx(expected)


def test_a_lossless_turbine_is_isentropic():
    (sizing,) = turban.solve(replace(SAMPLE, loss_coefficient=0, min_stages=2)).sizings
    # The method neglects reheat, which here touches only the leaving loss.
    assert sizing.design.efficiency_tt == pytest.approx(1, abs=0.01)


@pytest.mark.slow
@pytest.mark.filterwarnings("ignore::turbotools.DeckWarning")
@settings(max_examples=60)
@given(st.integers(0, 10**9))
def test_random_cases_conserve_mass_and_energy_or_name_their_failure(seed):
    (case,) = turban.parse_deck("T\n" + group(random_values(random.Random(seed))))
    g_j, to_work = (1, 1000) if case.units == "SI" else (32.17 * 778, 1)
    cp = case.gamma / (case.gamma - 1) * case.gas_constant / (1 if case.units == "SI" else 778)
    result = turban.solve(case)
    for sizing in result.sizings:
        design = sizing.design
        if design is None:
            assert sizing.status != "ok"
            assert any(sizing.reason in notice.text for notice in result.notices)
            continue
        area = math.pi / 4 * (design.exit_tip_diameter**2 - design.exit_hub_diameter**2)
        density = design.exit_static_pressure / (case.gas_constant * design.exit_static_temperature)
        # The density loop stops at 0.1 %; the length units cancel.
        assert density * area * design.exit_axial_velocity == pytest.approx(case.mass_flow, 1.1e-3)
        work = design.specific_work * to_work
        assert cp * (case.inlet_total_temperature - design.exit_total_temperature) == pytest.approx(
            work
        )
        first, last, count = design.first_blade_speed, design.last_blade_speed, sizing.stages
        speeds = [last + (first - last) * i / max(count - 1, 1) for i in range(count)]
        turning = (design.inlet_swirl - design.exit_swirl) / last
        assert sum(u * u * turning for u in speeds) / g_j == pytest.approx(work)


def test_an_endless_stage_count_is_named_and_the_next_still_runs():
    # The restored listing never ends on this deck.
    deck = """T
     $ INPUT IU=1,PTIN=53.218,TTIN=1475.6,MU=5.4554e-05,R=280.56,GAM=1.418,DIN=65.421,
     DEX=69.642,RPM=813.91,W=13.634,POW=5380.4,KLOSS=0.398,E=1.22,NMIN=1,NMAX=3,
     IALPH=1,IDIAM=2,IVD=2,IEV=1,IPR=0,ALPHA=74.6,RREX=0.52 $"""
    result = run("turban", stdin=deck)
    assert result.exit_code == 1
    assert "STAGES= 1     NO SOLUTION: THE ITERATION DID NOT CONVERGE" in result.stdout
    assert result.stderr.startswith("<stdin>:2: failure: case 1: 1 stage(s): the iteration")
    rows = csv_records(run("turban", "--format=csv", stdin=deck).stdout)
    assert [row["status"] for row in rows] == ["failed", "ok", "ok"]


def test_the_true_cause_of_a_misleading_message_is_told():
    result = run("turban", FOLDER / "small-annulus.dat")
    assert "INSUFFICIENT IDEAL ENERGY" in result.stdout
    assert "the exit annulus is too small" in result.stderr


def test_the_title_after_insufficient_energy_is_read():
    deck = BASE + " $ INPUT POW=9E5,ITIT=1 $\n NEXT TITLE\n $ INPUT POW=12900. $\n"
    page = run("turban", stdin=deck).stdout
    assert page.index("INSUFFICIENT ENERGY") < page.index("NEXT TITLE") < page.rindex("STAGES= 2")


def test_a_case_that_inherits_no_power_fails_alone():
    (sizing, _) = turban.solve(replace(SAMPLE, power=None)).sizings
    assert (sizing.status, sizing.design) == ("failed", None)


def test_python_runs_a_deck_as_the_command_does():
    deck = FOLDER / "carried-power.dat"
    assert turban.render(*turban.solve_all(turban.read_deck(deck))) == run("turban", deck).stdout


@pytest.mark.parametrize(
    ("change", "name"),
    [
        ({"gamma": 1}, "GAM"),
        ({"mass_flow": math.nan}, "W"),
        ({"diagram": "reaction"}, "IVD"),
        ({"pressure_ratio_ts": 3}, "POW"),
        ({"diameters": "hub"}, "RREX"),
        ({"max_stages": 100}, "NMAX"),
    ],
)
def test_a_case_built_in_python_is_checked(change, name):
    with pytest.raises(InputError, match=name):
        turban.solve(replace(SAMPLE, **change))


@pytest.mark.parametrize(
    ("cards", "message"),
    [
        ("GAM=1.", "<stdin>:5: GAM=1 must be above 1"),
        ("W=-53.5", "<stdin>:5: W=-53.5 must be above 0"),
        ("IVD=5", "<stdin>:5: IVD=5 must be 1, 2, 3 or 4"),
        ("IPR=1,IALPH=1", "<stdin>:5: $INPUT is missing PRTS, RREX"),
        ("IPR=1,PRTS=.5", "<stdin>:5: PRTS=0.5 must be above 1"),
        ("POW=0", "<stdin>:5: POW=0 must be above 0"),
        ("IDIAM=1,RREX=0", "<stdin>:5: RREX=0 must be above 0"),
    ],
)
def test_impossible_input_is_refused_after_the_good_cases(cards, message):
    result = run("turban", stdin=f"{BASE} $ INPUT {cards} $\n")
    assert result.exit_code == 2
    assert result.stderr.startswith(message)
    assert "STAGES= 2" in result.stdout


@pytest.mark.parametrize(
    ("cards", "warning"),
    [
        ("PTIN=779800.", "PTIN=779800 is read in psia; is it in pascals"),
        ("IU=1,R=287.,DIN=56.,DEX=61.", "is RPM in rpm"),
        ("NMIN=3", "only NMIN is run"),
    ],
)
def test_doubtful_input_is_warned_of_once(cards, warning):
    result = run("turban", stdin=f"{BASE} $ INPUT {cards} $\n $ INPUT E=1.1 $\n")
    assert result.exit_code == 0
    assert result.stderr.count(warning) == 1
