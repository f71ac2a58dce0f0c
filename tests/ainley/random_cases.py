"""Random turbines, for the tests of conservation and for longer trials."""

import math
from dataclasses import replace

from turbotools import ainley

MODELS = ("ainley_mathieson", "dunham_came", "kacker_okapuu", "benner", "benner_part_speed")


def plausible_case(random, most_stages=4):
    """Return a turbine that someone might build, with its whole line at 30 to 120 % speed."""
    pick, between = random.choice, random.uniform
    diameter, temperature = between(15, 120), between(300, 1700)
    gas_constant, gamma = pick([287.05, 188.9, 461.5, 2077]), between(1.25, 1.667)
    height, flare = diameter * between(0.04, 0.14), between(1, 1.12)
    rows = []
    for index in range(2 * random.randint(1, most_stages)):
        heights = height, min(height * flare, diameter / 2)
        rows.append(_row(random, index, diameter, heights))
        height = heights[1]
    blade_speed = between(0.25, 0.6) * math.sqrt(gamma * gas_constant * temperature)
    rpm = between(0.3, 1.2) * blade_speed * 6000 / (math.pi * diameter)
    return ainley.Case(
        units="SI",
        gamma=gamma,
        gas_constant=gas_constant,
        inlet_total_pressure=between(10, 300),
        inlet_total_temperature=temperature,
        inlet_angle_deg=pick([0, between(-20, 20)]),
        loss_model=pick(MODELS),
        reynolds_correction=pick([False, True]),
        viscosity=pick([None, between(1e-5, 6e-5)]),
        rows=tuple(rows),
        runs=(ainley.Run(rpm=rpm),),
    )


def with_coolant_and_resets(random, case):
    """Return the turbine with coolant in most rows, and its stators turned."""
    between = random.uniform
    rows = (
        replace(
            row,
            coolant_fraction=random.choice([0, 1, 1]) * between(0, 0.12),
            coolant_temperature=between(0.4, 1) * case.inlet_total_temperature,
            coolant_pressure=between(0.3, 1.1) * case.inlet_total_pressure,
            coolant_mach_ratio=between(0, 1),
            coolant_behind_throat=between(0, 1),
            reset_deg=0 if index % 2 else between(-5, 5),
        )
        for index, row in enumerate(case.rows)
    )
    return replace(case, rows=tuple(rows))


def _row(random, index, diameter, heights):
    pick, between, rotor = random.choice, random.uniform, index % 2
    chord = heights[0] / between(1, 4)
    pitch = chord * between(0.55, 0.95)
    return ainley.Row(
        hub_diameters=tuple(diameter - height for height in heights),
        tip_diameters=tuple(diameter + height for height in heights),
        blade_inlet_angle_deg=between(0, 50) if rotor else between(-10, 25) * bool(index),
        chord=chord,
        pitch=pitch,
        opening=pitch * math.cos(math.radians(between(48, 68) if rotor else between(55, 75))),
        max_thickness=chord * between(0.1, 0.28),
        trailing_edge_thickness=pitch * between(0.005, 0.06),
        back_radius=pick([0, pitch * between(2, 8)]),
        clearance=heights[0] * between(0, 0.025) * pick([1, rotor]),
        seals=pick([0, 0, 1, 3]),
        axial_chord=chord * between(0.65, 0.95),
    )
