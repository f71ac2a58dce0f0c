"""The turbine's pressure ratios, which the listing does not print."""

import re

import pytest

from tests.csv_columns import csv_rows
from tests.support import CASES
from turbotools import tipfan
from turbotools.tipfan.symbols import design_symbols


def test_both_ratios_end_at_the_turbines_exit_and_not_at_its_ducts():
    row = csv_rows("tipfan", CASES / "tipfan/hotgas.dat")[0]  # it has an exit duct: TLH=1
    # P4, PS and PSS of the restored listing, with five digits each. Its PD is 17.099.
    assert row["pressure_ratio_tt"] == pytest.approx(49.022 / 16.997, rel=1e-4)
    assert row["pressure_ratio_ts"] == pytest.approx(49.022 / 13.422, rel=1e-4)


def test_the_ratios_are_the_cycles_where_the_listings_turbine_misses_the_ambient_pressure():
    row = csv_rows("tipfan", CASES / "tipfan/hotgas.dat")[1]  # ITURB=4, no exit duct, FMS=0.5
    listing = (CASES / "tipfan/hotgas.out").read_text()
    p4, pd, pss = (
        float(re.findall(rf"\b{name} *= *(\S+)", listing)[-1]) for name in ("P4", "PD", "PSS")
    )
    # With no duct the turbine's exit is the duct's: PD, and the ambient pressure (B33 to B35).
    assert row["pressure_ratio_tt"] == pytest.approx(p4 / pd, rel=1e-4)
    assert row["pressure_ratio_ts"] == pytest.approx(p4 / 13.66, rel=1e-4)
    assert row["pressure_ratio_ts"] / (p4 / pss) == pytest.approx(1.085, abs=0.005)  # the manual's


@pytest.mark.parametrize("name", ["statorless", "twostage", "diffusing"])
def test_at_sea_level_the_printed_pressures_give_the_ratios_within_1_percent(name):
    for result in tipfan.solve_all(tipfan.read_deck(CASES / f"tipfan/{name}.dat")):
        for point in result.scans[0].points:
            printed, overall = design_symbols(point.design), point.design.performance
            ratios = printed["P4"] / printed["PS"], printed["P4"] / printed["PSS"]
            assert (overall.pressure_ratio_tt, overall.pressure_ratio_ts) == pytest.approx(
                ratios, rel=0.01
            )
