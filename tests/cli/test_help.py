"""`--help` is the reference for the options, so it must be whole and true."""

import gzip
import re

import click
import pytest

from tests.support import CASES, run
from turbotools.catalog import PROGRAMS
from turbotools.cli.suite import SUBCOMMANDS, suite

NAMES = [*SUBCOMMANDS, *PROGRAMS]


def command_of(name):
    return suite.get_command(click.Context(suite), name)


def help_of(*words):
    return " ".join(run(*words, "--help").stdout.split())


def options_of(name):
    """Return the help of each option, by its long name."""
    options = (each for each in command_of(name).params if isinstance(each, click.Option))
    return {option.opts[-1]: option.help for option in options}


@pytest.mark.parametrize("name", NAMES)
def test_the_suite_shows_each_summary_whole(name):
    summary = command_of(name).help.partition("\n\n")[0]
    assert summary.endswith(".")
    assert f" {name} {summary}" in help_of()


@pytest.mark.parametrize("name", NAMES)
def test_each_command_has_an_example_and_its_exit_statuses(name):
    assert re.search(rf"Examples?: .*{name} .* Exit status: 0 .*; 1 .*; 2 ", help_of(name))


@pytest.mark.parametrize("name", NAMES)
def test_each_option_is_explained_without_leaning_on_another(name):
    for option, text in options_of(name).items():
        assert re.fullmatch(r"[A-Z].*\.", text), option
        assert not re.search(r"\blikewise\b|\b[Aa]s (for )?--", text), option


@pytest.mark.parametrize("name", NAMES)
def test_a_listing_is_only_fortran_source(name):
    assert not re.search(r"(?<!FORTRAN )listing", help_of(name))


def test_each_pressure_ratio_says_which_it_is():
    assert "total-to-static pressure ratio" in options_of("match")["--pressure-ratio"].lower()
    for option in ("--pressure-ratio", "--design-ratio"):
        assert "total-to-total pressure ratio" in options_of("map")[option]


def test_exact_overlooks_what_its_help_says_and_no_spacing(tmp_path):
    assert "encoding and gzip packing are still overlooked" in help_of("diff")
    text = (CASES / "turban" / "table1.out").read_text()
    packed, wide, spaced = (tmp_path / name for name in ("a.out.gz", "b.out", "c.out"))
    packed.write_bytes(gzip.compress(text.encode()))
    wide.write_bytes(text.encode("utf-16"))
    spaced.write_bytes(text.replace("STAGES=", "STAGES= ").encode())
    assert run("diff", "--exact", packed, wide).exit_code == 0
    assert run("diff", "--exact", packed, spaced).exit_code == 1
