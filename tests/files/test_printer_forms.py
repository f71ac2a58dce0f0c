"""What a printer, a tape or a PDF writer adds is overlooked, and a changed value never is."""

import re

import pytest

from tests.files import stored
from tests.support import CASES
from turbotools.catalog import PROGRAMS
from turbotools.compare import Options, PrintoutError, compare
from turbotools.files.text import NotText, decode

PAGES = {
    name: min((CASES / name).glob("*.out")).read_text("utf-8").split("\n")[:60] for name in PROGRAMS
}


def on_paper(lines):
    """Return the lines without carriage control or form feeds."""
    has_control = lines[0].startswith("1")
    return [line[has_control:].replace("\f", "") for line in lines]


def joined(lines, end, encoding="ascii"):
    return "".join(line + end for line in lines).encode(encoding)


def underline(line):
    return re.sub(r"\S", "_", line)


def struck_again(lines):
    strikes = ([f" {line}", f"+{line}", f"+{underline(line)}"] for line in lines)
    return ["1", *(strike for each in strikes for strike in each), "0"]


FORMS = {
    "struck again": lambda lines: joined(struck_again(lines), "\n"),
    "struck again in FBA": lambda lines: stored.fixed(struck_again(lines), 133, "cp037"),
    "CR": lambda lines: joined([f"{x}\r{x}\r{underline(x)}" for x in lines], "\r\n"),
    "underline first": lambda lines: joined([f"{underline(x)}\r{x}" for x in lines], "\n"),
    "backspace": lambda lines: joined([re.sub(r"\S", "_\b\\g<0>\b\\g<0>", x) for x in lines], "\n"),
    "NUL": lambda lines: joined(["", "", *lines], "\r\n\0\0"),
    "NUL in UTF-16": lambda lines: joined(lines, "\r\n\0\0", "utf-16"),
    "NUL between CR and LF": lambda lines: joined(lines, "\r\0\n"),
    "NUL in records": lambda lines: b"".join(x.encode().ljust(132, b"\0") for x in lines),
    "DEL": lambda lines: joined(lines, "\r\n\x7f\x7f\x7f"),
    "DEL in EBCDIC": lambda lines: joined(lines, "\x85\x7f", "cp037"),
    "CR DC3": lambda lines: joined(lines, "\r\x13"),
    "DC3": lambda lines: joined(lines, "\x13"),
    "DC3 as fill": lambda lines: joined(lines, "\r\x13\n"),
    "NEL": lambda lines: joined(lines, "\x85", "utf-8"),
    "NEL in Latin-1": lambda lines: joined(lines, "\x85", "latin-1"),
    "NEL in UTF-16": lambda lines: joined(lines, "\x85", "utf-16"),
    "FBM": lambda lines: stored.fixed(stored.machine(lines), 133, "cp037"),
    "FBM of 151": lambda lines: stored.fixed(stored.machine(lines), 151, "cp037"),
    "FBM in Latin-1": lambda lines: stored.fixed(stored.machine(lines), 133, "latin-1"),
    "FBM in ASCII": lambda lines: stored.fixed(stored.machine(lines, "latin-1"), 133, "latin-1"),
    "VBM": lambda lines: stored.variable(stored.machine(lines), "cp037", per_block=7),
    "VBM as text": lambda lines: joined(stored.machine(lines), "\r\n", "utf-8"),
    "bold PDF": lambda lines: stored.pdf(
        stored.drawn(lines) + stored.drawn(lines, "1 0 0 1 20.3 580.2")
    ),
    "PDF with bold words": lambda lines: stored.pdf(
        stored.drawn(lines) + stored.words(lines[:9], 0, 20.2)
    ),
    "underlined PDF": lambda lines: stored.pdf(
        stored.drawn(lines) + stored.drawn(map(underline, lines))
    ),
    "two pages on a sheet": lambda lines: stored.two_up(lines[:35], lines[35:]),
}


def changed(lines):
    """Return the lines with the first decimal of the last number changed."""
    text = "\n".join(lines)
    place = [found.start() for found in re.finditer(r"(?<=\.)\d\d", text)][-1]
    return f"{text[:place]}{(int(text[place]) + 5) % 10}{text[place + 1 :]}"


@pytest.mark.slow
@pytest.mark.parametrize("program", PAGES)
@pytest.mark.parametrize("form", FORMS)
def test_only_the_changed_value_differs(form, program):
    lines = on_paper(PAGES[program])
    (difference,) = compare(FORMS[form](lines), changed(lines)).differences
    assert difference.kind == "value"


@pytest.mark.parametrize("form", ["CR", "backspace", "NUL", "DEL", "CR DC3", "NEL", "VBM as text"])
def test_an_exact_comparison_sees_the_form(form):
    lines = [" RATIO = 0.7942", " SPEED = 1193.81"]
    assert not compare(FORMS[form](lines), joined(lines, "\r\n"), Options(exact=True)).same


@pytest.mark.slow
@pytest.mark.parametrize("program", PAGES)
@pytest.mark.parametrize("slope", [-0.02, -0.005, 0.005, 0.02])
def test_a_skewed_scan_with_tall_letters_keeps_its_lines(slope, program):
    lines = on_paper(PAGES[program])
    assert compare(stored.pdf(stored.words(lines, slope, height=8)), "\n".join(lines)).same


OVERSTRUCK = {
    "control": "1TITLE\n RATIO = 0.7942\n+RATIO = 0.7342\n SPEED = 11.5\n",
    "control, one digit": "1TITLE\n RATIO = 0.7942\n+           3\n SPEED = 11.5\n",
    "control, a sign": "1TITLE\n RATIO = 0.7942\n+       -\n SPEED = 11.5\n",
    "control, struck out": "1TITLE\n RATIO = 0.7942\n+        XXXXXX\n SPEED = 11.5\n",
    "CR": "TITLE\nRATIO = 0.7942\r           3\nSPEED = 11.5\n",
    "backspace": "TITLE\nRATIO = 0.79\b342\nSPEED = 11.5\n",
    "DEL for a digit": "TITLE\nRATIO = 0.794\x7f\x7f \x7f2\nSPEED = 11.5\n",
    "PDF": stored.pdf(
        stored.drawn(["TITLE", "RATIO = 0.7942", "SPEED = 11.5"])
        + stored.drawn(["", "RATIO = 0.7342"], "1 0 0 1 20.3 580")
    ),
}


@pytest.mark.parametrize("lenient", [False, True])
@pytest.mark.parametrize("form", OVERSTRUCK)
@pytest.mark.parametrize("value", ["0.7942", "0.7342"])
def test_a_strike_that_changes_a_value_agrees_with_neither_reading(form, value, lenient):
    new = f"TITLE\nRATIO = {value}\nSPEED = 11.5\n"
    assert not compare(OVERSTRUCK[form], new, Options(lenient=lenient)).same


def test_a_second_strike_may_fill_in_a_value():
    assert compare("1TITLE\n RATIO =\n+        0.7942\n", "TITLE\nRATIO = 0.7942\n").same


@pytest.mark.parametrize("end", ["\x85", "\r\n\0\0", "\0\n", "\n\x7f", "\r\x13"])
def test_a_deck_may_have_fill_between_its_cards(end):
    assert decode(joined(["TITLE", " &INPUT A=1. /"], end, "utf-8"))[0] == "TITLE\n &INPUT A=1. /\n"


@pytest.mark.parametrize("lost", [b"1\x003.1\n", b"11" + bytes(512) + b"\n B=2.\n"])
def test_a_nul_that_may_stand_for_lost_digits_is_refused_with_its_line(lost):
    data = b"THE TITLE OF THE CASE\n" * 600 + b" A=" + lost
    with pytest.raises(NotText, match="line 601 has a NUL"):
        decode(data)
    with pytest.raises(PrintoutError, match="line 601 has a NUL"):
        compare(data, " A=113.1\n")


def test_an_ellipsis_of_windows_ends_no_line():
    assert decode("A… B…\nC\nD\n".encode("cp1252"))[0] == "A… B…\nC\nD\n"


def test_a_pdf_that_is_guarded_by_aes_with_no_password_is_read():
    data = stored.pdf(stored.drawn(["RATIO = 0.7942"]), password="", algorithm="AES-256")
    assert compare(data, "RATIO = 0.7942").same


@pytest.mark.parametrize(("shift", "font"), [(-29, "/Courier"), (33, "/ABCDEF+Courier")])
def test_a_text_layer_of_glyph_numbers_is_trouble(shift, font):
    lines = ["".join(chr(ord(c) + shift) for c in line) for line in on_paper(PAGES["turban"])]
    with pytest.raises(PrintoutError, match=r"glyph numbers, not characters\. OCR it"):
        compare(stored.pdf(stored.drawn(lines), font=font), "RATIO = 0.7942")
