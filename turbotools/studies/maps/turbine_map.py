"""A turbine's corrected flow and efficiency on a grid of speed and pressure ratio."""

import math
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from turbotools.solver.units import PASCALS_PER_PSI, RANKINE_PER_KELVIN, US, Units, si_size
from turbotools.studies.maps.sources import Figures, Line, Status, at_other_ratio, solve_lines
from turbotools.studies.off_design import OffDesignCase, units_of

MAX_POINTS = 10_000
DESIGN_SPEED = 100.0  # percent

_STANDARD_KELVIN, _STANDARD_PASCALS = 288.15, 101325.0


class MappedTurbine(NamedTuple):
    """A case, and the speed that counts as 100 percent."""

    case: OffDesignCase
    rpm: float

    @property
    def units(self) -> Units:
        """The deck's units."""
        return units_of(self.case)

    @property
    def kelvin(self) -> float:
        """The inlet total temperature."""
        return self.case.inlet_total_temperature * si_size(self.units.of("temperature"))

    @property
    def pascals(self) -> float:
        """The inlet total pressure."""
        return self.case.inlet_total_pressure * si_size(self.units.of("pressure"))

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


class MapGrid(NamedTuple):
    """The speeds of a map in percent, and the pressure ratios at each speed. All rise."""

    speeds: Sequence[float]
    ratios: Sequence[Sequence[float]]  # alike at every speed, except in a GSP map
    static: bool = False  # the ratios are total-to-static

    @property
    def size(self) -> int:
        """The number of points."""
        return sum(map(len, self.ratios))


class MapPoint(NamedTuple):
    """One point of the grid. It has `figures` if it is ok, held or windmilling."""

    speed: float
    ratio: float
    status: Status
    figures: Figures | None
    reason: str  # for a point that is not ok
    warning: str  # why its figures are in doubt

    def __str__(self) -> str:
        return f"{self.speed:g} % speed, pressure ratio {self.ratio:g}: {self.reason}"


class DesignPoint(NamedTuple):
    """The point at which a cycle code is to scale the map."""

    speed: float  # percent
    ratio: float


class TurbineMap(NamedTuple):
    """A solved map, a speed at a time. The formats for cycle codes need figures at every point."""

    turbine: MappedTurbine
    grid: MapGrid
    points: Sequence[MapPoint]
    design: DesignPoint

    @property
    def lines(self) -> list[list[MapPoint]]:
        """The points of each speed."""
        length = len(self.grid.ratios[0])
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

    def comments(self) -> list[str]:
        """Return what a map file says about itself, as lines of ASCII."""
        turbine = self.turbine
        rankine = turbine.kelvin * RANKINE_PER_KELVIN
        lines = [
            f"Title: {turbine.case.title.strip()[:80]!a}",
            f"The speed is in percent; 100 is {turbine.rpm:.7g} rpm at {rankine:.6g} deg R.",
            "Ratio and efficiency are total-to-total. Wp is W sqrt(T) / P in lbm/s, deg R, psia.",
        ]
        if held := [f"  {point}" for point in self.points if point.status == "held"]:
            lines.append("At these points flow and work are held at those of the highest ratio:")
        return lines + held


def map_points(
    turbine: MappedTurbine, grid: MapGrid, hold: bool, warn: Callable[[str], None]
) -> Iterator[MapPoint]:
    """Yield the points, a speed at a time. With `hold`, flow and work stay on beyond reach."""
    by_speed = list(zip(grid.speeds, grid.ratios, strict=True))
    lines = [Line(turbine.rpm_at(speed), ratios) for speed, ratios in by_speed]
    places = [(speed, ratio) for speed, ratios in by_speed for ratio in ratios]
    answers = solve_lines(turbine.case, lines, grid.static, warn)
    for (speed, ratio), (status, figures, reason, warning) in zip(places, answers, strict=True):
        if status == "beyond_reach" and figures:
            reason = f"the line reaches only {figures.ratio(grid.static):.5g}"
            held = at_other_ratio(figures, ratio, grid.static, turbine.case.gamma)
            status, figures = ("held", held) if hold else (status, None)
        elif status == "too_low":
            reason = "too low for the flow to be solved"
        elif status == "windmilling":
            reason = "the turbine takes in power"
        yield MapPoint(speed, ratio, status, figures, reason, warning if figures else "")
