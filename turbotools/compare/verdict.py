"""The last line of a comparison: what was compared, found, accepted and set aside."""

from collections.abc import Mapping

from turbotools.compare.difference import GRADES, Grade
from turbotools.compare.tally import Reason
from turbotools.files.text import counted

NOTHING_COMPARED = "no numbers were compared"

_WORDS: dict[Reason, tuple[str, str]] = {
    "wider_tolerance": ("number", "accepted by --last-digit or --rel"),
    "banner_lines": ("line", "of banners and page headers set aside"),
    "ignored_lines": ("line", "ignored"),
    "archived_lines_outside": ("archived line", "outside the excerpt"),
    "new_lines_outside": ("new line", "outside the excerpt"),
    "wording_lines": ("line", "of other wording overlooked"),
    "message_lines": ("line", "with another message or result word overlooked"),
    "rejoined_lines": ("wrapped line", "rejoined"),
    "mended_numbers": ("number", "mended"),
    "paired_by_label": ("value", "paired by label"),
}


def by_grade(counts: Mapping[Grade, int]) -> str:
    """Return the counts as "2 real, 9 round_off", the gravest first."""
    return ", ".join(f"{counts[grade]} {grade}" for grade in GRADES if counts.get(grade))


def remedies(counts: Mapping[str, int]) -> list[str]:
    return [f"{option} would accept {count}" for option, count in sorted(counts.items())]


def numbers(compared: int, confirmed: int | None) -> str:
    text = f"{counted(compared, 'number')} compared"
    return text if confirmed in (None, compared) else f"{text}, {confirmed} confirmed"


def allowances(accepted: Mapping[Grade, int], set_aside: Mapping[Reason, int]) -> list[str]:
    """Return a phrase for each kind of thing that an option let pass."""
    phrases = [f"accepted: {by_grade(accepted)}"] if accepted else []
    for reason, (noun, rest) in _WORDS.items():
        if set_aside.get(reason):
            phrases.append(f"{counted(set_aside[reason], noun)} {rest}")
    return phrases
