"""What TURBAN doubts in a deck."""

import pytest

from turbotools import DeckWarning, turban

FIRST_CASE = "".join(turban.example().splitlines(keepends=True)[:4])
IN_SI = "IU=1,PTIN=78.,TTIN=1478.,W=24.3,POW=9620.,R=287.,MU=5.6E-5,DIN=56.,DEX=61."


@pytest.mark.parametrize(
    ("card", "doubt"),
    [
        (f"{IN_SI},RPM=11400.", "RPM=11400 is read in rad/s .* is RPM in rpm"),
        (
            IN_SI.replace("W=24.3", "RPM=1194."),
            "IU changes, but W carry on without being converted",
        ),
        ("NMIN=3", "NMAX=2 is below NMIN=3"),
    ],
)
def test_a_doubtful_card_is_run_with_one_warning(card, doubt):
    with pytest.warns(DeckWarning, match=doubt) as told:
        assert len(turban.parse_deck(f"{FIRST_CASE} $ INPUT {card} $\n")) == 2
    assert len(told) == 1
