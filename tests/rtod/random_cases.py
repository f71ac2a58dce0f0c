"""Random turbines, for the tests of conservation and for longer trials."""

import math

from turbotools import rtod


def plausible_case(random):
    """Return a turbine that someone might build, in either unit system."""
    pick, between = random.choice, random.uniform
    si = pick([False, True])
    inch, psi, rankine = (2.54, 0.6895, 1 / 1.8) if si else (1, 1, 1)
    radius, count = between(1, 12), pick([1, 2, 3, 5])
    temperature, gas_constant = between(450, 2500), pick([53.35, 38.7, 18.4, 386])
    tip_speed = between(0.25, 0.9) * math.sqrt(1.17 * 32.174 * gas_constant * temperature)
    exit_radius, width = radius * between(1, 1.15), radius * between(0.08, 0.3)
    tip = radius * between(0.5, 0.8)
    return rtod.Case(
        units="SI" if si else "US",
        inlet_total_temperature=temperature * rankine,
        inlet_total_pressure=between(5, 200) * psi,
        gamma=between(1.25, 1.667),
        gas_constant=gas_constant * (5.38 if si else 1),
        viscosity=between(1e-5, 4e-5),
        output=pick(["short", "medium", "long"]),
        vanes=random.randint(11, 29),
        stator_clearance_fraction=pick([0, 0, between(0, 0.06)]),
        inlet_angle_deg=between(0, 55),
        vane_angle_deg=between(62, 80),
        stator_inlet_radius=exit_radius * between(1.15, 1.4) * inch,
        stator_exit_radius=exit_radius * inch,
        stator_inlet_height=width * between(1, 1.3) * inch,
        stator_exit_height=width * inch,
        vane_thickness=radius * between(0, 0.01) * inch,
        stator_loss=pick(["pressure_ratio", "energy"]),
        stator_pressure_ratio=between(0.95, 1),
        stator_energy_loss=between(0, 0.12),
        first_critical_ratio=between(0.2, 0.5),
        last_critical_ratio=between(0.8, 2),
        critical_ratio_step=between(0.1, 0.25),
        full_blades=random.randint(9, 16),
        splitters=pick([False, True]),
        rpm=tip_speed * 360 / (math.pi * radius),
        sweep_angle_deg=pick([0, 0, between(-10, 30)]),
        rotor_inlet_radius=radius * inch,
        rotor_inlet_width=width * between(0.95, 1.1) * inch,
        exit_hub_radius=tip * between(0.3, 0.6) * inch,
        exit_tip_radius=tip * inch,
        exit_clearance=tip * between(0, 0.02) * inch,
        sector_count=count,
        hub_blade_angle_deg=between(-50, -25),
        tip_blade_angle_deg=between(-68, -50),
        hub_blade_thickness=radius * between(0, 0.025) * inch,
        tip_blade_thickness=radius * between(0, 0.015) * inch,
        rotor_loss_coefficients=tuple(between(0.05, 0.5) for _ in range(count)),
        pressure_step_percent=between(8, 25),
    )
