"""`--rel` is a fraction of the archived value, not of the new one."""

import pytest

from turbotools.compare import Options, compare


@pytest.mark.parametrize(
    ("new", "same"), [("90.50", True), ("89.50", False), ("109.50", True), ("110.50", False)]
)
def test_a_tenth_of_100_allows_90_to_110(new, same):
    assert compare("POWER = 100.00", f"POWER = {new}", Options(rel=0.1)).same == same
