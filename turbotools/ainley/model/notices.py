"""What standard error says about the speed lines of a case."""

from collections.abc import Iterator, Sequence

from turbotools.ainley.case import row_name
from turbotools.ainley.model.blades import AxialTurbine
from turbotools.ainley.model.figures import note_incidence
from turbotools.ainley.model.performance import uses_equation_20
from turbotools.ainley.result import SpeedLine
from turbotools.solver.notices import Notice

_LEAST_REYNOLDS = 5e4  # of equation 20 (section 8)


def chart_warnings(turbine: AxialTurbine, lines: Sequence[SpeedLine]) -> Iterator[Notice]:
    """Yield one warning for each row and chart that is read beyond its curves."""
    points = [point for line in lines for point in line.points if point.performance]
    for index, row in enumerate(turbine.rows):
        outside = dict(row.outside)
        for stage in (point.stages[index // 2] for point in points):
            incidence = (stage.rotor if index % 2 else stage.stator).incidence_deg
            note_incidence(incidence / row.factors.stalling_incidence_deg, outside)
        for chart, at in outside.items():
            yield Notice("warning", f"{row_name(index + 1)} is outside {chart}, at {at}")
    if uses_equation_20(turbine):
        numbers = (point.performance.reynolds_number for point in points if point.performance)
        least = min(numbers, default=_LEAST_REYNOLDS)
        if least < _LEAST_REYNOLDS:
            text = f"equation 20 holds down to a Reynolds number of 50,000, not {least:,.0f}"
            yield Notice("warning", text)


def missing_points(lines: Sequence[SpeedLine]) -> Iterator[Notice]:
    for line in lines:
        for point in line.points:
            if point.reason:
                wanted = point.requested_flow or point.requested_ratio
                what = "flow" if point.requested_flow else "pressure ratio"
                where = f"{line.rpm:g} rpm" + (f", {what} {wanted:g}" if wanted else "")
                failed = point.status == "failed"
                yield Notice("failure" if failed else "no_solution", f"{where}: {point.reason}")
