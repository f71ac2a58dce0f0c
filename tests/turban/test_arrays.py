"""turban by arrays. The expected rows are the scalar model's, which is held to the listing."""

import random
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.turban.random_blocks import compared, random_block
from turbotools import turban
from turbotools.turban.model.loops import MAX_PASSES, Trial

pytestmark = pytest.mark.filterwarnings("error")  # numpy must not warn of the dropped points

SAMPLES = turban.parse_deck(turban.example())
COUNT = 40
SPEEDS = np.linspace(10_400, 14_000, COUNT)


def solved(case, **varied):
    blocks = turban.PROGRAM.block_solver.solve(case, varied)
    return sorted(point for block in blocks for point in block.points.tolist())


@pytest.mark.slow
@settings(max_examples=30, deadline=None)
@given(st.integers(0, 10**9))
def test_every_row_is_the_scalar_models(seed):
    _, worst = compared(*random_block(random.Random(seed), 25))
    assert worst <= 1e-9


@pytest.mark.parametrize(
    "case",
    [
        *SAMPLES,
        replace(SAMPLES[1], diameters="tip", inlet_diameter=25, exit_diameter=28),
        replace(SAMPLES[0], diagram="zero_exit_swirl_or_impulse", max_stages=8),
        replace(SAMPLES[5], hold_radius_ratio=True),
    ],
)
def test_arrays_solve_every_sound_point(case):
    assert compared(case, {"rotative_speed": SPEEDS})[0] == COUNT


def test_options_and_whole_numbers_may_be_varied():
    varied = {
        "rotative_speed": np.tile(SPEEDS, 4),
        "diagram": np.array(["impulse", "symmetrical"] * 2 * COUNT, dtype=object),
        "max_stages": np.repeat([2, 3], 2 * COUNT),
    }
    assert compared(SAMPLES[0], varied)[0] == 4 * COUNT


@pytest.mark.parametrize(
    ("sample", "field", "good", "other"),
    [
        (0, "power", 12900, 0),  # refused
        (0, "mass_flow", 53.5, -53.5),
        (0, "gamma", 1.3, 2.1),
        (0, "viscosity", 4e-5, np.nan),
        (5, "pressure_ratio_ts", 3.66, 1),
        (1, "exit_radius_ratio", 0.8, 0),
        (2, "exit_radius_ratio", 0.8, 0.878),  # the density loop does not converge
    ],
)
def test_a_point_that_is_refused_or_fails_is_left_and_no_other(sample, field, good, other):
    values = np.array([other] + [good] * COUNT, dtype=float)
    assert solved(SAMPLES[sample], **{field: values}) == list(range(1, COUNT + 1))


@pytest.mark.parametrize(
    ("sample", "field", "good", "other", "message"),
    [
        (0, "power", 12900, 9e5, "insufficient_energy"),
        (0, "rotative_speed", 11400, 3000, "insufficient_ideal_energy"),
        (0, "stator_angle_deg", 65, 87, "insufficient_exit_area"),
        (0, "inlet_diameter", 22, 5, "insufficient_inlet_area"),
        (5, "axial_velocity_ratio_squared", 1.2, 1e6, "negative_tex"),
        (2, "exit_radius_ratio", 0.8, 0.99, "insufficient_ideal_energy"),  # by an overflow
    ],
)
def test_arrays_give_each_message(sample, field, good, other, message):
    case = replace(SAMPLES[sample], max_stages=4)
    assert message in [
        each.status for each in turban.solve(replace(case, **{field: other})).sizings
    ]
    values = np.array([other] + [good] * COUNT, dtype=float)
    assert compared(case, {field: values})[0] == COUNT + 1


def test_more_stages_start_from_what_a_message_left():
    case = replace(SAMPLES[0], diameters="tip", exit_radius_ratio=0.8, max_stages=3)
    angles = np.linspace(70, 80, COUNT)
    statuses = turban.sweep(case, stator_angle_deg=angles)["status"].reshape(COUNT, 3).tolist()
    assert ["insufficient_exit_area", "ok", "ok"] in statuses
    assert compared(case, {"stator_angle_deg": angles})[0] == COUNT


@pytest.mark.parametrize(
    "change",
    [{"power": None}, {"pressure_ratio_ts": 3}, {"diameters": "hub"}, {"hold_radius_ratio": True}],
)
def test_a_case_that_inherits_or_is_refused_is_left_whole(change):
    assert solved(replace(SAMPLES[0], **change), rotative_speed=SPEEDS) == []


def test_a_point_that_does_not_settle_soon_is_left(monkeypatch):
    monkeypatch.setattr("turbotools.turban.model.array_trial.MAX_EXIT_RATIO_PASSES", 6)
    count, _ = compared(SAMPLES[1], {"stator_angle_deg": np.linspace(55, 75, COUNT)})
    assert 0 < count < COUNT


def test_arrays_keep_to_the_scalar_models_bound(monkeypatch):
    monkeypatch.setattr("turbotools.turban.model.loops.MAX_PASSES", 5)
    assert solved(SAMPLES[1], rotative_speed=SPEEDS) == []


def test_a_loop_that_goes_round_in_a_circle_fails_at_once(monkeypatch):
    passes, density = [], Trial.next_density
    monkeypatch.setattr(Trial, "next_density", lambda trial: passes.append(1) or density(trial))
    (sizing,) = turban.solve(replace(SAMPLES[2], exit_radius_ratio=0.85)).sizings
    assert f"did not converge in {MAX_PASSES} passes" in sizing.reason
    assert len(passes) < MAX_PASSES / 10
