"""Mainframe files that have records in place of line ends."""

import re

from turbotools.files.text import NotText, is_ebcdic

# The printer's 132 or 120 columns with carriage control, 132 without it, and the card.
RECORD_LENGTHS = (133, 132, 121, 80)

_CARRIAGE_CONTROL = " 01+-"
_SAMPLE_RECORDS = 2000
_LONGEST_PLAIN_LINE = 1000
_FEWEST_PADDED = 0.1  # the share of records that must end in a blank
_MOST_WORDS_CUT = 0.05  # the share of records that may end in the middle of a word
_FEWEST_TO_RULE_OUT_CHANCE = 30  # records

_DESCRIPTOR_BYTES = 4
_LONGEST_RECORD = 32_760
# Text may open with what looks like two descriptors, such as CR LF NUL NUL twice.
_PAPER_MOTION_AND_FILL = re.compile(rb"[\n\r\f][\n\r\f\0]\0\0[\n\r\f][\n\r\f\0]\0\0")
_FIRST_SEGMENT, _MIDDLE_SEGMENT = 1, 3  # code 0 is a whole record, and 2 its last segment


def fixed_records(text: str) -> list[str] | None:
    """Return the records of a text with no line ends (RECFM=F, FB or FBA), or None.

    Records are filled with blanks, so the right length seldom cuts a word. The last record may
    be short.
    """
    text = text.removesuffix("\n")
    if "\n" in text or (len(text) <= _LONGEST_PLAIN_LINE and not text.endswith(" ")):
        return None
    fits = {length: fit for length in RECORD_LENGTHS if (fit := _fit(text, length))}
    if not fits:
        return None
    length = max(fits, key=lambda length: fits[length])
    return [text[start : start + length] for start in range(0, len(text), length)]


def _fit(text: str, length: int) -> tuple[bool, float] | None:
    """Return whether a record length clearly fits and its mean padding, or None if it fails.

    Of two lengths that both fit, the right one leaves more blanks at the ends of its records.
    """
    ends = range(length, len(text) + 1, length)[:_SAMPLE_RECORDS]
    padding = [length - len(text[end - length : end].rstrip(" ")) for end in ends]
    if len(ends) < 2 or sum(map(bool, padding)) < _FEWEST_PADDED * len(ends):
        return None
    words_cut = sum(
        text[end - 1] != " " and text[end : end + 1] not in _CARRIAGE_CONTROL for end in ends
    )
    words_are_whole = words_cut <= _MOST_WORDS_CUT * len(ends)
    divides = len(text) % length == 0
    if not (words_are_whole or divides):
        return None
    is_clear = words_are_whole and (divides or len(ends) >= _FEWEST_TO_RULE_OUT_CHANCE)
    return is_clear, sum(padding) / len(ends)


def with_variable_records_as_lines(data: bytes, most_records: int) -> bytes | None:
    """Return IBM variable-length records (RECFM=V, VB, VBA or VBS) as lines, or None.

    Each record opens with a descriptor of four bytes: its length with the descriptor, high byte
    first, then a segment code and a zero. A block of records may open with such a descriptor too.
    Raises `NotText` if the records break off, or if there are more than `most_records`.
    """
    if not _opens_with_records(data) or _PAPER_MOTION_AND_FILL.match(data):
        return None
    end = len(data.rstrip(b"\0"))  # tapes pad their last block
    blocked = _length_at(data, _DESCRIPTOR_BYTES) > 0 and _length_at(data, 0) > _DESCRIPTOR_BYTES
    segments: list[tuple[int, bytes]] = []
    position = block_end = 0
    while position < end:
        length = _length_at(data, position)
        opens_block = blocked and position == block_end
        room = (block_end if blocked and not opens_block else len(data)) - position
        if not 0 < length <= room:
            raise NotText(
                f"its variable-length records are damaged or cut short at byte {position:,}"
            )
        if len(segments) > most_records:
            raise NotText(f"more than {most_records:,} records")
        if opens_block:
            block_end, position = position + length, position + _DESCRIPTOR_BYTES
        else:
            segments.append(
                (data[position + 2], data[position + _DESCRIPTOR_BYTES : position + length])
            )
            position += length
    return _joined(segments)


def _opens_with_records(data: bytes) -> bool:
    """Whether there are two descriptors in a row, or one that covers the whole file."""
    length = _length_at(data, 0)
    if not length or data[2]:
        return False
    return length == len(data) or any(_length_at(data, at) for at in (_DESCRIPTOR_BYTES, length))


def _length_at(data: bytes, position: int) -> int:
    """Return the length that a descriptor gives, or 0 if none stands there."""
    word = data[position : position + _DESCRIPTOR_BYTES]
    if len(word) < _DESCRIPTOR_BYTES or word[2] > _MIDDLE_SEGMENT or word[3]:
        return 0
    length = int.from_bytes(word[:2], "big")
    return length if _DESCRIPTOR_BYTES <= length <= _LONGEST_RECORD else 0


def _joined(segments: list[tuple[int, bytes]]) -> bytes:
    ebcdic = is_ebcdic(b"".join(text for _, text in segments[:_SAMPLE_RECORDS]))
    line_end = "\n".encode("cp037" if ebcdic else "ascii")
    return b"".join(
        text if code in (_FIRST_SEGMENT, _MIDDLE_SEGMENT) else text + line_end
        for code, text in segments
    )
