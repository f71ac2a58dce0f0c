"""A map as NPSS source code, to be included in a turbine element."""

import textwrap
from collections.abc import Iterator, Sequence

from turbotools.studies.maps.between_points import linear_reading
from turbotools.studies.maps.description import description, held_points, one_of_several
from turbotools.studies.maps.turbine_map import SolvedMap

_INDENT = "   "
_WIDTH = 100
_FLOW = "TB_Wp is W sqrt(T) / P in lbm/s, deg R and psia"
_BOOKING = "an InterStageBleedInPort with Pfract={share} and diaPump=0"


def npss_map(solved: SolvedMap, index: int) -> str:
    """Return the text of the file of one plane. Its numbers are those of the pyCycle map."""
    plane = solved.planes[index]
    comments = [
        *description(solved, [index], _FLOW, _BOOKING),
        linear_reading([plane]),
        *one_of_several(solved, index),
        *held_points(solved, [index]),
    ]
    lines = [
        "// A turbine map for NPSS, written by `turbotools map`.",
        *(f"// {line}" for line in comments),
        "",
        "Subelement TurbinePRmap S_map {",
        f"{_INDENT}PRmapDes = {solved.design.ratio!r};",
        f"{_INDENT}NpMapDes = {solved.design.speed!r};",
        *_table(solved, "TB_eff", "effMap", plane.efficiencies),
        *_table(solved, "TB_Wp", "WpMap", plane.flow_parameters),
        "}",
    ]
    return "".join(f"{line}\n" for line in lines)


def _table(solved: SolvedMap, name: str, result: str, rows: list[list[float]]) -> Iterator[str]:
    yield ""
    yield f"{_INDENT}Table {name}(real SPED, real PR) {{"
    for speed, ratios, row in zip(solved.grid.speeds, solved.grid.ratios, rows, strict=True):
        yield f"{2 * _INDENT}SPED = {speed!r} {{"
        yield from _list("PR", ratios)
        yield from _list(result, row)
        yield f"{2 * _INDENT}}}"
    for argument in ("SPED", "PR"):
        yield f'{2 * _INDENT}{argument}.interp = "linear";'
        yield f'{2 * _INDENT}{argument}.extrap = "linear";'
    yield f"{_INDENT}}}"


def _list(name: str, values: Sequence[float]) -> list[str]:
    text = f"{name} = {{ {', '.join(map(repr, values))} }}"
    return textwrap.wrap(
        text,
        _WIDTH,
        initial_indent=3 * _INDENT,
        subsequent_indent=4 * _INDENT,
        break_on_hyphens=False,
    )
