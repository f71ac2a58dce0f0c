"""The TD2-2 deck of a TURBAN design whose rows have been sized."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import asdict, replace
from itertools import pairwise
from typing import Any, NamedTuple

from turbotools import turban
from turbotools.deck.cards import DATA_COLUMNS
from turbotools.deck.writing import assignment_cards
from turbotools.files.text import printable
from turbotools.solver import units
from turbotools.solver.gas import perfect_gas
from turbotools.td2.inputs import MAX_STAGES
from turbotools.td2.model.constants import G, J

STREAMLINES = 9
_POINTS = 5  # of a stator's table: every second streamline


class TurbanDesign(NamedTuple):
    """A TURBAN design and its case, both in US units."""

    case: turban.Case
    design: turban.Design
    stages: int
    uniform_work: bool = False  # behind each rotor, in place of a uniform meridional velocity


def in_us_units(case: turban.Case, design: turban.Design, stages: int) -> TurbanDesign:
    """Return a design and its case, converted from the deck's units."""
    system = turban.PROGRAM.units(case)

    def converted(kind: type, fields: dict[str, Any]) -> dict[str, Any]:
        return {
            name: fields[name] * units.US.per(system, quantity)
            for name, quantity in units.quantities(kind).items()
            if quantity and fields[name] is not None
        }

    us_case = replace(case, units="US", **converted(turban.Case, asdict(case)))
    us_design = design._replace(**converted(turban.Design, design._asdict()))
    return TurbanDesign(us_case, us_design, stages)


class RowExit(NamedTuple):
    """The exit of a row, in inches and ft/s. Velocities are TURBAN's, at mid-annulus."""

    radius: float
    height: float
    whirl: float
    axial: float
    share: float = 0.0  # of the power, for a rotor
    fixed: bool = False  # TURBAN gave the height
    angles: tuple[tuple[float, float], ...] = ()  # a stator's radii and angles, once they are known
    supersonic: bool = False


def deck_cards(turbine: TurbanDesign, exits: Sequence[RowExit], spacing: float) -> Iterator[str]:
    """Yield the deck. More than 8 stages are shared among spools that turn at one speed."""
    case, count = turbine.case, len(exits) // 2
    spools = math.ceil(count / MAX_STAGES)
    yield printable(turbine.case.title.strip())[:DATA_COLUMNS]
    yield f"{2 if turbine.case.exit_vanes else 1:12}{0:18}" + 4 * f"{0:6}"
    yield f" &NAM1 NSPOOL={spools},NAV=1,NLINES={STREAMLINES},NLT=1,BETLT=0.,ITIGHT=1,"
    yield f" ! FROM TURBAN. EVERY ROW IS ASSUMED TO BE {spacing:g} IN LONG: SEE XSTAT"
    yield from _assignment("GASC", [case.gas_constant])
    yield from _assignment("FLWM", [case.mass_flow])
    yield from _assignment("RLT", [exits[0].radius])
    yield from _assignment("TOLT", [case.inlet_total_temperature])
    yield from _assignment("POLT", [case.inlet_total_pressure])
    yield " &END"
    stations = [exits[0], exits[0], *exits, exits[-1]]  # cylindrical at both ends
    for first, last in pairwise(2 * (count * spool // spools) for spool in range(spools + 1)):
        own = stations[first : last + 3]
        yield f" &NAM2 NSTG={(last - first) // 2},NXT={_POINTS},"
        yield from _assignment("XSTAT", [spacing * (n - 1) for n in range(first, last + 3)])
        yield from _assignment("RANN(1,1)", [row.radius - row.height / 2 for row in own])
        yield from _assignment("RANN(1,2)", [row.radius + row.height / 2 for row in own])
        yield from _spool_cards(turbine, exits[first:last])
        yield " &END"


def _spool_cards(turbine: TurbanDesign, exits: Sequence[RowExit]) -> Iterator[str]:
    case, design = turbine.case, turbine.design
    share = sum(row.share for row in exits)
    cp = perfect_gas(case.gamma, case.gas_constant, G, J).cp
    yield from _assignment("RPM", [case.rotative_speed])
    yield from _assignment("HP", [design.power * share])
    yield from _assignment("FHP", [rotor.share / share for rotor in exits[1::2]])
    yield from _assignment("CP", [cp] * (len(exits) + 1))
    yield from _assignment("VISC", [case.viscosity])
    for stage, (stator, rotor) in enumerate(zip(exits[::2], exits[1::2], strict=True), 1):
        option = 0 if not stator.angles else 2 if stator.supersonic else 1
        by_gradient = rotor.share > 0 and not turbine.uniform_work
        yield f" IWRL({stage})={option},IPOF({stage})={int(by_gradient)},"
        radii = [radius for radius, _ in stator.angles] or radii_across(stator)
        yield from _assignment(f"RNXT(1,{stage})", radii)
        if stator.angles:
            yield from _assignment(f"WRL(1,{stage})", [angle for _, angle in stator.angles])
        else:  # the mean streamline lies near the radius that halves the area
            mean = math.hypot(stator.radius, stator.height / 2)
            yield from _assignment(f"VUM({stage})", [stator.whirl * stator.radius / mean])
        yield from _assignment(f"RSXT(1,{stage})", radii_across(rotor))
        if by_gradient:
            yield f" DVMDR(1,{2 * stage})={_POINTS}*0.,"
        if turbine.case.exit_vanes:
            yield f" YOSS(1,{2 * stage - 1})={_POINTS}*1.,"
            yield f" YOSS(1,{2 * stage})={_POINTS}*{1 if rotor.share else 0}.,"


def radii_across(row: RowExit) -> list[float]:
    return [row.radius + row.height * (point / (_POINTS - 1) - 0.5) for point in range(_POINTS)]


def _assignment(name: str, values: Sequence[float]) -> list[str]:
    return assignment_cards(name, values, digits=7)
