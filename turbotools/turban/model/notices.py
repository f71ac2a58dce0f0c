"""What standard error says about a sizing."""

from turbotools.solver.notices import Notice
from turbotools.turban.case import Case
from turbotools.turban.result import Design, Sizing


def notice_of(sizing: Sizing, remark: str) -> Notice:
    text = f"{sizing.stages} stage(s): {remark}"
    if sizing.design:
        return Notice("warning", text)
    return Notice("failure" if sizing.status == "failed" else "no_solution", text)


def design_warning(case: Case, design: Design) -> str:
    """Return what is wrong with a design that the original printed without remark."""
    if case.hold_radius_ratio and design.exit_radius_ratio != case.exit_radius_ratio:
        return "as in the original, the area message before it has replaced RREX with 0.7"
    if not 0 < design.efficiency_ts <= 1 or design.efficiency_tt > 1 + 1e-3:
        return "the efficiency is not physical: the loss model fails at this speed-work parameter"
    if design.exit_axial_mach > 1:
        return "the exit axial Mach number is above 1, so the annulus would choke"
    return ""
