"""A written map, loaded into pyCycle itself."""

import runpy

import openmdao.api as om
import pytest
from pycycle.elements.turbine import CorrectedInputsCalc
from pycycle.elements.turbine_map import TurbineMap

from tests.studies.test_map import AXIAL, NASA, RADIAL, mapped
from tests.support import run

GRID = "--speed=80:110:4", "--pressure-ratio=1.3:1.9:4"
# Each deck's inlet temperature, inlet pressure and unit of flow, as OpenMDAO spells them.
INLETS = {
    RADIAL: ((518.7, "degR"), (14.696, "psi"), "lbm/s"),
    AXIAL: ((1100, "K"), (40, "psi"), "lbm/s"),
    NASA: ((295.6, "K"), (138000, "Pa"), "kg/s"),
}


@pytest.fixture(autouse=True)
def scratch_directory(tmp_path, monkeypatch):
    """OpenMDAO may write where it runs."""
    monkeypatch.chdir(tmp_path)


def written(deck, *options):
    result = run("map", deck, *options, "-o", "turbine.py")
    assert result.exit_code == 0, result.stderr
    return runpy.run_path("turbine.py")["MAP"]


def turbine(map_data, design):
    """Return pyCycle's own corrected inputs, joined to its map as in its `Turbine`."""
    problem = om.Problem(reports=False)
    problem.model.add_subsystem("inputs", CorrectedInputsCalc(), promotes=["*"])
    problem.model.add_subsystem("map", TurbineMap(map_data=map_data, design=design), promotes=["*"])
    if not design:
        problem.model.linear_solver = om.DirectSolver()
        problem.model.nonlinear_solver = om.NewtonSolver(
            solve_subsystems=True, maxiter=30, iprint=-1, atol=1e-11, err_on_non_converge=True
        )
    problem.setup()
    return problem


def run_at(problem, deck, row, **more):
    temperature, pressure, flow_unit = INLETS[deck]
    problem.set_val("Tt", *temperature)
    problem.set_val("Pt", *pressure)
    problem.set_val("W_in", float(row["mass_flow"]), flow_unit)
    for name, value in {"Nmech": row["rpm"], **more}.items():
        problem.set_val(name, float(value))
    problem.run_model()


@pytest.mark.slow
@pytest.mark.parametrize("deck", INLETS, ids=lambda deck: deck.stem)
def test_pycycle_reads_back_every_point_and_needs_no_scaling(deck):
    design = turbine(written(deck, *GRID), design=True)
    for row in mapped(deck, *GRID):
        ratio, efficiency = row["pressure_ratio"], row["efficiency_tt"]
        run_at(design, deck, row, NpMap=row["speed_percent"], PRmap=ratio, PR=ratio, eff=efficiency)
        assert design["effMap"].item() == pytest.approx(float(efficiency), rel=1e-12)
        assert design["WpMap"].item() == pytest.approx(design["Wp"].item(), rel=1e-6)


def test_off_design_pycycle_finds_our_ratio_and_efficiency_from_flow_and_speed():
    map_data = written(NASA, *GRID, "--design-ratio=1.5")
    rows = {(row["speed_percent"], row["pressure_ratio"]): row for row in mapped(NASA, *GRID)}
    known, wanted = rows["100.0", "1.5"], rows["90.0", "1.7"]
    design, off_design = turbine(map_data, design=True), turbine(map_data, design=False)
    run_at(design, NASA, known, PR=1.5, eff=known["efficiency_tt"])
    scalars = {name: design[name].item() for name in ("s_PR", "s_eff", "s_Wp", "s_Np")}
    assert list(scalars.values())[:3] == pytest.approx([1, 1, 1])
    run_at(off_design, NASA, wanted, **scalars)
    found = off_design["PR"].item(), off_design["eff"].item()
    assert found == pytest.approx((1.7, float(wanted["efficiency_tt"])))


def test_a_map_with_a_gap_is_refused_and_an_old_one_is_kept(tmp_path):
    old = tmp_path / "old.py"
    old.write_text("OLD")
    for ratios, cure in (("2,9", "or add --hold"), ("1.01,2", "narrow the grid")):
        result = run("map", NASA, f"--pressure-ratio={ratios}", "-o", old)
        assert (result.exit_code, old.read_text()) == (1, "OLD")
        assert cure in result.stderr


def test_held_points_are_listed_in_the_module(tmp_path):
    assert written(NASA, "--speed=90,100", "--pressure-ratio=2,9", "--hold").effMap.shape == (
        2,
        2,
        2,
    )
    assert "#   90 % speed, pressure ratio 9: the line" in (tmp_path / "turbine.py").read_text()


def test_a_title_stays_a_comment(tmp_path):
    deck = tmp_path / "deck.dat"
    deck.write_text(
        '"""; 1/0 # coding: x {0} É\\\n' + AXIAL.read_text().partition("\n")[2], "utf-8"
    )
    assert written(deck, *GRID).NpMap.tolist() == [80, 90, 100, 110]
