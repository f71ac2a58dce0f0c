"""The best inlet angle of swept rotor blades, against TP-2199's B71 to B75 worked out here."""

import math
from dataclasses import replace

import pytest

from tests.support import CASES
from turbotools import rtod

(EXAMPLE,) = rtod.read_deck(CASES / "rtod/example1.dat")
RADIUS_RATIO = (0.572 + 1.646) / 2 / 2.295  # B72, from R4HUB, R4TIP and R3
BLADES = 7  # so few that the radius ratio is above the limit of B73


@pytest.mark.parametrize("sweep_deg", [-20, 15, 30])
def test_the_optimum_angle_follows_the_reports_equations(sweep_deg):
    case = replace(
        EXAMPLE,
        full_blades=BLADES,
        splitters=False,
        sweep_angle_deg=sweep_deg,
        first_critical_ratio=0.6,
        last_critical_ratio=0.6,
    )
    inlet = rtod.solve(case).points[0].solution.rotor_inlet
    flow, sweep = inlet.station_3, math.radians(sweep_deg)

    limit = 1 / math.exp(8.16 * math.cos(sweep) / BLADES)  # B73
    assert limit < RADIUS_RATIO
    slip = 1 - math.sqrt(math.cos(sweep)) / BLADES**0.7
    correction = 1 - ((RADIUS_RATIO - limit) / (1 - limit)) ** 3
    divisor = 1 - math.tan(sweep) / math.tan(math.radians(flow.angle_deg))
    swirl = inlet.blade_speed * slip * correction / divisor  # B71
    radial = flow.through_critical_ratio * flow.critical_velocity
    expected = math.degrees(math.atan((swirl - inlet.blade_speed) / radial))  # B74, B75
    assert inlet.optimum_angle_deg == pytest.approx(expected, abs=1e-6)
