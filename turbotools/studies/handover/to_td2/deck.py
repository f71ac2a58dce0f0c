"""The TD2-2 deck of a TURBAN design whose rows have been sized."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise

from turbotools import turban
from turbotools.deck.overrides import Override
from turbotools.deck.read.cards import DATA_COLUMNS
from turbotools.files.text import printable
from turbotools.solver.interpolation import along_line
from turbotools.studies.handover.to_td2.annulus import RowExit, TurbanDesign
from turbotools.studies.handover.to_td2.settings import (
    Entry,
    given_numbers,
    merged_cards,
    names_of,
    refusal,
)
from turbotools.td2.inputs import MAX_POINTS, MAX_STAGES, NAM1, NAM2, OPTIONS

_STREAMLINES = 9
_POINTS = 5  # of a row's tables
_FIRST_ICOOL_WITH_LOSS = 4  # such a deck needs factors on the losses, and two sets
_OPTION_WIDTHS = (12, 18, 6, 6, 6, 6)
_CASING = NAM2.by_name["RANN"].shape[0]  # the offset of RANN(1,2)


def spool_count(turbine: TurbanDesign) -> int:
    """More than 8 stages are shared among spools that turn at one speed."""
    return math.ceil((turbine.stages + turbine.case.exit_vanes) / MAX_STAGES)


def radii_across(row: RowExit) -> list[float]:
    """Return the radii of a row's tables."""
    return [row.hub + row.height * point / (_POINTS - 1) for point in range(_POINTS)]


def deck_cards(
    turbine: TurbanDesign, exits: Sequence[RowExit], spacing: float, settings: Sequence[Override]
) -> Iterator[str]:
    """Yield the deck. `spacing` is the length of each row, unless the settings give XSTAT."""
    case, spools = turbine.case, spool_count(turbine)
    options = {name: int(given_numbers(settings, name).get(0, 0)) for name in OPTIONS.by_name}
    two_sets = options["ICOOL"] >= _FIRST_ICOOL_WITH_LOSS
    if not given_numbers(settings, "ISPEC"):
        options["ISPEC"] = 2 if case.exit_vanes or two_sets else 1
    yield printable(case.title.strip())[:DATA_COLUMNS]
    yield "".join(map(str.rjust, map(str, options.values()), _OPTION_WIDTHS))
    yield f" &NAM1 NSPOOL={spools},NAV={1 + two_sets},NLT=1,"
    length = f" EVERY ROW IS ASSUMED TO BE {spacing:g} IN LONG: SEE XSTAT"
    yield " ! FROM TURBAN." + ("" if has_positions(settings) else length)
    general = [
        Entry("NLINES", [_STREAMLINES]),
        Entry("ITIGHT", [1]),
        *(_fluid_entries(case) if case.fluid else [Entry("GASC", [case.gas_constant])]),
        Entry("FLWM", [case.mass_flow]),
        Entry("RLT", [exits[0].radius]),
        Entry("XIN", [case.inlet_quality])
        if case.fluid and case.inlet_quality
        else Entry("TOLT", [case.inlet_total_temperature]),
        Entry("POLT", [case.inlet_total_pressure]),
        Entry("BETLT", [0.0]),
    ]
    yield from merged_cards(NAM1, general, settings)
    yield " &END"

    rows, powers = list(exits), turbine.powers
    if case.exit_vanes:  # and the rotor, doing nothing, that TD2-2 wants behind them
        vanes = RowExit(rows[-1].radius, rows[-1].height, 0.0, 0.0, angles_deg=(0.0,) * _POINTS)
        rows, powers = [*rows, vanes, vanes._replace(uniform_work=True)], [*powers, 0.0]
    stations = [rows[0], rows[0], *rows, rows[-1]]
    ends = (len(powers) * spool // spools for spool in range(spools + 1))
    for spool, (first, last) in enumerate(pairwise(ends), 1):
        yield f" &NAM2 NSTG={last - first},NXT={_POINTS},"
        given = given_numbers(settings, "XSTAT", spool)
        own = stations[2 * first : 2 * last + 3]
        if given and not given.keys() >= set(range(len(own))):
            cause = (
                f"XSTAT needs {len(own)} values: the inlet, each row's exit, and one at each end"
            )
            raise refusal(settings, cause, "XSTAT")
        positions = [given.get(n, spacing * (2 * first + n - 1)) for n in range(len(own))]
        entries = [
            *_wall_entries(own, positions, is_last=spool == spools),
            *_spool_entries(turbine, powers[first:last], settings),
            *_stage_entries(rows[2 * first : 2 * last], powers[first:last], options["ISPEC"] == 2),
        ]
        yield from merged_cards(NAM2, entries, settings, spool)
        yield " &END"
    if two_sets:
        yield " &NAM2 &END"


def has_positions(settings: Sequence[Override]) -> bool:
    """Tell whether the user gave XSTAT."""
    return "XSTAT" in names_of(settings)


def _fluid_entries(case: turban.Case) -> Iterator[Entry]:
    yield Entry("FLUID", [case.fluid])
    if case.fit_pressure_ratio:
        yield Entry("PRFIT", [case.fit_pressure_ratio])
    if case.fuel_air_ratio:
        yield Entry("FAR", [case.fuel_air_ratio])


def _wall_entries(stations: Sequence[RowExit], x: Sequence[float], is_last: bool) -> list[Entry]:
    """Behind the turbine the walls run straight on, so that its exit has no curvature."""
    hubs, casings = [row.hub for row in stations], [row.casing for row in stations]
    if is_last and x[-3] < x[-2]:
        hub, casing = (along_line(x[-3], r[-3], x[-2], r[-2], x[-1]) for r in (hubs, casings))
        if 0 < hub < casing:
            hubs[-1], casings[-1] = hub, casing
    return [Entry("XSTAT", x), Entry("RANN", hubs), Entry("RANN", casings, _CASING)]


def _spool_entries(
    turbine: TurbanDesign, powers: Sequence[float], settings: Sequence[Override]
) -> Iterator[Entry]:
    yield Entry("RPM", [turbine.case.rotative_speed])
    yield Entry("HP", [sum(powers)])
    yield Entry("FHP", [power / sum(powers) for power in powers])
    if not turbine.case.fluid and given_numbers(settings, "CP").get(0) != 0:
        yield Entry("CP", [turbine.gas.cp] * (2 * len(powers) + 1))
    if turbine.case.viscosity:
        yield Entry("VISC", [turbine.case.viscosity])
    # The rows that a short list leaves out are uncooled, also where an earlier spool has coolant.
    for name in ("FLWCN", "TOC", "POC", "DELE"):
        if name in names_of(settings):
            yield Entry(name, [0.0] * 2 * len(powers))


def _stage_entries(
    rows: Sequence[RowExit], powers: Sequence[float], with_factors: bool
) -> Iterator[Entry]:
    for stage, (stator, rotor) in enumerate(zip(rows[::2], rows[1::2], strict=True)):
        of_stage = stage * MAX_POINTS
        of_stator, of_rotor = 2 * of_stage, 2 * of_stage + MAX_POINTS
        yield Entry("IWRL", [0 if not stator.angles_deg else 2 if stator.supersonic else 1], stage)
        yield Entry("RNXT", radii_across(stator), of_stage)
        if stator.angles_deg:
            yield Entry("WRL", stator.angles_deg, of_stage)
        else:  # the mean streamline lies near the radius that halves the area
            mean = math.hypot(stator.radius, stator.height / 2)
            yield Entry("VUM", [stator.whirl * stator.radius / mean], stage)
            yield Entry("DVMDR", [0.0] * _POINTS, of_stator)
        yield Entry("IPOF", [0 if rotor.uniform_work else 1], stage)
        yield Entry("RSXT", radii_across(rotor), of_stage)
        if not rotor.uniform_work:
            yield Entry("DVMDR", [0.0] * _POINTS, of_rotor)
        if with_factors:
            yield Entry("YOSS", [1.0] * _POINTS, of_stator)
            yield Entry("YOSS", [1.0 if powers[stage] else 0.0] * _POINTS, of_rotor)
