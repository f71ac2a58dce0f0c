"""From a stored printout to a draft of each case, with its echoed values."""

import re
from bisect import bisect_left
from collections.abc import Iterator, Sequence
from functools import partial
from importlib import import_module
from importlib.util import find_spec
from operator import ne
from typing import NamedTuple

from turbotools import catalog
from turbotools.compare import Options, PrintoutError
from turbotools.compare.echo.read import Echo, case_starts, echoes_of
from turbotools.compare.look_alikes import folded
from turbotools.compare.page.banners import banner_lines, reads_like_banner
from turbotools.compare.page.failures import failure_lines
from turbotools.compare.page.load import stored_lines
from turbotools.compare.page.page import Page, read_pages
from turbotools.compare.pipeline import whole_pages
from turbotools.compare.scan.ocr_numbers import without_markup
from turbotools.compare.signatures import is_above_title, is_known_message, recognise
from turbotools.compare.tally import Tally
from turbotools.deck.draft import Draft, Entry, Key, Recipe, closed_up
from turbotools.deck.errors import InputError, Place
from turbotools.program import AnyProgram
from turbotools.recovery.trials import printout_of

_FLUID_BLOCK = "REALFLUID,WITHPROPERTIES"
_LABEL = re.compile(r"\b[A-Z][A-Z\d]*+(?= ?=)")
_STRAY = r"[^-+\d\s.,=()*]"  # neither part of a number nor between two
_MOST_MISREAD = 0.4  # of the characters of a label


class NotRecoverable(InputError):
    """A printout does not hold what a deck needs. Its text names what is missing."""


class EchoedCase(NamedTuple):
    """A draft that holds only echoed values so far, and its part of the page."""

    draft: Draft
    page: Page


class Printout(NamedTuple):
    """A page that has been read."""

    program: AnyProgram
    recipe: Recipe
    cases: list[EchoedCase]


def refusal(name: str, line: int, cause: str) -> NotRecoverable:
    return NotRecoverable(Place(name, line).located(f"no deck can be recovered: {cause}"))


def read(stored: str | bytes, name: str, options: Options) -> Printout:
    """Return the cases of a printout. Raises `NotRecoverable`."""
    try:
        lines = stored_lines(stored, name)
    except PrintoutError as error:
        raise NotRecoverable(str(error)) from None
    program, recipe = _program_of(lines, name)
    page = _page(lines, program, name, options)
    starts = case_starts(page, program.name)
    if not starts:
        hint = "" if options.scanned else "; if it is OCR text, add --scanned"
        cause = f"this {program.name} page has no echo of its inputs, or has lost its headings"
        raise refusal(name, 0, cause + hint)
    for line, number in zip(page.lines, page.line_numbers, strict=True):
        if _FLUID_BLOCK in closed_up(line):
            cause = "the run used FLUID, so its echo holds a fitted gas and not the deck's inputs"
            raise refusal(name, number, cause)
    echoes: list[list[Echo]] = [[] for _ in starts]
    for echo in echoes_of(page, program.name, scanned=options.scanned):
        echoes[echo.case - 1].append(echo)
    cases = []
    for start, end, own in zip(starts, [*starts[1:], len(page.lines)], echoes, strict=True):
        part = Page(page.lines[start:end], page.line_numbers[start:end], set(), set())
        text = list(map(without_markup, part.lines)) if options.scanned else part.lines
        draft = Draft(program.groups, text, _above(page, start))
        if not own:
            raise refusal(name, part.line_numbers[0], "the echo under this heading cannot be read")
        draft.entries.update(_entries(draft, part, own, name, options.scanned))
        cases.append(EchoedCase(draft, part))
    if not any(has_results(case.draft, recipe) for case in cases):
        raise refusal(name, 0, "the page has no results, and messages alone cannot prove a deck")
    return Printout(program, recipe, cases)


def has_results(draft: Draft, recipe: Recipe) -> bool:
    return any(re.search(recipe.result_pattern, closed_up(line)) for line in draft.lines)


def key_of(draft: Draft, echo: Echo) -> Key:
    return Key(echo.name, echo.offset_in(draft.item(echo.name).shape), echo.group_number)


def _program_of(lines: list[str], name: str) -> tuple[AnyProgram, Recipe]:
    found = recognise(read_pages(lines, lines, Options())[0].lines)
    if found is None:
        raise refusal(name, 0, "this is no printout of a turbotools program, or has no results")
    module = f"turbotools.{found}.recovery"
    if not find_spec(module):
        raise refusal(name, 0, f"this is a printout of {found}, which echoes too few of its inputs")
    return catalog.load(found), import_module(module).RECIPE


def _page(lines: list[str], program: AnyProgram, name: str, options: Options) -> Page:
    """Return the page as it was printed. The program's sample shows what its lines look like."""
    tally = Tally()
    sample = printout_of(program, program.example()).split("\n")
    page, other = whole_pages(lines, sample, options, tally)
    if fault := tally.storage_fault:
        raise refusal(name, fault.archived_line, fault.archived)
    # The sample lacks some of a program's lines, so only a sure banner is left out here.
    banners = banner_lines(page, other, is_archive=True)
    page = page.without({k for k in banners if reads_like_banner([page.lines[k]])})
    if not options.scanned:
        return page
    known = {*_LABEL.findall("\n".join(other.lines)), *program.groups[0].by_name}
    mended = partial(_mended, known)
    marks = {index for index, line in enumerate(page.lines) if not any(map(str.isalnum, line))}
    return page._replace(lines=[_LABEL.sub(mended, line) for line in page.lines]).without(marks)


def _mended(known: set[str], found: re.Match[str]) -> str:
    """Return the one known label that OCR may have misread as this, or else the label itself."""
    label = found[0]
    faults = {each: sum(map(ne, label, each)) for each in known if len(each) == len(label)}
    shorter = {label[:k] + label[k + 1 :] for k in range(len(label))}
    faults |= dict.fromkeys(known & shorter, 1)  # a character was read as two
    fewest = min(faults.values(), default=0)
    nearest = {folded(each): each for each, count in faults.items() if count == fewest}
    is_clear = len(nearest) == 1 and fewest <= _MOST_MISREAD * len(label)
    return nearest.popitem()[1] if is_clear else label


def _above(page: Page, start: int) -> list[str]:
    """Return what may be a heading and a title. A message must not be taken for a title."""
    first = max([0, start - 2, *(top for top in page.sheet_tops if top <= start)])
    above = page.lines[first:start]
    is_in_place = len(above) < 2 or is_above_title(above[0])
    return above if is_in_place or not _is_message(above[-1]) else []


def _is_message(line: str) -> bool:
    return is_known_message(line) or bool(failure_lines([line], ()))


def _with_stray_mark(line: str, echo: Echo) -> str:
    """Return the whole of a number that a lone letter or mark has broken, as `1#3.10`, or ""."""
    start, end = echo.columns
    before = re.search(rf"(?<![^ =])[\d.]*{_STRAY}$", line[:start])
    after = re.match(rf"{_STRAY}[\d.]*(?![^ ,])", line[end:])
    if not (before or after):
        return ""
    return line[before.start() if before else start : end + (after.end() if after else 0)]


def _entries(
    draft: Draft, page: Page, echoes: Sequence[Echo], name: str, scanned: bool
) -> Iterator[tuple[Key, Entry]]:
    """Yield each echoed value. Of one that is printed twice, the first counts."""
    seen, last = set(), 0
    for echo in echoes:
        key, index = key_of(draft, echo), bisect_left(page.line_numbers, echo.line)
        heading, last = closed_up("".join(draft.lines[last:index])), index
        broken = "" if scanned else _with_stray_mark(page.lines[index], echo)  # a scan is mended
        if broken or echo.value is None:
            cause = f"the echo of {echo.element} cannot be read: {broken or echo.text.strip()}"
            raise refusal(name, echo.line, cause)
        if key not in seen:
            seen.add(key)
            yield key, Entry(echo.value, "echoed", "", echo.half_unit, heading)
