"""Lists of fixed-column fields, and any value in any spelling that FORTRAN IV took."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from turbotools.deck.errors import DeckError
from turbotools.deck.read.cards import Deck
from turbotools.deck.read.fixed_columns import fields, real_field


def read(text, count, counted=False):
    """Read under 3E8.5, or I4,(3E8.5). Return the values, the cards taken and the warnings."""
    warnings = []
    deck = Deck(text.encode(), "deck", lambda message: warnings.append(str(message)))
    after = deck.take("X").at(0, 4) if counted else None
    values = [real_field(deck, at, "X", 5) for at in fields(deck, "X", count, 8, 3, after)]
    return values, deck.position, warnings


def test_the_format_reverts_to_a_new_card_only_while_values_remain():
    text = "      1.      2.      3.\n      4.\n      5."
    assert read(text, 3) == ([1, 2, 3], 1, [])
    assert read(text, 4) == ([1, 2, 3, 4], 2, [])


def test_only_the_first_card_of_a_list_has_the_count():
    assert read("   4      1.      2.      3.\n      4.", 4, counted=True) == ([1, 2, 3, 4], 2, [])


def test_fields_may_touch_and_a_short_card_is_padded():
    assert read("1234.567-2.34567", 3)[0] == [1234.567, -2.34567, 0]


def test_a_missing_card_is_an_error():
    with pytest.raises(DeckError, match="deck:1: the deck ends where X should follow"):
        read("      1.", 4)


@pytest.mark.parametrize(("rest", "warned"), [("      2.", 1), (".", 1), ("  REMARK 2", 0)])
def test_a_number_behind_the_last_field_is_a_warning(rest, warned):
    values, _, warnings = read("      1." + rest, 1)
    assert (values, len(warnings)) == ([1], warned)


@given(digits=st.integers(1, 999), sign=st.sampled_from(["", "+", "-"]))
def test_every_spelling_reads_back_the_same(digits, sign):
    """The value is digits / 100. Only blanks that stand for zeros mislead a modern compiler."""
    value = float(f"{sign}{digits}e-2")
    spellings = {
        f"{sign}{digits / 100}".ljust(8): 0,
        f"{sign}{digits / 100}".rjust(8): 0,
        f"{sign}{digits}000".rjust(8): 0,
        f"{sign}{digits}   ".rjust(8): 1,
        f"{sign}{digits}.E-2".rjust(8): 0,
        f"{sign}{digits}.-2".rjust(8): 0,
        f"{sign}{digits}E 3".rjust(8): 0,
    }
    for field, warned in spellings.items():
        values, _, warnings = read(field, 1)
        assert (values, len(warnings)) == ([value], warned), field
