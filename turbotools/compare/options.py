"""What a comparison overlooks."""

import math
import re
from dataclasses import dataclass


@dataclass(frozen=True, kw_only=True)
class Options:
    """Two numbers agree if they are within `last_digit` units or within the fraction `rel`.

    Both are 0 or more. Each field is the option of that name in `turbotools diff --help`.
    """

    last_digit: float = 1
    rel: float = 0.0
    exact: bool = False
    numbers_only: bool = False
    lenient: bool = False
    scanned: bool = False  # includes all that `lenient` does
    excerpt: bool = False
    ignore: tuple[str, ...] = ()  # regular expressions
    full: bool = False  # keep every difference, and every line of a block

    def __post_init__(self) -> None:
        for name, value in (("--last-digit", self.last_digit), ("--rel", self.rel)):
            if not 0 <= value < math.inf:
                raise ValueError(f"{name} must be a finite number, 0 or more")
        if self.exact and (self.numbers_only or self.rel or self.last_digit not in (0, 1)):
            raise ValueError("--exact cannot go with --numbers-only, --last-digit or --rel")
        if self.exact and self.is_lenient:
            raise ValueError("--exact cannot go with --lenient or --scanned")
        # A lone string would be read as one pattern for each of its characters.
        patterns = (self.ignore,) if isinstance(self.ignore, str) else tuple(self.ignore)
        object.__setattr__(self, "ignore", patterns)
        for pattern in patterns:
            try:
                re.compile(pattern)
            except (re.error, OverflowError, RecursionError) as error:
                raise ValueError(f"--ignore {pattern!r}: {error}") from None

    def __repr__(self) -> str:
        """Name the four options of the tolerance, and any other that is set."""
        always = ("last_digit", "rel", "exact", "numbers_only")
        shown = (
            f"{name}={value!r}" for name, value in vars(self).items() if value or name in always
        )
        return f"Options({', '.join(shown)})"

    @property
    def is_lenient(self) -> bool:
        return self.lenient or self.scanned

    @property
    def flags(self) -> tuple[str, ...]:
        """The command-line arguments that give this verdict, for the record of an audit."""
        if self.exact:
            flags = ["--exact"]
        else:
            flags = ["--last-digit", f"{self.last_digit:g}", "--rel", f"{self.rel:g}"]
        switches = {
            "--numbers-only": self.numbers_only,
            "--lenient": self.lenient,
            "--scanned": self.scanned,
            "--excerpt": self.excerpt,
        }
        flags += [flag for flag, given in switches.items() if given]
        for pattern in self.ignore:
            flags += ["--ignore", pattern]
        return tuple(flags)
