"""What a hand-over to ainley assumes of the blades, and the values that a user may give instead."""

from collections.abc import Iterable
from typing import NamedTuple

from turbotools.deck.errors import InputError
from turbotools.studies.arguments import listed, real, whole

# Height over chord against the hub-to-tip ratio, by judgement: about 1 for the short blades of a
# high-pressure turbine, and 4 for the long ones of a low-pressure turbine.
HUB_TIP_RATIOS, ASPECT_RATIOS = (0.6, 0.9), (4.2, 1.2)


class Assumptions(NamedTuple):
    """What a design of velocity diagrams does not say about its blades."""

    aspect_ratio: float | None = None  # height over chord; None: by the hub-to-tip ratio
    zweifel: float = 0.8
    thickness: float = 0.2  # over the chord
    trailing_edge: float = 0.02  # over the pitch
    clearance: float = 0.01  # of a rotor, over the height
    seals: int = 0  # of a rotor's shroud
    speeds: Iterable[float] = (60, 70, 80, 90, 100, 110, 120)  # of the lines, in per cent

    def checked(self) -> "Assumptions":
        """Return values given in Python as numbers within their limits. Raises `InputError`."""
        names = ["zweifel", "thickness", "trailing_edge", "clearance"]
        names += [] if self.aspect_ratio is None else ["aspect_ratio"]
        ratios = {name: real(name, getattr(self, name), *LIMITS[name]) for name in names}
        speeds = tuple(real("speeds", speed, *LIMITS["speeds"]) for speed in listed(self.speeds))
        if len(speeds) > MOST_SPEEDS:
            raise InputError(f"speeds may hold at most {MOST_SPEEDS} values")
        return Assumptions(**ratios, seals=whole("seals", self.seals, 0, MOST_SEALS), speeds=speeds)


USUAL = Assumptions()
MOST_SPEEDS, MOST_SEALS = 30, 10
LIMITS: dict[str, tuple[float, float]] = {
    "aspect_ratio": (0.2, 20),
    "zweifel": (0.3, 2),
    "thickness": (0.02, 0.5),
    "trailing_edge": (0, 0.1),
    "clearance": (0, 0.1),
    "speeds": (5, 200),
}
