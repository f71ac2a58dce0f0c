"""From cards to cases: a title card, then any number of `$ INPUT` groups."""

from collections.abc import Iterator

from turbotools.deck.read.cards import Deck
from turbotools.deck.read.namelist import next_group, read_group
from turbotools.deck.read.titles import each_case, end_of_notes, group_after_notes, read_title
from turbotools.deck.values import DataSet, Values
from turbotools.deck.warn.units import warn_of_unconverted
from turbotools.fluids.cards import carried_on, settled
from turbotools.turban.case import UNITS, Case
from turbotools.turban.checks import check_together
from turbotools.turban.inputs import INPUT


def data_sets(deck: Deck) -> Iterator[DataSet]:
    """Yield each group, under the last title read."""
    title, headed = "", True
    values: Values | None = None
    for _ in each_case(deck, INPUT):
        if headed:
            title = read_title(deck, INPUT)
        elif next_group(deck) is None and group_after_notes(deck, INPUT):
            deck.skip_to(end_of_notes(deck, [INPUT]), "a title needs ITIT=1 in the group before it")
        before, values = values, read_group(deck, INPUT, values)
        values = carried_on(deck, before, values)
        warn_of_unconverted(deck, before, values, "IU", UNITS.values())
        yield DataSet(title, (values,), headed)
        headed = values["ITIT"] == 1
        # The listing zeroes whichever of the two is not in use, and then computes POW.
        values = values.cleared("POW" if values["IPR"] else "PRTS", "ITIT")


def build(data_set: DataSet) -> Case:
    """Return the case of one group."""
    (values,) = settled(data_set).groups
    by_ratio = values["IPR"] == 1
    # POW is cleared by an earlier case with IPR=1, which leaves its computed power in its place.
    needed = ["PRTS"] if by_ratio else [] if values.was_cleared("POW") else ["POW"]
    if values["IALPH"] == 1 or values["IDIAM"] in (1, 3):
        needed.append("RREX")
    values.require(*needed)
    fields = values.fields()
    fields.pop("power" if by_ratio else "pressure_ratio_ts", None)
    fields["title"], fields["new_page"] = data_set.title, data_set.headed
    return values.checked(check_together, Case(**fields))
