"""The measurements. Each yields the cells of a table, with its heading first."""

import math
import sys
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from statistics import fmean, median
from timeit import timeit

from tests.benchmark import decks, workloads
from tests.benchmark.long_map import long_map  # noqa: F401 (a section too)
from tests.benchmark.timing import Cost, once, side_by_side
from tests.compare.printouts import KINDS, printout_pair
from tests.support import installed
from tests.td2.large_deck import deck as td2_deck
from turbotools import td2
from turbotools.catalog import PROGRAMS, load

SUITE = installed("turbotools")
SWEPT_DESIGNS = 1_000_000
_TWO_GIGABYTES = 2_000_000_000


def _warm_up(folder):
    """Let every module's bytecode be written before anything is timed."""
    once(folder, [SUITE, "--help"])
    once(folder, [sys.executable, "-c", "import numpy, orjson, multiprocessing.connection"])
    once(folder, [SUITE, *workloads.sweep_arguments(folder, 2000)])


def start(folder, _tools):
    _warm_up(folder)
    commands = {
        "Python alone": [sys.executable, "-c", "pass"],
        "Importing click and f90nml": [sys.executable, "-c", "import click, f90nml"],
    }
    for name in PROGRAMS:
        (folder / f"{name}.dat").write_text(load(name).example())
        commands[f"`{name}`"] = [installed(name), f"{name}.dat"]
    rounds = [[once(folder, each).cpu_seconds for each in commands.values()] for _ in range(21)]
    yield "Command", "CPU time, ms", "Ratio"
    for at, label in enumerate(commands):
        seconds = median(times[at] for times in rounds)
        ratio = median(times[at] / times[1] for times in rounds)
        yield label, f"{1e3 * seconds:.0f}", f"{ratio:.1f}"


_AGAINST = "Ours, s", "FORTRAN, s", "Ratio", "Ratio of CPU times", "Peak MB"


def _against(ours, theirs):
    ratios = ours.seconds / theirs.seconds, ours.cpu_seconds / theirs.cpu_seconds
    figures = (f"{figure:.2f}" for figure in (ours.seconds, theirs.seconds, *ratios))
    return *figures, f"{ours.megabytes:.0f}"


def sweep(folder, tools):
    _warm_up(folder)
    yield "Sweep", *_AGAINST
    yield from _sweeps(folder, tools, workloads.SWEEPS, SWEPT_DESIGNS)


def messages(folder, tools):
    _warm_up(folder)
    yield "Sweep", *_AGAINST
    yield from _sweeps(folder, tools, workloads.WITH_MESSAGES, SWEPT_DESIGNS // 10)


def _sweeps(folder, tools, work, designs):
    for name, changes in work.items():
        workloads.write_listing_deck(folder / "listing.dat", designs, changes)
        ours = [SUITE, *workloads.sweep_arguments(folder, designs, changes), "-j1"]
        theirs = ["sh", "-c", '"$0" < listing.dat', tools["turban"]]
        yield name, *_against(*side_by_side(folder, [ours, theirs], 3))


def run(folder, tools):
    _warm_up(folder)
    workloads.write_decks(folder / "decks")
    loop = 'for deck in decks/*.dat; do "$0" < "$deck" > "out/${deck#decks/}.out"; done'
    ours = [SUITE, "run", "decks", "--out=out"]
    commands = ours, [*ours, "-j1"], ["sh", "-c", loop, tools["turban"]]
    on_all, on_one, theirs = side_by_side(folder, commands, 9)
    yield "`run`", *_AGAINST
    yield "All cores against one", *_against(on_all, theirs)
    yield "One core against one", *_against(on_one, theirs)


def turboflow(_folder, tools):
    from tests.validation.ainley_turboflow import compare

    timing = compare(tools["turboflow"])
    yield "Solver", "ms a point", "Times faster"
    yield f"TurboFlow {timing.version}", f"{1e3 * timing.turboflow:,.0f}", ""
    for label, seconds in timing.ainley.items():
        faster = timing.turboflow / seconds
        yield f"`ainley`, {label}", f"{1e3 * seconds:.2f}", f"{faster:,.0f}"


_GROWTH = "Work", "s", "Peak MB", "Ratio of times"


def _tenfold(work, small, large):
    times = f"{small.seconds:.1f} and {large.seconds:.1f}"
    memory = f"{small.megabytes:.0f} and {large.megabytes:.0f}"
    return work, times, memory, f"{large.seconds / small.seconds:.1f}"


def growth(folder, _tools):
    _warm_up(folder)
    yield _GROWTH
    runs = []
    for count in (1000, 10_000):
        workloads.write_decks(folder / str(count), count)
        runs.append([SUITE, "run", str(count), "--out=out"])
    yield _tenfold("`run`, 1,000 and 10,000 decks", *side_by_side(folder, runs, 3))
    designs = (points * workloads.DESIGNS_PER_CASE for points in (100_000, 1_000_000))
    sweeps = [[SUITE, *workloads.sweep_arguments(folder, count)] for count in designs]
    yield _tenfold("`sweep`, 100,000 and 1,000,000 points", *side_by_side(folder, sweeps, 3))


def cases(folder, _tools):
    """The long deck takes minutes, so the short one runs ten times beside it, on another core."""
    yield _GROWTH
    short, long = folder / "short", folder / "long"
    for name in PROGRAMS:
        few = 1000 if name in ("td2", "ainley") else 10_000  # their cases take longer
        for place, count in ((short, few), (long, 10 * few)):
            place.mkdir(exist_ok=True)
            _warm_up(place)
            (place / "deck.dat").write_text(decks.long_deck(name, count))
        command = [installed(name), "deck.dat"]
        with ThreadPoolExecutor() as pool:
            large = pool.submit(once, long, command)
            costs = [once(short, command) for _ in range(10)]
        small = Cost(*map(fmean, zip(*costs, strict=True)))
        yield _tenfold(f"`{name}`, {few:,} and {10 * few:,} cases", small, large.result())


def streamlines(folder, _tools):
    _warm_up(folder)
    sizes = (1, 2, 17), (1, 8, 17), (3, 8, 17), (3, 8, 9), (3, 8, 5)
    paths = [folder / f"{number}.dat" for number in range(len(sizes))]
    for path, size in zip(paths, sizes, strict=True):
        path.write_text(td2_deck(*size))
    commands = side_by_side(folder, [[installed("td2"), path] for path in paths], 15)
    solvers = [partial(td2.solve, *td2.read_deck(path)) for path in paths]
    rounds = [[1e3 * timeit(solve, number=1) for solve in solvers] for _ in range(15)]
    yield "Spools x stages x streamlines", "Command, ms", "Solving, ms", "Per stage and streamline"
    for size, whole, solving in zip(
        sizes, commands, map(median, zip(*rounds, strict=True)), strict=True
    ):
        cells = f"{1e3 * whole.seconds:.0f}", f"{solving:.0f}", f"{solving / math.prod(size):.2f}"
        yield " x ".join(map(str, size)), *cells


def diff(folder, _tools):
    _warm_up(folder)
    yield "Printouts", "20,000 lines, s", "200,000 lines, s", "Ratio", "Peak MB"
    for kind in KINDS:
        commands = []
        for lines in (20_000, 200_000):
            names = f"old{lines}", f"new{lines}"
            for name, text in zip(names, printout_pair(lines, kind), strict=True):
                (folder / name).write_text(text)
            commands.append([SUITE, "diff", *names])
        status = int(kind not in ("identical", "within tolerance"))
        small, large = side_by_side(folder, commands, 3, status=status)
        times = (f"{n:.1f}" for n in (small.seconds, large.seconds, large.seconds / small.seconds))
        yield kind.capitalize(), *times, f"{large.megabytes:.0f}"


def limits(folder, _tools):
    _warm_up(folder)
    yield "Past the limit", "Refused in, s", "Peak MB"
    for what, name, text in decks.past_the_limits():
        (folder / "deck.dat").write_text(text)
        command = [installed(name), "deck.dat"]
        (cost,) = side_by_side(folder, [command], 3, status=2, memory_cap=_TWO_GIGABYTES)
        yield f"`{name}`: {what}", f"{cost.seconds:.2f}", f"{cost.megabytes:.0f}"
