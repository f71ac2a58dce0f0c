"""RTOD's inputs (TP-2199, table I)."""

from turbotools.deck.input_table import (
    HEAT_RATIO,
    NO_YES,
    NOT_NEGATIVE,
    POSITIVE,
    Group,
    Input,
    Range,
)
from turbotools.fluids.cards import BY_FLUID, BY_QUALITY, FLUID_INPUTS, FUEL_AIR_RATIO
from turbotools.rtod.case import Case

MAX_SECTORS = 25
MAX_POINTS = 10_000

_ANGLE = Range(above=-90, below=90)
_BLADES = Range(at_least=1, at_most=1000)
_SECTORS = (MAX_SECTORS,)

# fmt: off
DATT = Group(
    "DATT",
    Input("IUNTS", "units", "Units of input and output: 0 US customary, 1 SI",
          default=0, choices={0: "US", 1: "SI"}),
    Input("T0T", "inlet_total_temperature", "Inlet total temperature", "temperature", POSITIVE,
          aliases=("TOT",), supplied_by=BY_QUALITY),
    Input("P0T", "inlet_total_pressure", "Inlet total pressure", "pressure", POSITIVE,
          aliases=("POT",)),
    Input("G", "gamma", "Specific heat ratio", valid=HEAT_RATIO, supplied_by=BY_FLUID),
    Input("R", "gas_constant", "Gas constant", "gas_constant", POSITIVE, supplied_by=BY_FLUID),
    Input("XMU", "viscosity", "Gas viscosity", "viscosity", POSITIVE, supplied_by=BY_FLUID),
    Input("OPT", "output", "Printout: 0 short, 1 medium, 2 long",
          default=0, choices={0: "short", 1: "medium", 2: "long"}),
    Input("NSTV", "vanes", "Number of stator vanes", valid=_BLADES),
    Input("CLFR1", "stator_clearance_fraction", "Vane clearance, both ends together, over HS1",
          valid=Range(at_least=0, below=1), default=0),
    Input("AL0", "inlet_angle_deg", "Stator inlet flow angle from radial", "deg", _ANGLE,
          aliases=("ALO",)),
    Input("AL1", "vane_angle_deg", "Vane exit angle from radial", "deg", Range(above=0, below=90)),
    Input("R0", "stator_inlet_radius", "Stator inlet radius", "length", POSITIVE, aliases=("RO",)),
    Input("R1", "stator_exit_radius", "Stator exit radius", "length", POSITIVE),
    Input("HS0", "stator_inlet_height", "Stator inlet passage height, with clearance",
          "length", POSITIVE, aliases=("HSO",)),
    Input("HS1", "stator_exit_height", "Stator exit passage height, with clearance",
          "length", POSITIVE),
    Input("TH1", "vane_thickness", "Vane trailing-edge normal thickness", "length", NOT_NEGATIVE),
    Input("IOPTS", "stator_loss", "Stator loss is given by: 1 PR10, 2 EBR3D",
          default=1, choices={1: "pressure_ratio", 2: "energy"}),
    Input("PR10", "stator_pressure_ratio", "Stator exit over inlet total pressure",
          valid=Range(at_least=0, at_most=1), default=0.98, aliases=("PR1O",)),
    Input("EBR3D", "stator_energy_loss", "Stator kinetic energy loss coefficient",
          valid=Range(at_least=0, below=1), default=0.055),
    Input("VRSTRT", "first_critical_ratio", "First stator exit critical velocity ratio, (V/Vcr)1",
          valid=Range(above=0, below=1)),
    Input("VRSTOP", "last_critical_ratio", "Last (V/Vcr)1", valid=POSITIVE),
    Input("DELVR", "critical_ratio_step", "Step in (V/Vcr)1", valid=POSITIVE),
    Input("NRBL", "full_blades", "Number of full rotor blades", valid=_BLADES),
    Input("ISPL", "splitters", "1 adds a splitter to each full blade", default=0, choices=NO_YES),
    Input("RPM", "rpm", "Rotative speed", "rotative_speed", POSITIVE),
    Input("ALR3", "sweep_angle_deg", "Rotor inlet sweep from radial; back-sweep is positive",
          "deg", _ANGLE, default=0),
    Input("R3", "rotor_inlet_radius", "Rotor inlet radius", "length", POSITIVE),
    Input("RBWD", "rotor_inlet_width", "Rotor inlet passage width", "length", POSITIVE),
    Input("R4HUB", "exit_hub_radius", "Rotor exit hub radius", "length", NOT_NEGATIVE),
    Input("R4TIP", "exit_tip_radius", "Rotor exit tip radius", "length", POSITIVE),
    Input("CL4", "exit_clearance", "Rotor exit tip clearance", "length", NOT_NEGATIVE),
    Input("NSCT4", "sector_count", "Number of exit sectors, of equal height",
          valid=Range(at_least=1, at_most=MAX_SECTORS), integer=True),
    Input("OPBTA4", "interpolate_angles",
          "Exit blade angles are: 0 BETA4, 1 linear from BTAHUB to BTATIP",
          default=1, choices=NO_YES),
    Input("BETA4", "blade_angles_deg", "Exit blade angle of each sector, hub first",
          "deg", _ANGLE, optional=True, shape=_SECTORS),
    Input("BTAHUB", "hub_blade_angle_deg", "Exit blade angle from axial at the hub; negative",
          "deg", _ANGLE, optional=True),
    Input("BTATIP", "tip_blade_angle_deg", "Exit blade angle from axial at the tip; negative",
          "deg", _ANGLE, optional=True),
    Input("OPTH4", "interpolate_thicknesses",
          "Exit blade thicknesses are: 0 TH4, 1 linear from TH4HUB to TH4TIP",
          default=1, choices=NO_YES),
    Input("TH4", "blade_thicknesses", "Exit normal thickness of each sector, hub first",
          "length", NOT_NEGATIVE, optional=True, shape=_SECTORS),
    Input("TH4HUB", "hub_blade_thickness", "Exit normal thickness at the hub",
          "length", NOT_NEGATIVE, optional=True),
    Input("TH4TIP", "tip_blade_thickness", "Exit normal thickness at the tip",
          "length", NOT_NEGATIVE, optional=True),
    Input("XKR", "rotor_loss_coefficients", "Rotor viscous loss coefficient of each sector",
          valid=NOT_NEGATIVE, shape=_SECTORS),
    Input("PNEGI", "negative_incidence_exponent", "Loss exponent for negative incidence",
          valid=NOT_NEGATIVE, default=2.5),
    Input("PPOSI", "positive_incidence_exponent", "Loss exponent for positive incidence",
          valid=NOT_NEGATIVE, default=1.75),
    Input("P4RDPC", "pressure_step_percent", "Step down in exit pressure after rotor choke",
          "percent", Range(at_least=0.01, below=100), default=10),
    *FLUID_INPUTS,
    FUEL_AIR_RATIO,
)
# fmt: on

# Each option, with the array that it needs when 0 and the hub and tip values when 1.
DISTRIBUTIONS = (("OPBTA4", "BETA4", "BTAHUB", "BTATIP"), ("OPTH4", "TH4", "TH4HUB", "TH4TIP"))


def value_of(case: Case, name: str) -> float:
    """Return a case's value of the input of this name."""
    value: float = getattr(case, DATT.by_name[name].field)
    return value
