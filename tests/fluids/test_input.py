"""FLUID on cards, by --set and in a case."""

import subprocess
import sys
from dataclasses import replace

import pytest

from tests.csv_columns import csv_rows
from tests.fluids.decks import DECKS, MODULES, case_of
from tests.support import run
from turbotools import turban
from turbotools.deck.errors import DeckWarning, InputError

AIR = DECKS["turban"].replace("FLUID='CO2'", "R=287.,GAM=1.35,MU=3.E-5")
BURNT = "FLUID='COMBUSTION',FAR=.02"


@pytest.mark.usefixtures("coolprop")
@pytest.mark.parametrize(
    ("program", "typed", "changed", "line", "cause"),
    [
        ("turban", "'CO2'", "'CO2',R=189.", 2, "FLUID takes the place of R"),
        ("turban", "700.", "700.,XIN=.9", 2, "XIN takes the place of TTIN"),
        ("turban", "'CO2'", "'Helium[0.7]&Xenon[0.3]'", 2, "is a mixture"),
        ("turban", "'CO2'", "'R444A'", 2, "is a mixture"),
        ("turban", "'CO2'", "'CO2", 2, "takes one name in quotes"),
        ("turban", "'CO2'", "44", 2, "takes one name in quotes"),
        ("turban", "FLUID", "FLIUD", 2, "did you mean FLUID"),
        ("turban", "'CO2'", "'COMBUSTION',FAR=.1", 2, "more fuel than the air can burn"),
        ("turban", "TTIN=700.", "TTIN=100.", 2, "no state with this TTIN"),
        ("turban", "IPR=1,PRTS=2.", "POW=1.E6", 2, "more than CarbonDioxide can give"),
        ("turban", "FLUID='CO2'", "R=50.,GAM=.98,MU=1.E-5", 2, "GAM=0.98 must be above 1"),
        ("td2", "671.4", "600.", 3, "R245fa is a liquid"),
        ("td2", "NSTG=1", "NSTG=1,CP=3*.2", 5, "FLUID takes the place of CP"),
        ("rtod", "PRFIT=3.,", "", 2, "FLUID needs PRFIT"),
        ("rtod", "'R245fa',PRFIT=3.,T0T=373.", "'MM',PRFIT=3.,T0T=520.", 2, "give XMU"),
        ("ainley", "PRTS=1.5,2.,2.5", "FLOW=50.", 2, "FLUID needs PRFIT"),
        ("ainley", "CLEAR=.05", "CLEAR=.05,FLWCN=.02", 6, "FLWCN asks for coolant"),
    ],
)
def test_refusals_give_the_cause_and_the_card(program, typed, changed, line, cause):
    deck = DECKS[program].replace(typed, changed)
    result = run(program, stdin=deck)
    assert result.exit_code == 2
    assert f":{line}: " in result.stderr
    assert cause in result.stderr
    assert deck.split("\n")[line - 1] in result.stderr


@pytest.mark.parametrize("note", ["FAR=.02 ASSUMED", "FLUID='AIR'", "XIN=0 AT THE STATOR"])
def test_a_note_of_an_older_deck_is_still_skipped(note):
    result = run("turban", stdin=AIR.replace("NMAX=2 $", f"NMAX=2 $  {note}"))
    assert (result.stdout, "is skipped" in result.stderr) == (run("turban", stdin=AIR).stdout, True)


def test_td2_refuses_coolant():
    result = run("td2", "--set=FLUID=COMBUSTION", stdin=MODULES["td2"].example())
    assert (result.exit_code, ":2: ICOOL asks for coolant" in result.stderr) == (2, True)


@pytest.mark.parametrize("name", ["'combustion'", '"Combustion"', "COMBUSTION", "' COMBUSTION '"])
def test_a_setting_replaces_the_gas_and_says_so(name):
    result = run("turban", f"--set=FLUID={name}", "--set=FAR=.02", stdin=AIR)
    assert "FLUID replaces R and GAM" in result.stderr
    assert "MU=3e-05 is kept" in result.stderr
    on_card = AIR.replace("R=287.,GAM=1.35", BURNT)
    assert result.stdout == run("turban", stdin=on_card).stdout
    assert "GIVEN VISCOSITY = 0.30000E-04" in result.stdout


@pytest.mark.parametrize("program", ["rtod", "ainley", "td2"])
def test_a_setting_completes_a_deck_that_has_no_gas(program):
    deck = DECKS[program].replace("FLUID='R245fa',", "")
    assert "is missing" in run(program, stdin=deck).stderr
    assert "FLUID='COMBUSTION'" in run(program, "--set=FLUID=COMBUSTION", stdin=deck).stdout


def test_a_fluid_replaces_what_carries_on_and_an_empty_name_ends_it():
    deck = f"{AIR} $INPUT {BURNT} $\n $INPUT W=90. $\n $INPUT FLUID='',R=287.,GAM=1.35,MU=3.E-5 $\n"
    with pytest.warns(DeckWarning, match="FLUID replaces R, GAM and MU of the case before"):
        cases = turban.parse_deck(deck)
    assert [case.fluid for case in cases] == [None, "COMBUSTION", "COMBUSTION", None]
    assert [case.viscosity for case in cases] == [3e-5, None, None, 3e-5]
    refused = run("turban", stdin=f"{AIR} $INPUT {BURNT} $\n $INPUT GAM=1.3 $\n")
    assert "FLUID='' goes back to a perfect gas" in refused.stderr


@pytest.mark.usefixtures("coolprop")
def test_a_quality_and_a_temperature_replace_each_other(coolprop):
    deck = DECKS["turban"].replace("'CO2',PTIN=2000.", "'steam',PTIN=100.").replace("W=100", "W=5")
    with pytest.warns(DeckWarning):
        cases = turban.parse_deck(f"{deck} $INPUT XIN=.98 $\n $INPUT TTIN=600. $\n")
    found = [(case.inlet_total_temperature, case.inlet_quality) for case in cases]
    assert found == [(700, None), (None, 0.98), (600, None)]
    saturated = coolprop("T", "P", 1e6, "Q", 1, "Water")
    assert turban.solve(cases[1]).case.inlet_total_temperature == pytest.approx(saturated)


@pytest.mark.parametrize("setting", ["PRFIT=3", "XIN=.9", "FAR=.02"])
def test_a_fluids_inputs_change_nothing_without_it(setting):
    result = run("turban", f"--set={setting}", stdin=AIR)
    assert "is not used without FLUID" in result.stderr
    assert csv_rows("turban", AIR, f"--set={setting}") == csv_rows("turban", AIR)


@pytest.mark.usefixtures("coolprop")
@pytest.mark.parametrize("program", DECKS)
def test_to_deck_writes_the_fluid_and_not_its_gas(program):
    module, case = MODULES[program], case_of(program)
    assert module.parse_deck(module.to_deck(case)) == [case]
    result = module.solve(case)
    with pytest.warns(DeckWarning):  # a result's case has the gas too
        assert module.solve(result.case).fluid.gamma == pytest.approx(result.fluid.gamma)
    (read,) = module.parse_deck(module.to_deck(result.case))
    assert (read.fluid, read.gas_constant) == (case.fluid, None)


@pytest.mark.filterwarnings("ignore::turbotools.deck.errors.DeckWarning")
def test_to_deck_goes_from_a_gas_to_a_fluid_and_back():
    (air,) = turban.parse_deck(AIR)
    burnt = replace(air, fluid="COMBUSTION", gamma=None, gas_constant=None, viscosity=None)
    assert turban.parse_deck(turban.to_deck(air, burnt, air)) == [air, burnt, air]


@pytest.mark.parametrize(
    ("fields", "cause"),
    [
        ({"gamma": None}, "needs a value, or give fluid"),
        ({"gamma": 0.98}, "must be above 1"),
        ({"fluid": ""}, "must be a name"),
        ({"fluid": 3}, "must be text"),
        ({"inlet_quality": 0.9, "inlet_total_temperature": None}, "give fluid and inlet_quality"),
    ],
)
def test_a_case_is_held_to_the_same_rules(fields, cause):
    with pytest.raises(InputError, match=cause):
        turban.solve(replace(turban.parse_deck(AIR)[0], **fields))


@pytest.mark.slow
def test_only_a_named_fluid_needs_coolprop(tmp_path):
    script = """
import sys
from turbotools import ainley, rtod, td2, turban
for each in (ainley, rtod, td2, turban):
    each.render(each.solve(each.parse_deck(each.example())[0]))
print([name for name in sys.modules if name.endswith(("CoolProp", ".fluid", "fluids.fit"))])
sys.modules["CoolProp"] = None
print(turban.solve(turban.parse_deck(sys.argv[1].replace("'CO2'", "'COMBUSTION'"))[0]).fluid.name)
turban.parse_deck(sys.argv[1])
"""
    command = [sys.executable, "-c", script, DECKS["turban"]]
    done = subprocess.run(command, capture_output=True, text=True, timeout=120, cwd=tmp_path)
    assert done.stdout.split() == ["[]", "COMBUSTION"]
    assert "python -m pip install CoolProp" in done.stderr
