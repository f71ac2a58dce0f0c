"""What a program supplies if it can solve many points of a sweep at once, as numpy arrays."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import TYPE_CHECKING, Any, Generic, NamedTuple, TypeAlias, TypeVar

from turbotools.solver.notices import Notice

if TYPE_CHECKING:  # a plain run must not import numpy
    from numpy.typing import NDArray

Array: TypeAlias = "NDArray[Any]"  # with one dimension
Case = TypeVar("Case")


class Block(NamedTuple):
    """Some points that were solved together. An empty cell is NaN or ""; none is infinite."""

    points: Array  # which of the given points these are, counted from 0
    # The CSV rows of a point. A cell is an array over `points`, or one value for them all.
    rows: Sequence[Sequence[Any]]
    notices: Sequence[tuple[Notice, Array]]  # each with a flag for the points that have it


class BlockSolver(NamedTuple, Generic[Case]):
    """A program's quick way through a sweep.

    `solve` takes a case, and arrays of equal length for some of its fields. A point that is in none
    of its blocks is left to the scalar model. That includes each point that the program would
    refuse, and all those of a case that needs the result of the case before it.
    """

    solve: Callable[[Case, Mapping[str, Array]], Iterator[Block]]
    row_count: Callable[[Case], int]  # how many CSV rows a case has
