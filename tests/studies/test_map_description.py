"""What a map says of itself: in its file, and in its warnings."""

from dataclasses import replace

import pytest

from tests.studies.test_map import NASA, RADIAL, mapped
from tests.support import run
from turbotools import ainley, rtod
from turbotools.studies import make_map, match_points
from turbotools.studies.blade_record import as_assumed, blades_in_words, deck_with_record

GRID = "--speed=90,110", "--pressure-ratio=1.4,1.7"
COOLED = "--set=ILOSS=5", "--set=FLWCN@stators=.05", "--set=TOC@stators=147.8"
BOOKING = {
    "csv": "expand through 1 of",
    "pycycle": "frac_P=1",
    "npss": "Pfract=1",
    "gsp": "W_tur_eff_fraction=0",
}


@pytest.mark.parametrize("kind", BOOKING)
def test_every_format_says_what_it_is(kind):
    cooled = run("map", NASA, *GRID, *COOLED, f"--format={kind}").stdout
    for words in ("ainley", "ILOSS=5", "It is not known whether", "at the turbine's inlet"):
        assert words in cooled
    assert "The efficiency is thermodynamic" in cooled
    assert "row 1 (stator 1): 0.05 of the inlet's flow, 0.5 of its temperature" in cooled
    assert BOOKING[kind] in cooled
    radial = run("map", RADIAL, *GRID, f"--format={kind}").stdout
    for words in ("rtod", "PR10=0.987", "The efficiency is uncooled"):
        assert words in radial


def blades(deck, *options):
    return mapped(deck, "--speed=100", "--pressure-ratio=1.5", *options)[0]["blades"]


@pytest.mark.slow
def test_the_record_of_the_blades_follows_a_deck_through_a_match_and_an_edit(tmp_path):
    deck, matched = tmp_path / "assumed.dat", tmp_path / "matched.dat"
    deck.write_text(ainley.to_deck(as_assumed(*ainley.read_deck(NASA))))
    assumed = "The blades were assumed by a hand-over"
    assert blades(deck, "--set=RPM=15000") == f"{assumed}. They were not matched to a test."
    point = "--pressure-ratio=2.2", "--flow=2.7", "--efficiency=.9"
    assert run("match", deck, *point, "--out", matched).exit_code == 0
    assert blades(matched) == f"{assumed}, then matched to 1 point."
    assert "matched to 1 point, then changed" in blades(matched, "--set=YFAC=1")


@pytest.mark.slow
def test_a_case_carries_the_record_in_python():
    point = {"pressure_ratio_ts": 1.5575, "mass_flow": 0.6305, "efficiency_tt": 0.885}
    case = match_points(*rtod.read_deck(RADIAL), point).case
    (again,) = rtod.parse_deck(rtod.to_deck(case))
    found = make_map(again, speeds=100, pressure_ratios=1.5, vary={"AL1": [70, 72]})
    assert found.columns["blades"][0].startswith("The blades were matched to 1 point. That is of")
    assert "then changed" in blades_in_words(replace(case, vanes=15))
    assert "not known" in blades_in_words(replace(case, blade_record="measured (check the log)"))


@pytest.mark.parametrize("program", [ainley, rtod])
@pytest.mark.parametrize("title", ["", "A TITLE"])
@pytest.mark.parametrize("newline", ["\n", "\r\n"])
def test_the_record_is_no_title_and_keeps_the_line_ends(program, title, newline):
    plain = replace(program.parse_deck(program.example())[0], title=title)
    case = as_assumed(plain)
    old, new = (program.to_deck(each).replace("\n", newline).encode() for each in (plain, case))
    assert deck_with_record(program.PROGRAM, old, 1, case) == new != old


@pytest.mark.parametrize(
    ("options", "count"),
    [
        (["--set=ILOSS=4", "--speed=40,60,100"], 1),
        (["--set=ILOSS=4", "--speed=40,100", "--vary=RESET@stators=0,3"], 1),
        (["--set=ILOSS=4", "--speed=100,120"], 0),
        (["--set=ILOSS=5", "--speed=40,100"], 0),
    ],
)
def test_iloss_4_is_warned_of_once_at_large_incidence(options, count):
    result = run("map", NASA, *options, GRID[1], "--format=npss" if count == 0 else "--format=csv")
    assert result.stderr.count("so use ILOSS=5") == count
    assert ("so use ILOSS=5" in result.stdout) == bool(count)


@pytest.mark.parametrize(
    ("kind", "code"), [("pycycle", "pyCycle"), ("npss", "NPSS"), ("gsp", "GSP")]
)
def test_advice_fits_the_format(kind, code):
    messages = run("map", RADIAL, "--speed=90,100", GRID[1], f"--format={kind}").stderr
    assert f"100 % speed lies on the grid's edge; {code} then" in messages
    assert ("pyCycle" in messages) == (kind == "pycycle")
