"""The fit, against check values that were computed apart from it with CoolProp 6.8 and 8.1."""

import pytest

from turbotools.deck.errors import InputError
from turbotools.fluids.combustion import BurntGas
from turbotools.fluids.fit import fit_gas, ratio_for_work
from turbotools.fluids.named import named_fluid
from turbotools.solver.gas import density, ideal_work, isentropic_temperature_ratio

pytestmark = pytest.mark.usefixtures("coolprop")


def fit_of(name, megapascals, kelvin, ratio):
    fluid = named_fluid(name)
    return fit_gas(fluid, fluid.at_temperature(1e6 * megapascals, kelvin), ratio)


@pytest.mark.parametrize(
    ("inlet", "drop", "rho", "gamma", "gas_constant", "percent", "kelvin", "quality"),
    [
        (("CO2", 20, 700, 3), 130402.6, 63.16632, 1.26555, 189.863, 0.531, 588.08, None),
        (("R245fa", 1, 373, 3), 21342.3, 17.06217, 0.98984, 51.789, 1.606, 343.97, None),
        (("Water", 0.5, 473, 10), 399111.4, 0.33617, 1.14905, 423.897, 5.499, 354.47, 0.9441),
    ],
)
def test_check_values(inlet, drop, rho, gamma, gas_constant, percent, kelvin, quality):
    fit, (_, _, hot, ratio) = fit_of(*inlet), inlet
    gas, pressure = fit.gas, fit.inlet.pressure / ratio
    assert gas.gamma == pytest.approx(gamma, abs=5e-6)
    assert pytest.approx(gas_constant, abs=5e-4) == gas.R
    assert ideal_work(gas, hot, 1 / ratio) == pytest.approx(drop, abs=0.05)
    ideal = hot * isentropic_temperature_ratio(gas, 1 / ratio)
    assert density(gas, pressure, ideal) == pytest.approx(rho, abs=5e-6)
    assert 100 * fit.misfit(ratio).error == pytest.approx(percent, abs=5e-4)
    leaving = fit.true_state(pressure, hot - 0.85 * drop / gas.cp)
    assert leaving.temperature == pytest.approx(kelvin, abs=0.005)
    assert leaving.quality == (quality and pytest.approx(quality, abs=5e-5))


def test_gamma_keeps_away_from_1_and_the_drop_stays_exact(coolprop):
    fit = fit_of("R245fa", 1, 373, 3.85)
    assert abs(fit.gas.gamma - 1) == pytest.approx(0.001)
    entropy, enthalpy = (coolprop(what, "P", 1e6, "T", 373, "R245fa") for what in "SH")
    drop = enthalpy - coolprop("H", "P", 1e6 / 3.85, "S", entropy, "R245fa")
    assert ideal_work(fit.gas, 373, 1 / 3.85) == pytest.approx(drop)


def test_a_work_gives_the_ratio_at_which_it_is_85_percent_of_the_drop():
    fluid, inlet, *_ = fit_of("CO2", 20, 700, 3)
    assert ratio_for_work(fluid, inlet, 0.85 * 130402.6) == pytest.approx(3, rel=1e-6)


def test_the_viscosity_is_that_half_way_down_and_of_the_vapour_if_wet(coolprop):
    entropy = coolprop("S", "P", 20e6, "T", 700, "CO2")
    half_way = coolprop("V", "P", 10e6, "S", entropy, "CO2")
    assert fit_of("CO2", 20, 700, 4).viscosity() == pytest.approx(half_way)
    vapour = coolprop("V", "P", 1e5, "Q", 1, "Water")
    assert fit_of("steam", 0.5, 473, 25).viscosity() == pytest.approx(vapour)


def test_combustion_without_fuel_is_coolprops_air(coolprop):
    gas = BurntGas(0)
    fit = fit_gas(gas, gas.at_temperature(2e5, 1400), 4)
    entropy, enthalpy = (coolprop(what, "P", 2e5, "T", 1400, "Air") for what in "SH")
    drop, rho = (coolprop(what, "P", 5e4, "S", entropy, "Air") for what in "HD")
    assert ideal_work(fit.gas, 1400, 1 / 4) == pytest.approx(enthalpy - drop, rel=0.002)
    assert gas.at_entropy(5e4, fit.inlet.entropy).density == pytest.approx(rho, rel=0.002)


def test_burnt_gas_has_the_enthalpy_of_its_products(coolprop):
    """Fuel of 86.2 % carbon takes 3.394 kg of oxygen, for 3.159 of CO2 and 1.233 of water."""
    far, gas = 0.03, BurntGas(0.03)
    masses = {"Air": 1, "Oxygen": -3.394 * far, "CO2": 3.159 * far, "Water": 1.233 * far}
    rise = sum(
        mass * (coolprop("H", "P", 100, "T", 1600, name) - coolprop("H", "P", 100, "T", 900, name))
        for name, mass in masses.items()
    )
    ours = gas.at_temperature(1e5, 1600).enthalpy - gas.at_temperature(1e5, 900).enthalpy
    assert ours == pytest.approx(rise / (1 + far), rel=0.005)


@pytest.mark.parametrize(
    ("typed", "name"),
    [
        *[("steam", "Water"), ("STEAM", "Water"), ("r245FA", "R245fa"), ("R-134a", "R134a")],
        *[("co2", "CarbonDioxide"), ("carbon dioxide", "CarbonDioxide"), ("he", "Helium")],
    ],
)
def test_names(typed, name):
    assert named_fluid(typed).name == name


def test_every_fluid_is_found_by_its_own_name_in_capitals():
    from CoolProp.CoolProp import FluidsList

    from turbotools.fluids.named import _plain, _spellings

    assert [name for name in FluidsList() if _spellings()[_plain(name.upper())][1] != name] == []


@pytest.mark.parametrize(("typed", "meant"), [("R254fa", "R245fa"), ("staem", "steam")])
def test_a_slip_gets_a_suggestion(typed, meant):
    with pytest.raises(InputError, match=f"did you mean {meant}"):
        named_fluid(typed)
