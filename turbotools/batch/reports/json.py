"""An audit as the fields of `--format json`."""

from turbotools.batch.audit import SAME, Audit, Checked


def audit_fields(audit: Audit) -> dict[str, object]:
    """Return the totals, every difference with its files, and the verdict on each pair."""
    source = "deck" if audit.command == "check" else "new_printout"
    differences, verdicts = [], []
    for checked in audit.verdicts:
        files = {source: checked.source or None, "printout": checked.printout or None}
        fields = pair_fields(checked)
        del fields["differences"]
        verdicts.append(files | fields)
        if checked.comparison:
            differences += [each.as_json() | files for each in checked.comparison.differences]
    return {
        "same": audit.status == SAME,
        "numbers_compared": audit.numbers_compared,
        "differences": differences,
        "grades": dict(audit.grades),
        "pairs": verdicts,
        "passed_over": dict(audit.passed_over),
        "verdict": audit.summary,
    }


def pair_fields(checked: Checked) -> dict[str, object]:
    """Return the fields of one pair. The first three are there even if nothing was compared."""
    nothing: dict[str, object] = {"same": False, "numbers_compared": 0, "differences": []}
    fields = checked.comparison.as_json() if checked.comparison else nothing
    return fields | {"outcome": checked.verdict, "verdict": checked.summary}
