"""What is said of a point that was solved with a fitted gas: warnings, or a refusal."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from turbotools.fluids.fit import Fit, Misfit
from turbotools.fluids.properties import NoState
from turbotools.solver.notices import Notice

WARNING_ERROR, REFUSAL_ERROR = 0.02, 0.10
# These are a matter of judgement. An ordinary gas has a speed of sound that is about 1 % off.
_MOST_SOUND_ERROR = 0.10
_NEAR_CRITICAL = (0.5, 2.5), (0.9, 1.15)  # the inlet's pressure and temperature over the critical


class Doubt(NamedTuple):
    """A remark on one point. Of the remarks of one `kind`, the largest is told for them all."""

    kind: str
    text: str
    size: float = 0.0
    refuses: bool = False


class Verdict(NamedTuple):
    """The estimate E at a point, as a fraction, and the doubts about the point."""

    error: float | None
    doubts: Sequence[Doubt]

    @property
    def refusal(self) -> str:
        """Why the point is refused, or ""."""
        return next((doubt.text for doubt in self.doubts if doubt.refuses), "")

    @property
    def warning(self) -> str:
        """All that is said of the point."""
        return "; ".join(doubt.text for doubt in self.doubts)


LINE_END = Doubt(
    "end",
    "the supersonic end of the line is the fitted gas's, and E does not cover it:"
    " the power may be far off",
)


def high_reynolds(reynolds: float, limit: float, law: str) -> Iterator[Doubt]:
    """Yield a doubt if a dense fluid takes a loss law, which has no bound, beyond a limit."""
    if reynolds > limit:
        text = (
            f"at a Reynolds number of {reynolds:.2g}, {law} is far beyond its data and raises the"
            " efficiency; E does not cover this"
        )
        yield Doubt("reynolds", text, reynolds)


def verdict_at(fit: Fit, ratio: float, own: Sequence[Doubt] = ()) -> Verdict:
    """Judge a point at a total-to-static pressure ratio. `own` are the program's doubts."""
    try:
        misfit = fit.misfit(ratio)
    except NoState as error:
        return without_state(error)
    error_percent = f"the estimate E of the fitted gas's error is {misfit.error:.1%}"
    if misfit.error > REFUSAL_ERROR:
        text = f"refused: {error_percent}, above {REFUSAL_ERROR:.0%}"
        if not 0.8 < ratio / fit.ratio < 1.25:
            text += f"; PRFIT={ratio:.3g} may fit it"
        return Verdict(misfit.error, [Doubt("refused", text, misfit.error, refuses=True)])
    doubts = [*_beyond_the_estimate(fit, misfit), *own]
    if misfit.error > WARNING_ERROR:
        doubts.insert(0, Doubt("E", f"{error_percent}, above {WARNING_ERROR:.0%}", misfit.error))
    return Verdict(misfit.error, doubts)


def without_state(error: NoState) -> Verdict:
    """Refuse a point at which a call for properties has failed."""
    return Verdict(None, [Doubt("no state", f"refused: {error}", refuses=True)])


def notices_of(points: Sequence[tuple[str, Verdict]]) -> Iterator[Notice]:
    """Yield one notice for each kind of doubt about these named points."""
    by_kind: dict[str, list[tuple[str, Doubt]]] = {}
    for name, verdict in points:
        for doubt in verdict.doubts:
            by_kind.setdefault(doubt.kind, []).append((name, doubt))
    for found in by_kind.values():
        name, worst = max(found, key=lambda each: each[1].size)
        where = name if len(found) == 1 else f"{name}, and {len(found) - 1} more"
        yield Notice("failure" if worst.refuses else "warning", f"{where}: {worst.text}")


def _is_near_critical(fit: Fit) -> bool:
    if (critical := fit.fluid.critical_point) is None:
        return False
    inlet = fit.inlet.pressure, fit.inlet.temperature
    bounds = zip(inlet, critical, _NEAR_CRITICAL, strict=True)
    return all(low < value / at_point < high for value, at_point, (low, high) in bounds)


def _beyond_the_estimate(fit: Fit, misfit: Misfit) -> Iterator[Doubt]:
    if misfit.is_wet:
        yield Doubt("wet", "the expansion is wet; E covers no wetness loss or supersaturation")
    where = "the inlet is near the critical point, and " if _is_near_critical(fit) else ""
    if where or misfit.sound_speed > _MOST_SOUND_ERROR:
        size = f"{misfit.sound_speed:.0%} off or more" if misfit.sound_speed >= 0.01 else "far off"
        text = f"{where}Mach numbers may be {size}; E does not cover them"
        yield Doubt("mach", text, misfit.sound_speed)
    if fit.inlet.temperature > (highest := fit.fluid.highest_temperature):
        text = f"the properties of {fit.fluid.name} are extrapolated above {highest:.0f} K"
        yield Doubt("hot", text)
