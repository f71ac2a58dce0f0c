"""The original's constants. The US ones are those that reproduce the report's figures."""

from typing import NamedTuple

from turbotools.solver.units import FOOT_POUNDS_PER_HORSEPOWER_SECOND

STANDARD_GAMMA = 1.4  # B147
STATION_4_TRIALS = 25
# Fitted. The report says 1e-4, but its row 0.40 is a trial that is 1.06e-4 off in double precision.
FLOW_TOLERANCE = 1.1e-4
CHOKE_TOLERANCE = 1e-3  # inferred: the report's choke point is 2.8e-4 off, the trial before 1e-2
CHOKE_PRESSURE_HALVINGS = 14  # fitted
MACH_TOLERANCE = 1e-4


class Constants(NamedTuple):
    """One unit system. The model works in m and N/m^2, or in ft and lbf/ft^2."""

    g: float
    J: float
    power: float  # 1, or ft lbf/(s hp)
    length: float  # cm/m or in/ft
    standard_temperature: float  # B144
    standard_pressure: float  # B145
    standard_gas_constant: float  # B146

    @property
    def pressure(self) -> float:
        """The model's unit of pressure per that of the deck: cm^2/m^2 or in^2/ft^2."""
        return self.length**2


CONSTANTS = {
    # The report's text rounds J to 778 and the temperature to 518.7; its figures do not.
    "US": Constants(32.174, 778.2, FOOT_POUNDS_PER_HORSEPOWER_SECOND, 12, 518.67, 2116.22, 53.35),
    "SI": Constants(1, 1, 1, 100, 288.15, 101325, 287.05),
}
