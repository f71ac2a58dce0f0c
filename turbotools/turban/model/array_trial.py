"""The control of the loops for many points at once. The passes and formulas are `Trial`'s."""

from collections.abc import Callable

import numpy as np

from turbotools.solver.arrays.blocks import Array
from turbotools.solver.arrays.points import part_of, updated
from turbotools.turban.case import Case
from turbotools.turban.model.constants import CONSTANTS
from turbotools.turban.model.flow import gas_of
from turbotools.turban.model.loops import Trial

# Of one loop. At most three that repeat are nested, so a point stays within `MAX_PASSES`.
MAX_ARRAY_PASSES = 24


class ArrayTrial(Trial):
    """The trial values of a case whose real numbers are arrays over `count` points.

    A point that meets a message or an oddity, or does not settle soon, is `dropped`: its numbers
    mean nothing from then on, and the scalar model must solve it.
    """

    def __init__(self, case: Case, count: int) -> None:
        super().__init__(case, gas_of(case), CONSTANTS[case.units])
        self.dropped: Array = np.zeros(count, dtype=bool)

    def repeat(self, one_pass: Callable[[Trial], bool]) -> None:
        """Make passes of a loop, each over the points that have not yet settled."""
        count = len(self.dropped)
        active, points = self, np.arange(count)
        parts, their_points = [], []
        for _ in range(MAX_ARRAY_PASSES):
            going_on = np.flatnonzero(~(one_pass(active) | active.dropped))
            if not len(going_on):
                break
            if len(going_on) < len(points):
                active, points = part_of(active, going_on), points[going_on]
                parts.append(active)
                their_points.append(points)
        else:
            active.stop_where(True)
        if not parts:
            return
        for part in parts:  # no pass changes these, so they need not be joined again
            part.case, part.gas, part.constants = self.case, self.gas, self.constants
        joined = updated(self, parts, their_points, count)  # each point as its last pass left it
        vars(self).update(vars(joined))  # in place, because the outer loops hold this trial

    def stop_where(self, obstacle: "Array | bool") -> bool:
        """Drop the points that meet an obstacle. The work goes on for the others."""
        self.dropped = self.dropped | obstacle
        return False

    def exit_density(self) -> float:
        """Below absolute zero the density loop wanders, and the last bit decides where it ends."""
        self.stop_where(np.logical_not(self.exit.static_temperature > 0))
        return super().exit_density()
