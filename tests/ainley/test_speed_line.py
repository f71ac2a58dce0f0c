"""The march and the choking rules, held to conservation and to each other."""

import math
import random
from dataclasses import replace
from itertools import pairwise
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.ainley.random_cases import MODELS, plausible_case
from tests.ainley.sample import CASE, NASA, TWO_STAGES, points, solved, with_row
from turbotools import ainley
from turbotools.ainley.model import path, whole_line
from turbotools.ainley.model.losses import loss_of
from turbotools.ainley.model.prepare import turbine_of
from turbotools.ainley.model.stream import Stream
from turbotools.solver.errors import NotConverged
from turbotools.solver.roots import first_crossing

# Random decks have odd values and unused inputs. Other tests hold the warnings about those.
pytestmark = pytest.mark.filterwarnings("ignore::turbotools.DeckWarning")


def assert_conserved(case, point):
    """Check a point of an SI case: mass in each row, energy and entropy in each stage."""
    cp, flow = case.gas_constant * case.gamma / (case.gamma - 1), point.performance.mass_flow
    temperature, pressure = case.inlet_total_temperature, case.inlet_total_pressure
    for number, stage in enumerate(point.stages):
        for row, gas in zip(case.rows[2 * number :], stage[:2], strict=False):
            area = math.pi / 4 * (row.tip_diameters[1] ** 2 - row.hub_diameters[1] ** 2)
            density = gas.static_pressure / (case.gas_constant * gas.static_temperature)
            assert density * gas.axial_velocity * area == pytest.approx(flow, rel=1e-7)
            heat = cp * (gas.total_temperature - gas.static_temperature)
            assert heat == pytest.approx(gas.velocity**2 / 2)
            assert gas.outlet_total_pressure < gas.inlet_total_pressure
        assert stage.stator.total_temperature == pytest.approx(temperature)
        assert stage.stator.inlet_total_pressure == pytest.approx(pressure)
        euler = stage.work_coefficient * stage.blade_speed**2 / 2
        assert cp * (temperature - stage.exit_total_temperature) == pytest.approx(euler, abs=1e-4)
        cooling = stage.exit_total_temperature / temperature
        assert cooling ** (cp / case.gas_constant) > stage.exit_total_pressure / pressure
        temperature, pressure = stage.exit_total_temperature, stage.exit_total_pressure
    if not (case.reynolds_correction and case.loss_model == "ainley_mathieson"):
        power = flow * cp * (case.inlet_total_temperature - temperature)
        assert point.performance.power == pytest.approx(power)


@pytest.mark.slow
@settings(max_examples=30)
@given(st.integers(0, 10**9))
def test_random_turbines_conserve_mass_and_energy_or_name_their_failure(seed):
    case = plausible_case(random.Random(seed), most_stages=3)
    result = ainley.solve(case)
    for point in result.speed_lines[0].points:
        if point.performance:
            assert_conserved(case, point)
        else:
            assert any(point.reason in n.text and n.kind == "failure" for n in result.notices)
    assert "nan" not in ainley.render(result).lower()


@pytest.mark.slow
@pytest.mark.parametrize("model", MODELS)
@pytest.mark.parametrize("case", [NASA, TWO_STAGES], ids=["one stage", "two stages"])
def test_every_point_converges_from_30_to_120_percent_speed(case, model):
    case = replace(case, loss_model=model)
    for percent in range(30, 121, 10 if case.rows == NASA.rows else 30):
        rpm = case.runs[0].rpm * percent / 100
        line = points(case, rpm=rpm)
        assert {point.status for point in line} == {"ok"}
        choked = [point.performance.choked_row for point in line]
        assert (choked[0], choked, line[-1].event) == (0, sorted(choked), "limit_loading")
        flows = [point.performance.mass_flow for point in line]
        assert flows == sorted(flows)
        ratios = (1.5, 2.0, 2.5, 3.5, 4.5)
        found = points(case, rpm=rpm, pressure_ratios_ts=ratios)
        highest = max(point.performance.pressure_ratio_ts for point in line)
        assert [p.status for p in found] == [
            "ok" if r < highest else "beyond_reach" for r in ratios
        ]
        assert [point.performance.pressure_ratio_ts for point in found] == pytest.approx(
            ratios, rel=1e-7
        )


@pytest.mark.parametrize("case", [CASE, TWO_STAGES], ids=["one stage", "two stages"])
def test_a_flow_or_either_ratio_leads_to_the_same_point(case):
    line = [point.performance for point in points(case)[:-4]]
    for field, name, wanted in (
        ("mass_flows", "mass_flow", [each for each in line if not each.choked_row]),
        ("pressure_ratios_ts", "pressure_ratio_ts", line),
        ("pressure_ratios_tt", "pressure_ratio_tt", line),
    ):
        found = points(case, **{field: tuple(getattr(each, name) for each in wanted)})
        assert [p.performance.power for p in found] == pytest.approx(
            [w.power for w in wanted], rel=1e-5
        )


def test_choking_moves_downstream_and_freezes_what_is_upstream():
    line = points(NASA, rpm=4661)
    assert [p.performance.choked_row for p in line if p.event == "choke"] == [1, 2]
    after = [point for point in line if point.performance.choked_row == 2]
    assert len({point.stages[0].stator for point in after}) == 1
    assert after[0].stages[0].stator.mach > 1
    assert len({point.stages[0].rotor.loss_coefficient for point in after}) == 1
    assert len({p.performance.mass_flow for p in line if p.performance.choked_row}) == 1
    first, last = after[0].stages[0].rotor, after[-1].stages[0].rotor
    assert first.flow_function_limit == pytest.approx(after[0].performance.flow_function)
    assert last.mach * last.axial_velocity / last.velocity == pytest.approx(1)


def test_ten_stages():
    def scaled(row, ends):
        tips = tuple(16.957 + 6.726 * 1.07**end for end in ends)
        return replace(row, hub_diameters=(16.957, 16.957), tip_diameters=tips)

    rows = tuple(scaled(NASA.rows[n % 2], (n, n + 1)) for n in range(20))
    case = replace(NASA, rows=rows, inlet_total_temperature=900)
    line = points(case)
    assert line[-1].event == "limit_loading"
    for point in line[::5]:
        assert len(point.stages) == 10
        assert_conserved(case, point)


def test_points_that_do_not_exist_keep_their_place_and_say_why():
    limit = solved().speed_lines[0].choking_flow
    line = points(mass_flows=(13, limit, 1e-9, 2, 9))
    assert [p.status for p in line] == ["above_choking", "ok", "too_low", "windmilling", "ok"]
    assert [p.performance is None for p in line] == [True, False, True, False, False]
    assert "row 2 (rotor 1) chokes at 12.37" in line[0].reason
    assert line[1].performance.choked_row == 2
    assert (line[3].performance.power < 0, line[3].performance.efficiency_tt) == (True, None)


def test_beyond_limit_loading_flow_and_work_stay():
    last = points()[-1].performance
    (static,), (total,) = points(pressure_ratios_ts=(9,)), points(pressure_ratios_tt=(9,))
    assert static.status == total.status == "beyond_reach"
    assert (static.performance.mass_flow, static.performance.power) == (last.mass_flow, last.power)
    ideal = 1 - 9 ** -(0.333 / 1.333)
    assert static.performance.efficiency_ts == pytest.approx(last.temperature_drop_ratio / ideal)
    assert (total.performance.pressure_ratio_tt, total.performance.efficiency_ts) == (9, None)


def test_a_ratio_that_peaks_and_falls_is_met_on_its_way_up():
    """At 30 % speed the example's stator goes supersonic and never chokes the rotor."""
    line = points(rpm=4300)
    ratios = [point.performance.pressure_ratio_ts for point in line]
    top = ratios.index(max(ratios))
    assert {point.event for point in line[top + 1 : -1]} == {"past_peak"}
    rising, above = points(rpm=4300, pressure_ratios_ts=(ratios[top + 1], 9))
    assert rising.stages[0].stator.mach < line[top].stages[0].stator.mach
    assert above.status == "beyond_reach"
    assert above.stages[0].stator.mach == pytest.approx(line[top].stages[0].stator.mach, abs=0.05)


def test_a_small_peak_in_a_rows_flow_leaves_no_gap_in_the_pressure_ratio():
    """This slender stator's low loss and small throat make its flow dip below its limit."""
    case = replace(NASA, loss_model="dunham_came", reynolds_correction=False)
    case = with_row(0, case, chord=0.2616, pitch=0.18294, opening=0.07475, max_thickness=0.05)
    case = with_row(0, case, trailing_edge_thickness=0, back_radius=0, measured_throat_area=83.1)
    case = with_row(1, case, opening=1.1)
    ratios = tuple(1.5 + 0.01 * step for step in range(60))
    line = points(case, rpm=8000, pressure_ratios_ts=ratios)
    assert [p.performance.pressure_ratio_ts for p in line] == pytest.approx(ratios, rel=1e-6)
    unchoked = [p.performance.mass_flow for p in line if not p.performance.choked_row]
    assert any(low == pytest.approx(high, rel=1e-8) for low, high in pairwise(unchoked))
    for point in line:
        assert_conserved(case, point)


def test_a_crossing_between_two_trials_is_found():
    def hill(height):
        return lambda x: height - (x - 1.4) ** 2

    assert first_crossing(hill(0.01), (0, 1, 2, 3), 1e-12, "x") == (pytest.approx(1.3), True)
    assert first_crossing(hill(-1), (0, 1, 2, 3), 1e-12, "x") == (pytest.approx(1.4), False)


def test_a_run_that_breaks_down_costs_no_other():
    runs = (ainley.Run(rpm=1e200, mass_flows=(9, 10)), *CASE.runs)
    result = ainley.solve(replace(CASE, runs=runs))
    statuses = [{point.status for point in line.points} for line in result.speed_lines]
    assert statuses == [{"failed"}, {"ok"}, {"ok"}]
    assert [notice.kind for notice in result.notices].count("failure") == 2


(HIGH_INCIDENCE,) = ainley.read_deck(Path(__file__).with_name("high-incidence.dat"))


@pytest.mark.parametrize("rpm", [4000, 5758, 7000, 8000])
def test_a_strong_shock_loss_at_a_low_reynolds_number_converges(rpm):
    line = points(HIGH_INCIDENCE, rpm=rpm)
    assert ({point.status for point in line}, line[-1].event) == ({"ok"}, "limit_loading")
    last = line[-1].stages[-1].rotor
    assert last.mach * last.axial_velocity / last.velocity == pytest.approx(1)
    assert points(HIGH_INCIDENCE, rpm=rpm, pressure_ratios_tt=(6.2,))[0].status == "ok"


def test_the_loss_has_no_jump_where_the_shock_takes_most_of_the_pressure():
    turbine = turbine_of(HIGH_INCIDENCE)
    loss = loss_of(turbine, turbine.rows[3], Stream(135e3, 1110, 1.133, 0.887), -170)
    coefficients = [loss.at(1.1 + step / 2000) for step in range(260)]
    assert coefficients[-1] > 5
    assert all(1 < high / low < 1.05 for low, high in pairwise(coefficients))


def test_a_point_that_fails_costs_no_other_point_of_its_line(monkeypatch):
    whole, point_of = points(), whole_line.point_of

    def failing(spool, state):
        point = point_of(spool, state)
        if point.performance == whole[5].performance:
            raise NotConverged("it failed")
        return point

    monkeypatch.setattr(whole_line, "point_of", failing)
    assert points() == (*whole[:5], ainley.Point("failed", reason="it failed"), *whole[6:])


def test_a_line_that_cannot_go_on_keeps_the_points_before(monkeypatch):
    whole, limit = points(NASA, rpm=4661), path.limit_loading_mach

    def failing(gas, throat, flow, start):
        if throat.row.inlet_angle_deg:  # the rotor
            raise NotConverged("it failed")
        return limit(gas, throat, flow, start)

    monkeypatch.setattr(path, "limit_loading_mach", failing)
    result = solved(NASA, rpm=4661)
    *kept, last = result.speed_lines[0].points
    assert kept == [point for point in whole if point.performance.choked_row < 2]
    assert (last.status, last.reason) == ("failed", "the line ends early: it failed")
    assert result.notices[-1].kind == "failure"
    assert "NO RESULT: THE LINE ENDS EARLY" in ainley.render(result)
