"""Fuzz the printout diff with atheris, which is not a dependency of the project.

    python -m tests.fuzz.printout_reader CORPUS_DIR -max_total_time=600 -max_len=2000

An input is one byte of options and two printouts, parted by `SEPARATOR`. What the fuzzer finds
goes into tests/compare/test_any_input.py.
"""

import re
import sys
import unicodedata

SEPARATOR = b"\xfe\xfe"
OPTIONS = ({}, {"exact": True}, {"numbers_only": True}, {"last_digit": 0, "rel": 0.01})


def letters(stored):
    """Return the letters that no number or carriage control is spelt with."""
    from turbotools.compare.reading import stored_lines

    text = unicodedata.normalize("NFC", "\n".join(stored_lines(stored, "")))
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
        if not (options.exact or options.numbers_only) and result.same:
            assert letters(archived) == letters(new)
        if not result.same and not options.exact:
            assert not compare(archived, new, Options(exact=True)).same
        return
    assert refusal.startswith(("archived:", "new:"))


def one_input(data):
    archived, _, new = data[1:].partition(SEPARATOR)
    check(archived, new, **OPTIONS[sum(data[:1]) % len(OPTIONS)])


if __name__ == "__main__":
    import atheris

    with atheris.instrument_imports(include=["turbotools"]):
        import turbotools.compare  # noqa: F401
    atheris.Setup(sys.argv, one_input)
    atheris.Fuzz()
