"""The text layer of a PDF is read whole, wherever the page keeps it, or the PDF is refused."""

import gzip
import io
import re

import matplotlib
import pytest
from matplotlib.figure import Figure

from tests.compare.printouts import TURBAN
from tests.files.stored import PICTURE, drawn, pdf
from tests.support import CASES, run
from turbotools.compare import PrintoutError, compare
from turbotools.compare.page import load as reading

LINES = TURBAN.splitlines()[:15]
TEXT = "\n".join(LINES)
FORMS = {
    "two pages": pdf(drawn(LINES[:9]), drawn(LINES[9:])),
    "with a blank page": pdf(drawn(LINES), b""),
    "over a picture": pdf(PICTURE + drawn(LINES)),
    "turned left": pdf(drawn(LINES, "0 1 -1 0 20 20")),
    "turned right by the page": pdf(b"0 -1 1 0 0 595 cm " + drawn(LINES)),
    "skewed": pdf(drawn(LINES, "0.9998 0.02 -0.02 0.9998 20 500")),
    "upside down": pdf(drawn(LINES, "-1 0 0 -1 800 20")),
    "in a form": pdf(drawn(LINES[:9]) + b"/X1 Do", form=drawn(LINES[9:], "1 0 0 1 20 400")),
    "protected from change": pdf(drawn(LINES), password=""),
    "packed": gzip.compress(pdf(drawn(LINES))),
}


@pytest.mark.parametrize("form", FORMS)
def test_the_page_is_read_and_a_change_is_named(form):
    (difference,) = compare(FORMS[form], TEXT.replace("1887.83", "1897.83")).differences
    assert (difference.label, difference.archived) == ("EXIT STATIC TEMP", "1887.83")


@pytest.mark.slow
@pytest.mark.parametrize("font_type", [3, 42])
def test_a_pdf_from_another_writer_is_read(font_type):
    figure, stream = Figure(figsize=(11, 8)), io.BytesIO()
    figure.text(0.02, 0.5, TEXT, family="monospace", size=8)
    with matplotlib.rc_context({"pdf.fonttype": font_type}):
        figure.savefig(stream, format="pdf")
    assert compare(stream.getvalue(), TEXT).same


def test_a_skewed_scan_whose_words_stay_upright_keeps_its_lines():
    slope, operators = 0.02, []
    for row, line in enumerate(LINES):
        x = y = 0
        operators.append("BT /F1 6 Tf")
        for word in re.finditer(r"\S+", line):
            to_x = 3.6 * word.start()
            to_y = 500 - 7 * row + slope * to_x
            operators.append(f"{to_x - x:.3f} {to_y - y:.3f} Td <{word[0].encode().hex()}20> Tj")
            x, y = to_x, to_y
        operators.append("ET")
    assert compare(pdf("\n".join(operators).encode()), TEXT).same


def test_text_in_a_second_direction_is_not_lost():
    data = pdf(drawn(LINES) + drawn(["SUPERSEDED"], "0 1 -1 0 820 20"))
    (difference,) = compare(data, TEXT).differences
    assert difference.archived.strip() == "SUPERSEDED"


def test_a_page_that_is_only_a_picture_is_a_difference():
    (difference,) = compare(pdf(drawn(LINES), PICTURE), TEXT).differences
    assert "page 2 of the PDF has no text layer" in difference.archived


def test_a_pdf_with_no_text_is_trouble_and_the_message_says_how_to_ocr_it(tmp_path):
    (tmp_path / "scan.pdf").write_bytes(pdf(PICTURE))
    result = run("diff", tmp_path / "scan.pdf", CASES / "turban" / "table1.out")
    assert result.exit_code == 2
    assert "scan.pdf: this PDF has no text layer. OCR it" in result.stderr
    assert "tesseract" in result.stderr


REFUSED = {
    "cut short": (FORMS["two pages"][:500], "damaged or cut short"),
    "password": (pdf(drawn(LINES), password="secret"), "encrypted"),
    "endless form": (pdf(b"/X1 Do", form=b"/X1 Do"), "call each other without end"),
    "large pages": (pdf(*[b" " * 400_000] * 3), "larger than 1 MB when unpacked"),
    "large form": (pdf(b"/X1 Do", form=b" " * 1_100_000), "larger than 1 MB when unpacked"),
    "many calls": (pdf(b"/X1 Do " * 1100), "larger than 1 MB when unpacked"),
}


@pytest.mark.parametrize("fault", REFUSED)
def test_what_cannot_be_read_is_refused_with_its_cause(fault, monkeypatch):
    monkeypatch.setattr(reading, "MAX_BYTES", 1_000_000)
    data, message = REFUSED[fault]
    with pytest.raises(PrintoutError, match=f"archived: .*{message}"):
        compare(data, TEXT)
