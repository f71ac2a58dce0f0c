"""The fluids that CoolProp knows, by name. Only this file imports CoolProp, and only on demand."""

import re
from functools import cache
from importlib import import_module
from threading import Lock
from typing import Any

from turbotools.deck.errors import InputError, brief, suggestion
from turbotools.fluids.cards import COMBUSTION
from turbotools.fluids.properties import NoState, State

_MIXTURE = re.compile(r"[&+/\[]|\.mix$", re.IGNORECASE)
_OUR_NAMES = {"steam": "Water"}
_NOT_INSTALLED = (
    "needs CoolProp, the extra `fluids`; to install it, type: python -m pip install CoolProp"
)


class NamedFluid:
    """The `Fluid` of one of CoolProp's equations of state."""

    def __init__(self, name: str) -> None:
        self._library = library = _library()
        self._equation = library.AbstractState("HEOS", name)
        self._lock = Lock()  # the equation holds the last state that it was given
        self.name = name
        self.source = f"CoolProp {library.get_global_param_string('version')}"
        self.highest_temperature: float = self._equation.Tmax()
        critical = self._equation.p_critical(), self._equation.T_critical()
        self.critical_point: tuple[float, float] | None = critical

    def at_temperature(self, pressure: float, temperature: float) -> State:
        return self._state(pressure, self._library.PT_INPUTS, pressure, temperature)

    def at_quality(self, pressure: float, quality: float) -> State:
        return self._state(pressure, self._library.PQ_INPUTS, pressure, quality)

    def at_enthalpy(self, pressure: float, enthalpy: float) -> State:
        return self._state(pressure, self._library.HmassP_INPUTS, enthalpy, pressure)

    def at_entropy(self, pressure: float, entropy: float) -> State:
        return self._state(pressure, self._library.PSmass_INPUTS, pressure, entropy)

    def viscosity(self, state: State) -> float | None:
        equation = self._library.AbstractState("HEOS", self.name)
        try:
            if state.quality is None:
                equation.update(self._library.DmassT_INPUTS, state.density, state.temperature)
            else:
                equation.update(self._library.PQ_INPUTS, state.pressure, 1)
            viscosity: float = equation.viscosity()
        except (ValueError, RuntimeError):
            return None
        return viscosity if viscosity > 0 else None

    def _state(self, pressure: float, pair: int, first: float, second: float) -> State:
        with self._lock:
            try:
                self._equation.update(pair, first, second)
                return self._last_state(pressure)
            except (ValueError, RuntimeError) as error:
                # A search that fails may leave its trial phase imposed on the equation.
                self._equation = self._library.AbstractState("HEOS", self.name)
                words = " ".join(str(error).split())
                raise NoState(
                    f"CoolProp has no such state of {self.name} at {pressure / 1e6:.4g} MPa"
                    f" ({words if len(words) <= 160 else words[:157] + '...'})"
                ) from None

    def _last_state(self, pressure: float) -> State:
        found, library = self._equation, self._library
        phase = found.phase()
        is_wet = phase == library.iphase_twophase
        return State(
            pressure,
            found.T(),
            found.hmass(),
            found.smass(),
            found.rhomass(),
            quality=found.Q() if is_wet else None,
            is_liquid=phase in (library.iphase_liquid, library.iphase_supercritical_liquid),
            sound_speed=None if is_wet else found.speed_sound(),
        )


@cache
def named_fluid(name: str) -> NamedFluid:
    """Return the fluid that a user means. Raises `InputError`."""
    shown = f"FLUID='{brief(name)}'"
    mixture = InputError(f"{shown} is a mixture; only a pure fluid can be fitted", "FLUID")
    if _MIXTURE.search(name):
        raise mixture
    try:
        library = _library()
    except ImportError:
        raise InputError(f"{shown}{_hint(name, {})} {_NOT_INSTALLED}", "FLUID") from None
    spellings = _spellings()
    if _plain(name) in spellings:
        return NamedFluid(spellings[_plain(name)][1])
    blends = library.get_global_param_string("predefined_mixtures").split(",")
    if _plain(f"{name}.mix") in map(_plain, blends):
        raise mixture
    raise InputError(f"{shown} is no fluid that CoolProp knows{_hint(name, spellings)}", "FLUID")


def _library() -> Any:
    return import_module("CoolProp.CoolProp")


@cache
def _spellings() -> dict[str, tuple[str, str]]:
    """Return, by its `_plain` form, each name or alias and the name of its fluid."""
    library, found = _library(), {_plain(ours): (ours, name) for ours, name in _OUR_NAMES.items()}
    names = library.get_global_param_string("FluidsList").split(",")
    found |= {_plain(name): (name, name) for name in names}
    for name in names:
        for alias in library.get_fluid_param_string(name, "aliases").split(","):
            if _is_alias(alias, name):
                found.setdefault(_plain(alias), (alias, name))
    return found


def _is_alias(alias: str, name: str) -> bool:
    """Commas part the list of aliases, and so also cut up such names as 1,2-dichloroethane."""
    try:
        return bool(alias and _library().get_fluid_param_string(alias, "name") == name)
    except (ValueError, RuntimeError):
        return False


def _plain(name: str) -> str:
    """Letter case, blanks and hyphens do not matter: R-245FA is R245fa."""
    return re.sub(r"[-_ ]", "", name).upper()


def _hint(name: str, spellings: dict[str, tuple[str, str]]) -> str:
    spelt_as = [COMBUSTION, *(spelt for spelt, _ in spellings.values())]
    return suggestion(name, spelt_as)
