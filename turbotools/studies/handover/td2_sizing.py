"""Turning one TURBAN design into a TD2-2 deck.

TURBAN sizes the annulus only behind its first and last rotors. The other stations are sized here,
by running TD2-2 with free-vortex stators until it has TURBAN's velocity diagrams at mid-annulus.
The deck then gives the stator angles of that solution.
"""

import math
from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import pairwise
from typing import NamedTuple

from turbotools import td2, turban
from turbotools.deck.cards import Deck
from turbotools.runner import Options, read_cases
from turbotools.solver.errors import Impossible
from turbotools.solver.gas import dynamic_temperature, perfect_gas
from turbotools.solver.interpolation import read_parabolic
from turbotools.studies.handover.td2_deck import (
    STREAMLINES,
    RowExit,
    TurbanDesign,
    deck_cards,
    in_us_units,
    radii_across,
)
from turbotools.td2.inputs import MAX_SPOOLS, MAX_STAGES
from turbotools.td2.model.constants import BTU_PER_HORSEPOWER_SECOND, G, J

STEEPEST_WALL_DEG = 20.0
_SIZING_PASSES = 4
_NEAR_CHOKE = (0.8, 1.1)  # mean Mach numbers between which a stator's flow may have its peak
# A stator at that peak can be choked by the rounding of its angles. It is opened in these steps.
_OPENING_DEG, _MOST_OPENINGS = 0.02, 10


class NoHandover(Impossible):
    """The design gives no deck that TD2-2 can solve. The text says why."""


class Handover(NamedTuple):
    """A TD2-2 deck, the length assumed for each of its rows in inches, and what it gives."""

    deck: str
    spacing: float
    result: td2.Result


def hand_over(case: turban.Case, stages: int, design: turban.Design) -> Handover:
    """Return the deck of one design. Raises `NoHandover`."""
    if stages + case.exit_vanes > MAX_SPOOLS * MAX_STAGES:
        raise NoHandover(f"td2 takes {MAX_SPOOLS * MAX_STAGES} stages, with exit vanes as one")
    turbine = in_us_units(case, design, stages)
    try:
        return _fitted(turbine)
    except NoHandover:
        with suppress(NoHandover):
            return _fitted(turbine._replace(uniform_work=True))
        raise


def _fitted(turbine: TurbanDesign) -> Handover:
    exits = list(_first_sizes(turbine))
    for _ in range(_SIZING_PASSES):
        exits = list(map(_resized, exits, _solved_exits(_run(turbine, exits))))
    solved = _solved_exits(_run(turbine, exits))
    for index in range(0, 2 * turbine.stages, 2):
        exits[index] = _by_angle(turbine, exits, index, solved[index])
    handover = _run(turbine, exits)
    _solved_exits(handover)
    return handover


def _first_sizes(turbine: TurbanDesign) -> Iterator[RowExit]:
    """Yield each row's exit. Radius and blade speed run linearly, as in TN D-6702, eqs. 1 to 3."""
    design, count = turbine.design, turbine.stages
    last = design.exit_hub_diameter / 2, design.exit_tip_diameter / 2
    first = (design.inlet_hub_diameter / 2, design.inlet_tip_diameter / 2) if count > 1 else last
    shares = [stage / max(count - 1, 1) for stage in range(count)]
    radii = [(sum(first) + share * (sum(last) - sum(first))) / 2 for share in shares]
    cot, done = 1 / math.tan(math.radians(design.stator_exit_angle_deg)), 0.0
    for stage, radius in enumerate(radii):
        scale, share = radius / radii[-1], radius**2 / sum(r * r for r in radii)
        whirl = scale * design.inlet_swirl
        yield _sized(turbine, RowExit(radius, 0.0, whirl, whirl * cot), done)
        done += share
        rotor = RowExit(
            radius, 0.0, scale * design.exit_swirl, scale * design.exit_axial_velocity, share
        )
        if stage in (0, count - 1):
            hub, tip = last if stage else first
            yield rotor._replace(height=tip - hub, fixed=True)
        else:
            yield _sized(turbine, rotor, done)
    if turbine.case.exit_vanes:  # and the rotor, doing nothing, that TD2-2 wants behind them
        vanes = RowExit(radii[-1], last[1] - last[0], 0.0, 0.0, fixed=True)
        vanes = vanes._replace(angles=tuple((radius, 0.0) for radius in radii_across(vanes)))
        yield from (vanes, vanes)


def _sized(turbine: TurbanDesign, row: RowExit, done: float) -> RowExit:
    """Estimate the height from continuity, after the share `done` of the work."""
    case, design = turbine.case, turbine.design
    gas = perfect_gas(case.gamma, case.gas_constant, G, J)
    inlet = case.inlet_total_temperature
    drop = done * design.power * BTU_PER_HORSEPOWER_SECOND / (case.mass_flow * gas.cp)
    static = inlet - drop - dynamic_temperature(gas, math.hypot(row.whirl, row.axial))
    ideal = 1 - (1 - static / inlet) / design.efficiency_tt
    if not 0 < ideal < 1:
        raise NoHandover("its velocities leave the gas no pressure")
    density = case.inlet_total_pressure * math.pow(ideal, gas.exponent) / (gas.R * static)
    return row._replace(height=case.mass_flow / (2 * math.pi * row.radius * density * row.axial))


def _resized(row: RowExit, station: td2.Station) -> RowExit:
    """Correct a height by the axial velocity that TD2-2 finds at mid-annulus."""
    if row.fixed:
        return row
    radii = [line.radius for line in station.streamlines]
    axial = read_parabolic(radii, [line.axial_velocity for line in station.streamlines], row.radius)
    whirl = read_parabolic(radii, [line.whirl_velocity for line in station.streamlines], row.radius)
    wanted = row.axial if row.share else row.axial * whirl / row.whirl  # a stator's angle is held
    mean = station.streamlines[STREAMLINES // 2]
    axial_mach = mean.mach * mean.axial_velocity / mean.velocity
    # At a given whirl, dA/A = -(1 - Mx^2) dVx/Vx.
    return row._replace(height=row.height * math.pow(axial / wanted, 1 - axial_mach**2))


def _by_angle(
    turbine: TurbanDesign, exits: list[RowExit], index: int, solved: td2.Station
) -> RowExit:
    """Return a stator with the angles of its solution, and the root that gives that solution."""
    mach = solved.streamlines[STREAMLINES // 2].mach

    def stator(opening: int, supersonic: bool) -> RowExit:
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


def _run(turbine: TurbanDesign, exits: Sequence[RowExit]) -> Handover:
    if not all(0 < row.height < 2 * row.radius for row in exits):
        raise NoHandover("a stator's annulus does not fit round its mean diameter")
    spacing = _spacing(exits)
    deck = "".join(f"{card}\n" for card in deck_cards(turbine, exits, spacing))
    doubts: list[str] = []  # td2 repeats these when the user runs the deck
    cards = Deck(deck.encode(), "the new deck", doubts.append)
    ((_, case),) = read_cases(td2.PROGRAM, cards, Options(), doubts.append)
    return Handover(deck, spacing, td2.PROGRAM.model(case))


def _exits_of(handover: Handover) -> list[td2.Station]:
    return [row.exit for spool in handover.result.analyses[0].spools for row in spool.rows]


def _solved_exits(handover: Handover) -> list[td2.Station]:
    notices = handover.result.notices
    if any(notice.kind != "warning" for notice in notices):
        raise NoHandover(f"in td2, {notices[-1].text}")
    return _exits_of(handover)


def _spacing(exits: Sequence[RowExit]) -> float:
    """Return the mean blade height, or more if a wall would be too steep, to three digits."""
    rise = max(abs(b.radius - a.radius) + abs(b.height - a.height) / 2 for a, b in pairwise(exits))
    height = sum(row.height for row in exits) / len(exits)
    return float(f"{max(height, rise / math.tan(math.radians(STEEPEST_WALL_DEG))):.3g}")
