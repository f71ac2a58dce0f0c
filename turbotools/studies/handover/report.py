"""What the programs make of one design, side by side, and a warning if they are far apart."""

from collections.abc import Iterator, Mapping

from turbotools import ainley, td2, turban
from turbotools.ainley.case import row_name

Compared = Mapping[str, turban.Design | td2.Performance | ainley.Performance]  # by program
COMPARED = {
    "efficiency_tt": "Total efficiency",
    "efficiency_ts": "Static efficiency",
    "pressure_ratio_tt": "Total-to-total pressure ratio",
    "pressure_ratio_ts": "Total-to-static pressure ratio",
}

# Both are a matter of judgement. Ordinary designs differ by up to 7 points.
_FAR_APART = 0.08  # in total efficiency
_STRONGLY_SUPERSONIC = 1.15  # here ainley's profile loss is more than doubled


def side_by_side(compared: Compared) -> Iterator[str]:
    """Yield a blank line, and a table with a column for each program."""
    yield ""
    yield " " * 32 + "".join(f"{name:>10}" for name in compared)
    for name, words in COMPARED.items():
        yield f"{words:32}" + "".join(f"{getattr(each, name):10.4f}" for each in compared.values())


def disagreement(compared: Compared, point: ainley.Point | None = None) -> Iterator[str]:
    """Yield a warning if the total efficiencies are far apart. `point` is ainley's design point."""
    efficiencies = {name: figures.efficiency_tt or 0.0 for name, figures in compared.items()}
    lowest, *_, highest = sorted(efficiencies, key=lambda name: efficiencies[name])
    gap = efficiencies[highest] - efficiencies[lowest]
    if gap <= _FAR_APART:
        return
    text = f"the programs disagree: {lowest} is {100 * gap:.0f} points below {highest}"
    stages = point.stages if point else ()
    machs = [row.mach for stage in stages for row in (stage.stator, stage.rotor)]
    if lowest == "ainley" and max(machs) > _STRONGLY_SUPERSONIC:
        row = row_name(machs.index(max(machs)) + 1)
        yield (
            f"{text}. The outlet of {row} is at Mach {max(machs):.2f}, and ainley's losses rise"
            " steeply above Mach 1; more stages lower the Mach number"
        )
    elif point:
        yield f"{text}. Match the blades to the efficiency that you trust"
    else:
        yield f"{text}. Their loss models differ most at heavy loading and low reaction"
