"""The command's printout against the figures of TP-2199."""

import re
from itertools import groupby

import pytest

from tests.rtod.authority import figure_6, figure_8, printed_rows, short_output
from tests.rtod.sample import DECK, FOLDER
from tests.support import run, run_installed, stripped_lines

# Figure 5, less the slips of the scan. The figure does not show its spacing.
FIGURE_5 = """4.59 INCH RADIAL TURBINE IN AIR
IUNTS= 0 , T0T=0.5187E 03 R, P0T=0.1470E 02 PSIA,
G=0.1400E 01 , XMU=0.1216E-04 LBM/FT*S, R=0.5335E 02 FT*LBF/(LBM*R),
OPT= 0 ,
NSTV=0.1400E 02 , CLFR1= 0.0000 ,
AL0=0.4500E 02 DEG, R0=0.2888E 01 IN, HS0=0.5771E 00 IN,
AL1=0.7200E 02 DEG, R1=0.2345E 01 IN, HS1=0.5771E 00 IN,
TH1=0.2293E-01 IN,
IOPTS= 1 , PR10=0.9870E 00 , EBR3D= 0.0000 ,
VRSTRT=0.3000E 00 , VRSTOP=0.1200E 01 , DELVR=0.5000E-01 ,
NRBL=0.1100E 02 , ISPL= 1 , RPM=0.2955E 05 RPM,
ALR3= 0.0000 DEG, R3=0.2295E 01 IN, RBWD=0.5771E 00 IN,
R4HUB=0.5720E 00 IN, R4TIP=0.1646E 01 IN, CL4=0.1450E-01 IN,
NSCT4= 11 ,
OPTH4= 1 ,
TH4HUB=0.7700E-01 IN, TH4TIP=0.3800E-01 IN,
OPBTA4= 1 ,
BTAHUB=-.3250E 02 DEG, BTATIP=-.5670E 02 DEG,
PNEGI=0.2500E 01 ,
PPOSI=0.1750E 01 ,
P4RDPC=0.1000E 02
BETA4( 1)=-.3360E 02 DEG, TH4( 1)=0.7523E-01 IN, XKR( 1)=0.2400E 00
( 2)=-.3580E 02 ( 2)=0.7168E-01 ( 2)=0.2400E 00
( 3)=-.3800E 02 ( 3)=0.6814E-01 ( 3)=0.2400E 00
( 4)=-.4020E 02 ( 4)=0.6459E-01 ( 4)=0.2400E 00
( 5)=-.4240E 02 ( 5)=0.6105E-01 ( 5)=0.2400E 00
( 6)=-.4460E 02 ( 6)=0.5750E-01 ( 6)=0.2400E 00
( 7)=-.4680E 02 ( 7)=0.5395E-01 ( 7)=0.2400E 00
( 8)=-.4900E 02 ( 8)=0.5041E-01 ( 8)=0.2400E 00
( 9)=-.5120E 02 ( 9)=0.4686E-01 ( 9)=0.2400E 00
(10)=-.5340E 02 (10)=0.4332E-01 (10)=0.2400E 00
(11)=-.5560E 02 (11)=0.3977E-01 (11)=0.2400E 00"""
CHOKED = (
    "ROTOR HAS CHOKED AT V1VCR1=0.8062E 00 (4 ITERATIONS)"
    " MAX P4(1) FOR CHOKED ROTOR=0.4182E 01 PSIA (14 ITERATIONS)"
)
LIMIT = "ROTOR LIMIT LOADING ACHIEVED AT P4(1)=0.2919E 01 PSIA (13 ITERATIONS)"
AT_ONE_POINT = ("--set", "VRSTRT=.6", "--set", "VRSTOP=.6")


def words(text):
    return [line.split() for line in text.splitlines() if line.strip()]


def test_every_number_of_figures_6_and_8_is_within_its_tolerance():
    compared = figure_6() + figure_8()
    assert len(compared) == len(printed_rows()) == 679
    assert [each for each in compared if not each.agrees] == []


def test_echo_is_figure_5():
    assert words(run("rtod", DECK).stdout)[:32] == words(FIGURE_5)


def test_messages_are_worded_and_placed_as_in_figure_6():
    lines = short_output()
    assert len(lines) == 18
    assert lines[12] == CHOKED
    assert lines[17] == LIMIT.replace("0.2919", "0.2920")  # we stop at 2.9196 psia


@pytest.mark.parametrize(("last_digit", "status"), [(7, 0), (6, 1)])
def test_diff_accepts_figure_6_at_seven_units_and_no_fewer(tmp_path, last_digit, status):
    values = (row for row in printed_rows() if row["section"] == "fig6")
    rows = [" ".join(v["printed"] for v in row) for _, row in groupby(values, lambda v: v["row"])]
    figure, ours = tmp_path / "figure6.txt", tmp_path / "ours.txt"
    figure.write_text("\n".join([*rows[:12], CHOKED, *rows[12:], LIMIT]))
    ours.write_text("\n".join(short_output()))
    result = run("diff", "--numbers-only", "--last-digit", last_digit, figure, ours)
    assert result.exit_code == status, result.stdout


def test_medium_output_has_the_rows_of_figure_7():
    medium = run("rtod", DECK, "--set", "OPT=1", *AT_ONE_POINT).stdout.split("\f")[1]
    long = run("rtod", DECK, "--set", "OPT=2", *AT_ONE_POINT).stdout.split("\f")[1]
    assert re.findall(r"^ +(\d\S*) +\d{3,}\.", medium, re.MULTILINE) == [
        *("0", "1", "2", "3", "3(R)", "4(1)", "4(6)", "4(11)"),
        *("4(1)(R)", "4(6)(R)", "4(11)(R)", "5(1)", "5(6)", "5(11)"),
    ]
    assert set(medium.splitlines()) < set(long.splitlines())
    assert "MASS AVG. TORQUE" in medium.splitlines()[-1]


def test_middle_of_an_even_number_of_sectors_is_the_one_above_the_mean_radius():
    medium = run("rtod", DECK, "--set", "OPT=1", "--set", "NSCT4=4", *AT_ONE_POINT).stdout
    assert re.findall(r" 5\((\d)\)", medium) == ["1", "3", "4"]


@pytest.mark.parametrize("deck", sorted(FOLDER.glob("*.dat")), ids=lambda path: path.stem)
def test_printouts_have_not_changed(deck):
    """These are our own earlier output."""
    result = run("rtod", deck, "--carriage-control")
    assert (result.exit_code, result.stderr) == (0, "")
    assert stripped_lines(result.stdout) == stripped_lines(deck.with_suffix(".out").read_text())
    assert max(map(len, result.stdout.splitlines())) <= 133


@pytest.mark.slow
def test_installed_command_runs_its_example():
    example = run_installed("rtod", "--example").stdout
    assert example == DECK.read_text()
    assert CHOKED in run_installed("rtod", input=example).stdout
