"""An input that an option leaves unused earns a warning, and the result shows that it is true."""

import pytest

from tests.deck.samples import DECKS, changed, parsed
from tests.support import CASES, run

# The form, the settings that leave the input unused, its setting, and the option to be named.
UNUSED = [
    ("turban", "", "PRTS=3.", "IPR=0"),
    ("turban", "IPR=1 PRTS=3.", "POW=100.", "IPR=1"),
    ("turban", "", "RREX=.5", "IALPH=0 and IDIAM=2"),
    ("turban", "NMAX=1", "DIN=10.", "NMAX=1"),
    ("rtod", "", "EBR3D=.2", "IOPTS=1"),
    ("rtod", "IOPTS=2", "PR10=.9", "IOPTS=2"),
    ("rtod", "", "BETA4=11*-20.", "OPBTA4=1"),
    ("rtod", "OPTH4=0 TH4=11*.05", "TH4HUB=.01", "OPTH4=0"),
    ("td2", "", "FACTOR=2.", "ICOOL=3"),
    ("td2", "", "DELE=4*.5", "ICOOL=3"),
    ("td2", "ICOOL=0", "FLWCN=4*.1", "ICOOL=0"),
    ("td2", "ICOOL=1", "TOC=4*900.", "ICOOL=1"),
    ("td2", "ISPEC=1", "YOSS=68*3.", "ISPEC=1"),
    ("td2", "ISPEC=0 YOSS=68*.1", "VISC=1.E-4", "ISPEC=0"),
    ("td2", "ISPEC=0 YOSS=68*.1", "IREY=1", "ISPEC=0"),
    ("td2", "", "XMIX=68*.5", "IMIX=0"),
    ("td2", "", "ASTR=5.", "ISTRAC=0"),
    ("td2", "", "VUM=2*900.", "IWRL(1)=1"),
    ("td2", "", "DVMDR(1,3)=3*99.", "IWRL(2)=1"),
    ("td2", "IPOF(2)=0", "DVMDR(1,4)=3*99.", "IPOF(2)=0"),
    ("td2", "", "CP(2)=.3", "CP(1)=0"),
    ("td2", "CP=5*.26", "FAR=.02", "CP(1)=0.26"),
    ("td2", "", "RLT=14.", "NLT=1"),
    ("ainley", "", "DSTAR=.05", "ILOSS=1"),
    ("ainley", "", "AXCH=.5", "ILOSS=1"),
    ("ainley", "ILOSS=3 AXCH=.8", "IRE=1", "ILOSS=3"),
    ("tipfan", "IWRITE=0", "W1S2=50.", "IWRITE=0"),
    ("tipfan", "IETAT=1", "XIALS=.1", "IETAT=1"),
    ("tipfan", "ITURB=2", "CCM=.5", "ITURB=2"),
    ("tipfan", "", "TRM=.5", "ITURB=1"),
    ("tipfan", "ITURB=3 THARC=300.", "F14=3.", "ITURB=3"),
    ("fixed", "", "ZIL=.2", "ITURB=1"),
    ("fixed", "", "COOS=1.", "THARC=360"),
]


def solved(form, *settings):
    name, text = DECKS[form]
    return run(name, "--format=csv", *(f"--set={each}" for each in settings), stdin=text)


@pytest.mark.parametrize(("form", "options", "setting", "option"), UNUSED)
def test_a_setting_that_changes_nothing_names_the_option(form, options, setting, option):
    result = solved(form, *options.split(), setting)
    name = setting.partition("=")[0].removesuffix("(2)")
    assert f"--set: warning: {name} is not used with {option}\n" in result.stderr
    assert result.stdout == solved(form, *options.split()).stdout != ""


@pytest.mark.parametrize(
    ("deck", "warning"),
    [
        (("turban", "IPR=0", "IPR=0,PRTS=3."), "4: warning: PRTS is not used with IPR=0"),
        (("rtod", "IOPTS=1", "IOPTS=2"), "4: warning: PR10 is not used with IOPTS=2"),
        (("td2", "NXT=3", "NXT=3,DELE=4*.3"), "9: warning: DELE is not used with ICOOL=3"),
        (("ainley", "TE=.01963", "TE=.01963,DSTAR=.02"), "4: warning: DSTAR is not used with"),
        (("tipfan", "JP7=1", "TRM=.9"), "2: warning: TRM is not used with ITURB=1"),
    ],
)
def test_a_card_is_doubted_too(deck, warning):
    (told,) = parsed(*changed(*deck))[1]
    assert told.startswith(f"<deck>:{warning}")


@pytest.mark.parametrize(
    ("form", "later"),
    [
        ("turban", " $INPUT IPR=1,PRTS=3. $"),
        ("rtod", "AGAIN\n &DATT IOPTS=2 &END"),
        ("tipfan", " &TIPFAN IWRITE=0 &END"),
        ("td2", f"AGAIN\n{2:12}\n &NAM1 &END\n &NAM2 &END"),
    ],
)
def test_a_value_that_only_carries_on_is_not(form, later):
    name, text = DECKS[form]
    cases, told = parsed(name, text + later)
    assert len(cases) == 2
    assert not any("not used" in warning for warning in told)


def test_a_value_that_a_later_set_uses_is_not():
    deck = changed("td2", "NAV=1", "NAV=2", "NXT=3", "NXT=3,VUM=2*900.")
    assert parsed(deck[0], deck[1] + " &NAM2 IWRL=2*0,DVMDR=68*0. &END\n")[1] == []


@pytest.mark.parametrize(
    ("deck", "options", "warning"),
    [
        ("turban/table1", "--case=1 --vary=PRTS=2:6:3", "PRTS is not used with IPR=0"),
        ("turban/table1", "--case=6 --vary=PRTS=2:6:3", ""),
        ("turban/table1", "--case=1 --vary=IPR=0,1 --set=PRTS=3", ""),
        ("rtod/example1", "--set=VRSTOP=.3 --vary=EBR3D=.1,.2", "EBR3D is not used with IOPTS=1"),
        ("td2/printed-factors", "--vary=FACTOR=1,2", "FACTOR is not used with ICOOL=3"),
        ("td2/printed-factors", "--vary=POC(5)=40,40", "POC(5)=40 is not used: NSTG=2 takes"),
    ],
)
def test_a_varied_input(deck, options, warning):
    result = run("sweep", CASES / f"{deck}.dat", "--jobs=1", *options.split())
    told = [line for line in result.stderr.splitlines() if "not used" in line]
    assert result.exit_code == 0
    assert [line.startswith(f"--vary: warning: {warning}") for line in told] == [True] * bool(
        warning
    )
