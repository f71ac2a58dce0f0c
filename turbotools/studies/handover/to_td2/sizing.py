"""Turning one TURBAN design into a TD2-2 deck.

The stations are sized by running TD2-2 with free-vortex stators until it has TURBAN's velocity
diagrams at mid-annulus. The deck then gives the stator angles of that solution.
"""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import accumulate, pairwise
from typing import NamedTuple

from turbotools import td2, turban
from turbotools.deck.errors import DeckError
from turbotools.deck.overrides import Override
from turbotools.solver.interpolation import read_parabolic
from turbotools.studies.handover import NoHandover, read_back
from turbotools.studies.handover.to_td2 import annulus
from turbotools.studies.handover.to_td2.annulus import Duty, RowExit, TurbanDesign
from turbotools.studies.handover.to_td2.deck import (
    deck_cards,
    has_positions,
    radii_across,
    spool_count,
)
from turbotools.studies.handover.to_td2.settings import check_spools, refusal
from turbotools.td2.design import Fault, first_fault
from turbotools.td2.inputs import MAX_SPOOLS, MAX_STAGES

FLOW_MARGIN = 0.01  # a deck still solves with this much more flow
STREAMLINE_COUNTS = (5, 7, 9, 11)  # and with each of these
_SIZING_PASSES = 4
_LONGER_ROWS = (2, 4)  # times the usual length
_MOST_WIDENINGS, _WIDENING = 6, 1.15  # of a row that is choked while it is being sized
# A stator of given angles passes most flow near Mach 0.95, and has no margin between these.
_NEAR_CHOKE = (0.8, 1.1)


class Td2Design(NamedTuple):
    """A TD2-2 deck, the length assumed for each of its rows in inches, and what it gives."""

    deck: str
    spacing: float
    result: td2.Result
    stepped_walls: bool
    shortfall: str = ""  # why it fails with `FLOW_MARGIN` or one of `STREAMLINE_COUNTS`

    @property
    def performance(self) -> td2.Performance:
        """The whole turbine's figures, with any cooling loss."""
        figures = self.result.analyses[-1].performance
        assert figures  # or there would be no hand-over
        return figures


class _Job(NamedTuple):
    turbine: TurbanDesign
    settings: Sequence[Override]
    length_factor: float = 1  # on the usual length of a row
    stepped_walls: bool = False


def with_stator_angles(
    case: turban.Case, stages: int, design: turban.Design, settings: Sequence[Override] = ()
) -> Td2Design:
    """Return the deck of one design. Raises `NoHandover`, or `InputError` for a bad setting."""
    job, by_whirl, solution = with_stator_whirls(case, stages, design, settings)
    exits = list(by_whirl)
    for index, station in list(enumerate(_exits_of(solution.result)))[: 2 * stages : 2]:
        exits[index] = _by_angle(exits[index], station)
    # Each pass gives one more stator by its whirl, because only one of given angles chokes at its
    # throat. If a shortfall stays, the first deck that had it is kept: it has the most angles.
    first_with: dict[str, Td2Design] = {}
    for _ in range(stages + 1):
        written = _run(job, exits)
        condition, fault = next(_shortfalls(written.result), ("", None))
        if fault is None:
            return written
        shortfall = f"{condition}, {fault.text}"
        first_with.setdefault(shortfall, written)
        last = min(fault.row, len(exits) - 1)
        by_angle = [index for index in range(last + 1) if exits[index].angles_deg]
        if not by_angle:
            break
        exits[by_angle[-1]] = by_whirl[by_angle[-1]]
    return first_with[shortfall]._replace(shortfall=shortfall)


def with_stator_whirls(
    case: turban.Case, stages: int, design: turban.Design, settings: Sequence[Override]
) -> tuple[_Job, list[RowExit], Td2Design]:
    """Size the rows, and return the job that succeeded, their exits and their solution.

    Its margin is not checked. If there is no solution, longer rows are tried, and then stepped
    walls. Longer rows have less curvature. With stepped walls each stator stays at its rotor's
    radius, where it needs less whirl than on a rising mean line.
    """
    if stages + case.exit_vanes > MAX_SPOOLS * MAX_STAGES:
        raise NoHandover(f"td2 takes {MAX_SPOOLS * MAX_STAGES} stages, with exit vanes as one")
    job = _Job(annulus.in_us_units(case, design, stages), settings)
    check_spools(settings, spool_count(job.turbine))
    factors = () if has_positions(job.settings) else _LONGER_ROWS
    retries = [*(job._replace(length_factor=f) for f in factors), job._replace(stepped_walls=True)]
    try:
        return job, *_sized(job)
    except NoHandover:
        for retry in retries:
            with suppress(NoHandover):
                return retry, *_sized(retry)
        raise


def _sized(job: _Job) -> tuple[list[RowExit], Td2Design]:
    """Return the rows' exits, with each stator given by its whirl, and their solution."""
    turbine = job.turbine
    _, _, case = _written(job, annulus.first_sizes(turbine, annulus.turban_duty(turbine)))
    duty, positions = _given_duty(job, case), _positions(case)
    exits = _wanted_exits(job, duty, positions)
    for _ in range(_SIZING_PASSES):
        exits, solution = _solved(job, exits, positions)
        stations = _exits_of(solution.result)
        duty = duty._replace(flows=[station.mass_flow for station in stations])  # for ICOOL=5
        wanted = _wanted_exits(job, duty, positions)
        exits = [
            row._replace(uniform_work=old.uniform_work)
            for row, old in zip(annulus.resized(wanted, stations), exits, strict=True)
        ]
    exits, solution = _solved(job, exits, positions)
    return _with_walls(job, exits, positions), solution


def _wanted_exits(job: _Job, duty: Duty, positions: Sequence[float]) -> list[RowExit]:
    exits = annulus.first_sizes(job.turbine, duty)
    return exits if job.stepped_walls else annulus.between_rotors(exits, positions)


def _with_walls(job: _Job, exits: Sequence[RowExit], positions: Sequence[float]) -> list[RowExit]:
    return list(exits) if job.stepped_walls else annulus.smoothed(exits, positions)


def _given_duty(job: _Job, case: td2.Case) -> Duty:
    stages = job.turbine.stages
    powers = [spool.power * stage.power_fraction for spool in case.spools for stage in spool.stages]
    if not all(powers[:stages]) or any(powers[stages:]):
        cause = f"FHP must give each of the {stages} stages some power, and exit vanes none"
        raise refusal(job.settings, cause, "FHP")
    coolant = accumulate(row.coolant_fraction for spool in case.spools for row in spool.rows)
    return Duty([case.mass_flow * (1 + fraction) for fraction in coolant], powers[:stages])


def _positions(case: td2.Case) -> list[float]:
    """Return the axial position of each row's exit, with the spools joined end to end."""
    spans = (pairwise(spool.axial_positions[1:-1]) for spool in case.spools)
    return list(accumulate(end - start for span in spans for start, end in span))


def _solved(
    job: _Job, exits: Sequence[RowExit], positions: Sequence[float]
) -> tuple[list[RowExit], Td2Design]:
    """Solve the smoothed annulus, changing the rows that have no solution where that may help."""
    exits, widenings = list(exits), 0
    faults: dict[int, Fault] = {}  # the first of each row
    for _ in range(_MOST_WIDENINGS + len(exits)):
        solution = _run(job, _with_walls(job, exits, positions))
        fault = first_fault(solution.result)
        if fault is None:
            return exits, solution
        index = min(max(fault.row, 0), len(exits) - 1)
        row = exits[index]
        faults.setdefault(index, fault)
        if fault.choked and not row.fixed and widenings < _MOST_WIDENINGS:
            exits[index], widenings = row._replace(height=row.height * _WIDENING), widenings + 1
        elif index % 2 and not row.uniform_work:
            exits[index] = row._replace(uniform_work=True)
        else:
            break
    raise NoHandover(_advice(job.turbine, faults[index], row))


def _by_angle(row: RowExit, solved: td2.Station) -> RowExit:
    """Return a stator with the angles of its solution, unless it would then be nearly choked."""
    lines = solved.streamlines
    mach = lines[len(lines) // 2].mach
    if _NEAR_CHOKE[0] < mach < _NEAR_CHOKE[1]:
        return row
    radii, angles = [line.radius for line in lines], [line.angle_deg for line in lines]
    table = tuple(read_parabolic(radii, angles, radius) for radius in radii_across(row))
    return row._replace(angles_deg=table, supersonic=mach > 1)


def _shortfalls(result: td2.Result) -> Iterator[tuple[str, Fault]]:
    """Yield each condition under which a deck has no solution."""
    if fault := first_fault(result):
        yield "as written", fault
    case = result.case
    more_flow = replace(case, mass_flow=case.mass_flow * (1 + FLOW_MARGIN))
    variants = {f"with {100 * FLOW_MARGIN:g} % more flow": more_flow}
    for count in STREAMLINE_COUNTS:
        if count != case.streamline_count and not case.mixing:  # XMIX is for one count
            variants[f"with NLINES={count}"] = replace(case, streamline_count=count)
    for condition, variant in variants.items():
        if fault := first_fault(td2.PROGRAM.model(variant)):
            yield condition, fault


def _written(job: _Job, exits: Sequence[RowExit]) -> tuple[str, float, td2.Case]:
    """Return the deck, the length of its rows, and the case that TD2-2 reads from it."""
    if not all(0 < row.height < 2 * row.radius for row in exits):
        raise NoHandover("an annulus does not fit round its mean diameter; raise DIN and DEX")
    spacing = job.length_factor * annulus.row_length(exits)
    deck = "".join(f"{card}\n" for card in deck_cards(job.turbine, exits, spacing, job.settings))
    try:
        (case,), _ = read_back(td2.PROGRAM, deck)
    except DeckError as error:
        if job.settings:
            raise refusal(job.settings, error.cause, error.name) from None
        raise NoHandover(f"td2 refuses its deck: {error.cause}") from None
    return deck, spacing, case


def _run(job: _Job, exits: Sequence[RowExit]) -> Td2Design:
    deck, spacing, case = _written(job, exits)
    result = td2.PROGRAM.model(case)
    for point in result.fluid.points if result.fluid else ():
        if point.refused:
            raise NoHandover(f"in td2, the design is {point.warning}")
    return Td2Design(deck, spacing, result, job.stepped_walls)


def _exits_of(result: td2.Result) -> list[td2.Station]:
    return [row.exit for spool in result.analyses[-1].spools for row in spool.rows]


def _advice(turbine: TurbanDesign, fault: Fault, row: RowExit) -> str:
    """Return the fault, and what to change in the TURBAN deck."""
    if fault.row >= 2 * turbine.stages:
        change = "Leave them out with IEV=0, or lessen the exit swirl with more stages"
        return f"in td2, the flow through the exit vanes has no solution. {change}"
    by_ratio = turbine.case.hold_radius_ratio
    if fault.choked:
        taller = "lower RREX" if by_ratio else "raise ALPHA"
        change = f"The axial velocity is too high: {taller}, lower E, or use more stages"
        return f"in td2, {fault.text}. {change}"
    shorter = "raise RREX" if by_ratio else "lower ALPHA"
    reaction = "" if turbine.design.diagram == "symmetrical" else ", or give more reaction by IVD=1"
    return (
        f"in td2, {fault.text}. The hub-to-tip ratio there is {row.hub / row.casing:.2f};"
        f" to shorten the blades, {shorter} or raise DIN and DEX{reaction}"
    )
