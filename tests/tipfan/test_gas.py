"""The gas properties against their own identities and against known values for air."""

import math

import pytest

from turbotools.solver.errors import Impossible
from turbotools.solver.properties import air_viscosity
from turbotools.tipfan.model import fits, flow, gas
from turbotools.tipfan.model.bugs import AS_LISTED, CORRECTED

AIR = gas.mixture(0, 0, CORRECTED)
BURNT = gas.mixture(0.02, 1, CORRECTED)
TEMPERATURES = range(550, 4000, 100)  # deg R, clear of the joints
PASCAL_SECONDS = 1.488164  # in one lb/(ft s)


def slope(function, x):
    return function(x + 0.5) - function(x - 0.5)


@pytest.mark.parametrize(
    ("kelvin", "cp", "gamma"),
    [(300, 1.005, 1.400), (500, 1.029, 1.387), (800, 1.099, 1.354), (1000, 1.142, 1.336)],
)
def test_air_has_the_textbook_specific_heat(kelvin, cp, gamma):
    """The ideal-gas values, in kJ/(kg K)."""
    assert AIR.specific_heat(1.8 * kelvin) * 4.1868 == pytest.approx(cp, rel=0.004)
    assert AIR.gamma(1.8 * kelvin) == pytest.approx(gamma, abs=0.002)


def test_air_has_the_textbook_enthalpy_and_isentrope():
    """Air tables: h is 300.19 and 1046.04 kJ/kg, and p_r 1.386 and 114.0, at 300 and 1000 K."""
    rise = gas.ideal_enthalpy_rise(AIR, 540, 114.0 / 1.386)
    assert rise * 2.326 == pytest.approx(1046.04 - 300.19, rel=0.002)
    assert gas.temperature_after(AIR, 540, rise) == pytest.approx(1800, rel=0.002)


def test_specific_heat_is_the_slope_of_enthalpy_and_entropy():
    for t in TEMPERATURES:
        assert slope(AIR.enthalpy, t) == pytest.approx(AIR.specific_heat(t), rel=0.0025)
        assert t * slope(AIR.entropy, t) == pytest.approx(AIR.specific_heat(t), rel=0.01)


def test_the_burnt_gas_fits_agree_with_each_other_below_2000_r():
    for t in range(550, 2000, 100):
        cp = fits.SPECIFIC_HEAT_BURNT.at(t)
        assert slope(fits.ENTHALPY_BURNT.at, t) == pytest.approx(cp, rel=0.05)
        assert t * slope(fits.ENTROPY_BURNT.at, t) == pytest.approx(cp, rel=0.05)


def step(fit):
    return abs(fit.at(fit.joint + 1e-9) / fit.at(fit.joint) - 1)


def test_the_fits_meet_at_their_joints_but_for_the_listings_sign():
    of_air = fits.ENTHALPY, fits.ENTROPY, fits.SPECIFIC_HEAT
    of_burnt = fits.ENTHALPY_BURNT, fits.ENTROPY_BURNT, fits.SPECIFIC_HEAT_BURNT
    assert max(map(step, (*of_air, *of_burnt))) < 5e-5
    assert step(fits.SPECIFIC_HEAT_AS_LISTED) > 0.01


@pytest.mark.parametrize("mixture", [AIR, BURNT])
def test_the_inverses_return_the_temperature(mixture):
    """The listing stops at 1e-4 of h or phi, which is up to 0.04 % and 0.08 % of T."""
    for t in TEMPERATURES:
        assert mixture.temperature_at_enthalpy(mixture.enthalpy(t)) == pytest.approx(t, rel=4e-4)
        assert mixture.temperature_at_entropy(mixture.entropy(t)) == pytest.approx(t, rel=8e-4)


def test_as_listed_the_enthalpy_of_burnt_gas_does_not_invert():
    listed = gas.mixture(0.02, 1, AS_LISTED)
    assert listed.temperature_at_enthalpy(listed.enthalpy(1900)) < 1860


def test_viscosity_follows_sutherlands_law():
    for kelvin in range(300, 1101, 50):
        found = fits.viscosity(1.8 * kelvin) * PASCAL_SECONDS
        assert found == pytest.approx(air_viscosity(kelvin), rel=0.01)


@pytest.mark.parametrize(("temperature", "word"), [(99, "cold"), (6001, "hot")])
def test_the_tables_end(temperature, word):
    with pytest.raises(Impossible, match=f"too {word} for the gas tables"):
        AIR.enthalpy(temperature)


def test_the_flow_factor_is_eq_b23_and_inverts():
    for mach in (0.01, 0.3, 0.7, 0.99):
        factor = flow.flow_factor(1.35, mach)
        b23 = 6.591 * mach / math.pow(1 + 0.175 * mach**2, 3.3571)
        assert factor == pytest.approx(b23, rel=5e-4)  # B23 takes g as 32.174, the listing 32.16
        assert flow.mach_at_flow_factor(1.35, factor, "") == pytest.approx(mach, rel=1e-4)
    with pytest.raises(Impossible, match="the duct is choked"):
        flow.mach_at_flow_factor(1.35, 1.01 * flow.flow_factor(1.35, 1), "the duct")
