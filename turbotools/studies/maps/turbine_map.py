"""A turbine's corrected flow and efficiency on a grid of speed and pressure ratio."""

import math
from collections import Counter
from collections.abc import Sequence
from typing import Literal, NamedTuple

from turbotools.deck.errors import InputError
from turbotools.off_design import MapWarning, OperatingPoint, PointAnswer, Status
from turbotools.solver.interpolation import clamped, interpolate
from turbotools.solver.units import PASCALS_PER_PSI, RANKINE_PER_KELVIN, US
from turbotools.studies.off_design import Turbine

MAX_POINTS = 10_000
DESIGN_SPEED = 100.0  # percent

_STANDARD_KELVIN, _STANDARD_PASCALS = 288.15, 101325.0


class MapGrid(NamedTuple):
    """The speeds of a map in percent, and the pressure ratios at each speed. All rise."""

    speeds: Sequence[float]
    ratios: Sequence[Sequence[float]]  # alike at every speed, except in a GSP map
    static: bool = False  # the ratios are total-to-static

    @property
    def shape(self) -> tuple[int, int]:
        """The number of speeds, and of ratios at each."""
        return len(self.speeds), len(self.ratios[0])

    def ratio_at_design_speed(self, index: int) -> float:
        """Return one ratio of the line at 100 percent, or of the grid's line nearest to that."""
        return interpolate(self.speeds, [ratios[index] for ratios in self.ratios], DESIGN_SPEED)

    @property
    def design_line_ends(self) -> tuple[float, float]:
        """The lowest and the highest ratio at the design speed."""
        return self.ratio_at_design_speed(0), self.ratio_at_design_speed(-1)


class MappedTurbine(Turbine):
    """A turbine, with the speed and the inlet state that its map refers to."""

    @property
    def rpm(self) -> float:
        """The speed that counts as 100 percent. Raises `InputError` if the deck has none."""
        if self.deck_speed is None:
            group = self.program.speed_group
            raise InputError(f"a map needs a {group}, whose RPM counts as 100 percent speed")
        return self.deck_speed

    @property
    def kelvin(self) -> float:
        """The inlet total temperature."""
        return self.fitted_case.inlet_total_temperature * self.units.in_si("temperature")

    @property
    def pascals(self) -> float:
        """The inlet total pressure."""
        return self.case.inlet_total_pressure * self.units.in_si("pressure")

    @property
    def root_theta(self) -> float:
        """The square root of the inlet total temperature over that of the standard day."""
        return math.sqrt(self.kelvin / _STANDARD_KELVIN)

    def rpm_at(self, speed: float) -> float:
        """Return a speed in percent as rpm."""
        return self.rpm * speed / 100

    def corrected_flow(self, mass_flow: float) -> float:
        """Return W sqrt(theta) / delta, in the deck's unit of flow."""
        return mass_flow * self.root_theta / (self.pascals / _STANDARD_PASCALS)

    def flow_parameter(self, mass_flow: float) -> float:
        """Return W sqrt(T) / P in lbm/s, deg R and psia: the Wp of pyCycle and NPSS."""
        pounds = mass_flow * US.per(self.units, "mass_flow")
        rankine, psia = self.kelvin * RANKINE_PER_KELVIN, self.pascals / PASCALS_PER_PSI
        return pounds * math.sqrt(rankine) / psia


class MapPoint(NamedTuple):
    """One point of the grid. It has `figures` if it is ok, held or windmilling."""

    speed: float
    ratio: float
    status: Status | Literal["held"]
    figures: OperatingPoint | None
    reason: str  # for a point that is not ok
    warning: str  # why its figures are in doubt
    fluid_error: float | None = None  # the estimate E, as a fraction

    def __str__(self) -> str:
        return f"{self.speed:g} % speed, pressure ratio {self.ratio:g}: {self.reason}"


class DesignPoint(NamedTuple):
    """The point at which a cycle code is to scale the map."""

    speed: float  # percent
    ratio: float
    origin: str  # of the ratio, in words
    deck_ratio: float | None  # the deck's own design ratio
    warnings: list[str]  # each way in which the grid does not surround the point


class Planes(NamedTuple):
    """The turbine at each setting of a varied input. With none varied, there is one plane."""

    turbines: Sequence[MappedTurbine]
    label: str = ""  # of the input, as a column is headed
    settings: Sequence[float] = (0.0,)  # they rise
    in_deck: float | None = None  # the deck's own value, if it has just one

    @property
    def design_setting(self) -> float:
        """The deck's own value, or the setting nearest to it, or else the middle setting."""
        if self.in_deck is None:
            return self.settings[len(self.settings) // 2]
        return clamped(self.in_deck, self.settings[0], self.settings[-1])

    @property
    def nearest_design(self) -> int:
        """The index of the setting nearest to the design setting."""
        distances = [abs(setting - self.design_setting) for setting in self.settings]
        return distances.index(min(distances))

    def spelt(self, index: int) -> str:
        """Return a setting as `AL1=72`."""
        return f"{self.label}={self.settings[index]:.10g}"

    def lead(self, index: int) -> str:
        """Return the start of a message about one plane: `AL1=72, `, or nothing."""
        return f"{self.spelt(index)}, " if self.label else ""


class Plane(NamedTuple):
    """The points of one setting, a speed at a time. A cycle code needs figures at every one."""

    turbine: MappedTurbine
    grid: MapGrid
    points: Sequence[MapPoint]
    warnings: Sequence[MapWarning]  # the program's

    @property
    def lines(self) -> list[list[MapPoint]]:
        """The points of each speed."""
        _, length = self.grid.shape
        return [list(self.points[at : at + length]) for at in range(0, len(self.points), length)]

    @property
    def mass_flows(self) -> list[list[float]]:
        """The flows of each speed, in the deck's unit."""
        return [[p.figures.mass_flow for p in line if p.figures] for line in self.lines]

    @property
    def flow_parameters(self) -> list[list[float]]:
        """The Wp of each speed."""
        return [list(map(self.turbine.flow_parameter, line)) for line in self.mass_flows]

    @property
    def efficiencies(self) -> list[list[float]]:
        """The total-to-total efficiencies of each speed."""
        return [[p.figures.efficiency_tt or 0.0 for p in line if p.figures] for line in self.lines]


class SolvedMap(NamedTuple):
    """A solved map. Its planes share one grid."""

    turbine: MappedTurbine  # as the deck has it
    varied: Planes
    planes: Sequence[Plane]
    design: DesignPoint

    @property
    def grid(self) -> MapGrid:
        """The speeds and ratios."""
        return self.planes[0].grid

    @property
    def gaps(self) -> list[tuple[str, MapPoint]]:
        """The points that are not ok, each with its place and its reason in words."""
        return [
            (f"{self.varied.lead(index)}{point}", point)
            for index, plane in enumerate(self.planes)
            for point in plane.points
            if point.status != "ok"
        ]

    @property
    def count_of_gaps(self) -> str:
        """The count of the points that are not ok, in words, or "" if there is none."""
        tally = Counter(point.status for _, point in self.gaps)
        counts = ", ".join(f"{count} {status}" for status, count in tally.items())
        return counts and f"of {len(self.planes) * len(self.planes[0].points)} points, {counts}"

    @property
    def warnings(self) -> list[str]:
        """The program's warnings, each once. One that differs by setting names its worst."""
        by_kind: dict[str, dict[int, MapWarning]] = {}
        for index, plane in enumerate(self.planes):
            for warning in plane.warnings:
                by_kind.setdefault(warning.kind or warning.text, {})[index] = warning
        texts = []
        for found in by_kind.values():
            index, worst = max(found.items(), key=lambda item: item[1].size)
            everywhere = list(found.values()) == [worst] * len(self.planes)
            texts.append(
                worst.text if everywhere else f"with {self.varied.lead(index)}{worst.text}"
            )
        return texts


def map_point(
    speed: float, ratio: float, answer: PointAnswer, static: bool, hold: bool, gamma: float
) -> MapPoint:
    """Return the point of a program's answer. With `hold`, flow and work stay on beyond reach."""
    error = None
    if answer.fluid and (hold or answer.status != "beyond_reach"):
        error, answer = answer.fluid.error, answer.unless_refused()
    point = MapPoint(speed, ratio, answer.status, None, answer.reason, "", error)
    if answer.status == "too_low":
        return point._replace(reason="too low for the flow to be solved")
    if answer.status == "beyond_reach" and answer.point:
        point = point._replace(reason=f"the line reaches only {answer.point.ratio(static):.5g}")
        if not hold:
            return point
        held = _of_one_kind(answer.point.held_at(ratio, static, gamma), static)
        return point._replace(status="held", figures=held, warning=answer.warning)
    if answer.status == "windmilling":
        point = point._replace(reason="the turbine takes in power")
    return point._replace(figures=answer.point, warning=answer.warning)


def _of_one_kind(held: OperatingPoint, static: bool) -> OperatingPoint:
    """Leave out the other kind of ratio and efficiency, which a held point does not have."""
    if static:
        return held._replace(pressure_ratio_tt=None, efficiency_tt=None)
    return held._replace(pressure_ratio_ts=None, efficiency_ts=None)
