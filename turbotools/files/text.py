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


class NotText(ValueError):
    """No text can be read from the bytes. The message says why."""


def decode(data: bytes) -> tuple[str, str]:
    """Return the text, with "\\n" line ends, and whatever text follows a Ctrl-Z.

    Reads UTF-8, UTF-16, UTF-32, EBCDIC and Windows-1252, which includes Latin-1.
    """
    text, _, rest = _characters(data).replace("\ufeff", "").partition(_END_OF_FILE)
    text = text.rstrip("\0")  # tapes pad their last block
    probe = text[:_PROBE_BYTES]
    one_line = re.sub("[\t-\r]", "", probe)  # without tabs, line ends and form feeds
    controls = 0 if one_line.isprintable() else len(re.findall(_CONTROL, one_line))
    is_signature = len(text) < 16 and "\0" in rest  # a PNG file, for one, has an early Ctrl-Z
    if "\0" in text or is_signature or controls > 8 + len(probe) // 20:
        raise NotText("this is a binary file, not text")
    return with_plain_line_ends(text), rest.strip("\x1a\0 \t\r\n")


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


def _characters(data: bytes) -> str:
    encoding = _marked_or_evident_encoding(data)
    try:
        text = data.decode(encoding or "utf-8")
    except UnicodeDecodeError:
        if encoding:
            raise NotText(f"this is a binary file, or damaged {encoding.upper()}") from None
        return data.removeprefix(codecs.BOM_UTF8).decode("cp1252", errors="replace")
    return text.replace("\x85", "\n") if encoding == "cp037" else text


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
