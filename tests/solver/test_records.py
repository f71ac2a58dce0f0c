"""A field that is added to a released tuple survives all that users do with the record."""

import copy
import pickle

import pytest

from turbotools import td2, turban
from turbotools.compare import Options, compare


def design():
    return turban.solve(turban.parse_deck(turban.example())[0]).sizings[1].design


def streamline():
    result = td2.solve(td2.parse_deck(td2.example())[0])
    return result.analyses[0].spools[0].stages[0].streamlines[0]


def difference():
    return compare("RATIO=0.7942", "RATIO=0.7950", Options()).differences[0].graded("round_off")


RECORDS = [
    (design, 32, ("an_squared", "tip_speed", "hub_reaction")),
    (streamline, 9, ("degree_of_reaction",)),
    (difference, 9, ("grade",)),
]


@pytest.mark.parametrize(("make", "released_length", "added"), RECORDS)
def test_added_fields_are_kept(make, released_length, added):
    record = make()
    values = {name: getattr(record, name) for name in added}
    assert all(value != getattr(type(record), name) for name, value in values.items())
    copies = [
        record._replace(**{record._fields[0]: record[0]}),
        type(record)(**record._asdict()),
        pickle.loads(pickle.dumps(record)),
        copy.deepcopy(record),
    ]
    for each in copies:
        assert {name: getattr(each, name) for name in added} == values
    assert all(f"{name}={value!r}" in repr(record) for name, value in values.items())
    assert len([*record]) == len(record._fields) == released_length
    assert type(record)(*record) == record


def test_replace_changes_an_added_field_and_refuses_an_unknown_one():
    assert design()._replace(tip_speed=1.0).tip_speed == 1.0
    with pytest.raises((ValueError, TypeError), match="tip_sped"):  # by the version of Python
        design()._replace(tip_sped=1.0)
