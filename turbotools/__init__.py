"""Five classic turbine programs. Each is a subpackage: `from turbotools import turban`."""

from turbotools.deck.errors import DeckError, DeckWarning, InputError
from turbotools.solver.notices import Notice

__version__ = "1.2.0"

__all__ = ["DeckError", "DeckWarning", "InputError", "Notice", "__version__"]
