"""Differences and counts in words. Nothing returned here holds a file's control characters."""

import re
from collections.abc import Iterable, Mapping, Sequence

from turbotools.compare.difference import GRADES, Difference, Grade
from turbotools.compare.tally import Accepted, Reason, SetAside
from turbotools.compare.tokens import common_start
from turbotools.compare.tolerance import Size, read_number
from turbotools.files.text import counted, printable

_RED, _GREEN, _PLAIN = "\x1b[31m", "\x1b[32m", "\x1b[0m"
_LONGEST_TEXT = 140
_CONTEXT = 20
_MISREAD_HEADING = "probably misread by the scanner; check these against the page:"
_ABSENT = "(not found)"
_LONGEST_IN_SUMMARY = 60
NOTHING_COMPARED = "no numbers were compared"

_VERDICT_COLUMNS = 120
_MOST_NAMED = 3  # inputs, in a verdict
_BETWEEN_PHRASES = re.compile(r"(?<=;) (?!the (?:deck|new printout) has)")
_WITHIN_A_PHRASE = re.compile(r'(?<=:) (?="|the archive was)| (?=\([-+]\d)')

_SET_ASIDE_IN_WORDS: dict[Reason, tuple[str, str]] = {
    "changed_inputs": ("changed input", "within the tolerance"),
    "wider_tolerance": ("number", "accepted by --last-digit or --rel"),
    "banner_lines": ("line", "of banners and page headers set aside"),
    "ignored_lines": ("line", "ignored"),
    "archived_lines_outside": ("archived line", "outside the excerpt"),
    "new_lines_outside": ("new line", "outside the excerpt"),
    "wording_lines": ("line", "of other wording overlooked"),
    "message_lines": ("line", "with another message or result word overlooked"),
    "rejoined_lines": ("wrapped line", "rejoined"),
    "mended_numbers": ("number", "mended"),
    "paired_by_label": ("value", "paired by label"),
}


class Listing:
    """The entries of one report. Misread values come last, and get a heading of their own."""

    def __init__(self, *, colour: bool = False) -> None:
        self._colour = colour
        self._in_misreads = False

    def entry(self, difference: Difference) -> str:
        """Return the report of one difference: a line, and for a block its first lines."""
        lines = [headline(difference, colour=self._colour)]
        if difference.grade == "misread" and not self._in_misreads:
            self._in_misreads = True
            lines.insert(0, _MISREAD_HEADING)
        if difference.kind == "block":
            sides = (("-", _RED, difference.archived), ("+", _GREEN, difference.new))
            for (sign, code, text), count in zip(sides, difference.line_counts, strict=True):
                shown = [f"{sign} {_cut(line)}" for line in text.split("\n")[:count]]
                lines += ["  " + _coloured(line, code, self._colour) for line in shown]
                if count > len(shown):
                    lines.append(f"  {sign} {more(count - len(shown))}")
        return "\n".join(lines)


def more(count: int) -> str:
    return f"... and {count:,} more (--full lists them)"


def headline(difference: Difference, *, colour: bool = False) -> str:
    """Return one line that says where the difference is, what it is, and any grade but `real`."""
    text = _described(difference, colour)
    return text if difference.grade == "real" else f"{text} [{difference.grade}]"


def in_brief(difference: Difference) -> str:
    """Return the relative size of a difference, and where it is."""
    size = f"{_figure(100 * difference.size.relative)}% in " if difference.size else ""
    return f"{size}{printable(difference.name)}, line {difference.archived_line}"


def _described(difference: Difference, colour: bool) -> str:
    if difference.kind in ("value", "text"):
        return _within_line(difference, colour)
    if difference.kind == "empty":
        return f"the {'new' if difference.archived else 'archived'} printout is empty"
    if difference.kind == "storage":
        return difference.archived
    if difference.kind == "failure":
        run = "archived" if difference.archived else "new"
        text = _cut(" ".join((difference.archived or difference.new).split()))
        line = difference.archived_line or difference.new_line
        return f'line {line}: the {run} run reports a failure: "{text}"'
    if difference.kind == "line ends":
        return f"line ends: {difference.archived} -> {difference.new}"
    return _block(difference)


def _within_line(difference: Difference, colour: bool) -> str:
    old, new = _from_difference(difference.archived, difference.new)
    if difference.kind == "text":
        old, new = f'"{old}"', f'"{new}"'
    else:
        old, new = old or _ABSENT, new or _ABSENT
    text = f"line {difference.archived_line}"
    if difference.new_line != difference.archived_line:
        text += f" (new {difference.new_line})"
    if difference.label:
        text += f": {printable(difference.label)}"
    text += f": {_coloured(old, _RED, colour)} -> {_coloured(new, _GREEN, colour)}"
    if difference.size:
        text += f" ({_size(difference.size)})"
    elif difference.kind == "value" and "*" in old + new:
        text += " (overflow)"
    if difference.echo:
        text += f", the input {printable(difference.input)}"
    if difference.look_alike and difference.grade != "misread":
        text += f"; the archive may be a scanning error ({difference.look_alike})"
    return text


def summary(count: int, worst: Difference | None) -> str:
    """Return the count and the worst difference in one line."""
    if worst is None:
        return "same"
    text = headline(worst)
    if worst.kind == "block":
        first = (worst.archived or worst.new).partition("\n")[0]
        text += f': "{_cut(" ".join(first.split()), _LONGEST_IN_SUMMARY)}"'
    return f"{counted(count, 'difference')}; worst: {text}"


def changed_inputs(differences: Sequence[Difference]) -> list[str]:
    """Return a phrase for each of the first inputs that had another value in the archive."""
    phrases: dict[tuple[str, str], str] = {}
    for each in differences:
        old, new, where = _typed(each.archived), _typed(each.new), ""
        if each.echo and each.echo.group_number > 1:
            where += f" in &{each.echo.group} {each.echo.group_number}"
        if each.echo and each.echo.case > 1:
            where += f" in case {each.echo.case}"
        ours = f"new printout has {new}"
        if each.deck_value is not None:
            ours = f"deck has {each.deck_value:.10G}"
        text = f"the archive was run with {each.input}={old}{where}; the {ours}"
        phrases.setdefault((each.input, old), text)
    rest = len(phrases) - _MOST_NAMED
    named = list(phrases.values())[:_MOST_NAMED]
    return [*named, f"and {counted(rest, 'more changed input')}"] if rest > 0 else named


def _typed(printed: str) -> str:
    number = read_number(printed)
    return f"{float(number.value):.10G}" if number else printable(printed)


def accepted_line(accepted: Accepted) -> str:
    """Return an accepted difference, with what accepted it."""
    difference, reason = accepted
    why: str = "within the tolerance" if reason in _SET_ASIDE_IN_WORDS else reason
    why += f", up to {difference.bound}" if difference.bound else ""
    return f"{_described(difference, colour=False)} [{why}]"


def set_aside_line(line: SetAside) -> str:
    """Return a line that was set aside, with its place and the reason."""
    return f"{line.side} line {line.line} [{line.reason}]: {printable(line.text)}"


def in_lines(verdict: str, indent: int = 4) -> str:
    """Break a verdict between its phrases, so that each line is short enough to read.

    A file's name and a quoted line stay whole, so that they can be searched for.
    """
    lines: list[str] = []
    for phrase in _BETWEEN_PHRASES.split(verdict):
        is_long = indent + len(phrase) > _VERDICT_COLUMNS
        for part in _WITHIN_A_PHRASE.split(phrase, maxsplit=1) if is_long else [phrase]:
            if lines and len(lines[-1]) + len(part) < _VERDICT_COLUMNS:
                lines[-1] += f" {part}"
            else:
                lines.append(" " * indent * bool(lines) + part)
    return "\n".join(lines)


def _block(difference: Difference) -> str:
    olds, news = difference.line_counts
    old, new = difference.archived_line, difference.new_line
    if not news:
        return f"line {old}: {counted(olds, 'line')} missing from the new printout"
    if not olds:
        where = f"after line {old}" if old else "at the top"
        return f"{where} (new {new}): {counted(news, 'extra line')}"
    return f"line {old} (new {new}): {counted(olds, 'line')} replaced by {news}"


def _size(size: Size) -> str:
    if not size.change:
        return "the same value"
    change = f"{size.change:+}" if len(str(size.change)) < 12 else f"{size.change:+.4E}"
    text = f"{change}, {_figure(100 * size.relative)}%"
    if size.units is not None and size.units < 1000:
        text += f", {_figure(size.units)} in the last digit"
    return text


def _figure(value: float) -> str:
    return f"{value:.0f}" if 1000 <= value < 1e6 else f"{min(value, 1e300):.3g}"


def _from_difference(old: str, new: str) -> tuple[str, str]:
    """Cut two texts to length, so that their first difference is still shown."""
    common = common_start(old, new)
    if common > _LONGEST_TEXT - _CONTEXT:
        old, new = "..." + old[common - _CONTEXT :], "..." + new[common - _CONTEXT :]
    return _cut(old), _cut(new)


def _cut(text: str, longest: int = _LONGEST_TEXT) -> str:
    return printable(text if len(text) <= longest else text[: longest - 3] + "...")


def _coloured(text: str, code: str, colour: bool) -> str:
    return f"{code}{text}{_PLAIN}" if colour else text


def by_grade(counts: Mapping[Grade, int]) -> str:
    """Return the counts as "2 real, 9 round_off", the gravest first."""
    return ", ".join(f"{counts[grade]} {grade}" for grade in GRADES if counts.get(grade))


def remedies(counts: Mapping[str, int]) -> list[str]:
    return [f"{option} would accept {count}" for option, count in sorted(counts.items())]


def numbers(compared: int, confirmed: int | None) -> str:
    text = f"{counted(compared, 'number')} compared"
    return text if confirmed in (None, compared) else f"{text}, {confirmed} confirmed"


def allowances(
    accepted: Mapping[Grade, int], set_aside: Mapping[Reason, int], inputs: Iterable[str] = ()
) -> list[str]:
    """Return a phrase for each kind of thing that an option let pass. `inputs` are named."""
    names = list(dict.fromkeys(inputs))
    named = ", ".join(names[:_MOST_NAMED]) + ", ..." * (len(names) > _MOST_NAMED)
    phrases = [f"accepted: {by_grade(accepted)}"] if accepted else []
    for reason, (noun, rest) in _SET_ASIDE_IN_WORDS.items():
        if set_aside.get(reason):
            phrases.append(f"{counted(set_aside[reason], noun)} {rest}")
            phrases[-1] += f" ({named})" if reason == "changed_inputs" and named else ""
    return phrases
