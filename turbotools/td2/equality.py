"""The part of a case that its options use. A deck holds no more, so only this part is compared."""

from __future__ import annotations

from dataclasses import fields, replace
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from turbotools.td2.case import Case, Row, Spool, Stage


def used_values(case: Case) -> tuple[Any, ...]:
    """Return what two equal cases have in common."""
    used = without_unused(case)
    return tuple(getattr(used, field.name) for field in fields(used) if field.compare)


def without_unused(case: Case) -> Case:
    """Return the case with each table and coolant value that is not used taken out."""
    return replace(
        case,
        spools=tuple(_spool(case, spool) for spool in case.spools),
        later_sets=tuple(_spool(case, spool) for spool in case.later_sets),
        _unset=(),
    )


def _spool(case: Case, spool: Spool) -> Spool:
    return replace(
        spool,
        stages=tuple(_stage(case, stage) for stage in spool.stages),
        axial_positions=() if case.given_slopes else spool.axial_positions,
        slopes=spool.slopes if case.given_slopes else (),
    )


def _stage(case: Case, stage: Stage) -> Stage:
    by_angle = stage.stator_exit != "gradient"
    return replace(
        stage,
        stator=_row(case, stage.stator, by_angle=by_angle, by_gradient=not by_angle),
        rotor=_row(case, stage.rotor, by_angle=False, by_gradient=stage.rotor_exit == "gradient"),
        mean_whirl=0.0 if by_angle else stage.mean_whirl,
    )


def _row(case: Case, row: Row, *, by_angle: bool, by_gradient: bool) -> Row:
    has_losses, cooling = case.loss_model != "correlation", case.cooling
    return replace(
        row,
        radii=row.radii if by_angle or by_gradient or has_losses else (),
        angles_deg=row.angles_deg if by_angle else (),
        meridional_gradients=row.meridional_gradients if by_gradient else (),
        losses=row.losses if has_losses else (),
        mixing_coefficients=row.mixing_coefficients if case.mixing else (),
        coolant_fraction=0.0 if cooling in ("none", "computed_flow") else row.coolant_fraction,
        coolant_temperature=0.0 if cooling in ("none", "flow") else row.coolant_temperature,
        coolant_pressure=0.0
        if cooling in ("none", "flow", "temperature")
        else row.coolant_pressure,
        specific_loss=row.specific_loss if cooling in ("loss", "computed_flow") else 0.0,
    )
