"""An audit as JUnit XML, which CI servers read. It follows junit-10.xsd of Jenkins xUnit."""

import os
import shlex
from collections import Counter
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from turbotools import __version__
from turbotools.batch.audit import Audit, Checked
from turbotools.batch.file_kinds import counts_in_words
from turbotools.files.text import printable_in_xml

OPENING = b'<testsuites name="turbotools '  # by which an earlier report is known


def junit_xml(audit: Audit) -> str:
    """Return a report with a test case for each verdict."""
    names = _names(audit)
    cases = [_test_case(audit, *each) for each in zip(names, audit.verdicts, strict=True)]
    tally = Counter(child.tag for case in cases for child in case)
    totals = {
        "name": f"turbotools {audit.command}",
        "tests": str(len(cases)),
        "failures": str(tally["failure"]),
        "errors": str(tally["error"]),
        "time": f"{sum(checked.seconds for checked in audit.verdicts):.3f}",
    }
    root = Element("testsuites", totals)
    suite = SubElement(root, "testsuite", totals, skipped=str(tally["skipped"]))
    suite.extend([_properties(audit, names), *cases])
    indent(root)
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{tostring(root, encoding="unicode")}\n'


def _names(audit: Audit) -> list[str]:
    """Name each case for its source, and also for its printout where the source has several."""
    sources = Counter(checked.source for checked in audit.verdicts)
    return [
        f"{checked.source} ({os.path.basename(checked.printout)})"
        if checked.source and sources[checked.source] > 1
        else checked.source or checked.printout
        for checked in audit.verdicts
    ]


def _properties(audit: Audit, names: list[str]) -> Element:
    """The schema allows properties in a suite only, so those of a case carry its name."""
    values = [
        ("version", __version__),
        ("command", audit.command_line),
        ("tolerances", shlex.join(audit.options.flags)),
        ("passed over", counts_in_words(audit.passed_over)),
    ]
    for name, checked in zip(names, audit.verdicts, strict=True):
        values += [(f"printout of {name}", checked.printout)]
        values += [(f"title of {name}", checked.title.strip())]
    properties = Element("properties")
    for name, value in values:
        if value:
            SubElement(
                properties, "property", name=printable_in_xml(name), value=printable_in_xml(value)
            )
    return properties


def _test_case(audit: Audit, name: str, checked: Checked) -> Element:
    case = Element(
        "testcase",
        classname=printable_in_xml(
            os.path.dirname(checked.source or checked.printout) or os.curdir
        ),
        name=printable_in_xml(name),
        time=f"{checked.seconds:.3f}",
    )
    message = printable_in_xml(checked.summary)
    if checked.verdict == "same":
        SubElement(case, "system-out").text = message
    elif checked.verdict == "trouble":
        SubElement(case, "error", message=message).text = _text(checked.trouble)
    elif audit.fails(checked):
        details = checked.comparison.report() if checked.comparison else ""
        SubElement(case, "failure", message=message).text = _text(details)
    else:
        SubElement(case, "skipped", message=message)
    if checked.messages:
        SubElement(case, "system-err").text = _text("\n".join(checked.messages))
    return case


def _text(text: str) -> str:
    return "\n".join(map(printable_in_xml, text.split("\n")))
