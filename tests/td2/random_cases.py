"""Random turbines, for the tests of conservation and for longer trials."""

import math

from turbotools import td2


def plausible_case(random):
    """Return a turbine that someone might try, sized roughly from its mean line."""
    pick, between = random.choice, random.uniform
    count, lines = pick([1, 1, 2, 3]), pick([3, 3, 5, 7, 9])
    temperature, pressure = between(600, 3000), between(20, 300)
    radius, speed = between(4, 20), between(0.25, 0.5) * math.sqrt(2300 * temperature)
    swirl, angle = between(1, 1.7) * speed, between(58, 72)
    work = between(1, 1.25) * speed * swirl / 25037
    axial, cp = swirl / math.tan(math.radians(angle)), 0.23 + temperature * 2.2e-5
    cooling = pick(["none", "none", "flow", "temperature", "pressure", "loss", "computed_flow"])
    losses = pick(["given", "factored_correlation", *["correlation"] * (cooling == "none")])

    def density(station):
        moving = axial**2 + swirl**2 * (station % 2)
        static = temperature - (station // 2 * work + moving / 50074) / cp
        return pressure * (static / temperature) ** (cp * 16.3) / (53.35 * static)

    first = radius * between(0.03, 0.09)
    flow = 4 * math.pi * radius * first * axial * density(1)
    heights = [first * density(1) / density(max(n, 1)) for n in range(2 * count + 1)]
    heights = [min(height * between(1, 1.1), 0.6 * radius) for height in heights]
    heights = [heights[0], *heights, heights[-1]]

    def row(station):
        half, slant = heights[station + 1], between(0, 3)
        return td2.Row(
            radii=(radius - half, radius, radius + half),
            angles_deg=(angle + slant, angle, angle - slant),
            meridional_gradients=(pick([0, between(-100, 100)]),) * 3,
            losses=tuple(between(0.9, 1.2) * (0.1 if losses == "given" else 1) for _ in range(3)),
            mixing_coefficients=(between(0, 1),) * lines,
            coolant_fraction=between(0, 0.03),
            coolant_temperature=temperature * between(0.4, 0.5),
            coolant_pressure=pressure,
            specific_loss=between(0, 0.6),
        )

    stages = tuple(
        td2.Stage(
            power_fraction=1 / count,
            stator=row(2 * index + 1),
            rotor=row(2 * index + 2),
            stator_exit=pick(["gradient", "subsonic_angle", "subsonic_angle"]),
            mean_whirl=swirl,
            rotor_exit=pick(["gradient", "gradient", "uniform_work"]),
        )
        for index in range(count)
    )
    spacing = max(heights) * between(1.5, 3)
    spool = td2.Spool(
        rpm=speed * 360 / (math.pi * radius),
        power=count * work * flow * 1.415,
        stages=stages,
        hub_radii=tuple(radius - height for height in heights),
        casing_radii=tuple(radius + height for height in heights),
        axial_positions=tuple(spacing * index for index in range(len(heights))),
        specific_heats=pick([(), (cp,) * (2 * count + 1)]),
        viscosity=between(1.5e-5, 4e-5),
        coolant_factor=between(0.5, 1.5),
        vane_temperature=temperature * between(0.85, 1.1),
        blade_temperature=temperature * between(0.8, 1.1),
    )
    return td2.Case(
        gas_constant=53.35,
        mass_flow=flow,
        fuel_air_ratio=pick([0, between(0, 0.03)]),
        inlet_radii=(radius - heights[0], radius, radius + heights[0]),
        inlet_total_temperatures=tuple(temperature * between(0.96, 1.04) for _ in range(3)),
        inlet_total_pressures=tuple(pressure * between(0.998, 1.002) for _ in range(3)),
        inlet_angles_deg=tuple(between(-10, 10) for _ in range(3)),
        streamline_count=lines,
        spools=(spool,),
        later_sets=(spool,) if cooling in ("loss", "computed_flow") else (),
        loss_model=losses,
        cooling=cooling,
        mixing=pick([False, True]),
        tight_convergence=True,
    )
