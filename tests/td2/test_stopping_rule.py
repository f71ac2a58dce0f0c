"""Where the iterations stop, and the two extensions in &NAM1."""

import random
from dataclasses import replace

import pytest

from tests.support import run
from tests.td2.authority import table_4, table_4_from_its_factors
from tests.td2.random_cases import plausible_case
from tests.td2.sample import SAMPLE, TEXT, column, text_of
from turbotools import td2
from turbotools.td2.model.losses import reynolds_factor
from turbotools.td2.result import stations_of


def flow_errors_ppm(case):
    stations = stations_of(td2.solve(case).analyses[-1].spools[0])
    return [1e6 * (s.streamlines[-1].mass_flow_function / s.mass_flow - 1) for s in stations]


def test_the_flow_errors_are_those_of_table_4():
    """The flows that Table IV's own velocities and pressures integrate to, against those asked."""
    assert flow_errors_ppm(SAMPLE) == pytest.approx([5, -36, 12, 56, -74], abs=6)


def test_tight_convergence_leaves_no_flow_error():
    (case,) = td2.parse_deck(TEXT.replace("NLT=1,", "NLT=1,ITIGHT=1,"))
    assert case == replace(SAMPLE, tight_convergence=True)
    assert flow_errors_ppm(case) == pytest.approx([0] * 5, abs=0.1)


@pytest.mark.parametrize(
    ("authority", "identical", "velocity"),
    [(table_4, 153, 0.37), (table_4_from_its_factors, 147, 0.13)],
)
def test_the_agreement_with_table_4_does_not_get_worse(authority, identical, velocity):
    compared = authority()
    assert sum(value.identical for value in compared) >= identical
    assert max(value.difference for value in compared if "velocity" in value.label) < velocity


@pytest.mark.slow
def test_the_two_rules_give_the_same_turbine():
    """Errors of 1e-4 in flow, loss and work cannot move an efficiency by more than that."""
    solved = 0
    for seed in range(20):
        tight = plausible_case(random.Random(seed))
        cases = tight, replace(tight, tight_convergence=False)
        first, second = (td2.solve(case).analyses[-1].performance for case in cases)
        assert (first is None) == (second is None)
        if first:
            solved += 1
            assert second.efficiency_tt == pytest.approx(first.efficiency_tt, abs=1e-4)
    assert solved >= 10


@pytest.mark.parametrize(("reynolds", "percent"), [(1e5, -2.3), (8.3e5, -0.55), (5e6, 0.5)])
def test_the_later_reynolds_factor(reynolds, percent):
    """By hand from (0.35 + 0.65 x 18.21) / (0.35 + 0.65 Re^0.2)."""
    ratio = reynolds_factor(reynolds, "later") / reynolds_factor(reynolds, "manual")
    assert 100 * (ratio - 1) == pytest.approx(percent, abs=0.02)


def test_irey_reaches_the_losses():
    """The first stator has Re = 8.1e5, where the later factor is 0.55 % lower."""
    text = text_of("printed-factors")
    manual, later = (
        td2.solve(*td2.parse_deck(deck)).analyses[0].spools[0].rows[0].exit
        for deck in (text, text.replace("NLT=1,", "NLT=1,IREY=1,"))
    )
    expected = [0.9945 * loss for loss in column(manual, "loss_coefficient")]
    assert column(later, "loss_coefficient") == pytest.approx(expected, rel=3e-4)


@pytest.mark.parametrize("name", ["IREY", "ITIGHT"])
def test_an_extension_is_printed_only_when_it_is_used(name):
    assert name not in run("td2", stdin=TEXT).stdout
    assert f"({name}=1)" in run("td2", f"--set={name}=1", stdin=TEXT).stdout
