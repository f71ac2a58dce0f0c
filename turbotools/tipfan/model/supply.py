"""From the gas source to the turbine: duct, burner and scroll (eqs. B1 to B21)."""

import math

from turbotools.solver.errors import Impossible
from turbotools.solver.gas import head_fraction
from turbotools.tipfan.case import Case
from turbotools.tipfan.model.bugs import Bugs
from turbotools.tipfan.model.constants import AIR_GAMMA, PI
from turbotools.tipfan.model.flow import flow_factor, mach_at_flow_factor
from turbotools.tipfan.model.gas import burner_fuel_ratio, mixture
from turbotools.tipfan.result import Supply


def supply_at(case: Case, bugs: Bugs, duct_pressure_ratio: float, flow: float) -> Supply:
    """Return stations 2 to 4 for a supply flow in lb/s."""
    p2, t2 = case.supply_pressure * duct_pressure_ratio, case.duct_exit_temperature  # B1, B2
    supplied = mixture(case.supply_fuel_ratio, case.burner_efficiency, bugs)
    gamma = supplied.gamma(t2)
    area_times_factor = flow * math.sqrt(t2 * supplied.R) / p2
    burner_area = area_times_factor / flow_factor(gamma, case.burner_mach) / case.burners  # B7

    added = burner_fuel_ratio(case, bugs)
    gas_flow = flow * (1 + added)  # B11, which counts the supply's fuel again; the listing does not
    burnt = mixture(case.supply_fuel_ratio + added, case.burner_efficiency, bugs)
    p3, t3 = p2 * (1 - case.burner_pressure_loss), case.inlet_total_temperature  # B15, B9
    gamma3 = burnt.gamma(t3)
    burner_flow = gas_flow if bugs.one_burner_takes_all_flow else gas_flow / case.burners
    factor = burner_flow * math.sqrt(t3 * burnt.R) / (p3 * burner_area)  # B16
    mach3 = mach_at_flow_factor(gamma3, factor, "the burner")

    scroll_area = burner_area * _scroll_area_ratio(case, bugs, gamma3, mach3)
    p4 = p3 * (1 - case.scroll_loss * _scroll_head(case, bugs, gamma3))  # B20
    if not p4 > 0:
        raise Impossible("the scroll loses all the supply's pressure")
    return Supply(
        duct_pressure=p2,
        duct_temperature=t2,
        duct_area=area_times_factor / flow_factor(gamma, case.duct_mach),  # B6
        burner_area=burner_area,
        burner_diameter=math.sqrt(4 / PI * burner_area),  # B8
        burner_exit_pressure=p3,
        burner_exit_mach=mach3,
        burner_fuel_ratio=added,
        fuel_ratio=case.supply_fuel_ratio + added,
        gas_flow=gas_flow,
        scroll_area=scroll_area,
        scroll_diameter=math.sqrt(4 / PI * scroll_area),  # B19
        turbine_inlet_pressure=p4,
    )


def _scroll_area_ratio(case: Case, bugs: Bugs, gamma: float, burner_exit_mach: float) -> float:
    """Return the area of one scroll arm over that of its burner (eq. B18)."""
    half = (gamma - 1) / 2
    at_burner = 1 + (2 * half if bugs.scroll_area_lacks_half else half) * burner_exit_mach**2
    at_scroll = 1 + half * case.scroll_mach**2
    expansion = math.pow(at_scroll / at_burner, (gamma + 1) / (2 * (gamma - 1)))
    return burner_exit_mach / case.scroll_mach * expansion / case.scroll_arms


def _scroll_head(case: Case, bugs: Bugs, gamma: float) -> float:
    """Return the dynamic head at the scroll inlet over its total pressure (eq. B21)."""
    if bugs.scroll_head_miswritten:
        base = 1 + (gamma - 1) / gamma * case.scroll_mach**2
        return 1 - math.pow(base, AIR_GAMMA / (1 - AIR_GAMMA))
    return head_fraction(gamma, case.scroll_mach)
