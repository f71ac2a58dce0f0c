"""The wording of a scan that is neither a message nor a result word.

Damage and rearrangement are overlooked. Three things are neither, and are reported: a cleanly read
word in place of another, a line that the new page lacks, and a title that the scan lacks.
"""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from difflib import SequenceMatcher, get_close_matches
from functools import cache

from turbotools.compare import signatures
from turbotools.compare.difference import Difference, Finding, Region, block
from turbotools.compare.look_alikes import folded, may_be_misread, same_but_for_ocr_errors
from turbotools.compare.page.banners import lacks_numbers
from turbotools.compare.page.page import Page
from turbotools.compare.scan import ocr_numbers
from turbotools.compare.tokens import without_banner

_WORD = re.compile(r"\b[A-Z]{4,}\b")
_TERM = re.compile(r"(?<![\w.])[^\W\d]\w*")
_CLEAN = re.compile(r"[A-Z]+|[A-Z]?[a-z]{4,}")
_NUMBER = re.compile(r"(?<!\w)[-+.\d]+(?:E[-+ ]\d\d)?")
_REAL = re.compile(r"\d\.\d|= *\d")  # a line with values or result words is judged by them
_LEAST_WORD_LIKENESS = 0.7
_LEAST_LINE_LIKENESS = 0.5
_MOST_KNOWN = 1000  # words or wordings; with more, a damaged one is not looked for among them
_REACH = 200  # lines of mere wording, around the place where a title is expected

Terms = tuple[str, ...]


def findings(
    old: Page, olds: range, new: Page, news: range, partners: dict[int, int]
) -> Iterator[Finding]:
    """Yield what is neither damage nor rearrangement. `partners` pairs the lines with values."""
    at_top = range(0)
    known = _KnownWording(old.lines[olds.start : olds.stop], new.lines)
    printed, found = {line.strip() for line in new.lines}, []
    for i in olds:
        line = old.lines[i]
        if signatures.is_message(line):  # which is compared as an item
            continue
        partner = new.lines[partners[i]] if i in partners else ""
        if lacks_numbers(line) and i not in partners and not _has_items(line):
            if line.strip() not in printed:
                yield block(old, range(i, i + 1), new, at_top, full=True)
        elif words := known.replaced_words(line, partner):
            number, new_number = old.line_numbers[i], new.line_number(partners.get(i, -1))
            difference = Difference("text", number, new_number or number, *words)
            found.append(Finding(difference, Region(number, number)))
        elif not (_REAL.search(line) or signatures.result_words(line)) and known.is_extra(line):
            found.append(block(old, range(i, i + 1), new, at_top, full=True))
    found += (
        block(old, at_top, new, range(j, j + 1), full=True) for j in _lost_titles(old, new, news)
    )
    for each in found:
        difference = each.difference.graded("wording")
        yield each._replace(difference=difference, suggested_option="--numbers-only")


def _has_items(line: str) -> bool:
    return any(ocr_numbers.read_numbers(without_banner(line), True))


def as_read(line: str) -> str:
    """Return the wording of a line, without its markup and numbers."""
    return _NUMBER.sub("", ocr_numbers.without_markup(line))


def _terms(line: str) -> Terms:
    return tuple(_TERM.findall(_NUMBER.sub(" ", ocr_numbers.without_markup(line))))


class _KnownWording:
    """The wording of the new page, against which the lines of a scan are tried."""

    def __init__(self, scanned: Sequence[str], printed: Sequence[str]) -> None:
        lines = Counter(map(_terms, printed))
        self._lines = list(lines)[:_MOST_KNOWN]
        self._folded = {folded("".join(terms)) for terms in lines}
        self._words = {term for terms in lines for term in terms}
        self._similar = sorted(map(folded, self._words))[:_MOST_KNOWN]
        self._surplus = Counter(term for line in scanned for term in _terms(line))
        self._surplus.subtract(term for terms in lines.elements() for term in terms)
        self._replaced = cache(self._replaced_in)
        self._is_known = cache(self._is_like_a_word)

    def replaced_words(self, line: str, partner: str) -> tuple[str, str] | None:
        """Return the first clean words of a line that stand for other words, and those others."""
        return self._replaced(_terms(line), _terms(partner))

    def _replaced_in(self, terms: Terms, partner: Terms) -> tuple[str, str] | None:
        if (
            not terms
            or terms == partner
            or (not partner and folded("".join(terms)) in self._folded)
        ):
            return None
        # A line of one value may have been taken out of a longer line, whose partner says little.
        candidates = [partner] if len(partner) == len(terms) else self._lines
        shared = set(terms)
        matchers = [
            SequenceMatcher(None, terms, each, autojunk=False)
            for each in candidates
            if not shared.isdisjoint(each)
        ]
        best = max(matchers, key=SequenceMatcher.ratio, default=None)
        if best is None or best.ratio() < _LEAST_LINE_LIKENESS:
            return None
        printed: Terms = best.b  # type: ignore[attr-defined]
        for tag, i, i_end, j, j_end in best.get_opcodes():
            was, now = terms[i:i_end], printed[j:j_end]
            if tag != "replace" or not all(map(_CLEAN.fullmatch, was)):
                continue
            is_rearranged = all(each in self._words and self._surplus[each] <= 0 for each in was)
            is_word = all(each in self._words for each in was) and len("".join(was)) > 3
            if not is_rearranged and not may_be_misread("".join(was), "".join(now), is_word):
                before = terms[max(i - 1, 0) : i]
                return " ".join(before + was), " ".join(before + now)
        return None

    def is_extra(self, line: str) -> bool:
        """Whether the scan has most of a line's words more often than the new page can explain."""
        words = [each for each in _terms(line) if len(each) > 2]
        spare = [
            each
            for each in words
            if _CLEAN.fullmatch(each)
            and (self._surplus[each] > 0 if each in self._words else not self._is_known(each))
        ]
        if 2 * len(spare) <= len(words) or max(map(len, spare)) < 4:
            return False
        self._surplus.subtract(spare)
        return True

    def _is_like_a_word(self, word: str) -> bool:
        close = get_close_matches(folded(word), self._similar, 3, _LEAST_WORD_LIKENESS)
        return any(may_be_misread(folded(word), each, False) for each in close)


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
