"""A digit of a number in column 1 is data. To drop it as carriage control would hide a change."""

import pytest

from turbotools.compare import compare

WITH_DIGIT = " FLOW   LOSS\n1.25   3.0\n .95   2.0\n .85   1.0\n"
WITHOUT_DIGIT = "FLOW   LOSS\n.25   3.0\n.95   2.0\n.85   1.0\n"


@pytest.mark.parametrize("pages", [(WITH_DIGIT, WITHOUT_DIGIT), (WITHOUT_DIGIT, WITH_DIGIT)])
def test_a_lost_first_digit_is_a_difference_on_a_page_moved_by_one_column(pages):
    assert not compare(*pages).same


def test_the_move_alone_is_no_difference():
    assert compare(WITH_DIGIT, WITHOUT_DIGIT.replace(".25", "1.25")).same
