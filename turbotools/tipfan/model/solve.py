"""A whole case: the nested lists, and what one case leaves to the next."""

from functools import partial
from itertools import product

from turbotools.tipfan.case import Case
from turbotools.tipfan.model.bugs import bugs_of
from turbotools.tipfan.model.constants import DEGREES_PER_RADIAN
from turbotools.tipfan.model.notices import notices_of
from turbotools.tipfan.model.points import Designer, Setting
from turbotools.tipfan.model.search import search_least_flow
from turbotools.tipfan.result import Result, Scan


def solve(case: Case, previous: Result | None = None) -> Result:
    """Run every combination of the lists: P2OP1 outermost, then W1, FN3 and FMS."""
    bugs = bugs_of(case)
    designer = Designer(case, bugs, previous._first_thrust if previous else 0.0)
    earlier = turbines = previous._turbines if previous else ()
    leftover_angle = turbines[-1].stages[0].entering.angle * DEGREES_PER_RADIAN if turbines else 0.0
    search_is_off = previous is not None and previous._search_is_off and not case.headed
    scans = []
    for values in product(case.duct_pressure_ratios, case.trial_flows, case.thrusts):
        run = partial(designer.point, Setting(*values))
        print_all = case.print_all > 0 or search_is_off
        points = [
            run(mach, print_all or number == case.reference_point)
            for number, mach in enumerate(case.exit_machs, 1)
        ]
        scan = Scan(*values, tuple(points))
        scans.append(scan if print_all else search_least_flow(scan, run, leftover_angle))
        search_is_off |= bugs.angle_limit_ends_searches and scans[-1].selection == "angle_limit"
    if designer.turbine:
        turbines = (*(t for t in turbines if t.arrangement != case.arrangement), designer.turbine)
    notices = tuple(notices_of(case, bugs, scans))
    for_next_case = turbines, designer.first_thrust, search_is_off
    return Result(case, tuple(scans), notices, earlier, *for_next_case)
