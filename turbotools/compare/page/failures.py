"""The lines in which a system tells that a run has failed. No option but --ignore passes one.

A line tells of a failure if it has a word of alarm, the number of a run-time message, or a
condition code that is not zero. The end of the input is no failure: the programs all stop there.
"""

import re
from collections.abc import Sequence

from turbotools.compare import signatures
from turbotools.compare.look_alikes import folded
from turbotools.compare.tokens import line_wording

_END_OF_INPUT = re.compile(
    r"""\bEND[- ]?OF[- ]?(?:FILE|DATA|INPUT)\b | \bEOF\b | ENDDURREA | FRSEOF
      | \b(?:IH[CNO]|IFY|AFB)217I | ERROR\ NUMBER\ +217\b""",
    re.VERBOSE | re.IGNORECASE,
)
# What a system adds to any error, and so also to the end of the input.
_AFTERMATH = re.compile(
    r"""TRACE\ ?BACK | BACKTRACE | SUMMARY\ OF\ ERRORS | ERROR\ SUMMARY
      | ^\W*+At\ line\ \d+\ of\ file
      | EXECUTION\ TERMINAT(?!.*\b(?:NORMAL|STOP|CODE)) | TERMINAT\w+\ (?:DUE|OCCURRED)
      | ERROR\ NUMBER\ +NUMBER\ OF\ ERRORS | ERROR\ +TIMES | ^\W*+ENTRY\ POINT\ *= | ^\W*+\#\d+\ +0x
      | \b(?:IH[CNO]|IFY|AFB)90[0-2]I
      | (?:ERROR\ NUMBER\ +0*65|DUE\ TO\ ERROR\ +24)\b  # the end of the input for CDC, and for DEC
    """,
    re.VERBOSE | re.IGNORECASE,
)
_ALARMS = r"(?:ERROR|WARNING|DIAGNOSTIC|FAULT|EXCEPTION|INTERRUPT|ABEND|FAILURE)(?:S|\(S\))?"
_KINDS = r"(?:(?:FATAL|SEVERE|WARNING|[A-Z/]+(?=\ +\w+\(?S\b))\ +)?"  # any word before a plural
_ALL_CLEAR = re.compile(
    rf"""\b(?:NO|ZERO|WITHOUT|(?<![.\d])0+)\ +{_KINDS}{_ALARMS}(?:\ (?:OR|AND)\ {_ALARMS})?
      | \b(?:FATAL\ +|SEVERE\ +)?{_ALARMS}(?:\ (?:COUNT|DETECTED|FOUND|LEVEL|CODE))?
        [ =:]+(?:0+|NONE)(?![.\w])
      | \bPAGE\ FAULTS | \b(?:LIMIT|MAX\ \w+)[ =:,]+\d[\d.:]*+(?!.*(?:EXCEED|REACH))""",
    re.VERBOSE | re.IGNORECASE,
)
# Job control and FORTRAN source only name what might happen.
_NOT_A_MESSAGE = re.compile(
    r"^\W?[ \d]*+(?://|XX[A-Z*]|C {2}|\$ ON )|^ *\$ |\bFORMAT ?\(|\bERR=\d| /[A-Z]+=\("
)
_CODE_NOT_ZERO = r"""
    \b(?:(?:COND(?:ITION)?\.?|RETURN|COMPLETION|EXIT|WITH)\ +(?:CODE|STATUS)|MAX[CR]C|RC|CC(?=.0))
    (?:\ WAS|\ IS|\ OF)?[-=:( ]+(?:SYSTEM=(?:000\ +USER=)?|[SU])?0*+[1-9A-F][\dA-F]*+(?![.\w]\w)"""
_FAILURE = re.compile(
    r"""\b(?: ERRORS? | ERR | FATAL | SEVERE | FAIL(?:S|ED|URE)? | ILLEGAL | INVALID | VIOLATION
        | ABEND\w* | ABORT\w* | ABNORMAL\w* | CANCELL?ED | KILL(?:ED)? | DUMP(?:ED)? | NOT\ EXECUTED
        | CORRECTIVE | REPRIEVED | UNEXPECTED | NON-?ZERO | EXCHANGE\ PACKAGE | STATEMENTS\ IGNORED
        | FIX[- ]?UP | INTERRUPT(?:ED|ION)? | EXCEPTIONS? | FAULT | TRAP | SIGNAL | CONTINGENCY
        | (?:OVE?R|UNDE?R)FLOWS? | INDEFINITE | INFINITE | DIVIDE\ CHECK | BY\ ZERO | ZERO\ DIVI\w+
        | UNSATISFIED | IMPROPERLY | CRASH\w* | CORRUPT\w* | EXECUTION\ SUPPRESSED | MODE\ \d+\ AT
        | (?:NEGATIVE|BAD)\ ARG\w* | ARG\w*\ (?:IS\ )?(?:NEGATIVE|TOO)
        | OUT\ OF\ (?:RANGE|BOUNDS|MEMORY)
        | EXCEEDED | TIMED\ OUT | FXEM | RUNSTREAM\ ANALYSIS\ TERMINATED
        | TIME\ LIMIT | LIMIT(?=\W*$) | MAX\ (?:TIME|PAGES|CARDS)
        | GUARD\ MODE | IGDM | OPERATOR\ DROP | END\ OF\ MEMORY | DISABLED\ WAIT
        | FL\ TOO\ SHORT | DMP(?=[,(]) | NO\ SUCH\ FILE | STOPPED\ AT\ 0X\w+
        | DROPPED | FLUSHED | SQ(?:UARE\ ROO|R)T\ OF\ (?:A\ )?NEG\w* | LOG\w*\ OF\ (?:A\ )?NEG\w*
        )\b
      | (?:^|:)\W*+TERMINATED\W*$
      # IBM: the FORTRAN libraries, the batch systems and CMS
      | \b(?:IH[CNO]|IFY|AFB)(?!00[12])[\dOIl]{3}[I1l]\b | \b(?:CEE|FOR)\d{4}[ESC]\b
      | \b(?:IEF45[0-3]|IEF472|IEA995|IEA000|IEC0\d\d)I\b | \bS(?:0C[1-9A-F]|\d22|[BDE]37)\b
      | \bDMS[A-Z]{3}\d{3}[EST]\b | \bR(?:EADY)?\(0*[1-9]\d*\);
      # DEC, whose PDP-10 opens every fatal message with a question mark; Intel and GNU
      | [%-][A-Z]+-[FE]-[A-Z] | %(?:FOR|MTH|SYSTEM)-W- | [%?](?:FRS|FTN|LNK)[A-Z]{3}\b
      | ^[ \d:]*+\?\ ?[A-Z]{2}[^=]*$
      | \bFORRTL: | \bRUNTIME\ WARNING | \bSIG(?:SEGV|FPE|BUS|ILL|ABRT|KILL|TERM|XCPU)\b
      | (?:^\W*+|002I\ +)STOP\ +0*[1-9] | ^\W*+EXIT\ +0*[1-9]\d*$
      | """
    + _CODE_NOT_ZERO,
    re.VERBOSE | re.IGNORECASE,
)
# These count even in a line about the end of a file.
_ABNORMAL_END = re.compile(rf"(?ix) ABEND | \bWRIT(?:E|ING)\b | {_CODE_NOT_ZERO}")
_DECIMALS = re.compile(r" *+-?(?<!\w)\d*+\.\d++(?:E[-+ ]\d\d)?")


def without_all_clear(line: str) -> str:
    """Take out a phrase such as NO ERRORS, whose word of alarm is harmless."""
    return _ALL_CLEAR.sub("", line)


def is_harmless(line: str) -> bool:
    """Whether the line is job control, or belongs to the message at the end of the input."""
    return any(each.search(line) for each in (_NOT_A_MESSAGE, _END_OF_INPUT, _AFTERMATH))


def failure_lines(lines: Sequence[str], others: Sequence[str]) -> set[int]:
    """Return the indexes of the lines that tell of a failure. A program's own do not."""
    unshared = set(lines) - set(others)
    # Results are many, but differ only in their decimals, so each form is searched once.
    forms = {line: _DECIMALS.sub(" 0.0", line) for line in unshared}
    suspects = {form for form in set(forms.values()) if _FAILURE.search(form) or is_harmless(form)}
    unshared = {line for line, form in forms.items() if form in suspects}
    if not unshared:
        return set()
    has_ended = any(map(_END_OF_INPUT.search, set(lines)))
    shared = set(map(folded, set(others)))
    wordings = set(map(line_wording, set(others)))
    titles = {others[index] for index in signatures.title_indexes(others)}

    def tells_of_failure(line: str) -> bool:
        if folded(line) in shared or _NOT_A_MESSAGE.search(line):
            return False
        if signatures.is_known_message(line) and line_wording(line) in wordings:
            return False
        if signatures.is_like_a_title(line, titles):
            return False
        if _END_OF_INPUT.search(line) or _AFTERMATH.search(line):
            return not has_ended or bool(_ABNORMAL_END.search(line))
        return bool(_FAILURE.search(without_all_clear(line)))

    failures = set(filter(tells_of_failure, unshared))
    return {index for index, line in enumerate(lines) if line in failures}
