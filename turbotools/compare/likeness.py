"""How alike two lines are, in four grades, and where a line's like is found in the other page."""

import re
from bisect import bisect_right
from collections import defaultdict
from functools import lru_cache

from turbotools.compare.lines import LineJudge

UNLIKE, SAME_WORDING, CLOSE, AGREE = range(4)

# All that a number can be spelt with, exponent letters included, and the blank.
_NUMERALS = str.maketrans("", "", "0123456789.+-*EeDd ")
_LEADING_DIGITS = re.compile(r"([1-9]\d?)\d*(?:[EeDd][-+ ]?\d+)?")
_OCCURRENCES = 3


class Keys:
    """Three hashes of each line of a page, from the loosest to the strictest.

    They only steer the alignment. Whether two lines agree is never decided by a hash.
    """

    def __init__(self, lines: list[str]) -> None:
        self.wording = [hash(line.translate(_NUMERALS)) for line in lines]
        self.rough = [
            hash((wording, *_LEADING_DIGITS.findall(line.replace(".", ""))))
            for wording, line in zip(self.wording, lines, strict=True)
        ]
        self.text = [hash(line.replace(" ", "")) for line in lines]
        self.kinds = (self.wording, self.rough, self.text)
        self._places: dict[int, dict[int, list[int]]] = {}

    def next_places(self, kind: int, key: int, after: int) -> list[int]:
        """Return the first few lines beyond `after` that have this key."""
        if kind not in self._places:
            self._places[kind] = defaultdict(list)
            for index, each in enumerate(self.kinds[kind]):
                self._places[kind][each].append(index)
        places = self._places[kind].get(key)
        if not places:
            return []
        first = bisect_right(places, after)
        return places[first : first + _OCCURRENCES]


class Likeness:
    """Grades pairs of lines of two pages."""

    def __init__(self, judge: LineJudge) -> None:
        self._old, self._new = Keys(judge.archived), Keys(judge.new)
        self._lengths = len(judge.archived), len(judge.new)
        self._wording_counts = not judge.options.numbers_only
        self._agree = lru_cache(maxsize=4096)(judge.agree)

    def grade(self, i: int, j: int) -> int:
        """Return the grade of a pair. Past the ends, pages that ended together agree."""
        olds, news = self._lengths
        if i >= olds or j >= news:
            return AGREE if i - olds == j - news else UNLIKE
        if self._old.wording[i] != self._new.wording[j]:
            return UNLIKE if self._wording_counts or not self._agree(i, j) else AGREE
        if self._agree(i, j):
            return AGREE
        return CLOSE if self._old.rough[i] == self._new.rough[j] else SAME_WORDING

    def shifts(self, i: int, j: int, above: int) -> set[int]:
        """Return the distances to lines that may grade `above` this pair.

        A positive distance leads on in the new page, and a negative one in the archived page.
        """
        found: set[int] = set()
        for kind in range(above, AGREE):
            for place in self._new.next_places(kind, self._old.kinds[kind][i], j):
                found.add(place - j)
            for place in self._old.next_places(kind, self._new.kinds[kind][j], i):
                found.add(i - place)
        return found
