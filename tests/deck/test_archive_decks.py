"""What surrounds the data in an archive is skipped with one warning; lost input is refused."""

import gzip
import io
import re
import zipfile
from importlib import import_module

import pytest

from tests.deck.samples import DECKS, NAMED, changed, parsed, untitled
from tests.support import CASES, run
from turbotools import DeckError

JOBS = {  # what stands before, between and after the cases
    "jcl": ("//TURB JOB (1,2),R=3\n//*\n// EXEC FORTGCLG,\n//  PARM=1\n//GO.SYSIN DD *\n",
            "/*\n//GO.SYSIN DD *\n", "/*\n//\n"),
    "ibsys": ("$JOB 12 SMITH\n$EXECUTE IBJOB\n$IBJOB GO,MAP\n$DATA\n", "$EOF\n$DATA\n", "$EOF\n"),
    "cdc": ("TURB,T100.\nFTN,R=3.\nLGO.\n*EOR\n", "~eor\n", "~eor\n~eoi\n"),
    "markdown": ("```fortran\n", "```\n```\n", "```\n"),
    "end": ("", "END\n", " END\n"),
}  # fmt: skip
OPENERS = {"turban": "$ INPUT", "td2": "&NAM2", "rtod": "&DATT", "ainley": "&RUN"}
OPENERS["tipfan"] = "&TIPFAN"
ASSIGNMENTS = dict.fromkeys(NAMED, "RPM=9000.") | {"tipfan": "FPR=1.3"}


def twice(form, between=""):
    """Return a deck of two cases, each with its title."""
    name, text = DECKS[form]
    first = text.replace("IU=2 $", "IU=2,ITIT=1 $")
    return name, first + between + text


def within_72(text):
    cards = []
    for card in text.splitlines():
        cut = card.rfind(",", 0, 72) + 1 if len(card) > 72 else 0
        cards += [card[:cut], " " + card[cut:]] if cut else [card[:72]]
    return cards


def labelled(text, label, unlabelled=None):
    cards = enumerate(within_72(text), 1)
    return "".join(
        f"{card}\n" if n == unlabelled else f"{card:72}{label(n)}\n" for n, card in cards
    )


@pytest.mark.parametrize("job", JOBS)
@pytest.mark.parametrize("form", DECKS)
def test_job_control_is_skipped_and_the_titles_stay(form, job):
    before, between, after = JOBS[job]
    name, text = twice(form, between)
    cases, (warning,) = parsed(name, before + text + after)
    assert cases == parsed(*twice(form))[0]
    assert re.match(r"<deck>:\d+: warning: job control is skipped: ", warning)


@pytest.mark.parametrize("form", DECKS)
def test_job_control_may_stand_between_any_two_cards(form):
    name, text = DECKS[form]
    cases, (warning,) = parsed(name, text.replace("\n", "\n*EOR\n"))
    assert cases == parsed(name, text)[0]
    assert warning.startswith("<deck>:2: warning: job control is skipped: *EOR, and at line 4, ")


@pytest.mark.parametrize("form", NAMED)
def test_text_ahead_of_job_control_is_not_the_title(form):
    name, text = DECKS[form]
    cases, told = parsed(name, f"Here is the deck:\n\n```\n{text}```\nThat is all.\n")
    assert cases == parsed(name, text)[0]
    assert [warning.split(":")[1] for warning in told[:2]] == ["3", "1"]


@pytest.mark.parametrize("title", ["END", "// RUN 3 //", "/* COLD RIG */", "$JOB COST", "END WALL"])
@pytest.mark.parametrize("form", NAMED)
def test_a_title_that_resembles_job_control_stays_the_title(form, title):
    name, text = DECKS[form]
    (case,), told = parsed(name, title + text[text.index("\n") :])
    assert (case.title, told) == (title, [])


NOTES = "Made from run 12 (1971), at 3/4 speed & $5.\n-----\n  17\nETA = 0.88 was measured\n"


@pytest.mark.parametrize("form", NAMED)
def test_notes_before_each_group_and_at_the_end_are_skipped(form):
    name, text = DECKS[form]
    cards = text.splitlines(keepends=True)
    openers = [n for n, card in enumerate(cards) if re.match(r" [$&] ?(?!END)\w", card)]
    for n in [*openers, len(cards)]:
        cases, (warning,) = parsed(name, "".join([*cards[:n], NOTES, *cards[n:]]))
        assert cases == parsed(name, text)[0]
        assert warning.startswith(f"<deck>:{n + 1}: warning: lines {n + 1} to {n + 4} are skipped")


@pytest.mark.parametrize("form", DECKS)
def test_notes_ahead_of_each_case_are_skipped(form):
    name, text = twice(form, NOTES)
    cases, told = parsed(name, NOTES + text)
    assert untitled(cases) == untitled(parsed(*twice(form))[0])
    assert ["are skipped" in warning for warning in told] == [True, True]


def test_td2s_title_is_the_card_before_the_option_card():
    name, text = DECKS["td2"]
    assert parsed(name, NOTES + text)[0] == parsed(name, text)[0]


@pytest.mark.parametrize("title", ["LIFT FAN, FPR=1.2", "RUN 12345", "1971", "2-STAGE", "$ FAN"])
def test_any_title_before_fixed_cards_is_skipped(title):
    name, text = DECKS["fixed"]
    cases, (warning,) = parsed(name, f"{title}\n{text}")
    assert cases == parsed(name, text)[0]
    assert re.match(f"<deck>:1: warning: this card is skipped, .*: {re.escape(title)}", warning)


@pytest.mark.parametrize(
    "ending",
    ["\n &END\n", "\n /\n $END\n", "\n$\n", " &END\n", " BASE CASE\n", " CASE 2, 3/4 SPEED\n"],
)
@pytest.mark.parametrize("form", NAMED)
def test_what_follows_a_terminator_is_skipped(form, ending):
    name, text = twice(form)
    first = re.search(r"(\$|&END)\n", text)
    cases, (warning,) = parsed(name, text[: first.end(1)] + ending + text[first.end() :])
    assert cases == parsed(name, text)[0]
    assert "skipped" in warning


LOST = [
    "{assignment}\n",
    "A NOTE\nwe also ran {assignment}\n",
    "# {assignment}\n",
    "{misspelt} {assignment} &END\n",
    "{misspelt} &END\n",
    "{bare} {assignment} &END\n",
    "{bare} &END\n",
    "{bare} {assignment},\n &END\n",
    " .85 &END\n",
]


@pytest.mark.parametrize("lost", LOST)
@pytest.mark.parametrize("form", NAMED)
def test_input_outside_a_group_is_refused_at_the_end(form, lost):
    name, text = DECKS[form]
    opener = OPENERS[form]
    cards = lost.format(assignment=ASSIGNMENTS[form], misspelt=opener + "X", bare=opener[1:])
    with pytest.raises(DeckError) as error:
        parsed(name, text + cards)
    assert error.value.place.line >= text.count("\n")


@pytest.mark.parametrize("lost", [*LOST[:2], *LOST[3:], " .85,.9,\n", "{misspelt}\n"])
@pytest.mark.parametrize("form", NAMED)
def test_input_in_place_of_a_title_is_never_silent(form, lost):
    name, text = twice(form, "@")
    opener = OPENERS[form]
    cards = lost.format(assignment=ASSIGNMENTS[form], misspelt=opener + "X", bare=opener[1:])
    try:
        _, (told,) = parsed(name, re.sub("@.*\n", lambda _: cards, text))
    except DeckError as error:
        told = str(error)
    line = text.count("\n", 0, text.index("@")) + 1
    assert abs(int(told.split(":")[1]) - line) <= 1


@pytest.mark.parametrize("remark", ["{}", ".85", "ALSO {}", "&NEXT &END"])
@pytest.mark.parametrize("form", NAMED)
def test_input_after_a_terminator_is_refused(form, remark):
    name, text = DECKS[form]
    with pytest.raises(DeckError, match="so the text after it would be lost"):
        parsed(name, f"{text.rstrip()} {remark.format(ASSIGNMENTS[form])}\n")


LABELS = {
    "two names": lambda n: f"NAM{'AB'[n > 3]}{10 * n:04}",
    "constant": lambda n: "RADIAL01",
    "short": lambda n: f"TD {n:02}",
    "point": lambda n: f"TD2.{n:04}",
    "update": lambda n: f" TURB   {n:6}",
}


@pytest.mark.parametrize("unlabelled", [None, 3])
@pytest.mark.parametrize("label", LABELS)
@pytest.mark.parametrize("form", DECKS)
def test_labels_of_any_kind_are_dropped(form, label, unlabelled):
    name, text = DECKS[form]
    cases, told = parsed(name, labelled(text, LABELS[label], unlabelled))
    assert cases == parsed(name, text)[0]
    assert len(told) == bool(unlabelled or label in ("point", "update"))


def test_data_after_column_72_of_a_labelled_deck_is_kept():
    cards = labelled(DECKS["rtod"][1], LABELS["two names"]).splitlines()
    cards[-1] = cards[-1][:72].replace("OPT=0 &END", "PNEGI=").ljust(72) + "    1.25"
    (case,), _ = parsed("rtod", "\n".join([*cards, f"{' &END':72}NAMB0990"]))
    assert case.negative_incidence_exponent == 1.25


def test_a_ninth_value_in_columns_69_to_76_is_no_label():
    name, text = changed("fixed", "   2     0.8    0.85", "   9" + "    0.45" * 9)
    cards = (
        card.ljust(72) + f"{n:08}" * (len(card) <= 72) for n, card in enumerate(text.splitlines())
    )
    assert parsed(name, "\n".join(cards))[0] == parsed(name, text)[0]


STORED = {
    "jcl": lambda text: (JOBS["jcl"][0] + text + JOBS["jcl"][2]).encode(),
    "notes": lambda text: (text + NOTES).encode(),
    "labels": lambda text: labelled(text, LABELS["two names"], 3).encode(),
    "gzip": lambda text: gzip.compress(text.encode()),
    "cr cr lf": lambda text: text.replace("\n", "\r\r\n").encode(),
}


@pytest.mark.parametrize("form", DECKS)
def test_run_and_check_read_what_the_command_reads(form, tmp_path):
    name, text = DECKS[form]
    decks = {kind: store(text) for kind, store in STORED.items()}
    if form == "fixed":
        decks |= {"title": f"LIFT FAN\n{text}".encode(), "comment": f"! FAN\n{text}".encode()}
        decks["remark"] = text.replace("\n", "  FLAGS\n", 1).encode()
    printout = run(name, stdin=text).stdout
    (tmp_path / "in").mkdir()
    for kind, data in decks.items():
        (tmp_path / "in" / f"{kind}.dat").write_bytes(data)
        (tmp_path / "in" / f"{kind}.out").write_text(printout)
    assert run("check", tmp_path / "in", "--jobs=1").exit_code == 0
    assert run("run", tmp_path / "in", "--out", tmp_path / "out", "--jobs=1").exit_code == 0
    assert [path.read_text() for path in (tmp_path / "out").glob("*.out")] == [printout] * len(
        decks
    )
    assert (
        import_module(f"turbotools.{name}").read_deck(tmp_path / "in" / "gzip.dat")
        == parsed(name, text)[0]
    )


@pytest.mark.parametrize("name", [*NAMED])
def test_a_zip_file_is_called_one(name):
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w") as archive:
        archive.writestr("deck.dat", DECKS[name][1])
    assert "<stdin>:1: this is a zip file" in run(name, stdin=data.getvalue()).stderr


def test_gzip_is_held_to_the_size_limit(monkeypatch):
    monkeypatch.setattr("turbotools.deck.read.cards.MAX_DECK_BYTES", 1_000_000)
    result = run("turban", stdin=gzip.compress(b"\n" * 1_000_001))
    assert (result.exit_code, result.stderr) == (2, "<stdin>:1: larger than 1 MB when unpacked\n")


EDITED = {
    **STORED,
    "remark": lambda text: text.replace("&END", "&END  RIG 2, RUN 7. AS BUILT, 1971").encode(),
    "closed twice": lambda text: (text + " /\n").encode(),
    "inside": lambda text: text.replace(" CL4=", "/*\n CL4=").encode(),
}


@pytest.mark.slow
@pytest.mark.parametrize("kind", EDITED)
def test_match_keeps_every_other_byte(kind, tmp_path):
    data = EDITED[kind]((CASES / "rtod" / "example1.dat").read_text())
    (tmp_path / "old.dat").write_bytes(data)
    point = ["--pressure-ratio=1.5575", "--flow=0.6305", "--efficiency=0.885"]
    assert run("match", tmp_path / "old.dat", *point, "--out", tmp_path / "new.dat").exit_code == 0

    def rest(deck):
        """Return all but the two losses, and the blanks and line ends that make room for them."""
        deck = re.sub(rb"(PR10=|XKR=11\*)[\d.]+", b"", deck)
        deck = re.sub(rb"\s+(?=&END  RIG)", b"", deck)
        return re.sub(rb" +(?=NAM[AB])", b"", deck)

    new = (tmp_path / "new.dat").read_bytes()
    old = gzip.decompress(data) if kind == "gzip" else data
    # The record of the match is one new comment card, which ends as the card below it does.
    card = rb"! Blades: matched to 1 point \(check [0-9a-f]{8}\) *(\r*\n)(?=[^\r\n]*\1)"
    new, added = re.subn(card, b"", new)
    assert added == 1
    assert new != old
    assert rest(new) == rest(old)


@pytest.mark.parametrize(
    ("deck", "message"),
    [
        (("fixed", "\n", "\n\n"), "2: a blank card was read as the W1S2 card, so at line 3"),
        (("fixed", "   1  10000.", "\n   1  10000."), "8: a blank card was read as the FN3 list"),
        (("rtod", " NRBL", "C NRBL"), "5: C does not hide the rest of this card: only !"),
        (("rtod", "OPT=0 &END", "OPT=0,".ljust(33) + "RADL0070\n &END"), "7: columns 73-80 look"),
        (("rtod", "OPT=0 &END", "OPT=0,".ljust(33) + "      70\n &END"), "7: columns 73-80 look"),
        (("rtod", "HS1=.5771,", "HS1=.5771 /"), "3: this / ends &DATT, but its data go on"),
        (("rtod", "&DATT ", "DATT\n "), r"3: .* T0T= outside any group \(has line 2 lost its &"),
        (("td2", "WRL(1,1)=73.1,", "WRL(1,1)=73.1,\n", "13.635", "12.1"), r"10: RNXT\(2,2\)"),
        (("td2", "3*1.,\n &END", "3*1. /\nSET 2\n &NAM2 /"), "18: one &NAM2 too many"),
        (("ainley", "&RUN", "RUN"), "7: expected &RUN, found RUN without the &"),
    ],
)
def test_a_message_names_the_card_and_the_cause(deck, message):
    with pytest.raises(DeckError, match=f"^<deck>:{message}"):
        parsed(*changed(*deck))


@pytest.mark.parametrize("title", ["0/", "3/14/", "@RUN 5 CONDITIONS"])
@pytest.mark.parametrize("form", NAMED)
def test_an_odd_title_is_still_a_title(form, title):
    name, text = DECKS[form]
    (case,), told = parsed(name, title + text[text.index("\n") :])
    assert (case.title, told) == (title, [])


@pytest.mark.parametrize("title", ["0/", "3/14/72"])
def test_a_date_may_stand_before_fixed_cards(title):
    name, text = DECKS["fixed"]
    cases, (warning,) = parsed(name, f"{title}\n{text}")
    assert cases == parsed(name, text)[0]
    assert warning.endswith(title)


@pytest.mark.parametrize("form", DECKS)
def test_an_ibsys_card_with_settings_is_no_title_and_no_group(form):
    name, text = DECKS[form]
    job = "$JOB 12 SMITH\n$TCP TIME=2,PAGES=20\n$EXECUTE IBJOB\n$IBJOB GO\n$DATA\n"
    cases, (_,) = parsed(name, job + text)
    assert cases == parsed(name, text)[0]


@pytest.mark.parametrize("job", ["jcl", "ibsys"])
@pytest.mark.parametrize("form", NAMED)
def test_a_second_job_is_told_that_values_carry_on(form, job):
    before, between, after = JOBS[job]
    name, text = twice(form, after + before)
    line = (before + DECKS[form][1] + after).count("\n") + 1
    assert f"line {line} starts another job, but here" in parsed(name, before + text)[1][0]
    assert "another job" not in parsed(name, before + twice(form, between)[1] + before)[1][0]


@pytest.mark.parametrize("form", DECKS)
def test_line_numbers_with_a_point_may_grow_by_a_digit(form):
    name, text = DECKS[form]
    cases, _ = parsed(name, labelled(text, lambda n: f"{n + 7:5}.00"))
    assert untitled(cases) == untitled(parsed(name, text)[0])


def test_a_second_flag_card_is_named_where_iwrite_allows_none():
    text = (CASES / "tipfan" / "cards.dat").read_text()
    line = text.count("\n") + 1
    with pytest.raises(
        DeckError, match=f":{line}: this looks like a flag card, but with IWRITE=-1"
    ):
        parsed("tipfan", text + text)


def test_a_misspelt_group_is_taken_for_the_one_that_is_expected():
    with pytest.raises(DeckError, match=r"expected &NAM1, found NAM \(did you mean NAM1"):
        parsed(*changed("td2", "&NAM1", "&NAM"))
    with pytest.raises(DeckError, match=r"expected &NAM2, found NAM \(did you mean NAM2"):
        parsed(*changed("td2", "&NAM2", "&NAM"))
