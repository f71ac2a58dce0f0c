"""The benchmark measures what it says. Nothing is timed here."""

import pytest

from tests.benchmark import decks
from tests.support import csv_records, run
from turbotools.catalog import PROGRAMS


@pytest.mark.parametrize("name", PROGRAMS)
def test_a_long_deck_has_its_cases_and_they_solve(name):
    rows = csv_records(run(name, "--format=csv", stdin=decks.long_deck(name, 3)).stdout)
    assert {(row["case"], row["status"]) for row in rows} == {(n, "ok") for n in "123"}
