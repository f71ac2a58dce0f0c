"""A printout in the forms that mainframes and PDF writers give it."""

import io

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


def drawn(lines, matrix="1 0 0 1 20 580"):
    """Return the PDF operators that set lines in Courier."""
    shown = "".join(f"<{line.encode('ascii').hex()}> Tj T*\n" for line in lines)
    return f"BT /F1 6 Tf 7 TL {matrix} Tm\n{shown}ET\n".encode()


PICTURE = b"BI /W 1 /H 1 /BPC 8 /CS /G ID \x80 EI\n"


def pdf(*pages, form=b"", password=None):
    """Return a PDF whose pages have these operators. Each may call the `form` by `/X1 Do`."""
    writer = PdfWriter()
    font = _dictionary(Type="/Font", Subtype="/Type1", BaseFont="/Courier")
    called = _stream(form)
    called.update(_dictionary(Subtype="/Form"))
    forms = _dictionary(X1=writer._add_object(called))
    for operators in pages:
        page = writer.add_blank_page(842, 595)
        page.update(_dictionary(Resources=_dictionary(Font=_dictionary(F1=font), XObject=forms)))
        page.update(_dictionary(Contents=writer._add_object(_stream(operators))))
    if password is not None:
        writer.encrypt(password, "owner")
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
