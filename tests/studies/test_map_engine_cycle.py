"""The whole chain: a turban duty, through td2 and ainley, to a turbojet that runs in pyCycle."""

import runpy
from itertools import pairwise

import numpy as np
import openmdao.api as om
import pycycle.api as pyc
import pytest
from numpy.lib import NumpyVersion

from tests.studies.handover_decks import TWO_STAGE_HP
from tests.studies.test_map import mapped
from tests.support import run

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


@pytest.mark.skipif(NumpyVersion(np.__version__) >= "2.4.0", reason="pyCycle needs numpy below 2.4")
@pytest.mark.filterwarnings("ignore:Conversion of an array")  # numpy 2.4 makes it an error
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
