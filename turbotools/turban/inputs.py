"""TURBAN's deck: a title card, then any number of `$ INPUT` groups (TN D-6702, "Input")."""

import math
from collections.abc import Iterator

from turbotools.deck.cards import Deck
from turbotools.deck.errors import InputError
from turbotools.deck.namelist import read_group, read_title
from turbotools.deck.table import HEAT_RATIO, NO_YES, NOT_NEGATIVE, POSITIVE, Group, Input, Range
from turbotools.deck.values import DataSet, Values
from turbotools.solver.records import filled
from turbotools.solver.units import METRES_PER_INCH
from turbotools.turban.case import UNITS, Case

_STAGES = Range(at_least=1, at_most=99)  # the listing has room for 99 blade speeds
_USUAL_BLADE_SPEED = (20, 900)  # m/s

# fmt: off
INPUT = Group(
    "INPUT",
    Input("IU", "units", "Units of input and output: 1 SI, 2 US customary",
          choices={1: "SI", 2: "US"}),
    Input("PTIN", "inlet_total_pressure", "Inlet total pressure", "pressure", POSITIVE),
    Input("TTIN", "inlet_total_temperature", "Inlet total temperature", "temperature", POSITIVE),
    Input("W", "mass_flow", "Mass flow", "mass_flow", POSITIVE),
    Input("RPM", "rotative_speed", "Rotative speed", "rotative_speed", POSITIVE),
    Input("IPR", "", "What is given: 0 the power, 1 the pressure ratio", default=0, choices=NO_YES),
    Input("POW", "power", "Shaft power; needed with IPR=0", "power", NOT_NEGATIVE, optional=True),
    Input("PRTS", "pressure_ratio_ts", "Inlet total over exit static pressure; needed with IPR=1",
          valid=NOT_NEGATIVE, optional=True),
    Input("R", "gas_constant", "Gas constant", "gas_constant", POSITIVE),
    Input("GAM", "gamma", "Specific heat ratio", valid=HEAT_RATIO),
    Input("MU", "viscosity", "Gas viscosity", "viscosity", POSITIVE),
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
    label="$INPUT",
)
# fmt: on


def data_sets(deck: Deck) -> Iterator[DataSet]:
    """Yield each group, under the last title read."""
    title, headed = read_title(deck, INPUT), True
    values: Values | None = None
    for _ in deck.cards:
        values = read_group(deck, INPUT, values)
        yield DataSet(title, (values,), headed)
        if deck.finished:
            return
        headed = values["ITIT"] == 1
        if headed:
            title = read_title(deck, INPUT)
        # The listing zeroes whichever of the two is not in use, and then computes POW.
        values = values.cleared("POW" if values["IPR"] else "PRTS").cleared("ITIT")


def build(data_set: DataSet) -> Case:
    """Return the case of one group."""
    (values,) = data_set.groups
    by_ratio = values["IPR"] == 1
    # POW is cleared by an earlier case with IPR=1, which leaves its computed power in its place.
    needed = ["PRTS"] if by_ratio else [] if values.was_cleared("POW") else ["POW"]
    if values["IALPH"] == 1 or values["IDIAM"] in (1, 3):
        needed.append("RREX")
    values.require(*needed)
    fields = values.fields()
    fields.pop("power" if by_ratio else "pressure_ratio_ts", None)
    fields["title"], fields["new_page"] = data_set.title, data_set.headed
    return values.checked(_check_together, filled(Case, fields))


def check(case: Case) -> None:
    """Raise `InputError` for a case that no deck could hold."""
    INPUT.check(case)
    _check_together(case)


def doubts(case: Case) -> Iterator[tuple[str, str]]:
    """Yield warnings about input that is legal but probably not meant."""
    if case.max_stages < case.min_stages:
        yield "NMAX", f"NMAX={case.max_stages} is below NMIN={case.min_stages}; only NMIN is run"
    if case.units == "SI":
        speed = case.rotative_speed * case.exit_diameter / 200
    else:
        speed = math.pi * case.rotative_speed / 60 * case.exit_diameter * METRES_PER_INCH
    if not _USUAL_BLADE_SPEED[0] <= speed <= _USUAL_BLADE_SPEED[1]:
        units = UNITS[case.units]
        yield (
            "RPM",
            f"RPM={case.rotative_speed:g} is read in {units.of('rotative_speed')} and"
            f" DEX={case.exit_diameter:g} in {units.of('length')},"
            f" a blade speed of {speed:.0f} m/s;"
            + (" is RPM in rpm, or DEX in metres?" if case.units == "SI" else " check the units"),
        )


def _check_together(case: Case) -> None:
    if case.power is not None and case.pressure_ratio_ts is not None:
        raise InputError("give power (POW) or pressure_ratio_ts (PRTS), not both", "POW")
    if case.power == 0:
        raise InputError("POW=0 must be above 0 when the power is given (IPR=0)", "POW")
    if case.pressure_ratio_ts is not None and case.pressure_ratio_ts <= 1:
        raise InputError(f"PRTS={case.pressure_ratio_ts:g} must be above 1 with IPR=1", "PRTS")
    if case.exit_radius_ratio is None and (case.hold_radius_ratio or case.diameters != "mean"):
        raise InputError("exit_radius_ratio (RREX) is needed with these options", "RREX")
    if case.exit_radius_ratio == 0 and case.diameters == "hub":
        raise InputError("RREX=0 must be above 0 with hub diameters (IDIAM=1)", "RREX")
