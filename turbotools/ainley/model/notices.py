"""What standard error says about a case. Each cause has one line, however many rows share it."""

from collections.abc import Iterator, Sequence

from turbotools.ainley.case import BENNER_MODELS, row_name
from turbotools.ainley.model import benner, figures, geometry, point_warnings
from turbotools.ainley.model.blades import AxialTurbine
from turbotools.ainley.model.solved_rows import row_flows
from turbotools.ainley.result import Point, SpeedLine
from turbotools.solver.notices import Notice

_MOST_ROWS_NAMED = 6

# The rows that lie outside one chart: the number of each, and what it has that lies outside.
RowsOutside = dict[int, str]


def warnings(turbine: AxialTurbine, lines: Sequence[SpeedLine]) -> Iterator[Notice]:
    """Yield the warnings of a case: first those of its blades, then those of its points."""
    points = [point for line in lines for point in line.points if point.performance]
    texts = (
        *_geometry_outside_charts(turbine),
        *point_warnings.blade_warnings(turbine),
        *_diffusing_rows(turbine),
        *_incidence_outside_chart(turbine, points),
        *_reynolds_number(turbine, points),
        *_coolant_that_cannot_enter(turbine, points),
        *_ceiling(turbine, lines),
        *_falling_work(turbine, lines),
    )
    return (Notice("warning", text) for text in texts)


def missing_points(lines: Sequence[SpeedLine]) -> Iterator[Notice]:
    """Yield the reason for each point that the turbine does not reach, or that failed."""
    for line in lines:
        for point in line.points:
            if point.reason:
                wanted = point.requested_flow or point.requested_ratio
                what = "flow" if point.requested_flow else "pressure ratio"
                where = f"{line.rpm:g} rpm" + (f", {what} {wanted:g}" if wanted else "")
                failed = point.status == "failed"
                yield Notice("failure" if failed else "no_solution", f"{where}: {point.reason}")


def ceiling_cause(turbine: AxialTurbine, choked_row: int) -> str:
    """Say why a line of ILOSS=1 ends before its last row chokes. Empty for any other line."""
    if turbine.case.loss_model != "ainley_mathieson" or choked_row in (0, len(turbine.rows)):
        return ""
    return (
        f"{row_name(choked_row)} goes supersonic and no later row chokes, because the losses of"
        " ILOSS=1 do not grow with Mach number; ILOSS=3 to 5 do not have this ceiling"
    )


def _geometry_outside_charts(turbine: AxialTurbine) -> Iterator[str]:
    by_chart: dict[str, RowsOutside] = {}
    for number, row in enumerate(turbine.rows, 1):
        for chart, at in row.outside.items():
            by_chart.setdefault(chart, {})[number] = at
    alike: dict[tuple[tuple[int, str], ...], list[str]] = {}  # charts with the same rows outside
    for chart, rows in sorted(by_chart.items()):
        alike.setdefault(tuple(rows.items()), []).append(chart)
    if alike:
        yield "; ".join(_outside(charts, dict(rows)) for rows, charts in alike.items())


def _outside(charts: Sequence[str], rows: RowsOutside) -> str:
    first, *others = sorted(rows)
    names = dict.fromkeys(figures.IN_DOUBT[chart] for chart in charts)
    subjects, verb = " and ".join(names), "are" if len(names) > 1 else "is"
    doubt = f"so its {subjects} {verb} in doubt (beyond {' and '.join(charts)})"
    return f"{row_name(first)} has {rows[first]}, {doubt}{_likewise(others)}"


def _incidence_outside_chart(turbine: AxialTurbine, points: Sequence[Point]) -> Iterator[str]:
    """Name the largest incidence that is beyond figure 6, and the other rows that have any."""
    found = [each for point in points for each in point_warnings.beyond_figure_6(turbine, point)]
    if found:
        worst = max(found, key=lambda each: abs(each.incidence_deg))
        yield worst.text() + _likewise(sorted({each.row for each in found} - {worst.row}))


def _likewise(numbers: Sequence[int]) -> str:
    return f", and likewise in {_rows(numbers)}" if numbers else ""


def _rows(numbers: Sequence[int]) -> str:
    """Return "row 2 (rotor 1)", "rows 1, 2 and 4" or "rows 1, 2, 3, 4, 5, 6 and 9 more"."""
    if len(numbers) == 1:
        return row_name(numbers[0])
    names = [str(number) for number in numbers[:_MOST_ROWS_NAMED]]
    if len(numbers) > _MOST_ROWS_NAMED:
        names.append(f"{len(numbers) - _MOST_ROWS_NAMED} more")
    return f"rows {', '.join(names[:-1])} and {names[-1]}"


def _diffusing_rows(turbine: AxialTurbine) -> Iterator[str]:
    if turbine.case.loss_model not in BENNER_MODELS:
        return
    numbers = [
        number
        for number, (row, blades) in enumerate(zip(turbine.case.rows, turbine.rows, strict=True), 1)
        if benner.convergence_ratio(geometry.with_reset(row), blades.angles.zero_clearance_deg) < 1
    ]
    if numbers:
        yield (
            f"BETA1 is steeper than the outlet angle in {_rows(numbers)};"
            " Benner's end-wall loss is in doubt for a row that diffuses"
        )


def _reynolds_number(turbine: AxialTurbine, points: Sequence[Point]) -> Iterator[str]:
    if numbers := [point.performance.reynolds_number for point in points if point.performance]:
        yield from point_warnings.low_reynolds_warnings(turbine, min(numbers))
        yield from point_warnings.high_reynolds_warnings(turbine, max(numbers))


def _coolant_that_cannot_enter(turbine: AxialTurbine, points: Sequence[Point]) -> Iterator[str]:
    """POC does not follow PTIN. One that is too low has too little ideal work."""
    behind = zip(*([flow.static_pressure for flow in row_flows(p)] for p in points), strict=True)
    numbers = [
        number
        for number, (row, pressures) in enumerate(zip(turbine.case.rows, behind, strict=False), 1)
        if row.coolant_fraction and row.coolant_pressure and row.coolant_pressure < min(pressures)
    ]
    if numbers:
        yield (
            f"POC is below the gas's pressure behind {_rows(numbers)} at every point, so the"
            " coolant could not enter and the efficiency is too high; if PTIN was raised, raise POC"
        )


def _ceiling(turbine: AxialTurbine, lines: Sequence[SpeedLine]) -> Iterator[str]:
    """Name the first speed at which the ceiling of ILOSS=1 keeps a point out of reach."""
    for line in lines:
        for point in line.points:
            if point.performance and (point.status == "beyond_reach" or point.event == "past_peak"):
                cause = ceiling_cause(turbine, point.performance.choked_row)
                if cause:
                    yield f"at {line.rpm:g} rpm the pressure ratio has a low ceiling: {cause}"
                    return


def _falling_work(turbine: AxialTurbine, lines: Sequence[SpeedLine]) -> Iterator[str]:
    """Name the worst of the ratios asked for. Nearly every whole line ends with such points."""
    falls = (
        (point_warnings.work_fall(turbine, line.rpm, point, point.performance), line.rpm, ratio)
        for line in lines
        for point in line.points
        if point.performance and (ratio := point.requested_ratio)
    )
    fall, rpm, ratio = max(falls, default=(0.0, 0.0, 0.0))
    if fall > point_warnings.MOST_WORK_FALL:
        yield (
            f"at {rpm:g} rpm and a pressure ratio of {ratio:g} the supersonic loss has cut the work"
            f" by {fall:.0%} since its peak; a real turbine's work would stay level"
        )
