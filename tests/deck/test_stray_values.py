"""No stray value passes in silence, and a clean deck earns no warning."""

import re

import pytest

from tests.deck.samples import DECKS, changed, parsed
from tests.support import CASES, outside, run
from turbotools import DeckError
from turbotools.catalog import PROGRAMS, load

LISTS = {  # a list of each program that has any, and the same in which `{}` is one more value
    "td2": ("50.6,50.3,2*23.7", "50.6,{}2*23.7"),
    "rtod": ("11*.240", "5*.24,{}5*.24"),
    "ainley": ("7.236,8.442,9.648,10.854,12.06", "7.236,{}9.648"),
    "tipfan": ("W1=25.", "W1=25.,{}30."),
}


def with_value(form, text):
    old, new = LISTS[form]
    return changed(form, old, new.format(text))


@pytest.mark.parametrize("value", ["8. 442", "10 .854", "8.4 42", "1 0.854", "12 91", "8.\n 442"])
@pytest.mark.parametrize("form", LISTS)
def test_a_number_split_by_a_blank(form, value):
    _, told = parsed(*with_value(form, f"{value},"))
    assert f"{' '.join(value.split())} is read as two values; is it one number" in told[0]


@pytest.mark.parametrize(
    ("values", "doubted"),
    [
        ("7.236 8. 442 9.648", True),
        ("7.236 8.4 42 9.648", True),
        ("1 0.854", True),
        ("7. 8. 9.", False),
        ("7 8 9", False),
        ("7.5 8 8.5", False),
        ("7,8\n 9,10,11", False),
        ("7.5, 8, 9", False),
    ],
)
def test_a_list_may_be_separated_by_blanks(values, doubted):
    _, told = parsed(*changed("ainley", LISTS["ainley"][0], values))
    assert any("a blank in it" in warning for warning in told) == doubted


@pytest.mark.parametrize(
    ("stray", "cause"),
    [
        ("\n\n" + "11".rjust(36) + "\n\f", "is it a page number?"),
        ("\n\f11\n", "is it a page number?"),
        ("\n" + "150".rjust(80) + "\n", "look like a sequence label"),
        ("\n" + " " * 72 + "10000150\n", "look like a sequence label"),
    ],
)
@pytest.mark.parametrize("form", LISTS)
def test_a_page_number_or_a_label_in_a_list(form, stray, cause):
    _, told = parsed(*with_value(form, f"9.,{stray}"))
    assert told[0].endswith(cause)


@pytest.mark.parametrize("stray", ["11400. 5,", "11400.,\n\f11\n", "11 400.,"])
def test_turban_has_no_list_so_it_refuses_them(stray):
    with pytest.raises(DeckError, match="too many values for RPM"):
        parsed(*changed("turban", "11400.,", stray))


@pytest.mark.parametrize(
    ("deck", "warning"),
    [
        (("td2", ".0245,0.0", ".0245,.0245,0.0"), "14: warning: FLWCN(5)=0 is not used: NSTG=2"),
        (("td2", "73.1,74.2", "73.1,73.1,74.2"), "11: warning: WRL(4,1)=75.4 is not used: NXT=3"),
        (("td2", "2*12.6,", "3*12.6,"), "8: warning: RANN(8,1)=12.25 is not used: NSTG=2 takes 7"),
        (("td2", "1.4,3.", "1,4,3.", "3.,6.", "5.,6."), "7: warning: XSTAT(8)=9 is not used"),
        (("td2", "TOLT=1291.", "TOLT=1291.,1300."), "4: warning: TOLT(2)=1300 is not used: NLT=1"),
        (("td2", "NXT=3,", "NXT=3,YOSS(1,5)=3*2.,"), "9: warning: YOSS(1,5)=2 is not used: NSTG"),
        (("td2", "(1,2)=3*0.0", "(1,2)=3* 0.0"), "13: warning: DVMDR(4,2)=0 is not used: NXT=3"),
        (("rtod", "11*.240", "12*.240"), "7: warning: XKR(12)=0.24 is not used: NSCT4=11 takes"),
    ],
)
def test_more_values_than_the_case_uses(deck, warning):
    assert any(told.startswith(f"<deck>:{warning}") for told in parsed(*changed(*deck))[1])


@pytest.mark.parametrize(
    "deck",
    [
        ("td2", "-1.,0.0,1.4,3.,6.,7.8,9.", "-1.,0.,1.4,3,6,7.8,9."),
        ("td2", "616.,622.", "616,622."),
        ("td2", "YOSS=3*1.5153,", "YOSS=3*1.5153,0,0,0,0,"),
        ("td2", "DVMDR(1,2)=3*0.0", "DVMDR=272*0."),
        ("rtod", "11*.240", "25*.24"),
        ("rtod", "&END", "&END\nFEWER SECTORS\n &DATT NSCT4=5 &END"),
        ("rtod", "&END", "&END\nAT RPM=20000\n &DATT RPM=20000.,ALR3=1.,AL0=0. &END"),
        ("ainley", "NSTG=1", "NSTG=1,ALPHAI=1.2", "BETA1=0.", "BETA1=.5"),
    ],
)
def test_what_is_plainly_meant_earns_no_warning(deck):
    assert parsed(*changed(*deck))[1] == []


@pytest.mark.parametrize(
    ("deck", "name"),
    [
        (("turban", "ALPHA=65.", "ALPHA=1.134"), "ALPHA"),
        (("rtod", "AL0=45.", "AL0=.785"), "AL0"),
        (("rtod", "AL1=72.0", "AL1=1.257"), "AL1"),
        (("rtod", "ISPL=1", "ALR3=.26"), "ALR3"),
        (("rtod", "-32.50", "-.567"), "BTAHUB"),
        (("rtod", "-56.70", "-.99"), "BTATIP"),
        (("rtod", "OPBTA4=1, BTAHUB=-32.50, BTATIP=-56.70", "OPBTA4=0, BETA4=11*-.8"), "BETA4"),
        (("ainley", "BETA1=36.", "BETA1=.628"), "BETA1"),
        (("ainley", "NSTG=1", "NSTG=1,ALPHAI=.349"), "ALPHAI"),
        (("td2", "BETLT=0.0", "BETLT=-.349"), "BETLT"),
        (("td2", "3*69.", "3*1.2"), "WRL"),
        (("tipfan", "AR=2.", "AR=2.,THARC=3.14"), "THARC"),
    ],
)
def test_an_angle_in_radians(deck, name):
    (warning,) = parsed(*changed(*deck))[1]
    assert re.match(rf"<deck>:\d+: warning: .*{name}.* in degrees", warning)


@pytest.mark.parametrize("name", PROGRAMS)
def test_the_samples_earn_no_warning(name):
    texts = [load(name).example(), *(text for owner, text in DECKS.values() if owner == name)]
    if name in ("td2", "rtod", "ainley"):  # some decks of the other two are odd on purpose
        texts += [path.read_text() for path in (CASES / name).glob("*.dat")]
    assert [warning for text in texts for warning in parsed(name, text)[1]] == []


def test_nasas_td2_decks_earn_one_warning_and_it_is_true():
    decks = sorted(outside("measured/td2").glob("*.dat"))
    told = [(deck.stem, text) for deck in decks for text in parsed("td2", deck.read_text())[1]]
    assert told == [("pwe3hp1", "<deck>:25: warning: WRL is not used with IWRL(1)=0")]
    (deck,) = (deck for deck in decks if deck.stem == "pwe3hp1")
    assert run("td2", deck, "--set=WRL=3*10.").stdout == run("td2", deck).stdout


@pytest.mark.parametrize(
    ("parts", "warned"),
    [
        ("POC=50.6,50.6,50.3,POC(3)=23.7,23.6", True),
        ("POC(3)=23.7,23.6,POC(1)=50.6,50.6,50.3", True),
        ("POC=50.6,50.3,POC(3)=23.7,23.6", False),
        ("POC=50.6,50.3,23.7,23.7,POC(4)=23.6", False),
        ("POC=3*50.6,POC(3)=23.7,23.6", False),
    ],
)
def test_a_doubled_value_in_an_array_that_is_given_in_parts(parts, warned):
    _, told = parsed(*changed("td2", "POC=50.6,50.3,2*23.7", parts))
    assert len(told) == warned
    assert all("runs into POC(3), where another starts with 23.7" in text for text in told)
