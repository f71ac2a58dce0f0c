"""The HTML report: its text, its size, and how a real browser shows and prints it."""

import hashlib
import html
import json
import os
import re
import shutil
import subprocess
from datetime import datetime

import pytest

from tests.batch.trees import ALTERED, BAD_CARD, DECK, PAGE, plant
from tests.support import run
from turbotools import __version__
from turbotools.batch.reports import html as html_report

pytestmark = pytest.mark.usefixtures("here")

# On Ubuntu, a `chromium` that was only unpacked is denied its sandbox, and `google-chrome` is not.
BROWSERS = ("google-chrome", "chromium", "chromium-browser", "chrome")
BROWSER = next(filter(None, map(shutil.which, BROWSERS)), None)
needs_browser = pytest.mark.skipif(not BROWSER, reason="Chromium is not installed")

MARKUP = "</td><img src=x><script>X</script>&lt;"
FILES = {
    "a.dat": f" {MARKUP}\n" + DECK.partition("\n")[2],
    "a.out": PAGE.replace(DECK.partition("\n")[0].strip(), MARKUP),
    "b&lt;.dat": DECK,
    "b&lt;.lst": f"{ALTERED} {MARKUP}\x1b\n",
    "c.dat": BAD_CARD,
    "c.out": PAGE,
    "d.dat": DECK,
    "e.out": PAGE,
}
ROWS = "".join(f" ROW {n} X= {n}.50\n" for n in range(1000))

# The report has no scripts. This page holds it in a frame, and writes down what the browser made.
INSPECTOR = """<!DOCTYPE html><meta charset="utf-8"><pre></pre>
<iframe width="1400" height="900" srcdoc="{report}" onload="
  const page = this.contentDocument, all = name => [...page.querySelectorAll(name)];
  const seen = name => all(name).filter(each => each.checkVisibility());
  const facts = {{foreign: all('img, script').length, folded: seen('.sides').length}};
  facts.rows = all('#verdicts tbody tr').map(row => [...row.cells].map(cell => cell.innerText));
  page.querySelector('summary').click();
  facts.marks = seen('.sides mark').map(mark => mark.innerText.trim());
  const [left, right] = seen('.sides mark').map(mark => mark.getBoundingClientRect());
  facts.beside = left.top == right.top && left.right < right.left;
  facts.fits = [page.documentElement, ...all('.sides')].every(e => e.scrollWidth <= e.clientWidth);
  document.querySelector('pre').textContent = JSON.stringify(facts);
"></iframe>"""


def report_of(here, *arguments, stdin=None):
    run(*arguments, "--report", "r.html", stdin=stdin)
    return (here / "r.html").read_text("utf-8")


def browse(path, *options):
    words = [
        BROWSER,
        *("--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync"),
        *("--disable-background-networking", "--disable-component-update"),
        "--host-resolver-rules=MAP * ~NOTFOUND",
        f"--user-data-dir={path.parent / '.browser'}",
        *(["--no-sandbox"] if hasattr(os, "geteuid") and os.geteuid() == 0 else []),
        *options,
        path.as_uri(),
    ]
    done = subprocess.run(words, capture_output=True, encoding="utf-8", timeout=120)
    assert done.returncode == 0, f"{BROWSER} failed:\n{done.stderr}"
    return done.stdout


def test_the_page_records_what_was_checked_and_how(here):
    plant(here, FILES)
    page = report_of(here, "check", ".", "--rel=1E-4")
    for text in (f"turbotools {__version__}", "turbotools check . --rel=1E-4", "--rel 0.0001"):
        assert text in page
    date = datetime.fromisoformat(re.search("Date</dt><dd>(.*?)<", page)[1])
    assert abs(date.timestamp() - (here / "r.html").stat().st_mtime) < 60
    for name in FILES:
        digest = hashlib.sha256((here / name).read_bytes()).hexdigest()
        assert f"{html.escape(name)}</td><td><code>{digest}" in page
    assert not re.search(r'<script|<link|<img|url\(|@import|href="[^#]|\x1b', page)


def test_the_page_states_the_relative_tolerance_in_per_cent(here):
    plant(here, {"a.out": PAGE})
    page = report_of(here, "diff", "a.out", "a.out", "--rel=0.002")
    assert "or within 0.2% of the archived value" in page


@pytest.mark.parametrize(("options", "unpaired"), [((), ""), (("--require-all",), "fails")])
def test_each_pair_that_fails_is_marked(here, options, unpaired):
    plant(here, FILES)
    page = report_of(here, "check", ".", *options)
    assert re.findall(r'<td class="verdict (\w*)">(.*?)<', page) == [
        ("passes", "same"),
        ("fails", "different"),
        ("fails", "trouble"),
        (unpaired, "no printout"),
        (unpaired, "no deck"),
    ]


def test_diff_records_the_bytes_of_standard_input(here):
    plant(here, {"a.out": ALTERED})
    page = report_of(here, "diff", "a.out", "-", stdin=PAGE.encode())
    assert f"standard input</td><td><code>{hashlib.sha256(PAGE.encode()).hexdigest()}" in page
    assert re.findall('title="real">(.*?)<', page) == ["27.15", "27.11"]


def test_a_long_printout_is_shown_around_its_differences(here):
    plant(here, {"old": ROWS, "new": ROWS.replace("900.50", "900.75")})
    page = report_of(here, "diff", "old", "new")
    assert re.findall(r"(\d+) lines not shown", page) == ["890", "89"]
    assert "900.75</mark>" in page


def test_wide_gaps_hide_no_mark_and_an_endless_line_is_cut(here):
    text = "\t".join(f"{n}.50" for n in range(12)) + "\nX= 1.5 " + "WORD " * 500
    plant(here, {"old": text, "new": text.replace("11.50", "11.75")})
    page = report_of(here, "diff", "old", "new")
    assert re.findall('title="real">(.*?)<', page) == ["11.50", "11.75"]
    assert page.count("(--full shows the rest)") == 2
    assert page.count("WORD") < 100


@pytest.mark.slow
def test_the_pairs_share_a_bound_which_full_lifts(here, monkeypatch):
    monkeypatch.setattr(html_report, "_ROWS_ON_THE_PAGE", 30)
    rows = ROWS[: ROWS.index(" ROW 400")]
    plant(here, {f"old/{n}.out": rows for n in range(3)})
    plant(here, {f"new/{n}.out": rows.replace(".50", ".75") for n in range(3)})
    page = report_of(here, "diff", "old", "new")
    assert page.count('<tr class="differs">') == 30
    assert page.count("390 differ. <code>--full</code>") == 3
    assert report_of(here, "diff", "old", "new", "--full").count('<tr class="differs">') == 1200


@pytest.mark.slow
@needs_browser
def test_a_browser_shows_text_as_text_and_the_marked_values_side_by_side(here):
    plant(here, FILES)
    report = html.escape(report_of(here, "check", "."))
    plant(here, {"inspector.html": INSPECTOR.format(report=report)})
    shown = browse(here / "inspector.html", "--dump-dom")
    facts = json.loads(html.unescape(re.search("<pre>(.*?)</pre>", shown, re.DOTALL)[1]))
    assert (facts["foreign"], facts["folded"], facts["beside"], facts["fits"]) == (0, 0, True, True)
    assert facts["marks"] == ["27.15", "27.11", MARKUP + "\ufffd"]
    same, different, *_ = facts["rows"]
    verdicts = [row[0] for row in facts["rows"]]
    assert verdicts == ["same", "different", "trouble", "no printout", "no deck"]
    assert same[1].endswith("a.dat\n" + MARKUP)
    assert different[2].endswith("b&lt;.lst")
    assert int(different[3]) > 40
    assert sum(map(int, different[4:9])) == 2
    assert "27.15 -> 27.11" in different[9]


@needs_browser
@pytest.mark.slow
@pytest.mark.parametrize("decks", [5, 6, 7])  # about as many as fill the first sheet
def test_a_browser_prints_the_signatures_with_a_verdict(here, decks):
    import pypdf

    plant(
        here,
        {f"{n}.{end}": text for n in range(decks) for end, text in (("dat", DECK), ("out", PAGE))},
    )
    report_of(here, "check", ".")
    browse(here / "r.html", f"--print-to-pdf={here / 'r.pdf'}")
    sheets = (page.extract_text() for page in pypdf.PdfReader(here / "r.pdf").pages)
    assert "none beyond" in next(text for text in sheets if "Reviewed by" in text)


@pytest.mark.slow
@needs_browser
def test_a_browser_prints_the_folded_parts_whole(here):
    import pypdf

    plant(here, FILES)
    report_of(here, "check", ".")
    browse(here / "r.html", f"--print-to-pdf={here / 'r.pdf'}")
    pages = pypdf.PdfReader(here / "r.pdf").pages
    text = "".join("".join(page.extract_text().split()) for page in pages)
    assert pages[0].mediabox.width > pages[0].mediabox.height
    assert text.count("".join(max(PAGE.splitlines(), key=len).split())) >= 2
    assert hashlib.sha256((here / "e.out").read_bytes()).hexdigest() in text
