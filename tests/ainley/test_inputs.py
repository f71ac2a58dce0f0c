"""The order of the cards, and what is refused or doubted."""

import re
from dataclasses import replace

import pytest

from tests.ainley.sample import CASE, TEXT, with_row
from tests.support import csv_records, run
from turbotools import InputError, ainley

CARDS = TEXT.splitlines(keepends=True)
TURBINE, ROWS = "".join(CARDS[:6]), "".join(CARDS[2:6])


def changed(old, new):
    assert old in TEXT
    return TEXT.replace(old, new, 1)


def records(text, *options):
    result = run("ainley", "--format=csv", *options, stdin=text)
    assert result.exit_code == 0, result.stderr
    return csv_records(result.stdout)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("IU=3,GAM=1.333,", "", ":2: &TURB is missing IU, GAM"),
        ("NSTG=1", "NSTG=25", ":2: NSTG=25 must be at least 1 and at most 24"),
        ("NSTG=1", "NSTG=2", ":7: NSTG=2 needs 4 &ROW groups; found 2"),
        (" &RUN", ROWS + " &RUN", ":7: NSTG=1 needs 2 &ROW groups; this is one more"),
        ("NSTG=1", "NSTG=1,ILOSS=3", ":3: &ROW is missing AXCH"),
        ("CHORD=.95,PITCH=.7113,", "", ":5: &ROW is missing CHORD, PITCH"),
        ("DHUB=2*9.5", "DHUB=9.5", ":3: DHUB(2) is missing"),
        ("DHUB=2*9.5", "DHUB=9.5,13.5", ":3: DHUB(2)=13.5 must be below DTIP(2)=13"),
        ("OPEN=.447", "OPEN=.8", ":5: OPEN=0.8 must be below PITCH=0.7113"),
        ("TMAX=.1425", "TMAX=1.425", ":6: TMAX=1.425 must be below CHORD=0.95"),
        ("TE=.00711", "TE=.711", ":6: TE=0.711 must be below PITCH less OPEN"),
        ("TE=.00711", "TE=.2", ":6: TE=0.2 must not be above TMAX"),
        ("CLEAR=.03", "CLEAR=2.", ":6: CLEAR=2 must be below the height"),
        ("CLEAR=.03", "CLEAR=.7", ":6: CLEAR=0.7 leaks so much"),
        ("CLEAR=.03", "THROAT=70.", ":6: THROAT gives a throat area of 70"),
        ("BACKR=2.", "BACKR=.02", ":6: BACKR gives an outlet angle of -189.9"),
        ("FLOW=7.236", "FLOW=-7.236", ":7: FLOW(1)=-7.236 must be above 0"),
        ("FLOW=7.236,", "FLOW=,", ":7: FLOW(1) is missing"),
        ("FLOW=7.236", "PRTT=.52", ":7: PRTT(1)=0.52 must be above 1"),
        ("FLOW=", "PRTS=2.,FLOW=", ":7: a run takes one list, not FLOW and PRTS"),
        ("RPM=14427. ", "", ":8: &RUN is missing RPM"),
        ("&RUN RPM=14427. ", "&RUM RPM=14427. ", ":8: expected &RUN, found RUM"),
        ("FLOW=", "FLOW=10000*9.,", ":7: "),
        (" &RUN", " &RUN RPM=1.E4,FLOW=10000*9. /\n" * 11 + " &RUN", ":17: one turbine's points"),
    ],
)
def test_refusals_name_the_card_and_the_cause(old, new, message):
    result = run("ainley", stdin=changed(old, new))
    assert (result.exit_code, result.stdout) == (2, "")
    assert f"<stdin>{message}" in result.stderr


def test_a_run_without_its_ampersand_is_not_lost_as_a_title():
    for rest in ("", CARDS[-1]):
        assert run("ainley", stdin=TEXT + " RUN RPM=9000. &END\n" + rest).exit_code == 2


@pytest.mark.parametrize(
    ("old", "new", "doubt"),
    [
        ("R=3073.", "R=53.35", "R=53.35 is read in ft pdl/(lb K)"),
        ("PTIN=40.", "PTIN=275790.", "is it in pascals"),
        ("RPM=14427. ", "RPM=144.27 ", "RPM=144.27 is read in rpm"),
        ("DHUB=2*9.5,DTIP=2*13.", "DHUB=2*.95,DTIP=2*1.3", "makes 3.6 blades"),
        ("CLEAR=.03", "CLEAR=.3", "row 2 (rotor 1): CLEAR=0.3 is 17% of the height"),
        ("CLEAR=.03", "THROAT=.78", "for the whole row, but OPEN gives 38.87"),
        ("CLEAR=.03", "AXCH=2.", "AXCH=2 is longer than CHORD"),
        ("BETA1=36.", "BETA1=-36.", "BETA1=-36 leans the same way as the outlet"),
        ("DTIP=2*13.", "DTIP=2*12.", "DTIP(1)=13, but the row before ends at 12"),
        ("NSTG=1", "NSTG=1,ALPHAI=70.", "the inlet is narrower than the first throat"),
        ("PTIN=40.", "PTIN=4.,IRE=1", "equation 20 holds down to a Reynolds number of 50,000"),
        ("".join(CARDS[6:]), "", "no &RUN follows the rows"),
        (CARDS[-1], "NEXT\n &TURB IU=2 /\n" + ROWS, "IU changes, but R, PTIN, TTIN carry on"),
    ],
)
def test_doubts(old, new, doubt):
    result = run("ainley", stdin=changed(old, new))
    assert result.exit_code == 0
    assert re.search(rf"<stdin>:\d+: warning: .*{re.escape(doubt)}", result.stderr)


def test_rows_and_runs_start_from_the_defaults_and_the_turbine_carries_on():
    first, second = ainley.parse_deck(TEXT + "$5 MORE\n &TURB PTIN=20. /\n" + ROWS + CARDS[-1])
    assert first == CASE
    assert (second.rows[0].clearance, first.runs[1].mass_flows) == (0, ())
    assert second == replace(CASE, title="$5 MORE", inlet_total_pressure=20, runs=CASE.runs[1:])


def test_set_names_one_row_or_all():
    assert records(TEXT, "--set=CLEAR@2=.02") == records(changed("CLEAR=.03", "CLEAR=.02"))
    both = changed("CLEAR=.03", "CLEAR=.02").replace("BETA1=0.", "BETA1=0.,CLEAR=.02")
    assert records(TEXT, "--set=CLEAR=.02") == records(both)


def test_a_list_from_set_replaces_whichever_list_a_run_has():
    assert [row["requested_flow"] for row in records(TEXT, "--set=FLOW=9,10")] == [
        "9.0",
        "10.0",
    ] * 2
    assert [row["requested_ratio"] for row in records(TEXT, "--set=PRTS=2")] == ["2.0"] * 2
    assert run("ainley", "--set=PRTS=2", "--set=FLOW=9", stdin=TEXT).exit_code == 2


@pytest.mark.parametrize(
    ("case", "name"),
    [
        (replace(CASE, gamma=1), "GAM"),
        (replace(CASE, rows=CASE.rows[:1]), "NSTG"),
        (replace(CASE, loss_model="kacker_okapuu"), "AXCH"),
        (with_row(1, opening=1), "OPEN"),
        (with_row(1, chord=float("nan")), "CHORD"),
        (with_row(0, hub_diameters=9.5), "DHUB"),
        (replace(CASE, runs=(ainley.Run(rpm=0),)), "RPM"),
        (replace(CASE, runs=(ainley.Run(rpm=1, mass_flows=9),)), "FLOW"),
        (
            replace(CASE, runs=(ainley.Run(rpm=1, mass_flows=(9,), pressure_ratios_tt=(2,)),)),
            "PRTT",
        ),
        (replace(CASE, runs=CASE.runs * 4000), "RUN"),
    ],
)
def test_a_case_built_in_python_is_held_to_the_same_rules(case, name):
    with pytest.raises(InputError) as refusal:
        ainley.solve(case)
    assert refusal.value.name == name


def test_a_warning_points_to_the_card_of_its_row():
    told = run("ainley", stdin=ainley.example().replace("CLEAR=.03", "CLEAR=.3")).stderr
    assert told.startswith("<stdin>:6: warning: row 2 (rotor 1): CLEAR=0.3 is 17% of the height")
