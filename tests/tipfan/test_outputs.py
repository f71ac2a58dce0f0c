"""The printout against the restored listing's, and CSV, JSON and the plot against the printout."""

import json
import re

import pytest
from matplotlib.figure import Figure

from tests.support import csv_records, run, stripped_lines
from tests.tipfan.authority import FOLDER
from tests.tipfan.sample import IMPULSE, solved
from turbotools.tipfan.plot import draw

VARIANTS = {".out": [], ".corrected.out": ["--corrected"]}


@pytest.mark.parametrize("ending", VARIANTS)
@pytest.mark.parametrize("deck", sorted(FOLDER.glob("*.dat")), ids=lambda deck: deck.stem)
def test_the_printout_is_the_restored_listings(deck, ending):
    result = run("tipfan", deck, "--carriage-control", *VARIANTS[ending])
    assert result.exit_code == 0
    assert stripped_lines(result.stdout) == stripped_lines(deck.with_suffix(ending).read_text())


def test_one_line_tells_of_the_corrected_variant():
    deck = FOLDER / "twostage.dat"
    (line,) = run("tipfan", deck).stderr.splitlines()
    assert "--corrected" in line
    assert run("tipfan", deck, "--corrected").stderr == ""


@pytest.mark.parametrize("ending", VARIANTS)
def test_csv_has_the_last_pass_of_each_point(ending):
    rows = csv_records(run("tipfan", "--format=csv", *VARIANTS[ending], stdin=IMPULSE).stdout)
    printout = (FOLDER / f"impulse{ending}").read_text()
    assert [row["exit_mach"] for row in rows] == ["0.8", "0.85"]
    columns = {"FN": "thrust", "TBH": "blade_height", "SFC": "specific_fuel_consumption"}
    for label, column in columns.items():
        printed = re.findall(rf" {label} = (\S+)", printout)[2::3]
        assert [float(f"{float(row[column]):.4e}") for row in rows] == list(map(float, printed))


def test_csv_has_one_row_for_a_search():
    rows = csv_records(run("tipfan", FOLDER / "optimise.dat", "--format=csv").stdout)
    assert [(row["selection"], row["status"]) for row in rows] == [
        ("angle_limit", "ok"),
        ("least_flow", "ok"),
        ("never_below_limit", "never_below_limit"),
    ]
    assert float(rows[0]["stator_exit_angle_deg"]) == pytest.approx(75, abs=0.1)


def test_a_failed_point_is_an_empty_row_and_exit_status_1():
    result = run("tipfan", "--set=FMS=.5,.85", "--format=csv", stdin=IMPULSE)
    failed, good = csv_records(result.stdout)
    assert (failed["status"], failed["thrust"], good["status"]) == ("failed", "", "ok")
    assert result.exit_code == 1
    assert "<stdin>:1: failure: case 1: FMS=0.5: " in result.stderr


def test_json_states_the_unit_of_fuel_consumption_in_each_variant():
    for flags, unit in zip(VARIANTS.values(), ("lb/(lbf s)", "lb/(lbf h)"), strict=True):
        (case,) = json.loads(run("tipfan", "--format=json", *flags, stdin=IMPULSE).stdout)["cases"]
        assert case["units"]["specific_fuel_consumption"] == unit
        assert len(case["scans"][0]["points"][0]["passes"]) == 3


def curves(result):
    figure = Figure()
    draw(figure, [result])
    return [line for line in figure.axes[0].lines if line.get_linestyle() == "-"]


@pytest.mark.parametrize(("reference_point", "index"), [(1, 0), (0, 1), (9, 1)])
def test_the_plot_is_normalised_at_jp7_or_else_nearest_mach_0_7(reference_point, index):
    result = solved("statorless", 0.5, 0.7, 0.8, reference_point=reference_point)
    lines = curves(result)
    assert [line.get_ydata()[index] for line in lines] == [1] * 6
    flows = [point.design.performance.mass_flow for point in result.scans[0].points]
    assert list(lines[0].get_ydata()) == [flow / flows[index] for flow in flows]


def test_the_plot_leaves_out_what_was_not_found():
    assert list(curves(solved("impulse", 0.5, 0.7, 0.8, 0.9))[0].get_xdata()) == [0.8, 0.9]
    assert len(curves(solved("impulse", 0.5, 0.7, hold_efficiency=1))) == 4


def test_one_point_is_no_curve(tmp_path):
    result = run("tipfan", "--set=FMS=.85", "--plot", tmp_path / "p.png", stdin=IMPULSE)
    assert (result.exit_code, list(tmp_path.iterdir())) == (1, [])
    assert "two or more values of FMS" in result.stderr
