"""From a printout to a deck, and the proof of that deck."""

from collections.abc import Callable, Sequence
from functools import partial
from importlib import import_module

from turbotools.batch.echoed_inputs import deck_value, recording
from turbotools.compare import Comparison, Options
from turbotools.compare.echo.judge import DeckInputs
from turbotools.compare.echo.read import echoes_of
from turbotools.compare.pipeline import compare_with_deck
from turbotools.deck.draft import Draft, Entry, Key, Recipe
from turbotools.deck.errors import InputError
from turbotools.deck.values import DataSet
from turbotools.recovery import search
from turbotools.recovery.reading import has_results, key_of, read, refusal
from turbotools.recovery.record import Recovery, assumptions_of
from turbotools.recovery.trials import MOST_RUNS, Trials, printout_of

_MOST_NAMED = 8


def recover(
    printout: str | bytes,
    *,
    scanned: bool = False,
    name: str = "printout",
    progress: Callable[[float], object] | None = None,
) -> Recovery:
    """Rebuild the deck of a printout, which is given as text or as the bytes of its file.

    `scanned` is for OCR text, and `name` stands for the printout in messages. `progress` is called
    with the fraction of the longest possible work that is done. A deck that does not reproduce the
    page is returned too, with `proved` false. Raises `NotRecoverable` if the page has no echo, a
    damaged one or no results. The deck has the printout's units.

    >>> from turbotools import turban
    >>> case = turban.parse_deck(turban.example())[0]
    >>> found = recover(turban.render(turban.solve(case)))
    >>> found.program, found.proved
    ('turban', True)
    """
    options = Options(lenient=True, scanned=scanned)
    program, recipe, echoed = read(printout, name, options)
    cases: list[Trials] = []

    def on_run() -> None:
        if progress:
            progress(sum(case.runs for case in cases) / (MOST_RUNS * len(echoed)))

    for draft, page in echoed:
        before = cases[-1].draft if cases else None
        cases.append(Trials(program, draft, page, options, on_run))
        try:
            _complete(cases[-1], recipe, before)
        except InputError as error:
            cause = f"the echo of case {len(cases)} is damaged: {error.cause}"
            raise refusal(name, page.line_numbers[0], cause) from None
    judged = partial(_judged, cases, printout, name)
    try:
        found, corrected = judged(), False
        if recipe.searched and not found.same:
            _search(cases, recipe, found)
            found = judged()
        if program.corrected and not found.same:
            again = judged(corrected=True)
            found, corrected = (again, True) if again.count < found.count / 2 else (found, False)
    except InputError as error:
        raise refusal(name, 0, f"no deck can hold what it echoes: {error.cause}") from None
    drafts = [case.draft for case in cases]
    return Recovery(
        program.name,
        found.same and not any(draft.lacks for draft in drafts),
        tuple(each for n, draft in enumerate(drafts, 1) for each in assumptions_of(n, draft)),
        found,
        _remarks(drafts, recipe, corrected),
        corrected,
        _cards(cases),
    )


def _complete(trials: Trials, recipe: Recipe, before: Draft | None) -> None:
    """Give a draft all that its echo does not. Raises `InputError` if the echo has a gap."""
    draft = trials.draft
    recipe.complete(draft, before)
    # An input with a default would not be missed, were it not for the new page's echo of it.
    echoes = echoes_of(trials.new_page({}), trials.program.name)
    missing = [echo.element for echo in echoes if key_of(draft, echo) not in draft.entries]
    if missing:
        raise InputError(f"it lacks {', '.join(list(dict.fromkeys(missing))[:_MOST_NAMED])}")
    if draft.choices:
        search.choose(trials, {})
    search.fit_lost(trials)
    if draft.lost and trials.misfit({}).faults:  # a poor start may have misled the choice
        search.choose(trials, {})


def _search(cases: Sequence[Trials], recipe: Recipe, found: Comparison) -> None:
    """Move the echoed values of each case that differs. A deck often carries its values on."""
    lines = {each.archived_line for each in found.differences}
    is_cut = found.count > len(found.differences)
    moved: dict[tuple[Key, float], float] = {}
    for case in cases:
        entries = case.draft.entries
        if not (is_cut or lines.intersection(case.page.line_numbers)):
            continue
        carried = {k: moved[k, e.value] for k, e in entries.items() if (k, e.value) in moved}
        for key, value in search.move_echoed(case, recipe, carried).items():
            moved[key, entries[key].value] = value
            entries[key] = Entry(value, "fitted", f"echoed as {entries[key].value:.10G}")


def _cards(cases: Sequence[Trials]) -> str:
    writer = import_module(f"turbotools.{cases[0].program.name}.deck_writer").WRITER
    return "".join(f"{card}\n" for card in writer.cards([case.case({}) for case in cases]))


def _judged(
    cases: Sequence[Trials], printout: str | bytes, name: str, corrected: bool = False
) -> Comparison:
    """Run the deck's text, and compare as `check` does."""
    data_sets: list[DataSet] = []
    new = printout_of(recording(cases[0].program, data_sets), _cards(cases), corrected)
    for case in cases:
        new = case.draft.without_lacking_part(new)
    names, inputs = (name, "the new printout"), DeckInputs(partial(deck_value, data_sets))
    return compare_with_deck(printout, new, cases[0].options, names, None, inputs)


def _remarks(drafts: Sequence[Draft], recipe: Recipe, corrected: bool) -> tuple[str, ...]:
    remarks = ["Run the deck with --corrected, as the page was."] if corrected else []
    for number, draft in enumerate(drafts, 1):
        if draft.lacks:
            remarks.append(f"Case {number} lacks {draft.lacks}, so only the rest was compared.")
        if not has_results(draft, recipe):
            remarks.append(f"Case {number} printed no results, so little tests its values.")
    return tuple(remarks)
