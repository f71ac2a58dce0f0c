"""The end-wall losses of Benner, Sjolander and Moustapha (J. Turbomachinery 128, 2006).

The papers were not seen. The equations are those of Liu, Hendrick, Zou and Buysschaert (Int. J.
Turbomach. Propuls. Power 7, 2022, 14) and of the programs TurboFlow and TurboSim. They hold at
design incidence, so the blade inlet angle stands for the gas angle. The range of the cascade data
behind them is not known here.

A row's lengths are in any one unit, and `outlet_deg` is its gas outlet angle in degrees, from -90
to 0. In the examples `sample_rotor` is the second row of `ainley --example`.
"""

import math

from turbotools.ainley.case import Row
from turbotools.ainley.model import geometry

_SHORT_BLADE = 2  # h/c up to which the first form of the secondary loss holds
_MOST_PENETRATION = 0.99  # ours: a share of the span, so it must stay below 1


def convergence_ratio(row: Row, outlet_deg: float) -> float:
    """Return CR = cos(beta1) / cos(alpha2). It is below 1 in a row that diffuses.

    >>> round(convergence_ratio(sample_rotor, -49), 3)
    1.233
    """
    return 1 / geometry.cosine_ratio(row, outlet_deg)


def tangential_loading(row: Row, outlet_deg: float) -> float:
    """Return Ft = 2 (s/bx) cos^2(alpha_m) (tan beta1 - tan alpha2), but at least 0.

    >>> round(tangential_loading(sample_rotor, -49), 3)
    2.69
    """
    inlet = math.tan(math.radians(row.blade_inlet_angle_deg))
    outlet = math.tan(math.radians(outlet_deg))
    cos_mean_squared = 1 / (1 + ((inlet + outlet) / 2) ** 2)
    return max(2 * row.pitch / _axial_chord(row) * cos_mean_squared * (inlet - outlet), 0)


def penetration_depth(row: Row, outlet_deg: float) -> float:
    """Return z, the depth of the passage vortex over the height (Liu et al., equation 30).

    It is held below 0.99. Above 0.5 the vortices of the two walls meet, which earns a warning.

    >>> round(penetration_depth(sample_rotor, -49), 3)
    0.144
    """
    loading, convergence = tangential_loading(row, outlet_deg), convergence_ratio(row, outlet_deg)
    depth = 0.10 * loading**0.79 / (math.sqrt(convergence) * _aspect_ratio(row) ** 0.55)
    return float(min(depth + 32.70 * row.displacement_thickness_ratio**2, _MOST_PENETRATION))


def secondary_loss(row: Row, outlet_deg: float) -> float:
    """Return Ys. It depends on neither incidence nor Mach number.

    It has one form for h/c up to 2 and another above, and is in doubt for CR below 1.

    >>> round(secondary_loss(sample_rotor, -49), 4)
    0.0314
    """
    aspect_ratio, layer = _aspect_ratio(row), math.tanh(1.20 * row.displacement_thickness_ratio)
    if aspect_ratio <= _SHORT_BLADE:
        numerator = (0.038 + 0.41 * layer) / math.pow(aspect_ratio, 0.55)
    else:
        numerator = (0.052 + 0.56 * layer) / aspect_ratio
    cos_stagger = min(_axial_chord(row) / row.chord, 1)  # an impulse blade's bx may exceed c
    turning = math.pow(math.cos(math.radians(outlet_deg)) / cos_stagger, 0.55)
    return numerator / (math.sqrt(cos_stagger) * convergence_ratio(row, outlet_deg) * turning)


def _aspect_ratio(row: Row) -> float:
    return round(geometry.height(row) / row.chord, 12)  # so that round-off cannot pass 2


def _axial_chord(row: Row) -> float:
    return row.axial_chord or row.chord  # the checks require it for this model
