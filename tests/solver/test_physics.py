"""Gas dynamics against the closed forms for gamma = 1.4 and the standard atmosphere."""

import math

import pytest

from turbotools.solver import gas as flow
from turbotools.solver import triangles, units
from turbotools.solver.errors import Impossible
from turbotools.solver.properties import air_viscosity

AIR = flow.perfect_gas(1.4, 287.053)
US_AIR = flow.perfect_gas(1.4, 53.3523, 32.17405, 778.169)


def test_sea_level_air():
    assert flow.speed_of_sound(AIR, 288.15) == pytest.approx(340.294, abs=1e-3)
    assert flow.speed_of_sound(US_AIR, 518.67) == pytest.approx(1116.45, abs=1e-2)
    assert flow.density(AIR, 101325, 288.15) == pytest.approx(1.2250, abs=1e-4)
    assert air_viscosity(288.15) == pytest.approx(1.7894e-5, abs=1e-9)
    assert pytest.approx(14.696, abs=1e-3) == 101325 / units.PASCALS_PER_PSI


@pytest.mark.parametrize("gas", [AIR, US_AIR])
def test_the_sonic_state(gas):
    critical = flow.critical_velocity(gas, 600)
    assert flow.dynamic_temperature(gas, critical) == pytest.approx(100)
    assert flow.speed_of_sound(gas, 500) == pytest.approx(critical)
    assert flow.temperature_ratio_at_mach(1.4, 1) == pytest.approx(5 / 6)
    assert flow.temperature_ratio_at_critical_ratio(1.4, 1) == pytest.approx(5 / 6)
    assert flow.isentropic_pressure_ratio(gas, 5 / 6) == pytest.approx(0.52828, abs=1e-5)
    assert flow.ideal_work(gas, 600, (5 / 6) ** 3.5) == pytest.approx(100 * gas.cp)
    assert flow.gas_of_specific_heat(gas.cp, gas.R, gas.g, gas.J) == pytest.approx(gas)


def test_area_ratio_at_mach_2():
    assert flow.flow_function(1.4, 1) / flow.flow_function(1.4, 2) == pytest.approx(27 / 16)


@pytest.mark.parametrize(
    "formula",
    [
        flow.isentropic_pressure_ratio,
        flow.isentropic_temperature_ratio,
        flow.speed_of_sound,
        flow.critical_velocity,
    ],
)
def test_a_negative_state_is_named(formula):
    with pytest.raises(Impossible):
        formula(AIR, -1)


def test_triangles():
    relative = triangles.Velocity(3, 10).relative_to(6)
    assert (relative.speed, math.tan(relative.angle)) == pytest.approx((5, 4 / 3))
    assert triangles.velocity_at_angle(5, relative.angle) == pytest.approx(relative)
    assert triangles.blade_speed(60, 2) == pytest.approx(2 * math.pi)
    assert triangles.euler_work(3, 4, 2, -1) == 14
