"""Each chart and correlation alone. The expected values are the charts' and the papers'."""

import math
from dataclasses import replace

import pytest

from tests.ainley.sample import CASE, NASA, points, solved, with_row
from turbotools.ainley.model import figures
from turbotools.ainley.model.losses import loss_of
from turbotools.ainley.model.prepare import turbine_of
from turbotools.ainley.model.stream import Stream


def cos(degrees):
    return math.cos(math.radians(degrees))


def tan(degrees):
    return math.tan(math.radians(degrees))


def characteristic(case, index=1):
    return solved(case, pressure_ratios_tt=(1.5,)).characteristics[index]


@pytest.mark.parametrize(
    ("function", "arguments", "expected", "noted"),
    [
        (figures.profile_loss, ("4a", -62.5, 0.725), (0.0268 + 0.0251 + 0.0309 + 0.0298) / 4, []),
        (figures.profile_loss, ("4a", -30, 0.7), 0.0240, ["figure 4a"]),
        (figures.profile_loss, ("4a", -75, 0.95), 0.0576, []),
        (figures.profile_loss, ("4a", -75, 1.0), 0.0608, ["figure 4a"]),  # beyond the ink
        (figures.profile_loss, ("4b", -60, 2.0), 0.1245 + 6 * 0.0045, ["figure 4b"]),
        (figures.straight_back_angle, (17.5,), -29.35 / 2, ["figure 5"]),
        (figures.straight_back_angle, (84,), -84.73, ["figure 5"]),
        (figures.stalling_incidence, (0, -60, 0.75), 29.1, []),
        (figures.stalling_incidence, (30, -63, 0.6), 20.2 + 4.57, []),  # -63 / 1.05 is -60
        (figures.stalling_incidence, (70, -60, 1.2), 2, ["figure 7a", "figure 7b"]),
        (figures.secondary_factor, (0.9,), 0.02791, ["figure 8"]),
        (figures.trailing_edge_factor, (0.02,), 1, []),
        (figures.trailing_edge_factor, (0.5,), 1.684 + 8 * 0.079, ["figure 9"]),
        (figures.hub_mach_ratio, (0.3, True), 2.18, ["Kacker and Okapuu's figure 6"]),
        (figures.hub_mach_ratio, (0.6, False), 1.19, []),
        (figures.trailing_edge_energy_loss, (0.2, 0.5), (0.047 + 0.025) / 2, []),
        (figures.trailing_edge_energy_loss, (0.5, 9), 0, ["Kacker and Okapuu's figure 14"]),
    ],
)
def test_charts_within_and_beyond_their_curves(function, arguments, expected, noted):
    outside = {}
    assert function(*arguments, outside) == pytest.approx(expected)
    assert list(outside) == noted


def test_figure_6_doubles_at_stall_and_ends_at_20():
    assert [figures.incidence_factor(x) for x in (0, 1, -99, 99)] == pytest.approx([1, 2, 20, 20])


def test_a_shroud_leaks_less_and_keeps_the_whole_throat():
    row = characteristic(with_row(1, seals=1))
    tight, gap = row.angles.zero_clearance_deg, 0.03 / 1.75
    share = 0.70 * gap * cos(36) / cos(tight)
    assert tan(row.angles.low_mach_deg) == pytest.approx((1 - share) * tan(tight) + share * tan(36))
    throat = 0.447 / 0.7113 * row.angles.annulus_area + math.pi * 13 * 0.03
    assert row.angles.throat_area == pytest.approx(throat)
    assert row.factors.clearance_factor == pytest.approx(0.25 * gap)


def test_flare_enters_the_throat_by_equation_3_and_the_blade_speed_by_figure_2():
    case = with_row(1, tip_diameters=(13, 14), clearance=0)
    inlet, outlet = (math.pi / 4 * (tip**2 - 9.5**2) for tip in (13, 14))
    throat = 0.447 / 0.7113 * (5 * outlet + inlet) / 6
    assert cos(characteristic(case).angles.sonic_deg) == pytest.approx(throat / outlet)
    reference = (4 * 9.5 + 3 * 13 + 14) / 8 / 12
    assert points(case)[0].stages[0].blade_speed == pytest.approx(math.pi * reference * 14427 / 60)


def test_a_measured_throat_sets_the_sonic_angle_only():
    drawn, measured = (characteristic(with_row(0, measured_throat_area=a), 0) for a in (None, 26))
    assert cos(measured.angles.sonic_deg) == pytest.approx(26 / drawn.angles.annulus_area)
    assert (measured.angles.low_mach_deg, measured.losses) == (drawn.angles[2], drawn.losses)


def test_thickness_counts_only_from_15_to_25_percent():
    thin, least, most, thick = (
        characteristic(with_row(1, max_thickness=0.95 * share)).factors.profile_loss
        for share in (0.05, 0.15, 0.25, 0.4)
    )
    assert (thin, thick) == pytest.approx((least, most))
    assert least < most


def test_equation_20_scales_the_lost_work_and_nothing_else():
    (plain,), (scaled,) = (
        points(replace(CASE, reynolds_correction=on), mass_flows=(11,)) for on in (False, True)
    )
    assert scaled.stages == plain.stages
    reynolds = []
    for flow, chord in zip(plain.stages[0][:2], (1.33, 0.95), strict=True):
        kelvin = flow.static_temperature
        density = flow.static_pressure * 6894.757 / (3073 * 0.3048**2 * kelvin)
        viscosity = 1.458e-6 * kelvin**1.5 / (kelvin + 110.4)
        reynolds.append(density * flow.velocity * 0.3048 * chord * 0.0254 / viscosity)
    lost = (1 - plain.performance.efficiency_tt) * (sum(reynolds) / 4e5) ** -0.2
    assert 1 - scaled.performance.efficiency_tt == pytest.approx(lost)


def loading(row, incidence, blade_deg):
    """Return Z of equation 6."""
    stall, outlet = row.factors.stalling_incidence_deg, row.angles.zero_clearance_deg
    inlet = blade_deg + min(max(incidence, -1.5 * stall), stall)
    mean = math.degrees(math.atan((tan(inlet) + tan(outlet)) / 2))
    return (2 * (tan(inlet) - tan(outlet)) * cos(mean)) ** 2 * cos(outlet) ** 2 / cos(mean) ** 3


def rotor_at(case, ratio):
    result = solved(case, pressure_ratios_ts=(ratio,))
    return result.characteristics[1], result.speed_lines[0].points[0].stages[0]


HEIGHT, CHORD, HUB_TIP = 3.654, 2.606, (16.957 + 16.375) / (23.683 + 24.265)  # the NASA rotor


@pytest.mark.parametrize(("ratio", "seals", "corrected"), [(1.8, 0, False), (4.5, 3, True)])
def test_dunham_and_came(ratio, seals, corrected):
    case = replace(NASA, loss_model="dunham_came", reynolds_correction=corrected)
    row, stage = rotor_at(with_row(1, case, seals=seals), ratio)
    flow, factors = stage.rotor, row.factors
    z = loading(row, flow.incidence_deg, 29.6) * CHORD / HEIGHT
    stalled = figures.incidence_factor(flow.incidence_deg / factors.stalling_incidence_deg)
    profile = factors.profile_loss * stalled * (1 + 60 * max(flow.mach - 1, 0) ** 2)
    secondary = 0.0334 * cos(row.angles.zero_clearance_deg) / cos(29.6) * z
    tip = (0.37 * (0.03 / 3**0.42 / CHORD) ** 0.78 if seals else 0.47 * (0.03 / CHORD) ** 0.78) * z
    reynolds = (flow.reynolds_number / 2e5) ** -0.2 if corrected else 1
    total = ((profile + secondary) * reynolds + tip) * factors.trailing_edge_factor
    assert (flow.mach > 1) == (ratio > 4)
    assert flow.loss_coefficient == pytest.approx(total)


@pytest.mark.parametrize(("ratio", "pressure"), [(1.8, 2), (2.3, 13.8), (4.5, 200)])
def test_kacker_and_okapuu(ratio, pressure):
    case = replace(NASA, loss_model="kacker_okapuu", inlet_total_pressure=pressure)
    row, stage = rotor_at(case, ratio)
    flow, stator, outlet = stage.rotor, stage.stator, row.angles.zero_clearance_deg
    inlet_velocity = stator.axial_velocity / cos(flow.inlet_angle_deg)
    m1, m2 = stator.mach * inlet_velocity / stator.velocity, min(flow.mach, 1)
    q1 = flow.inlet_total_pressure - stator.static_pressure
    q2 = flow.outlet_total_pressure - flow.static_pressure
    kp = 1 - (m1 / m2) ** 2 * 1.25 * (m2 - 0.2)
    hub_mach = m1 * figures.hub_mach_ratio(HUB_TIP, True, {})
    shock = 0.75 * max(hub_mach - 0.4, 0) ** 1.75 * HUB_TIP * q1 / q2
    stalled = figures.incidence_factor(flow.incidence_deg / row.factors.stalling_incidence_deg)
    profile = 0.914 * (2 / 3 * row.factors.profile_loss * stalled * kp + shock)
    profile *= 1 + 60 * max(flow.mach - 1, 0) ** 2
    re = flow.reynolds_number
    profile *= {2: (re / 2e5) ** -0.4, 13.8: 1, 200: (re / 1e6) ** -0.2}[pressure]
    secondary = 1.2 * 0.0334 * CHORD / HEIGHT * cos(outlet) / cos(29.6)
    secondary *= loading(row, flow.incidence_deg, 29.6) * (1 - (2.233 / HEIGHT) ** 2 * (1 - kp))
    secondary *= 1 - 0.25 * math.sqrt(2 - HEIGHT / CHORD)
    delta = figures.trailing_edge_energy_loss(0.05 / 0.7352, (29.6 / outlet) ** 2, {})
    edge = ((1 - 0.2 * m2**2 * (1 / (1 - delta) - 1)) ** -3.5 - 1) / (1 - (1 + 0.2 * m2**2) ** -3.5)
    angle = turbine_of(case).rows[1].outlet_angle(flow.mach)
    swirl = stator.axial_velocity * tan(flow.inlet_angle_deg) - flow.velocity * math.sin(angle)
    debit = 0.93 * 0.03 / (HEIGHT * cos(outlet)) * 2 / (1 + HUB_TIP) * stage.blade_speed * swirl
    tip = debit / (287.05 * flow.static_temperature * q2 / flow.outlet_total_pressure)
    assert flow.loss_coefficient == pytest.approx(profile + secondary + edge + tip)


@pytest.mark.parametrize("model", ["ainley_mathieson", "dunham_came", "kacker_okapuu", "benner"])
def test_the_table_against_incidence_is_the_loss_that_the_march_uses(model):
    """At Mach 0.01, in a gas whose viscosity puts the row on Kacker and Okapuu's plateau."""
    case = replace(NASA, loss_model=model, reynolds_correction=False, viscosity=1e-7)
    case = with_row(1, case, seals=2)
    turbine = turbine_of(case)
    for column in characteristic(case).losses:
        inlet = Stream(7e4, 290, math.radians(column.inlet_angle_deg), 0.005)
        loss = loss_of(turbine, turbine.rows[1], inlet, -100).at(0.01)
        assert loss == pytest.approx(column.loss_coefficient, rel=1e-5)
