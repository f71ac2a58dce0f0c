"""What `help` and `inspect` show of the public functions, and their examples."""

import doctest
import inspect
import pickle
import pydoc
import typing

import pytest

from tests.api.samples import each_program, name_of
from turbotools import turban


def functions_of(program):
    return [getattr(program, name) for name in program.__all__ if name.islower()]


@each_program
def test_each_function_has_an_example_that_runs(program, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for function in functions_of(program):
        test = doctest.DocTestParser().get_doctest(function.__doc__, {}, function.__name__, "", 0)
        failed, attempted = doctest.DocTestRunner().run(test)
        assert (failed, attempted > 1) == (0, True), function.__name__


@each_program
def test_signatures_have_the_programs_own_classes(program):
    solve = inspect.signature(program.solve)
    assert [each.annotation for each in solve.parameters.values()] == [program.Case]
    assert solve.return_annotation is program.Result
    assert typing.get_type_hints(program.solve_all)["return"] == list[program.Result]
    for function in functions_of(program):
        assert function.__module__ == f"turbotools.{name_of(program)}"
        assert "~" not in str(inspect.signature(function))
        assert pickle.loads(pickle.dumps(function)) is function


def test_help_gives_the_units():
    text = " ".join(pydoc.render_doc(turban.solve, renderer=pydoc.plaintext).split())
    assert "function solve in module turbotools.turban solve(case: turbotools.turban." in text
    assert "inlet_total_pressure (PTIN) N/cm2; psia" in text


def test_a_missing_argument_is_named():
    with pytest.raises(TypeError, match=r"solve\(\) missing 1 required positional argument"):
        turban.solve()
