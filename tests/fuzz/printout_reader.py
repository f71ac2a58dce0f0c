"""Fuzz the printout diff with atheris, which is not a dependency of the project.

    python -m tests.fuzz.printout_reader CORPUS_DIR -max_total_time=600 -max_len=2000

An input is one byte of options, one byte for the form in which the first printout is stored, and
two printouts, parted by `SEPARATOR`. A new CORPUS_DIR is given a whole file of each form, so that
damaged ones are tried too. What the fuzzer finds goes into tests/compare/test_any_input.py.
"""

import gzip
import re
import sys
import unicodedata
from pathlib import Path

from tests.files import stored

SEPARATOR = b"\xfe\xfe"
OPTIONS = ({}, {"exact": True}, {"numbers_only": True}, {"last_digit": 0, "rel": 0.01})
OVERLOOKING = (
    {"lenient": True},
    {"scanned": True},
    {"scanned": True, "excerpt": True},
    {"lenient": True, "excerpt": True, "numbers_only": True},
    {"ignore": ("^STAGES",), "excerpt": True},
)
SAMPLE = b"1TURBINE\n0STAGES= 1\n EXIT TIP DIAMETER = 26.75\n 0.5187E 03  -46.95\n"


def as_lines(data):
    return data.decode("latin-1").split("\n")


DRAWN_FORMS = (  # the input is the page's operators
    stored.pdf,
    lambda data: stored.pdf(b"/X1 Do", form=data),
    lambda data: stored.pdf(data + b" 1 0 0 1 0.3 0 cm " + data),
    lambda data: stored.pdf(data, password="", algorithm="AES-128"),
)
FORMS = (
    bytes,
    gzip.compress,
    lambda data: stored.fixed(as_lines(data), 133, "cp037"),
    lambda data: stored.fixed(as_lines(data), 80, "latin-1"),
    lambda data: stored.variable(as_lines(data), "latin-1"),
    lambda data: stored.variable(as_lines(data), "cp037", per_block=2),
    lambda data: stored.fixed(stored.machine(as_lines(data)), 133, "cp037"),
    lambda data: stored.variable(stored.machine(as_lines(data)), "cp037"),
    lambda data: b"\n".join(line + b"\n+" + line[1:] for line in data.split(b"\n")),
    lambda data: b"\n".join(line + b"\r" + b"_" * len(line) for line in data.split(b"\n")),
    lambda data: re.sub(rb"[A-Z]", b"_\b\\g<0>", data),
    lambda data: data.replace(b"\n", b"\r\n\0\0\x7f"),
    lambda data: data.replace(b"\n", b"\r\x13"),
    lambda data: data.replace(b"\n", b"\x85"),
    lambda data: data.replace(b"E ", b"+0"),
    lambda data: b"\n".join(line.rjust(90)[:80] for line in data.split(b"\n")),
    lambda data: b"\n".join(line.ljust(136) + line for line in data.split(b"\n")),
    lambda data: stored.pdf(stored.words(as_lines(data), 0.005, height=8)),
    lambda data: stored.two_up(as_lines(data), as_lines(data)),
    lambda data: stored.pdf(stored.drawn(as_lines(data)), font="/ABCDEF+Courier"),
    *DRAWN_FORMS,
)


def letters(printout):
    """Return the letters that no number or control is spelt with, as stored and as printed."""
    from turbotools.compare.page.carriage_control import overprinted
    from turbotools.compare.page.load import stored_lines

    lines = stored_lines(printout, "")
    texts = (unicodedata.normalize("NFC", "\n".join(each)) for each in (lines, overprinted(lines)))
    return {re.sub("[^A-Za-z]|[DEKde]", "", text) for text in texts}


def check(archived, new, **settings):
    """Two files end in a located error, or in a report that is safe to show and hides no word."""
    from turbotools.compare import Options, PrintoutError, compare
    from turbotools.files.text import printable

    options = Options(**settings)
    try:
        result = compare(archived, new, options)
    except PrintoutError as error:
        refusal = str(error)
    else:
        assert all(line == printable(line) for line in result.report().split("\n"))
        assert result.summary == printable(result.summary)
        assert all(each.archived or each.new or each.kind == "block" for each in result.differences)
        if result.same and not (options.exact or options.numbers_only or settings in OVERLOOKING):
            assert letters(archived) & letters(new)
        if not result.same and not options.exact and settings not in OVERLOOKING:
            assert not compare(archived, new, Options(exact=True)).same
        return
    assert refusal.startswith(("archived:", "new:"))


def one_input(data):
    archived, _, new = data[2:].partition(SEPARATOR)
    choices = OPTIONS + OVERLOOKING
    form = FORMS[sum(data[1:2]) % len(FORMS)]
    check(form(archived), new, **choices[sum(data[:1]) % len(choices)])


def start_corpus(folder):
    folder.mkdir(parents=True)
    for number, form in enumerate(FORMS):
        content = stored.drawn(as_lines(SAMPLE)) if form in DRAWN_FORMS else SAMPLE
        (folder / f"content{number}").write_bytes(bytes([0, number]) + content + SEPARATOR + SAMPLE)
        (folder / f"file{number}").write_bytes(bytes(2) + form(content) + SEPARATOR + SAMPLE)


if __name__ == "__main__":
    import atheris

    with atheris.instrument_imports(include=["turbotools"]):
        import turbotools.compare
        import turbotools.files.pdf  # noqa: F401
    if not Path(sys.argv[1]).exists():
        start_corpus(Path(sys.argv[1]))
    atheris.Setup(sys.argv, one_input)
    atheris.Fuzz()
