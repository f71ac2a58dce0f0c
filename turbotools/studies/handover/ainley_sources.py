"""Which spools of a design make up each turbine of ainley's."""

import math
from collections.abc import Sequence
from typing import Literal, NamedTuple

from turbotools import td2, turban
from turbotools.solver.units import US
from turbotools.studies.handover.td2_sizing import Handover


class Source(NamedTuple):
    """What one turbine is made from: solved spools in series that turn at one speed."""

    title: str
    case: td2.Case
    spools: Sequence[td2.SpoolResult]
    units: Literal["SI", "US"] = "US"  # of the new deck
    ratio_factor: float = 1.0  # the design pressure ratio over TD2-2's


def of_td2(case: td2.Case, analysis: td2.Analysis) -> list[Source]:
    """Return a turbine for each spool."""
    several = len(analysis.spools) > 1
    return [
        Source((f"SPOOL {number}: " if several else "") + case.title.strip(), case, [spool])
        for number, spool in enumerate(analysis.spools, 1)
    ]


def of_turban(case: turban.Case, design: turban.Design, streamlines: Handover) -> Source:
    """Return one turbine, however many spools TD2-2 needed for its stages.

    It keeps TURBAN's pressure ratio, which may be the duty itself. With coolant or another power
    that ratio no longer applies, and it has TD2-2's.
    """
    result, figures = streamlines.result, streamlines.performance
    spools = result.analyses[-1].spools
    cooled = any(row.coolant_flow for spool in spools for row in spool.rows)
    power = design.power * US.per(turban.PROGRAM.units(case), "power")
    same_duty = not cooled and math.isclose(figures.power, power, rel_tol=0.002)
    factor = design.pressure_ratio_ts / figures.pressure_ratio_ts if same_duty else 1.0
    return Source(case.title, result.case, spools, case.units, factor)
