"""The quick CSV of a sweep is, to the letter, what the standard library writes."""

import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from turbotools.export import csv_text
from turbotools.studies.sweep.fast_csv import csv_pieces

COUNT = 5
PLAIN = st.floats(1e-3, 1e15) | st.floats(-1e15, -1e-3)
WORDS = st.text(' a,"\n];=', max_size=3)


def arrays(cells, dtype):
    return st.lists(cells, min_size=COUNT, max_size=COUNT).map(lambda x: np.array(x, dtype))


COLUMNS = st.one_of(
    arrays(PLAIN, float),
    arrays(st.floats(), float),
    arrays(st.integers(-9, 9), int),
    arrays(WORDS, object),
    st.one_of(st.none(), st.floats(), st.integers(), WORDS),
)


def agree(columns, count):
    listed = [c.tolist() if isinstance(c, np.ndarray) else [c] * count for c in columns]
    for column, cells in zip(columns, listed, strict=True):
        if isinstance(column, np.ndarray) and column.dtype == float:  # NaN is an empty cell
            cells[:] = [None if math.isnan(cell) else cell for cell in cells]
    ours = "".join(csv_pieces(columns[:1], [columns[1:]], count))
    return ours == csv_text(zip(*listed, strict=True))


@pytest.mark.slow
@settings(max_examples=60)
@given(st.lists(COLUMNS, min_size=2, max_size=5))
def test_any_columns(columns):
    assert agree(columns, COUNT)


def test_several_rows_a_point_in_several_pieces():
    numbers = np.arange(450)
    pieces = csv_pieces([numbers / 4, "A"], [[1, numbers * 1.5], [2, numbers]], len(numbers))
    rows = [row for n in range(450) for row in ((n / 4, "A", 1, n * 1.5), (n / 4, "A", 2, n))]
    assert len(pieces) > 1
    assert "".join(pieces) == csv_text(rows)


def test_floats_of_every_size():
    sizes = [factor * 10.0**power for power in range(-12, 23) for factor in (1, -0.9999, 1 / 3)]
    column = np.array([*sizes, 0.0, -0.0, 10.00001, math.nan, math.inf, -math.inf])
    assert agree([np.full(len(column), 1.5), column], len(column))
    assert agree([column[:1], column[-1:]], 1)
