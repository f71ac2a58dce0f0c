"""The whole chain: a turban duty, through td2 and ainley, to a turbojet that runs in pyCycle."""

import re
import runpy
from itertools import pairwise
from pathlib import Path

import numpy as np
import openmdao.api as om
import pycycle.api as pyc
import pytest
from numpy.lib import NumpyVersion

from tests.studies.handover_decks import TWO_STAGE_HP
from tests.studies.test_map import NASA, mapped
from tests.support import csv_records, run

pytestmark = [
    pytest.mark.slow,
    pytest.mark.skipif(NumpyVersion(np.__version__) >= "2.4.0", reason="needs numpy below 2.4"),
    pytest.mark.filterwarnings("ignore:Conversion of an array"),  # numpy 2.4 makes it an error
]

AIR_FLOW, DESIGN_RPM, DESIGN_RANKINE, THROTTLED_RANKINE = 100.0, 8000.0, 2400.0, 2250.0
UNITS = {"start.P": "psi", "start.T": "degR", "start.W": "lbm/s", "nozzle.Ps_exhaust": "psi"}
SCALARS = [
    *(f"compressor.{name}" for name in ("s_PR", "s_Wc", "s_eff", "s_Nc")),
    *(f"turbine.{name}" for name in ("s_PR", "s_Wp", "s_eff", "s_Np")),
]


class Turbojet(pyc.Cycle):
    """One spool at sea level. The fuel flow holds the turbine's inlet temperature."""

    def initialize(self):
        super().initialize()
        self.options.declare("turbine_map")

    def setup(self):
        self.options["thermo_method"], self.options["thermo_data"] = (
            "TABULAR",
            pyc.AIR_JETA_TAB_SPEC,
        )
        spool = {"promotes_inputs": ["Nmech"]}
        compressor = pyc.Compressor(map_data=pyc.AXI5, map_extrap=True, statics=False)
        turbine = pyc.Turbine(map_data=self.options["turbine_map"], statics=False)
        self.add_subsystem("start", pyc.FlowStart())
        self.add_subsystem("compressor", compressor, **spool)
        self.add_subsystem("burner", pyc.Combustor(fuel_type="FAR", statics=False))
        self.add_subsystem("turbine", turbine, **spool)
        self.add_subsystem("nozzle", pyc.Nozzle(nozzType="CV", lossCoef="Cv"))
        self.add_subsystem("shaft", pyc.Shaft(num_ports=2), **spool)
        path = "start", "compressor", "burner", "turbine", "nozzle"
        for upstream, downstream in pairwise(path):
            self.pyc_connect_flow(f"{upstream}.Fl_O", f"{downstream}.Fl_I", connect_stat=False)
        self.connect("compressor.trq", "shaft.trq_0")
        self.connect("turbine.trq", "shaft.trq_1")
        self.add_balances(self.add_subsystem("balance", om.BalanceComp()))
        self.nonlinear_solver = om.NewtonSolver(
            solve_subsystems=True, maxiter=20, atol=1e-7, iprint=-1, err_on_non_converge=True
        )
        self.nonlinear_solver.linesearch = om.BoundsEnforceLS(bound_enforcement="scalar")
        self.linear_solver = om.DirectSolver()
        super().setup()

    def add_balances(self, balance):
        def vary(name, target, until, **options):
            balance.add_balance(name, **options)
            self.connect(f"balance.{name}", target)
            self.connect(until, f"balance.lhs:{name}")

        vary("fuel", "burner.Fl_I:FAR", "burner.Fl_O:tot:T", val=0.018, lower=1e-4, eq_units="degR")
        power = {"rhs_val": 0.0, "eq_units": "hp"}
        if self.options["design"]:
            vary("ratio", "turbine.PR", "shaft.pwr_net", val=3.0, lower=1.1, upper=8, **power)
        else:
            vary("rpm", "Nmech", "shaft.pwr_net", val=DESIGN_RPM, units="rpm", **power)
            area = "nozzle.Throat:stat:area"
            vary("air", "start.W", area, val=AIR_FLOW, units="lbm/s", eq_units="inch**2")


def engine(turbine_map, design, values):
    problem = om.Problem(Turbojet(design=design, turbine_map=turbine_map), reports=False)
    problem.setup()
    problem.set_solver_print(level=-1)
    ambient = {"start.P": 14.696, "start.T": 518.67, "start.MN": 0.3, "nozzle.Ps_exhaust": 14.696}
    for name, value in {**ambient, "burner.dPqP": 0.04, "nozzle.Cv": 0.99, **values}.items():
        problem.set_val(name, value, units=UNITS.get(name))
    problem.run_model()
    return problem


def test_a_turbojet_runs_in_design_and_off_design_on_a_map_from_a_turban_deck(
    tmp_path, monkeypatch
):
    monkeypatch.chdir(tmp_path)  # OpenMDAO may write where it runs
    handed = run("turban", "--to-ainley=hp.dat", "--td2-set=NLINES=3", stdin=TWO_STAGE_HP)
    assert handed.exit_code == 0, handed.stderr
    written = run("map", "hp.dat", "--speed=80:120:5", "-o", "hp_map.py")
    assert written.exit_code == 0, written.stderr
    assert "from the deck's first &RUN" in written.stderr
    turbine_map = runpy.run_path("hp_map.py")["MAP"]

    duty = {"start.W": AIR_FLOW, "Nmech": DESIGN_RPM, "balance.rhs:fuel": DESIGN_RANKINE}
    machines = {"compressor.PR": 13.0, "compressor.eff": 0.84, "turbine.eff": 0.9}
    design = engine(turbine_map, True, duty | machines)
    built = {name: design[name] for name in SCALARS}
    built |= {"balance.rhs:air": design["nozzle.Throat:stat:area"]}
    built |= {
        "turbine.PR": design["turbine.PR"],
        "turbine.map.PRmap": turbine_map.defaults["PRmap"],
    }

    # At the design temperature, the engine must find its design point again.
    off_design = engine(turbine_map, False, built | {"balance.rhs:fuel": DESIGN_RANKINE})
    assert off_design["balance.air"].item() == pytest.approx(AIR_FLOW, rel=1e-5)
    assert off_design["turbine.eff"].item() == pytest.approx(0.9, rel=1e-5)

    # Throttled, it slows down, and reads what ainley gives when that very point is solved.
    off_design["balance.rhs:fuel"] = THROTTLED_RANKINE
    off_design.run_model()
    assert off_design["Nmech"].item() < 0.99 * DESIGN_RPM
    assert off_design["shaft.pwr_net"].item() == pytest.approx(0, abs=1e-3)
    speed, ratio = (off_design[f"turbine.map.{name}"].item() for name in ("NpMap", "PRmap"))
    (row,) = mapped("hp.dat", f"--speed={speed}", f"--pressure-ratio={ratio}")
    expected = float(row["efficiency_tt"]) * design["turbine.s_eff"].item()
    # pyCycle interpolates linearly, between points that are 10 % of speed apart.
    assert off_design["turbine.eff"].item() == pytest.approx(expected, abs=0.002)


def test_a_turbojet_runs_off_design_between_two_planes(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    grid = "--speed=80:120:9", "--pressure-ratio=1.4:2.4:21", "--design-ratio=1.8"
    written = run("map", NASA, *grid, "--vary=RESET@stators=-2,0,2", "-o", "vanes.py")
    assert written.exit_code == 0, written.stderr
    turbine_map = runpy.run_path("vanes.py")["MAP"]
    assert (turbine_map.alphaMap.tolist(), turbine_map.defaults["alphaMap"]) == ([-2, 0, 2], 0)

    duty = {"start.W": AIR_FLOW, "Nmech": DESIGN_RPM, "balance.rhs:fuel": DESIGN_RANKINE}
    machines = {"compressor.PR": 13.0, "compressor.eff": 0.84, "turbine.eff": 0.9}
    design = engine(turbine_map, True, duty | machines)
    built = {name: design[name] for name in (*SCALARS, "turbine.PR")}
    built |= {"balance.rhs:air": design["nozzle.Throat:stat:area"], "turbine.map.PRmap": 1.8}
    closed = {"balance.rhs:fuel": DESIGN_RANKINE, "turbine.map.alphaMap": 1.0}
    found = engine(turbine_map, False, built | closed)

    # The engine reads what ainley gives with the stators turned by that 1 degree.
    assert found["shaft.pwr_net"].item() == pytest.approx(0, abs=1e-3)
    speed, ratio = (found[f"turbine.map.{name}"].item() for name in ("NpMap", "PRmap"))
    (drawn,) = mapped(NASA, "--speed=100", "--pressure-ratio=1.8")
    (row,) = mapped(NASA, f"--speed={speed}", f"--pressure-ratio={ratio}", "--set=RESET@stators=1")
    flow_ratio = float(row["corrected_flow"]) / float(drawn["corrected_flow"])
    assert flow_ratio < 0.99
    assert (found["turbine.Wp"] / design["turbine.Wp"]).item() == pytest.approx(
        flow_ratio, rel=0.002
    )
    expected = float(row["efficiency_tt"]) * design["turbine.s_eff"].item()
    assert found["turbine.eff"].item() == pytest.approx(expected, abs=0.002)


class CooledTurbine(pyc.Cycle):
    """A turbine alone, with a bleed port for its stator and one for its rotor."""

    def initialize(self):
        super().initialize()
        self.options.declare("turbine_map")

    def setup(self):
        self.options["thermo_method"] = "TABULAR"
        self.options["thermo_data"] = pyc.AIR_JETA_TAB_SPEC
        ports = {"gas": "Fl_I", "stator": "stator", "rotor": "rotor"}
        for name in ports:
            self.add_subsystem(name, pyc.FlowStart())
        options = {"bleed_names": ["stator", "rotor"], "statics": False}
        self.add_subsystem("turbine", pyc.Turbine(map_data=self.options["turbine_map"], **options))
        for name, port in ports.items():
            self.pyc_connect_flow(f"{name}.Fl_O", f"turbine.{port}", connect_stat=False)
        self.set_input_defaults("turbine.PR", 2.0)
        super().setup()


@pytest.mark.parametrize(
    ("gas", "coolant", "gamma", "rpm", "within"),
    [(400, 280, 1.397, 18000, 0.0005), (1500, 750, 1.315, 35000, 0.004)],
)
def test_bleed_ports_booked_as_the_map_says_give_the_power_of_ainley(
    tmp_path, monkeypatch, gas, coolant, gamma, rpm, within
):
    """pyCycle has real air. GAM is that of air at the mean temperature of the expansion."""
    monkeypatch.chdir(tmp_path)
    settings = [f"TTIN={gas}", f"GAM={gamma}", f"RPM={rpm}", "ILOSS=5", f"TOC={coolant}"]
    settings += ["FLWCN@stators=.08", "FLWCN@rotors=.05", "POC@rotors=11."]
    settings = [f"--set={each}" for each in settings]
    grid = "--speed=90:110:3", "--pressure-ratio=1.8,2,2.2", "--design-ratio=2"
    assert run("map", NASA, *settings, *grid, "-o", "cooled.py").exit_code == 0
    turbine_map = runpy.run_path("cooled.py")["MAP"]
    stream = r"(stator|rotor) 1\): (\S+) of .*, (\S+) of its temp.*, (\S+) of .* frac_P=(\S+)\."
    streams = re.findall(stream, Path("cooled.py").read_text())
    assert len(streams) == 2
    solved = csv_records(run("ainley", NASA, *settings, "--set=PRTT=2", "--format=csv").stdout)[0]

    flow, pascals = float(solved["mass_flow"]), 138000
    problem = om.Problem(CooledTurbine(turbine_map=turbine_map), reports=False)
    problem.setup()
    problem.set_solver_print(level=-1)
    for name, of_flow, of_temperature, of_pressure, share in [("gas", 1, 1, 1, None), *streams]:
        problem.set_val(f"{name}.W", float(of_flow) * flow, units="kg/s")
        problem.set_val(f"{name}.T", float(of_temperature) * gas, units="degK")
        problem.set_val(f"{name}.P", float(of_pressure) * pascals, units="Pa")
        problem.set_val(f"{name}.MN", 0.2)
        if share:
            problem.set_val(f"turbine.{name}:frac_P", float(share))
    problem.set_val("turbine.Nmech", rpm)
    problem.set_val("turbine.PR", 2)
    problem.set_val("turbine.eff", turbine_map.effMap[0, 1, 1])
    problem.run_model()

    assert problem["turbine.s_Wp"].item() == pytest.approx(1, rel=1e-5)
    power = problem.get_val("turbine.power", units="W").item()
    assert power == pytest.approx(flow * float(solved["specific_work"]), rel=within)
