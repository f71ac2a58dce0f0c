"""Running `optimize`, reading its report, and the best that a sweep finds in its place."""

import operator
import re

from tests.support import csv_records, run


def optimize(deck, *options):
    """Run `optimize` on a deck, given as a path or as text."""
    source, text = ("-", deck) if isinstance(deck, str) else (deck, None)
    return run("optimize", source, *options, stdin=text)


def table(report):
    """Return the report's rows by name: the deck's value, the optimum's, and the remark."""
    rows = re.findall(
        r"^([^\s,]+(?:,\d+\))?)(?:, .+?)? +(\S+) +(\S+)(?:   (.*))?$", report.split("\n\n")[1], re.M
    )
    return {
        name: (None if deck == "-" else float(deck), None if best == "-" else float(best), remark)
        for name, deck, best, remark in rows
    }


def best_of_sweep(deck, varied, sense, column, limits=(), options=()):
    """Return the best allowed value in a sweep's CSV. `varied` is as `sweep` takes it."""
    source, text = ("-", deck) if isinstance(deck, str) else (deck, None)
    axes = [f"--vary={axis}" for axis in varied]
    rows = csv_records(run("sweep", source, *axes, *options, "-j1", stdin=text).stdout)
    rows = [row for row in rows if row["status"] == "ok" and not row["warning"] and row[column]]
    for limit in limits:
        name, relation, bound = re.split("([<>]=)", limit)
        holds = operator.ge if relation == ">=" else operator.le
        rows = [row for row in rows if holds(float(row[name]), float(bound))]
    return (max if sense == "--maximize" else min)(float(row[column]) for row in rows)


def best_of_search(deck, varied, sense, column, limits=(), options=()):
    """Return what `optimize` finds over the same ranges, to the six digits that it prints."""
    axes = [f"--vary={axis.rpartition(':')[0]}" for axis in varied]
    done = optimize(deck, *axes, sense, column, *(f"--subject-to={c}" for c in limits), *options)
    assert done.exit_code == 0, done.output
    return table(done.stdout)[column][1]
