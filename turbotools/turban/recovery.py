"""What `turbotools recover` must know of turban's printout, besides `echoed.toml`."""

import re

from turbotools.deck.draft import Draft, Entry, Key, Recipe, closed_up
from turbotools.deck.errors import InputError
from turbotools.turban.inputs import INPUT

_DIAMETERS = {"HB DIA": 1, "MN DIA": 2, "TP DIA": 3}
_DIAGRAMS = {"ARE SYMMETRICAL": 1, "ARE ZERO EXIT SWIRL": 2, "ARE IMPULSE": 3}
_MIXED_DIAGRAMS = 4  # it prints as 2 or 3, by the speed-work parameter
# A first trial is not printed, but it changes where the loops stop, and even their messages.
_FIRST_ANGLES = (65, 70, 60, 75, 55, 50, 45, 80, 40, 30)
_FIRST_RATIOS = (0.8, 0.7, 0.9, 0.6, 0.5, 0.75, 0.85, 0.65, 0.4, 0.95)
_FIRST_TRIAL = "a first trial, which is not printed"
_ONLY_MESSAGES = "the case printed only messages"


def _complete(draft: Draft, before: Draft | None) -> None:
    title = draft.title_under("VELOCITY DIAGRAM ANALYSIS")
    draft.headed = before is None or title is not None
    draft.title = before.title if before and title is None else title or ""
    draft.try_each("IU", (before["IU"] if before else 2, 2, 1), "inferred", "by trying both")
    diameters = [code for words, code in _DIAMETERS.items() if draft.says(words)]
    if len(diameters) != 1:
        raise InputError("the heading has no HB, MN or TP to give IDIAM", "IDIAM")
    draft.infer("IDIAM", diameters[0], "from the heading")
    _duty(draft)
    _held(draft, before)
    _diagrams(draft)
    _stages(draft)


def _duty(draft: Draft) -> None:
    draft.infer("IPR", int("PRTS" in draft), "from the zeros of the echo")
    if "PRTS" not in draft and "POW" not in draft:  # it equals a result of the case before
        powers = (re.match(r"\s*(\d*\.\d)", line) for line in draft.lines)
        if power := next(filter(None, powers), None):
            draft.entries[Key("POW")] = Entry(float(power[1]), "echoed", half_unit=0.05)


def _held(draft: Draft, before: Draft | None) -> None:
    holds_ratio = "ALPHA" not in draft
    draft.infer("IALPH", int(holds_ratio), "from the zeros of the echo")
    if holds_ratio:
        draft.entries.setdefault(Key("RREX"), Entry(0.0, "echoed"))
    if holds_ratio or draft["IDIAM"] != _DIAMETERS["MN DIA"]:
        name, usual = ("ALPHA", _FIRST_ANGLES) if holds_ratio else ("RREX", _FIRST_RATIOS)
        carried = [before[name]] if before and name in before and before[name] else []
        draft.try_each(name, [*carried, *usual], "guessed", _FIRST_TRIAL)


def _diagrams(draft: Draft) -> None:
    shown = [code for words, code in _DIAGRAMS.items() if draft.says(words)]
    if not shown:
        draft.try_each("IVD", (1, 2, 3, _MIXED_DIAGRAMS), "guessed", _ONLY_MESSAGES)
        draft.try_each("IEV", (0, 1), "guessed", _ONLY_MESSAGES)
        return
    draft.infer("IEV", int(draft.says("WITH EXIT VANES")), "from the words")
    if shown in ([2], [3]):
        draft.try_each("IVD", (*shown, _MIXED_DIAGRAMS), "inferred", "from the words")
    else:
        draft.infer("IVD", shown[0] if len(shown) == 1 else _MIXED_DIAGRAMS, "from the words")


def _stages(draft: Draft) -> None:
    found = (re.match(r"STAGES=(\d\d?)", closed_up(line)) for line in draft.lines)
    counts = [int(each[1]) for each in found if each]
    for name, pick in (("NMIN", min), ("NMAX", max)):
        if counts:
            draft.infer(name, pick(counts), "from the STAGES lines")
        else:
            draft.guess(name, 1, _ONLY_MESSAGES)


RECIPE = Recipe(_complete, "SPEED-WORK|STATICEFFICIENCY", searched=INPUT.by_name)
