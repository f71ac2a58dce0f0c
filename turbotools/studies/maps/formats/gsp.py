"""A map in the text format of GSP and GSPy.

Beta runs from 0 at a speed's lowest pressure ratio to 1 at its highest. Speed is a fraction, and
flow is W sqrt(theta) / delta in kg/s.
"""

from collections.abc import Iterator, Sequence

from turbotools.solver.units import SI
from turbotools.studies.maps.turbine_map import SolvedMap

MOST_ARGUMENTS = 40  # of a table. Speeds are the arguments of two tables, and betas of the others
FEWEST_FOR_GSPY = 4  # on each axis, for its cubic interpolation

_NO_REYNOLDS_CORRECTION = "Reynolds: RNI=0.1 f=1 RNI=1 f=1"
_NUMBERS_A_LINE = 5


def gsp_map(solved: SolvedMap) -> str:
    """Return the text of the file."""
    turbine, grid = solved.turbine, solved.grid
    speeds = [speed / 100 for speed in grid.speeds]
    first = grid.ratios[0]  # every line is divided in the same proportions
    betas = [_beta(ratio, first[0], first[-1]) for ratio in first]
    to_kg = SI.per(turbine.units, "mass_flow")
    flows = [[to_kg * turbine.corrected_flow(flow) for flow in line] for line in solved.mass_flows]
    title = turbine.case.title.strip()[:60].encode("ascii", "replace").decode()
    lines = [
        f"99 {''.join(filter(str.isprintable, title))}".rstrip(),
        _NO_REYNOLDS_CORRECTION,
        *_table("Min Pressure Ratio", speeds, [0], [[ratios[0] for ratios in grid.ratios]]),
        *_table("Max Pressure Ratio", speeds, [0], [[ratios[-1] for ratios in grid.ratios]]),
        *_table("Mass Flow", betas, speeds, flows),
        *_table("Efficiency", betas, speeds, solved.efficiencies),
    ]
    return "".join(f"{line}\n" for line in lines)


def design_beta(solved: SolvedMap) -> float:
    """Return the design point's beta. The file has no place for it: the GSP model names it."""
    return _beta(solved.design.ratio, *solved.grid.design_line_ends)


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
