"""The turbine that a map or a match works on: a case, with the program that solves it."""

import reprlib
from typing import NamedTuple

from turbotools.api.checks import case_warnings
from turbotools.api.coerce import plain_case
from turbotools.catalog import load_off_design, off_design_names
from turbotools.deck.errors import InputError, Message
from turbotools.off_design import AnyOffDesign, TurbineCase
from turbotools.solver.units import Units


class Turbine(NamedTuple):
    """A checked case of an off-design program."""

    program: AnyOffDesign
    case: TurbineCase

    @property
    def units(self) -> Units:
        """The deck's units."""
        return self.program.interface.program.units(self.case)

    @property
    def deck_speed(self) -> float | None:
        """The first of the deck's own speeds, if it has any."""
        return next(iter(self.program.speeds(self.case)), None)

    @property
    def has_several_speeds(self) -> bool:
        """Whether the deck's own speeds differ."""
        return len(set(self.program.speeds(self.case))) > 1

    @property
    def deck_values(self) -> dict[str, tuple[float, ...]]:
        """The inputs that a match solves for, as a deck holds them."""
        return self.program.deck_values(self.case)


def turbine_of(case: TurbineCase) -> tuple[Turbine, list[Message]]:
    """Check a case given in Python, and return the warnings about it too. Raises `InputError`."""
    for off_design in map(load_off_design, off_design_names()):
        interface, program = off_design.interface, off_design.interface.program
        if isinstance(case, interface.case_type):
            case = plain_case(case, interface.case_type, program.groups)
            program.check(case)
            return Turbine(off_design, case), case_warnings(program, interface.writer, case)
    kinds = " or ".join(f"{name}.Case" for name in off_design_names())
    raise InputError(f"expected one {kinds}, not {reprlib.repr(case)}")
