"""--scanned mends what leaves no doubt, and never calls an unread number the same."""

import random
import re
from itertools import chain

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.compare import planting
from tests.compare.printouts import RTOD, TURBAN, verdict_lines
from tests.support import CASES, outside, run
from turbotools.compare import Options, compare

SCANNED = Options(scanned=True)
ROW = " A= 1.25  B= {}  C= 3.50  D= 4.75".format


def taken_apart(page):
    """Write each case column by column, one labelled value to a line, as some OCR does."""
    lines, columns = [], [[], [], [], []]
    for line in [*page.splitlines(), ""]:
        cells = re.findall(r"\S[^=]*= *\S+", line) if line.count("=") == 4 else []
        for column, cell in zip(columns, cells, strict=False):
            column.append(cell)
        if not cells:
            lines += [*chain(*columns), line.removeprefix("0").removeprefix("1")]
            columns = [[], [], [], []]
    return "\n".join(lines)


@pytest.mark.parametrize(
    ("scanned", "printed"),
    [
        ("0. 833", "0.833"),
        ("1288 .66", "1288.66"),
        ("O.", "0."),
        ("l2.5l", "12.51"),
        ("0.6459E-O1", "0.6459E-01"),
        ("0.1400E O01", "0.1400E 01"),
        ("©.7200E 0@", "0.7200E 00"),
        ("0©.6556E+00", "0.6556E+00"),
        ("-0,.0525", "-0.0525"),
        ("\u2014-.3360E 02", "-.3360E 02"),
        ("l", "1"),
    ],
)
def test_what_leaves_no_doubt_is_mended_and_counted(scanned, printed):
    result = compare(ROW(scanned), ROW(printed), SCANNED)
    assert result.verdict.startswith("same; 4 numbers compared")
    assert result.set_aside["mended_numbers"] == 1
    assert not compare(ROW(scanned), ROW("7.77"), SCANNED).same


@pytest.mark.parametrize(
    ("scanned", "printed", "grade"),
    [
        ("26.7S", "26.75", "misread"),
        ("1B8.66", "188.66", "misread"),
        ("26.7", "26.75", "misread"),
        ("2675", "26.75", "misread"),
        ("S26.75", "26.75", "misread"),
        ("~26.75", "26.75", "misread"),
        ("28.75", "26.76", "misread"),
        ("0.4119EF 03", "0.4119E 03", "misread"),
        ("0.7902E 08", "0.7902E 00", "misread"),
        ("0.7902E 0S", "0.7902E 00", "misread"),
        ("0.7902E 0", "0.7902E 00", "misread"),
        ("0.7902E_01", "0.7902E 01", "misread"),
        ("?26.75", "26.75", "misread"),
        ("_26.75", "26.75", "misread"),
        ("#.25", "0.25", "misread"),
        ("26.7#", "26.70", "misread"),
        ("1?", "1", "misread"),
        ("-    26.75", "26.75", "misread"),
        ("28.15", "26.75", "real"),
        ("", "26.75", "real"),
        ("*****", "26.75", "real"),
    ],
)
def test_an_unread_number_is_a_difference(scanned, printed, grade):
    (difference,) = compare(ROW(scanned), ROW(printed), SCANNED).differences
    assert (difference.label, difference.new, difference.grade) == ("B", printed, grade)


def test_a_count_split_by_a_blank_is_not_taken_for_its_first_digit():
    assert not compare(ROW("1 2"), ROW("1"), SCANNED).same


def test_another_digit_in_a_message_is_no_slip_of_the_scanner():
    page = ROW("2.00") + "\n IN SUB. TURB68, FMZ5 CAN NOT BE FOUND"
    assert not compare(page.replace("FMZ5", "FMZ7"), page, SCANNED).same
    assert compare(page.replace("FMZ5", "FMZS"), page, SCANNED).same


def test_a_page_without_leading_zeros_keeps_its_row_numbers_apart():
    assert compare(" 1 .57000\n 2 .43000", " 1  0.57000\n 2  0.43000", SCANNED).same


def test_a_value_is_not_misread_if_its_neighbours_differ_too():
    result = compare(" A= 2.25  B= 3.00  C= 4.50  D= 4.75", ROW("2.00"), SCANNED)
    assert result.grades == {"real": 3}


def test_an_inner_digit_is_misread_though_round_off_would_cover_it():
    assert compare(TURBAN.replace("1887.83", "1887.63"), TURBAN, SCANNED).grades == {"misread": 1}
    assert compare(TURBAN.replace("1887.83", "1887.86"), TURBAN, SCANNED).same


def test_misread_values_are_listed_last_under_a_heading():
    scan = TURBAN.replace("26.75", "28.75", 1).replace("1570.07", "1234.56")
    result = compare(scan, TURBAN, SCANNED)
    real, heading, misread, verdict = verdict_lines(result.report())
    assert "LAST STAGE INLET SWIRL: 1234.56 -> 1570.07" in real
    assert "check these against the page" in heading
    assert misread.startswith("line 9: EXIT TIP DIAMETER: 28.75 -> 26.75")
    assert f"worst: {real}; 1 real, 1 misread; 332 numbers compared, 330 confirmed" in verdict


def test_damaged_and_rearranged_headings_are_overlooked_and_counted():
    scan = re.sub(
        r"(?m)^-  \(V/VCR.*\n.*\n.*", "| (V/V _{CR}) | EQUIV. FLOW (LRM/SEC) | WORK |", RTOD
    )
    scan = scan.replace("T0T", "TOT").replace("P4RDPC", "PARDPC").replace("PSIA", "FSIA")
    result = compare(re.sub("  +", "\t", scan), RTOD, SCANNED)
    assert (result.same, result.set_aside["wording_lines"] > 3) == (True, True)


@pytest.mark.parametrize(
    ("printed", "changed"),
    [
        ("ROTOR LIMIT LOADING", "STATOR LIMIT LOADING"),
        ("HAS CHOKED", "HAS NOT CHOKED"),
        ("FOR CHOKED", "NOT CHOKED"),
        ("(4 ITERATIONS)", "(5 ITERATIONS)"),
        ("( 2)=-.3580E 02", "( 3)=-.3580E 02"),
        ("R4HUB=0.5720E 00 IN, R4TIP", "R4TIP=0.5720E 00 IN, R4HUB"),
    ],
)
def test_messages_counts_and_exchanged_labels_are_not_overlooked(printed, changed):
    assert printed in RTOD
    assert not compare(RTOD.replace(printed, changed), RTOD, SCANNED).same


def test_names_and_units_may_be_damaged_into_numbers_and_other_names():
    page = " BETA5 = 0.50  BETA8 = 0.75  RHO5 = 1.25  RHO6 = 2.50\n FLOW, LB K^0.5/S  5.99"
    scan = " BETAS = 0.50  BETAS = 0.75  RHOS = 1.25  RHOG = 2.50\n FLOW, LB K40.5/S  5.99"
    assert compare(scan, page, SCANNED).same


def test_a_damaged_message_agrees_with_its_like_and_is_missed_by_a_page_without_it():
    scan = ROW("2.00") + "\n INSUFFICLENT EXIT ARFA"
    assert compare(scan, ROW("2.00") + "\n INSUFFICIENT EXIT AREA", SCANNED).same
    assert not compare(scan, ROW("2.00") + "\n INSUFFICIENT INLET AREA", SCANNED).same
    assert not compare(scan, ROW("2.00"), SCANNED).same


def test_values_are_paired_by_label_where_lines_were_taken_apart():
    result = compare(taken_apart(TURBAN), TURBAN, SCANNED)
    assert (result.same, result.numbers_compared) == (True, 332)
    assert result.set_aside["paired_by_label"] > 100


def test_values_exchanged_between_cases_are_named_though_paired_by_label():
    exchanged = TURBAN.replace("5.303", "#").replace("3.668", "5.303").replace("#", "3.668")
    result = compare(taken_apart(exchanged), TURBAN, SCANNED)
    assert {each.label for each in result.differences} == {"T-S PRESS RATIO"}


@pytest.mark.parametrize("program", planting.PROGRAMS)
def test_changes_planted_in_a_damaged_page_are_named(program):
    page = "\n".join(planting.stored_printouts(program)[0].split("\n")[:90])
    chance = random.Random(0)
    scan = re.sub("  +", " ", page).replace("= 0.", "= O. ").replace("STAGE", "STACE")
    assert compare(scan, page, SCANNED).same
    for change in (planting.one_percent, planting.leading_digit):
        plant = planting.changed_value(page, chance, change)
        (difference,) = compare(scan, plant.text, SCANNED).differences
        assert (difference.new_line, plant.digits in difference.new) == (plant.line, True)


SCRAPS = st.lists(
    st.sampled_from([*"0158OlE.,-+*=()~|\n\n\f", "  ", " A=", "NaN", "CHOKED", "PAGE ", "\u0663"]),
    max_size=30,
).map("".join)


@pytest.mark.slow
@settings(max_examples=150, deadline=None)
@given(SCRAPS, SCRAPS, st.booleans())
def test_any_text_gets_a_verdict_and_agrees_with_itself(archived, new, excerpt):
    options = Options(scanned=True, excerpt=excerpt)
    assert compare(archived, new, options).report()
    assert compare(archived, archived, options).count == 0


def against_nasa(name, program, deck):
    archived = outside(f"faults/archives/nasa/{name}").read_bytes()
    new = run(program, CASES / program / f"{deck}.dat").stdout
    return compare(archived, new, Options(scanned=True, excerpt=True))


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "program", "deck", "count", "confirmed"),
    [
        ("rtod-fig6.txt", "rtod", "example1", 0, 216),
        ("rtod-fig8.txt", "rtod", "example1-long", 2, 558),
        ("td2.txt", "td2", "two-stage-cooled", 13, 578),
    ],
)
def test_nasas_own_printouts(name, program, deck, count, confirmed):
    """The figures are those of docs/explanation/comparison.md."""
    result = against_nasa(name, program, deck)
    assert (result.count, result.numbers_confirmed) == (count, confirmed)
    assert all(each.label for each in result.differences if each.kind != "block")


@pytest.mark.slow
def test_the_damaged_values_of_table_2_are_named():
    result = against_nasa("turban.txt", "turban", "table1")
    rows = (CASES / "turban" / "table2.printed.csv").read_text().splitlines()
    damaged = {tuple(row.split(",")[2:5]) for row in rows if "OCR" in row}
    assert len(damaged) == 9
    assert damaged <= {(each.label, each.archived, each.new) for each in result.differences}
    assert (result.count, result.numbers_confirmed) == (
        184,
        207,
    )  # as in docs/explanation/comparison.md
    assert "207 confirmed" in result.verdict
