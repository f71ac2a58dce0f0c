"""A bug is reported as a bug, and never as a property of the turbine."""

import math

import pytest

from tests.support import run
from turbotools import turban
from turbotools.turban.model import loops


def run_with(monkeypatch, fault):
    monkeypatch.setattr(loops.Trial, "settle_annulus", lambda *_: fault())
    return run("turban", stdin=turban.example())


@pytest.mark.parametrize("fault", [lambda: min([]), lambda: int("x"), lambda: {}["x"]])
def test_a_bug_in_a_model_is_called_an_internal_error(monkeypatch, fault):
    monkeypatch.delenv("TURBOTOOLS_TRACEBACK", raising=False)
    result = run_with(monkeypatch, fault)
    assert result.exit_code != 0
    assert "internal error" in result.stderr
    assert "TURBOTOOLS_TRACEBACK=1" in result.stderr
    assert "so large or so small" not in result.stderr
    assert "Traceback" not in result.stderr


@pytest.mark.parametrize("fault", [lambda: min([]), lambda: {}["x"]])
def test_the_variable_shows_the_traceback(monkeypatch, fault):
    monkeypatch.setenv("TURBOTOOLS_TRACEBACK", "1")
    assert "Traceback (most recent call last)" in run_with(monkeypatch, fault).stderr


@pytest.mark.parametrize(
    "fault", [lambda: math.sqrt(-1), lambda: math.log(0), lambda: math.acos(2), lambda: 1 / 0]
)
def test_arithmetic_that_breaks_down_is_no_bug(monkeypatch, fault):
    result = run_with(monkeypatch, fault)
    assert result.exit_code == 1
    assert "so large or so small" in result.stderr
    assert "internal error" not in result.stderr


def test_python_callers_get_the_bug_itself(monkeypatch):
    monkeypatch.setattr(loops.Trial, "settle_annulus", lambda *_: min([]))
    with pytest.raises(ValueError, match="empty"):
        turban.solve(turban.parse_deck(turban.example())[0])
