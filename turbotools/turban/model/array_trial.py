"""The control of the loops for many points at once. The passes and formulas are `Trial`'s."""

from collections.abc import Callable
from itertools import islice
from typing import Any, get_args

import numpy as np

from turbotools.solver.arrays.blocks import Array
from turbotools.solver.arrays.elementwise import where
from turbotools.solver.arrays.points import part_of, updated
from turbotools.turban.case import Case
from turbotools.turban.model.constants import CONSTANTS
from turbotools.turban.model.flow import gas_of, lacks_energy
from turbotools.turban.model.loops import CARRIED, Trial
from turbotools.turban.result import Status

# Of one loop. All the loops together also keep to the scalar model's bound.
MAX_ARRAY_PASSES = 40
MAX_EXIT_RATIO_PASSES = 200  # on a tip diameter this loop creeps when the annulus nearly fits

STATUSES: tuple[Status, ...] = get_args(Status)  # an array holds a status as its place here
OK, NO_ENERGY = STATUSES.index("ok"), STATUSES.index("insufficient_energy")
DROPPED = STATUSES.index("failed")


class ArrayTrial(Trial):
    """The trial values of a case whose real numbers are arrays over `count` points.

    The work goes on for all points alike, but the numbers of one whose `status` is not OK mean
    nothing. A point with a message starts the next number of stages from the values that it had
    at the message. One that breaks down, or does not settle soon, is DROPPED for good, and the
    scalar model must solve it.
    """

    def __init__(self, case: Case, count: int) -> None:
        super().__init__(case, gas_of(case), CONSTANTS[case.units])
        self.status: Array = np.full(count, OK, dtype=np.int8)
        self._at_message = self._carried()
        self.stop_where(lacks_energy(case, self.gas, self.constants), "insufficient_energy")

    def settle_annulus(self, stages: int) -> None:
        """Run the loops for one number of stages, and leave each point's outcome in `status`."""
        resumed = ~np.isin(self.status, (OK, NO_ENERGY, DROPPED))
        if resumed.any():
            values = where(resumed, self._at_message, self._carried())
            vars(self).update(zip(CARRIED, values, strict=True))
            self.status = np.where(resumed, OK, self.status)
        super().settle_annulus(stages)

    def overflows(self) -> Array:
        """Return `overflowed_at` for each point, as its last message left it."""
        return np.broadcast_to(self._at_message[CARRIED.index("overflowed_at")], self.status.shape)

    def repeat(self, one_pass: Callable[[Trial], bool]) -> None:
        """Make passes of a loop, each over the points that have not yet settled."""
        count = len(self.status)
        active, points = self, np.arange(count)
        parts, their_points = [], []
        most = MAX_EXIT_RATIO_PASSES if one_pass is Trial._exit_ratio_pass else MAX_ARRAY_PASSES
        for _ in islice(self._passes, most):
            going_on = np.flatnonzero(~(one_pass(active) | (active.status != OK)))
            if not len(going_on):
                break
            if len(going_on) < len(points):
                active, points = part_of(active, going_on), points[going_on]
                parts.append(active)
                their_points.append(points)
        else:
            active.drop_where(True)
        if not parts:
            return
        for part in parts:  # no pass changes these, so they need not be joined again
            part.case, part.gas, part.constants = self.case, self.gas, self.constants
        joined = updated(self, parts, their_points, count)  # each point as its last pass left it
        vars(self).update(vars(joined))  # in place, because the outer loops hold this trial

    def stop_where(
        self, obstacle: bool, message: Status, figure: float = 0.0, **changes: float
    ) -> None:
        """Give a message to the points that meet an obstacle, and keep their `CARRIED` values."""
        stopped = obstacle & (self.status == OK)
        if stopped.any():
            self._at_message = where(stopped, self._carried(**changes), self._at_message)
            # Where a float raises an error, an array goes on with NaN or infinity.
            status = np.where(np.isfinite(figure), STATUSES.index(message), DROPPED)
            self.status = np.where(stopped, status, self.status)

    def fail_where(self, obstacle: bool, cause: str) -> None:
        """Leave a failure to the scalar model, which words it and starts afresh."""
        self.drop_where(obstacle)

    def drop_where(self, obstacle: "Array | bool") -> None:
        """Drop the points that meet an obstacle, unless a message has stopped them before it."""
        self.status = np.where(obstacle & (self.status == OK), DROPPED, self.status)

    def next_density(self) -> float:
        """A trial that comes back from below absolute zero wanders; its last bit decides where."""
        density = super().next_density()
        self.drop_where((self.density < 0) & (density >= 0))
        return density

    def _carried(self, **changes: float) -> tuple[Any, ...]:
        return tuple(changes.get(name, getattr(self, name)) for name in CARRIED)
