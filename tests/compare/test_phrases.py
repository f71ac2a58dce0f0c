"""What the comparison knows of the programs' wording is held to the programs themselves."""

import ast
import re
from typing import get_args

import pytest

from tests.compare.planting import PROGRAMS, stored_printouts
from tests.support import ROOT
from turbotools import catalog
from turbotools.ainley.printout.characteristic import _EVENTS
from turbotools.compare import Options, signatures
from turbotools.compare.page.banners import reads_like_banner
from turbotools.compare.page.page import read_pages
from turbotools.turban import result as turban_result

# A heading or a label has no verb and denies nothing. These lines do, but say nothing of a result.
SENTENCE = re.compile(r"\b(?:HAS|IS|ARE|NO|NOT|BECAUSE|FOLLOWS|ACHIEVED|WARNING)\b(?![./])")
NOT_MESSAGES = ("PROFILE FOLLOWS", "MAY NOT EXCEED", "DIAGRAMS ARE", "I/IS", "YP HAS 1-Z")


def texts_in(paths):
    """Yield each string in capitals that stands in these source files."""
    for path in paths:
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Constant) and isinstance(node.value, str):
                yield from re.sub(r"\{[^}]*\}", " ", node.value).splitlines()


def printed_wording(program):
    folder = ROOT / "turbotools" / program
    paths = [*folder.glob("printout.py"), *folder.glob("printout/*.py")]
    return [text for text in texts_in(paths) if text.isupper()]


def test_every_program_has_its_messages_listed():
    assert set(catalog.PROGRAMS) == set(PROGRAMS)
    assert all(each.phrases and each.messages for each in signatures.SIGNATURES.values())


@pytest.mark.parametrize("program", PROGRAMS)
def test_each_sentence_that_a_program_prints_is_a_message(program):
    sentences = [text for text in printed_wording(program) if SENTENCE.search(text)]
    messages = [text for text in sentences if not any(each in text for each in NOT_MESSAGES)]
    assert messages
    assert [text for text in messages if not signatures.is_known_message(text)] == []


def test_the_statuses_and_events_that_are_printed_are_known():
    statuses = set(get_args(turban_result.Status)) - {"ok", "failed"}
    printed = [status.replace("_", " ").upper() for status in statuses]
    printed += [f"ROW 2 {event}" for event in _EVENTS.values()]
    assert [text for text in printed if not signatures.has_result_wording(text)] == []


@pytest.mark.parametrize("program", PROGRAMS)
def test_each_listed_phrase_is_one_that_the_program_has(program):
    source = texts_in((ROOT / "turbotools" / program).rglob("*.py"))
    lines = {*source, *"\n".join(stored_printouts(program)).splitlines()}
    if program == "ainley":  # its events are put together as they are printed
        lines |= {f"ROW 2 {event}" for event in _EVENTS.values()}
    wording = "\n".join(" ".join(re.sub(r"\b\d+\b", "", line).upper().split()) for line in lines)
    known = signatures.SIGNATURES[program]
    listed = (
        *(*known.messages, *known.message_stems, *known.result_words, *known.result_labels),
        *(*known.above_title, *known.below_title),
    )
    assert [phrase for phrase in listed if phrase not in wording] == []


@pytest.mark.parametrize("program", PROGRAMS)
def test_no_line_that_a_program_prints_reads_like_a_banner(program):
    shapes = {re.sub(r"\d", "1", text) for text in stored_printouts(program)}
    lines = {line for text in shapes for line in text.splitlines()} | {*printed_wording(program)}
    assert [line for line in lines if reads_like_banner([line])] == []


@pytest.mark.parametrize("program", ["turban", "td2", "rtod", "ainley"])
def test_the_title_is_found_where_the_program_prints_it(program):
    for deck in sorted((ROOT / "cases" / program).glob("*.dat"))[:2]:
        lines = deck.with_suffix(".out").read_text().splitlines()
        page, _ = read_pages(lines, lines, Options())
        title = page.lines[next(signatures.title_indexes(page.lines))]
        assert title.strip() in deck.read_text()
