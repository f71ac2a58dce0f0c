"""Every column of ainley's CSV, against figure 16 of R&M 2974, the decks and definitions."""

import math
from functools import cache

import pytest

from tests.csv_columns import Columns, as_reported, cells, csv_rows
from tests.support import CASES, csv_records

COLUMNS = Columns("ainley")
FOLDER = CASES / "ainley"
EXAMPLE = FOLDER / "worked-example.dat"
REPORT = {
    (record["row"], record["quantity"]): record
    for record in csv_records((FOLDER / "worked-example.printed.csv").read_text())
    if record["section"] == "fig16"
}
# The report's quantity, and how it follows from the column.
FIGURE_16 = {
    "mass_flow": ("mass_flow_lb_s", float),
    "pressure_ratio_tt": ("P3_over_Pi", lambda ratio: 1 / ratio),
    "efficiency_tt": ("efficiency_tt", float),
    "temperature_drop_ratio": ("temperature_drop_ratio", float),
    "exit_angle_deg": ("alpha3_deg", float),
}

# The example's turbine in SI units, where a definition needs no factors. Lengths are in cm and
# pressures in N/cm^2.
GAMMA, R, PRESSURE, TEMPERATURE, VISCOSITY, RPM = 1.333, 285.5, 27.58, 1100, 4e-5, 14427
HUB, TIP, STATOR_CHORD, ROTOR_CHORD = 24.13, 33.02, 3.378, 2.413
SI_DECK = f""" THE EXAMPLE IN SI UNITS
 &TURB IU=1,GAM={GAMMA},R={R},PTIN={PRESSURE},TTIN={TEMPERATURE},
 MU={VISCOSITY},NSTG=1 &END
 &ROW DHUB=2*{HUB},DTIP=2*{TIP},BETA1=0.,CHORD={STATOR_CHORD},PITCH=2.494,
 OPEN=1.09,BACKR=8.93,TMAX=.676,TE=.05 &END
 &ROW DHUB=2*{HUB},DTIP=2*{TIP},BETA1=36.,CHORD={ROTOR_CHORD},PITCH=1.807,
 OPEN=1.135,BACKR=5.08,TMAX=.362,TE=.018,CLEAR=.076 &END
 &RUN RPM={RPM},FLOW=3.5,4.5,5.4 &END
"""
EXPONENT = GAMMA / (GAMMA - 1)
CP = EXPONENT * R
ANNULUS = math.pi / 4 * (TIP**2 - HUB**2) / 1e4  # m^2
BLADE_SPEED = math.pi * (HUB + TIP) / 200 * RPM / 60


def ideal_work(ratio):
    return CP * TEMPERATURE * (1 - ratio ** (-1 / EXPONENT))


def total_over_static_temperature(row):
    return 1 + (GAMMA - 1) / 2 * row["exit_mach"] ** 2


def exit_static_temperature(row):
    return (TEMPERATURE - row["specific_work"] / CP) / total_over_static_temperature(row)


def exit_mach_by_continuity(row):
    temperature = exit_static_temperature(row)
    density = 1e4 * PRESSURE / row["pressure_ratio_ts"] / (R * temperature)
    velocity = row["mass_flow"] / (
        density * ANNULUS * math.cos(math.radians(row["exit_angle_deg"]))
    )
    return velocity / math.sqrt(GAMMA * R * temperature)


def mean_reynolds_number(row):
    """Return the mean of rho V c / mu at the two outlets, each in the frame of its row.

    At an outlet, rho V is the flow over the annulus and over the cosine of the gas angle.
    """
    speed = row["exit_mach"] * math.sqrt(GAMMA * R * exit_static_temperature(row))
    angle = math.radians(row["exit_angle_deg"])
    axial, swirl = speed * math.cos(angle), speed * math.sin(angle)  # against the rotation
    rotor_angle = math.atan((swirl + BLADE_SPEED) / axial)
    flux = row["mass_flow"] / ANNULUS
    # The stator's swirl follows from Euler's work, but its angle needs its loss: take the report's.
    stator = STATOR_CHORD / math.cos(math.radians(63.5))
    return flux * (stator + ROTOR_CHORD / math.cos(rotor_angle)) / 2 / 100 / VISCOSITY


DEFINITIONS = {
    "specific_work": lambda row: CP * TEMPERATURE * row["temperature_drop_ratio"],
    "power": lambda row: row["mass_flow"] * row["specific_work"],
    "torque": lambda row: row["power"] / (RPM * math.pi / 30),
    "efficiency_tt": lambda row: row["specific_work"] / ideal_work(row["pressure_ratio_tt"]),
    "efficiency_ts": lambda row: row["specific_work"] / ideal_work(row["pressure_ratio_ts"]),
    "flow_function": lambda row: row["mass_flow"] * math.sqrt(TEMPERATURE) / PRESSURE,
    "pressure_ratio_ts": lambda row: (
        row["pressure_ratio_tt"] * total_over_static_temperature(row) ** EXPONENT
    ),
    "exit_mach": exit_mach_by_continuity,
}


@cache
def rows_of(deck):
    return csv_rows("ainley", deck)


def figure_16_rows():
    """Return the example's rows by the names of figure 16's columns."""
    rows = rows_of(EXAMPLE)
    (critical,) = (row for row in rows if row["event"] == "critical")
    return {f"flow={6 + index}": rows[index] for index in range(5)} | {"critical": critical}


def test_every_released_column_is_checked():
    assert COLUMNS.unchecked() == []


@COLUMNS.check(*FIGURE_16)
def test_number_is_that_of_figure_16(column):
    quantity, convert = FIGURE_16[column]
    for name, row in figure_16_rows().items():
        assert convert(row[column]) == as_reported(REPORT[name, quantity]), name


@COLUMNS.check("choking_flow", "flow_function")
def test_choking_is_that_of_figure_16(column):
    quantity = {"choking_flow": "mass_flow_lb_s", "flow_function": "flow_function"}[column]
    rows = rows_of(EXAMPLE) if column == "choking_flow" else [figure_16_rows()["critical"]]
    assert cells(rows, column) == [as_reported(REPORT["critical", quantity])] * len(rows)


@COLUMNS.check("choked_row")
def test_the_rotor_chokes_as_in_figure_16(column):
    assert cells(figure_16_rows().values(), column) == [0, 0, 0, 0, 0, 2]


@COLUMNS.check("event")
def test_events_stand_where_their_definitions_put_them(column):
    line = rows_of(EXAMPLE)[5:]
    at_most_flow = [row["mass_flow"] == pytest.approx(row["choking_flow"]) for row in line]
    events = cells(line, column)
    assert [event for event in events if event] == ["choke", "critical", "limit_loading"]
    assert events.index("choke") == at_most_flow.index(True)
    last = line[events.index("limit_loading")]
    axial_mach = last["exit_mach"] * math.cos(math.radians(last["exit_angle_deg"]))
    assert axial_mach == pytest.approx(1)


@COLUMNS.check(*DEFINITIONS)
def test_number_follows_its_definition(column):
    rows = rows_of(SI_DECK)
    assert cells(rows, column) == pytest.approx(list(map(DEFINITIONS[column], rows)), rel=1e-6)


@COLUMNS.check("reynolds_number")
def test_reynolds_number_follows_its_definition(column):
    # The stator's angle is known to 0.3 deg, which is 1 % of its cosine. It holds up to Mach 0.5.
    row = rows_of(SI_DECK)[0]
    assert row[column] == pytest.approx(mean_reynolds_number(row), rel=0.01)


@COLUMNS.check("specific_work", "power", "torque")
def test_british_unit_is_right(column):
    # The example's R is in ft^2/(s^2 K). g = 32.174 and J = 778.17, each to five digits.
    for row in rows_of(EXAMPLE):
        work = EXPONENT * 3073 / 32.174 * 1100 * row["temperature_drop_ratio"]  # ft lbf/lb
        power = row["mass_flow"] * work
        expected = {
            "specific_work": work / 778.17,
            "power": power / 550,
            "torque": power / (RPM * math.pi / 30),
        }
        assert row[column] == pytest.approx(expected[column], rel=3e-5)


@COLUMNS.check("case", "title", "rpm", "requested_flow", "requested_ratio")
def test_request_is_the_decks(column):
    first = "TWO INVENTED STAGES WITH FLARE AND A SHROUD: DUNHAM AND CAME"
    expected = {
        "case": [1] * 7 + [2] * 6,
        "title": [first] * 7 + ["THE SAME TWO STAGES: KACKER AND OKAPUU"] * 6,
        "rpm": [11000] * 13,
        "requested_flow": [None] * 4 + [10, 40, 60] + [None] * 6,
        "requested_ratio": [2, 3, 4, 9, None, None, None, 2, 3, 4, 6, 8, 30],
    }
    assert cells(rows_of(FOLDER / "two-stage.dat"), column) == expected[column]


@COLUMNS.check("units")
def test_units_are_the_decks(column):
    decks = SI_DECK, FOLDER / "two-stage.dat", EXAMPLE  # IU = 1, 2 and 3
    assert [rows_of(deck)[0][column] for deck in decks] == ["SI", "US", "UK"]


@COLUMNS.check("status")
def test_status_follows_figure_16(column):
    # Its work, continued downwards, is zero near 5.5 lb/s. Its turbine chokes at 12.386 lb/s.
    turbine = EXAMPLE.read_text().split(" &RUN")[0]
    rows = rows_of(turbine + " &RUN RPM=14427.,FLOW=3.,9.648,12.5 &END\n")
    assert cells(rows, column) == ["windmilling", "ok", "above_choking"]
