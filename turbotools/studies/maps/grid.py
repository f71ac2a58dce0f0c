"""A turbine's corrected flow and efficiency on a regular grid of speed and pressure ratio."""

import math
from collections.abc import Iterator, Sequence
from itertools import product
from typing import Any, NamedTuple

from turbotools import ainley, rtod
from turbotools.deck.cards import Warn
from turbotools.solver.errors import Impossible
from turbotools.solver.units import Units, si_size
from turbotools.studies.maps.sources import Figures, Status, at_other_ratio, solve_grid

MAX_POINTS = 10_000
MOST_CHOSEN_RATIOS = 20
COLUMNS = (
    "units",
    "speed_percent",
    "rpm",
    "corrected_rpm",
    "pressure_ratio",
    "status",
    "corrected_flow",
    *Figures._fields,
)

_STANDARD_KELVIN, _STANDARD_PASCALS = 288.15, 101325.0
_OUT_OF_REACH = 1e6  # a pressure ratio


class MappedTurbine(NamedTuple):
    """A case, and the speed that counts as 100 percent."""

    case: rtod.Case | ainley.Case
    rpm: float

    @property
    def units(self) -> Units:
        """The deck's units."""
        case = self.case
        return (
            rtod.PROGRAM.units(case) if isinstance(case, rtod.Case) else ainley.PROGRAM.units(case)
        )

    @property
    def kelvin(self) -> float:
        """The inlet total temperature."""
        return self.case.inlet_total_temperature * si_size(self.units.of("temperature"))

    @property
    def pascals(self) -> float:
        """The inlet total pressure."""
        return self.case.inlet_total_pressure * si_size(self.units.of("pressure"))

    def rpms(self, speeds: Sequence[float]) -> list[float]:
        """Return speeds in percent as rpm."""
        return [self.rpm * speed / 100 for speed in speeds]


class MapGrid(NamedTuple):
    """The two axes of a map, both rising."""

    speeds: Sequence[float]  # percent
    ratios: Sequence[float]
    static: bool = False  # the ratios are total-to-static


class MapPoint(NamedTuple):
    """One point of the grid. It has `figures` if it is ok, held or windmilling."""

    speed: float
    ratio: float
    status: Status
    figures: Figures | None
    reason: str  # for a point that is not ok

    def __str__(self) -> str:
        return f"{self.speed:g} % speed, pressure ratio {self.ratio:g}: {self.reason}"


def reachable_ratios(turbine: MappedTurbine, speeds: Sequence[float], static: bool) -> list[float]:
    """Return round, evenly spaced ratios at which the turbine gives power at all these speeds."""
    case, rpms = turbine.case, turbine.rpms(speeds)
    ends = solve_grid(case, rpms, [_OUT_OF_REACH], static, _ignore)
    highest = min(end.figures.ratio(static) if end.figures else 1 for end in ends)
    ratios = _round_ratios(highest)
    for index, ratio in enumerate(ratios[:-1]):
        if all(found.status == "ok" for found in solve_grid(case, rpms, [ratio], static, _ignore)):
            return ratios[index:]
    raise Impossible("there is no range of pressure ratios that all these speeds reach")


def map_points(turbine: MappedTurbine, grid: MapGrid, hold: bool, warn: Warn) -> Iterator[MapPoint]:
    """Yield the points, a speed at a time. With `hold`, flow and work stay on beyond reach."""
    answers = solve_grid(turbine.case, turbine.rpms(grid.speeds), grid.ratios, grid.static, warn)
    for (speed, ratio), found in zip(product(grid.speeds, grid.ratios), answers, strict=True):
        status, figures, reason = found
        if status == "beyond_reach" and figures:
            reason = f"the line reaches only {figures.ratio(grid.static):.5g}"
            held = at_other_ratio(figures, ratio, grid.static, turbine.case.gamma)
            status, figures = ("held", held) if hold else (status, None)
        elif status == "too_low":
            reason = "too low for the flow to be solved"
        elif status == "windmilling":
            reason = "the turbine takes in power"
        yield MapPoint(speed, ratio, status, figures, reason)


def csv_row(turbine: MappedTurbine, point: MapPoint) -> tuple[Any, ...]:
    """Return the cells under `COLUMNS`: N / sqrt(theta) and W sqrt(theta) / delta among them."""
    root_theta = math.sqrt(turbine.kelvin / _STANDARD_KELVIN)
    delta = turbine.pascals / _STANDARD_PASCALS
    (rpm,), figures = turbine.rpms([point.speed]), point.figures
    lead = turbine.case.units, point.speed, rpm, rpm / root_theta, point.ratio, point.status
    if figures is None:
        return (*lead, None, *(None for _ in Figures._fields))
    return (*lead, figures.mass_flow * root_theta / delta, *figures)


def _round_ratios(highest: float) -> list[float]:
    """Return the multiples, above 1, of the smallest round step that needs few enough."""
    hundredths = (digit * 10**power for power in range(8) for digit in (1, 2, 5))
    step = next(size for size in hundredths if 100 * (highest - 1) <= MOST_CHOSEN_RATIOS * size)
    return [n * step / 100 for n in range(100 // step + 1, math.ceil(100 * highest / step))]


def _ignore(_warning: str) -> None:
    """Drop a warning about a trial point. The map's own points give theirs."""
