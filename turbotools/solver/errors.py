"""The named ways in which a calculation fails."""


class SolverError(ArithmeticError):
    """A calculation has no result. The text says why, in the engineer's terms."""


class NotConverged(SolverError):
    """A loop used up its passes."""


class NoBracket(SolverError):
    """A root was sought between two points that do not enclose one."""


class Impossible(SolverError):
    """A quantity left the physical range: a negative temperature, a cosine above 1."""
