"""--lenient and --ignore set aside what no program prints, and never a result."""

import random
import re
import textwrap

import pytest

from tests.compare import planting
from tests.compare.printouts import MESSAGE, RTOD, TURBAN
from tests.support import CASES, run
from turbotools.compare import Options, compare

LENIENT = Options(lenient=True)
BOTH = pytest.mark.parametrize("options", [LENIENT, Options(scanned=True)], ids=["lenient", "scan"])
PAGES = {
    program: "\n".join(planting.stored_printouts(program)[0].split("\n")[:70]) + "\n"
    for program in planting.PROGRAMS
}

# Written for these tests, after the manner of IBM's, CDC's and DEC's systems.
BANNERS = [
    "1//TURB01   JOB (5032,SMITH),CLASS=A\n //GO EXEC PGM=TURB,REGION=256K\n",
    "1  TTTTT  U   U  RRRR\n     T    U   U  R  R\n     T     UUU   R   R\n   BIN 42\n",
    "1**** START ****  SMITH  ROOM 112  3-MAR-1987 09:12\n FILE DUA0:[SMITH]FOR006.DAT;1\n",
]
DAY_FILES = [
    " IEF142I TURB01 GO - STEP WAS EXECUTED - COND CODE 0000\n",
    " 14.22.07.LGO.\n 14.22.09. STOP\n 14.22.09.CP  1.234 SEC.\n 14.22.09. NO ERRORS\n",
    " FORTRAN STOP\n CPU TIME = 1.25\n RETURN CODE = 0\n CORE 12.5 KW\n END OF RUN\n",
]


def with_page_headers(page, header):
    lines = page.splitlines(keepends=True)
    sheets = ["".join(lines[first : first + 17]) for first in range(0, len(lines), 17)]
    return "".join(header.format(number) + sheet for number, sheet in enumerate(sheets, 1))


def wrapped(page):
    pieces = (line[k : k + 80] for line in page.splitlines() for k in range(0, len(line) or 1, 80))
    return "\n".join(pieces) + "\n"


@pytest.mark.parametrize("program", PAGES)
@pytest.mark.parametrize(("banner", "day_file"), list(zip(BANNERS, DAY_FILES, strict=True)))
def test_banners_and_day_files_are_set_aside_and_counted(program, banner, day_file):
    page = PAGES[program]
    result = compare(banner + page + day_file, page, LENIENT)
    assert result.same
    assert result.set_aside == {"banner_lines": (banner + day_file).count("\n")}
    assert result.numbers_compared == compare(page, page).numbers_compared


@BOTH
@pytest.mark.parametrize(
    "header",
    [
        "1TURB01   07/20/83   PAGE {}\n",
        "1TURBINE VELOCITY DIAGRAM ANALYSIS      PAGE {}\n",
        "1NASA LEWIS RESEARCH CENTER\n",
        "1ENGINE COMPANY  PAGE NO. {}\n ENGINEERING DEPARTMENT\n",
        "                    - {} -\n",
        " ACME CORP      SHEET {} OF 4\n",
        "1ACME TURBINES INC.   RUN 12.3       P. 1{}\n",
        "1 RUN 4711    83.201    {}\n",
        "1PROGRAM TURB  REV. 3.2  P A G E {}\n CUSTOMER: ACME   ORDER NO. 4411\n",
    ],
)
def test_running_page_headers_are_set_aside(header, options):
    assert compare(with_page_headers(TURBAN, header), TURBAN, options).same


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("1*  NAME: J. SMITH   DEPT. 2410  *\n *  PRIORITY=3  LINES=5000  *\n", ""),
        ("", " TIME: 00:00:12\n SUAS USED: 1.25   SUAS LEFT: 998.75\n FIN: 09:14:30\n"),
        ("", "1BILLING SUMMARY\n CARDS READ  42\n CORE USED  12.5 K\n TOTAL UNITS  3.75\n"),
        ("", "real 0m0.012s\nuser 0m0.008s\nsys 0m0.004s\n"),
        ("", " CPU 2 SECS, NO ERRORS\n"),
    ],
)
def test_the_accounts_of_a_job_are_set_aside(before, after):
    assert compare(before + TURBAN + after, TURBAN, LENIENT).same


@pytest.mark.parametrize("line", ["DIVERGED", "STATOR EXIT FLOW IS SUPERSONIC"])
def test_a_remark_after_the_last_result_is_not_a_day_file(line):
    assert not compare(f"{TURBAN} {line}\n", TURBAN, LENIENT).same
    assert compare(f"{TURBAN} NORMAL TERMINATION\n", TURBAN, LENIENT).same


def test_a_header_close_to_the_top_takes_no_printed_line_with_it():
    page = PAGES["td2"]
    archived = re.sub("(?m)^.*NUMBER OF STREAMLINES", r"1RUN 7   PAGE 2\n\g<0>", page)
    result = compare(archived, page, LENIENT)
    assert (result.same, result.set_aside) == (True, {"banner_lines": 1})


def test_a_title_with_a_sign_is_kept_under_a_damaged_heading():
    page = TURBAN.replace("THIS PROGRAM", "SEA LEVEL")
    assert compare(page.replace("DIAGRAM AN", "DIACRAM AN"), page, Options(scanned=True)).same


@pytest.mark.parametrize("program", PAGES)
@pytest.mark.parametrize("line", ["IEF142I STEP WAS EXECUTED", "22.10.07 JOB 12 STARTED"])
def test_a_long_log_in_column_1_does_not_hide_the_carriage_control(program, line):
    page, log = PAGES[program], f"{line}\n" * 60
    as_printed = re.sub("(?m)^.", "", page)
    assert compare(log + page + log, as_printed, LENIENT).same


def test_two_archives_may_each_have_their_banners():
    assert compare(BANNERS[0] + TURBAN + DAY_FILES[1], BANNERS[2] + TURBAN, LENIENT).same


def test_without_the_option_a_banner_is_wording_that_it_would_accept():
    result = compare(BANNERS[0] + TURBAN, TURBAN)
    assert (result.grades, result.remedies) == ({"wording": 1}, {"--lenient": 1})


LAST_CASE = TURBAN[TURBAN.rindex("0    SHAFT") :]
CHANGES = {
    "lost case": TURBAN.removesuffix(LAST_CASE),
    "extra case": TURBAN + LAST_CASE,
    "extra case with no result": TURBAN + "0STAGES= 3     NEGATIVE TEX\n",
    "extra message": TURBAN + "0     INSUFFICIENT ENERGY\n",
    "message of another version": f"{TURBAN}{MESSAGE}\n",
    "message with a word of a banner": TURBAN.replace(
        "0STAGES= 2", " TIME LIMIT EXCEEDED\n0STAGES= 2"
    ),
    "result word": TURBAN.replace("ARE IMPULSE", "ARE SYMMETRICAL"),
    "lost result word": TURBAN.replace("WITH EXIT VANES", " " * 15),
    "title": TURBAN.replace("THESE ARE SAMPLE CASES FOR THIS PROGRAM", "JOB 12 OF 07/20/83"),
    "remark among the results": TURBAN.replace("0STAGES= 2", " CHOKED NOZZLE ASSUMED\n0STAGES= 2"),
}


@pytest.mark.slow
@BOTH
@pytest.mark.parametrize("change", CHANGES)
def test_what_is_never_set_aside(change, options):
    archived = BANNERS[0] + CHANGES[change] + DAY_FILES[0]
    assert not compare(archived, TURBAN, options).same
    assert not compare(TURBAN, archived, options).same


@BOTH
def test_a_title_at_the_very_top_is_not_a_banner(options):
    assert not compare(RTOD.replace("RADIAL TURBINE IN AIR", "ROTOR IN ARGON"), RTOD, options).same


@pytest.mark.parametrize("program", PAGES)
@pytest.mark.parametrize("strip", [False, True])
def test_lines_wrapped_at_80_are_rejoined(program, strip):
    page = PAGES[program]
    archived = "\n".join(line.rstrip() if strip else line for line in wrapped(page).split("\n"))
    result = compare(archived, page, LENIENT)
    assert result.same
    assert result.set_aside["rejoined_lines"] > 0
    assert not compare(archived, page).same


@pytest.mark.parametrize(("width", "indent"), [(79, ""), (81, ""), (80, " ")])
@pytest.mark.parametrize("program", PAGES)
def test_a_wrap_may_be_a_column_off_or_add_carriage_control(program, width, indent):
    page = PAGES[program]
    archived = re.sub(rf"(?m)^(.{{{width}}})(?=.)", rf"\1\n{indent}", page)
    assert compare(archived, page, LENIENT).same


def test_lines_wrapped_between_words_are_rejoined():
    archived = "\n".join(textwrap.fill(line, 80) for line in RTOD.splitlines())
    assert compare(archived, RTOD, LENIENT).same


def test_a_value_cut_by_the_wrap_is_read_whole_and_reported_in_its_first_line():
    archived = wrapped(RTOD.replace("1.2412", "1.2472"))
    (difference,) = compare(archived, RTOD, LENIENT).differences
    assert difference.archived == "1.2472"
    assert archived.split("\n")[difference.archived_line - 1].endswith("1.247")


def test_like_lines_that_drift_by_round_off_are_paired_straight():
    page = (CASES / "tipfan" / "impulse.out").read_text()

    def loop(first):
        return "".join(f"  FMZ5 = 0.{70000 + 3 * k}E+00\n" for k in range(first, first + 40))

    assert compare(page + loop(0), page + loop(2), LENIENT).accepted == {"round_off": 40}


@pytest.mark.parametrize("program", PAGES)
def test_planted_changes_are_named(program):
    page, chance = PAGES[program], random.Random(0)
    for _ in range(5):
        for change, options in [(planting.two_units, Options()), (planting.one_percent, LENIENT)]:
            plant = planting.changed_value(page, chance, change)
            assert planting.is_named(plant, compare(plant.text, page, options))


def test_ignore_sets_aside_matching_lines_of_both_and_counts_them(tmp_path):
    (archive := tmp_path / "a.lst").write_text(" RUN BY SMITH\n X=1.25\n COST 12.50\n")
    words = ("diff", "--ignore", "^RUN BY", "--ignore", "COST", archive, "-")
    result = run(*words, stdin=" RUN BY JONES\n X=1.25\n")
    assert (result.exit_code, result.stdout) == (0, "same; 1 number compared; 3 lines ignored\n")
    assert run(*words, stdin=" X=1.35\n").exit_code == 1
    assert run("diff", "--ignore", ".", archive, archive).exit_code == 2


def test_one_pattern_may_be_given_as_a_string():
    assert not compare(" X=1.0 A\n Y=2.0", " X=1.5 A\n Y=2.0", Options(ignore="PAGE")).same


@pytest.mark.parametrize("words", [("--ignore", "("), ("--exact", "--lenient")])
def test_senseless_options_are_a_usage_error(words):
    page = CASES / "turban" / "table1.out"
    result = run("diff", *words, page, page)
    assert result.exit_code == 2
    assert f"Error: {words[0]}" in result.stderr
