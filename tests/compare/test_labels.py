"""A value is named as the page names it."""

import pytest

from tests.compare.printouts import RTOD, TURBAN, found, nudged
from tests.support import CASES
from turbotools.compare import differences

LONG = "\n".join((CASES / "rtod" / "example1-long.out").read_text().splitlines()[:130])
VANES = (CASES / "turban" / "exit-vanes.out").read_text()
PROFILE = "1 TITLE  OF  RUN\n0 IOUT = 1\n0 FMS PROFILE FOLLOWS\n   0.40   0.60\n0 W1 (2) = 35.0\n"
BY_ROWS = """\
BLADE ROWS                          ROW 1     ROW 2
  SHROUD SEALS                          0         0
  ANGLE AT MACH 0.5 (EQ. 4), DEG   -63.71    -47.72

LOSSES
  Q = W SQRT(T)/(A P)              0.2190    0.2555    0.2920
  INLET TOTAL PRESSURE, PSIA       40.000
"""
SCAN = "STATION\tEQUIV. FLOW (LBM/SEC)\tWORK (BTU/LBM)\tP\n3(R)\t0.3769\t4.6418\t1.25\n"


@pytest.mark.parametrize(
    ("page", "old", "new", "label"),
    [
        (TURBAN, "=0.7942", "=0.7952", "EXIT RADIUS RATIO"),
        (TURBAN, "-46.95", "-47.95", "STAGE EXIT ANGLE"),
        (TURBAN, "0.7587", "0.7597", "LAST STG(W1/WCR1)"),
        (TURBAN, "STAGES= 1", "STAGES= 4", "STAGES"),
        (TURBAN, "11400.00", "11500.00", "ROTATIVE SPEED"),
        (TURBAN, "1.302", "1.402", "HEAT CAPAC RATIO"),
        (VANES, "283.64", "983.64", "GAS CONST"),
        (RTOD, "0.1470E 02", "0.1480E 02", "P0T"),
        (RTOD, "0.7168E-01", "0.7268E-01", "TH4( 2)"),
        (RTOD, "0.4182E 01", "0.4282E 01", "MAX P4(1) FOR CHOKED ROTOR"),
        (RTOD, "(14 ITER", "(15 ITER", "ITERATIONS"),
        (RTOD, "25.3638", "25.4638", "EQUIV. POWER (HP)"),
        (LONG, "492.2870", "493.2870", "TT (R), row 4(2)(R)"),
        (LONG, "0.3516E 01", "0.3616E 01", "MASS AVG. POWER (STA. 0 TO 5)"),
        (LONG, "0.2104E 03", "0.2204E 03", "U4 (FT/S), row 3"),
        (PROFILE, "0.60", "0.70", "FMS PROFILE FOLLOWS, column 2"),
        (PROFILE, "35.0", "36.0", "W1 (2)"),
        (BY_ROWS, "-47.72", "-48.72", "ANGLE AT MACH 0.5 (EQ. 4), DEG, ROW 2"),
        (BY_ROWS, "0.2555", "0.2655", "Q = W SQRT(T)/(A P), column 2"),
        (BY_ROWS, "40.000", "41.000", "INLET TOTAL PRESSURE, PSIA"),
        (SCAN, "4.6418", "4.7418", "WORK (BTU/LBM), row 3(R)"),
        (" 1.50 2.50", "2.50", "2.70", "column 2"),
    ],
    ids=lambda value: value[:12].strip(),
)
def test_label(page, old, new, label):
    (difference,) = found(page, page.replace(old, new, 1))
    assert difference.label == label


@pytest.mark.parametrize(
    "folder", sorted({p.parent for p in CASES.glob("*/*.out")}), ids=lambda p: p.name
)
def test_every_value_below_the_title_has_a_name(folder):
    page = "\n".join(min(folder.glob("*.out")).read_text("utf-8").splitlines()[:200])
    below = [each for each in differences(page, nudged(page, 7)) if each.archived_line > 3]
    assert below
    assert [each for each in below if not each.label or each.label.startswith("column")] == []
