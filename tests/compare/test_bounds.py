"""The bounds cover what the originals printed, and little more."""

import re

import pytest

from tests.compare.printouts import nudged
from tests.support import CASES
from turbotools.catalog import PROGRAMS
from turbotools.compare import Options, compare, differences
from turbotools.compare.grades import ValueGrader
from turbotools.compare.page.page import read_pages
from turbotools.compare.signatures import SIGNATURES

PAGES = {
    "turban": "table1.out",
    "td2": "two-stage-cooled.out",
    "rtod": "example1-long.out",
    "tipfan": "impulse.out",
}
COOLED = (CASES / "td2" / "two-stage-cooled.out").read_text()
FAN = (CASES / "tipfan" / "statorless.out").read_text()  # with CM=.0225

# Every bound with its figure in docs/reference/comparison.md:
# a name that it fits, our value, and the bound.
DOCUMENTED = [
    ("turban", "round_off", "EXIT TOTAL TEMP", 100, 0.05),
    ("tipfan", "round_off", "FN3", 100, 2**-20 * 100),
    ("tipfan", "round_off", "FN", 100, 0.4),
    *(("tipfan", "round_off", name, 100, 0.4) for name in ("VU6", "ALPH8", "ZETAM")),
    ("tipfan", "round_off", "VU8", 1, 0.01),
    ("tipfan", "round_off", "ALPH6", 1e-3, 1e-5),
    ("tipfan", "round_off", "ZETAM", 1e-6, 0.0225 * 2e-5),
    *((program, "round_off", "POWER", 100, 0.002) for program in ("td2", "rtod", "ainley")),
    ("td2", "known_gap", "ABSOLUTE VELOCITY (FPS)", 100, 0.5),
    ("td2", "known_gap", "ABSOLUTE FLOW ANGLE (DEG)", 10, 0.05),
    ("td2", "known_gap", "ABSOLUTE MACH NUMBER", 0.5, 0.0005),
    ("td2", "known_gap", "STATIC PRESSURE (PSI)", 100, 0.05),
    ("td2", "known_gap", "SPOOL TOTAL-PRESSURE RATIO", 2, 0.0002),
    ("td2", "known_gap", "STATIC TEMPERATURE (DEG R)", 1000, 0.1),
    ("td2", "known_gap", "ROTOR REACTION", 0.5, 0.001),
    ("td2", "known_gap", "STAGE TOTAL EFFICIENCY", 0.5, 0.0001),
    ("td2", "known_gap", "ROTOR PRESSURE LOSS COEFFICIENT", 0.1, 0.00005),
    ("td2", "known_gap", "BLADE- TO JET-SPEED RATIO", 0.5, 0.00005),
    ("td2", "known_gap", "SPOOL TOTAL EFFICIENCY", 0.5, 0.005),
    ("rtod", "known_gap", "EQUIV. P0T/P5", 2, 0.0004),
    ("rtod", "known_gap", "FLOW ANGLE", 10, 0.001),
]


def grade(program, name, archived, new, cooled=False):
    lines = (FAN if program == "tipfan" else COOLED if cooled else "").splitlines()
    page = read_pages(lines, lines, Options())[0]
    return ValueGrader(program, page).grade(name, archived, new, len(lines))[0]


def bounds_of(program):
    return (*SIGNATURES[program].round_off, *SIGNATURES[program].known_gap)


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
        ("turban", "LAST STAGE INLET SWIRL", "980.98", "981.52", "real"),
        ("tipfan", "FN", "0.27297E+07", "0.27170E+07", "real"),
        ("tipfan", "VU8", "0.85071E+00", "0.86171E+00", "real"),
        ("tipfan", "FMZ5", "0.85071E+00", "0.85807E+00", "real"),
        ("td2", "ABSOLUTE VELOCITY (FPS), row 1", "1435.722", "1435.122", "real"),
        ("rtod", "EQUIV. POWER (HP)", "25.3634", "25.3644", "real"),
        # Another input, a count, an overflow, a lost value and an unknown program
        ("tipfan", "FN3", "0.86000E+04", "0.86100E+04", "real"),
        ("td2", "ROTATIVE SPEED", "8284.0", "8284.4", "real"),
        ("tipfan", "ITERATIONS", "1000", "1001", "real"),
        ("turban", "BLADES", "12.", "13.", "real"),
        ("turban", "EXIT TOTAL TEMP", "*******", "2083.64", "real"),
        ("tipfan", "ZLEAK", "0.00000E+00", "0.10000E-05", "real"),
        ("", "FN", "0.27297E+07", "0.27299E+07", "real"),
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
    assert grade("td2", name, table_4, ours) == "real"
    assert grade("td2", name, ours, table_4, cooled=True) == "real"
    assert grade("td2", "STAGE TOTAL EFFICIENCY", table_4, ours, cooled=True) == "real"


@pytest.mark.parametrize(("program", "expected", "name", "ours", "bound"), DOCUMENTED)
def test_just_inside_and_just_outside_a_bound(program, expected, name, ours, bound):
    def graded(gap):
        return grade(program, name, f"{ours + gap:.14f}", f"{ours:.14f}", cooled=True)

    assert graded(0.99 * bound) == expected
    assert graded(1.01 * bound) == "real"


@pytest.mark.parametrize("program", PROGRAMS)
def test_every_bound_is_tried_at_its_edge(program):
    for kind in ("round_off", "known_gap"):
        bounds = getattr(SIGNATURES[program], kind)
        names = [row[2] for row in DOCUMENTED if row[:2] == (program, kind)]
        tried = {next(each for each in bounds if re.search(each.names, name)) for name in names}
        assert tried == set(bounds)


@pytest.mark.parametrize("scanned", [False, True])
@pytest.mark.parametrize(("case", "passes"), [("two-stage-cooled", True), ("given-slopes", False)])
def test_lenient_passes_a_lower_spool_efficiency_only_if_cooled(case, passes, scanned):
    page = (CASES / "td2" / f"{case}.out").read_text()
    line = re.search(r"SPOOL TOTAL EFFICIENCY.*", page)[0]
    archived = page.replace(line, nudged(line, 312))  # 0.3 of a point
    found = compare(archived, page, Options(lenient=True, scanned=scanned))
    assert (found.same, bool(found.accepted)) == (passes, passes)


def test_every_program_has_a_bound_for_round_off():
    assert all(SIGNATURES[program].round_off for program in PROGRAMS)


@pytest.mark.parametrize("program", PAGES)
def test_every_bound_fits_a_name_on_the_page(program):
    page = "\n".join((CASES / program / PAGES[program]).read_text().splitlines()[:470])
    names = {difference.label for difference in differences(nudged(page, 3), page)}
    for bound in bounds_of(program):
        assert any(re.search(bound.names, name) for name in names), bound


def test_an_input_gets_no_bound_of_round_off():
    page = (CASES / "tipfan" / "named.out").read_text()
    archived = page.replace("ETAF = 0.86000E+00", "ETAF = 0.86100E+00", 1)
    (found,) = compare(archived, page, Options(lenient=True)).differences
    assert (found.label, found.grade) == ("ETAF", "real")
