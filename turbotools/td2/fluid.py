"""What td2 supplies in order to take a FLUID. Each set of analysis variables is one point."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from statistics import fmean
from typing import Any

from turbotools.fluids.fit import Fit
from turbotools.fluids.judge import Doubt, high_reynolds
from turbotools.fluids.link import Duty, Exit, FluidLink
from turbotools.fluids.properties import State
from turbotools.solver.units import INCHES_PER_FOOT, US, Units
from turbotools.td2 import model
from turbotools.td2.case import Case, Spool
from turbotools.td2.model.constants import J
from turbotools.td2.model.radial import mass_average
from turbotools.td2.result import ABANDONED, Analysis, Result, SpoolResult, Station, stations_of

_MOST_REYNOLDS = 1e7  # the correlation's reference is 2e6
_UNEVEN_INLET = Doubt(
    "profile",
    "the gas is fitted at the mean of TOLT and POLT; E does not cover the density of the others",
)


class Link(FluidLink[Case, Result, Analysis]):
    """The gas has one CP at every station, and is fitted at the mean of the inlet's tables."""

    temperature_input, viscosity_input = "TOLT", "VISC"

    def units(self, case: Case) -> Units:
        return US

    def model(self, case: Case) -> Result:
        return model.solve(case)

    def is_cooled(self, case: Case) -> str:
        return "" if case.cooling == "none" else "ICOOL"

    def duty(self, case: Case) -> Duty:
        power = sum(s.power * stage.power_fraction for s in case.spools for stage in s.stages)
        return Duty("HP", work=power * US.in_si("power") / (case.mass_flow * US.in_si("mass_flow")))

    def inlet(self, case: Case) -> tuple[float, float]:
        return fmean(case.inlet_total_pressures), fmean(case.inlet_total_temperatures or [0])

    def given_viscosity(self, case: Case) -> float | None:
        return case.spools[0].viscosity or None

    def needs_viscosity(self, case: Case) -> bool:
        spools = (*case.spools, *case.later_sets)
        return case.loss_model != "given" and not all(spool.viscosity for spool in spools)

    def as_given(self, case: Case) -> Case:
        temperatures = () if case.inlet_quality else case.inlet_total_temperatures
        return _with_spools(
            case,
            lambda spool: replace(spool, specific_heats=()),
            gas_constant=None,
            inlet_total_temperatures=temperatures,
        )

    def fit(self, case: Case) -> Fit:
        self._inlet_states(case)  # each radius must have a state
        return super().fit(case)

    def fitted_case(self, case: Case, fit: Fit) -> Case:
        gas_constant, viscosity = (
            fit.gas.R / US.in_si("gas_constant"),
            self.own_viscosity(case, fit),
        )

        def fitted(spool: Spool) -> Spool:
            heats = (fit.gas.exponent * gas_constant / J,) * (len(spool.rows) + 1)
            return replace(spool, specific_heats=heats, viscosity=spool.viscosity or viscosity or 0)

        wet = (state.temperature / US.in_si("temperature") for state in self._inlet_states(case))
        temperatures = tuple(wet) if case.inlet_quality else case.inlet_total_temperatures
        return _with_spools(
            case, fitted, gas_constant=gas_constant, inlet_total_temperatures=temperatures
        )

    def solved(self, case: Case, fit: Fit) -> Result:
        """At each radius of the inlet, the fitted gas gets the fluid's enthalpy."""
        shown, kelvin = self.fitted_case(case, fit), US.in_si("temperature")
        fitted = tuple(fit.fitted_temperature(each) / kelvin for each in self._inlet_states(case))
        return self.model(replace(shown, inlet_total_temperatures=fitted))._replace(case=shown)

    def points(self, result: Result) -> Sequence[Analysis]:
        return result.analyses

    def with_points(self, result: Result, points: Sequence[Analysis], **fields: Any) -> Result:
        return result._replace(analyses=tuple(points), **fields)

    def exits(self, result: Result) -> Iterator[Exit | None]:
        """A set that was abandoned is judged at the last station that it has solved."""
        case = result.case
        for number, analysis in enumerate(result.analyses, 1):
            stations = (station for spool in analysis.spools for station in stations_of(spool))
            solved = [station for station in stations if station.status not in ABANDONED]
            if not solved:
                yield None
                continue
            pressure = _mean(solved[-1], "static_pressure")
            overall = analysis.performance
            ratio = overall.pressure_ratio_ts if overall else self.inlet(case)[0] / pressure
            name = f"set {number}" if overall else f"set {number}, as far as solved"
            temperature = _mean(solved[-1], "static_temperature")
            doubts = list(_doubts(case, analysis))
            yield Exit(name, ratio, pressure, temperature, doubts, is_whole=overall is not None)

    def refused(self, point: Analysis, reason: str) -> Analysis:
        first, *others = (each.spool for each in point.spools)
        return Analysis((SpoolResult(first, failure=reason), *map(SpoolResult, others)), None)

    def _inlet_states(self, case: Case) -> list[State]:
        pressures = case.inlet_total_pressures
        temperatures = (
            [0.0] * len(pressures) if case.inlet_quality else case.inlet_total_temperatures
        )
        return [self.inlet_state(case, *at) for at in zip(pressures, temperatures, strict=True)]


def _with_spools(case: Case, change: Callable[[Spool], Spool], **fields: Any) -> Case:
    spools, later_sets = (tuple(map(change, each)) for each in (case.spools, case.later_sets))
    return replace(case, spools=spools, later_sets=later_sets, **fields)


def _mean(station: Station, field: str) -> float:
    return mass_average([getattr(line, field) for line in station.streamlines])


def _doubts(case: Case, analysis: Analysis) -> Iterator[Doubt]:
    if len(set(case.inlet_total_temperatures)) > 1:
        yield _UNEVEN_INLET
    if case.loss_model != "given" and case.reynolds_rule == "manual":
        spool = analysis.spools[0].spool
        radius = fmean((*spool.hub_radii, *spool.casing_radii)) / INCHES_PER_FOOT
        reynolds = case.mass_flow / (spool.viscosity * radius)
        yield from high_reynolds(reynolds, _MOST_REYNOLDS, "the loss correlation")


LINK = Link()
