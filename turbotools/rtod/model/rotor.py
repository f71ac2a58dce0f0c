"""Station 4: the flow in each exit sector, and the radial equilibrium between them."""

import math
from typing import NamedTuple

from turbotools.rtod.model.flow import TOLERANCE, flux_peak
from turbotools.rtod.model.rotor_inlet import InletFlow, rotor_inlet_flow
from turbotools.rtod.model.stator import StatorFlow, stator_flow
from turbotools.rtod.model.turbine import Annulus, RadialTurbine
from turbotools.solver.errors import Impossible
from turbotools.solver.gas import (
    Gas,
    critical_velocity,
    dynamic_temperature,
    isentropic_pressure_ratio,
    speed_of_sound,
)
from turbotools.solver.roots import find_root

# The original took the best of a coarse grid of W/Wcr for the peak of rho W. This grid is fitted:
# it gives the report's 0.8653 (the true peak is 0.8656) and its choke pressure of 4.182 psia.
_GRID_START, _GRID_STEP = 0.00026, 0.0025
_SUBSTITUTIONS = 50


class NoFluxPeak(Impossible):
    """The rotor's losses leave a sector no flow at any exit pressure."""


class Passage(NamedTuple):
    """What the flow brings to one exit sector, whatever the pressure there."""

    annulus: Annulus
    total_temperature: float  # T4'' (B83)
    ideal_pressure: float  # p4,id'' (B85)
    critical_velocity: float  # B84
    head_left: float  # 1 less the losses that depend on W3, as a share of cp T4''
    peak_ratio: float  # the W/Wcr at which rho W peaks
    peak_flux: float


class SectorFlow(NamedTuple):
    """Station 4 in one sector. `swirl` is absolute."""

    pressure: float
    temperature: float
    density: float
    axial: float
    swirl: float
    choked: bool
    cos_needed: float  # above 1 if no turning can keep up a choked sector's flow


class Rotor(NamedTuple):
    """The rotor, fed by the stator at one (V/Vcr)1."""

    turbine: RadialTurbine
    stator: StatorFlow
    inlet: InletFlow
    passages: tuple[Passage, ...]


def rotor_at(turbine: RadialTurbine, critical_ratio: float, *, true_peak: bool = False) -> Rotor:
    """Return the flow up to station 3, and what each exit sector can make of it."""
    stator = stator_flow(turbine, critical_ratio)
    inlet = rotor_inlet_flow(turbine, stator)
    passages = tuple(_passage(turbine, inlet, annulus, true_peak) for annulus in turbine.annuli)
    return Rotor(turbine, stator, inlet, passages)


def capacity(rotor: Rotor) -> float:
    """Return the flow with every sector choked."""
    return sum(p.peak_flux * p.annulus.cos_angle * p.annulus.open_area for p in rotor.passages)


def stalling_pressure(gas: Gas, passage: Passage) -> float:
    """Return the exit pressure at which a sector's W4 is zero."""
    return passage.ideal_pressure * isentropic_pressure_ratio(gas, passage.head_left)


def sector_flows(rotor: Rotor, hub_pressure: float) -> list[SectorFlow]:
    """Return every sector's flow, given the static pressure in the first."""
    flows = [_expanded(rotor.turbine.gas, rotor.passages[0], hub_pressure)]
    for inner, passage in zip(rotor.passages, rotor.passages[1:], strict=False):
        flows.append(_in_equilibrium(rotor.turbine, inner.annulus, flows[-1], passage))
    return flows


def mass_flows(rotor: Rotor, flows: list[SectorFlow]) -> list[float]:
    """Return what each sector passes (B97)."""
    annuli = rotor.turbine.annuli
    return [f.density * f.axial * a.open_area for f, a in zip(flows, annuli, strict=True)]


def axial_mach(gas: Gas, flow: SectorFlow) -> float:
    """Return the axial Mach number (B100)."""
    return flow.axial / speed_of_sound(gas, flow.temperature)


def loading(rotor: Rotor, flows: list[SectorFlow]) -> float:
    """Return the largest axial Mach number, which is 1 at limit loading.

    Behind a nearly axial blade, a choked flow can run out of turning first. That counts as 1 too.
    """
    gas = rotor.turbine.gas
    return max(max(axial_mach(gas, f), f.cos_needed if f.choked else 0) for f in flows)


def _passage(
    turbine: RadialTurbine, inlet: InletFlow, annulus: Annulus, true_peak: bool
) -> Passage:
    """Return what reaches one exit sector after the rotor's losses (B83 to B89).

    Besides the incidence loss, the passage loses K (W3^2 cos^2 i + W4^2) / (2 g J), in J/kg or
    Btu/lb. K is the input XKR, so the loss has no range of its own. If the losses take the whole
    head, `NoFluxPeak` is raised.

    >>> round(rotor_at(turbine, critical_ratio=0.5).passages[0].head_left, 4)
    0.9985
    """
    gas, before, loss = turbine.gas, inlet.relative, annulus.loss
    temperature = before.total_temperature + dynamic_temperature(gas, annulus.blade_speed)
    temperature -= dynamic_temperature(gas, turbine.blade_speed_3)  # B83
    critical = critical_velocity(gas, temperature)
    ideal = isentropic_pressure_ratio(gas, temperature / before.total_temperature)
    ideal *= before.total_pressure  # B85
    # B174. The incidence term has cos^n, though B86, B88 and B89 print cos^2.
    lost = 1 - inlet.energy_kept + loss * inlet.cos_incidence**2
    head_left = 1 - lost * dynamic_temperature(gas, before.velocity.speed) / temperature
    if head_left <= 0:
        raise NoFluxPeak("the rotor's losses leave no flow at any exit pressure")

    def flux(ratio: float) -> float:
        """Return rho W (B172 to B180)."""
        drop = dynamic_temperature(gas, ratio * critical)
        left = max(head_left - (1 + loss) * drop / temperature, 0)
        pressure = ideal * math.pow(left, gas.exponent)
        return pressure / (gas.R * (temperature - drop)) * ratio * critical

    peak = flux_peak(gas, head_left, 1 + loss)
    if not true_peak:
        below = _GRID_START + _GRID_STEP * math.floor((peak - _GRID_START) / _GRID_STEP)
        peak = max(below, below + _GRID_STEP, key=flux)
    if not flux(peak) > 0:
        raise NoFluxPeak("the rotor's losses leave no flow at any exit pressure")
    return Passage(annulus, temperature, ideal, critical, head_left, peak, flux(peak))


def _expanded(gas: Gas, passage: Passage, pressure: float) -> SectorFlow:
    """Return a sector's flow at a static pressure (B89 to B101). Nearly all the time goes here."""
    annulus, total_temperature, ideal_pressure, critical, head_left, peak_ratio, peak_flux = passage
    left = head_left - math.pow(pressure / ideal_pressure, 1 / gas.exponent)  # B90
    # B89, over 2 g J cp. A gas that is fitted to a fluid may have a negative cp, and then it warms.
    drop = total_temperature * left / (1 + annulus.loss) if left * gas.cp > 0 else 0.0
    speed = math.sqrt(2 * gas.g * gas.J * gas.cp * drop)
    temperature = total_temperature - drop  # B91
    density = pressure / (gas.R * temperature)  # B92
    cosine = needed = annulus.cos_angle
    sine = annulus.sin_angle
    choked = speed > peak_ratio * critical
    if choked:
        needed *= peak_flux / (density * speed)  # B96
        cosine = min(needed, 1.0)
        sine = math.copysign(math.sqrt(1 - cosine * cosine), sine)
    swirl = speed * sine + annulus.blade_speed  # B98, B101
    return SectorFlow(pressure, temperature, density, speed * cosine, swirl, choked, needed)


def _in_equilibrium(
    turbine: RadialTurbine, inner: Annulus, below: SectorFlow, passage: Passage
) -> SectorFlow:
    """Return the flow in the sector above `below`. B94 and B95 are implicit in its swirl."""
    gas = turbine.gas
    rise = below.density * turbine.sector_height / (gas.g * inner.radius)

    def balanced(flow: SectorFlow) -> float:
        return below.pressure + rise * ((below.swirl + flow.swirl) / 2) ** 2

    # Substitution from below finds the lowest root, which is the one with the most flow.
    low = pressure = below.pressure
    for _ in range(_SUBSTITUTIONS):
        flow = _expanded(gas, passage, pressure)
        step = balanced(flow) - pressure
        if abs(step) <= TOLERANCE * pressure:
            return flow
        if step < 0:
            break
        low, pressure = pressure, pressure + step
    else:
        stalled = stalling_pressure(gas, passage)
        pressure = 2 * max(stalled, balanced(_expanded(gas, passage, stalled)))
    pressure = find_root(
        lambda trial: balanced(_expanded(gas, passage, trial)) - trial,
        low,
        pressure,
        TOLERANCE * low,
        "radial equilibrium at station 4",
    )
    return _expanded(gas, passage, pressure)
