"""An audit as one HTML page that needs no network and no scripts. The template escapes all text."""

import re
import shlex
from bisect import bisect_right
from collections.abc import Iterator
from datetime import datetime
from importlib.resources import files
from typing import NamedTuple

from turbotools import __version__
from turbotools.batch.audit import DIFFERENT, RECOVERED, SAME, TROUBLE, Audit, PairResult
from turbotools.batch.file_kinds import counts_in_words
from turbotools.compare.difference import GRADES
from turbotools.compare.report import (
    accepted_line,
    by_grade,
    headline,
    in_brief,
    remedies,
    set_aside_line,
)
from turbotools.compare.side_by_side import MOST_ROWS, MarkedLine, Row, View
from turbotools.files.text import printable

OPENING = b'<meta name="generator" content="turbotools '  # by which an earlier report is known

# Without --full, the pairs that differ share these, so that the page stays small.
_ROWS_ON_THE_PAGE = 12_000
_ROWS_FOR_EACH_LISTED_DIFFERENCE = 4
_MOST_COLUMNS = 200
_ACCEPTED_ON_THE_PAGE = 12_000

_PRINTER_COLUMNS = 133

_RESULTS = {SAME: "Passed", DIFFERENT: "Failed", TROUBLE: "Trouble"}


class _Section(NamedTuple):
    """What the page shows of a pair that differs."""

    number: int  # of its row in the table
    result: PairResult
    listed: list[str]  # its first differences, in words
    view: View
    rows: list[Row | int]  # a number stands for so many rows that are left out
    columns: int  # of the widest line


class _Allowed(NamedTuple):
    """What was let pass in a pair."""

    number: int  # of its row in the table
    result: PairResult
    quoted: list[str]  # the lines that were set aside
    listed: list[str]  # the accepted differences, and lines of ours that an excerpt does not reach
    left_out: int
    repeated: int = 0  # lines set aside that are quoted for an earlier pair


def page(audit: Audit) -> str:
    import jinja2  # slow to load, and only --report needs it

    environment = jinja2.Environment(
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
        finalize=lambda value: printable(value) if type(value) is str else value,
    )
    environment.filters.update(
        headline=headline,
        in_brief=in_brief,
        by_grade=by_grade,
        in_words=counts_in_words,
        pieces=lambda line: _pieces(line, audit.options.full),
    )
    template = files(__package__).joinpath("report.html.jinja").read_text("utf-8")
    return environment.from_string(template).render(
        audit=audit,
        overall=_RESULTS[audit.status],
        version=__version__,
        date=datetime.now().astimezone().isoformat(" ", "seconds"),
        flags=shlex.join(audit.flags),
        tolerances=_tolerances(audit),
        grades=GRADES,
        recovered=RECOVERED,
        remedies=remedies,
        digests=_digests(audit),
        allowed=list(_allowed(audit)),
        bounds=_bounds(audit),
        sections=list(_sections(audit)),
    )


def _tolerances(audit: Audit) -> str:
    options = audit.options
    if options.exact:
        return "Every character must be equal."
    text = f"Two numbers agree within {options.last_digit:g} in the last printed digit"
    text += f", or within {100 * options.rel:g}% of the archived value" if options.rel else ""
    text += ". Integers must be equal."
    if audit.command == "check":
        text += " An input that is printed back must round to the deck's value, unless"
        text += " --last-digit or --rel in the command accepts it."
    if options.is_lenient:
        text += " Differences of the grades round_off and known_gap are accepted."
    return text


def _bounds(audit: Audit) -> list[tuple[str, str, str, str]]:
    """Return the program, grade and limit of each bound that accepted something, and its values."""
    names: dict[tuple[str, str, str], dict[str, None]] = {}
    for found in (each.comparison for each in audit.results if each.comparison is not None):
        for difference, reason in found.accepted_differences:
            if difference.bound:
                name = difference.name.partition(", ")[0]
                names.setdefault((found.program, reason, difference.bound), {})[name] = None
    return [(*key, ", ".join(each)) for key, each in sorted(names.items())]


def _allowed(audit: Audit) -> Iterator[_Allowed]:
    """Every line that was set aside is quoted, in a large audit only once. Other lists are cut."""
    comparisons = (each.comparison for each in audit.results if each.comparison is not None)
    is_large = sum(len(each.set_aside_lines) for each in comparisons) > _ACCEPTED_ON_THE_PAGE
    earlier: set[str] = set()
    whole = []
    for number, result in enumerate(audit.results, 1):
        if (found := result.comparison) is None:
            continue
        accepted = sorted(
            found.accepted_differences, key=lambda each: each.difference.gravity, reverse=True
        )
        quoted: list[str] = []
        listed = list(map(accepted_line, accepted))
        lines = [line for line in found.set_aside_lines if line.text not in earlier]
        for line in lines:
            (listed if line.reason == "new_lines_outside" else quoted).append(set_aside_line(line))
        if is_large and not audit.options.full:
            earlier.update(line.text for line in lines if line.reason != "new_lines_outside")
        repeated = len(found.set_aside_lines) - len(lines)
        if quoted or listed or repeated:
            whole.append(_Allowed(number, result, quoted, listed, 0, repeated))
    lengths = [len(each.listed) for each in whole]
    most = max(lengths, default=0)
    if not audit.options.full:
        tried = range(1, most + 1)
        most = bisect_right(
            tried, _ACCEPTED_ON_THE_PAGE, key=lambda n: sum(min(n, k) for k in lengths)
        )
    for each in whole:
        yield each._replace(listed=each.listed[:most], left_out=len(each.listed[most:]))


def _digests(audit: Audit) -> dict[str, str]:
    digests = {}
    for result in audit.results:
        digests[result.source] = result.source_sha256
        digests[result.printout] = result.printout_sha256
    return {path: digest for path, digest in digests.items() if path}


def _sections(audit: Audit) -> Iterator[_Section]:
    count = sum(result.view is not None for result in audit.results)
    most_rows = min(_ROWS_ON_THE_PAGE // max(count, 1), MOST_ROWS)
    for number, result in enumerate(audit.results, 1):
        if result.view is None or result.comparison is None:
            continue
        view, listed = result.view, result.comparison.differences
        if not audit.options.full:
            view = view.cut_to(most_rows)
            listed = listed[: most_rows // _ROWS_FOR_EACH_LISTED_DIFFERENCE]
        shown = (_pieces(line, audit.options.full) for row in view.rows.values() for line in row)
        columns = max((sum(len(text) for text, _ in pieces) for pieces in shown), default=0)
        words = [headline(difference) for difference in listed]
        yield _Section(number, result, words, view, list(_with_gaps(view)), columns)


def _with_gaps(view: View) -> Iterator[Row | int]:
    expected = 0
    for index, row in view.rows.items():
        if index > expected:
            yield index - expected
        yield row
        expected = index + 1
    if view.total > expected:
        yield view.total - expected


def _pieces(line: MarkedLine | None, full: bool) -> list[tuple[str, str]]:
    """Return the pieces of a line as it is shown, each with the grade of its mark or "".

    A line wider than any printer's, as from a scan with tabs, has its long gaps closed.
    """
    if line is None:
        return []
    pieces, end = [], 0
    for mark in line.marks:
        pieces.append((line.text[end : mark.start], ""))
        pieces.append((line.text[mark.start : mark.end], mark.grade))
        end = mark.end
    pieces.append((line.text[end:], ""))
    if len(line.text) > _PRINTER_COLUMNS:
        pieces = [(re.sub(" {3,}", "  ", text), grade) for text, grade in pieces]
    return pieces if full else list(_cut(pieces))


def _cut(pieces: list[tuple[str, str]]) -> Iterator[tuple[str, str]]:
    room = _MOST_COLUMNS
    for text, grade in pieces:
        yield text[:room], grade
        room -= len(text)
        if room < 0:
            yield " ... (--full shows the rest)", ""
            return
