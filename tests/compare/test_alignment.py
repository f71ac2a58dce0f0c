"""Inserted and missing lines are one difference each, and the work stays linear."""

import random
from itertools import product

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.compare.printouts import (
    KINDS,
    MESSAGE,
    RTOD,
    TURBAN,
    found,
    long_printout,
    nudged,
    printout_pair,
)
from turbotools.compare import Options, compare
from turbotools.compare.lines.align import LineAligner, steps_between
from turbotools.compare.lines.judge import LineJudge
from turbotools.compare.sequences import common_runs, longest_chain

PAGES = {
    "cases": long_printout(300),
    "repeated": long_printout(300, repeated=True),
    "tables": long_printout(300, RTOD),
    "slow table": [f"  {1 + k * 0.0013:.4f}  {500 + k * 0.07:.2f}" for k in range(300)],
    "one line": ["  1.50  2.50"] * 300,
}
ANY_PAGE = st.sampled_from(list(PAGES)).map(PAGES.get)


def align(judge):
    olds, news = range(len(judge.archived)), range(len(judge.new))
    return steps_between(LineAligner(judge).pairs(olds, news), olds, news, judge.agree)


def between(archived, new):
    return found("\n".join(archived), "\n".join(new))


@pytest.mark.slow
@given(ANY_PAGE, st.integers(0, 300), st.integers(-1, 299), st.integers(0, 1))
def test_one_inserted_line_is_one_difference(page, place, source, drift):
    new = [nudged(line, drift) for line in page]
    new.insert(place, page[source] if source >= 0 else MESSAGE)
    assert [each.line_counts for each in between(page, new)] == [(0, 1)]
    assert [each.line_counts for each in between(new, page)] == [(1, 0)]


@pytest.mark.slow
@given(ANY_PAGE, st.integers(1, 150), st.integers(1, 150), st.integers(0, 1))
def test_a_missing_block_is_one_difference(page, start, length, drift):
    new = [nudged(line, drift) for line in page[:start] + page[start + length :]]
    assert [each.line_counts for each in between(page, new)] == [(length, 0)]


@pytest.mark.parametrize(
    ("name", "drift"),
    # Five units is most of a step of the slow table, so its missing row could be any.
    [*product(["cases", "repeated", "tables"], [0, 1, 5]), ("slow table", 0), ("slow table", 1)],
)
def test_several_gaps_are_told_apart_even_where_all_numbers_differ(name, drift):
    page = PAGES[name]
    drifted = [nudged(line, drift) for line in page]
    new = [*drifted[:40], MESSAGE, *drifted[40:100], *drifted[122:200], *drifted[201:260]]
    new += [" JOB LOG"] * 80 + drifted[260:]
    steps = align(LineJudge(page, new, Options()))
    gaps = [(len(step.olds), len(step.news)) for step in steps if not step.paired]
    assert gaps == [(0, 1), (22, 0), (1, 0), (0, 80)]
    assert drift > 1 or len(between(page, new)) == 4


@pytest.mark.parametrize("name", PAGES)
def test_numbers_that_all_drift_open_no_gap(name):
    new = [nudged(line, 5) for line in PAGES[name]]
    assert all(step.paired for step in align(LineJudge(PAGES[name], new, Options())))


def test_a_message_that_moved_does_not_drag_the_page_along():
    page = PAGES["repeated"]
    archived, new = [*page[:20], MESSAGE, *page[20:]], [*page[:250], MESSAGE, *page[250:]]
    assert [each.line_counts for each in between(archived, new)] == [(1, 0), (0, 1)]


def test_a_changed_word_is_one_difference_and_hides_no_number():
    new = TURBAN.replace("SYMMETRICAL", "IMPULSE", 1).replace("=0.334", "=0.343")
    assert [each[3:5] for each in found(TURBAN, new)] == [
        ("0.334", "0.343"),
        ("DIAGRAMS ARE SYMMETRICAL", "DIAGRAMS ARE IMPULSE"),
    ]


def test_a_changed_word_beside_an_extra_line():
    differences = between([" A=1.0", " EXIT TIP DIA=2.0"], [" A=1.0", MESSAGE, " EXIT HUB DIA=2.0"])
    assert [each.kind for each in differences] == ["block", "text"]


@pytest.mark.parametrize("options", [{}, {"numbers_only": True}, {"exact": True}])
def test_an_empty_file_is_a_difference(options):
    assert compare(TURBAN, "", Options(**options)).summary.endswith("the new printout is empty")
    assert compare("\n", " A\n", Options(**options)).summary.endswith("archived printout is empty")


SMALL_PAGES = st.lists(st.sampled_from([" A 1.0", " A 1.1", " A 7.0", " B 1.0", " 2", " C"]))


@given(SMALL_PAGES, SMALL_PAGES, st.integers(1, 12))
def test_every_line_is_reported_or_agrees_with_its_partner(archived, new, repeats):
    judge = LineJudge(archived * repeats, new * repeats, Options())
    steps = list(align(judge))
    olds = sorted(set(range(len(judge.archived))).difference(*(step.olds for step in steps)))
    news = sorted(set(range(len(judge.new))).difference(*(step.news for step in steps)))
    fresh = LineJudge(judge.archived, judge.new, Options())
    assert all(fresh.agree(i, j) for i, j in zip(olds, news, strict=True))


def test_the_longest_chain_leaves_out_matches_that_cross():
    assert longest_chain([(0, 9), (1, 1), (2, 2), (2, 3), (3, 0), (4, 4)]) == [
        (1, 1),
        (2, 2),
        (4, 4),
    ]


def test_common_runs_resume_at_the_nearest_run():
    pairs = list(common_runs([1, 2, 7, 3, 4, 5], [1, 2, 8, 5, 3, 4], 2))
    assert pairs == [(0, 0), (1, 1), (3, 4), (4, 5)]


@pytest.mark.slow
@pytest.mark.parametrize(
    ("kind", "count"), [("identical", 0), ("within tolerance", 0), ("repetitive", 9), ("blocks", 9)]
)
def test_the_benchmark_pairs_differ_by_their_edits(kind, count):
    assert compare(*printout_pair(3000, kind)).count == count


@pytest.mark.slow
@pytest.mark.parametrize("kind", [*KINDS, "shuffled"])
def test_lines_are_judged_a_bounded_number_of_times(kind, monkeypatch):
    archived, new = printout_pair(2000, "identical" if kind == "shuffled" else kind)
    if kind == "shuffled":
        new = "\n".join(random.Random(0).sample(new.splitlines(), 2000))
    calls = []
    parts = LineJudge.parts
    monkeypatch.setattr(LineJudge, "parts", lambda *pair: calls.append(1) or parts(*pair))
    assert compare(archived, new).same == (kind in ("identical", "within tolerance"))
    assert len(calls) < 10 * 2000
