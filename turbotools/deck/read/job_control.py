"""Finding the cards that told an operating system what to do with a deck."""

import re
from collections.abc import Sequence

from turbotools.deck.read.card_kinds import FLAGS, has_fixed_fields, opened_by

# Only a card that starts like this is held against the patterns below. Most decks have none, so
# those are left for `re` to compile when they are needed.
_START = re.compile(r" *(?:[/*~#@`]|\$[A-Z]|[67]/|E[NO])", FLAGS)
_LABEL = r"(?: {20,}[\w. -]{1,18})?"  # a sequence label, far to the right
_CDC_MARK = r"(?:[*~/#]EO[RFI]\b.*|7/8/9|6/7/8/9)"
_SURE = rf"""[ ]*(?x:
        //\S*[ ]+(?:JOB|EXEC|DD|PROC|PEND|OUTPUT)\b.* | //\*.* | /\* | //  # IBM JCL
      | /\*(?:JOBPARM|ROUTE|SETUP|MESSAGE|PRIORITY|EOF)\b.*
      | \$(?:EXECUTE|IBJOB|IBSYS|IBFTC|IBLDR|IBMAP|IEDIT)\b.*  # IBSYS
      | \$(?:JOB|DATA|EOF|EOD|DECK)  # IBSYS and VMS
      | {_CDC_MARK}
      | @(?:XQT|ASG|EOF|FIN)\b.*  # UNIVAC
      | (?:```+|~~~+)[ ]?\w*  # a Markdown fence
    ){_LABEL}"""
_LIKELY = (  # these could also be titles
    rf" *(?://.*|/\*.*|@RUN\b.*|\$(?:DATA|EOF)\b[^=$&]*"
    rf"|\$(?:JOB|ID|TCP|SETUP|ATTACH|AS|ENTRY|PAUSE|STOP)\b.*"
    rf"|(?:END|EOF)(?: OF (?:DATA|FILE|JOB))?{_LABEL})"
)
_CDC_STATEMENT = r"[A-Z][A-Z0-9]*(?:[,(][^ ]*)?[.)](?: .*)?"  # `LGO.`
_NEW_RUN = r" *(?://\S* +(?:JOB|EXEC)|\$(?:JOB|EXECUTE|IBJOB)|@(?:RUN|XQT))\b"
# A title may head a card of one-digit options in fields of six columns or more. A card with
# narrower fields is taken to belong to a deck that has no titles.
_OPTION_CARD_INDENT = " " * 5
_LISTED_LINES = 10


def control_cards(cards: Sequence[str]) -> list[int]:
    """Return the indices of the cards that are job control."""
    found: list[int] = []
    for index, card in enumerate(cards):
        if not _START.match(card):
            continue
        if re.fullmatch(_SURE, card, FLAGS):
            found += [*_cdc_statements(cards, index), index]
        elif re.fullmatch(_LIKELY, card, FLAGS) and not _may_be_title(cards, index, found):
            found.append(index)
    return found


def skipped_in_words(cards: Sequence[str], found: Sequence[int], first_card: str) -> str:
    """Return the one warning about the job control cards of a deck."""
    text = f"job control is skipped: {first_card}"
    if listed := found[1 : 1 + _LISTED_LINES]:
        text += f", and at line {', '.join(str(index + 1) for index in listed)}"
    if more := len(found) - 1 - len(listed):
        text += f" and {more:,} more"
    if (second_job := _second_job(cards, found)) is not None:
        text += f"; line {second_job + 1} starts another job, but here earlier values may carry on"
    return text


def _second_job(cards: Sequence[str], found: Sequence[int]) -> int | None:
    """Return the first card between two groups that made the original start afresh."""
    starts = [index for index in found if re.match(_NEW_RUN, cards[index], FLAGS)]
    if not starts:
        return None
    control = set(found)
    groups = [i for i, card in enumerate(cards) if i not in control and opened_by(card)]
    return next((index for index in starts if groups and groups[0] < index < groups[-1]), None)


def _may_be_title(cards: Sequence[str], index: int, found: list[int]) -> bool:
    """Tell whether a card stands right before data, and not right after other job control."""
    if index + 1 == len(cards) or found[-1:] == [index - 1]:
        return False
    following = cards[index + 1]
    if re.fullmatch(_SURE, following, FLAGS) or re.fullmatch(_LIKELY, following, FLAGS):
        return False
    is_option_card = following.startswith(_OPTION_CARD_INDENT) and has_fixed_fields(following)
    return is_option_card or bool(opened_by(following))


def _cdc_statements(cards: Sequence[str], mark: int) -> range:
    """Return the statements that open a CDC job, if its first record ends at this mark."""
    first = mark
    if re.match(rf" *{_CDC_MARK}", cards[mark], FLAGS):
        while first and re.fullmatch(_CDC_STATEMENT, cards[first - 1], FLAGS):
            first -= 1
    return range(first, mark)
