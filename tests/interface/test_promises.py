"""A program written against one release works with every later one."""

from importlib import import_module
from typing import get_args, get_type_hints

import pytest

from tests.interface.surface import promised, surface
from turbotools.catalog import PROGRAMS

FUNCTIONS = {"example", "parse_deck", "read_deck", "render", "solve", "solve_all"}
FUNCTIONS |= {"columns", "sweep", "to_deck"}


@pytest.mark.slow
def test_nothing_promised_is_gone_and_nothing_is_public_by_accident():
    now, before = surface(), promised()
    assert sorted(before - now) == [], "users depend on these"
    assert sorted(now - before) == [], "if these are meant, run `python -m tests.interface.surface`"


def records_in(hint):
    if hasattr(hint, "_fields") or hasattr(hint, "__dataclass_fields__"):
        parts = [part for name, part in get_type_hints(hint).items() if name[0] != "_"]
        return {hint.__name__}.union(*map(records_in, parts))
    return set().union(*map(records_in, get_args(hint)))


@pytest.mark.parametrize("name", PROGRAMS)
def test_a_program_exports_the_shared_functions_and_its_records(name):
    module = import_module(f"turbotools.{name}")
    records = (records_in(module.Case) | records_in(module.Result)) - {"Notice"}
    assert set(module.__all__) == FUNCTIONS | records
    assert all(getattr(module, public).__doc__ for public in module.__all__)
