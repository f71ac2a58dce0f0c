"""What a model has to say about a result, besides its numbers, and a result's one-line `repr`."""

from collections import Counter
from typing import Any, Literal, NamedTuple

_TITLE_COLUMNS = 40


class Notice(NamedTuple):
    """One remark on a result.

    - `warning`: the numbers stand, but may not be reliable. Goes to standard error.
    - `no_solution`: one of the report's own messages. It is a result, and is in the printout.
    - `failure`: something the original had no message for. Goes to standard error; exit status 1.
    """

    kind: Literal["warning", "no_solution", "failure"]
    text: str


def summary(result: Any, **parts: int) -> str:
    """Return one line: the program, the title, how many of its `parts`, and its notices by kind.

    For example: <turban.Result 'SAMPLE': sizings 2; notices: warning 1>
    """
    program = type(result).__module__.split(".")[1]
    title = result.case.title.strip()
    if len(title) > _TITLE_COLUMNS:
        title = title[: _TITLE_COLUMNS - 3] + "..."
    notices = _counts(Counter(notice.kind for notice in result.notices)) or "none"
    return f"<{program}.Result {title!r}: {_counts(parts)}; notices: {notices}>"


def _counts(counts: dict[str, int]) -> str:
    return ", ".join(f"{name} {count}" for name, count in counts.items())
