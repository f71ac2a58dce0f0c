"""Reading a points file as spreadsheets save it."""

import re

import pytest

from turbotools import ainley
from turbotools.deck.errors import DeckError
from turbotools.off_design import Figures
from turbotools.solver.units import SI
from turbotools.studies.match.points_file import Context, context_of, read_points
from turbotools.studies.off_design import Turbine

HEAD = "rpm,pressure_ratio_ts,mass_flow,efficiency_tt\n"
BODY = "15536.7,2.298,2.696,0.93\n9000,3,,0.8\n"
TEXT = HEAD + BODY
GERMAN = TEXT.replace(",", ";").replace(".", ",")
EXPECTED = [(15536.7, 2.298, True, Figures(2.696, 0.93)), (9000, 3, True, Figures(None, 0.8))]


def read(text, rpm=15000.0, **deck):
    told = []
    data = text if isinstance(text, bytes) else text.encode()
    context = Context(SI, rpm, ("case", "title", "status", "units"), told.append, "&RUN", **deck)
    points = read_points(data, "f", context)
    return [point[:4] for point in points], list(map(str, told))


FORMS = {
    "plain": TEXT,
    "semicolons and decimal commas": GERMAN,
    "byte-order mark": TEXT.replace("\n", "\r\n").encode("utf-8-sig"),
    "Unicode text": TEXT.replace(",", "\t").encode("utf-16"),
    "title in a code page": ("Prüfstand 4, rpm;;;\n\n" + GERMAN).encode("cp1252"),
    "separator line": "sep=;\n" + GERMAN,
    "headings": "RPM, Pressure Ratio TS ,Mass-Flow (kg/s),EFFICIENCY_TT [-]\n" + BODY,
    "row of units": HEAD + "rpm,-,kg/s,-\n" + BODY,
    "quoted decimal commas": HEAD + '"15536,7","2,298","2,696","0,93"\n9000,3,,"0,8"\n',
    "thousands": TEXT.replace("15536.7", '"15,536.7"').replace("9000", '"9,000"'),
    "German thousands": GERMAN.replace("15536", "15.536").replace("9000", "9.000"),
    "French thousands": GERMAN.replace("15536", "15\u202f536"),
    "marks for no value": TEXT.replace(",,", ",#N/A,"),
    "empty rows and columns": "".join(f",{line},\n,,,,,\n" for line in TEXT.splitlines()),
    "comments": "# " + HEAD + "# day 1, 2, 3, 4, 5\n" + BODY,
    "headings again": TEXT.replace("9000", HEAD + "9000"),
    "three-digit exponents": TEXT.replace("9000", "9.000E+003").replace("0.93", "9.3E-001"),
    "savetxt": "# " + TEXT.replace(",,", ",nan,").replace(",", " "),
    "savetxt, commas in the header": "# " + HEAD + BODY.replace(",,", ",nan,").replace(",", " "),
    "savetxt, commas in the rows": "# " + HEAD.replace(",", " ") + BODY,
    "a sweep's speed twice": "RPM," + HEAD + "15536.7," + BODY.replace("9000", "9000.0,9000"),
    "blanks": TEXT.replace(",,", ",-,").replace(",", "   "),
}


@pytest.mark.parametrize("text", FORMS.values(), ids=list(FORMS))
def test_every_form_gives_the_same_points(text):
    assert read(text) == (EXPECTED, [])


@pytest.mark.parametrize(
    "text",
    [
        "rpm,pressure_ratio_tt,mass_flow (lb/s)\n9000,2,10\n",
        "rpm,pressure_ratio_tt,mass_flow_lb_s\n9000,2,10\n",
        "units,rpm,pressure_ratio_tt,mass_flow\nUS,9000,2,10\n",
    ],
)
def test_a_flow_in_a_stated_unit_is_converted(text):
    assert read(text)[0] == [(9000, 2, False, pytest.approx(Figures(4.5359237)))]


def test_the_static_ratio_places_a_point_that_has_both():
    text = "rpm,pressure_ratio_tt,pressure_ratio_ts,efficiency_ts\n9000,2,2.2,.7\n9000,3,,.6\n"
    assert [point[1:3] for point in read(text)[0]] == [(2.2, True), (3, False)]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (
            TEXT + "9000,,2.7,0.8\nEnd of day 1\n9000,2,,\n",
            "f:4: warning: this line and 2 more: left",
        ),
        (TEXT + "Average,2.6,2.696,0.86\n", "f:4: warning: this line: left out as a summary"),
        (TEXT + "Std. dev.:,0.5,0,0.1\nMAX,3,3,0.93\n", "other rows: Std. dev.:, MAX"),
        (TEXT.replace("9000", ""), "f:3: warning: this line: no rpm, so taken at 15000 rpm"),
        (TEXT.replace("_flow", "_flw"), "not used: mass_flw (did you mean mass_flow?)"),
    ],
)
def test_what_is_passed_over_is_told(text, message):
    points, (told,) = read(text)
    assert (len(points), message in told) == (2, True)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (TEXT.replace("0.93", "93"), "f:2: efficiency_tt 93 is in percent"),
        (GERMAN.replace("0,8", "80,0 %"), "f:3: efficiency_tt 80,0 % is in percent"),
        (TEXT.replace("_tt", "_tt (%)"), "f:1: the column efficiency_tt is in percent"),
        (TEXT.replace("0.93", "1.02"), "f:2: efficiency_tt 1.02 must be at most 1"),
        (TEXT.replace("2.298", "0.435"), "f:2: pressure_ratio_ts 0.435 must be above 1"),
        (TEXT.replace(",,", ",0,"), "f:3: mass_flow 0 must be above 0; leave the cell empty"),
        (TEXT.replace("9000", "#DIV/0!"), "f:3: rpm #DIV/0! is not a number"),
        (TEXT.replace("2.696", "9.9E+37"), "f:2: mass_flow 9.9E+37 looks like an instrument's"),
        (TEXT.replace("9000", "1e999"), "f:3: rpm 1e999 looks like an instrument's overload"),
        (TEXT.replace("2.298", "9999"), "f:2: pressure_ratio_ts 9999 looks like"),
        (TEXT.replace("15536", "15,536"), "if 15,536.7 is one number, write it without the thou"),
        (HEAD + "15,500,2.5,2.7,\n", "f:2: this line has 5 cells under 4 headings; if 15,500"),
        (TEXT.replace("9000", "250"), "is it in rev/s?"),
        (TEXT.replace("9000", "inf"), "f:3: rpm inf is not a number"),
        (TEXT.replace("9000", 400 * "9"), "999... is not a number"),
        (TEXT.replace("9000", "70"), "f:3: rpm 70 is far below the deck's 15000"),
        (GERMAN.replace("2,696", "2.696"), "f:2: mass_flow 2.696 may be 2.696 or 2696"),
        (TEXT.replace(".", ","), "f:2: this line has 8 cells under 4 headings; with decimal"),
        (TEXT.replace(",", " "), "f:3: this line has 3 cells under 4 headings"),
        (TEXT.replace("9000", '"9000'), "f:3: a quotation mark"),
        (TEXT.replace("rpm", "speed_percent"), "f:1: there is no column rpm"),
        (TEXT.replace("rpm", "rpm (rad/s)"), "f:1: the column rpm is in rad/s"),
        (TEXT.replace("flow", "flow [kg/h]"), "f:1: the column mass_flow is in kg/h"),
        (TEXT.replace("_tt", ""), "f:1: call the column efficiency efficiency_tt (total-to-total)"),
        (TEXT.replace("pressure_ratio_ts", "PR"), "no column pressure_ratio_ts or"),
        (TEXT.replace("efficiency_tt", "RPM"), "f:1: the column rpm stands twice"),
        (HEAD, "f:1: no line below the headings has"),
        (BODY, "f: no line has headings; they are rpm,"),
        (HEAD + 501 * BODY, "at most 1,000 points"),
        (b"PK\x03\x04", "f: this is a workbook"),
        (bytes(range(9)) * 9, "f: this is a binary file"),
    ],
    ids=lambda value: value[:40] if isinstance(value, str) and "\n" not in value else "",
)
def test_a_refusal_names_the_line_and_the_cause(text, message):
    with pytest.raises(DeckError, match=re.escape(message)):
        read(text)


CASES = f"case,title,{HEAD}1,A,15536.7,2.298,2.696,0.93\n2,B,9000,3,,0.8\n"


@pytest.mark.parametrize(
    ("deck", "kept"), [({}, 0), ({"case_number": 2, "title": "A"}, 1), ({"title": "B"}, 1)]
)
def test_the_column_case_chooses_the_rows(deck, kept):
    points, (told,) = read(CASES, **deck)
    assert (points, "left out: of another case" in told) == ([EXPECTED[kept]], True)


def test_a_case_without_rows_is_refused():
    with pytest.raises(DeckError, match="no row is of case 3, only of 1, 2"):
        read(CASES, case_number=3)


def test_a_remark_is_no_summary_label():
    text = HEAD[:-1] + ",title\n15536.7,2.298,2.696,0.93,max\n9000,3,,0.8,idle\n"
    assert read(text) == (EXPECTED, [])


@pytest.mark.parametrize("heading", ["PTIN", "RESET@stators", "RESET@1", "XKR(2)"])
def test_a_swept_input_is_named(heading):
    _, warnings = read(CASES.replace("case", heading), inputs={"PTIN", "RESET", "XKR"})
    assert f"{heading} differs between the rows" in warnings[-1]


def test_a_swept_pressure_ratio_is_no_change_of_the_turbine():
    turbine = Turbine("ainley", ainley.parse_deck(ainley.example())[0])
    inputs = context_of(turbine, None, print).inputs
    assert ("RESET" in inputs, "PRTS" in inputs) == (True, False)


def test_a_point_needs_a_speed_from_somewhere():
    with pytest.raises(DeckError, match="f:3: this point has no rpm"):
        read(TEXT.replace("9000", ""), rpm=None)


def test_a_point_that_a_map_only_holds_is_left_out():
    points, told = read(f"status,{HEAD}ok,9000,3,,0.8\nheld,9000,9,,0.5\n")
    assert points == EXPECTED[1:]
    assert "left out" in told[0]
