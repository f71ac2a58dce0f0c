"""The inputs. The report's was a hand method, so their names are this project's."""

from turbotools.deck.input_table import (
    FRACTION,
    HEAT_RATIO,
    NO_YES,
    NOT_NEGATIVE,
    POSITIVE,
    Group,
    Input,
    Range,
    Subset,
)
from turbotools.fluids.cards import BY_FLUID, BY_QUALITY, FLUID_INPUTS, FUEL_AIR_RATIO

MAX_STAGES = 24
MAX_LIST = 10_000
MAX_STAGE_POINTS = 100_000  # the points of one turbine times its stages
WHOLE_LINE_POINTS = 25  # what a run without a list counts as

_ANGLE = Range(above=-90, below=90)
_RATIO = Range(above=1)
LOSS_FACTOR = Range(at_least=0.1, at_most=10)
OPENING_FACTOR = Range(at_least=0.5, at_most=2)

# fmt: off
TURB = Group(
    "TURB",
    Input("IU", "units", "Units: 1 SI, 2 US customary, 3 the report's (UK)",
          choices={1: "SI", 2: "US", 3: "UK"}),
    Input("GAM", "gamma", "Specific heat ratio", valid=HEAT_RATIO, supplied_by=BY_FLUID),
    Input("R", "gas_constant", "Gas constant", "gas_constant", POSITIVE, supplied_by=BY_FLUID),
    Input("PTIN", "inlet_total_pressure", "Inlet total pressure", "pressure", POSITIVE),
    Input("TTIN", "inlet_total_temperature", "Inlet total temperature", "temperature", POSITIVE,
          supplied_by=BY_QUALITY),
    Input("NSTG", "", "Number of stages", valid=Range(at_least=1, at_most=MAX_STAGES),
          integer=True, settable=False),
    Input("ALPHAI", "inlet_angle_deg", "Inlet gas angle, with the sign of the first BETA1",
          "deg", _ANGLE, default=0),
    Input("ILOSS", "loss_model",
          "Losses: 1 Ainley-Mathieson, 2 Dunham-Came, 3 Kacker-Okapuu, 4 Benner,"
          " 5 Benner with part-speed terms", default=1,
          choices={1: "ainley_mathieson", 2: "dunham_came", 3: "kacker_okapuu", 4: "benner",
                   5: "benner_part_speed"}),
    Input("IRE", "reynolds_correction",
          "1 applies the Reynolds correction; ILOSS=3 to 5 always have their own",
          default=0, choices=NO_YES),
    Input("MU", "viscosity", "Gas viscosity, in place of air's by Sutherland's law, or of FLUID's",
          "viscosity", POSITIVE, optional=True, supplied_by=BY_FLUID),
    Input("YFAC", "loss_factor", "Factor on every row's loss coefficient",
          valid=LOSS_FACTOR, default=1),
    Input("OFAC", "opening_factor", "Factor on every row's OPEN and THROAT",
          valid=OPENING_FACTOR, default=1),
    *FLUID_INPUTS,
    FUEL_AIR_RATIO,
)
ROW = Group(
    "ROW",
    Input("DHUB", "hub_diameters", "Hub diameter at inlet and outlet", "length", NOT_NEGATIVE,
          shape=(2,)),
    Input("DTIP", "tip_diameters", "Outer diameter of the annulus at inlet and outlet", "length",
          Range(above=0, at_most=10_000), shape=(2,)),
    Input("BETA1", "blade_inlet_angle_deg",
          "Blade inlet angle from axial: 0 for a nozzle, positive towards impulse", "deg", _ANGLE),
    Input("CHORD", "chord", "Chord, c", "length", POSITIVE),
    Input("PITCH", "pitch", "Pitch, s", "length", POSITIVE),
    Input("OPEN", "opening", "Opening at the throat, o", "length", POSITIVE),
    Input("TMAX", "max_thickness", "Greatest thickness, t", "length", POSITIVE),
    Input("TE", "trailing_edge_thickness", "Trailing-edge thickness", "length", NOT_NEGATIVE),
    Input("BACKR", "back_radius",
          "Radius of the back from throat to trailing edge, e; 0 if straight",
          "length", NOT_NEGATIVE, default=0),
    Input("CLEAR", "clearance", "Tip or shroud clearance, k", "length", NOT_NEGATIVE, default=0),
    Input("NSEAL", "seals", "Number of shroud seals; 0 for a plain tip",
          valid=Range(at_least=0, at_most=100), integer=True, default=0),
    Input("AXCH", "axial_chord", "Axial chord; needed for ILOSS=3 to 5", "length", POSITIVE,
          optional=True),
    Input("THROAT", "measured_throat_area",
          "Measured throat area of the whole row, as if it had no clearance",
          "area", POSITIVE, optional=True),
    Input("DSTAR", "displacement_thickness_ratio",
          "For ILOSS=4 and 5: displacement thickness on one end wall at inlet, over the height",
          valid=Range(at_least=0, at_most=0.1), default=0.01),
    Input("YFAC", "loss_factor", "Factor on this row's loss coefficient, times that of &TURB",
          valid=LOSS_FACTOR, default=1),
    Input("OFAC", "opening_factor", "Factor on this row's OPEN and THROAT, times that of &TURB",
          valid=OPENING_FACTOR, default=1),
    Input("WLEAK", "leakage_fraction",
          "For a complex shroud: the estimated leakage over the whole flow, w/W",
          valid=Range(at_least=0, at_most=0.5), optional=True, in_old_notes=True),
    Input("RESET", "reset_deg", "Rotation of the blades from the drawing; positive closes the row",
          "deg", Range(at_least=-20, at_most=20), default=0, in_old_notes=True),
    Input("FLWCN", "coolant_fraction", "This row's coolant over the turbine's inlet flow",
          valid=FRACTION, default=0, in_old_notes=True),
    Input("TOC", "coolant_temperature", "Coolant total temperature, in place of TTIN",
          "temperature", POSITIVE, optional=True, in_old_notes=True),
    Input("POC", "coolant_pressure",
          "Coolant supply pressure, in place of PTIN; it enters only the ideal work",
          "pressure", POSITIVE, optional=True, in_old_notes=True),
    Input("CVEL", "coolant_mach_ratio",
          "Streamwise Mach number of the coolant at the outlet, over that of the gas",
          valid=FRACTION, default=0.9, in_old_notes=True),
    Input("CAFT", "coolant_behind_throat",
          "Share of the coolant that enters behind the throat: 1 for trailing-edge slots",
          valid=FRACTION, default=0, in_old_notes=True),
    subsets=(Subset("stators", 1, 2, usually_without=("CLEAR",)), Subset("rotors", 2, 2)),
)
RUN = Group(
    "RUN",
    Input("RPM", "rpm", "Rotative speed", "rotative_speed", POSITIVE),
    Input("FLOW", "mass_flows", "List of mass flows", "mass_flow", POSITIVE,
          optional=True, shape=(MAX_LIST,), open_list=True),
    Input("PRTS", "pressure_ratios_ts", "List of ratios, inlet total over exit static pressure",
          valid=_RATIO, optional=True, shape=(MAX_LIST,), open_list=True),
    Input("PRTT", "pressure_ratios_tt", "List of ratios, inlet total over exit total pressure",
          valid=_RATIO, optional=True, shape=(MAX_LIST,), open_list=True),
)
# fmt: on

LISTS = ("FLOW", "PRTS", "PRTT")
TOO_MANY = f"one turbine's points times its stages are over the limit of {MAX_STAGE_POINTS:,}"
