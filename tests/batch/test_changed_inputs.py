"""An archive of another deck never passes, and nothing is accepted unseen."""

import json
import re

import pytest

from tests.batch.trees import plant
from tests.support import CASES, run
from turbotools.batch.reports import html as html_report
from turbotools.compare import Options, compare

pytestmark = pytest.mark.usefixtures("here")

DECK = (CASES / "turban" / "table1.dat").read_text()


def archived(here, typed, changed, deck=DECK, program="turban"):
    """Store the deck beside the printout of the deck with one change."""
    assert typed in deck
    page = run(program, stdin=deck.replace(typed, changed, 1)).stdout
    plant(here, {"a.dat": deck, "a.lst": page})
    return page


def check(*options):
    return json.loads(run("check", ".", "--format=json", *options).stdout)


def with_other_viscosity(here):
    """Store a printout in which only the echo differs, by one unit."""
    page = run("turban", stdin=DECK).stdout.replace("0.376E", "0.377E")
    plant(here, {"a.dat": DECK, "a.lst": page})
    return page


@pytest.mark.parametrize("options", [(), ("--lenient",), ("--scanned",), ("--numbers-only",)])
def test_one_unit_in_an_echo_is_another_deck(here, options):
    with_other_viscosity(here)
    found = check(*options)
    assert not found["same"]
    assert {each["input"] for each in found["differences"]} == {"MU"}


@pytest.mark.parametrize("option", ["--rel=0.01", "--last-digit=1", "--last-digit=2"])
def test_a_tolerance_that_was_asked_for_accepts_and_names(here, option):
    with_other_viscosity(here)
    (pair,) = check(option)["pairs"]
    assert pair["same"]
    assert "changed inputs within the tolerance (MU)" in pair["verdict"]


def test_without_the_deck_one_unit_passes_and_is_named(here):
    old, new = with_other_viscosity(here), run("turban", stdin=DECK).stdout
    result = compare(old, new)
    assert (result.same, result.set_aside) == (True, {"changed_inputs": 6})
    assert "(MU)" in result.verdict
    assert not compare(old.replace("0.377E", "0.378E"), new, Options(lenient=True)).same


@pytest.mark.parametrize("printed", ["53.12", "53.13"])
def test_a_tie_passes_either_way(here, printed):
    deck = DECK.replace("W=53.5", "W=53.125")
    page = re.sub(r" 53\.1[23] ", f" {printed} ", run("turban", stdin=deck).stdout)
    plant(here, {"a.dat": deck, "a.lst": page})
    (pair,) = check()["pairs"]
    assert (pair["same"], pair["set_aside"]) == (True, {})


def test_a_changed_input_leads_the_verdict_and_a_rerun_tells_what_it_explains(here):
    page = archived(here, "KLOSS=.35", "KLOSS=.38")
    lead = "the archive was run with KLOSS=0.38; the deck has 0.35"
    assert check()["pairs"][0]["verdict"].startswith(
        f"{lead}; a rerun with the archive's inputs ex"
    )
    lines = run("check", ".").stdout.splitlines()
    assert lead in lines[0]
    assert max(map(len, lines)) <= 120
    plant(here, {"a.lst": page.replace("1193.81", "1293.81", 1)})
    assert check()["pairs"][0]["rerun"].endswith("leaves 1 difference")


@pytest.mark.parametrize(
    ("program", "typed", "changed", "named"),
    [
        ("td2", "12.8,12.73", "12.8,12.72", "RANN(4,1)=12.72; the deck has 12.73"),
        ("rtod", "R3=2.295", "R3=2.296", "R3=2.296; the deck has 2.295"),
        ("tipfan", "W1S2=35.", "W1S2=35.14", "W1S2=35.14; the deck has 35"),
        ("ainley", "CHORD=.95", "CHORD=.96", "CHORD=0.96 in &ROW 2; the deck has 0.95"),
    ],
)
@pytest.mark.slow
def test_each_program_names_its_input(here, program, typed, changed, named):
    archived(here, typed, changed, run(program, "--example").stdout, program)
    (pair,) = check("--lenient")["pairs"]
    assert pair["verdict"].startswith(f"the archive was run with {named};")
    assert pair["rerun"].endswith("explains the rest")


def ainley_deck(*runs):
    turbine = run("ainley", "--example").stdout.partition(" &RUN")[0]
    return turbine + "".join(f" &RUN RPM=14427.,{each} &END\n" for each in runs)


@pytest.mark.parametrize(
    ("asked", "typed", "changed", "named"),
    [
        ("PRTT=1.2,2.5", "2.5 ", "2.5001 ", "PRTT(2)=2.5001 in &RUN 2; the deck has 2.5"),
        ("PRTS=1.5,2.5", "2.5 ", "2.6 ", "PRTS(2)=2.6 in &RUN 2; the deck has 2.5"),
        ("FLOW=13.,10.5", "10.5 ", "10.501 ", "FLOW(2)=10.501 in &RUN 2; the deck has 10.5"),
        ("FLOW=13.1,9.", "13.1,", "13.2,", "FLOW(1)=13.2 in &RUN 2; the deck has 13.1"),  # choked
    ],
)
def test_a_point_that_the_deck_asks_for_is_an_input(here, asked, typed, changed, named):
    archived(here, typed, changed, ainley_deck("FLOW=9.", asked), "ainley")
    (pair,) = check("--lenient")["pairs"]
    assert pair["verdict"].startswith(f"the archive was run with {named};")
    assert pair["rerun"].endswith("explains the rest")


def test_a_ratio_that_the_deck_does_not_ask_for_is_a_result(here):
    deck = ainley_deck("PRTS=2.5")
    page = run("ainley", stdin=deck).stdout
    assert " 1.9177 " in page  # our own earlier output
    plant(here, {"a.dat": deck, "a.lst": page.replace(" 1.9177 ", " 1.9178 ")})
    (pair,) = check()["pairs"]
    assert (pair["same"], pair["set_aside"]) == (True, {})


@pytest.mark.slow
@pytest.mark.parametrize(
    ("fluid", "read", "same"),
    [
        ("R245fa", "R245ca", False),
        ("R236FA", "R236EA", False),
        ("R134a", "R143a", False),
        ("Methane", "Ethane", False),
        ("Nitrogen", "N1trogen", True),
        ("R245fa", "R245fa", True),
    ],
)
def test_a_scan_must_name_the_same_fluid(here, fluid, read, same):
    pytest.importorskip("CoolProp")
    deck = (
        f" VAPOUR\n $INPUT IU=1,FLUID='{fluid}',PTIN=50.,TTIN=400.,W=10.,POW=200.,RPM=300.,\n"
        " MU=1.E-5,PRFIT=2.,IDIAM=2,DIN=45.,DEX=45.,ALPHA=70.,IVD=1,KLOSS=.35,E=1.2,\n"
        " NMIN=2,NMAX=2 $\n"
    )
    page = run("turban", stdin=deck).stdout
    assert f"FLUID='{fluid}'" in page
    plant(here, {"a.dat": deck, "a.lst": page.replace(f"'{fluid}'", f"'{read}'")})
    assert check("--scanned")["same"] == same


def test_an_input_that_cannot_be_run_is_still_named(here):
    page = run("turban", stdin=DECK).stdout
    plant(here, {"a.dat": DECK, "a.lst": page.replace(" 1.302 ", " 0.302 ", 1)})
    assert "GAM=0.302; the deck has 1.302; the deck cannot be run" in check()["pairs"][0]["verdict"]


def test_every_report_shows_what_was_accepted_and_set_aside(here):
    page = run("turban", stdin=DECK).stdout.replace("1887.83", "1887.99", 1)
    plant(here, {"a.dat": DECK, "a.lst": page + " VOID\n", "new": run("turban", stdin=DECK).stdout})
    (pair,) = check("--lenient")["pairs"]
    assert [each["text"] for each in pair["set_aside_lines"]] == ["VOID"]
    (accepted,) = pair["accepted_differences"]
    assert (accepted["archived"], accepted["bound"]) == ("1887.99", "0.05%")
    listed = run("check", ".", "--lenient", "--full").stdout
    run("check", ".", "--lenient", "--report", "r.html")
    report = (here / "r.html").read_text()
    for text in (listed, report, run("diff", "a.lst", "new", "--lenient", "--full").stdout):
        assert "VOID" in text
        assert "1887.99" in text
    assert "largest accepted: 0.00847% in EXIT STATIC TEMP" in report
    assert "turban, round_off: <b>0.05%" in report
    assert re.findall(r'<td class="count">(\d)</td>', report) == ["0", "0", "0", "0", "1"]


def test_a_long_report_keeps_the_largest_accepted_and_every_quoted_line(here, monkeypatch):
    monkeypatch.setattr(html_report, "_ACCEPTED_ON_THE_PAGE", 1)
    page = run("turban", stdin=DECK).stdout
    page = page.replace("1887.83", "1887.86", 1).replace("2383.74", "2384.24", 1)
    plant(here, {"a.dat": DECK, "a.lst": page + " VOID\n DO NOT USE\n"})
    run("check", ".", "--lenient", "--report", "r.html")
    report = (here / "r.html").read_text()
    assert [text in report for text in ("2384.24", "DO NOT USE", "1887.86")] == [True, True, False]
    assert "1 more, none of them larger" in report


@pytest.mark.parametrize(("flags", "quotes"), [((), 1), (("--full",), 2)])
def test_a_long_report_quotes_a_shared_line_once(here, monkeypatch, flags, quotes):
    monkeypatch.setattr(html_report, "_ACCEPTED_ON_THE_PAGE", 1)
    page = run("turban", stdin=DECK).stdout + " JOB ENDED\n"
    plant(here, {"a.dat": DECK, "a.lst": page, "b.dat": DECK, "b.lst": page + " VOID\n"})
    run("check", ".", "--lenient", "--report", "r.html", *flags)
    report = (here / "r.html").read_text()
    assert (report.count("JOB ENDED"), report.count("VOID")) == (quotes, 1)
    assert ("1 more set aside" in report) == (quotes == 1)


@pytest.mark.parametrize(("old", "new"), [("X=1.0", "X=1.0"), ("X=1.0", "X=2.0"), ("", "")])
def test_same_and_the_truth_value_agree_with_the_json(old, new):
    result = compare(old, new)
    assert bool(result) == result.same == result.as_json()["same"] == (new == "X=1.0")
