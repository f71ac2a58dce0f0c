"""RTOD's deck: what is read, what is refused and what is doubted."""

from dataclasses import replace

import pytest

from tests.rtod.sample import CASE, TEXT
from tests.support import run
from turbotools import rtod
from turbotools.deck.errors import DeckWarning, InputError


def with_card(card):
    """Return the sample with one more card, line 8, at the end of its group."""
    return TEXT.replace(" &END", f",\n {card} &END")


def test_letter_o_spellings_are_the_same_inputs():
    text = TEXT
    for name in ("T0T", "P0T", "AL0", "R0", "HS0"):
        text = text.replace(f" {name}=", f" {name.replace('0', 'O')}=")
    assert text.count("O") == TEXT.count("O") + 5
    assert rtod.parse_deck(text) == [CASE]


def test_defaults_are_those_of_table_1():
    text = TEXT
    for given in ("IOPTS=1, PR10=.987,", "ISPL=1,", "OPBTA4=1,", "OPTH4=1,", "OPT=0"):
        text = text.replace(given, "")
    (case,) = rtod.parse_deck(text)
    assert case == replace(CASE, stator_pressure_ratio=0.98, splitters=False)
    assert (case.units, case.output, case.stator_loss) == ("US", "short", "pressure_ratio")
    assert (case.stator_clearance_fraction, case.sweep_angle_deg) == (0, 0)
    assert (case.negative_incidence_exponent, case.positive_incidence_exponent) == (2.5, 1.75)
    assert (case.stator_energy_loss, case.pressure_step_percent) == (0.055, 10)


def test_values_carry_on_to_the_next_title_and_group():
    _, second = rtod.parse_deck(TEXT + "\nSLOWER\n &DATT RPM=2E4, NSCT4=2, XKR(2)=.3 &END\n\n")
    changes = {"rpm": 20000, "sector_count": 2, "rotor_loss_coefficients": (0.24, 0.3)}
    assert second == replace(CASE, title="SLOWER", **changes)


@pytest.mark.parametrize(
    "text",
    [
        TEXT.replace("\n", "\r\n") + "\x1a",
        TEXT.replace("&DATT", "$datt").replace("&END", "$").replace("XMU", "xmu"),
        TEXT.replace("T0T=518.7", "T0T=0.5187E 03"),
        "".join(
            f"{card:72}RTOD{number:04d}\n"
            for number, card in enumerate(TEXT.replace(", ", ",").splitlines(), 1)
        ),
    ],
    ids=["dos", "dollars", "echoed", "labelled"],
)
def test_other_forms_give_the_clean_deck(text):
    assert rtod.parse_deck(text) == [CASE]


def test_missing_title_is_a_warning():
    with pytest.warns(DeckWarning, match="no title card"):
        assert rtod.parse_deck(TEXT.partition("\n")[2]) == [replace(CASE, title="")]


@pytest.mark.parametrize(
    ("card", "cause"),
    [
        ("G=1.", "G=1 must be above 1"),
        ("P0T=-1.", "P0T=-1 must be above 0"),
        ("DELVR=0.", "DELVR=0 must be above 0"),
        ("DELVR=1E-9", "more than 10,000 points"),
        ("VRSTRT=1.", "VRSTRT=1 must be above 0 and below 1"),
        ("VRSTOP=.2", "VRSTOP=0.2 must not be below VRSTRT=0.3"),
        ("PR10=1.01", "PR10=1.01 must be"),
        ("PR10=0.", "PR10=0 must be above 0 with IOPTS=1"),
        ("EBR3D=1.", "EBR3D=1 must be"),
        ("CLFR1=1.", "CLFR1=1 must be"),
        ("AL1=90.", "AL1=90 must be"),
        ("RPM=0.", "RPM=0 must be above 0"),
        ("R1=3.", "R1=3 must not be above R0=2.888"),
        ("R3=2.4", "R3=2.4 must not be above R1=2.345"),
        ("R4TIP=2.3", "R4TIP=2.3 must not be above R3=2.295"),
        ("R4HUB=1.7", "R4HUB=1.7 must be below R4TIP=1.646"),
        ("CL4=1.1", "CL4=1.1 must be below the exit height"),
        ("TH1=.4", "TH1=0.4 leaves no opening"),
        ("TH4HUB=.4", "TH4HUB leaves no opening between 11 blades in sector 1"),
        ("OPTH4=0, TH4=10*.05,.9", "TH4 leaves no opening between 11 blades in sector 11"),
        ("OPBTA4=0, BETA4=3*-40.", "BETA4(4) is missing; 11 values are needed"),
        ("XKR(3)=-.1", "XKR(3)=-0.1 must be at least 0"),
        ("NSCT4=26", "NSCT4=26 must be at least 1 and at most 25"),
        ("OPT=3", "OPT=3 must be 0, 1 or 2"),
        ("P4RDPC=0.", "P4RDPC=0 must be"),
        ("H51=.5771", "did you mean HS1?"),
    ],
)
def test_impossible_value_is_refused_at_its_card(card, cause):
    result = run("rtod", "-", stdin=with_card(card))
    assert (result.exit_code, result.stdout) == (2, "")
    assert result.stderr.startswith("<stdin>:8: ")
    assert cause in result.stderr


def test_all_missing_names_are_listed():
    text = TEXT.replace("RPM=29550.,", "").replace("BTATIP=-56.70,", "").replace("H4=1", "H4=0")
    assert "<stdin>:2: &DATT is missing RPM, BTATIP, TH4" in run("rtod", "-", stdin=text).stderr


def test_one_loss_coefficient_is_not_spread_over_the_sectors():
    result = run("rtod", "-", stdin=TEXT.replace("11*.240", ".240"))
    assert "<stdin>:7: XKR(2) is missing" in result.stderr


@pytest.mark.parametrize(
    ("card", "doubt"),
    [
        ("PR10=.98, EBR3D=.07", "EBR3D is not used"),
        ("IOPTS=2, PR10=.99", "PR10 is not used"),
        ("BETA4=11*-40.", "BETA4 is not used"),
        ("TH4=11*.05", "TH4 is not used"),
        ("BTATIP=56.7", "exit blade angles are negative"),
        ("AL1=1.257", "is it in radians"),
        ("RPM=492.5", "a blade speed of 3.006 m/s"),
        ("P0T=101325.", "is it in pascals"),
    ],
)
def test_doubtful_value_is_a_warning_at_its_card(card, doubt):
    with pytest.warns(DeckWarning, match=f":8: warning: .*{doubt}"):
        rtod.parse_deck(with_card(card))


def test_changing_the_units_between_cases_warns_of_what_carries_on():
    with pytest.warns(DeckWarning) as caught:
        rtod.parse_deck(TEXT + "NOW SI\n &DATT IUNTS=1, T0T=288.2, R=287. &END\n")
    assert ":9: warning: IUNTS changes, but P0T, XMU, R0," in str(caught[0].message)


@pytest.mark.parametrize(
    ("changes", "name"),
    [
        ({"gamma": 1}, "G"),
        ({"exit_hub_radius": 2}, "R4HUB"),
        ({"sector_count": 5}, "XKR"),
        ({"interpolate_angles": False}, "BETA4"),
        ({"tip_blade_thickness": None}, "TH4TIP"),
        ({"stator_loss": 2}, "IOPTS"),
    ],
)
def test_case_built_in_python_is_held_to_the_same_rules(changes, name):
    with pytest.raises(InputError) as caught:
        rtod.solve(replace(CASE, **changes))
    assert caught.value.name == name
