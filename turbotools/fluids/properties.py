"""The states of a fluid, wherever they come from. All units here are SI: Pa, K, J/kg, kg/m^3."""

from typing import NamedTuple, Protocol

from turbotools.solver.errors import Impossible


class NoState(Impossible):
    """The properties do not reach a state. The text says which, and why."""


class State(NamedTuple):
    """A state in equilibrium."""

    pressure: float
    temperature: float
    enthalpy: float
    entropy: float
    density: float
    quality: float | None = None  # None unless it is wet
    is_liquid: bool = False
    sound_speed: float | None = None  # None if it is wet


class Fluid(Protocol):
    """What the fit needs of a fluid. Each method raises `NoState`."""

    name: str
    source: str
    highest_temperature: float  # above it the properties are extrapolated
    critical_point: tuple[float, float] | None  # its pressure and temperature

    def __hash__(self) -> int: ...
    def at_temperature(self, pressure: float, temperature: float) -> State: ...
    def at_quality(self, pressure: float, quality: float) -> State: ...
    def at_enthalpy(self, pressure: float, enthalpy: float) -> State: ...
    def at_entropy(self, pressure: float, entropy: float) -> State: ...
    def viscosity(self, state: State) -> float | None:
        """Return the viscosity, of the vapour if the state is wet, or None if it is not known."""
