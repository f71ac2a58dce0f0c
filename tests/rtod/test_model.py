"""What the report's sample leaves out, held to physics."""

import math
from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.rtod.random_cases import plausible_case
from tests.rtod.sample import CASE, solution_at, solutions
from turbotools import rtod
from turbotools.rtod.inputs import DATT
from turbotools.rtod.model.constants import CONSTANTS
from turbotools.rtod.model.flow import flux_peak
from turbotools.rtod.model.operating_point import operating_point
from turbotools.rtod.model.rotor_inlet import friction_factor, optimum_swirl_ratio
from turbotools.rtod.model.solve import requested_ratios
from turbotools.solver.gas import perfect_gas
from turbotools.solver.roots import find_maximum
from turbotools.solver.triangles import Velocity
from turbotools.solver.units import quantities

# Random decks have odd values and unused inputs. Other tests hold the warnings about those.
pytestmark = pytest.mark.filterwarnings("ignore::turbotools.DeckWarning")

# From the definitions of the inch, the pound and standard gravity, and J = 778.2.
SI_PER_US = {
    "length": 2.54,
    "pressure": 0.6894757293,
    "temperature": 1 / 1.8,
    "gas_constant": 5.380320456,
    "viscosity": 1.488163944,
    "mass_flow": 0.45359237,
    "work": 778.2 * 2.98906692,
    "power": 745.6998716,
    "torque": 1.355817948,
}
TIGHT_STATOR = {"vane_angle_deg": 80.0, "last_critical_ratio": 1.5}


def in_si(case):
    scaled = {
        item.field: getattr(case, item.field) * SI_PER_US[item.quantity]
        for item in DATT.inputs
        if item.quantity in SI_PER_US and not item.shape
    }
    return replace(case, units="SI", **scaled)


def flux(case, station):
    """Return density times through-flow velocity, per unit of area in the deck's units."""
    density = station.static_pressure / (case.gas_constant * station.static_temperature)
    return density * station.through_critical_ratio * station.critical_velocity


def assert_balanced(case, solution):
    """Check mass and energy from the public numbers alone."""
    overall, stator, inlet = solution.performance, solution.stator, solution.rotor_inlet
    for station, radius, height in (
        (stator.station_0, case.stator_inlet_radius, case.stator_inlet_height),
        (stator.station_2, case.stator_exit_radius, case.stator_exit_height),
        (inlet.station_3, case.rotor_inlet_radius, case.rotor_inlet_width),
    ):
        passed = flux(case, station) * 2 * math.pi * radius * height
        assert passed == pytest.approx(overall.mass_flow, rel=1e-9)
    height = (case.exit_tip_radius - case.exit_hub_radius) / case.sector_count
    passed = sum(
        flux(case, s.station_5) * 2 * math.pi * s.radius * height for s in solution.sectors
    )
    assert passed == pytest.approx(overall.rotor_flow, rel=1e-9)
    assert passed == pytest.approx(overall.mass_flow, rel=1e-3 if overall.rotor_choked else 1.11e-4)

    cp = case.gamma / (case.gamma - 1) * case.gas_constant / CONSTANTS[case.units].J
    drop = cp * (case.inlet_total_temperature - solution.rotor_exit.total_temperature)
    assert overall.euler_work == pytest.approx(drop, rel=1e-8)
    losses = overall.disk_friction_loss + overall.clearance_loss
    assert overall.specific_work == pytest.approx(drop - losses, rel=1e-8)
    assert overall.euler_work < overall.ideal_work_tt < overall.ideal_work_ts


def test_si_and_us_decks_agree():
    si, us = solutions(in_si(CASE)), solutions()
    assert len(si) == len(us) == 16
    for ours, theirs in zip(si, us, strict=True):
        for name, quantity in quantities(rtod.Performance).items():
            expected = getattr(theirs.performance, name) * SI_PER_US.get(quantity, 1)
            # The two standard gas constants of B146 differ by 3.5e-5.
            assert getattr(ours.performance, name) == pytest.approx(expected, rel=1e-4), name


def test_mass_and_euler_work_balance_on_the_sample():
    for solution in solutions():
        assert_balanced(CASE, solution)


@pytest.mark.slow
@settings(max_examples=60, derandomize=True, deadline=None, database=None)
@given(st.randoms(use_true_random=True))
def test_random_turbines_conserve_mass_and_energy_or_name_their_failure(random):
    case = plausible_case(random)
    result = rtod.solve(case)
    assert result.points
    assert "*****" not in rtod.render(result)
    for point in result.points:
        if point.solution:
            assert_balanced(case, point.solution)
        else:
            assert point.status != "ok"
            assert any(point.reason in notice.text for notice in result.notices)
            assert "out of scale" not in point.reason


@pytest.mark.parametrize("ratio", [0.3, 0.6, 0.8])
def test_energy_loss_option_gives_the_same_point_as_the_pressure_ratio(ratio):
    first = solution_at(ratio)
    second = solution_at(ratio, stator_loss="energy", stator_energy_loss=first.stator.energy_loss)
    assert second.stator.pressure_ratio == pytest.approx(0.987, rel=1e-12)
    assert second.performance == pytest.approx(first.performance, rel=1e-9)


def test_energy_loss_as_figure_8_prints_it_gives_that_figure():
    overall = solution_at(0.6, stator_loss="energy", stator_energy_loss=0.05523).performance
    assert (overall.mass_flow, overall.efficiency_tt) == pytest.approx((0.6706, 0.8815), abs=1e-4)


@pytest.mark.parametrize(
    ("name", "values"),
    [("exit_clearance", (0, 0.0145, 0.04)), ("stator_clearance_fraction", (0, 0.02, 0.05))],
)
def test_more_clearance_costs_efficiency(name, values):
    cases = (replace(CASE, **{name: value}) for value in values)
    none, some, more = (operating_point(case, 1.6).performance.efficiency_tt for case in cases)
    assert none > some + 0.005 > more + 0.01


def test_clearance_flow_keeps_the_inlet_angular_momentum():
    case = replace(CASE, stator_clearance_fraction=0.04)
    solution = solution_at(0.6, case)
    stator, angle = solution.stator, math.radians(solution.stator.clearance_angle_deg)
    assert 2.345 * 0.6 * math.sin(angle) == pytest.approx(
        2.888 * stator.station_0.swirl_critical_ratio
    )
    share = 0.04 * math.cos(angle) / (0.96 * math.cos(math.radians(72)))
    assert stator.clearance_flow / stator.primary_flow == pytest.approx(share)
    momentum = stator.primary_flow * math.sin(math.radians(72))
    momentum += stator.clearance_flow * math.sin(angle)
    mixed = 0.6 * momentum / solution.performance.mass_flow
    assert stator.station_2.swirl_critical_ratio == pytest.approx(mixed)
    assert_balanced(case, solution)


def test_back_sweep_helps_at_high_work_factor_and_hurts_at_low():
    """The report's example 2."""
    radial, swept, more = (solution_at(0.75, sweep_angle_deg=a).performance for a in (0, 15, 30))
    assert radial.work_factor > 1.3
    assert radial.efficiency_tt < swept.efficiency_tt < more.efficiency_tt
    radial, more = (solution_at(0.4, sweep_angle_deg=a).performance for a in (0, 30))
    assert radial.efficiency_tt > more.efficiency_tt


def test_slip_factor():
    flow = Velocity(1, math.tan(math.radians(75)))
    # The report: 2.7 percent below Stanitz's 1 - 1.98 / N.
    assert optimum_swirl_ratio(CASE, flow) / (1 - 1.98 / 22) == pytest.approx(0.973, abs=5e-4)
    # B71 to B73 worked by calculator. With 11 blades the radius ratio 0.4832 exceeds 0.4762.
    assert optimum_swirl_ratio(replace(CASE, splitters=False), flow) == pytest.approx(
        0.81335, abs=1e-5
    )
    few = replace(CASE, splitters=False, full_blades=6)  # 0.7147 x (1 - 0.3048^3)
    assert optimum_swirl_ratio(few, flow) == pytest.approx(0.6945, abs=1e-4)
    swept = replace(CASE, sweep_angle_deg=30)  # 0.89308 / (1 - 0.15470)
    assert optimum_swirl_ratio(swept, flow) == pytest.approx(1.0565, abs=1e-4)


def test_friction_factor_is_laminar_then_turbulent_without_a_jump():
    assert friction_factor(1000) == 24 / 1000
    assert friction_factor(1e5) == pytest.approx(0.0045, rel=0.02)  # a smooth pipe
    for edge in (100, 3000, 3700):
        assert friction_factor(edge - 1e-6) == pytest.approx(friction_factor(edge), rel=2e-3)


@pytest.mark.parametrize(("a", "c"), [(1, 1), (1, 1.06), (0.9, 1.24), (0.3, 5)])
def test_flux_peak_is_where_a_search_finds_it(a, c):
    def rho_v(x):
        return x * (a - c * x * x / 6) ** 3.5 / (1 - x * x / 6)

    found, _ = find_maximum(rho_v, 0, 0.999 * math.sqrt(6 * a / c), 1e-9, "the peak")
    assert flux_peak(perfect_gas(1.4, 287), a, c) == pytest.approx(found, abs=1e-6)


def test_flow_is_constant_after_rotor_choke_up_to_axial_mach_1():
    choked = [each for each in solutions() if each.performance.rotor_choked]
    assert len(choked) == 5
    flows = [each.performance.rotor_flow for each in choked]
    assert flows == pytest.approx([flows[0]] * 5, rel=1e-12)
    assert len({each.performance.mass_flow for each in choked}) == 1
    assert max(sector.axial_mach for sector in choked[-1].sectors) == pytest.approx(1, abs=1e-4)


def test_pressure_steps_compound():
    points = solutions(pressure_step_percent=5)
    hub = [p.sectors[0].station_4.static_pressure for p in points if p.performance.rotor_choked]
    assert hub[:-1] == pytest.approx([hub[0] * 0.95**step for step in range(8)])


@pytest.mark.parametrize("stator_loss", ["pressure_ratio", "energy"])
def test_flow_is_constant_after_stator_choke_and_the_jet_turns(stator_loss):
    points = solutions(stator_loss=stator_loss, **TIGHT_STATOR)
    choked = [p for p in points if p.performance.stator_choked]
    assert len({p.stator.station_1.critical_ratio for p in choked}) > 4
    most = max(p.performance.mass_flow for p in points)
    assert [p.performance.mass_flow for p in choked] == pytest.approx(
        [most] * len(choked), rel=1e-12
    )
    angles = [p.stator.station_1.angle_deg for p in choked]
    assert angles == sorted(angles, reverse=True)
    assert angles[-1] < angles[0] <= 80 + 1e-9
    assert (choked[0].stator.peak_critical_ratio < 1) == (stator_loss == "energy")


def test_stator_limit_loading_ends_the_run_at_radial_mach_1():
    narrow = {"stator_exit_height": 0.02, "rotor_inlet_radius": 2.345, "vane_angle_deg": 30}
    case = replace(CASE, rpm=5000, last_critical_ratio=3, critical_ratio_step=0.4, **narrow)
    result = rtod.solve(case)
    last = result.points[-1]
    edge = last.solution.stator.station_1
    sound = math.sqrt(1.4 * 32.174 * 53.35 * edge.static_temperature)
    assert edge.through_critical_ratio * edge.critical_velocity / sound == pytest.approx(1)
    assert last.event == "stator_limit_loading"
    assert rtod.render(result).splitlines()[-1].startswith("STATOR LIMIT LOADING ACHIEVED")


def test_nearly_axial_blades_reach_limit_loading_when_the_turning_is_used_up():
    case = replace(CASE, hub_blade_angle_deg=-3, tip_blade_angle_deg=-3, vane_angle_deg=60)
    last = rtod.solve(case).points[-1]
    assert last.event == "rotor_limit_loading"
    assert last.solution.sectors[0].station_4_relative.angle_deg == pytest.approx(0, abs=1)


def test_first_point_beyond_choke_finds_the_same_choke():
    flow = solutions(first_critical_ratio=0.95)[0].performance.mass_flow
    assert flow == pytest.approx(0.7897, rel=1e-3)  # figure 6, within the search's tolerance


def test_sectors_given_one_by_one_equal_those_interpolated():
    middles = [(k + 0.5) / 11 for k in range(11)]
    given_point = solution_at(
        0.6,
        interpolate_angles=False,
        blade_angles_deg=tuple(-32.5 - 24.2 * m for m in middles),
        hub_blade_angle_deg=None,
        interpolate_thicknesses=False,
        blade_thicknesses=tuple(0.077 - 0.039 * m for m in middles),
        hub_blade_thickness=None,
    )
    assert given_point.performance == pytest.approx(solution_at(0.6).performance, rel=1e-9)


def test_each_sector_has_its_own_loss():
    lossy = solution_at(0.6, rotor_loss_coefficients=(0.24,) * 10 + (0.6,)).sectors
    clean = solution_at(0.6).sectors
    assert lossy[-1].flow_fraction < 0.92 * clean[-1].flow_fraction
    assert lossy[0].flow_fraction > clean[0].flow_fraction


def test_25_sectors_differ_little_from_11():
    fine = solution_at(0.6, sector_count=25, rotor_loss_coefficients=(0.24,) * 25)
    assert len(fine.sectors) == 25
    assert fine.performance.efficiency_tt == pytest.approx(0.8815, abs=3e-4)


def test_equivalent_figures_do_not_depend_on_the_inlet_state():
    """At four times the temperature and thrice the pressure, with the Reynolds number kept."""
    hot = solution_at(
        0.6,
        inlet_total_temperature=4 * 518.7,
        inlet_total_pressure=3 * 14.696,
        rpm=2 * 29550,
        viscosity=1.5 * 1.216e-5,
    ).performance
    cold = solution_at(0.6).performance
    assert hot.mass_flow == pytest.approx(1.5 * cold.mass_flow)
    for name in (name for name in rtod.Performance._fields if name.startswith("equivalent")):
        assert getattr(hot, name) == pytest.approx(getattr(cold, name), rel=1e-9)


def test_equivalent_flow_of_a_choked_stator_does_not_depend_on_the_gas():
    argon = {"gamma": 1.667, "gas_constant": 38.68}
    air, other = (
        next(p for p in solutions(**TIGHT_STATOR, **gas) if p.performance.stator_choked)
        for gas in ({}, argon)
    )
    assert other.performance.equivalent_flow == pytest.approx(
        air.performance.equivalent_flow, rel=1e-9
    )


def test_last_requested_ratio_is_included():
    assert requested_ratios(CASE)[-2:] == [1.15, 1.2]
    assert requested_ratios(replace(CASE, last_critical_ratio=0.39)) == [0.3, 0.35]
