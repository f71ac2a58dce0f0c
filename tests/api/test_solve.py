"""What `solve` takes and says, alike in every program."""

import multiprocessing
import pickle
import subprocess
import sys
from dataclasses import fields, is_dataclass, replace

import numpy as np
import pytest

from tests.api.samples import MODULES, each_program, name_of, sample, samples
from tests.support import run
from turbotools import DeckWarning, InputError, ainley, rtod, td2, tipfan, turban

pytestmark = pytest.mark.filterwarnings("error")


def in_numpy(value):
    """Return a case with each number, word and tuple as numpy's. Whole numbers become reals."""
    if is_dataclass(value):
        return replace(value, **{f.name: in_numpy(getattr(value, f.name)) for f in fields(value)})
    if isinstance(value, tuple):
        return np.array([in_numpy(part) for part in value])
    if value is None:
        return None
    return {bool: np.bool_, str: np.str_}.get(type(value), np.float64)(value)


@each_program
def test_numpy_values_give_the_result_of_plain_ones(program):
    result = program.solve(in_numpy(sample(program)))
    assert result == program.solve(sample(program))
    assert b"numpy" not in pickle.dumps(result)


@pytest.mark.parametrize("value", [np.int32(11400), np.float32(11400), np.array(11400), 11400])
def test_any_kind_of_number(value):
    case = turban.solve(replace(sample(turban), rotative_speed=value)).case
    assert type(case.rotative_speed) is float
    assert case == sample(turban)


@each_program
@pytest.mark.parametrize("value", [None, np.array([1.3]), [1.3, 1.4], "1.3", 1j, 10**400, np.nan])
def test_what_is_not_one_number_is_refused_by_name(program, value):
    field = "air_gas_constant" if program is tipfan else "gas_constant"
    with pytest.raises(InputError, match=field) as caught:
        program.solve(replace(sample(program), **{field: value}))
    assert caught.value.name in ("R", "GASC")


@pytest.mark.parametrize(
    ("program", "changes", "cause"),
    [
        (turban, {"min_stages": 1.5}, "whole number"),
        (turban, {"diagram": None}, "diagram"),
        (turban, {"diagram": np.array(["impulse", "impulse"])}, "array"),
        (turban, {"exit_vanes": "no"}, "exit_vanes"),
        (rtod, {"rotor_loss_coefficients": 0.3}, "sequence"),
        (tipfan, {"exit_machs": np.ones((2, 2))}, "array"),
        (tipfan, {"exit_machs": (0.5, None)}, "exit_machs"),
        (ainley, {"runs": [ainley.Run(rpm=None)]}, "RPM"),
        (td2, {"spools": [3]}, "td2.Spool"),
    ],
)
def test_other_values_of_the_wrong_kind(program, changes, cause):
    with pytest.raises(InputError, match=cause):
        program.solve(replace(sample(program), **changes))


def test_a_list_of_cases_or_another_programs_case_is_refused():
    for wrong in (samples(turban), sample(rtod)):
        with pytest.raises(InputError, match=r"expected one turban\.Case"):
            turban.solve(wrong)


@pytest.mark.parametrize(
    ("program", "changes", "setting"),
    [
        (turban, {"inlet_total_pressure": 1.324e6}, "PTIN=1324000"),
        (turban, {"rotative_speed": 100}, "RPM=100"),
        (td2, {"gas_constant": 4.0}, "GASC=4"),
        (rtod, {"viscosity": 0.018}, "XMU=.018"),
        (tipfan, {"ambient_temperature": 288}, "TAMB=288"),
        (ainley, {"inlet_total_pressure": 2e5}, "PTIN=2E5"),
    ],
)
def test_solve_gives_the_commands_unit_warning(program, changes, setting):
    said = run(name_of(program), "-", "--set", setting, stdin=program.example()).stderr
    case = replace(sample(program), **changes)
    for solve in (lambda: program.solve(case), lambda: program.solve_all([case])):
        with pytest.warns(DeckWarning) as caught:
            solve()
        assert all(str(each.message).partition("warning: ")[2] in said for each in caught)
        assert setting.partition("=")[0] in str(caught[0].message)
        assert caught[0].filename == __file__


@each_program
def test_every_function_pickles(program):
    functions = [getattr(program, name) for name in program.__all__ if name.islower()]
    assert pickle.loads(pickle.dumps(functions)) == functions


@pytest.mark.slow
def test_a_pool_of_new_processes_solves_cases():
    with multiprocessing.get_context("spawn").Pool(1) as pool:
        for program in MODULES.values():
            assert pool.map(program.solve, [sample(program)]) == [program.solve(sample(program))]


@each_program
def test_a_results_repr_is_one_short_line(program):
    text = repr(program.solve(replace(sample(program), title="RIG 4" + "." * 500)))
    assert text.startswith(f"<{name_of(program)}.Result 'RIG 4")
    assert len(text) < 160


@pytest.mark.slow
def test_solving_and_writing_import_no_numpy():
    code = (
        f"import sys; from turbotools import {', '.join(MODULES)}\n"
        f"for p in {', '.join(MODULES)}: p.to_deck(p.solve(p.parse_deck(p.example())[0]).case)\n"
        "sys.exit('numpy' in sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", code], timeout=120).returncode == 0


def test_none_stands_for_a_table_that_is_left_out():
    case = replace(sample(rtod), last_critical_ratio=0.5)
    assert rtod.solve(replace(case, blade_angles_deg=None)) == rtod.solve(case)
