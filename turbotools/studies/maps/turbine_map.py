"""A turbine's corrected flow and efficiency on a grid of speed and pressure ratio."""

import math
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Literal, NamedTuple

from turbotools.deck.errors import InputError
from turbotools.off_design import OperatingPoint, PointAnswer, RatiosAtSpeed, Status
from turbotools.solver.interpolation import interpolate
from turbotools.solver.units import PASCALS_PER_PSI, RANKINE_PER_KELVIN, US, si_size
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

    def solve(
        self, grid: MapGrid, warn: Callable[[str], None] | None = None
    ) -> Iterable[PointAnswer]:
        """Return the answers on a grid, a speed at a time."""
        by_speed = zip(grid.speeds, grid.ratios, strict=True)
        lines = [
            RatiosAtSpeed(self.rpm_at(speed), ratios, grid.static) for speed, ratios in by_speed
        ]
        self.program.check_lines(self.case, lines)
        return self.program.solve(self.case, lines, warn)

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

    def __str__(self) -> str:
        return f"{self.speed:g} % speed, pressure ratio {self.ratio:g}: {self.reason}"


class DesignPoint(NamedTuple):
    """The point at which a cycle code is to scale the map."""

    speed: float  # percent
    ratio: float
    origin: str  # of the ratio, in words
    deck_ratio: float | None  # the deck's own design ratio
    warnings: list[str]  # each way in which the grid does not surround the point


class SolvedMap(NamedTuple):
    """A solved map, a speed at a time. The formats for cycle codes need figures at every point."""

    turbine: MappedTurbine
    grid: MapGrid
    points: Sequence[MapPoint]
    design: DesignPoint
    warnings: list[str]  # the program's, about the whole case

    @property
    def count_of_gaps(self) -> str:
        """The count of the points that are not ok, in words, or "" if there is none."""
        tally = Counter(point.status for point in self.points if point.status != "ok")
        counts = ", ".join(f"{count} {status}" for status, count in tally.items())
        return counts and f"of {len(self.points)} points, {counts}"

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
    turbine: MappedTurbine, grid: MapGrid, hold: bool, warn: Callable[[str], None] | None = None
) -> Iterator[MapPoint]:
    """Yield the points, a speed at a time. With `hold`, flow and work stay on beyond reach."""
    by_speed = zip(grid.speeds, grid.ratios, strict=True)
    places = [(speed, ratio) for speed, ratios in by_speed for ratio in ratios]
    for (speed, ratio), answer in zip(places, turbine.solve(grid, warn), strict=True):
        point = MapPoint(speed, ratio, answer.status, None, answer.reason, "")
        if answer.status == "too_low":
            yield point._replace(reason="too low for the flow to be solved")
        elif answer.status == "beyond_reach" and answer.point:
            reason = f"the line reaches only {answer.point.ratio(grid.static):.5g}"
            if hold:
                held = answer.point.held_at(ratio, grid.static, turbine.case.gamma)
                held = _of_one_kind(held, grid.static)
                point = point._replace(status="held", figures=held, warning=answer.warning)
            yield point._replace(reason=reason)
        else:
            if answer.status == "windmilling":
                point = point._replace(reason="the turbine takes in power")
            yield point._replace(figures=answer.point, warning=answer.warning)


def _of_one_kind(held: OperatingPoint, static: bool) -> OperatingPoint:
    """Leave out the other kind of ratio and efficiency, which a held point does not have."""
    if static:
        return held._replace(pressure_ratio_tt=None, efficiency_tt=None)
    return held._replace(pressure_ratio_ts=None, efficiency_ts=None)
