"""Making a map: from a request to a grid, to solved points, to the text of a format."""

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from typing import TYPE_CHECKING, Any, NamedTuple

from turbotools.deck.errors import NOWHERE, InputError, Message
from turbotools.off_design import TurbineCase
from turbotools.solver.errors import Impossible, SolverError
from turbotools.solver.interpolation import clamped
from turbotools.studies.arguments import listed, real
from turbotools.studies.maps.default_ratios import MOST_RATIOS, common_ratios, own_ratios
from turbotools.studies.maps.formats import csv, gsp
from turbotools.studies.maps.formats.npss import npss_map
from turbotools.studies.maps.formats.pycycle import pycycle_map
from turbotools.studies.maps.turbine_map import (
    DESIGN_SPEED,
    MAX_POINTS,
    DesignPoint,
    MapGrid,
    MappedTurbine,
    SolvedMap,
    map_points,
)
from turbotools.studies.off_design import turbine_of

if TYPE_CHECKING:  # the command does not import numpy
    from turbotools.api.arrays import Columns

WRITERS = {"csv": csv.csv_map, "pycycle": pycycle_map, "npss": npss_map, "gsp": gsp.gsp_map}
CYCLE_CODES = {"pycycle": "pyCycle", "npss": "NPSS", "gsp": "GSP"}

_HIGHEST = 1e4  # percent speed, or pressure ratio
_LIKE_A_FRACTION = 5  # if no speed in percent is above this, they were meant as fractions
_RATIO_DECIMALS = 6  # so that a solved ratio is again the one that the deck asks for
_OFF_THE_GRID = "pyCycle then stops off design, unless map_extrap=True"


class NoMap(Impossible):
    """The turbine has no map on this grid, or none that the format can hold. The text says why."""


class BadGrid(InputError):
    """The grid that is asked for is too large, or does not suit the format or the design ratio."""


class OptionNames(NamedTuple):
    """What messages call the options. The defaults are the arguments of `make_map`."""

    speeds: str = "speeds"
    ratios: str = "pressure_ratios"
    static: str = "static=True"
    hold: str = "hold=True"
    design_ratio: str = "design_ratio"


class MapRequest(NamedTuple):
    """The options of a map, as `make_map` describes them."""

    speeds: Sequence[float]
    ratios: Sequence[float]  # empty for the default ones
    static: bool
    hold: bool
    design_ratio: float | None
    format: str
    names: OptionNames = OptionNames()


@dataclass(frozen=True, kw_only=True, eq=False)
class TurbineMap:
    """A turbine's map. `columns` are those of its CSV, with a row for each point."""

    case: Any = field(repr=False)
    rpm: float  # 100 percent speed
    design_speed: float  # in percent; with the ratio, where a cycle code is to scale the map
    design_ratio: float
    columns: "Columns" = field(repr=False)
    warnings: tuple[Message, ...]
    _format: str = field(repr=False)
    _solved: SolvedMap = field(repr=False)

    @property
    def design_beta(self) -> float:
        """The design point's beta, which a GSP model needs beside the file."""
        _check_format(self._solved.grid, "gsp", OptionNames())
        return gsp.design_beta(self._solved)

    def text(self, format: str | None = None) -> str:
        """Return the text of a file, by default in the format that the map was made for.

        Raises `InputError` if the grid does not suit the format, and `NoMap` if a cycle code
        would lack a point.
        """
        return map_text(self._solved, format or self._format, OptionNames())


def make_map(
    case: TurbineCase,
    *,
    speeds: Iterable[float] | float = (60, 70, 80, 90, 100, 110, 120),
    pressure_ratios: Iterable[float] | float | None = None,
    static: bool = False,
    hold: bool = False,
    design_ratio: float | None = None,
    format: str = "csv",
    progress: Callable[[int, int], object] | None = None,
) -> TurbineMap:
    """Return the map of an rtod or ainley case. Raises `InputError` and `NoMap`.

    `speeds` are in percent of the case's own. `pressure_ratios` are total-to-total unless
    `static`; by default they are round ones that suit `format`, which is "csv", "pycycle", "npss"
    or "gsp". With `hold`, flow and work stay at their last values beyond a line's end.
    `progress` is called with the number of points done, and the number of all.
    """
    from turbotools.api.arrays import as_column

    turbine, warnings = turbine_of(case)
    ratios = [] if pressure_ratios is None else _axis("pressure_ratios", pressure_ratios, 1)
    if design_ratio is not None:
        design_ratio = real("design_ratio", design_ratio)
    request = MapRequest(_axis("speeds", speeds, 0), ratios, static, hold, design_ratio, format)
    texts: list[str] = []
    solved = solve_map(MappedTurbine(*turbine), request, texts.append, progress)
    # The design point's warnings are given in any format, since `text` can write another.
    texts += [*solved.design.warnings, *solved.warnings, solved.count_of_gaps]
    cells = zip(*(csv.row(solved.turbine, point) for point in solved.points), strict=True)
    return TurbineMap(
        case=turbine.case,
        rpm=solved.turbine.rpm,
        design_speed=solved.design.speed,
        design_ratio=solved.design.ratio,
        columns=dict(zip(csv.COLUMNS, map(as_column, cells), strict=True)),
        warnings=(*warnings, *(Message(NOWHERE, text) for text in texts if text)),
        _format=format,
        _solved=solved,
    )


def axis_fault(values: Sequence[float], above: float) -> str:
    """Return what is wrong with the speeds or the ratios of a grid, or ""."""
    rising = all(low < high <= _HIGHEST for low, high in pairwise([above, *values]))
    return "" if rising else f"the values must rise, from above {above} to {_HIGHEST:,.0f}"


def solve_map(
    turbine: MappedTurbine,
    request: MapRequest,
    warn: Callable[[str], None],
    progress: Callable[[int, int], object] | None,
) -> SolvedMap:
    """Choose the grid and the design point, and solve every point. Raises `BadGrid` and `NoMap`.

    `warn` is told of doubts about the grid at once, since they may explain a refusal.
    """
    names, fastest = request.names, request.speeds[-1]
    _cycle_code(request.format, request.static, names)
    if len(request.speeds) * (len(request.ratios) or MOST_RATIOS) > MAX_POINTS:
        raise BadGrid(f"the grid is over the limit of {MAX_POINTS:,} points")
    if fastest <= _LIKE_A_FRACTION:
        warn(f"{names.speeds} is in percent, so {fastest:g} is {turbine.rpm_at(fastest):g} rpm")
    deck_ratio = _deck_design_ratio(turbine, request.static)
    try:
        grid = _grid(turbine, request, request.design_ratio or deck_ratio, warn)
    except SolverError as reason:
        raise NoMap(f"{reason}; narrow {names.speeds}, or give {names.ratios}") from None
    _check_format(grid, request.format, names)
    if request.format == "gsp" and min(grid.shape) < gsp.FEWEST_FOR_GSPY:
        warn(f"GSPy needs at least {gsp.FEWEST_FOR_GSPY} speeds and as many ratios")
    design = _design_point(turbine, grid, request, deck_ratio)
    points = []
    warnings: list[str] = []
    for point in map_points(turbine, grid, request.hold, warnings.append):
        points.append(point)
        if progress:
            progress(len(points), math.prod(grid.shape))
    return SolvedMap(turbine, grid, points, design, warnings)


def map_text(solved: SolvedMap, format_name: str, names: OptionNames) -> str:
    """Return the text of a map's file. Raises `BadGrid`, and `NoMap` for a gap in a cycle's map."""
    _check_format(solved.grid, format_name, names)
    statuses = {point.status for point in solved.points}
    if format_name in CYCLE_CODES and not statuses <= {"ok", "held"}:
        cure = "narrow the grid" + (f", or add {names.hold}" if "beyond_reach" in statuses else "")
        raise NoMap(f"{CYCLE_CODES[format_name]} needs every point; {cure}")
    return WRITERS[format_name](solved)


def _axis(name: str, given: Any, above: float) -> list[float]:
    """Return a number, or any sequence of numbers, as a checked list."""
    values = [real(f"each of {name}", value) for value in listed(given)]
    if fault := axis_fault(values, above) if values else "there must be at least one value":
        raise InputError(f"{name}: {fault}")
    return values


def _deck_design_ratio(turbine: MappedTurbine, static: bool) -> float | None:
    """Return the pressure ratio of the deck's own design point, if it has one and reaches it."""
    design_case = turbine.program.design_case(turbine.case)
    point = turbine.program.design_point(design_case) if design_case else None
    return round(point.ratio(static), _RATIO_DECIMALS) if point else None


def _design_point(
    turbine: MappedTurbine, grid: MapGrid, request: MapRequest, deck_ratio: float | None
) -> DesignPoint:
    """Take the ratio that is given, else the deck's, else the middle one. Raises `BadGrid`."""
    given, name = request.design_ratio, request.names.design_ratio
    low, high = grid.design_line_ends
    if given is not None:
        if not low <= given <= high:
            raise BadGrid(f"{name} must lie on the map, from {low:g} to {high:g}")
        ratio, origin = given, f"from {name}"
    elif deck_ratio is not None and low <= deck_ratio <= high:
        ratio, origin = deck_ratio, f"from the deck's first {turbine.program.speed_group}"
    else:
        ratio = grid.ratio_at_design_speed(grid.shape[1] // 2)
        origin = f"the middle of the grid; set it with {name}"
    speed = clamped(DESIGN_SPEED, grid.speeds[0], grid.speeds[-1])
    warnings = []
    if deck_ratio is not None and not low <= deck_ratio <= high:
        outside = f"outside the grid's {low:g} to {high:g}"
        warnings.append(f"the deck's design ratio, {deck_ratio:g}, is {outside}")
    if ratio in (low, high):
        warnings.append(f"the design ratio lies on the grid's edge; {_OFF_THE_GRID}")
    if speed in (grid.speeds[0], grid.speeds[-1]):
        where = "on the grid's edge" if speed == DESIGN_SPEED else "outside the grid"
        warnings.append(f"100 % speed lies {where}; {_OFF_THE_GRID}")
    return DesignPoint(speed, ratio, origin, deck_ratio, warnings)


def _grid(
    turbine: MappedTurbine,
    request: MapRequest,
    design_ratio: float | None,
    warn: Callable[[str], None],
) -> MapGrid:
    speeds, ratios, static = request.speeds, request.ratios, request.static
    if not ratios and request.format == "gsp":
        return MapGrid(speeds, own_ratios(turbine, speeds, design_ratio))
    if not ratios:
        ratios, cut_short = common_ratios(turbine, speeds, static, design_ratio, request.hold)
        if cut_short:
            warn(f"{cut_short}; leave that speed out, or add {request.names.hold}")
    return MapGrid(speeds, [ratios] * len(speeds), static)


def _cycle_code(format_name: str, static: bool, names: OptionNames) -> str | None:
    """Return the code that reads a format, if any. Raises `BadGrid` if it takes no such ratios."""
    if format_name not in list(WRITERS):
        raise InputError(f"format = {format_name!r}: expected one of {', '.join(WRITERS)}")
    code = CYCLE_CODES.get(format_name)
    if code and static:
        raise BadGrid(f"{code} takes total-to-total ratios, so leave out {names.static}")
    return code


def _check_format(grid: MapGrid, format_name: str, names: OptionNames) -> None:
    """Raise `BadGrid` for a grid that the format cannot hold."""
    code = _cycle_code(format_name, grid.static, names)
    if code and min(grid.shape) < 2:
        raise BadGrid(f"{code} needs at least two speeds and two pressure ratios")
    if code == "GSP" and max(grid.shape) > gsp.MOST_ARGUMENTS:
        raise BadGrid(f"GSP takes at most {gsp.MOST_ARGUMENTS} speeds and as many ratios")
    if code and code != "GSP" and any(ratios != grid.ratios[0] for ratios in grid.ratios):
        raise BadGrid(f"{code} needs the same ratios at every speed; this map was made for GSP")
