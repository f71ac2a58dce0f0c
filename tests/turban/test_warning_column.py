"""The warning past a speed-work parameter of 2, and the CSV's last column."""

from dataclasses import replace

import pytest

from tests.csv_columns import csv_rows
from tests.support import CASES, run
from turbotools import turban

MANY_STAGES = """ E3 HPT DUTY WITH 2 TO 9 STAGES
 &INPUT IU=1,PTIN=132.4,TTIN=1588.,W=24.,RPM=1324.,POW=13480.,R=287.,GAM=1.3,
 MU=5.5E-5,IDIAM=2,DIN=80.,DEX=80.,ALPHA=72.,IVD=1,KLOSS=.35,E=1.2,
 NMIN=2,NMAX=9 &END
"""


@pytest.mark.parametrize(("speed_work", "warned"), [(1.999, False), (2.001, True)])
def test_the_warning_starts_where_the_stator_loss_turns_negative(speed_work, warned):
    """The weight is 2 - lambda (the table after eq. 23), and lambda varies as the speed squared."""
    case = replace(turban.parse_deck(MANY_STAGES)[0], max_stages=2)
    factor = (speed_work / turban.solve(case).sizings[0].design.speed_work_parameter) ** 0.5
    result = turban.solve(replace(case, rotative_speed=case.rotative_speed * factor))
    assert ["speed-work parameter is above 2" in n.text for n in result.notices] == [True] * warned


def test_the_best_row_without_a_warning_is_not_the_false_optimum():
    rows = csv_rows("turban", MANY_STAGES)
    assert [bool(row["warning"]) for row in rows] == [r["speed_work_parameter"] > 2 for r in rows]
    assert max(row["efficiency_tt"] for row in rows if not row["warning"]) < 0.9
    assert {row["status"] for row in rows} == {"ok"}


@pytest.mark.parametrize(
    ("settings", "words"),
    [([], "not physical"), (["--set=ALPHA=45", "--set=NMIN=1", "--set=NMAX=1"], "choke")],
)
def test_the_column_holds_what_standard_error_says(settings, words):
    row = csv_rows("turban", MANY_STAGES, *settings)[-1]
    assert words in row["warning"]
    told = run("turban", *settings, stdin=MANY_STAGES).stderr
    assert f"{row['stages']:g} stage(s): {row['warning']}\n" in told


def test_a_row_without_numbers_has_no_warning():
    rows = csv_rows("turban", CASES / "turban/negative-tex.dat")
    assert {row["warning"] for row in rows if row["status"] != "ok"} == {None}


@pytest.mark.slow
def test_the_plot_marks_the_designs_in_doubt(tmp_path):
    plot = tmp_path / "plot.svg"
    run("turban", "--set=NMIN=3", "--set=NMAX=5", "--plot", plot, stdin=MANY_STAGES)
    rows = csv_rows("turban", MANY_STAGES, "--set=NMIN=3", "--set=NMAX=5")
    in_doubt = sum(bool(row["warning"]) for row in rows)
    assert 0 < plot.read_text("utf-8").count("(in doubt)") == in_doubt < 3
