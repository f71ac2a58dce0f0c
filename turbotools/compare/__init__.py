"""The printout diff: numbers as numbers, however the page was stored.

>>> compare("RATIO=0.7942", "RATIO = .7943").same
True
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
