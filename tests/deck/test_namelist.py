"""NAMELIST forms. The right readings are gfortran's where it accepts the form."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.deck.reading import GROUP, read
from turbotools import DeckError


@pytest.mark.parametrize(
    "cards",
    [
        "$INPUT A=1. $END",
        " $ INPUT A=1. $",
        "&input a=1. &end",
        "&INPUT A=1. /",
        "&INPUT A=1./",
        "&INPUT A=1. &",
        "$INPUT A=1.$END",
        "$INPUT A=1., $ END",
        "&INPUT A=1. / &END",
        "&INPUT A=1. /\n&END",
        "&INPUT\n\n A\n =\n 1.\n/",
        "&INPUT\tA\t=\t1.\t/",
        "&INPUT,A=1. /",
        "\n! note\n&INPUT ! it's $5 & 1/2\n A=1. / ! done\n\n! end\n",
    ],
)
def test_delimiters(cards):
    assert read(f"TITLE\n{cards}") == ("TITLE", [{"A": 1}], [])


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("X=2*12.6,12.8", {"X(1)": 12.6, "X(2)": 12.6, "X(3)": 12.8}),
        ("X(5)=2*1.", {"X(5)": 1, "X(6)": 1}),
        ("X(3)=7.", {"X(3)": 7}),
        ("X=1 2\n3", {"X(1)": 1, "X(2)": 2, "X(3)": 3}),
        ("RANN(4,1)=1,2", {"RANN(4,1)": 1, "RANN(1,2)": 2}),
        ("RANN=1.,RANN(1,2)=2.", {"RANN(1,1)": 1, "RANN(1,2)": 2}),
        ("RANN(2:3, 2)=1,2", {"RANN(2,2)": 1, "RANN(3,2)": 2}),
        ("RANN(2,:)=1,2", {"RANN(2,1)": 1, "RANN(2,2)": 2}),
        ("X=1.,,3.", {"X(1)": 1, "X(3)": 3}),
        ("X=,,3.", {"X(3)": 3}),
        ("X=2*,3.", {"X(3)": 3}),
        ("X=2* 3.", {"X(3)": 3}),
        ("A=,B=2.", {"B": 2}),
        ("A=1.,,B=2.", {"A": 1, "B": 2}),
        ("A=1*3.", {"A": 3}),
        ("X(2)=9.,X=1.", {"X(1)": 1, "X(2)": 9}),
        ("A=1,A=2", {"A": 2}),
        ("A=1.5D3,B=.376d-04,T0T=1.5+3", {"A": 1500, "B": 0.376e-4, "T0T": 1500}),
        ("A=0.5187E 03 ,B=-.3250E 02", {"A": 518.7, "B": -32.5}),
        ("TOT=5", {"T0T": 5}),
    ],
)
def test_values(text, expected):
    assert read(f"T\n&INPUT {text} /") == ("T", [expected], [])


def test_numbers_take_the_declared_type():
    ((values),) = read("T\n&INPUT A=14,N=14. /")[1]
    assert (type(values["A"]), type(values["N"])) == (float, int)


def test_values_carry_on_within_a_deck_only():
    groups = read("T\n&INPUT A=1,X=1,2 /\n&INPUT /\n&INPUT X=,5 /")[1]
    assert groups == [{"A": 1, "X(1)": 1, "X(2)": 2}] * 2 + [{"A": 1, "X(1)": 1, "X(2)": 5}]
    assert read("T\n&INPUT /")[1] == [{}]


@pytest.mark.parametrize(
    ("cards", "message"),
    [
        ("&INPUT A=1.", "2: &INPUT has no terminator"),
        ("$INPUT A=1.\n$ INPUT A=2. $", "2: &INPUT has no terminator before the next group"),
        ("&INPUT A=1.\n&INPUT A=2. &END", "2: &INPUT has no terminator before the next group"),
        ("&INPT A=1. /", "2: expected &INPUT, found INPT (did you mean INPUT?)"),
        ("&INPUT A=1. / B=2.", "2: / ends &INPUT, so the text after it would be lost"),
        ("&INPUT A=1. /\nB=2.", "3: expected &INPUT, found B= outside any group"),
        ("&INPUT A=1/2 /", "2: / ends &INPUT"),
        ("&INPUT N=1.5 /", "2: N=1.5 must be a whole number"),
        ("&INPUT\nA=11,400. /", "3: too many values for A"),
        ("&INPUT A=11 400. /", "2: too many values for A"),
        ("&INPUT A=1,5 /", "2: too many values for A"),
        ("&INPUT A=,5 /", "2: too many values for A"),
        ("&INPUT X=11,000. /", "2: X: 11,000. looks like one number"),
        ("&INPUT A=1O.5 /", "2: A: 1O.5 is not a number (letter O for zero?)"),
        ("&INPUT A=1.2.3 /", "2: A: 1.2.3 is not a number"),
        ("&INPUT A=- 1.5 /", "2: A: - is not a number"),
        ("&INPUT A=1_000 /", "2: A: 1_000 is not a number"),
        ("&INPUT A=NAN /", "2: A: NAN is not a number"),
        ("&INPUT A=1E999 /", "2: A: 1E999 is beyond the range"),
        ("&INPUT A=1E-999 /", "2: A: 1E-999 is beyond the range"),
        ("&INPUT A=1.B=2. /", "2: A: 1.B=2. is not a number (is a comma missing?)"),
        ("&INPUT A=1.,B 2. /", "2: B has no equals sign"),
        ("&INPUT RA NN=1. /", "2: expected NAME=value in &INPUT, found RA"),
        ("&INPUT 5,A=1. /", "2: expected NAME=value in &INPUT, found 5"),
        ("&INPUT RAN=1. /", "2: unknown name RAN in &INPUT (did you mean RANN?)"),
        ("&INPUT X(7)=1. /", "2: bad subscript in X(7): the array is X(1:6)"),
        ("&INPUT X(0)=1. /", "2: bad subscript in X(0)"),
        ("&INPUT RANN(2)=1. /", "2: bad subscript in RANN(2)"),
        ("&INPUT A(1)=1. /", "2: bad subscript in A(1): A is no array"),
        ("&INPUT X(6)=1,2 /", "2: too many values for X: there is room for 1"),
        ("&INPUT X=0*1. /", "2: X: the repeat count 0 must be 1 to 6"),
        ("&INPUT X=999999999*1. /", "2: X: the repeat count 999999999 must be 1 to 6"),
        ("&INPUT A=\u22121. /", "2: A: U+2212 (MINUS SIGN) is not a card character"),
        ("&INPUT A=1.,\u00a0B=2. /", "2: A: U+00A0 (NO-BREAK SPACE)"),
        ("&INPUT A=\u0661 /", "2: A: U+0661"),
        (
            "&INPUT X=1.,".ljust(72) + "00000010\n2. /",
            "2: columns 73-80 look like a sequence label",
        ),
        ("", "1: the deck ends where &INPUT should follow"),
    ],
)
def test_errors_are_located(cards, message):
    with pytest.raises(DeckError) as error:
        read(f"T\n{cards}")
    assert str(error.value).startswith(f"deck:{message}")


def test_an_error_shows_the_card():
    with pytest.raises(DeckError) as error:
        read("T\n &INPUT A=1.,RAN=2. /")
    assert str(error.value).split("\n")[1:] == [" &INPUT A=1.,RAN=2. /", " " * 13 + "^^^"]


def test_a_thousands_comma_in_an_array_is_doubted():
    assert read("T\n&INPUT X=11,400. /")[2] == ["deck:2: warning: X: 11,400. is read as two values"]


@pytest.mark.parametrize(
    "title",
    [
        "",
        "P&W TURBINE",
        "$5 / HP",
        "'72 4.59\" !",
        "! NOTE",
        "Étude à 1 %",
        "&INPUT",
        "$ INPUT DECK 2",
    ],
)
def test_a_title_is_known_by_its_position(title):
    assert read(f"{title}\n&INPUT A=1. /") == (title, [{"A": 1}], [])


def test_a_missing_title_is_a_warning():
    expected = ("", [{"A": 1}], ["deck:1: warning: there is no title card before &INPUT"])
    assert read("$ INPUT A=1. $") == expected


def test_an_assignment_read_as_a_title_is_a_warning():
    assert "does not set B" in read("B=2.\n&INPUT A=1. /")[2][0]


@st.composite
def spelt_number(draw):
    """Return a number's value and one of its spellings."""
    digits, power = draw(st.integers(-99999, 99999)), draw(st.integers(0, 9))
    sign, size = "-" if digits < 0 else draw(st.sampled_from(["", "+"])), abs(digits)
    spellings = [
        f"{size * 10**power}",
        f"{size * 10**power}.",
        f"{size}.E{power}",
        f"{size}e+{power}",
        f"{size}.0D{power:02}",
        f"{size}.+{power}",
        f".{size:05}E {power + 5:02}",
        f"{size * 10**power * 100}d-2",
    ]
    return float(digits * 10**power), sign + draw(st.sampled_from(spellings))


@st.composite
def spelt_assignment(draw):
    """Return an assignment to RANN and the elements that it sets, worked out by storage order."""
    offset = draw(st.integers(0, 11))
    subscript = f"({offset % 4 + 1},{offset // 4 + 1})" if offset or draw(st.booleans()) else ""
    text = draw(st.sampled_from(["RANN", "rann"])) + subscript + draw(st.sampled_from(["=", " = "]))
    elements = {}
    for _ in range(draw(st.integers(0, 5))):
        repeat = draw(st.integers(1, 3))
        if offset + repeat > 12:
            break
        value, spelling = draw(spelt_number() | st.just((None, "")))
        text += (f"{repeat}*" if repeat > 1 else "") + spelling
        blanks = [" ", "\n", "\t", " ! note\n"] if spelling else []
        separator = draw(st.sampled_from([",", " ,\n ", *blanks]))
        # After a blank separator, a comma belongs to it and is no null; so give both.
        text += separator if "," in separator else separator + ","
        for at in range(offset, offset + repeat if spelling else 0):
            elements[GROUP.by_name["RANN"].element(at)] = value
        offset += repeat
    return text, elements


@pytest.mark.slow
@given(
    st.lists(spelt_assignment(), max_size=4),
    st.sampled_from([("$ INPUT", "$"), ("$input", "$end"), ("&INPUT", "&END"), ("&INPUT", "/")]),
    st.sampled_from(["\n", "\r\n", "\r"]),
    st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"]),
    st.sampled_from(["", "\n", "\n\n", "\x1a", "\n\x1a"]),
)
def test_any_spelling_reads_back(assignments, delimiters, line_end, encoding, ending):
    opener, closer = delimiters
    text = f"Étude\n {opener} {' '.join(text for text, _ in assignments)} {closer}{ending}"
    expected = {name: value for _, elements in assignments for name, value in elements.items()}
    title, groups, told = read(text.replace("\n", line_end).encode(encoding))
    assert (title, groups) == ("Étude", [expected])
    # Chance may spell a pair such as `0,0`, or lists that overlap, and these do earn a warning.
    assert all("is read as two values" in line or "runs into" in line for line in told)


@pytest.mark.parametrize(
    ("cards", "limit"),
    [
        (" X=1.,1.,1.,1.,1.,1.,1.,1.,\n" * 20_000, "500,000 characters"),
        (" RANN(:,:)=1.\n" * 9000, "100,000 values"),
    ],
    ids=["characters", "values"],
)
def test_a_group_has_limits(cards, limit):
    with pytest.raises(DeckError, match=rf"deck:\d+: &INPUT .* the limit of {limit}"):
        read(f"TITLE\n &INPUT\n{cards} /")


@pytest.mark.parametrize(
    ("values", "doubted"),
    [
        ("7,236,8.442", ["7,236"]),
        ("1.,-7,25", ["-7,25"]),
        ("7,5, 8,5", ["7,5", "8,5"]),
        ("3*7,5", ["3*7,5"]),
        ("2,3,4", []),
        ("2.,3.", []),
        ("2 3", []),
        ("2, 3", []),
    ],
)
def test_what_may_be_a_decimal_comma_in_an_array_is_a_warning(values, doubted):
    _, _, warnings = read(f"TITLE\n &INPUT A=1.5,X={values} /")
    said = "deck:2: warning: X: {} is read as two values, not as a decimal"
    assert warnings == [said.format(pair) for pair in doubted]
