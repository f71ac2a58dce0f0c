"""Coolant. The check values were worked out apart from this code, for NASA TN D-6967's stage.

They follow the equations of docs/explanation/ainley.md, and are no measurement.
"""

import math
import random
from dataclasses import replace

import pytest

from tests.ainley.random_cases import plausible_case, with_coolant_and_resets
from tests.ainley.sample import TEXT, points, solved, with_row
from tests.ainley.test_benner import BENNER, printed
from tests.support import run
from turbotools import ainley
from turbotools.studies import make_map


def cooled(stator, rotor=0.0, case=BENNER, **more):
    for index, fraction in enumerate((stator, rotor)):
        if fraction:
            case = with_row(index, case, coolant_fraction=fraction, coolant_temperature=150, **more)
    return case


@pytest.mark.parametrize(
    ("case", "expected"),
    [
        (BENNER, "2.7242 0.9290 0.9290"),
        (cooled(0.05), "2.6095 0.9234 0.9468"),
        (cooled(0.05, coolant_behind_throat=1), "2.6791 0.9241 0.9476"),
        (cooled(0.05, 0.03), "2.5883 0.9080 0.9449"),
    ],
)
def test_the_whole_turbine(case, expected):
    overall = points(case, pressure_ratios_tt=(2,))[0].performance
    found = [overall.mass_flow, overall.efficiency_tt, overall.primary_efficiency]
    assert found == list(map(printed, expected.split()))


@pytest.mark.filterwarnings("ignore::turbotools.DeckWarning")
@pytest.mark.parametrize("seed", range(20))
def test_energy_and_mass_balance_to_round_off(seed):
    chance = random.Random(seed)
    case = with_coolant_and_resets(chance, plausible_case(chance, most_stages=2))
    case = replace(case, reynolds_correction=False)  # equation 20 changes the work alone
    cp = case.gas_constant * case.gamma / (case.gamma - 1)
    entering = case.inlet_total_temperature
    entering += sum(row.coolant_fraction * row.coolant_temperature for row in case.rows)
    flow_ratio = 1 + sum(row.coolant_fraction for row in case.rows)
    hub, tip = case.rows[-1].hub_diameters[1], case.rows[-1].tip_diameters[1]
    for point in points(case, pressure_ratios_ts=(1.3, 2, 4, 30)):
        overall, last = point.performance, point.stages[-1]
        leaving = flow_ratio * last.exit_total_temperature
        assert overall.specific_work / cp + leaving == pytest.approx(entering, rel=1e-13)
        density = last.rotor.static_pressure / (case.gas_constant * last.rotor.static_temperature)
        flow = density * last.rotor.axial_velocity * math.pi / 4 * (tip**2 - hub**2)
        assert flow == pytest.approx(flow_ratio * overall.mass_flow, rel=1e-9)
    assert ainley.parse_deck(ainley.to_deck(case)) == [case]


@pytest.mark.parametrize("supply", [5, 10, 20])  # the first is below the exit's total pressure
@pytest.mark.parametrize("ratio", [2, 40])  # the second is beyond reach
def test_the_supply_pressure_enters_only_the_ideal_work(supply, ratio):
    (point,) = points(cooled(0.05, 0.03, coolant_pressure=supply), pressure_ratios_tt=(ratio,))
    (usual,) = points(cooled(0.05, 0.03), pressure_ratios_tt=(ratio,))
    overall, cp = point.performance, 3.5 * 287.05
    assert overall.power == usual.performance.power
    gas = cp * 295.6 * (1 - ratio ** (-1 / 3.5))
    coolant = 0.08 * cp * 150 * max(1 - (13.8 / ratio / supply) ** (1 / 3.5), 0)
    assert overall.primary_efficiency == pytest.approx(overall.specific_work / gas)
    assert overall.efficiency_tt == pytest.approx(overall.specific_work / (gas + coolant))
    if point.status == "ok":
        assert point.stages[0].efficiency_tt == pytest.approx(overall.efficiency_tt)


def test_equation_20_scales_the_lost_work_of_gas_and_coolant():
    case = cooled(0.05, 0.03, replace(BENNER, loss_model="ainley_mathieson"))
    (point,) = points(case, pressure_ratios_tt=(2,))
    lost = (1 - point.stages[0].efficiency_tt) * (point.performance.reynolds_number / 2e5) ** -0.2
    assert 1 - point.performance.efficiency_tt == pytest.approx(lost)


def test_coolant_is_printed_only_when_used():
    page = ainley.render(solved(cooled(0.05), pressure_ratios_tt=(2,)))
    cells = {line[:51].strip(): line[51:].split() for line in page.splitlines()}
    assert cells["COOLANT OVER INLET FLOW"] == ["0.05000", "0.00000"]
    assert cells["COOLANT SUPPLY PRESSURE, N/CM2"] == ["13.800", "-"]
    assert cells["ROW FLOW OVER INLET FLOW"] == ["1.05000", "1.05000"]
    assert "PRIMARY" in page
    assert "0.9468" in page.splitlines()[-1]
    assert max(map(len, ainley.render(solved(cooled(0.05))).splitlines())) <= 132
    plain = run("ainley", stdin=TEXT).stdout
    assert not any(word in plain for word in ("COOLANT", "PRIMARY", "RESET", "LEAK", "ENTRY"))


def test_primary_efficiency_follows_the_released_columns():
    table = ainley.columns(solved(cooled(0.05), pressure_ratios_tt=(2,)))
    assert list(table)[-2:] == ["primary_efficiency", "fluid_error_percent"]
    assert table["primary_efficiency"][0] == printed("0.9468")
    assert '"primary_efficiency": 0.' in run("ainley", "--format=json", stdin=TEXT).stdout


@pytest.mark.parametrize(
    ("inputs", "warning"),
    [
        ("FLWCN=.5,TOC=600.", "FLWCN=0.5 is 50% of the inlet flow"),
        ("FLWCN=.05", "TOC is not given, so the coolant is as hot as the gas, 1100 K"),
        ("FLWCN=.05,TOC=200.", "TOC=200 is far from TTIN=1100; is it in K?"),
        ("FLWCN=.05,TOC=600.,POC=275790.", "POC=275790 is far from PTIN=40; is it in psia?"),
        ("TOC=600.", "TOC is not used with FLWCN=0"),
    ],
)
def test_coolant_that_is_probably_not_meant(inputs, warning):
    result = run("ainley", stdin=TEXT.replace("CLEAR=.03", f"CLEAR=.03,\n {inputs}"))
    assert result.exit_code == 0
    assert warning in result.stderr


@pytest.mark.parametrize(("share", "warned"), [(0.25, True), (0.9, False)])
def test_coolant_that_is_supplied_below_the_gas(share, warned):
    """Behind the stator the gas has about 0.7 of the inlet's pressure."""
    case = cooled(0.05, coolant_pressure=share * BENNER.inlet_total_pressure)
    texts = [notice.text for notice in solved(case, pressure_ratios_tt=(2,)).notices]
    assert any("POC is below the gas's pressure behind row 1" in text for text in texts) == warned


@pytest.mark.parametrize("kind", ["tt", "ts"])
def test_a_held_point_of_a_map_counts_the_coolant_at_its_own_pressure(kind):
    case = cooled(0.1, coolant_pressure=0.8 * BENNER.inlet_total_pressure)
    (point,) = points(case, **{f"pressure_ratios_{kind}": (30,)})
    held = make_map(case, speeds=100, pressure_ratios=30, static=kind == "ts", hold=True).columns
    assert (point.status, held["status"][0]) == ("beyond_reach", "held")
    name = f"efficiency_{kind}"
    assert held[name][0] == pytest.approx(getattr(point.performance, name), rel=1e-12)
