"""The turbine's pressure ratios, which the listing does not print."""

import pytest

from tests.csv_columns import csv_rows
from tests.support import CASES


def test_both_ratios_end_at_the_turbines_exit_and_not_at_its_ducts():
    row = csv_rows("tipfan", CASES / "tipfan/hotgas.dat")[0]  # it has an exit duct: TLH=1
    # P4, PS and PSS of the restored listing, with five digits each. Its PD is 17.099.
    assert row["pressure_ratio_tt"] == pytest.approx(49.022 / 16.997, rel=1e-4)
    assert row["pressure_ratio_ts"] == pytest.approx(49.022 / 13.422, rel=1e-4)
