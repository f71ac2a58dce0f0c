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


def blade_speed(
    rotative_speed: float, diameter: float, pi: float = math.pi, one_turn_a_second: float = 60
) -> float:
    """Return U = pi N D, in the diameter's unit per second.

    `one_turn_a_second` gives the unit of the rotative speed: 60 for rpm, 2 pi for rad/s.
    """
    return pi * rotative_speed * diameter / one_turn_a_second


def angular_speed(rpm: float) -> float:
    """Return rad/s."""
    return rpm * math.pi / 30


def euler_work(
    inlet_blade_speed: float, inlet_swirl: float, exit_blade_speed: float, exit_swirl: float
) -> float:
    """Return U1 Vu1 - U2 Vu2, the work per unit mass times g J."""
    return inlet_blade_speed * inlet_swirl - exit_blade_speed * exit_swirl


def exit_swirl_for_work(
    inlet_blade_speed: float, inlet_swirl: float, exit_blade_speed: float, work: float
) -> float:
    """Return the Vu2 at which `euler_work` has this value."""
    return (inlet_blade_speed * inlet_swirl - work) / exit_blade_speed
