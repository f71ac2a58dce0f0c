"""From cards to cases: a heading, &NAM1, and an &NAM2 for each spool or set."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import get_args

from turbotools.deck.errors import DeckError, InputError
from turbotools.deck.read.card_kinds import has_fixed_fields
from turbotools.deck.read.cards import Deck
from turbotools.deck.read.namelist import read_group
from turbotools.deck.read.titles import each_case, end_of_notes, group_after_notes
from turbotools.deck.values import DataSet, Values
from turbotools.fluids.cards import carried_on, settled
from turbotools.fluids.hooks import check_fluid
from turbotools.td2.case import (
    LOSS_CONSTANTS,
    Case,
    RotorExit,
    Row,
    Slopes,
    Spool,
    Stage,
    StatorExit,
)
from turbotools.td2.checks import check_general, check_sets, check_spool
from turbotools.td2.input_warnings import COOLING_INPUTS, inlet_sizes, spool_sizes
from turbotools.td2.inputs import NAM1, NAM2
from turbotools.td2.option_card import accept_without_heading, read_heading


def data_sets(deck: Deck) -> Iterator[DataSet]:
    """Yield each case: its options, its &NAM1, then its &NAM2 groups."""
    general = spool = None
    for _ in each_case(deck, NAM1, NAM2):
        title, options = read_heading(deck)
        read = read_group(deck, NAM1, others=[NAM2], sizes=inlet_sizes)
        general = carried_on(deck, general, _first_of_case(deck, read, general))
        count = general["NSPOOL"] if general["NSPOOL"] > 1 else general["NAV"]
        asked = f"NSPOOL={general['NSPOOL']} and NAV={general['NAV']} call for {count} &NAM2"
        if general["NSPOOL"] > 1 and general["NAV"] > 1 and _sets(general, "NAV"):
            raise general.error("NAV", f"NAV={general['NAV']} must be 1 with several spools")
        sizes = partial(spool_sizes, options, general)
        spools: list[Values] = []
        for found in range(count):
            if found and group_after_notes(deck, NAM1, NAM2) in ("", NAM1.name):
                place = deck.place(deck.next_text_card())
                raise DeckError(place, f"expected &NAM2: {asked}, and the case has {found}", "NAM2")
            read = read_group(deck, NAM2, spool if found else None, others=[NAM1], sizes=sizes)
            spool = read if found else _first_of_case(deck, read, spool)
            spools.append(spool)
        _refuse_spare_spool(deck, asked)
        if not options.given("ISPEC"):
            accept_without_heading(deck, options.place, spools[-1])
        yield DataSet(title, (options, general, *spools))


def _refuse_spare_spool(deck: Deck, asked: str) -> None:
    """Refuse one more &NAM2, unless an option card before it shows that a new case has begun."""
    if group_after_notes(deck, NAM1, NAM2) == NAM2.name:
        index = end_of_notes(deck, [NAM1, NAM2])
        if not any(map(has_fixed_fields, deck.cards[deck.position : index])):
            raise DeckError(deck.place(index), f"one &NAM2 too many: {asked}", "NAM2")


def _sets(values: Values, name: str) -> bool:
    """Tell whether the group itself sets an input, and does not just carry it on."""
    return values.given(name) and values.place_of(name).line >= values.place.line


def _first_of_case(deck: Deck, values: Values, before: Values | None) -> Values:
    """Return the values of a case's first group of a name, given those on its own cards.

    The manual asks for complete input in each case, so a complete group starts afresh. One that
    is not can have run only because FORTRAN kept the earlier values, and so it does here.
    """
    group, missing = values.group, values.missing()
    if before is None or not missing:
        return values
    text = f"{group.label} lacks {', '.join(missing)}, so it keeps the values of the case before"
    deck.warn(values.place, text)
    own = (given for item in group.inputs for given in values.assignments(item.name))
    return before.assigned(own, values.place)


class _Arrays:
    """Reads a group's arrays. An element that was never set is 0, as in FORTRAN, and is noted."""

    def __init__(self, values: Values, unset: dict[str, str]) -> None:
        self.values = values
        self._unset = unset  # the first such element of each array

    def column(self, name: str, count: int, column: int = 1) -> tuple[float, ...]:
        """Return the first `count` elements of a column."""
        first = (column - 1) * self.values.group.by_name[name].shape[0]
        return self._elements(name, range(first, first + count))

    def at(self, name: str, index: int) -> float:
        """Return one element of a list, counting from 1."""
        return self._elements(name, range(index - 1, index))[0]

    def radii(self, name: str, count: int, column: int = 1) -> tuple[float, ...]:
        """Return a table's radii. Where they matter, `checks` refuses those that are not set."""
        return _Arrays(self.values, {}).column(name, count, column)

    def _elements(self, name: str, offsets: range) -> tuple[float, ...]:
        numbers = self.values.elements(name)
        for offset in offsets:
            if offset not in numbers:
                self._unset.setdefault(name, self.values.group.by_name[name].element(offset))
        return tuple(numbers.get(offset, 0.0) for offset in offsets)


def build(data_set: DataSet) -> Case:
    """Return the checked case of one title, option card, &NAM1 and its &NAM2 groups."""
    options, general, *groups = settled(data_set).groups
    general.require(*(["RLT"] if (general["NLT"] or 0) > 1 else []))
    unset: dict[str, str] = {}
    inlet, points = _Arrays(general, unset), general["NLT"]
    spools = [_spool(options, general, _Arrays(values, unset)) for values in groups]
    case = Case(
        title=data_set.title,
        inlet_radii=inlet.radii("RLT", points),
        inlet_total_temperatures=general.array("TOLT", points if "TOLT" in general else 0),
        inlet_total_pressures=general.array("POLT", points),
        inlet_angles_deg=inlet.column("BETLT", points),
        spools=tuple(spools[: general["NSPOOL"]]),
        later_sets=tuple(spools[general["NSPOOL"] :]),
        _unset=tuple(unset.values()),
        **options.fields(),
        **general.fields(),
    )
    general.checked(check_general, case)
    _check_across((options, general, groups[-1]), check_sets, case)
    for values, spool in zip(groups, spools, strict=True):
        values.checked(partial(check_spool, case), spool)
    _check_across((options, general, groups[0]), partial(check_fluid, "td2"), case)
    return case


def _check_across(groups: Sequence[Values], check: Callable[[Case], None], case: Case) -> None:
    """Make a check whose error may be about any of these groups."""
    try:
        check(case)
    except InputError as error:
        owner = next(values for values in groups if error.name in values.group.by_name)
        raise owner.error(error.name, error.cause) from None


def _needed(options: Values, general: Values, values: Values) -> list[str]:
    """Return the optional inputs of &NAM2 that the options call for."""
    needed = [*COOLING_INPUTS[options["ICOOL"]]]
    needed += ["VISC"] if options["ISPEC"] and not general["FLUID"] else []
    needed += ["YOSS"] if options["ISPEC"] != 1 else []
    needed += ["XMIX"] if options["IMIX"] else []
    needed += ["NSTRAC", "ASTR", "CSTR"] if options["ISTRAC"] else ["XSTAT"]
    needed += ["RSTRAC"] if options["ISTRAC"] and (values["NSTRAC"] or 0) > 1 else []
    stators, rotors = (values.array(name, values["NSTG"] or 1) for name in ("IWRL", "IPOF"))
    needed += ["WRL"] if any(stators) else []
    if not all(stators):
        needed.append("VUM" if "IWRL" in values or "VUM" in values else "IWRL")
    if (values["NXT"] or 0) > 1:
        needed += ["RNXT", "RSXT"] if any(rotors) or options["ISPEC"] != 1 else ["RNXT"]
    return [name for name in NAM2.by_name if name in needed]


def _spool(options: Values, general: Values, arrays: _Arrays) -> Spool:
    values, streamlines = arrays.values, general["NLINES"]
    values.require(*_needed(options, general, values))
    count, given_slopes = values["NSTG"], options["ISTRAC"] == 1
    design_stations = 2 * count + 1
    stations = design_stations if given_slopes else design_stations + 2
    constants = values.elements("YCON")
    return Spool(
        stages=tuple(_stage(options, streamlines, arrays, n) for n in range(1, count + 1)),
        hub_radii=values.array("RANN", stations, 1),
        casing_radii=values.array("RANN", stations, 2),
        axial_positions=() if given_slopes else values.array("XSTAT", stations),
        slopes=_slopes(arrays, design_stations) if given_slopes else (),
        specific_heats=values.array("CP", design_stations) if values.array("CP", 1)[0] else (),
        loss_constants=tuple(constants.get(i, usual) for i, usual in enumerate(LOSS_CONSTANTS)),
        **values.fields(),
    )


def _slopes(arrays: _Arrays, stations: int) -> tuple[Slopes, ...]:
    points = arrays.values["NSTRAC"]
    if not points:
        raise arrays.values.error("NSTRAC", "NSTRAC=0 must be at least 1 with ISTRAC=1")
    return tuple(
        Slopes(
            slope_radii=arrays.radii("RSTRAC", points, station),
            slopes_deg=arrays.column("ASTR", points, station),
            curvatures=arrays.column("CSTR", points, station),
        )
        for station in range(1, stations + 1)
    )


def _stage(options: Values, streamlines: int, arrays: _Arrays, number: int) -> Stage:
    points, cooling = arrays.values["NXT"], COOLING_INPUTS[options["ICOOL"]]
    angle_option, gradient_option = int(arrays.at("IWRL", number)), int(arrays.at("IPOF", number))

    def row(index: int, radii: str, by_angle: bool, by_gradient: bool) -> Row:
        def coolant(name: str) -> float:
            return arrays.at(name, index) if name in cooling else 0.0

        mixing = arrays.column("XMIX", streamlines, index) if options["IMIX"] else ()
        return Row(
            radii=arrays.radii(radii, points, number),
            angles_deg=arrays.column("WRL", points, number) if by_angle else (),
            meridional_gradients=arrays.column("DVMDR", points, index) if by_gradient else (),
            losses=arrays.column("YOSS", points, index) if options["ISPEC"] != 1 else (),
            mixing_coefficients=mixing,
            coolant_fraction=coolant("FLWCN"),
            coolant_temperature=coolant("TOC"),
            coolant_pressure=coolant("POC"),
            specific_loss=coolant("DELE"),
        )

    return Stage(
        power_fraction=arrays.at("FHP", number),
        stator=row(2 * number - 1, "RNXT", angle_option > 0, angle_option == 0),
        rotor=row(2 * number, "RSXT", False, gradient_option == 1),
        stator_exit=get_args(StatorExit)[angle_option],
        mean_whirl=0.0 if angle_option else arrays.at("VUM", number),
        rotor_exit=get_args(RotorExit)[gradient_option],
    )
