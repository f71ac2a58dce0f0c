"""Whether an item of the archive agrees with an item of the new page, and how alike they are."""

from difflib import SequenceMatcher
from functools import lru_cache

from turbotools.compare.look_alikes import same_but_for_ocr_errors
from turbotools.compare.options import Options
from turbotools.compare.scan.items import Item
from turbotools.compare.tokens import common_start, decimal_places
from turbotools.compare.tolerance import Tolerance, read_number

_CLOSE = 0.003  # the relative distance at which two values are probably the same quantity
_LONGEST_VALUE = 20  # characters that are looked at for likeness
_LEAST_LABEL_LIKENESS = 0.6
_SHORT_LABEL = 6  # letters; a scan of so short a label may look nothing like it

# What a pair is worth by how alike its items are: under the same label, and under another or none.
# These steer the pairing, and decide no verdict.
_WORTH = {
    "equal": (1.0, 0.9),
    "one character apart": (0.74, 0.6),
    "close": (0.65, 0.55),
    "equal ordinals": (0.5, 0.3),
    "unequal ordinals": (0.3, 0.0),
    "unlike, with labels": (0.3, 0.3),
    "same field": (0.4, 0.1),
    "other field": (0.2, 0.1),
}
_WORTH_OF_LIKE_TEXT = 0.3  # the most that is added for unlike items under one label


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
                return same_but_for_ocr_errors(old.text, new.text)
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
        """Return about 1 for items that agree, less for those that may be partners, or else 0."""
        old, new = self.archived[i], self.new[j]
        if old.is_number != new.is_number or self.labels_differ(i, j):
            return 0
        if "ordinal" in (old.kind, new.kind):
            equal = self.state_the_same(i, j)
            if not equal and old.kind != new.kind:
                return 0
            likeness = "equal ordinals" if equal else "unequal ordinals"
        elif self.state_the_same(i, j):
            likeness = "equal"
        elif old.is_number and _one_apart(old.text, new.text):
            likeness = "one character apart"
        elif old.is_number and _are_close(old.text, new.text):
            likeness = "close"
        elif old.key and new.key:
            likeness = "unlike, with labels"
        else:
            likeness = "same field" if form(old) == form(new) else "other field"
        worth, under_other_label = _WORTH[likeness]
        if old.key != new.key:
            return under_other_label
        if likeness == "unlike, with labels":
            texts = old.text[:_LONGEST_VALUE], new.text[:_LONGEST_VALUE]
            worth += _WORTH_OF_LIKE_TEXT * _likeness(*texts)
        return worth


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
