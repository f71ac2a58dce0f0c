"""The rules between inputs. They hold for a deck and for a case built in Python alike."""

import math
from collections.abc import Sequence

from turbotools.deck.errors import InputError
from turbotools.fluids.hooks import as_given, check_fluid
from turbotools.td2 import inputs
from turbotools.td2.case import (
    LOSS_CONSTANTS,
    WITH_COOLANT_PRESSURE,
    WITH_COOLANT_TEMPERATURE,
    WITH_COOLING_LOSS,
    Case,
    Spool,
)
from turbotools.td2.inputs import NAM1, NAM2, OPTIONS
from turbotools.td2.model.constants import J

_INPUTS = {**NAM1.by_name, **NAM2.by_name}

Tables = dict[str, Sequence[float]]  # by the name of the input


def check(case: Case) -> None:
    """Raise `InputError` for a case that no deck could hold."""
    case = as_given("td2", case)
    OPTIONS.check(case)
    NAM1.check(case)
    check_general(case)
    check_sets(case)
    for spool in (*case.spools, *case.later_sets):
        for record in (spool, *spool.stages, *spool.rows, *spool.slopes):
            NAM2.check(record)
        check_spool(case, spool)
    check_fluid("td2", case)


def check_general(case: Case) -> None:
    """Check what &NAM1 holds."""
    if case.streamline_count % 2 == 0:
        cause = f"NLINES={case.streamline_count} must be odd, so that one streamline is the mean"
        raise InputError(cause, "NLINES")
    totals: Tables = {"TOLT": case.inlet_total_temperatures, "POLT": case.inlet_total_pressures}
    if case.fluid and case.inlet_quality:
        del totals["TOLT"]
    _check_tables("RLT", 1, case.inlet_radii, {**totals, "BETLT": case.inlet_angles_deg})
    for name, values in totals.items():
        if min(values) == 0:
            at = values.index(0)
            raise InputError(f"{name}({at + 1})=0 must be above 0", name, element=at)


def check_sets(case: Case) -> None:
    """Check the numbers of spools and sets against each other and against the options."""
    sets = 1 + len(case.later_sets)
    if not 1 <= len(case.spools) <= inputs.MAX_SPOOLS:
        raise InputError(f"a case has 1 to {inputs.MAX_SPOOLS} spools (NSPOOL)", "NSPOOL")
    if sets > (1 if len(case.spools) > 1 else inputs.MAX_SETS):
        cause = f"later_sets (NAV) are for a single spool, and at most {inputs.MAX_SETS - 1}"
        raise InputError(cause, "NAV")
    if (case.keep_passes or case.keep_trials) and sets > inputs.MAX_SETS_WITH_PASSES:
        limit = inputs.MAX_SETS_WITH_PASSES
        raise InputError(f"NAV={sets} must be at most {limit} with IDLETE=1 or IEXTRA=1", "NAV")
    if case.cooling not in WITH_COOLING_LOSS:
        return
    if sets != 2:
        cause = "ICOOL=4 or 5 solves one spool twice, so it needs NAV=2 and a second, empty &NAM2"
        raise InputError(cause, "NAV")
    if case.loss_model == "correlation":
        raise InputError("ISPEC=1 has no factors for ICOOL=4 or 5 to raise; use ISPEC=2", "ISPEC")
    if len(case.later_sets[0].stages) != len(case.spools[0].stages):
        raise InputError("NSTG must be the same in both sets with ICOOL=4 or 5", "NSTG")


def check_spool(case: Case, spool: Spool) -> None:
    """Check what one &NAM2 holds."""
    if not 1 <= len(spool.stages) <= inputs.MAX_STAGES:
        raise InputError(f"a spool has 1 to {inputs.MAX_STAGES} stages (NSTG)", "NSTG")
    if not any(stage.power_fraction for stage in spool.stages):
        raise InputError("FHP gives no stage any of the power", "FHP")
    _check_annulus(case, spool)
    _check_gas(case, spool)
    for index in range(len(spool.rows)):
        _check_row(case, spool, index)
        _check_coolant(case, spool, index)


def _check_annulus(case: Case, spool: Spool) -> None:
    stations = len(spool.rows) + (1 if case.given_slopes else 3)
    _check_count("RANN", spool.hub_radii, stations)
    if len(spool.casing_radii) != stations:
        raise InputError(f"casing_radii (RANN) needs {stations} value(s)", "RANN")
    for number, (hub, casing) in enumerate(
        zip(spool.hub_radii, spool.casing_radii, strict=True), 1
    ):
        if not 0 < hub < casing < math.inf:
            cause = f"the hub, RANN({number},1)={hub:g}, must be above 0 and below the casing"
            at = _INPUTS["RANN"].shape[0] + number - 1
            raise InputError(f"{cause}, RANN({number},2)={casing:g}", "RANN", element=at)
    if not case.given_slopes:
        _check_count("XSTAT", spool.axial_positions, stations)
        _check_rising("XSTAT", 1, spool.axial_positions)
        return
    if len(spool.slopes) != stations:
        raise InputError(f"slopes (RSTRAC) needs {stations} tables", "RSTRAC")
    for number, table in enumerate(spool.slopes, 1):
        tables: Tables = {"ASTR": table.slopes_deg, "CSTR": table.curvatures}
        _check_tables("RSTRAC", number, table.slope_radii, tables)


def _check_gas(case: Case, spool: Spool) -> None:
    if spool.specific_heats:
        _check_count("CP", spool.specific_heats, len(spool.rows) + 1)
    for number, cp in enumerate(spool.specific_heats, 1):
        if cp <= (least := case.gas_constant / J):
            cause = f"CP({number})={cp:g} must be above the gas constant, {least:.4g} Btu/(lb R)"
            cause += f", at all {len(spool.rows) + 1} design stations"
            raise InputError(cause, "CP", element=number - 1)
    if case.loss_model == "given":
        return
    if spool.viscosity == 0 and not case.fluid:
        raise InputError("viscosity (VISC) must be above 0 with ISPEC=1 or 2", "VISC")
    _check_count("YCON", spool.loss_constants, len(LOSS_CONSTANTS))
    a4, a5, limit = (spool.loss_constants[index] for index in (3, 4, 8))
    if a4 < 0 or a4 + a5 <= 0:
        cause = "YCON(4) + YCON(5) cos(angle) must be above 0 at every angle"
        raise InputError(cause, "YCON", element=4)
    if limit <= 0:
        raise InputError(f"YCON(9)={limit:g}, the highest loss, must be above 0", "YCON", element=8)


def _check_row(case: Case, spool: Spool, index: int) -> None:
    stage, row, is_rotor = spool.stages[index // 2], spool.rows[index], index % 2
    tables: Tables = {} if case.loss_model == "correlation" else {"YOSS": row.losses}
    if (stage.rotor_exit if is_rotor else stage.stator_exit) == "gradient":
        tables["DVMDR"] = row.meridional_gradients
    elif not is_rotor:
        tables["WRL"] = row.angles_deg
    if tables:
        _check_tables("RSXT" if is_rotor else "RNXT", index // 2 + 1, row.radii, tables)
    if case.mixing:
        _check_count("XMIX", row.mixing_coefficients, case.streamline_count)


def _check_coolant(case: Case, spool: Spool, index: int) -> None:
    row, computed = spool.rows[index], case.cooling == "computed_flow"
    for name, value, options in (
        ("TOC", row.coolant_temperature, WITH_COOLANT_TEMPERATURE),
        ("POC", row.coolant_pressure, WITH_COOLANT_PRESSURE),
    ):
        if value == 0 and case.cooling in options and (computed or row.coolant_fraction):
            cause = f"{name}({index + 1}) must be above 0, as that row is cooled"
            raise InputError(cause, name, element=index)
    name = "TMBLADE" if index % 2 else "TMVANE"
    metal = spool.blade_temperature if index % 2 else spool.vane_temperature
    if computed and metal <= row.coolant_temperature:
        coolant = f"TOC({index + 1})={row.coolant_temperature:g}"
        raise InputError(f"{name}={metal:g} must be above the coolant's {coolant}", name)


def _check_tables(name: str, column: int, radii: Sequence[float], tables: Tables) -> None:
    """Check tables against their radii, which may be left at 0 if no table varies."""
    if not 1 <= len(radii) <= inputs.MAX_POINTS:
        cause = f"{_INPUTS[name].field} ({name}) needs 1 to {inputs.MAX_POINTS} values"
        raise InputError(cause, name)
    for table, values in tables.items():
        _check_count(table, values, len(radii))
    if any(radii) or any(min(values) < max(values) for values in tables.values()):
        _check_rising(name, column, radii)


def _check_count(name: str, values: Sequence[float], count: int) -> None:
    if len(values) != count:
        raise InputError(f"{_INPUTS[name].field} ({name}) needs {count} value(s)", name)


def _check_rising(name: str, column: int, values: Sequence[float]) -> None:
    item = _INPUTS[name]
    for index in range(1, len(values)):
        if values[index] <= values[index - 1]:
            at = (column - 1) * item.shape[0] + index
            cause = f"{item.element(at)}={values[index]:g} must be above {item.element(at - 1)}"
            raise InputError(f"{cause}={values[index - 1]:g}", name, element=at - 1)
