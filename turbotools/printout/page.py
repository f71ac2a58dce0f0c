"""Carriage control: what the line printer did with column 1."""

from collections.abc import Iterable

# Any other character advanced one line. Overprinting (+) cannot be shown, and does the same.
_ADVANCE = {"1": "\f", "0": "\n", "-": "\n\n"}


def page_text(lines: Iterable[str], *, carriage_control: bool, at_top: bool = True) -> str:
    """Return lines as the printer set them or, with `carriage_control`, as the program wrote them.

    A printout that is `at_top` of its first page needs no form feed to get there.
    """
    if carriage_control:
        return "".join([line.rstrip(" ") + "\n" for line in lines])
    text = "".join([_ADVANCE.get(line[:1], "") + line[1:].rstrip(" ") + "\n" for line in lines])
    return text.removeprefix("\f") if at_top else text
