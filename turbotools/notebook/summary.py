"""The short `repr` of a result."""

from collections import Counter
from typing import Any

_TITLE_COLUMNS = 40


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
