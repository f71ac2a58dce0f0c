"""What ILOSS=5 adds to Benner's losses. Each term is nil at zero incidence.

The secondary loss follows Moustapha, Kacker and Tremblay (J. Turbomachinery 112, 1990). Only the
abstract was seen: the equation and its range are those of the program TurboFlow. Taking the camber
as the divisor of the incidence is our reading. The loss at entry is that of NASA TP-2199
(equations B77 and B86), which is for radial rotors.
"""

import math

from turbotools.solver.interpolation import clamped

# These two are fitted to six measured turbines. docs/explanation/accuracy.md names them.
_NOSE_DIAMETER = 0.05  # d/c
_ENTRY_LOSS = 0.3  # K

_PUBLISHED_RANGE = (-0.4, 0.3)  # of chi
_OVERSHOOT = 0.05  # ours: chi levels off this far beyond that range, or its quartic would run away
_LEAST_CAMBER_DEG = 10


def incidence_parameter(incidence_deg: float, inlet_deg: float, outlet_deg: float) -> float:
    """Return chi = i / (beta1 - alpha2) CR^-1.5 (d/c)^-0.3, with CR = cos(beta1) / cos(alpha2).

    The incidence, the blade inlet angle and the gas outlet angle are in degrees. The camber counts
    as at least 10 degrees.

    >>> round(incidence_parameter(20, 30, -60), 4)
    0.2395
    """
    camber_deg = max(inlet_deg - outlet_deg, _LEAST_CAMBER_DEG)
    convergence = math.cos(math.radians(inlet_deg)) / math.cos(math.radians(outlet_deg))
    return incidence_deg / camber_deg * math.pow(convergence, -1.5) * math.pow(_NOSE_DIAMETER, -0.3)


def secondary_loss_ratio(chi: float) -> float:
    """Return G, the secondary loss over that at zero incidence, for the pure number chi.

    Published for chi from -0.4 to 0.3. Beyond, G levels off smoothly at 0.667 and 8.97.

    >>> [round(secondary_loss_ratio(chi), 3) for chi in (-9, 0, 0.2398, 9)]
    [0.667, 1.0, 3.311, 8.965]
    """
    held = clamped(chi, *_PUBLISHED_RANGE)
    x = held + _OVERSHOOT * math.tanh((chi - held) / _OVERSHOOT)
    return math.exp(0.9 * x) + (13 * x**2 + 400 * x**4 if x > 0 else 0)


def entry_loss(incidence_deg: float) -> float:
    """Return K sin^2(i), the share of the inlet's dynamic head that is lost at the leading edge.

    The incidence is in degrees, of either sign. Beyond 90 degrees the loss is level.

    >>> round(entry_loss(-30), 3)
    0.075
    """
    return _ENTRY_LOSS * math.sin(math.radians(min(abs(incidence_deg), 90))) ** 2


def mach_without_incidence(mach: float, gas_deg: float, blade_deg: float) -> float:
    """Return M0 = M1 cos(alpha1) / cos(beta1), but at most M1. Both inlet angles are in degrees.

    It is the inlet Mach number of the same axial flow along the blade's own direction.

    >>> round(mach_without_incidence(0.55, 50, 29.6), 4)
    0.4066
    """
    return mach * min(math.cos(math.radians(gas_deg)) / math.cos(math.radians(blade_deg)), 1)
