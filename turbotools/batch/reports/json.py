"""An audit as the fields of `--format json`."""

from turbotools.batch.audit import SAME, Audit, PairResult


def audit_fields(audit: Audit) -> dict[str, object]:
    """Return the totals, every difference with its files, and the verdict on each pair."""
    source = "deck" if audit.command == "check" else "new_printout"
    differences, verdicts = [], []
    for result in audit.results:
        files = {source: result.source or None, "printout": result.printout or None}
        fields = pair_fields(result)
        del fields["differences"]
        verdicts.append(files | fields | {"recovered": result.recovered})
        if result.comparison is not None:
            differences += [each.as_json() | files for each in result.comparison.differences]
    return {
        "same": audit.status == SAME,
        "numbers_compared": audit.numbers_compared,
        "differences": differences,
        "grades": dict(audit.grades),
        "pairs": verdicts,
        "passed_over": dict(audit.passed_over),
        "verdict": audit.verdict,
    }


def pair_fields(result: PairResult) -> dict[str, object]:
    """Return the fields of one pair. The first three are there even if nothing was compared."""
    nothing: dict[str, object] = {"same": False, "numbers_compared": 0, "differences": []}
    fields = result.comparison.as_json() if result.comparison is not None else nothing
    return fields | {"outcome": result.outcome, "verdict": result.verdict}
