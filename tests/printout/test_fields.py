"""Output fields against what gfortran 12.2 writes."""

import math
from types import SimpleNamespace

import pytest

from turbotools.printout.layout import Layout
from turbotools.printout.page import page_text
from turbotools.solver.errors import Impossible


@pytest.mark.parametrize(
    ("descriptor", "value", "text"),
    [
        ("F6.4", 0.8123, "0.8123"),
        ("F6.4", -0.8123, "-.8123"),
        ("F6.4", 0, "0.0000"),
        ("F5.4", 0.8123, ".8123"),
        ("F6.4", 9.99996, "******"),
        ("F5.1", 999.96, "*****"),
        ("F5.2", 0.125, " 0.12"),
        ("F6.0", 99.92, "  100."),
        ("F6.0", -0.37, "   -0."),
        ("F7.4", -0.0, "-0.0000"),
        ("I3", 1000, "***"),
        ("I3", -7, " -7"),
        ("E12.5", 518.7, " 0.51870E+03"),
        ("E12.5", 0, " 0.00000E+00"),
        ("E12.5", 1e100, " 0.10000+101"),
        ("E10.2", 0.125, "  0.12E+00"),
        ("E10.4", -32.5, "-.3250E+02"),
        ("E10.4", 0.099996, "0.1000E+00"),
        ("A4", "TURBINE", "TURB"),
    ],
)
def test_field(descriptor, value, text):
    assert Layout(f"{{x:{descriptor}}}").lines(x=value) == [text]


@pytest.mark.parametrize("descriptor", ["F8.2", "E12.5"])
@pytest.mark.parametrize("value", [math.nan, math.inf])
def test_no_field_prints_nan(descriptor, value):
    with pytest.raises(Impossible):
        Layout(f"{{x:{descriptor}}}").lines(x=value)


def test_layout_fills_from_arguments_and_attributes():
    record = SimpleNamespace(inlet=SimpleNamespace(mach=0.5), title="unused")
    layout = Layout("1{title:A5}", "0M={inlet.mach:F4.2} %")
    assert layout.lines(record, title="A\nB") == ["1A\ufffdB  ", "0M=0.50 %"]


def test_carriage_control():
    lines = ["1A", "0B ", " C", "K", "1D"]
    assert page_text(lines, carriage_control=False) == "A\n\nB\nC\n\n\fD\n"
    assert page_text(lines, carriage_control=False, at_top=False).startswith("\fA")
    assert page_text(lines, carriage_control=True) == "1A\n0B\n C\nK\n1D\n"


def test_a_number_that_is_too_wide_leaves_the_fields_beside_it_in_place():
    layout = Layout("{a:F6.2}{n:I2}{b:F4.1}", "{c:F6.4} 5%")
    assert layout.lines(a=1.5, n=7, b=9.94, c=0.25) == ["  1.50 7 9.9", "0.2500 5%"]
    assert layout.lines(a=1.5, n=7, b=99.96, c=-0.25) == ["  1.50 7****", "-.2500 5%"]
