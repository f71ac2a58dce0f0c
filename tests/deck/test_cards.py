"""How a deck was stored, its limits, and fixed-column fields."""

import pytest

from tests.deck.reading import read
from turbotools import DeckError
from turbotools.deck.read import cards
from turbotools.deck.read.cards import Deck
from turbotools.deck.read.fixed_columns import integer_field, real_field

CARDS = ["TITLE", " &INPUT X=1.,", " 2.,", "", " 3. &END"]
EXPECTED = ("TITLE", [{"X(1)": 1, "X(2)": 2, "X(3)": 3}])


@pytest.mark.parametrize("label", ["{:08}", "TURB{:04}", "TD2 {:4}", "{:8}", "CASE1", "A{:03}"])
def test_sequence_labels_are_dropped(label):
    deck = "\n".join(card.ljust(72) + label.format(10 * n) for n, card in enumerate(CARDS, 1))
    assert read(deck) == (*EXPECTED, [])


def test_a_card_added_among_labelled_ones_is_read_with_a_warning():
    deck = [card.ljust(72) + f"{10 * n:08}" for n, card in enumerate(CARDS, 1)]
    deck[2] = CARDS[2]
    title, groups, (warning,) = read("\n".join(deck))
    assert (title, groups) == EXPECTED
    assert warning.startswith("deck:3: warning: columns 73-80 of other cards")


def test_data_beyond_column_72_is_kept():
    deck = "\n".join(["T", "&INPUT X=".ljust(72) + "12345678", " ".ljust(74) + "345", "/"])
    assert read(deck)[1] == [{"X(1)": 12345678, "X(2)": 345}]


@pytest.mark.parametrize("encoding", ["ascii", "cp037"])
def test_card_images_without_line_ends(encoding):
    assert read("".join(card.ljust(80) for card in CARDS).encode(encoding)) == (*EXPECTED, [])


@pytest.mark.parametrize("separator", ["\f", "\n\f", "\n\f\n"])
def test_form_feeds_are_line_ends(separator):
    assert read(separator.join(CARDS)) == (*EXPECTED, [])


def test_cards_after_ctrl_z_are_not_lost_silently():
    assert "Ctrl-Z" in read("\n".join(CARDS) + "\n\x1a &INPUT A=1 /")[2][0]


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (b"", "deck:1: the deck is empty"),
        (b"\xef\xbb\xbf \r\n", "deck:1: the deck is empty"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR" + bytes(range(256)), "deck:1: this is a binary file"),
        (b"\x7fELF\x02\x01\x01\0\0\0\0\0\0\0\0\0\x03\0>", "deck:1: this is a binary file"),
        (b"T\n" + b"x" * (cards.MAX_CARD_COLUMNS + 1), "deck:2: the card is longer than the limit"),
        (b"T" + b"\n" * (cards.MAX_CARDS + 1), "deck:1: the deck has more than the limit"),
    ],
    ids=range(6),
)
def test_what_is_no_deck_is_refused(data, message):
    with pytest.raises(DeckError, match=message):
        read(data)


def test_reading_stops_past_the_size_limit(monkeypatch):
    class Endless:
        def read(self, size):
            return b"\n" * size

    monkeypatch.setattr(cards, "MAX_DECK_BYTES", 200_000)
    with pytest.raises(DeckError, match="larger than the limit of 200,000 bytes"):
        read(cards.read_limited(Endless()))


def field(text, width, warnings):
    deck = Deck(
        ("X" + text.replace("_", " ")).encode(),
        "deck",
        lambda message: warnings.append(str(message)),
    )
    return deck, deck.take("a card").at(1, width)


@pytest.mark.parametrize(
    ("text", "value", "differs_today"),
    [  # gfortran's readings under BZ, and whether they differ under BN
        ("__518.7_", 518.7, False),
        (".5187E_3", 518.7, False),
        (".5187+03", 518.7, False),
        ("___51870", 0.5187, False),
        ("____15E2", 0.015, False),
        ("________", 0, False),
        ("51870___", 518.7, True),
        ("5.187E2_", 5.187e20, True),
    ],
)
def test_e8_5_fields(text, value, differs_today):
    warnings = []
    assert real_field(*field(text, 8, warnings), "A", 5) == value
    assert len(warnings) == differs_today


def test_blanks_in_an_integer_field_are_zeros():
    warnings = []
    assert integer_field(*field("1___", 4, warnings), "N") == 1000
    assert "a modern compiler would read 1" in warnings[0]


@pytest.mark.parametrize(("text", "hint"), [("__1O.5", "letter O"), ("__1,5", "no comma")])
def test_a_bad_field_is_located(text, hint):
    with pytest.raises(DeckError, match=f"deck:1: A: .* in columns 2-9 is not a number .*{hint}"):
        real_field(*field(text, 8, []), "A", 5)
