"""The same TURBAN work in two forms: for turbotools, and for the compiled listing.

Each case is the first of the report's table I, which designs for one stage and for two, at another
speed and stator angle. Groups are written `&INPUT ... /`, the form that gfortran reads too.
"""

from itertools import product

from turbotools import turban

DESIGNS_PER_CASE = 2
_SPEEDS = (10_400, 14_000)  # rpm
_ANGLES = (55, 74.8)  # degrees
_ANGLE_COUNT = 100


def write_decks(folder, count=1000):
    """Write one-case decks for `turbotools run` or a shell loop, and return their paths."""
    folder.mkdir(parents=True, exist_ok=True)
    paths = [folder / f"deck{number:06}.dat" for number in range(count)]
    for path, point in zip(paths, _points(count), strict=False):
        path.write_text(_deck(point), encoding="ascii")
    return paths


def sweep_arguments(folder, designs=50_000):
    """Write the deck to be swept, and return the arguments of `turbotools` for so many designs."""
    folder.mkdir(parents=True, exist_ok=True)
    deck = folder / "sweep.dat"
    deck.write_text(_deck(), encoding="ascii")
    speeds = f"RPM={_SPEEDS[0]}:{_SPEEDS[1]}:{_speed_count(_cases(designs))}"
    angles = f"ALPHA={_ANGLES[0]}:{_ANGLES[1]}:{_ANGLE_COUNT}"
    return ["sweep", str(deck), "--vary", speeds, "--vary", angles]


def write_listing_deck(path, designs=50_000):
    """Write one deck from which the listing prints the designs of `sweep_arguments`."""
    first, *others = _points(_cases(designs))
    groups = [f" &INPUT {point} /\n" for point in others]
    path.write_text(_deck(first) + "".join(groups), encoding="ascii")
    return path


def _cases(designs):
    step = DESIGNS_PER_CASE * _ANGLE_COUNT
    if designs % step or designs < 2 * step:
        raise ValueError(f"the designs must be a multiple of {step}, and at least {2 * step}")
    return designs // DESIGNS_PER_CASE


def _speed_count(cases):
    return max(2, -(-cases // _ANGLE_COUNT))


def _points(cases):
    """Return the assignments of at least so many cases, in the sweep's order."""
    grid = product(_spaced(*_SPEEDS, _speed_count(cases)), _spaced(*_ANGLES, _ANGLE_COUNT))
    return [f"RPM={speed:.10g},ALPHA={angle:.10g}" for speed, angle in grid]


def _spaced(start, stop, count):
    return [start + (stop - start) * index / (count - 1) for index in range(count)]


def _deck(assignments=""):
    first_case = "".join(turban.example().splitlines(keepends=True)[:4])
    return first_case.replace("$ INPUT", "&INPUT").replace(" $\n", f",\n {assignments} /\n")
