"""Making a map: from a request to a grid, to solved points, to the text of a format."""

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import count, pairwise
from typing import TYPE_CHECKING, Any, NamedTuple

from turbotools.deck.errors import NOWHERE, InputError, Message
from turbotools.off_design import TurbineCase
from turbotools.solver.errors import Impossible, SolverError
from turbotools.solver.interpolation import clamped
from turbotools.studies.arguments import listed, real, whole
from turbotools.studies.maps.between_points import too_coarse
from turbotools.studies.maps.default_ratios import MOST_RATIOS, DefaultRatios, NoRange
from turbotools.studies.maps.formats import csv, gsp
from turbotools.studies.maps.formats.npss import npss_map
from turbotools.studies.maps.formats.pycycle import pycycle_map
from turbotools.studies.maps.lines import Lines
from turbotools.studies.maps.planes import planes_of_argument
from turbotools.studies.maps.turbine_map import (
    DESIGN_SPEED,
    MAX_POINTS,
    DesignPoint,
    MapGrid,
    MappedTurbine,
    Planes,
    SolvedMap,
)
from turbotools.studies.off_design import turbine_of

if TYPE_CHECKING:  # the command does not import numpy
    from turbotools.api.arrays import Columns

WHOLE_MAP_WRITERS = {"csv": csv.csv_map, "pycycle": pycycle_map}
PLANE_WRITERS = {"npss": npss_map, "gsp": gsp.gsp_map}  # a file for each setting
FORMATS = (*WHOLE_MAP_WRITERS, *PLANE_WRITERS)
CYCLE_CODES = {"pycycle": "pyCycle", "npss": "NPSS", "gsp": "GSP"}
_READ_LINEARLY = ("pycycle", "npss")
MOST_NAMED = 5  # points that messages name

_HIGHEST = 1e4  # percent speed, or pressure ratio
_LIKE_A_FRACTION = 5  # if no speed in percent is above this, they were meant as fractions
_RATIO_DECIMALS = 6  # so that a solved ratio is again the one that the deck asks for
_OFF_THE_GRID = {
    "csv": "a cycle code would then leave the map off design",
    "pycycle": "pyCycle then stops off design, unless map_extrap=True",
    "npss": "NPSS then extrapolates off design",
    "gsp": "GSP then leaves the map off design",
}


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
    jobs: int | None  # None for a process on each core
    names: OptionNames = OptionNames()


@dataclass(frozen=True, kw_only=True, eq=False)
class TurbineMap:
    """A turbine's map. `columns` are those of its CSV, with a row for each point.

    `rpm` is the speed that counts as 100 percent. A cycle code scales the map at `design_speed`, in
    percent, and `design_ratio`. With a varied input, `varied` is the heading of its column,
    `settings` are its values, and `design_setting` is the one to scale at.
    """

    case: Any = field(repr=False)
    rpm: float  # 100 percent speed
    design_speed: float  # in percent; with the ratio, where a cycle code is to scale the map
    design_ratio: float
    columns: "Columns" = field(repr=False)
    warnings: tuple[Message, ...]
    varied: str = ""  # the heading of the varied input's column
    settings: tuple[float, ...] = ()  # its values, rising
    design_setting: float | None = None
    _format: str = field(repr=False)
    _solved: SolvedMap = field(repr=False)

    @property
    def design_beta(self) -> float:
        """The design point's beta, which a GSP model needs beside the file."""
        _check_format(self._solved.grid, "gsp", OptionNames())
        return gsp.design_beta(self._solved)

    def text(self, format: str | None = None, *, setting: float | None = None) -> str:
        """Return the text of a file, by default in the format that the map was made for.

        With a varied input, an NPSS or GSP file is that of one `setting`. Raises `InputError` if
        the grid does not suit the format, and `NoMap` if a cycle code would lack a point.
        """
        format = format or self._format
        texts = map_texts(self._solved, format, OptionNames())
        if len(texts) == 1 and setting is not None:
            raise InputError("setting goes with vary, and with the format npss or gsp")
        if len(texts) > 1 and setting not in self.settings:
            settings = ", ".join(f"{each:.10g}" for each in self.settings)
            cause = f"{CYCLE_CODES[format]} has a file for each {self.varied}"
            raise InputError(f"{cause}, so setting must be one of {settings}")
        return texts[0 if setting is None else self.settings.index(setting)]


def make_map(
    case: TurbineCase,
    *,
    speeds: Iterable[float] | float = (60, 70, 80, 90, 100, 110, 120),
    pressure_ratios: Iterable[float] | float | None = None,
    static: bool = False,
    hold: bool = False,
    design_ratio: float | None = None,
    format: str = "csv",
    vary: Mapping[str, Iterable[float]] | None = None,
    jobs: int | None = 1,
    progress: Callable[[int, int], object] | None = None,
) -> TurbineMap:
    """Return the map of an rtod or ainley case, on a grid of at most 10,000 points.

    `speeds` are in percent of the case's own, and rise from above 0. `pressure_ratios` rise from
    above 1, and are total-to-total unless `static`. By default they are round ones that suit
    `format`, which is "csv", "pycycle", "npss" or "gsp". A cycle code scales the map at
    `design_ratio`. With `hold`, flow and work stay at their last values beyond a line's end.

    `vary` gives 2 to 50 values of one input, in the case's units, as in `{"AL1": [64, 72, 80]}`.
    `jobs` is the most processes to use, or None for one on each core. With more than one, a script
    needs the guard `if __name__ == "__main__"`. `progress` is called with the number of points
    done, and the number of all points.

    Raises `InputError` for a bad argument or a grid that does not suit the format, and `NoMap` if
    there are no default ratios.

    >>> from turbotools import ainley, studies
    >>> (case,) = ainley.parse_deck(ainley.example())
    >>> found = studies.make_map(case, speeds=[80, 100], pressure_ratios=[1.5, 2.5], hold=True)
    >>> found.columns["status"].tolist()
    ['ok', 'held', 'ok', 'held']
    """
    from turbotools.api.arrays import as_column

    turbine, warnings = turbine_of(case)
    ratios = [] if pressure_ratios is None else _axis("pressure_ratios", pressure_ratios, 1)
    if design_ratio is not None:
        design_ratio = real("design_ratio", design_ratio)
    jobs = None if jobs is None else whole("jobs", jobs, 1)
    speeds = _axis("speeds", speeds, 0)
    request = MapRequest(speeds, ratios, static, hold, design_ratio, format, jobs)
    mapped = MappedTurbine(*turbine)
    varied = planes_of_argument(mapped, vary, warnings.append)
    texts: list[str] = []
    solved = solve_map(mapped, varied, request, texts.append, progress)
    # The design point's warnings are given in any format, since `text` can write another.
    texts += [*solved.design.warnings, *solved.warnings]
    texts += [text for text, point in solved.gaps if point.status == "failed"][:MOST_NAMED]
    texts.append(solved.count_of_gaps)
    cells = zip(*csv.rows(solved), strict=True)
    return TurbineMap(
        case=turbine.case,
        rpm=mapped.rpm,
        design_speed=solved.design.speed,
        design_ratio=solved.design.ratio,
        columns=dict(zip(csv.headings(solved), map(as_column, cells), strict=True)),
        warnings=(*warnings, *(Message(NOWHERE, text) for text in texts if text)),
        varied=varied.label,
        settings=tuple(varied.settings) if varied.label else (),
        design_setting=varied.design_setting if varied.label else None,
        _format=format,
        _solved=solved,
    )


def axis_fault(values: Sequence[float], above: float) -> str:
    """Return what is wrong with the speeds or the ratios of a grid, or ""."""
    rising = all(low < high <= _HIGHEST for low, high in pairwise([above, *values]))
    return "" if rising else f"the values must rise, from above {above} to {_HIGHEST:,.0f}"


def solve_map(
    turbine: MappedTurbine,
    varied: Planes,
    request: MapRequest,
    warn: Callable[[str], None],
    progress: Callable[[int, int], object] | None,
) -> SolvedMap:
    """Choose the grid and the design point, and solve every point. Raises `BadGrid` and `NoMap`.

    `warn` is told of doubts about the grid at once, since they may explain a refusal.
    """
    names, fastest = request.names, request.speeds[-1]
    _cycle_code(request.format, request.static, names)
    _check_planes(varied, request.format)
    if (
        len(varied.turbines) * len(request.speeds) * (len(request.ratios) or MOST_RATIOS)
        > MAX_POINTS
    ):
        raise BadGrid(f"the grid is over the limit of {MAX_POINTS:,} points")
    if fastest <= _LIKE_A_FRACTION:
        warn(f"{names.speeds} is in percent, so {fastest:g} is {turbine.rpm_at(fastest):g} rpm")
    deck_ratio = _deck_design_ratio(turbine, request.static)
    lines = Lines(varied.turbines, request.static)
    try:
        grid = _grid(lines, varied, request, request.design_ratio or deck_ratio, warn)
    except NoRange as reason:
        raise NoMap(f"{reason}; narrow {names.speeds}, or give {names.ratios}") from None
    except SolverError as reason:
        raise NoMap(str(reason)) from None
    _check_format(grid, request.format, names)
    if request.format == "gsp" and min(grid.shape) < gsp.FEWEST_FOR_GSPY:
        warn(f"GSPy needs at least {gsp.FEWEST_FOR_GSPY} speeds and as many ratios")
    design = _design_point(turbine, grid, request, deck_ratio)
    design.warnings.extend(_design_setting_warnings(varied))
    done, total = count(1), len(varied.turbines) * math.prod(grid.shape)
    planes = lines.planes(
        grid, request.hold, request.jobs, lambda: progress and progress(next(done), total)
    )
    if len(planes) > 1 and all(plane.points == planes[0].points for plane in planes):
        warn(f"{varied.label} changes nothing in this map")
    if request.format in _READ_LINEARLY:
        for text in too_coarse(planes, names.speeds, names.ratios):
            warn(text)
    return SolvedMap(turbine, varied, planes, design)


def map_texts(solved: SolvedMap, format_name: str, names: OptionNames) -> list[str]:
    """Return the text of each file. Raises `BadGrid`, and `NoMap` for a gap in a cycle's map."""
    _check_format(solved.grid, format_name, names)
    _check_planes(solved.varied, format_name)
    if format_name in CYCLE_CODES:
        _refuse_gaps(solved, CYCLE_CODES[format_name], names)
    if format_name in PLANE_WRITERS:
        return [PLANE_WRITERS[format_name](solved, index) for index in range(len(solved.planes))]
    return [WHOLE_MAP_WRITERS[format_name](solved)]


def _refuse_gaps(solved: SolvedMap, code: str, names: OptionNames) -> None:
    """The advice is for what is missing. No grid cures a failure, so that gives its cause."""
    first = {point.status: text for text, point in reversed(solved.gaps)}
    if "failed" in first:
        raise NoMap(f"{code} needs every point; one failed at {first['failed']}")
    cure = "narrow the grid"
    if first.keys() & {"too_low", "windmilling"}:
        raise NoMap(f"{code} needs every point; {cure}, so that {names.ratios} starts higher")
    if "beyond_reach" in first:
        raise NoMap(f"{code} needs every point; {cure}, or add {names.hold}")


def _check_planes(varied: Planes, format_name: str) -> None:
    """Raise `BadGrid` if the planes would not share their corrected speeds, as a cycle needs."""
    if format_name in CYCLE_CODES and len({turbine.kelvin for turbine in varied.turbines}) > 1:
        cause = f"{CYCLE_CODES[format_name]} needs the same corrected speeds at every setting"
        raise BadGrid(f"{cause}, so only a CSV map can vary {varied.label}")


def _design_setting_warnings(varied: Planes) -> list[str]:
    if not varied.label or varied.in_deck == varied.design_setting:
        return []
    taken = f"{varied.design_setting:.10g} is taken as the design setting"
    if varied.in_deck is None:
        return [f"the deck has no single value of {varied.label}; {taken}"]
    return [f"the deck's {varied.label}={varied.in_deck:.10g} is outside the settings; {taken}"]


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
    warnings, then = [], _OFF_THE_GRID[request.format]
    if deck_ratio is not None and not low <= deck_ratio <= high:
        outside = f"outside the grid's {low:g} to {high:g}"
        warnings.append(f"the deck's design ratio, {deck_ratio:g}, is {outside}")
    if ratio in (low, high):
        warnings.append(f"the design ratio lies on the grid's edge; {then}")
    if speed in (grid.speeds[0], grid.speeds[-1]):
        where = "on the grid's edge" if speed == DESIGN_SPEED else "outside the grid"
        warnings.append(f"100 % speed lies {where}; {then}")
    return DesignPoint(speed, ratio, origin, deck_ratio, warnings)


def _grid(
    lines: Lines,
    varied: Planes,
    request: MapRequest,
    design_ratio: float | None,
    warn: Callable[[str], None],
) -> MapGrid:
    speeds = request.speeds
    if request.ratios:
        return MapGrid(speeds, [request.ratios] * len(speeds), request.static)
    default = DefaultRatios(lines, varied, speeds, design_ratio, request.hold)
    ratios = (
        default.for_each_speed() if request.format == "gsp" else [default.common()] * len(speeds)
    )
    if default.cut_short:
        what = "speed or setting" if varied.label else "speed"
        warn(f"{default.cut_short}; leave that {what} out, or add {request.names.hold}")
    return MapGrid(speeds, ratios, request.static)


def _cycle_code(format_name: str, static: bool, names: OptionNames) -> str | None:
    """Return the code that reads a format, if any. Raises `BadGrid` if it takes no such ratios."""
    if format_name not in FORMATS:
        raise InputError(f"format = {format_name!r}: expected one of {', '.join(FORMATS)}")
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
