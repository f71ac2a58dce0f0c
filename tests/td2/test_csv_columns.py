"""Every column of TD2-2's CSV, against Table IV of CR-189118, the decks and definitions."""

import math
from dataclasses import replace
from functools import cache

import pytest

from tests.csv_columns import Columns, as_reported, cells, csv_rows
from tests.support import CASES, csv_records
from turbotools import td2

COLUMNS = Columns("td2")
SAMPLE = (CASES / "td2/two-stage-cooled.dat").read_text()
REPORT = csv_records((CASES / "td2/two-stage-cooled.printed.csv").read_text())
# Fields of the Case for the tests of definitions, which need the iterations closed tightly.
TIGHT = {"tight_convergence": True}


@cache
def rows_of(deck, **options):
    """Return the CSV's rows for a deck of one case, with these fields of its Case changed."""
    (case,) = td2.parse_deck(deck)
    rows = td2.PROGRAM.rows(td2.solve(replace(case, **options)))
    return [dict(zip(td2.PROGRAM.columns, row, strict=True)) for row in rows]


def test_every_released_column_is_checked():
    assert COLUMNS.unchecked() == []


def test_the_command_writes_the_rows_that_are_checked_here():
    written = csv_rows("td2", SAMPLE)
    written = [{**row, "warning": row["warning"] or ""} for row in written]
    assert [{name: row[name] for name in td2.PROGRAM.columns} for row in written] == rows_of(SAMPLE)


@COLUMNS.check("case", "title", "units")
def test_heading_is_the_decks(column):
    expected = {"case": 1, "title": "SAMPLE CASE FOR A TWO-STAGE COOLED TURBINE", "units": "US"}
    assert set(cells(csv_rows("td2", SAMPLE), column)) == {expected[column]}


# Table IV prints the sample's second set.

OF_STAGES = {
    "stator_efficiency": "stator_row_efficiency",
    "rotor_efficiency": "rotor_row_efficiency",
    "specific_work": "stage_work",
    "efficiency_tt": "stage_total_efficiency",
    "efficiency_ts": "stage_static_efficiency",
    "work_factor": "mass_average_work_factor",
    "meanline_work_factor": "meanline_work_factor",
    "blade_jet_speed_ratio": "blade_jet_speed_ratio",
}
OF_THE_SPOOL = {
    "specific_work": "spool_work",
    "power": "spool_power",
    "pressure_ratio_tt": "total_total_pressure_ratio",
    "pressure_ratio_ts": "total_static_pressure_ratio",
    "efficiency_tt": "spool_total_efficiency",
    "efficiency_ts": "spool_static_efficiency",
    "primary_efficiency": "spool_primary_total_efficiency",
    "rotor_primary_efficiency": "rotor_primary_total_efficiency",
    "work_factor": "mass_average_work_factor",
    "meanline_work_factor": "meanline_work_factor",
    "blade_jet_speed_ratio": "blade_jet_speed_ratio",
}
AT_STAGE_EXITS = {
    "exit_total_temperature": "absolute_total_temperature",
    "exit_total_pressure": "absolute_total_pressure",
}


def reported(section, quantity):
    return [r for r in REPORT if (r["section"], r["quantity"]) == (section, quantity)]


def reported_mean(stage, quantity):
    """Return the mass average over three streamlines that divide the flow equally."""
    hub, mean, casing = reported(f"stage_exit_{stage}", quantity)
    value = (float(hub["value"]) + 2 * float(mean["value"]) + float(casing["value"])) / 4
    return as_reported({**mean, "value": value})


@COLUMNS.check(*OF_STAGES)
def test_stage_is_that_of_table_4(column):
    records = [reported(f"stage_{n}_mass_averaged", OF_STAGES[column])[0] for n in (1, 2)]
    assert cells(rows_of(SAMPLE)[2:], column) == list(map(as_reported, records))


@COLUMNS.check(*(f"{whole}_{name}" for whole in ("spool", "turbine") for name in OF_THE_SPOOL))
def test_only_spool_is_that_of_table_4(column):
    (record,) = reported("spool", OF_THE_SPOOL[column.partition("_")[2]])
    assert cells(rows_of(SAMPLE)[2:], column) == [as_reported(record)] * 2


@COLUMNS.check(*AT_STAGE_EXITS)
def test_exit_is_the_mean_of_table_4(column):
    expected = [reported_mean(stage, AT_STAGE_EXITS[column]) for stage in (1, 2)]
    assert cells(rows_of(SAMPLE)[2:], column) == expected


@COLUMNS.check("pressure_ratio_ts")
def test_static_ratio_leads_to_the_static_pressure_of_table_4(column):
    first, second = rows_of(SAMPLE)[2:]
    found = [50 / first[column], first["exit_total_pressure"] / second[column]]  # POLT=50
    assert found == [reported_mean(stage, "static_pressure") for stage in (1, 2)]


@COLUMNS.check("analysis_set", "status")
def test_sets_are_the_decks_and_table_4_has_no_message(column):
    expected = {"analysis_set": [1, 1, 2, 2], "status": ["ok"] * 4}
    assert cells(rows_of(SAMPLE), column) == expected[column]


@COLUMNS.check("status")
def test_a_flow_that_the_annulus_cannot_pass_is_choked(column):
    # At 50 psia and 1291 deg R, the first stator's 38 in^2 of throat pass at most 28 lb/s.
    assert cells(rows_of(SAMPLE, mass_flow=60)[:2], column) == ["choked", "not_reached"]


# Two spools tell a stage, a spool and the turbine apart. With one given cp, and with coolant at
# the state of the main stream (ICOOL=1), equations 5 to 7 can be written out by hand.

TWO_SPOOLS = """TWO SPOOLS OF TWO STAGES
           1                 1     0     0     0     0
 &NAM1 NSPOOL=2,NLINES=3,GASC=53.35,FLWM=40.,NLT=1,RLT=10.6,
 TOLT=2100.,POLT=150.,BETLT=0. &END
 &NAM2 RPM=11000.,HP=4000.,NSTG=2,FHP=.6,.4,CP=5*.28,VISC=3.2E-5,
 XSTAT=-2.,0.,2.,4.,6.,8.,10.,RANN(1,1)=7*10.,
 RANN(1,2)=2*11.2,11.3,11.4,11.5,11.6,11.7,
 FLWCN=.04,.03,.02,.01,NXT=1,IWRL=2*1,WRL(1,1)=70.,WRL(1,2)=68.,
 RNXT(1,1)=10.6,RNXT(1,2)=10.7,RSXT(1,1)=10.6,RSXT(1,2)=10.7,
 IPOF=2*1,DVMDR(1,2)=0.,DVMDR(1,4)=0. &END
 &NAM2 RPM=8000.,HP=2500.,FHP=.45,.55,
 XSTAT=6.,8.,10.,12.,14.,16.,18.,
 RANN(1,2)=11.5,11.6,11.7,11.8,11.9,12.,12.1,
 FLWCN=.015,.005,.01,0.,WRL(1,1)=65.,WRL(1,2)=63. &END
"""
G, J, CP, R = 32.174, 778.16, 0.28, 53.35
INLET = {"mass_flow": 40, "exit_total_temperature": 2100, "exit_total_pressure": 150}
# The deck's values for each of the four stages
RPMS = 11000, 11000, 8000, 8000
POWERS = 0.6 * 4000, 0.4 * 4000, 0.45 * 2500, 0.55 * 2500
STATOR_COOLANT = 0.04, 0.02, 0.015, 0.01
ROTOR_COOLANT = 0.03, 0.01, 0.005, 0.0
STATOR_EXIT_RADII = 10.65, 10.75, 10.85, 10.95  # half way between hub and casing
ROTOR_EXIT_RADII = 10.7, 10.8, 10.9, 11.0


def two_spools():
    return rows_of(TWO_SPOOLS, **TIGHT)


def flow_before(stage):
    return INLET["mass_flow"] * (1 + sum(STATOR_COOLANT[:stage]) + sum(ROTOR_COOLANT[:stage]))


def work_of(stage):
    return POWERS[stage] * 550 / J / flow_before(stage + 1)


def blade_speed(stage, radius):
    return RPMS[stage] * math.pi / 30 * radius / 12


def mean(values):
    values = list(values)
    return sum(values) / len(values)


def by_definition(stages):
    """Return the figures of stages in series, from the deck and the states at the stages' exits.

    The mass-averaged blade speeds are taken from the stages' work factors.
    """
    rows, first, last = two_spools(), stages[0], stages[-1]
    states = [INLET, *rows]
    inlet, total = states[first], rows[last]["exit_total_pressure"]
    static = states[last]["exit_total_pressure"] / rows[last]["pressure_ratio_ts"]

    def ideal_work(pressure):
        ratio = pressure / inlet["exit_total_pressure"]
        return CP * inlet["exit_total_temperature"] * (1 - ratio ** (R / (J * CP)))

    power = sum(POWERS[n] for n in stages)
    heat = power * 550 / J  # Btu/s
    primary_flow, whole_flow = flow_before(first), flow_before(last + 1)
    rotor_flow = primary_flow + STATOR_COOLANT[first] * INLET["mass_flow"]
    speed = mean(math.sqrt(G * J * work_of(n) / rows[n]["work_factor"]) for n in stages)
    return {
        "specific_work": sum(map(work_of, stages)),
        "power": power,
        "pressure_ratio_tt": inlet["exit_total_pressure"] / total,
        "pressure_ratio_ts": inlet["exit_total_pressure"] / static,
        "efficiency_tt": heat / (whole_flow * ideal_work(total)),  # eq. 5
        "efficiency_ts": heat / (whole_flow * ideal_work(static)),
        "rotor_primary_efficiency": heat / (rotor_flow * ideal_work(total)),  # eq. 6
        "primary_efficiency": heat / (primary_flow * ideal_work(total)),  # eq. 7
        "work_factor": mean(rows[n]["work_factor"] for n in stages),
        # At the stator exits alone, as the numbers of Table IV's spool show.
        "meanline_work_factor": mean(
            G * J * work_of(n) / blade_speed(n, STATOR_EXIT_RADII[n]) ** 2 for n in stages
        ),
        "blade_jet_speed_ratio": speed / math.sqrt(2 * G * J * ideal_work(static)),
    }


@COLUMNS.check("spool", "stage", "rpm", "mass_flow", "torque", "exit_total_temperature")
def test_stage_follows_from_the_deck(column):
    expected = {
        "spool": [1, 1, 2, 2],
        "stage": [1, 2, 1, 2],
        "rpm": RPMS,
        "mass_flow": [flow_before(n + 1) for n in range(4)],
        "torque": [550 * hp / (rpm * math.pi / 30) for hp, rpm in zip(POWERS, RPMS, strict=True)],
        "exit_total_temperature": [2100 - sum(map(work_of, range(n + 1))) / CP for n in range(4)],
    }
    assert cells(two_spools(), column) == pytest.approx(expected[column], rel=1e-6)


@COLUMNS.check(
    *("specific_work", "power", "pressure_ratio_tt", "efficiency_tt", "efficiency_ts"),
    *("primary_efficiency", "rotor_primary_efficiency", "blade_jet_speed_ratio"),
)
def test_stage_follows_its_definition(column):
    expected = [by_definition([stage])[column] for stage in range(4)]
    assert cells(two_spools(), column) == pytest.approx(expected, rel=1e-6)


@COLUMNS.check("meanline_work_factor")
def test_stage_meanline_work_factor_takes_the_mean_of_two_radii(column):
    radii = map(mean, zip(STATOR_EXIT_RADII, ROTOR_EXIT_RADII, strict=True))
    expected = [G * J * work_of(n) / blade_speed(n, radius) ** 2 for n, radius in enumerate(radii)]
    assert cells(two_spools(), column) == pytest.approx(expected, rel=1e-6)


@COLUMNS.check(*(f"spool_{name}" for name in OF_THE_SPOOL))
def test_spool_follows_its_definition(column):
    first, second = (by_definition(s)[column.removeprefix("spool_")] for s in ([0, 1], [2, 3]))
    assert cells(two_spools(), column) == pytest.approx([first, first, second, second], rel=1e-6)


@COLUMNS.check(*(f"turbine_{name}" for name in OF_THE_SPOOL))
def test_turbine_follows_its_definition(column):
    expected = by_definition([0, 1, 2, 3])[column.removeprefix("turbine_")]
    assert cells(two_spools(), column) == pytest.approx([expected] * 4, rel=1e-6)
