"""The wording of a scan that is neither a message nor a result word.

Damage and rearrangement are overlooked. A title that is not in the scan, or a line of words that
the new page has nowhere, is neither of these, and is reported.
"""

import re
from collections.abc import Iterator, Sequence
from difflib import get_close_matches
from functools import cache

from turbotools.compare import signatures
from turbotools.compare.difference import Finding, block
from turbotools.compare.look_alikes import folded, same_but_for_ocr_errors
from turbotools.compare.page.page import Page
from turbotools.compare.scan import ocr_numbers

_WORD = re.compile(r"\b[A-Z]{4,}\b")
_NUMBER = re.compile(r"(?<!\w)[-+.\d]+(?:E[-+ ]\d\d)?")
_REAL = re.compile(r"\d\.\d")
_LEAST_WORD_LIKENESS = 0.7
_MOST_KNOWN_WORDS = 1000  # with more, a damaged word is not looked for among them
_REACH = 200  # lines of mere wording, around the place where a title is expected


def findings(old: Page, olds: range, new: Page, news: range) -> Iterator[Finding]:
    """Yield the archive's unknown lines, and the new page's titles that the archive lacks."""
    at_top = range(0)
    found = [
        block(old, range(i, i + 1), new, at_top, full=True) for i in _unknown_lines(old, olds, new)
    ]
    found += (
        block(old, at_top, new, range(j, j + 1), full=True) for j in _lost_titles(old, new, news)
    )
    for each in found:
        difference = each.difference.graded("wording")
        yield each._replace(difference=difference, suggested_option="--numbers-only")


def as_read(lines: Sequence[str]) -> Iterator[str]:
    """Yield the wording of each line, without its markup and numbers."""
    return (_NUMBER.sub("", ocr_numbers.without_markup(line)) for line in lines)


def _unknown_lines(old: Page, olds: range, new: Page) -> Iterator[int]:
    """Yield the indexes of the archive's lines whose words are mostly not on the new page."""
    known = {folded(word) for word in set(_WORD.findall("\n".join(new.lines)))}
    similar = sorted(known) if len(known) <= _MOST_KNOWN_WORDS else []

    @cache
    def is_known(word: str) -> bool:
        word = folded(word)
        return word in known or bool(get_close_matches(word, similar, 1, _LEAST_WORD_LIKENESS))

    for index in olds:
        line = old.lines[index]
        words = [] if _REAL.search(line) else _WORD.findall(line)  # its values are judged instead
        unknown = sum(not is_known(word) for word in words)
        if unknown >= 2 and 2 * unknown > len(words) and not signatures.is_message(line):
            yield index


def _lost_titles(old: Page, new: Page, news: range) -> Iterator[int]:
    """Yield the indexes of the new page's titles that the archive has nowhere."""
    titles = {new.lines[j]: j for j in signatures.title_indexes(new.lines) if j in news}
    printed = set(map(folded, new.lines)) - set(map(folded, titles))
    scanned = set(map(folded, old.lines))
    others = [
        line
        for line in dict.fromkeys(old.lines)
        if "=" not in line and _WORD.search(line) and folded(line) not in printed
    ]
    for count, (title, index) in enumerate(titles.items()):
        if folded(title) in scanned or not _WORD.search(title):
            continue
        expected = count * len(others) // len(titles)
        nearby = others[max(expected - _REACH, 0) : expected + _REACH]
        if not any(same_but_for_ocr_errors(line, title) for line in nearby):
            yield index
