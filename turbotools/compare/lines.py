"""Whether one archived line agrees with one new line."""

from functools import lru_cache
from itertools import chain

from turbotools.compare import joined_numbers
from turbotools.compare.options import Options
from turbotools.compare.tokens import Parts, closed_up, split, wording
from turbotools.compare.tolerance import Tolerance

_WIDE_DASH = "-   "  # with fewer blanks, the dash would be read as the next number's minus


class LineJudge:
    """Judges pairs of lines, each named by its index in its page."""

    def __init__(self, archived: list[str], new: list[str], options: Options) -> None:
        self.archived, self.new = archived, new
        self.options = options
        self._accepts = Tolerance(options).accepts
        self._partners = [-1] * len(archived)  # the new line last found to agree with each

    def agree(self, i: int, j: int) -> bool:
        """Whether the lines differ in nothing that counts."""
        if self._partners[i] != j and self._judged_alike(i, j):
            self._partners[i] = j
        return self._partners[i] == j

    def _judged_alike(self, i: int, j: int) -> bool:
        old, new = self.archived[i], self.new[j]
        if old == new or self.options.exact:
            return old == new
        if old.lstrip() == new.lstrip():
            return True
        old_parts, new_parts = self.parts(i, j)
        if len(old_parts) == len(new_parts):
            if all(map(self._accepts, old_parts[1::2], new_parts[1::2])):
                if self.options.numbers_only or wording(old_parts) == wording(new_parts):
                    return True
            elif _WIDE_DASH not in old and _WIDE_DASH not in new:
                return False
        old_parts, new_parts = split(closed_up(old)), split(closed_up(new))
        return wording(old_parts) == wording(new_parts) and self._all_accepted(
            old_parts[1::2], new_parts[1::2]
        )

    def same_values(self, olds: range, news: range) -> bool:
        """Whether two stretches hold the same values, wherever their lines were broken."""
        return self._all_accepted(
            [value for i in olds for value in split(self.archived[i])[1::2]],
            [value for j in news for value in split(self.new[j])[1::2]],
        )

    def resemblance(self, i: int, j: int) -> float:
        """Return the share, from 0 to 1, of words and values that the lines have in common."""
        old, new = _terms(self.archived[i]), _terms(self.new[j])
        return 2 * len(old & new) / (len(old) + len(new)) if old or new else 1.0

    def parts(self, i: int, j: int) -> tuple[Parts, Parts]:
        """Return the parts of both lines, with touching numbers separated in the same way."""
        old, new = split(self.archived[i]), split(self.new[j])
        if not (joined_numbers.touches(self.archived[i]) or joined_numbers.touches(self.new[j])):
            return old, new

        def separated(parts: Parts, other: Parts) -> Parts:
            of_other_lines = chain(
                [joined_numbers.decimals_shown(other)],
                joined_numbers.decimals_nearby(self.archived, i),
                joined_numbers.decimals_nearby(self.new, j),
            )
            decimals = joined_numbers.completed(
                joined_numbers.decimals_shown(parts), of_other_lines
            )
            return joined_numbers.separated(parts, decimals)

        return separated(old, new), separated(new, old)

    def _all_accepted(self, old: list[str], new: list[str]) -> bool:
        return len(old) == len(new) and all(map(self._accepts, old, new))


@lru_cache(maxsize=1024)
def _terms(line: str) -> set[str]:
    parts = split(line)
    return {*parts[1::2], *" ".join(parts[::2]).replace("=", " ").split()}
