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


FORMS = (
    bytes,
    gzip.compress,
    lambda data: stored.fixed(as_lines(data), 133, "cp037"),
    lambda data: stored.fixed(as_lines(data), 80, "latin-1"),
    lambda data: stored.variable(as_lines(data), "latin-1"),
    lambda data: stored.variable(as_lines(data), "cp037", per_block=2),
    stored.pdf,  # the input is the page's operators
    lambda data: stored.pdf(b"/X1 Do", form=data),
)


def letters(printout):
    """Return the letters that no number or carriage control is spelt with."""
    from turbotools.compare.page.load import stored_lines

    text = unicodedata.normalize("NFC", "\n".join(stored_lines(printout, "")))
    return re.sub("[^A-Za-z]|[DEKde]", "", text)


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
            assert letters(archived) == letters(new)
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
        is_pdf = form(b"").startswith(b"%PDF")
        content = stored.drawn(as_lines(SAMPLE)) if is_pdf else SAMPLE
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
