"""TURBAN's inputs (TN D-6702, "Input")."""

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

_STAGES = Range(at_least=1, at_most=99)  # the listing has room for 99 blade speeds

# fmt: off
INPUT = Group(
    "INPUT",
    Input("IU", "units", "Units of input and output: 1 SI, 2 US customary",
          choices={1: "SI", 2: "US"}),
    Input("PTIN", "inlet_total_pressure", "Inlet total pressure", "pressure", POSITIVE),
    Input("TTIN", "inlet_total_temperature", "Inlet total temperature", "temperature", POSITIVE,
          supplied_by=BY_QUALITY),
    Input("W", "mass_flow", "Mass flow", "mass_flow", POSITIVE),
    Input("RPM", "rotative_speed", "Rotative speed", "rotative_speed", POSITIVE),
    Input("IPR", "", "What is given: 0 the power, 1 the pressure ratio", default=0, choices=NO_YES),
    Input("POW", "power", "Shaft power; needed with IPR=0", "power", NOT_NEGATIVE, optional=True),
    Input("PRTS", "pressure_ratio_ts", "Inlet total over exit static pressure; needed with IPR=1",
          valid=NOT_NEGATIVE, optional=True),
    Input("R", "gas_constant", "Gas constant", "gas_constant", POSITIVE, supplied_by=BY_FLUID),
    Input("GAM", "gamma", "Specific heat ratio", valid=HEAT_RATIO, supplied_by=BY_FLUID),
    Input("MU", "viscosity", "Gas viscosity", "viscosity", POSITIVE, supplied_by=BY_FLUID),
    Input("IDIAM", "diameters", "DIN and DEX are diameters at the: 1 hub, 2 mean, 3 tip",
          choices={1: "hub", 2: "mean", 3: "tip"}),
    Input("DIN", "inlet_diameter", "Diameter at the first rotor's exit; unused for one stage",
          "length", POSITIVE),
    Input("DEX", "exit_diameter", "Exit diameter", "length", POSITIVE),
    Input("IALPH", "hold_radius_ratio", "What is held: 0 ALPHA, 1 RREX", default=0, choices=NO_YES),
    Input("ALPHA", "stator_angle_deg", "Stator exit angle from axial; a first trial with IALPH=1",
          "deg", Range(above=0, below=90)),
    Input("RREX", "exit_radius_ratio",
          "Exit hub-to-tip ratio; a first trial with IALPH=0, and not needed if also IDIAM=2",
          valid=Range(at_least=0, below=1), optional=True),
    Input("IVD", "diagram",
          "Velocity diagrams: 1 symmetrical, 2 zero exit swirl, 3 impulse,"
          " 4 impulse below a speed-work parameter of 0.5 and zero exit swirl from there up",
          choices={1: "symmetrical", 2: "zero_exit_swirl", 3: "impulse",
                   4: "zero_exit_swirl_or_impulse"}),
    Input("IEV", "exit_vanes", "1 adds exit vanes, which turn the flow to axial",
          default=0, choices=NO_YES),
    Input("KLOSS", "loss_coefficient", "Turbine loss coefficient, usually 0.35 to 0.40",
          valid=NOT_NEGATIVE),
    Input("E", "axial_velocity_ratio_squared",
          "Square of stage-exit over stage-average axial velocity", valid=POSITIVE),
    Input("NMIN", "min_stages", "Fewest stages to design for", valid=_STAGES, integer=True),
    Input("NMAX", "max_stages", "Most stages to design for", valid=_STAGES, integer=True),
    Input("ITIT", "", "1 says that a title card follows this group; it does not carry on",
          default=0, choices=NO_YES, settable=False),
    *FLUID_INPUTS,
    FUEL_AIR_RATIO,
    label="$INPUT",
)
# fmt: on
