"""Reporting a fault of turbotools itself, as opposed to one of the deck or the turbine."""

import os

TRACEBACK_VARIABLE = "TURBOTOOLS_TRACEBACK"


def report_internal_error(error: BaseException) -> str:
    """Return one line about the error. If the user has asked for its traceback, print that too."""
    if os.environ.get(TRACEBACK_VARIABLE, "0") not in ("", "0"):
        import traceback

        traceback.print_exception(error)
    advice = f"this is a bug in turbotools, and {TRACEBACK_VARIABLE}=1 shows where"
    return f"internal error: {error!r}; {advice}"
