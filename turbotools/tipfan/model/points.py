"""A design point: up to three passes at one exit Mach number, to match the required thrust."""

from typing import NamedTuple

from turbotools.solver.errors import BREAKDOWNS, Impossible, cause_of
from turbotools.solver.interpolation import along_line
from turbotools.tipfan.case import Case
from turbotools.tipfan.model.bugs import Bugs
from turbotools.tipfan.model.design import design_at
from turbotools.tipfan.model.supply import supply_at
from turbotools.tipfan.result import Design, Point, Status, Turbine


class Setting(NamedTuple):
    """One value from each of the three outer lists."""

    duct_pressure_ratio: float
    trial_flow: float
    required_thrust: float


class Designer:
    """Runs the points of a case in order. Each starts from the last solved one's efficiency."""

    def __init__(self, case: Case, bugs: Bugs, first_thrust: float) -> None:
        self.case = case
        self.bugs = bugs
        self.efficiency = case.turbine_efficiency
        self.first_thrust = first_thrust  # of the last point that made three passes
        self.turbine: Turbine | None = None

    def point(self, setting: Setting, exit_mach: float, printed: bool) -> Point:
        """Return a point, or the reason that it has no solution."""
        try:
            passes = self._passes(setting, exit_mach)
        except BREAKDOWNS as error:
            return Point(exit_mach, "failed", printed, reason=cause_of(error))
        self.efficiency, self.turbine = passes[-1].performance.efficiency_tt, passes[-1].turbine
        if self.case.thrust_match >= 2:
            self.first_thrust = passes[0].performance.thrust
        return Point(exit_mach, _status(passes[-1]), printed, tuple(passes))

    def _passes(self, setting: Setting, exit_mach: float) -> list[Design]:
        case, bugs = self.case, self.bugs
        passes: list[Design] = []

        def thrust_at(flow: float) -> float:
            efficiency = passes[-1].performance.efficiency_tt if passes else self.efficiency
            supply = supply_at(case, bugs, setting.duct_pressure_ratio, flow)
            passes.append(design_at(case, bugs, supply, flow, exit_mach, efficiency))
            return passes[-1].performance.thrust

        if not exit_mach > 0:
            raise Impossible("the angle limit is met only at an exit Mach number below zero")
        first = thrust_at(setting.trial_flow)
        if case.thrust_match <= 0:
            return passes
        if case.thrust_match >= 2:
            second = thrust_at(case.second_trial_flow)
        else:  # IWRITE=1 enters the sequence a pass late, and takes this thrust for the second's
            first, second = self.first_thrust, first
        if first == second:
            raise Impossible("the two trial flows give the same thrust")
        flows = setting.trial_flow, case.second_trial_flow
        flow = along_line(first, flows[0], second, flows[1], setting.required_thrust)
        if not flow > 0:
            raise Impossible("the line through the two trial thrusts meets FN3 at no positive flow")
        thrust_at(flow)
        return passes


def _status(design: Design) -> Status:
    """Judge a design by its last iteration. An inner loop that failed earlier does not count."""
    if design.turbine and design.turbine.messages:
        return "exit_mach_not_reached"
    if design.messages and design.messages[-1].status == "efficiency_not_converged":
        return "efficiency_not_converged"
    return "ok"
