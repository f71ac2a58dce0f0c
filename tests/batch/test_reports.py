"""JUnit, JSON and the guard on report files, for `check` and `diff`.

junit-10.xsd is the schema of Jenkins xUnit, under the MIT licence that it holds.
"""

import json
import os
import re
from pathlib import Path
from xml.etree import ElementTree

import pytest

from tests.batch.trees import ALTERED, BAD_CARD, DECK, PAGE, names_below, plant
from tests.support import run
from turbotools import __version__

pytestmark = pytest.mark.usefixtures("here")

TITLE = '=É $1 <a> & "b" ]]>'
EVERY_VERDICT = {
    "a.dat": DECK,
    "a.out": PAGE,
    "b.dat": f" {TITLE}\x1b\uffff\n" + DECK.partition("\n")[2],
    "b.out": ALTERED,
    "c.dat": BAD_CARD,
    "c.out": PAGE,
    "d.dat": DECK,
    "e.out": PAGE,
}
MANY = "".join(f" ROW {n} X= {n}.50\n" for n in range(1200))


def valid_suite(path):
    xmlschema = pytest.importorskip("xmlschema")
    xmlschema.validate(path, Path(__file__).with_name("junit-10.xsd"))
    (suite,) = ElementTree.parse(path).getroot()
    return suite


def counts(suite):
    return [int(suite.get(name)) for name in ("tests", "failures", "errors", "skipped")]


@pytest.mark.slow
def test_junit_holds_every_verdict_and_the_title_as_typed(here):
    plant(here, EVERY_VERDICT)
    result = run("check", ".", "--junit", "report.xml", "--rel=1E-4")
    assert "\x1b" not in result.stdout + result.stderr
    suite = valid_suite("report.xml")
    assert counts(suite) == [5, 1, 1, 2]
    properties, same, different, trouble, no_printout, no_deck = suite
    values = {each.get("name"): each.get("value") for each in properties}
    assert values["version"] == __version__
    assert values["tolerances"] == "--rel 0.0001"
    assert values[f"title of {different.get('name')}"] == TITLE + "\ufffd\ufffd"
    assert values[f"printout of {different.get('name')}"] == os.path.join(".", "b.out")
    assert same.get("name") == os.path.join(".", "a.dat")
    assert "numbers compared" in same.find("system-out").text
    assert "27.15 -> 27.11" in different.find("failure").text
    assert "unknown name PTN" in trouble.find("error").get("message")
    assert no_printout.find("skipped").get("message") == "no printout"
    assert no_deck.find("skipped").get("message") == "no deck"
    run("check", ".", "--junit", "report.xml", "--last-digit=1")
    assert "--last-digit 1 --rel 0" in (here / "report.xml").read_text("utf-8")


def test_junit_fails_where_require_all_does(here):
    plant(here, EVERY_VERDICT)
    run("check", ".", "--junit", "report.xml", "--require-all")
    assert counts(valid_suite("report.xml")) == [5, 3, 1, 0]


def test_diff_writes_junit_of_files_and_of_trees(here):
    plant(here / "old", {"a.out": PAGE, "b.out": ALTERED, "c.out": PAGE, "d.out": "\0\1" * 9})
    plant(here / "new", {"a.out": PAGE, "b.out": PAGE, "d.out": PAGE})
    assert run("diff", "old", "new", "--junit", "r.xml").exit_code == 2
    assert counts(valid_suite("r.xml")) == [4, 2, 1, 0]
    assert run("diff", "old/b.out", "-", "--junit", "r.xml", stdin=PAGE).exit_code == 1
    assert "27.15 -> 27.11" in valid_suite("r.xml").find(".//failure").text


@pytest.mark.parametrize("option", ["--junit", "--report"])
@pytest.mark.parametrize("command", ["check old", "diff old new", "diff old/a.out new/a.out"])
def test_a_report_replaces_only_an_earlier_one_unless_forced(here, command, option):
    def status(*more):
        return run(*command.split(), option, *more).exit_code

    plant(here, {"old/a.dat": DECK, "old/a.out": PAGE, "new/a.out": PAGE, "notes": "<html>"})
    names = ("old/report", "old/report", "notes", "-", "absent/report")
    assert [status(name) for name in names] == [0, 0, 2, 2, 2]
    assert (here / "notes").read_text() == "<html>"
    (here / "old/report").unlink()
    assert [status(name, "--force") for name in ("old/a.out", "notes")] == [2, 0]
    assert (here / "old/a.out").read_text() == PAGE


@pytest.mark.parametrize("name", ["a.dat", "d.dat", "e.out"])
def test_force_replaces_no_deck_and_no_unpaired_printout(here, name):
    plant(here, EVERY_VERDICT)
    assert "is being checked" in run("check", ".", "--report", name, "--force").stderr


def test_two_reports_do_not_share_a_name(here):
    plant(here, {"a.dat": DECK, "a.out": PAGE})
    assert run("check", ".", "--junit", "r", "--report", "./r").exit_code == 2
    assert names_below(here) == ["a.dat", "a.out"]


def test_the_json_of_check_has_every_verdict(here):
    plant(here, {**EVERY_VERDICT, "b.dat": DECK, "notes.md": ""})
    result = run("check", ".", "--format", "json")
    fields = json.loads(result.stdout)
    assert (result.exit_code, fields["same"], fields["passed_over"]) == (2, False, {".md": 1})
    outcomes = [pair["outcome"] for pair in fields["pairs"]]
    assert outcomes == ["same", "different", "trouble", "no printout", "no deck"]
    assert fields["numbers_compared"] == 2 * fields["pairs"][0]["numbers_compared"] > 0
    (difference,) = fields["differences"]
    wanted = {"name": "EXIT TIP DIAMETER", "archived": "27.15", "new": "27.11", "grade": "real"}
    assert difference.items() >= {**wanted, "line": 20, "deck": os.path.join(".", "b.dat")}.items()


@pytest.mark.parametrize("paths", [("old", "new"), ("old/a.out", "new/a.out")])
@pytest.mark.parametrize(
    ("new", "status", "count"),
    [(MANY, 0, 0), (MANY.replace(".50", ".75"), 1, 1200), ("\0\1" * 9, 2, 0)],
    ids=["same", "different", "trouble"],
)
def test_the_json_of_diff_cuts_no_list(here, paths, new, status, count):
    plant(here, {"old/a.out": MANY, "new/a.out": new})
    result = run("diff", *paths, "--format=json")
    fields = json.loads(result.stdout)
    assert (result.exit_code, fields["same"]) == (status, status == 0)
    assert len(fields["differences"]) == count


@pytest.mark.slow
def test_a_list_that_is_cut_says_how_to_see_the_rest(here):
    plant(here, {"old": MANY, "new": MANY.replace(".50", ".75")})
    run("diff", "old", "new", "--junit", "short.xml")
    run("diff", "old", "new", "--junit", "long.xml", "--full")
    short, long = (valid_suite(name).find(".//failure").text for name in ("short.xml", "long.xml"))
    assert re.search("1,000 more.*--full", short)
    assert long.count(".50 -> ") == 1200 + 1  # the worst is named again


def test_the_last_line_and_the_page_count_what_an_option_would_accept_and_did(here):
    rounded = PAGE.replace("1887.83", "1887.85")
    plant(here, {"a.dat": DECK, "a.out": rounded, "b.dat": DECK, "b.out": rounded})
    strict = run("check", ".")
    assert strict.stdout.endswith("differences: 2 round_off; --lenient would accept 2\n")
    lenient = run("check", ".", "--lenient", "--ignore=STAGES=", "--report=r.html")
    assert lenient.stdout.endswith("2 same; accepted: 2 round_off; 8 lines ignored\n")
    page = (here / "r.html").read_text("utf-8")
    assert page.count("accepted: 1 round_off") == page.count("4 lines ignored") == 4


def test_check_full_lists_every_difference(here):
    plant(here, {"a.dat": DECK, "a.out": ALTERED.replace("11400.", "11500.")})
    short, long = (run("check", ".", *more).stdout for more in ([], ["--full"]))
    assert "--full lists" in short
    assert ("27.15 -> 27.11" in short, "27.15 -> 27.11" in long) == (False, True)
