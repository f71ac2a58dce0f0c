"""A run that failed never passes, and an ordinary job log does.

The messages were written for these tests, after the manner of each maker's systems.
"""

import re

import pytest

from tests.compare.printouts import RTOD, TURBAN
from tests.support import CASES
from turbotools.compare import Options, compare

FAILURES = """\
IHC207I IBCOM - PROGRAM INTERRUPT (P) - OVERFLOW OLD PSW IS FF85000C8201A3B2
IHC251I SQRT NEGATIVE ARGUMENT=-0.1234567E 02
IHO253I ALOG-ALOG10 ARG=-0.1000000E 01, LE ZERO
IHC215I CONVERT - DECIMAL CHARACTER X
IFY209I VFNTH : PROGRAM INTERRUPT - FLOATING-POINT DIVIDE EXCEPTION
AFB222I VNAMI : NAME NOT IN NAMELIST DICTIONARY
STANDARD FIXUP TAKEN , EXECUTION CONTINUING
TRACEBACK  ROUTINE  CALLED FROM ISN   REG.  14
IHC002I STOP    16
IEF450I TURB01 GO - ABEND S0C7 U0000
IEF142I TURB01 GO - STEP WAS EXECUTED - COND CODE 0016
IEF272I TURB01 GO - STEP WAS NOT EXECUTED.
IEF453I TURB01 - JOB FAILED - JCL ERROR
IEA995I SYMPTOM DUMP OUTPUT
COMPLETION CODE - SYSTEM=322  USER=0000
22.10.07 JOB 12  $HASP395 TURB01 ENDED - RC=0012
$HASP165 TURB01 ENDED AT N1 MAXCC=8
RETURN CODE = 4
$HASP310 TURB01 TERMINATED AT END OF MEMORY
DMKDSP450W CP ENTERED; DISABLED WAIT PSW
10.22.31.FL TOO SHORT FOR PROGRAM.
10.22.31.DMP,0,1000.
./turban: No such file or directory
Program stopped at 0x4012
exit 1
CEE3207S The system detected a data exception
14.22.09.ERROR MODE =02. ADDRESS =004512
14.22.09. CPU ERROR EXIT AT 004512.
14.22.09.TIME LIMIT.
14.22.09. JOB ABORTED.
14.22.09. ARITHMETIC INDEFINITE.
ARGUMENT NEGATIVE
%MTH-F-SQUROONEG, square root of negative value
%FOR-F-INPCONERR, input conversion error
%SYSTEM-F-FLTDIV_F, arithmetic fault, PC=00000612
%FRSAPR Floating divide check PC= 1234
?Ill mem ref at user PC 401234
ERROR TERMINATION IN SQRT ROUTINE
GUARD MODE AT 012345
RUN TURB01 MAX TIME
forrtl: severe (174): SIGSEGV, segmentation fault occurred
forrtl: error (65): floating invalid
forrtl: warning (402): fort: (1): In call to X, an array temporary was created
Fortran runtime error: Bad real number in item 1 of list input
Program received signal SIGFPE: Floating-point exception - erroneous arithmetic operation.
Note: The following floating-point exceptions are signalling: IEEE_INVALID_FLAG
Segmentation fault (core dumped)
Killed
forrtl: severe (41): insufficient virtual memory
UNDRFLOW AT 12345 IN MQ
RUNSTREAM ANALYSIS TERMINATED
END OF DATA, COND CODE 0016
COMPLETION CODE - SYSTEM=000  USER=0240
STOP 3
Process finished with exit code 139
STANDARD CORRECTIVE ACTION TAKEN. EXECUTION CONTINUING.
10.22.31.OPERATOR KILL.
10.22.31.SRU LIMIT.
10.22.31.JOB REPRIEVED.
EXCHANGE PACKAGE.
?PDL OV AT USER 004512
%MTH-W-FLOUNDMAT, in math library
REMAINING CONTROL STATEMENTS IGNORED
Command exited with non-zero status 2
fmt: read unexpected character
NO MEMORY ERROR
EXECUTION TERMINATED
JOB TERMINATED DUE TO EXCESSIVE OUTPUT
TURB01 GO S322
10.22.31.MODE 4 AT 004512
10.22.31.BAD ARGUMENT TO ASIN
Job exited with status 1
0 WARNINGS, 2 ERRORS
10 ERRORS""".splitlines()

ORDINARY = [
    "IEF142I TURB01 GO - STEP WAS EXECUTED - COND CODE 0000\n"
    "IEF285I   SYS83201.T101522.RA000.TURB01.GOSET   DELETED\n"
    "IEF374I STEP /GO      / STOP  83201.1015 CPU   0MIN 01.25SEC MAIN 120K LCS   0K",
    "//GO EXEC PGM=TURB,COND=(4,LT),TIME=2\n//SYSABEND DD SYSOUT=A\n//* RERUN AFTER ERROR",
    "$HASP395 TURB01 ENDED - RC=0000\nHIGHEST CONDITION CODE 0",
    "*STATISTICS*  NO DIAGNOSTICS GENERATED\nEND OF COMPILATION:  0 DIAGNOSTICS.",
    "DIAGNOSTICS  NUMBER OF ERRORS=   0, NUMBER OF WARNINGS=   0\n"
    "COMPILE TIME=  0.05 SEC,EXECUTION TIME=  0.31 SEC",
    "JOB TURB01  TIME LIMIT = 30  PAGE LIMIT = 100\n0 FATAL ERRORS\nNO ERRORS DETECTED",
    "IHC002I STOP     0",
    "JOB 12  SYSTEM=370  CC=4711  NO ABENDS\nCOMPLETION CODE - SYSTEM=000  USER=0000",
    "$ ON ERROR THEN EXIT\n$ FORTRAN /CHECK=(NOBOUNDS,OVERFLOW) TURB",
    "IHC900I EXECUTION TERMINATING DUE TO ERROR COUNT FOR ERROR NUMBER  217\n"
    "IHC217I FIOCS - END OF DATA SET ON UNIT    5\n"
    "TRACEBACK  ROUTINE  CALLED FROM ISN   REG.  14   REG.  15   REG.   0   REG.   1\n"
    "           IBCOM                      000A61C4   000A7B20   00000000   000A6010\n"
    "ENTRY POINT=  010A5808\n"
    "SUMMARY OF ERRORS FOR THIS JOB  ERROR NUMBER   NUMBER OF ERRORS\n"
    "                                    217              1",
    "END-OF-FILE ENCOUNTERED, FILENAME- INPUT\nERROR NUMBER   65  DETECTED BY INPC=",
    "%FOR-F-ENDDURREA, end-of-file during read\n  unit 5  file SYS$INPUT:.;\n  user PC 00000612\n"
    "%TRACE-F-TRACEBACK, symbolic stack dump follows",
    "SMITH  job terminated at  3-MAR-1987 09:12:44.21\nAccounting information:\n"
    "Page faults:  1520      Mounted volumes:  0\nCharged CPU time:  0 00:00:03.21",
    "forrtl: severe (24): end-of-file during read, unit 5, file stdin\n"
    "Image      PC                Routine   Line     Source\n"
    "libc.so.6  00007F3A1C629D90  Unknown   Unknown  Unknown",
    "At line 31 of file turb.f (unit = 5, file = 'stdin')\nFortran runtime error: End of file\n"
    "Error termination. Backtrace:\n#0  0x7f3a1c823ad0 in ???\n#1  0x55d0 in _start",
    "%PURGE-W-NOFILPURG, no files purged\n[No execution errors detected]\nRETURN CODE = 0",
    "10.22.31.LIMIT,2000.\nJOB TIME LIMIT 30 SECONDS, LINE LIMIT 5000",
    "IHC217I FIOCS - END OF DATA SET ON UNIT 5\nEXECUTION TERMINATED",
    "JOB 12  EXECUTION TERMINATED NORMALLY\nStop - Program terminated.",
    "NORMAL EXIT.  EXECUTION TIME:  1250 MILLISECONDS.\n@FIN",
    "*" * 60 + "\n*  END OF JOB  *\n" + "*" * 60,
]
PAGE = TURBAN[: TURBAN.index("0    SHAFT", 500)]
TD2 = (CASES / "td2" / "given-slopes.out").read_text()
MIDDLE = "0STAGES= 2"
OPTIONS = {
    "lenient": Options(lenient=True),
    "excerpt": Options(lenient=True, excerpt=True),
    "scanned": Options(scanned=True, excerpt=True),
    "numbers": Options(numbers_only=True),
}


def placed(text, place):
    text = "".join(f" {line}\n" for line in text.split("\n"))
    inside = PAGE.replace(MIDDLE, text + MIDDLE)
    return {"before": text + PAGE, "inside": inside, "after": PAGE + text}[place]


@pytest.mark.slow
@pytest.mark.parametrize("line", FAILURES)
def test_a_failure_is_a_real_difference_and_is_quoted(line):
    for place in ("before", "inside", "after"):
        for name, options in OPTIONS.items():
            result = compare(placed(line, place), PAGE, options)
            found = [(each.grade, each.archived) for each in result.differences]
            assert found == [("real", line)], (place, name)
    assert not compare(PAGE, placed(line, "after"), OPTIONS["excerpt"]).same
    assert compare(placed(line, "after"), PAGE).remedies == {}


@pytest.mark.parametrize("log", ORDINARY)
def test_an_ordinary_log_passes_and_is_quoted(log):
    for place in ("before", "after"):
        for name in ("lenient", "excerpt", "scanned"):
            result = compare(placed(log, place), PAGE, OPTIONS[name])
            assert result.same, (place, name, result.verdict)
            quoted = [each.text for each in result.set_aside_lines]
            assert quoted == [line.strip() for line in log.split("\n")]


def test_the_end_of_the_input_excuses_no_other_failure():
    log = f"{ORDINARY[9]}\nIHC251I SQRT NEGATIVE ARGUMENT"
    assert compare(placed(log, "after"), PAGE, OPTIONS["lenient"]).count == 1


def test_a_title_may_have_a_word_of_alarm():
    page = PAGE.replace("SAMPLE CASES", "OVERFLOW CASES")
    assert compare(page.replace("THESE", "THFSE"), page, OPTIONS["scanned"]).same


@pytest.mark.parametrize(
    "row",
    [
        "   NaN   NaN   NaN",
        "  Infinity  -Infinity",
        "   0.9000  *********  *********",
        " ********* ********* *********",
        " CPU TIME = NaN",
        "  Inf  Inf",
        "  1.#INF  -1.#IND",
        "   12   14   15",
        " TORQUE     -Inf   +Inf",
        " BLADE STRESS   1234.5",
        " SPIN TIME = 12.5 SECONDS  STRESS = 38400.0",
        " EXIT TEMP =*******",
        " ROOT STRESS LEVEL =38400.0    BLADE LIFE TIME  =1250.00",
    ],
)
@pytest.mark.parametrize("after", ["", " IEF142I GO - STEP WAS EXECUTED - COND CODE 0000\n"])
def test_a_row_of_results_after_the_last_is_no_banner(row, after):
    for options in (OPTIONS["lenient"], Options(scanned=True)):
        assert not compare(f"{RTOD} {row}\n{after}", RTOD, options).same


def test_a_last_row_whose_fields_have_all_overflowed_is_no_banner():
    assert not compare(f"{RTOD} {'*' * 130}\n", RTOD, OPTIONS["lenient"]).same


@pytest.mark.parametrize(
    "line",
    [
        "JOB CHANGED BY USER",
        "RERUN OF 07/20/83",
        "CPU TIME = 1.25",
        "WRONG, SEE PAGE 12",
        "TABLE 3 WAS EXTRAPOLATED",
        "LAST VALUE USED",
        "STATOR EXIT ANGLE",
        "VOID",
        "250",
    ],
)
@pytest.mark.parametrize("options", [OPTIONS["lenient"], Options(scanned=True)])
def test_a_line_among_the_results_is_reported_whatever_its_words(line, options):
    assert not compare(placed(line, "inside"), PAGE, options).same


def test_a_remark_is_no_footer_because_a_sheet_ends_after_it():
    top = TURBAN.index("\n1", 10) + 1
    archived = f"{TURBAN[:top]} LAST VALUE USED\n{TURBAN[top:]}"
    assert not compare(archived, TURBAN, OPTIONS["lenient"]).same


@pytest.mark.parametrize("footer", ["file:///tmp/a.html      {}/3", "COMPANY PRIVATE"])
def test_a_header_and_a_footer_on_each_sheet_are_set_aside(footer):
    lines = RTOD.splitlines(keepends=True)
    sheets = (lines[:20], lines[20:40], lines[40:])
    archived = "\f".join(
        f" a.lst    3/4/2019\n{''.join(sheet)} {footer.format(n)}\n"
        for n, sheet in enumerate(sheets, 1)
    )
    result = compare(archived, RTOD, OPTIONS["lenient"])
    assert (result.same, result.set_aside) == (True, {"banner_lines": 6})


def on_sheets(*headers):
    lines = re.sub(r"(?m)^1", " ", RTOD).splitlines(keepends=True)
    sheets = zip(headers, (lines[:20], lines[20:40], lines[40:]), strict=True)
    return "\f".join(f" {header}\n{''.join(sheet)}" for header, sheet in sheets)


@pytest.mark.parametrize("odd", ["VOID - WRONG DECK", "****** ******", "PAGE 2\n VOID 03/05/81"])
def test_a_remark_is_no_header_because_the_other_sheets_have_one(odd):
    assert compare(on_sheets("PAGE 1", "PAGE 2", "PAGE 3"), RTOD, OPTIONS["lenient"]).same
    assert not compare(on_sheets("PAGE 1", odd, "PAGE 3"), RTOD, OPTIONS["lenient"]).same


def test_headers_that_never_repeat_are_known_by_their_place():
    assert compare(on_sheets("ACME", "APPENDIX", "DRAFT"), RTOD, OPTIONS["lenient"]).same


@pytest.mark.parametrize(("second", "is_page_number"), [("251", True), ("17", False)])
def test_lone_numbers_are_page_numbers_only_if_they_count_on(second, is_page_number):
    lines = RTOD.splitlines(keepends=True)
    archived = "".join([*lines[:20], "   250\n", *lines[20:40], f"   {second}\n", *lines[40:]])
    assert compare(archived, RTOD, OPTIONS["lenient"]).same is is_page_number


def test_the_block_digits_of_a_banner_are_no_rows_of_a_table():
    banner = "1 0000000    11    4444444\n  0     0   111    4     4\n ****A  JOB 14  TURB01\n"
    assert compare(banner + TD2 + banner, TD2, OPTIONS["lenient"]).same


@pytest.mark.parametrize(
    "row", ["   NaN   NaN", " EFFICIENCY = Infinity", "  0.90  ******  ******"]
)
def test_an_excerpt_does_not_leave_out_a_row_without_numbers(row):
    for options in (Options(excerpt=True), OPTIONS["excerpt"], OPTIONS["scanned"]):
        assert not compare(f"{RTOD} {row}\n", RTOD, options).same


def test_a_verdict_keeps_a_quoted_line_whole():
    line = "IHC207I IBCOM - PROGRAM INTERRUPT (P) - OVERFLOW OLD PSW IS FF85000C8201A3B2"
    report = compare(placed(line, "after"), PAGE, OPTIONS["lenient"]).report()
    assert report.count(line) == 2
    assert max(map(len, report.splitlines()[1:])) <= 120


@pytest.mark.parametrize(
    ("printed", "clean"),
    [("PSIA", "PSIG"), ("02 DEG", "02 RAD"), ("(HP)", "(KW)"), ("E 03 R,", "E 03 F,")],
)
def test_a_cleanly_read_word_in_place_of_another_is_no_damage(printed, clean):
    result = compare(RTOD.replace(printed, clean, 1), RTOD, Options(scanned=True))
    assert not result.same
    assert "overlooked" not in result.verdict
