"""What a comparison overlooks."""

import math
from dataclasses import dataclass


@dataclass(frozen=True, kw_only=True)
class Options:
    """Two numbers agree if they are within `last_digit` units or within the fraction `rel`."""

    last_digit: float = 1
    rel: float = 0.0
    exact: bool = False
    numbers_only: bool = False

    def __post_init__(self) -> None:
        for name, value in (("--last-digit", self.last_digit), ("--rel", self.rel)):
            if not 0 <= value < math.inf:
                raise ValueError(f"{name} must be a finite number, 0 or more")
        if self.exact and (self.numbers_only or self.rel or self.last_digit not in (0, 1)):
            raise ValueError("--exact cannot go with --numbers-only, --last-digit or --rel")
