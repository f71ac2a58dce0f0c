"""The text layer of a PDF, laid out as it stands on the page.

pypdf's layout mode reads only upright text that a page draws itself. Landscape listings are often
turned, and some OCR programs put their text in a form (a drawing that the page calls). So each
page is first rewritten with each form in place of its call, and then read in each direction
that its text runs.

Import this module only when a PDF is met: pypdf takes longer to import than a run takes.
"""

import io
import logging
import math
from collections import defaultdict
from collections.abc import Iterator
from statistics import median_low
from typing import Any

from pypdf import PageObject, PdfReader, Transformation
from pypdf.errors import DependencyError, FileNotDecryptedError, LimitReachedError
from pypdf.generic import ContentStream, DictionaryObject, FloatObject, NameObject, StreamObject

from turbotools.files.text import NotText

Operation = tuple[Any, bytes]  # the operands, and the operator

_NO_TEXT = (
    "this PDF has no text layer. OCR it first, for example with `pdftoppm -r 300 -png FILE.pdf "
    "page` and `tesseract page-1.png page-1 --psm 6` for each page, and compare the text with "
    "--scanned"
)
_SHOWS_TEXT = (b"Tj", b"TJ", b"'", b'"')
_PAINTS_PICTURE = (b"Do", b"INLINE IMAGE")
_STEEPEST_SKEW = 0.05  # as a slope; about 3 degrees
_DEEPEST_FORM = 10
_BYTES_PER_CALL = 1000  # a form counts as at least this, which bounds the calls of empty forms

# pypdf logs each flaw that it mends. With no handler, Python would print them all.
logging.getLogger("pypdf").addHandler(logging.NullHandler())


def pdf_text(data: bytes, limit: int) -> str:
    """Return the text of all pages. A page that is only a picture gives a line that says so.

    Raises `NotText` if the PDF has no text or cannot be read, or if its pages or its text unpack
    to more than `limit` bytes.
    """
    try:
        return _all_pages(PdfReader(io.BytesIO(data)), _ByteLimit(limit), _ByteLimit(limit))
    except NotText:
        raise
    except (FileNotDecryptedError, DependencyError):
        raise NotText("this PDF is encrypted; save a copy without protection") from None
    except LimitReachedError as error:
        raise NotText(f"a part of this PDF is too large when unpacked ({error})") from None
    except Exception as error:  # on a damaged file pypdf raises errors of many built-in kinds
        raise NotText(f"this PDF is damaged or cut short ({error})") from None


class _ByteLimit:
    """Counts unpacked bytes against a limit."""

    def __init__(self, limit: int) -> None:
        self._limit = limit
        self._used = 0

    def use(self, size: int) -> None:
        self._used += size
        if self._used > self._limit:
            raise NotText(f"larger than {self._limit / 1_000_000:g} MB when unpacked")


def _all_pages(reader: PdfReader, streams: _ByteLimit, characters: _ByteLimit) -> str:
    # Sizes come first, since unpacking is quick and laying out is slow.
    for page in reader.pages:
        if (contents := page.get_contents()) is not None:
            streams.use(len(contents.get_data()))
    pages, has_text = [], False
    for number, page in enumerate(reader.pages, 1):
        text, has_picture = _read_page(page, streams)
        characters.use(len(text))
        has_text = has_text or bool(text.strip())
        if has_picture and not text.strip():
            text = f" (page {number} of the PDF has no text layer, and was not read)"
        pages.append(text + "\n")
    if not has_text:
        raise NotText(_NO_TEXT)
    return "".join(pages)


def _read_page(page: PageObject, streams: _ByteLimit) -> tuple[str, bool]:
    """Return the text of a page, and whether it has a picture."""
    fonts = DictionaryObject()
    resources = _entry(page, "/Resources")
    operations = list(_with_forms_expanded(page.get_contents(), resources, fonts, streams, 0))
    texts = [_laid_out(page, operations, fonts, angle) for angle in _text_angles(operations)]
    return "\n".join(texts), any(operator in _PAINTS_PICTURE for _, operator in operations)


def _with_forms_expanded(
    content: ContentStream | None,
    resources: DictionaryObject,
    fonts: DictionaryObject,
    streams: _ByteLimit,
    depth: int,
) -> Iterator[Operation]:
    """Yield the operations, with those of each form in place of its call, and gather `fonts`."""
    if content is None:
        return
    if depth > _DEEPEST_FORM:
        raise ValueError("its forms call each other without end")
    for operands, operator in content.operations:
        if operator == b"Tf":
            font = _entry(_entry(resources, "/Font"), operands[0])
            name = NameObject(f"/F{id(font)}")  # two forms may give one name to different fonts
            if name not in fonts and isinstance(table := _entry(font, "/ToUnicode"), StreamObject):
                streams.use(len(table.get_data()))
            fonts[name] = font
            yield [name, *operands[1:]], operator
        elif operator == b"Do" and (form := _form(resources, operands[0])) is not None:
            called = ContentStream(form, content.pdf)
            streams.use(max(len(called.get_data()), _BYTES_PER_CALL))
            yield [], b"q"
            if "/Matrix" in form:
                yield form["/Matrix"], b"cm"
            own = _entry(form, "/Resources") or resources
            yield from _with_forms_expanded(called, own, fonts, streams, depth + 1)
            yield [], b"Q"
        else:
            yield operands, operator


def _form(resources: DictionaryObject, name: str) -> DictionaryObject | None:
    drawing = _entry(_entry(resources, "/XObject"), name)
    return drawing if drawing.get("/Subtype") == "/Form" else None


def _entry(dictionary: DictionaryObject, key: str) -> DictionaryObject:
    """Return a dictionary within a dictionary, or an empty one."""
    entry = dictionary[key] if key in dictionary else None  # noqa: SIM401 (`get` leaves a reference)
    return entry if isinstance(entry, DictionaryObject) else DictionaryObject()


def _text_angles(operations: list[Operation]) -> list[float]:
    """Return the angle in degrees of the text in each of four directions, the commonest first.

    The angle includes the skew of a scan, which would otherwise run lines into each other.
    """
    by_direction: dict[int, list[float]] = defaultdict(list)
    page, text = Transformation(), Transformation()
    saved = []
    slope = 0.0  # tesseract keeps each word upright, and shows skew in the step to the next word
    for operands, operator in operations:
        if operator == b"q":
            saved.append(page)
        elif operator == b"Q" and saved:
            page = saved.pop()
        elif operator == b"cm":
            page = Transformation(tuple(operands)).transform(page)
        elif operator in (b"BT", b"Tm"):
            text = Transformation(tuple(operands)) if operands else Transformation()
        elif operator == b"Td":
            along, up = operands
            slope = up / along if abs(up) < _STEEPEST_SKEW * along else 0.0
        elif operator in _SHOWS_TEXT:
            a, b, c, d = text.transform(page).ctm[:4]
            angle = (math.degrees(math.atan2(b + slope * d, a + slope * c)) + 45) % 360 - 45
            by_direction[round(angle / 90)].append(angle)
    return [median_low(each) for each in sorted(by_direction.values(), key=len, reverse=True)]


def _laid_out(
    page: PageObject, operations: list[Operation], fonts: DictionaryObject, angle: float
) -> str:
    """Return the text that runs at this angle, in degrees."""
    turn = [FloatObject(round(entry, 8)) for entry in Transformation().rotate(-angle).ctm]
    content = ContentStream(None, page.pdf)
    drawn = [operation for operation in operations if operation[1] not in _PAINTS_PICTURE]
    content.operations = [([], b"q"), (turn, b"cm"), *drawn, ([], b"Q")]
    upright = PageObject(page.pdf)
    upright[NameObject("/Resources")] = DictionaryObject({NameObject("/Font"): fonts})
    upright[NameObject("/Contents")] = content
    return upright.extract_text(extraction_mode="layout")
