"""The blade rows of a hand-over: their sizes, and warnings of rows that cannot be made or used.

Every limit here is an assumption, a matter of judgement.
"""

import math
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from turbotools import ainley, td2
from turbotools.ainley.case import UNITS, row_name
from turbotools.ainley.sizing import blade_count, blade_height
from turbotools.solver.units import SI, US, Degrees, Length, Units

# A row can be made if each of its sizes is within its range. Lengths are in cm.
_CAN_BE_MADE = {
    "count": (6, 400),
    "height": (0.5, math.inf),
    "chord": (0.5, math.inf),
    "trailing_edge": (0.01, math.inf),
    "clearance": (0.01, math.inf),
}
_MOST_INCIDENCE_DEG = 6
_LEAST_HUB_REACTION = -0.005  # so that what rounds to 0.00 is not called negative


class BladeRow(NamedTuple):
    """A row of an ainley case, with its incidence at the design point."""

    blade_count: int
    height: Length
    chord: Length
    trailing_edge: Length
    clearance: Length
    incidence_deg: Degrees
    can_be_made: bool


def blade_rows(case: ainley.Case, point: ainley.Point) -> tuple[BladeRow, ...]:
    """Return the rows of a case whose design point is `point`."""
    flows = [flow for stage in point.stages for flow in (stage.stator, stage.rotor)]
    return tuple(
        BladeRow(
            blade_count(row),
            blade_height(row),
            row.chord,
            row.trailing_edge_thickness,
            row.clearance,
            flow.incidence_deg,
            can_be_made=not _broken_limits(sizes, UNITS[case.units]),
        )
        for row, flow, sizes in zip(case.rows, flows, _sizes(case), strict=True)
    )


def blade_table(rows: Sequence[BladeRow], units: Units) -> Iterator[str]:
    """Yield a blank line, and a table with a line for each row."""
    yield ""
    yield f"{'':18}Blades    Height     Chord  Trailing edge  Clearance  Incidence"
    yield f"{'':24}" + "{0:>10}{0:>10}{0:>15}{0:>11}{1:>11}".format(units.of("length"), "deg")
    for number, row in enumerate(rows, 1):
        yield (
            f"{row_name(number):18}{row.blade_count:6}{row.height:10.3f}{row.chord:10.3f}"
            f"{row.trailing_edge:15.4f}{row.clearance:11.4f}{row.incidence_deg:+z11.1f}"
            + ("" if row.can_be_made else "  cannot be made")
        )


def blade_warnings(case: ainley.Case, rows: Sequence[BladeRow]) -> Iterator[str]:
    """Yield a warning if rows cannot be made, and one if they do not suit the design's flow."""
    yield from _cannot_be_made(_sizes(case), UNITS[case.units])
    askew = [
        f"{row.incidence_deg:+.1f} deg on {row_name(number)}"
        for number, row in enumerate(rows, 1)
        if round(abs(row.incidence_deg), 1) > _MOST_INCIDENCE_DEG
    ]
    if askew:
        yield (
            f"the design point has over {_MOST_INCIDENCE_DEG} deg of incidence: {', '.join(askew)}."
            " With ainley's losses the velocity diagrams are not the design's. Match the blades to"
            " the efficiency that you trust, or add the incidence to each BETA1"
        )


def height_warnings(spools: Sequence[td2.SpoolResult]) -> Iterator[str]:
    """Yield a warning if td2's rows are too short. They have no other size yet."""
    exits = (row.exit.streamlines for spool in spools for row in spool.rows)
    return _cannot_be_made([{"height": lines[-1].radius - lines[0].radius} for lines in exits], US)


def hub_reaction_warnings(spools: Sequence[td2.SpoolResult]) -> Iterator[str]:
    """Yield a warning if td2 finds a negative reaction at the hub of a stage."""
    hubs = (stage.streamlines[0] for spool in spools for stage in spool.stages)
    negative = [
        f"{hub.degree_of_reaction:.2f} in stage {number}"
        for number, hub in enumerate(hubs, 1)
        if (hub.degree_of_reaction or 0) < _LEAST_HUB_REACTION
    ]
    if negative:
        yield (
            f"the hub reaction is negative: {', '.join(negative)}. The flow slows down in the root"
            " of such a rotor and may separate, so the efficiency may be too high. More reaction"
            " or shorter blades raise it"
        )


def _sizes(case: ainley.Case) -> list[dict[str, float]]:
    """Return the sizes that have a limit. A stator needs no clearance."""
    return [
        {
            "count": blade_count(row),
            "height": blade_height(row),
            "chord": row.chord,
            "trailing_edge": row.trailing_edge_thickness,
            **({"clearance": row.clearance} if index % 2 else {}),
        }
        for index, row in enumerate(case.rows)
    ]


def _broken_limits(sizes: Mapping[str, float], units: Units) -> dict[str, str]:
    """Return each size of a row that is outside its range, in words."""
    broken = {}
    for name, size in sizes.items():
        scale = 1 if name == "count" else units.per(SI, "length")
        least, most = (limit * scale for limit in _CAN_BE_MADE[name])
        if least <= size <= most:
            continue
        length = f"a {name.replace('_', ' ')} of {size:.3g} {units.of('length')}"
        limit = f"at least {least:.3g}" if size < least else f"at most {most:.3g}"
        broken[name] = f"{f'{size} blades' if name == 'count' else length} ({limit})"
    return broken


def _cannot_be_made(rows: Sequence[Mapping[str, float]], units: Units) -> Iterator[str]:
    """Yield one warning, with the sizes of the first row that breaks the most limits."""
    broken = [_broken_limits(sizes, units) for sizes in rows]
    worst = max(broken, key=len)
    if not worst:
        return
    advice = "Assume other proportions, since the efficiency depends on them"
    if any("height" in limits for limits in broken):
        advice = (
            "So small a flow needs a smaller diameter, or partial admission, which is not"
            " modelled and is far less efficient"
        )
    yield (
        f"{sum(map(bool, broken))} of {len(rows)} rows cannot be made, by the assumed limits:"
        f" {row_name(broken.index(worst) + 1)} has {', '.join(worst.values())}. {advice}"
    )
