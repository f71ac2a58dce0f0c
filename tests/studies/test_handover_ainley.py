"""`--to-ainley`: the new deck runs as it is, and passes the design's flow."""

import gzip
import math
import re
from dataclasses import replace
from itertools import accumulate

import click
import pytest

from tests.studies.handover_decks import COOLANT, FIVE_STAGE_LP, TWO_STAGE_HP, handed_over
from tests.studies.random_designs import ainley_fault, faults_among, trials
from tests.support import CASES, csv_records, run
from tests.td2.sample import with_spool
from turbotools import ainley, studies, td2, turban
from turbotools.cli.commands.handover_options import OPTIONS
from turbotools.studies.blade_record import blades_in_words
from turbotools.studies.handover.to_ainley.assumptions import Assumptions
from turbotools.td2.case import WITH_COOLING_LOSS

TD2 = CASES / "td2"
FEW_LINES = ["NLINES=3"]


@pytest.fixture
def new(tmp_path):
    return tmp_path / "new.dat"


def design_point(case):
    (point,) = ainley.solve(replace(case, runs=case.runs[:1])).speed_lines[0].points
    assert point.status == "ok"
    return point


def from_td2(name, path, *options):
    ran = run("td2", TD2 / f"{name}.dat", "--to-ainley", path, *options)
    assert ran.exit_code == 0, ran.stderr
    return " ".join(ran.stdout.split()), ainley.read_deck(path)


@pytest.mark.slow
def test_the_deck_runs_with_its_design_point_first_and_then_whole_lines(new):
    ran = handed_over(TWO_STAGE_HP, "--to-ainley", new, "--speeds=80,100")
    assert (ran.exit_code, faults_among(ran.stderr)) == (0, "")
    (warning,) = ran.stderr.splitlines()
    assert re.findall(r"\+\d+\.\d", warning) == ["+6.3", "+6.4"]  # incidences; our own output
    result = run("ainley", new, "--format=csv")
    design, *others = csv_records(result.stdout)
    assert (result.exit_code, design["units"], design["status"]) == (0, "SI", "ok")
    assert float(design["mass_flow"]) == pytest.approx(24, rel=0.005)
    assert float(design["rpm"]) == pytest.approx(1324 * 30 / math.pi)
    ends = [float(row["rpm"]) / float(design["rpm"]) for row in others if "limit" in row["event"]]
    assert ends == pytest.approx([0.8, 1])
    assert "ILOSS=5" in new.read_text()
    assert max(map(len, new.read_text().splitlines())) <= 72
    assert re.search(r"turban +td2 +ainley\n", ran.stdout)
    assert re.search(f"Total efficiency .* {float(design['efficiency_tt']):.4f}\n", ran.stdout)


@pytest.mark.slow
def test_a_pressure_ratio_that_is_the_duty_is_the_design_ratio(new):
    assert handed_over(FIVE_STAGE_LP, "--to-ainley", new, td2_set=FEW_LINES).exit_code == 0
    (case,) = ainley.read_deck(new)
    assert case.runs[0] == ainley.Run(rpm=3539, pressure_ratios_ts=(4.76,))
    point = design_point(case)
    assert point.performance.mass_flow == pytest.approx(62, rel=0.005)
    rows = [row for stage in point.stages for row in (stage.stator, stage.rotor)]
    assert max(abs(row.incidence_deg) for row in rows) < 4


@pytest.mark.filterwarnings("ignore::turbotools.DeckWarning")
def test_the_annulus_angles_and_reaction_are_the_designs(new):
    _, (case,) = from_td2(
        "printed-factors", new, "--set=ICOOL=0", "--set=HP=3000.", "--set=FLWM=23."
    )
    (design,) = td2.read_deck(TD2 / "printed-factors.dat")
    design = replace(with_spool(design, power=3000), cooling="none", mass_flow=23)
    spool = td2.solve(design).analyses[0].spools[0]
    hubs, casings = spool.spool.hub_radii, spool.spool.casing_radii
    for index, row in enumerate(case.rows, 1):
        assert row.hub_diameters == pytest.approx([2 * r for r in hubs[index : index + 2]])
        assert row.tip_diameters == pytest.approx([2 * r for r in casings[index : index + 2]])
    means = [row.exit.streamlines[1] for row in spool.rows]
    angles = [0, means[0].relative_angle_deg, -means[1].angle_deg, means[2].relative_angle_deg]
    assert [row.blade_inlet_angle_deg for row in case.rows] == pytest.approx(angles, abs=1)
    pressures = [row.static_pressure for stage in design_point(case).stages for row in stage[:2]]
    assert pressures == pytest.approx([line.static_pressure for line in means], rel=0.01)


def test_each_assumption_is_an_option_and_a_comment(new):
    options = {"aspect-ratio": 1.7, "zweifel": 0.9, "thickness": 0.17, "trailing-edge": 0.03}
    options |= {"clearance": 0.015, "seals": 2}
    _, (case,) = from_td2("printed-factors", new, *(f"--{k}={v}" for k, v in options.items()))
    for name, value in options.items():
        assert re.search(rf"(?i)! .*{name.replace('-', ' ')}.*: {value}\b", new.read_text())
    for index, row in enumerate(case.rows):
        hubs, tips = sum(row.hub_diameters), sum(row.tip_diameters)
        height, blades = (tips - hubs) / 4, math.pi * (tips + hubs) / 4 / row.pitch
        assert blades == pytest.approx(round(blades), abs=1e-3)
        ratios = (
            height / row.chord,
            row.max_thickness / row.chord,
            row.trailing_edge_thickness / row.pitch,
        )
        assert ratios == pytest.approx((1.7, 0.17, 0.03), rel=1e-5)
        assert (row.clearance / height, row.seals) == pytest.approx(
            (0.015, 2) if index % 2 else (0, 0), rel=1e-5
        )
    # Zweifel's coefficient of the first stator, whose design angle at mid-height is 74.2 degrees.
    row, angle = case.rows[0], math.radians(74.2)
    assert row.pitch / row.axial_chord * math.sin(2 * angle) == pytest.approx(0.9, rel=0.02)


def test_the_help_states_the_defaults():
    context = click.Context(click.Command("td2"))
    helps = {option.name: option.get_help_record(context)[1] for option, _ in OPTIONS["td2"]}
    for name, value in Assumptions()._asdict().items():
        stated = (
            ",".join(map(str, value)) if name == "speeds" else "1.2" if value is None else value
        )
        assert f"Default: {stated}" in helps[name]


def test_a_choked_row_passes_the_design_flow(new):
    ran = run("turban", CASES / "turban/table1.dat", "--case=1", "--stages=1", "--to-ainley", new)
    assert ran.exit_code == 0
    point = design_point(*ainley.read_deck(new))
    assert point.stages[0].stator.choked
    assert point.stages[0].stator.mach > 1.1
    assert point.performance.mass_flow == pytest.approx(53.5, rel=0.005)


def test_each_spool_is_a_turbine_and_exit_vanes_are_left_out(new):
    said, cases = from_td2("two-spools", new)
    first, second = td2.solve(*td2.read_deck(TD2 / "two-spools.dat")).analyses[0].spools
    assert [(len(case.rows), case.runs[0].rpm) for case in cases] == [(2, 12000), (4, 8000)]
    flows = [design_point(case).performance.mass_flow for case in cases]
    assert flows == pytest.approx([first.inlet.mass_flow, second.inlet.mass_flow], rel=0.005)
    assert cases[1].inlet_total_pressure == pytest.approx(first.stages[-1].exit_total_pressure)
    assert cases[0].runs[0].pressure_ratios_ts[0] == pytest.approx(
        first.performance.pressure_ratio_ts
    )
    assert "ainley has no exit vanes" in said


@pytest.mark.slow
def test_twelve_stages_of_turban_are_one_turbine(new):
    options = ("--set=NMIN=12", "--set=NMAX=12", "--set=RPM=2300")
    assert (
        handed_over(FIVE_STAGE_LP, "--to-ainley", new, *options, td2_set=FEW_LINES).exit_code == 0
    )
    (case,) = ainley.read_deck(new)
    assert len(case.rows) == 24


def test_a_cooled_design_keeps_its_coolant_and_says_so(new):
    ran = handed_over(TWO_STAGE_HP, "--to-ainley", new, td2_set=[*COOLANT, *FEW_LINES])
    for text in (ran.stdout, new.read_text().replace("!", "")):
        assert "They also pass td2's 2.4 kg/s of coolant" in " ".join(text.split())
    (case,) = ainley.read_deck(new)
    assert [row.coolant_fraction for row in case.rows] == [0.06, 0.04, 0, 0]
    assert [row.coolant_temperature for row in case.rows[:2]] == pytest.approx([1550 / 1.8] * 2)
    assert design_point(case).performance.mass_flow == pytest.approx(24, rel=0.005)


@pytest.mark.slow
def test_the_manuals_cooled_sample_has_little_incidence():
    """Without its coolant it had 11 to 17 degrees. The coolant is that of CR-189118's sample."""
    new = studies.to_ainley(*td2.parse_deck(td2.example()), speeds=[])
    coolant = [
        (r.coolant_fraction, r.coolant_temperature, r.coolant_pressure) for r in new.case.rows
    ]
    assert coolant == [(0.0941, 616, 50.6), (0.07, 622, 50.3), (0.0245, 640, 23.7), (0, None, None)]
    assert max(abs(new.blades["incidence_deg"])) < 6
    assert not [each for each in new.warnings if "incidence" in each.text]


@pytest.mark.slow
def test_cvel_costs_what_dele_costs_in_td2():
    (case,) = td2.parse_deck(td2.example())
    without, with_loss = (each.performance.efficiency_tt for each in td2.solve(case).analyses)
    fitted = studies.to_ainley(case, speeds=[]).case
    free = replace(fitted, rows=tuple(replace(row, coolant_mach_ratio=1) for row in fitted.rows))
    low, high = (design_point(each).performance.efficiency_tt for each in (fitted, free))
    assert high - low == pytest.approx(without - with_loss, abs=0.002)
    assert "CVEL=0.9 assumed" in studies.to_ainley(case, analysis_set=1, speeds=[]).report


@pytest.mark.parametrize("path", sorted(TD2.glob("*.dat")), ids=lambda path: path.stem)
@pytest.mark.filterwarnings("ignore::turbotools.DeckWarning")
@pytest.mark.slow
def test_every_row_passes_the_flow_that_it_has_in_td2(path):
    """Among these decks are computed coolant, and coolant in the first of two spools."""
    case = td2.read_deck(path)[0]
    number = 2 if case.cooling in WITH_COOLING_LOSS else 1
    spools = td2.solve(case).analyses[number - 1].spools
    new = studies.to_ainley(case, analysis_set=number, speeds=[])
    for spool, turbine in zip(spools, new.cases, strict=True):
        ratios = accumulate((row.coolant_fraction for row in turbine.rows), initial=1)
        flows = [design_point(turbine).performance.mass_flow * ratio for ratio in ratios]
        wanted = [spool.inlet.mass_flow, *(row.exit.mass_flow for row in spool.rows)]
        assert flows == pytest.approx(wanted[: len(flows)], rel=0.005)


def test_coolant_without_a_temperature_is_as_hot_as_the_gas_that_it_joins():
    settings = {"ICOOL": 1, "FLWCN": [0.02, 0, 0.02], "NLINES": 3}
    new = studies.to_ainley(*turban.parse_deck(TWO_STAGE_HP), td2_settings=settings, speeds=[])
    behind_stage_1 = design_point(new.case).stages[0].exit_total_temperature
    temperatures = [row.coolant_temperature for row in new.case.rows[::2]]
    assert temperatures == pytest.approx([1588, behind_stage_1], rel=0.01)


def test_the_deck_records_that_its_blades_are_assumed(new):
    for case in from_td2("two-spools", new)[1]:
        assert "assumed by a hand-over. They were not matched" in blades_in_words(case)


def test_the_last_solved_set_is_taken_unless_one_is_chosen(new):
    assert "It is set 2 of 3." in from_td2("given-slopes", new)[0]
    assert "It is set 1 of 3." in from_td2("given-slopes", new, "--analysis-set=1", "--force")[0]


@pytest.mark.parametrize(
    ("options", "status", "message"),
    [
        (["--analysis-set=3"], 1, "td2 has no solution: stator 1: choked"),
        (["--analysis-set=4"], 2, "has no set 4"),
        (["--case=2"], 2, "there is no case 2"),
        (["--stages=2"], 2, "no design has that number of stages"),
        (["--zweifel=nan"], 2, "--zweifel"),
        (["--speeds=.8,1"], 2, "--speeds"),
        (["--thickness=.02", "--trailing-edge=.1"], 1, "these assumptions give no blade"),
        (["--format=csv"], 2, "takes the place of the printout"),
    ],
)
def test_nothing_is_written_after_a_refusal(options, status, message, new):
    ran = run("td2", TD2 / "given-slopes.dat", "--to-ainley", new, *options)
    assert (ran.exit_code, new.exists()) == (status, False)
    assert message in ran.stderr


def test_options_without_effect_and_a_file_in_the_way_are_refused(new):
    for options, message in (
        (["--to-td2", new, "--seals=0"], "--seals goes with --to-ainley"),
        (["--td2-set=NLINES=5"], "--td2-set goes with --to-td2 or --to-ainley"),
        (["--to-td2", new, "--to-ainley", new], "not both"),
    ):
        ran = run("turban", *options, stdin=TWO_STAGE_HP)
        assert (ran.exit_code, message in ran.stderr) == (2, True)
    new.write_text("MINE")
    assert run("td2", TD2 / "given-slopes.dat", "--to-ainley", new).exit_code == 2
    assert new.read_text() == "MINE"


@pytest.mark.slow
def test_a_seeded_sample_gets_through(new):
    """One design of each kind. tests/validation/handover_trial.py has the large trial."""
    faults = [ainley_fault(trial, new, whole_lines=False) for trial in trials(seed=5, count=6)]
    assert faults == [""] * 6


@pytest.mark.slow
def test_a_rotor_behind_a_supersonic_stator_stays_as_designed_and_the_gap_is_named(new):
    ran = run("turban", CASES / "turban/si-mean.dat", "--case=3", "--stages=1", "--to-ainley", new)
    (case,) = ainley.read_deck(new)
    rotor = case.rows[1]  # of an impulse stage, so it leaves about as steeply as it enters
    outlet_deg = math.degrees(math.acos(rotor.opening / rotor.pitch))
    assert outlet_deg == pytest.approx(rotor.blade_inlet_angle_deg, abs=5)
    assert re.search(r"disagree: ainley is \d+ points below td2\. .* row 1 .* Mach 1\.", ran.stderr)
    ran = run(
        "turban", CASES / "turban/si-mean.dat", "--case=3", "--stages=1", "--to-td2", new, "--force"
    )
    assert "warning: the programs disagree: turban is 11 points below td2" in ran.stderr


def test_a_new_deck_named_gz_is_packed(tmp_path):
    packed = tmp_path / "new.dat.gz"
    assert run("td2", TD2 / "given-slopes.dat", "--to-ainley", packed).exit_code == 0
    assert b"ILOSS=5" in gzip.decompress(packed.read_bytes())
