"""The later loss models: Dunham and Came (1970), and Kacker and Okapuu (1982)."""

import math
from collections.abc import Callable

from turbotools.ainley.case import Row
from turbotools.ainley.model import figures, geometry
from turbotools.ainley.model.blades import AxialTurbine, Blades, KackerOkapuu
from turbotools.ainley.model.figures import Outside
from turbotools.ainley.model.geometry import cosine_ratio
from turbotools.ainley.model.stream import (
    REFERENCE_REYNOLDS,
    Loss,
    Stream,
    fifth_root_law,
    reynolds_number,
)
from turbotools.solver.gas import (
    head_fraction,
    speed_of_sound,
    temperature_ratio_at_mach,
)
from turbotools.solver.iteration import substitute

KACKER_OKAPUU_PROFILE = 0.914 * 2 / 3  # no trailing edge, and blades of 1982
_LEAST_RECOVERY = 1e-6  # P2/P1 where a shock loss would take the whole pressure
_RECOVERY_TOLERANCE = 1e-13
# Kacker and Okapuu's factor is held below this, or a trickle of flow would lose all its pressure.
_LEAST_REYNOLDS = 1e4


def dunham_came_factors(row: Row, outlet_deg: float) -> tuple[float, float]:
    """Return what Dunham and Came (1970) put in place of lambda and of B k/h in equation 6."""
    chord_height = row.chord / geometry.height(row)
    gap = row.clearance / math.pow(max(row.seals, 1), 0.42)
    clearance = (0.37 if row.seals else 0.47) * chord_height * math.pow(gap / row.chord, 0.78)
    return 0.0334 * chord_height * cosine_ratio(row, outlet_deg), clearance


def low_aspect_ratio_factor(height_chord: float) -> float:
    """Return Kacker and Okapuu's relief of the secondary loss of short blades."""
    return 1 - 0.25 * math.sqrt(max(2 - height_chord, 0))


def kacker_okapuu_constants(
    row: Row, outlet_deg: float, rotor: bool, outside: Outside
) -> KackerOkapuu:
    hub_tip, height = geometry.hub_tip_ratio(row), geometry.height(row)
    impulse_share = -row.blade_inlet_angle_deg / outlet_deg
    edge_opening = row.trailing_edge_thickness / row.opening
    tip_mean = 2 / (1 + hub_tip)
    debit = 0.93 * row.clearance / (height * math.cos(math.radians(outlet_deg))) * tip_mean
    return KackerOkapuu(
        hub_tip,
        figures.hub_mach_ratio(hub_tip, rotor, outside),
        (row.axial_chord or 0.0) / height,
        figures.trailing_edge_energy_loss(
            edge_opening, impulse_share * abs(impulse_share), outside
        ),
        debit if rotor and not row.seals else 0.0,
    )


def _drag_rise(mach: float) -> float:
    """Return Dunham and Came's factor on the profile loss of a supersonic outlet."""
    return 1 + 60 * (mach - 1) ** 2 if mach > 1 else 1.0


def dunham_came_loss(
    turbine: AxialTurbine,
    row: Blades,
    inlet: Stream,
    profile: float,
    secondary: float,
    clearance: float,
) -> Loss:
    """Return Y = (Yp F + Ys) (Re / 2e5)^-0.2 + Yk. Each term has the factor of figure 9 in it."""
    if not turbine.case.reynolds_correction:
        return Loss(lambda mach: profile * _drag_rise(mach) + secondary + clearance, True)

    def at(mach: float) -> float:
        viscous = profile * _drag_rise(mach) + secondary
        return _at_own_reynolds(turbine, row, inlet, mach, fifth_root_law, viscous, 0, clearance)

    return Loss(at, False)


def kacker_okapuu_loss(
    turbine: AxialTurbine,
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
        viscous = KACKER_OKAPUU_PROFILE * profile * (1 - relief) * rise
        drop = 0.914 * shock * rise
        return _at_own_reynolds(turbine, row, inlet, mach, _plateau_law, viscous, drop, rest)

    return Loss(at, False)


def _trailing_edge_loss(gamma: float, energy_loss: float, mach: float) -> float:
    """Return the Y of an energy loss coefficient."""
    heating = (gamma - 1) / 2 * mach * mach * energy_loss / (1 - energy_loss)
    return (math.pow(1 - heating, -gamma / (gamma - 1)) - 1) / head_fraction(gamma, mach)


def _plateau_law(reynolds: float) -> float:
    """Return Kacker and Okapuu's factor on the profile loss, which is 1 from 2e5 to 1e6."""
    if reynolds < REFERENCE_REYNOLDS:
        return math.pow(max(reynolds, _LEAST_REYNOLDS) / REFERENCE_REYNOLDS, -0.4)
    return math.pow(reynolds / 1e6, -0.2) if reynolds > 1e6 else 1.0


def _at_own_reynolds(
    turbine: AxialTurbine,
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
