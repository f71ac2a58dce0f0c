"""--excerpt finds the shorter printout in the longer, and compares all of it."""

import pytest

from tests.compare.printouts import RTOD, TURBAN, long_printout, nudged
from turbotools.compare import Options, compare

LISTING = long_printout(400)
pytestmark = pytest.mark.parametrize("scanned", [False, True])


def excerpt(archived, new, scanned):
    return compare("\n".join(archived), "\n".join(new), Options(excerpt=True, scanned=scanned))


@pytest.mark.slow
@pytest.mark.parametrize(("first", "end"), [(0, 40), (93, 186), (137, 150), (380, 400)])
def test_either_file_may_be_the_part_and_the_rest_is_counted(first, end, scanned):
    part = [nudged(line, 1) for line in LISTING[first:end]]
    for result, key in [
        (excerpt(part, LISTING, scanned), "new_lines_outside"),
        (excerpt(LISTING, part, scanned), "archived_lines_outside"),
    ]:
        assert result.same
        assert result.set_aside[key] == 400 - len(part)


@pytest.mark.parametrize("line", [100, 105, 112])
def test_a_change_is_named_even_in_the_first_or_last_line(line, scanned):
    part = [*LISTING[100:line], nudged(LISTING[line], 500, 1), *LISTING[line + 1 : 113]]
    (difference,) = excerpt(part, LISTING, scanned).differences
    assert (difference.kind, difference.new_line) == ("value", line + 1)


@pytest.mark.slow
def test_what_is_lost_within_the_excerpt_is_a_difference(scanned):
    result = excerpt(LISTING[100:120] + LISTING[200:220], LISTING, scanned)
    assert "block" in [each.kind for each in result.differences]
    assert not excerpt(LISTING[100:101] + LISTING[102:130], LISTING, scanned).same


@pytest.mark.slow
def test_what_only_the_part_has_is_a_difference(scanned):
    assert not excerpt([*LISTING[100:130], " NEGATIVE TEX"], LISTING, scanned).same
    assert not excerpt(RTOD.splitlines(), LISTING, scanned).same


def test_a_listing_may_join_programs_and_repeat_a_run(scanned):
    listing = (TURBAN + RTOD + TURBAN + RTOD).splitlines()
    result = excerpt(listing, RTOD.splitlines(), scanned)
    assert (result.same, result.program) == (True, "rtod")
