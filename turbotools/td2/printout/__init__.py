"""TD2-2's printout (CR-189118, Table IV). Its words are the manual's; the spacing is inferred.

echo, results  for each spool, its input; then its stations and stages
tables         the shapes that both use
"""

from collections.abc import Iterator

from turbotools.fluids.hooks import fluid_block
from turbotools.td2.printout.echo import general_input, spool_input
from turbotools.td2.printout.results import spool_output, totals
from turbotools.td2.printout.tables import centred
from turbotools.td2.result import Result


def lines(result: Result) -> Iterator[str]:
    """Yield the printout, with carriage control. A spool that was not reached is only echoed."""
    case = result.case
    yield from general_input(case)
    yield from fluid_block("td2", result)
    for number, analysis in enumerate(result.analyses, 1):
        set_name = f"SET {number} OF ANALYSIS VARIABLES" if case.later_sets else ""
        for position, spool in enumerate(analysis.spools, 1):
            name = f"SPOOL {position}" if len(case.spools) > 1 else "SPOOL"
            yield from spool_input(
                case, spool, name, set_name, "0" if number == position == 1 else "1"
            )
            if spool.inlet or spool.failure:
                which = f" ({set_name})" if set_name else ""
                yield centred(f"*** OUTPUT OF {name} DESIGN ANALYSIS{which} ***", "1")
                yield from spool_output(case, spool)
        if len(case.spools) > 1 and analysis.performance:
            yield centred("*** OVERALL PERFORMANCE SUMMARY (MASS-AVERAGED QUANTITIES) ***")
            yield from totals(case, "OVERALL", analysis.performance)
