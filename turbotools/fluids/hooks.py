"""What a program's own code calls. For a case without a fluid, these import nothing more."""

from collections.abc import Callable, Iterable
from functools import wraps
from importlib import import_module
from typing import TYPE_CHECKING, Any, TypeVar

if TYPE_CHECKING:
    from turbotools.fluids.link import FluidLink

Case = TypeVar("Case")
Result = TypeVar("Result")


def link_of(program: str) -> "FluidLink[Any, Any, Any]":
    """Return what joins the program of this name to a fluid."""
    link: FluidLink[Any, Any, Any] = import_module(f"turbotools.{program}.fluid").LINK
    return link


def has_fluid(case: object) -> bool:
    """Tell whether a case of any program names a fluid."""
    return bool(getattr(case, "fluid", None))


def fluid_model(program: str, model: Callable[[Case], Result]) -> Callable[[Case], Result]:
    """Return a model of a perfect gas as one that also solves a case with a fluid."""

    @wraps(model)
    def solve(case: Case) -> Result:
        return link_of(program).solve(case) if has_fluid(case) else model(case)

    return solve


def check_fluid(program: str, case: object) -> None:
    """Raise `InputError` if a case, which is otherwise sound, has a fluid that cannot be fitted."""
    if has_fluid(case):
        link_of(program).fit(case)


def as_given(program: str, case: Case) -> Case:
    """Return a case without the values that its fluid replaces. A result's case has such values."""
    return link_of(program).as_given(case) if has_fluid(case) else case


def as_fitted(program: str, case: Case) -> Case:
    """Return a checked case as its model needs it: with the gas that is fitted to any fluid."""
    if not has_fluid(case):
        return case
    link = link_of(program)
    fitted: Case = link.fitted_case(case, link.fit(case))
    return fitted


def fluid_block(program: str, result: Any) -> Iterable[str]:
    """Return the lines that a printout has about its fluid, with carriage control."""
    if result.fluid is None:
        return ()
    from turbotools.fluids.printout import block

    return block(result.case, result.fluid, link_of(program).units(result.case))
