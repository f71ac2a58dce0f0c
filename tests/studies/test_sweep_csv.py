"""The quick CSV of a sweep is, to the letter, what the standard library writes."""

import math

from hypothesis import given, settings
from hypothesis import strategies as st

from turbotools.export import csv_text
from turbotools.studies.sweep.csv_text import csv_block

EQUAL_BUT_SPELT_APART = st.sampled_from([0, 0.0, -0.0, False, 1, 1.0, True, None])
PLAIN = st.floats(1e-3, 1e15) | st.floats(-1e15, -1e-3)
KINDS = [
    PLAIN,
    st.none() | PLAIN,
    st.floats(),
    st.none() | st.floats(),
    st.text(' a,"\n', max_size=3),
    EQUAL_BUT_SPELT_APART,
]
COLUMNS = st.one_of(
    *(st.lists(kind, min_size=20, max_size=20) for kind in KINDS),
    st.lists(EQUAL_BUT_SPELT_APART, min_size=2, max_size=2).map(lambda pair: 10 * pair),
)


@settings(max_examples=60)
@given(st.lists(COLUMNS, min_size=2, max_size=4))
def test_any_columns(columns):
    rows = list(zip(*columns, strict=True))
    assert csv_block(rows) == csv_text(rows)


def test_one_odd_float_among_plain_ones():
    sizes = [factor * 10.0**power for power in range(-12, 23) for factor in (1, -0.9999, 1 / 3)]
    for odd in (*sizes, -0.0, 10.00001, math.nan, math.inf, -math.inf):
        rows = [(1.5, None)] * 20 + [(odd, odd)]
        assert csv_block(rows) == csv_text(rows)
