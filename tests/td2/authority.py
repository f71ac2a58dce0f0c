"""TD2-2's printout beside Table IV of CR-189118."""

import re

from tests.support import CASES, csv_records, run
from tests.verification.compared import Compared

FOLDER = CASES / "td2"
_NUMBER = re.compile(r"-?\d+\.\d+")


def printed_rows():
    return csv_records((FOLDER / "two-stage-cooled.printed.csv").read_text())


def last_set(deck):
    """Return the last set's loss factors, and then every result in the order of the page."""
    echo, output = run("td2", FOLDER / deck).stdout.split("SPOOL INPUT")[-1].split("OUTPUT OF")
    rows = echo.split("EXIT CONDITIONS")[1].split("BASIC INTERNAL")[0]
    return [float(word) for word in _NUMBER.findall(rows)[2::3] + _NUMBER.findall(output)]


def _compared(deck):
    return [
        Compared(
            " ".join(filter(None, (row["section"], row["row"], row["quantity"]))),
            row["value"],
            found,
            float(row["tolerance"]),
        )
        for row, found in zip(printed_rows(), last_set(deck), strict=True)
    ]


def table_4():
    """The sample as it stands. The rule for its loss factors is fitted to this very table."""
    return _compared("two-stage-cooled.dat")


def table_4_from_its_factors():
    """The sample with ICOOL=3 and the printed factors as YOSS, less the echo of those."""
    return [value for value in _compared("printed-factors.dat") if "loss_factor" not in value.label]


AUTHORITIES = {
    "CR-189118, Table IV, with the fitted rule for K": table_4,
    "CR-189118, Table IV, from its printed loss factors": table_4_from_its_factors,
}
