"""A row's loss coefficient, Y = (P1 - P2) / (P2 - p2), by each of the five loss models.

Every term takes the outlet angle without clearance at low Mach number, as appendix II does.
"""

import math

from turbotools.ainley.model import cooling, part_speed
from turbotools.ainley.model.blades import AxialTurbine, Blades
from turbotools.ainley.model.figures import incidence_factor
from turbotools.ainley.model.later_losses import (
    KACKER_OKAPUU_PROFILE,
    dunham_came_loss,
    kacker_okapuu_loss,
)
from turbotools.ainley.model.stream import Loss, LossParts, Stream
from turbotools.ainley.result import IncidenceLoss
from turbotools.solver.gas import head_fraction
from turbotools.solver.interpolation import clamped

_TABULATED_RATIOS = (-3.0, -1.5, -0.8, 0.0, 1.0, 1.5)  # the i/is of appendix II


def loss_of(turbine: AxialTurbine, row: Blades, inlet: Stream, blade_speed: float) -> Loss:
    """Return the loss by the case's model, times YFAC. `blade_speed` is that of the row's stage."""
    loss = _model_loss(turbine, row, inlet, blade_speed)
    if row.loss_factor == 1:
        return loss
    return Loss(
        lambda mach: row.loss_factor * loss.at(mach),
        loss.constant_when_subsonic,
        lambda mach: _times(row.loss_factor, loss.parts(mach)),
    )


def with_mixing(gamma: float, loss: Loss, energy_loss: float) -> Loss:
    """Return the loss with that of the coolant's mixing added. YFAC does not act on that."""

    def mixing(mach: float) -> float:
        return cooling.mixing_loss(gamma, energy_loss, mach)

    return Loss(
        lambda mach: loss.at(mach) + mixing(mach),
        False,
        lambda mach: loss.parts(mach)._replace(mixing=mixing(mach)),
    )


def _model_loss(turbine: AxialTurbine, row: Blades, inlet: Stream, blade_speed: float) -> Loss:
    incidence = math.degrees(inlet.angle) - row.inlet_angle_deg
    lift, obliquity = _loading(row, incidence)
    loading = lift * lift * obliquity
    low = LossParts(
        _profile_loss(row, incidence),
        _secondary_loss(row, incidence, loading),
        row.factors.clearance_factor * loading,
    )
    if row.kacker_okapuu:
        loss = kacker_okapuu_loss(turbine, row, row.kacker_okapuu, inlet, blade_speed, low)
        return _with_entry(turbine.gas.gamma, loss, inlet, incidence) if row.part_speed else loss
    low = _times(row.factors.trailing_edge_factor or 1.0, low)  # section 5.2
    if turbine.case.loss_model == "dunham_came":
        return dunham_came_loss(turbine, row, inlet, low)
    total = sum(low)
    return Loss(lambda _mach: total, True, lambda _mach: low)


def _with_entry(gamma: float, loss: Loss, inlet: Stream, incidence_deg: float) -> Loss:
    """Return Y = (Y' + e/q) / (1 - e). A share e of P1 is lost at entry, and q = 1 - p2/P2."""
    lost = part_speed.entry_loss(incidence_deg) * head_fraction(gamma, inlet.mach)

    def at(mach: float) -> float:
        return (loss.at(mach) + lost / head_fraction(gamma, mach)) / (1 - lost)

    def parts(mach: float) -> LossParts:
        entry = (loss.at(mach) + 1 / head_fraction(gamma, mach)) * lost / (1 - lost)
        return loss.parts(mach)._replace(entry=entry)

    return Loss(at, False, parts)


def _times(factor: float, parts: LossParts) -> LossParts:
    return LossParts(*[factor * part for part in parts])


def incidence_table(row: Blades) -> tuple[IncidenceLoss, ...]:
    """Return the table of appendix II, less any column whose gas would flow backwards."""
    incidences = (ratio * row.factors.stalling_incidence_deg for ratio in _TABULATED_RATIOS)
    return tuple(incidence_loss(row, i) for i in incidences if abs(row.inlet_angle_deg + i) < 90)


def incidence_loss(row: Blades, incidence_deg: float) -> IncidenceLoss:
    """Return the parts of the loss at a low Mach number and the charts' Reynolds number."""
    factors, later = row.factors, row.kacker_okapuu
    lift, obliquity = _loading(row, incidence_deg)
    loading = lift * lift * obliquity
    ends = _secondary_loss(row, incidence_deg, loading) + factors.clearance_factor * loading
    profile = _profile_loss(row, incidence_deg) * (KACKER_OKAPUU_PROFILE if later else 1)
    edge = later.edge_energy_loss / (1 - later.edge_energy_loss) if later else 0
    profile, edge = row.free_span * profile, row.free_span * edge
    total = (ends + profile) * (factors.trailing_edge_factor or 1.0) + edge
    entry = _low_mach_entry_loss(row, incidence_deg) if row.part_speed else None
    return IncidenceLoss(
        incidence_ratio=incidence_deg / factors.stalling_incidence_deg,
        incidence_deg=incidence_deg,
        inlet_angle_deg=row.inlet_angle_deg + incidence_deg,
        lift_parameter=lift,
        angle_parameter=obliquity,
        secondary_and_clearance_loss=ends,
        profile_loss=profile,
        loss_before_trailing_edge=ends + profile,
        loss_coefficient=row.loss_factor * (total + (entry or 0)),
        entry_loss=entry,
    )


def _low_mach_entry_loss(row: Blades, incidence_deg: float) -> float:
    """Return the loss at entry over the outlet's head, for a constant axial velocity."""
    inlet = math.radians(row.inlet_angle_deg + incidence_deg)
    outlet = math.radians(row.angles.zero_clearance_deg)
    return part_speed.entry_loss(incidence_deg) * (math.cos(outlet) / math.cos(inlet)) ** 2


def _secondary_loss(row: Blades, incidence_deg: float, loading: float) -> float:
    """Return Ys. Benner's is a constant, times G with ILOSS=5. The others grow with `loading`."""
    factor = row.factors.secondary_factor
    if row.part_speed:
        angles = row.inlet_angle_deg, row.angles.zero_clearance_deg
        chi = part_speed.incidence_parameter(incidence_deg, *angles)
        return factor * part_speed.secondary_loss_ratio(chi)
    return factor * (loading if row.penetration_depth is None else 1)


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
