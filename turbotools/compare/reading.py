"""Reading a stored printout into lines of characters, within the limits on size."""

import os
import stat
from typing import IO

from turbotools.files.packed import unpack
from turbotools.files.text import NotText, decode, printable, with_plain_line_ends

MAX_BYTES = 100_000_000
MAX_LINES = 1_000_000
MAX_COLUMNS = 10_000


class PrintoutError(ValueError):
    """A file cannot be compared. Its text names the file and the cause."""

    def __str__(self) -> str:
        return printable(super().__str__())


def read_printout(path: str | os.PathLike[str]) -> bytes:
    """Return the bytes of a file, unless it is too large to compare."""
    with open(path, "rb") as stream:
        status = os.fstat(stream.fileno())
        if stat.S_ISREG(status.st_mode):
            _check_size(status.st_size, os.fspath(path))
        return read_stream(stream)


def read_stream(stream: IO[bytes]) -> bytes:
    """Return the bytes of a stream, or enough of them to show that it is too large."""
    return stream.read(MAX_BYTES + 1)


def stored_lines(stored: str | bytes, name: str) -> list[str]:
    """Return the lines as an editor numbers them. A final line end leaves an empty last line."""
    _check_size(len(stored), name)
    text = stored
    if isinstance(text, bytes):
        try:
            text = "\x1a".join(decode(unpack(text, MAX_BYTES)))
        except NotText as error:
            raise PrintoutError(f"{name}: {error}") from None
    # Files joined under DOS go on after a Ctrl-Z, and what follows must not go unseen.
    text = with_plain_line_ends(text.rstrip("\x1a").replace("\x1a", "\f"))
    _check_size(len(text) + 7 * text.count("\t"), name)
    if text.count("\n") > MAX_LINES:
        raise PrintoutError(f"{name}: more than {MAX_LINES:,} lines")
    lines = text.removeprefix("\ufeff").split("\n")
    if max(map(len, lines)) > MAX_COLUMNS:
        number = next(n for n, line in enumerate(lines, 1) if len(line) > MAX_COLUMNS)
        raise PrintoutError(f"{name}:{number}: a line of more than {MAX_COLUMNS:,} columns")
    return lines


def endings(stored: str | bytes) -> str:
    """Describe the characters that `stored_lines` takes away, for an exact comparison."""
    data = stored.encode(errors="replace") if isinstance(stored, str) else unpack(stored, MAX_BYTES)
    data = data.replace(b"\0", b"")  # the high bytes of UTF-16 and UTF-32
    both = data.count(b"\r\n")
    counts = {
        "CRLF": both,
        "CR": data.count(b"\r") - both,
        "LF": data.count(b"\n") - both,
        "Ctrl-Z": data.count(b"\x1a"),
    }
    return " and ".join(name for name, count in counts.items() if count) or "LF"


def _check_size(size: int, name: str) -> None:
    if size > MAX_BYTES:
        raise PrintoutError(f"{name}: larger than {MAX_BYTES // 1_000_000} MB")
