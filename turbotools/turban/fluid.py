"""What turban supplies in order to take a FLUID. Each number of stages is one point."""

from collections.abc import Iterator, Sequence
from typing import Any

from turbotools.fluids.fit import LEAST_RATIO
from turbotools.fluids.judge import high_reynolds
from turbotools.fluids.link import Duty, Exit, FluidLink
from turbotools.solver.units import Units
from turbotools.turban import model
from turbotools.turban.case import UNITS, Case
from turbotools.turban.model.constants import CONSTANTS
from turbotools.turban.result import Design, Result, Sizing

_MOST_REYNOLDS = 1e7  # a matter of judgement; the report's sample has 1.6e6


class Link(FluidLink[Case, Result, Sizing]):
    """One gas serves all the numbers of stages of a case."""

    temperature_input, viscosity_input = "TTIN", "MU"

    def units(self, case: Case) -> Units:
        return UNITS[case.units]

    def model(self, case: Case) -> Result:
        return model.solve(case)

    def duty(self, case: Case) -> Duty:
        if case.power is None:  # one that is inherited is not yet known when the case is checked
            return Duty("PRTS", [case.pressure_ratio_ts or LEAST_RATIO])
        units = self.units(case)
        flow = case.mass_flow * units.in_si("mass_flow")
        return Duty("POW", work=case.power * units.in_si("power") / flow)

    def points(self, result: Result) -> Sequence[Sizing]:
        return result.sizings

    def with_points(self, result: Result, points: Sequence[Sizing], **fields: Any) -> Result:
        if result.case.power is None and any(each.status == "refused" for each in points):
            fields["last_power"] = None  # no later case may inherit a refused power
        return result._replace(sizings=tuple(points), **fields)

    def exits(self, result: Result) -> Iterator[Exit | None]:
        for stages, _, design, _ in result.sizings:
            yield _exit(result.case, stages, design) if design else None

    def refused(self, point: Sizing, reason: str) -> Sizing:
        return Sizing(point.stages, "refused", reason=reason)


def _exit(case: Case, stages: int, design: Design) -> Exit:
    diameter = (design.inlet_hub_diameter + design.inlet_tip_diameter) / 2
    reynolds = 2 * case.mass_flow * CONSTANTS[case.units].length / (case.viscosity * diameter)
    return Exit(
        f"{stages} stage(s)",
        design.pressure_ratio_ts,
        design.exit_static_pressure,
        design.exit_static_temperature,
        list(high_reynolds(reynolds, _MOST_REYNOLDS, "the loss model")),  # eqs. 16 and 17
    )


LINK = Link()
