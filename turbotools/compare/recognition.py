"""Telling which program a text is a printout of.

The text is read in overlapping passages, so a banner or a lost first page does not matter. A
passage is a printout if it has several of one program's phrases among many numbers. Notes, decks
and FORTRAN source may have the phrases or the numbers, but not both together.
"""

import re
from collections.abc import Iterable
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
_LOOK_ALIKES = str.maketrans("0Q1lL|58", "OOIIIISB")
_NOT_COMPARED = re.compile(r"[^A-Z\d=/]+")


def _outline(text: str) -> str:
    """Return the text without what a scan is likely to change: blanks, marks and look-alikes."""
    return _NOT_COMPARED.sub("", text.translate(_LOOK_ALIKES).upper())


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
