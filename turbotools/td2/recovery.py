"""What `turbotools recover` must know of td2's printout, besides `echoed.toml`."""

import re

from turbotools.deck.draft import Draft, Entry, Key, Recipe
from turbotools.deck.errors import InputError
from turbotools.td2.inputs import MAX_POINTS

# The last input that each ICOOL adds to the coolant schedule.
_COOLING = {"FACTOR": 5, "DELE": 4, "POC": 3, "TOC": 2, "FLWCN": 1}
_WITH_COOLING_LOSS = 4  # from this ICOOL on, set 2 prints raised loss factors in place of YOSS
_VISCOSITIES = (2.5e-5, 1.2e-5, 4e-6, 1e-6, 1e-4, 1e-7)  # lb/(ft s); too high a one chokes the flow
_AS_TYPESET = (4, 5, 6, 7, 8, 3, 1, 2, 3, 3, 9)  # the subscripts of YCON, in the order of reading
_TABLES = "from the tables that are printed"
_ROWS = "from the number of rows"


def _complete(draft: Draft, before: Draft | None) -> None:
    draft.title = draft.title_under("DESIGN OF AXIAL TURBINES") or ""
    if "YCON" not in draft:
        _typeset_correlation(draft)
    _options(draft)
    draft.infer("NLT", len(draft.keys_of("TOLT")), _ROWS)
    groups = range(1, int(max(draft["NSPOOL"], draft["NAV"])) + 1)
    if draft["ICOOL"] >= _WITH_COOLING_LOSS:
        _loss_factors(draft)
    printed = max(key.group_number for key in draft.entries)
    if printed != len(groups):
        raise InputError(f"NSPOOL and NAV call for {len(groups)} spools or sets; it has {printed}")
    for number in groups:
        _spool(draft, number)
    if draft["ISPEC"]:
        carried = [before["VISC"]] if before and "VISC" in before else []
        draft.lost["VISC"] = (*carried, *_VISCOSITIES)
        for number in groups:
            draft.guess(Key("VISC", 0, number), draft.lost["VISC"][0], "it is not printed")


def _typeset_correlation(draft: Draft) -> None:
    """OCR may give the three lines of the formula as one, with the limit on the next."""
    formulas = [k for k, line in enumerate(draft.lines) if ".LT." in line and ".GE." in line]
    for number, index in enumerate(formulas, 1):
        texts = re.findall(r"\d*\.\d+", " ".join(draft.lines[index : index + 2]))
        if len(texts) == len(_AS_TYPESET):
            for subscript, text in zip(_AS_TYPESET, texts, strict=True):
                entry = Entry(float(text), "echoed")
                draft.entries.setdefault(Key("YCON", subscript - 1, number), entry)


def _options(draft: Draft) -> None:
    correlated = "YCON" in draft or draft.says("INTERNAL LOSS CORRELATION")
    draft.infer("ISPEC", 1 + draft.says("ADDITIONAL") if correlated else 0, _TABLES)
    draft.infer("ICOOL", next((n for name, n in _COOLING.items() if name in draft), 0), _TABLES)
    draft.infer("IMIX", int("XMIX" in draft), _TABLES)
    draft.infer("ISTRAC", int("ASTR" in draft), _TABLES)
    for name in ("IREY", "ITIGHT"):
        if draft.says(f"({name}=1)"):
            draft.infer(name, 1, "from the words")
    for name in ("IDLETE", "IEXTRA"):
        draft.try_each(name, (0, 1), "inferred", "by trying both")


def _loss_factors(draft: Draft) -> None:
    """Give set 2 the factors of set 1. The manual's own sample prints set 2 alone."""
    if not draft.says("SET 1 OF") and not draft.keys_of("RPM", 2) and draft.says("SET 2 OF"):
        draft.lacks, draft.lacking_pattern = "set 1", r"(?s)\*\* SET 1 OF.*?(?=\*\* SET 2 OF)"
        of_spool = draft.groups[-1].by_name
        for key in [key for key in draft.entries if key.name in of_spool]:
            draft.entries[key._replace(group_number=2)] = draft.entries[key]
        for row in range(2 * len(draft.keys_of("FHP"))):
            for point in range(sum(key.offset < MAX_POINTS for key in draft.keys_of("RNXT"))):
                draft.guess(Key("YOSS", row * MAX_POINTS + point), 1.0, "only set 1 prints it")
    for key in draft.keys_of("YOSS") if draft.keys_of("RPM", 2) else ():
        mark = draft.guess if draft.lacks else draft.infer
        mark(key._replace(group_number=2), draft.entries[key].value, "taken from set 1")


def _spool(draft: Draft, number: int) -> None:
    def column(name: str, index: int) -> list[Key]:
        return [key for key in draft.keys_of(name, number) if key.offset // MAX_POINTS == index]

    draft.infer(Key("NXT", 0, number), len(column("RNXT", 0)), _ROWS)
    if draft["ISTRAC"]:
        draft.infer(Key("NSTRAC", 0, number), len(column("ASTR", 0)), _ROWS)
    for stage in range(len(draft.keys_of("FHP", number))):
        headings = (draft.entries[key].heading for key in column("RNXT", stage))
        supersonic = any("SUPERSONIC" in heading for heading in headings)
        stator = 1 + supersonic if column("WRL", stage) else 0
        draft.infer(Key("IWRL", stage, number), stator, _TABLES)
        draft.infer(Key("IPOF", stage, number), int(bool(column("DVMDR", 2 * stage + 1))), _TABLES)


# The speed and the power have only one and two decimals, and the work factor shows five.
RECIPE = Recipe(_complete, "FUNCTION", searched=("RPM", "HP"))
