"""The benchmark measures what it says. Nothing is timed here."""

import pytest

from tests.benchmark import decks, workloads
from tests.support import csv_records, run
from turbotools.catalog import PROGRAMS


@pytest.mark.parametrize("name", PROGRAMS)
def test_a_long_deck_has_its_cases_and_they_solve(name):
    rows = csv_records(run(name, "--format=csv", stdin=decks.long_deck(name, 3)).stdout)
    assert {(row["case"], row["status"]) for row in rows} == {(n, "ok") for n in "123"}


def test_the_sweep_and_the_listings_deck_hold_the_same_designs(tmp_path):
    swept = csv_records(run(*workloads.sweep_arguments(tmp_path, 400)).stdout)
    deck = workloads.write_listing_deck(tmp_path / "listing.dat", 400)
    listed = csv_records(run("turban", deck, "--format=csv").stdout)
    assert len(swept) == 400
    assert [float(row["efficiency_tt"]) for row in swept] == pytest.approx(
        [float(row["efficiency_tt"]) for row in listed]
    )
