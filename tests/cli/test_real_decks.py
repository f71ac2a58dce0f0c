"""Each program's sample as people really store it: the same result, or a located error."""

import json
import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.support import CASES, csv_records, run
from turbotools.catalog import PROGRAMS, load

DECKS = {name: (name, load(name).example()) for name in PROGRAMS if name != "tipfan"}
DECKS["tipfan named"] = ("tipfan", (CASES / "tipfan" / "named.dat").read_text())
NAMELIST = list(DECKS)
DECKS["tipfan cards"] = ("tipfan", (CASES / "tipfan" / "impulse.dat").read_text())


def numbers(name, data):
    """Return the CSV rows less the titles, and standard error."""
    result = run(name, "--format=csv", stdin=data)
    assert result.exit_code == 0, result.stderr
    return [{**row, "title": ""} for row in csv_records(result.stdout)], result.stderr


def labelled(text):
    """Return the deck with sequence labels. Cards that reach column 73 are broken at a comma."""
    cards = []
    for card in text.splitlines():
        cut = card.rfind(",", 0, 72) + 1 if len(card) > 72 else 0
        cards += [card[:cut], " " + card[cut:]] if cut else [card[:72]]
    return "".join(f"{card:72}DECK{10 * n:04}\n" for n, card in enumerate(cards, 1))


def after_title(change):
    return lambda text: "{}{}{}".format(*text.partition("\n")[:2], change(text.partition("\n")[2]))


def terminated_by(ending):
    return after_title(lambda text: re.sub(r"(&END|\$|/) *$", ending, text, flags=re.MULTILINE))


STORED = {
    "crlf": lambda text: text.replace("\n", "\r\n").encode(),
    "bare cr": lambda text: text.replace("\n", "\r").encode(),
    "ctrl-z": lambda text: text.rstrip("\n") + "\x1a",
    "no final newline": lambda text: text.rstrip("\n"),
    "blank cards at the end": lambda text: text + "\n   \n\n",
    "padded to 80": lambda text: "".join(f"{card:80}\n" for card in text.splitlines()),
    "card image": lambda text: "".join(f"{card:80}" for card in text.splitlines()),
    "utf-8 mark": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: text.encode("utf-16"),
    "utf-16 unmarked": lambda text: text.encode("utf-16-le"),
    "ebcdic": lambda text: text.encode("cp037"),
    "lower case": str.lower,
    "sequence labels": labelled,
}
TYPED = {
    "$END": terminated_by("$END"),
    "slash": terminated_by("/"),
    "slash and &END": terminated_by("/ &END"),
    "lone $": terminated_by("$"),
    "$ NAME": after_title(lambda text: re.sub(r"(?m)^ *&(?!END)", " $ ", text)),
    "tabs": after_title(lambda text: text.replace(",", ",\t")),
    "comments": after_title(lambda text: text.replace(",\n", ", ! it's $5 & 1/2\n")),
    "blank cards": after_title(lambda text: re.sub(r"(?m)^(?= *[$&])", "\n  \n", text)),
    "E 03": after_title(
        lambda text: re.sub(r"=(\d+)\.(?=,)", lambda m: f"=0.{m[1]}E 0{len(m[1])}", text)
    ),
}
TITLES = ["", "P&W $5 '72 4.59\" 1/2 !", "! NOTE", "Étude à 1 %", "=1+1", "$x^$ & <b>"]


@pytest.mark.slow
@pytest.mark.parametrize("form", STORED)
@pytest.mark.parametrize("deck", DECKS)
def test_storage_does_not_change_the_result(deck, form):
    name, text = DECKS[deck]
    assert numbers(name, STORED[form](text))[0] == numbers(name, text)[0]


@pytest.mark.slow
@pytest.mark.parametrize("form", TYPED)
@pytest.mark.parametrize("deck", NAMELIST)
def test_spelling_does_not_change_the_result(deck, form):
    name, text = DECKS[deck]
    assert numbers(name, TYPED[form](text))[0] == numbers(name, text)[0]


@pytest.mark.slow
@pytest.mark.parametrize("title", TITLES)
@pytest.mark.parametrize("deck", NAMELIST)
def test_any_title_stays_text(deck, title):
    name, text = DECKS[deck]
    data = (title + text[text.index("\n") :]).encode("cp1252")
    assert numbers(name, data)[0] == numbers(name, text)[0]
    assert json.loads(run(name, "--format=json", stdin=data).stdout)["cases"][0]["title"] == title
    cell = csv_records(run(name, "--format=csv", stdin=data).stdout)[0]["title"]
    assert cell == ("'" + title if title.startswith("=") else title)


@pytest.mark.slow
@pytest.mark.parametrize("deck", NAMELIST)
def test_a_title_is_not_mathematics_in_a_plot(deck, tmp_path):
    name, text = DECKS[deck]
    plot = tmp_path / "plot.svg"
    assert run(name, "--plot", plot, stdin="$x^$ \\frac" + text[text.index("\n") :]).exit_code == 0
    assert "$x^$ \\frac" in plot.read_text()


@pytest.mark.parametrize("deck", NAMELIST)
def test_a_missing_title_is_a_warning(deck):
    name, text = DECKS[deck]
    rows, told = numbers(name, text.partition("\n")[2])
    assert rows == numbers(name, text)[0]
    assert re.search("<stdin>:1: warning: .*title", told)


@pytest.mark.parametrize("command", PROGRAMS)
@pytest.mark.parametrize("deck", DECKS)
def test_another_programs_deck_names_the_right_command(deck, command):
    name, text = DECKS[deck]
    if command != name:
        result = run(command, stdin=text)
        assert result.exit_code == 2
        assert re.search(rf"<stdin>:\d+: this is a deck for {name}, ", result.stderr)


@pytest.mark.parametrize("name", PROGRAMS)
@pytest.mark.parametrize("data", [b"", b"\n\n", bytes(range(256)) * 4, b"ONLY A TITLE\n"])
def test_what_is_no_deck_is_refused(name, data):
    result = run(name, stdin=data)
    assert (result.exit_code, result.stdout) == (2, "")
    assert result.stderr.startswith("<stdin>:1: ")


def test_control_characters_do_not_reach_the_terminal():
    result = run("turban", stdin=load("turban").example() + " $ INPUT W=\x1b[2J\x9b1 $")
    assert result.exit_code == 2
    assert not re.search("[\x1b\x9b]", result.stderr)
    assert "\x1b" not in run("turban", stdin="\x1b[2J" + load("turban").example()).stdout


PIECES = [*"0123456789.,=*-$&/!()E \n\t\x1a\u2212", "", "&END", "0.", "1E30", "1E-30", "99999"]


@pytest.mark.slow
@pytest.mark.parametrize("deck", DECKS)
@settings(max_examples=80)
@given(
    edits=st.lists(
        st.tuples(st.integers(0, 10**6), st.integers(0, 3), st.sampled_from(PIECES)),
        min_size=1,
        max_size=3,
    )
)
def test_any_mutation_ends_in_a_printout_or_a_located_error(deck, edits):
    name, text = DECKS[deck]
    for where, removed, inserted in edits:
        at = where * 7919 % len(text)  # spreads the small numbers that Hypothesis favours
        text = text[:at] + inserted + text[at + removed :]
    result = run(name, stdin=text)
    assert "internal error" not in result.stderr
    assert not re.search(r"\b(nan|inf|infinity)\b", result.stdout, re.IGNORECASE)
    if result.exit_code == 2:
        assert re.search(r"^<stdin>:\d+: (?!warning)", result.stderr, re.MULTILINE)
    else:
        assert result.stdout
        assert (result.exit_code == 1) == (": failure: " in result.stderr)
