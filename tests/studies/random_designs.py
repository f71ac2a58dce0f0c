"""Random turban designs that an engineer might hand over, and what each hand-over must do."""

import math
import random
from dataclasses import replace
from typing import NamedTuple

from tests.support import csv_records, run
from turbotools import td2, turban


class Kind(NamedTuple):
    """Each pair is a range. Units are SI."""

    gas: tuple[float, float, float]  # R, gamma and viscosity
    stages: tuple[int, int]
    kelvin: tuple[float, float]
    bar: tuple[float, float]
    stage_ratio: tuple[float, float]  # of pressure
    speed_work: tuple[float, float]  # U^2 over the stage's work
    angle_deg: tuple[float, float]
    exit_hub_tip: tuple[float, float]
    metres: tuple[float, float]  # the exit's mean diameter


_BURNT, _STEAM, _HELIUM = (287, 1.32, 4.5e-5), (461.5, 1.3, 2.5e-5), (2077, 1.66, 4.5e-5)
# fmt: off
KINDS = {
    "HP": Kind((287, 1.3, 5.5e-5), (1, 2), (1400, 1900), (10, 40), (1.8, 3.6), (0.45, 0.8),
               (68, 76), (0.78, 0.9), (0.4, 0.9)),
    "LP": Kind(_BURNT, (3, 7), (950, 1250), (2, 8), (1.25, 1.55), (0.35, 0.7),
               (56, 66), (0.58, 0.78), (0.6, 1.4)),
    "turboshaft": Kind(_BURNT, (1, 3), (950, 1400), (3, 14), (1.6, 2.4), (0.5, 1.0),
                       (62, 73), (0.6, 0.84), (0.14, 0.4)),
    "industrial": Kind(_BURNT, (3, 5), (1250, 1700), (12, 24), (1.6, 2.1), (0.55, 1.0),
                       (62, 72), (0.55, 0.72), (1.0, 2.6)),
    "steam": Kind(_STEAM, (6, 14), (720, 850), (30, 160), (1.1, 1.22), (0.45, 1.0),
                  (68, 77), (0.68, 0.88), (0.5, 1.1)),
    "helium": Kind(_HELIUM, (4, 14), (950, 1200), (30, 80), (1.05, 1.1), (0.5, 1.0),
                   (60, 70), (0.7, 0.88), (0.6, 1.8)),
}
# fmt: on
_MOST_AXIAL_MACH, _MOST_HUB_TIP = 0.55, 0.96
OF_THE_DESIGN = ("programs disagree", "cannot be made", "hub reaction", "of incidence")


class Trial(NamedTuple):
    kind: str
    deck: str
    stages: int
    flow: float  # kg/s
    settings: list[str]  # for --td2-set


def trials(seed, count):
    """Yield designs of each kind in turn. Those that turban itself doubts are drawn again."""
    generator = random.Random(seed)
    for number in range(count):
        name = list(KINDS)[number % len(KINDS)]
        candidates = (_drawn(generator, name) for _ in range(1000))
        yield next(filter(_is_sensible, candidates))


def _is_sensible(trial):
    result = turban.solve(*turban.parse_deck(trial.deck))
    design = result.sizings[0].design
    return (
        design
        and not result.notices
        and design.exit_axial_mach < _MOST_AXIAL_MACH
        and design.inlet_radius_ratio < _MOST_HUB_TIP
    )


def _drawn(generator, name):
    kind, pick = KINDS[name], generator.choice
    (R, gamma, viscosity), stages = kind.gas, generator.randint(*kind.stages)
    kelvin, bar, ratio, speed_work, angle, hub_tip, diameter = (
        generator.uniform(*bounds) for bounds in kind[2:]
    )
    ratio, cp = ratio**stages, gamma * R / (gamma - 1)
    work = 0.85 * cp * kelvin * (1 - ratio ** (1 / gamma - 1))
    first = generator.uniform(0.8 if stages > 2 else 0.93, 1) if stages > 1 else 1
    speed = math.sqrt(speed_work * work / stages) * 2 / (1 + first)
    diagram, squared = pick([1, 1, 1, 2, 3, 4]), generator.uniform(1, 1.4)
    if diagram > 1 and name == "LP":
        diagram = 1
    inlet_swirl = {1: (1 + speed_work) / 2, 2: 1, 3: 0.5 + speed_work}.get(
        diagram, min(0.5 + speed_work, 1)
    )
    if (diagram == 3 and speed_work > 0.55) or (diagram == 2 and speed_work < 0.5):
        diagram, inlet_swirl = 4, min(0.5 + speed_work, 1)  # neither diagram suits that loading
    axial = math.sqrt(squared) * inlet_swirl * speed / speed_work / math.tan(math.radians(angle))
    area = math.pi * diameter**2 * (1 - hub_tip) / (1 + hub_tip)
    flow = float(f"{bar * 1e5 / ratio / (R * (kelvin - work / cp)) * axial * area:.5g}")
    duty = pick([f"IPR=1,PRTS={ratio:.4f}", f"POW={flow * work / 1000:.1f}"])
    deck = (
        f" {name.upper()} TURBINE\n"
        f" &INPUT IU=1,PTIN={10 * bar:.2f},TTIN={kelvin:.1f},W={flow},{duty},\n"
        f" RPM={2 * speed / diameter:.2f},R={R},GAM={gamma},MU={viscosity},IDIAM=2,\n"
        f" DIN={100 * first * diameter:.2f},DEX={100 * diameter:.2f},ALPHA={angle:.1f},"
        f"IVD={diagram},IEV={pick([0, 0, 0, 1])},\n"
        f" KLOSS=.35,E={squared:.2f},NMIN={stages},NMAX={stages} &END\n"
    )
    settings = [f"NLINES={pick([5, 7, 9, 11])}"]
    if name in ("HP", "industrial") and pick([False, True]):
        total, cold = generator.uniform(0.04, 0.16), 1.8 * kelvin * generator.uniform(0.45, 0.55)
        shares = (0.6, 0.4) if stages == 1 else (0.45, 0.3, 0.15, 0.1)
        coolant = ",".join(f"{total * share:.4f}" for share in shares)
        settings += ["ICOOL=2", f"FLWCN={coolant}", f"TOC={len(shares)}*{cold:.0f}."]
    return Trial(name, deck, stages, flow, settings)


def hand_over(trial, flag, path):
    settings = (f"--td2-set={setting}" for setting in trial.settings)
    return run("turban", flag, path, "--force", *settings, stdin=trial.deck)


def faults_among(warnings):
    """Return the warnings that are about the new deck, and not about the design itself."""
    lines = warnings.splitlines()
    return "\n".join(line for line in lines if not any(words in line for words in OF_THE_DESIGN))


def td2_fault(trial, path):
    """Return why the td2 deck is not written or does not bear a change, or ""."""
    written = hand_over(trial, "--to-td2", path)
    if written.exit_code:
        return written.stderr
    (case,) = td2.read_deck(path)
    variants = [replace(case, streamline_count=count) for count in (5, 7, 9, 11)]
    variants += [replace(case, mass_flow=1.01 * case.mass_flow, tight_convergence=False)]
    notices = (notice for variant in variants for notice in td2.solve(variant).notices)
    return faults_among(written.stderr) or next((notice.text for notice in notices), "")


def ainley_fault(trial, path, whole_lines=True):
    """Return why the ainley deck is not written, does not run or misses the flow, or ""."""
    return fault_of_blades(trial, hand_over(trial, "--to-ainley", path), path, whole_lines)


def fault_of_blades(trial, written, path, whole_lines=True):
    """Return that fault, for a hand-over that has been run."""
    if written.exit_code:
        return written.stderr
    deck = path.read_text()
    if not whole_lines:
        deck = "&RUN".join(deck.split("&RUN")[:2])
    ran = run("ainley", "--format=csv", stdin=deck)
    design = csv_records(ran.stdout)[0]
    if ran.exit_code or design["status"] != "ok":
        return ran.stderr or design["status"]
    error = float(design["mass_flow"]) / trial.flow - 1
    return f"the flow is {error:.2%} off" if abs(error) > 0.005 else faults_among(written.stderr)
