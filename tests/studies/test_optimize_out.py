"""`optimize --out` changes the varied values of a deck, and no other byte."""

import gzip

import pytest

from tests.csv_columns import csv_rows
from tests.studies.optimize_problems import optimize, table
from tests.support import CASES
from turbotools import DeckError, ainley, td2, tipfan, turban
from turbotools.deck.overrides import parse_override
from turbotools.studies import new_deck as module

TABLE_1 = CASES / "turban/table1.dat"
SEARCH = [
    "--case=3",
    "--vary=RPM=9000:14000",
    "--vary=IVD=1:2",
    "--maximize=efficiency_ts",
    "--runs=40",
]
CARDS = (CASES / "tipfan/statorless.dat").read_text()


def edited(program, text, *settings, number=1):
    overrides = [parse_override(each, program.PROGRAM.groups, "--vary", print) for each in settings]
    return module.new_deck(program.PROGRAM, text.encode(), "deck", number, overrides).data.decode()


def test_the_new_deck_gives_the_optimum(tmp_path):
    new = tmp_path / "new.dat"
    done = optimize(TABLE_1, *SEARCH, "--out", new)
    (row,) = (row for row in csv_rows("turban", new) if row["case"] == 3)
    assert float(f"{row['efficiency_ts']:.6g}") == table(done.stdout)["efficiency_ts"][1]
    added = f" RPM={table(done.stdout)['RPM'][1]},".encode()
    assert new.read_bytes().replace(added, b"") == TABLE_1.read_bytes()
    assert "The new values carry on to case 4, 5, 6." in done.stdout


def test_no_file_is_lost(tmp_path):
    deck, taken = tmp_path / "deck.dat", tmp_path / "taken.dat"
    deck.write_bytes(TABLE_1.read_bytes())
    taken.write_text("kept")
    for options in ([taken], [deck, "--force"], ["-"], [tmp_path / "none/new.dat"]):
        done = optimize(deck, *SEARCH, "--out", *options)
        assert (done.exit_code, done.stdout) == (2, "")
    assert (deck.read_bytes(), taken.read_text()) == (TABLE_1.read_bytes(), "kept")
    assert optimize(deck, *SEARCH, "--out", taken, "--force").exit_code == 0
    assert len(turban.read_deck(taken)) == 6


@pytest.mark.parametrize(
    ("program", "text", "setting", "old", "new"),
    [
        (td2, td2.example(), "RPM=9000", "RPM=8284.", "RPM=9000.0"),
        (td2, td2.example(), "RPM@2=9000", "&NAM2 &END", "&NAM2 RPM=9000.0, &END"),
        (td2, td2.example(), "WRL(2,2)=70", "3*69.", "69.0,70.0,69.0"),
        (td2, td2.example(), "ICOOL=3", "    4  ", "    3  "),
        (ainley, ainley.example(), "OPEN@2=.4", "OPEN=.447", "OPEN=0.4"),
        (ainley, ainley.example(), "FLOW@1=9", "7.236,8.442,9.648,10.854,12.06", "9.0,"),
        (tipfan, tipfan.example(), "FMS=.55", ".4,.5,.6,.7,.8,", "0.55,"),
        (tipfan, tipfan.example(), "FMS(2)=.55", ".4,.5,", ".4,0.55,"),
        (tipfan, CARDS, "UFT=712.345", "    700.", " 712.345"),
        (tipfan, CARDS, "ITURB=4", "   2   0   2", "   4   0   2"),
        (tipfan, CARDS, "FMS=.512345", "   2     0.5     0.7", "   1 .512345"),
        (tipfan, CARDS, "FMS(2)=.75", "     0.5     0.7", "     0.5    0.75"),
    ],
)
@pytest.mark.parametrize("line_end", ["\n", "\r\n"])
def test_only_the_value_changes(program, text, setting, old, new, line_end):
    text = text.replace("\n", line_end)
    assert text.count(old) == 1
    assert edited(program, text, setting) == text.replace(old, new)


def test_a_list_on_two_fixed_cards():
    first, second = "  11" + "     0.5" * 9 + "\n", "     0.6     0.7\n"
    text = CARDS.replace("   2     0.5     0.7\n", first + second)
    assert edited(tipfan, text, "FMS(11)=.8") == text.replace(second, "     0.6     0.8\n")
    assert edited(tipfan, text, "FMS=.8") == text.replace(first + second, "   1     0.8\n")


def test_fixed_cards_keep_their_sequence_labels():
    text = "".join(f"{card:72}FAN{n:05}\n" for n, card in enumerate(CARDS.splitlines(), 1))
    assert edited(tipfan, text, "UFT=650") == text.replace("    700.", "    650.")


@pytest.mark.parametrize(
    ("program", "text", "setting"),
    [
        (tipfan, CARDS, "ITURB=3"),  # two stages need one more card
        (tipfan, CARDS, "UFT=712.3456789"),
        (tipfan, CARDS, "TRM=.9"),
        (ainley, ainley.example(), "PRTS=2"),  # its run has a list of flows
    ],
)
def test_what_the_cards_cannot_take_is_refused(program, text, setting):
    with pytest.raises(DeckError, match="cannot be written into this case safely"):
        edited(program, text, setting)


def test_an_edit_that_changes_anything_else_is_refused(monkeypatch):
    edit = module.with_values
    for spoil in ((b"W=53.5", b"W=53.6"), (b"PRTS=3.66", b"PRTS=3.67")):

        def spoiled(*arguments, spoil=spoil, **options):
            return edit(*arguments, **options).replace(*spoil)

        monkeypatch.setattr(module, "with_values", spoiled)
        with pytest.raises(DeckError, match="safely"):
            edited(turban, TABLE_1.read_text(), "RPM=9000")


def test_a_name_that_ends_in_gz_is_packed(tmp_path):
    assert optimize(TABLE_1, *SEARCH, "--out", tmp_path / "new.dat.gz").exit_code == 0
    assert b"RPM=" in gzip.decompress((tmp_path / "new.dat.gz").read_bytes())
