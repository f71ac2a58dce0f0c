"""The annulus and the velocity diagrams that a TURBAN design has at each of TD2-2's stations.

TURBAN sizes the annulus only behind its first and last rotors. Lengths are in inches.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import asdict, replace
from itertools import pairwise
from typing import Any, NamedTuple

from turbotools import td2, turban
from turbotools.solver import units
from turbotools.solver.gas import Gas, dynamic_temperature, perfect_gas
from turbotools.solver.interpolation import along_line, clamped, interpolate, read_parabolic
from turbotools.studies.handover import NoHandover
from turbotools.td2.design import BTU_PER_HORSEPOWER_SECOND, G, J

STEEPEST_WALL_DEG = 20.0
# A stator's height differs by at most this factor from that which gives TURBAN's angle. Only
# stages of low reaction reach it: their gas expands in the stator, so their walls must flare there.
_MOST_SMOOTHING = 1.3


class TurbanDesign(NamedTuple):
    """A TURBAN design and its case, both in US units."""

    case: turban.Case
    design: turban.Design
    stages: int

    @property
    def gas(self) -> Gas:
        return perfect_gas(self.case.gamma, self.case.gas_constant, G, J)

    @property
    def radii(self) -> list[float]:
        """Each rotor's mean radius. It runs linearly, as in TN D-6702, eqs. 1 to 3."""
        design, steps = self.design, self.stages - 1
        first = (design.inlet_hub_diameter + design.inlet_tip_diameter) / 4
        last = (design.exit_hub_diameter + design.exit_tip_diameter) / 4
        return [*(first + (last - first) * stage / steps for stage in range(steps)), last]

    @property
    def powers(self) -> list[float]:
        """Each stage's power, which goes with the square of its blade speed."""
        squares = [radius**2 for radius in self.radii]
        return [self.design.power * square / sum(squares) for square in squares]


def in_us_units(case: turban.Case, design: turban.Design, stages: int) -> TurbanDesign:
    """Return a design and its case, converted from the deck's units."""
    system = turban.PROGRAM.units(case)
    us_system = turban.PROGRAM.units(replace(case, units="US"))

    def converted(kind: type, fields: dict[str, Any]) -> dict[str, Any]:
        return {
            name: fields[name] * us_system.per(system, quantity)
            for name, quantity in units.quantities(kind).items()
            if quantity and fields.get(name) is not None
        }

    us_case = replace(case, units="US", **converted(turban.Case, asdict(case)))
    us_design = design._replace(**converted(turban.Design, design._asdict()))
    return TurbanDesign(us_case, us_design, stages)


class RowExit(NamedTuple):
    """The exit of a row. The velocities are those wanted at mid-annulus, in ft/s."""

    radius: float
    height: float
    whirl: float
    axial: float
    fixed: bool = False  # TURBAN gave the height
    uniform_work: bool = False  # behind a rotor, in place of a uniform meridional velocity
    angles_deg: tuple[float, ...] = ()  # a stator's, from hub to casing; none: its whirl is given
    supersonic: bool = False

    @property
    def hub(self) -> float:
        return self.radius - self.height / 2

    @property
    def casing(self) -> float:
        return self.radius + self.height / 2


class Duty(NamedTuple):
    """What each row has to do. Coolant and a work split make it differ from TURBAN's."""

    flows: Sequence[float]  # lb/s at each row's exit
    powers: Sequence[float]  # hp of each stage


def turban_duty(turbine: TurbanDesign) -> Duty:
    """Return the duty without coolant."""
    return Duty([turbine.case.mass_flow] * 2 * turbine.stages, turbine.powers)


def first_sizes(turbine: TurbanDesign, duty: Duty) -> list[RowExit]:
    """Return each row's exit at its rotor's radius, with a height estimated from continuity."""
    design, gas, last = turbine.design, turbine.gas, turbine.stages - 1
    known = {
        0: (design.inlet_tip_diameter - design.inlet_hub_diameter) / 2,
        last: (design.exit_tip_diameter - design.exit_hub_diameter) / 2,
    }
    exits, drop = [], 0.0
    for stage, (stator, rotor) in enumerate(_diagrams(turbine, duty)):
        stator_flow, flow = duty.flows[2 * stage : 2 * stage + 2]
        exits.append(_sized(turbine, stator, stator_flow, drop))
        drop += duty.powers[stage] * BTU_PER_HORSEPOWER_SECOND / (flow * gas.cp)
        done = sum(duty.powers[: stage + 1]) / sum(turbine.powers[: stage + 1])
        as_turban = max(abs(done - 1), abs(flow / turbine.case.mass_flow - 1)) < 1e-5
        if stage in known and as_turban:
            exits.append(rotor._replace(height=known[stage], fixed=True))
        else:
            exits.append(_sized(turbine, rotor, flow, drop))
    return exits


def _diagrams(turbine: TurbanDesign, duty: Duty) -> Iterator[tuple[RowExit, RowExit]]:
    """Yield TURBAN's kind of diagram for each stage's own specific work, with no heights yet."""
    design = turbine.design
    cot = 1 / math.tan(math.radians(design.stator_exit_angle_deg))
    # Symmetrical and impulse diagrams share a change of whirl equally between inlet and exit.
    inlet_share = 1.0 if design.diagram == "zero_exit_swirl" else 0.5
    for stage, radius in enumerate(turbine.radii):
        scale = radius / turbine.radii[-1]
        work = duty.powers[stage] / duty.flows[2 * stage + 1]
        turban_work = turbine.powers[stage] / turbine.case.mass_flow
        extra = (work / turban_work - 1) * (design.inlet_swirl - design.exit_swirl)
        whirl = scale * (design.inlet_swirl + inlet_share * extra)
        exit_whirl = scale * (design.exit_swirl - (1 - inlet_share) * extra)
        yield (
            RowExit(radius, 0.0, whirl, whirl * cot),
            RowExit(radius, 0.0, exit_whirl, scale * design.exit_axial_velocity),
        )


def _sized(turbine: TurbanDesign, row: RowExit, flow: float, drop: float) -> RowExit:
    """Estimate the height from continuity, after this drop in total temperature."""
    case, gas = turbine.case, turbine.gas
    inlet = case.inlet_total_temperature
    static = inlet - drop - dynamic_temperature(gas, math.hypot(row.whirl, row.axial))
    ideal = 1 - (1 - static / inlet) / turbine.design.efficiency_tt
    if not (ideal > 0 and (1 - ideal) * gas.cp > 0):  # a gas fitted to a fluid may have cp below 0
        raise NoHandover("its velocities leave the gas no pressure; give it more stages")
    density = case.inlet_total_pressure * math.pow(ideal, gas.exponent) / (gas.R * static)
    return row._replace(height=flow / (2 * math.pi * row.radius * density * row.axial))


def at_mid_height(station: td2.Station, values: Sequence[float]) -> float:
    """Return the value midway between the walls, from one on each streamline."""
    radii = [line.radius for line in station.streamlines]
    return read_parabolic(radii, values, (radii[0] + radii[-1]) / 2)


def resized(exits: Sequence[RowExit], stations: Sequence[td2.Station]) -> list[RowExit]:
    """Return the rows with the heights at which TD2-2 would find the axial velocities wanted.

    TD2-2's losses are not TURBAN's, so in TURBAN's annulus it finds another velocity. The rotors
    between the first and the last share that difference, or the walls would bend at the last.
    """
    found = [
        _axial_over_wanted(row, stations[index], is_rotor=index % 2 == 1)
        for index, row in enumerate(exits)
    ]
    ends = 1, len(exits) - 1
    at_ends = [found[end] if exits[end].fixed else 1.0 for end in ends]
    rows = []
    for index, (row, station) in enumerate(zip(exits, stations, strict=False)):
        wanted = interpolate(ends, at_ends, index) if index % 2 and len(exits) > 2 else 1.0
        lines = station.streamlines
        mean, height = lines[len(lines) // 2], lines[-1].radius - lines[0].radius
        axial_mach = mean.mach * mean.axial_velocity / mean.velocity
        # At a given whirl, dA/A = -(1 - Mx^2) dVx/Vx.
        height *= math.pow(found[index] / wanted, 1 - axial_mach**2)
        rows.append(row if row.fixed else row._replace(height=height))
    return rows


def _axial_over_wanted(row: RowExit, station: td2.Station, is_rotor: bool) -> float:
    """What is wanted of a stator is its angle, at the whirl that TD2-2 finds."""
    axial = at_mid_height(station, [line.axial_velocity for line in station.streamlines])
    whirl = at_mid_height(station, [line.whirl_velocity for line in station.streamlines])
    return axial / (row.axial if is_rotor else row.axial * whirl / row.whirl)


def between_rotors(exits: Sequence[RowExit], positions: Sequence[float]) -> list[RowExit]:
    """Move each later stator onto the mean line of the rotors beside it.

    It keeps its angle and its angular momentum, so the rotor keeps its work and its exit whirl.
    """
    moved = list(exits)
    for index in range(2, len(exits), 2):
        before, row, after = exits[index - 1 : index + 2]
        start, here, end = positions[index - 1 : index + 2]
        radius = along_line(start, before.radius, end, after.radius, here)
        factor = row.radius / radius
        moved[index] = row._replace(
            radius=radius, whirl=row.whirl * factor, axial=row.axial * factor
        )
    return moved


def smoothed(exits: Sequence[RowExit], positions: Sequence[float]) -> list[RowExit]:
    """Give the stators the heights with which the walls run straight from rotor to rotor."""
    smooth = list(exits)
    for index in range(0, len(exits) if len(exits) > 2 else 0, 2):
        row, after = exits[index : index + 2]
        height = min(row.height, after.height)  # the first rotor does not narrow
        if index:
            start, here, end = positions[index - 1 : index + 2]
            height = along_line(start, exits[index - 1].height, end, after.height, here)
        height = clamped(height, row.height / _MOST_SMOOTHING, row.height * _MOST_SMOOTHING)
        smooth[index] = row._replace(height=height)
    return smooth


def row_length(exits: Sequence[RowExit]) -> float:
    """Return the mean blade height, or more if a wall would be too steep, to three digits."""
    rise = max(abs(b.radius - a.radius) + abs(b.height - a.height) / 2 for a, b in pairwise(exits))
    height = sum(row.height for row in exits) / len(exits)
    return float(f"{max(height, rise / math.tan(math.radians(STEEPEST_WALL_DEG))):.3g}")
