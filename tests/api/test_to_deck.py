"""`parse_deck(to_deck(*cases))` gives the cases, or `to_deck` says why it cannot."""

import re
from dataclasses import replace
from random import Random

import numpy as np
import pytest

from tests.ainley.random_cases import plausible_case as random_ainley
from tests.api.samples import each_program, name_of, sample, samples
from tests.rtod.random_cases import plausible_case as random_rtod
from tests.support import CASES
from tests.td2.random_cases import plausible_case as random_td2
from tests.tipfan.random_decks import random_deck as random_tipfan_deck
from tests.turban.random_decks import random_deck as random_turban_deck
from turbotools import InputError, ainley, rtod, td2, tipfan, turban

pytestmark = pytest.mark.filterwarnings("ignore::turbotools.DeckWarning")


def read_back(program, *cases):
    return program.parse_deck(program.to_deck(*cases))


@each_program
def test_every_stored_deck(program):
    decks = sorted((CASES / name_of(program)).glob("*.dat"))
    assert decks
    for deck in decks:
        cases = program.read_deck(deck)
        assert read_back(program, *cases) == cases, deck


@each_program
@pytest.mark.filterwarnings("error")
def test_the_sample_prints_the_same_with_no_warning_and_fits_on_cards(program):
    cases = samples(program)
    printouts = [program.render(*program.solve_all(c)) for c in (cases, read_back(program, *cases))]
    assert printouts[0] == printouts[1]
    assert max(len(card) for card in program.to_deck(*cases).splitlines()[1:]) <= 72


@each_program
def test_each_case_of_the_sample_alone(program):
    for case in samples(program):
        assert read_back(program, case) == [case]


def random_cases(program, random):
    if program is turban:
        return turban.parse_deck(random_turban_deck(random))
    if program is tipfan:
        return tipfan.parse_deck(random_tipfan_deck(random))
    make = {td2: random_td2, rtod: random_rtod, ainley: random_ainley}[program]
    cases = [replace(make(random), title=f"CASE {number}") for number in range(3)]
    # A viscosity that has been given cannot be taken back.
    return sorted(cases, key=lambda case: bool(case.viscosity)) if program is ainley else cases


@each_program
def test_random_cases(program):
    random = Random(19)
    for _ in range(12):
        cases = random_cases(program, random)
        assert read_back(program, *cases) == cases


@pytest.mark.slow
def test_td2_cases_that_are_equal_give_the_same_printout():
    """A deck drops what the options do not use, and equality passes over it."""
    random = Random(3)
    for _ in range(12):
        case = replace(random_td2(random), streamline_count=3, mixing=False)
        (again,) = read_back(td2, case)
        assert hash(again) == hash(case)
        assert td2.render(td2.solve(again)) == td2.render(td2.solve(case))
    cooled = sample(td2)
    assert replace(cooled, mass_flow=1.0) != cooled
    assert replace(cooled, later_sets=(replace(cooled.spools[0], rpm=1.0),)) != cooled


@pytest.mark.parametrize(
    ("program", "changes"),
    [
        (turban, {"exit_vanes": True}),
        (turban, {"power": None, "pressure_ratio_ts": 3.0}),
        (turban, {"units": "SI", "title": "ANOTHER"}),
        (td2, {"reynolds_rule": "later", "tight_convergence": True, "fuel_air_ratio": 0.01}),
        (rtod, {"units": "SI", "sweep_angle_deg": 10.0, "stator_loss": "energy"}),
        (tipfan, {"solidity": 1.8, "burners": 2, "exit_machs": (0.3,) * 12}),
        (ainley, {"loss_factor": 1.1, "opening_factor": 0.98, "reynolds_correction": True}),
    ],
)
def test_a_value_does_not_carry_on_into_the_next_case(program, changes):
    case = sample(program)
    cases = [case, replace(case, **changes), case]
    assert read_back(program, *cases) == cases


def test_a_value_does_not_carry_on_into_td2s_next_set():
    case = replace(sample(td2), cooling="flow")
    (spool,) = case.spools
    first = replace(spool, specific_heats=(0.3,) * 5, loss_constants=(0.1,) * 9, coolant_factor=2)
    shorter = replace(
        spool,
        specific_heats=(),
        stages=spool.stages[:1],
        hub_radii=spool.hub_radii[:5],
        casing_radii=spool.casing_radii[:5],
        axial_positions=spool.axial_positions[:5],
    )
    case = replace(case, spools=(first,), later_sets=(shorter, spool))
    assert read_back(td2, case) == [case]


def test_ainleys_later_inputs():
    case = sample(ainley)
    rows = tuple(replace(r, axial_chord=r.chord * 0.8, loss_factor=1.2) for r in case.rows)
    case = replace(case, loss_model="benner", rows=rows)
    assert read_back(ainley, case) == [case]


def test_numpy_values_are_written_as_numbers():
    case = replace(sample(turban), rotative_speed=np.float64(1e4) / 3, max_stages=np.float32(3))
    assert read_back(turban, case) == [case]


@each_program
@pytest.mark.parametrize(
    "title", ["", "  Düse № 4", "! NOTE", "1234", "RPM=5", "A/B $5 " * 20 + "."]
)
def test_titles(program, title):
    cases = [replace(sample(program), title=text) for text in (title, "SECOND")]
    assert read_back(program, *cases) == cases


@each_program
@pytest.mark.parametrize("title", ["TWO\nLINES", "A\tB", "TRAILING ", "A\x1aB", "\ud800"])
def test_a_title_that_no_card_holds_is_refused(program, title):
    with pytest.raises(InputError, match="a deck cannot hold case 1"):
        program.to_deck(replace(sample(program), title=title))


@pytest.mark.parametrize(
    ("program", "first", "second", "cause"),
    [
        (turban, {"exit_radius_ratio": 0.8}, {}, "exit_radius_ratio = None would be read back as"),
        (turban, {}, {"power": None}, "carries on from an earlier case"),
        (turban, {"power": None}, {}, "can inherit no power"),
        (ainley, {"viscosity": 2e-5}, {}, "viscosity = None"),
        (tipfan, {}, {"title": ""}, "title = ''"),
        (tipfan, {"corrected": True}, {}, "--corrected"),
        (tipfan, {"headed": False}, {}, "headed=True"),
        (tipfan, {"fan_tip_speed": 2000 / 3}, {"headed": False}, "does not fit in 8 columns"),
        (rtod, {}, {"gamma": 1}, "must be above 1"),
    ],
)
def test_cases_that_no_deck_holds_are_refused(program, first, second, cause):
    with pytest.raises(InputError, match=re.escape(cause)):
        program.to_deck(*(replace(sample(program), **changes) for changes in (first, second)))


@pytest.mark.parametrize("value", [123.45678, 1.25e-9, 1234567.0, 0.1234567, 1e20, 0.0])
def test_fixed_columns_hold_whatever_they_can_be_read_to_hold(value):
    case = replace(sample(tipfan), title="", thrust_match=-1, second_trial_flow=0.0)
    cases = [case, replace(case, headed=False, fuel_enthalpy=value)]
    assert read_back(tipfan, *cases) == cases


def test_td2_tables_of_unequal_length_are_refused():
    case = random_td2(Random(1))
    (spool,) = case.spools
    rotor = td2.Row(meridional_gradients=(0.0,), losses=(1.0,))
    stages = (replace(spool.stages[0], rotor=rotor, rotor_exit="gradient"), *spool.stages[1:])
    spools = (replace(spool, stages=stages),)
    with pytest.raises(InputError, match="one length, NXT"):
        td2.to_deck(replace(case, spools=spools, later_sets=(), cooling="none", mixing=False))


def test_no_cases_are_refused():
    with pytest.raises(InputError, match="at least one case"):
        turban.to_deck()
