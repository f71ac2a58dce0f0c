"""`turbotools match` with an rtod deck and one point."""

from dataclasses import replace

import pytest

from tests.rtod.sample import FOLDER, TEXT
from tests.support import csv_records, run
from turbotools import rtod
from turbotools.deck.errors import DeckError
from turbotools.rtod.match import deck_values
from turbotools.rtod.model.operating_point import operating_point
from turbotools.studies import new_deck
from turbotools.studies.match.fit import Fit
from turbotools.studies.match.matching import match_points, matched_deck
from turbotools.studies.off_design import turbine_of

WRONG = TEXT.replace("PR10=.987", "PR10=.95").replace("11*.240", "11*.5")
COARSE = WRONG.replace("NSCT4=11", "NSCT4=2").replace("11*.5", "2*.5")  # for speed
FIGURE_6 = ("--pressure-ratio", 1.5575, "--flow", 0.6305, "--efficiency", 0.8850)


@pytest.fixture
def deck(tmp_path):
    path = tmp_path / "deck.dat"
    path.write_text(COARSE)
    return path


@pytest.fixture
def new(tmp_path):
    return tmp_path / "new.dat"


@pytest.mark.slow
def test_finds_the_reports_losses_again_and_changes_nothing_else(deck, new):
    deck.write_bytes(WRONG.replace("\n", "\r\n").encode("utf-16"))
    result = run("match", deck, *FIGURE_6, "--out", new)
    assert (result.exit_code, result.stderr) == (0, "")
    (case,) = rtod.read_deck(new)
    stator, rotor = case.stator_pressure_ratio, case.rotor_loss_coefficients[0]
    assert (round(stator, 3), round(rotor, 2)) == (0.987, 0.24)
    expected = WRONG.replace("PR10=.95", f"PR10={stator}").replace("11*.5", f"11*{rotor}")
    assert case.blade_record.startswith("matched to 1 point (")
    expected = expected.replace(" &DATT", f"! Blades: {case.blade_record}\n &DATT", 1)
    assert new.read_bytes() == expected.replace("\n", "\r\n").encode("utf-16")
    residuals = [float(line.split()[-1]) for line in result.stdout.splitlines()[5:8]]
    assert residuals == pytest.approx([0, 0, 0], abs=1e-5)
    row = csv_records(run("rtod", new, "--format", "csv").stdout)[5]
    assert float(row["efficiency_tt"]) == pytest.approx(0.885, abs=1e-4)


@pytest.mark.slow
@pytest.mark.parametrize("ratio", [1.8, 3.4, 4.8], ids=["open", "stator choked", "both choked"])
def test_recovers_energy_loss_and_a_loss_profile_from_si_work(ratio):
    (true,) = rtod.read_deck(FOLDER / "options-si.dat")
    point = operating_point(true, ratio).performance
    doubled = tuple(2 * each for each in true.rotor_loss_coefficients)
    wrong = replace(true, stator_energy_loss=0.2, rotor_loss_coefficients=doubled)
    known = {"mass_flow": point.mass_flow, "specific_work": point.specific_work}
    found = match_points(wrong, known | {"pressure_ratio_ts": ratio}).case
    assert found.stator_energy_loss == pytest.approx(0.06, rel=1e-4)
    assert found.rotor_loss_coefficients == pytest.approx((0.20, 0.22, 0.26, 0.32), rel=1e-4)


def test_work_may_stand_for_the_efficiency(deck, new):
    deck.write_text(COARSE.replace("PR10=.95,", "").replace("2*.5", "2*0."))
    result = run("match", deck, *FIGURE_6[:4], "--work", 12.2162, "--out", new)
    assert "Work, Btu/lb" in result.stdout
    point = operating_point(*rtod.read_deck(new), 1.5575).performance
    assert (point.mass_flow, point.specific_work) == pytest.approx((0.6305, 12.2162), rel=1e-5)


def test_later_cases_inherit_the_losses_and_earlier_ones_do_not(deck, new):
    deck.write_text(
        COARSE + "TWO\n &DATT &END\nTHREE\n &DATT RPM=2E4 &END\nFOUR\n &DATT PR10=.9, XKR=2*.1 /\n"
    )
    assert "choose one with --case" in run("match", deck, *FIGURE_6).stderr
    assert "there is no case 5" in run("match", deck, *FIGURE_6, "--case", 5).stderr
    result = run("match", deck, *FIGURE_6, "--case", 2, "--out", new)
    assert result.stdout.endswith("The new losses carry on to case 3.\n")
    before, after = rtod.read_deck(deck), rtod.read_deck(new)
    assert (after[0], after[3]) == (before[0], before[3])
    assert after[1].stator_pressure_ratio == pytest.approx(0.987, abs=0.002)
    assert deck_values(after[2]) == deck_values(after[1])


@pytest.mark.slow
@pytest.mark.parametrize(
    ("point", "why"),
    [
        ((1.5575, 0.9, 0.885), "even with no losses, the flow is only 0.67"),
        ((1.5575, 0.6305, 0.97), "the losses that give this flow give a total efficiency of 0.86"),
        ((1.05, 0.3, 0.5), "the least pressure ratio at this speed is 1."),
        ((9, 0.79, 0.7), "past limit loading"),
    ],
)
def test_no_solution_says_why_and_writes_nothing(deck, new, point, why):
    options = (word for pair in zip(FIGURE_6[::2], point, strict=True) for word in pair)
    result = run("match", deck, *options, "--out", new)
    assert (result.exit_code, result.stdout) == (1, "")
    assert why in result.stderr
    assert not new.exists()


def test_no_file_is_overwritten_unasked_and_the_deck_never(deck, new):
    new.write_text("KEEP")
    assert "add --force" in run("match", deck, *FIGURE_6, "--out", new).stderr
    assert "the deck itself" in run("match", deck, *FIGURE_6, "--out", deck, "--force").stderr
    assert (new.read_text(), deck.read_text()) == ("KEEP", COARSE)
    assert run("match", "-", *FIGURE_6, "--out", new, "--force", stdin=COARSE).exit_code == 0
    assert len(rtod.read_deck(new)) == 1


@pytest.mark.parametrize(
    "options",
    [
        FIGURE_6[:4],
        (*FIGURE_6, "--work", 12),
        (*FIGURE_6, "--efficiency", 88.5),
        (*FIGURE_6, "--flow", "nan"),
        (*FIGURE_6, "--pressure-ratio", 1),
        (*FIGURE_6, "--out", "-"),
        FIGURE_6[2:],
        (*FIGURE_6, "--points", "points.csv"),
        (*FIGURE_6, "--out", "same.svg", "--plot", "same.svg"),
    ],
)
def test_bad_usage(deck, options):
    result = run("match", deck, *options)
    assert result.exit_code == 2
    assert "Error: " in result.stderr


def test_another_programs_deck_is_named():
    result = run("match", FOLDER.parent / "turban" / "table1.dat", *FIGURE_6)
    assert result.exit_code == 2
    assert "a deck for turban" in result.stderr


def test_deck_that_does_not_read_back_is_refused(monkeypatch):
    (case,) = rtod.parse_deck(COARSE)
    damaged = COARSE.replace("PR10=.95", "PR10=.9").replace("RPM=29550.", "RPM=2955.")
    monkeypatch.setattr(new_deck, "with_values", lambda *_, **__: damaged.encode())
    matched, _ = turbine_of(replace(case, stator_pressure_ratio=0.9))
    with pytest.raises(DeckError, match="could not be written"):
        matched_deck(matched, Fit(matched, [], []), COARSE.encode(), "deck", 1)
