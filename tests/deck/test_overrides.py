"""`--set`, on a case of two groups."""

import pytest

from tests.deck.reading import GROUP, held
from turbotools import DeckError
from turbotools.deck.overrides import overridden, parse_override, setting_warnings
from turbotools.deck.read.cards import Deck
from turbotools.deck.read.namelist import read_group
from turbotools.deck.values import DataSet


def setting(text):
    deck = Deck(b"&INPUT A=1,X=1,2,LIST=1,2 /\n&INPUT A=2 /", "deck", pytest.fail)
    data_set = DataSet("", (read_group(deck, GROUP), read_group(deck, GROUP)))
    overrides = [parse_override(text, [GROUP], "--set", pytest.fail)]
    groups = [held(values) for values in overridden(data_set, overrides).groups]
    return groups, setting_warnings(data_set, overrides)


def test_a_setting_reaches_every_group_or_the_one_named():
    assert [group["A"] for group in setting("a=.5E 01")[0]] == [5, 5]
    assert [group["A"] for group in setting("A@2=5")[0]] == [1, 5]


def test_subscripts_fill_as_on_a_card():
    (first, _), warnings = setting("X(2)=2*7")
    assert ([first[f"X({i})"] for i in (1, 2, 3)], warnings) == ([1, 7, 7], [])


def test_an_open_list_is_replaced_whole():
    assert "LIST(2)" not in setting("LIST=7")[0][0]


def test_setting_only_the_start_of_an_array_is_a_warning():
    (first, _), (warning,) = setting("X=7")
    assert (first["X(1)"], first["X(2)"]) == (7, 2)
    assert "only 1 of the deck's 2 values" in warning.text


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("RAN=1", "unknown name RAN"),
        ("A=1,5", "too many values"),
        ("N=1.5", "whole number"),
        ("A", "no equals sign"),
        ("A=", "expected one NAME=VALUE"),
        ("A=1,B=2", "expected one NAME=VALUE"),
        ("A@3=1", "has 2 group"),
    ],
)
def test_a_bad_setting_is_refused(text, message):
    with pytest.raises(DeckError, match=f"^--set: .*{message}"):
        setting(text)
