"""What is known of each program's printout, and finding it in a text.

Each program states it in `NAME/printout.toml`, which is read without importing the program.
`tests/compare/test_phrases.py` holds these files to what the programs print.
"""

import re
import tomllib
from collections.abc import Iterable, Iterator, Sequence
from difflib import SequenceMatcher
from functools import cache, lru_cache
from importlib.resources import files
from itertools import chain, islice
from typing import NamedTuple

from turbotools.catalog import PROGRAMS
from turbotools.compare.look_alikes import LONGEST_LINE, folded, folded_with_signs

_LINES_SEARCHED = 20_000
_PASSAGE_LINES = 40
_FEWEST_PHRASES = 3
_FEWEST_NUMBERS = 10
_MOST_WORDS_PER_NUMBER = 8

_NUMBER = re.compile(r"(?<![A-Za-z\d])[\dO]{0,20}+\. ?\d")  # not the F8.2 of a FORMAT
_FORTRAN_STATEMENT = re.compile(r"\d +FORMAT *\(|GO ?TO +\d|CALL +\w+ *\(|\n {6}IF\(")
_WORD = re.compile(r"[A-Za-z]{2,}")
_LOWER_CASE_WORD = re.compile(r"[a-z]{3,}")
_INTEGER = re.compile(r"(?<!\w)\d+(?!\w)")
_SHORTEST_INEXACT_PHRASE = 9  # letters; in a shorter one, a wrong letter may make another word
_LABEL_REACH = 16  # characters before a result word that are searched for its label
_LEAST_TITLE_LIKENESS = 0.85
_MOST_TITLES = 20  # that a damaged title is tried against
# An archive may come from a version of a program that had other messages than ours.
_ALARM = (
    r"WARNING|CAUTION|ERROR|FAIL|ABORT|ABANDON|ILLEGAL|INVALID|IMPOSSIBLE|CAN ?NOT|DIVERG|EXCEED"
    r"|SKIPPED|OUT OF RANGE|\bTOO (?:MANY|HIGH|LARGE|SMALL)"
)


class Bound(NamedTuple):
    """How far an archived value may lie from ours for a known reason: the larger of two limits."""

    names: str = ""  # a regular expression, searched for in the value's name on the page
    relative: float = 0.0  # as a fraction of the new value
    absolute: float = 0.0  # in the unit of the page
    only_if_lower: bool = False  # it holds only if the new value is the lower one
    only_if_printed: str = ""  # it holds only if the new printout has this text
    times_input: str = ""  # `absolute` is multiplied by this echoed input

    def __str__(self) -> str:
        """Say it in words, for a reviewer."""
        limits = [f"{100 * self.relative:.3g}%"] if self.relative else []
        if self.absolute:
            limits.append(
                f"{self.absolute:g}" + (self.times_input and f" times {self.times_input}")
            )
        return " or ".join(limits) + (", if ours is lower" if self.only_if_lower else "")


class Signature(NamedTuple):
    """The keys of a `printout.toml`. Any of them may be left out."""

    phrases: Sequence[str] = ()  # by which it is recognised; not a name that the deck may hold
    messages: Sequence[str] = ()  # a line with one of these is a message, and all its words count
    message_stems: Sequence[str] = ()  # the same, for a part of a word, which must be spelt exactly
    message_patterns: Sequence[str] = ()  # regular expressions, for messages with no fixed phrase
    result_words: Sequence[str] = ()  # these stand among other wording, and say what was computed
    result_labels: Sequence[str] = ()  # each stands before a result word, once in a case
    above_title: Sequence[str] = ()  # the user's title stands under a heading with one of these,
    below_title: Sequence[str] = ()  # or above a line that starts with one of these
    round_off: Sequence[Bound] = ()  # for each of the two grades, the first bound that fits applies
    known_gap: Sequence[Bound] = ()


def _read_signature(program: str) -> Signature:
    path = files("turbotools") / program / "printout.toml"
    keys = tomllib.loads(path.read_text("utf-8")) if path.is_file() else {}
    for grade in ("round_off", "known_gap"):
        keys[grade] = tuple(Bound(**bound) for bound in keys.get(grade, ()))
    return Signature(**keys)


SIGNATURES = {program: _read_signature(program) for program in PROGRAMS}
# Wording is sought as that of any program, since a joined listing may hold several.
_ANY = Signature(*(tuple(chain(*key)) for key in zip(*SIGNATURES.values(), strict=True)))
_READS_LIKE_MESSAGE = re.compile("|".join([_ALARM, *_ANY.message_patterns]))
_FOLDED_PHRASES = {
    program: tuple(map(folded_with_signs, each.phrases)) for program, each in SIGNATURES.items()
}


def recognise(lines: Iterable[str]) -> str | None:
    """Return the name of the program that printed these lines, or None.

    The text is read in overlapping passages, so a banner or a lost first page does not matter. A
    passage is a printout if it has several of one program's phrases among many numbers. Notes,
    decks and FORTRAN source do not have both. Of printouts that were joined, the first is named.
    """
    solid = list(islice(filter(str.strip, lines), _LINES_SEARCHED))
    for start in range(0, len(solid), _PASSAGE_LINES // 4):
        passage = "\n".join(solid[start : start + _PASSAGE_LINES])
        if program := _program_of(passage):
            return program
    return None


def _program_of(passage: str) -> str | None:
    text = folded_with_signs(passage)
    found = {
        program: sum(phrase in text for phrase in phrases)
        for program, phrases in _FOLDED_PHRASES.items()
    }
    program = max(found, key=lambda name: found[name])
    return program if found[program] >= _FEWEST_PHRASES and _is_mostly_results(passage) else None


def _is_mostly_results(passage: str) -> bool:
    """The programs print in capitals, so much lower case is a sign of notes."""
    if _FORTRAN_STATEMENT.search(passage):
        return False
    numbers = len(_NUMBER.findall(passage))
    return (
        numbers >= _FEWEST_NUMBERS
        and numbers * _MOST_WORDS_PER_NUMBER >= len(_WORD.findall(passage))
        and numbers > len(_LOWER_CASE_WORD.findall(passage))
    )


@lru_cache(maxsize=4096)
def is_known_message(line: str) -> bool:
    """Whether the line is a message of one of the programs, though a letter may be wrong."""
    text = folded(line)
    return any(_find(phrase, text) for phrase in _ANY.messages)


def has_message_stem(line: str) -> bool:
    return any(stem in line for stem in _ANY.message_stems)


def is_message(line: str) -> bool:
    """Whether the line is a message of one of the programs, or reads like one."""
    return (
        is_known_message(line) or has_message_stem(line) or bool(_READS_LIKE_MESSAGE.search(line))
    )


@lru_cache(maxsize=4096)
def result_words(line: str) -> tuple[tuple[str, int, int], ...]:
    """Return each result word of a line, with the columns at which it starts and ends."""
    line = _INTEGER.sub(lambda match: " " * len(match[0]), line)
    text = folded(line)
    found = [
        (phrase, match.span()) for phrase in _ANY.result_words for match in _find(phrase, text)
    ]
    if not found:
        return ()
    columns = [column for column, character in enumerate(line) for _ in folded(character)]
    return tuple((phrase, columns[start], columns[end - 1] + 1) for phrase, (start, end) in found)


def result_label(line: str, start: int) -> str:
    """Return the label of the result word that starts at this column, or ""."""
    before = line[max(start - _LABEL_REACH, 0) : start]
    return next((label for label in _ANY.result_labels if label in before), "")


def has_result_wording(line: str) -> bool:
    """Whether the line is a message or has a result word."""
    return is_message(line) or bool(result_words(line))


def title_indexes(lines: Sequence[str]) -> Iterator[int]:
    """Yield the indexes of the lines that stand where a program prints its title."""
    for index, line in enumerate(lines):
        if is_above_title(line) and index + 1 < len(lines):
            yield index + 1
        elif index and line.lstrip().startswith(tuple(_ANY.below_title)):
            yield index - 1


def is_above_title(line: str) -> bool:
    return any(heading in line for heading in _ANY.above_title)


def is_like_a_title(line: str, titles: Iterable[str]) -> bool:
    """Whether a line could be a scan of one of the first titles."""
    matchers = (
        SequenceMatcher(None, folded(line), folded(title)[:LONGEST_LINE], autojunk=False)
        for title in sorted(titles)[:_MOST_TITLES]
    )
    least = _LEAST_TITLE_LIKENESS
    return any(each.real_quick_ratio() >= least and each.ratio() >= least for each in matchers)


def _find(phrase: str, text: str) -> list[re.Match[str]]:
    """Find a phrase in folded text. With one letter wrong, half of it is still right."""
    head, tail = _halves(phrase)
    return list(_pattern(phrase).finditer(text)) if head in text or tail in text else []


@cache
def _halves(phrase: str) -> tuple[str, str]:
    text = folded(phrase)
    return text[: len(text) // 2], text[len(text) // 2 :]


@cache
def _pattern(phrase: str) -> re.Pattern[str]:
    text = folded(phrase)
    if len(text) < _SHORTEST_INEXACT_PHRASE:
        return re.compile(text)
    one_wrong = (f"{text[:k]}.{{0,2}}{text[k + 1 :]}" for k in range(1, len(text) - 1))
    return re.compile("|".join([text, *one_wrong, text[1:], text[:-1]]))
