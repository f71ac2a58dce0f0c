"""Files of fixed or variable-length records give the lines that were written to them."""

import gzip

import pytest

from tests.compare.printouts import TURBAN
from tests.files.stored import described, fixed, variable
from tests.support import CASES, run
from turbotools.compare import Options, PrintoutError, compare
from turbotools.compare.page import load
from turbotools.compare.page.load import stored_lines
from turbotools.files.records import RECORD_LENGTHS

PAGES = [path.read_text("utf-8").splitlines() for path in sorted(CASES.glob("*/*.out"))]
LINES = TURBAN.splitlines()
ENCODINGS = ["ascii", "cp037"]


def read(data):
    return [line.rstrip() for line in stored_lines(data, "old")[:-1]]


@pytest.mark.parametrize("encoding", ENCODINGS)
@pytest.mark.parametrize("length", RECORD_LENGTHS)
def test_the_record_length_is_found(length, encoding):
    # 80, 132 and 133 records make a size that another record length divides as well.
    for page in PAGES:
        for count in (14, 80, 132, 133):
            lines = [line[:length].rstrip() for line in page[:count]]
            assert read(fixed(lines, length, encoding)) == lines


@pytest.mark.parametrize("end", [b"", b"\r\n", b"\x1a", bytes(50)])
def test_the_last_record_may_be_short_and_be_followed_by_an_end_mark(end):
    assert read(fixed(LINES, 133).rstrip() + end) == LINES


@pytest.mark.parametrize("count", [20, 25])
def test_a_short_last_record_may_give_a_size_that_another_length_divides(count):
    data = fixed(LINES[:count], 133) + b" " * (-count % 132 - 3) + b"END"
    assert len(data) % 132 == 0
    assert read(data)[:-1] == LINES[:count]


@pytest.mark.parametrize("flag", ["--lenient", "--numbers-only", "--excerpt", "--scanned"])
def test_a_missed_record_length_never_hides_a_change(tmp_path, flag):
    lines = TURBAN.replace("1887.83", "1897.83").splitlines()[:14]
    (tmp_path / "old.lst").write_bytes(fixed(lines, 137))
    (tmp_path / "new.out").write_text("\n".join(LINES[:14]))
    assert run("diff", tmp_path / "old.lst", tmp_path / "new.out", flag).exit_code in (1, 2)


def test_one_long_line_is_not_cut_into_records():
    line = "X=1.5".ljust(80) + "Y=2.5".rjust(80)
    assert stored_lines(line, "old") == [line]


def test_another_record_length_is_refused_with_those_that_are_read():
    with pytest.raises(PrintoutError, match=r"no line ends.*\(133, 132, 121, 80\)"):
        read(fixed(LINES, 137))


@pytest.mark.parametrize("encoding", ENCODINGS)
@pytest.mark.parametrize("per_block", [0, 1, 7, 200])
def test_variable_records_are_read_with_and_without_blocks(per_block, encoding):
    # The lengths 10, 13, 26 and 32 put a line feed, a return, a Ctrl-Z and a blank in a descriptor.
    lines = ["", *LINES, *(" X".ljust(length - 4, "X") for length in (10, 13, 26, 32)), ""]
    data = variable(lines, encoding, per_block)
    assert read(data) == read(data + bytes(30)) == read(gzip.compress(data)) == lines


def test_a_record_that_spans_blocks_is_one_line():
    segments = described(b" X=1", 1), described(b".2", 3), described(b"5", 2) + described(b" Y=2.")
    assert read(b"".join(map(described, segments))) == [" X=1.25", " Y=2."]


@pytest.mark.parametrize("per_block", [0, 7, 200])
def test_variable_records_that_break_off_are_refused(per_block):
    with pytest.raises(PrintoutError, match=r"old: its variable-length .* cut short at byte \d"):
        read(variable(LINES, "cp037", per_block)[:-10])


@pytest.mark.parametrize("data", [fixed(LINES, 133), variable(LINES)], ids=["fixed", "variable"])
def test_records_count_as_lines_against_the_limit(data, monkeypatch):
    monkeypatch.setattr(load, "MAX_LINES", 50)
    with pytest.raises(PrintoutError, match="old: more than 50"):
        read(data)


def test_the_size_limit_holds_after_unpacking(monkeypatch):
    monkeypatch.setattr(load, "MAX_BYTES", 1_000_000)
    with pytest.raises(PrintoutError, match="old: larger than 1 MB when unpacked"):
        read(gzip.compress(TURBAN.encode() * 200))


def test_an_exact_comparison_overlooks_gzip_but_not_records():
    exact = Options(exact=True)
    assert compare(gzip.compress(TURBAN.encode()), TURBAN, exact).same
    (difference,) = compare(variable(LINES), TURBAN, exact).differences
    assert (difference.archived, difference.new) == ("variable-length records", "LF")


def test_diff_names_a_changed_value_in_packed_ebcdic_records(tmp_path):
    changed = TURBAN.replace("1887.83", "1897.83").splitlines()
    (tmp_path / "old.lst.gz").write_bytes(gzip.compress(fixed(changed, 133, "cp037")))
    result = run("diff", tmp_path / "old.lst.gz", CASES / "turban" / "table1.out")
    assert result.exit_code == 1
    assert result.stdout.startswith("line 10: EXIT STATIC TEMP: 1897.83 -> 1887.83")


def test_a_verdict_that_differs_says_how_the_records_were_cut():
    new = "\n".join(LINES[:4])
    missed = compare(fixed(LINES[:4], 133).rstrip(), new).verdict
    assert "archived was read as one line" in missed
    assert "fold -b -w" in missed
    cut = compare(fixed(LINES, 133), new).verdict
    assert "archived has no line ends, and was read as records of 133" in cut
    assert "line ends" not in compare(fixed(LINES, 133), TURBAN).verdict
