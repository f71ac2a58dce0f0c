"""FLUID and its inputs, and the values of a deck that they replace.

An input's `supplied_by` names what replaces it. A viscosity is the exception: a given one is kept.
"""

from collections.abc import Iterator

from turbotools.deck.errors import Message, Place
from turbotools.deck.input_table import Input, Range
from turbotools.deck.read.cards import Deck
from turbotools.deck.values import DataSet, Values

COMBUSTION = "COMBUSTION"
BY_FLUID = ("FLUID",)
BY_QUALITY = ("FLUID", "XIN")

# fmt: off
FLUID_INPUTS = (
    Input("FLUID", "fluid",
          "Extension. A real fluid, such as 'steam', 'CO2', 'R245fa' or 'COMBUSTION', to which a"
          " gas is fitted; without it the gas is perfect", optional=True, text=True,
          in_old_notes=True),
    Input("PRFIT", "fit_pressure_ratio",
          "With FLUID: inlet total over exit static pressure at which the gas is fitted",
          valid=Range(at_least=1.001, at_most=1e5), optional=True, in_old_notes=True),
    Input("XIN", "inlet_quality",
          "With FLUID: vapour fraction of a wet inlet, in place of its temperature",
          valid=Range(above=0, at_most=1), optional=True, in_old_notes=True),
)
FUEL_AIR_RATIO = Input("FAR", "fuel_air_ratio", "With FLUID='COMBUSTION': the fuel-air ratio",
                       valid=Range(at_least=0, below=1), default=0, in_old_notes=True)
# fmt: on


def carried_on(deck: Deck, before: Values | None, values: Values) -> Values:
    """Return a group's values without those that it carries on, but that its own cards replace."""
    if before is None or not (before["FLUID"] or values["FLUID"]):
        return values

    def is_carried(name: str) -> bool:
        return values.given(name) and values.place_of(name).line < values.place.line

    is_new = (before["FLUID"] or "").upper() != (values["FLUID"] or "").upper()
    if not values["FLUID"]:
        return values.cleared(*filter(is_carried, ("PRFIT", "XIN")))
    stale: dict[str, list[str]] = {}
    for item in (item for item in values.group.inputs if item.supplied_by):
        if item.supplied_by == BY_QUALITY and is_carried("XIN") and values.given(item.name):
            stale[item.name] = ["XIN"]
        elif is_carried(item.name) and values.supplies(item) and (is_new or not _is_kept(item)):
            stale.setdefault(item.supplied_by[-1], []).append(item.name)
    for name, replaced in stale.items():
        text = f"{name} replaces {_listed(replaced)} of the case before"
        deck.warn(values.place_of(name), text)
        values = values.cleared(*replaced)
    return values


def settled(data_set: DataSet) -> DataSet:
    """Return the cards from which to build a case. Raises `DeckError` if two of them clash."""
    if (general := _fluid_group(data_set)) is None:
        return data_set
    for values, item in _replaced(data_set):
        name = item.supplied_by[-1]
        # A setting may complete the pair of FLUID and XIN with either of the two.
        newest = max(_rank(data_set, general.place_of(each)) for each in item.supplied_by)
        if _rank(data_set, values.place_of(item.name)) >= max(newest, 1):
            cause = f"{name} takes the place of {item.name}, so give only one of them"
            if name == "FLUID" and general.place_of(name).line < general.place.line:
                cause += "; FLUID='' goes back to a perfect gas"
            raise values.error(item.name, cause)
    return without_replaced(data_set)


def without_replaced(data_set: DataSet) -> DataSet:
    """Return a case's cards without what FLUID and XIN replace, and without FLUID=''."""
    if (general := _fluid_group(data_set)) is None:
        return data_set
    names = [item.name for _, item in _replaced(data_set)] if general["FLUID"] else ["FLUID"]
    groups = (values.cleared(*filter(values.given, names)) for values in data_set.groups)
    return data_set._replace(groups=tuple(groups))


def fluid_warnings(data_set: DataSet) -> Iterator[Message]:
    """Yield word of what a fluid replaces or keeps, and of its inputs that are not used."""
    for general in data_set.groups[:2]:
        if "FLUID" in general.group.by_name:
            if any(map(general.given, ("FLUID", "PRFIT", "XIN", "FAR"))):
                yield from _unused(general)
            if general["FLUID"]:
                yield from _replacements(data_set, general)


def _replacements(data_set: DataSet, general: Values) -> Iterator[Message]:
    for name in BY_QUALITY:
        replaced = [item.name for _, item in _replaced(data_set) if item.supplied_by[-1] == name]
        if replaced:
            yield Message(general.place_of(name), f"{name} replaces {_listed(replaced)}")
    place = general.place_of("FLUID")
    # In a Case, only the R beside it shows that the viscosity was meant for another gas.
    follows_gas = place.origin == "python" and any(_replaced(data_set))
    for values in data_set.groups:
        for name in (item.name for item in values.group.inputs if _is_kept(item)):
            is_older = _rank(data_set, values.place_of(name)) < _rank(data_set, place)
            if values[name] and (is_older or follows_gas):
                text = f"{name}={values[name]:g} is kept; is it the viscosity of this FLUID?"
                yield Message(values.place_of(name), text)


def _unused(general: Values) -> Iterator[Message]:
    burnt = (general["FLUID"] or "").upper() == COMBUSTION
    unused = [] if general["FLUID"] else [("PRFIT", "FLUID"), ("XIN", "FLUID")]
    # Without FLUID, a program that has a FAR of its own still uses it.
    if not burnt and (general["FLUID"] or general.group.by_name["FAR"] is FUEL_AIR_RATIO):
        unused.append(("FAR", f"FLUID='{COMBUSTION}'"))
    for name, needed in unused:
        if general[name] and not 0 < general.place_of(name).line < general.place.line:
            yield Message(general.place_of(name), f"{name} is not used without {needed}")
    if burnt and not general["FAR"]:
        yield Message(general.place_of("FLUID"), "FAR is 0, so the gas is plain air")


def _fluid_group(data_set: DataSet) -> Values | None:
    """Return the group that gives FLUID, if any does. It is one of the first two."""
    for values in data_set.groups[:2]:
        if "FLUID" in values:
            return values
    return None


def _replaced(data_set: DataSet) -> Iterator[tuple[Values, Input]]:
    """Yield each input that has a value though FLUID or XIN takes its place, with its group."""
    general = _fluid_group(data_set)
    for values in data_set.groups:
        for item in values.group.inputs:
            is_supplied = general is not None and general.supplies(item) and not _is_kept(item)
            if is_supplied and any(values.elements(item.name).values()):
                yield values, item


def _is_kept(item: Input) -> bool:
    return item.quantity == "viscosity"


def _rank(data_set: DataSet, place: Place) -> int:
    """Return 2 for a setting, 1 for a card of this case, and 0 for any other value."""
    if place.origin == "card":
        return int(place.line >= data_set.place.line)
    return 0 if place.origin == "python" else 2


def _listed(names: list[str]) -> str:
    *others, last = dict.fromkeys(names)
    return f"{', '.join(others)} and {last}" if others else last
