"""Each program's `echoed.toml` is true and whole. The expected values are the decks' own."""

import gzip
from functools import cache

import pytest

from tests.compare.printouts import read_echoes
from tests.support import CASES
from turbotools import runner
from turbotools.batch.echoed_inputs import deck_value, recording, with_inputs
from turbotools.batch.file_kinds import open_deck
from turbotools.catalog import PROGRAMS, load
from turbotools.compare.echo.read import Echo
from turbotools.compare.echo.table import echo_table
from turbotools.compare.tokens import split
from turbotools.compare.tolerance import read_number

DECKS = {name: sorted((CASES / name).glob("*.dat")) for name in PROGRAMS}
REAL_INPUTS = [
    pytest.param(name, group.name, item, id=f"{name}-{group.name}-{item.name}")
    for name in PROGRAMS
    for group in load(name).groups
    for item in group.inputs
    if not (
        item.whole or item.text
    )  # whole numbers and names must be equal wherever they are printed
]
FACTORS = (1.0137, 0.9863)
FOR_UNSET = (0.0137, 0.737, 1.37, 737.0)


def printout(path, change):
    program, deck = open_deck(str(path), None, lambda _: None)
    pieces = []
    options = runner.RunOptions(carriage_control=True)
    outcome = runner.run_deck(change(program), deck, options, pieces.append, lambda _: None)
    return "" if outcome.error else "".join(pieces)


@cache
def as_shipped(path):
    data_sets = []
    return printout(path, lambda program: recording(program, data_sets)), data_sets


def shows(text, number):
    read = read_number(text)
    return read and abs(float(read.value) - number) <= float(read.unit) / 2 * 1.000001


@pytest.mark.slow
@pytest.mark.parametrize("program", PROGRAMS)
def test_every_echo_has_the_value_of_its_card(program):
    for path in DECKS[program]:
        page, data_sets = as_shipped(path)
        found, echoes = read_echoes(page)
        assert (found, echoes[-1].case) == (program, len(data_sets)), path
        for echo in echoes:
            given = deck_value(data_sets, echo)
            assert None in (given, echo.value) or shows(echo.text, given), (path, echo, given)
        scanned = read_echoes(page, scanned=True)[1]
        assert [(*e[:5], e.value) for e in scanned] == [(*e[:5], e.value) for e in echoes], path


def changes(program, group, item):
    """Yield a deck, a place in it and a new number: first where the deck gives the input."""
    for wants_given in (True, False):
        for path in DECKS[program]:
            for case, data_set in enumerate(as_shipped(path)[1], 1):
                holders = [values for values in data_set.groups if values.group.name == group]
                number, values = next(
                    (each for each in enumerate(holders, 1) if each[1].given(item.name)),
                    (len(holders), holders[-1] if holders else None),
                )
                if values is None or values.given(item.name) != wants_given:
                    continue
                offset, old = max(values.elements(item.name).items(), default=(0, item.default))
                written = item.element(offset).rstrip(")").partition("(")[2]
                subscripts = tuple(int(each) for each in written.split(",") if each)
                place = Echo(case, group, number, item.name, subscripts, "", 0, (0, 0))
                for new in [old * factor for factor in FACTORS] if old else FOR_UNSET:
                    yield path, place, new


@pytest.mark.slow
@pytest.mark.parametrize(("program", "group", "item"), REAL_INPUTS)
def test_a_changed_input_is_read_back_or_is_not_printed(program, group, item):
    """If this fails for a new input, add it to the program's `echoed.toml`."""
    ran, printed_in = False, []
    for path, place, new in changes(program, group, item):
        page = printout(path, lambda each, pair=(place, new): with_inputs(each, [pair]))
        ran = ran or bool(page)
        if any(echo[:5] == place[:5] and shows(echo.text, new) for echo in read_echoes(page)[1]):
            return
        lines = set(page.splitlines()) - set(as_shipped(path)[0].splitlines())
        values = (value for line in lines for value in split(line)[1::2])
        if page != as_shipped(path)[0] and page:
            printed_in.append(any(shows(value, new) for value in values if value.strip("0.")))
    assert ran, f"no deck in cases/{program} runs with {item.name} changed"
    is_printed = bool(printed_in) and 2 * sum(printed_in) > len(printed_in)  # not by chance
    assert not is_printed or any(item.name in each.targets for each in echo_table(program).sections)


def test_a_stored_page_gives_each_echo_with_its_place():
    page = " //A JOB\n" + (CASES / "turban" / "table1.out").read_text()
    program, echoes = read_echoes(gzip.compress(page.encode("cp037")))
    loss = next(echo for echo in echoes if echo.name == "KLOSS")
    assert (program, loss.case, loss.group, loss.text) == ("turban", 1, "INPUT", "0.350")
    assert (loss.value, loss.half_unit) == (0.35, 0.0005)
    assert page.split("\n")[loss.line - 1][slice(*loss.columns)] == "0.350"
