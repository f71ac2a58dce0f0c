"""`columns` against the command's CSV, and `sweep` against `solve`."""

import io
from dataclasses import replace

import numpy as np
import pytest

from tests.api.samples import each_program, name_of, sample, samples
from tests.support import run
from turbotools import DeckWarning, InputError, ainley, rtod, td2, tipfan, turban

pytestmark = pytest.mark.filterwarnings("error::turbotools.DeckWarning")


@each_program
def test_columns_are_the_csvs_and_hold_a_warning(program):
    pandas = pytest.importorskip("pandas")
    text = run(name_of(program), "-", "--format=csv", stdin=program.example()).stdout
    expected = pandas.read_csv(io.StringIO(text))
    columns = program.columns(*program.solve_all(samples(program)))
    assert list(columns) == list(expected)
    assert "warning" in columns  # columns that a later release added stand after it
    assert len(pandas.DataFrame(columns)) == len(expected)
    for name, column in columns.items():
        if column.dtype == object:
            assert column.tolist() == expected[name].astype(object).fillna("").tolist(), name
        else:
            np.testing.assert_allclose(column, expected[name].astype(float), 1e-11, err_msg=name)


def test_a_row_with_no_design_has_nan_and_empty_words():
    case = sample(turban)
    columns = turban.columns(turban.solve(case), turban.solve(replace(case, power=90_000)))
    assert np.isnan(columns["efficiency_tt"]).tolist() == [False, False, True, True]
    assert columns["diagram"].tolist() == ["symmetrical", "symmetrical", "", ""]
    assert columns["stages"].dtype.kind == "i"


def test_no_results_and_a_list_of_results():
    assert {len(column) for column in turban.columns().values()} == {0}
    with pytest.raises(TypeError, match=r"columns\(\*results\)"):
        turban.columns([turban.solve(sample(turban))])


def assert_rows_of(program, swept, cases):
    for name, column in program.columns(*map(program.solve, cases)).items():
        if column.dtype == object:
            assert swept[name].tolist() == column.tolist(), name
        else:
            np.testing.assert_allclose(swept[name], column, rtol=1e-9, atol=1e-9, err_msg=name)


@pytest.mark.parametrize(
    ("program", "down", "across"),
    [
        (turban, "rotative_speed", "stator_angle_deg"),
        (td2, "gas_constant", "fuel_air_ratio"),
        (rtod, "inlet_total_pressure", "vane_angle_deg"),
        (tipfan, "fan_tip_speed", "fan_pressure_ratio"),
        (ainley, "inlet_total_pressure", "gamma"),
    ],
)
def test_sweep_broadcasts_and_gives_the_rows_of_solve(program, down, across):
    case, factors = sample(program), np.array([1, 1.01])
    first, second = getattr(case, down) * factors, getattr(case, across) * factors
    swept = program.sweep(case, **{down: first[:, None], across: second})
    cases = [replace(case, **{down: a, across: b}) for a in first for b in second]
    assert_rows_of(program, swept, cases)
    assert list(swept)[:3] == [down, across, "case"]
    for name in (down, across):
        assert swept[name].tolist() == [getattr(cases[n - 1], name) for n in swept["case"]]


def test_blocks_and_single_points_keep_their_order():
    """Some points have no solution, so they are solved alone. The row counts differ too."""
    power = np.linspace(5000, 70_000, 150)
    stages, diagrams = np.arange(150) % 3 + 1.0, ["symmetrical", "impulse"] * 75
    swept = turban.sweep(sample(turban), power=power, max_stages=stages, diagram=diagrams)
    points = zip(power, stages, diagrams, strict=True)
    cases = [replace(sample(turban), power=p, max_stages=n, diagram=d) for p, n, d in points]
    assert_rows_of(turban, swept, cases)
    assert {"ok", "insufficient_energy"} <= set(swept["status"])
    assert swept["input_power"].tolist() == power[swept["case"] - 1].tolist()


def test_a_tuple_takes_the_last_axis():
    swept = tipfan.sweep(sample(tipfan), print_all=1, exit_machs=[[0.5, 0.6], [0.7, 0.8]])
    assert swept["case"].tolist() == [1, 1, 2, 2]
    assert swept["exit_mach"].tolist() == [0.5, 0.6, 0.7, 0.8]
    ragged = tipfan.sweep(sample(tipfan), print_all=1, exit_machs=[(0.5, 0.6), (0.7,)])
    assert ragged["case"].tolist() == [1, 1, 2]


def test_a_field_of_the_inner_records_is_set_in_all_of_them():
    case = sample(td2)
    (spool,) = (replace(spool, rpm=spool.rpm * 1.01) for spool in case.spools)
    faster = replace(case, spools=(spool,), later_sets=(spool,))
    assert_rows_of(td2, td2.sweep(case, rpm=[spool.rpm]), [faster])


def test_a_refused_point_has_a_row_that_says_why():
    with pytest.warns(DeckWarning, match=r"1 point\(s\) refused"):
        swept = turban.sweep(sample(turban), gamma=[1.3, 1.0])
    assert swept["status"].tolist() == ["ok", "ok", "refused"]
    assert "GAM" in swept["warning"][-1]


@pytest.mark.parametrize(
    ("arrays", "cause"),
    [
        ({"gamma": [1.0, 0.9]}, "must be above 1"),
        ({"gamma": None}, "needs a value"),
        ({"gamma": ["1.3"]}, "is no number"),
        ({"gama": [1.3]}, "did you mean gamma"),
        ({"gamma": [1.3, 1.4], "power": [1, 2, 3]}, r"gamma \(2,\), power \(3,\)"),
        ({"gamma": np.ones((10**4, 1)), "power": np.ones(10**4)}, "over the limit"),
    ],
)
def test_a_sweep_that_cannot_run_is_refused(arrays, cause):
    with pytest.raises(InputError, match=cause):
        turban.sweep(sample(turban), **arrays)


def test_a_sweep_of_nothing_or_of_no_points():
    assert turban.sweep(sample(turban))["stages"].tolist() == [1, 2]
    assert len(turban.sweep(sample(turban), gamma=[])["efficiency_tt"]) == 0


def test_a_sweep_warns_of_units_and_of_a_field_that_is_not_used():
    with pytest.warns(DeckWarning, match="is it in pascals"):
        turban.sweep(sample(turban), inlet_total_pressure=[100, 1e6, 110])
    short = replace(sample(rtod), last_critical_ratio=0.5)
    with pytest.warns(DeckWarning, match="EBR3D is not used with IOPTS=1"):
        rtod.sweep(short, stator_energy_loss=[0.04, 0.05])
