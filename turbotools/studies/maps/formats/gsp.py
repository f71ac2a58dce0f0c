"""A map in the text format of GSP and GSPy.

Beta runs from 0 at a speed's lowest pressure ratio to 1 at its highest. Speed is a fraction, and
flow is W sqrt(theta) / delta in kg/s.
"""

from collections.abc import Iterator, Sequence

from turbotools.solver.units import SI
from turbotools.studies.maps.description import description, one_of_several
from turbotools.studies.maps.turbine_map import SolvedMap

MOST_ARGUMENTS = 40  # of a table. Speeds are the arguments of two tables, and betas of the others
FEWEST_FOR_GSPY = 4  # on each axis, for its cubic interpolation

_NO_REYNOLDS_CORRECTION = "Reynolds: RNI=0.1 f=1 RNI=1 f=1"
_NUMBERS_A_LINE = 5
_FLOW = "W sqrt(theta) / delta in kg/s"
_BOOKING = "in GSPy, from that pressure, W_tur_eff_fraction=0, dPfraction=1 and Rexit=0"


def gsp_map(solved: SolvedMap, index: int) -> str:
    """Return the text of the file of one plane."""
    plane = solved.planes[index]
    turbine, grid = plane.turbine, plane.grid
    speeds = [speed / 100 for speed in grid.speeds]
    first = grid.ratios[0]  # every line is divided in the same proportions
    betas = [_beta(ratio, first[0], first[-1]) for ratio in first]
    to_kg = SI.per(turbine.units, "mass_flow")
    flows = [[to_kg * turbine.corrected_flow(flow) for flow in line] for line in plane.mass_flows]
    lines = [
        f"99 {_title(solved, index)}",
        _NO_REYNOLDS_CORRECTION,
        *_table("Min Pressure Ratio", speeds, [0], [[ratios[0] for ratios in grid.ratios]]),
        *_table("Max Pressure Ratio", speeds, [0], [[ratios[-1] for ratios in grid.ratios]]),
        *_table("Mass Flow", betas, speeds, flows),
        *_table("Efficiency", betas, speeds, plane.efficiencies),
    ]
    return "".join(f"{line}\n" for line in lines)


def design_beta(solved: SolvedMap) -> float:
    """Return the design point's beta. GSP does not read it from the file: the model names it."""
    return _beta(solved.design.ratio, *solved.grid.design_line_ends)


def _title(solved: SolvedMap, index: int) -> str:
    """The format has no comments, so its title line holds the whole description."""
    title, *sentences = description(solved, [index], _FLOW, _BOOKING)
    design = f"The design point is at speed {solved.design.speed / 100:g}"
    sentences += [f"{design} and beta {design_beta(solved):.5f}.", *one_of_several(solved, index)]
    if held := sum(point.status == "held" for point in solved.planes[index].points):
        sentences.append(f"At {held} points flow and work are held at those of the highest ratio.")
    return " ".join([f"{title}.", *sentences])


def _beta(ratio: float, lowest: float, highest: float) -> float:
    return (ratio - lowest) / (highest - lowest)


def _table(
    name: str, arguments: Sequence[float], parameters: Sequence[float], rows: list[list[float]]
) -> Iterator[str]:
    """Yield a table. Its key is rows + columns / 1000, both counted with the heading."""
    yield name
    key = len(rows) + 1 + (len(arguments) + 1) / 1000
    yield from _row([key, *arguments])
    for parameter, values in zip(parameters, rows, strict=True):
        yield from _row([parameter, *values])
    yield ""


def _row(numbers: Sequence[float]) -> Iterator[str]:
    for start in range(0, len(numbers), _NUMBERS_A_LINE):
        yield "".join(f" {number:#13.8g}" for number in numbers[start : start + _NUMBERS_A_LINE])
