"""The rows of a view side by side pair the lines, and mark the very characters that differ."""

import pytest

from tests.compare.printouts import MESSAGE, TURBAN
from turbotools.compare import Options
from turbotools.compare.side_by_side import side_by_side


def marked(line):
    return line and [line.text[mark.start : mark.end] for mark in line.marks]


@pytest.mark.parametrize("options", [Options(lenient=True), Options(scanned=True)])
def test_rows_stay_paired_past_a_banner_and_an_extra_line(options):
    archived = "1//TURB JOB 1\n" + TURBAN.replace("0STAGES= 2", f"{MESSAGE}\n0STAGES= 2", 1)
    rows = list(side_by_side(archived.replace("1570.07", "1670.07"), TURBAN, options))
    assert (rows[0].new, rows[0].differs) == (None, False)
    assert [(marked(row.archived), marked(row.new)) for row in rows if row.differs] == [
        ([MESSAGE.strip()], None),
        (["1670.07"], ["1570.07"]),
    ]
    assert all(row.archived.text == row.new.text for row in rows[1:] if not row.differs)


def test_of_two_equal_values_only_the_one_that_differs_is_marked():
    (row,) = side_by_side(" A=1.50 B=1.50", " A=1.50 B=2.50", Options())
    assert row.archived.marks == ((10, 14, "real"),)
