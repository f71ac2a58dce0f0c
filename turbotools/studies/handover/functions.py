"""`to_td2` and `to_ainley`: the hand-overs for a case in Python."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any

from turbotools import ainley, td2, turban
from turbotools.deck.errors import InputError
from turbotools.studies.arguments import checked_case, listed, real, whole
from turbotools.studies.handover.chain import TO_AINLEY, Handover, ainley_handover, td2_handover
from turbotools.studies.handover.choice import design_of_case
from turbotools.studies.handover.to_ainley.assumptions import (
    LIMITS,
    MOST_SEALS,
    MOST_SPEEDS,
    USUAL,
    Assumptions,
)
from turbotools.studies.handover.to_td2.settings import settings_by_name


def to_td2(
    case: turban.Case, *, stages: int | None = None, td2_settings: Mapping[str, Any] | None = None
) -> Handover[td2.Case]:
    """Solve a turban case, and size a td2 case that has its design of so many `stages`.

    `td2_settings` gives inputs of td2, in its units, before the annulus is sized: for example
    `{"ICOOL": 2, "FLWCN": [0.06, 0.04], "TOC": [1550, 1550]}`.
    Raises `InputError` for a bad argument, and `NoHandover` if td2 cannot solve the design.
    """
    settings, warnings = settings_by_name(td2_settings)
    interface, case, of_case = checked_case(case, ["turban"])
    new = td2_handover(design_of_case(interface.program, case, stages), settings)
    return replace(new, warnings=(*warnings, *of_case, *new.warnings))


def to_ainley(
    case: turban.Case | td2.Case,
    *,
    stages: int | None = None,
    td2_settings: Mapping[str, Any] | None = None,
    analysis_set: int | None = None,
    aspect_ratio: float | None = USUAL.aspect_ratio,
    zweifel: float = USUAL.zweifel,
    thickness: float = USUAL.thickness,
    trailing_edge: float = USUAL.trailing_edge,
    clearance: float = USUAL.clearance,
    seals: int = USUAL.seals,
    speeds: Iterable[float] = USUAL.speeds,
) -> Handover[ainley.Case]:
    """Solve a turban or td2 case, and give its design blades that pass its flow in ainley.

    A turban case goes by way of td2, and takes `td2_settings` as in `to_td2`. A td2 case takes
    `analysis_set`, by default the last that is solved. `aspect_ratio` is height over chord, by
    default from the hub-to-tip ratio. `thickness` is over the chord, `trailing_edge` over the
    pitch, and a rotor's `clearance` over its height. `seals` are those of a rotor's shroud, and
    `speeds` those of the speed lines, in per cent.
    Raises `InputError` for a bad argument, and `NoHandover` if ainley cannot solve the design.
    """
    assumed = Assumptions(
        aspect_ratio=None if aspect_ratio is None else _within("aspect_ratio", aspect_ratio),
        zweifel=_within("zweifel", zweifel),
        thickness=_within("thickness", thickness),
        trailing_edge=_within("trailing_edge", trailing_edge),
        clearance=_within("clearance", clearance),
        seals=whole("seals", seals, 0, MOST_SEALS),
        speeds=tuple(_within("speeds", speed) for speed in listed(speeds)),
    )
    if len(assumed.speeds) > MOST_SPEEDS:
        raise InputError(f"speeds may hold at most {MOST_SPEEDS} values")
    number = None if analysis_set is None else whole("analysis_set", analysis_set, 1)
    settings, warnings = settings_by_name(td2_settings)
    interface, case, of_case = checked_case(case, TO_AINLEY)
    choice = design_of_case(interface.program, case, stages)
    new = ainley_handover(choice, assumed, td2_settings=settings, analysis_set=number)
    return replace(new, warnings=(*warnings, *of_case, *new.warnings))


def _within(name: str, value: float) -> float:
    return real(name, value, *LIMITS[name])
