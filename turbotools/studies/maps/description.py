"""What a map file says about itself. The program supplies the facts; every format prints them."""

from collections.abc import Iterator, Mapping, Sequence

from turbotools import __version__
from turbotools.off_design import Coolant
from turbotools.solver.units import RANKINE_PER_KELVIN
from turbotools.studies.blade_record import blades_in_words
from turbotools.studies.maps.turbine_map import MappedTurbine, SolvedMap

_TITLE_COLUMNS = 80


def description(solved: SolvedMap, shown: Sequence[int], flow: str, booking: str) -> list[str]:
    """Return the sentences, in ASCII, of a file that holds the planes of these indices.

    `flow` defines the file's flow. `booking` names the cycle code's inputs for a coolant; `{share}`
    in it is the share of the turbine's pressure drop that the coolant expands through.
    """
    losses = {i: [f"Loss model: {each}."] for i, each in enumerate(loss_models(solved))}
    return [
        f"Title: {solved.turbine.case.title.strip()[:_TITLE_COLUMNS]!a}",
        f"Program: {solved.turbine.program_name}, of turbotools {__version__}.",
        *_of_planes(solved, shown, losses),
        f"Blades: {blades(solved)}",
        *notes(solved, shown, flow, booking),
    ]


def blades(solved: SolvedMap) -> str:
    """Return whether the blades were assumed or matched."""
    label = solved.varied.label
    varied = f" That is of the deck, before {label} is varied." if label else ""
    return blades_in_words(solved.turbine.case) + varied


def loss_models(solved: SolvedMap) -> list[str]:
    """Return the loss model of each plane."""
    return [each.program.describe(each.case).loss_model for each in solved.varied.turbines]


def notes(solved: SolvedMap, shown: Sequence[int], flow: str, booking: str) -> list[str]:
    """Return the part of a description that tells how to use the numbers."""
    method = {i: list(_use(solved.varied.turbines[i], solved, flow, booking)) for i in shown}
    warnings = {i: [f"Warning: {w.text}." for w in solved.planes[i].warnings] for i in shown}
    return [*_of_planes(solved, shown, method), *_of_planes(solved, shown, warnings)]


def one_of_several(solved: SolvedMap, index: int) -> list[str]:
    """Return what the file of one setting says of the others. Empty if no input is varied."""
    varied = solved.varied
    if not varied.label:
        return []
    settings = ", ".join(f"{setting:.10g}" for setting in varied.settings)
    return [
        f"This file is for {varied.spelt(index)}, one of the settings {settings} on one grid.",
        f"Scale them all with the factors found at {varied.spelt(varied.nearest_design)}.",
    ]


def held_points(solved: SolvedMap, shown: Sequence[int]) -> list[str]:
    """Return the lines that list the held points of these planes, if there are any."""
    held = [
        f"  {solved.varied.lead(index)}{point}"
        for index in shown
        for point in solved.planes[index].points
        if point.status == "held"
    ]
    return held and ["At these points flow and work are held at those of the highest ratio:", *held]


def _of_planes(
    solved: SolvedMap, shown: Sequence[int], texts: Mapping[int, list[str]]
) -> Iterator[str]:
    """Yield once what holds for all the planes shown, and anything else with its setting."""
    shared = [text for text in texts[shown[0]] if all(text in texts[index] for index in shown)]
    yield from shared
    for index in shown:
        yield from (f"[{solved.varied.spelt(index)}] {t}" for t in texts[index] if t not in shared)


def _use(turbine: MappedTurbine, solved: SolvedMap, flow: str, booking: str) -> Iterator[str]:
    facts = turbine.program.describe(turbine.case)
    rankine = turbine.kelvin * RANKINE_PER_KELVIN
    yield f"100 % speed is {turbine.rpm:.7g} rpm at {rankine:.6g} deg R ({turbine.kelvin:.6g} K)."
    yield from facts.validity.splitlines()
    yield f"Flow: {flow}, at the turbine's inlet, without any coolant."
    kind = "total-to-static" if solved.grid.static else "total-to-total"
    if not facts.coolants:
        yield f"The ratio and the efficiency are {kind}. The efficiency is uncooled."
        yield "Coolant: none is in this map. A cycle that adds coolant must add its loss too."
        return
    yield f"The ratio and the efficiency are {kind}. The efficiency is thermodynamic:"
    yield "the power over the ideal power of the inlet flow and of every coolant."
    yield "Coolant: give the turbine each stream below as a bleed. Do not mix it in upstream."
    yield "Add no cooling loss and no pumping work, since the efficiency has both."
    for coolant in facts.coolants:
        yield _stream(turbine, coolant, solved.design.ratio, booking)


def _stream(turbine: MappedTurbine, coolant: Coolant, design_ratio: float, booking: str) -> str:
    """The share puts the coolant's entry at its supply pressure, at the design ratio."""
    supply = coolant.pressure / turbine.case.inlet_total_pressure
    share = max((supply * design_ratio - 1) / (design_ratio - 1), 0)
    temperature = coolant.temperature / turbine.case.inlet_total_temperature
    return (
        f"Coolant of {coolant.place}: {coolant.fraction:.5g} of the inlet's flow,"
        f" {temperature:.5g} of its temperature, {supply:.5g} of its pressure;"
        f" {booking.format(share=f'{share:.4g}')}."
    )
