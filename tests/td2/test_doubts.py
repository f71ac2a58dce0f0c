"""What td2 says beside its numbers: advice, the CSV's `warning`, and the degree of reaction."""

import json
import pickle
from pathlib import Path

import pytest
from matplotlib.figure import Figure

from tests.support import csv_records, run
from tests.td2.sample import SAMPLE, TEXT, case_of, text_of
from turbotools import td2
from turbotools.td2 import plot

SYMMETRICAL = Path(__file__).with_name("symmetrical.dat").read_text()
COMPUTED_CP = SYMMETRICAL.replace(" CP=5*0.2970482,\n", "")


def run_csv(text, *settings):
    result = run("td2", "--format=csv", *(f"--set={setting}" for setting in settings), stdin=text)
    return [row["warning"] for row in csv_records(result.stdout)], result.stderr


def test_uniform_work_without_equilibrium_is_told_to_try_ipof_1():
    _, said = run_csv(SYMMETRICAL, "IPOF=0,0")
    assert "rotor 1 has no radial equilibrium with uniform work (IPOF=0); try IPOF=1" in said
    assert "lb/s" not in said
    assert run_csv(SYMMETRICAL, "IPOF=1,1") == (["", ""], "")


def test_a_specific_heat_beyond_its_fit_earns_a_warning():
    warnings, said = run_csv(COMPUTED_CP, "TOLT=4680.", "POLT=260.")
    assert "the gas enters at 4680 R, beyond the fit of the specific heat" in said
    assert all("give CP" in warning for warning in warnings)
    assert run_csv(COMPUTED_CP, "TOLT=4300.", "POLT=260.") == (["", ""], "")
    assert run_csv(SYMMETRICAL, "TOLT=4680.", "POLT=260.") == (["", ""], "")


def test_the_note_on_the_fitted_rule_is_no_warning_in_the_csv():
    warnings, said = run_csv(TEXT)
    assert "rule fitted" in said
    assert warnings == [""] * 4
    assert list(td2.PROGRAM.columns)[-2:] == ["warning", "fluid_error_percent"]


def test_a_doubt_marks_every_row_of_its_set_and_no_other():
    warnings, _ = run_csv(text_of("given-slopes"))
    assert [warning.partition(":")[0] for warning in warnings] == ["", "", "stator 1 is choked"]
    warnings, _ = run_csv(text_of("printed-factors"), "WRL(1:3,2)=3*75.")
    assert [warning.partition(":")[0] for warning in warnings] == ["stator 2 is choked"] * 2


def test_a_symmetrical_stage_has_half_reaction_although_it_prints_a_third():
    (case,) = json.loads(run("td2", "--format=json", stdin=SYMMETRICAL).stdout)["cases"]
    lines = case["analyses"][0]["spools"][0]["stages"][1]["streamlines"]
    assert lines[4]["rotor_reaction"] == pytest.approx(0.33, abs=0.01)
    assert lines[4]["degree_of_reaction"] == pytest.approx(0.5, abs=0.03)
    assert lines[0]["degree_of_reaction"] < 0.45 < 0.55 < lines[-1]["degree_of_reaction"]


def test_the_degree_of_reaction_is_the_static_over_the_total_drop():
    """Physics, on the mean streamline of an uncooled rotor with one specific heat."""
    spool = td2.solve(*td2.parse_deck(SYMMETRICAL)).analyses[0].spools[0]
    before, after = (row.exit.streamlines[4] for row in spool.rows[2:])
    static = before.static_temperature - after.static_temperature
    total = before.total_temperature - after.total_temperature
    line = pickle.loads(pickle.dumps(spool.stages[1].streamlines[4]))
    assert line.degree_of_reaction == pytest.approx(static / total, rel=1e-6)
    assert len(line) == 9  # as released


def test_guide_vanes_have_no_degree_of_reaction():
    vanes = td2.solve(case_of("two-spools")).analyses[0].spools[1].stages[2]
    assert {line.degree_of_reaction for line in vanes.streamlines} == {None}


def test_the_flow_angles_of_stators_and_rotors_share_a_narrow_axis():
    """Table IV's exit angles are 69 to 75 degrees and -51 to -66."""
    figure = Figure()
    plot.draw(figure, [td2.solve(SAMPLE)])
    (axes,) = (axes for axes in figure.axes if axes.get_xlabel().startswith("Flow angle"))
    low, high = axes.get_xlim()
    assert 45 < low < high < 80
