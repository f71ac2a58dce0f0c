"""The published figures: the worked example of R&M 2974, and the design point of TN D-6967."""

import math
from dataclasses import replace

import pytest

from tests.ainley.authority import AUTHORITIES, printed_rows
from tests.ainley.sample import CASE, FOLDER, NASA, TEXT, points
from tests.support import run
from turbotools import ainley


def test_every_value_of_the_worked_example_is_within_its_tolerance():
    compared = [each for compare in AUTHORITIES.values() for each in compare()]
    assert len(compared) == len(printed_rows()) == 227
    assert [each for each in compared if not each.agrees] == []


def test_the_example_is_the_worked_example():
    assert ainley.example() == TEXT


@pytest.mark.parametrize("deck", sorted(FOLDER.glob("*.dat")), ids=lambda deck: deck.stem)
def test_printouts_have_not_changed(deck):
    """These are our own earlier output."""
    result = run("ainley", deck, "--carriage-control")
    assert (result.exit_code, result.stdout) == (0, deck.with_suffix(".out").read_text())
    assert max(map(len, result.stdout.splitlines())) <= 132


def test_the_design_point_of_tn_d_6967_with_the_reynolds_correction():
    """The report's figures, within the 3 % and 2 points that R&M 2974 claims in section 9.

    This holds with IRE=1, which the deck has. With the default, IRE=0, the efficiency is 3 points
    low, and the claim does not hold.
    """
    assert (NASA.loss_model, NASA.reynolds_correction) == ("ainley_mathieson", True)
    (plain,) = points(replace(NASA, reynolds_correction=False), pressure_ratios_ts=(2.298,))
    assert plain.performance.efficiency_tt < 0.93 - 0.02
    (point,) = points(NASA, pressure_ratios_ts=(2.298,))
    standard_day = math.sqrt(295.6 / 288.15) / (13.8 / 10.1325)
    assert point.performance.mass_flow * standard_day == pytest.approx(2.005, rel=0.03)
    assert point.performance.efficiency_tt == pytest.approx(0.93, abs=0.02)
    assert point.performance.efficiency_ts == pytest.approx(0.80, abs=0.02)


# How many of each unit of IU=1 or IU=2 make one of IU=3's, from the units' definitions.
POUND, FOOT_POUND = 0.45359237, 1.3558179483314004
TO_SI = {"length": 2.54, "pressure": 0.6894757293168361, "kelvin": 1, "R": 0.3048**2}
TO_SI |= {"flow": POUND, "mu": POUND / 0.3048, "torque": FOOT_POUND, "power": 550 * FOOT_POUND}
TO_SI |= {"work": 2326, "speed": 0.3048}
TO_US = dict.fromkeys(TO_SI, 1) | {"kelvin": 1.8, "R": 0.3048 / 9.80665 / 1.8}
LENGTHS = "chord pitch opening max_thickness trailing_edge_thickness back_radius clearance"


def converted(case, units, to):
    rows = [
        replace(
            row,
            hub_diameters=tuple(d * to["length"] for d in row.hub_diameters),
            tip_diameters=tuple(d * to["length"] for d in row.tip_diameters),
            measured_throat_area=row.measured_throat_area * to["length"] ** 2,
            **{name: getattr(row, name) * to["length"] for name in LENGTHS.split()},
        )
        for row in case.rows
    ]
    return replace(
        case,
        units=units,
        gas_constant=case.gas_constant * to["R"],
        inlet_total_pressure=case.inlet_total_pressure * to["pressure"],
        inlet_total_temperature=case.inlet_total_temperature * to["kelvin"],
        viscosity=case.viscosity and case.viscosity * to["mu"],
        rows=tuple(rows),
    )


@pytest.mark.parametrize("viscosity", [None, 3e-5])
@pytest.mark.parametrize(("units", "to"), [("SI", TO_SI), ("US", TO_US)])
def test_the_three_unit_systems_agree(units, to, viscosity):
    throats = zip(CASE.rows, (26.97, 38.9), strict=True)
    rows = tuple(replace(row, measured_throat_area=area) for row, area in throats)
    case = replace(CASE, rows=rows, reynolds_correction=True, viscosity=viscosity)
    other = converted(case, units, to)
    theirs = points(other) + points(other, mass_flows=(11 * to["flow"],))
    for ours, point in zip(points(case) + points(case, mass_flows=(11,)), theirs, strict=True):
        scales = {"mass_flow": to["flow"], "specific_work": to["work"], "power": to["power"]}
        scales["torque"] = to["torque"]
        scales["flow_function"] = to["flow"] * math.sqrt(to["kelvin"]) / to["pressure"]
        expected = [
            value * scales.get(name, 1) for name, value in ours.performance._asdict().items()
        ]
        assert list(point.performance._asdict().values()) == pytest.approx(expected, rel=1e-8)
        rotor, same = ours.stages[0].rotor, point.stages[0].rotor
        assert same.velocity == pytest.approx(rotor.velocity * to["speed"])
        q_scale = scales["flow_function"] / to["length"] ** 2
        assert same.max_flow_parameter == pytest.approx(rotor.max_flow_parameter * q_scale)
