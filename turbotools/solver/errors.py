"""The named ways in which a calculation fails."""


class SolverError(ArithmeticError):
    """A calculation has no result. The text says why, in the engineer's terms."""


class NotConverged(SolverError):
    """A loop used up its passes."""


class NoBracket(SolverError):
    """A root was sought between two points that do not enclose one."""


class Impossible(SolverError):
    """A quantity left the physical range: a negative temperature, a cosine above 1."""


# What a calculation may raise. A negative root or logarithm is a `ValueError`.
BREAKDOWNS = (ArithmeticError, ValueError)


def cause_of(error: Exception) -> str:
    """Return why a calculation has no result, in words for the user."""
    if isinstance(error, SolverError):
        return str(error)
    return "a value is so large or so small that the arithmetic breaks down"
