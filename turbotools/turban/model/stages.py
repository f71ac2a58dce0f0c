"""Blade speeds, velocity diagrams and efficiency (eqs. 1 to 26)."""

from typing import NamedTuple

from turbotools.solver.arrays.elementwise import tan, where
from turbotools.solver.triangles import blade_speed
from turbotools.turban.case import Case, Diagram
from turbotools.turban.model.constants import PI, Constants

ROTOR_WEIGHT = 2.0  # eq. 18


class Rotors:
    """Rotors whose speeds vary linearly between two mean diameters (eqs. 1 to 3).

    The diameters are given in cm or in, and kept in m or ft. Speeds are in m/s or ft/s. A single
    stage has the exit diameter.
    """

    def __init__(
        self, case: Case, constants: Constants, stages: int, inlet: float, outlet: float
    ) -> None:
        self.stages = stages
        self.last_diameter = outlet / constants.length
        self.first_diameter = inlet / constants.length if stages > 1 else self.last_diameter
        first = blade_speed(case.rotative_speed, self.first_diameter, PI, constants.speed)
        last = blade_speed(case.rotative_speed, self.last_diameter, PI, constants.speed)
        self.first_speed, self.last_speed = first, last
        step = (last - first) / (stages - 1) if stages > 1 else 0.0
        total = 0.0
        for stage in range(stages):
            total = total + (first + step * stage) ** 2
        self.sum_of_squared_speeds = total


class Shape(NamedTuple):
    """The velocity diagram that all stages share. Swirls are fractions of the change in swirl."""

    diagram: Diagram
    speed_work: float  # lambda
    inlet_swirl: float  # of the rotor
    exit_swirl: float
    stator_weight: float  # F_st of every stator but the first


def diagram_shape(diagram: Diagram, speed_work: float) -> Shape:
    """Return the swirls and the stator weighting factor (the table after eq. 23)."""
    if diagram == "symmetrical":
        return Shape(
            diagram, speed_work, (speed_work + 1) / 2, (speed_work - 1) / 2, 2 - speed_work
        )
    if diagram == "zero_exit_swirl":
        return Shape(diagram, speed_work, 1.0, 0.0, 1.0)
    if diagram == "impulse":
        weight = where(speed_work < 0.5, 2 * (1 - speed_work), 1.0)
        return Shape(diagram, speed_work, speed_work + 0.5, speed_work - 0.5, weight)
    high, low = diagram_shape("zero_exit_swirl", speed_work), diagram_shape("impulse", speed_work)
    return Shape(*where(speed_work >= 0.5, high, low))


def efficiencies(case: Case, rotors: Rotors, shape: Shape, cot: float) -> tuple[float, float]:
    """Return the turbine's static efficiency and the first stage's total efficiency.

    This is the report's loss correlation (eqs. 11 to 26). `cot` is the cotangent of the stator exit
    angle, and must be above 0. The Reynolds number takes the case's mass flow in kg/s or lb/s, its
    viscosity in N s/m2 or lb/(ft s), and the first rotor's diameter in m or ft.

    The report states no valid range. Above a speed-work parameter of 2, the stator loss of a
    symmetrical stage becomes a gain, so such a design gets a warning.

    >>> rotors = Rotors(sample, CONSTANTS["US"], stages=2, inlet=22, outlet=24)
    >>> shape = diagram_shape("symmetrical", 0.615)
    >>> static, first_stage = efficiencies(sample, rotors, shape, cot=0.4663)  # 65 degrees
    >>> round(static, 3)  # as in the report's Table II
    0.833
    """
    _, lam, swirl_in, swirl_out, stator_weight = shape
    axial = (cot * swirl_in) ** 2  # (Vx / delta Vu)^2
    reynolds = 2.0 * case.mass_flow / (case.viscosity * rotors.first_diameter)  # eq. 17
    scale = case.loss_coefficient / (cot * reynolds**0.2)  # eq. 16
    rotor = 2.0 * axial + (swirl_in - lam) ** 2 + (swirl_out - lam) ** 2  # eq. 19
    vanes = 2.0 * axial + swirl_out**2 if case.exit_vanes else 0.0  # eqs. 20, 21
    first_stator = swirl_in**2 + 2.0 * axial  # eq. 22
    later_stator = first_stator + swirl_out**2  # eq. 23
    leaving_swirl = 0.0 if case.exit_vanes else swirl_out  # eqs. 25, 26
    leaving = case.axial_velocity_ratio_squared * axial + leaving_swirl**2  # eq. 24

    first_loss = scale * (first_stator + ROTOR_WEIGHT * rotor)  # eq. 16
    later_loss = scale * (stator_weight * later_stator + ROTOR_WEIGHT * rotor)
    last_loss = (later_loss if rotors.stages > 1 else first_loss) + scale * vanes
    first = lam / (lam + first_loss / 2.0)  # eq. 14
    later = lam / (lam + later_loss / 2.0)
    last = lam / (lam + (last_loss + leaving) / 2.0)  # eq. 15
    if rotors.stages == 1:
        return last, first
    first_share = rotors.first_speed**2 / rotors.sum_of_squared_speeds  # eq. 11
    last_share = rotors.last_speed**2 / rotors.sum_of_squared_speeds
    middle_share = 1.0 - first_share - last_share  # eq. 12
    return 1.0 / (first_share / first + middle_share / later + last_share / last), first  # eq. 13


class Loading:
    """How the stages share the work, which is in J/kg or Btu/lb. The stator angle is in radians."""

    def __init__(
        self, case: Case, constants: Constants, rotors: Rotors, stator_angle: float, work: float
    ) -> None:
        self.work = work
        speed_work = rotors.sum_of_squared_speeds / (constants.g * constants.J * work)  # eq. 8
        shape = diagram_shape(case.diagram, speed_work)
        self.diagram, self.speed_work, self.inlet_swirl, self.exit_swirl, _ = shape
        self.cot = 1.0 / tan(stator_angle)
        self.static_efficiency, self.first_stage_efficiency = efficiencies(
            case, rotors, shape, self.cot
        )
