"""RTOD's deck: for each case a title card and a `&DATT` group (TP-2199, table I)."""

import math
from collections.abc import Iterator
from itertools import pairwise

from turbotools.deck.cards import Deck
from turbotools.deck.errors import InputError
from turbotools.deck.namelist import read_group, read_title
from turbotools.deck.table import HEAT_RATIO, NO_YES, NOT_NEGATIVE, POSITIVE, Group, Input, Range
from turbotools.deck.values import DataSet, Values
from turbotools.rtod.case import UNITS, Case
from turbotools.rtod.model.turbine import blade_rows, rotor_inlet_speed, stator_blockage
from turbotools.solver.units import METRES_PER_FOOT

MAX_SECTORS = 25
MAX_POINTS = 10_000

_ANGLE = Range(above=-90, below=90)
_BLADES = Range(at_least=1, at_most=1000)
_SECTORS = (MAX_SECTORS,)
_USUAL_BLADE_SPEED = (20, 900)  # m/s

# fmt: off
DATT = Group(
    "DATT",
    Input("IUNTS", "units", "Units of input and output: 0 US customary, 1 SI",
          default=0, choices={0: "US", 1: "SI"}),
    Input("T0T", "inlet_total_temperature", "Inlet total temperature", "temperature", POSITIVE,
          aliases=("TOT",)),
    Input("P0T", "inlet_total_pressure", "Inlet total pressure", "pressure", POSITIVE,
          aliases=("POT",)),
    Input("G", "gamma", "Specific heat ratio", valid=HEAT_RATIO),
    Input("R", "gas_constant", "Gas constant", "gas_constant", POSITIVE),
    Input("XMU", "viscosity", "Gas viscosity", "viscosity", POSITIVE),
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
)
# fmt: on

# Each option, with the array that it needs when 0 and the hub and tip values when 1.
_DISTRIBUTIONS = (("OPBTA4", "BETA4", "BTAHUB", "BTATIP"), ("OPTH4", "TH4", "TH4HUB", "TH4TIP"))
_INWARD = ("R0", "R1", "R3", "R4TIP")


def data_sets(deck: Deck) -> Iterator[DataSet]:
    """Yield each title and group. Every value carries on to the next case."""
    values: Values | None = None
    for _ in deck.cards:
        title = read_title(deck, DATT)
        before, values = values, read_group(deck, DATT, values)
        if before and before["IUNTS"] != values["IUNTS"]:
            _warn_of_unconverted(deck, values)
        yield DataSet(title, (values,))
        if deck.finished:
            return


def build(data_set: DataSet) -> Case:
    """Return the case of one group."""
    (values,) = data_set.groups
    needed = []
    for option, array, *ends in _DISTRIBUTIONS:
        needed += ends if values[option] else [array]
    values.require(*needed)
    fields = values.fields()
    for name in ("BETA4", "TH4", "XKR"):
        if name in (*needed, "XKR"):
            fields[DATT.by_name[name].field] = values.array(name, values["NSCT4"])
        else:  # not used, but kept for `doubts`
            fields[DATT.by_name[name].field] = tuple(values.elements(name).values())
    return values.checked(_check_together, Case(title=data_set.title, **fields))


def check(case: Case) -> None:
    """Raise `InputError` for a case that no deck could hold."""
    DATT.check(case)
    arrays = ["XKR"]
    for option, array, *ends in _DISTRIBUTIONS:
        arrays += [] if _value(case, option) else [array]
        for name in ends if _value(case, option) else ():
            if _value(case, name) is None:
                raise InputError(f"{DATT.by_name[name].field} ({name}) is missing", name)
    for name in arrays:
        field = DATT.by_name[name].field
        if len(getattr(case, field)) != case.sector_count:
            raise InputError(f"{field} ({name}) needs {case.sector_count} values", name)
    _check_together(case)


def doubts(case: Case) -> Iterator[tuple[str, str]]:
    """Yield warnings about input that is legal but probably not meant."""
    used, unused = ("EBR3D", "PR10") if case.stator_loss == "energy" else ("PR10", "EBR3D")
    if _value(case, used) == DATT.defaults[used] and _value(case, unused) not in (
        0,
        DATT.defaults[unused],
    ):
        yield unused, f"{unused} is not used: IOPTS selects {used}, which is at its default"
    for option, array, hub, tip in _DISTRIBUTIONS:
        if _value(case, option) and _value(case, array):
            yield array, f"{array} is not used: {option}=1 selects {hub} and {tip}"
    if blade_rows(case)[-1].angle_deg > 0:
        name = "BTATIP" if case.interpolate_angles else "BETA4"
        yield name, f"{name} turns the flow with the rotation; exit blade angles are negative"
    if case.vane_angle_deg < math.pi / 2:
        yield "AL1", f"AL1={case.vane_angle_deg:g} is read in degrees; is it in radians?"
    speed = rotor_inlet_speed(case) * (METRES_PER_FOOT if case.units == "US" else 1)
    if not _USUAL_BLADE_SPEED[0] <= speed <= _USUAL_BLADE_SPEED[1]:
        yield (
            "RPM",
            f"RPM={case.rpm:g} is read in rpm and R3={case.rotor_inlet_radius:g} in"
            f" {UNITS[case.units].of('length')}, a blade speed of {speed:.3g} m/s; check the units",
        )


def _value(case: Case, name: str) -> float:
    value: float = getattr(case, DATT.by_name[name].field)
    return value


def _warn_of_unconverted(deck: Deck, values: Values) -> None:
    carried = [
        item.name
        for item in DATT.inputs
        if UNITS["US"].of(item.quantity) != UNITS["SI"].of(item.quantity)
        and values.place_of(item.name).line < values.place.line
    ]
    if carried:
        text = f"IUNTS changes, but {', '.join(carried)} carry on without being converted"
        deck.warn(values.place_of("IUNTS"), text)


def _check_together(case: Case) -> None:
    if case.stator_loss == "pressure_ratio" and case.stator_pressure_ratio == 0:
        raise InputError("PR10=0 must be above 0 with IOPTS=1", "PR10")
    first, last = case.first_critical_ratio, case.last_critical_ratio
    if last < first:
        raise InputError(f"VRSTOP={last:g} must not be below VRSTRT={first:g}", "VRSTOP")
    if (last - first) / case.critical_ratio_step > MAX_POINTS - 1 + 1e-6:
        cause = f"DELVR={case.critical_ratio_step:g} asks for more than {MAX_POINTS:,} points"
        raise InputError(cause, "DELVR")
    _check_radii(case)
    _check_blockages(case)


def _check_radii(case: Case) -> None:
    for outer, inner in pairwise(_INWARD):
        if _value(case, inner) > _value(case, outer):
            cause = f"{inner}={_value(case, inner):g} must not be above {outer}"
            raise InputError(f"{cause}={_value(case, outer):g}: the flow is inward", inner)
    hub, tip = case.exit_hub_radius, case.exit_tip_radius
    if hub >= tip:
        raise InputError(f"R4HUB={hub:g} must be below R4TIP={tip:g}", "R4HUB")
    if case.exit_clearance >= tip - hub:
        cause = f"CL4={case.exit_clearance:g} must be below the exit height, {tip - hub:g}"
        raise InputError(cause, "CL4")


def _check_blockages(case: Case) -> None:
    if stator_blockage(case) >= 1:
        cause = f"TH1={case.vane_thickness:g} leaves no opening between {case.vanes:g} vanes"
        raise InputError(f"{cause} at AL1={case.vane_angle_deg:g}", "TH1")
    for index, row in enumerate(blade_rows(case)):
        if row.blockage >= 1:
            end = "TH4HUB" if 2 * index < case.sector_count else "TH4TIP"
            name = end if case.interpolate_thicknesses else "TH4"
            cause = f"{name} leaves no opening between {case.full_blades:g} blades"
            raise InputError(f"{cause} in sector {index + 1}", name)
