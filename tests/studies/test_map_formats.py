"""NPSS and GSP maps, read back by parsers of their own. Expected values follow the definitions."""

import math

import pytest

from tests.studies.map_parsers import read_gsp, read_npss
from tests.studies.test_map import AXIAL, NASA, RADIAL, mapped, numbers
from tests.support import run

GRID = "--speed=80:110:4", "--pressure-ratio=1.3,1.4,1.55,1.7,1.8,1.9"
# Inlet deg R and psia, and kilograms in the deck's unit of mass.
INLETS = {
    RADIAL: (518.7, 14.696, 0.45359237),
    AXIAL: (1980, 40, 0.45359237),
    NASA: (295.6 * 1.8, 138000 / 6894.757, 1),
}


def written(deck, kind, *options):
    result = run("map", deck, "--format", kind, *options)
    assert result.exit_code == 0, result.stderr
    return result


@pytest.mark.slow
@pytest.mark.parametrize("deck", INLETS, ids=lambda deck: deck.stem)
def test_an_npss_map_holds_every_point(deck):
    rankine, psia, kilograms = INLETS[deck]
    found = read_npss(written(deck, "npss", *GRID, "--design-ratio=1.6").stdout)
    assert (found["PRmapDes"], found["NpMapDes"]) == (1.6, 100)
    rows = mapped(deck, *GRID)
    assert len(found["TB_Wp"]) == len(found["TB_eff"]) == len(rows) == 24
    for row in rows:
        speed, ratio, flow = numbers(row, "speed_percent", "pressure_ratio", "mass_flow")
        pounds = flow * kilograms / 0.45359237
        assert found["TB_Wp"][speed, ratio] == pytest.approx(pounds * math.sqrt(rankine) / psia)
        assert found["TB_eff"][speed, ratio] == float(row["efficiency_tt"])


@pytest.mark.slow
@pytest.mark.parametrize("deck", INLETS, ids=lambda deck: deck.stem)
def test_a_gsp_map_holds_every_point(deck):
    rankine, psia, kilograms = INLETS[deck]
    result = written(deck, "gsp", *GRID, "--design-ratio=1.45")
    assert "design point at speed 1 and beta 0.25000" in result.stderr
    points = read_gsp(result.stdout).items()
    for (place, figures), row in zip(points, mapped(deck, *GRID), strict=True):
        speed, ratio, flow = numbers(row, "speed_percent", "pressure_ratio", "mass_flow")
        corrected = flow * kilograms * math.sqrt(rankine / 518.67) / (psia / 14.69595)
        assert place == pytest.approx((speed / 100, ratio))
        assert figures == pytest.approx((corrected, float(row["efficiency_tt"])))


def test_by_default_each_gsp_line_runs_to_its_own_end():
    points = read_gsp(written(AXIAL, "gsp", "--speed=60,100").stdout)
    for speed in (0.6, 1.0):
        line = [(ratio, figures) for (at, ratio), figures in points.items() if at == speed]
        (inner, (_, efficiency)), highest = line[7], line[-1][0]
        ratios = f"--pressure-ratio={inner},{highest},{highest + 0.002}"
        rows = mapped(AXIAL, f"--speed={100 * speed}", ratios)
        assert [row["status"] for row in rows] == ["ok", "ok", "beyond_reach"]
        assert efficiency == pytest.approx(float(rows[0]["efficiency_tt"]))


@pytest.mark.parametrize(("kind", "read"), [("npss", read_npss), ("gsp", read_gsp)])
def test_a_title_cannot_break_the_file(tmp_path, kind, read):
    deck = tmp_path / "deck.dat"
    deck.write_text("*/ } É /* \\\n" + AXIAL.read_text().partition("\n")[2], "utf-8")
    text = written(deck, kind, *GRID).stdout
    assert text.isascii()
    assert read(text) == read(written(AXIAL, kind, *GRID).stdout)


@pytest.mark.parametrize("kind", ["npss", "gsp"])
def test_a_gap_is_refused_unless_it_is_held(kind):
    grid = "--speed=90,110", "--pressure-ratio=2,9", f"--format={kind}"
    result = run("map", AXIAL, *grid)
    assert (result.exit_code, result.stdout) == (1, "")
    assert f"{kind.upper()} needs every point" in result.stderr
    assert run("map", AXIAL, *grid, "--hold").exit_code == 0


def test_the_limits_of_gsp_and_gspy():
    result = run("map", AXIAL, "--format=gsp", "--pressure-ratio=1.3:2:41")
    assert (result.exit_code, "at most 40" in result.stderr) == (2, True)
    assert "GSPy needs" in written(AXIAL, "gsp", "--speed=90,110", GRID[1]).stderr
    assert "GSPy needs" not in written(AXIAL, "gsp", *GRID).stderr
