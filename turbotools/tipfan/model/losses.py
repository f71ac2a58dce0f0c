"""The loss coefficients of the turbine's blade rows (appendix C and eq. D60)."""

import math

from turbotools.tipfan.case import Case
from turbotools.tipfan.model.constants import DEGREES_PER_RADIAN
from turbotools.tipfan.model.fits import viscosity
from turbotools.tipfan.result import Losses

DIFFUSER_SOLIDITY = 1.2

_REFERENCE_REYNOLDS = 1.5e6
_NOZZLE_SHOCK_FACTOR = 0.0075


def reynolds_number(flow: float, temperature: float, mean_diameter: float) -> float:
    """Return w / (mu r) for lb/s, deg R and inches (eq. C7)."""
    return flow / (viscosity(temperature) * mean_diameter / 24)


def nozzle_losses(case: Case, reference: float, reynolds: float, mach: float) -> Losses:
    """Return the terms of eq. C13. `reference` is the profile loss at a Re of 1.5 million."""
    return Losses(
        profile=reference * _reynolds_factor(reynolds),  # C6
        secondary=reference * case.nozzle_secondary_factor,  # C12
        shock=_NOZZLE_SHOCK_FACTOR * _shock_strength(mach),  # C10
    )


def impulse_losses(case: Case, turning: float, reynolds: float, mach: float = 0.0) -> Losses:
    """Return the terms of eq. C21 for a rotor or, with no shock, of C25 for an exit stator."""
    reference = reference_loss(turning)
    return Losses(
        profile=reference * _reynolds_factor(reynolds),  # C18
        secondary=reference * case.rotor_secondary_factor,  # C19
        shock=case.rotor_shock_factor * _shock_strength(mach),  # C20
    )


def reference_loss(turning: float) -> float:
    """Return the profile loss of an impulse row that turns the gas by this many radians.

    Eqs. C16 and C23 have 0.035 x^2. The listing has this fit in all seven places, so it is meant.
    """
    return 0.025 + 0.034 * math.pow(turning * DEGREES_PER_RADIAN / 100, 2.5)


def diffuser_pressure_loss(diffusion_factor: float, inlet_angle: float) -> float:
    """Return the total pressure lost in a diffusing exit stator over its inlet head.

    Eq. D60 has 0.010 and the relative angle; the listing has 0.008 and the angle the stator sees.
    """
    return 0.008 * DIFFUSER_SOLIDITY * math.exp(3.7 * diffusion_factor) / math.cos(inlet_angle)


def _reynolds_factor(reynolds: float) -> float:
    return math.pow(reynolds / _REFERENCE_REYNOLDS, -0.2)


def _shock_strength(mach: float) -> float:
    return mach * (mach - 1) if mach > 1 else 0.0
