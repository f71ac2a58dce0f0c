"""Turning one TURBAN design into a TD2-2 deck.

TURBAN sizes the annulus only behind its first and last rotors. The other stations are sized here,
by running TD2-2 with free-vortex stators until it has TURBAN's velocity diagrams at mid-annulus.
The deck then gives the stator angles of that solution.
"""

import math
import textwrap
from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import groupby, pairwise
from typing import NamedTuple

from turbotools import td2, turban
from turbotools.deck.cards import DATA_COLUMNS, Deck
from turbotools.files.text import printable
from turbotools.runner import Options, read_cases
from turbotools.solver import units
from turbotools.solver.errors import Impossible
from turbotools.solver.gas import dynamic_temperature, perfect_gas
from turbotools.td2.inputs import MAX_SPOOLS, MAX_STAGES
from turbotools.td2.model.constants import BTU_PER_HORSEPOWER_SECOND, G, J
from turbotools.td2.model.radial import read_table

STREAMLINES = 9
STEEPEST_WALL_DEG = 20.0
_SIZING_PASSES = 4
_POINTS = 5  # of a stator's table: every second streamline
_NEAR_CHOKE = (0.8, 1.1)  # mean Mach numbers between which a stator's flow may have its peak
# A stator at that peak can be choked by the rounding of its angles. It is opened in these steps.
_OPENING_DEG, _MOST_OPENINGS = 0.02, 10

_NEWTON_METRES = units.NEWTONS_PER_POUND_FORCE * units.METRES_PER_FOOT  # in a ft lbf
_QUANTITIES = {**units.quantities(turban.Case), **units.quantities(turban.Design)}
_US_PER_SI = {
    "length": 0.01 / units.METRES_PER_INCH,
    "pressure": 1e4 / units.PASCALS_PER_PSI,
    "temperature": units.RANKINE_PER_KELVIN,
    "speed": 1 / units.METRES_PER_FOOT,
    "mass_flow": 1 / units.KILOGRAMS_PER_POUND,
    "power": 1000 / (_NEWTON_METRES * units.FOOT_POUNDS_PER_HORSEPOWER_SECOND),
    "gas_constant": units.KILOGRAMS_PER_POUND / (_NEWTON_METRES * units.RANKINE_PER_KELVIN),
    "viscosity": units.METRES_PER_FOOT / units.KILOGRAMS_PER_POUND,
    "rotative_speed": 30 / math.pi,
}


class NoHandover(Impossible):
    """The design gives no deck that TD2-2 can solve. The text says why."""


class Handover(NamedTuple):
    """A TD2-2 deck, the length assumed for each of its rows in inches, and what it gives."""

    deck: str
    spacing: float
    result: td2.Result


class _Turbine(NamedTuple):
    """A TURBAN design and its case."""

    case: turban.Case
    design: turban.Design
    stages: int
    uniform_work: bool = False  # behind each rotor, in place of a uniform meridional velocity

    def us(self, name: str) -> float:
        """Return a field of the design, or else of the case, in US units."""
        record = self.design if hasattr(self.design, name) else self.case
        scale = _US_PER_SI.get(_QUANTITIES[name], 1.0)
        return float(getattr(record, name)) * (scale if self.case.units == "SI" else 1.0)


class _Exit(NamedTuple):
    """The exit of a row, in inches and ft/s. Velocities are TURBAN's, at mid-annulus."""

    radius: float
    height: float
    whirl: float
    axial: float
    share: float = 0.0  # of the power, for a rotor
    fixed: bool = False  # TURBAN gave the height
    angles: tuple[tuple[float, float], ...] = ()  # a stator's radii and angles, once they are known
    supersonic: bool = False


def hand_over(case: turban.Case, stages: int, design: turban.Design) -> Handover:
    """Return the deck of one design. Raises `NoHandover`."""
    if stages + case.exit_vanes > MAX_SPOOLS * MAX_STAGES:
        raise NoHandover(f"td2 takes {MAX_SPOOLS * MAX_STAGES} stages, with exit vanes as one")
    turbine = _Turbine(case, design, stages)
    try:
        return _fitted(turbine)
    except NoHandover:
        with suppress(NoHandover):
            return _fitted(turbine._replace(uniform_work=True))
        raise


def _fitted(turbine: _Turbine) -> Handover:
    exits = list(_first_sizes(turbine))
    for _ in range(_SIZING_PASSES):
        exits = list(map(_resized, exits, _solved_exits(_run(turbine, exits))))
    solved = _solved_exits(_run(turbine, exits))
    for index in range(0, 2 * turbine.stages, 2):
        exits[index] = _by_angle(turbine, exits, index, solved[index])
    handover = _run(turbine, exits)
    _solved_exits(handover)
    return handover


def _first_sizes(turbine: _Turbine) -> Iterator[_Exit]:
    """Yield each row's exit. Radius and blade speed run linearly, as in TN D-6702, eqs. 1 to 3."""
    us, count = turbine.us, turbine.stages
    first, last = (
        (us(f"{end}_hub_diameter") / 2, us(f"{end}_tip_diameter") / 2)
        for end in ("inlet" if count > 1 else "exit", "exit")
    )
    shares = [stage / max(count - 1, 1) for stage in range(count)]
    radii = [(sum(first) + share * (sum(last) - sum(first))) / 2 for share in shares]
    cot, done = 1 / math.tan(math.radians(us("stator_exit_angle_deg"))), 0.0
    for stage, radius in enumerate(radii):
        scale, share = radius / radii[-1], radius**2 / sum(r * r for r in radii)
        whirl = scale * us("inlet_swirl")
        yield _sized(turbine, _Exit(radius, 0.0, whirl, whirl * cot), done)
        done += share
        rotor = _Exit(
            radius, 0.0, scale * us("exit_swirl"), scale * us("exit_axial_velocity"), share
        )
        if stage in (0, count - 1):
            hub, tip = last if stage else first
            yield rotor._replace(height=tip - hub, fixed=True)
        else:
            yield _sized(turbine, rotor, done)
    if turbine.case.exit_vanes:  # and the rotor, doing nothing, that TD2-2 wants behind them
        vanes = _Exit(radii[-1], last[1] - last[0], 0.0, 0.0, fixed=True)
        vanes = vanes._replace(angles=tuple((radius, 0.0) for radius in _across(vanes)))
        yield from (vanes, vanes)


def _sized(turbine: _Turbine, row: _Exit, done: float) -> _Exit:
    """Estimate the height from continuity, after the share `done` of the work."""
    us = turbine.us
    gas = perfect_gas(us("gamma"), us("gas_constant"), G, J)
    inlet = us("inlet_total_temperature")
    drop = done * us("power") * BTU_PER_HORSEPOWER_SECOND / (us("mass_flow") * gas.cp)
    static = inlet - drop - dynamic_temperature(gas, math.hypot(row.whirl, row.axial))
    ideal = 1 - (1 - static / inlet) / us("efficiency_tt")
    if not 0 < ideal < 1:
        raise NoHandover("its velocities leave the gas no pressure")
    density = us("inlet_total_pressure") * math.pow(ideal, gas.exponent) / (gas.R * static)
    return row._replace(height=us("mass_flow") / (2 * math.pi * row.radius * density * row.axial))


def _resized(row: _Exit, station: td2.Station) -> _Exit:
    """Correct a height by the axial velocity that TD2-2 finds at mid-annulus."""
    if row.fixed:
        return row
    radii = [line.radius for line in station.streamlines]
    axial = read_table(radii, [line.axial_velocity for line in station.streamlines], row.radius)
    whirl = read_table(radii, [line.whirl_velocity for line in station.streamlines], row.radius)
    wanted = row.axial if row.share else row.axial * whirl / row.whirl  # a stator's angle is held
    mean = station.streamlines[STREAMLINES // 2]
    axial_mach = mean.mach * mean.axial_velocity / mean.velocity
    # At a given whirl, dA/A = -(1 - Mx^2) dVx/Vx.
    return row._replace(height=row.height * math.pow(axial / wanted, 1 - axial_mach**2))


def _by_angle(turbine: _Turbine, exits: list[_Exit], index: int, solved: td2.Station) -> _Exit:
    """Return a stator with the angles of its solution, and the root that gives that solution."""
    mach = solved.streamlines[STREAMLINES // 2].mach

    def stator(opening: int, supersonic: bool) -> _Exit:
        lines = solved.streamlines[::2]
        angles = tuple((line.radius, line.angle_deg - opening * _OPENING_DEG) for line in lines)
        return exits[index]._replace(angles=angles, supersonic=supersonic)

    for opening in range(_MOST_OPENINGS if _NEAR_CHOKE[0] < mach < _NEAR_CHOKE[1] else 0):
        misses = {}
        for row in (stator(opening, False), stator(opening, True)):
            found = _exits_of(_run(turbine, [*exits[:index], row, *exits[index + 1 :]]))[index:]
            if found and found[0].status == "ok":
                misses[row] = abs(found[0].mean_velocity - solved.mean_velocity)
        if misses:
            return min(misses, key=misses.__getitem__)
    return stator(0, mach > 1)


def _run(turbine: _Turbine, exits: Sequence[_Exit]) -> Handover:
    if not all(0 < row.height < 2 * row.radius for row in exits):
        raise NoHandover("a stator's annulus does not fit round its mean diameter")
    spacing = _spacing(exits)
    deck = "".join(f"{card}\n" for card in _cards(turbine, exits, spacing))
    doubts: list[str] = []  # td2 repeats these when the user runs the deck
    cards = Deck(deck.encode(), "the new deck", doubts.append)
    ((_, case),) = read_cases(td2.PROGRAM, cards, Options(), doubts.append)
    return Handover(deck, spacing, td2.solve(case))


def _exits_of(handover: Handover) -> list[td2.Station]:
    return [row.exit for spool in handover.result.analyses[0].spools for row in spool.rows]


def _solved_exits(handover: Handover) -> list[td2.Station]:
    notices = handover.result.notices
    if any(notice.kind != "warning" for notice in notices):
        raise NoHandover(f"in td2, {notices[-1].text}")
    return _exits_of(handover)


def _spacing(exits: Sequence[_Exit]) -> float:
    """Return the mean blade height, or more if a wall would be too steep, to three digits."""
    rise = max(abs(b.radius - a.radius) + abs(b.height - a.height) / 2 for a, b in pairwise(exits))
    height = sum(row.height for row in exits) / len(exits)
    return float(f"{max(height, rise / math.tan(math.radians(STEEPEST_WALL_DEG))):.3g}")


def _cards(turbine: _Turbine, exits: Sequence[_Exit], spacing: float) -> Iterator[str]:
    """Yield the deck. More than 8 stages are shared among spools that turn at one speed."""
    us, count = turbine.us, len(exits) // 2
    spools = math.ceil(count / MAX_STAGES)
    yield printable(turbine.case.title.strip())[:DATA_COLUMNS]
    yield f"{2 if turbine.case.exit_vanes else 1:12}{0:18}" + 4 * f"{0:6}"
    yield f" &NAM1 NSPOOL={spools},NAV=1,NLINES={STREAMLINES},NLT=1,BETLT=0.,"
    yield f" ! FROM TURBAN. EVERY ROW IS ASSUMED TO BE {spacing:g} IN LONG: SEE XSTAT"
    yield from _assignment("GASC", [us("gas_constant")])
    yield from _assignment("FLWM", [us("mass_flow")])
    yield from _assignment("RLT", [exits[0].radius])
    yield from _assignment("TOLT", [us("inlet_total_temperature")])
    yield from _assignment("POLT", [us("inlet_total_pressure")])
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


def _spool_cards(turbine: _Turbine, exits: Sequence[_Exit]) -> Iterator[str]:
    us, share = turbine.us, sum(row.share for row in exits)
    cp = perfect_gas(us("gamma"), us("gas_constant"), G, J).cp
    yield from _assignment("RPM", [us("rotative_speed")])
    yield from _assignment("HP", [us("power") * share])
    yield from _assignment("FHP", [rotor.share / share for rotor in exits[1::2]])
    yield from _assignment("CP", [cp] * (len(exits) + 1))
    yield from _assignment("VISC", [us("viscosity")])
    for stage, (stator, rotor) in enumerate(zip(exits[::2], exits[1::2], strict=True), 1):
        option = 0 if not stator.angles else 2 if stator.supersonic else 1
        by_gradient = rotor.share > 0 and not turbine.uniform_work
        yield f" IWRL({stage})={option},IPOF({stage})={int(by_gradient)},"
        radii = [radius for radius, _ in stator.angles] or _across(stator)
        yield from _assignment(f"RNXT(1,{stage})", radii)
        if stator.angles:
            yield from _assignment(f"WRL(1,{stage})", [angle for _, angle in stator.angles])
        else:  # the mean streamline lies near the radius that halves the area
            mean = math.hypot(stator.radius, stator.height / 2)
            yield from _assignment(f"VUM({stage})", [stator.whirl * stator.radius / mean])
        yield from _assignment(f"RSXT(1,{stage})", _across(rotor))
        if by_gradient:
            yield f" DVMDR(1,{2 * stage})={_POINTS}*0.,"
        if turbine.case.exit_vanes:
            yield f" YOSS(1,{2 * stage - 1})={_POINTS}*1.,"
            yield f" YOSS(1,{2 * stage})={_POINTS}*{1 if rotor.share else 0}.,"


def _across(row: _Exit) -> list[float]:
    return [row.radius + row.height * (point / (_POINTS - 1) - 0.5) for point in range(_POINTS)]


def _assignment(name: str, values: Sequence[float]) -> list[str]:
    """Return the cards of `NAME=values,` to seven digits, with repeat counts."""
    words = []
    for text, run in groupby(repr(float(f"{value:.7g}")).upper() for value in values):
        count = len(list(run))
        words.append(f"{count}*{text}," if count > 1 else f"{text},")
    text = f"{name}={' '.join(words)}"
    return textwrap.wrap(text, DATA_COLUMNS, initial_indent=" ", subsequent_indent="   ")
