"""The inputs (TN D-6161, appendix I), in the order in which the cards hold them."""

from turbotools.deck.input_table import FRACTION, NOT_NEGATIVE, POSITIVE, Group, Input, Range
from turbotools.tipfan.case import Case

_FLAG = Range(at_least=-999, at_most=9999)  # what four columns hold
_UP_TO_ONE = Range(above=0, at_most=1)
_BELOW_ONE = Range(at_least=0, below=1)
_ONE_OR_MORE = Range(at_least=1)


def _flag(name: str, field: str, meaning: str, default: int) -> Input:
    return Input(name, field, meaning, valid=_FLAG, default=default, integer=True)


def _number(
    name: str, field: str, meaning: str, valid: Range, default: float | None = None
) -> Input:
    return Input(name, field, meaning, valid=valid, default=default)


# fmt: off
FLAGS = (
    Input("ITURB", "arrangement",
          "The turbine: 1 impulse exit stator, 2 no exit stator, 3 two stages,"
          " 4 diffusing exit stator",
          choices={1: "impulse", 2: "statorless", 3: "two_stage", 4: "diffusing"}),
    _flag("IETAT", "hold_efficiency", "Above 0: keep ETAT, and design no turbine", 0),
    _flag("IWRITE", "thrust_match",
          "2: three passes, at W1, at W1S2 and at the flow for FN3. 0: one pass, at W1."
          " Below 0: one pass, and later cases start at card 4", 2),
    _flag("IOUT", "print_all", "Above 0: print every FMS. Otherwise search for the least flow", 1),
    _flag("JP7", "reference_point",
          "Position in the FMS list that a search prints and that the plot is normalised to", 0),
    _flag("IWGHT", "weight_flag", "Echoed only", 0),
    _flag("IPLOTT", "plot_flag", "Echoed only; --plot draws the curves", 0),
)
TWO_STAGE = (
    _number("FK", "interstage_gamma", "Two stages: echoed only", NOT_NEGATIVE, 0),
    _number("TRM", "second_stage_radius_ratio", "Two stages: second over first mean radius",
            POSITIVE, 1),
    _number("XIAL6", "interstage_profile_loss", "Two stages: profile loss of the second nozzle",
            _BELOW_ONE, 0.04),
    _number("FLLC", "work_split_factor",
            "Two stages: pressure between them over the root of P4 times PAMB", POSITIVE, 0.9),
)
SECOND_FLOW = (
    Input("W1S2", "second_trial_flow", "Second trial supply flow; needed with IWRITE above 0",
          "mass_flow", NOT_NEGATIVE, optional=True),
)
MAIN = (
    _number("TLH", "exit_duct_length_ratio",
            "Length over height of the turbine's diffusing exit duct", NOT_NEGATIVE, 0),
    _number("OMEGAS", "scroll_loss", "Scroll loss over its inlet head", NOT_NEGATIVE, 0.6),
    Input("DTLOSS", "duct_temperature_loss", "Temperature lost in the supply duct", "deg R",
          default=0),
    _number("ETABR", "burner_efficiency",
            "Burner efficiency; also how far the fuel of WFWA1 counts as burnt", FRACTION),
    _number("ETAF", "fan_efficiency", "Fan stage efficiency", _UP_TO_ONE),
    _number("ETAN", "nozzle_efficiency", "First trial nozzle efficiency, for two stages",
            FRACTION, 0.95),
    _number("ETAT", "turbine_efficiency",
            "Turbine total efficiency: a first trial, or held with IETAT above 0", _UP_TO_ONE, 0.8),
    _number("FKV", "fan_mach_factor",
            "Where the fan stator's exit Mach number lies between inlet (0) and louvers (1)",
            NOT_NEGATIVE),
    _number("FM11", "fan_inlet_mach", "Fan inlet axial Mach number", _UP_TO_ONE),

    _number("FM2", "duct_mach", "Supply duct exit Mach number", _UP_TO_ONE),
    _number("FM2B", "burner_mach", "Burner inlet Mach number", _UP_TO_ONE),
    _number("FM3S", "scroll_mach", "Scroll inlet Mach number", _UP_TO_ONE),
    Input("FNB", "burners", "Burners, or scroll inlets", "", _ONE_OR_MORE, 1, integer=True),
    Input("FNS", "scroll_arms", "Scroll arms for each inlet", "", _ONE_OR_MORE, integer=True),
    _number("FPR", "fan_pressure_ratio", "Fan stage pressure ratio", _ONE_OR_MORE),
    Input("H2P", "fuel_enthalpy", "Enthalpy of the liquid fuel; echoed only", "work", default=0),
    Input("HHV", "heating_value", "Heating value; echoed only", "work", NOT_NEGATIVE, 18630,
          aliases=("HV",)),
    Input("P1", "supply_pressure", "Supply total pressure", "pressure", POSITIVE),

    _number("P1413", "fan_duct_pressure_ratio", "Total pressure ratio of the fan's exit duct",
            _UP_TO_ONE),
    Input("PAMB", "ambient_pressure", "Ambient pressure", "pressure", POSITIVE),
    _number("PP2B", "burner_pressure_loss", "Fraction of total pressure lost in the burner",
            _BELOW_ONE),
    Input("R", "air_gas_constant", "Gas constant of air, for the fan's areas", "gas_constant",
          POSITIVE, 53.35),
    _number("RHRT", "fan_radius_ratio", "Fan hub-to-tip ratio", _BELOW_ONE),
    Input("RING", "carrier_height", "Height of the ring between fan tip and turbine hub",
          "length", NOT_NEGATIVE),
    Input("TAMB", "ambient_temperature", "Ambient temperature", "temperature", POSITIVE),
    Input("T1", "supply_temperature", "Supply total temperature", "temperature", POSITIVE),
    Input("T4", "inlet_total_temperature",
          "Turbine inlet total temperature; T1 less DTLOSS for no burner", "temperature", POSITIVE),

    Input("UFT", "fan_tip_speed", "Fan tip speed", "speed", NOT_NEGATIVE),
    _number("W10BR", "fan_inlet_loss", "Fan inlet loss over its head", FRACTION),
    _number("WFWA1", "supply_fuel_ratio", "Fuel-air ratio of the supply", _BELOW_ONE, 0),
    _number("WLBAR", "louver_loss", "Louver loss over the head, in both streams", _BELOW_ONE),
    _number("CT", "thrust_coefficient", "Thrust coefficient of both streams", _UP_TO_ONE),
    _number("CM", "rotor_shock_factor", "Rotor shock loss factor", NOT_NEGATIVE, 0.0225),
    _number("FKSB", "rotor_secondary_factor",
            "Secondary over profile loss of rotors and impulse stators", NOT_NEGATIVE, 0.4),
    _number("FKSN", "nozzle_secondary_factor", "Secondary over profile loss of nozzles",
            NOT_NEGATIVE, 0.75),
    _number("XIALS", "nozzle_profile_loss", "Profile loss of the first nozzle", _BELOW_ONE, 0.03),

    _number("CCM", "axial_mach_ratio",
            "Rotor inlet axial Mach number over FMS: held with ITURB=4, a first trial with 1 and 3",
            NOT_NEGATIVE, 1),
    _number("AEXP", "seal_exponent", "Exponent of the seal's pressure ratio", NOT_NEGATIVE, 2.3),
    Input("THARC", "admission_arc_deg", "Arc of admission", "deg", POSITIVE, 360),
    Input("COOS", "solidity", "Rotor solidity; needed for partial admission", "", NOT_NEGATIVE,
          optional=True),
    Input("AR", "aspect_ratio", "Rotor aspect ratio; needed for partial admission", "",
          NOT_NEGATIVE, optional=True),
    _number("F14", "windage_factor", "Pumping and mixing loss factor of partial admission",
            NOT_NEGATIVE, 1.4),
    _number("ZIL", "interstage_leakage", "Two stages: fraction that leaks past the second nozzle",
            _BELOW_ONE, 0),
)
LISTS = (
    Input("FN3", "thrusts", "Required thrusts; needed with IWRITE above 0", "force", NOT_NEGATIVE,
          optional=True, shape=(50,), open_list=True),
    Input("P2OP1", "duct_pressure_ratios", "Total pressure ratios of the supply duct", "",
          _UP_TO_ONE, shape=(50,), open_list=True, aliases=("P20P1",)),
    Input("W1", "trial_flows", "First trial supply flows", "mass_flow", POSITIVE,
          shape=(50,), open_list=True),
    Input("FMS", "exit_machs", "Turbine exit axial Mach numbers, rising", "", POSITIVE,
          shape=(100,), open_list=True),
)
# fmt: on

TIPFAN = Group("TIPFAN", *FLAGS, *TWO_STAGE, *SECOND_FLOW, *MAIN, *LISTS)


def values_of(case: Case, name: str) -> tuple[float, ...]:
    """Return a case's value, or list of values, of the input of this name."""
    item = TIPFAN.by_name[name]
    value = getattr(case, item.field)
    return tuple(value) if item.shape else (value,)
