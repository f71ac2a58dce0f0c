"""Telling a value that the scanner misread from one that was computed otherwise."""

from collections.abc import Callable, Iterator, Mapping

from turbotools.compare.scan.items import Item
from turbotools.compare.tokens import split

_REACH = 16  # items on each side that may be on the same line
_FEWEST_NEIGHBOURS = 3
_LONGEST_NUMBER = 24  # characters


def neighbours_agree(items: list[Item], index: int, confirmed: Mapping[int, bool]) -> bool:
    """Whether most other values of the line agree or, on a short line, most of the nearest.

    `confirmed` has an entry for each item that has a partner.
    """

    def within(reach: int) -> list[int]:
        near = range(len(items))[max(index - reach, 0) : index + reach + 1]
        return [k for k in near if k != index and k in confirmed and items[k].kind == "value"]

    neighbours = [k for k in within(_REACH) if items[k].line == items[index].line]
    if len(neighbours) < _FEWEST_NEIGHBOURS:
        neighbours = within(_FEWEST_NEIGHBOURS)
    return 2 * sum(confirmed[k] for k in neighbours) > len(neighbours)


def misread_character(archived: str, new: str, acceptable: Callable[[str], bool]) -> str:
    """Return the one character, as "8/0", whose correction makes the archived value acceptable.

    A character too many or too few is shown beside a blank. Return "" if there is none.
    """
    if len(archived) > _LONGEST_NUMBER:
        return ""
    for characters, reading in _corrections(archived, new):
        if reading == new or (_is_like(reading, new) and acceptable(reading)):
            return characters
    return ""


def inner_digit(archived: str, new: str) -> str:
    """Return the two digits if the values differ in just one, and that is not their last.

    The bound on round-off may cover this, but round-off would usually change the last digit too.
    """
    unlike = [k for k, (was, now) in enumerate(zip(archived, new, strict=False)) if was != now]
    if len(archived) != len(new) or len(unlike) != 1:
        return ""
    place = unlike[0]
    is_inner = new[place + 1 :].lstrip(".")[:1].isdigit()
    return f"{archived[place]}/{new[place]}" if is_inner else ""


def _corrections(text: str, new: str) -> Iterator[tuple[str, str]]:
    """Yield each change of one character, first those that take it from the new value."""
    for place, (was, now) in enumerate(zip(text, new, strict=False)):
        if was != now:
            yield f"{was}/{now}", text[:place] + now + text[place + 1 :]
    for place in range(len(text) + 1):
        head, was, tail = text[:place], text[place : place + 1], text[place + 1 :]
        if was:
            yield f"{was}/ ", head + tail
        for now in "0123456789.-":
            if was:
                yield f"{was}/{now}", head + now + tail
            yield f" /{now}", head + now + was + tail


def _is_like(reading: str, new: str) -> bool:
    """Whether a reading is a number with as many decimals as the new value."""
    decimals = len(reading.partition(".")[2]) == len(new.partition(".")[2])
    return decimals and split(reading) == ["", reading, ""]
