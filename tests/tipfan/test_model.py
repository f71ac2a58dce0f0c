"""The model: conservation, the bugs, failures, warnings and the search."""

import math
import random
from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.tipfan.authority import FOLDER
from tests.tipfan.random_decks import named, random_flags, random_values
from tests.tipfan.sample import CASE, designs, said, solved
from turbotools import tipfan
from turbotools.tipfan.model import bugs
from turbotools.tipfan.model.gas import mixture

pytestmark = pytest.mark.filterwarnings("ignore::turbotools.deck.errors.DeckWarning")

TWO_G_J = 2 * 32.174 * 778


def assert_conserves_mass(case, design):
    supply, exhaust, turbine = design.supply, design.exhaust, design.turbine
    flow = design.performance.mass_flow
    assert supply.gas_flow == pytest.approx(flow * (1 + supply.burner_fuel_ratio))
    for at, area in zip(design.fan.stations, design.fan.areas, strict=True):
        density = at.static_pressure / (case.air_gas_constant * at.static_temperature)
        assert density * at.velocity * area == pytest.approx(design.fan.mass_flow)
    for stage in turbine.stages:
        for side in (stage.entering, stage.leaving):
            passed = side.density * side.axial_velocity * stage.area / 144
            assert passed == pytest.approx(supply.gas_flow)
    leaving = exhaust.thrust * 32.16 / (case.thrust_coefficient * exhaust.louver_velocity)
    assert leaving + turbine.seal.mass_flow == pytest.approx(supply.gas_flow, rel=0.002)


def assert_conserves_energy(case, design):
    air = mixture(0, 0, bugs.CORRECTED)
    gas = mixture(design.supply.fuel_ratio, case.burner_efficiency, bugs.CORRECTED)
    inlet, *_, louver = (air.enthalpy(at.total_temperature) for at in design.fan.stations)
    h4 = gas.enthalpy(case.inlet_total_temperature)
    given_up = design.supply.gas_flow * (h4 - gas.enthalpy(design.exhaust.total_temperature))
    assert design.fan.mass_flow * (louver - inlet) == pytest.approx(given_up, rel=0.005)
    # Euler's work against the first law. The exit's total temperature would not serve: the report
    # finds it with the cp of the static state, which is some per cent off behind a fast rotor.
    for stage in () if case.partial_admission else design.turbine.stages:
        left = gas.enthalpy(stage.exit.static_temperature) + stage.exit.velocity**2 / TWO_G_J
        drop = gas.enthalpy(stage.nozzle.jet.total_temperature) - left
        assert stage.specific_work == pytest.approx(drop, rel=0.005)
    assert 0 < design.turbine.specific_work < design.turbine.ideal_work


@pytest.mark.slow
@settings(max_examples=60)
@given(seed=st.integers(0, 2**32))
def test_a_corrected_design_conserves_mass_and_energy_or_names_its_failure(seed):
    rng = random.Random(seed)
    values = random_values(rng, random_flags(rng) | {"IETAT": 0, "IWRITE": 0, "IOUT": 1})
    (case,) = tipfan.parse_deck(named(values | {"FMS": rng.choice(values["FMS"])}))
    result = tipfan.solve(replace(case, corrected=True))
    for point in result.scans[0].points:
        if point.status == "ok":
            assert_conserves_mass(case, point.design)
            assert_conserves_energy(case, point.design)
        else:
            assert any(notice.kind != "warning" for notice in result.notices)
            assert "arithmetic" not in point.reason


# For each bug, a deck whose printout has it.
SHOWN_BY = dict.fromkeys(bugs.Bugs._fields, "hotgas") | {
    "interstage_leakage_ignored": "twostage",
    "diffusion_interpolated_once": "diffusing",
    "angle_limit_ends_searches": "leftovers",
}
del SHOWN_BY["seal_ratio_unlimited"]  # it is among the failures below


@pytest.mark.parametrize("bug", SHOWN_BY)
def test_each_bug_is_read_by_the_model(bug, monkeypatch):
    monkeypatch.setattr(bugs, "AS_LISTED", bugs.AS_LISTED._replace(**{bug: False}))
    deck = FOLDER / f"{SHOWN_BY[bug]}.dat"
    printout = tipfan.render(*tipfan.solve_all(tipfan.read_deck(deck)), carriage_control=True)
    assert printout != deck.with_suffix(".out").read_text()


FAILURES = [
    ("impulse", 0.5, {}, "FMS is out of reach, and then the turbine's blades move faster"),
    ("two_stage", 0.5, {"fan_tip_speed": 2500}, "blades move faster than the swirl"),
    ("impulse", 0.85, {"exit_duct_length_ratio": 2}, "the seal leaks backwards"),
    ("diffusing", 0.6, {"axial_mach_ratio": 4}, "less than the axial Mach number of 2.4"),
    ("statorless", 0.8, {"supply_pressure": 20}, "no pressure drop across the turbine"),
    ("two_stage", 0.5, {"work_split_factor": 3}, "no pressure drop across a turbine nozzle"),
    ("statorless", 0.8, {"supply_pressure": 32}, "too little velocity to pass the flow"),
    ("statorless", 0.6, {"fan_pressure_ratio": 1}, "fan's duct exit is not above"),
    ("statorless", 0.6, {"burner_mach": 0.3, "burners": 2}, "the burner is choked"),
    ("statorless", 0.6, {"inlet_total_temperature": 7000}, "too hot for the gas tables"),
    ("statorless", 0.6, {"burner_efficiency": 0.01}, "no amount of fuel reaches T4"),
    ("statorless", 0.6, {"scroll_loss": 30}, "the scroll loses all"),
    ("statorless", 0.6, {"nozzle_profile_loss": 0.6}, "nozzle loses all"),
    ("statorless", 0.6, {"rotor_secondary_factor": 20}, "rotor loses all"),
    ("statorless", 0.6, {"fan_mach_factor": 20}, "FKV brings the flow"),
    ("statorless", 0.6, {"admission_arc_deg": 0.5}, "too short to fill a blade passage"),
    ("statorless", 0.6, {"admission_arc_deg": 180, "windage_factor": 1e4}, "idle blades absorb"),
    ("statorless", 0.6, {"carrier_height": 1e200}, "arithmetic breaks down"),
    ("two_stage", 0.6, {"thrust_match": 1, "second_trial_flow": 1}, "at no positive flow"),
]


@pytest.mark.parametrize(("arrangement", "mach", "changes", "cause"), FAILURES)
def test_an_impossible_point_names_its_cause(arrangement, mach, changes, cause):
    result = solved(arrangement, mach, **changes)
    (point,) = result.scans[0].points
    assert (point.status, point.design) == ("failed", None)
    assert cause in point.reason
    assert said(result, "failure") == [f"FMS={mach}: {point.reason}"]
    assert tipfan.render(result).endswith(f"\n {point.reason.upper()}\n")


def test_corrected_the_seal_does_not_leak_backwards():
    (design,) = designs("impulse", 0.85, exit_duct_length_ratio=2, corrected=True)
    assert design.turbine.seal.mass_flow == 0


def test_a_failed_point_leaves_the_others_as_they_would_be():
    first, failed, last = designs("impulse", 0.85, 0.5, 0.9)
    assert failed is None
    assert [first, last] == designs("impulse", 0.85, 0.9)


def test_a_search_passes_over_failed_points():
    with_failure = solved("impulse", 0.5, 0.78, 0.82, print_all=0)
    assert (
        with_failure.scans[0].chosen == solved("impulse", 0.78, 0.82, print_all=0).scans[0].chosen
    )
    assert len(said(with_failure, "failure")) == 1
    hopeless = solved("impulse", 0.4, 0.5, print_all=0)
    assert hopeless.scans[0].chosen.status == "failed"
    assert len(said(hopeless, "failure")) == tipfan.render(hopeless).count("NO SOLUTION") == 2


def test_the_early_exit_spoils_the_blade_height_and_is_warned_of():
    listed, mended = solved("impulse", 0.8), solved("impulse", 0.8, corrected=True)
    spoiled, proper = (r.scans[0].points[0].design.wheel.blade_height for r in (listed, mended))
    assert round(proper / spoiled, 1) == 1.6  # as the restored listing gives
    (warning,) = said(listed, "warning")
    assert warning.startswith("FMS=0.8, pass 3: the blade height TBH=0.623 should be about 1.0")
    assert mended.notices == ()
    assert solved("impulse", 0.8, thrust_match=0).notices == ()  # its loop makes several turns


def test_an_unreachable_exit_mach_number_is_a_status_and_a_warning():
    result = solved("impulse", 0.65, 0.7, corrected=True)
    assert {point.status for point in result.scans[0].points} == {"exit_mach_not_reached"}
    assert "cannot slow the rotor's exit swirl" in said(result, "warning")[0]
    assert said(result, "warning")[0].endswith("(and 1 more like it)")
    assert not said(result, "failure")


@pytest.mark.parametrize(
    ("changes", "warning"),
    [
        ({"thrusts": (500,)}, "not 500; try W1 and W1S2 nearer"),
        ({"inlet_total_temperature": 2400, "supply_fuel_ratio": 0.05}, "more than the air can"),
    ],
)
def test_doubtful_results_are_warned_of(changes, warning):
    result = solved("two_stage", 0.5, corrected=True, **changes)
    assert any(warning in text for text in said(result, "warning"))


def test_as_listed_a_design_at_the_angle_limit_ends_later_searches():
    changes = {"print_all": 0, "thrusts": (9000, 10000)}
    listed = solved("statorless", 0.4, 0.6, **changes)
    mended = solved("statorless", 0.4, 0.6, corrected=True, **changes)
    assert [scan.selection for scan in listed.scans] == ["angle_limit", "listed"]
    assert [scan.selection for scan in mended.scans] == ["angle_limit", "angle_limit"]
    assert "1 search(es) for least flow were not made" in said(listed, "warning")[-1]


def test_no_burner_is_recognised_through_round_off():
    temperatures = {"supply_temperature": 1700.1, "duct_temperature_loss": 10.2}
    assert not math.isclose(1700.1 - 10.2, 1689.9, rel_tol=0)
    changes = {"inlet_total_temperature": 1689.9, "burner_efficiency": 0, **temperatures}
    (design,) = designs("two_stage", 0.5, **changes)
    assert design.supply.burner_fuel_ratio == 0


def test_the_lists_nest_with_fms_innermost():
    lists = {"duct_pressure_ratios": (0.9, 1), "trial_flows": (20, 25), "thrusts": (8000, 9000)}
    scans = tipfan.solve(replace(CASE, hold_efficiency=1, **lists)).scans
    assert [scan[:3] for scan in scans[:3]] == [(0.9, 20, 8000), (0.9, 20, 9000), (0.9, 25, 8000)]
    assert [len(scan.points) for scan in scans] == [2] * 8
