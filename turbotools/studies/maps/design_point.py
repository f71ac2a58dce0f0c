"""The point at which a cycle code scales a map, and the warnings about where it lies."""

from collections.abc import Iterator

from turbotools.solver.interpolation import clamped, interpolate
from turbotools.studies.maps.turbine_map import DESIGN_SPEED, DesignPoint, MapGrid, MappedTurbine

_OFF_THE_GRID = "pyCycle then stops off design, unless map_extrap=True"
_RATIO_DECIMALS = 6  # so that a solved ratio is again the one that the deck asks for


def deck_design_ratio(turbine: MappedTurbine, static: bool) -> float | None:
    """Return the pressure ratio of the deck's own design point, if it has one and reaches it."""
    design_case = turbine.program.design_case(turbine.case)
    point = turbine.program.design_point(design_case) if design_case else None
    return round(point.ratio(static), _RATIO_DECIMALS) if point else None


def design_speed(grid: MapGrid) -> float:
    """Return the speed on the grid that is nearest to 100 percent."""
    return clamped(DESIGN_SPEED, grid.speeds[0], grid.speeds[-1])


def design_line_ends(grid: MapGrid) -> tuple[float, float]:
    """Return the lowest and the highest ratio of the grid at the design speed."""
    return _at_design_speed(grid, 0), _at_design_speed(grid, -1)


def middle_ratio(grid: MapGrid) -> float:
    """Return the ratio in the middle of the grid at the design speed."""
    return _at_design_speed(grid, len(grid.ratios[0]) // 2)


def edge_warnings(grid: MapGrid, design: DesignPoint, deck_ratio: float | None) -> Iterator[str]:
    """Yield a warning for each way in which the grid does not surround the design point."""
    low, high = design_line_ends(grid)
    if deck_ratio is not None and not low <= deck_ratio <= high:
        yield f"the deck's design ratio, {deck_ratio:g}, is outside the grid's {low:g} to {high:g}"
    if design.ratio in (low, high):
        yield f"the design ratio lies on the grid's edge; {_OFF_THE_GRID}"
    if design.speed in (grid.speeds[0], grid.speeds[-1]):
        where = "on the grid's edge" if design.speed == DESIGN_SPEED else "outside the grid"
        yield f"100 % speed lies {where}; {_OFF_THE_GRID}"


def _at_design_speed(grid: MapGrid, index: int) -> float:
    return interpolate(grid.speeds, [ratios[index] for ratios in grid.ratios], DESIGN_SPEED)
