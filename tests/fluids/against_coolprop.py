"""Each program against CoolProp's own states, for seeded fluids and inlet states.

Nothing here uses the fit. To renew the table of docs/explanation/real-fluids.md:

python -m tests.fluids.against_coolprop [SEEDS]
"""

import math
import random
import statistics
import sys
import warnings
from dataclasses import replace
from typing import NamedTuple

from CoolProp.CoolProp import PropsSI

from tests.fluids.decks import TD2_AREA, TD2_RADIUS, case_of, lossless_td2
from turbotools import ainley, rtod, td2, turban
from turbotools.solver.gas import flow_function
from turbotools.solver.roots import find_maximum
from turbotools.solver.units import US

# Ranges of pressure in MPa, and of temperature in K or, for a vapour, of superheat.
GASES = {
    "CO2": ((8, 30), (450, 950)),
    "Helium": ((1, 9), (600, 1150)),
    "Nitrogen": ((1, 15), (250, 900)),
    "ParaHydrogen": ((5, 25), (200, 400)),
}
VAPOURS = {
    "Water": ((0.2, 16), (60, 250)),
    "R245fa": ((0.5, 2.5), (3, 25)),
    "R134a": ((1, 3), (10, 50)),
    "IsoButane": ((0.8, 2.8), (3, 30)),
    "Toluene": ((0.3, 3), (3, 30)),
    "MM": ((0.3, 1.4), (3, 30)),
}
VISCOSITY = 2e-5  # given, since MM has none


class Inlet(NamedTuple):
    """A fluid at its inlet totals in SI units, and a total-to-static pressure ratio."""

    fluid: str
    pressure: float
    temperature: float
    ratio: float

    def at_inlet(self, what):
        return PropsSI(what, "P", self.pressure, "T", self.temperature, self.fluid)

    def expanded(self, what, ratio):
        return PropsSI(what, "P", self.pressure / ratio, "S", self.at_inlet("S"), self.fluid)

    def drop(self, ratio):
        return self.at_inlet("H") - self.expanded("H", ratio)

    def after(self, what, pressure, fall):
        """Return a property at a pressure, after a fall of enthalpy."""
        return PropsSI(what, "P", pressure, "H", self.at_inlet("H") - fall, self.fluid)

    def flux(self, ratio):
        return self.expanded("D", ratio) * math.sqrt(2 * self.drop(ratio))

    def choked_flux(self):
        return find_maximum(self.flux, 1.2, 2.6, 1e-3, "the choked flux")[1]


class Found(NamedTuple):
    """A relative error, and the estimate E that the program gave, both in percent."""

    error: float
    estimate: float


def inlet_of(seed):
    draw = random.Random(seed)
    fluid = [*GASES, *VAPOURS][seed % (len(GASES) + len(VAPOURS))]
    pressures, temperatures = (GASES | VAPOURS)[fluid]
    pressure, temperature = 1e6 * draw.uniform(*pressures), draw.uniform(*temperatures)
    if fluid in VAPOURS:
        temperature += PropsSI("T", "P", pressure, "Q", 1, fluid)
    return Inlet(fluid, pressure, temperature, draw.uniform(2.2, 4))


def _found(ours, theirs, point):
    return Found(100 * abs(ours / theirs - 1), point.fluid_error_percent)


def _at(case, inlet, **fields):
    totals = {
        "inlet_total_pressure": inlet.pressure / 1e4,
        "inlet_total_temperature": inlet.temperature,
    }
    return replace(case, fluid=inlet.fluid, viscosity=VISCOSITY, **totals, **fields)


def _worst(found):
    """Return the point whose error is the largest share of its E."""
    return max(found, key=lambda each: each.error / max(each.estimate, 0.05))


def of_turban(inlet):
    """turban has no choked flow. Its exit annulus must pass the flow at the fluid's density."""
    drop, flow = inlet.drop(inlet.ratio), 0.001 * inlet.flux(inlet.ratio)
    speed = math.sqrt(drop / 3)
    duty = {"pressure_ratio_ts": None, "power": 0.8 * drop * flow / 1000}
    case = _at(case_of("turban"), inlet, mass_flow=flow, rotative_speed=speed / 0.09, **duty)
    result = turban.solve(replace(case, max_stages=3))
    works, flows = [], []
    for (_, _, design, _), point in zip(result.sizings, result.fluid.points, strict=True):
        work = 1000 * design.specific_work
        works.append(
            _found(work / design.efficiency_ts, inlet.drop(design.pressure_ratio_ts), point)
        )
        fall = work + (design.exit_axial_velocity**2 + design.exit_swirl**2) / 2
        density = inlet.after("D", 1e4 * design.exit_static_pressure, fall)
        area = math.pi / 4e4 * (design.exit_tip_diameter**2 - design.exit_hub_diameter**2)
        flows.append(_found(flow, density * design.exit_axial_velocity * area, point))
    return {"ideal work": _worst(works), "flow of the exit annulus": _worst(flows)}


def of_td2(inlet):
    """The choked flow is that of an axial inlet that is asked to pass too much."""
    most, drop = TD2_AREA * inlet.choked_flux(), inlet.drop(1.5)
    flow, rpm = 0.3 * most, math.sqrt(drop) / TD2_RADIUS * 30 / math.pi
    totals = inlet.fluid, inlet.pressure, inlet.temperature
    result = td2.solve(lossless_td2(*totals, flow, 0.6 * drop * flow, rpm))
    overall = result.analyses[0].performance
    ideal = overall.specific_work / overall.efficiency_ts * US.in_si("work")
    choked = td2.solve(lossless_td2(*totals, 1.3 * most, 1, rpm, fit_pressure_ratio=inlet.ratio))
    station = choked.analyses[0].spools[0].inlet
    assert station.status == "choked"
    passed = station.streamlines[-1].mass_flow_function * US.in_si("mass_flow")
    # A choked case has no point, so E is that of the same fit in turban.
    same_fit = turban.solve(
        _at(
            case_of("turban"),
            inlet,
            pressure_ratio_ts=inlet.ratio,
            mass_flow=1e-3 * inlet.flux(inlet.ratio),
            rotative_speed=math.sqrt(inlet.drop(inlet.ratio) / 3) / 0.09,
        )
    )
    return {
        "ideal work": _found(ideal, inlet.drop(overall.pressure_ratio_ts), result.fluid.points[0]),
        "choked flow": _found(passed, most, same_fit.fluid.points[0]),
    }


def of_rtod(inlet):
    """The stator has no loss and no blockage, so its choked flow is that of its throat."""
    rpm = math.sqrt(inlet.drop(inlet.ratio)) / 0.076 * 30 / math.pi
    plain = {"stator_pressure_ratio": 1, "vane_thickness": 0, "vane_angle_deg": 80}
    line = {
        "first_critical_ratio": 0.8,
        "last_critical_ratio": 1,
        "fit_pressure_ratio": inlet.ratio,
    }
    result = rtod.solve(_at(case_of("rtod"), inlet, rpm=rpm, **plain, **line))
    pairs = [
        (point.solution.performance, fluid)
        for point, fluid in zip(result.points, result.fluid.points, strict=True)
    ]
    choked, at_choke = pairs[-1]
    assert choked.stator_choked
    throat = 2 * math.pi * 0.08 * 0.008 * math.cos(math.radians(80))
    works = (_found(p.ideal_work_ts, inlet.drop(p.pressure_ratio_ts), fluid) for p, fluid in pairs)
    return {
        "ideal work": _worst(works),
        "choked flow": _found(choked.mass_flow, throat * inlet.choked_flux(), at_choke),
    }


def of_ainley(inlet):
    """The stator chokes, with a tenth of its loss. A perfect gas gives its effective throat."""
    rpm = math.sqrt(inlet.drop(inlet.ratio) / 2) / 0.1425 * 30 / math.pi
    ratios = (0.8 * inlet.ratio, inlet.ratio, 1.25 * inlet.ratio)
    case = case_of("ainley")
    rows = replace(case.rows[0], opening=0.6), case.rows[1]
    runs = (ainley.Run(rpm=rpm, pressure_ratios_ts=ratios),)
    result = ainley.solve(_at(case, inlet, rows=rows, runs=runs, loss_factor=0.1))
    (line,) = result.speed_lines
    works = [
        _found(p.specific_work / p.efficiency_ts, inlet.drop(p.pressure_ratio_ts), fluid)
        for p, fluid in zip((p.performance for p in line.points), result.fluid.points, strict=True)
    ]
    gas = replace(result.case, fluid=None, gamma=1.3)
    flux = flow_function(1.3, 1) * inlet.pressure / math.sqrt(gas.gas_constant * inlet.temperature)
    throat = ainley.solve(gas).speed_lines[0].choking_flow / flux
    return {
        "ideal work": _worst(works),
        "choked flow": _found(
            line.choking_flow, throat * inlet.choked_flux(), result.fluid.points[1]
        ),
    }


TRIALS = {"turban": of_turban, "td2": of_td2, "rtod": of_rtod, "ainley": of_ainley}
# The programs' own constants and stopping rules allow this much where E is nearly 0.
FLOOR = 0.1


def is_covered(found):
    return found.error <= max(found.estimate, FLOOR)


def table(seeds):
    yield "| Program | Figure | Median error, % | Worst error, % | Within E |"
    yield "|---|---|---|---|---|"
    for program, trial in TRIALS.items():
        trials = [trial(inlet_of(seed)) for seed in range(seeds)]
        for figure in trials[0]:
            found = [each[figure] for each in trials]
            errors = [each.error for each in found]
            cells = f"{statistics.median(errors):.2f} | {max(errors):.1f}"
            yield f"| {program} | {figure} | {cells} | {sum(map(is_covered, found))} of {seeds} |"


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    print(*table(int(sys.argv[1]) if sys.argv[1:] else 100), sep="\n")
