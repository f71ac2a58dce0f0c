"""What a model has to say about a result, besides its numbers."""

from typing import Literal, NamedTuple


class Notice(NamedTuple):
    """One remark on a result.

    - `warning`: the numbers stand, but deserve doubt. Goes to standard error.
    - `no_solution`: one of the report's own messages. It is a result, and is in the printout.
    - `failure`: something the original had no message for. Goes to standard error; exit status 1.
    """

    kind: Literal["warning", "no_solution", "failure"]
    text: str
