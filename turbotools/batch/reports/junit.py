"""An audit as JUnit XML, which CI servers read. It follows junit-10.xsd of Jenkins xUnit."""

import os
import shlex
from collections import Counter
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from turbotools import __version__
from turbotools.batch.audit import Audit, PairResult
from turbotools.batch.file_kinds import counts_in_words
from turbotools.files.text import printable_in_xml

OPENING = b'<testsuites name="turbotools '  # by which an earlier report is known


def junit_xml(audit: Audit) -> str:
    """Return a report with a test case for each verdict."""
    names = _names(audit)
    cases = [_test_case(audit, *each) for each in zip(names, audit.results, strict=True)]
    tally = Counter(child.tag for case in cases for child in case)
    totals = {
        "name": f"turbotools {audit.command}",
        "tests": str(len(cases)),
        "failures": str(tally["failure"]),
        "errors": str(tally["error"]),
        "time": f"{sum(result.seconds for result in audit.results):.3f}",
    }
    root = Element("testsuites", totals)
    suite = SubElement(root, "testsuite", totals, skipped=str(tally["skipped"]))
    suite.extend([_properties(audit, names), *cases])
    indent(root)
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{tostring(root, encoding="unicode")}\n'


def _names(audit: Audit) -> list[str]:
    """Name each case for its source, and also for its printout where the source has several."""
    sources = Counter(result.source for result in audit.results)
    return [
        f"{result.source} ({os.path.basename(result.printout)})"
        if result.source and sources[result.source] > 1
        else result.source or result.printout
        for result in audit.results
    ]


def _properties(audit: Audit, names: list[str]) -> Element:
    """The schema allows properties in a suite only, so those of a case carry its name."""
    values = [
        ("version", __version__),
        ("command", audit.command_line),
        ("tolerances", shlex.join(audit.flags)),
        ("passed over", counts_in_words(audit.passed_over)),
    ]
    for name, result in zip(names, audit.results, strict=True):
        values += [(f"printout of {name}", result.printout)]
        values += [(f"title of {name}", result.title.strip())]
    properties = Element("properties")
    for name, value in values:
        if value:
            attributes = {"name": printable_in_xml(name), "value": printable_in_xml(value)}
            SubElement(properties, "property", attributes)
    return properties


def _test_case(audit: Audit, name: str, result: PairResult) -> Element:
    case = Element(
        "testcase",
        classname=printable_in_xml(os.path.dirname(result.source or result.printout) or os.curdir),
        name=printable_in_xml(name),
        time=f"{result.seconds:.3f}",
    )
    message = printable_in_xml(result.verdict)
    if result.outcome == "same":
        SubElement(case, "system-out").text = message
    elif result.outcome == "trouble":
        SubElement(case, "error", message=message).text = _text(result.trouble)
    elif audit.fails(result):
        details = result.comparison.report() if result.comparison is not None else ""
        SubElement(case, "failure", message=message).text = _text(details)
    else:
        SubElement(case, "skipped", message=message)
    if result.messages:
        SubElement(case, "system-err").text = _text("\n".join(result.messages))
    return case


def _text(text: str) -> str:
    return "\n".join(map(printable_in_xml, text.split("\n")))
