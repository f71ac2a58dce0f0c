"""The turbine that a map or a match works on: a case, with the program that solves it."""

from typing import NamedTuple

from turbotools.catalog import load_off_design, off_design_names
from turbotools.deck.errors import Message
from turbotools.fluids.hooks import as_fitted, has_fluid
from turbotools.off_design import AnyOffDesign, TurbineCase
from turbotools.solver.units import Units
from turbotools.studies.arguments import checked_case


class Turbine(NamedTuple):
    """A checked case of an off-design program."""

    program_name: str  # and not the program, so that a map can be pickled
    case: TurbineCase

    @property
    def program(self) -> AnyOffDesign:
        """What solves the case."""
        program = load_off_design(self.program_name)
        if not has_fluid(self.case):
            return program
        from turbotools.studies.fluid_lines import with_fluid

        return with_fluid(program)

    @property
    def fitted_case(self) -> TurbineCase:
        """The case with its gamma and its inlet temperature, which a fluid may supply."""
        return as_fitted(self.program_name, self.case)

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
    interface, case, warnings = checked_case(case, off_design_names())
    return Turbine(interface.program.name, case), warnings
