"""`turbotools.studies`: the studies as functions, held to what the commands give."""

import pickle
import re
import subprocess
import sys
from dataclasses import replace

import numpy as np
import pytest

from tests.studies.handover_decks import COOLANT, TWO_STAGE_HP, handed_over
from tests.studies.optimize_problems import optimize
from tests.support import CASES
from turbotools import InputError, ainley, rtod, studies, td2, tipfan, turban

pytestmark = pytest.mark.filterwarnings("error")

DUTY = """ POWER TURBINE, 1500 HP
 $INPUT IU=2, PTIN=50., TTIN=1900., W=10., POW=1500., RPM=20000.,
 R=53.37, GAM=1.33, MU=.29E-4, IDIAM=2, DIN=11., DEX=11.,
 ALPHA=65., IVD=1, KLOSS=.35, E=1.2, NMIN=1, NMAX=3 $
"""
(CASE,) = turban.parse_deck(DUTY)
(COOLED,) = td2.parse_deck(td2.example())
SPEEDS = {"bounds": {"RPM": (12000, 30000)}, "maximize": "efficiency_ts", "runs": 20}


def efficiencies(*handovers):
    pairs = (zip(h.columns["program"], h.columns["efficiency_tt"], strict=True) for h in handovers)
    return {program: value for pair in pairs for program, value in pair}


@pytest.mark.slow
def test_the_design_tutorial(tmp_path, monkeypatch, capsys):
    """The figures are those of docs/tutorials/design-a-turbine.md, which the commands give."""
    monkeypatch.chdir(tmp_path)
    first_guess = turban.columns(turban.solve(CASE))["efficiency_ts"]
    assert first_guess == pytest.approx([0.676, 0.837, 0.869], abs=5e-4)

    best = studies.find_optimum(
        CASE,
        bounds={"rotative_speed": (12000, 30000), "stator_angle_deg": (55, 75)},
        maximize="efficiency_ts",
        equal_to={"stages": 2},
        at_most={"an_squared": 2.5e10},
        at_least={"hub_reaction": 0.1},
        runs=1000,
    )
    assert best.case == replace(CASE, **best.values)
    assert (round(best.case.rotative_speed, -2), round(best.case.stator_angle_deg)) == (18500, 62)
    assert best.row["an_squared"] == pytest.approx(2.5e10, rel=1e-3)
    assert best.columns["efficiency_ts"][1] == best.row["efficiency_ts"]

    streamline = studies.to_td2(best.case, stages=2)
    assert streamline.case.streamline_count == 9
    lines = td2.columns(td2.solve(streamline.case), table="streamlines")
    assert len(lines["radius"]) == 5 * 9  # the inlet and four rows
    blades = studies.to_ainley(streamline.case, clearance=0.015)
    assert (list(blades.blades["blade_count"]), blades.warnings) == ([89, 100, 94, 92], ())
    assert len(blades.case.runs) == 1 + 7
    stated = {"turban": 0.89, "td2": 0.91, "ainley": 0.92}
    assert efficiencies(streamline, blades) == pytest.approx(stated, abs=0.005)

    more_flow = studies.find_optimum(
        blades.case,
        run=1,
        bounds={"RESET@stators": (-5, 5)},
        maximize="efficiency_tt",
        at_least={"mass_flow": 10.3},
        runs=60,
    )
    # The stators open until the flow is just met. The last digit depends on scipy's version.
    reset = more_flow.case.rows[0].reset_deg
    assert [row.reset_deg for row in more_flow.case.rows] == [reset, 0, reset, 0]
    assert reset < 0
    assert 10.3 <= more_flow.row["mass_flow"] < 10.35
    assert more_flow.row["efficiency_tt"] > efficiencies(blades)["ainley"] - 0.001

    chart = studies.make_map(blades.case, format="pycycle")
    assert len(set(chart.columns["rpm"])) == 7
    assert "MapData" in chart.text()

    (design,) = blades.case.runs[0].pressure_ratios_ts
    point = {"pressure_ratio_ts": design, "mass_flow": 10.1, "efficiency_tt": 0.9}
    matched = studies.match_points(blades.case, point).case
    tested = ainley.columns(ainley.solve(replace(matched, runs=matched.runs[:1])))
    assert [*tested["mass_flow"], *tested["efficiency_tt"]] == pytest.approx([10.1, 0.9], rel=1e-3)
    assert (*capsys.readouterr(), list(tmp_path.iterdir())) == ("", "", [])


@pytest.mark.slow
@pytest.mark.parametrize(
    ("flag", "function", "program"),
    [("--to-td2", studies.to_td2, td2), ("--to-ainley", studies.to_ainley, ainley)],
)
def test_a_hand_over_gives_what_the_command_writes_and_prints(flag, function, program, tmp_path):
    path = tmp_path / "new.dat"
    ran = handed_over(TWO_STAGE_HP, flag, path, td2_set=COOLANT)
    settings = {"cooling": "temperature", "FLWCN": np.array([0.06, 0.04]), "toc": [1550, 1550]}
    new = function(*turban.parse_deck(TWO_STAGE_HP), td2_settings=settings)
    assert new.deck == path.read_text()
    assert ran.stdout.partition("\n")[2].startswith(new.report + "\n")
    assert not re.search("--[a-z]|`", " ".join([new.deck, new.report, *map(str, new.warnings)]))
    assert ran.stderr.replace(str(path), "<deck>").splitlines() == list(map(str, new.warnings))
    assert [new.case] == program.parse_deck(new.deck)
    assert pickle.loads(pickle.dumps(new)) == new


@pytest.mark.slow
def test_a_warning_about_the_case_is_returned_and_not_issued():
    new = studies.to_td2(replace(CASE, viscosity=0.029), stages=2)
    assert isinstance(new.warnings[0], studies.Message)
    assert "MU" in new.warnings[0].text


def test_each_spool_becomes_a_case():
    new = studies.to_ainley(td2.read_deck(CASES / "td2/two-spools.dat")[0], speeds=[])
    assert [len(case.runs) for case in new.cases] == [1, 1]
    assert list(new.columns["case"]) == [1, 1, 2, 2]
    with pytest.raises(InputError, match="2 spools"):
        _ = new.case


@pytest.mark.slow
def test_one_design_in_si_and_in_us_units_has_one_efficiency_in_ainley():
    """The factors are the definitions of the pound, the foot and the horsepower."""
    us = replace(CASE, viscosity=2.9e-4)  # so viscous that the Reynolds number counts
    si = replace(
        us,
        units="SI",
        inlet_total_pressure=50 * 0.6894757,
        inlet_total_temperature=1900 / 1.8,
        mass_flow=10 * 0.4535924,
        power=1500 * 0.7456999,
        rotative_speed=20000 * np.pi / 30,
        gas_constant=53.37 * 5.380320,
        viscosity=2.9e-4 * 1.488164,
        inlet_diameter=27.94,
        exit_diameter=27.94,
    )
    of_us, of_si = (studies.to_ainley(case, stages=2, speeds=[]) for case in (us, si))
    assert efficiencies(of_si) == pytest.approx(efficiencies(of_us), abs=5e-4)
    assert of_si.case.viscosity == pytest.approx(si.viscosity, rel=1e-5)


def test_a_search_finds_what_the_command_finds():
    calls = []
    best = studies.find_optimum(
        CASE,
        **SPEEDS,
        choices={"diagram": ["symmetrical", "impulse"]},
        at_most={"tip_speed": 1400},
        seed=3,
        progress=lambda *counts: calls.append(counts),
    )
    options = "--vary=RPM=12000:30000", "--vary=IVD=1,3", "--subject-to=tip_speed<=1400"
    ran = optimize(DUTY, *options, "--maximize=efficiency_ts", "--runs=20", "--seed=3")
    assert ran.stdout == best.report + "\n"
    assert calls == [(made + 1, 20) for made in range(best.runs)]


def test_the_best_case_keeps_what_the_search_ran_with():
    best = studies.find_optimum(COOLED, choices={"rpm": [8284, 8300]}, maximize="rpm")
    assert (best.values, best.case.tight_convergence) == ({"rpm": 8300}, True)
    fan = replace(tipfan.parse_deck(tipfan.example())[0], corrected=True)
    assert studies.find_optimum(fan, choices={"THARC": [300, 360]}, maximize="THARC").case.corrected


@pytest.mark.slow
def test_the_elements_of_a_section_take_one_value():
    (case, *_) = rtod.parse_deck(rtod.example())
    best = studies.find_optimum(case, choices={"XKR(1:3)": [0.1, 0.2]}, maximize="efficiency_tt")
    assert best.case.rotor_loss_coefficients[:4] == (0.1, 0.1, 0.1, 0.24)


def test_a_study_with_no_answer_raises_its_own_error():
    with pytest.raises(studies.NoOptimum, match="does not meet efficiency_tt>=1"):
        studies.find_optimum(CASE, **SPEEDS, at_least={"efficiency_tt": 1})
    with pytest.raises(studies.NoHandover, match="turban has no design"):
        studies.to_td2(replace(CASE, power=90_000), stages=2)


@pytest.mark.parametrize(
    ("function", "case", "options", "words"),
    [
        ("to_td2", CASE, {}, "numbers of stages: 1, 2, 3"),
        ("to_td2", CASE, {"stages": 1.5}, "stages must be a whole number"),
        ("to_td2", COOLED, {}, "one Case of turban, not"),
        ("to_td2", replace(CASE, gamma=1), {}, "must be above 1"),
        ("to_td2", CASE, {"td2_settings": ["ICOOL=2"]}, "td2_settings must be a dict"),
        ("to_td2", CASE, {"td2_settings": {"RPM": 1}}, "use the turban case"),
        ("to_td2", CASE, {"stages": 2, "td2_settings": {"XSTAT": [0]}}, "td2_settings: XSTAT"),
        ("to_ainley", COOLED, {"td2_settings": {"NLINES": 3}}, "not apply to a case of td2"),
        ("to_ainley", COOLED, {"analysis_set": 3}, "has no set 3"),
        ("to_ainley", COOLED, {"clearance": 1.5}, "clearance must be from 0 to 0.1"),
        ("to_ainley", COOLED, {"units": "cm"}, "units must be 'SI' or 'US'"),
        ("to_ainley", COOLED, {"speeds": "60,70"}, "speeds must be a finite number"),
        ("find_optimum", [CASE], SPEEDS, "not a list"),
        ("find_optimum", CASE, {**SPEEDS, "bounds": None}, "at least one input"),
        ("find_optimum", CASE, {**SPEEDS, "bounds": {"RPM": (2, 1)}}, "low below high"),
        ("find_optimum", CASE, {**SPEEDS, "bounds": {"powr": (1, 2)}}, "did you mean power"),
        ("find_optimum", CASE, {**SPEEDS, "choices": {"RPM": [1, 2]}}, "varied twice"),
        ("find_optimum", CASE, {**SPEEDS, "choices": {"IVD": ["x", 1]}}, "one of 'symmetrical'"),
        ("find_optimum", CASE, {**SPEEDS, "minimize": "power"}, "as maximize or as minimize"),
        ("find_optimum", CASE, {**SPEEDS, "at_most": {"mass": 1}}, "at_most: there is no column"),
        ("find_optimum", CASE, {**SPEEDS, "at_most": {"power": np.nan}}, "a finite number"),
    ],
)
def test_a_bad_argument_is_refused_in_pythons_words(function, case, options, words):
    with pytest.raises(InputError, match=words) as refusal:
        getattr(studies, function)(case, **options)
    assert "--" not in str(refusal.value)


def test_every_public_name_is_there_and_no_other():
    assert [getattr(studies, name).__name__ for name in studies.__all__] == studies.__all__
    assert not hasattr(studies, "to_rtod")


def test_a_sweep_loads_no_other_study():
    code = (
        "import sys, turbotools.cli.commands.sweep\n"
        "print(*{name.split('.')[2] for name in sys.modules if '.studies.' in name})"
    )
    ran = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True)
    assert set(ran.stdout.split()) == {"sweep", "vary", "chosen_case", "chosen_run"}
