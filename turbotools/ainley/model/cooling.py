"""Coolant: its mixing with the gas in a row, and its ideal work. R&M 2974 has no cooling.

Gas and coolant share cp and R. y is a row's coolant over the turbine's inlet flow, m the flow
behind the row over that inlet flow, and x = y/m. Temperatures are total, in the row's frame.
"""

import math
from collections.abc import Iterable
from typing import NamedTuple

from turbotools.ainley.model.blades import AxialTurbine, Blades, Coolant
from turbotools.solver.gas import Gas, dynamic_temperature, head_fraction, ideal_work


class Mixture(NamedTuple):
    """What a row's coolant does to the gas."""

    temperature: float  # Tm, K
    energy_loss: float  # L, over the kinetic energy at the outlet
    cosine_factor: float  # f, on the cosine of the unchoked outlet angle


def mixture(gas: Gas, row: Blades, coolant: Coolant, arriving: float, speed: float) -> Mixture:
    """Mix the coolant with gas that arrives at this temperature in K. `speed` is U in m/s.

    A rotor's coolant comes from the axis without swirl, so pumping heats it by U^2 / (2 cp).
    Streamwise momentum is conserved at constant static pressure. Coolant that enters behind the
    throat takes none of its area, and turns the outlet towards axial.
    """
    x = coolant.fraction / row.flow_ratio
    cold = coolant.temperature + (dynamic_temperature(gas, speed) if coolant.rotates else 0)
    mixed = (1 - x) * arriving + x * cold
    momentum = 1 - x + x * coolant.mach_ratio * math.sqrt(cold / arriving)
    behind = coolant.behind_throat * x
    return Mixture(
        temperature=mixed,
        energy_loss=mixed / arriving / momentum**2 - 1,
        cosine_factor=1 / math.sqrt((1 - behind) * (1 - behind * cold / mixed)),
    )


def mixing_loss(gamma: float, energy_loss: float, mach: float) -> float:
    """Return Yc = L (gamma M2^2 / 2) / (1 - p2/P2), for an outlet Mach number above 0.

    All three are pure numbers. It is of first order in L, so it holds for a small loss.

    >>> round(mixing_loss(1.4, 0.02, 0.8), 4)
    0.026
    """
    return energy_loss * gamma * mach * mach / 2 / head_fraction(gamma, mach)


def coolant_ideal_work(gas: Gas, rows: Iterable[Blades], exit_pressure: float) -> float:
    """Return the isentropic work of these rows' coolant, in J per kg of the turbine's inlet flow.

    Coolant that is supplied below the exit pressure, in Pa, counts as none.
    """
    return sum(
        each.fraction * max(ideal_work(gas, each.temperature, exit_pressure / each.pressure), 0)
        for row in rows
        if (each := row.coolant)
    )


def ideal_work_of(turbine: AxialTurbine, ratio: float) -> float:
    """Return the isentropic work of gas and coolant, in J per kg of inlet flow.

    `ratio` is the inlet's total pressure over the exit pressure.
    """
    primary = ideal_work(turbine.gas, turbine.inlet_temperature, 1 / ratio)
    return primary + coolant_ideal_work(turbine.gas, turbine.rows, turbine.inlet_pressure / ratio)
