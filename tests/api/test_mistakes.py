"""A missing value or a mistaken call gets a message that names the field or the cure."""

from dataclasses import fields, replace
from pathlib import Path

import pytest

from tests.api.samples import each_program, sample
from turbotools import InputError, td2, turban

pytestmark = pytest.mark.filterwarnings("ignore::turbotools.DeckWarning")


@each_program
def test_a_missing_value_of_pandas_is_refused_in_every_field(program):
    pandas = pytest.importorskip("pandas")
    for field in fields(sample(program)):
        with pytest.raises(InputError, match=field.name):
            program.solve(replace(sample(program), **{field.name: pandas.NA}))


@pytest.mark.parametrize("count", [1, 100])  # many points are solved as arrays
@pytest.mark.parametrize(
    ("field", "dtype"),
    [
        ("rotative_speed", "Float64"),
        ("max_stages", "Int64"),
        ("exit_vanes", "boolean"),
        ("exit_vanes", "object"),
        ("diagram", "string"),
        ("diagram", "object"),
        ("units", "string"),
        ("title", "string"),
    ],
)
def test_a_missing_value_in_a_sweep_is_a_refused_row(field, dtype, count):
    pandas = pytest.importorskip("pandas")
    case = replace(sample(turban), min_stages=2, max_stages=2)
    column = pandas.Series([getattr(case, field), None] * count, dtype=dtype)
    assert list(turban.sweep(case, **{field: column})["status"]) == ["ok", "refused"] * count


@each_program
def test_a_mistaken_call_names_the_right_one(program):
    with pytest.raises(TypeError, match=r"render\(\*results\)"):
        program.render([])
    with pytest.raises(TypeError, match=r"solve\(case\)"):
        program.solve_all(sample(program))
    with pytest.raises(TypeError, match=r"read_deck\(path\)"):
        program.parse_deck(Path("run.dat"))


@pytest.mark.parametrize(
    ("program", "name", "field"), [(turban, "RPM", "rotative_speed"), (td2, "hp", "power")]
)
def test_a_sweep_by_the_name_in_the_deck_names_the_field(program, name, field):
    with pytest.raises(InputError, match=f"{name.upper()} is the field {field}"):
        program.sweep(sample(program), **{name: [1.0, 2.0]})
