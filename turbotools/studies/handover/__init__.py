"""Turning one program's design into a deck for the next."""

from turbotools.solver.errors import Impossible


class NoHandover(Impossible):
    """The design gives no deck that the next program can solve. The text says why."""


def to_seven_digits(value: float) -> float:
    """Return a computed value as a new deck has it. An option's code stays a whole number."""
    return value if isinstance(value, int) else float(f"{value:.7g}")
