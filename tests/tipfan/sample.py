"""The report's sample, with the inputs that its lost table I would have given chosen here."""

from dataclasses import replace

from tests.tipfan.authority import FOLDER
from turbotools import tipfan
from turbotools.tipfan.inputs import TIPFAN

(CASE,) = tipfan.read_deck(FOLDER / "twostage.dat")
VALUES = {item.name: getattr(CASE, item.field) for item in TIPFAN.inputs} | {"ITURB": 3}
IMPULSE = (FOLDER / "impulse.dat").read_text()
NAMED = (FOLDER / "named.dat").read_text()


def solved(arrangement, *machs, **changes):
    return tipfan.solve(replace(CASE, arrangement=arrangement, exit_machs=machs, **changes))


def designs(arrangement, *machs, **changes):
    """Return the last pass at each exit Mach number."""
    return [point.design for point in solved(arrangement, *machs, **changes).scans[0].points]


def said(result, kind):
    return [notice.text for notice in result.notices if notice.kind == kind]
