"""Random tipfan decks over all the options, for comparisons and property tests."""

from turbotools.tipfan.inputs import FLAGS, LISTS, MAIN, TWO_STAGE

_RANGES = {
    "FK": (1.3, 1.4), "TRM": (0.92, 1.02), "XIAL6": (0.03, 0.05), "FLLC": (0.8, 1.0),
    "OMEGAS": (0.3, 0.9), "ETAF": (0.8, 0.92), "ETAN": (0.9, 0.98), "ETAT": (0.7, 0.88),
    "FKV": (0.2, 0.9), "FM11": (0.4, 0.65), "FM2": (0.15, 0.35), "FM3S": (0.2, 0.4),
    "FPR": (1.12, 1.4), "P1413": (0.985, 1.0), "RHRT": (0.3, 0.5), "RING": (0.5, 3),
    "TAMB": (470, 560), "UFT": (550, 850), "W10BR": (0, 0.05), "WLBAR": (0, 0.06),
    "CT": (0.95, 1), "CM": (0.01, 0.04), "FKSB": (0.3, 0.5), "FKSN": (0.5, 1),
    "XIALS": (0.02, 0.04), "CCM": (0.8, 1.1), "AEXP": (1.8, 2.6), "COOS": (1.4, 2.2),
    "AR": (1.2, 3), "F14": (1, 1.8), "ZIL": (0, 0.05),
}  # fmt: skip


def random_flags(rng):
    return {
        "ITURB": rng.randint(1, 4),
        "IETAT": rng.choice([0] * 8 + [-1, 1]),
        "IWRITE": rng.choice([2] * 7 + [3, 1, 0, -1]),
        "IOUT": rng.choice([1, 0]),
        "JP7": rng.randint(0, 4),
        "IWGHT": rng.randint(0, 1),
        "IPLOTT": rng.randint(0, 1),
    }


def random_values(rng, flags):
    """Return the inputs of a plausible case. Some of its points have no solution, on purpose."""

    def between(low, high):
        return round(float(f"{rng.uniform(low, high):.4g}"), 4)

    def several(low, high):
        return [between(low, high) for _ in range(rng.choice([1, 1, 1, 1, 2]))]

    values = {name: between(*bounds) for name, bounds in _RANGES.items()}
    loss, hot_gas = rng.choice([0, rng.randint(1, 40)]), rng.random() < 0.35
    supply = rng.randint(1500, 2000) if hot_gas else rng.randint(850, 1200)
    burns = not hot_gas or rng.random() < 0.3
    thrust = between(4000, 20000)
    flow = thrust / (200 if hot_gas else 320)
    lowest = between(*((0.62, 0.85) if flags["ITURB"] == 1 else (0.35, 0.6)))
    count = rng.choice([1, 2, 3, 4, 5, 6, 9, 11])
    step = between(0.1, 0.97 - lowest) / count
    return values | flags | {
        "TLH": rng.choice([0, 0, between(0, 1.2)]),
        "DTLOSS": loss,
        "ETABR": between(0.95, 1) if burns else rng.choice([0, 1]),
        "FM2B": between(0.04, 0.1),
        "FNB": rng.randint(1, 3),
        "FNS": rng.randint(1, 2),
        "H2P": 1254,
        "HHV": 18630,
        "P1": between(45, 75) if hot_gas else between(70, 160),
        "PAMB": rng.choice([14.7, between(12, 14.8)]),
        "PP2B": between(0.03, 0.08) if burns else 0,
        "R": 53.35,
        "T1": supply,
        "T4": supply - loss + (rng.randint(500, 1300) if burns else 0),
        "WFWA1": between(0.012, 0.022) if hot_gas else 0,
        "THARC": rng.choice([360, 360, between(120, 340)]),
        "FN3": several(0.9 * thrust, 1.1 * thrust),
        "P2OP1": several(0.9, 0.99),
        "W1": several(0.7 * flow, 0.95 * flow),
        "W1S2": between(1.05 * flow, 1.3 * flow),
        "FMS": [round(lowest + step * index, 4) for index in range(count)],
    }  # fmt: skip


def cards(values, headed=True):
    """Return the fixed-column cards of one case."""

    def reals(numbers):
        fields = [f"{float(number):8}" for number in numbers]
        return "".join("".join(fields[i : i + 9]) + "\n" for i in range(0, len(fields), 9))

    text = ""
    if headed:
        text += "".join(f"{values[item.name]:4}" for item in FLAGS) + "\n"
        if values["ITURB"] == 3 and values["IETAT"] <= 0:
            text += reals(values[item.name] for item in TWO_STAGE)
        if values["IWRITE"] > 0:
            text += reals([values["W1S2"]])
    text += reals(values[item.name] for item in MAIN)
    return text + "".join(f"{len(values[i.name]):4}{reals(values[i.name])}" for i in LISTS)


def named(values):
    """Return the same case as a title and a group."""
    items = [f"{name}={str(value).strip('[]')}" for name, value in values.items()]
    return " RANDOM CASE\n &TIPFAN " + ",\n ".join(items) + " &END\n"


def random_deck(rng):
    """Return a deck of one to three cases."""
    text, flags = "", None
    for _ in range(rng.randint(1, 3)):
        headed = flags is None or flags["IWRITE"] >= 0
        flags = random_flags(rng) if headed else flags
        text += cards(random_values(rng, flags), headed)
    return text
