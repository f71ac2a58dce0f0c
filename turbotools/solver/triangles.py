"""Velocity triangles. Swirl is positive with the rotation; angles are from the through-flow."""

import math
from typing import NamedTuple


class Velocity(NamedTuple):
    """A velocity in one frame, as its through-flow (axial or radial) and swirl components."""

    through: float
    swirl: float

    @property
    def speed(self) -> float:
        """The magnitude."""
        return math.hypot(self.through, self.swirl)

    @property
    def angle(self) -> float:
        """The flow angle in radians."""
        return math.atan2(self.swirl, self.through)

    def relative_to(self, blade_speed: float) -> "Velocity":
        """Return the velocity seen from a blade. A negative speed turns relative into absolute."""
        return Velocity(self.through, self.swirl - blade_speed)


def velocity_at_angle(speed: float, angle: float) -> Velocity:
    """Return the velocity of this magnitude and flow angle (radians)."""
    return Velocity(speed * math.cos(angle), speed * math.sin(angle))


def blade_speed(rpm: float, diameter: float, pi: float = math.pi) -> float:
    """Return U = pi N D / 60, in the diameter's unit per second."""
    return pi * rpm * diameter / 60


def angular_speed(rpm: float) -> float:
    """Return rad/s."""
    return rpm * math.pi / 30


def euler_work(
    inlet_blade_speed: float, inlet_swirl: float, exit_blade_speed: float, exit_swirl: float
) -> float:
    """Return U1 Vu1 - U2 Vu2, the work per unit mass times g J."""
    return inlet_blade_speed * inlet_swirl - exit_blade_speed * exit_swirl
