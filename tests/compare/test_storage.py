"""How a page was stored is overlooked; what it says is not."""

import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.compare.printouts import RTOD, TURBAN, found, nudged, same
from tests.support import CASES, run
from turbotools.compare import PrintoutError, compare, read_printout
from turbotools.compare.page import load

PRINTOUTS = sorted(CASES.glob("*/*.out"))
PAGES = [path.read_text("utf-8").splitlines()[:120] for path in PRINTOUTS]
PAPER = {"1": "\f", "0": "\n", "-": "\n\n"}


def printed(line):
    return PAPER.get(line[:1], "") + line[1:]


def tabbed(line):
    cells = re.findall(".{8}|.+", line)
    return "".join(re.sub("  +$", "\t", cell) if len(cell) == 8 else cell for cell in cells)


CARRIAGES = [str, printed, lambda line: line[1:], lambda line: " " + line[1:]]
SPACINGS = [
    str,
    tabbed,
    lambda line: line.ljust(133),
    lambda line: line + "\n",
    lambda line: re.sub("(?<=.) +", " ", line),
    lambda line: line.replace("=", " = "),
]
FORMS = st.tuples(
    st.sampled_from(CARRIAGES),
    st.sampled_from(SPACINGS),
    st.sampled_from(["\n", "\r\n", "\r", "\r\r\n"]),
    st.sampled_from(["", "\n", "\n\n\f", "\n\x1a", "\x1a\x1a"]),
    st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252", "cp037"]),
)


def store(lines, form):
    carriage, spacing, line_end, file_end, encoding = form
    text = "\n".join(spacing(carriage(line)) for line in lines) + file_end
    return text.replace("\n", line_end).encode(encoding)


@pytest.mark.slow
@settings(max_examples=200)
@given(st.sampled_from(PAGES), FORMS, FORMS, st.booleans())
def test_any_two_forms_of_a_page_are_the_same(page, first, second, drifted):
    new = [nudged(line, 1) for line in page] if drifted else page
    assert found(store(page, first), store(new, second)) == ()


@pytest.mark.slow
@settings(max_examples=200)
@given(st.sampled_from(PAGES), FORMS, FORMS, st.randoms(use_true_random=False))
def test_any_number_changed_beyond_tolerance_is_found(page, first, second, chance):
    numbers = [
        (row, match)
        for row, line in enumerate(page)
        for match in re.finditer(r"(?<=\.)\d+|(?<== )\d+(?![\d.])", line)
    ]
    row, match = chance.choice(numbers)
    column = chance.randrange(*match.span())
    line = page[row]
    digit = (int(line[column]) + chance.randint(2, 8)) % 10
    new = [*page[:row], f"{line[:column]}{digit}{line[column + 1 :]}", *page[row + 1 :]]
    (difference,) = found(store(page, first), store(new, second))
    assert difference.kind == "value"
    assert difference.archived in line
    assert difference.new in new[row]


@pytest.mark.slow
@settings(max_examples=200)
@given(st.sampled_from(PAGES), st.sampled_from(CARRIAGES), st.randoms(use_true_random=False))
def test_any_changed_letter_is_found(page, carriage, chance):
    text = "\n".join(map(carriage, page))
    place = chance.choice([match.start() for match in re.finditer("[A-JL-Y]", text)])
    assert not same(text, text[:place] + "Z" + text[place + 1 :])


@pytest.mark.parametrize("program", sorted({path.parent.name for path in PRINTOUTS}))
def test_a_printout_is_the_same_with_and_without_carriage_control(program):
    deck = min((CASES / program).glob("*.dat"))
    plain, controlled = run(program, deck), run(program, deck, "--carriage-control")
    assert plain.stdout != controlled.stdout
    assert same(plain.stdout, controlled.stdout, last_digit=0)


@pytest.mark.parametrize(
    ("archived", "new"),
    [
        ("1.25 3.50\n0.50 1.00\n", "0.25 3.50\n0.50 1.00\n"),
        ("1 2.50\n0 3.50\n", "0 2.50\n1 3.50\n"),
        (" X\n10.5\n 9.5\n", " X\n 0.5\n 9.5\n"),
        (" X\n-1.5\n 2.5\n", " X\n 1.5\n 2.5\n"),
        ("1 STAGE\nX=2.50\n", "0 STAGE\nX=2.50\n"),
        ("1 STAGE TURBINE\n X= 1.25\n", "0 STAGE TURBINE\n X= 1.25\n"),
        ("1 STAGE TURBINE\n X= 1.25\n", "  STAGE TURBINE\n X= 1.25\n"),
        ("1  SPOOL\n X= 1.25\n1 FAN\n Y= 2.5\n", "1  SPOOL\n X= 1.25\n0 FAN\n Y= 2.5\n"),
        ("TITLE\n1 ROTOR 2.50\n  X=1.0\n", "TITLE\n0 ROTOR 2.50\n  X=1.0\n"),
        ("14.5 INCH ROTOR\n  X=1.0\n", " 4.5 INCH ROTOR\n  X=1.0\n"),
        ("\f1 STAGE TURBINE\n  X=1.0\n", "\f0 STAGE TURBINE\n  X=1.0\n"),
    ],
)
def test_data_in_column_1_is_not_taken_for_carriage_control(archived, new):
    assert not same(archived, new)


def test_a_digit_that_may_be_a_count_is_control_if_the_other_page_lacks_the_column():
    assert same("1 STAGE TURBINE\n X= 1.25\n", " STAGE TURBINE\nX= 1.25\n")


@pytest.mark.parametrize("encoding", ["utf-8", "cp1252", "utf-16"])
def test_accents_are_read_in_any_encoding(encoding):
    title = " ÉTAGE À 20°C X=1.50\n"
    assert same(title.encode(encoding), title)
    assert not same(title.encode(encoding), title.replace("É", "È"))


def test_what_follows_a_ctrl_z_is_compared():
    assert not same(RTOD.encode(), f"{RTOD}\x1a{TURBAN}".encode())
    assert same(b" X=1.5\x1a\r\n 25\r\n", b" X=1.5\n 25\n")


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (bytes(range(256)), "new: this is a binary file"),
        ("\n" * (load.MAX_LINES + 1), "new: more than 1,000,000 lines"),
        ("\n" + "1" * (load.MAX_COLUMNS + 1), "new:2: a line of more than 10,000 columns"),
        ("\t" * (load.MAX_BYTES // 8 + 1), "new: larger than 100 MB"),
    ],
    ids=["binary", "lines", "columns", "tabs"],
)
def test_what_cannot_be_compared_is_refused_by_name(content, message):
    with pytest.raises(PrintoutError, match=message):
        compare(TURBAN, content)


def test_a_file_past_the_limit_is_refused_unread(tmp_path):
    with open(tmp_path / "huge.out", "wb") as stream:
        stream.truncate(load.MAX_BYTES + 1)
    with pytest.raises(PrintoutError, match=r"huge\.out: larger than 100 MB"):
        read_printout(tmp_path / "huge.out")
