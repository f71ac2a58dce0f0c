"""Each program's module, and the cases of its sample deck."""

from functools import cache
from importlib import import_module

import pytest

from turbotools.catalog import PROGRAMS

MODULES = {name: import_module(f"turbotools.{name}") for name in PROGRAMS}
each_program = pytest.mark.parametrize("program", MODULES.values(), ids=list(MODULES))


@cache
def samples(program):
    return program.parse_deck(program.example())


def sample(program):
    return samples(program)[0]


def name_of(program):
    return program.PROGRAM.name
