"""A new off-design program needs only its own folder and an entry in the catalog."""

import subprocess
import sys

import pytest

import turbotools
from tests.support import csv_records, run
from turbotools import catalog
from turbotools.studies.maps.build import make_map

PACKAGE = """
from dataclasses import dataclass

from turbotools.api.interface import Interface
from turbotools.deck.input_table import Group, Input
from turbotools.deck.read.namelist import read_group
from turbotools.deck.read.titles import each_case, read_title
from turbotools.deck.values import DataSet
from turbotools.deck.write import DeckWriter, numbers_of, values_of
from turbotools.program import Program, SearchRules
from turbotools.solver.units import SI

TOY = Group("TOY", Input("ETA", "efficiency", "Efficiency"), Input("AREA", "area", "Area"))


@dataclass(frozen=True)
class Case:
    title: str
    efficiency: float
    area: float
    units: str = "SI"
    gamma: float = 1.4
    inlet_total_temperature: float = 288.15
    inlet_total_pressure: float = 10.1325


def data_sets(deck):
    for _ in each_case(deck, TOY):
        yield DataSet(read_title(deck, TOY), (read_group(deck, TOY, None),))


PROGRAM = Program(
    name="toy",
    groups=(TOY,),
    unit_systems=(SI,),
    data_sets=data_sets,
    build=lambda cards: Case(cards.title, **cards.groups[0].fields()),
    check=TOY.check,
    warnings_for=lambda case: (),
    unused_by=lambda cards, values: (),
    units=lambda case: SI,
    model=None,
    lines=None,
    columns={},
    rows=None,
    search_rules=SearchRules(),
)
WRITER = DeckWriter(lambda case: (values_of(TOY, numbers_of(TOY, case)),), None)
INTERFACE = Interface(PROGRAM, Case, WRITER)
"""

# The flow is the area times the pressure ratio, and the line ends at a ratio of 3.
OFF_DESIGN = """
from dataclasses import replace

from turbotools.off_design import OffDesign, OperatingPoint, PointAnswer, Unknown
from turbotools.toy import INTERFACE


def answer(case, wanted):
    ratio, efficiency = min(wanted, 3), case.efficiency
    point = OperatingPoint(ratio, ratio, case.area * ratio, efficiency, efficiency, 1, False)
    if wanted > 3:
        return PointAnswer("beyond_reach", point, "too high")
    return PointAnswer("ok", point)


OFF_DESIGN = OffDesign(
    interface=INTERFACE,
    speed_group="&TOY",
    speeds=lambda case: [1000],
    solve=lambda case, lines, warn: [answer(case, r) for line in lines for r in line.ratios],
    unknowns=lambda case: (
        Unknown("ETA", case.efficiency, 0.5, (0, 1), 0.01, (0, 1)),
        Unknown("AREA", case.area, 1, (0, 9), 0.01, (0, 9)),
    ),
    unknowns_noun="sizes",
    with_unknowns=lambda case, eta, area, written: replace(
        case, efficiency=written(eta), area=written(area)
    ),
    deck_values=lambda case: {"ETA": (case.efficiency,), "AREA": (case.area,)},
)
"""


@pytest.fixture
def deck(tmp_path, monkeypatch):
    (tmp_path / "toy").mkdir()
    (tmp_path / "toy" / "__init__.py").write_text(PACKAGE)
    (tmp_path / "toy" / "off_design.py").write_text(OFF_DESIGN)
    (tmp_path / "toy.dat").write_text("A TOY\n &TOY ETA=.9, AREA=2 &END\n")
    monkeypatch.setattr(turbotools, "__path__", [*turbotools.__path__, str(tmp_path)])
    entry = catalog.Entry("None", "A toy", ("TOY",), off_design=True)
    monkeypatch.setitem(catalog.PROGRAMS, "toy", entry)
    yield tmp_path / "toy.dat"
    vars(turbotools).pop("toy", None)
    for name in ("turbotools.toy", "turbotools.toy.off_design"):
        sys.modules.pop(name, None)


def test_it_is_mapped(deck):
    result = run("map", deck, "--speed=100", "--pressure-ratio=2,4", "--hold")
    assert result.exit_code == 0, result.stderr
    reached, held = csv_records(result.stdout)
    assert (reached["status"], float(reached["corrected_flow"])) == ("ok", pytest.approx(4))
    assert (held["status"], float(held["mass_flow"])) == ("held", 6)
    at_same_work = 0.9 * (1 - 3 ** (-2 / 7)) / (1 - 4 ** (-2 / 7))
    assert float(held["efficiency_tt"]) == pytest.approx(at_same_work)
    (case,) = turbotools.toy.INTERFACE.read_deck(deck)
    assert make_map(case).text("npss") == run("map", deck, "--format=npss").stdout != ""


def test_it_is_matched(deck, tmp_path):
    point = "--pressure-ratio=2", "--flow=3", "--efficiency=.8"
    assert run("match", deck, *point, "--out", tmp_path / "new.dat").exit_code == 0
    assert (tmp_path / "new.dat").read_text() == "A TOY\n &TOY ETA=0.8, AREA=1.5 &END\n"


def test_a_program_does_not_load_its_off_design_parts():
    code = "import sys, turbotools.cli.scripts, turbotools.rtod, turbotools.ainley\n"
    code += "print([name for name in sys.modules if 'off_design' in name])"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "[]"
