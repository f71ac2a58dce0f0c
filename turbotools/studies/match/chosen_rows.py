"""The rows of a sheet that are points of the case: no summary row, and none of another case."""

import re
from collections.abc import Sequence

from turbotools.deck.errors import DeckError, Message, Warn, brief
from turbotools.studies.match.csv_reader import Row, Sheet, number_of

_SUMMARY = re.compile(
    r"(?:(?:grand|overall|sub) ?)?"
    r"(?:min|max|minimum|maximum|av|avg|ave|average|mean|median|total|sum|count|range|variance"
    r"|sd|sigma|(?:std?|standard) ?(?:dev|deviation)?|mittel|mittelwert|summe|moyenne)s?"
    r"(?: values?| of .*| all)?"
)
_CASE_NUMBER = re.compile(r"\d{1,9}(?:[.,]0*(?:[eE]\+0+)?)?", re.ASCII)


def warn_of(rows: Sequence[Row], text: str, warn: Warn) -> None:
    """Give one warning, at the first of the rows, if there are any."""
    if rows:
        first = "this row" if rows[0].place.origin == "python" else "this line"
        lines = first if len(rows) == 1 else f"{first} and {len(rows) - 1} more"
        warn(Message(rows[0].place, f"{lines}: {text}"))


def without_summaries(sheet: Sheet, warn: Warn) -> Sheet:
    """Leave out the rows labelled Min, Mean and the like, unless every row is so labelled.

    A label is a row's first cell, or stands in a column that holds no other words. So "max" in a
    column of remarks is none.
    """
    columns = zip(*(row.cells for row in sheet.rows), strict=True)
    has_words = [any(map(_is_other_word, column)) for column in columns]
    kept, summaries, labels = [], [], []
    for row in sheet.rows:
        cells = [cell for cell, words in zip(row.cells, has_words, strict=True) if not words]
        label = next(filter(_is_summary, [next(filter(None, row.cells), ""), *cells]), "")
        if label:
            summaries.append(row)
            labels.append(brief(label))
        else:
            kept.append(row)
    if not kept:
        return sheet
    named = ", ".join(dict.fromkeys(labels))
    warn_of(summaries, f"left out as a summary of other rows: {named}", warn)
    return sheet._replace(rows=kept)


def of_case(sheet: Sheet, number: int | None, title: str, warn: Warn) -> Sheet:
    """Keep the rows whose `case` is this number. Raises `DeckError`.

    With no number, the case is the one that has the title. Failing that it is 1 in a file, whose
    deck then has one case. A case from Python has no number, so there all rows are kept.
    """
    cells = _column(sheet, "case")
    if not all(_CASE_NUMBER.fullmatch(cell) for cell in cells if cell):
        if len(set(cells)) > 1:
            warn(Message(sheet.place, "the column case holds no case numbers; all rows are used"))
        return sheet
    cases = [int(re.split("[.,]", cell)[0]) if cell else None for cell in cells]
    held = sorted({case for case in cases if case is not None})
    if not held or held == [number] or (len(held) == 1 and number is None):
        return sheet
    listed = brief(", ".join(map(str, held)))
    if number is None:
        titles = zip(cases, _column(sheet, "title"), strict=True)
        titled = {case for case, text in titles if text and text == title.strip()}
        number = titled.pop() if len(titled) == 1 else None
    if number is None and sheet.place.origin == "python":
        text = f"the rows are of several cases ({listed}), and all are used at one inlet state"
        warn(Message(sheet.place, f"{text}; case_number chooses one"))
        return sheet
    number = number or 1
    advice = "to use every row, rename the column case"
    if number not in held:
        raise DeckError(sheet.place, f"no row is of case {number}, only of {listed}; {advice}")
    if None in cases:
        cause = f"case is empty here, and the rows are of several cases ({listed})"
        raise DeckError(sheet.rows[cases.index(None)].place, cause)
    pairs = list(zip(sheet.rows, cases, strict=True))
    others = [row for row, case in pairs if case != number]
    warn_of(others, f"left out: of another case than {number}; {advice}", warn)
    return sheet._replace(rows=[row for row, case in pairs if case == number])


def _column(sheet: Sheet, name: str) -> list[str]:
    """Return a column's cells, which are empty if the sheet has no such column."""
    names = [heading.name for heading in sheet.headings]
    return [row.cells[names.index(name)] if name in names else "" for row in sheet.rows]


def _is_summary(cell: str) -> bool:
    return bool(_SUMMARY.fullmatch(" ".join(re.findall(r"[^\W_]+", cell.lower()))))


def _is_other_word(cell: str) -> bool:
    return bool(cell) and number_of(cell, ".") is None and not _is_summary(cell)
