"""Averaging along the radius."""

from collections.abc import Sequence


def mass_average(values: Sequence[float]) -> float:
    """Return the trapezoid mean over streamlines that divide the flow equally."""
    return (sum(values) - (values[0] + values[-1]) / 2) / (len(values) - 1)
