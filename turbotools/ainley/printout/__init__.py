"""The printout: the rows as in appendix II, then each run's figure 16 and characteristic.

The method was worked by hand, so the layout is this project's.

    rows                   the first page: inputs, angles and losses
    steps, characteristic  for each run, figure 16; then a line for each point
    cells                  tables made from records
"""

from collections.abc import Iterator

from turbotools.ainley.case import UNITS, is_cooled
from turbotools.ainley.printout.characteristic import characteristic
from turbotools.ainley.printout.rows import turbine_page
from turbotools.ainley.printout.steps import step_tables
from turbotools.ainley.result import Result
from turbotools.printout.fields import a_field


def lines(result: Result) -> Iterator[str]:
    """Yield the lines of one turbine, with carriage control."""
    units, title = UNITS[result.case.units], a_field(result.case.title.strip(), 131)
    yield "1PERFORMANCE OF AN AXIAL TURBINE BY THE METHOD OF AINLEY AND MATHIESON (ARC R&M 2974)"
    yield f"0{title}"
    yield from turbine_page(result, units)
    for number, line in enumerate(result.speed_lines, 1):
        yield f"1{title}"
        yield f"0RUN {number} AT {line.rpm:.7g} RPM"
        yield from step_tables(line, units)
        yield from characteristic(line, units, is_cooled(result.case))
