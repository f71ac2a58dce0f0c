"""The text layer of a PDF, laid out as it stands on the page.

pypdf's layout mode reads only text that a page draws itself, but some OCR programs put their text
in a form (a drawing that the page calls). So each page is first rewritten with each form in place
of its call. Then `pdf_layout.py` puts its text in rows, and pypdf reads the characters.

Import this module only when a PDF is met: pypdf takes longer to import than a run takes.
"""

import io
import logging
import math
import re
from collections.abc import Iterator

from pypdf import PageObject, PdfReader
from pypdf.errors import DependencyError, FileNotDecryptedError, LimitReachedError
from pypdf.generic import ContentStream, DictionaryObject, NameObject, StreamObject

from turbotools.files.pdf_layout import Operation, Stroke, by_direction, redrawn, side_by_side_pages
from turbotools.files.text import NotText

_OCR_ADVICE = (
    "OCR it first, for example with `pdftoppm -r 300 -png FILE.pdf page` and `tesseract "
    "page-1.png page-1 --psm 6` for each page, and compare the text with --scanned"
)
_NO_CHARACTER = re.compile("[\0-\x08\x0b-\x1f\x7f-\x9f\ue000-\uf8ff\ufffd]")
_MOST_NON_CHARACTERS = 0.05  # as a share of a page's text
_FEWEST_TO_HOLD_A_NUMBER = 200  # characters
_WIDEST_PAGE = 140  # columns; a printer has 132
# OCR writes invisible text, and squeezes each word and its blank into the space of the word alone.
# So one blank on the paper is read as two or three.
_INVISIBLE = 3
_GAP_BETWEEN_WORDS = re.compile(r"(?<=\S) {2,3}(?=\S)")
_COURIER_PITCH = 0.6
_PAINTS_PICTURE = (b"Do", b"INLINE IMAGE")
_DEEPEST_FORM = 10
_BYTES_PER_CALL = 1000  # a form counts as at least this, which bounds the calls of empty forms

# pypdf logs each flaw that it mends. With no handler, Python would print them all.
logging.getLogger("pypdf").addHandler(logging.NullHandler())


def pdf_text(data: bytes, limit: int) -> str:
    """Return the text, with a form feed after each page. A page that is only a picture says so.

    Raises `NotText` if the PDF has no text or cannot be read, or if its pages or its text unpack
    to more than `limit` bytes.
    """
    try:
        return _all_pages(PdfReader(io.BytesIO(data)), _ByteLimit(limit), _ByteLimit(limit))
    except NotText:
        raise
    except DependencyError as error:
        raise NotText(f"this PDF needs a package that is not installed ({error})") from None
    except FileNotDecryptedError:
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
    pages, has_text, names_its_glyphs = [], False, True
    for number, page in enumerate(reader.pages, 1):
        fonts = DictionaryObject()
        text, has_picture = _read_page(page, fonts, streams)
        characters.use(len(text))
        if len(_NO_CHARACTER.findall(text)) > 2 + _MOST_NON_CHARACTERS * len("".join(text.split())):
            raise _glyph_numbers(f"page {number} of this PDF")
        names_its_glyphs = names_its_glyphs and all(map(_names_its_glyphs, fonts.values()))
        has_text = has_text or bool(text.strip())
        if has_picture and not text.strip():
            text = f" (page {number} of the PDF has no text layer, and was not read)"
        pages.append(text + "\f\n")
    if not has_text:
        raise NotText(f"this PDF has no text layer. {_OCR_ADVICE}")
    text = "".join(pages)
    # Glyph numbers may all happen to be the codes of characters. But a printout has numbers.
    if (
        not names_its_glyphs
        and len(text) > _FEWEST_TO_HOLD_A_NUMBER
        and not re.search(r"\d\.\d\d", text)
    ):
        raise _glyph_numbers("this PDF")
    return text


def _glyph_numbers(what: str) -> NotText:
    return NotText(f"the text layer of {what} holds glyph numbers, not characters. {_OCR_ADVICE}")


def _names_its_glyphs(font: DictionaryObject) -> bool:
    """Whether a font says which character each glyph is (ISO 32000-1, 9.10.2)."""
    is_subset = "+" in str(font.get("/BaseFont", ""))
    has_own_codes = font.get("/Subtype") in ("/Type0", "/Type3") or is_subset
    return "/ToUnicode" in font or not has_own_codes


def _pitch(font: DictionaryObject) -> float:
    """Return the width of a font's letters over their height, or 0 if they differ in width."""
    if font.get("/Subtype") not in ("/Type1", "/TrueType"):
        return 0.0
    if "/Widths" not in font:
        return _COURIER_PITCH if "Courier" in str(font.get("/BaseFont", "")) else 0.0
    listed = font["/Widths"]
    widths = {width.get_object() for width in listed} - {0} if isinstance(listed, list) else set()
    return float(widths.pop()) / 1000 if len(widths) == 1 else 0.0


def _read_page(page: PageObject, fonts: DictionaryObject, streams: _ByteLimit) -> tuple[str, bool]:
    """Return the text of a page, and whether it has a picture. Gather its `fonts`."""
    resources = _entry(page, "/Resources")
    operations = list(_with_forms_expanded(_contents(page), resources, fonts, streams, 0))
    texts = [_sheet_text(page, fonts, *direction) for direction in by_direction(operations)]
    text = "\n".join(texts)
    if ([_INVISIBLE], b"Tr") in operations:
        text = _GAP_BETWEEN_WORDS.sub(" ", text)
    return text, any(operator in _PAINTS_PICTURE for _, operator in operations)


def _contents(page: PageObject) -> ContentStream | None:
    """Return what a page draws, with its text as the codes of its fonts."""
    contents = page.get_contents()
    return None if contents is None else ContentStream(contents, page.pdf, "bytes")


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
            called = ContentStream(form, content.pdf, "bytes")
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


def _sheet_text(
    page: PageObject, fonts: DictionaryObject, angle: float, strokes: list[Stroke]
) -> str:
    """Return the text that runs at this angle, in degrees. Pages side by side are read in turn."""
    text = _laid_out(page, fonts, strokes)
    if max(map(len, text.split("\n"))) <= _WIDEST_PAGE:
        return text
    box, turn = page.mediabox, math.radians(angle)
    middle = (box.left + box.right) / 2 * math.cos(turn) + (box.bottom + box.top) / 2 * math.sin(
        turn
    )
    pages = side_by_side_pages(strokes, middle - 1)
    return text if len(pages) == 1 else "\f\n".join(_laid_out(page, fonts, each) for each in pages)


def _laid_out(page: PageObject, fonts: DictionaryObject, strokes: list[Stroke]) -> str:
    content = ContentStream(None, page.pdf)
    content.operations = redrawn(strokes, {name: _pitch(font) for name, font in fonts.items()})
    upright = PageObject(page.pdf)
    upright[NameObject("/Resources")] = DictionaryObject({NameObject("/Font"): fonts})
    upright[NameObject("/Contents")] = content
    # pypdf rounds an indent down, so a weight just over 1 gives each character its own column.
    return upright.extract_text(extraction_mode="layout", layout_mode_scale_weight=1.001)
