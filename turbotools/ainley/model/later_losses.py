"""The later loss models. Each keeps the 1951 charts of profile loss and incidence.

DC is Dunham and Came, J. Eng. Power, July 1970, pp. 252-256, equations 1 to 9.
KO is Kacker and Okapuu, J. Eng. Power 104, January 1982, from p. 111, equations 1 to 21.
A constant with no range beside it is applied to every row. In the examples `sample_rotor` is the
second row of `ainley --example`.
"""

import math
from collections.abc import Callable

from turbotools.ainley.case import BENNER_MODELS, LossModel, Row
from turbotools.ainley.model import figures, geometry, part_speed
from turbotools.ainley.model.blades import AxialTurbine, Blades, KackerOkapuu
from turbotools.ainley.model.figures import Outside
from turbotools.ainley.model.geometry import cosine_ratio
from turbotools.ainley.model.stream import (
    REFERENCE_REYNOLDS,
    Loss,
    LossParts,
    Stream,
    fifth_root_law,
    reynolds_number,
)
from turbotools.solver.gas import head_fraction, speed_of_sound, temperature_ratio_at_mach
from turbotools.solver.iteration import not_converged

_SECONDARY = 0.0334  # DC: Ys = 0.0334 (c/h) (cos alpha2 / cos beta1) Z
_PLAIN_TIP, _SHROUDED_TIP = 0.47, 0.37  # DC: B in Yk = B (c/h) (k/c)^0.78 Z
_CLEARANCE_POWER = 0.78  # DC: in the same equation
_SEALS_POWER = 0.42  # DC: a shroud's clearance counts as k / seals^0.42, from one seal up
_DRAG_RISE = 60  # DC: Yp grows by 1 + 60 (M2 - 1)^2, for an outlet Mach number above 1

_NO_TRAILING_EDGE = 0.914  # KO: takes the 1951 charts from te/s = 0.02 to no trailing edge
KACKER_OKAPUU_PROFILE = _NO_TRAILING_EDGE * 2 / 3  # KO: blades of 1982 lose a third less
KACKER_OKAPUU_SECONDARY = 1.2  # KO: the factor on DC's Ys
_SHORT_BLADE, _SHORT_BLADE_RELIEF = 2, 0.25  # KO: g = 1 - 0.25 sqrt(2 - h/c), for h/c below 2
_SHOCK, _SHOCK_POWER = 0.75, 1.75  # KO: Yshock = 0.75 (M1,hub - 0.4)^1.75 (hub/tip) q1/q2
_SHOCK_MACH = 0.4  # KO: there is no shock loss below this inlet Mach number at the hub
_RELIEF, _RELIEF_MACH = 1.25, 0.2  # KO: Kp = 1 - (M1/M2)^2 1.25 (M2 - 0.2), for M2 from 0.2 to 1
_TIP_DEBIT = 0.93  # KO: a plain rotor tip costs 0.93 k / (h cos alpha2) (tip/mean) of efficiency
_PLATEAU_END = 1e6  # KO: the Reynolds factor is 1 from 2e5 to here
_LAMINAR_POWER, _TURBULENT_POWER = -0.4, -0.2  # KO: its powers below and above that range

# These four are ours.
_LEAST_REYNOLDS = 1e4  # KO's factor is held below this, or a tiny flow would lose all its pressure
_LEAST_RECOVERY = 1e-6  # P2/P1 where a shock loss would take the whole pressure
# The Reynolds number counts P2/P1 as at least this. Below 2/7 a lower P2 would raise the shock loss
# by more than the fall of P2 itself, and P2 would have no value. At 1/3 each pass of the loop cuts
# its error to 0.8 or less.
_LEAST_REYNOLDS_RECOVERY = 1 / 3
_FACTOR_TOLERANCE, _MOST_PASSES = 1e-13, 200


def dunham_came_factors(row: Row, outlet_deg: float) -> tuple[float, float]:
    """Return what Dunham and Came (1970) put in place of lambda and of B k/h in equation 6.

    The row's lengths are in any one unit, and the gas outlet angle is in degrees. No range is
    applied, but the secondary loss is too high for short blades, of h/c near 1.

    >>> [round(factor, 4) for factor in dunham_came_factors(sample_rotor, -49)]
    [0.0147, 0.0172]
    """
    chord_height = row.chord / geometry.height(row)
    gap = row.clearance / math.pow(max(row.seals, 1), _SEALS_POWER)
    tip = _SHROUDED_TIP if row.seals else _PLAIN_TIP
    clearance = tip * chord_height * math.pow(gap / row.chord, _CLEARANCE_POWER)
    return _SECONDARY * chord_height * cosine_ratio(row, outlet_deg), clearance


def low_aspect_ratio_factor(height_chord: float) -> float:
    """Return Kacker and Okapuu's relief of the secondary loss of short blades.

    `height_chord` is h/c, above 0. From 2 up there is no relief.

    >>> low_aspect_ratio_factor(1), low_aspect_ratio_factor(3)
    (0.75, 1.0)
    """
    return 1 - _SHORT_BLADE_RELIEF * math.sqrt(max(_SHORT_BLADE - height_chord, 0))


def kacker_okapuu_constants(
    row: Row, outlet_deg: float, rotor: bool, model: LossModel, outside: Outside
) -> KackerOkapuu:
    """Return what Kacker and Okapuu's losses need of a row's geometry."""
    hub_tip, height = geometry.hub_tip_ratio(row), geometry.height(row)
    impulse_share = -row.blade_inlet_angle_deg / outlet_deg
    edge_opening = row.trailing_edge_thickness / row.opening
    tip_mean = 2 / (1 + hub_tip)
    debit = _TIP_DEBIT * row.clearance / (height * math.cos(math.radians(outlet_deg))) * tip_mean
    return KackerOkapuu(
        hub_tip,
        figures.hub_mach_ratio(hub_tip, rotor, outside),
        0.0 if model in BENNER_MODELS else ((row.axial_chord or 0.0) / height) ** 2,
        figures.trailing_edge_energy_loss(
            edge_opening, impulse_share * abs(impulse_share), outside
        ),
        debit if rotor and not row.seals else 0.0,
    )


def _drag_rise(mach: float) -> float:
    """Return Dunham and Came's factor on the profile loss of a supersonic outlet.

    It is 1 up to an outlet Mach number of 1, and is applied without an upper limit.

    >>> round(_drag_rise(1.2), 2)
    3.4
    """
    return 1 + _DRAG_RISE * (mach - 1) ** 2 if mach > 1 else 1.0


def dunham_came_loss(turbine: AxialTurbine, row: Blades, inlet: Stream, low: LossParts) -> Loss:
    """Return Y = (Yp F + Ys) (Re / 2e5)^-0.2 + Yk, from the parts at a `low` Mach number."""
    corrected = turbine.case.reynolds_correction

    def parts(mach: float) -> LossParts:
        profile, factor = low.profile * _drag_rise(mach), 1.0
        if corrected:
            head, _, _, reynolds = _lossless_outlet(turbine, row, inlet, mach)
            terms = profile + low.secondary, 0, low.clearance
            _, factor = _at_own_reynolds(fifth_root_law, reynolds, head, *terms)
        return LossParts(factor * profile, factor * low.secondary, low.clearance)

    return Loss(lambda mach: sum(parts(mach)), not corrected, parts)


def kacker_okapuu_loss(
    turbine: AxialTurbine,
    row: Blades,
    constants: KackerOkapuu,
    inlet: Stream,
    blade_speed: float,
    low: LossParts,
) -> Loss:
    """Return Y = (1 - z) (Yp f(Re) + Yte) + Ys + Yk. In Kacker and Okapuu's own model z is 0.

    `low` has the parts at a low Mach number, with the profile loss of the 1951 charts.
    """
    gas, gamma, free_span = turbine.gas, turbine.gas.gamma, row.free_span
    profile, shock = low.profile, _shock_drop(gamma, constants, inlet.mach)
    rising_profile, rising_shock = profile, shock  # what F - 1 multiplies
    if row.part_speed:  # there it is the loss without incidence
        angles = math.degrees(inlet.angle), row.inlet_angle_deg
        aligned = part_speed.mach_without_incidence(inlet.mach, *angles)
        rising_profile = row.factors.profile_loss
        rising_shock = _shock_drop(gamma, constants, aligned)
    inlet_static = inlet.temperature * temperature_ratio_at_mach(gamma, inlet.mach)
    inlet_swirl = inlet.mach * speed_of_sound(gas, inlet_static) * math.sin(inlet.angle)

    def terms(mach: float) -> tuple[float, float, float, float, float]:
        """Return the first five of `LossParts`."""
        head, static, velocity, reynolds = _lossless_outlet(turbine, row, inlet, mach)
        subsonic, subsonic_head = (mach, head) if mach < 1 else (1, head_fraction(gamma, 1))
        relief = _relief(inlet.mach, subsonic)
        secondary = low.secondary
        if constants.secondary_relief:
            secondary *= max(1 - constants.secondary_relief * relief, 0)
        edge = _trailing_edge_drop(gamma, constants.edge_energy_loss, subsonic) / subsonic_head
        edge *= free_span
        tip = low.clearance
        if constants.efficiency_debit:  # the Y whose entropy rise costs that share of the work
            work = blade_speed * (velocity * math.sin(row.outlet_angle(mach)) - inlet_swirl)
            tip = constants.efficiency_debit * max(work, 0) / (gas.R * static * head)
        rise = _drag_rise(mach) - 1
        viscous = KACKER_OKAPUU_PROFILE * (profile + rise * rising_profile) * (1 - relief)
        viscous *= free_span
        drop = free_span * _NO_TRAILING_EDGE * (shock + rise * rising_shock)
        rest = secondary + edge + tip
        recovery, factor = _at_own_reynolds(_plateau_law, reynolds, head, viscous, drop, rest)
        # The shock takes a share of P1. If that is the whole, it counts as what Y leaves over.
        shock_loss = factor * drop / (recovery * head)
        if recovery == _LEAST_RECOVERY:
            shock_loss = (1 / recovery - 1) / head - factor * viscous - rest
        return factor * viscous, secondary, tip, shock_loss, edge

    return Loss(lambda mach: sum(terms(mach)), False, lambda mach: LossParts(*terms(mach)))


def _lossless_outlet(
    turbine: AxialTurbine, row: Blades, inlet: Stream, mach: float
) -> tuple[float, float, float, float]:
    """Return 1 - p2/P2, the static temperature, the velocity, and Re as it would be at P2 = P1."""
    gas = turbine.gas
    ratio = temperature_ratio_at_mach(gas.gamma, mach)
    static, expansion = inlet.temperature * ratio, math.pow(ratio, gas.exponent)
    velocity = mach * math.sqrt(gas.gamma * gas.R * static)
    reynolds = reynolds_number(turbine, row, inlet.pressure * expansion, static, velocity)
    return 1 - expansion, static, velocity, reynolds


def _relief(inlet_mach: float, outlet_mach: float) -> float:
    """Return 1 - Kp, the share of the profile loss that acceleration saves (KO).

    It holds for an outlet Mach number from 0.2 to 1, and is 0 below. M1/M2 counts as at most 1.

    >>> round(_relief(0.4, 0.8), 4)
    0.1875
    """
    if outlet_mach <= _RELIEF_MACH:
        return 0.0
    acceleration = (inlet_mach / outlet_mach) ** 2 if inlet_mach < outlet_mach else 1
    return acceleration * _RELIEF * (outlet_mach - _RELIEF_MACH)


def _shock_drop(gamma: float, constants: KackerOkapuu, inlet_mach: float) -> float:
    """Return the share of the inlet's total pressure that the shock at the hub takes (KO).

    The Mach number is that at mid-height. There is no shock below 0.4 at the hub.

    >>> round(_shock_drop(1.4, KackerOkapuu(0.8, 1.2, 0, 0, 0), 0.5), 5)
    0.00563
    """
    hub_excess = inlet_mach * constants.hub_mach_ratio - _SHOCK_MACH
    if hub_excess <= 0:
        return 0.0
    shock = _SHOCK * math.pow(hub_excess, _SHOCK_POWER) * constants.hub_tip
    return shock * head_fraction(gamma, inlet_mach)


def _trailing_edge_drop(gamma: float, energy_loss: float, mach: float) -> float:
    """Return P1/P2 - 1 for an energy loss coefficient, at an outlet Mach number up to 1 (KO).

    >>> round(_trailing_edge_drop(1.4, 0.01, 0.8), 5)
    0.00454
    """
    heating = (gamma - 1) / 2 * mach * mach * energy_loss / (1 - energy_loss)
    return math.pow(1 - heating, -gamma / (gamma - 1)) - 1


def _plateau_law(reynolds: float) -> float:
    """Return Kacker and Okapuu's factor on the profile loss, which is 1 from 2e5 to 1e6.

    The Reynolds number is by the chord and the outlet's state. Below 1e4 the factor is level.

    >>> [round(_plateau_law(reynolds), 3) for reynolds in (1e5, 5e5, 2e6)]
    [1.32, 1.0, 0.871]
    """
    if reynolds < REFERENCE_REYNOLDS:
        return math.pow(max(reynolds, _LEAST_REYNOLDS) / REFERENCE_REYNOLDS, _LAMINAR_POWER)
    return math.pow(reynolds / _PLATEAU_END, _TURBULENT_POWER) if reynolds > _PLATEAU_END else 1.0


def _at_own_reynolds(
    law: Callable[[float], float],
    lossless: float,
    head: float,
    viscous: float,
    drop: float,
    rest: float,
) -> tuple[float, float]:
    """Return P2/P1 and law(Re), where Y = law(Re) (viscous + drop P1 / (P2 - p2)) + rest.

    Re and P2 depend on Y in turn. `lossless` is Re at P2 = P1, and `head` is 1 - p2/P2.
    """
    factor = law(lossless)
    for _ in range(_MOST_PASSES):
        recovery = (1 - factor * drop) / (1 + (factor * viscous + rest) * head)
        before, factor = factor, law(lossless * max(recovery, _LEAST_REYNOLDS_RECOVERY))
        if abs(factor - before) <= _FACTOR_TOLERANCE:
            return max(recovery, _LEAST_RECOVERY), factor
    raise not_converged(_MOST_PASSES, "a row's Reynolds number")
