"""RTOD's printout beside figures 6 and 8 of TP-2199."""

import re

from tests.rtod.sample import FOLDER
from tests.support import csv_records, run
from tests.verification.compared import Compared

_NUMBER = r"-?\d*\.\d+(?:E[ -]\d\d)?"


def printed_rows():
    return csv_records((FOLDER / "example1.printed.csv").read_text())


def _numbers(text):
    return [float(word.replace("E ", "E+")) for word in re.findall(_NUMBER, text)]


def _compared(section, ours):
    """Pair a section's values, which stand in the order of the page, with the numbers printed."""
    rows = [row for row in printed_rows() if row["section"] == section]
    return [
        Compared(
            f"{section} {row['row']} {row['quantity']}",
            row["value"] if "OCR" in row["note"] else row["printed"].replace("E ", "E+"),
            found,
            float(row["tolerance"]),
        )
        for row, found in zip(rows, ours, strict=True)
    ]


def short_output():
    """Return the lines of the sample's printout that stand under the table's heading."""
    return run("rtod", FOLDER / "example1.dat").stdout.split(" RATIO\n")[1].splitlines()


def figure_6():
    lines = short_output()
    table = " ".join(line for line in lines if "ROTOR" not in line)
    messages = " ".join(line for line in lines if "ROTOR" in line)
    words = re.findall(rf"{_NUMBER}|\d+(?= ITERATIONS)", messages)
    said = [float(word.replace("E ", "E+")) for word in words]
    return _compared("fig6", _numbers(table)) + _compared("fig6-messages", said)


def figure_8():
    pages = run("rtod", FOLDER / "example1-long.dat").stdout.split("\f")
    (page,) = (page for page in pages if " RATIO\n    0.6000 " in page)
    overall, rest = page.split("(AND SECTOR)")
    stations, rest = rest.split("STATION 1\n")
    summary, sectors = rest.split("WMTOT")
    return [
        *_compared("fig8-overall", _numbers(overall)),
        *_compared("fig8-stations", _numbers(stations)),
        *_compared("fig8-summary", _numbers(summary)),
        *_compared("fig8-sectors", _numbers(sectors)),
    ]


AUTHORITIES = {"TP-2199, figure 6": figure_6, "TP-2199, figure 8": figure_8}
