"""Choosing a CSV table, in the command and in Python, and rtod's table `stations`."""

import math
from importlib import import_module

import pytest

from tests.csv_columns import cells, csv_rows, rounds_to
from tests.support import CASES, run
from turbotools import InputError, rtod
from turbotools.catalog import PROGRAMS, load

TABLES = [(name, table) for name in PROGRAMS for table in load(name).tables()]


@pytest.mark.parametrize(("name", "table"), TABLES)
def test_the_command_and_python_give_one_table_and_the_help_names_it(name, table):
    module = import_module(f"turbotools.{name}")
    rows = csv_rows(name, module.example(), "--table", table)
    columns = module.columns(*module.solve_all(module.parse_deck(module.example())), table=table)
    assert list(columns) == list(rows[0])
    assert list(columns["status"]) == cells(rows, "status")
    assert [text or None for text in columns["warning"]] == cells(rows, "warning")
    assert f"\n  {table}  " in run(name, "--help").stdout


def test_the_default_is_the_summary():
    assert csv_rows("rtod", rtod.example()) == csv_rows("rtod", rtod.example(), "--table=summary")


def test_a_wrong_name_lists_the_right_ones():
    done = run("rtod", "--format=csv", "--table=rows", stdin=rtod.example())
    assert (done.exit_code, done.stdout) == (2, "")
    assert "rtod has no table 'rows'; it has summary, stations" in done.stderr
    with pytest.raises(InputError, match="it has summary, stations"):
        rtod.columns(table="rows")


def test_a_table_needs_csv():
    done = run("rtod", "--table=stations", stdin=rtod.example())
    assert (done.exit_code, "needs --format csv" in done.stderr) == (2, True)


def test_stations_agree_with_the_printout():
    deck = CASES / "rtod/example1-long.dat"
    lines = [line.split() for line in run("rtod", deck).stdout.split("\n")]
    printed = {words[0]: words[1:] for words in reversed(lines) if len(words) == 10}
    rows = [row for row in csv_rows("rtod", deck, "--table=stations") if row["point"] == 1]
    assert cells(rows, "station") == [0, 1, 2, 3] + [4, 5] * 11
    # The printout repeats station 4's axial velocity at station 5. The next test has the true one.
    axial = {row["sector"]: row["through_velocity"] for row in rows if row["station"] == 4}
    for row in rows[4:]:
        label = f"{row['station']:.0f}({row['sector']:.0f})"
        for frame, mark in [("", ""), ("relative_", "(R)")][: 2 if row["station"] == 4 else 1]:
            critical = row[f"{frame}velocity"] / row[f"{frame}critical_ratio"]
            found = [critical, row[f"{frame}critical_ratio"]]
            found += [row[f"{frame}whirl_velocity"] / critical, axial[row["sector"]] / critical]
            found += [row[f"{frame}total_temperature"], row["static_temperature"]]
            found += [row[f"{frame}total_pressure"], row["static_pressure"]]
            assert [*found, row[f"{frame}angle_deg"]] == list(map(rounds_to, printed[label + mark]))


@pytest.mark.parametrize(("deck", "length_unit"), [("example1", 1 / 12), ("options-si", 0.01)])
def test_stations_obey_physics(deck, length_unit):
    """The code's own pi is good to five figures."""
    path = CASES / f"rtod/{deck}.dat"
    gamma = rtod.read_deck(path)[0].gamma
    rows = [r for r in csv_rows("rtod", path, "--table=stations") if r["case"] == 1 and r["radius"]]
    for row in rows:
        for frame in ("", "relative_") if row["blade_speed"] else ("",):
            heating = row[f"{frame}total_temperature"] / row["static_temperature"]
            assert heating == pytest.approx(1 + (gamma - 1) / 2 * row[f"{frame}mach"] ** 2)
            parts = row["through_velocity"], row[f"{frame}whirl_velocity"]
            assert row[f"{frame}velocity"] == pytest.approx(math.hypot(*parts))
        if speed := row["blade_speed"]:
            assert speed == pytest.approx(
                row["rpm"] * math.pi / 30 * row["radius"] * length_unit, 1e-5
            )
            assert speed == pytest.approx(row["whirl_velocity"] - row["relative_whirl_velocity"])
    first = [row for row in rows if row["point"] == rows[0]["point"]]
    momenta = [row["radius"] * row["whirl_velocity"] for row in first]
    assert momenta[2] == pytest.approx(momenta[3])  # the vaneless space has no friction
    assert sum(row["flow_fraction"] for row in first if row["station"] == 4) == pytest.approx(1)
