"""Random blocks of points, and holding what arrays give for them to the scalar model."""

import warnings
from collections import Counter
from dataclasses import replace

import numpy as np

from tests.turban.random_decks import group, random_values
from turbotools import turban
from turbotools.solver.arrays.points import cell_at

TOLERANCE = 1e-9
_WIDELY_VARIED = (
    *("inlet_total_pressure", "inlet_total_temperature", "mass_flow", "rotative_speed", "power"),
    *("gas_constant", "viscosity", "inlet_diameter", "exit_diameter", "loss_coefficient"),
    "axial_velocity_ratio_squared",
)
_RANGES = {
    "gamma": (1.1, 2),
    "stator_angle_deg": (30, 85),
    "exit_radius_ratio": (0.3, 0.97),
    "pressure_ratio_ts": (1.05, 10),
}


def random_block(rng, count):
    """Return a case, and `count` values for each of a few of its fields. Many have no solution."""
    with warnings.catch_warnings(action="ignore"):
        (case,) = turban.parse_deck("T\n" + group(random_values(rng)))
    given = {field: value for field, value in vars(case).items() if value is not None}
    ranges = {f: (0.5 * given[f], 1.8 * given[f]) for f in _WIDELY_VARIED if f in given} | _RANGES
    fields = rng.sample([field for field in ranges if field in given], rng.randint(1, 4))
    return case, {f: np.array([rng.uniform(*ranges[f]) for _ in range(count)]) for f in fields}


def compared(case, varied):
    """Check each row that arrays give. Return how many points that was, and the largest error."""
    solved, worst = Counter(), 0.0
    for block in turban.PROGRAM.block_solver.solve(case, varied):
        for at, point in enumerate(block.points.tolist()):
            solved[point] += 1
            single = replace(case, **{f: values.item(point) for f, values in varied.items()})
            turban.PROGRAM.check(single)
            result = turban.PROGRAM.model(single)
            assert result.notices == tuple(notice for notice, flags in block.notices if flags[at])
            for cells, expected in zip(block.rows, turban.PROGRAM.rows(result), strict=True):
                row = [cell_at(cell, at) for cell in cells]
                worst = max(worst, *(error(*pair) for pair in zip(row, expected, strict=True)))
    assert worst <= TOLERANCE
    assert set(solved.values()) <= {1}
    return len(solved), worst


def error(found, expected):
    """Return the relative error of a number, or the absolute one below 1. Words must be equal."""
    if isinstance(expected, float):
        return abs(found - expected) / max(abs(expected), 1)
    assert found == expected or (found, expected) == ("", None)
    return 0.0
