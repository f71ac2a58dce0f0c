"""The examples in the docstrings of public functions and of loss correlations.

Those of the programs' own functions are in api/test_help.py, and ainley's correlations in
ainley/test_docstrings.py. Unless an example names its source, it only detects change.
"""

import doctest
import inspect

import pytest

from turbotools import compare, recovery, rtod, studies, turban
from turbotools.rtod.model import performance, rotor, rotor_inlet, stator
from turbotools.rtod.model.turbine import turbine_of
from turbotools.td2.model import losses
from turbotools.turban.model import stages
from turbotools.turban.model.constants import CONSTANTS

PUBLIC_FUNCTIONS = [
    pytest.param(value, id=name, marks=[] if package is compare else [pytest.mark.slow])
    for package in (compare, recovery, studies)
    for name in package.__all__
    if inspect.isfunction(value := getattr(package, name))
]


@pytest.mark.parametrize("function", PUBLIC_FUNCTIONS)
def test_each_public_function_has_an_example_that_runs(function, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    names = dict(function.__globals__)
    test = doctest.DocTestParser().get_doctest(function.__doc__, names, function.__name__, "", 0)
    failed, tried = doctest.DocTestRunner().run(test)
    assert (failed, tried > 0) == (0, True)


@pytest.mark.parametrize(
    "module", [stages, losses, stator, rotor_inlet, rotor, performance], ids=lambda m: m.__name__
)
def test_the_examples_of_the_loss_correlations_hold(module):
    samples = {
        "sample": turban.parse_deck(turban.example())[0],
        "CONSTANTS": CONSTANTS,
        "turbine": turbine_of(rtod.parse_deck(rtod.example())[0]),
        "stator_flow": stator.stator_flow,
    }
    failed, tried = doctest.testmod(module, extraglobs=samples)
    assert (failed, tried > 0) == (0, True)
