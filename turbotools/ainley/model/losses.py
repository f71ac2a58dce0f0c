"""A row's loss coefficient, Y = (P1 - P2) / (P2 - p2), by each of the three loss models.

Every term takes the outlet angle without clearance at low Mach number, as appendix II does.
"""

import math
from collections.abc import Callable
from typing import NamedTuple

from turbotools.ainley.model.blades import Blades, KackerOkapuu, Turbine
from turbotools.ainley.model.figures import incidence_factor
from turbotools.ainley.result import IncidenceLoss
from turbotools.solver.curves import clamped
from turbotools.solver.gas import (
    flow_function,
    head_fraction,
    speed_of_sound,
    temperature_ratio_at_mach,
)
from turbotools.solver.iteration import substitute

REFERENCE_REYNOLDS = 2e5  # that of the charts (section 8)

_TABULATED_RATIOS = (-3.0, -1.5, -0.8, 0.0, 1.0, 1.5)  # the i/is of appendix II
_KACKER_OKAPUU_PROFILE = 0.914 * 2 / 3  # no trailing edge, and blades of 1982
_LEAST_RECOVERY = 1e-6  # P2/P1 where a shock loss would take the whole pressure
_RECOVERY_TOLERANCE = 1e-13
# Kacker and Okapuu's factor is held below this, or a trickle of flow would lose all its pressure.
_LEAST_REYNOLDS = 1e4


class Stream(NamedTuple):
    """The gas that meets a row, in that row's frame. The angle is in radians."""

    pressure: float
    temperature: float
    angle: float
    mach: float


class Loss(NamedTuple):
    """The loss coefficient of a row that meets a given stream, by outlet Mach number."""

    at: Callable[[float], float]
    constant_when_subsonic: bool


def reynolds_number(
    turbine: Turbine, row: Blades, pressure: float, temperature: float, mach: float
) -> float:
    """Return rho V c / mu at an outlet of this total pressure and temperature (section 8)."""
    gas = turbine.gas
    flux = pressure * flow_function(gas.gamma, mach) / math.sqrt(gas.R * temperature)
    static = temperature * temperature_ratio_at_mach(gas.gamma, mach)
    return flux * row.chord / turbine.viscosity(static)


def loss_of(turbine: Turbine, row: Blades, inlet: Stream, blade_speed: float) -> Loss:
    """Return the loss by the case's model. `blade_speed` is that of the row's stage."""
    incidence = math.degrees(inlet.angle) - row.inlet_angle_deg
    lift, obliquity = _loading(row, incidence)
    profile, loading = _profile_loss(row, incidence), lift * lift * obliquity
    secondary = row.factors.secondary_factor * loading
    clearance = row.factors.clearance_factor * loading
    if row.kacker_okapuu:
        terms = profile, secondary, clearance
        return _kacker_okapuu(turbine, row, row.kacker_okapuu, inlet, blade_speed, terms)
    edge = row.factors.trailing_edge_factor or 1.0
    if turbine.case.loss_model == "dunham_came":
        return _dunham_came(turbine, row, inlet, profile * edge, secondary * edge, clearance * edge)
    total = (profile + secondary + clearance) * edge  # section 5.2
    return Loss(lambda _mach: total, True)


def incidence_table(row: Blades) -> tuple[IncidenceLoss, ...]:
    """Return the table of appendix II, less any column whose gas would flow backwards."""
    incidences = (ratio * row.factors.stalling_incidence_deg for ratio in _TABULATED_RATIOS)
    return tuple(incidence_loss(row, i) for i in incidences if abs(row.inlet_angle_deg + i) < 90)


def incidence_loss(row: Blades, incidence_deg: float) -> IncidenceLoss:
    """Return the parts of the loss at a low Mach number and the charts' Reynolds number."""
    factors, later = row.factors, row.kacker_okapuu
    lift, obliquity = _loading(row, incidence_deg)
    ends = (factors.secondary_factor + factors.clearance_factor) * lift * lift * obliquity
    profile = _profile_loss(row, incidence_deg) * (_KACKER_OKAPUU_PROFILE if later else 1)
    edge = later.edge_energy_loss / (1 - later.edge_energy_loss) if later else 0
    return IncidenceLoss(
        incidence_ratio=incidence_deg / factors.stalling_incidence_deg,
        incidence_deg=incidence_deg,
        inlet_angle_deg=row.inlet_angle_deg + incidence_deg,
        lift_parameter=lift,
        angle_parameter=obliquity,
        secondary_and_clearance_loss=ends,
        profile_loss=profile,
        loss_before_trailing_edge=ends + profile,
        loss_coefficient=(ends + profile) * (factors.trailing_edge_factor or 1.0) + edge,
    )


def _profile_loss(row: Blades, incidence_deg: float) -> float:
    factors = row.factors
    return factors.profile_loss * incidence_factor(incidence_deg / factors.stalling_incidence_deg)


def _loading(row: Blades, incidence_deg: float) -> tuple[float, float]:
    """Return CL/(s/c) and cos^2(alpha2)/cos^3(alpha_m) of equation 6, with i/is in -1.5 to 1."""
    stall = row.factors.stalling_incidence_deg
    inlet_deg = row.inlet_angle_deg + clamped(incidence_deg, -1.5 * stall, stall)
    inlet = math.tan(math.radians(inlet_deg))
    outlet = math.tan(math.radians(row.angles.zero_clearance_deg))
    cos_mean = 1 / math.hypot(1, (inlet + outlet) / 2)
    return 2 * (inlet - outlet) * cos_mean, 1 / ((1 + outlet * outlet) * cos_mean**3)


def _drag_rise(mach: float) -> float:
    """Return Dunham and Came's factor on the profile loss of a supersonic outlet."""
    return 1 + 60 * (mach - 1) ** 2 if mach > 1 else 1.0


def _dunham_came(
    turbine: Turbine, row: Blades, inlet: Stream, profile: float, secondary: float, clearance: float
) -> Loss:
    """Return Y = (Yp F + Ys) (Re / 2e5)^-0.2 + Yk. Each term has the factor of figure 9 in it."""
    if not turbine.case.reynolds_correction:
        return Loss(lambda mach: profile * _drag_rise(mach) + secondary + clearance, True)

    def at(mach: float) -> float:
        viscous = profile * _drag_rise(mach) + secondary
        return _at_own_reynolds(turbine, row, inlet, mach, fifth_root_law, viscous, 0, clearance)

    return Loss(at, False)


def _kacker_okapuu(
    turbine: Turbine,
    row: Blades,
    constants: KackerOkapuu,
    inlet: Stream,
    blade_speed: float,
    terms: tuple[float, float, float],
) -> Loss:
    """Return Y = Yp f(Re) + Ys + Yte + Yk (Kacker and Okapuu, 1982)."""
    gas, gamma = turbine.gas, turbine.gas.gamma
    profile, secondary, clearance = terms
    hub_excess = max(inlet.mach * constants.hub_mach_ratio - 0.4, 0)
    shock = 0.75 * math.pow(hub_excess, 1.75) * constants.hub_tip * head_fraction(gamma, inlet.mach)
    inlet_static = inlet.temperature * temperature_ratio_at_mach(gamma, inlet.mach)
    inlet_swirl = inlet.mach * speed_of_sound(gas, inlet_static) * math.sin(inlet.angle)

    def tip_loss(mach: float) -> float:
        """Return the Y whose entropy rise costs a plain tip's share of the stage's work."""
        static = inlet.temperature * temperature_ratio_at_mach(gamma, mach)
        swirl = mach * speed_of_sound(gas, static) * math.sin(row.outlet_angle(mach))
        work = max(blade_speed * (swirl - inlet_swirl), 0)
        return constants.efficiency_debit * work / (gas.R * static * head_fraction(gamma, mach))

    def at(mach: float) -> float:
        subsonic = min(mach, 1)
        relief = min(inlet.mach / subsonic, 1) ** 2 * 1.25 * max(subsonic - 0.2, 0)  # 1 - Kp
        rest = (
            secondary * max(1 - constants.axial_chord_height**2 * relief, 0)
            + _trailing_edge_loss(gamma, constants.edge_energy_loss, subsonic)
            + (tip_loss(mach) if constants.efficiency_debit else clearance)
        )
        rise = _drag_rise(mach)
        viscous = _KACKER_OKAPUU_PROFILE * profile * (1 - relief) * rise
        drop = 0.914 * shock * rise
        return _at_own_reynolds(turbine, row, inlet, mach, _plateau_law, viscous, drop, rest)

    return Loss(at, False)


def _trailing_edge_loss(gamma: float, energy_loss: float, mach: float) -> float:
    """Return the Y of an energy loss coefficient."""
    heating = (gamma - 1) / 2 * mach * mach * energy_loss / (1 - energy_loss)
    return (math.pow(1 - heating, -gamma / (gamma - 1)) - 1) / head_fraction(gamma, mach)


def fifth_root_law(reynolds: float) -> float:
    """Return the factor on a loss at this Reynolds number (equation 20)."""
    return math.pow(reynolds / REFERENCE_REYNOLDS, -0.2)


def _plateau_law(reynolds: float) -> float:
    """Return Kacker and Okapuu's factor on the profile loss, which is 1 from 2e5 to 1e6."""
    if reynolds < REFERENCE_REYNOLDS:
        return math.pow(max(reynolds, _LEAST_REYNOLDS) / REFERENCE_REYNOLDS, -0.4)
    return math.pow(reynolds / 1e6, -0.2) if reynolds > 1e6 else 1.0


def _at_own_reynolds(
    turbine: Turbine,
    row: Blades,
    inlet: Stream,
    mach: float,
    law: Callable[[float], float],
    viscous: float,
    drop: float,
    rest: float,
) -> float:
    """Return Y = law(Re) (viscous + drop P1 / (P2 - p2)) + rest. Re and P2 depend on Y in turn."""
    head = head_fraction(turbine.gas.gamma, mach)
    lossless = reynolds_number(turbine, row, inlet.pressure, inlet.temperature, mach)

    def improved(recovery: float) -> float:
        factor = law(lossless * recovery)
        return max((1 - factor * drop) / (1 + (factor * viscous + rest) * head), _LEAST_RECOVERY)

    recovery = substitute(improved, 1.0, _RECOVERY_TOLERANCE, "a row's Reynolds number")
    return (1 / recovery - 1) / head
