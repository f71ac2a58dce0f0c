"""`--vary` for `sweep` and `optimize`, and the lists of values that other options take too."""

import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from decimal import Decimal
from itertools import combinations
from typing import Any, NamedTuple

from turbotools.deck.errors import DeckError, Message, Place, Warn
from turbotools.deck.input_table import Group
from turbotools.deck.overrides import Override, overridden, parse_override
from turbotools.deck.values import Assignment, DataSet
from turbotools.program import AnyProgram
from turbotools.runner import build_case

REPEAT_COUNT = re.compile(r"\d+\*", re.ASCII)


class Steps:
    """Evenly spaced numbers, each as a card would give it: .1:.5:5 holds 0.3 and not 0.1 + 0.2."""

    def __init__(self, start: float, stop: float, count: int) -> None:
        (a, b), (c, d) = (Decimal(repr(end)).as_integer_ratio() for end in (start, stop))
        self._first = a * d * (count - 1)
        self._step = c * b - a * d
        self._divisor = b * d * (count - 1)
        self._count = count

    def __len__(self) -> int:
        return self._count

    def __getitem__(self, index: int) -> float:
        return (self._first + self._step * index) / self._divisor


class ValueList(NamedTuple):
    """The words of a list. A range has its two ends as `values`, and may have a `count_text`."""

    values: list[str]
    count_text: str | None = None


def split_list(text: str, form: str = "START:STOP:COUNT") -> ValueList | None:
    """Return the words of a range of this form or of `A,B,C`, or None if the text is neither."""
    if ":" not in text:
        words = [word.strip() for word in text.split(",")]
        return ValueList(words) if all(words) else None
    words = [word.strip() for word in text.split(":")]
    if len(words) != len(form.split(":")) or not all(words) or "," in text:
        return None
    return ValueList(words[:2], *words[2:])


def count_of(text: str) -> int:
    """Return the COUNT of a range, or 0 if it is not a whole number."""
    return int(text) if re.fullmatch("[0-9]{1,18}", text) else 0


class VaryText(NamedTuple):
    """One `--vary`, cut into words."""

    place: Place
    form: str  # of a range, such as LOW:HIGH
    name: str
    repeat: str  # a count such as `3*` before the first value holds for them all
    words: Sequence[str]  # without that count
    is_range: bool
    count_text: str | None = None

    @property
    def label(self) -> str:
        """The heading of the input's column."""
        name, at, which = "".join(self.name.split()).partition("@")
        return name.upper() + at + which.lower()


def split_vary(text: str, form: str) -> VaryText:
    """Cut up `NAME=A,B,C`, or `NAME=` and a range of this form. Raises `DeckError`."""
    place = Place("--vary", 0, text, origin="varied")
    name, _, after = text.partition("=")
    if (listed := split_list(after, form)) is None:
        raise wrong_form(place, form)
    if ":" not in after and any(re.match(r"0\d", word) for word in listed.values[1:]):
        raise DeckError(place, "commas part the values, so a number may hold none")
    repeat = match[0] if (match := REPEAT_COUNT.match(listed.values[0])) else ""
    words = [word.removeprefix(repeat) for word in listed.values]
    return VaryText(place, form, name, repeat, words, ":" in after, listed.count_text)


def wrong_form(place: Place, form: str) -> DeckError:
    """Return the error for a `--vary` that is neither a list nor a range of this form."""
    return DeckError(place, f"expected NAME={form} or NAME=A,B,C")


def read_values(
    text: VaryText, groups: Sequence[Group], warn: Warn
) -> tuple[Override, tuple[float, ...]]:
    """Read each value as a card. Return the setting of the first, and all the numbers."""
    place, name, repeat, settings = text.place, text.name, text.repeat, []
    for word in text.words:
        card = f"{name}={repeat}{word}"
        settings.append(parse_override(card, groups, place.source, warn, place.origin))
        if (item := settings[-1].assignment.item).text:
            cause = f"only numbers can be varied; run once for each name, with --set {item.name}="
            raise DeckError(place, cause, item.name)
        if len(settings[-1].assignment.numbers) != float(repeat[:-1] or 1):
            raise wrong_form(place, text.form)
    if ":" in name and not repeat:
        raise DeckError(place, f"a section needs a repeat count, as in NAME(1:3)=3*{text.form}")
    first = settings[0]._replace(assignment=settings[0].assignment._replace(place=place))
    return first, tuple(next(iter(each.assignment.numbers.values())) for each in settings)


def with_value(first: Override, value: float) -> Override:
    """Return the setting that gives a varied input another value."""
    (item, numbers, place), only_group, whole_array = first
    return Override(Assignment(item, dict.fromkeys(numbers, value), place), only_group, whole_array)


def refuse_varied_twice(varied: Iterable[tuple[str, Override]]) -> None:
    """Raise `DeckError` if two varied inputs, each given with its label, share an element."""
    for (_, earlier), (label, later) in combinations(varied, 2):
        if _overlap(earlier, later):
            raise DeckError(later.assignment.place, f"{label} is varied twice")


def replaced_settings(
    varied: Sequence[Override], settings: Sequence[Override], words: str
) -> list[Message]:
    """Warn of each `--set` that a varied input replaces. `{}` in the words is the setting."""
    return [
        Message(first.assignment.place, words.format(setting.assignment.place.card))
        for first in varied
        for setting in settings
        if len(setting.assignment.numbers) == 1 and _overlap(setting, first)
    ]


def cases_at(
    program: AnyProgram, cards: DataSet, points: Iterable[Sequence[Override]], corrected: bool
) -> Iterator[tuple[DataSet, Any]]:
    """Yield the cards and the case at each point, given by its settings, that is not refused."""
    for settings in points:
        changed = overridden(cards, settings)
        with suppress(DeckError):
            yield changed, build_case(program, changed, corrected)


def find_column(word: str, columns: Sequence[str]) -> str | None:
    """Return the column of this name, or else the first that differs only in letter case."""
    return (
        word if word in columns else next((c for c in columns if c.lower() == word.lower()), None)
    )


def _overlap(first: Override, second: Override) -> bool:
    """Tell whether two settings give values to one and the same element."""
    (item, ours, _), (other, theirs, _) = first.assignment, second.assignment
    if item.name != other.name or not first.shares_group(second):
        return False
    return (item.open_list and second.whole_array) or not ours.keys().isdisjoint(theirs)
