"""What standard error, and the CSV's `warning`, say about a sizing."""

from turbotools.solver.arrays.elementwise import where
from turbotools.solver.notices import Notice
from turbotools.turban.case import Case
from turbotools.turban.model.loops import ANNULUS_TOO_SMALL
from turbotools.turban.result import ReportedDesign, Status

# Above this, the weight 2 - lambda of a symmetrical stage's stator loss is negative (the table
# after eq. 23), and the efficiency climbs with each stage that is added.
MAX_SPEED_WORK = 2.0
_MAX_TOTAL_EFFICIENCY = 1.001  # the method neglects reheat, so a turbine without loss may pass 1

_RATIO_REPLACED = "as in the original, the area message before it has replaced RREX with 0.7"
_NOT_PHYSICAL = "the efficiency is not physical: the loss model fails at this speed-work parameter"
_CHOKED = "the exit axial Mach number is above 1, so the annulus would choke"
_LIGHTLY_LOADED = (
    f"the speed-work parameter is above {MAX_SPEED_WORK:g} and the loss model does not hold there;"
    " use fewer stages or a lower blade speed"
)

NO_ENERGY_NOTICE = Notice("no_solution", "insufficient energy")  # one for all numbers of stages


def reason_of(message: Status) -> str:
    """Return the words of one of the report's messages."""
    return message.replace("_", " ")


def overflow_notice(stages: int) -> Notice:
    """Return the true cause of the message that follows an overflow of the density loop."""
    remark = (
        f"{ANNULUS_TOO_SMALL}. As in the listing, this prints as INSUFFICIENT IDEAL ENERGY, also"
        " for more stages: raise NMIN to design those"
    )
    return notice_of(stages, "ok", remark)


def notice_of(stages: int, status: Status, remark: str) -> Notice:
    """Return a remark on one number of stages as a notice."""
    text = f"{stages} stage(s): {remark}"
    if status == "ok":
        return Notice("warning", text)
    return Notice("failure" if status == "failed" else "no_solution", text)


def warning_conditions(case: Case, design: ReportedDesign) -> dict[str, bool]:
    """Return each warning about a design, the gravest first, and whether it applies."""
    static, total = design.efficiency_ts, design.efficiency_tt
    possible = (static > 0) & (static <= 1)
    other_ratio = design.exit_radius_ratio != case.exit_radius_ratio
    return {
        _RATIO_REPLACED: case.hold_radius_ratio and other_ratio,
        _NOT_PHYSICAL: where(possible, total > _MAX_TOTAL_EFFICIENCY, True),
        _CHOKED: design.exit_axial_mach > 1,
        _LIGHTLY_LOADED: design.speed_work_parameter > MAX_SPEED_WORK,
    }


def design_warning(case: Case, design: ReportedDesign) -> str:
    """Return what is wrong with a design that the original printed without remark, or ""."""
    return next((text for text, applies in warning_conditions(case, design).items() if applies), "")
