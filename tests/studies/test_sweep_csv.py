"""The quick CSV of a sweep is, to the letter, what the standard library writes."""

from hypothesis import given, settings
from hypothesis import strategies as st

from turbotools.export import csv_text
from turbotools.studies.sweep_csv import csv_block

EQUAL_BUT_SPELT_APART = st.sampled_from([0, 0.0, -0.0, False, 1, 1.0, True, None])
KINDS = [st.floats(), st.none() | st.floats(), st.text(' a,"\n', max_size=3), EQUAL_BUT_SPELT_APART]
COLUMNS = st.one_of(
    *(st.lists(kind, min_size=20, max_size=20) for kind in KINDS),
    st.lists(EQUAL_BUT_SPELT_APART, min_size=2, max_size=2).map(lambda pair: 10 * pair),
)


@settings(max_examples=60)
@given(st.lists(COLUMNS, min_size=2, max_size=4))
def test_any_columns(columns):
    rows = list(zip(*columns, strict=True))
    assert csv_block(rows) == csv_text(rows)
