"""Rewriting values in a deck's text."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from turbotools import turban
from turbotools.deck.edit import with_values
from turbotools.deck.input_table import Group, Input
from turbotools.deck.overrides import parse_override
from turbotools.deck.read.cards import Deck
from turbotools.deck.read.namelist import read_group, read_title
from turbotools.studies.new_deck import new_deck

GROUP = Group(
    "G",
    Input("A", "a", "", default=0, aliases=("AA",)),
    Input("B", "b", "", default=0),
    Input("X", "x", "", default=0, shape=(12,)),
)


def groups(data):
    deck, found = Deck(data, "deck", lambda _: None), []
    while not deck.finished:
        read_title(deck, GROUP)
        found.append(read_group(deck, GROUP, found[-1] if found else None))
    return deck, found


def edited(data, changes, index=0):
    deck, found = groups(data)
    return with_values(data, deck, found[index], changes)


@pytest.mark.parametrize(
    ("before", "changes", "after"),
    [
        ("A=1., B=1.", {"A": {0: 2.5}}, "A=2.5, B=1."),
        ("aa = 0.1000E 01  ,B=1.", {"A": {0: 2.5}}, "aa = 2.5  ,B=1."),
        ("A=1.,\tB=1. ! A=7 &END\n", {"B": {0: 1e-05}}, "A=1.,\tB=1E-05 ! A=7 &END\n"),
        ("A=\n 1.", {"A": {0: 2.5}}, "A=\n 2.5"),
        ("A=1., A=3.", {"A": {0: 2.5}}, "A=2.5, A=2.5"),
        ("A=.25E1", {"A": {0: 2.5}}, "A=.25E1"),
        ("B=1.", {"A": {0: 2.5}}, "A=2.5, B=1."),
        ("A=,B=1.", {"A": {0: 2.5}}, "A=2.5, A=,B=1."),
        ("X=5*1.", {"X": {0: 2.0, 1: 2.0}}, "X=2*2.0,3*1.0"),
        ("X=1.,,2*,5. 6.", {"X": {4: 7.0}}, "X=1.,,2*,7.0 6."),
        ("X(2:6:2)=1.,2.,3.", {"X": {3: 7.0}}, "X(2:6:2)=1.,7.0,3."),
        ("X(2)=1.", {"X": dict.fromkeys(range(4), 2.0)}, "X=2.0, X(3)=2*2.0, X(2)=2.0"),
    ],
)
def test_only_the_value_changes(before, changes, after):
    deck = "TITLE A=1. &G\n &G {} &END\n"
    assert edited(deck.format(before).encode(), changes).decode() == deck.format(after)


def test_other_groups_are_left_alone():
    deck = "ONE\n $G A=1.$\nTWO\n $G B={}$\nTHREE\n $G B=3./"
    assert edited(deck.format("2.").encode(), {"B": {0: 4.5}}, 1).decode() == deck.format("4.5")


@pytest.mark.parametrize("end", ["\n", "\r\n", "\r", "\r\n\f"])
@pytest.mark.parametrize(
    ("mark", "encoding"),
    [
        ("", "utf-8"),
        ("\ufeff", "utf-8"),
        ("", "cp1252"),
        ("\ufeff", "utf-16-le"),
        ("\ufeff", "utf-16-be"),
        ("", "utf-16-be"),
        ("\ufeff", "utf-32-le"),
        ("", "cp037"),
    ],
)
def test_encoding_and_line_ends_are_kept(mark, encoding, end):
    deck = mark + end.join(["ÉTUDE À 20 °C  ", " &G B=1.,  ", " A={} &END", "\x1a"])
    found = edited(deck.format("1.").encode(encoding), {"A": {0: 2.5}})
    assert found == deck.format("2.5").encode(encoding)


def test_group_on_the_first_card_after_a_byte_order_mark():
    assert edited("\ufeff&G A=1. /".encode(), {"A": {0: 2.5}}).decode() == "\ufeff&G A=2.5 /"


def test_sequence_labels_stay_in_their_columns():
    def deck(value):
        cards = ["TITLE", f" &G A={value}, B=1.", " &END"]
        return "".join(f"{card:72}{number:08d}\n" for number, card in enumerate(cards)).encode()

    assert edited(deck("1."), {"A": {0: 2.125}}) == deck("2.125")


def test_card_image_keeps_its_80_columns():
    def deck(value):
        return f"{'TITLE':80}{f' &G A={value} &END':80}".encode()

    assert edited(deck("1."), {"A": {0: 2.125}}) == deck("2.125")


def test_card_that_outgrows_80_columns_runs_on():
    numbers = {offset: offset + 0.123456 for offset in range(12)}
    data = edited(b"T\r\n &G X=12*1., B=2. &END ! NOTE\r\n", {"X": numbers})
    assert [len(card) <= 80 for card in data.split(b"\r\n")] == [True] * 4
    assert data.endswith(b", B=2. &END ! NOTE\r\n")
    assert groups(data)[1][0].elements("X") == numbers


@pytest.mark.slow
@settings(max_examples=150, derandomize=True, deadline=None, database=None)
@given(
    st.lists(
        st.sampled_from(["A=1.", "B = 2", "X=12*3.", "X(4)=1. 2.", "X=,2*,0.5E 01", "x( 2 )=3*4"]),
        max_size=6,
    ),
    st.sampled_from([",", " ", ",\n "]),
    st.sampled_from(["{}\n", "{:72}DECK0010\n", "{:80}"]),
    st.dictionaries(st.integers(0, 11), st.floats(-1e9, 1e9, allow_subnormal=False)),
)
def test_any_edit_reads_back(assignments, separator, form, numbers):
    text = f"TITLE\n &G {separator.join(assignments)}\n &END\nNEXT\n &G B=9. &END"
    cards = [part for card in text.split("\n") for part in _within_72(card)]
    data = "".join(map(form.format, cards)).encode()
    old, _ = groups(data)[1]
    new, following = groups(edited(data, {"X": numbers, "A": {0: 0.75}}))[1]
    assert new.elements("X") == {**old.elements("X"), **numbers}
    assert (new["A"], new["B"], following["B"]) == (0.75, old["B"], 9)


def _within_72(card):
    cut = card.upper().rindex("X", 0, 60) if len(card) > 72 else None
    return [card[:cut], " " + card[cut:]] if cut else [card]


@pytest.mark.parametrize("line_end", [b"\x85", b"\xc2\x85", b"\r\x13", b"\r\n\0\0", b"\r\n\x7f"])
def test_rare_line_ends_are_kept(line_end):
    data = turban.example().encode().replace(b"\n", line_end)
    setting = parse_override("PTIN=99.5", turban.PROGRAM.groups, "--set", pytest.fail)
    new = new_deck(turban.PROGRAM, data, "deck", 1, [setting]).data
    assert new == data.replace(b"113.1", b"99.5", 1) != data
