"""What the text of TN D-6161 says of its sample. Where it gives no figure, the bound is ours."""

import pytest

from tests.tipfan.sample import designs, solved

pytestmark = pytest.mark.parametrize("corrected", [False, True])

MACHS = 0.4, 0.5, 0.6, 0.7, 0.8
RANGES = {"impulse": (0.8, 0.85, 0.9), "statorless": MACHS, "two_stage": MACHS, "diffusing": MACHS}


def figures(arrangement, name, corrected):
    found = designs(arrangement, *RANGES[arrangement], corrected=corrected)
    return [getattr(design.performance, name) for design in found]


@pytest.mark.parametrize("arrangement", RANGES)
def test_three_passes_give_the_thrust_within_half_a_percent(arrangement, corrected):
    for thrust in figures(arrangement, "thrust", corrected):
        assert thrust == pytest.approx(10_000, rel=0.005)


def test_two_stages_need_the_least_flow(corrected):
    least = {name: min(figures(name, "mass_flow", corrected)) for name in RANGES}
    assert min(least, key=least.get) == "two_stage"


@pytest.mark.parametrize("arrangement", RANGES)
def test_flow_does_not_vary_greatly_with_exit_mach_number(arrangement, corrected):
    flows = figures(arrangement, "mass_flow", corrected)
    assert max(flows) / min(flows) < 1.15


def test_the_impulse_stator_reaches_75_degrees_only_at_mach_0_80(corrected):
    result = solved("impulse", 0.76, 0.78, 0.82, 0.86, print_all=0, corrected=corrected)
    (scan,) = result.scans
    assert (scan.selection, round(scan.chosen.exit_mach, 2)) == ("angle_limit", 0.80)


def test_a_factor_of_0_9_splits_the_work_55_to_45(corrected):
    (design,) = designs("two_stage", 0.4, corrected=corrected)
    share = design.turbine.stages[0].specific_work / design.turbine.specific_work
    assert round(100 * share) == 55


def test_exit_velocities_fall_on_one_line_but_for_the_statorless(corrected):
    at = {name: designs(name, 0.8, corrected=corrected)[0] for name in RANGES}
    swirling = at.pop("statorless").turbine.stages[0].exit.velocity
    axial = [design.performance.louver_velocity for design in at.values()]
    assert max(axial) / min(axial) < 1.02
    assert swirling > 1.2 * max(axial)
