"""The printout against the report and against the restored listing, which wrote each `.out`."""

import pytest

from tests.support import run, run_installed, stripped_lines
from tests.turban import authority
from tests.turban.authority import FOLDER

DECKS = sorted(FOLDER.glob("*.dat"))


def test_installed_command_prints_the_listings_sample():
    done = run_installed("turban", "--carriage-control", FOLDER / "table1.dat")
    assert (done.returncode, done.stderr) == (0, "")
    assert stripped_lines(done.stdout) == stripped_lines((FOLDER / "table1.out").read_text())


@pytest.mark.parametrize("deck", DECKS, ids=lambda deck: deck.stem)
def test_printout_is_the_listings(deck):
    result = run("turban", "--carriage-control", deck)
    assert result.exit_code == 0
    assert stripped_lines(result.stdout) == stripped_lines(deck.with_suffix(".out").read_text())


def test_cases_cover_every_option_and_message():
    decks = "".join(deck.read_text() for deck in DECKS)
    options = {"IU": "12", "IDIAM": "123", "IVD": "1234", "IEV": "01", "IALPH": "01", "IPR": "01"}
    assert all(f"{name}={code}" in decks for name, codes in options.items() for code in codes)
    printouts = "".join(deck.with_suffix(".out").read_text() for deck in DECKS)
    for shortage in ("ENERGY", "IDEAL ENERGY", "EXIT AREA", "INLET AREA"):
        assert f"INSUFFICIENT {shortage}" in printouts
    assert "NEGATIVE TEX" in printouts


def test_every_legible_number_of_table_2_is_identical():
    compared = authority.legible_table_2()
    assert len(compared) == 158
    assert [number for number in compared if number.difference] == []


def test_the_rest_of_table_2_differs_only_in_misread_digits():
    rows = [row for row in authority.table_2_rows() if row["note"]]
    assert len(rows) == 9
    for row, number in zip(rows, authority.table_2(rows), strict=True):
        assert number.found == float(row["restored_listing"])
        pairs = zip(row["printed"], row["restored_listing"], strict=True)
        assert sum(a != b for a, b in pairs) <= 2


def test_page_as_printed_obeys_column_1():
    page = run("turban", FOLDER / "table1.dat").stdout
    assert page.startswith(" " * 49 + "TURBINE VELOCITY")
    assert page.count("\f") == 1
    assert "\n\nSTAGES= 1 " in page
