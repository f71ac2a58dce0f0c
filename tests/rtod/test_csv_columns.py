"""Every column of RTOD's CSV, against TP-2199's figures 6 and 8, the decks and definitions."""

import math
from functools import cache

import pytest

from tests.csv_columns import Columns, as_reported, cells, csv_rows
from tests.support import CASES, csv_records

COLUMNS = Columns("rtod")
FOLDER = CASES / "rtod"
REPORT = csv_records((FOLDER / "example1.printed.csv").read_text())
FIGURE_6 = {
    "stator_exit_critical_ratio": "v_vcr1",
    "mass_flow": "actual_flow",
    "specific_work": "actual_work",
    "efficiency_ts": "static_effic",
    "efficiency_tt": "total_effic",
    "equivalent_flow": "equiv_flow",
    "equivalent_work": "equiv_work",
    "equivalent_power": "equiv_power",
    "equivalent_torque": "equiv_torque",
    "equivalent_pressure_ratio_ts": "equiv_pr_ts",
    "equivalent_pressure_ratio_tt": "equiv_pr_tt",
    "blade_jet_speed_ratio": "blade_jet_speed_ratio",
    "work_factor": "work_factor",
}
FIGURE_8 = {
    "power": "actual_power",
    "torque": "actual_torque",
    "equivalent_rpm": "equiv_speed",
    "specific_speed": "specific_speed",
    "specific_diameter": "specific_diam",
    "euler_work": "delht_rotor",
    "disk_friction_loss": "disk_friction_loss",
    "clearance_loss": "tip_clearance_loss",
    "ideal_work_ts": "delh",
    "ideal_work_tt": "delht",
    "ideal_power": "power",
    "ideal_torque": "torque",
}

# The report's example runs on standard air, where actual and equivalent values are nearly equal.
# options-si.dat tells them apart. These are its inputs, with pressures in N/cm^2.
TEMPERATURE, PRESSURE, GAMMA, R, RPM = 1100, 40, 1.33, 287.05, 60000
STANDARD_TEMPERATURE, STANDARD_PRESSURE, STANDARD_GAMMA = 288.15, 10.1325, 1.4
OMEGA = RPM * math.pi / 30


def critical_velocity_squared(gamma, temperature):
    return 2 * gamma / (gamma + 1) * R * temperature


def choking_factor(gamma):
    return gamma * (2 / (gamma + 1)) ** (gamma / (gamma - 1))


def ratio_for(work, gamma=GAMMA, temperature=TEMPERATURE):
    """Return the pressure ratio of an isentropic expansion that gives this work."""
    exponent = gamma / (gamma - 1)
    return (1 - work / (exponent * R * temperature)) ** -exponent


def standard_ratio_for(work):
    return ratio_for(work / THETA, STANDARD_GAMMA, STANDARD_TEMPERATURE)


# B155 to B157
THETA = critical_velocity_squared(GAMMA, TEMPERATURE) / critical_velocity_squared(
    STANDARD_GAMMA, STANDARD_TEMPERATURE
)
DELTA = PRESSURE / STANDARD_PRESSURE
EPSILON = choking_factor(STANDARD_GAMMA) / choking_factor(GAMMA)
DEFINITIONS = {
    "rpm": lambda row: RPM,
    "pressure_ratio_ts": lambda row: ratio_for(row["specific_work"] / row["efficiency_ts"]),
    "pressure_ratio_tt": lambda row: ratio_for(row["specific_work"] / row["efficiency_tt"]),
    "specific_work": lambda r: r["euler_work"] - r["disk_friction_loss"] - r["clearance_loss"],
    "power": lambda row: row["rotor_flow"] * row["specific_work"],
    "torque": lambda row: row["power"] / OMEGA,
    "ideal_power": lambda row: row["power"] / row["efficiency_tt"],
    "ideal_torque": lambda row: row["torque"] / row["efficiency_tt"],
    "equivalent_flow": lambda row: row["mass_flow"] * math.sqrt(THETA) * EPSILON / DELTA,
    "equivalent_rpm": lambda row: RPM / math.sqrt(THETA),
    "equivalent_work": lambda row: row["specific_work"] / THETA,
    "equivalent_power": lambda row: row["power"] * EPSILON / (DELTA * math.sqrt(THETA)),
    "equivalent_torque": lambda row: row["torque"] * EPSILON / DELTA,
    "equivalent_pressure_ratio_ts": lambda row: standard_ratio_for(row["ideal_work_ts"]),
    "equivalent_pressure_ratio_tt": lambda row: standard_ratio_for(row["ideal_work_tt"]),
}


@cache
def rows_of(name):
    return csv_rows("rtod", FOLDER / f"{name}.dat")


def reported(section, quantity):
    records = (r for r in REPORT if (r["section"], r["quantity"]) == (section, quantity))
    return list(map(as_reported, records))


def test_every_released_column_is_checked():
    assert COLUMNS.unchecked() == []


@COLUMNS.check(*FIGURE_6)
def test_speed_line_is_that_of_figure_6(column):
    assert cells(rows_of("example1"), column) == reported("fig6", FIGURE_6[column])


@COLUMNS.check(*FIGURE_8)
def test_point_is_that_of_figure_8(column):
    point = rows_of("example1")[6]  # (V/Vcr)1 = 0.6
    assert [point[column]] == reported("fig8-summary", FIGURE_8[column])


@COLUMNS.check("status", "event", "rotor_choked", "stator_choked")
def test_word_follows_the_messages_of_figure_6(column):
    # The rotor chokes on row 12 of 16, and the stator's (V/Vcr)1 stays below its peak of 1.
    expected = {
        "status": ["ok"] * 16,
        "event": [None] * 11 + ["rotor_choke", None, None, None, "rotor_limit_loading"],
        "rotor_choked": ["False"] * 11 + ["True"] * 5,
        "stator_choked": ["False"] * 16,
    }
    assert cells(rows_of("example1"), column) == expected[column]


@COLUMNS.check(*DEFINITIONS)
def test_number_in_hot_gas_follows_its_definition(column):
    rows = rows_of("options-si")
    assert cells(rows, column) == pytest.approx(list(map(DEFINITIONS[column], rows)), rel=1e-9)


@COLUMNS.check("rotor_flow")
def test_rotor_passes_the_stators_flow_of_figure_6(column):
    # Before the rotor chokes, the report closes the flow to 1e-4. Its printed flow has 4 decimals.
    printed = [float(r["value"]) for r in REPORT if r["quantity"] == "actual_flow"][:11]
    for found, flow in zip(cells(rows_of("example1"), column), printed, strict=False):
        assert found == pytest.approx(flow, abs=1e-4 * flow + 0.5e-4)


@COLUMNS.check("stator_choked")
def test_stator_is_choked_once_its_jet_is_sonic(column):
    # With losses the flow peaks a little below the speed of sound. No row lies between 0.8 and 1.
    rows = rows_of("options-si")
    sonic = [str(row["stator_exit_critical_ratio"] > 1) for row in rows]
    assert set(sonic) == {"True", "False"}
    assert cells(rows, column) == sonic


@COLUMNS.check("case", "title", "units", "rpm")
def test_heading_is_the_decks(column):
    expected = {
        "case": [1, 2, 3],
        "title": [
            "4.59 INCH RADIAL TURBINE IN AIR",
            "80 PERCENT SPEED",
            "60 PERCENT SPEED, FROM A FLOW TOO LOW TO CONVERGE",
        ],
        "units": ["US"],
        "rpm": [29550, 23640, 17730],
    }
    assert list(dict.fromkeys(cells(rows_of("speeds"), column))) == expected[column]


@COLUMNS.check("units")
def test_si_deck_says_so(column):
    assert set(cells(rows_of("options-si"), column)) == {"SI"}
