"""`turbotools match` with ainley decks and with several points.

Most points are made by a deck with known values, which the match must find again.
"""

import gzip
from dataclasses import replace

import pytest
from matplotlib.figure import Figure

from tests.ainley.random_cases import MODELS
from tests.ainley.sample import FOLDER, NASA, with_row
from tests.rtod.sample import TEXT as RADIAL_TEXT
from tests.support import csv_records, run
from turbotools import ainley, rtod
from turbotools.off_design import Figures, KnownPoint, NoMatch
from turbotools.studies.match.fit import fit
from turbotools.studies.match.plot import draw
from turbotools.studies.match.points import predict
from turbotools.studies.off_design import turbine_of

TEXT = (FOLDER / "nasa-tn-d-6967.dat").read_text()
RPM = NASA.runs[0].rpm
TRUE = replace(NASA, loss_factor=1.2, opening_factor=0.97)
DESIGN = ("--pressure-ratio", 2.298, "--flow", 2.696, "--efficiency", 0.93)  # of TN D-6967
(RADIAL,) = rtod.parse_deck(RADIAL_TEXT.replace("NSCT4=11", "NSCT4=2").replace("11*.240", "2*.240"))


@pytest.fixture
def deck(tmp_path):
    path = tmp_path / "deck.dat"
    path.write_text(TEXT)
    return path


def turbine_for(case):
    return turbine_of(case)[0]


def known(case, places, kept=("mass_flow", "efficiency_tt"), static=True):
    """Return the case's own figures at each speed and pressure ratio."""
    points = [KnownPoint(rpm, ratio, static, Figures()) for rpm, ratio in places]
    return [
        point._replace(figures=Figures(**{name: getattr(found.figures, name) for name in kept}))
        for point, found in zip(points, predict(turbine_for(case), points), strict=True)
    ]


def factors(case):
    return pytest.approx((case.loss_factor, case.opening_factor), rel=2e-5)


@pytest.mark.slow
@pytest.mark.parametrize("model", MODELS)
@pytest.mark.parametrize(
    ("ratio", "static", "output"),
    [(1.8, True, "efficiency_tt"), (3.5, True, "specific_work"), (2.4, False, "efficiency_ts")],
)
def test_one_point_gives_back_both_factors(model, ratio, static, output):
    true = replace(TRUE, loss_model=model)
    points = known(true, [(RPM, ratio)], ("mass_flow", output), static)
    found = fit(turbine_for(replace(true, loss_factor=3, opening_factor=1.1)), points)
    assert ((1.2, 0.97), found.warnings) == (factors(found.turbine.case), [])


@pytest.mark.slow
def test_a_cooled_turbine_with_reset_vanes_gives_back_both_factors():
    text = TEXT.replace("IRE=1", "ILOSS=5").replace(
        "&ROW", "&ROW RESET=2.,FLWCN=.03,TOC=280.,\n", 1
    )
    (built,) = ainley.parse_deck(text)
    true = replace(built, loss_factor=1.2, opening_factor=0.97)
    points = known(true, [(RPM, 1.8), (RPM, 3.0), (0.6 * RPM, 2.2)])
    assert factors(fit(turbine_for(built), points).turbine.case) == (1.2, 0.97)


def test_a_point_out_of_reach_at_the_start_is_found():
    built = with_row(0, NASA, opening=0.74)
    points = known(replace(built, loss_factor=1.8), [(4661, 3.0)])
    assert "beyond reach" in predict(turbine_for(built), points)[0].answer.reason
    assert factors(fit(turbine_for(built), points).turbine.case) == (1.8, 1)


@pytest.mark.slow
def test_the_new_deck_gives_the_point_and_keeps_every_other_card(deck, tmp_path):
    deck.write_text(TEXT.replace("CLEAR=.03", "CLEAR=.03,YFAC=1.1"))
    new = tmp_path / "new.dat"
    result = run("match", deck, *DESIGN, "--out", new)
    assert (result.exit_code, result.stderr) == (0, "")
    first = csv_records(run("ainley", new, "--format=csv").stdout)[0]
    found = float(first["mass_flow"]), float(first["efficiency_tt"])
    assert found == pytest.approx((2.696, 0.93), rel=1e-5)
    before, after = deck.read_text(), new.read_text()
    assert after[after.index(" &ROW") :] == before[before.index(" &ROW") :]
    assert run("match", new, *DESIGN, "--out", deck, "--force").exit_code == 0
    assert deck.read_text() == after


def test_the_factors_are_written_in_the_order_of_the_report(deck, tmp_path):
    run("match", deck, *DESIGN, "--out", tmp_path / "new.dat")
    text = (tmp_path / "new.dat").read_text()
    assert text.index("YFAC=") < text.index("OFAC=")


def test_a_deck_in_british_units_matches_its_own_csv():
    deck = FOLDER / "worked-example.dat"
    points = run("ainley", deck, "--set=PRTS=1.5,2", "--format=csv").stdout
    assert csv_records(points)[0]["units"] == "UK"
    result = run("match", deck, "--points", "-", stdin=points)
    assert result.exit_code == 0, result.stderr
    lines = [line.split() for line in result.stdout.splitlines()]
    assert lines[1:3] == [["YFAC", "1", "1"], ["OFAC", "1", "1"]]


@pytest.mark.parametrize("case", [RADIAL, NASA], ids=["rtod", "ainley"])
@pytest.mark.parametrize("static", [False, True])
def test_beyond_the_line_the_efficiency_is_the_held_work_over_the_ideal_work(case, static):
    turbine = turbine_for(case)
    points = [KnownPoint(turbine.deck_speed, ratio, static, Figures()) for ratio in (1.5, 40)]
    reached, held = predict(turbine, points)
    assert (reached.answer.status, held.answer.status) == ("ok", "beyond_reach")

    def ideal_work(found):
        figures = found.figures
        return figures.specific_work / (figures.efficiency_ts if static else figures.efficiency_tt)

    exponent = 1 / case.gamma - 1  # the ideal work goes as 1 - ratio ** exponent
    expected = (1 - 40**exponent) / (1 - 1.5**exponent)
    assert ideal_work(held) / ideal_work(reached) == pytest.approx(expected, rel=1e-5)


def test_a_new_deck_whose_name_ends_in_gz_is_packed(deck, tmp_path):
    run("match", deck, *DESIGN, "--out", tmp_path / "new.dat.gz")
    assert b"YFAC=" in gzip.decompress((tmp_path / "new.dat.gz").read_bytes())


def test_a_later_turbine_inherits_the_factors(deck, tmp_path):
    deck.write_text(TEXT + TEXT)
    result = run("match", deck, *DESIGN, "--case", 1, "--out", tmp_path / "new.dat")
    assert result.stdout.endswith("The new factors carry on to case 2.\n")


@pytest.mark.slow
def test_the_speed_of_one_point(deck):
    assert "At 14000 rpm" in run("match", deck, *DESIGN, "--rpm", 14000).stdout
    deck.write_text(TEXT.replace(" &RUN RPM=15536.7,PRTS=2.298 &END\n", ""))
    assert "at 7768.4 rpm, the first of the deck's speeds" in run("match", deck, *DESIGN).stderr
    deck.write_text(TEXT[: TEXT.index(" &RUN")])
    assert "add --rpm" in run("match", deck, *DESIGN).stderr


@pytest.mark.slow
@pytest.mark.parametrize(
    ("change", "why"),
    [
        (("--flow", 5.94), "is it the actual flow in kg/s"),  # in lb/s
        (("--efficiency", 0.999), "which come nearest, the total efficiency is off by"),
        (("--pressure-ratio", 30), "beyond reach"),
    ],
)
def test_no_match_says_why_and_writes_nothing(deck, tmp_path, change, why):
    result = run("match", deck, *DESIGN, *change, "--out", tmp_path / "new.dat")
    assert (result.exit_code, result.stdout, list(tmp_path.iterdir())) == (1, "", [deck])
    assert why in result.stderr


def test_an_unusual_factor_is_a_warning(deck):
    result = run("match", deck, *DESIGN, "--flow", 2.2)
    assert (result.exit_code, "is outside the usual 0.9 to 1.1" in result.stderr) == (0, True)


def test_the_fit_has_the_least_sum_of_squares():
    points = known(replace(TRUE, loss_model="benner"), [(RPM, 1.8), (RPM, 3), (9000, 2), (9000, 3)])

    def squares(case):
        pairs = zip(points, predict(turbine_for(case), points), strict=True)
        return sum(
            (found.figures.mass_flow / point.figures.mass_flow - 1) ** 2
            + (found.figures.efficiency_tt - point.figures.efficiency_tt) ** 2
            for point, found in pairs
        )

    best = fit(turbine_for(NASA), points).turbine.case
    for step in (0.998, 1.002):
        assert squares(replace(best, loss_factor=best.loss_factor * step)) > squares(best) > 0
        assert squares(replace(best, opening_factor=best.opening_factor * step)) > squares(best)


@pytest.mark.parametrize(
    ("kept", "start", "held"),
    [("efficiency_ts", {"loss_factor": 1}, "OFAC"), ("mass_flow", {"opening_factor": 1}, "YFAC")],
)
def test_one_kind_of_figure_moves_one_factor(kept, start, held):
    found = fit(turbine_for(replace(TRUE, **start)), known(TRUE, [(RPM, 2), (RPM, 3)], (kept,)))
    assert factors(found.turbine.case) == (1.2, 0.97)
    assert f"so {held} keeps the deck's value" in found.warnings[0].text


def test_flows_in_another_unit_are_no_match():
    points = known(replace(TRUE, inlet_total_pressure=13.8 * 2.2), [(RPM, 2), (RPM, 3)])
    with pytest.raises(NoMatch, match="is it the actual flow in kg/s"):
        fit(turbine_for(NASA), points)


@pytest.mark.slow
def test_rtod_fits_points_of_either_ratio_at_several_speeds():
    points = known(RADIAL, [(29550, 1.5)], ("mass_flow", "efficiency_ts"), static=False)
    points += known(RADIAL, [(20000, 2.0)], ("efficiency_tt",))
    found = fit(turbine_for(replace(RADIAL, stator_pressure_ratio=0.9)), points).turbine.case
    assert found.stator_pressure_ratio == pytest.approx(0.987, rel=1e-5)
    assert found.rotor_loss_coefficients == pytest.approx((0.24, 0.24), rel=1e-4)
    assert found.rpm == RADIAL.rpm


@pytest.mark.slow
def test_the_programs_own_csv_is_a_points_file(deck, tmp_path):
    points, picture = tmp_path / "points.csv", tmp_path / "fit.svg"
    settings = "--set=YFAC=1.2", "--set=OFAC=.97", "--set=PRTS=2,3,40"
    run("ainley", deck, *settings, "--format=csv", "-o", points)
    result = run("match", deck, "--points", points, "--plot", picture)
    lines = [line.split() for line in result.stdout.splitlines()]
    assert lines[1:3] == [["YFAC", "1", "1.2"], ["OFAC", "1", "0.97"]]
    assert [words[:4] for words in lines[6:8]] == [
        ["2", "15536.7", "2.0000", "ts"],
        ["3", "15536.7", "3.0000", "ts"],
    ]
    assert (lines[-3][:2], lines[-3][-2:]) == (["Flow,", "%"], ["0.00,", "+0.00"])
    assert float(lines[-3][2].rstrip(",")) > 3
    assert "points.csv:4: warning: this line and 3 more: left out" in result.stderr
    assert "Static efficiency" in picture.read_text(encoding="utf-8")
    refused = run("match", deck, "--points", points, "--out", points, "--force")
    assert (refused.exit_code, "is the points file" in refused.stderr) == (2, True)


def test_the_table_has_found_less_wanted_and_marks_a_point_that_is_not_reached(deck):
    text = "rpm,pressure_ratio_ts,mass_flow\n15536.7,3,2.6\n15536.7,4,2.8\n15536.7,30,2.7\n"
    result = run("match", deck, "--points", "-", stdin=text)
    rows = [line.split() for line in result.stdout.splitlines()[6:9]]
    for _, _, _, _, wanted, found, error, *_ in rows:
        assert float(error) == pytest.approx(100 * (float(found) / float(wanted) - 1), abs=0.01)
    assert [row[7:] for row in rows] == [[], [], ["not", "reached"]]
    assert "<stdin>:4: warning: 1 of 3 points are not reached" in result.stderr


@pytest.mark.slow
@pytest.mark.parametrize(
    ("places", "label", "curves"),
    [
        ([(RPM, 2), (RPM + 20, 3), (9000, 2), (9000, 2.5)], "Total-to-static pressure ratio", 2),
        ([(9000, 2), (12000, 2), (RPM, 2)], "Speed, rpm", 1),
    ],
)
def test_the_plot_has_the_points_over_both_curves(places, label, curves):
    points, figure = known(TRUE, places), Figure()
    draw(figure, turbine_for(NASA), fit(turbine_for(NASA), points))
    flow_axes, efficiency_axes = figure.axes
    assert (flow_axes.get_xlabel(), len(efficiency_axes.lines)) == (label, 3 * curves)
    deck_curve, matched, dots = flow_axes.lines[:3]
    assert min(matched.get_ydata()) <= min(dots.get_ydata()) < max(matched.get_ydata())
    assert min(deck_curve.get_ydata()) > min(matched.get_ydata()) * 1.02


def test_the_range_of_ofac_ends_where_a_row_becomes_impossible():
    wide = with_row(1, NASA, opening=1.3)
    with pytest.raises(NoMatch, match=r"OFAC=1.1\d*, which come"):
        fit(turbine_for(wide), [KnownPoint(RPM, 2, True, Figures(4.0))])
    with pytest.raises(ValueError, match="OFAC"):
        ainley.solve(replace(wide, opening_factor=1.2))
