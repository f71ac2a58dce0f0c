"""Random TURBAN decks over all the options, for comparisons and property tests."""


def random_values(rng):
    """Return a plausible first group. Some of these have no solution, on purpose."""
    blade_speed, diameter = rng.uniform(500, 1500), rng.uniform(8, 45)  # ft/s, in
    pressure, temperature = rng.uniform(25, 300), rng.uniform(900, 3200)
    flow = pressure * diameter**2 / temperature**0.5 * rng.uniform(0.01, 0.09)
    work = 0.28 * temperature * rng.choice([rng.uniform(0.04, 0.3)] * 9 + [rng.uniform(0.3, 1.1)])
    si = rng.random() < 0.5

    def unit(value, to_si):
        return float(f"{value * (to_si if si else 1):.5g}")

    fewest = rng.randint(1, 4)
    return {
        "IU": 1 if si else 2,
        "PTIN": unit(pressure, 0.68948),
        "TTIN": unit(temperature, 1 / 1.8),
        "MU": unit(rng.uniform(1.5e-5, 4e-5), 1.4882),
        "R": unit(rng.uniform(50, 56), 5.3803),
        "GAM": round(rng.uniform(1.25, 1.45), 3),
        "DIN": unit(diameter * rng.uniform(0.7, 1.05), 2.54),
        "DEX": unit(diameter, 2.54),
        "RPM": unit(blade_speed * 229.18 / diameter, 0.10472),
        "W": unit(flow, 0.45359),
        "POW": unit(flow * work * 1.4145, 0.7457),
        "KLOSS": round(rng.uniform(0.3, 0.45), 3),
        "E": round(rng.uniform(0.9, 1.5), 2),
        "NMIN": fewest,
        "NMAX": fewest + rng.randint(0, 3),
        **random_options(rng),
    }


def random_options(rng):
    """Return a choice of the options, with the inputs that they need."""
    return {
        "IALPH": rng.randint(0, 1),
        "IDIAM": rng.randint(1, 3),
        "IVD": rng.randint(1, 4),
        "IEV": rng.randint(0, 1),
        "IPR": rng.randint(0, 1),
        "PRTS": round(rng.uniform(1.3, 7), 2),
        "ALPHA": round(rng.uniform(55, 76), 1),
        "RREX": round(rng.uniform(0.5, 0.9), 3),
    }


def group(values):
    """Return the cards of one group."""
    items = [f"{name}={value}" for name, value in values.items()]
    cards = [",".join(items[i : i + 5]) for i in range(0, len(items), 5)]
    return " $ INPUT " + ",\n ".join(cards) + " $\n"


def random_deck(rng):
    """Return a deck of one to three cases, whose later groups carry values on."""
    groups = [random_values(rng)] + [random_options(rng) for _ in range(rng.randint(0, 2))]
    return " RANDOM CASE\n" + "".join(map(group, groups))
