"""Lines that were cut off or set side by side are named, and give no false value."""

import re
from itertools import zip_longest

import pytest

from tests.files.test_printer_forms import PAGES, on_paper
from turbotools.compare import Options, compare
from turbotools.compare.page.lost_columns import comparable
from turbotools.compare.tokens import with_exponent_letters


def rest_of(archived, new):
    """Return the cause, and the differences in what could be compared."""
    archived, new, cause = comparable(archived, new)
    return cause and cause.text, compare("\n".join(archived), "\n".join(new)).differences


@pytest.mark.parametrize("program", PAGES)
@pytest.mark.parametrize("column", [64, 72, 79, 80, 100, 120])
@pytest.mark.parametrize(("old_indent", "new_indent"), [("", ""), (" ", ""), ("", " ")])
def test_a_cut_is_named_and_nothing_else_differs(program, column, old_indent, new_indent):
    lines = on_paper(PAGES[program])
    whole = [(old_indent + line).rstrip() for line in lines]
    archived = [line[:column].rstrip() for line in whole]
    cause, differences = rest_of(archived, [new_indent + line for line in lines])
    assert differences == ()
    if archived == whole:
        assert cause is None
    else:
        assert f"the archive's lines end at column {max(map(len, archived))};" in cause


def test_a_change_before_the_cut_is_still_found_under_a_wide_banner():
    new = on_paper(PAGES["turban"])
    archived = ["JOB 4711 " * 14, *(line[:80].replace("1887.83", "1897.83") for line in new)]
    cause, differences = rest_of(archived, new)
    assert "column 80" in cause
    assert {each.archived for each in differences if each.kind == "value"} == {"1897.83"}


@pytest.mark.parametrize("program", PAGES)
def test_wrapped_lines_are_not_cut(program):
    lines = on_paper(PAGES[program])
    wrapped = [piece for line in lines for piece in re.findall(".{1,80}", line)]
    assert comparable(wrapped, lines)[2] is None


@pytest.mark.parametrize("program", PAGES)
def test_two_pages_side_by_side_are_named(program):
    lines = on_paper(PAGES[program])
    sheet = [f"{a:136}{b}" for a, b in zip_longest(lines[:30], lines[30:], fillvalue="")]
    cause, differences = rest_of(sheet, lines)
    assert "two pages side by side" in cause
    assert differences == ()


@pytest.mark.parametrize(
    ("archived", "read"),
    [
        ("T=0.5187+003 MU=.1216-04", "T=0.5187E+03 MU=.1216E-04"),
        ("0.5187+0030.2293-001", "0.5187E+030.2293E-01"),
        ("0.7942-189.93  1.25-100", "0.7942-189.93  1.25-100"),
    ],
)
def test_an_exponent_gets_its_letter_where_another_number_shows_the_format(archived, read):
    assert with_exponent_letters([archived], ["T=0.5187E 03"])[0] == [read]
    assert with_exponent_letters([archived], ["T=518.7"])[0] == [archived]


@pytest.mark.parametrize(
    "options", [{}, {"lenient": True}, {"numbers_only": True}, {"excerpt": True}]
)
def test_a_cut_leads_the_verdict_and_is_never_the_same(options):
    new = on_paper(PAGES["turban"])
    result = compare("\n".join(line[:80] for line in new), "\n".join(new), Options(**options))
    assert result.count == 1
    assert "lines end at column 80" in result.summary


def test_an_exponent_without_its_letter_is_compared():
    assert compare("T=0.5187+003", "T=0.5187E 03").same
    assert not compare("T=0.5187+004", "T=0.5187E 03").same
    assert not compare("T=0.5187-003", "T=0.5187E 03").same
