"""The tables behind the gas properties (appendix G; the numbers are in appendix H).

Temperatures are in deg R, enthalpy in Btu/lb, and cp and the entropy function in Btu/(lb R).
A `_BURNT` fit is the report's psi function: what burning JP fuel adds to the property of air.
"""

from typing import NamedTuple

from turbotools.solver.errors import Impossible
from turbotools.solver.interpolation import interpolate, polynomial


class Fit(NamedTuple):
    """Two polynomials, c0 + c1 x + ..., that meet at `joint`, which belongs to the lower."""

    lowest: float
    joint: float
    highest: float
    lower: tuple[float, ...]
    upper: tuple[float, ...]

    def at(self, x: float) -> float:
        """Return the fitted value. Outside its range the listing would read another table."""
        lowest, joint, highest, lower, upper = self
        if not lowest <= x <= highest:
            raise Impossible(f"the gas is too {'cold' if x < lowest else 'hot'} for the gas tables")
        return polynomial(lower if x <= joint else upper, x)


# fmt: off
ENTHALPY = Fit(
    100, 2000, 6000,
    (107.2616, 0.24975, -2.2658e-5, 1.96075e-8, -3.675e-12),
    (116.484, 0.209610, 2.554713e-5, -3.338588e-9, 1.8843e-13),
)
ENTROPY = Fit(
    100, 1400, 6000,
    (1.14506, 1.49413e-3, -1.79831e-6, 1.39476e-9, -5.8514e-13, 1.0156e-16),
    (1.42938, 4.437122e-4, -1.48918e-7, 3.4627e-11, -4.513e-15, 2.47e-19),
)
SPECIFIC_HEAT = Fit(
    100, 1400, 6000,
    (0.25232, -5.44152e-5, 7.0682e-8, -2.0171e-11, 5.1e-16),
    (0.1861, 8.0148e-5, -2.3278e-8, 3.41635e-12, -1.989e-16),
)
SPECIFIC_HEAT_AS_LISTED = SPECIFIC_HEAT._replace(lower=(*SPECIFIC_HEAT.lower[:-1], -5.1e-16))
ENTHALPY_BURNT = Fit(
    100, 2000, 6000,
    (957.028, -1.397247e-2, 2.728088e-4, -7.874997e-8, 1.131184e-11),
    (989.0299, 2.421058e-2, 1.719862e-4, -2.13151e-8, 1.027056e-12),
)
ENTROPY_BURNT = Fit(
    100, 2000, 6000,
    (-0.224336, 4.84768e-4, -7.184546e-8, -4.315008e-12, 3.134744e-15),
    (-4.089761, 5.504657e-3, -2.446699e-6, 4.899351e-10, -3.617383e-14),
)
SPECIFIC_HEAT_BURNT = Fit(
    100, 2000, 6000,
    (3.986078e-2, 3.562965e-4, -6.512821e-8),
    (0.2063979, 1.764343e-4, -1.683137e-8),
)

# First guesses at the temperature of air.
TEMPERATURE_FROM_ENTHALPY = Fit(
    100, 614, 2000,
    (-62.685516, -0.69221196, 1.9220060e-2, -1.1345611e-5, -9.8360870e-8, 2.2458196e-10,
     -1.4509678e-13),
    (1946.1462, -8.5195086, 2.6225174e-2, -2.6543759e-5, 1.1479667e-8, -6.4275539e-13,
     -6.082041e-16),
)
TEMPERATURE_FROM_ENTROPY = Fit(
    1.4, 1.93384, 2.3,
    (415.37102, 58.865753, -312.50006, 16.528755, -29.769562, 5.6792908, 53.206712),
    (553.84976, 123.43567, -174.32129, 22.184326, -104.70823, -43.322374, 82.938049),
)

# Air at 100, 200, ... 5000 K. The scan misreads 655.3 and 795.6, inferred from their neighbours.
_MICROPOISE = (
    73.8, 136.0, 185.2, 227.2, 264.7, 299.2, 331.3, 361.4, 389.8, 417.1,
    443.5, 469.5, 495.1, 519.7, 543.6, 567.0, 589.8, 612.1, 633.9, 655.3,
    676.3, 697.0, 717.3, 737.3, 757.0, 776.5, 795.6, 814.5, 833.2, 851.6,
    869.8, 887.8, 905.6, 923.2, 940.6, 957.9, 974.9, 991.8, 1008.6, 1025.2,
    1041.6, 1058.0, 1074.1, 1090.2, 1106.1, 1121.9, 1137.5, 1153.1, 1168.5, 1183.8,
)
# fmt: on
_RANKINE = range(180, 9001, 180)
_MICROPOISE_PER_US_UNIT = 14_882_000


def viscosity(temperature: float) -> float:
    """Return the viscosity of air in lb/(ft s). The table is wider than the fits above."""
    return interpolate(_RANKINE, _MICROPOISE, temperature) / _MICROPOISE_PER_US_UNIT
