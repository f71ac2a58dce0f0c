"""Finding the cards that told an operating system what to do with a deck."""

import re
from collections.abc import Sequence

from turbotools.deck.card_kinds import FLAGS, has_fixed_fields, opened_by

_LABEL = r"(?: {20,}[\w. -]{1,18})?"  # a sequence label, far to the right
_CDC_MARK = r"(?:[*~/#]EO[RFI]\b.*|7/8/9|6/7/8/9)"
_SURE = re.compile(
    rf"""[ ]*(?:
        //\S*[ ]+(?:JOB|EXEC|DD|PROC|PEND|OUTPUT)\b.* | //\*.* | /\* | //  # IBM JCL
      | /\*(?:JOBPARM|ROUTE|SETUP|MESSAGE|PRIORITY|EOF)\b.*
      | \$(?:EXECUTE|IBJOB|IBSYS|IBFTC|IBLDR)\b.* | \$(?:JOB|DATA|EOF|EOD|DECK)  # IBSYS and VMS
      | {_CDC_MARK}
      | @(?:RUN|XQT|ASG|EOF|FIN)\b.*  # UNIVAC
      | (?:```+|~~~+)[ ]?\w*  # a Markdown fence
    )(?-x:{_LABEL})""",
    FLAGS | re.VERBOSE,
)
# These could also be titles.
_LIKELY = re.compile(
    rf" *(?://.*|/\*.*|\$(?:JOB|ID|SETUP|ENTRY|PAUSE|STOP)\b.*|\$(?:DATA|EOF)\b[^=$&]*"
    rf"|(?:END|EOF)(?: OF (?:DATA|FILE|JOB))?{_LABEL})",
    FLAGS,
)
_START = re.compile(r" *(?:[/*~#@`]|\$[A-Z]|[67]/|E[NO])", FLAGS)  # of all of these
_BEFORE_OPTIONS = " " * 5  # on td2's option card; tipfan's flag card, which has no title, has 3
_END_OF_RECORD = re.compile(rf" *{_CDC_MARK}", FLAGS)
_CDC_STATEMENT = re.compile(r"[A-Z][A-Z0-9]*(?:[,(][^ ]*)?[.)](?: .*)?", FLAGS)  # `LGO.`


def control_cards(cards: Sequence[str]) -> list[int]:
    """Return the indices of the cards that are job control."""
    found: list[int] = []
    for index, card in enumerate(cards):
        if not _START.match(card):
            continue
        if _SURE.fullmatch(card):
            found += [*_cdc_statements(cards, index), index]
        elif _LIKELY.fullmatch(card) and not _may_be_title(cards, index, found):
            found.append(index)
    return found


def _may_be_title(cards: Sequence[str], index: int, found: list[int]) -> bool:
    """Tell whether a card stands right before data, and not right after other job control."""
    if index + 1 == len(cards) or found[-1:] == [index - 1]:
        return False
    following = cards[index + 1]
    if _SURE.fullmatch(following) or _LIKELY.fullmatch(following):
        return False
    is_option_card = following.startswith(_BEFORE_OPTIONS) and has_fixed_fields(following)
    return is_option_card or bool(opened_by(following))


def _cdc_statements(cards: Sequence[str], mark: int) -> range:
    """Return the statements that open a CDC job, if its first record ends at this mark."""
    first = mark
    if _END_OF_RECORD.match(cards[mark]):
        while first and _CDC_STATEMENT.fullmatch(cards[first - 1]):
            first -= 1
    return range(first, mark)
