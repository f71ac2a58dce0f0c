"""TD2-2's inputs (CR-189118, "Input"): the option card, &NAM1 and &NAM2."""

from typing import get_args

from turbotools.deck.input_table import (
    FRACTION,
    NO_YES,
    NOT_NEGATIVE,
    POSITIVE,
    Group,
    Input,
    Range,
)
from turbotools.fluids.cards import BY_FLUID, BY_QUALITY, FLUID_INPUTS
from turbotools.td2.case import LOSS_CONSTANTS, Cooling, Losses, ReynoldsRule, RotorExit, StatorExit

MAX_SPOOLS, MAX_STAGES, MAX_POINTS = 3, 8, 17  # the manual's limits
MAX_SETS = 1000
MAX_SETS_WITH_PASSES = 20  # every pass of a case is held in memory

_ROWS, _DESIGN_STATIONS, _STATIONS = 2 * MAX_STAGES, 2 * MAX_STAGES + 1, 2 * MAX_STAGES + 3
_POINTS = Range(at_least=1, at_most=MAX_POINTS)
_ANGLE = Range(above=-90, below=90)


def _codes(words: object) -> dict[int, str]:
    return dict(enumerate(get_args(words)))


# fmt: off
OPTIONS = Group(
    "OPTIONS",
    Input("ISPEC", "loss_model",
          "Column 12. Losses are: 0 YOSS, 1 the correlation, 2 the correlation times YOSS",
          default=0, choices=_codes(Losses)),
    Input("ICOOL", "cooling",
          "Column 30. Coolant: 0 none, 1 FLWCN, 2 also TOC, 3 also POC, 4 also DELE,"
          " 5 as 4 with computed flows", default=0, choices=_codes(Cooling)),
    Input("IMIX", "mixing", "Column 36. 1 mixes the streamlines by XMIX",
          default=0, choices=NO_YES),
    Input("ISTRAC", "given_slopes",
          "Column 42. Streamline slopes and curvatures are: 0 from the walls, 1 ASTR and CSTR",
          default=0, choices=NO_YES),
    Input("IDLETE", "keep_passes", "Column 48. 1 prints every pass on streamline position",
          default=0, choices=NO_YES),
    Input("IEXTRA", "keep_trials",
          "Column 54. 1 prints every trial velocity of each pass that is printed",
          default=0, choices=NO_YES),
    label="the option card",
)

NAM1 = Group(
    "NAM1",
    Input("NSPOOL", "", "Number of spools, each with its &NAM2",
          valid=Range(at_least=1, at_most=MAX_SPOOLS), default=1, integer=True, settable=False),
    Input("NAV", "", "Number of sets of analysis variables of a single spool, each with its &NAM2",
          valid=Range(at_least=1, at_most=MAX_SETS), default=1, integer=True, settable=False),
    Input("NLINES", "streamline_count", "Number of streamlines, with hub and casing; odd",
          valid=Range(at_least=3, at_most=MAX_POINTS), integer=True),
    Input("GASC", "gas_constant", "Gas constant", "gas_constant", POSITIVE, supplied_by=BY_FLUID),
    Input("FLWM", "mass_flow", "Inlet mass flow", "mass_flow", POSITIVE),
    Input("FAR", "fuel_air_ratio",
          "Inlet fuel-air ratio, for the computed specific heat or FLUID='COMBUSTION'",
          valid=Range(at_least=0, below=1), default=0),
    Input("NLT", "", "Number of radii in the inlet tables", valid=_POINTS, integer=True),
    Input("RLT", "inlet_radii", "Radii of the inlet tables, rising", "length", NOT_NEGATIVE,
          optional=True, shape=(MAX_POINTS,)),
    Input("TOLT", "inlet_total_temperatures", "Inlet total temperatures", "temperature",
          NOT_NEGATIVE, shape=(MAX_POINTS,), supplied_by=BY_QUALITY),
    Input("POLT", "inlet_total_pressures", "Inlet total pressures", "pressure",
          NOT_NEGATIVE, shape=(MAX_POINTS,)),
    Input("BETLT", "inlet_angles_deg", "Inlet flow angles", "deg", _ANGLE,
          default=0, shape=(MAX_POINTS,)),
    Input("IREY", "reynolds_rule",
          "Extension. The correlation's Reynolds factor is: 0 the manual's, 1 that of NASA's"
          " later TD2-2", default=0, choices=_codes(ReynoldsRule)),
    Input("ITIGHT", "tight_convergence",
          "Extension. The iterations stop: 0 where the original's did, 1 when fully converged",
          default=0, choices=NO_YES),
    *FLUID_INPUTS,
)

NAM2 = Group(
    "NAM2",
    Input("RPM", "rpm", "Rotative speed", "rotative_speed", POSITIVE),
    Input("HP", "power", "Power of the spool", "power", POSITIVE),
    Input("NSTG", "", "Number of stages; exit guide vanes count as one",
          valid=Range(at_least=1, at_most=MAX_STAGES), integer=True),
    Input("FHP", "power_fraction", "Each stage's share of the power",
          valid=FRACTION, shape=(MAX_STAGES,)),
    Input("CP", "specific_heats",
          "Specific heat at each design station; with CP(1)=0 it is computed for air and FAR",
          "specific_heat", NOT_NEGATIVE, default=0, shape=(_DESIGN_STATIONS,),
          supplied_by=BY_FLUID),
    Input("VISC", "viscosity", "Viscosity; needed with ISPEC=1 or 2", "viscosity", NOT_NEGATIVE,
          optional=True),
    Input("XSTAT", "axial_positions", "Axial position of each station; needed with ISTRAC=0",
          "length", optional=True, shape=(_STATIONS,)),
    Input("RANN", "hub_radii",
          "Radius of each station at the hub (column 1) and the casing (column 2, casing_radii)",
          "length", NOT_NEGATIVE, shape=(_STATIONS, 2)),
    Input("NSTRAC", "", "Number of radii in the slope tables; needed with ISTRAC=1",
          valid=Range(at_least=0, at_most=MAX_POINTS), optional=True, integer=True),
    Input("RSTRAC", "slope_radii", "Radii of the slope tables, a column for each design station",
          "length", NOT_NEGATIVE, optional=True, shape=(MAX_POINTS, _DESIGN_STATIONS)),
    Input("ASTR", "slopes_deg", "Streamline inclinations at RSTRAC; needed with ISTRAC=1",
          "deg", _ANGLE, optional=True, shape=(MAX_POINTS, _DESIGN_STATIONS)),
    Input("CSTR", "curvatures", "Streamline curvatures at RSTRAC; needed with ISTRAC=1",
          "1/in", optional=True, shape=(MAX_POINTS, _DESIGN_STATIONS)),
    Input("FLWCN", "coolant_fraction", "Each row's coolant over FLWM; needed with ICOOL=1 to 4",
          valid=FRACTION, optional=True, shape=(_ROWS,)),
    Input("TOC", "coolant_temperature", "Coolant total temperatures; needed from ICOOL=2",
          "temperature", NOT_NEGATIVE, optional=True, shape=(_ROWS,)),
    Input("POC", "coolant_pressure", "Coolant total pressures; needed from ICOOL=3",
          "pressure", NOT_NEGATIVE, optional=True, shape=(_ROWS,)),
    Input("DELE", "specific_loss", "Stage-efficiency specific losses (eq. 8); needed from ICOOL=4",
          valid=NOT_NEGATIVE, optional=True, shape=(_ROWS,)),
    Input("FACTOR", "coolant_factor", "Weighting of the computed coolant; needed with ICOOL=5",
          valid=NOT_NEGATIVE, optional=True),
    Input("TMVANE", "vane_temperature", "Allowable vane metal temperature; needed with ICOOL=5",
          "temperature", NOT_NEGATIVE, optional=True),
    Input("TMBLADE", "blade_temperature", "Allowable blade metal temperature; needed with ICOOL=5",
          "temperature", NOT_NEGATIVE, optional=True),
    Input("XMIX", "mixing_coefficients",
          "Mixing coefficient of each streamline, a column for each row; needed with IMIX=1",
          valid=FRACTION, optional=True, shape=(MAX_POINTS, _ROWS)),
    Input("NXT", "", "Number of radii in the rows' tables", valid=_POINTS, integer=True),
    Input("IWRL", "stator_exit",
          "Behind each stator: 0 VUM and DVMDR, 1 WRL with the subsonic solution,"
          " 2 WRL with the supersonic one",
          default=0, choices=_codes(StatorExit), shape=(MAX_STAGES,)),
    Input("RNXT", "radii", "Radii of the stators' tables, rising, a column for each stage",
          "length", NOT_NEGATIVE, optional=True, shape=(MAX_POINTS, MAX_STAGES)),
    Input("WRL", "angles_deg", "Stator exit flow angles at RNXT; needed with IWRL=1 or 2",
          "deg", _ANGLE, optional=True, shape=(MAX_POINTS, MAX_STAGES)),
    Input("VUM", "mean_whirl", "Stator exit whirl on the mean streamline; needed with IWRL=0",
          "speed", optional=True, shape=(MAX_STAGES,)),
    Input("IPOF", "rotor_exit", "Behind each rotor: 0 uniform work, 1 DVMDR",
          default=0, choices=_codes(RotorExit), shape=(MAX_STAGES,)),
    Input("RSXT", "radii", "Radii of the rotors' tables, rising, a column for each stage",
          "length", NOT_NEGATIVE, optional=True, shape=(MAX_POINTS, MAX_STAGES)),
    Input("DVMDR", "meridional_gradients",
          "Radial gradients of meridional velocity at RNXT or RSXT, a column for each row",
          "1/s", default=0, shape=(MAX_POINTS, _ROWS)),
    Input("YOSS", "losses",
          "Loss coefficients or factors at RNXT or RSXT, a column for each row;"
          " needed with ISPEC=0 or 2",
          valid=NOT_NEGATIVE, optional=True, shape=(MAX_POINTS, _ROWS)),
    Input("YCON", "loss_constants",
          "a1 to a8 of eq. 14, then the highest loss coefficient; those not given are "
          + ", ".join(f"{constant:g}" for constant in LOSS_CONSTANTS),
          optional=True, shape=(len(LOSS_CONSTANTS),)),
)
# fmt: on
