"""`turbotools optimize`: what it finds, what it refuses to pick, and what it reports."""

import io
import math
import subprocess
import sys

import pytest

from tests.csv_columns import csv_rows
from tests.studies.optimize_problems import best_of_search, best_of_sweep, optimize, table
from tests.support import CASES, run
from turbotools import ainley, rtod, td2, tipfan
from turbotools.cli.suite import suite
from turbotools.studies.optimize.goal import ALLOWED, BREAKS_A_LIMIT, NO_NUMBERS, Rank
from turbotools.studies.optimize.search import PointSearch
from turbotools.studies.optimize.variables import parse_variables
from turbotools.turban import PROGRAM as TURBAN

MAX, MIN = "--maximize", "--minimize"
TURBINE = "".join((CASES / "turban/table1.dat").read_text().splitlines(keepends=True)[:4])
# From 2 to 9 stages the speed-work parameter runs from 1 to 4.5, and the efficiency up to 1.01.
MANY_STAGES = """ E3 HPT DUTY WITH 2 TO 9 STAGES
 &INPUT IU=1,PTIN=132.4,TTIN=1588.,W=24.,RPM=1324.,POW=13480.,R=287.,GAM=1.3,
 MU=5.5E-5,IDIAM=2,DIN=80.,DEX=80.,ALPHA=72.,IVD=1,KLOSS=.35,E=1.2,
 NMIN=2,NMAX=9 &END
"""
ONE_POINT = ["--set=VRSTRT=.6", "--set=VRSTOP=.6", "--set=NSCT4=3"]
ONE_SET = (
    td2.example().replace("NAV=2", "NAV=1").replace("   4  ", "   3  ").replace(" &NAM2 &END\n", "")
)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("deck", "varied", "sense", "column", "limits", "options", "runs"),
    [
        (
            TURBINE,
            ["RPM=8000:16000:41", "ALPHA=55:78:47"],
            MAX,
            "efficiency_ts",
            ["tip_speed<=1400"],
            [],
            1000,
        ),
        (
            TURBINE,
            ["DEX=16:30:141", "IVD=1:4:4", "NMAX=2:4:3"],
            MIN,
            "exit_tip_diameter",
            ["efficiency_tt>=.89"],
            [],
            800,
        ),
        (
            ONE_SET,
            ["RPM=7000:12000:51"],
            MIN,
            "rpm",
            ["turbine_efficiency_tt>=.93"],
            ["--set=ITIGHT=1"],
            40,
        ),
        (rtod.example(), ["RPM=15000:45000:151"], MAX, "efficiency_ts", [], ONE_POINT, 100),
        (
            tipfan.example(),
            ["FMS=.35:.8:91"],
            MIN,
            "mass_flow",
            ["stator_exit_angle_deg<=75"],
            ["--set=IOUT=1", "--corrected"],
            70,
        ),
        (
            ainley.example(),
            ["RPM=8000:22000:71"],
            MAX,
            "efficiency_ts",
            ["power>=500"],
            ["--set=PRTS=1.5"],
            50,
        ),
    ],
    ids=["turban", "turban-options", "td2", "rtod", "tipfan", "ainley"],
)
def test_no_worse_than_a_sweep_of_more_points(deck, varied, sense, column, limits, options, runs):
    swept = float(f"{best_of_sweep(deck, varied, sense, column, limits, options):.6g}")
    found = best_of_search(deck, varied, sense, column, limits, [*options, f"--runs={runs}"])
    assert found >= swept if sense == MAX else found <= swept


def test_the_search_finds_a_known_optimum_among_steps_holes_and_options():
    """The least of (x - 70)^2 + (y - 9)^2 with x + y <= 75 is at x = 68, y = 7: Lagrange."""
    variables = parse_variables(["ALPHA=10:80", "DEX=1:20", "IVD=1:4"], TURBAN.groups, print)

    def rank_of(point):
        x, y, option = point
        if 30 < x < 60:
            return Rank(NO_NUMBERS)
        cost = round((x - 70) ** 2 + (y - 9) ** 2, 2) + {1: 3, 2: 1, 3: 0, 4: 2}[option]
        return Rank(BREAKS_A_LIMIT, x + y - 75, cost) if x + y > 75 else Rank(ALLOWED, 0, cost)

    search = PointSearch(variables, lambda point: [rank_of(point)], runs=1500, seed=0)
    assert search.best([None] * 3) == pytest.approx((68, 7, 3), abs=0.1)
    assert len(search.ranks) <= 1500


@pytest.mark.slow
def test_a_row_whose_peak_is_narrow_is_seldom_lost_to_one_whose_peak_is_broad():
    """The narrow peak is the better only in 1/6000 of the range. 58 of 60 seeds found it."""
    variables = parse_variables(["ALPHA=10:80", "DEX=10:80"], TURBAN.groups, print)

    def ranks_of(point):
        broad, narrow = math.dist(point, (25, 25)) / 1000, math.dist(point, (61.3, 66.1)) - 0.5
        return [Rank(ALLOWED, 0, broad), Rank(ALLOWED, 0, narrow)]

    found = [PointSearch(variables, ranks_of, 600, seed).best([None, None]) for seed in range(5)]
    assert sum(math.dist(best, (61.3, 66.1)) < 0.5 for best in found) >= 4


@pytest.mark.slow
def test_the_report_names_the_row_and_what_is_active():
    limits = ["tip_speed<=1400", "hub_reaction>=0", "stages=2"]
    varied = ["--vary=RPM=8000:16000", "--vary=KLOSS=.3:.4", "--runs=600"]
    done = optimize(TURBINE, *varied, MAX, "efficiency_ts", *(f"--subject-to={c}" for c in limits))
    rows = table(done.stdout)
    assert done.exit_code == 0
    assert rows["KLOSS"] == (0.35, 0.3, "0.3 to 0.4: lower bound active")
    assert rows["RPM"][::2] == (11400, "8000 to 16000")
    assert rows["tip_speed"][1:] == (pytest.approx(1399.5, abs=0.5), "<= 1400: active")
    assert rows["hub_reaction"][2] == ">= 0"
    assert rows["efficiency_ts"][0] == pytest.approx(0.833, abs=5e-4)  # TN D-6702, table II
    assert "The optimum is row 2 of 2: stages=2." in done.stdout


def test_a_row_with_a_warning_is_passed_over():
    done = optimize(
        MANY_STAGES,
        "--vary=DEX=70:90",
        MAX,
        "efficiency_tt",
        "--subject-to=speed_work_parameter>=0",
        "--runs=60",
    )
    assert table(done.stdout)["speed_work_parameter"][1] <= 2
    assert table(done.stdout)["efficiency_tt"][1] < 0.91
    assert "Better values were passed over for a warning" in done.stdout


@pytest.mark.slow
def test_a_row_whose_status_is_not_ok_is_never_picked_although_it_has_numbers():
    options = ["--set=ITURB=1", "--set=FMS=.5,.6", "--set=CCM=1", "--set=IOUT=1"]
    assert "ok" not in [row["status"] for row in csv_rows("tipfan", tipfan.example(), *options)]
    done = optimize(tipfan.example(), *options, "--vary=JP7=1:2", MIN, "mass_flow")
    assert done.exit_code == 1
    assert "The nearest is not allowed: its status is" in done.stdout


def test_td2_is_solved_tightly():
    done = optimize(
        ONE_SET, "--vary=RPM=8284,8285", MIN, "RPM", "--subject-to=exit_total_pressure>=0"
    )
    loose, tight = (csv_rows("td2", ONE_SET, f"--set=ITIGHT={n}")[0] for n in (0, 1))
    found = table(done.stdout)["exit_total_pressure"][1]
    assert found == float(f"{tight['exit_total_pressure']:.6g}")
    assert found != float(f"{loose['exit_total_pressure']:.6g}")


def test_a_td2_stage_is_not_picked_if_a_later_one_has_no_solution():
    statuses = [row["status"] for row in csv_rows("td2", ONE_SET, "--set=WRL(1,2)=3*86")]
    assert statuses[0] == "ok" != statuses[1]
    done = optimize(ONE_SET, "--vary=WRL(1,2)=3*86,87", MAX, "rpm")
    assert done.exit_code == 1
    assert "The nearest is not allowed: its status is choked." in done.stdout
    feasible = optimize(ONE_SET, "--vary=WRL(1,2)=3*69,86", MAX, "WRL(1,2)")
    assert table(feasible.stdout)["WRL(1,2)"][1] == 69
    assert "passed over" not in feasible.stdout  # the choked turbine has no better values


def test_with_no_feasible_point_the_nearest_is_shown_and_nothing_is_written(tmp_path):
    goal = [MAX, "efficiency_ts", "--subject-to=tip_speed<=100", "--runs=40"]
    done = optimize(TURBINE, "--vary=RPM=9000:12000", *goal, "--out", tmp_path / "new.dat")
    assert done.exit_code == 1
    assert "Nearest" in done.stdout
    assert table(done.stdout)["RPM"][1] == 9000
    assert table(done.stdout)["tip_speed"][2] == "<= 100: not met"
    assert list(tmp_path.iterdir()) == []


def test_a_search_is_seeded_and_bounded():
    options = ["--vary=RPM=8000:16000", "--vary=ALPHA=55:78", MAX, "efficiency_tt", "--runs=50"]
    first, again, other = (optimize(TURBINE, *options, f"--seed={n}").stdout for n in (0, 0, 1))
    assert first == again != other
    assert int(first.partition("after ")[2].split()[0]) <= 50


def test_an_unused_input_earns_a_warning_and_keeps_the_decks_value():
    done = optimize(rtod.example(), *ONE_POINT, "--vary=EBR3D=.01:.1", MAX, "power", "--runs=20")
    assert "EBR3D is not used with IOPTS=1" in done.stderr
    assert table(done.stdout)["EBR3D"][:2] == (0.055, 0.055)


def test_a_later_case_takes_the_power_that_the_case_before_computed():
    deck = TURBINE + " $INPUT IPR=1,PRTS=3. $\n $INPUT IPR=0 $\n"
    done = optimize(deck, "--case=3", "--vary=IVD=1:2", MAX, "power")
    assert table(done.stdout)["power"][1] == pytest.approx(
        csv_rows("turban", deck)[-1]["power"], 1e-5
    )


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        (["--vary=RPM=9000:12000"], "one --maximize or one --minimize"),
        (["--vary=RPM=9000:12000", MAX, "power", MAX, "stages"], "one --maximize or one"),
        (["--vary=RPM=9000:12000:5", MAX, "power"], "expected NAME=LOW:HIGH"),
        (["--vary=RPM=9000", MAX, "power"], "expected NAME=LOW:HIGH"),
        (["--vary=RPM=12000:9000", MAX, "power"], "LOW must be below HIGH"),
        (["--vary=RPM=9,000:12,000", MAX, "power"], "expected NAME=LOW:HIGH"),
        (["--vary=ALPHA=60:95", MAX, "power"], "below 90"),
        (["--vary=NMIN=1:2.5", MAX, "power"], "whole number"),
        (["--vary=RMP=1:2", MAX, "power"], "did you mean RPM"),
        (["--vary=RPM=1:2", "--vary=rpm=3:4", MAX, "power"], "varied twice"),
        (["--vary=IVD=1:2", MAX, "efficency_tt"], "did you mean efficiency_tt"),
        (["--vary=IVD=1:2", MAX, "diagram"], "holds words"),
        (["--vary=IVD=1:2", MAX, "power", "--subject-to=tip_speed"], "in quotes"),
        (["--vary=IVD=1:2", MAX, "power", "--subject-to=power<=nan"], "in quotes"),
        (["--vary=IVD=1:2", MAX, "power", "--case=2"], "there is no case 2"),
        (["--vary=IVD=1:2", MAX, "power", "--set=IDIAM=1"], "missing RREX"),
    ],
)
def test_bad_usage(options, cause):
    done = optimize(TURBINE, *options)
    assert done.exit_code == 2
    assert cause in done.stderr


def test_a_deck_of_several_cases_needs_a_choice():
    done = optimize(CASES / "turban/table1.dat", "--vary=IVD=1:2", MAX, "power")
    assert (done.exit_code, "choose one with --case" in done.stderr) == (2, True)


def test_progress_is_shown_on_a_terminal(monkeypatch):
    terminal = io.StringIO()
    terminal.isatty = lambda: True
    monkeypatch.setattr(sys, "stderr", terminal)
    deck = str(CASES / "turban/table1.dat")
    words = ["optimize", deck, "--case=1", "--vary=ALPHA=60:70", MAX, "power", "--runs=30"]
    suite.main(words, standalone_mode=False)
    assert "/30 runs" in terminal.getvalue()


@pytest.mark.slow
def test_only_a_search_imports_scipy():
    assert "optimize" in run("--help").stdout
    code = (
        "import sys; from turbotools.cli.suite import suite\n"
        "suite.main(['--help'], standalone_mode=False); sys.exit('scipy' in sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", code], capture_output=True).returncode == 0


@pytest.mark.slow
def test_an_optimum_in_the_set_without_cooling_loss_earns_a_warning():
    search = "--vary=RPM=10800,10900", MAX, "turbine_efficiency_tt"
    warning = "warning: set 1 has no cooling loss"
    assert warning in optimize(td2.example(), *search).stderr
    assert warning not in optimize(td2.example(), *search, "--subject-to=analysis_set=2").stderr
    assert warning not in optimize(ONE_SET, *search).stderr
