"""TD2-2's cards: what is read, what is refused, and what is doubted."""

import re
from dataclasses import replace

import pytest

from tests.support import csv_records, run
from tests.td2.large_deck import deck
from tests.td2.sample import PLAIN, SAMPLE, TEXT, case_of, text_of, with_spool, with_stages
from turbotools import td2
from turbotools.deck.errors import DeckError, DeckWarning, InputError

TITLE, OPTIONS, GROUPS = TEXT.split("\n", 2)


def edited(*pairs, text=TEXT):
    for old, new in zip(pairs[::2], pairs[1::2], strict=True):
        assert old in text
        text = text.replace(old, new, 1)
    return text


def test_every_array_of_the_sample_is_read():
    (spool,) = SAMPLE.spools
    assert SAMPLE.later_sets == (spool,)
    assert spool.hub_radii == (12.6, 12.6, 12.8, 12.73, 12.29, 12.25, 12.25)
    assert spool.casing_radii == (14.75, 14.75, 14.44, 14.44, 15.04, 15.04, 15.04)
    assert [row.radii[1] for row in spool.rows] == [13.6, 13.57, 13.635, 13.625]
    assert [row.coolant_temperature for row in spool.rows] == [616, 622, 640, 640]
    assert {row.losses for row in spool.rows} == {(1, 1, 1)}


@pytest.mark.parametrize(
    "card",
    [
        f"{2:12}{4:18}",
        OPTIONS + "   ISPEC ICOOL",
        OPTIONS + " ! 2 4",
        "      000002" + OPTIONS[12:],
    ],
)
def test_option_cards_read_by_column(card):
    assert td2.parse_deck(edited(OPTIONS, card)) == [SAMPLE]


@pytest.mark.parametrize(
    "card",
    ["2 4 0 0 0 0", " 2 4 0 0 0 0", "2,4,0,0,0,0", "     2     4" + "     0" * 4, OPTIONS[1:]],
)
def test_six_numbers_out_of_their_columns_are_read_in_order(card):
    with pytest.warns(DeckWarning, match="<deck>:2: warning: .* read in order"):
        assert td2.parse_deck(edited(OPTIONS, card)) == [SAMPLE]


@pytest.mark.filterwarnings("ignore::turbotools.DeckWarning")
def test_each_option_has_its_column():
    text = edited("           2                 1     1     0     0     0", f"{2:12}{1:18}{1:18}",
                  text=text_of("two-spools"))  # fmt: skip
    (case,) = td2.parse_deck(text)
    assert (case.mixing, case.keep_passes, case.keep_trials) == (False, True, False)
    with pytest.warns(DeckWarning, match="column 18 of the option card is not read"):
        assert td2.parse_deck(edited(OPTIONS, "     0     2     1     0     4" + "     0" * 4))


def test_a_deck_that_opens_with_its_group_runs_only_if_it_needs_no_option():
    groups = edited("VISC=3.E-5", "YOSS(1,1:2)=2*.1", text=deck(1, 1, 3).split("\n", 2)[2])
    with pytest.warns(DeckWarning, match="<deck>:1: warning: there is no title card and no option"):
        assert td2.parse_deck(groups) == td2.parse_deck("\n\n" + groups)
    with pytest.raises(DeckError, match=r"<deck>:1: the option card.* VISC, FLWCN, TOC would not"):
        td2.parse_deck(GROUPS)


@pytest.mark.filterwarnings("ignore::turbotools.DeckWarning")
def test_blank_cards_serve_as_title_and_as_options():
    groups = text_of("printed-factors").split("\n", 2)[2].replace("YOSS=3*1.5153", "YOSS=3*.1")
    groups = re.sub(r"3\*1\.\d*", "3*.1", groups)
    for title in ("", "1234", "&NAM1 IS THE TITLE?"):
        (case,) = td2.parse_deck(f"{title}\n\n{groups}")
        assert (case.title, case.loss_model, case.cooling) == (title, "given", "none")
    assert td2.parse_deck(f"&NAM1 STUDY\n{OPTIONS}\n{GROUPS}")[0].title == "&NAM1 STUDY"


def test_cases_in_one_deck_are_those_of_their_own_decks():
    names = ["computed-coolant", "two-spools", "given-slopes", "two-stage-cooled"]
    assert td2.parse_deck("\n".join(map(text_of, names))) == list(map(case_of, names))


def test_an_incomplete_case_keeps_the_one_before_and_says_so():
    second = f"AGAIN\n{OPTIONS}\n &NAM1 FLWM=23. &END\n &NAM2 RPM=8300. &END\n &NAM2 &END\n"
    with pytest.warns(DeckWarning, match="keeps the values of the case before"):
        _, case = td2.parse_deck(TEXT + second)
    spools = (replace(SAMPLE.spools[0], rpm=8300),)
    assert case == replace(SAMPLE, title="AGAIN", mass_flow=23, spools=spools, later_sets=spools)


def test_a_list_runs_on_after_the_declared_length():
    text = edited("YOSS=3*1.00,YOSS(1,2)=3*1.00,YOSS(1,3)=3*1.00,YOSS(1,4)=3*1.00", "YOSS=68*1.")
    assert td2.parse_deck(text) == [SAMPLE]


def test_set_is_a_card():
    card = run(
        "td2", stdin=edited("WRL(1,2)=3*69.", "WRL(1,2)=69.,68.,69.", "NLINES=3", "NLINES=5")
    )
    assert run("td2", "--set=WRL(2,2)=68", "--set=nlines=5", stdin=TEXT).stdout == card.stdout
    text = run("td2", "--set=ICOOL=3", "--set=RPM@2=8400", "--format=csv", stdin=TEXT).stdout
    assert [row["rpm"] for row in csv_records(text)] == ["8284.0", "8284.0", "8400.0", "8400.0"]


@pytest.mark.parametrize(
    ("edit", "message"),
    [
        ((OPTIONS, "2 4"), "2: column 1 of the option card is not read"),
        ((OPTIONS, "     1" + "     0" * 5), "2: the options read differently"),
        ((OPTIONS, f"{2:12}{6:18}"), "2: ICOOL=6 must be 0, 1, 2, 3, 4 or 5"),
        ((OPTIONS, OPTIONS[:-1] + "O"), r"2: IEXTRA: O .* \(letter O for zero\?\)"),
        ((OPTIONS + "\n", ""), "2: the option card, .* is missing"),
        ((f"{TITLE}\n{OPTIONS}\n", ""), "1: the option card, .* is missing"),
        (("NLINES=3", "NLINES=4"), "3: NLINES=4 must be odd"),
        (("NLINES=3", "NLINES=19"), "3: NLINES=19 must be at least 3 and at most 17"),
        (("NAV=2", "NAV=1001"), "3: NAV=1001 must be at least 1 and at most 1000"),
        (("NSPOOL=1", "NSPOOL=2"), "3: NAV=2 must be 1 with several spools"),
        (("NAV=2", "NAV=3"), "18: expected &NAM2: .* call for 3 &NAM2, and the case has 2"),
        (("NAV=2", "NAV=1"), "18: one &NAM2 too many"),
        (("NAV=2", "NAV=1", " &NAM2 &END\n", ""), "3: ICOOL=4 or 5 .* needs NAV=2"),
        ((OPTIONS, f"{1:12}{4:18}"), "2: ISPEC=1 has no factors"),
        (("&NAM2 &END", "&NAM2 NSTG=1 &END"), "18: NSTG must be the same"),
        (("FLWM=23.3", "FLWM=-23.3"), "3: FLWM=-23.3 must be above 0"),
        (("TOLT=1291.", "TOLT=0."), r"4: TOLT\(1\)=0 must be above 0"),
        (("NLT=1", "NLT=2"), r"4: TOLT\(2\) is missing"),
        (("RPM=8284.,", "", "VISC=2.69E-5,", "", ",TOC=616.,622.,2*640.", ""),
         "6: &NAM2 is missing RPM, VISC, TOC$"),
        (("IWRL=2*1,", ""), "6: &NAM2 is missing IWRL$"),
        ((OPTIONS, f"{2:12}{5:18}{1:6}{1:6}"),
         "6: &NAM2 is missing NSTRAC, ASTR, CSTR, FACTOR, TMVANE, TMBLADE, XMIX$"),
        (("12.8,12.73", "14.8,12.73"), r"9: the hub, RANN\(3,1\)=14.8, must be .* the casing"),
        ((",2*15.04", ",15.04"), r"9: RANN\(7,2\) is missing"),
        (("1.4,3.,6.", "1.4,1.4,6."), r"7: XSTAT\(4\)=1.4 must be above XSTAT\(3\)"),
        (("13.635,14.98", "14.98,13.635"), r"10: RNXT\(3,2\)=13.635 must be above RNXT\(2,2\)"),
        (("622.,", "0.,"), r"14: TOC\(2\) must be above 0"),
        (("FLWCN=.0941", "FLWCN=9.41"), r"14: FLWCN\(1\)=9.41 must be at least 0 and at most 1"),
        (("FHP=.57,.43", "FHP=2*0."), "6: FHP gives no stage any"),
        (("&NAM2 &END", "&NAM2 CP=.24 &END"), r"18: CP\(2\)=0 must be above the gas constant"),
        (("&NAM2 &END", "&NAM2 YCON(4)=0.,0. &END"), r"18: YCON\(4\) \+ YCON\(5\)"),
        (("&NAM2 &END", "&NAM2 VISC=0. &END"), r"18: viscosity \(VISC\) must be above 0"),
    ],
)  # fmt: skip
def test_what_is_refused(edit, message):
    with pytest.raises(DeckError, match=re.compile(f"^<deck>:{message}", re.MULTILINE)):
        td2.parse_deck(edited(*edit))


@pytest.mark.parametrize(
    ("edit", "message"),
    [
        (("POLT=50.", "POLT=344738."), "4: .* pascals"),
        (("RPM=8284.", "RPM=138."), "6: .* a blade speed of"),
        (("GASC=53.37", "GASC=287."), "3: .*GASC=287 is not that of air"),
        (("NSTG=2,", "NSTG=2,CP=5*1100.,"), r"6: .* J/\(kg K\)"),
        (("NLT=1", "NLT=1,FAR=.2"), "3: .* more fuel"),
        ((".57,.43", ".57,.34"), "6: .*FHP adds up to 0.91"),
        (("3*69.", "3*1.2"), "11: .* not radians"),
        (("12.29,13.635,14.98", "24.58,27.27,29.96"), "10: .*RNXT.* outside the annulus"),
        ((",YOSS(1,4)=3*1.00", ""), r"16: .*YOSS\(1,4\) is needed but not given"),
        ((OPTIONS, f"{4:30}"), "16: .* suggests ISPEC=2"),
        (("&NAM2 &END", "&NAM2 HP=3600. &END"), "2: .* cooling loss is that of set 1"),
    ],
)
def test_what_is_doubted(edit, message):
    with pytest.warns(DeckWarning, match=f"^<deck>:{message}") as said:
        td2.parse_deck(edited(*edit))
    assert len(said) == 1


def test_spools_that_do_not_meet_are_doubted():
    with pytest.warns(DeckWarning, match="spool 2's inlet is not that of spool 1's exit"):
        td2.parse_deck(
            edited("RANN(1,1)=2*10.,9.8", "RANN(1,1)=2*9.,9.8", text=text_of("two-spools"))
        )


@pytest.mark.parametrize(
    ("case", "name"),
    [
        (replace(PLAIN, streamline_count=4), "NLINES"),
        (replace(PLAIN, cooling="wet"), "ICOOL"),
        (replace(PLAIN, cooling="computed_flow", later_sets=PLAIN.spools), "TMVANE"),
        (replace(PLAIN, mixing=True), "XMIX"),
        (replace(PLAIN, given_slopes=True), "RANN"),
        (replace(PLAIN, spools=()), "NSPOOL"),
        (replace(PLAIN, later_sets=PLAIN.spools * 20, keep_passes=True), "NAV"),
        (replace(PLAIN, inlet_total_pressures=(50, 51)), "POLT"),
        (with_spool(PLAIN, rpm=float("nan")), "RPM"),
        (with_spool(PLAIN, casing_radii=(float("nan"),) * 7), "RANN"),
        (with_spool(PLAIN, stages=PLAIN.spools[0].stages * 5), "NSTG"),
        (with_stages(PLAIN, lambda _, stage: replace(stage, stator_exit="gradient")), "DVMDR"),
        (with_stages(PLAIN, lambda _, stage: replace(stage, rotor=td2.Row())), "YOSS"),
    ],
)
def test_a_case_built_in_python_is_held_to_the_same_rules(case, name):
    with pytest.raises(InputError) as refusal:
        td2.solve(case)
    assert refusal.value.name == name
