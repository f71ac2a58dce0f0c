"""The table `streamlines`, and the velocity diagrams of `--triangles`."""

import math
from dataclasses import replace

import pytest
from matplotlib.figure import Figure

from tests.csv_columns import as_reported, csv_rows
from tests.support import run
from tests.td2.authority import FOLDER, printed_rows
from tests.td2.sample import PLAIN, SAMPLE, TEXT, case_of
from turbotools import td2
from turbotools.td2 import tables, triangles

TABLE = "--table=streamlines"
STATIONS = {"stator_inlet": "inlet", "stator_exit": "stator_exit", "stage_exit": "rotor_exit"}
RENAMED = {
    "blade_velocity": "blade_speed",
    "flow_angle": "angle_deg",
    "relative_flow_angle": "relative_angle_deg",
    "slope_angle": "slope_deg",
}
OF_STAGE = {
    "stator_reaction": ("stator_exit", "velocity_ratio"),
    "rotor_reaction": ("rotor_exit", "velocity_ratio"),
    "stator_loss_coefficient": ("stator_exit", "loss_coefficient"),
    "rotor_loss_coefficient": ("rotor_exit", "loss_coefficient"),
    "stator_row_efficiency": ("stator_exit", "blade_row_efficiency"),
    "rotor_row_efficiency": ("rotor_exit", "blade_row_efficiency"),
    "stage_work": ("rotor_exit", "specific_work"),
}


def test_every_printed_column_agrees_with_table_4():
    rows = [row for row in csv_rows("td2", TEXT, TABLE) if row["analysis_set"] == 2]
    by_place = {(row["stage"], row["station"], row["streamline"]): row for row in rows}
    assert len(rows) == len(by_place) == 5 * 3
    checked, misses = set(), []
    for record in printed_rows():
        section, name = record["section"], record["quantity"].removeprefix("absolute_")
        if section[:-2] in STATIONS:
            stage, station, column = section[-1], STATIONS[section[:-2]], RENAMED.get(name, name)
        elif section.endswith("_performance") and name in OF_STAGE:
            stage, (station, column) = section.split("_")[1], OF_STAGE[name]
        else:
            continue
        if by_place[int(stage), station, int(record["row"])][column] != as_reported(record):
            misses.append(record["value"])
        checked.add(column)
    assert misses == ["11.64999"]  # the printout's one miss, which test_report.py explains
    labels = {"analysis_set", "spool", "stage", "station", "streamline", "status", "warning"}
    assert set(tables.COLUMNS) - checked - labels == {"degree_of_reaction", "fluid_error_percent"}


def test_reaction_is_the_share_of_eulers_work_that_is_not_kinetic_energy():
    rows = csv_rows("td2", FOLDER / "two-spools.dat", TABLE)
    stator, rotor = (
        [row for row in rows if row["station"] == station]
        for station in ("stator_exit", "rotor_exit")
    )
    working = {
        number: [n for n, stage in enumerate(spool.stages, 1) if stage.power_fraction]
        for number, spool in enumerate(case_of("two-spools").spools, 1)
    }
    assert rotor[0]["degree_of_reaction"]
    for one, two in zip(stator, rotor, strict=True):
        entering, leaving = (row["blade_speed"] * row["whirl_velocity"] for row in (one, two))
        kinetic = (one["velocity"] ** 2 - two["velocity"] ** 2) / 2
        if two["stage"] in working[two["spool"]]:
            assert two["degree_of_reaction"] == pytest.approx(1 - kinetic / (entering - leaving))
        else:  # a guide vane
            assert two["degree_of_reaction"] is None


def test_a_later_spools_inlet_has_nothing_of_the_last_spools_rotor():
    rows = csv_rows("td2", FOLDER / "two-spools.dat", TABLE)
    inlet = [row for row in rows if (row["spool"], row["station"]) == (2, "inlet")]
    before = [row for row in rows if row["spool"] == 1][-len(inlet) :]
    assert [row["velocity"] for row in inlet] == [row["velocity"] for row in before]
    assert {row[n] for row in inlet for n in ("relative_mach", "loss_coefficient")} == {None}


def test_an_abandoned_station_has_no_numbers():
    rows = csv_rows("td2", TEXT, TABLE, "--set=FLWM=60")
    lost = [row for row in rows if row["status"] != "ok"]
    assert [row["status"] for row in lost[:2]] == ["choked", "not_reached"]
    assert {row["velocity"] for row in lost} == {None}
    assert "choked" in lost[0]["warning"]


def drawn(*cases):
    figure = Figure()
    triangles.draw(figure, td2.solve_all(cases))
    return figure


def test_the_arrows_are_the_velocities_and_have_one_scale():
    figure, table = drawn(PLAIN), td2.columns(td2.solve(PLAIN), table="streamlines")
    assert len(figure.axes) == 2 * 3
    scales = [
        size / abs(end - start)
        for axes in figure.axes
        for size, (start, end) in zip(
            axes.bbox.size, (axes.get_xlim(), axes.get_ylim()), strict=True
        )
    ]
    assert scales == pytest.approx([scales[0]] * 12)
    for index, axes in enumerate(figure.axes):
        stage, line = divmod(index, 3)
        heads = [text.xy for text in axes.texts if text.arrow_patch]
        for row, (absolute, relative, _) in ((1, heads[:3]), (2, heads[3:])):
            at = 3 * (2 * stage + row) + line
            assert absolute == (table["whirl_velocity"][at], table["axial_velocity"][at])
            angle = math.degrees(math.atan2(*relative))
            assert angle == pytest.approx(table["relative_angle_deg"][at])


@pytest.mark.slow
def test_each_case_set_and_spool_is_named_and_what_is_left_out_is_counted(monkeypatch):
    monkeypatch.setattr(triangles, "MAX_STAGES", 5)
    figure = drawn(SAMPLE, replace(PLAIN, mass_flow=60), case_of("two-spools"))
    key, *headings = (text.get_text() for text in figure.texts)
    assert "2 stage(s) have no solution. Only the first 5 of" in key
    assert headings[0].endswith("Case 1, set 1, stage 1, 8284 rpm, without the cooling loss")
    assert "Case 3, spool 1, stage 1" in headings[4]


@pytest.mark.slow
def test_both_pictures_are_written_beside_the_printout(tmp_path):
    files = tmp_path / "path.png", tmp_path / "stages.svg"
    done = run("td2", FOLDER / "two-spools.dat", "--plot", files[0], "--triangles", files[1])
    assert (done.exit_code, done.stdout) == (0, run("td2", FOLDER / "two-spools.dat").stdout)
    assert files[0].read_bytes().startswith(b"\x89PNG")
    assert "Spool 2, stage 1" in files[1].read_text("utf-8")


@pytest.mark.parametrize(
    ("options", "status", "message"),
    [
        (["--triangles=deck.svg"], 2, "is the deck itself"),
        (["--triangles=a.png", "--plot=a.png"], 2, "the same file name"),
        (["--triangles=a.txt"], 2, "must end in .png"),
        (["--triangles=a.png", "--to-ainley=new.dat"], 2, "--to-ainley"),
        (["--triangles=a.png", "--set=FLWM=60"], 1, "not written: no case has a stage"),
    ],
)
def test_the_picture_is_guarded(options, status, message, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "deck.svg").write_text(TEXT)
    done = run("td2", "deck.svg", *options)
    assert (done.exit_code, message in done.stderr) == (status, True)
    assert [path.read_text() for path in tmp_path.iterdir()] == [TEXT]


def test_only_td2_has_the_option():
    assert "No such option" in run("turban", "--triangles=a.png").stderr
