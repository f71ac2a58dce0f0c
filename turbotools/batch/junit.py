"""The verdicts of `check` as JUnit XML, which CI servers read."""

import os
import re
from collections import Counter
from collections.abc import Sequence
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from turbotools.batch.check import Checked
from turbotools.files.text import printable

_SUITE = "turbotools check"
_ELEMENTS = {"different": "failure", "trouble": "error", "no printout": "skipped"}
_OUR_OPENING = f'<testsuites name="{_SUITE}"'.encode()
_NOT_XML = re.compile("[\ufffe\uffff]")


def junit_xml(verdicts: Sequence[Checked]) -> str:
    """Return a report with a test case for each deck and printout."""
    tally = Counter(checked.verdict for checked in verdicts)
    totals = {
        "name": _SUITE,
        "tests": str(len(verdicts)),
        "failures": str(tally["different"]),
        "errors": str(tally["trouble"]),
        "time": f"{sum(checked.seconds for checked in verdicts):.3f}",
    }
    root = Element("testsuites", totals)
    suite = SubElement(root, "testsuite", totals, skipped=str(tally["no printout"]))
    printouts = Counter(checked.pair.deck.path for checked in verdicts)
    suite.extend([_test_case(each, printouts[each.pair.deck.path] > 1) for each in verdicts])
    indent(root)
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{tostring(root, encoding="unicode")}\n'


def holds_other_data(path: str) -> bool:
    """Tell whether a file is there that is neither empty nor an earlier report."""
    if not os.path.isfile(path):
        return False
    with open(path, "rb") as stream:
        start = stream.read(200)
    return bool(start) and _OUR_OPENING not in start


def _test_case(checked: Checked, one_of_several: bool) -> Element:
    deck, printout = checked.pair
    name = deck.path + (f" ({os.path.basename(printout)})" if one_of_several else "")
    case = Element(
        "testcase",
        classname=_line(os.path.dirname(deck.path) or os.curdir),
        name=_line(name),
        time=f"{checked.seconds:.3f}",
    )
    if printout:
        properties = SubElement(case, "properties")
        SubElement(properties, "property", name="printout", value=_line(printout))
        SubElement(properties, "property", name="title", value=_line(checked.title.strip()))
    if checked.verdict != "same":
        message = _line(checked.summary or checked.verdict)
        SubElement(case, _ELEMENTS[checked.verdict], message=message).text = _text(checked.details)
    if checked.messages:
        SubElement(case, "system-err").text = _text("\n".join(checked.messages))
    return case


def _line(text: str) -> str:
    """Return text as it was typed, but for the characters that XML cannot hold."""
    return _NOT_XML.sub("\ufffd", printable(text))


def _text(text: str) -> str:
    return "\n".join(map(_line, text.split("\n")))
