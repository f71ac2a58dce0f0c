"""gzip is unpacked whole or refused with its cause; other packed formats are named."""

import bz2
import gzip
import io
import lzma
import tarfile
import tracemalloc
import zipfile

import pytest

from turbotools.files.packed import packed_as_named, unpack
from turbotools.files.text import NotText, decode

TEXT = b" $INPUT PTIN=113.1 $\n" * 40
PACKED = gzip.compress(TEXT)
LIMIT = 1_000_000


def zipped():
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w") as archive:
        archive.writestr("a.dat", TEXT)
    return stream.getvalue()


@pytest.mark.parametrize(
    "data",
    [
        TEXT,
        PACKED,
        gzip.compress(TEXT[:100]) + gzip.compress(TEXT[100:]),
        gzip.compress(PACKED),
        PACKED + bytes(100),
        PACKED + b"\x1a" * 100,
    ],
    ids=["plain", "gzip", "two members", "packed twice", "tape padding", "Ctrl-Z padding"],
)
def test_the_whole_content_is_returned(data):
    assert unpack(data, len(TEXT)) == TEXT


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (PACKED[:-12], "cut short"),
        (PACKED + PACKED[:20], "cut short"),
        (PACKED[:-8] + bytes(4) + PACKED[-4:], "damaged"),
        (PACKED[:10] + b"\xff" * 20, "damaged"),
        (PACKED + b"more text", "damaged"),
        (zipped(), "a zip file"),
        (gzip.compress(tarfile.TarInfo("a.dat").tobuf()), "a tar file"),
        (bz2.compress(TEXT), "a bzip2 file"),
        (lzma.compress(TEXT), "an xz file"),
    ],
    ids=range(9),
)
def test_what_cannot_be_unpacked_is_refused_with_its_cause(data, message):
    with pytest.raises(NotText, match=message):
        unpack(data, LIMIT)


def test_unpacking_stops_at_the_limit():
    large = gzip.compress(bytes(LIMIT)) * 100
    tracemalloc.start()
    try:
        with pytest.raises(NotText, match="larger than 1 MB when unpacked"):
            unpack(large, LIMIT)
        assert tracemalloc.get_traced_memory()[1] < 10 * LIMIT
    finally:
        tracemalloc.stop()


def test_cr_cr_lf_is_one_line_end_and_a_blank_line_stays():
    assert decode(b"A\r\r\n\r\r\nB\r\nC\r\rD") == ("A\n\nB\nC\n\nD", "")


def test_only_a_name_that_ends_in_gz_is_packed():
    assert gzip.decompress(packed_as_named(b" &DATT &END", "NEW.DAT.GZ")) == b" &DATT &END"
    assert packed_as_named(b" &DATT &END", "new.gz.dat") == b" &DATT &END"
