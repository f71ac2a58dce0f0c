"""Values in a list that are legal, but probably not meant: split numbers, labels, page numbers.

FORTRAN read each as a value, so they are read so here too, with a warning.
"""

import re
from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise

from turbotools.deck.errors import DeckError, Place, brief
from turbotools.deck.input_table import Input
from turbotools.deck.read.card_kinds import NUMBER
from turbotools.deck.read.cards import DATA_COLUMNS
from turbotools.deck.values import Assignment

Token = re.Match[str]
Locate = Callable[[Token], Place]
_Warnings = Iterator[tuple[Token, str]]

_END_OF_CARD = re.compile(r" *(?:\n|\Z)")
_PAGE_NUMBER_INDENT = 20  # a lone number that stands so far to the right looks like a page number


def stray_values(
    item: Input, tokens: Sequence[Token], locate: Locate, has_points: bool
) -> _Warnings:
    """Yield each doubtful value of a list. `has_points` tells whether its group has any point."""
    if len(tokens) < 2:
        return
    not_data = dict(_labels_and_page_numbers(tokens, locate))
    yield from not_data.items()
    if not item.whole:
        yield from _thousands(item, tokens, locate)
        yield from _decimal_commas(tokens) if has_points else ()
        yield from _split_by_blank([token for token in tokens if token not in not_data])


def overlapping_lists(assignments: Sequence[Assignment]) -> Iterator[tuple[Place, str]]:
    """Yield a warning for each list whose last value falls where another list of its group starts.

    A value typed twice does that to an array that is given in parts. A correction of one element,
    or one value that fills the array, is usual and earns no warning.
    """
    lists = [given for given in assignments if len(given.numbers) > 1]
    by_start = {(given.item.name, min(given.numbers)): given for given in lists}
    for item, numbers, place in lists:
        last = max(numbers)
        other = by_start.get((item.name, last))
        if other and other.numbers[last] != numbers[last] and len(set(numbers.values())) > 1:
            text = f"this list runs into {item.element(last)}, where another starts with"
            yield place, f"{item.name}: {text} {other.numbers[last]:g}; is a value typed twice?"


def is_label(token: Token, place: Place) -> bool:
    """Tell whether a word stands by itself after column 72, at the end of its card."""
    apart = place.start == DATA_COLUMNS or place.card[: place.start].endswith("  ")
    return place.start >= DATA_COLUMNS and apart and _ends_card(token)


def _ends_card(token: Token) -> bool:
    return bool(_END_OF_CARD.match(token.string, token.end()))


def _labels_and_page_numbers(tokens: Sequence[Token], locate: Locate) -> _Warnings:
    points = sum("." in token[0] for token in tokens)
    for token in tokens:
        if not (token[0].isdigit() and _ends_card(token)):
            continue
        place, read = locate(token), f"{brief(token[0])} is read as a value"
        if is_label(token, place) and (len(token[0]) > 1 or place.start > DATA_COLUMNS):
            yield token, f"{read}, but columns 73-80 look like a sequence label"
        elif place.card.strip() == token[0]:
            spaced = "\n\n" in token.string[token.start() - place.start - 2 : token.end() + 2]
            if 2 * points >= len(tokens) or spaced or place.start >= _PAGE_NUMBER_INDENT:
                yield token, f"{read}, but stands alone on its card; is it a page number?"


def _thousands(item: Input, tokens: Sequence[Token], locate: Locate) -> _Warnings:
    """In an array, `11,400.` is two legal values, so it cannot be refused; `11,000.` can."""
    for left, right in pairwise(tokens):
        if not left[0].lstrip("+-").isdigit() or _between(left, right) != ",":
            continue
        pair = brief(f"{left[0]},{right[0]}")
        if re.match(r"0\d", right[0]):
            cause = f"{item.name}: {pair} looks like one number with a comma in it"
            raise DeckError(locate(right), cause, item.name)
        if len(left[0]) <= 3 and re.match(r"\d{3}\.", right[0]):
            yield right, f"{pair} is read as two values"


def _decimal_commas(tokens: Sequence[Token]) -> _Warnings:
    """Where other reals have a point, warn of a pair without one: `7,236`, but not `2,3,4`."""
    runs: list[list[Token]] = []
    for token in tokens:
        if runs and token[0].isdigit() and token.start() == runs[-1][-1].end() + 1:
            runs[-1].append(token)
        elif (token["number"] or "").lstrip("+-").isdigit():
            runs.append([token])
    for left, right in (run for run in runs if len(run) == 2):
        if _between(left, right) == ",":
            pair = brief(f"{left[0]},{right[0]}")
            yield right, f"{pair} is read as two values, not as a decimal"


def _split_by_blank(tokens: Sequence[Token]) -> _Warnings:
    """Warn of two values with no comma between them that would make one number."""
    pairs = [(left, right, _between(left, right)) for left, right in pairwise(tokens)]
    has_commas = any("," in gap for _, _, gap in pairs)
    one_lacks_point = sum("." not in token[0] for token in tokens) == 1
    for left, right, gap in pairs:
        if "," in gap or not left["number"] or not NUMBER.fullmatch(left[0] + right[0]):
            continue
        at_point = left[0].endswith(".") or right[0].startswith(".")
        if at_point or ("\n" not in gap and (has_commas or (one_lacks_point and _uneven(tokens)))):
            pair = brief(f"{left[0]} {right[0]}")
            yield right, f"{pair} is read as two values; is it one number with a blank in it?"


def _uneven(tokens: Sequence[Token]) -> bool:
    """Return False for a list that rises or falls in small steps, as `1.5 2 2.5` does."""
    if len(tokens) < 3 or not all(re.fullmatch(r"[\d.]+", token[0]) for token in tokens):
        return True
    steps = list(pairwise(float(token[0]) for token in tokens))
    return not (all(a < b <= 2 * a for a, b in steps) or all(b < a <= 2 * b for a, b in steps))


def _between(left: Token, right: Token) -> str:
    return left.string[left.end() : right.start()]
