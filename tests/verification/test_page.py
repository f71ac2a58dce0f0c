import pytest

from tests.verification.compared import Compared
from tests.verification.page import PAGE, refreshed


@pytest.mark.slow
def test_the_page_has_todays_figures():
    """If not, and the change is meant, run `python -m tests.verification.page`."""
    assert PAGE.read_text(encoding="utf-8") == refreshed()


def test_a_difference_is_counted_in_the_authoritys_digits():
    assert Compared("", "0.5187E+03", 518.74, 0).identical
    off = Compared("", "0.5187E+03", 518.5, 0.1)
    assert (off.identical, off.agrees) == (False, False)
    assert (off.last_digits, off.relative) == pytest.approx((2, 0.2 / 518.7))
