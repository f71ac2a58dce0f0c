"""The rules between inputs. They hold for a deck and for a case built in Python alike."""

from collections.abc import Sequence, Sized

from turbotools.ainley.case import (
    KACKER_OKAPUU_MODELS,
    Case,
    Row,
    Run,
    row_name,
)
from turbotools.ainley.inputs import (
    MAX_STAGE_POINTS,
    MAX_STAGES,
    ROW,
    RUN,
    TOO_MANY,
    TURB,
    WHOLE_LINE_POINTS,
)
from turbotools.ainley.model import geometry
from turbotools.ainley.model.geometry import OUTLET
from turbotools.deck.errors import InputError
from turbotools.fluids.hooks import as_given, check_fluid
from turbotools.solver.errors import Impossible


def check(case: Case) -> None:
    """Raise `InputError` for a case that no deck could hold."""
    case = as_given("ainley", case)
    TURB.check(case)
    if len(case.rows) % 2 or not 0 < len(case.rows) <= 2 * MAX_STAGES:
        cause = f"rows needs a stator and a rotor for each of 1 to {MAX_STAGES} stages"
        raise InputError(cause, "NSTG")
    for number, row in enumerate(case.rows, 1):
        try:
            _check_row(row, case.loss_model in KACKER_OKAPUU_MODELS)
        except InputError as error:
            raise InputError(f"{row_name(number)}: {error}", error.name) from None
    for run in case.runs:
        RUN.check(run)
        for name, values in _lists(run).items():
            if not isinstance(values, Sized):
                raise InputError(f"{RUN.by_name[name].field} ({name}) needs a tuple", name)
        check_one_list(run)
    check_size(case)
    check_openings(case)
    check_fluid("ainley", case)


def check_openings(case: Case) -> None:
    """Refuse an OFAC that makes a row impossible."""
    for number, row in enumerate(case.rows, 1):
        factor = row.opening_factor * case.opening_factor
        try:
            if factor != 1:
                check_shape(geometry.as_set(row, case.opening_factor))
        except InputError as error:
            cause = f"{row_name(number)}: with OFAC={factor:g}, {error.cause}"
            raise InputError(cause, "OFAC") from None


def check_size(case: Case) -> None:
    """Refuse more points than the limit."""
    points = sum(sum(map(len, _lists(run).values())) or WHOLE_LINE_POINTS for run in case.runs)
    if points * len(case.rows) // 2 > MAX_STAGE_POINTS:
        raise InputError(TOO_MANY, "RUN")


def check_one_list(run: Run) -> None:
    """Refuse a run that has more than one of the three lists."""
    given = [name for name, values in _lists(run).items() if len(values)]
    if len(given) > 1:
        cause = f"a run takes one list, not {' and '.join(given)}; give each its own &RUN"
        raise InputError(cause, given[-1])


def check_shape(row: Row) -> None:
    """Raise `InputError` for a row that cannot be built, or that gives no outlet angle."""
    for end, (hub, tip) in enumerate(zip(row.hub_diameters, row.tip_diameters, strict=True), 1):
        if hub >= tip:
            cause = f"DHUB({end})={hub:g} must be below DTIP({end})={tip:g}"
            raise InputError(cause, "DHUB", element=end - 1)
    edge = row.trailing_edge_thickness
    for name, value, bound, words in (
        ("OPEN", row.opening, row.pitch, "PITCH="),
        ("TMAX", row.max_thickness, row.chord, "CHORD="),
        ("TE", edge, row.pitch - row.opening, "PITCH less OPEN, "),
        ("CLEAR", row.clearance, geometry.height(row), "the height of the annulus, "),
    ):
        if value >= bound:
            raise InputError(f"{name}={value:g} must be below {words}{bound:g}", name)
    if edge > row.max_thickness:
        raise InputError(f"TE={edge:g} must not be above TMAX={row.max_thickness:g}", "TE")
    if row.leakage_fraction is not None and not row.seals:
        raise InputError("WLEAK is the leakage round a shroud, so it needs NSEAL above 0", "WLEAK")
    _check_angles(row)
    if row.reset_deg:
        _check_reset(row)


def _check_reset(row: Row) -> None:
    try:
        turned = geometry.with_reset(row)
        if turned.opening <= 0:
            raise Impossible("the row is shut")
        if abs(turned.blade_inlet_angle_deg) >= 90 or (turned.axial_chord or 0) < 0:
            raise Impossible("the blades would be turned past the tangential direction")
        check_shape(turned)
    except (Impossible, InputError) as error:
        cause = error.cause if isinstance(error, InputError) else error
        raise InputError(f"with RESET={row.reset_deg:g}, {cause}", "RESET") from None


def _check_angles(row: Row) -> None:
    throat, annulus = geometry.throat_area(row), geometry.annulus_area(row, OUTLET)
    if not 0 < throat < annulus:
        name = "THROAT" if row.measured_throat_area else "OPEN"
        cause = f"{name} gives a throat area of {throat:.5g} with the clearance"
        raise InputError(f"{cause}; it must be below the outlet annulus, {annulus:.5g}", name)
    _, outlet_deg = geometry.blade_angles_deg(row, {})
    if not -90 < outlet_deg < 0:
        name = "BACKR" if row.back_radius else "OPEN"
        cause = f"{name} gives an outlet angle of {outlet_deg:.4g} deg; it must be within -90 to 0"
        raise InputError(cause, name)
    leakage = geometry.leakage_share(row, outlet_deg)
    if leakage >= 1 or geometry.outlet_angles(row, {}).low_mach_deg >= 0:
        name, value = "CLEAR", row.clearance
        if row.leakage_fraction is not None:
            name, value = "WLEAK", row.leakage_fraction
        cause = f"{name}={value:g} leaks so much that equation 4 leaves no outlet angle"
        raise InputError(cause, name)


def _check_row(row: Row, needs_axial_chord: bool) -> None:
    ROW.check(row)
    for name, diameters in (("DHUB", row.hub_diameters), ("DTIP", row.tip_diameters)):
        if not isinstance(diameters, Sized) or len(diameters) != 2:
            raise InputError(f"{ROW.by_name[name].field} ({name}) needs 2 values", name)
    if needs_axial_chord and row.axial_chord is None:
        raise InputError("axial_chord (AXCH) is missing", "AXCH")
    check_shape(row)


def _lists(run: Run) -> dict[str, Sequence[float]]:
    return {"FLOW": run.mass_flows, "PRTS": run.pressure_ratios_ts, "PRTT": run.pressure_ratios_tt}
