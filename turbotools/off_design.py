"""What an off-design program supplies to maps and matching.

The program keeps one `OffDesign` as `OFF_DESIGN` in its module `off_design`, which a plain run
does not import. Flow and work are in the deck's units.
"""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import Any, Generic, Literal, NamedTuple, Protocol, Self, TypeVar

from turbotools.api.interface import Interface
from turbotools.deck.errors import NOWHERE, Place
from turbotools.fluids.judge import Verdict
from turbotools.solver.errors import Impossible
from turbotools.solver.gas import efficiency_at_same_work

Status = Literal["ok", "windmilling", "beyond_reach", "too_low", "failed"]

_CARD_DIGITS = 6  # significant, of a matched value


class TurbineCase(Protocol):
    """What the case of every off-design program has."""

    @property
    def title(self) -> str: ...
    @property
    def units(self) -> str: ...
    @property
    def gamma(self) -> float: ...
    @property
    def inlet_total_temperature(self) -> float: ...
    @property
    def inlet_total_pressure(self) -> float: ...


Case = TypeVar("Case", bound=TurbineCase)


class RatiosAtSpeed(NamedTuple):
    """The pressure ratios that are wanted at one speed."""

    rpm: float
    ratios: Sequence[float]
    static: bool  # they are total-to-static, and not total-to-total


class OperatingPoint(NamedTuple):
    """The overall figures of a turbine at one speed and pressure ratio."""

    pressure_ratio_tt: float | None
    pressure_ratio_ts: float | None
    mass_flow: float
    efficiency_tt: float | None
    efficiency_ts: float | None
    specific_work: float
    choked: bool

    @classmethod
    def of(cls, performance: object, choked: bool) -> Self:
        """Return the point of a record that has the other fields under the same names."""
        return cls._make([*(getattr(performance, name) for name in cls._fields[:-1]), choked])

    def ratio(self, static: bool) -> float:
        """Return the total-to-static or the total-to-total pressure ratio."""
        return (self.pressure_ratio_ts if static else self.pressure_ratio_tt) or 0.0

    def held_at(self, ratio: float, static: bool, gamma: float) -> Self:
        """Return the same flow and work at another ratio. Only that kind of efficiency changes."""
        efficiency = self.efficiency_ts if static else self.efficiency_tt
        if efficiency is not None:
            efficiency = efficiency_at_same_work(gamma, efficiency, self.ratio(static), ratio)
        if static:
            return self._replace(pressure_ratio_ts=ratio, efficiency_ts=efficiency)
        return self._replace(pressure_ratio_tt=ratio, efficiency_tt=efficiency)


class PointAnswer(NamedTuple):
    """A program's answer at one ratio. Out of reach, `point` is the line's nearer end, if any."""

    status: Status
    point: OperatingPoint | None = None
    reason: str = ""  # why the ratio is not reached
    warning: str = ""  # why the figures are in doubt
    fluid: Verdict | None = None  # on the gas that is fitted to a fluid

    def unless_refused(self) -> "PointAnswer":
        """Return the answer, or a failed one if its fitted gas is too far from the fluid."""
        if not (self.fluid and self.fluid.refusal):
            return self
        return PointAnswer("failed", None, self.fluid.refusal, self.fluid.refusal, self.fluid)


class SolvedLine(NamedTuple):
    """The answers at one speed of a map. It must be picklable."""

    answers: Sequence[PointAnswer]
    detail: Any = None  # whatever the program's `map_warnings` needs


# Answers ratios at one speed; the flag is `static`. It may keep what it learns for the next call.
LineSolver = Callable[[Sequence[float], bool], SolvedLine]


class MapWarning(NamedTuple):
    """A warning about a whole map. Of the settings of a varied input, the worst one gives it."""

    text: str
    kind: str = ""  # the same at every setting; if empty, only equal texts count as one
    size: float = 0.0


class Coolant(NamedTuple):
    """One stream of coolant, in the deck's units."""

    place: str  # where it enters
    fraction: float  # of the turbine's inlet flow
    temperature: float
    pressure: float


class Description(NamedTuple):
    """What a map file says of the method that made it. All text is ASCII."""

    loss_model: str = "not stated"  # with the inputs that choose it
    coolants: Sequence[Coolant] = ()
    validity: str = "The map holds for the deck's gas and Reynolds number."


class Figures(NamedTuple):
    """What a match compares at a point. None is a figure that is not known."""

    mass_flow: float | None = None
    efficiency_tt: float | None = None
    efficiency_ts: float | None = None
    specific_work: float | None = None


class KnownPoint(NamedTuple):
    """A design or test point. Its speed and pressure ratio place it; `figures` are to be met."""

    rpm: float
    ratio: float
    static: bool  # the ratio is total-to-static, and not total-to-total
    figures: Figures
    place: Place = NOWHERE  # where it was given


class Unknown(NamedTuple):
    """An input that a match solves for."""

    name: str
    in_deck: float
    start: float  # of the search, which does not depend on the deck's value
    bounds: tuple[float, float]
    scale: float  # a change that moves the results by roughly one percent
    usual: tuple[float, float]  # a value outside these points to a mistake in the input


class NoMatch(Impossible):
    """No values of the unknowns give the points. The text says why."""


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class OffDesign(Generic[Case]):
    """The parts of one off-design program: for solving points, for maps and for matching."""

    interface: Interface[Case, Any]
    speed_group: str  # the group of a deck that gives a speed, as messages name it
    speeds: Callable[[Case], Sequence[float]]  # the deck's own, in rpm; the first is 100 percent
    # The case with its design point alone, if it marks one; and that point, if it is reached.
    design_case: Callable[[Case], Case | None] = lambda _case: None
    design_point: Callable[[Case], OperatingPoint | None] = lambda _design_case: None
    # Raises InputError for lines that are over the program's limits.
    check_lines: Callable[[Case, Sequence[RatiosAtSpeed]], None] = lambda _case, _lines: None
    # Answers each ratio of the first line, then of the next. The last argument takes warnings
    # about the whole case. A search gives None, and then no warning need be worked out.
    solve: Callable[
        [Case, Sequence[RatiosAtSpeed], Callable[[str], None] | None], Iterable[PointAnswer]
    ]

    # For maps. Without a `line_solver`, each line goes through `solve`.
    line_solver: Callable[[Case, float], LineSolver] | None = None  # by the case and the rpm
    map_warnings: Callable[[Case, Sequence[SolvedLine]], Iterable[MapWarning]] = lambda *_: ()
    describe: Callable[[Case], Description] = lambda _case: Description()

    # The first unknown sets mainly the efficiency, and the second mainly the flow.
    unknowns: Callable[[Case], tuple[Unknown, Unknown]]
    unknowns_noun: str  # what a message calls the two
    # The case with the two values. Each number that a card holds goes through the last argument.
    with_unknowns: Callable[[Case, float, float, Callable[[float], float]], Case]
    deck_values: Callable[[Case], dict[str, tuple[float, ...]]]  # those numbers, by input name
    # The program's own search for one point: None if it does not apply. Raises NoMatch.
    match_one: Callable[[Case, KnownPoint], Case | None] = lambda _case, _point: None


AnyOffDesign = OffDesign[Any]


def rounded_for_card(value: float) -> float:
    """Return a matched value as a new deck holds it."""
    return float(f"{value:.{_CARD_DIGITS}g}")
