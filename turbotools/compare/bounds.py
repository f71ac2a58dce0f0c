"""How far an archived value may lie from ours for a known reason: each bound, with its origin.

A bound belongs to a kind of quantity, which is told from the value's name on the page. One unit in
the last printed digit is allowed on top of it, because both values were rounded.
"""

import re
from collections.abc import Iterable
from functools import lru_cache
from typing import Literal, NamedTuple

from turbotools.compare.tolerance import read_number


class Bound(NamedTuple):
    names: str  # a regular expression, searched for in the value's name
    relative: float = 0.0  # as a fraction of the new value
    absolute: float = 0.0  # in the unit of the page


_ANY_NAME = ""

# An input that is printed back was only stored. IBM's single precision keeps at least 21 bits.
_STORED = 2.0**-20
_TURBAN_INPUTS = (
    "^(MASS FLOW|INLET TEMP|INLET PRESS|ROTATIVE SPEED|GAS|HEAT CAPAC|TURBINE LOSS|AXIAL VEL SQ"
    "|STATOR EX ANG|(INLET|EXIT) (MN|HB|TP) DIA)"
)
_TIPFAN_INPUTS = (
    "^(TLH|OMEGAS|DTLOSS|ETABR|ETAF|FKV|FM11|FM2|FM2B|FM3S|FNB|FNS|FPR|H2P|HHV|P1|P1413|PAMB|PP2B"
    "|R|RHRT|RING|TAMB|T1|T4|UFT|W10BR|WFWA1|WLBAR|CT|CM|FKSB|FKSN|XIALS|CCM|AEXP|THARC|COOS|AR"
    "|F14|FN3|P2OP1)$|PROFILE"
)
# Inferred, for the programs with no listing. Figure 6 of TP-2199 was printed in IBM single
# precision, and where no search has stopped early it lies up to 1.7e-5 from ours.
_INFERRED = (Bound(_ANY_NAME, relative=2e-5),)

# For each program the first bound whose names fit applies. Those of turban and tipfan are set from
# their listings in single precision, on random decks with seeds below 1500. They cover all but the
# few decks on which a loop takes another course; see tests/validation/single_precision.py.
ROUND_OFF = {
    "turban": (Bound(_TURBAN_INPUTS, relative=_STORED), Bound(_ANY_NAME, relative=5e-4)),
    "tipfan": (
        Bound(_TIPFAN_INPUTS, relative=_STORED),
        # Near-zero remainders: the difference of two large numbers keeps their absolute error.
        Bound("^VU[68]$", relative=4e-3, absolute=0.01),  # exit swirl, ft/s; worst 0.0074
        Bound("^ALPH[68]$", relative=4e-3, absolute=1e-5),  # exit angle, rad; worst 6.4e-6
        Bound("^ZETAM$", relative=4e-3, absolute=1e-8),  # shock loss near Mach 1; worst 3.9e-9
        # Most decks stay within 0.01 %, but several reach 0.31 %.
        Bound(_ANY_NAME, relative=4e-3),
    ),
    "td2": _INFERRED,
    "rtod": _INFERRED,
    "ainley": _INFERRED,
}

# The worst gap of each kind against NASA's printout, given in the comment, raised to the next 1, 2
# or 5. The printouts are Table IV of CR-189118 and figures 6 and 8 of TP-2199.
KNOWN_GAP = {
    "td2": (
        Bound(r"VELOCITY \(FPS\)", absolute=0.5),  # 0.367
        Bound("FLOW ANGLE", absolute=0.05),  # 0.037
        Bound("MACH NUMBER", absolute=5e-4),  # 3.2e-4
        Bound("-PRESSURE RATIO", relative=1e-4),  # 8.6e-5
        Bound(r"(ABSOLUTE TOTAL|RELATIVE TOTAL|STATIC) PRESSURE \(", relative=5e-4),  # 4.2e-4
        Bound("(RELATIVE TOTAL|STATIC) TEMPERATURE", absolute=0.1),  # 0.09
        Bound("REACTION", absolute=1e-3),  # 5.9e-4
        Bound("EFFICIENCY", absolute=1e-4),  # 7e-5
        Bound("(STATOR|ROTOR) PRESSURE LOSS COEFFICIENT", absolute=5e-5),  # 2e-5
        Bound("JET-SPEED RATIO", absolute=5e-5),  # 3e-5
    ),
    "rtod": (
        Bound("P0T/P5", relative=2e-4),  # 1.8e-4, where the search for limit loading stops
        Bound(r"^FLOW ANGLE", absolute=1e-3),  # 5e-4
    ),
}

# How TD2-2 defined these three for a cooled spool was not recovered. Ours are 0.0020 to 0.0031
# lower than Table IV's, so the gap counts only in that direction.
COOLED_SPOOL_GAP = Bound(
    "^(SPOOL TOTAL|SPOOL STATIC|ROTOR PRIMARY TOTAL) EFFICIENCY$", absolute=0.005
)
_PRINTED_ONLY_IF_COOLED = "PRIMARY TOTAL EFFICIENCY"


def grade(
    program: str | None, name: str, archived: str, new: str, *, cooled: bool = False
) -> Literal["round_off", "known_gap"] | None:
    """Return the grade that explains the difference between two printed values, or None.

    `cooled` says that the printout is of a cooled turbine; see `is_cooled`.
    """
    old, now = read_number(archived), read_number(new)
    if program is None or old is None or now is None or "." not in archived or "." not in new:
        return None
    # A number with no decimals may be a count, and a zero with an exponent was not rounded.
    rounded = not archived.endswith(".") and all(n.value or not n.has_exponent for n in (old, now))
    gap = float(abs(now.value - old.value) - ((old.unit + now.unit) / 2 if rounded else 0))

    def within(bounds: tuple[Bound, ...]) -> bool:
        bound = _first_that_fits(bounds, name)
        return bound is not None and gap <= max(
            bound.absolute, bound.relative * abs(float(now.value))
        )

    if within(ROUND_OFF.get(program, ())):
        return "round_off"
    if program == "td2" and cooled and now.value < old.value and within((COOLED_SPOOL_GAP,)):
        return "known_gap"
    return "known_gap" if within(KNOWN_GAP.get(program, ())) else None


def is_cooled(lines: Iterable[str]) -> bool:
    """Whether the lines of a td2 printout show a cooled turbine."""
    return any(_PRINTED_ONLY_IF_COOLED in line for line in lines)


@lru_cache(maxsize=4096)
def _first_that_fits(bounds: tuple[Bound, ...], name: str) -> Bound | None:
    return next((bound for bound in bounds if re.search(bound.names, name)), None)
