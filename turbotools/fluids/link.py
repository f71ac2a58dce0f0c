"""What a program supplies in order to take a fluid, and the steps of solving a case with one."""

import math
from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import cache, lru_cache
from typing import Any, Generic, NamedTuple, TypeVar

from turbotools.deck.errors import InputError
from turbotools.fluids.cards import COMBUSTION
from turbotools.fluids.combustion import BurntGas
from turbotools.fluids.convert import with_true_temperatures
from turbotools.fluids.fit import Fit, fit_gas, ratio_for_work
from turbotools.fluids.judge import Doubt, Verdict, notices_of, verdict_at, without_state
from turbotools.fluids.named import named_fluid
from turbotools.fluids.properties import Fluid, NoState, State
from turbotools.fluids.result import FluidFit, FluidPoint
from turbotools.solver.properties import STOICHIOMETRIC_FUEL_RATIO
from turbotools.solver.units import Units

# A case has the fields of `cards.FLUID_INPUTS`, and `fuel_air_ratio`.
Case = TypeVar("Case", bound=Any)
Result = TypeVar("Result", bound=Any)
Point = TypeVar("Point")  # a design or an operating point: what is judged as one


class Duty(NamedTuple):
    """What sets the ratio of the fit where PRFIT is not given, and the input that gives it."""

    name: str
    ratios: Sequence[float] = ()  # the fit is at the geometric mean of the extremes
    work: float = 0.0  # J/kg; used if there are no ratios


class Exit(NamedTuple):
    """Where a point's expansion ends, in the case's units."""

    name: str  # of the point
    ratio: float  # inlet total over exit static pressure
    static_pressure: float
    static_temperature: float  # the fitted gas's
    doubts: Sequence[Doubt] = ()  # the program's own
    is_whole: bool = True  # False if the solution stops inside the turbine


class FluidLink(ABC, Generic[Case, Result, Point]):
    """A program keeps one as `LINK` in its file `fluid`.

    The methods that are not abstract suit a case that has `inlet_total_pressure`,
    `inlet_total_temperature`, `gas_constant`, `gamma` and `viscosity`.
    """

    temperature_input: str  # as the deck names them
    viscosity_input: str

    @abstractmethod
    def units(self, case: Case) -> Units: ...

    @abstractmethod
    def model(self, case: Case) -> Result:
        """Solve a case that has its fitted gas."""

    @abstractmethod
    def duty(self, case: Case) -> Duty:
        """Return what sets the ratio of the fit. Raises `InputError` if PRFIT must be given."""

    @abstractmethod
    def points(self, result: Result) -> Sequence[Point]: ...

    @abstractmethod
    def with_points(self, result: Result, points: Sequence[Point], **fields: Any) -> Result: ...

    @abstractmethod
    def exits(self, result: Result) -> Iterable[Exit | None]:
        """Yield the exit of each point, or None for one that has no solution."""

    @abstractmethod
    def refused(self, point: Point, reason: str) -> Point:
        """Return the point without its numbers."""

    def is_cooled(self, case: Case) -> str:
        """Return the input that asks for coolant, if any does."""
        return ""

    def inlet(self, case: Case) -> tuple[float, float]:
        """Return the total pressure and temperature. With XIN, the second is not used."""
        return case.inlet_total_pressure, case.inlet_total_temperature or 0.0

    def given_viscosity(self, case: Case) -> float | None:
        viscosity: float | None = case.viscosity
        return viscosity

    def needs_viscosity(self, case: Case) -> bool:
        return self.given_viscosity(case) is None

    def as_given(self, case: Case) -> Case:
        """Return the case without what the fluid replaces."""
        temperature = None if case.inlet_quality else case.inlet_total_temperature
        return replace(case, gas_constant=None, gamma=None, inlet_total_temperature=temperature)

    def fitted_case(self, case: Case, fit: Fit) -> Case:
        """Return the case with the fitted gas."""
        units = self.units(case)
        temperature = fit.inlet.temperature / units.in_si("temperature")
        return replace(
            case,
            gas_constant=fit.gas.R / units.in_si("gas_constant"),
            gamma=fit.gas.gamma,
            viscosity=self.viscosity(case, fit),
            inlet_total_temperature=temperature if case.inlet_quality else self.inlet(case)[1],
        )

    def solved(self, case: Case, fit: Fit) -> Result:
        """Return the model's own result, whose temperatures are the fitted gas's."""
        return self.model(self.fitted_case(case, fit))

    def converted(self, case: Case, fit: Fit, point: Point) -> Point:
        """Return a point with the fluid's own temperatures. Raises `NoState`."""
        units = self.units(case)
        pascals, kelvin = units.in_si("pressure"), units.in_si("temperature")

        @cache
        def true(pressure: float, temperature: float) -> float:
            return fit.true_state(pressure * pascals, temperature * kelvin).temperature / kelvin

        return with_true_temperatures(point, true)

    # The rest is the same for every program.

    def fit(self, case: Case) -> Fit:
        """Return the fit of a case, before any refit. Raises `InputError`."""
        if name := self.is_cooled(case):
            raise InputError(f"{name} asks for coolant, which cannot be mixed with a FLUID", name)
        inlet = self.inlet_state(case, *self.inlet(case))
        given = case.fit_pressure_ratio
        duty = Duty("PRFIT", [given]) if given else self.duty(case)
        try:
            fit = _fit(fluid_of(case), inlet, _middle(duty.ratios), duty.work)
            lacks_viscosity = self.needs_viscosity(case) and _viscosity(fit) is None
        except NoState as error:
            raise InputError(
                f"no gas can be fitted for this {duty.name}: {error}", duty.name
            ) from None
        if lacks_viscosity:
            cause = f"CoolProp has no viscosity for {fit.fluid.name} here"
            raise InputError(f"{cause}; give {self.viscosity_input}", "FLUID")
        return fit

    def inlet_state(self, case: Case, pressure: float, temperature: float) -> State:
        """Return the fluid at totals in the case's units. Raises `InputError`."""
        fluid, units = fluid_of(case), self.units(case)
        pascals, kelvin = units.in_si("pressure"), units.in_si("temperature")
        name = "XIN" if case.inlet_quality else self.temperature_input
        try:
            if case.inlet_quality:
                return fluid.at_quality(pressure * pascals, case.inlet_quality)
            state = fluid.at_temperature(pressure * pascals, temperature * kelvin)
        except NoState as error:
            raise InputError(f"the inlet has no state with this {name}: {error}", name) from None
        if not state.is_liquid:
            return state
        degrees = units.of("temperature")
        cause = f"{fluid.name} is a liquid at {pressure:g} {units.of('pressure')}"
        cause += f" and {temperature:g} {degrees}"
        with suppress(NoState):  # above the critical pressure it does not boil
            boiling = fluid.at_quality(state.pressure, 1).temperature / kelvin
            cause += f"; it boils at {boiling:.2f} {degrees}, and XIN gives a wet inlet"
        raise InputError(cause, name)

    def viscosity(self, case: Case, fit: Fit) -> float | None:
        """Return the given viscosity, or else the fluid's, in the case's unit."""
        return self.given_viscosity(case) or self.own_viscosity(case, fit)

    def own_viscosity(self, case: Case, fit: Fit) -> float | None:
        found = _viscosity(fit)
        return found and found / self.units(case).in_si("viscosity")

    def solve(self, case: Case) -> Result:
        """Solve a checked case that names a fluid."""
        fit = self.fit(case)
        result = self.solved(case, fit)
        if refit := self._refit(case, fit, result):
            fit, result = refit, self.solved(case, refit)
        return self._judged(case, fit, result)

    def _refit(self, case: Case, fit: Fit, result: Result) -> Fit | None:
        """A work gives only a guess at the ratio, so fit once more at the one that was found."""
        if case.fit_pressure_ratio or self.duty(case).ratios:
            return None
        if ratio := _middle([end.ratio for end in self.exits(result) if end and end.is_whole]):
            with suppress(NoState):
                refit = _fit(fit.fluid, fit.inlet, ratio, 0.0)
                if not self.needs_viscosity(case) or _viscosity(refit):
                    return refit
        return None

    def _judged(self, case: Case, fit: Fit, result: Result) -> Result:
        points, reports, verdicts = [], [], []
        for point, end in zip(self.points(result), self.exits(result), strict=True):
            shown, report, verdict = self._judged_point(case, fit, point, end)
            points.append(shown)
            reports.append(report)
            verdicts.append((report.name, verdict))
        summary = FluidFit(
            name=fit.fluid.name,
            source=fit.fluid.source,
            fit_pressure_ratio=fit.ratio,
            gas_constant=fit.gas.R / self.units(case).in_si("gas_constant"),
            gamma=fit.gas.gamma,
            viscosity=self.viscosity(case, fit),
            viscosity_is_given=self.given_viscosity(case) is not None,
            points=tuple(reports),
        )
        notices = (*result.notices, *notices_of(verdicts))
        return self.with_points(result, points, notices=notices, fluid=summary)

    def _judged_point(
        self, case: Case, fit: Fit, point: Point, end: Exit | None
    ) -> tuple[Point, FluidPoint, Verdict]:
        """Return a point as it is shown, what the result says of its fluid, and the verdict."""
        units = self.units(case)
        report = FluidPoint(end.name, end.ratio) if end else FluidPoint("a point with no solution")
        verdict = verdict_at(fit, end.ratio, end.doubts) if end else Verdict(None, ())
        if verdict.error is not None:
            report = report._replace(fluid_error_percent=100 * verdict.error)
        try:
            if not verdict.refusal:
                shown = self.converted(case, fit, point)
                report = _with_exit_state(report, fit, units, end) if end else FluidPoint()
                return shown, report._replace(warning=verdict.warning, _as_solved=point), verdict
        except NoState as error:
            verdict = without_state(error)
        report = report._replace(refused=True, warning=verdict.refusal)
        return self.refused(point, verdict.refusal), report, verdict


def fluid_of(case: Any) -> Fluid:
    """Return the fluid that a case names. Raises `InputError`."""
    if case.fluid.upper() != COMBUSTION:
        return named_fluid(case.fluid)
    if case.fuel_air_ratio > STOICHIOMETRIC_FUEL_RATIO:
        raise InputError(f"FAR={case.fuel_air_ratio:g} is more fuel than the air can burn", "FAR")
    return _burnt_gas(case.fuel_air_ratio)


def needs_ratio(why: str) -> InputError:
    """Return the error for a case that leaves the ratio of the fit open."""
    cause = "FLUID needs PRFIT, the total-to-static pressure ratio at which to fit the gas"
    return InputError(f"{cause}: {why}", "FLUID")


def _with_exit_state(report: FluidPoint, fit: Fit, units: Units, end: Exit) -> FluidPoint:
    pascals, kelvin = units.in_si("pressure"), units.in_si("temperature")
    state = fit.true_state(end.static_pressure * pascals, end.static_temperature * kelvin)
    return report._replace(
        exit_static_temperature=state.temperature / kelvin,
        exit_density=state.density / units.in_si("density"),
        exit_quality=state.quality,
    )


def _middle(ratios: Sequence[float]) -> float | None:
    """Return the geometric mean of the extreme ratios, if there are any."""
    if not ratios:
        return None
    return ratios[0] if min(ratios) == max(ratios) else math.sqrt(min(ratios) * max(ratios))


# A case is fitted when it is checked, and again when it is solved.
@lru_cache(maxsize=64)
def _fit(fluid: Fluid, inlet: State, ratio: float | None, work: float) -> Fit:
    return fit_gas(fluid, inlet, ratio or ratio_for_work(fluid, inlet, work))


_viscosity = lru_cache(maxsize=64)(Fit.viscosity)
_burnt_gas = lru_cache(maxsize=64)(BurntGas)
