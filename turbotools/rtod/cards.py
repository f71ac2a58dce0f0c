"""From cards to cases: for each a title card and a `&DATT` group."""

from collections.abc import Iterator

from turbotools.deck.blade_card import blade_record_above
from turbotools.deck.read.cards import Deck
from turbotools.deck.read.namelist import read_group
from turbotools.deck.read.titles import each_case, read_title
from turbotools.deck.values import DataSet, Values
from turbotools.deck.warn.units import warn_of_unconverted
from turbotools.fluids.cards import carried_on, settled
from turbotools.rtod.case import UNITS, Case
from turbotools.rtod.checks import check_together
from turbotools.rtod.input_warnings import sizes
from turbotools.rtod.inputs import DATT, DISTRIBUTIONS


def data_sets(deck: Deck) -> Iterator[DataSet]:
    """Yield each title and group. Every value carries on to the next case."""
    values: Values | None = None
    for _ in each_case(deck, DATT):
        title = read_title(deck, DATT)
        before, values = values, read_group(deck, DATT, values, sizes=sizes)
        values = carried_on(deck, before, values)
        warn_of_unconverted(deck, before, values, "IUNTS", UNITS.values())
        yield DataSet(title, (values,), blade_record=blade_record_above(deck, values.place))


def build(data_set: DataSet) -> Case:
    """Return the case of one group."""
    (values,) = settled(data_set).groups
    needed = []
    for option, array, *ends in DISTRIBUTIONS:
        needed += ends if values[option] else [array]
    values.require(*needed)
    fields = values.fields()
    for name in ("BETA4", "TH4", "XKR"):
        if name in (*needed, "XKR"):
            fields[DATT.by_name[name].field] = values.array(name, values["NSCT4"])
        else:  # not used, but part of the case
            fields[DATT.by_name[name].field] = tuple(values.elements(name).values())
    case = Case(title=data_set.title, blade_record=data_set.blade_record, **fields)
    return values.checked(check_together, case)
