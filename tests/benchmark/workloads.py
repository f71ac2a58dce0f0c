"""The same TURBAN work in two forms: for turbotools, and for the compiled listing.

Groups are written `&INPUT ... /`, the form that gfortran reads too. A sweep is of the first case of
the report's table I, which designs for one stage and for two, over speed and stator angle.
"""

from itertools import product

from turbotools import turban

DESIGNS_PER_CASE = 2
_SPEEDS = (10_400, 14_000)  # rpm
_ANGLES = (55, 74.8)  # degrees
_ANGLE_COUNT = 100

# What each sweep changes in that case. The hub and tip diameters are about those that it finds.
SWEEPS = {
    "Mean diameters": "",
    "Hub diameters": "IDIAM=1,RREX=.8,DIN=20.,DEX=21.",
    "Tip diameters": "IDIAM=3,RREX=.8,DIN=25.,DEX=28.",
    "IALPH=1": "IALPH=1,RREX=.75",
    "IPR=1": "IPR=1,PRTS=3.66",
}
# The same with diameters so small that many points have one of the report's messages.
WITH_MESSAGES = {
    "Small tips": "IDIAM=3,RREX=.8",
    "Small mean diameters": "DIN=7.,DEX=14.",
}


def write_decks(folder, count=1000):
    """Write the whole of table I at so many speeds, and return the decks' paths."""
    folder.mkdir(parents=True, exist_ok=True)
    sample = _portable(turban.example())
    paths = [folder / f"deck{number:06}.dat" for number in range(count)]
    for path, speed in zip(paths, _spaced(11_000, 12_000, count), strict=True):
        path.write_text(sample.replace("RPM=11400.", f"RPM={speed:.3f}"), encoding="ascii")
    return paths


def sweep_arguments(folder, designs, changes=""):
    """Write the deck to be swept, and return the arguments of `turbotools` for so many designs."""
    folder.mkdir(parents=True, exist_ok=True)
    deck = folder / "sweep.dat"
    deck.write_text(_deck(changes), encoding="ascii")
    speeds = f"RPM={_SPEEDS[0]}:{_SPEEDS[1]}:{_speed_count(_cases(designs))}"
    angles = f"ALPHA={_ANGLES[0]}:{_ANGLES[1]}:{_ANGLE_COUNT}"
    return ["sweep", str(deck), "--vary", speeds, "--vary", angles]


def write_listing_deck(path, designs, changes=""):
    """Write one deck from which the listing prints the designs of `sweep_arguments`."""
    first, *others = _points(_cases(designs))
    groups = [f" &INPUT {point} /\n" for point in others]
    path.write_text(_deck(f"{changes},{first}".lstrip(",")) + "".join(groups), encoding="ascii")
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
    return _portable(first_case).replace(" /\n", f",\n {assignments} /\n")


def _portable(deck):
    return deck.replace("$ INPUT", "&INPUT").replace(" $\n", " /\n")
