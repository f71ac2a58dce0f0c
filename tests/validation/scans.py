"""Print each program's page in several fonts, read it back with tesseract, and compare the scan.

python -m tests.validation.scans [--keep DIRECTORY] [--font FILE.ttf]...

A false alarm is a difference between a scan and the page that it was made from, of any grade but
`misread`. A misread is a character that tesseract did get wrong, listed apart for the user to
check; these are counted beside the false alarms. The limit on false alarms holds for each font.
Then values are changed in the page, one at a time, and each must be named by the scan's report.
`--keep` stores the scans, and uses those that it finds there.
"""

import os
import random
import subprocess
import tempfile
from pathlib import Path

import click
from PIL import Image, ImageDraw, ImageFont

from tests.compare import planting
from tests.support import CASES, run
from turbotools.compare import Options, compare

DECKS = {
    "turban": "table1",
    "td2": "two-stage-cooled",
    "rtod": "example1-long",
    "tipfan": "statorless",
    "ainley": "worked-example",
}
FONTS = ("DejaVuSansMono.ttf", "LiberationMono-Regular.ttf", "FreeMono.ttf")
LINES, LINES_PER_SHEET = 150, 60
PLANTS = 20
MOST_ALARMS_IN_120_LINES = 3

# Ten points at 300 dots to the inch, and six lines to the inch, on a sheet for 132 columns.
_FONT_DOTS, _LINE_DOTS, _SHEET_DOTS = 40, 50, (3400, 3100)
_SCANNED = Options(scanned=True)


def page_of(program):
    printout = run(program, CASES / program / f"{DECKS[program]}.dat").stdout
    return "\n".join(printout.replace("\f", "").split("\n")[:LINES]) + "\n"


def scan_of(page, font):
    lines, typeface, sheets = page.splitlines(), ImageFont.truetype(font, _FONT_DOTS), []
    for first in range(0, len(lines), LINES_PER_SHEET):
        sheet = Image.new("L", _SHEET_DOTS, "white")
        for number, line in enumerate(lines[first : first + LINES_PER_SHEET], 1):
            ImageDraw.Draw(sheet).text((60, number * _LINE_DOTS), line, "black", typeface)
        with tempfile.TemporaryDirectory() as folder:
            sheet.save(path := Path(folder, "sheet.png"), dpi=(300, 300))
            command = ["tesseract", path, "-", "--psm", "6", "-c", "preserve_interword_spaces=1"]
            environment = {**os.environ, "OMP_THREAD_LIMIT": "1"}
            done = subprocess.run(command, capture_output=True, check=True, env=environment)
        sheets.append(done.stdout.decode())
    return "".join(sheets)


def unnamed_plants(scan, page, chance):
    """Count the changes to the page that the report does not name."""
    missed = 0
    for change in (planting.one_percent, planting.leading_digit) * (PLANTS // 2):
        plant = planting.changed_value(page, chance, change)
        missed += not any(
            each.new_line == plant.line and plant.digits in each.new and each.label
            for each in compare(scan, plant.text, _SCANNED).differences
        )
    return missed


@click.command(help=__doc__)
@click.option("--keep", type=click.Path(exists=True, file_okay=False, path_type=Path))
@click.option("--font", "fonts", multiple=True, default=FONTS)
def main(keep, fonts):
    failed = False
    for program in DECKS:
        page = page_of(program)
        for font in fonts:
            kept = keep and keep / f"{program}.{Path(font).stem}.txt"
            scan = kept.read_text("utf-8") if kept and kept.exists() else scan_of(page, font)
            if kept:
                kept.write_text(scan, "utf-8")
            result = compare(scan, page, _SCANNED)
            solid = sum(1 for line in page.splitlines() if line.strip())
            misreads = 120 * result.grades.get("misread", 0) / solid
            alarms = 120 * result.count / solid - misreads
            missed = unnamed_plants(scan, page, random.Random(program + font))
            print(
                f"{program}, {font}: in 120 lines, {alarms:.1f} false alarms and {misreads:.1f}"
                f" misreads; {missed} of {PLANTS} planted changes not named"
            )
            failed |= alarms > MOST_ALARMS_IN_120_LINES or missed > 0
    raise SystemExit(failed)


if __name__ == "__main__":
    main()
