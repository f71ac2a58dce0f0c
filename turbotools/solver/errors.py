"""The named ways in which a calculation fails."""


class SolverError(ArithmeticError):
    """A calculation has no result. The text says why, in the engineer's terms."""


class NotConverged(SolverError):
    """A loop used up its passes."""


class NoBracket(SolverError):
    """A root was sought between two points that do not enclose one."""


class Impossible(SolverError):
    """A quantity left the physical range: a negative temperature, a cosine above 1."""


# What a calculation may raise. A negative root or logarithm is a `ValueError`, but so are many
# bugs: pass whatever is caught to `cause_of`, which tells them apart.
BREAKDOWNS = (ArithmeticError, ValueError)

# How the `math` module begins its refusals. Python 3.14 has changed some to "expected a ...".
_MATH_ERRORS = ("math domain error", "expected a ", "cannot convert float NaN")


def is_breakdown(error: Exception) -> bool:
    """Tell whether an error comes from the numbers of a case, and not from a bug."""
    if isinstance(error, ArithmeticError):
        return True
    return type(error) is ValueError and str(error).startswith(_MATH_ERRORS)


def cause_of(error: Exception) -> str:
    """Return why a calculation has no result, in words for the user. A bug is raised again."""
    if not is_breakdown(error):
        raise error
    if isinstance(error, SolverError):
        return str(error)
    return "a value is so large or so small that the arithmetic breaks down"
