"""The headline figures of accuracy, and the check that holds the programs to their page."""

import pytest

from tests.support import ROOT, outside
from tests.validation import measured_ainley
from tests.validation.measured import PAGE, recorded, td2_table, worse_figures

TEXT = PAGE.read_text(encoding="utf-8")
TURBINES = recorded(TEXT, "turbines")


@pytest.mark.slow
@pytest.mark.parametrize(
    ("label", "headline"),
    [("ILOSS=1", [5.2, 7.3]), ("ILOSS=4", [1.6, 2.4]), ("ILOSS=5", [1.5, 1.1])],
)
def test_the_readmes_errors_of_flow_and_efficiency_on_five_nasa_turbines(label, headline):
    row = measured_ainley.summary_row(label)
    assert [round(float(cell), 1) for cell in row[1:3]] == headline
    assert row in recorded(TEXT, "summary")


def test_the_readme_quotes_those_errors():
    readme = " ".join((ROOT / "README.md").read_text("utf-8").split())
    errors = {row[0]: row[1:3] for row in recorded(TEXT, "summary")}
    assert "{:.1f} % in flow and {:.1f} percentage".format(*map(float, errors["ILOSS=1"])) in readme
    assert "ILOSS=5, gives {:.1f} % and {:.1f},".format(*map(float, errors["ILOSS=5"])) in readme


@pytest.mark.slow
def test_the_page_has_todays_figures_for_resets_and_coolant():
    assert recorded(TEXT, "resets") == measured_ainley.reset_table()
    assert recorded(TEXT, "coolant") == measured_ainley.coolant_table()


@pytest.mark.slow
def test_td2_is_two_points_high_for_the_two_turbines_that_its_manual_names():
    """CR-189118, "Loss Correlation": the small turbine, and the one with the lowest angles."""
    table = td2_table(outside("measured"))
    assert [row[0] for row in table[1:] if abs(float(row[2])) > 1] == ["`tmx3482`", "`tnd7625`"]
    assert recorded(TEXT, "td2") == table


@pytest.mark.parametrize(
    ("column", "cell", "is_worse"),
    [
        ("Efficiency", "9.99 / +0.1", True),
        ("Efficiency", "0.01 / -99.0", True),
        ("Efficiency", "0.01 / -0.1", False),
        ("Not reached", "99", True),
        ("Losses", "ILOSS=9", False),
    ],
)
def test_only_a_larger_error_is_worse(column, cell, is_worse):
    new = [list(row) for row in TURBINES]
    new[-1][new[0].index(column)] = cell
    assert len(list(worse_figures("turbines", TURBINES, new))) == is_worse


def test_a_lost_row_is_not_passed_over():
    assert list(worse_figures("turbines", TURBINES, TURBINES[:-1]))
