"""An input or field that was added after a release does not spoil what that release could read."""

import pickle
from dataclasses import fields
from importlib import import_module

import pytest

from tests.support import run
from turbotools import ainley, rtod, td2, turban
from turbotools.turban.result import LastRotor

FLUID = ["FLUID", "PRFIT", "XIN"]
ROW = ["WLEAK", "RESET", "FLWCN", "TOC", "POC", "CVEL", "CAFT"]
ADDED_INPUTS = {
    "turban": [*FLUID, "FAR"],
    "td2": FLUID,
    "rtod": [*FLUID, "FAR"],
    "ainley": [*FLUID, "FAR", *ROW],
}


@pytest.mark.parametrize(
    ("program", "name"), [(each, name) for each, names in ADDED_INPUTS.items() for name in names]
)
def test_a_note_that_names_an_added_input_is_skipped_with_a_warning(program, name):
    module = import_module(f"turbotools.{program}")
    with pytest.warns(UserWarning, match=f"skipped.*{name}=5 AS BUILT"):
        cases = module.parse_deck(f"{module.example()} {name}=5 AS BUILT\n")
    assert cases == module.parse_deck(module.example())


def test_a_skipped_remark_is_quoted_as_it_was_typed():
    deck = rtod.example().replace("OPT=0 &END", "OPT=0 &END RIG='B' TEST")
    assert "skipped: RIG='B' TEST" in run("rtod", stdin=deck).stderr


class Released:
    """Pickles a record as release 1.1.0 did: as a list of its fields, which ends with `last`."""

    def __init__(self, record, last):
        names = [field.name for field in fields(record)]
        self.kind = type(record)
        self.state = [getattr(record, name) for name in names[: names.index(last) + 1]]

    def __reduce__(self):
        return object.__new__, (self.kind,), self.state


def test_a_pickle_without_the_added_fields_opens():
    radial, axial = (each.parse_deck(each.example())[0] for each in (rtod, ainley))
    for record, last in [
        (td2.parse_deck(td2.example())[0], "_unset"),
        (radial, "title"),
        (rtod.solve(radial), "notices"),
        (axial, "opening_factor"),
        (axial.rows[0], "opening_factor"),
    ]:
        assert pickle.loads(pickle.dumps(Released(record, last))) == record


def test_a_turban_design_that_was_pickled_by_1_1_0_keeps_its_last_rotor():
    design = turban.solve(turban.parse_deck(turban.example())[0]).sizings[1].design
    old = turban.Design(*design)
    old._last_rotor = LastRotor(design.an_squared, design.tip_speed, design.hub_reaction)
    assert pickle.loads(pickle.dumps(old))._asdict() == design._asdict()
