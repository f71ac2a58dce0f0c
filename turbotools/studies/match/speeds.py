"""Speeds that are far from the deck's, and the unit that they may be in."""

import math
from collections.abc import Sequence

from turbotools.deck.errors import Message
from turbotools.off_design import KnownPoint

# As shares of the deck's highest speed. Tests seldom go below 20 %; 170 % in rad/s reads as 18 %.
_USUAL_SHARES = (0.18, 2.5)
_SAME_SPEED = 0.1  # relative. A speed so near to any of the deck's own is meant
_RPM_PER_UNIT = {"rad/s": 30 / math.pi, "rev/s": 60, "thousands of rpm": 1000, "deg/s": 1 / 6}


def likely_unit(speed: float, deck_rpm: float) -> str:
    """Return the unit in which a speed comes nearest to the deck's."""
    units = _RPM_PER_UNIT | {
        "percent of the design speed": deck_rpm / 100,
        "fractions of the design speed": deck_rpm,
    }
    return min(units, key=lambda name: abs(math.log(speed * units[name] / deck_rpm)))


def speed_warnings(points: Sequence[KnownPoint], deck_speeds: Sequence[float]) -> list[Message]:
    """Return a warning, at the first such point, if any speed is far from the deck's."""
    low, high = _USUAL_SHARES
    far = [
        point
        for point in points
        if deck_speeds
        and not low <= point.rpm / max(deck_speeds) <= high
        and not any(math.isclose(point.rpm, own, rel_tol=_SAME_SPEED) for own in deck_speeds)
    ]
    if not far:
        return []
    speed, deck_rpm = far[0].rpm, max(deck_speeds)
    text = f"the speed {speed:g} is {speed / deck_rpm:.2g} times the deck's {deck_rpm:g} rpm"
    if len(far) > 1:
        text += f", and {len(far)} of the {len(points)} speeds are far from it"
    unit = likely_unit(max(point.rpm for point in far), deck_rpm)
    return [Message(far[0].place, f"{text}; is it in {unit}? Give the actual speed in rpm")]
