"""Counting the numbers of a page, and the wording that --numbers-only overlooks."""

from collections import Counter
from collections.abc import Iterable

from turbotools.compare.phrases import has_result_wording
from turbotools.compare.tally import Tally
from turbotools.compare.tokens import split, without_banner, wording

_NINES = bytes.maketrans(b"012345678", b"999999999")


def numbers_in(lines: Iterable[str]) -> int:
    """Count the numbers. Numbers that touch count singly, and stars count as none."""
    # Lines that differ only in their digits hold equally many, and a page has few such shapes.
    shapes = Counter(line.encode(errors="replace").translate(_NINES) for line in lines)
    return sum(
        count * max(value.count("."), "9" in value)
        for shape, count in shapes.items()
        for value in split(shape.decode())[1::2]
    )


def count_other_wording(
    old_lines: Iterable[str], new_lines: Iterable[str], tally: Tally, *, messages_apart: bool = True
) -> None:
    """Count the lines whose wording the other page lacks, on the page that has more of them."""
    examples: dict[str, str] = {}

    def wordings(lines: Iterable[str]) -> Counter[str]:
        found: Counter[str] = Counter()
        for line in lines:
            if text := wording(split(without_banner(line))).replace("\0", ""):
                examples.setdefault(text, line)
                found[text] += 1
        return found

    old, new = wordings(old_lines), wordings(new_lines)
    sides = old - new, new - old
    messages = max(
        sum(
            count
            for text, count in side.items()
            if messages_apart and has_result_wording(examples[text])
        )
        for side in sides
    )
    tally.set_aside["message_lines"] += messages
    tally.set_aside["wording_lines"] += max(side.total() for side in sides) - messages
