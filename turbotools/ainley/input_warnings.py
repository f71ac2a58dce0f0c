"""Warnings about input that is legal but probably not meant."""

import math
from collections.abc import Iterator
from itertools import chain, islice, pairwise

from turbotools.ainley.case import (
    BENNER_MODELS,
    KACKER_OKAPUU_MODELS,
    UNITS,
    Case,
    Row,
    row_name,
)
from turbotools.ainley.inputs import ROW
from turbotools.ainley.model import geometry
from turbotools.ainley.model.geometry import INLET, OUTLET
from turbotools.deck.values import DataSet, Values
from turbotools.deck.warn.units import (
    InputWarnings,
    angle_in_radians,
    looks_like_radians,
    swirl_in_radians,
    unusual_blade_speed,
)
from turbotools.deck.warn.unused import Unused

# These bounds are a matter of judgement, and are wide.
_USUAL_BLADE_COUNT = (6, 1000)
_USUAL_THROAT_RATIO = (0.8, 1.25)  # measured over equation 3
_LEAST_INLET_ANGLE_DEG = -25
_MOST_CLEARANCE = 0.1  # of the height
_MOST_STEP = 0.1  # in a wall between two rows, over the height
_MOST_COOLANT = 0.2  # in one row, over the inlet flow
_LEAST_COOLANT_TEMPERATURE, _MOST_COOLANT_TEMPERATURE = 0.25, 1.2  # over TTIN
_USUAL_COOLANT_PRESSURE = (0.02, 5)  # over PTIN


def warnings_for(case: Case) -> InputWarnings:
    unit = UNITS[case.units].of("length")
    typed = not case.blade_record.startswith("assumed")  # a hand-over has the right units
    for number, row in enumerate(case.rows, 1):
        for name, text in chain(_row_warnings(row, unit, typed), _coolant_warnings(case, row)):
            yield f"{name}@{number}", f"{row_name(number)}: {text}"
    for number, (before, row) in enumerate(pairwise(case.rows), 2):
        for name, left, met in (
            ("DHUB", before.hub_diameters[OUTLET], row.hub_diameters[INLET]),
            ("DTIP", before.tip_diameters[OUTLET], row.tip_diameters[INLET]),
        ):
            if abs(met - left) / 2 > _MOST_STEP * geometry.height(row):
                text = f"{name}(1)={met:g}, but the row before ends at {left:g}"
                yield f"{name}@{number}", f"{row_name(number)}: {text}; the step has no effect"
    yield from _angles_in_radians(case)
    first = geometry.as_set(case.rows[0], case.opening_factor)
    inlet = geometry.annulus_area(first, INLET) * math.cos(math.radians(case.inlet_angle_deg))
    if inlet < geometry.throat_area(first):
        yield "ALPHAI", "the inlet is narrower than the first throat; its choking is not modelled"
    if not case.runs:
        yield "NSTG", "no &RUN follows the rows, so there is no operating point"
    units, diameter = UNITS[case.units], geometry.mean_diameter(case.rows[-1])
    speeds = (
        unusual_blade_speed(units, run.rpm, diameter, "the diameters", f"RPM@{number}")
        for number, run in enumerate(case.runs, 1)
    )
    yield from islice(chain.from_iterable(speeds), 1)


def unused_by(data_set: DataSet, values: Values) -> Iterator[Unused]:
    """Yield what the loss model, or a row without coolant, leaves unused."""
    if values.group is ROW and not values["FLWCN"]:
        yield Unused(["TOC", "POC", "CVEL", "CAFT"], "FLWCN", 0)
    turbine = data_set.groups[0]
    code, model = turbine["ILOSS"], turbine.fields()["loss_model"]
    if model not in BENNER_MODELS:
        yield Unused(["DSTAR"], "ILOSS", code)
    if model in KACKER_OKAPUU_MODELS:
        yield Unused(["IRE"], "ILOSS", code)
        return
    yield Unused(["AXCH"], "ILOSS", code, only_if_set=True)
    if not turbine["IRE"]:
        exception = ", except in the printed Reynolds numbers"
        yield Unused(["MU"], "IRE", 0, only_if_set=True, also=exception)


def _angles_in_radians(case: Case) -> InputWarnings:
    """A stator's BETA1 may well be small, so it earns a warning only if every row's is."""
    yield from swirl_in_radians("ALPHAI", case.inlet_angle_deg)
    angles = [row.blade_inlet_angle_deg for row in case.rows]
    for number, angle in enumerate(angles, 1):
        if number % 2 == 0 or looks_like_radians(angles):
            for name, text in angle_in_radians(f"BETA1@{number}", angle, may_be_zero=True):
                yield name, f"{row_name(number)}: {text}"


def _coolant_warnings(case: Case, row: Row) -> InputWarnings:
    fraction, temperature = row.coolant_fraction, row.coolant_temperature
    if not fraction:
        return
    if fraction > _MOST_COOLANT:
        yield "FLWCN", f"FLWCN={fraction:g} is {fraction:.0%} of the inlet flow; it is a fraction"
    inlet, unit = case.inlet_total_temperature, UNITS[case.units].of("temperature")
    if temperature is None:
        yield "FLWCN", f"TOC is not given, so the coolant is as hot as the gas, {inlet:g} {unit}"
    elif not _LEAST_COOLANT_TEMPERATURE * inlet <= temperature <= _MOST_COOLANT_TEMPERATURE * inlet:
        yield "TOC", f"TOC={temperature:g} is far from TTIN={inlet:g}; is it in {unit}?"
    pressure, inlet = row.coolant_pressure, case.inlet_total_pressure
    if pressure and not _USUAL_COOLANT_PRESSURE[0] < pressure / inlet < _USUAL_COOLANT_PRESSURE[1]:
        unit = UNITS[case.units].of("pressure")
        yield "POC", f"POC={pressure:g} is far from PTIN={inlet:g}; is it in {unit}?"


def _row_warnings(row: Row, unit: str, typed: bool) -> InputWarnings:
    count = math.pi * geometry.mean_diameter(row) / row.pitch
    if not _USUAL_BLADE_COUNT[0] <= count <= _USUAL_BLADE_COUNT[1]:
        question = f"; are all lengths in {unit}?" if typed else ""
        yield "PITCH", f"PITCH={row.pitch:g} makes {count:.4g} blades{question}"
    if row.clearance > _MOST_CLEARANCE * geometry.height(row):
        share = row.clearance / geometry.height(row)
        question = f"; is it in {unit}?" if typed else ""
        yield "CLEAR", f"CLEAR={row.clearance:g} is {share:.0%} of the height{question}"
    if row.leakage_fraction and not row.clearance:
        yield "WLEAK", "WLEAK changes only the outlet angle; the leakage's loss needs CLEAR"
    if row.axial_chord and row.axial_chord > 1.1 * row.chord:
        yield "AXCH", f"AXCH={row.axial_chord:g} is longer than CHORD={row.chord:g}"
    measured, drawn = row.measured_throat_area, geometry.blade_throat_area(row)
    if measured and not _USUAL_THROAT_RATIO[0] * drawn < measured < _USUAL_THROAT_RATIO[1] * drawn:
        text = f"THROAT={measured:g} is read in {unit}2 for the whole row"
        yield "THROAT", f"{text}, but OPEN gives {drawn:.4g}"
    if row.blade_inlet_angle_deg < _LEAST_INLET_ANGLE_DEG:
        text = f"BETA1={row.blade_inlet_angle_deg:g} leans the same way as the outlet"
        yield "BETA1", f"{text}; an ordinary turning blade has a positive BETA1"
