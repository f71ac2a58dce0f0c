"""Properties of air."""

import math

# Sutherland's constants as in the U.S. Standard Atmosphere, 1976.
_SUTHERLAND_COEFFICIENT = 1.458e-6  # kg/(m s K^0.5)
_SUTHERLAND_TEMPERATURE = 110.4  # K


def air_viscosity(kelvin: float) -> float:
    """Return the viscosity of air in N s/m^2 by Sutherland's law."""
    return _SUTHERLAND_COEFFICIENT * kelvin * math.sqrt(kelvin) / (kelvin + _SUTHERLAND_TEMPERATURE)
