"""Reading a stored printout into lines of characters, within the limits on size."""

import os
import re
import stat
from typing import IO

from turbotools.files.machine_control import with_fortran_control
from turbotools.files.overstrike import with_strikes_merged
from turbotools.files.packed import unpack
from turbotools.files.records import RECORD_LENGTHS, fixed_records, with_variable_records_as_lines
from turbotools.files.text import (
    FILL,
    NEXT_LINE,
    NotText,
    characters,
    check_is_text,
    is_ebcdic,
    printable,
    with_plain_line_ends,
    without_fill,
)

MAX_BYTES = 100_000_000
MAX_LINES = 1_000_000
MAX_COLUMNS = 10_000

_PDF_MARK = re.compile(rb"\A%PDF-|%PDF-\d\.\d[\r\n]")  # a mail or print header may stand before it
_PDF_MARK_WITHIN = 1024
# Next to a digit, a fill character may stand where another digit was lost.
_FILL_OUTSIDE_NUMBERS = re.compile(rf"(?<![\d.{FILL}])[{FILL}]++(?![\d.])")
_FIXED_FORM = "records of"
_RECORDS_HINT = (
    "; the file has no line ends, and no record length that is read here fits it "
    f"({', '.join(map(str, RECORD_LENGTHS))}); `fold -b -w LENGTH` cuts ASCII"
)


class PrintoutError(ValueError):
    """A file cannot be compared. Its text names the file and the cause."""

    def __str__(self) -> str:
        return printable(super().__str__())


def read_printout(path: str | os.PathLike[str]) -> bytes:
    """Return the bytes of a file, for `compare`. Raises `PrintoutError` above 100 MB.

    >>> from pathlib import Path
    >>> _ = Path("old.lst").write_bytes(b"POWER = 129.0")
    >>> read_printout("old.lst")
    b'POWER = 129.0'
    """
    with open(path, "rb") as stream:
        status = os.fstat(stream.fileno())
        if stat.S_ISREG(status.st_mode):
            _check_size(status.st_size, os.fspath(path))
        return read_stream(stream)


def read_stream(stream: IO[bytes]) -> bytes:
    """Return the bytes of a stream, or enough of them to show that it is too large."""
    return stream.read(MAX_BYTES + 1)


def stored_lines(stored: str | bytes, name: str) -> list[str]:
    """Return the lines as an editor numbers them. A final line end leaves an empty last line.

    Each record of a mainframe file is a line, and the lines of a PDF are numbered through.
    """
    return lines_and_warning(stored, name)[0]


def lines_and_warning(stored: str | bytes, name: str) -> tuple[list[str], str]:
    """Return `stored_lines` and, if their length had to be inferred, a phrase that says so."""
    if isinstance(stored, os.PathLike):
        raise TypeError(f"{name} is a path; give its text, or read_printout(path)")
    _check_size(len(stored), name)
    try:
        text, form = _text_and_form(stored)
    except NotText as error:
        raise PrintoutError(f"{name}: {error}") from None
    _check_size(len(text) + 7 * text.count("\t"), name)
    if text.count("\n") > MAX_LINES:
        raise PrintoutError(f"{name}: more than {MAX_LINES:,} lines")
    lines = text.split("\n")
    if max(map(len, lines)) > MAX_COLUMNS:
        number = next(n for n, line in enumerate(lines, 1) if len(line) > MAX_COLUMNS)
        hint = _RECORDS_HINT if not any(lines[1:]) else ""
        raise PrintoutError(f"{name}:{number}: a line of more than {MAX_COLUMNS:,} columns{hint}")
    if form.startswith(_FIXED_FORM):
        return lines, f"{name} has no line ends, and was read as {form}"
    if not form and not any(lines[1:]) and len(lines[0]) > max(RECORD_LENGTHS):
        return lines, f"{name} was read as one line{_RECORDS_HINT}"
    return lines, ""


def endings(stored: str | bytes) -> str:
    """Describe the line ends that `stored_lines` takes away, for an exact comparison."""
    if form := _text_and_form(stored)[1]:
        return form
    data = stored.encode(errors="replace") if isinstance(stored, str) else unpack(stored, MAX_BYTES)
    text = _characters_and_form(stored)[0].rstrip("\0")
    data = data.replace(b"\0", b"")  # the high bytes of UTF-16 and UTF-32
    both = data.count(b"\r\n")
    counts = {
        "CRLF": both,
        "CR": data.count(b"\r") - both,
        "LF": data.count(b"\n") - both,
        "NEL": b"\x85" in data and text.count("\n") > data.count(b"\n") and not is_ebcdic(data),
        "Ctrl-Z": data.count(b"\x1a"),
        "fill": any(fill in text.partition("\x1a")[0] for fill in FILL),
        "backspaces": "\b" in text,
    }
    return " and ".join(name for name, count in counts.items() if count) or "LF"


def _text_and_form(stored: str | bytes) -> tuple[str, str]:
    """Return the text and, if it was stored without line ends, the name of its form."""
    text, form = _characters_and_form(stored)
    if form == "PDF":
        return with_plain_line_ends(text), form
    text = text.rstrip("\x1a\0")  # tapes pad their last block
    if lines := with_fortran_control(text):
        text, form = lines, "machine carriage control"
    elif not form and (records := _fixed_records(text)):
        text, form = "\n".join([*records, ""]), f"{_FIXED_FORM} {len(records[0])}"
    start, _, rest = text.partition("\x1a")
    start = _as_printed(start.rstrip("\0"))
    if not isinstance(stored, str):
        check_is_text(start, rest)
    # Files joined under DOS go on after a Ctrl-Z, and what follows must not go unseen.
    rest = _as_printed(rest.strip("\x1a\0 \t\r\n")).replace("\x1a", "\f")
    return with_plain_line_ends(f"{start}\f{rest}" if rest else start), form


def _characters_and_form(stored: str | bytes) -> tuple[str, str]:
    if isinstance(stored, str):
        return stored.removeprefix("\ufeff").replace(NEXT_LINE, "\n"), ""
    data = unpack(stored, MAX_BYTES)
    if _PDF_MARK.search(data[:_PDF_MARK_WITHIN]):
        from turbotools.files.pdf import pdf_text

        return pdf_text(data, MAX_BYTES), "PDF"
    if lines := with_variable_records_as_lines(data, MAX_LINES):
        return characters(lines), "variable-length records"
    return characters(data), ""


def _fixed_records(text: str) -> list[str] | None:
    """Return the records, which may be filled with NUL in place of blanks."""
    if "\r" in text.rstrip("\r\n") or "\x13" in text:
        return None
    return fixed_records(with_plain_line_ends(text).replace("\0", " "))


def _as_printed(text: str) -> str:
    """Return the text without what leaves no mark of its own on the paper."""
    if any(fill in text for fill in FILL):
        text = _FILL_OUTSIDE_NUMBERS.sub("", without_fill(text))
    return with_strikes_merged(text)


def _check_size(size: int, name: str) -> None:
    if size > MAX_BYTES:
        raise PrintoutError(f"{name}: larger than {MAX_BYTES // 1_000_000} MB")
