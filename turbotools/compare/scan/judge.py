"""Whether an item of the archive agrees with an item of the new page, and how alike they are."""

from collections.abc import Callable, Iterator, Mapping
from difflib import SequenceMatcher
from functools import lru_cache

from turbotools.compare import signatures
from turbotools.compare.options import Options
from turbotools.compare.scan.items import Item
from turbotools.compare.tokens import common_start, decimal_places, split
from turbotools.compare.tolerance import Tolerance, read_number

_CLOSE = 0.003  # the relative distance at which two values are probably the same quantity
_LONGEST_VALUE = 20  # characters that are looked at for likeness
_LEAST_LABEL_LIKENESS = 0.6
_SHORT_LABEL = 6  # letters; a scan of so short a label may look nothing like it


class ItemJudge:
    """Judges pairs of items, each named by its index in its list."""

    def __init__(self, archived: list[Item], new: list[Item], options: Options) -> None:
        self._labels = {item.key for item in new if item.kind == "value"}
        self._spellings = {item.label for item in new if item.kind == "value"}
        self.archived, self.new = list(map(self._with_known_label, archived)), new
        self.tolerance = Tolerance(options)

    def _with_known_label(self, item: Item) -> Item:
        """Cut off the wording that has run into the start of a long label."""
        if item.kind != "value" or item.key in self._labels:
            return item
        endings = (item.key[start:] for start in range(len(item.key) - _SHORT_LABEL))
        return item._replace(key=next((key for key in endings if key in self._labels), item.key))

    def values(self, i: int, j: int) -> tuple[str, str]:
        """Return the two texts. A dash that stands apart before both is the same on both."""
        old, new = self.archived[i], self.new[j]
        if old.after_dash and new.after_dash:
            return old.text.lstrip("-"), new.text.lstrip("-")
        return old.text, new.text

    def agree(self, i: int, j: int) -> bool:
        """Whether the items state the same, under labels that do not contradict each other."""
        return self.state_the_same(i, j) and not self.labels_differ(i, j)

    def state_the_same(self, i: int, j: int) -> bool:
        old, new = self.archived[i], self.new[j]
        if not (old.is_number and new.is_number):
            if old.kind == new.kind == "message":
                return signatures.same_but_for_slips(old.text, new.text)
            return old.kind == new.kind and old.text == new.text
        was, now = self.values(i, j)
        return was == now or (self.is_fully_read(i, j) and self.tolerance.accepts(was, now))

    def is_fully_read(self, i: int, j: int) -> bool:
        """Whether neither number has a stray character, and the archive's has lost no digit."""
        if self.archived[i].damaged or self.new[j].damaged:
            return False
        old, new = map(read_number, self.values(i, j))
        if old is None or new is None or old.value == new.value:
            return True
        if old.has_exponent and new.has_exponent:
            return decimal_places(self.archived[i].text) >= decimal_places(self.new[j].text)
        return old.unit <= new.unit

    def labels_differ(self, i: int, j: int) -> bool:
        """Whether two values have labels that differ by more than scanning errors."""
        old, new = self.archived[i], self.new[j]
        if old.key == new.key or not (old.key and new.key and old.kind == new.kind == "value"):
            return False
        is_long = min(len(old.key), len(new.key)) > _SHORT_LABEL
        if old.key in self._labels:
            # BETAS has the same key as BETA5, but it may also be a scan of BETA8.
            return is_long or old.label in self._spellings or not _one_apart(old.key, new.key)
        if new.key.endswith(old.key):
            return False  # a wide space has cut off the start of the label
        return is_long and _likeness(old.key, new.key) < _LEAST_LABEL_LIKENESS

    def worth(self, i: int, j: int) -> float:
        """Return about 1 for items that agree, less for those that may be partners, or else 0.

        Only the order of these figures matters: they steer the pairing, and decide no verdict.
        """
        old, new = self.archived[i], self.new[j]
        if old.is_number != new.is_number or self.labels_differ(i, j):
            return 0
        same_label = old.key == new.key
        if "ordinal" in (old.kind, new.kind):
            if self.state_the_same(i, j):
                return 0.5 if same_label else 0.3
            return 0.3 if same_label and old.kind == new.kind else 0
        if self.state_the_same(i, j):
            return 1 if same_label else 0.9
        if old.is_number and _one_apart(old.text, new.text):
            return 0.74 if same_label else 0.6
        if old.is_number and _are_close(old.text, new.text):
            return 0.65 if same_label else 0.55
        if same_label and old.key:
            return 0.3 + 0.3 * _likeness(old.text[:_LONGEST_VALUE], new.text[:_LONGEST_VALUE])
        if same_label:
            return 0.4 if form(old) == form(new) else 0.2
        return 0.3 if old.key and new.key else 0.1


def form(item: Item) -> tuple[bool, int]:
    """Return what the values of one FORMAT field have in common."""
    return item.is_number, decimal_places(item.text)


def _one_apart(first: str, second: str) -> bool:
    """Whether one character changed, added or dropped makes the texts equal."""
    if len(first) > len(second):
        first, second = second, first
    if len(second) - len(first) > 1:
        return False
    same = common_start(first, second)
    return first[same + (len(first) == len(second)) :] == second[same + 1 :]


def _are_close(first: str, second: str) -> bool:
    try:
        old, new = float(first.replace("E ", "E")), float(second.replace("E ", "E"))
    except ValueError:
        return False
    return abs(old - new) <= _CLOSE * abs(new)


@lru_cache(maxsize=4096)
def _likeness(first: str, second: str) -> float:
    return SequenceMatcher(None, first, second, autojunk=False).ratio()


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


def slip(archived: str, new: str, acceptable: Callable[[str], bool]) -> str:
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
