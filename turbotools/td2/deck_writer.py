"""From cases to cards: the reverse of `cards`."""

from collections.abc import Iterator, Sequence

from turbotools.deck.errors import InputError
from turbotools.deck.values import Values
from turbotools.deck.write import DeckWriter, Numbers, code_of, group_cards, numbers_of, values_of
from turbotools.td2.case import (
    WITH_COOLANT_PRESSURE,
    WITH_COOLANT_TEMPERATURE,
    WITH_COOLING_LOSS,
    WITH_GIVEN_COOLANT_FLOW,
    Case,
    Spool,
    without_unused,
)
from turbotools.td2.inputs import NAM1, NAM2, OPTIONS

Columns = dict[str, Sequence[Sequence[float | str]]]  # the columns of each array

_OPTION_CARD = "{:12}{:18}{:6}{:6}{:6}{:6}"  # to columns 12, 30, 36, 42, 48 and 54


def _values(case: Case) -> tuple[Values, ...]:
    case = without_unused(case)
    spools = (values_of(NAM2, _spool(case, spool)) for spool in (*case.spools, *case.later_sets))
    return values_of(OPTIONS, numbers_of(OPTIONS, case)), values_of(NAM1, _general(case)), *spools


def _cards(cases: Sequence[Case]) -> Iterator[str]:
    """Each case is complete, so nothing carries on to the next. Within it, an &NAM2 does."""
    for case in map(without_unused, cases):
        yield case.title
        yield _OPTION_CARD.format(*(code_of(i, getattr(case, i.field)) for i in OPTIONS.inputs))
        yield from group_cards(NAM1, _general(case))
        spools = (*case.spools, *case.later_sets)
        for before, spool in zip([None, *spools], spools, strict=False):
            _check_table_lengths(spool)
            yield from group_cards(NAM2, {} if spool == before else _spool(case, spool, before))


def _general(case: Case) -> Numbers:
    return {
        **numbers_of(NAM1, case),
        "NSPOOL": {0: len(case.spools)},
        "NAV": {0: 1 + len(case.later_sets)},
        "NLT": {0: len(case.inlet_radii)},
        "BETLT": dict(enumerate(case.inlet_angles_deg)),
    }


def _spool(case: Case, spool: Spool, before: Spool | None = None) -> Numbers:
    numbers = numbers_of(NAM2, spool, before)
    numbers["NSTG"] = {0: len(spool.stages)}
    numbers["NXT"] = {0: len(spool.rows[0].radii)}
    if spool.slopes:
        numbers["NSTRAC"] = {0: len(spool.slopes[0].slope_radii)}
    if case.cooling == "computed_flow":  # it is needed even where it is 0
        numbers["FACTOR"] = {0: spool.coolant_factor}
    if before and before.specific_heats and not spool.specific_heats:
        numbers["CP"] = {0: 0.0}
    for name, columns in {**_tables(spool), **_coolant(case, spool)}.items():
        item = NAM2.by_name[name]
        numbers[name] = {
            number * item.shape[0] + index: code_of(item, value)
            for number, column in enumerate(columns)
            for index, value in enumerate(column)
        }
    return numbers


def _tables(spool: Spool) -> Columns:
    stages, rows = spool.stages, spool.rows
    by_gradient = any(stage.stator_exit == "gradient" for stage in stages)
    return {
        "FHP": [[stage.power_fraction for stage in stages]],
        "RANN": [spool.hub_radii, spool.casing_radii],
        "RSTRAC": [table.slope_radii for table in spool.slopes],
        "ASTR": [table.slopes_deg for table in spool.slopes],
        "CSTR": [table.curvatures for table in spool.slopes],
        "IWRL": [[stage.stator_exit for stage in stages]],
        "RNXT": [stage.stator.radii for stage in stages],
        "WRL": [stage.stator.angles_deg for stage in stages],
        "VUM": [[stage.mean_whirl for stage in stages]] if by_gradient else [],
        "IPOF": [[stage.rotor_exit for stage in stages]],
        "RSXT": [stage.rotor.radii for stage in stages],
        "DVMDR": [row.meridional_gradients for row in rows],
        "YOSS": [row.losses for row in rows],
        "XMIX": [row.mixing_coefficients for row in rows],
    }


def _coolant(case: Case, spool: Spool) -> Columns:
    columns: Columns = {}
    if case.cooling in WITH_GIVEN_COOLANT_FLOW:
        columns["FLWCN"] = [[row.coolant_fraction for row in spool.rows]]
    if case.cooling in WITH_COOLANT_TEMPERATURE:
        columns["TOC"] = [[row.coolant_temperature for row in spool.rows]]
    if case.cooling in WITH_COOLANT_PRESSURE:
        columns["POC"] = [[row.coolant_pressure for row in spool.rows]]
    if case.cooling in WITH_COOLING_LOSS:
        columns["DELE"] = [[row.specific_loss for row in spool.rows]]
    return columns


def _check_table_lengths(spool: Spool) -> None:
    for name, whose, lengths in (
        ("NXT", "rows'", {len(row.radii) for row in spool.rows if row.radii}),
        ("NSTRAC", "slope", {len(table.slope_radii) for table in spool.slopes}),
    ):
        if len(lengths) > 1:
            cause = f"the {whose} tables of a spool have {min(lengths)} to {max(lengths)} radii"
            raise InputError(f"{cause}, but a deck gives them all one length, {name}", name)


WRITER: DeckWriter[Case] = DeckWriter(_values, _cards)
