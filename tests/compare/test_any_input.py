"""Whatever two files hold, the diff ends in a safe report or in an error that names the file."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.fuzz.printout_reader import OPTIONS, check

PIECES = [*"0159.+-*EDA=() ,\t\n\r\f\x1a\x1b\0٣²é", "E 03", "***", "NaN", "Inf", "1.25", "\n "]
TEXTS = st.lists(st.sampled_from(PIECES), max_size=30).map("".join)


@pytest.mark.slow
@settings(max_examples=200)
@given(TEXTS, TEXTS, TEXTS, st.sampled_from(OPTIONS))
def test_any_text(common, archived, new, options):
    check(common + archived + common, common + new + common, **options)


@given(st.binary(), st.binary(), st.sampled_from(OPTIONS))
def test_any_bytes(archived, new, options):
    check(archived, new, **options)


@pytest.mark.parametrize("options", OPTIONS, ids=str)
def test_parting_touching_fields_leaves_no_bare_point(options):
    """Found by the fuzzer: the new line says that the second number has no decimals."""
    check(" 0.149720 .79421195.81", " 0.79442 993. 421193.81", **options)


@pytest.mark.slow
@pytest.mark.parametrize("options", OPTIONS, ids=str)
@pytest.mark.parametrize("piece", ["1", "1.", ".1", "* ", "A ", "( 1)=", "1.0E", " ", "A1"])
def test_a_line_of_the_greatest_length(piece, options):
    line = piece * (9980 // len(piece))
    check(f" {line} 2.5", f" {line}7 3.5", **options)
