"""The check with which tests/validation/measured.py holds the programs to docs/accuracy.md."""

import pytest

from tests.validation.measured import PAGE, recorded, worse_figures

MATCHED = recorded(PAGE.read_text(encoding="utf-8"), "matched")


@pytest.mark.parametrize(
    ("column", "cell", "is_worse"),
    [
        ("Efficiency", "9.99 / +0.1", True),
        ("Efficiency", "0.01 / -99.0", True),
        ("Efficiency", "0.01 / -0.1", False),
        ("Not reached", "99", True),
        ("YFAC, OFAC", "9.00, 9.000", False),
    ],
)
def test_only_a_larger_error_is_worse(column, cell, is_worse):
    new = [list(row) for row in MATCHED]
    new[-1][new[0].index(column)] = cell
    assert len(list(worse_figures("matched", MATCHED, new))) == is_worse


def test_a_lost_row_is_not_passed_over():
    assert list(worse_figures("matched", MATCHED, MATCHED[:-1]))
