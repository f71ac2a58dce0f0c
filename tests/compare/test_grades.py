"""Every difference has a grade, and the verdict counts what was compared."""

import json
import pickle

import pytest

from tests.compare.printouts import MESSAGE, TURBAN, found, long_printout, nudged, same
from tests.support import CASES, run
from turbotools.compare import Options, compare

TD2 = (CASES / "td2" / "two-stage-cooled.out").read_text()
TITLE = "THESE ARE SAMPLE CASES"
# One difference of each of three grades. The round-off is the largest change but one.
MIXED = TURBAN.replace("1887.83", "1887.93").replace("=0.334", "=0.354").replace(TITLE, "THOSE")


def grades(archived, new, **options):
    return [each.grade for each in found(archived, new, **options)]


@pytest.mark.parametrize(
    ("printed", "archived", "grade"),
    [
        ("1887.83", "1887.86", "round_off"),
        ("1887.83", "1897.83", "real"),
        ("STAGES= 1", "STAGES= 3", "real"),
        (TITLE, "THOSE WERE CASES", "wording"),
        ("EXIT TIP DIAMETER", "EXIT TOP DIAMETER", "wording"),
        ("SYMMETRICAL", "IMPULSE", "real"),
        ("MN DIA", "TP DIA", "real"),
        ("\n", "\n A REMARK\n", "wording"),
        ("\n", f"\n{MESSAGE}\n", "real"),
    ],
)
def test_the_grade_of_a_change(printed, archived, grade):
    assert grades(TURBAN.replace(printed, archived, 1), TURBAN) == [grade]


def test_a_page_of_no_known_program_has_no_round_off():
    result = compare(" X=1887.83", " X=1887.86", Options(lenient=True))
    assert (result.program, result.grades) == ("", {"real": 1})


def test_the_cooled_spool_efficiencies_are_a_known_gap():
    line = next(line for line in TD2.splitlines() if "SPOOL TOTAL EFFICIENCY" in line)
    archived = TD2.replace(line, nudged(line, 270))  # as Table IV lies above ours
    assert grades(archived, TD2) == ["known_gap"]
    assert compare(archived, TD2, Options(lenient=True)).accepted == {"known_gap": 1}


def test_the_worst_is_of_the_gravest_grade():
    archived = TURBAN.replace("1887.83", "1887.93").replace("SYMMETRICAL", "IMPULSE", 1)
    assert compare(archived, TURBAN).worst.archived == "DIAGRAMS ARE IMPULSE"


def test_the_verdict_counts_by_grade_and_names_the_options():
    assert compare(MIXED, TURBAN).counts == (
        "1 real, 1 wording, 1 round_off; --lenient would accept 1; --numbers-only would accept 1; "
        "332 numbers compared"
    )
    assert compare(MIXED, TURBAN, Options(lenient=True, numbers_only=True)).counts == (
        "1 real; 332 numbers compared; accepted: 1 round_off; 1 line of other wording overlooked"
    )


def test_only_numbers_that_have_a_partner_count_as_compared():
    assert compare(" *** A ***\n B=1.0 C=2\n", " *** A ***\n B=1.0 C=2\n").numbers_compared == 2
    assert compare(" B=1.0 C=2\n LOST 3.0 4.0\n", " B=1.5 C=2\n").numbers_compared == 2


def test_what_a_wider_tolerance_accepts_is_counted():
    result = compare(" A=1.00 B=2.00 C=3.00", " A=1.01 B=2.05 C=3.00", Options(rel=0.03))
    assert result.verdict == "same; 3 numbers compared; 1 number accepted by --last-digit or --rel"


def test_numbers_only_says_that_it_overlooked_a_message():
    result = compare(" N=1 INSUFFICIENT ENERGY", " N=1 NEGATIVE TEX", Options(numbers_only=True))
    assert (result.same, result.set_aside) == (True, {"message_lines": 1})


def test_to_compare_no_number_is_trouble():
    result = compare("PAGE UNREADABLE", "NEGATIVE TEX", Options(numbers_only=True))
    assert (result.outcome, result.as_json()["same"]) == ("trouble", False)


def test_a_difference_keeps_its_nine_fields_and_its_grade_in_a_pickle():
    (difference,) = found(TURBAN.replace("1887.83", "1887.86"), TURBAN)
    assert len(difference) == 9
    assert pickle.loads(pickle.dumps(difference)).grade == "round_off"


def test_json_lists_every_difference_with_its_name_and_grade(tmp_path):
    (archive := tmp_path / "a.lst").write_text(MIXED)
    document = json.loads(run("diff", "--format=json", archive, "-", stdin=TURBAN).stdout)
    assert (document["same"], document["numbers_compared"]) == (False, 332)
    fields = ("line", "name", "archived", "new", "grade")
    assert [tuple(map(each.get, fields)) for each in document["differences"][1:]] == [
        (8, "STAGE SPEED-WORK PARAMETER", "0.354", "0.334", "real"),
        (10, "EXIT STATIC TEMP", "1887.93", "1887.83", "round_off"),
    ]


@pytest.mark.slow
def test_full_shows_what_a_report_cuts_short():
    page = long_printout(1200)
    archived, new = "\n".join(page), "\n".join(nudged(line, 900) for line in page[:400])
    assert compare(archived, new).report().count("more (--full lists them)") == 1
    whole = compare(archived, new, Options(full=True))
    assert len(whole.differences) == whole.count > 1000
    assert page[-1] in whole.report()
    assert "--full" not in whole.report()


@pytest.mark.parametrize("minus", ["\u2014", "\u2014 ", "- ", "-  "])
@pytest.mark.parametrize("options", [{}, {"numbers_only": True}, {"scanned": True}])
def test_an_em_dash_or_a_detached_minus_is_a_sign(minus, options):
    for line in ("ANGLE ={}46.95", "1  12.7300  {}50.600"):
        assert same(line.format(minus), line.format("-"), **options)
        assert not same(line.format(minus), line.format(" "), **options)


def test_the_blanks_after_an_empty_cell_are_still_overlooked():
    assert same(" CHORD     -    0.95", " CHORD - 0.95")
    assert same(" CHORD     -    0.95", " CHORD - 0.95", scanned=True)
    assert not same(" CHORD     -    0.95", " CHORD -0.95", scanned=True)


def test_a_count_with_a_point_must_be_equal():
    assert not same(" BLADES= 12.", " BLADES= 13.")
    assert not same(" BLADES= 112.", " BLADES= 113.", last_digit=5)
    assert same(" ANGLE= 12.", " ANGLE= 12.3")


@pytest.mark.parametrize("options", [{}, {"numbers_only": True}])
def test_a_damaged_number_hides_no_other_in_its_line(options):
    result = compare(" A = 3.640  B=0. 833", " A = 3.660  B=0.833", Options(**options))
    assert [each[3:6] for each in result.differences] == [
        ("3.640", "3.660", "A"),
        ("0. 833", "0.833", ""),
    ]
    assert result.remedies == {"--scanned": 1}


def test_a_last_digit_is_not_put_down_to_the_scanner():
    assert compare(" X=0.84713", " X=0.84718").worst.look_alike == ""
