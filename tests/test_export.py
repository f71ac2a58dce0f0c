"""A title does no harm in the files that carry it."""

import csv
import io
from xml.etree import ElementTree

import pytest

from tests.support import run
from turbotools.export import csv_text

TITLES = ["RIG 4;=1+1", "RIG 4; @SUM(1)", 'RIG, 4;"=1+1"', "=1+1;-1+1;+1", "RIG 4\t=1+1"]


def titled(program, title):
    return f"{title}\n" + run(program, "--example").stdout.partition("\n")[2]


def formulas(text):
    """Return the cells that begin as a formula does, however a spreadsheet splits the lines."""
    return [
        cell
        for delimiter in ",;\t"
        for row in csv.reader(io.StringIO(text), delimiter=delimiter)
        for cell in row
        if cell.lstrip().startswith(("=", "+", "@", "-1+"))
    ]


@pytest.mark.parametrize("title", TITLES)
@pytest.mark.parametrize(
    "command", [("turban", "--format=csv"), ("sweep", "--vary", "RPM=9000:12000:30", "-j1")]
)
def test_a_title_is_no_formula(command, title):
    text = run(*command, "-", stdin=titled("turban", title)).stdout
    assert "1+1" in text or "SUM" in text
    assert formulas(text) == []


def test_no_other_text_is_a_formula_and_harmless_text_is_kept():
    assert formulas(csv_text([(1, "too hot;=1+1", "a\t@b")])) == []
    assert csv_text([("RIG 4; BUILD 2", -1.5)]) == "RIG 4; BUILD 2,-1.5\n"


@pytest.mark.slow
@pytest.mark.parametrize("program", ["turban", "tipfan"])
def test_an_svg_is_well_formed_whatever_the_title(program, tmp_path):
    path = tmp_path / "plot.svg"
    run(program, "-", "--plot", path, stdin=titled(program, "RIG \uffff\ufffe <4>").encode())
    assert "RIG \ufffd\ufffd <4>" in "".join(ElementTree.parse(path).getroot().itertext())
