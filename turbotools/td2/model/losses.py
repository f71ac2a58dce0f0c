"""Total-pressure loss coefficients (eqs. 11 to 14)."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from turbotools.solver.errors import Impossible
from turbotools.solver.interpolation import read_parabolic
from turbotools.solver.units import INCHES_PER_FOOT
from turbotools.td2.case import Case, ReynoldsRule, Row, Spool
from turbotools.td2.result import Station, Streamline

# Eq. 13 has 2e6^0.2 = 18.2056; Table IV's coefficients need this rounding of it.
_REYNOLDS_SCALE = 18.21
# Of NASA's later TD2-2, whose lines are quoted in the source of its turbo-design package.
_LATER_CONSTANT, _LATER_SLOPE = 0.35, 0.65


class RowLosses(NamedTuple):
    """The rule that gives a row's losses from the flow behind it."""

    case: Case
    spool: Spool
    row: Row
    is_rotor: bool
    inlet: Station
    exit_flow: float

    def coefficients(self, leaving: Sequence[Streamline]) -> list[float]:
        """Return Y on each streamline."""
        if self.case.loss_model == "given":
            return [self._tabulated(line) for line in leaving]
        radius = leaving[len(leaving) // 2].radius / INCHES_PER_FOOT
        reynolds = self.exit_flow / (self.spool.viscosity * radius)
        scale = reynolds_factor(reynolds, self.case.reynolds_rule)
        factored = self.case.loss_model == "factored_correlation"
        constants = self.spool.loss_constants
        losses = []
        for before, after in zip(self.inlet.streamlines, leaving, strict=True):
            speed_in, angle_in = self._in_row_frame(before)
            speed_out, angle_out = self._in_row_frame(after)
            loss = scale * correlation(constants, angle_in, angle_out, speed_in / speed_out)
            factor = self._tabulated(after) if factored else 1.0
            losses.append(min(loss * factor, constants[8]))
        return losses

    def _tabulated(self, line: Streamline) -> float:
        """A table that is continued beyond its ends stops at zero."""
        return max(read_parabolic(self.row.radii, self.row.losses, line.radius), 0.0)

    def _in_row_frame(self, line: Streamline) -> tuple[float, float]:
        """Return the speed and the angle in radians, in the row's frame."""
        if self.is_rotor:
            return line.relative_velocity, math.radians(line.relative_angle_deg)
        return line.velocity, math.radians(line.angle_deg)


def reynolds_factor(reynolds: float, rule: ReynoldsRule = "manual") -> float:
    """Return eq. 13, for Re = w / (mu r) with the row's exit flow and mean radius in feet.

    The factor multiplies the loss coefficient, and is 1 at Re = 2e6. Re must be above 0; the
    factor is not limited at either end.

    >>> round(reynolds_factor(2e6), 3), round(reynolds_factor(2e6 / 32), 3)
    (1.0, 2.0)
    """
    root = math.pow(reynolds, 0.2)
    if rule == "later":
        at_reference = _LATER_CONSTANT + _LATER_SLOPE * _REYNOLDS_SCALE
        return at_reference / (_LATER_CONSTANT + _LATER_SLOPE * root)
    return _REYNOLDS_SCALE / root


def correlation(
    constants: Sequence[float], inlet_angle: float, exit_angle: float, velocity_ratio: float
) -> float:
    """Return Y by eq. 12, from signed angles in radians and the inlet over the exit velocity.

    The manual's constants were fitted to stage work factors of 1.2 to 4.7 and stator angles of
    51 to 80 degrees. Outside those the formula is used as it stands. `constants` are YCON.

    >>> from turbotools.td2.case import LOSS_CONSTANTS
    >>> round(correlation(LOSS_CONSTANTS, 0.0, math.radians(60), 0.5), 4)  # .057 tan 60 / 1.75
    0.0564
    """
    a1, a2, a3, a4, a5, a6, a7, a8 = constants[:8]
    if velocity_ratio >= a3:
        level = a1 + a2 * (velocity_ratio - a3)
    else:
        level = a6 + a7 * math.pow(velocity_ratio, a8)
    loss = abs(math.tan(inlet_angle) - math.tan(exit_angle)) / (a4 + a5 * math.cos(exit_angle))
    if loss * level < 0:
        raise Impossible("the constants YCON give a negative loss coefficient")
    return loss * level
