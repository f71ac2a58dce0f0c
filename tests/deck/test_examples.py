"""One small deck for each kind of fault that archives hold, through the program's command.

The decks in examples/ are the reports' samples, each with one fault put in.
"""

from pathlib import Path

import pytest

from tests.deck.samples import DECKS
from tests.support import csv_records, run

EXAMPLES = Path(__file__).parent / "examples"


def outcome(name, deck):
    """Return the result, and the messages about the cards."""
    result = run(name, EXAMPLES / f"{deck}.dat", "--format=csv")
    lines = [line.partition(f"{deck}.dat:")[2] for line in result.stderr.splitlines()]
    return result, [line for line in lines if line and ": case " not in line]


@pytest.mark.parametrize(
    ("name", "deck", "cases", "warning"),
    [
        ("tipfan", "cards-comment-run-tipfan", 1, ""),
        ("tipfan", "cards-double-spaced-tipfan", 1, ""),
        ("tipfan", "cards-title-tipfan", 1, "1: warning: this card is skipped, as fixed-column"),
        ("turban", "double-terminator", 2, "5: warning: this card is skipped, as $INPUT was"),
        ("rtod", "end-card", 1, "8: warning: job control is skipped: /*"),
        ("turban", "gzip", 1, ""),
        ("rtod", "job-cards-ahead", 1, "1: warning: job control is skipped: //GO.SYSIN"),
        ("ainley", "label-between-runs-ainley", 1, "8: warning: this card is skipped"),
        ("td2", "labels-two-names", 1, "6: warning: columns 73-80 of other cards are dropped"),
        ("rtod", "notes-ahead", 1, "2: warning: this card is skipped, as there is one title"),
        ("rtod", "remark-after-terminator", 1, "7: warning: &END ends &DATT; the text after"),
        ("turban", "title-without-itit", 2, "5: warning: this card is skipped, as a title needs"),
    ],
)
def test_runs_as_the_clean_deck_does(name, deck, cases, warning):
    result, told = outcome(name, deck)
    assert result.exit_code == 0
    assert [line[: len(warning)] for line in told] == ([warning] if warning else [])
    rows = csv_records(result.stdout)
    assert int(rows[-1]["case"]) == cases
    clean = DECKS["fixed" if name == "tipfan" else name][1]
    expected = csv_records(run(name, "--format=csv", stdin=clean).stdout)[0]
    assert {**rows[0], "title": ""} == {**expected, "title": ""}


@pytest.mark.parametrize(
    ("name", "deck", "warning"),
    [
        ("td2", "label-in-array-td2", "15: warning: POC: 150 is read as a value, but columns 73"),
        ("ainley", "page-number-ainley", "9: warning: FLOW: 11 is read as a value, but stands"),
        ("ainley", "split-number-ainley", "7: warning: FLOW: 8. 442 is read as two values"),
        ("rtod", "split-number-rtod", "7: warning: XKR: 11*0. 24 is read as two values"),
        ("td2", "surplus-value-td2", "15: warning: POC(5)=23.7 is not used: NSTG=2 takes 4"),
        ("rtod", "radians-rtod", "6: warning: BTAHUB=-0.567 is read in degrees; is it in radians"),
        ("td2", "td2-coolant-ignored", "15: warning: FLWCN is not used with ICOOL=0"),
    ],
)
def test_is_read_as_fortran_read_it_with_a_warning(name, deck, warning):
    result, told = outcome(name, deck)
    assert result.exit_code == 0
    assert told[0].startswith(warning)


@pytest.mark.parametrize(
    ("name", "deck", "error"),
    [
        ("tipfan", "cards-indented-tipfan", "1: ITURB is missing, as columns 1-4 are blank"),
        ("tipfan", "data-card-as-title-tipfan", "8: this & ends &TIPFAN, but its data go on"),
        ("rtod", "group-as-title-rtod", "8: expected &DATT, found DAT (did you mean DATT?)"),
        ("tipfan", "group-as-title-tipfan", "9: expected &TIPFAN, found TIPFAN without the &"),
        ("turban", "hash-comment", "3: # does not hide the rest of this card: only ! starts"),
        ("rtod", "sister-program", "2: this deck seems to be for a program outside turbotools"),
        ("turban", "sister-program", "2: this deck seems to be for a program outside turbotools"),
        ("turban", "trailing-ampersand", "2: this & ends $INPUT, but its data go on at line 3"),
        ("td2", "wrong-card-td2", "8: RANN(7,1) is missing"),
    ],
)
def test_is_refused_at_the_right_card(name, deck, error):
    result, (told,) = outcome(name, deck)
    assert result.exit_code == 2
    assert told.startswith(error)
