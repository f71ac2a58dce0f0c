"""`NAME@stators` and `NAME@rotors`, from the command and from Python, on ainley's sample."""

import warnings
from dataclasses import replace

import pytest

from tests.csv_columns import cells, csv_rows
from tests.support import csv_records, run
from turbotools import DeckWarning, InputError, ainley, studies

SAMPLE = ainley.parse_deck(ainley.example())[0]
STATOR, ROTOR = replace(SAMPLE.rows[0], clearance=0.0), SAMPLE.rows[1]
POINT = ainley.Run(rpm=SAMPLE.runs[0].rpm, pressure_ratios_ts=(2.0,))
CASE = replace(SAMPLE, rows=(STATOR, ROTOR) * 2, runs=(POINT,))
DECK = ainley.to_deck(CASE)
UNMEANT = "is also given to 2 of the stators, which had none"

pytestmark = pytest.mark.filterwarnings("ignore:.*the step has no effect")


def with_clearances(*clearances):
    rows = (replace(row, clearance=k) for row, k in zip(CASE.rows, clearances, strict=True))
    return replace(CASE, rows=tuple(rows))


def efficiency(*clearances):
    return ainley.columns(ainley.solve(with_clearances(*clearances)))["efficiency_tt"][0]


@pytest.mark.parametrize(
    ("settings", "clearances", "warns"),
    [
        (["CLEAR@rotors=.04"], (0, 0.04, 0, 0.04), False),
        (["clear@STATORS=.02", "CLEAR@rotors=0"], (0.02, 0, 0.02, 0), False),
        (["CLEAR=.04"], (0.04,) * 4, True),
        (["CLEAR=0"], (0,) * 4, False),
        (["CLEAR=.04", "CLEAR@stators=0"], (0, 0.04, 0, 0.04), False),
    ],
)
def test_set(settings, clearances, warns):
    options = [f"--set={setting}" for setting in settings]
    assert cells(csv_rows("ainley", DECK, *options), "efficiency_tt") == [efficiency(*clearances)]
    assert (UNMEANT in run("ainley", *options, stdin=DECK).stderr) == warns


def test_stators_that_have_a_clearance_earn_no_warning():
    deck = ainley.to_deck(with_clearances(*[0.01] * 4))
    assert "stators" not in run("ainley", "--set=CLEAR=.04", stdin=deck).stderr


@pytest.mark.parametrize(
    ("setting", "message"),
    [
        ("CLEAR@rotor=.1", "CLEAR@ must be followed by a number or stators or rotors, not 'rotor'"),
        ("RPM@rotors=1", "RPM@ must be followed by a number, not 'rotors'"),
    ],
)
def test_a_wrong_word_lists_the_right_ones(setting, message):
    done = run("ainley", "--set", setting, stdin=DECK)
    assert (done.exit_code, message in done.stderr) == (2, True)


def test_vary():
    done = run("sweep", "-", "--vary=CLEAR@rotors=.01,.04", "--vary=CLEAR@stators=0", stdin=DECK)
    found = {row["CLEAR@rotors"]: float(row["efficiency_tt"]) for row in csv_records(done.stdout)}
    assert found == {str(k): efficiency(0, k, 0, k) for k in (0.01, 0.04)}
    assert UNMEANT not in done.stderr
    assert UNMEANT in run("sweep", "-", "--vary=CLEAR=0,.04", stdin=DECK).stderr
    twice = run("sweep", "-", "--vary=CLEAR@rotors=0,.04", "--vary=CLEAR@4=0,.04", stdin=DECK)
    assert "is varied twice" in twice.stderr


def test_optimize_writes_only_the_rotors(tmp_path):
    old, new = tmp_path / "old.dat", tmp_path / "new.dat"
    old.write_text(DECK)
    run("optimize", old, "--vary=CLEAR@rotors=.02,.01", "--maximize=efficiency_tt", "--out", new)
    assert ainley.read_deck(new) == [with_clearances(0, 0.01, 0, 0.01)]


@pytest.mark.parametrize(
    ("name", "clearances", "warns"),
    [
        ("clearance@rotors", (0, 0.04, 0, 0.04), False),
        ("CLEAR@rotors", (0, 0.04, 0, 0.04), False),
        ("clearance@4", (0, ROTOR.clearance, 0, 0.04), False),
        ("clearance", (0.04,) * 4, True),
    ],
)
def test_python(name, clearances, warns):
    with warnings.catch_warnings(record=True) as told:
        warnings.simplefilter("always", DeckWarning)
        table = ainley.sweep(CASE, **{name: [0, 0.04]})
    assert (table[name][1], table["efficiency_tt"][1]) == (0.04, efficiency(*clearances))
    assert any(UNMEANT in str(each.message) for each in told) == warns
    best = studies.find_optimum(CASE, choices={name: [0.01, 0.04]}, minimize="efficiency_tt")
    assert best.case == with_clearances(*clearances)
    assert any(UNMEANT in each.text for each in best.warnings) == warns


def test_a_rows_factor_is_not_the_turbines():
    table = ainley.sweep(
        CASE, loss_factor=2, **{"loss_factor@rotors": 0.5, "loss_factor@stators": 0.5}
    )
    assert table["efficiency_tt"] == pytest.approx(efficiency(*(r.clearance for r in CASE.rows)))


@pytest.mark.parametrize(
    ("names", "message"),
    [
        (["clearance@5"], "the case has 4 record"),
        (["clearance@vanes"], "a number or stators or rotors"),
        (["gamma@1"], "takes no @"),
        (["clearance@rotors", "clearance@2"], "vary the same value"),
    ],
)
def test_a_wrong_name_in_python(names, message):
    with pytest.raises(InputError, match=message):
        ainley.sweep(CASE, **dict.fromkeys(names, 0.01))


def test_a_case_from_python_has_no_line():
    with pytest.raises(InputError, match=r"the case has 4 group\(s\) that take CLEAR"):
        studies.find_optimum(CASE, bounds={"CLEAR@5": (0, 0.1)}, maximize="efficiency_tt")
