"""The studies and the audit carry a fluid."""

import json
from dataclasses import replace

import pytest

from tests.compare.printouts import read_echoes
from tests.csv_columns import csv_rows
from tests.fluids.decks import DECKS, MODULES, case_of
from tests.support import csv_records, run
from turbotools import ainley, studies, turban

pytestmark = pytest.mark.usefixtures("coolprop")
STEAM = DECKS["turban"].replace(
    "'CO2',PTIN=2000.,TTIN=700.,W=100.", "'steam',PTIN=100.,XIN=1.,W=5."
)


@pytest.mark.parametrize(
    ("name", "values"), [("PTIN", "60,100"), ("XIN", ".9,1"), ("PRFIT", "2,4")]
)
def test_a_sweep_fits_each_point_anew(name, values):
    swept = csv_records(
        run("sweep", "-", f"--vary={name}={values}", "--jobs=1", stdin=STEAM).stdout
    )
    alone = [csv_rows("turban", STEAM, f"--set={name}={each}")[0] for each in values.split(",")]
    assert [float(row["power"]) for row in swept] == [row["power"] for row in alone]
    assert alone[0]["fluid_error_percent"] != alone[1]["fluid_error_percent"]


def test_a_sweep_that_is_large_enough_for_arrays_does_so_too():
    case, temperatures = case_of("turban"), [290, *range(600, 630)]
    with pytest.warns(UserWarning, match="is a liquid"):
        table = turban.sweep(case, inlet_total_temperature=temperatures)
    last = turban.columns(turban.solve(replace(case, inlet_total_temperature=629)))
    assert (table["status"][0], table["power"][-1]) == ("refused", last["power"][0])
    named = turban.sweep(case, fluid=["CO2", "nitrogen"] * 20)
    assert named["power"][1] > 1.4 * named["power"][0]


def test_the_command_varies_only_numbers():
    result = run("sweep", "-", "--vary=FLUID=steam,CO2", stdin=STEAM)
    assert (result.exit_code, "only numbers can be varied" in result.stderr) == (2, True)


def test_optimize_warns_of_the_fluid_and_writes_a_deck_that_runs(tmp_path):
    (tmp_path / "old.dat").write_text(STEAM.replace("XIN=1.", "TTIN=500."))
    goal = ["--vary=XIN=.9:1", "--maximize=power", "--runs=20"]
    result = run("optimize", tmp_path / "old.dat", *goal, "--out", tmp_path / "new.dat")
    assert (result.exit_code, "not allowed" in result.stdout) == (0, False)
    assert "the expansion is wet" in result.stderr
    assert turban.read_deck(tmp_path / "new.dat") == turban.parse_deck(STEAM)


@pytest.mark.slow
@pytest.mark.parametrize(
    "fields",
    [
        {"fluid": "steam", "inlet_quality": 0.99, "rotative_speed": 3000, "mass_flow": 3},
        {"fluid": "MM", "viscosity": 1e-5, "inlet_total_temperature": 500, "mass_flow": 8},
        {"fluid": "COMBUSTION", "fuel_air_ratio": 0.02, "rotative_speed": 3000, "mass_flow": 3},
    ],
    ids=lambda fields: fields["fluid"],
)
@pytest.mark.filterwarnings("ignore::turbotools.deck.errors.DeckWarning")
def test_the_hand_overs_carry_the_fluid(fields):
    case = replace(
        case_of("turban"), **{"inlet_total_pressure": 80, "rotative_speed": 800} | fields
    )
    streamlines = studies.to_td2(case).case
    assert (streamlines.fluid, streamlines.gas_constant) == (case.fluid, None)
    for blades in (studies.to_ainley(case).case, studies.to_ainley(streamlines, units="SI").case):
        assert blades.fluid == case.fluid
        carried = ("inlet_quality", "fuel_air_ratio", "viscosity")
        given = [getattr(case, name) or 0 for name in carried]
        assert [getattr(blades, name) or 0 for name in carried] == pytest.approx(given, rel=1e-5)
        design = ainley.solve(replace(blades, runs=blades.runs[:1])).speed_lines[0].points[0]
        assert design.performance.mass_flow == pytest.approx(case.mass_flow, rel=0.005)


@pytest.mark.slow
@pytest.mark.filterwarnings("ignore::turbotools.deck.errors.DeckWarning")
def test_a_later_spool_is_handed_over_with_its_wet_inlet(coolprop):
    fields = {"fluid": "steam", "inlet_total_pressure": 100, "inlet_total_temperature": 465}
    fields |= {"mass_flow": 3, "pressure_ratio_ts": 4, "min_stages": 10, "rotative_speed": 1700}
    streamlines = studies.to_td2(replace(case_of("turban"), **fields)).case
    first, second = studies.to_ainley(streamlines, units="SI").cases
    work = 2326 * MODULES["td2"].solve(streamlines).analyses[0].spools[0].performance.specific_work
    enthalpy = coolprop("H", "P", 1e6, "T", 465, "Water") - work
    quality = coolprop("Q", "P", 1e4 * second.inlet_total_pressure, "H", enthalpy, "Water")
    assert (first.inlet_quality, second.inlet_quality) == (None, pytest.approx(quality, abs=1e-5))


def test_a_map_has_the_programs_own_points_and_says_where_it_holds():
    case = case_of("ainley")
    ratios = [*case.runs[0].pressure_ratios_ts, 30]
    found = studies.make_map(case, speeds=100, pressure_ratios=ratios, static=True, hold=True)
    own = ainley.columns(ainley.solve(case))
    for name in ("mass_flow", "efficiency_ts", "fluid_error_percent"):
        assert found.columns[name][:3] == pytest.approx(own[name])
    assert (found.columns["status"][3], found.columns["fluid_error_percent"][3] > 10) == (
        "failed",
        True,
    )
    assert "holds for this inlet state alone: 1 MPa, 373 K" in found.text()
    assert any("inlet state alone" in each.text for each in found.warnings)


@pytest.mark.slow
def test_the_default_ratios_end_before_the_fit_is_refused():
    case = replace(case_of("rtod"), inlet_total_pressure=280, inlet_total_temperature=418)
    found = studies.make_map(replace(case, fit_pressure_ratio=1.6), speeds=[60, 70], format="npss")
    assert 8 < max(found.columns["fluid_error_percent"]) <= 10
    assert "no similarity parameters" in found.text()


@pytest.mark.parametrize(("program", "ratio", "flow"), [("rtod", 2.5, 3.7), ("ainley", 2, 60)])
def test_a_match_keeps_the_fluid(program, ratio, flow, tmp_path):
    (tmp_path / "old.dat").write_text(DECKS[program])
    point = [f"--pressure-ratio={ratio}", f"--flow={flow}", "--efficiency=.86"]
    assert run("match", tmp_path / "old.dat", *point, "--out", tmp_path / "new.dat").exit_code == 0
    (case,) = MODULES[program].read_deck(tmp_path / "new.dat")
    assert (case.fluid, case.gamma, case.viscosity) == ("R245fa", None, None)
    found = studies.make_map(case, speeds=100, pressure_ratios=ratio, static=True)
    assert found.columns["mass_flow"][0] == pytest.approx(flow, rel=1e-4)
    assert "matched to 1 point." in found.columns["blades"][0]


@pytest.mark.parametrize("program", DECKS)
def test_the_echo_has_the_fluids_inputs_and_not_its_gas(program):
    def echoed(*settings):
        page = run(program, *(f"--set={each}" for each in settings), stdin=DECKS[program]).stdout
        return {echo.name: echo.value for echo in read_echoes(page)[1]}

    burnt = echoed("FLUID=COMBUSTION", "FAR=.021", "PRFIT=2.5")
    wet = echoed("FLUID=steam", "XIN=.97", *["PTIN=100"] * (program == "turban"))
    assert (burnt["FAR"], burnt["PRFIT"], wet["XIN"]) == (0.021, 2.5, 0.97)
    assert {"TTIN", "T0T", "TOLT"} & burnt.keys()
    assert not {"R", "G", "GAM", "GASC", "CP", "MU", "XMU", "TTIN", "T0T", "TOLT"} & wet.keys()


@pytest.mark.slow
@pytest.mark.parametrize("option", ["--full", "--lenient", "--scanned"])
@pytest.mark.parametrize("program", DECKS)
def test_a_printout_passes_only_with_its_own_fluid(program, option, tmp_path):
    def passes(page):
        (tmp_path / "a.lst").write_text(page)
        return json.loads(run("check", tmp_path, option, "--format=json").stdout)["same"]

    (tmp_path / "a.dat").write_text(DECKS[program])
    page, name = run(program, stdin=DECKS[program]).stdout, case_of(program).fluid
    assert passes(page)
    other = "nitrogen" if name == "CO2" else "R236ea"
    settings = ["--set", f"FLUID={other}", *["--set=XIN=1"] * (name != "CO2")]
    assert not passes(run(program, *settings, stdin=DECKS[program]).stdout)
    for shown in ("R245ca", "Water"):  # the name alone
        assert not passes(
            page.replace("'R245fa'", f"'{shown}'").replace("'CarbonDioxide'", "'Air'")
        )
