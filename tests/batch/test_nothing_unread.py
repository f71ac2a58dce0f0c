"""`check`, `run` and `diff` read every printout of a deck, and account for every other file."""

import gzip
import io
import ntpath
import os
import re

import pytest

from tests.batch.trees import ALTERED, DECK, PAGE, names_below, plant
from tests.compare.printouts import verdict_lines
from tests.support import run
from turbotools.batch.find import mirrored_places
from turbotools.catalog import load

pytestmark = pytest.mark.usefixtures("here")

NOTES = "Rerun of 3 May 1972. The exit tip diameter came to 27.11 in; ask about 0.865.\n"


def lines_of(*arguments):
    """Return the exit status, and the lines with `/` in paths and single blanks."""
    result = run(*arguments)
    text = result.stdout.replace(os.sep, "/")
    return result.exit_code, [" ".join(line.split()) for line in verdict_lines(text) if line]


def pdf_without_text():
    import pypdf

    writer, stream = pypdf.PdfWriter(), io.BytesIO()
    writer.add_blank_page(600, 800)
    writer.write(stream)
    return stream.getvalue()


@pytest.mark.parametrize(
    "name",
    [
        "CASE1.LST",
        "case1.lis",
        "Case1.LIST",
        "case1.lpt",
        "case1.out.gz",
        "CASE1.LIS;1",
        "CASE1.LIS;12.GZ",
        "case1.prt.gz;2",
        "case1.txt",
        "CASE1.TXT.gz",
        "case1.inp",
    ],
)
@pytest.mark.parametrize("path", [".", "case1.dat"])
def test_a_fresh_printout_hides_no_archived_one(here, name, path):
    stored = gzip.compress(ALTERED.encode()) if ".gz" in name.lower() else ALTERED
    plant(here, {"case1.dat": DECK, name: stored})
    assert run("run", ".", "--out", ".").exit_code == 0
    status, lines = lines_of("check", path)
    assert (status, lines[-1]) == (1, "2 checked: 1 same, 1 different; differences: 1 real")
    assert any(line.startswith("DIFFERENT") and f"({name})" in line for line in lines)


def test_a_deck_may_have_a_vms_version(here):
    plant(here, {"A.DAT;3": DECK, "A.LIS;1": ALTERED})
    assert run("check", ".").exit_code == 1


def test_decks_that_differ_only_in_letter_case_keep_their_own_printouts(here):
    plant(here, {"a.dat": DECK, "a.out": PAGE})
    if (here / "A.dat").exists():
        pytest.skip("this disk ignores letter case")
    plant(here, {"A.dat": load("rtod").example()})
    run("run", "A.dat", "--out", ".")
    assert lines_of("check", ".")[1][-1] == "2 checked: 2 same"


def test_notes_are_no_difference_and_another_programs_printout_has_no_deck(here):
    radial = run("rtod", stdin=load("rtod").example()).stdout
    plant(here, {"a.dat": DECK, "a.out": PAGE, "a.txt": NOTES, "A.TXT;1": radial})
    status, lines = lines_of("check", ".")
    assert status == 0
    assert lines[1:] == [
        "no deck ./A.TXT;1",
        "passed over: 1 .txt",
        "`turbotools recover PRINTOUT` can rebuild a lost deck",
        "1 checked: 1 same; 1 printout with no deck",
    ]


def test_a_scan_that_cannot_be_read_is_trouble_only_beside_its_deck(here):
    plant(here, {"a.dat": DECK, "a.out": PAGE, "drawing.pdf": pdf_without_text()})
    assert lines_of("check", ".")[1][1:] == ["passed over: 1 .pdf", "1 checked: 1 same"]
    plant(here, {"A.PDF": pdf_without_text()})
    status, lines = lines_of("check", ".")
    assert (status, lines[-1]) == (2, "2 checked: 1 same, 1 in trouble")


MIXED = {
    "a.dat": DECK,
    "a.out": PAGE,
    "b.dat": DECK,
    "old/orphan.lst": PAGE,
    "FOR006.DAT": PAGE,
    "a.txt": NOTES,
    "more.txt": NOTES,
    "a.log": PAGE,
    "README": NOTES,
    ".git/a.out": ALTERED,
}


def test_check_accounts_for_every_file(here):
    plant(here, MIXED)
    status, lines = lines_of("check", ".")
    assert status == 0
    assert lines[1:] == [
        "no printout ./b.dat",
        "no deck ./FOR006.DAT",
        "no deck ./old/orphan.lst",
        "passed over: 2 .txt, 1 .log, 1 hidden, 1 with no ending",
        "`turbotools recover PRINTOUT` can rebuild a lost deck",
        "1 checked: 1 same; 1 deck with no printout; 2 printouts with no deck",
    ]


def test_run_accounts_for_every_file_but_names_none_of_its_own(here):
    plant(here, MIXED)
    for outputs in ("1 .out", "3 .out"):
        status, lines = lines_of("run", ".", "--out", "new")
        assert status == 0
        assert lines[2:4] == [
            "printout with no deck: ./FOR006.DAT",
            "printout with no deck: ./old/orphan.lst",
        ]
        counts = {outputs, "2 .txt", "1 .log", "1 hidden", "1 with no ending"}
        assert set(lines[4].removeprefix("passed over: ").split(", ")) == counts
    assert names_below(here / "new") == ["a.out", "b.out"]


def test_diff_accounts_for_every_file(here):
    both = {"a.out": PAGE, "a.dat": DECK, "README": "No numbers", "t.csv": "1.5,2.5"}
    plant(here / "old", {**both, "FOR006.DAT": ALTERED, "notes.txt": NOTES, "B.TXT": PAGE})
    plant(here / "new", {**both, "FOR006.DAT": PAGE, "b.out": PAGE})
    status, lines = lines_of("diff", "old", "new")
    assert status == 1
    assert lines[-2] == "passed over: 2 .dat, 2 with no ending, 1 .txt"
    assert lines[-1].startswith("4 files: 3 same, 1 different; worst: old/FOR006.DAT: ")


def test_diff_reads_a_printout_named_as_a_deck_even_if_its_namesake_is_empty(here):
    plant(here, {"old/RESULT.DAT": PAGE, "new/RESULT.DAT": ""})
    assert run("diff", "old", "new").exit_code == 1


def test_for006_is_the_printout_of_for005_even_with_the_cards_listed_in_it(here):
    plant(here, {"FOR005.DAT": DECK, "FOR006.DAT;2": DECK + PAGE})
    assert lines_of("check", ".")[1][0].startswith("DIFFERENT ./FOR005.DAT (FOR006.DAT;2)")


def test_for006_is_no_deck_even_if_the_job_printed_nothing(here):
    plant(here, {"a.dat": DECK, "FOR006.DAT": ""})
    assert run("run", ".", "--out", "new").exit_code == 0


def test_a_deck_with_a_printout_pasted_into_it_is_still_a_deck(here):
    plant(here, {"a.dat": DECK + PAGE})
    assert lines_of("check", ".")[1][0] == "no printout ./a.dat"


@pytest.mark.parametrize("extra", [{}, {"b.dat": DECK}, {"b.lst": PAGE}, {"scan.txt": PAGE}])
def test_require_all_fails_on_any_unpaired_file(here, extra):
    plant(here, {"a.dat": DECK, "a.out": PAGE, "a.corrected.out": PAGE, "n.txt": NOTES, **extra})
    assert run("check", ".").exit_code == 0
    assert run("check", ".", "--require-all").exit_code == (1 if extra else 0)


@pytest.mark.parametrize(
    ("decks", "archive"), [("decks", "tape"), ("decks", "decks/tape"), ("tape/decks", "tape")]
)
def test_the_archive_may_be_a_separate_tree_in_another_letter_case(here, decks, archive):
    plant(here / decks, {"Rig/a.dat": DECK, "b.dat": DECK, "b.out": PAGE})
    plant(here / archive, {"RIG/A.LST": ALTERED, "a.lst": PAGE, "RIG/A.DAT": DECK})
    status, lines = lines_of("check", decks, "--archive", archive)
    assert status == 1
    assert lines[0].startswith(f"DIFFERENT {decks}/Rig/a.dat ({archive}/RIG/A.LST)")
    assert lines[1:4] == [
        f"no printout {decks}/b.dat",
        f"no deck {archive}/a.lst",
        "passed over: 1 .dat, 1 .out",
    ]


def test_the_archive_may_be_the_tree_of_the_decks_but_must_exist(here):
    plant(here / "d", {"a.dat": DECK, "a.out": PAGE})
    assert lines_of("check", "d", "--archive", "./d")[1][1:] == ["1 checked: 1 same"]
    assert run("check", "d", "--archive", "absent").exit_code == 2


def test_each_verdict_says_how_many_numbers_were_compared(here):
    plant(here, {"a.dat": DECK, "a.out": PAGE, "a.lst": ALTERED, "b": "X=1.5 Y=2.5\nZ=3.5\n"})
    different, same = re.findall(r"(\d+) numbers compared", run("check", "a.dat").stdout)
    assert int(same) == int(different) >= len(re.findall(r"\d\.\d", PAGE))
    assert run("diff", "b", "b").stdout == "same; 3 numbers compared\n"


@pytest.mark.parametrize("page", ["", "JOB CANCELLED\n"])
def test_to_compare_no_numbers_is_trouble(here, page):
    plant(here, {"a.dat": DECK, "a.out": page, "old/a.out": page, "new/a.out": page})
    for arguments in (["check", "a.dat"], ["diff", "a.out", "a.out"], ["diff", "old", "new"]):
        result = run(*arguments)
        assert result.exit_code == 2
        assert "no numbers were compared" in result.stdout + result.stderr


@pytest.mark.parametrize(
    ("paths", "places"),
    [
        ([r"C:\Archive\a", r"c:\archive\b"], ["a", "b"]),
        ([r"C:\Archive", r"C:\ARCHIVE\b"], ["", "b"]),
        ([r"C:\a", r"D:\a", r"\\host\share\a"], [r"C\a", r"D\a", r"host\share\a"]),
        ([r"C:\a", r"\\?\D:\a"], [r"C\a", r"D\a"]),
    ],
)
def test_a_place_stays_below_the_output_on_windows(paths, places, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(os, "path", ntpath)
        found = mirrored_places(paths, [True] * len(paths))
    assert found == places


@pytest.mark.parametrize("name", ["a.dat.gz", "a.INP.GZ", "a.dat;2.gz"])
def test_a_packed_deck_is_run_and_checked_under_its_stem(here, name):
    readings = gzip.compress(b"12.5 13.1 14.0\n")
    plant(here, {name: gzip.compress(DECK.encode()), "a.lst": ALTERED, "rig.dat.gz": readings})
    status, lines = lines_of("check", ".")
    assert status == 1
    assert lines[0].startswith(f"DIFFERENT ./{name} (a.lst)")
    assert "passed over: 1 .dat.gz" in lines
    assert run("run", ".", "--out", "new").exit_code == 0
    assert (here / "new" / "a.out").read_text() == PAGE


@pytest.mark.parametrize(
    ("deck", "backup"), [("A.DAT;10", "A.DAT;9"), ("A.dat", "A.DAT;3"), ("A.dat", "a.inp.gz")]
)
def test_a_backup_beside_a_deck_is_counted_and_not_run(here, deck, backup):
    older = DECK.replace("RPM=11400.", "RPM=9000.").encode()
    plant(here, {deck: DECK, backup: gzip.compress(older) if "gz" in backup else older})
    status, lines = lines_of("run", ".", "--out", ".")
    assert (status, lines[0]) == (0, f"ran ./{deck} -> ./A.out")
    assert lines[1].startswith("passed over: 1 .")
    assert lines_of("check", ".", "--require-all")[0] == 0
    assert lines_of("check", backup)[0] == 1
