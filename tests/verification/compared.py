"""One number of an authority beside ours. Each program's `authority.py` lists them."""

from decimal import Decimal
from typing import NamedTuple


class Compared(NamedTuple):
    label: str
    expected: str  # as the authority prints it, in a form that `float` reads
    found: float
    tolerance: float  # absolute

    @property
    def difference(self):
        return abs(self.found - float(self.expected))

    @property
    def last_digits(self):
        """The difference in units of the authority's last printed digit."""
        return self.difference / 10.0 ** Decimal(self.expected).as_tuple().exponent

    @property
    def agrees(self):
        return self.difference <= self.tolerance * (1 + 1e-9)  # for binary round-off

    @property
    def identical(self):
        """Whether ours rounds to the digits that the authority prints."""
        return self.last_digits < 0.5

    @property
    def relative(self):
        """The difference over the larger of the two."""
        return self.difference and self.difference / max(abs(self.found), abs(float(self.expected)))
