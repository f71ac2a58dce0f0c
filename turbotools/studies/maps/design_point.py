"""The point at which a cycle code scales a map, and the warnings about where it lies."""

from collections.abc import Iterator

from turbotools.solver.interpolation import clamped, interpolate
from turbotools.studies.maps.turbine_map import DESIGN_SPEED, DesignPoint, MapGrid

_OFF_THE_GRID = "pyCycle then stops off design, unless map_extrap=True"


def design_speed(grid: MapGrid) -> float:
    """Return the speed on the grid that is nearest to 100 percent."""
    return clamped(DESIGN_SPEED, grid.speeds[0], grid.speeds[-1])


def design_line_ends(grid: MapGrid) -> tuple[float, float]:
    """Return the lowest and the highest ratio of the grid at the design speed."""
    return _at_design_speed(grid, 0), _at_design_speed(grid, -1)


def choose_design_point(
    grid: MapGrid, given: float | None, decks_own: float | None
) -> tuple[DesignPoint, str]:
    """Return the design point, and a line that says what it is and where its ratio came from."""
    low, high = design_line_ends(grid)
    if given is not None:
        ratio, origin = given, "from --design-ratio"
    elif decks_own is not None and low <= decks_own <= high:
        ratio, origin = decks_own, "from the deck's first &RUN"
    else:
        ratio = _at_design_speed(grid, len(grid.ratios[0]) // 2)
        origin = "the middle of the grid; set it with --design-ratio"
    speed = design_speed(grid)
    return DesignPoint(speed, ratio), f"design ratio {ratio:g} at {speed:g} % speed ({origin})"


def edge_warnings(grid: MapGrid, design: DesignPoint, decks_own: float | None) -> Iterator[str]:
    """Yield a warning for each way in which the grid does not surround the design point."""
    low, high = design_line_ends(grid)
    if decks_own is not None and not low <= decks_own <= high:
        yield f"the deck's design ratio, {decks_own:g}, is outside the grid's {low:g} to {high:g}"
    if design.ratio in (low, high):
        yield f"the design ratio lies on the grid's edge; {_OFF_THE_GRID}"
    if design.speed in (grid.speeds[0], grid.speeds[-1]):
        where = "on the grid's edge" if design.speed == DESIGN_SPEED else "outside the grid"
        yield f"100 % speed lies {where}; {_OFF_THE_GRID}"


def _at_design_speed(grid: MapGrid, index: int) -> float:
    return interpolate(grid.speeds, [ratios[index] for ratios in grid.ratios], DESIGN_SPEED)
