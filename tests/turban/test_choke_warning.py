"""The warning for an exit annulus that cannot pass its flow."""

from dataclasses import replace

import pytest

from tests.support import CASES
from turbotools import turban

SAMPLE = turban.read_deck(CASES / "turban/table1.dat")[0]


@pytest.mark.parametrize(("angle", "low", "high"), [(53.5, 0.95, 1), (52.5, 1, 1.05)])
def test_the_warning_starts_at_an_axial_mach_number_of_1(angle, low, high):
    """Physics: an annulus chokes when the axial velocity is that of sound."""
    result = turban.solve(replace(SAMPLE, stator_angle_deg=angle, max_stages=1))
    mach = result.sizings[0].design.exit_axial_mach
    assert low < mach < high
    warned = any(notice.kind == "warning" and "choke" in notice.text for notice in result.notices)
    assert warned == (mach > 1)
