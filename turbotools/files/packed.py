"""Reading gzip within a limit on size, for decks and printouts alike, and writing it."""

import io
import re

from turbotools.files.text import NotText

_GZIP_MARK = b"\x1f\x8b"
_MOST_LAYERS = 3  # a download or a backup may pack a packed file again
_CHUNK_BYTES = 1 << 20
# These are named but not read: most of them hold several files.
_OTHER_FORMATS = {
    "a zip file": re.compile(rb"PK(?:\x03\x04|\x05\x06|\x07\x08)"),
    "a tar file": re.compile(rb".{257}ustar(?:\x00|  \x00)", re.DOTALL),
    "a 7-Zip file": re.compile(rb"7z\xbc\xaf\x27\x1c"),
    "a bzip2 file": re.compile(rb"BZh[1-9]1AY&SY"),
    "an xz file": re.compile(rb"\xfd7zXZ\x00"),
    "a Unix compress (.Z) file": re.compile(rb"\x1f\x9d"),
}


def unpack(data: bytes, limit: int) -> bytes:
    """Return the content of gzip data, with its members joined. Other data is returned as it is.

    Raises `NotText` if the gzip data is damaged, is cut short or holds more than `limit` bytes,
    and for a packed format that is not read here.
    """
    for _ in range(_MOST_LAYERS):
        if data.startswith(_GZIP_MARK):
            data = _gunzip(data, limit)
    for name, mark in _OTHER_FORMATS.items():
        if mark.match(data):
            raise NotText(f"this is {name}; unpack it first (only gzip is read as it is)")
    return data


def packed_as_named(data: bytes, path: str) -> bytes:
    """Return the bytes to store under this name: gzip if it ends in .gz, else the data itself."""
    if not path.lower().endswith(".gz"):
        return data
    import gzip

    return gzip.compress(data, mtime=0)


def _gunzip(data: bytes, limit: int) -> bytes:
    import gzip
    import zlib

    content = io.BytesIO()
    try:
        # Old file transfers fill the last block with Ctrl-Z.
        with gzip.open(io.BytesIO(data.rstrip(b"\x1a"))) as stream:
            while content.tell() <= limit and (chunk := stream.read(_CHUNK_BYTES)):
                content.write(chunk)
    except EOFError:
        raise NotText("this gzip file is cut short") from None
    except (gzip.BadGzipFile, zlib.error):
        raise NotText("this gzip file is damaged; was it copied in text mode?") from None
    if content.tell() > limit:
        raise NotText(f"larger than {limit / 1_000_000:g} MB when unpacked")
    return content.getvalue()
