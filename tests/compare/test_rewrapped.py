"""With --numbers-only, what is accepted in lines that break elsewhere is still named."""

from tests.support import run
from turbotools import turban
from turbotools.compare import Options, compare


def test_a_value_that_only_a_wider_tolerance_accepts_is_listed():
    archived, new = " A= 1.000\n B= 2.000\n C= 3.000\n", " A= 1.050 B= 2.000\n C= 3.000\n"
    found = compare(archived, new, Options(numbers_only=True, rel=0.1))
    assert found.same
    assert found.largest_accepted[3:6] == ("1.000", "1.050", "A")


def test_an_echo_that_is_one_unit_off_fails_a_check(tmp_path):
    page = run("turban", stdin=turban.example()).stdout
    (tmp_path / "a.dat").write_text(turban.example())
    for viscosity, status in (("0.376E-04", 0), ("0.377E-04", 1)):
        (tmp_path / "a.out").write_text(page.replace("0.376E-04", f"\n  {viscosity}", 1))
        result = run("check", tmp_path, "--numbers-only")
        assert (result.exit_code, "run with MU=" in result.stdout) == (status, bool(status))
