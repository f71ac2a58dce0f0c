"""The deck: for each turbine a title, `&TURB`, a `&ROW` for each row, and any number of `&RUN`."""

from collections.abc import Iterator

from turbotools.ainley import checks
from turbotools.ainley.case import UNITS, Case, Row, Run, row_name
from turbotools.deck.cards import Deck
from turbotools.deck.errors import DeckError, InputError
from turbotools.deck.namelist import next_group, read_group, read_title
from turbotools.deck.table import HEAT_RATIO, NO_YES, NOT_NEGATIVE, POSITIVE, Group, Input, Range
from turbotools.deck.values import DataSet, Values

MAX_STAGES = 10
MAX_LIST = 10_000
MAX_STAGE_POINTS = 100_000  # the points of one turbine times its stages
_WHOLE_LINE_POINTS = 25  # what a run without a list counts as

_ANGLE = Range(above=-90, below=90)
_RATIO = Range(above=1)

# fmt: off
TURB = Group(
    "TURB",
    Input("IU", "units", "Units: 1 SI, 2 US customary, 3 the report's (UK)",
          choices={1: "SI", 2: "US", 3: "UK"}),
    Input("GAM", "gamma", "Specific heat ratio", valid=HEAT_RATIO),
    Input("R", "gas_constant", "Gas constant", "gas_constant", POSITIVE),
    Input("PTIN", "inlet_total_pressure", "Inlet total pressure", "pressure", POSITIVE),
    Input("TTIN", "inlet_total_temperature", "Inlet total temperature", "temperature", POSITIVE),
    Input("NSTG", "", "Number of stages", valid=Range(at_least=1, at_most=MAX_STAGES),
          integer=True, settable=False),
    Input("ALPHAI", "inlet_angle_deg", "Inlet gas angle, with the sign of the first BETA1",
          "deg", _ANGLE, default=0),
    Input("ILOSS", "loss_model", "Losses: 1 Ainley-Mathieson, 2 Dunham-Came, 3 Kacker-Okapuu",
          default=1, choices={1: "ainley_mathieson", 2: "dunham_came", 3: "kacker_okapuu"}),
    Input("IRE", "reynolds_correction",
          "1 applies the Reynolds correction; ILOSS=3 always has its own",
          default=0, choices=NO_YES),
    Input("MU", "viscosity", "Gas viscosity, in place of air's by Sutherland's law",
          "viscosity", POSITIVE, optional=True),
)
ROW = Group(
    "ROW",
    Input("DHUB", "hub_diameters", "Hub diameter at inlet and outlet", "length", NOT_NEGATIVE,
          shape=(2,)),
    Input("DTIP", "tip_diameters", "Outer diameter of the annulus at inlet and outlet", "length",
          Range(above=0, at_most=10_000), shape=(2,)),
    Input("BETA1", "blade_inlet_angle_deg",
          "Blade inlet angle from axial: 0 for a nozzle, positive towards impulse", "deg", _ANGLE),
    Input("CHORD", "chord", "Chord, c", "length", POSITIVE),
    Input("PITCH", "pitch", "Pitch, s", "length", POSITIVE),
    Input("OPEN", "opening", "Opening at the throat, o", "length", POSITIVE),
    Input("TMAX", "max_thickness", "Greatest thickness, t", "length", POSITIVE),
    Input("TE", "trailing_edge_thickness", "Trailing-edge thickness", "length", NOT_NEGATIVE),
    Input("BACKR", "back_radius",
          "Radius of the back from throat to trailing edge, e; 0 if straight",
          "length", NOT_NEGATIVE, default=0),
    Input("CLEAR", "clearance", "Tip or shroud clearance, k", "length", NOT_NEGATIVE, default=0),
    Input("NSEAL", "seals", "Number of shroud seals; 0 for a plain tip",
          valid=Range(at_least=0, at_most=100), integer=True, default=0),
    Input("AXCH", "axial_chord", "Axial chord; needed for ILOSS=3", "length", POSITIVE,
          optional=True),
    Input("THROAT", "measured_throat_area",
          "Measured throat area of the whole row, as if it had no clearance",
          "area", POSITIVE, optional=True),
)
RUN = Group(
    "RUN",
    Input("RPM", "rpm", "Rotative speed", "rotative_speed", POSITIVE),
    Input("FLOW", "mass_flows", "List of mass flows", "mass_flow", POSITIVE,
          optional=True, shape=(MAX_LIST,), open_list=True),
    Input("PRTS", "pressure_ratios_ts", "List of ratios, inlet total over exit static pressure",
          valid=_RATIO, optional=True, shape=(MAX_LIST,), open_list=True),
    Input("PRTT", "pressure_ratios_tt", "List of ratios, inlet total over exit total pressure",
          valid=_RATIO, optional=True, shape=(MAX_LIST,), open_list=True),
)
# fmt: on

_LISTS = ("FLOW", "PRTS", "PRTT")
_TOO_MANY = f"one turbine's points times its stages are over the limit of {MAX_STAGE_POINTS:,}"


def data_sets(deck: Deck) -> Iterator[DataSet]:
    """Yield the cards of each turbine. Only the values of `&TURB` carry on to the next."""
    turbine: Values | None = None
    for _ in deck.cards:
        title = read_title(deck, TURB)
        before, turbine = turbine, read_group(deck, TURB, turbine)
        turbine.require()
        if before and before["IU"] != turbine["IU"]:
            _warn_of_unconverted(deck, turbine)
        stages = turbine["NSTG"]
        yield DataSet(title, (turbine, *_rows(deck, stages), *_runs(deck, stages)))
        if deck.finished:
            return


def build(data_set: DataSet) -> Case:
    """Return the case of one turbine's cards."""
    turbine, *groups = data_set.groups
    count, also = 2 * turbine["NSTG"], ["AXCH"] if turbine["ILOSS"] == 3 else []
    rows = tuple(_row(values, also) for values in groups[:count])
    runs = tuple(map(_run, groups[count:]))
    case = Case(title=data_set.title, rows=rows, runs=runs, **turbine.fields())
    return turbine.checked(_check_size, case)


def check(case: Case) -> None:
    """Raise `InputError` for a case that no deck could hold."""
    TURB.check(case)
    if len(case.rows) % 2 or not 0 < len(case.rows) <= 2 * MAX_STAGES:
        cause = f"rows needs a stator and a rotor for each of 1 to {MAX_STAGES} stages"
        raise InputError(cause, "NSTG")
    for number, row in enumerate(case.rows, 1):
        try:
            _check_row(row, case.loss_model == "kacker_okapuu")
        except InputError as error:
            raise InputError(f"{row_name(number)}: {error}", error.name) from None
    for run in case.runs:
        RUN.check(run)
        for name in _LISTS:
            if not hasattr(getattr(run, RUN.by_name[name].field), "__len__"):
                raise InputError(f"{RUN.by_name[name].field} ({name}) needs a tuple", name)
        _check_one_list(run)
    _check_size(case)


def _rows(deck: Deck, stages: int) -> Iterator[Values]:
    needed = f"NSTG={stages} needs {2 * stages} &ROW groups"
    for count in range(2 * stages):
        if deck.finished or next_group(deck) in (RUN.name, TURB.name):
            raise DeckError(deck.place(deck.next_solid()), f"{needed}; found {count}", "NSTG")
        yield read_group(deck, ROW)
    if next_group(deck) == ROW.name:
        raise DeckError(deck.place(deck.next_solid()), f"{needed}; this is one more", "NSTG")


def _runs(deck: Deck, stages: int) -> Iterator[Values]:
    """Yield groups up to the next turbine. A misspelt one is refused, not taken for a title."""
    points = 0
    while not (deck.finished or _turbine_follows(deck)):
        values = read_group(deck, RUN)
        points += sum(len(values.elements(name)) for name in _LISTS) or _WHOLE_LINE_POINTS
        if points * stages > MAX_STAGE_POINTS:
            raise DeckError(values.place, _TOO_MANY, "RUN")
        yield values


def _turbine_follows(deck: Deck) -> bool:
    """Tell whether the next card opens `&TURB`, or is a title."""
    card = deck.cards[deck.next_solid()]
    looks_like_group = card.lstrip()[0] in "&$" and "=" in card
    group = next_group(deck)
    return group == TURB.name or not (group or looks_like_group)


def _row(values: Values, also: list[str]) -> Row:
    values.require(*also)
    hubs, tips = values.array("DHUB", 2), values.array("DTIP", 2)
    row = Row(hub_diameters=hubs, tip_diameters=tips, **values.fields())
    return values.checked(checks.check_shape, row)


def _run(values: Values) -> Run:
    values.require()
    # A list from `--set` takes the place of whichever list the card has.
    names = [name for name in _LISTS if values.was_cleared(name)] or _LISTS
    lists = {RUN.by_name[name].field: values.array(name) for name in names}
    return values.checked(_check_one_list, Run(rpm=values["RPM"], **lists))


def _check_row(row: Row, needs_axial_chord: bool) -> None:
    ROW.check(row)
    for name in ("DHUB", "DTIP"):
        field = ROW.by_name[name].field
        diameters = getattr(row, field)
        if not hasattr(diameters, "__len__") or len(diameters) != 2:
            raise InputError(f"{field} ({name}) needs 2 values", name)
    if needs_axial_chord and row.axial_chord is None:
        raise InputError("axial_chord (AXCH) is missing", "AXCH")
    checks.check_shape(row)


def _lengths(run: Run) -> dict[str, int]:
    return {name: len(getattr(run, RUN.by_name[name].field)) for name in _LISTS}


def _check_one_list(run: Run) -> None:
    given = [name for name, length in _lengths(run).items() if length]
    if len(given) > 1:
        cause = f"a run takes one list, not {' and '.join(given)}; give each its own &RUN"
        raise InputError(cause, given[-1])


def _check_size(case: Case) -> None:
    points = sum(sum(_lengths(run).values()) or _WHOLE_LINE_POINTS for run in case.runs)
    if points * len(case.rows) // 2 > MAX_STAGE_POINTS:
        raise InputError(_TOO_MANY, "RUN")


def _warn_of_unconverted(deck: Deck, values: Values) -> None:
    stale = [
        item.name
        for item in TURB.inputs
        if len({units.of(item.quantity) for units in UNITS.values()}) > 1
        and values.place_of(item.name).line < values.place.line
    ]
    if stale:
        text = f"IU changes, but {', '.join(stale)} carry on without being converted"
        deck.warn(values.place_of("IU"), text)
