"""Every column of tipfan's CSV, against the restored listing's printouts and the decks."""

import math
import re
from functools import cache

import pytest

from tests.csv_columns import Columns, cells, csv_rows, rounds_to
from tests.support import CASES

COLUMNS = Columns("tipfan")
FOLDER = CASES / "tipfan"
ARRANGEMENTS = {
    "impulse": "impulse",
    "statorless": "statorless",
    "twostage": "two_stage",
    "diffusing": "diffusing",
}
LABELS = {
    "duct_pressure_ratio": "P2OP1",
    "trial_flow": "W1",
    "required_thrust": "FN3",
    "exit_mach": "FMS",
    "mass_flow": "W1 (3)",
    "thrust": "FN",
    "fan_thrust": "FNF",
    "turbine_thrust": "FNT",
    "fan_flow": "W10",
    "corrected_fan_flow": "WFSTR",
    "bypass_ratio": "BPR",
    "augmentation_ratio": "AUG",
    "fuel_flow": "WF3P",
    "specific_fuel_consumption": "SFC",
    "efficiency_tt": "ETAT",
    "fan_tip_diameter": "DFT",
    "turbine_tip_diameter": "DTT",
    "blade_height": "TBH",
    "blade_speed": "U",
    "louver_velocity": "VL",
    "rotor_inlet_relative_mach": "FMR5",
    "leakage_fraction": "ZLEAK",
}
FAN_TIP_SPEED = 700  # UFT of the four decks, in ft/s
# From the listing's numbers by definition: each formula takes one of them.
DERIVED = {
    "rpm": lambda value: 60 * FAN_TIP_SPEED / (math.pi * value("DFT") / 12),
    "power": lambda value: value("WT") * 778.16 / 550,  # WT is in Btu/s; J is the listing's
    "stator_exit_angle_deg": lambda value: math.degrees(value("ALPH5")),
}
FIVE_DIGITS = 5e-5  # the greatest relative error of a number printed with five digits
_LABELLED = re.compile(r"(W1 \(3\)|[A-Z][A-Z0-9]*) *= ?(-?0\.\d{5}E[+-]\d\d)")


@cache
def rows_of(name, *options):
    return csv_rows("tipfan", FOLDER / f"{name}.dat", *options)


@cache
def rows_and_pages():
    """Return each row with the listing's numbers by label, as listed and as corrected.

    A page has three passes. The last number under a label is that of the last pass.
    """
    paired = []
    for name in ARRANGEMENTS:
        for ending, options in ((".out", ()), (".corrected.out", ("--corrected",))):
            pages = re.split(r"\n1(?= +FMS =)", (FOLDER / f"{name}{ending}").read_text())[1:]
            numbers = [dict(_LABELLED.findall(page)) for page in pages]
            paired += zip(rows_of(name, *options), numbers, strict=True)
    return paired


def test_every_released_column_is_checked():
    assert COLUMNS.unchecked() == []


@COLUMNS.check(*LABELS)
def test_number_is_the_listings(column):
    for row, page in rows_and_pages():
        assert row[column] == rounds_to(page[LABELS[column]]), row


@COLUMNS.check(*DERIVED)
def test_number_follows_from_the_listings(column):
    formula = DERIVED[column]
    for row, page in rows_and_pages():
        expected = formula(lambda label, page=page: float(page[label]))
        assert row[column] == pytest.approx(expected, rel=FIVE_DIGITS), row


@COLUMNS.check("pressure_ratio_tt", "pressure_ratio_ts")
def test_pressure_ratio_follows_from_the_listings_pressures(column):
    """The ratios end at the exit pressures of the cycle (appendix B).

    The listing prints those only where its turbine routine does not put in its own: PS with the
    impulse stator, and PSS without the diffusing one. test_pressure_ratios.py has the others.
    """
    label, arrangements = {
        "pressure_ratio_tt": ("PS", ["impulse"]),
        "pressure_ratio_ts": ("PSS", ["impulse", "statorless", "two_stage"]),
    }[column]
    paired = [(row, page) for row, page in rows_and_pages() if row["arrangement"] in arrangements]
    expected = [float(page["P4"]) / float(page[label]) for _, page in paired]
    assert len(expected) == 4 * len(arrangements)
    assert [row[column] for row, _ in paired] == pytest.approx(expected, rel=2 * FIVE_DIGITS)


@COLUMNS.check("case", "selection", "status", "exit_mach")
def test_end_of_a_search_is_the_listings(column):
    # optimise.out says "ALPH5 = 75 DEG.", "THE MINIMUM W1 CASE" and "NEVER LESS THAN 75 DEGREES".
    expected = {
        "case": [1, 2, 3],
        "selection": ["angle_limit", "least_flow", "never_below_limit"],
        "status": ["ok", "ok", "never_below_limit"],
        "exit_mach": [rounds_to("0.48020"), rounds_to("0.63333")],  # it prints none for the third
    }[column]
    assert cells(rows_of("optimise"), column)[: len(expected)] == expected


@COLUMNS.check("arrangement", "selection", "status")
@pytest.mark.parametrize("name", ARRANGEMENTS)
def test_word_of_a_listed_point_follows_from_the_deck(column, name):
    expected = {"arrangement": ARRANGEMENTS[name], "selection": "listed", "status": "ok"}
    assert set(cells(rows_of(name), column)) == {expected[column]}


@COLUMNS.check("title", "units")
def test_word_is_the_decks(column):
    expected = {"title": "THE CARDS OF IMPULSE.DAT, GIVEN BY NAME", "units": "US"}
    assert set(cells(rows_of("named"), column)) == {expected[column]}
