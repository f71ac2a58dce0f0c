"""The temperature after coolant has joined the gas (CR-189118, eq. 2)."""

from dataclasses import replace

import pytest

from tests.support import CASES
from turbotools import td2


@pytest.mark.parametrize("gas_cp", [0.26, 0.30, 0.34])
def test_a_given_cp_is_used_in_the_heat_balance(gas_cp):
    """Physics: the heat that the gas loses is the heat that the coolant gains."""
    (case,) = td2.read_deck(CASES / "td2/printed-factors.dat")
    spool = replace(case.spools[0], specific_heats=(gas_cp,) * 5, power=2500)
    stator = td2.solve(replace(case, spools=(spool,))).analyses[0].spools[0].rows[0]
    mixed = stator.mixed[1].total_temperature
    # The deck has TOLT=1291, TOC=616 and FLWCN=.0941.
    coolant_cp = gas_cp * (1291 - mixed) / (0.0941 * (mixed - 616))
    # Air tables give 0.246 Btu/(lb R) at 500 K (900 deg R) and 0.2485 at 550 K (990 deg R). The
    # coolant's mean temperature, about 925 deg R, lies between them.
    assert 0.246 < coolant_cp < 0.2485
