"""The printout against Table IV of CR-189118, and the forms that Table IV does not show."""

import json
import random
import re
from dataclasses import replace

import pytest

from tests.support import csv_records, run
from tests.td2.authority import AUTHORITIES, FOLDER, table_4
from tests.td2.large_deck import deck
from tests.td2.random_cases import plausible_case
from tests.td2.sample import PLAIN, SAMPLE, TEXT, solved, text_of, tight_case_of
from turbotools import td2

FACTORS = text_of("printed-factors")


def run_with(*settings, text=FACTORS, options=()):
    return run("td2", *(f"--set={setting}" for setting in settings), *options, stdin=text)


def statuses(*settings, text=FACTORS):
    rows = csv_records(run_with(*settings, text=text, options=["--format=csv"]).stdout)
    return [row["status"] for row in rows]


@pytest.mark.parametrize(("label", "count"), list(zip(AUTHORITIES, (423, 411), strict=True)))
def test_every_value_of_table_4(label, count):
    compared = AUTHORITIES[label]()
    assert len(compared) == count
    # The one miss is 1e-5 of the value, a tenth of what the original's stopping rule leaves open.
    misses = [(value.label, value.expected, value.found) for value in compared if not value.agrees]
    assert misses == [("stator_inlet_1 2 mass_flow_function", "11.64999", 11.64987)]


def test_three_cooled_spool_efficiencies_fall_short_as_the_manual_page_says():
    names = ("spool_total_efficiency", "spool_static_efficiency", "rotor_primary_total_efficiency")
    gaps = [float(v.expected) - v.found for v in table_4() if v.label.endswith(names)]
    assert [round(gap, 3) for gap in gaps] == [0.003, 0.003, 0.002]


def test_specific_heats_are_those_that_table_4_implies():
    spool = td2.solve(SAMPLE).analyses[1].spools[0]
    found = [spool.inlet.specific_heat, *(row.exit.specific_heat for row in spool.rows)]
    assert found == pytest.approx([0.257535, 0.257461, 0.251771, 0.248722, 0.245708], abs=3e-5)


def test_headings_stand_in_the_order_of_table_4():
    stage = "STATOR {0} MIXED|STATOR EXIT - ROTOR INLET {0}|ROTOR {0} MIXED|STAGE EXIT {0}|"
    stage += "STAGE {0} PERFORMANCE|MASS-AVERAGED QUANTITIES|"
    one_set = (
        "SPOOL INPUT DATA|DESIGN REQUIREMENTS|SET {0} OF ANALYSIS VARIABLES|POWER-OUTPUT SPLIT|"
        "ANNULUS SPECIFICATION|COOLANT SCHEDULE|BLADE-ROW EXIT CONDITIONS|BASIC INTERNAL LOSS|"
        "OUTPUT OF SPOOL DESIGN ANALYSIS (SET {0} OF ANALYSIS VARIABLES)|STATOR INLET 1|"
        f"{stage.format(1)}{stage.format(2)}SPOOL PERFORMANCE SUMMARY|"
    )
    expected = f"PROGRAM TD2-2|GENERAL INPUT|TABULAR INLET|{one_set.format(1)}{one_set.format(2)}"
    found = re.findall(r"(?m)^\f? *\*+ ?(.*)", run("td2", stdin=TEXT).stdout)
    for heading, start in zip(found, expected.split("|")[:-1], strict=True):
        assert heading.startswith(start)


@pytest.mark.parametrize("path", sorted(FOLDER.glob("*.dat")), ids=lambda path: path.stem)
def test_stored_printouts_are_unchanged(path):
    """They are our own earlier output, so this detects change and proves nothing."""
    result = run("td2", path, "--carriage-control")
    assert (result.exit_code, result.stdout) == (0, path.with_suffix(".out").read_text())
    assert max(map(len, result.stdout.split("\n"))) <= 133


def test_the_fitted_rule_is_named_only_where_it_is_used():
    assert "rule fitted" in run("td2", stdin=TEXT).stderr
    assert "rule fitted" in run("td2", FOLDER / "computed-coolant.dat").stderr
    assert run("td2", stdin=FACTORS).stderr == ""


def test_a_choked_row_is_named_with_the_flow_that_it_can_pass():
    result = run_with("FLWM=24.", "VISC=2.77E-5")  # the viscosity keeps the Reynolds number
    assert result.exit_code == 0
    message = "BECAUSE OF INSTABILITY IN MEANLINE MERIDIONAL VELOCITY ITERATION DUE TO CHOKED"
    before, after = result.stdout.split(message)
    assert re.search(r"ROTOR INLET 1 \*\*\s+CALCULATION ABANDONED ON PASS +\d+ $", before)
    assert len(re.findall(r"(?m)^ +[123] ", after)) == 6
    most = float(re.search(r"stator 1 is choked: it can pass (\S+) lb/s", result.stderr)[1])
    for share, status in ((0.9999, "ok"), (1.0001, "choked")):
        case = replace(tight_case_of("printed-factors"), mass_flow=share * most / 1.0941)
        first = td2.solve(case).analyses[0].spools[0]
        assert first.rows[0].exit.status == status
    assert statuses("FLWM=24.") == ["choked", "not_reached"]


def test_a_flow_that_would_reverse_is_message_2():
    profile = ("NLT=2", "RLT=12.6,14.75", "TOLT=2*1291.", "POLT=47.,53.", "BETLT=2*0.")
    result = run_with(*profile)
    after = result.stdout.split("AT THE MEAN STREAMLINE HAS NOT CONVERGED WHEN ILOOP=")[1]
    assert len(re.findall(r"(?m)^ +[123] ", after)) == 6
    assert re.search("the inlet has no radial equilibrium .* stalls on streamline 1", result.stderr)
    assert statuses(*profile) == ["velocity_not_converged", "not_reached"]


def test_a_gradient_without_whirl_is_message_3():
    result = run_with("IWRL(2)=0", "VUM(2)=0.")
    assert re.search(
        r"SINGULAR WHEN VMM= +[\d.]+, ILOOP= +1, AND ILLOOP= +\d+\n[^*]*\n +2 +13\.", result.stdout
    )
    assert statuses("IWRL(2)=0", "VUM(2)=0.") == ["ok", "singular"]


@pytest.mark.slow
def test_after_message_4_the_calculation_goes_on():
    """The losses of this turbine's second rotor, of uniform work, creep at the casing."""
    case = replace(plausible_case(random.Random(52)), streamline_count=17, mixing=False)
    result = td2.solve(case)
    spool = result.analyses[0].spools[0]
    assert (spool.rows[3].exit.status, spool.rows[3].exit.pass_count) == (
        "positions_not_converged",
        25,
    )
    after = td2.render(result).split("OR STAGE WORK OUTPUT HAS NOT CONVERGED")[1]
    assert "SPOOL PERFORMANCE SUMMARY" in after


def test_an_abandoned_set_does_not_stop_the_next():
    assert statuses("FLWM=13.", "WRL@1=75.", text=text_of("given-slopes")) == [
        "choked",
        "ok",
        "choked",
    ]
    assert statuses("FLWM=30.", text=TEXT) == ["choked", *["not_reached"] * 3]


@pytest.mark.parametrize(
    ("setting", "cause"),
    [
        ("HP=1E6", "rotor 1: 14853 Btu/lb is more than the gas holds"),
        ("RPM=1000.", "rotor 1: the whirl that is needed"),
        ("GASC=287.", "the inlet: a specific heat of"),
        ("WRL(1:3,1)=73.,80.,89.9", "stator 1: a table of angles reaches 90 degrees"),
        ("YCON=-1.", "stator 1: the constants YCON give a negative loss"),
        ("DELE=4*9.", "set 2: the specific losses DELE leave a stage no efficiency"),
    ],
)
def test_what_the_manual_has_no_message_for_is_a_failure(setting, cause):
    result = run_with(setting, text=TEXT)
    assert result.exit_code == 1
    assert re.search(f"failure: case 1: (set 1: )?{cause}", result.stderr)
    assert "NO RESULT: " in result.stdout
    assert "failed" in statuses(setting, text=TEXT)


def test_idlete_and_iextra_print_the_passes_and_change_no_result():
    plain = solved(PLAIN).rows[0].exit
    passes = solved(PLAIN, keep_passes=True).rows[0].exit
    trials = solved(PLAIN, keep_trials=True).rows[0].exit
    both = solved(PLAIN, keep_passes=True, keep_trials=True).rows[0].exit
    assert {station._replace(passes=()) for station in (passes, trials, both)} == {plain}
    assert [kept.number for kept in passes.passes] == list(range(1, plain.pass_count))
    assert [kept[:2] for kept in trials.passes] == [
        (plain.pass_count, trial) for trial in range(1, plain.trial_count)
    ]
    assert {*passes.passes, *trials.passes} < set(both.passes)
    printed = run_with("IDLETE=1", "IEXTRA=1").stdout
    assert "PASS  1 ON STREAMLINE POSITION, PASS  2 ON MERIDIONAL VELOCITY" in printed
    assert printed.count("LAST PASS") == 5
    assert max(map(len, printed.split("\n"))) <= 132


def test_csv_has_a_row_a_stage_and_json_every_streamline():
    text = deck(3, 2, 5)
    rows = csv_records(run("td2", "--format=csv", stdin=text).stdout)
    assert [row["spool"] + row["stage"] for row in rows] == ["11", "12", "21", "22", "31", "32"]
    assert sum(float(row["power"]) for row in rows) == pytest.approx(
        float(rows[0]["turbine_power"])
    )
    assert float(rows[0]["torque"]) * 3125 / 5252.113 == pytest.approx(
        765
    )  # hp = ft lbf rpm / 5252
    (case,) = json.loads(run("td2", "--format=json", stdin=text).stdout)["cases"]
    exits = [row["exit"] for spool in case["analyses"][0]["spools"] for row in spool["rows"]]
    assert [len(station["streamlines"]) for station in exits] == [5] * 12
    assert (case["units"]["curvature"], case["units"]["radius"]) == ("1/in", "in")


@pytest.mark.slow
def test_the_plot_shows_what_was_solved(tmp_path):
    plot = tmp_path / "plot.svg"
    decks = text_of("two-spools") + text_of("given-slopes")
    assert run("td2", "--plot", plot, stdin=decks).exit_code == 0
    for words in (">R4<", "Rows passed", "(set 2)", "Meridional velocity, ft/s"):
        assert words in plot.read_text()
    assert "not written" in run_with("FLWM=30.", options=["--plot", plot]).stderr
