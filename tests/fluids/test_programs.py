"""The four programs with a fluid. Expected states are CoolProp's own."""

import json
import pickle
from dataclasses import replace

import pytest

from tests.csv_columns import csv_rows
from tests.fluids.decks import DECKS, MODULES, case_of
from tests.support import run
from turbotools import rtod, td2, turban
from turbotools.solver.units import US

pytestmark = pytest.mark.usefixtures("coolprop")
TABLES = [(name, table) for name in DECKS for table in MODULES[name].PROGRAM.tables()]


@pytest.mark.parametrize("seed", range(10))
@pytest.mark.parametrize("program", DECKS)
def test_ideal_work_and_flow_lie_within_the_estimate(program, seed):
    from tests.fluids.against_coolprop import TRIALS, inlet_of, is_covered

    with pytest.MonkeyPatch.context() as patch:  # the seeded speeds earn warnings about units
        patch.setattr("warnings.warn", lambda *_, **__: None)
        found = TRIALS[program](inlet_of(seed))
    assert {name: each for name, each in found.items() if not is_covered(each)} == {}


def test_an_organic_vapour_gives_less_work_than_its_drop(coolprop):
    deck = DECKS["turban"].replace("FLUID='CO2',PTIN=2000.,TTIN=700.,W=100.", "W=8.,PTIN=200.")
    deck = deck.replace("PRTS=2.", "PRTS=8.,TTIN=400.,R=62.03,GAM=1.06,MU=1.6E-5")
    entropy, enthalpy = (coolprop(what, "P", 2e6, "T", 400, "R245fa") for what in "SH")
    drop = (enthalpy - coolprop("H", "P", 2.5e5, "S", entropy, "R245fa")) / 1000
    (perfect,) = csv_rows("turban", deck, "--set=RPM=1400")
    (real,) = csv_rows("turban", deck, "--set=RPM=1400", "--set=FLUID=R245fa")
    assert real["specific_work"] < drop < perfect["specific_work"]
    # The efficiency loop stops at a change of 1e-4.
    assert real["specific_work"] / real["efficiency_ts"] == pytest.approx(drop, rel=2e-4)


def r245fa_after(coolprop, inlet, pascals, fall):
    enthalpy = coolprop("H", "P", inlet[0], "T", inlet[1], "R245fa")
    return pytest.approx(coolprop("T", "P", pascals, "H", enthalpy - fall, "R245fa"), abs=0.01)


def test_turbans_temperatures_are_true(coolprop):
    settings = ["FLUID=R245fa", "PTIN=100", "TTIN=373", "W=5", "RPM=900"]
    (row,) = csv_rows("turban", DECKS["turban"], *(f"--set={each}" for each in settings))
    work, kinetic = 1000 * row["specific_work"], row["exit_axial_velocity"] ** 2 / 2
    kinetic += row["exit_swirl"] ** 2 / 2
    for kind, fall in (("total", work), ("static", work + kinetic)):
        true = r245fa_after(coolprop, (1e6, 373), 1e4 * row[f"exit_{kind}_pressure"], fall)
        assert row[f"exit_{kind}_temperature"] == true


def test_td2s_temperatures_are_true(coolprop):
    psi, btu, foot = (US.in_si(name) for name in ("pressure", "work", "speed"))
    inlet = 145 * psi, 373
    (stage,) = csv_rows("td2", DECKS["td2"])
    pressure, work = psi * stage["exit_total_pressure"], btu * stage["specific_work"]
    assert stage["exit_total_temperature"] / 1.8 == r245fa_after(coolprop, inlet, pressure, work)
    for row in csv_rows("td2", DECKS["td2"], "--table=streamlines"):
        fall = btu * (row["specific_work"] or 0) + (foot * row["velocity"]) ** 2 / 2
        true = r245fa_after(coolprop, inlet, psi * row["static_pressure"], fall)
        assert row["static_temperature"] / 1.8 == true


def test_td2_gives_each_radius_of_the_inlet_its_own_enthalpy():
    profile = {"inlet_radii": (4, 4.7), "inlet_total_pressures": (145, 145)}
    profile |= {"inlet_total_temperatures": (665, 690), "inlet_angles_deg": (0, 0)}
    result = td2.solve(replace(case_of("td2"), **profile))
    hub, _, tip = result.analyses[0].spools[0].inlet.streamlines
    assert (hub.total_temperature, tip.total_temperature) == pytest.approx((665, 690))
    assert result.case.inlet_total_temperatures == (665, 690)


@pytest.mark.parametrize("rotor_exit", ["gradient", "uniform_work"])
def test_td2_is_smooth_as_gamma_passes_1(rotor_exit):
    case = case_of("td2")
    stages = (replace(case.spools[0].stages[0], rotor_exit=rotor_exit),)
    case = replace(case, spools=(replace(case.spools[0], stages=stages),))
    below, above = (td2.solve(replace(case, fit_pressure_ratio=ratio)) for ratio in (3.7, 4.1))
    assert below.fluid.gamma < 1 < above.fluid.gamma
    first, second = (each.analyses[0].performance.efficiency_tt for each in (below, above))
    assert first == pytest.approx(second, abs=2e-4)


@pytest.mark.parametrize("loss", ["pressure_ratio", "energy"])
def test_rtod_is_smooth_as_gamma_passes_1(loss):
    case = replace(case_of("rtod"), stator_loss=loss)
    below, above = (rtod.solve(replace(case, fit_pressure_ratio=ratio)) for ratio in (3.7, 4.1))
    assert below.fluid.gamma < 1 < above.fluid.gamma
    for first, second in zip(below.points, above.points, strict=True):
        assert first.solution.stator[-4:] == pytest.approx(second.solution.stator[-4:], rel=0.01)
        ours, theirs = (each.solution.performance.efficiency_ts for each in (first, second))
        assert ours == pytest.approx(theirs, abs=0.003)


def test_rtods_temperatures_are_true_and_its_mach_number_is_the_fitted_gass(coolprop):
    gamma = rtod.solve(case_of("rtod")).fluid.gamma
    for row in csv_rows("rtod", DECKS["rtod"], "--table=stations"):
        if row["station"] <= 3:
            pressure, fall = 1e4 * row["static_pressure"], row["velocity"] ** 2 / 2
            assert row["static_temperature"] == r245fa_after(coolprop, (1e6, 373), pressure, fall)
        ratio = (1 + (gamma - 1) / 2 * row["mach"] ** 2) ** (gamma / (gamma - 1))
        assert row["total_pressure"] / row["static_pressure"] == pytest.approx(ratio)


def test_rtod_goes_on_where_air_has_no_equivalent_ratio():
    fields = {"fluid": "MM", "viscosity": 1e-5, "inlet_total_temperature": 520, "rpm": 22000}
    fields |= {"fit_pressure_ratio": 15, "vane_angle_deg": 84, "last_critical_ratio": 2.5}
    last = rtod.solve(replace(case_of("rtod"), **fields)).points[-1].solution.performance
    assert (last.pressure_ratio_ts > 20, last.equivalent_pressure_ratio_ts) == (True, 0)


def test_ainleys_temperatures_are_true(coolprop):
    points = csv_rows("ainley", DECKS["ainley"])
    rows = csv_rows("ainley", DECKS["ainley"], "--table=rows")
    for point, stator in zip(points, rows[::2], strict=True):
        pressure, work = 1e6 / point["pressure_ratio_tt"], point["specific_work"]
        leaving = 373 * (1 - point["temperature_drop_ratio"])
        assert leaving == r245fa_after(coolprop, (1e6, 373), pressure, work)
        true = r245fa_after(coolprop, (1e6, 373), 1e4 * stator["outlet_total_pressure"], 0)
        assert stator["total_temperature"] == true
    for row in rows:  # the parts are worked out again, from the fitted gas's temperatures
        parts = sum(value for name, value in row.items() if name.endswith("_loss"))
        assert parts == pytest.approx(row["loss_coefficient"])


def test_the_three_unit_systems_give_one_turbine():
    from turbotools.solver.units import quantities

    case = case_of("turban")
    si, us = (turban.PROGRAM.units(replace(case, units=name)) for name in ("SI", "US"))
    given = {name: each for name, each in quantities(turban.Case).items() if each}
    fields = {n: getattr(case, n) * us.per(si, q) for n, q in given.items() if getattr(case, n)}
    ours, theirs = turban.solve(case), turban.solve(replace(case, units="US", **fields))
    power = theirs.sizings[0].design.power * si.per(us, "power")
    assert power == pytest.approx(ours.sizings[0].design.power, rel=1e-4)
    (point,), (in_us,) = ours.fluid.points, theirs.fluid.points
    assert in_us.exit_density == pytest.approx(point.exit_density * 0.062428, rel=1e-4)


@pytest.mark.parametrize(("program", "table"), TABLES)
def test_the_estimate_is_the_last_column_and_empty_without_a_fluid(program, table):
    row = csv_rows(program, DECKS[program], f"--table={table}")[0]
    assert list(row)[-1] == "fluid_error_percent"
    assert 0 < row["fluid_error_percent"] < 2
    perfect = csv_rows(program, MODULES[program].example(), f"--table={table}")
    assert {row["fluid_error_percent"] for row in perfect} == {None}


@pytest.mark.parametrize(("program", "table"), TABLES)
def test_a_point_far_from_its_fit_is_refused(program, table):
    options = ["--set=PRFIT=3000", f"--table={table}"]
    if program == "turban":
        options += [f"--set={each}" for each in ("PTIN=100", "W=5")]
    options += ["--set=FLUID=toluene", "--set=XIN=1"]
    row = csv_rows(program, DECKS[program], *options)[0]
    assert row["status"] == "refused"
    assert row["fluid_error_percent"] > 10
    assert "above 10%" in row["warning"]
    assert {row[name] for name in row if name.endswith(("temperature", "power"))} == {None}
    page = run(program, *options[:1], *options[2:], stdin=DECKS[program])
    assert (page.exit_code, "REFUSED: THE ESTIMATE" in page.stdout) == (1, True)


def test_each_point_is_judged_by_itself():
    rows = csv_rows("ainley", DECKS["ainley"], "--set=PRFIT=1.5", "--set=PRTS=1.5,4,30")
    assert [row["status"] for row in rows] == ["ok", "ok", "refused"]
    assert [row["warning"] and "above 2%" in row["warning"] for row in rows] == [None, True, False]


def test_a_point_whose_state_is_lacking_is_refused():
    settings = ["FLUID=CO2", "TTIN=260", "PRFIT=1.3", "PRTS=1.3,5"]
    first, second = csv_rows("ainley", DECKS["ainley"], *(f"--set={each}" for each in settings))
    assert (first["status"], second["status"]) == ("ok", "refused")
    assert "no such state of CarbonDioxide" in second["warning"]


@pytest.mark.parametrize(
    ("program", "settings", "words"),
    [
        ("ainley", ["FLUID=steam", "XIN=.99"], "the expansion is wet"),
        ("ainley", ["FLUID=CO2", "PTIN=1000", "TTIN=345"], "near the critical point"),
        ("ainley", ["IRE=1"], "IRE=1 is far beyond its data"),
        ("ainley", ["PRTS=2,9"], "the supersonic end of the line"),
        ("rtod", [], "the supersonic end of the line"),
        ("turban", ["TTIN=2500"], "extrapolated above 2000 K"),
        ("td2", [], "the loss correlation is far beyond its data"),
    ],
)
def test_what_the_estimate_does_not_cover_is_warned_of(program, settings, words):
    options = [f"--set={each}" for each in settings]
    assert words in run(program, *options, stdin=DECKS[program]).stderr
    assert words in csv_rows(program, DECKS[program], *options)[-1]["warning"]


def test_a_fitted_gas_earns_no_warning():
    """Its R is below the usual range, and its GAM is below 1."""
    assert run("ainley", stdin=DECKS["ainley"]).stderr == ""


def test_a_given_power_is_fitted_at_the_ratio_that_is_found():
    result = turban.solve(replace(case_of("turban"), pressure_ratio_ts=None, power=5000))
    found = result.sizings[0].design.pressure_ratio_ts
    assert result.fluid.fit_pressure_ratio == pytest.approx(found, rel=1e-3)


def test_an_inherited_power_is_fitted_too():
    first, second = csv_rows("turban", DECKS["turban"] + " $INPUT IPR=0 $\n")
    assert second["pressure_ratio_ts"] == pytest.approx(first["pressure_ratio_ts"], rel=1e-3)


@pytest.mark.parametrize("program", DECKS)
def test_the_page_the_json_and_the_result_tell_of_the_fluid(program):
    result = MODULES[program].solve(case_of(program))
    fit, page = result.fluid, run(program, stdin=DECKS[program]).stdout
    point = fit.points[0]
    shown = [
        f"FLUID='{fit.name}'",
        fit.source.upper(),
        f"{fit.gamma:.5f}",
        f"{fit.gas_constant:.4f}",
    ]
    shown += [f"{point.exit_static_temperature:.2f}", f"{point.exit_density:.5f}", "FITTED GAS'S"]
    assert [words for words in shown if words not in page] == []
    (case,) = json.loads(run(program, "--format=json", stdin=DECKS[program]).stdout)["cases"]
    assert case["fluid"]["points"][0] == dict(zip(point._fields, point, strict=True))
    assert pickle.loads(pickle.dumps(result)).fluid == fit
