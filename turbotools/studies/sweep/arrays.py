"""Solving consecutive points of a sweep as arrays, for a program that has a `block_solver`."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import Any

import numpy as np

from turbotools.deck.errors import DeckError
from turbotools.deck.overrides import overridden
from turbotools.runner import build_case
from turbotools.solver.arrays.blocks import Array, Block
from turbotools.solver.arrays.points import cell_at, groups_of_equals
from turbotools.studies.sweep.fast_csv import POINTS_IN_PIECE, csv_pieces
from turbotools.studies.sweep.grid import SweepGrid
from turbotools.studies.sweep.results import ChunkBuilder, SweptCase


def add_blocks(
    table: ChunkBuilder, cases: Sequence[SweptCase], points: range, corrected: bool
) -> dict[int, set[int]]:
    """Add the rows that arrays can give. Return the numbers of the cases left at each point."""
    numbers = np.arange(points.start, points.stop)
    values = _values_on_axes(table.grid, numbers)
    left = defaultdict(set)
    for case in cases:
        unsolved = np.ones(len(numbers), dtype=bool)
        for units, block in _blocks(table, case, numbers, values, corrected):
            lead = [*(axis[block.points] for axis in values), case.number, case.title, units]
            _add(table, case, numbers[block.points], lead, block)
            unsolved[block.points] = False
        for number in numbers[unsolved].tolist():
            left[number].add(case.number)
    return left


def _values_on_axes(grid: SweepGrid, numbers: Array) -> list[Array]:
    """Return the values that each axis has at these points."""
    found = []
    for axis, places in zip(grid.axes, grid.places(numbers), strict=True):
        distinct, which = np.unique(places, return_inverse=True)
        found.append(np.array([axis.values[place] for place in distinct.tolist()])[which])
    return found


def _blocks(
    table: ChunkBuilder, swept: SweptCase, numbers: Array, values: list[Array], corrected: bool
) -> Iterator[tuple[str, Block]]:
    """Yield the name of the units and a block, whose `points` are places in `numbers`.

    The options on the cards decide which inputs reach the case, so a case is built for each set of
    options. Its real fields then take the values of their axes.
    """
    program = table.program
    assert program.block_solver
    axes = list(zip((axis.first.assignment.item for axis in table.grid.axes), values, strict=True))
    for group in groups_of_equals([axis for item, axis in axes if item.whole], len(numbers)):
        case = _first_case(table, swept, numbers[group].tolist(), corrected)
        if case is None:
            continue
        varied = {
            item.field: axis[group]
            for item, axis in axes
            if not item.whole and vars(case)[item.field] is not None
        }
        for block in program.block_solver.solve(case, varied):
            yield program.units(case).name, block._replace(points=group[block.points])


def _first_case(table: ChunkBuilder, swept: SweptCase, numbers: list[int], corrected: bool) -> Any:
    """Return the case at the first of these points that is not refused, or None."""
    for number in numbers:
        cards = overridden(swept.cards, table.grid.settings(table.grid.point(number)))
        with suppress(DeckError):
            return build_case(table.program, cards, corrected)
    return None


def _add(
    table: ChunkBuilder, case: SweptCase, numbers: Array, lead: list[Any], block: Block
) -> None:
    """Add a block's rows, each after the `lead` columns, and its notices."""
    ranks = np.asarray(case.rank(numbers))
    for at, text in enumerate(csv_pieces(lead, block.rows, len(numbers))):
        own = ranks[at * POINTS_IN_PIECE : (at + 1) * POINTS_IN_PIECE]
        table.pieces.append((own.repeat(len(block.rows)).tolist(), text))
    for at in np.flatnonzero(np.isin(numbers, list(table.keep))).tolist():
        for cells in block.rows:
            row = tuple(cell_at(cell, at) for cell in (*lead, *cells))
            table.kept.append((ranks.item(at), row))
    for (kind, remark), flags in block.notices:
        table.note(int(numbers[flags][0]), case, kind, remark, int(flags.sum()))
    table.tally["case"] += len(numbers)
