"""Each correlation and radial rule alone."""

import math

import pytest

from tests.td2.sample import PLAIN, field_of, solved, with_spool
from turbotools.solver.interpolation import parabola_slopes, read_parabolic
from turbotools.solver.properties import specific_heat
from turbotools.td2.case import LOSS_CONSTANTS
from turbotools.td2.model.cooling import mixed_across, needed_coolant
from turbotools.td2.model.losses import correlation, reynolds_factor
from turbotools.td2.model.radial import mass_average

TD2_CONSTANTS = (0.055, 0.15, 0.6, 0.6, 0.8, 0.03, 0.157255, 3.6)  # of the manual's eq. 12


@pytest.mark.parametrize(("kelvin", "joules"), [(300, 1005), (1000, 1141), (1500, 1211)])
def test_specific_heat_of_air_is_that_of_the_ideal_gas_tables(kelvin, joules):
    assert specific_heat(1.8 * kelvin) * 4186.8 == pytest.approx(joules, rel=0.007)


def test_burning_fuel_adds_the_specific_heat_of_its_products():
    """At 1000 K the ideal-gas tables give O2 1090, CO2 1234 and H2O 2290 J/(kg K)."""
    carbon = 0.02 / 1.16002
    hydrogen = 0.02 - carbon
    dioxide, water = carbon * 44.01 / 12.011, hydrogen * 18.015 / 2.016
    added = dioxide * 1234 + water * 2290 - (dioxide + water - 0.02) * 1090
    found = 1.02 * specific_heat(1800, 0.02) - specific_heat(1800)
    # The sum is a small difference of its terms, each of which Table I fits to 0.3 %.
    terms = added + 2 * (dioxide + water - 0.02) * 1090
    assert found * 4186.8 == pytest.approx(added, abs=0.003 * terms)


def test_equation_12_by_hand():
    angles = math.radians(-45), math.radians(60)
    assert correlation(LOSS_CONSTANTS, *angles, 0.3) == pytest.approx(0.057 * 2.7320508 / 1.75)
    assert correlation(TD2_CONSTANTS, *angles, 0.8) == pytest.approx(0.085 * 2.7320508)
    assert correlation(TD2_CONSTANTS, *angles, 0.5) == pytest.approx(
        0.0429687 * 2.7320508, rel=1e-5
    )
    # The manual's a7 is the one that joins the two branches.
    assert correlation(TD2_CONSTANTS, *angles, 0.6 - 1e-9) == pytest.approx(
        0.055 * 2.7320508, rel=1e-4
    )


def test_equation_13():
    assert [reynolds_factor(2e6), reynolds_factor(64e6)] == pytest.approx([1, 0.5], rel=3e-4)


def test_the_last_constant_limits_the_loss():
    spool = solved(with_spool(PLAIN, loss_constants=(*LOSS_CONSTANTS[:8], 0.1)))
    assert max(field_of("loss_coefficient", spool)) == pytest.approx(0.1)


def test_metal_above_the_gas_temperature_needs_no_coolant():
    assert needed_coolant(2000, 2100, 1000, 0.13) == 0
    assert needed_coolant(3000, 2000, 1000, 0.0) == pytest.approx(0.022 * 4 / 3)


def test_uneven_mixing_keeps_the_mass_average():
    values = [1.0, 5.0, 2.0, 7.0, 3.0]
    mixed = mixed_across(values, [0, 1, 0.3, 1, 0.5])
    assert mass_average(mixed) == pytest.approx(mass_average(values))
    assert (mixed[0], mixed[1]) == (1, pytest.approx(mixed[3]))


def test_a_table_is_a_parabola_inside_and_a_line_outside():
    radii, squares = [1, 2, 4, 7, 8], [1, 4, 16, 49, 64]
    found = [read_parabolic(radii, squares, radius) for radius in (0, 1.2, 3.1, 7.9, 9)]
    assert found == pytest.approx([-2, 1.44, 9.61, 62.41, 79])
    assert read_parabolic([1, 3], [10, 20], 2) == 15
    assert parabola_slopes(radii, squares) == pytest.approx([2, 4, 8, 14, 16])
