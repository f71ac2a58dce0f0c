"""The bounds cover what the originals printed, and little more."""

import re

import pytest

from tests.compare.printouts import nudged
from tests.support import CASES
from turbotools.catalog import PROGRAMS
from turbotools.compare import bounds, differences
from turbotools.compare.bounds import grade

PAGES = {
    "turban": "table1.out",
    "td2": "two-stage-cooled.out",
    "rtod": "example1-long.out",
    "tipfan": "impulse.out",
}


@pytest.mark.parametrize(
    ("program", "name", "archived", "new", "expected"),
    [
        # The listings in single precision, on random decks
        ("turban", "LAST STAGE INLET SWIRL", "980.98", "981.32", "round_off"),
        ("tipfan", "FN", "0.27297E+07", "0.27230E+07", "round_off"),
        ("tipfan", "VU8", "0.85071E+00", "0.85807E+00", "round_off"),
        # Table IV of CR-189118, and figures 6 and 8 of TP-2199
        ("td2", "WHIRL ANGLE (DEG), row 1", "73.0999", "73.1000", "round_off"),
        ("td2", "ABSOLUTE VELOCITY (FPS), row 1", "1435.722", "1435.355", "known_gap"),
        ("rtod", "EQUIV. POWER (HP)", "25.3634", "25.3638", "round_off"),
        ("rtod", "EQUIV. P0T/P5", "3.8505", "3.8498", "known_gap"),
        # Just beyond each of those
        ("turban", "LAST STAGE INLET SWIRL", "980.98", "981.52", None),
        ("tipfan", "FN", "0.27297E+07", "0.27170E+07", None),
        ("tipfan", "VU8", "0.85071E+00", "0.86171E+00", None),
        ("tipfan", "FMZ5", "0.85071E+00", "0.85807E+00", None),
        ("td2", "ABSOLUTE VELOCITY (FPS), row 1", "1435.722", "1435.122", None),
        ("rtod", "EQUIV. POWER (HP)", "25.3634", "25.3644", None),
        # Another input, a count, an overflow, a lost value and an unknown program
        ("turban", "MASS FLOW", "53.50", "53.52", None),
        ("tipfan", "ETAF", "0.86000E+00", "0.86100E+00", None),
        ("td2", "ROTATIVE SPEED", "8284.0", "8284.4", None),
        ("tipfan", "ITERATIONS", "1000", "1001", None),
        ("turban", "BLADES", "12.", "13.", None),
        ("turban", "EXIT TOTAL TEMP", "*******", "2083.64", None),
        ("tipfan", "ZLEAK", "0.00000E+00", "0.10000E-05", None),
        (None, "FN", "0.27297E+07", "0.27299E+07", None),
    ],
)
def test_grade(program, name, archived, new, expected):
    assert grade(program, name, archived, new) == expected


@pytest.mark.parametrize(
    ("name", "table_4", "ours"),
    [
        ("SPOOL TOTAL EFFICIENCY", "0.88957", "0.88683"),
        ("SPOOL STATIC EFFICIENCY", "0.83785", "0.83472"),
        ("ROTOR PRIMARY TOTAL EFFICIENCY", "0.92258", "0.92057"),
    ],
)
def test_the_gap_in_spool_efficiency_holds_only_if_cooled_and_lower(name, table_4, ours):
    assert grade("td2", name, table_4, ours, cooled=True) == "known_gap"
    assert grade("td2", name, table_4, ours) is None
    assert grade("td2", name, ours, table_4, cooled=True) is None
    assert grade("td2", "STAGE TOTAL EFFICIENCY", table_4, ours, cooled=True) is None


def test_a_cooled_printout_is_told_from_an_uncooled_one():
    cooled, uncooled = (CASES / "td2" / f"{n}.out" for n in ("two-stage-cooled", "given-slopes"))
    assert bounds.is_cooled(cooled.read_text().splitlines())
    assert not bounds.is_cooled(uncooled.read_text().splitlines())


def test_every_program_has_a_bound_for_round_off():
    assert set(bounds.ROUND_OFF) == set(PROGRAMS)


@pytest.mark.parametrize("program", PAGES)
def test_every_bound_fits_a_name_on_the_page(program):
    page = "\n".join((CASES / program / PAGES[program]).read_text().splitlines()[:470])
    names = {difference.label for difference in differences(nudged(page, 3), page)}
    for bound in bounds.ROUND_OFF[program] + bounds.KNOWN_GAP.get(program, ()):
        assert any(re.search(bound.names, name) for name in names), bound
