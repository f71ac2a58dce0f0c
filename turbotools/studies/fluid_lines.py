"""An off-design program for a case with a FLUID: the gas is fitted once, and each answer judged."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import cache
from typing import Any

from turbotools.fluids.fit import Fit
from turbotools.fluids.hooks import link_of
from turbotools.fluids.judge import LINE_END, notices_of, verdict_at
from turbotools.off_design import (
    AnyOffDesign,
    Description,
    KnownPoint,
    LineSolver,
    MapWarning,
    PointAnswer,
    RatiosAtSpeed,
    SolvedLine,
)


@cache
def with_fluid(program: AnyOffDesign) -> AnyOffDesign:
    """Return the program, made to take cases that name a fluid."""
    parts = _WithFluid(program)
    return replace(
        program,
        design_case=lambda case: program.design_case(parts.fitted(case)),
        check_lines=lambda case, lines: program.check_lines(parts.fitted(case), lines),
        solve=parts.solve,
        line_solver=parts.line_solver if program.line_solver else None,
        map_warnings=parts.map_warnings,
        describe=parts.describe,
        match_one=parts.match_one,
    )


class _WithFluid:
    """Each method stands for that of the same name in `OffDesign`."""

    def __init__(self, program: AnyOffDesign) -> None:
        self._program = program
        self._link = link_of(program.interface.program.name)

    def fitted(self, case: Any) -> Any:
        """Return the case with its gas. PRFIT is set, so that other runs would not change it."""
        fit = self._link.fit(case)
        return replace(self._link.fitted_case(case, fit), fit_pressure_ratio=fit.ratio)

    def solve(
        self, case: Any, lines: Sequence[RatiosAtSpeed], warn: Callable[[str], None] | None
    ) -> list[PointAnswer]:
        fit, ratios = self._link.fit(case), [ratio for line in lines for ratio in line.ratios]
        found = self._program.solve(self.fitted(case), lines, warn)
        answers = [_judged(fit, *each) for each in zip(found, ratios, strict=True)]
        if warn:
            for warning in _warnings(answers):
                warn(warning.text)
        return [answer.unless_refused() for answer in answers]

    def line_solver(self, case: Any, rpm: float) -> LineSolver:
        assert self._program.line_solver
        fit, solver = self._link.fit(case), self._program.line_solver(self.fitted(case), rpm)

        def solve(ratios: Sequence[float], static: bool) -> SolvedLine:
            line = solver(ratios, static)
            pairs = zip(line.answers, ratios, strict=True)
            return line._replace(answers=[_judged(fit, *pair) for pair in pairs])

        return solve

    def map_warnings(self, case: Any, lines: Sequence[SolvedLine]) -> Iterator[MapWarning]:
        yield from self._program.map_warnings(self.fitted(case), lines)
        yield MapWarning(
            f"this map of {self._link.fit(case).fluid.name} holds for its own inlet state alone"
        )
        on_lines = (a for line in lines for a in line.answers if a.status != "beyond_reach")
        yield from _warnings(list(on_lines))

    def describe(self, case: Any) -> Description:
        fit = self._link.fit(case)
        inlet = fit.inlet
        wet = f", quality {inlet.quality:.4g}" if inlet.quality is not None else ""
        validity = (
            f"Fluid: {fit.fluid.name}, by {fit.fluid.source}, as a perfect gas fitted at a"
            f" total-to-static ratio of {fit.ratio:.5g}.\n"
            f"The map holds for this inlet state alone: {inlet.pressure / 1e6:.6g} MPa,"
            f" {inlet.temperature:.6g} K{wet}.\n"
            "Corrected speed and flow are only scaled by that true temperature and pressure."
            " They are no similarity parameters of a real fluid, and no figures of air."
        )
        return self._program.describe(self.fitted(case))._replace(validity=validity)

    def match_one(self, case: Any, point: KnownPoint) -> Any:
        found = self._program.match_one(self.fitted(case), point)
        if found is None:
            return None
        given = {name: getattr(case, name) for name in _FITTED_FIELDS}
        return replace(found, **given)


_FITTED_FIELDS = (
    *("gas_constant", "gamma", "viscosity"),
    *("inlet_total_temperature", "fit_pressure_ratio"),
)


def _judged(fit: Fit, answer: PointAnswer, asked: float) -> PointAnswer:
    """Beyond reach, the verdict is on holding the line's end up to the ratio that is asked for."""
    if answer.point is None or answer.status == "too_low":
        return answer
    beyond = answer.status == "beyond_reach"
    verdict = verdict_at(fit, max(answer.point.ratio(True), asked), [LINE_END] * beyond)
    warning = "; ".join(filter(None, (answer.warning, verdict.warning)))
    return answer._replace(warning=warning, fluid=verdict)


def _warnings(answers: Sequence[PointAnswer]) -> list[MapWarning]:
    """Return each kind of doubt once. A refused point is told of as one that has failed."""
    verdicts = [
        (
            f"total-to-static ratio {answer.point.ratio(True):.4g}",
            answer.fluid,
        )
        for answer in answers
        if answer.point and answer.point.pressure_ratio_ts and answer.fluid
    ]
    return [MapWarning(text) for kind, text in notices_of(verdicts) if kind == "warning"]
