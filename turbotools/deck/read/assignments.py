"""The inside of a NAMELIST group: `NAME=values` and `NAME(subscripts)=values`.

f90nml alone misreads old decks without an error: it keeps only the first value of
`RANN(1,2)=a,b,c`, loses a case after a title with `&` in it, and returns `0.5187E 03` as text. So
the text is split and checked here. f90nml converts FORTRAN's own exponents and expands repeats, and
never sees a name. It is imported only for a deck that has these.
"""

import math
import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import product

from turbotools.deck.errors import COMMENT_MARKS, ONLY_COMMENT, DeckError, Place, brief, suggestion
from turbotools.deck.input_table import Group, Input
from turbotools.deck.read.card_kinds import QUOTED
from turbotools.deck.read.sequence_labels import LEFTOVER_LABEL
from turbotools.deck.values import Assignment, checked_number
from turbotools.deck.warn.stray_values import Locate, Token, is_label, stray_values

MAX_GROUP_VALUES = 100_000  # with every repeat and section written out

_MANTISSA = r"[+-]?(?:\d+(?:\.\d*)?|\.\d+)"
_NUMBER = rf"{_MANTISSA}(?:[ED][ +-]?\d+|[+-]\d+)?"  # the blank is that of `0.5187E 03`
_TOKEN = re.compile(
    rf"""(?P<name>[A-Z]\w*)\s*(?:\((?P<subscripts>[^()=]*)\)\s*)?=
       | (?=[-+.\d])(?:(?P<repeat>\d+)\*)?(?P<number>{_NUMBER})?(?=[\s,]|\Z)
       | (?<![\d.])(?P<comma>,)  # one that touches a number only ends it, and is no token
       | (?P<other>{QUOTED}(?=[\s,]|\Z)|[^\s,]+)""",
    re.VERBOSE | re.IGNORECASE | re.ASCII,
)
_SUBSCRIPT = re.compile(
    r"\s*(?:\+?(\d{1,9})|(\d{0,9})\s*:\s*(\d{0,9})(?:\s*:\s*(\d{1,9}))?)\s*", re.A
)

WarnAt = Callable[[Place, str], None]


def parse_assignments(
    text: str, group: Group, locate: Locate, warn: WarnAt, lengths: Mapping[str, int] | None = None
) -> list[Assignment]:
    """Return the assignments in the text between a group's name and its terminator.

    A list that has just the length that `lengths` gives its array earns no warning.
    """
    assignments, count, has_points = [], 0, "." in text
    for head, tokens in _split_at_names(text, group, locate):
        item = _input_named(head, group, locate)
        if item.text:
            given = _text(item, head, tokens, locate)
            assignments.append(Assignment(item, given, locate(head)))
            continue
        is_scalar = not item.shape and head["subscripts"] is None
        if is_scalar and len(tokens) == 1 and tokens[0]["number"] == tokens[0][0]:  # most cards
            value = _value(item, 0, tokens[0], locate)
            assignments.append(Assignment(item, {0: value}, locate(head)))
            continue
        items = _value_list(item, tokens, locate)
        if not is_scalar:
            offsets = _offsets(item, head, locate)
            length = sum(repeat for repeat, _ in items)
            if not lengths or length != lengths.get(item.name):
                listed = [token for _, token in items]
                for token, why in stray_values(item, listed, locate, has_points):
                    warn(locate(token), f"{item.name}: {why}")
            is_section = ":" in (head["subscripts"] or "")
            count += len(offsets) if is_section else min(length, len(offsets))
            if count > MAX_GROUP_VALUES:
                cause = f"{group.label} sets more than the limit of {MAX_GROUP_VALUES:,} values"
                raise DeckError(locate(head), cause, item.name)
        else:
            offsets = range(1)
        assignments.append(Assignment(item, _numbers(item, items, offsets, locate), locate(head)))
    return assignments


def fortran_real(text: str) -> float | None:
    """Return the value of a well-formed FORTRAN number, or None if a real cannot hold it."""
    text = text.replace(" ", "+")
    try:
        value = float(text)
    except ValueError:
        from f90nml.fpy import pyfloat

        value = pyfloat(text)  # 1.5D3, 1.5+3
    underflow = value == 0 and re.match(r"[+-]?[0.]*[1-9]", text)
    return None if underflow or math.isinf(value) else value


def _split_at_names(text: str, group: Group, locate: Locate) -> Iterator[tuple[Token, list[Token]]]:
    head = None
    tokens: list[Token] = []
    for token in _TOKEN.finditer(text):
        if token["name"]:
            if head:
                yield head, tokens
            head, tokens = token, []
        elif token["other"] and head and not tokens and _takes_text(head, group):
            tokens.append(token)
        elif token["other"] or not (head or token["comma"]):
            name = head["name"].upper() if head else ""
            place = locate(token)
            raise DeckError(place, _what_is_wrong(token, place, name, group), name)
        else:
            tokens.append(token)
    if head:
        yield head, tokens


def _takes_text(head: Token, group: Group) -> bool:
    """An unknown name does so too: then the error is about the name, and not about its value."""
    item = group.by_name.get(head["name"].upper())
    return item.text if item else head.string[head.end() :].lstrip().startswith(("'", '"'))


def _text(item: Input, head: Token, tokens: list[Token], locate: Locate) -> dict[int, str]:
    """Return an input's one name. It may lack its quotes, as a shell takes them off."""
    if head["subscripts"] is not None:
        _offsets(item, head, locate)  # it says that the input is no array
    words = [token for token in tokens if not token["comma"]]
    if not words:
        return {0: ""} if not tokens and head.end() == len(head.string) else {}
    word = words[0][0]
    if len(words) > 1 or not words[0]["other"] or not re.fullmatch(f"{QUOTED}|[^'\"=]+", word):
        raise DeckError(locate(words[-1]), _takes_name(item), item.name)
    return {0: word.strip("'\"").strip()}


def _takes_name(item: Input) -> str:
    return f"{item.name} takes one name in quotes, as in {item.name}='NAME'"


def _what_is_wrong(token: Token, place: Place, name: str, group: Group) -> str:
    """Say why a word is neither a name with its equals sign nor a value."""
    word, about = token[0], f"{brief(name)}: " if name else ""
    opens_card = not place.card[: place.start].strip()
    if word[0] == "#" or (opens_card and (word.startswith(COMMENT_MARKS) or word in ("C", "c"))):
        return f"{word[0]} does not hide the rest of this card: {ONLY_COMMENT}"
    if is_label(token, place):
        return LEFTOVER_LABEL
    if not (word.isascii() and word.isprintable()):
        import unicodedata

        strange = next(c for c in word if not " " <= c <= "~")
        called = unicodedata.name(strange, "a control character")
        return f"{about}U+{ord(strange):04X} ({called}) is not a card character; retype it"
    if word.upper().partition("(")[0] in group.by_name:
        return f"{brief(word)} has no equals sign after it"
    if not name:
        return f"expected NAME=value in {group.label}, found {brief(word)}"
    if name in group.by_name and group.by_name[name].text:
        return _takes_name(group.by_name[name])
    cause = f"{about}{brief(word)} is not a number"
    if re.fullmatch(rf"(\d+\*)?{_NUMBER}", word.upper().replace("O", "0")):
        return f"{cause} (letter O for zero?)"
    return f"{cause} (is a comma missing?)" if "=" in word else cause


def _input_named(head: Token, group: Group, locate: Locate) -> Input:
    name = head["name"].upper()
    if name in group.by_name:
        return group.by_name[name]
    cause = f"unknown name {brief(name)} in {group.label}{suggestion(name, group.by_name)}"
    place = locate(head)
    raise DeckError(place.at(place.start, len(name)), cause, name)


def _value_list(item: Input, tokens: list[Token], locate: Locate) -> list[tuple[int, Token]]:
    """Return each value or null with its repeat count, without the nulls at the end."""
    items = []
    after_value = False
    for token in tokens:
        repeat = token["repeat"]
        if repeat and not 0 < float(repeat) <= math.prod(item.shape):
            cause = f"{item.name}: the repeat count {brief(repeat)} must be 1"
            size = f" to {math.prod(item.shape)}" if item.shape else ", as it takes one value"
            raise DeckError(locate(token), cause + size, item.name)
        if not (token["comma"] and after_value):
            items.append((int(float(repeat)) if repeat else 1, token))
        is_ended = token["number"] and token.string.startswith(",", token.end())
        after_value = not (token["comma"] or is_ended)
    while items and not items[-1][1]["number"]:
        items.pop()
    return items


def _offsets(item: Input, head: Token, locate: Locate) -> Sequence[int]:
    """Return the offsets that a value list fills: a section, or onward from one element."""
    subscripts = head["subscripts"]
    parts = ["1"] * len(item.shape) if subscripts is None else subscripts.split(",")
    matches = [_SUBSCRIPT.fullmatch(part) for part in parts[: len(item.shape)]]
    spans = [_span(match, size) for match, size in zip(matches, item.shape, strict=False)]
    if len(parts) != len(item.shape) or not all(spans):
        bounds = ",".join(f"1:{size}" for size in item.shape)
        rule = f"the array is {item.name}({bounds})" if bounds else f"{item.name} is no array"
        cause = f"bad subscript in {item.name}({brief(subscripts)}): {rule}"
        raise DeckError(locate(head), cause, item.name)
    strides = [math.prod(item.shape[:rank]) for rank in range(len(item.shape))]
    section = [
        sum(index * stride for index, stride in zip(reversed(element), strides, strict=True))
        for element in product(*reversed(spans))
    ]
    if subscripts and ":" in subscripts:
        return section
    return range(section[0], math.prod(item.shape))


def _span(match: Token | None, size: int) -> range:
    """Return the indices, from 0, that a subscript names; none if it is out of bounds."""
    if not match:
        return range(0)
    first = int(match[1] or match[2] or 1)
    last = int(match[1] or match[3] or size)
    step = int(match[4] or 1)
    return range(first - 1, last, step) if first >= 1 and last <= size and step else range(0)


def _numbers(
    item: Input, items: list[tuple[int, Token]], offsets: Sequence[int], locate: Locate
) -> dict[int, float]:
    """Return the checked numbers by offset. A null leaves its element as it was."""
    position = 0
    repeats, plain = [], {}
    for repeat, token in items:
        if position + repeat > len(offsets):
            place = locate(token)
            cause = LEFTOVER_LABEL if is_label(token, place) else _too_many(item, len(offsets))
            raise DeckError(place, cause, item.name)
        value = _value(item, offsets[position], token, locate) if token["number"] else None
        if value is not None:
            plain[offsets[position]] = value
        repeats.append((repeat, value))
        position += repeat
    if len(plain) == position:  # no repeat or null, so the slow f90nml is not needed
        return plain
    import f90nml

    text = ",".join(f"{repeat}*{'' if value is None else repr(value)}" for repeat, value in repeats)
    expanded = f90nml.reads(f"&g v={text} /")["g"]["v"]
    return {at: value for at, value in zip(offsets, expanded, strict=False) if value is not None}


def _value(item: Input, offset: int, token: Token, locate: Locate) -> float:
    """Return a token's number, checked and in the input's type."""
    value = fortran_real(token["number"])
    if value is None:
        cause = f"{item.name}: {brief(token['number'])} is beyond the range of a real number"
        raise DeckError(locate(token), cause, item.name)
    if item.fault(value):
        checked_number(item, offset, value, locate(token))
    return int(value) if item.whole else value


def _too_many(item: Input, room: int) -> str:
    if item.shape:
        return f"too many values for {item.name}: there is room for {room}"
    return (
        f"too many values for {item.name}, which takes one"
        " (a number may hold no comma or blank; write 11400. and 1.5)"
    )
