"""The printout diff: numbers as numbers, however the page was stored.

>>> compare("RATIO=0.7942", "RATIO = .7943").same
True

The flow is: load, page, set aside, align (by lines, or by values for a scan), grade, report.

    pipeline.py      that flow; start here
    options.py       what a comparison overlooks
    page/            from a stored file to a page of lines
    lines/           comparing line by line
    scan/            comparing a scan value by value
    echo/            the inputs that a page prints back, from each program's `echoed.toml`
    sequences.py     pairing two lists, for both methods
    excerpt.py       where the shorter printout lies in the longer
    tokens.py        cutting a line into wording and values
    tolerance.py     whether two values agree
    look_alikes.py   the characters that OCR confuses
    signatures.py    each program's phrases, messages and bounds, from its `printout.toml`
    grades.py        the grade of a difference
    difference.py    the record of one difference
    tally.py         what is counted on the way
    comparison.py    the record of the whole
    report.py        both records in words
    side_by_side.py  both printouts in rows, with marks
"""

from turbotools.compare.comparison import Comparison
from turbotools.compare.difference import Difference
from turbotools.compare.options import Options
from turbotools.compare.page.load import PrintoutError, read_printout
from turbotools.compare.pipeline import compare, differences

__all__ = [
    "Comparison",
    "Difference",
    "Options",
    "PrintoutError",
    "compare",
    "differences",
    "read_printout",
]
