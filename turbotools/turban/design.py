"""What a hand-over needs to know of a result: which designs it holds."""

from turbotools.turban.result import Result

STAGE_INPUTS = "NMIN and NMAX"


def stage_counts(result: Result) -> list[tuple[int, str]]:
    """Return each number of stages that was tried, and the reason if it has no design."""
    return [(sizing.stages, sizing.reason) for sizing in result.sizings]
