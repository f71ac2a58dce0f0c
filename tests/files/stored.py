"""A printout in the forms that mainframes and PDF writers give it."""

import io
import re

from pypdf import PdfWriter
from pypdf.generic import DecodedStreamObject, DictionaryObject, NameObject


def fixed(lines, length, encoding="ascii"):
    return "".join(line[:length].ljust(length) for line in lines).encode(encoding)


def described(content, segment_code=0):
    """Put an IBM record or block descriptor before some bytes."""
    return (len(content) + 4).to_bytes(2, "big") + bytes([segment_code, 0]) + content


def variable(lines, encoding="ascii", per_block=0):
    records = [described(line.encode(encoding)) for line in lines]
    if not per_block:
        return b"".join(records)
    starts = range(0, len(records), per_block)
    return b"".join(described(b"".join(records[k : k + per_block])) for k in starts)


def machine(lines, commands="cp037"):
    """Return records with machine carriage control. The first line is struck twice."""
    skip, strike, space, write = bytes([0x8B, 0x01, 0x0B, 0x09]).decode(commands)
    return [skip, strike + lines[0], *(write + line if line else space for line in lines)]


def drawn(lines, matrix="1 0 0 1 20 580"):
    """Return the PDF operators that set lines in Courier."""
    shown = "".join(f"<{line.encode('latin-1').hex()}> Tj T*\n" for line in lines)
    return f"BT /F1 6 Tf 7 TL {matrix} Tm\n{shown}ET\n".encode()


def words(lines, slope, left=20, height=6):
    """Return operators that place each word upright, as OCR does, on rows with this slope."""
    shown = (
        f"1 0 0 1 {left + 3.6 * word.start():.2f} {580 - 7 * row + slope * 3.6 * word.start():.2f} "
        f"Tm <{word[0].encode('latin-1').hex()}> Tj\n"
        for row, line in enumerate(lines)
        for word in re.finditer(r"\S+", line)
    )
    return f"BT /F1 {height} Tf {600 / height} Tz\n{''.join(shown)}ET\n".encode()


def two_up(left, right):
    return pdf(b"0.8 0 0 0.8 0 0 cm " + drawn(left) + drawn(right, "1 0 0 1 540 580"))


PICTURE = b"BI /W 1 /H 1 /BPC 8 /CS /G ID \x80 EI\n"


def pdf(*pages, form=b"", password=None, algorithm=None, font="/Courier"):
    """Return a PDF whose pages have these operators. Each may call the `form` by `/X1 Do`."""
    writer = PdfWriter()
    font = _dictionary(Type="/Font", Subtype="/Type1", BaseFont=font)
    called = _stream(form)
    called.update(_dictionary(Subtype="/Form"))
    forms = _dictionary(X1=writer._add_object(called))
    for operators in pages:
        page = writer.add_blank_page(842, 595)
        page.update(_dictionary(Resources=_dictionary(Font=_dictionary(F1=font), XObject=forms)))
        page.update(_dictionary(Contents=writer._add_object(_stream(operators))))
    if password is not None:
        writer.encrypt(password, "owner", algorithm=algorithm)
    stream = io.BytesIO()
    writer.write(stream)
    return stream.getvalue()


def _stream(content):
    stream = DecodedStreamObject()
    stream.set_data(content)
    return stream.flate_encode()


def _dictionary(**entries):
    return DictionaryObject(
        (NameObject(f"/{key}"), NameObject(value) if isinstance(value, str) else value)
        for key, value in entries.items()
    )
