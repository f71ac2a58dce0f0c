"""Every column of TURBAN's CSV, against the restored listing's printouts and the decks."""

import re
from functools import cache

import pytest

from tests.csv_columns import Columns, cells, csv_rows, rounds_to
from tests.support import CASES

COLUMNS = Columns("turban")
FOLDER = CASES / "turban"
DECKS = (
    *("table1", "carried-power", "exit-vanes", "hub-diameters", "tip-diameters", "radius-ratio"),
    *("si-mean", "si-pressure-ratio", "mixed-diagrams", "negative-tex", "insufficient-energy"),
    *("insufficient-ideal-energy", "insufficient-exit-area", "insufficient-inlet-area"),
)
LABELS = {
    "speed_work_parameter": "STAGE SPEED-WORK PARAMETER",
    "efficiency_tt": "TOTAL EFFICIENCY",
    "efficiency_ts": "STATIC EFFICIENCY",
    "pressure_ratio_tt": "T-T PRESS RATIO",
    "pressure_ratio_ts": "T-S PRESS RATIO",
    "inlet_tip_diameter": "INLET TIP DIAMETER",
    "inlet_hub_diameter": "INLET HUB DIAMETER",
    "inlet_radius_ratio": "INLET RADIUS RATIO",
    "exit_tip_diameter": "EXIT TIP DIAMETER",
    "exit_hub_diameter": "EXIT HUB DIAMETER",
    "exit_radius_ratio": "EXIT RADIUS RATIO",
    "exit_total_temperature": "EXIT TOTAL TEMP",
    "exit_static_temperature": "EXIT STATIC TEMP",
    "exit_total_pressure": "EXIT TOTAL PRESS",
    "exit_static_pressure": "EXIT STATIC PRESS",
    "stator_exit_angle_deg": "STATOR EXIT ANGLE",
    "stage_exit_angle_deg": "STAGE EXIT ANGLE",
    "rotor_inlet_angle_deg": "ROTOR INLET ANGLE",
    "rotor_exit_angle_deg": "ROTOR EXIT ANGLE",
    "first_blade_speed": "FIRST STAGE MEAN SPEED",
    "last_blade_speed": "LAST STAGE MEAN SPEED",
    "inlet_swirl": "LAST STAGE INLET SWIRL",
    "exit_swirl": "LAST STAGE EXIT SWIRL",
    "exit_axial_velocity": "LAST STAGE AXIAL VELOC",
    "exit_axial_mach": "EXIT AXIAL MACH NUMBER",
    "stator_exit_critical_ratio": "(V1/VCR1)",
    "rotor_inlet_critical_ratio": "(W1/WCR1)",
    "rotor_exit_critical_ratio": "(W2/WCR2)",
    "stage_exit_critical_ratio": "(V2/VCR2)",
}
# The listing prints these two only when it is given the pressure ratio.
LABELS_WITH_IPR = {"power": "SHAFT POWER", "specific_work": "SPECIFIC WORK"}


@cache
def rows_of(name):
    return csv_rows("turban", FOLDER / f"{name}.dat")


@cache
def rows_and_blocks():
    """Return each row, with the listing's case number and its text for that number of stages."""
    paired = []
    for name in DECKS:
        cases = (FOLDER / f"{name}.out").read_text().split("SHAFT     MASS")[1:]
        blocks = [
            (number, block)
            for number, case in enumerate(cases, 1)
            for block in re.split(r"\n0(?=STAGES=| +INSUFFICIENT ENERGY)", case)[1:]
        ]
        paired += [(row, *block) for row, block in zip(rows_of(name), blocks, strict=True)]
    return paired


def printed(block, label):
    found = re.search(re.escape(label) + r" *= *(-?\d*\.\d*)", block)
    return rounds_to(found[1]) if found else None


def test_every_released_column_is_checked():
    assert COLUMNS.unchecked() == []


@COLUMNS.check(*LABELS)
def test_number_is_the_listings_and_empty_where_it_prints_none(column):
    for row, _, block in rows_and_blocks():
        assert row[column] == printed(block, LABELS[column]), block


@COLUMNS.check(*LABELS_WITH_IPR)
def test_number_for_a_given_pressure_ratio_is_the_listings(column):
    paired = [(row, block) for row, _, block in rows_and_blocks() if "SHAFT POWER" in block]
    assert {row["units"] for row, _ in paired} == {"SI", "US"}
    for row, block in paired:
        assert row[column] == printed(block, LABELS_WITH_IPR[column]), block


@COLUMNS.check("power", "specific_work")
def test_number_for_a_given_power_follows_from_the_deck(column):
    # Table I has POW=12900 and W=53.5. J is 778 to three digits.
    expected = {
        "power": pytest.approx(12900),
        "specific_work": pytest.approx(12900 * 550 / 778 / 53.5, rel=0.5 / 778),
    }
    assert rows_of("table1")[0][column] == expected[column]


@COLUMNS.check("case", "stages", "status", "diagram")
def test_heading_is_the_listings(column):
    for row, number, block in rows_and_blocks():
        stages = re.match(r"STAGES= *(\d+)", block)
        message = re.search(r"(INSUFFICIENT|NEGATIVE)[A-Z ]+", block)
        diagram = re.search(r"DIAGRAMS ARE ([A-Z ]+)", block)
        expected = {
            "case": number,
            "stages": int(stages[1]) if stages else 4,  # that one case has NMIN=4 and NMAX=4
            "status": as_word(message[0]) if message else "ok",
            "diagram": as_word(diagram[1]) if diagram else None,
        }
        assert row[column] == expected[column], block


def as_word(text):
    return "_".join(text.lower().split())


@COLUMNS.check("title", "units")
@pytest.mark.parametrize(("name", "units"), [("table1", "US"), ("si-mean", "SI")])
def test_word_is_the_decks(column, name, units):
    title = (FOLDER / f"{name}.dat").read_text().split("\n")[0].strip()
    assert cells(rows_of(name), column)[0] == {"title": title, "units": units}[column]
