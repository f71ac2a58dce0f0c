"""Telling which program a text is a printout of.

The text is read in overlapping passages, so a banner or a lost first page does not matter. A
passage is a printout if it has several of one program's phrases among many numbers. Notes, decks
and FORTRAN source may have the phrases or the numbers, but not both together.

The wording that is part of a result: the programs' messages, result words and titles.

`tests/compare/test_phrases.py` holds these lists to what the programs print.
"""

import re
from collections.abc import Iterable, Iterator, Sequence
from difflib import SequenceMatcher
from functools import cache, lru_cache
from itertools import islice

# Wording that the program prints. A name that its deck may hold is not listed.
_PHRASES = {
    "turban": (
        "VELOCITY DIAGRAM ANALYSIS", "SHAFT MASS INLET", "POWER FLOW TEMP", "EX ANG", "VEL SQ",
        "CONST CAPAC", "SPEED-WORK PARAMETER", "DIAGRAMS ARE", "EXIT TIP DIAMETER",
        "EXIT HUB DIAMETER", "EXIT RADIUS RATIO", "INLET RADIUS RATIO", "EXIT STATIC TEMP",
        "T-T PRESS RATIO", "T-S PRESS RATIO", "STATOR EXIT ANGLE", "ROTOR INLET ANGLE",
        "ROTOR EXIT ANGLE", "STAGE MEAN SPEED", "LAST STAGE INLET SWIRL", "LAST STAGE EXIT SWIRL",
        "EXIT AXIAL MACH NUMBER", "LAST STG",
    ),
    "td2": (
        "PROGRAM TD2", "GENERAL INPUT DATA", "NUMBER OF SPOOLS", "ANALYSIS VARIABLES",
        "TABULAR INLET SPEC", "SPOOL INPUT DATA", "POWER-OUTPUT SPLIT", "ANNULUS SPECIFICATION",
        "COOLANT SCHEDULE", "BLADE-ROW EXIT CONDITIONS", "INTERNAL LOSS CORRELATION",
        "SPOOL DESIGN ANALYSIS", "STREAMLINE", "MERIDIONAL", "(FPS)", "(PER IN)", "(DEG R)",
        "STATOR EXIT - ROTOR INLET", "COOLED QUANTITIES", "MASS-AVERAGED QUANTITIES",
        "BLADE-ROW EFFICIENCY", "STAGE WORK FACTOR", "TO JET-SPEED RATIO", "SPOOL POWER",
        "SPOOL WORK FACTOR", "SPOOL TOTAL EFFICIENCY", "SPOOL STATIC EFFICIENCY",
    ),
    "rtod": (
        "(V/VCR)1", "EQUIV. ACTUAL", "EQUIV. EQUIV.", "EQUIV. TORQUE", "P0T/P5", "BLADE-JET",
        "EFFIC. EFFIC.", "ROTOR HAS CHOKED", "FOR CHOKED ROTOR", "LIMIT LOADING ACHIEVED",
        "(AND SECTOR)", "VU/VCR", "WU/WCR", "VR(VX)/VCR", "PRIMARY WEIGHT FLOW",
        "CLEARANCE WEIGHT FLOW", "PRIMARY FLOW ANGLE", "OPTIMUM BETA", "P5 AT THE",
        "MASS AVG. DELH", "DISK FRICTION LOSS", "SPECIFIC DIAM.", "AEROD. AEROD.", "WMTOT",
        "PSIA, G=", "DEG, R0=", "IN, HS0=", "IN, HS1=", "IN, RBWD=", "IN, R4TIP=", "DEG, BTATIP=",
    ),
    "tipfan": (
        "FN3 PROFILE", "P2OP1 PROFILE", "W1 PROFILE", "FMS PROFILE", "PROFILE FOLLOWS", "WITH OGV",
        "TURBINE - STATORLESS", "MINIMUM W1 CASE", "CAN NOT BE FOUND", "ETATSV=", "WFWA3P=",
        "FMSCAL=", "ETATL1=", "FNUBR=", "PSFAN=", "WLEAK=", "ZLEAK=", "DHTTI=", "ZETAAS=",
        "ZETASS=", "ZETAM=", "ZETAP=", "WFSTR=", "WF3P=", "FM13=", "FM14=", "PS11=", "PS13=",
        "TS14=", "ALPH5=", "ALPH7=", "BETA7=", "FMR5=", "FMR7=", "FMZ5=", "FMZ7=", "D2B=", "D3S=",
    ),
    "ainley": (
        "METHOD OF AINLEY", "HUB DIAMETER AT", "TIP DIAMETER AT", "GREATEST THICKNESS",
        "SHROUD SEALS", "THROAT AREA WITH CLEARANCE", "YP OF A NOZZLE BLADE", "STALLING INCIDENCE",
        "SECONDARY-LOSS FACTOR", "LOSS AGAINST INCIDENCE", "YP+YS+YK", "YT WITH THE TRAILING EDGE",
        "STEP TABLE", "W SQRT(TI)/PI", "INLET GAS ANGLE", "OUTLET GAS ANGLE", "LOSS COEFFICIENT YT",
        "CRITICAL MACH NUMBER", "OUTLET STATIC PRESSURE", "CHARACTERISTIC AT", "CHOKING FLOW",
        "PI/P3", "(TI-T3)",
    ),
}  # fmt: skip

_LINES_SEARCHED = 20_000
_PASSAGE_LINES = 40
_FEWEST_PHRASES = 3
_FEWEST_NUMBERS = 10
_MOST_WORDS_PER_NUMBER = 8

_NUMBER = re.compile(r"(?<![A-Za-z\d])[\dO]{0,20}+\. ?\d")  # not the F8.2 of a FORMAT
_FORTRAN_STATEMENT = re.compile(r"\d +FORMAT *\(|GO ?TO +\d|CALL +\w+ *\(|\n {6}IF\(")
_WORD = re.compile(r"[A-Za-z]{2,}")
_LOWER_CASE_WORD = re.compile(r"[a-z]{3,}")
_PHRASE_LOOK_ALIKES = str.maketrans("0Q1lL|58", "OOIIIISB")
_NOT_COMPARED = re.compile(r"[^A-Z\d=/]+")


def _outline(text: str) -> str:
    """Return the text without what a scan is likely to change: blanks, marks and look-alikes."""
    return _NOT_COMPARED.sub("", text.translate(_PHRASE_LOOK_ALIKES).upper())


_OUTLINES = {program: tuple(map(_outline, phrases)) for program, phrases in _PHRASES.items()}


def recognise(lines: Iterable[str]) -> str | None:
    """Return the name of the program that printed these lines, or None.

    Of printouts that were joined, the first is named.
    """
    solid = list(islice(filter(str.strip, lines), _LINES_SEARCHED))
    for start in range(0, len(solid), _PASSAGE_LINES // 4):
        passage = "\n".join(solid[start : start + _PASSAGE_LINES])
        if program := _program_of(passage):
            return program
    return None


def _program_of(passage: str) -> str | None:
    outline = _outline(passage)
    found = {
        program: sum(phrase in outline for phrase in phrases)
        for program, phrases in _OUTLINES.items()
    }
    program = max(found, key=lambda name: found[name])
    return program if found[program] >= _FEWEST_PHRASES and _is_mostly_results(passage) else None


def _is_mostly_results(passage: str) -> bool:
    """The programs print in capitals, so much lower case is a sign of notes."""
    if _FORTRAN_STATEMENT.search(passage):
        return False
    numbers = len(_NUMBER.findall(passage))
    return (
        numbers >= _FEWEST_NUMBERS
        and numbers * _MOST_WORDS_PER_NUMBER >= len(_WORD.findall(passage))
        and numbers > len(_LOWER_CASE_WORD.findall(passage))
    )


# A line that has one of these is a message, and all its words count.
MESSAGES = {
    "turban": ("INSUFFICIENT", "NEGATIVE TEX", "NO SOLUTION"),
    "td2": (
        "CALCULATION ABANDONED", "HAS NOT CONVERGED", "EQUATIONS ARE SINGULAR", "NO RESULT",
        "LAST PASS", "SUPERSONIC SOLUTION", "UNIFORM POWER OUTPUT", "TIGHT CONVERGENCE",
        "REYNOLDS NUMBER FACTOR",
    ),
    "rtod": ("HAS CHOKED", "LIMIT LOADING ACHIEVED", "CURVE TO BE MAXIMIZED"),
    "tipfan": (
        "CAN NOT BE FOUND", "MINIMUM W1", "CASE CORRESPONDING", "ROUTINE IS SKIPPED", "WITH OGV",
        "TURBINE - STATORLESS",
    ),
    "ainley": ("THE REYNOLDS CORRECTION", "CHOKING FLOW", "BEYOND REACH", "TOO LOW"),
}  # fmt: skip

# These stand among other wording, and say what was computed.
RESULT_WORDS = {
    "turban": (
        "SYMMETRICAL", "ZERO EXIT SWIRL", "ARE IMPULSE", "WITH EXIT VANES", "HB DIA", "MN DIA",
        "TP DIA",
    ),
    "ainley": ("CHOKED", "CHOKES", "ROW CRITICAL", "PAST PEAK", "LIMIT LOADING", "WINDMILL"),
}  # fmt: skip

# The title that the user gave stands under one of these headings, or above one of these lines.
ABOVE_TITLE = ("TURBINE VELOCITY DIAGRAM ANALYSIS", "DESIGN OF AXIAL TURBINES", "METHOD OF AINLEY")
BELOW_TITLE = ("IUNTS",)

# An archive may come from a version of a program that had other messages than ours.
_ALARM = re.compile(
    r"CONVERG|WARNING|CAUTION|ERROR|FAIL|ABORT|ABANDON|ILLEGAL|INVALID|IMPOSSIBLE|CAN ?NOT"
    r"|DIVERG|EXCEED|SKIPPED|OUT OF RANGE|\bTOO (?:MANY|HIGH|LARGE|SMALL)"
    r"|^\W*+\d*+ *+(?:FLOW|PRESSURE RATIO) [-+.\de]+:"  # ainley's reason for a point that it lacks
)
_LOOK_ALIKES = str.maketrans("0Q©@1L|!5862", "OOOOIIIISBGZ")
_NOT_A_LETTER = re.compile(r"[^A-Z\d]+")
_INTEGER = re.compile(r"(?<!\w)\d+(?!\w)")
_WORD_WITH_DIGIT = re.compile(r"\b[A-Z]+\d\w*")
_SHORTEST_MENDED = 9  # letters; in a shorter phrase, one wrong letter may make another word
_FEWEST_BETWEEN_SLIPS = 3  # letters; slips closer together may make another word
_LEAST_TITLE_LIKENESS = 0.85
_LONGEST_LINE = 132  # that a program prints


def folded(text: str) -> str:
    """Return the letters and digits, with one spelling for those that a scanner confuses."""
    return _NOT_A_LETTER.sub("", text.upper().translate(_LOOK_ALIKES))


@lru_cache(maxsize=4096)
def is_known_message(line: str) -> bool:
    """Whether the line is a message of one of the programs, though a letter may be wrong."""
    text = folded(line)
    return any(_find(phrase, text) for phrases in MESSAGES.values() for phrase in phrases)


def is_message(line: str) -> bool:
    """Whether the line is a message of one of the programs, or reads like one."""
    return is_known_message(line) or _ALARM.search(line) is not None


@lru_cache(maxsize=4096)
def result_words(line: str) -> tuple[tuple[str, int, int], ...]:
    """Return each result word of a line, with the columns at which it starts and ends."""
    line = _INTEGER.sub(lambda match: " " * len(match[0]), line)
    text = folded(line)
    found = [
        (phrase, match.span())
        for phrases in RESULT_WORDS.values()
        for phrase in phrases
        for match in _find(phrase, text)
    ]
    if not found:
        return ()
    columns = [column for column, character in enumerate(line) for _ in folded(character)]
    return tuple((phrase, columns[start], columns[end - 1] + 1) for phrase, (start, end) in found)


def has_result_wording(line: str) -> bool:
    """Whether the line is a message or has a result word."""
    return is_message(line) or bool(result_words(line))


def same_but_for_slips(first: str, second: str) -> bool:
    """Whether two texts differ only in lone letters, no more than one in ten.

    A digit that stands for another digit is no slip: FMZ5 and FMZ6 are two quantities.
    """
    if _has_other_digit(first, second):
        return False
    first, second = folded(first), folded(second)
    if first == second:
        return True
    if 10 * abs(len(first) - len(second)) > len(second) or len(second) > _LONGEST_LINE:
        return False
    steps = SequenceMatcher(None, first, second, autojunk=False).get_opcodes()
    if any(tag == "equal" and i2 - i1 < _FEWEST_BETWEEN_SLIPS for tag, i1, i2, _, _ in steps[1:-1]):
        return False
    slips = [(i2 - i1, j2 - j1) for tag, i1, i2, j1, j2 in steps if tag != "equal"]
    return 10 * len(slips) <= len(second) and all(
        slip in ((1, 1), (0, 1), (1, 0), (1, 2), (2, 1)) for slip in slips
    )


def _has_other_digit(first: str, second: str) -> bool:
    """Whether a word of one text stands in the other only with other digits."""
    old, new = (set(_WORD_WITH_DIGIT.findall(text)) for text in (first, second))
    old_forms, new_forms = (
        {re.sub(r"\d", "9", word) for word in words} for words in (old - new, new - old)
    )
    return bool(old_forms & new_forms)


def title_indexes(lines: Sequence[str]) -> Iterator[int]:
    """Yield the indexes of the lines that stand where a program prints its title."""
    for index, line in enumerate(lines):
        if is_above_title(line) and index + 1 < len(lines):
            yield index + 1
        elif index and line.lstrip().startswith(BELOW_TITLE):
            yield index - 1


def is_above_title(line: str) -> bool:
    return any(heading in line for heading in ABOVE_TITLE)


def is_like_title(line: str, title: str) -> bool:
    """Whether a line could be a scan of this title."""
    matcher = SequenceMatcher(None, folded(line), folded(title)[:_LONGEST_LINE], autojunk=False)
    upper_bound = matcher.real_quick_ratio()
    return upper_bound >= _LEAST_TITLE_LIKENESS and matcher.ratio() >= _LEAST_TITLE_LIKENESS


def _find(phrase: str, text: str) -> list[re.Match[str]]:
    """Find a phrase in folded text. With one letter wrong, half of it is still right."""
    head, tail = _halves(phrase)
    return list(_pattern(phrase).finditer(text)) if head in text or tail in text else []


@cache
def _halves(phrase: str) -> tuple[str, str]:
    text = folded(phrase)
    return text[: len(text) // 2], text[len(text) // 2 :]


@cache
def _pattern(phrase: str) -> re.Pattern[str]:
    text = folded(phrase)
    if len(text) < _SHORTEST_MENDED:
        return re.compile(text)
    slips = (f"{text[:k]}.{{0,2}}{text[k + 1 :]}" for k in range(1, len(text) - 1))
    return re.compile("|".join([text, *slips, text[1:], text[:-1]]))
