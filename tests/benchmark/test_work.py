"""The benchmark measures what it says. Nothing is timed here."""

import pytest

from tests.benchmark import decks, workloads
from tests.support import csv_records, run
from turbotools.catalog import PROGRAMS


@pytest.mark.parametrize("name", PROGRAMS)
def test_a_long_deck_has_its_cases_and_they_solve(name):
    rows = csv_records(run(name, "--format=csv", stdin=decks.long_deck(name, 3)).stdout)
    assert {(row["case"], row["status"]) for row in rows} == {(n, "ok") for n in "123"}


@pytest.mark.parametrize("changes", workloads.SWEEPS.values())
def test_both_sides_of_a_sweep_have_the_same_designs_and_all_solve(tmp_path, changes):
    swept = csv_records(run(*workloads.sweep_arguments(tmp_path, 400, changes), "-j1").stdout)
    deck = workloads.write_listing_deck(tmp_path / "listing.dat", 400, changes)
    listed = csv_records(run("turban", deck, "--format=csv").stdout)
    assert [row["efficiency_tt"] for row in swept] == [row["efficiency_tt"] for row in listed]
    assert [row["status"] for row in swept] == 400 * ["ok"]


def test_the_decks_to_run_differ_and_each_is_the_whole_sample(tmp_path):
    paths = workloads.write_decks(tmp_path, 3)
    assert len({path.read_text() for path in paths}) == 3
    for path in paths:
        rows = csv_records(run("turban", path, "--format=csv").stdout)
        assert {(row["case"], row["status"]) for row in rows} == {(n, "ok") for n in "123456"}
