"""The printout diff: numbers as numbers, however the page was stored.

>>> compare("RATIO=0.7942", "RATIO = .7943").same
True
"""

from turbotools.compare.comparison import compare, differences
from turbotools.compare.difference import Difference
from turbotools.compare.options import Options
from turbotools.compare.outcome import Comparison
from turbotools.compare.reading import PrintoutError, read_printout

__all__ = [
    "Comparison",
    "Difference",
    "Options",
    "PrintoutError",
    "compare",
    "differences",
    "read_printout",
]
