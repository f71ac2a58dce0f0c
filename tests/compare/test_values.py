"""Numbers are read as numbers, and judged by their last printed digit."""

from decimal import Decimal

import pytest

from tests.compare.printouts import found, same
from turbotools.compare import Options, compare


@pytest.mark.parametrize(
    ("printed", "value"),
    [
        ("0.", "0.0000"),
        (".8123", "0.8123"),
        ("0.5187E 03", "518.7"),
        ("0.5187E+03", "5.187e2"),
        ("-.3250E 02", "-32.50"),
        ("0.5187D 03", "518.7"),
        ("0.1216D-04", "0.00001216"),
        ("+1.25", "1.25"),
        ("-0.000", "0.000"),
        ("\u22121.25", "-1.25"),
        ("2", "2.0"),
    ],
)
def test_a_spelling_is_read_for_its_value(printed, value):
    assert same(f" X={printed}", f" X = {value}", last_digit=0)
    other = Decimal(value) * 2 + 1
    assert not same(f" X={printed}", f" X = {other}")


@pytest.mark.parametrize(
    ("archived", "within", "beyond"),
    [
        ("RATIO=0.7942", "RATIO=0.7943", "RATIO=0.7944"),
        ("RATIO0.7942", "RATIO0.7941", "RATIO0.7940"),
        ("P=14.70PSIA", "P=14.71PSIA", "P=14.72PSIA"),
        ("1.25-3.50", "1.26 -3.51", "1.25-3.52"),
        ("1.25-3.50", "1.24-3.50", "1.25 3.50"),
        ("0.5187E 03", "0.5188E+03", "0.5187E 04"),
        ("0.9999E 02", "0.1000E 03", "0.1001E 03"),
        ("0.5187E 03-.3250E 02", "0.5188E 03 -32.51", "0.5187E 03-.3252E 02"),
        ("0.5187E 030.2293E-01", "0.5188E 030.2294E-01", "0.5189E 030.2293E-01"),
        ("0.79421193.81", "0.7943 1193.82", "0.7944 1193.81"),
        ("1193.812383.74", "1193.822383.75", "1193.832383.74"),
        ("12900.", "12901.", "12902."),
        ("0.79", "0.7942", "0.7992"),
        ("0.0000", "-0.0001", "0.0002"),
    ],
)
def test_one_unit_in_the_last_digit_is_allowed_and_no_more(archived, within, beyond):
    assert same(f"  {archived}", f"  {within}")
    assert not same(f"  {archived}", f"  {beyond}")


def test_touching_fields_are_parted_as_a_neighbouring_row_shows():
    page = " 0.7942 993.81\n {}\n".format
    assert same(page("0.79421193.81"), page("0.79431193.82"))
    (difference,) = found(page("0.79421193.81"), page("0.79421293.81"))
    assert (difference.archived, difference.new) == ("1193.81", "1293.81")


@pytest.mark.parametrize(
    ("archived", "new"),
    [
        ("X= 0.", "X= 1."),
        ("X= 0.", "X= 0.0001"),
        ("X= 0.", "X= 0.1E-30"),
        ("X= 0.0000E 00", "X= 0.1000E-04"),
        ("STAGES= 2", "STAGES= 3"),
        ("STAGES= 2", "STAGES= 2.1"),
        ("N=100000", "N=100001"),
        ("P1=2.50", "P2=2.50"),
        ("VERSION 1.2.3", "VERSION 1.2.4"),
        ("X=*****", "X=12.50"),
        ("X=*****", "X="),
        ("X=NaN", "X=12.50"),
        ("X=Infinity", "X=-Infinity"),
        ("FT**2", "FT**3"),
    ],
)
@pytest.mark.parametrize("options", [{}, {"last_digit": 100, "rel": 0.9}])
def test_what_no_tolerance_covers(archived, new, options):
    assert not same(f" {archived}", f" {new}", **options)


def test_overflow_stars_are_named_and_are_the_worst():
    result = compare(" A=1.00 B=12.50", " A=9.00 B=*****")
    assert result.summary == "2 differences; worst: line 1: B: 12.50 -> ***** (overflow)"
    assert same(" A=1.5 B=*****", " A=1.5 B= ****")


def test_last_digit_and_rel_widen_the_tolerance():
    assert same(" 100.00", " 100.05", last_digit=5)
    assert not same(" 100.00", " 100.06", last_digit=5)
    assert not same(" 100.00", " 100.01", last_digit=0)
    assert not found(" 100.00", " 100.10", rel=0.001)
    assert found(" 100.00", " 100.11", rel=0.001)
    assert same(" 0.01", " 0.02", rel=0.001)


def test_a_difference_has_its_place_values_and_size():
    (difference,) = found(" TITLE\n\n RATIO=0.8000", " TITLE\n RATIO=0.7900")
    assert difference[:6] == ("value", 3, 2, "0.8000", "0.7900", "RATIO")
    assert difference.size == (Decimal("-0.01"), 0.0125, 100)


@pytest.mark.parametrize(
    ("archived", "new", "digits"),
    [
        ("0.7342", "0.7842", "3/8"),
        ("26.75", "25.75", "6/5"),
        ("1.025", "1.825", "0/8"),
        (".6100E 02", "0.0100E+02", "6/0"),
        ("0.7342", "0.7742", ""),
        ("0.7332", "0.7882", ""),
    ],
)
def test_a_look_alike_digit_is_noted_and_still_counted(archived, new, digits):
    result = compare(f" X={archived}", f" X={new}")
    assert (result.count, result.worst.look_alike) == (1, digits)
    assert ("may be a scanning error" in result.report()) == bool(digits)


def test_numbers_only_overlooks_wording_and_line_breaks_but_no_number():
    page = " TURBINE\n T0T=0.5187E 03 R, P0T=14.70 PSIA\n 1.25 3.50\n"
    scan = " ***** TURBlNE *****\nTOT=0.5187E 03 R,\nPOT=14.71 FSIA\nFigure\n1.25\t3.50\n"
    assert not same(page, scan)
    assert same(page, scan, numbers_only=True)
    for old, new in [("14.71", "14.72"), ("\t3.50", ""), ("3.50", "3.50 7"), ("14.71", "*****")]:
        assert not same(page, scan.replace(old, new), numbers_only=True)


@pytest.mark.parametrize(
    "new", [" A=1.51\n", " A= 1.50\n", " A=1.50 \n", " A=1.50\n\n", " A=1.50\r\n", " A=1.50"]
)
def test_exact_compares_characters(new):
    assert same(" A=1.50\n", new)
    assert not same(" A=1.50\n", new, exact=True)
    assert same(new, new, exact=True)


@pytest.mark.parametrize(
    "options",
    [{"rel": -1}, {"last_digit": float("nan")}, {"exact": True, "numbers_only": True}],
)
def test_senseless_options_are_refused(options):
    with pytest.raises(ValueError, match="--"):
        Options(**options)
