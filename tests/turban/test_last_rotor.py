"""AN^2, tip speed and hub reaction, by physics. The report prints none of them."""

import copy
import json
import math
import pickle
from dataclasses import replace

import pytest

from tests.csv_columns import csv_rows
from tests.support import CASES, run
from turbotools import turban

# Random decks have odd values and unused inputs. Other tests hold the warnings about those.
pytestmark = pytest.mark.filterwarnings("ignore::turbotools.DeckWarning")

FOLDER = CASES / "turban"
SAMPLE = replace(turban.parse_deck(turban.example())[0], min_stages=2)
DECKS = "table1", "si-mean", "si-pressure-ratio", "tip-diameters", "mixed-diagrams", "exit-vanes"


def design_of(case):
    return turban.solve(case).sizings[0].design


def designs(name):
    """Yield each row that has a design, with its turns a second and its length unit in m or ft."""
    cases = turban.read_deck(FOLDER / f"{name}.dat")
    for row in csv_rows("turban", FOLDER / f"{name}.dat"):
        case = cases[int(row["case"]) - 1]
        si = case.units == "SI"
        if row["status"] == "ok":
            yield row, case, case.rotative_speed / (math.tau if si else 60), 0.01 if si else 1 / 12


@pytest.mark.parametrize("name", DECKS)
def test_an_squared_has_the_area_that_passes_the_flow(name):
    for row, case, turns, _ in designs(name):
        # The density is per unit of the pressure's area, so this is in cm^2 or in^2.
        density = row["exit_static_pressure"] / (case.gas_constant * row["exit_static_temperature"])
        area = case.mass_flow / (density * row["exit_axial_velocity"])
        area *= 1e-4 if case.units == "SI" else 1
        assert row["an_squared"] == pytest.approx(area * (60 * turns) ** 2, rel=1.1e-3)  # its loop


@pytest.mark.parametrize("name", DECKS)
def test_the_tip_goes_round_its_circle_once_a_turn(name):
    for row, _, turns, length in designs(name):
        circle = math.pi * row["exit_tip_diameter"] * length
        assert row["tip_speed"] == pytest.approx(circle * turns, rel=3e-6)  # pi is 3.1416


@pytest.mark.parametrize("name", DECKS)
def test_hub_reaction_is_the_rotors_share_of_the_work_in_the_hubs_triangles(name):
    for row, *_ in designs(name):
        radius = 2 * row["exit_radius_ratio"] / (1 + row["exit_radius_ratio"])  # of the mean
        blade = row["last_blade_speed"] * radius
        before, behind = row["inlet_swirl"] / radius, row["exit_swirl"] / radius
        in_rotor = ((behind - blade) ** 2 - (before - blade) ** 2) / 2
        assert row["hub_reaction"] == pytest.approx(in_rotor / (blade * (before - behind)))


@pytest.mark.parametrize(("diagram", "reaction"), [("symmetrical", 0.5), ("impulse", 0)])
@pytest.mark.filterwarnings("ignore::turbotools.DeckWarning")
def test_a_short_blade_has_the_reaction_of_its_diagram(diagram, reaction):
    design = design_of(replace(SAMPLE, diagram=diagram, inlet_total_pressure=1e6))
    assert reaction - 1e-3 < design.hub_reaction < reaction


def test_a_design_without_a_hub_has_no_hub_reaction():
    settings = "--set=IALPH=1", "--set=RREX=0", "--set=NMAX=1", "--set=DEX=12", "--set=RPM=22800"
    row = csv_rows("turban", FOLDER / "table1.dat", *settings, "--set=IDIAM=2")[0]
    assert (row["status"], row["exit_hub_diameter"], row["hub_reaction"]) == ("ok", 0, None)


@pytest.mark.parametrize(
    ("name", "units"), [("table1", ["in2 rpm2", "ft/s"]), ("si-mean", ["m2 rpm2", "m/s"])]
)
def test_json_has_them_last_with_their_units(name, units):
    deck, new = FOLDER / f"{name}.dat", ["an_squared", "tip_speed", "hub_reaction"]
    case = json.loads(run("turban", deck, "--format=json").stdout)["cases"][0]
    row = csv_rows("turban", deck)[0]
    assert list(case["sizings"][0]["design"].items())[-3:] == [(key, row[key]) for key in new]
    assert [case["units"][key] for key in new[:2]] == units
    assert list(row)[-5:] == [*new, "warning", "fluid_error_percent"]


def test_a_released_program_still_unpacks_and_builds_a_design():
    design = design_of(SAMPLE)
    _diagram, *_, last = design
    assert (len(design), last) == (32, design.stage_exit_critical_ratio)
    assert turban.Design(*design) == turban.Design(**design._asdict()) == design
    assert turban.Design(*design).tip_speed is None
    assert isinstance(design._replace(power=1), turban.Design)


def test_a_copy_of_a_design_keeps_them():
    design = design_of(SAMPLE)
    for other in (pickle.loads(pickle.dumps(design)), copy.deepcopy(design)):
        assert other.an_squared == design.an_squared > 0
