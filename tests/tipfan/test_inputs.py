"""Both forms of the deck, and what is refused or doubted."""

import random
from dataclasses import MISSING, fields, replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.support import csv_records, run
from tests.tipfan.random_decks import cards, named, random_flags, random_values
from tests.tipfan.sample import CASE, IMPULSE, NAMED, VALUES
from turbotools import tipfan
from turbotools.deck.errors import InputError
from turbotools.tipfan.inputs import TIPFAN

pytestmark = pytest.mark.filterwarnings("ignore::turbotools.deck.errors.DeckWarning")


def with_card(line, card):
    deck = IMPULSE.splitlines()
    deck[line - 1] = card
    return "\n".join(deck)


def setting(*settings, deck=NAMED):
    return run("tipfan", "--corrected", *(f"--set={text}" for text in settings), stdin=deck)


@settings(max_examples=30)
@given(seed=st.integers(0, 2**32))
def test_cards_and_names_give_the_same_case(seed):
    rng = random.Random(seed)
    values = random_values(rng, random_flags(rng) | {"ITURB": 3, "IETAT": 0, "IWRITE": 2})
    (by_name,) = tipfan.parse_deck(named(values))
    assert tipfan.parse_deck(cards(values)) == [replace(by_name, title="")]
    assert list(by_name.exit_machs) == values["FMS"]


def test_python_and_the_deck_have_the_same_defaults():
    defaults = {field.name: field.default for field in fields(tipfan.Case)}
    for item in TIPFAN.inputs:
        if not item.optional:
            assert defaults[item.field] == (MISSING if item.default is None else item.default)


@pytest.mark.parametrize("count", [8, 9, 10, 18, 19, 100])
def test_a_long_list_runs_on_to_further_cards(count):
    machs = tuple(round(0.3 + n / 200, 3) for n in range(count))
    first, second = tipfan.parse_deck(cards(VALUES | {"FMS": machs}) + IMPULSE)
    assert (first.exit_machs, second.exit_machs) == (machs, (0.8, 0.85))


def test_a_count_of_zero_reads_one_value():
    assert tipfan.parse_deck(with_card(8, "      10000.")) == tipfan.parse_deck(IMPULSE)


def test_unused_fields_and_an_unused_thrust_card_may_be_blank():
    deck = cards(VALUES | {"ITURB": 2, "IWRITE": 0, "CCM": 0, "COOS": 0, "AR": 0, "ETAN": 0})
    result = setting(deck=deck.replace("   1 10000.0", "").replace("     0.0", " " * 8))
    assert (result.exit_code, result.stderr) == (0, "")


def test_blank_cards_between_cases_are_passed_over():
    assert len(tipfan.parse_deck(f"\n{IMPULSE}\n\n{IMPULSE}\n")) == 2


@pytest.mark.parametrize("title", ["1971", "   1   0   2", "2-STAGE"])
def test_a_title_may_look_like_a_flag_card(title):
    (case,) = tipfan.parse_deck(title + NAMED[NAMED.index("\n") :])
    assert case.title == title


def test_a_later_group_carries_values_on_and_replaces_a_list_whole():
    later = " &TIPFAN FMS(2)=.9 /\n AGAIN\n &TIPFAN ITURB=2, FMS=.6 /\n &TIPFAN P1=100. /\n"
    first, *cases = tipfan.parse_deck(NAMED + later)
    assert [case.exit_machs for case in cases] == [(0.8, 0.9), (0.6,), (0.6,)]
    assert [case.title for case in cases] == [first.title, " AGAIN", " AGAIN"]
    assert (cases[2].arrangement, cases[2].trial_flows) == ("statorless", (25,))


@pytest.mark.parametrize("deck", [IMPULSE, NAMED])
def test_set_serves_both_forms_and_replaces_a_list_whole(deck):
    result = run("tipfan", "--set=ITURB=3", "--set=FMS=.6", "--format=csv", stdin=deck)
    (row,) = csv_records(result.stdout)
    assert (row["arrangement"], row["exit_mach"], row["status"]) == ("two_stage", "0.6", "ok")


@pytest.mark.parametrize(
    ("deck", "message"),
    [
        (with_card(1, "   5   0   2"), "1: ITURB=5 must be 1, 2, 3 or 4"),
        (with_card(1, "1      0   2"), "1: ITURB=1000 must be"),
        (
            with_card(1, "   1   O   2"),
            "1: IETAT: O in columns 5-8 is not a whole number (letter O",
        ),
        (with_card(4, "     0.2"), "4: FM2B=0 must be above 0 and at most 1 (its field is blank)"),
        (IMPULSE.replace("      1.      2.", "       1      2."), "five decimals are implied"),
        (with_card(9, "  51    0.95"), "9: the count of P2OP1 is 51, not 1 to 50"),
        (with_card(11, "   3     0.8    0.85"), "11: FMS(3)=0 must be above 0"),
        (IMPULSE.rsplit("\n", 2)[0], "10: the deck ends where the FMS list should follow"),
        (IMPULSE.replace("1900.", " 900."), "5: T4=900 must be at least T1 less DTLOSS, 1080"),
        (NAMED.replace("FPR=1.2,", "").replace("W1S2=35.,", ""), "2: &TIPFAN is missing FPR, W1S2"),
        (NAMED.replace("COOS=1.8, AR=2.", "THARC=180."), "2: &TIPFAN is missing COOS, AR"),
        (NAMED.replace("FMS=", "FMS(2)="), "2: FMS(1) is missing"),
        (NAMED.replace("&TIPFAN", "TIPFAN"), "2: expected &TIPFAN"),
    ],
)
def test_a_bad_card_is_located(deck, message):
    result = run("tipfan", stdin=deck)
    assert (result.exit_code, result.stdout) == (2, "")
    assert message in result.stderr


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        (["P1=14."], "P1=14 must be above PAMB=14.7"),
        (["DTLOSS=2000."], "must be below T1"),
        (["W1S2=25."], "must differ from every W1"),
        (["ETABR=0."], "ETABR=0 must be above 0 when the burner heats"),
        (["FN3=0."], "FN3=0 must be above 0 to match a thrust"),
        (["CCM=0."], "CCM=0 must be above 0"),
        (["UFT=0."], "UFT=0 must be above 0"),
        (["THARC=90.", "AR=0."], "AR=0 must be above 0 with partial admission"),
        (["RHRT=1."], "below 1"),
        (["ETAF=86."], "at most 1"),
        (["FMS=100*.8", "W1=50*25.", "FN3=3*9000."], "make 15,000 points; the limit is 10,000"),
    ],
)
def test_impossible_values_are_refused(settings, message):
    result = setting(*settings)
    assert (result.exit_code, result.stdout) == (2, "")
    assert message in result.stderr


@pytest.mark.parametrize(
    ("text", "warning"),
    [
        ("FMS=1.1", "FMS=1.1 is supersonic"),
        ("IWRITE=1", "interpolates from a first thrust that it never computes"),
        ("HHV=18400.", "HHV=18400 is only echoed"),
        ("T4=4100.", "not to be trusted above 4000"),
        ("TAMB=288.", "is it in kelvins or Fahrenheit?"),
        ("UFT=213.", "is it in m/s or rpm?"),
        ("P1=810000.", "is it in pascals"),
        ("THARC=3.14", "meant to be in degrees"),
    ],
)
def test_doubtful_values_are_warned_of(text, warning):
    result = setting(text)
    assert result.exit_code < 2
    assert warning in result.stderr


def test_searches_that_mean_nothing_are_warned_of():
    assert "needs two or more FMS" in setting("IOUT=0", "IWRITE=0").stderr
    assert "expects FMS to rise" in setting("IOUT=0", "FMS=.9,.85").stderr


def test_values_beyond_a_lists_count_are_warned_of():
    result = setting(deck=with_card(11, "   1     0.8    0.85"))
    assert ":11: warning: the FMS list ends at column 12, so 0.85 after it" in result.stderr


@pytest.mark.parametrize(
    ("changes", "name"),
    [
        ({"arrangement": 3}, "ITURB"),
        ({"exit_machs": ()}, "FMS"),
        ({"exit_machs": 0.7}, "FMS"),
        ({"trial_flows": (-1,)}, "W1"),
        ({"second_trial_flow": 0}, "W1S2"),
        ({"fan_efficiency": float("nan")}, "ETAF"),
    ],
)
def test_a_case_built_in_python_is_held_to_the_same_rules(changes, name):
    with pytest.raises(InputError) as caught:
        tipfan.solve(replace(CASE, **changes))
    assert caught.value.name == name
