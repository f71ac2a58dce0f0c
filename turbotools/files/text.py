"""Turning stored bytes into lines, for decks and printouts alike."""

import codecs
import re

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_END_OF_FILE = "\x1a"  # Ctrl-Z
_CONTROL = "[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff]"
_PROBE_BYTES = 4096

NEXT_LINE = "\x85"  # what EBCDIC's line end becomes in Unicode
FILL = "\0\x7f\x13"  # NUL, DEL and DC3
_DEC_ADVANCE = re.compile("\r[\0\x7f]*+\x13[\0\x7f\x13]*+(?!\n)")
# A longer run is no fill: it is what a lost block of a disk or tape leaves.
_FILL_BETWEEN_LINES = re.compile(
    f"(?<![^\n\r\f])[{FILL}]{{1,255}}+(?![{FILL}])|(?<![{FILL}])[{FILL}]{{1,255}}+(?![^\n\r\f])"
)


class NotText(ValueError):
    """No text can be read from the bytes. The message says why."""


def decode(data: bytes) -> tuple[str, str]:
    """Return the text, with "\\n" line ends, and whatever text follows a Ctrl-Z.

    Reads UTF-8, UTF-16, UTF-32, EBCDIC and Windows-1252, which includes Latin-1.
    """
    text, _, rest = characters(data).partition(_END_OF_FILE)
    text = without_fill(text.rstrip("\0"))  # tapes pad their last block
    check_is_text(text, rest)
    return with_plain_line_ends(text), rest.strip("\x1a\0\x7f \t\r\n")


def characters(data: bytes) -> str:
    """Return the characters as they were stored, but with "\\n" for the line end of EBCDIC."""
    encoding = _marked_or_evident_encoding(data)
    try:
        text = data.decode(encoding or "utf-8")
    except UnicodeDecodeError:
        if encoding:
            raise NotText(f"this is a binary file, or damaged {encoding.upper()}") from None
        encoding = "latin-1" if _was_ebcdic(data) else "cp1252"
        text = data.removeprefix(codecs.BOM_UTF8).decode(encoding, errors="replace")
    return text.replace("\ufeff", "").replace(NEXT_LINE, "\n")


def without_fill(text: str) -> str:
    """Return the text without the NUL, DEL and DC3 that stand between its lines.

    They gave a printer time to move. A DEC line printer also advances its paper by DC3.
    Within a line they stay, since they may have taken the place of a character.
    """
    if not any(fill in text for fill in FILL):
        return text
    if "\n" not in text and "\r" not in text:
        text = text.replace("\x13", "\n")
    text = _DEC_ADVANCE.sub(lambda found: "\r" + "\n" * found[0].count("\x13"), text)
    return _FILL_BETWEEN_LINES.sub("", text)


def check_is_text(text: str, after_end_of_file: str = "") -> None:
    """Raise `NotText` if the text has a NUL, or many control characters."""
    probe = text[:_PROBE_BYTES]
    one_line = re.sub("[\t-\r]", "", probe)  # without tabs, line ends and form feeds
    controls = 0 if one_line.isprintable() else len(re.findall(_CONTROL, one_line))
    is_signature = len(text) < 16 and "\0" in after_end_of_file  # PNG has an early Ctrl-Z
    if is_signature or controls > 8 + len(probe) // 20:
        raise NotText("this is a binary file, not text")
    if "\0" in text:
        line = with_plain_line_ends(text[: text.index("\0")]).count("\n") + 1
        raise NotText(f"this is a binary file, not text: line {line} has a NUL character in it")


def with_plain_line_ends(text: str) -> str:
    """Return the text with "\\n" for each line end.

    CR CR LF is one line end: it is what a copy in text mode makes of CR LF.
    """
    if "\r" not in text:
        return text
    return text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")


def printable(text: str) -> str:
    """Return the text with each control character replaced, so that a terminal only shows it."""
    return text if text.isprintable() else re.sub(_CONTROL, "\ufffd", text)


def printable_in_xml(text: str) -> str:
    """Return `printable` text without the two other characters that XML cannot hold."""
    return re.sub("[\ufffe\uffff]", "\ufffd", printable(text))


def is_ebcdic(data: bytes) -> bool:
    """In EBCDIC the blank is 0x40, and 0x20 is a control character."""
    probe = data[:_PROBE_BYTES]
    return b" " not in probe and probe.count(0x40) > len(probe) / 50 and not probe.isascii()


def _was_ebcdic(data: bytes) -> bool:
    """Whether the text has EBCDIC's line end, or its command to print a line, as Latin-1 has them.

    In Windows-1252 the first is an ellipsis, and the second is no character.
    """
    return data.count(0x85) > max(1, data.count(b"\n"), data.count(b"\r")) or data.count(0x8D) > 1


def _marked_or_evident_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    probe = data[:_PROBE_BYTES].rstrip(b"\0")
    even, odd = probe[0::2].count(0), probe[1::2].count(0)
    if max(even, odd) > 0.4 * len(probe) and min(even, odd) < 0.05 * len(probe):
        return "utf-16-le" if odd > even else "utf-16-be"
    return "cp037" if is_ebcdic(probe) else None


def counted(count: int, noun: str) -> str:
    """Return "1 deck" or "2 decks"."""
    return f"{count} {noun}{'' if count == 1 else 's'}"
