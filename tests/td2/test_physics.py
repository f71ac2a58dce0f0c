"""The options that no printout covers, held to closed forms and to conservation."""

import math
from dataclasses import replace
from itertools import pairwise

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.td2.large_deck import deck
from tests.td2.random_cases import plausible_case
from tests.td2.sample import PLAIN, column, field_of, solved, tight_case_of, with_spool, with_stages
from turbotools import td2
from turbotools.td2.model import equilibrium
from turbotools.td2.model.radial import mass_average
from turbotools.td2.result import stations_of

G, J, R, CP = 32.174, 778.16, 53.35, 0.24
GAMMA = CP / (CP - R / J)
T0, P0, HUB, CASING = 1000.0, 50.0, 8.0, 12.0
VELOCITIES = ("meridional_velocity", "whirl_velocity")


def free_vortex(speed, rotor_exit="gradient"):
    """Return a lossless stage with axial exit flow. Whirl and blade speed are `speed` at 10 in."""
    flow, work = 12 * speed / 100, speed**2 / (G * J)
    row = td2.Row(meridional_gradients=(0.0,), losses=(0.0,))
    stage = td2.Stage(
        power_fraction=1, stator=row, rotor=row, stator_exit="gradient", rotor_exit=rotor_exit
    )
    spool = td2.Spool(
        rpm=speed * 36 / math.pi,
        power=flow * work * J / 550,
        stages=(stage,),
        hub_radii=(HUB,) * 5,
        casing_radii=(CASING,) * 5,
        axial_positions=(0, 1, 2, 3, 4),
        specific_heats=(CP,) * 3,
    )
    case = td2.Case(
        gas_constant=R,
        mass_flow=flow,
        inlet_total_temperatures=(T0,),
        inlet_total_pressures=(P0,),
        streamline_count=17,
        spools=(spool,),
        loss_model="given",
        tight_convergence=True,
    )
    exact = closed_form(flow, 10 * speed, T0, P0)
    return with_stages(case, lambda _, s: replace(s, mean_whirl=10 * speed / exact["mean_radius"]))


def closed_form(flow, circulation, total_temperature, total_pressure):
    """Return the axial velocity and the mean radius of a free vortex, r Vu = circulation."""

    def inside(axial, steps=400):
        width, flows = (CASING - HUB) / steps, [0.0]
        for step in range(steps):
            r = HUB + (step + 0.5) * width
            t = total_temperature - (axial**2 + (circulation / r) ** 2) / (2 * G * J * CP)
            p = total_pressure * (t / total_temperature) ** (GAMMA / (GAMMA - 1))
            flows.append(flows[-1] + 2 * math.pi * r * axial * p / (R * t) * width)
        return flows

    axial = 1.0
    for _ in range(40):
        axial *= flow / inside(axial)[-1]
    flows = inside(axial)
    step = max(index for index, value in enumerate(flows) if value < flow / 2)
    across = step + (flow / 2 - flows[step]) / (flows[step + 1] - flows[step])
    return {"axial": axial, "mean_radius": HUB + (CASING - HUB) * across / 400}


def free_vortex_errors(speed, rotor_exit):
    """Return the largest relative errors behind the stator and behind the rotor."""
    case = free_vortex(speed, rotor_exit)
    stator, rotor = (row.exit for row in solved(case).rows)
    t2 = T0 - speed**2 / (G * J * CP)
    p2 = P0 * (t2 / T0) ** (GAMMA / (GAMMA - 1))
    errors = []
    for station, circulation, t, p in ((stator, 10 * speed, T0, P0), (rotor, 0, t2, p2)):
        axial = closed_form(case.mass_flow, circulation, t, p)["axial"]
        found = [
            error
            for line in station.streamlines
            for error in (
                line.axial_velocity / axial - 1,
                (line.whirl_velocity - circulation / line.radius) / speed,
                line.total_temperature / t - 1,
                line.total_pressure / p - 1,
            )
        ]
        errors.append(max(map(abs, found)))
    return errors


@pytest.mark.parametrize("rotor_exit", ["gradient", "uniform_work"])
@pytest.mark.filterwarnings("ignore::turbotools.DeckWarning")
def test_a_lossless_free_vortex_stage_has_its_closed_form(rotor_exit):
    """The rotor equations assume that streamlines keep their spacing, as they do at low speed."""
    # Uniform work rests on the three-point gradient of 1/r, which is good to (width / r)^2.
    tolerance = ((CASING - HUB) / 16 / HUB) ** 2 if rotor_exit == "uniform_work" else 2e-4
    assert max(free_vortex_errors(10, rotor_exit)) < tolerance
    assert free_vortex_errors(800, rotor_exit)[0] < 2e-4


@pytest.mark.parametrize("rotor_exit", ["gradient", "uniform_work"])
def test_the_inherited_assumption_is_the_only_error_of_a_fast_rotor(rotor_exit, monkeypatch):
    """With the true gradient of the inlet blade speed, the closed form holds at speed too."""
    assert 2e-3 < free_vortex_errors(800, rotor_exit)[1] < 0.01
    original = equilibrium.RotorEquations.gradients

    def true_gradients(equations, at, state, side):
        # In a free vortex U1' / U1 = -Vu1' / Vu1. Its excess over omega goes into Vu1' and Pr'.
        excess = -at.blade_speed * at.d_whirl / at.whirl - equations.omega
        head = G * J * CP * at.relative_temperature
        e = ((equations.omega * at.radius) ** 2 - at.blade_speed**2) / (2 * head)
        d_e = -at.blade_speed * excess / head
        mended = at._replace(
            d_whirl=at.d_whirl + excess * at.whirl / at.blade_speed,
            d_relative_pressure=at.d_relative_pressure
            + at.relative_pressure * GAMMA / (GAMMA - 1) * d_e / (1 + e),
        )
        return original(equations, mended, state, side)

    monkeypatch.setattr(equilibrium.RotorEquations, "gradients", true_gradients)
    assert free_vortex_errors(800, rotor_exit)[1] < 2e-3


def test_a_stator_of_constant_angle_has_its_closed_form():
    """With uniform totals and straight walls, V is proportional to r^(-sin^2 alpha)."""
    row = td2.Row(angles_deg=(60.0,), losses=(0.0,))
    case = with_stages(
        free_vortex(600), lambda _, s: replace(s, stator=row, stator_exit="subsonic_angle")
    )
    products = [line.velocity * line.radius**0.75 for line in solved(case).rows[0].exit.streamlines]
    assert products == pytest.approx([products[8]] * 17, rel=1e-7)


def test_radial_equilibrium_holds_between_the_printed_streamlines():
    for station in stations_of(solved(PLAIN, streamline_count=17)):
        rises = [
            line.static_pressure
            / (G * 53.37 * line.static_temperature)
            * (
                line.whirl_velocity**2 / line.radius
                - line.meridional_velocity * line.axial_velocity * line.curvature
            )
            for line in station.streamlines
        ]
        radii, pressures = column(station, "radius"), column(station, "static_pressure")
        for i in range(16):
            slope = (pressures[i + 1] - pressures[i]) / (radii[i + 1] - radii[i])
            assert slope == pytest.approx(
                (rises[i] + rises[i + 1]) / 2, abs=2e-3 * max(map(abs, rises))
            )


@pytest.mark.slow
def test_the_solution_converges_from_3_to_17_streamlines():
    """The trapezoid rule is of second order: halving the tubes at least quarters the change."""
    spools = {count: solved(PLAIN, streamline_count=count) for count in range(3, 18, 2)}
    for figure in (
        lambda spool: spool.performance.pressure_ratio_ts,
        lambda spool: spool.rows[0].exit.streamlines[0].velocity,
        lambda spool: spool.rows[3].exit.mean_velocity,
    ):
        errors = [abs(figure(spool) / figure(spools[17]) - 1) for spool in spools.values()]
        assert errors == sorted(errors, reverse=True)
        steps = [figure(spools[a]) - figure(spools[b]) for a, b in pairwise((3, 5, 9, 17))]
        assert min(a / b for a, b in pairwise(steps)) > 3


def test_two_spools_at_one_speed_are_one_spool():
    (two,), (one,) = (
        td2.solve(replace(*td2.parse_deck(deck(*size, 5)), tight_convergence=True)).analyses
        for size in ((2, 2), (1, 4))
    )
    for field in (*VELOCITIES, "radius", "total_pressure", "total_temperature"):
        assert field_of(field, *two.spools) == pytest.approx(field_of(field, *one.spools), rel=1e-9)
    assert two.performance == pytest.approx(one.performance, rel=1e-9)


def test_coolant_of_a_later_spool_is_a_fraction_of_the_turbines_inlet_flow():
    (spool,) = PLAIN.spools
    halves = tuple(
        replace(
            spool,
            power=spool.power * stage.power_fraction,
            stages=(replace(stage, power_fraction=1),),
            **{
                name: getattr(spool, name)[2 * index : 2 * index + 5]
                for name in ("hub_radii", "casing_radii", "axial_positions")
            },
        )
        for index, stage in enumerate(spool.stages)
    )
    (two,) = td2.solve(replace(PLAIN, spools=halves)).analyses
    assert two.performance == pytest.approx(solved(PLAIN).performance, rel=1e-7)


def test_a_gradient_fed_with_an_angles_solution_returns_it():
    first = solved(PLAIN, streamline_count=17)

    def by_gradient(index, stage):
        lines = first.rows[2 * index].exit.streamlines
        stator = replace(
            stage.stator,
            radii=tuple((a.radius + b.radius) / 2 for a, b in pairwise(lines)),
            meridional_gradients=tuple(
                12 * (b.meridional_velocity - a.meridional_velocity) / (b.radius - a.radius)
                for a, b in pairwise(lines)
            ),
            losses=(1.0,) * 16,
        )
        whirl = lines[8].whirl_velocity
        return replace(stage, stator=stator, stator_exit="gradient", mean_whirl=whirl)

    second = solved(with_stages(PLAIN, by_gradient), streamline_count=17)
    for field in VELOCITIES:
        assert field_of(field, second) == pytest.approx(field_of(field, first), abs=0.05)  # ft/s


def test_given_slopes_fed_with_the_computed_ones_return_the_same():
    first = solved(PLAIN, streamline_count=5)
    slopes = tuple(
        td2.Slopes(
            slope_radii=tuple(column(station, "radius")),
            slopes_deg=tuple(column(station, "slope_deg")),
            curvatures=tuple(column(station, "curvature")),
        )
        for station in stations_of(first)
    )
    walls = {name: getattr(first.spool, name)[1:-1] for name in ("hub_radii", "casing_radii")}
    case = with_spool(PLAIN, slopes=slopes, axial_positions=(), **walls)
    second = solved(case, streamline_count=5, given_slopes=True)
    for field in VELOCITIES:
        assert field_of(field, second) == pytest.approx(field_of(field, first), abs=1e-4)


def test_given_losses_and_heats_fed_with_the_computed_ones_return_the_same():
    uncooled = replace(PLAIN, cooling="none", streamline_count=5)
    first = solved(uncooled)

    def with_losses(index, stage):
        rows = {}
        for name, flow in zip(("stator", "rotor"), first.rows[2 * index :], strict=False):
            rows[name] = td2.Row(
                radii=tuple(column(flow.exit, "radius")),
                angles_deg=tuple(column(flow.exit, "angle_deg")),
                meridional_gradients=(0.0,) * 5,
                losses=tuple(column(flow.exit, "loss_coefficient")),
            )
        return replace(stage, **rows)

    heats = tuple(station.specific_heat for station in stations_of(first))
    case = with_spool(with_stages(uncooled, with_losses), specific_heats=heats)
    assert solved(case, loss_model="given").performance == pytest.approx(
        first.performance, rel=1e-5
    )
    assert solved(uncooled, loss_model="correlation").performance == first.performance


def test_the_two_roots_of_a_thin_annulus_are_those_of_a_nozzle():
    """Both satisfy w sqrt(R T / g) / (A P cos alpha) = f(M), one on each side of Mach 1."""
    stator = td2.Row(angles_deg=(70.0,), losses=(0.0,))
    thin = with_spool(free_vortex(800), hub_radii=(99.9,) * 5, casing_radii=(100.1,) * 5, rpm=1200)
    thin = replace(with_spool(thin, power=1000), mass_flow=32.0, streamline_count=3)
    wanted = 32 * math.sqrt(R * T0 / G) / (40 * math.pi * P0 * math.cos(math.radians(70)))
    machs = []
    for root in ("subsonic_angle", "supersonic_angle"):
        case = with_stages(thin, lambda _, s, r=root: replace(s, stator=stator, stator_exit=r))
        m = td2.solve(case).analyses[0].spools[0].rows[0].exit.streamlines[1].mach
        power = -(GAMMA + 1) / (2 * (GAMMA - 1))
        assert math.sqrt(GAMMA) * m * (1 + (GAMMA - 1) / 2 * m * m) ** power == pytest.approx(
            wanted, 1e-5
        )
        machs.append(m)
    assert machs[0] < 0.9 < 1.1 < machs[1]


def test_uniform_work_is_uniform():
    spool = solved(with_stages(PLAIN, lambda _, s: replace(s, rotor_exit="uniform_work")))
    for stage in spool.stages:
        works = [line.specific_work for line in stage.streamlines]
        assert works == pytest.approx([stage.performance.specific_work] * 3, rel=1e-9)


def test_the_inlet_has_its_profiles():
    inlet = solved(tight_case_of("two-spools"), streamline_count=17, mixing=False).inlet
    for line in inlet.streamlines:
        x = (line.radius - 10.6) / 0.6
        assert line.total_temperature == pytest.approx(2250 + 25 * x - 125 * x * x, abs=1e-3)
        assert line.total_pressure == pytest.approx(150 - 0.2 * x * x, abs=1e-6)
        assert line.angle_deg == pytest.approx(5 * x, abs=1e-3)


def test_mixing_flattens_a_profile_and_keeps_its_mass_average():
    spool = solved(tight_case_of("two-spools"))
    for before, row, share in zip(stations_of(spool), spool.rows, (0.2, 0.5), strict=False):
        for field in ("total_temperature", "total_pressure"):
            old, new = column(before, field), [getattr(line, field) for line in row.mixed]
            assert mass_average(new) == pytest.approx(mass_average(old), rel=1e-12)
            assert max(new) - min(new) == pytest.approx((1 - share) * (max(old) - min(old)))


def test_guide_vanes_remove_the_swirl_and_their_rotor_does_nothing():
    (analysis,) = td2.solve(tight_case_of("two-spools")).analyses
    last = analysis.spools[1]
    before, vanes, after = (row.exit for row in last.rows[3:])
    assert min(map(abs, column(before, "angle_deg"))) > 1
    assert column(after, "angle_deg") == pytest.approx([0] * 5, abs=0.05)
    assert column(after, "total_pressure") == pytest.approx(
        column(vanes, "total_pressure"), rel=3e-4
    )
    assert last.stages[2].performance[:2] == (0, 0)
    assert {line.rotor_isentropic_efficiency for line in last.stages[2].streamlines} == {0}
    assert analysis.performance.power == pytest.approx(5500 + 4800)


def test_each_cooling_option_is_the_next_with_its_assumption_given():
    """ICOOL=2 takes the inlet's pressure for the coolant's, and ICOOL=1 its temperature too."""

    def first_stage(cooling, **coolant):
        def change(_, stage):
            rows = {name: replace(getattr(stage, name), **coolant) for name in ("stator", "rotor")}
            return replace(stage, **rows)

        case = replace(with_stages(PLAIN, change), cooling=cooling, mass_flow=22)
        return td2.solve(case).analyses[0].spools[0].stages[0].performance

    assert first_stage("temperature") == first_stage("pressure", coolant_pressure=50)
    assert first_stage("flow") == pytest.approx(
        first_stage("temperature", coolant_temperature=1291), 1e-4
    )


def test_computed_coolant_is_the_same_coolant_given():
    case = tight_case_of("computed-coolant")
    first, second = (analysis.spools[0] for analysis in td2.solve(case).analyses)
    # By hand: Tg = 3050, phi = 700/1800, phi' = 0.52991, (4/3) 0.022 (phi'/(1 - phi'))^1.25.
    assert first.rows[0].coolant_flow / 45 == pytest.approx(0.034072, abs=1e-6)
    flows = [row.coolant_flow / 45 for row in first.rows]
    assert first.rows[1].exit.fuel_air_ratio == pytest.approx(0.022 / (1 + 1.022 * sum(flows)))

    def given(_, stage):
        stator, rotor = (
            replace(row, coolant_fraction=flow)
            for row, flow in zip((stage.stator, stage.rotor), flows, strict=True)
        )
        return replace(stage, stator=stator, rotor=rotor)

    same = solved(with_stages(case, given), cooling="pressure", later_sets=())
    assert same.performance == pytest.approx(first.performance)
    # Eq. 10: one K serves both rows.
    stator, rotor = (row.losses[0] - 1 for row in second.spool.rows)
    assert rotor / stator == pytest.approx(2 * flows[1] / (1 + flows[0]) / flows[0])


@pytest.mark.parametrize(
    ("name", "share"), [("two-stage-cooled", 0.71), ("computed-coolant", 0.70)]
)
def test_share_of_the_loss_of_equation_9_that_the_fitted_rule_gives(name, share):
    """Our own output. Table IV's first stage has 0.71 too, against our set 1."""
    first, second = (analysis.spools[0] for analysis in td2.solve(tight_case_of(name)).analyses)
    rows = zip(first.rows[:2], first.spool.rows[:2], strict=True)
    wanted = (
        sum(flow.coolant_flow * row.specific_loss for flow, row in rows) / first.inlet.mass_flow
    )
    before, after = (spool.stages[0].performance.efficiency_tt for spool in (first, second))
    assert (1 - after / before) / wanted == pytest.approx(share, abs=0.005)


@pytest.mark.slow
def test_the_largest_turbine_solves():
    result = td2.solve(*td2.parse_deck(deck(3, 8, 17)))
    assert result.notices == ()
    assert result.analyses[0].performance.power == pytest.approx(24 * 765)


@pytest.mark.slow
@pytest.mark.filterwarnings("ignore::turbotools.DeckWarning")
@settings(max_examples=40)
@given(st.randoms(use_true_random=True))
def test_a_random_turbine_conserves_mass_and_energy_or_names_its_failure(random):
    case = plausible_case(random)
    result = td2.solve(case)
    assert "*" * 6 not in td2.render(result)
    for analysis in result.analyses:
        (spool,) = analysis.spools
        if any(notice.kind != "warning" for notice in result.notices):
            continue
        flow, power = case.mass_flow, 0.0
        for index, (before, row) in enumerate(zip(stations_of(spool), spool.rows, strict=False)):
            flow += row.coolant_flow
            lines, tubes = row.exit.streamlines, case.streamline_count - 1
            fluxes = [
                2 * math.pi * s.radius * s.axial_velocity * s.static_pressure / s.static_temperature
                for s in lines
            ]
            for i in range(tubes):
                width = lines[i + 1].radius - lines[i].radius
                assert width * (fluxes[i] + fluxes[i + 1]) / (2 * R) == pytest.approx(
                    flow / tubes, 2e-3
                )
            assert lines[-1].mass_flow_function == pytest.approx(flow, rel=1e-6)
            entering = mass_average([line.total_temperature for line in row.mixed])
            drop = entering - mass_average(column(row.exit, "total_temperature"))
            cp = (before.specific_heat + row.exit.specific_heat) / 2
            if index % 2:
                power += flow * cp * drop * J / 550
                a, b = before.streamlines[tubes // 2], lines[tubes // 2]
                euler = a.blade_speed * a.whirl_velocity - b.blade_speed * b.whirl_velocity
                fall = row.mixed[tubes // 2].total_temperature - b.total_temperature
                assert euler == pytest.approx(G * J * cp * fall)
            else:
                assert abs(drop) < 3e-4 * entering  # the error of the radial integration
        assert power == pytest.approx(spool.spool.power, rel=1e-3)
        assert 0.5 < analysis.performance.efficiency_ts < analysis.performance.efficiency_tt < 1
