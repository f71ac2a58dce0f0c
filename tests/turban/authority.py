"""TURBAN's numbers beside those of TN D-6702 and of its restored listing."""

import re

from tests.support import CASES, csv_records, run
from tests.verification.compared import Compared

FOLDER = CASES / "turban"
_LABELLED = re.compile(r"(\S[^=]*?) *= *(-?\d*\.\d*)")


def labelled_values(printout):
    """Return the text of each value by (case, stages, label)."""
    values = {}
    for case, block in enumerate(printout.split("SHAFT     MASS")[1:], 1):
        for design in block.split("STAGES=")[1:]:
            text = design[2:].replace("WITH EXIT VANES", "")
            for line in text.splitlines():
                for label, value in _LABELLED.findall(line):
                    values[case, int(design[:2]), label] = value
    return values


def table_2_rows():
    return csv_records((FOLDER / "table2.printed.csv").read_text())


def table_2(rows=None):
    ours = labelled_values(run("turban", FOLDER / "table1.dat").stdout)
    keyed = {(int(r["case"]), int(r["stages"]), r["quantity"]): r for r in rows or table_2_rows()}
    return [Compared(str(key), row["printed"], float(ours[key]), 0) for key, row in keyed.items()]


def legible_table_2():
    """Table II, less the values that the scan has misread."""
    return table_2([row for row in table_2_rows() if not row["note"]])


def listing():
    compared = []
    for deck in sorted(FOLDER.glob("*.dat")):
        ours = labelled_values(run("turban", deck).stdout)
        for key, value in labelled_values(deck.with_suffix(".out").read_text()).items():
            compared.append(Compared(f"{deck.stem} {key}", value, float(ours[key]), 0))
    return compared


AUTHORITIES = {"TN D-6702, table II": legible_table_2, "Restored listing": listing}
