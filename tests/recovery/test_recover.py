"""`turbotools recover`. Each expected value is that of the deck which gave the page."""

import gzip
import json
import re
import subprocess
import sys

import pytest

from tests.support import CASES, outside, run
from turbotools import td2
from turbotools.catalog import load
from turbotools.recovery import NotRecoverable, recover

# One more digit than the echo shows, in the diameters and in the flow.
FINE_TURBAN = """ SMALL TURBINE
 $INPUT PTIN=40.,TTIN=1500.,MU=.3E-04,R=53.37,GAM=1.33,DIN=4.204,DEX=4.517,RPM=52000.,POW=95.,
 W=1.234,ALPHA=68.,KLOSS=.35,NMIN=1,NMAX=3,E=1.2,IDIAM=2,IVD=1,IU=2 $
"""
# small-annulus has only messages, and negative-tex an overflowed echo.
SHIPPED = [
    path
    for program in ("turban", "td2", "rtod", "tipfan")
    for path in sorted((CASES / program).glob("*.dat"))
    if path.stem not in ("small-annulus", "negative-tex") and "FLUID" not in path.read_text("utf-8")
]


def page_of(program, *options, deck=None):
    """Return a printout. rtod's sample is given a pressure that needs no search."""
    deck = deck or load(program).example().replace("14.696", "14.7")
    return run(program, *options, stdin=deck).stdout


def fitted(found):
    return {each.input: each.value for each in found.assumptions if each.basis == "fitted"}


@pytest.fixture
def here(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "a.out").write_text(page_of("turban"), "utf-8")
    return tmp_path


@pytest.mark.slow
@pytest.mark.parametrize("path", SHIPPED, ids=lambda path: f"{path.parent.name}/{path.stem}")
def test_a_shipped_case_is_recovered_and_passes_check(path, tmp_path):
    page = run(path.parent.name, path).stdout
    found = recover(page)
    assert found.proved
    (tmp_path / "a.out").write_text(page, "utf-8")
    (tmp_path / "a.dat").write_text(found.deck, "utf-8")
    assert run("check", tmp_path, "--lenient").exit_code == 0


@pytest.mark.slow
def test_the_search_finds_the_short_decimal():
    found = recover(run("rtod", CASES / "rtod/example1.dat").stdout)
    assert fitted(found) == {"P0T": 14.696}
    assert "fitted: P0T=14.696 (echoed as 14.7)" in found.deck


@pytest.mark.slow
def test_the_lost_viscosity_is_fitted_and_the_case_is_the_original():
    found = recover(page_of("td2"))
    assert fitted(found) == {"VISC": 2.69e-5}
    assert td2.parse_deck(found.deck) == td2.parse_deck(td2.example())


def test_options_are_inferred_and_first_trials_are_called_guesses():
    found = recover(run("turban", CASES / "turban/hub-diameters.dat").stdout)
    bases = {each.input: (each.basis, each.value) for each in found.assumptions}
    assert (bases["IU"], bases["IDIAM"]) == (("inferred", 1), ("inferred", 1))
    assert bases["RREX"][0] == "guessed"
    assert "need not be the original" in found.deck


@pytest.mark.slow
def test_a_corrected_page_is_told_from_a_listed_one():
    deck = (CASES / "tipfan/impulse.dat").read_text("utf-8")
    found = recover(page_of("tipfan", "--corrected", deck=deck))
    assert (found.proved, found.corrected) == (True, True)
    assert "--corrected" in found.deck


def with_headers(page):
    lines = page.split("\n")
    for at in range(len(lines) - 2, 5, -11):
        lines.insert(at, f"1LEWIS RESEARCH CENTER  03/12/74  10.25  PAGE {at}")
    return "1JOB 4711   12.03.1974  TIME 10.22.31\n" + "\n".join(lines)


FORMS = {
    "gzip": lambda page: gzip.compress(page.encode()),
    "ebcdic": lambda page: "".join(k.ljust(133) for k in page.splitlines()).encode("cp037"),
    "headers": with_headers,
    "wrapped": lambda page: re.sub(r"(?m)^(.{80})(?=.)", "\\1\n", page),
    "univac": lambda page: re.sub(r"E([-+])(\d\d)", r"\g<1>0\2", page),
}


@pytest.mark.slow
@pytest.mark.parametrize("program", ["turban", "rtod", "tipfan"])
@pytest.mark.parametrize("form", FORMS)
def test_stored_forms_are_read(program, form):
    assert recover(FORMS[form](page_of(program, "--carriage-control"))).proved


@pytest.mark.parametrize("title", ["", "SEAL FAILURE STUDY", "RUN OF 12/03/74"])
@pytest.mark.parametrize("program", ["turban", "rtod"])
def test_the_title_comes_back(program, title):
    deck = load(program).example().replace("14.696", "14.7").partition("\n")[2]
    page = page_of(program, deck=f"{title}\n{deck}")
    found = recover(page)
    assert found.proved
    assert page_of(program, deck=found.deck).split() == page.split()


@pytest.mark.slow
@pytest.mark.parametrize("units", [3, 10, 100])
def test_a_search_hides_no_altered_result(units):
    page = page_of("turban", deck=FINE_TURBAN)
    assert fitted(recover(page))
    # Each has at most four digits, so that --lenient accepts only one unit.
    for label in ("EXIT TIP DIAMETER", "INLET HUB DIAMETER", "EXIT TOTAL PRESS", "C EFFICIENCY"):
        old = list(re.finditer(rf"{label} *= *(\d+\.(\d+))", page))[-1]
        new = f"{float(old[1]) + units / 10 ** len(old[2]):.{len(old[2])}f}"
        found = recover(page[: old.start(1)] + new + page[old.end(1) :])
        assert not found.proved
        assert [each.archived for each in found.comparison.differences] == [new]


@pytest.mark.slow
def test_a_search_brings_no_altered_result_just_inside_the_bound():
    page = page_of("turban", deck=FINE_TURBAN.replace("NMIN=1,NMAX=3", "NMIN=2,NMAX=2"))
    assert recover(page).proved
    assert not recover(page.replace("953.86", "954.36")).proved  # --lenient accepts 0.48


@pytest.mark.slow
def test_one_result_alone_moves_no_input():
    """The first stage's speed is the only result that a small change of DIN would show in."""
    deck = FINE_TURBAN.replace("4.204", "4.2").replace("4.517", "4.5").replace("1.234", "1.2")
    page = page_of("turban", deck=deck.replace("NMIN=1,NMAX=3", "NMIN=2,NMAX=2"))
    assert page.count("952.95") == 1
    found = recover(page.replace("952.95", "953.85"))
    assert (found.proved, fitted(found)) == (False, {})


@pytest.mark.slow
@pytest.mark.parametrize("place", [1, 30, 10_000])
@pytest.mark.parametrize(
    "program", ["turban", "tipfan", pytest.param("rtod", marks=pytest.mark.slow)]
)
def test_a_crashed_run_is_never_proved(program, place):
    lines = page_of(program, "--carriage-control").splitlines()
    lines.insert(place, " IEF450I HPT GO - ABEND S0C7 U0000")
    found = recover("\n".join(lines))
    assert not found.proved
    assert "UNPROVED" in found.deck
    assert "ABEND" in found.deck


@pytest.mark.parametrize(
    ("program", "pattern", "new", "cause"),
    [
        ("rtod", r"(?s)^.*?(?= +\(V/VCR\)1)", "", "no echo"),
        ("rtod", r" *PNEGI=.*", "", "lacks PNEGI"),
        ("rtod", r"RPM=\S+ \d\d", "RPM=**********", "RPM cannot be read"),
        ("turban", r"113\.10", "", ":5: .* cannot be read"),
        ("turban", r"113\.10", "1#3.10", "PTIN cannot be read: 1#3.10"),
        ("turban", r"113\.10", "113.1O", "PTIN cannot be read: 113.1O"),
        ("tipfan", r" *HHV =.*", "", "P1"),
        ("td2", r"(?s)\f *\*\*\* SPOOL INPUT.*", "", "2 spools or sets; it has 1"),
        ("ainley", "", "", "printout of ainley"),
        ("turban", r"(?s).+", "Dear colleague", "no printout"),
        ("rtod", r"(?=\n +\(V/VCR\)1)", "\nREAL FLUID, WITH PROPERTIES FROM COOLPROP", "FLUID"),
    ],
)
def test_a_page_that_lacks_something_is_refused(program, pattern, new, cause):
    with pytest.raises(NotRecoverable, match=cause):
        recover(re.sub(pattern, new, page_of(program), count=1))


@pytest.mark.slow
def test_a_page_of_a_real_fluid_is_refused():
    pytest.importorskip("CoolProp")
    deck = load("rtod").example().replace("G=1.4, R=53.35", "FLUID='Nitrogen', PRFIT=2.")
    with pytest.raises(NotRecoverable, match="the run used FLUID"):
        recover(page_of("rtod", deck=deck))


def test_messages_alone_are_refused():
    done = run("recover", CASES / "turban/small-annulus.out")
    assert (done.exit_code, done.stdout) == (2, "")
    assert "messages alone" in done.stderr


def test_the_deck_goes_to_standard_output_and_the_notes_do_not(here):
    done = run("recover", "-", stdin=page_of("turban"))
    assert (done.exit_code, done.stdout) == (0, recover(page_of("turban")).deck)
    assert done.stderr.startswith("Proved")


def test_out_is_guarded(here):
    assert run("recover", "a.out", "--out", "a.out", "--force").exit_code == 2
    (here / "a.dat").write_text("kept", "utf-8")
    assert run("recover", "a.out", "--out", "a.dat").exit_code == 2
    assert (here / "a.dat").read_text("utf-8") == "kept"
    assert run("recover", "a.out", "--out", "a.dat", "--force").exit_code == 0
    assert run("turban", "a.dat").stderr.count("skipped") == 0


@pytest.mark.slow
def test_an_unproved_deck_is_still_written(here):
    (here / "a.out").write_text(page_of("turban").replace("27.11", "27.31"), "utf-8")
    done = run("recover", "a.out", "--out", "a.dat")
    assert done.exit_code == 1
    for text in (done.stdout, (here / "a.dat").read_text("utf-8")):
        assert "UNPROVED" in text
        assert "27.31 -> 27.11" in text


def test_check_names_recover_and_marks_a_recovered_deck(here):
    assert "turbotools recover" in run("check", ".").stderr
    run("recover", "a.out", "--out", "a.dat")
    done = run("check", ".", "--lenient", "--report", "r.html", "--junit", "r.xml")
    for text in (done.stdout, *((here / name).read_text("utf-8") for name in ("r.html", "r.xml"))):
        assert "no independent proof" in text
    (pair,) = json.loads(run("check", ".", "--lenient", "--format", "json").stdout)["pairs"]
    assert pair["recovered"]


def test_progress_rises_and_nothing_is_printed(capsys):
    page, done = page_of("turban"), []
    recover(page, progress=done.append)
    assert done == sorted(done)
    assert 0 < done[-1] <= 1
    assert capsys.readouterr() == ("", "")


@pytest.mark.slow
def test_a_plain_run_imports_none_of_it():
    code = "import sys, turbotools.turban, turbotools.cli.scripts; print(*sys.modules)"
    modules = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True).stdout
    assert "turbotools.turban" in modules
    assert not re.search("recovery|draft", modules)


@pytest.mark.slow
def test_a_scan_with_misread_labels_is_read():
    scan = (CASES.parent / "docs/archive/printouts/RADIAL.TXT").read_text("utf-8")
    assert "R4ATIP" in scan
    found = recover(scan.replace("+.5120E", "-.5120E"), scanned=True)
    assert (found.proved, fitted(found)) == (True, {"P0T": 14.696})


@pytest.mark.slow
def test_nasas_table_iv_gives_the_viscosity_of_table_iii():
    found = recover(outside("faults/archives/nasa/td2.txt").read_bytes(), scanned=True)
    assert not found.proved  # it leaves out set 1
    assert fitted(found)["VISC"] == pytest.approx(2.69e-5, rel=2e-3)


@pytest.mark.slow
def test_nasas_figures_5_and_6_give_the_pressure_of_figure_4():
    report = outside("reports/rtod-NASA-TP-2199.txt").read_text("utf-8")
    start = report.rindex("4.59 INCH", 0, report.index("IUNTS= 0"))
    found = recover(report[start : report.index("Figure 6. -")], scanned=True)
    assert (found.proved, fitted(found)) == (True, {"P0T": 14.696})
