"""The one run of a case that a study keeps, for a program that has a `run_group`."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from turbotools.catalog import load_off_design, off_design_names
from turbotools.deck.errors import DeckError, InputError, Message
from turbotools.deck.overrides import Override
from turbotools.deck.values import DataSet
from turbotools.program import AnyProgram


class ChosenRun(NamedTuple):
    """The run of this number, from 1, or with None all of them.

    A setting of a run's input is then for that run alone. `@` counts the runs as the deck does.
    """

    program: AnyProgram
    number: int | None = None
    option: str = "--run {}"  # how the user chooses a run

    def kept(self, cards: DataSet) -> DataSet:
        """Return a case's cards without the other runs. Raises `InputError`."""
        if self.number is None:
            return cards
        chosen, group = self.option.format(self.number), self.program.run_group
        if group is None:
            raise InputError(f"{chosen}: a case of {self.program.name} has no runs to choose from")
        runs = self._runs(cards)
        if self.number > len(runs):
            raise DeckError(
                cards.place, f"{chosen}: this case has {len(runs)} {group.label} group(s)"
            )
        others = set(runs) - {runs[self.number - 1]}
        return cards._replace(
            groups=tuple(v for i, v in enumerate(cards.groups) if i not in others)
        )

    def for_kept(self, setting: Override) -> Override:
        """Return a setting as the `kept` cards take it. One for another run is refused."""
        if self.number is None or not self._is_of_a_run(setting):
            return setting
        if not setting.reaches(self.number):
            cause = f"this is for a run that {self.option.format(self.number)} leaves out"
            raise DeckError(setting.assignment.place, cause, setting.assignment.item.name)
        return setting._replace(only_group=None)

    def for_whole(self, setting: Override) -> Override:
        """Return a setting as the whole case takes it, so that the other runs stay as they are."""
        if self.number is None or not self._is_of_a_run(setting):
            return setting
        return setting._replace(only_group=self.number)

    def design_point_warning(self, cards: DataSet, case: Any) -> Iterator[Message]:
        """Warn if a search is to solve a design point and further runs, with none chosen."""
        group, name, runs = self.program.run_group, self.program.name, self._runs(cards)
        if group is None or len(runs) < 2 or name not in off_design_names():
            return
        if load_off_design(name).design_case(case) is not None:
            yield Message(
                cards.groups[runs[0]].place,
                f"the first {group.label} is a design point, but all {len(runs)} are solved and the"
                f" best row may be of any; {self.option.format(1)} keeps the design point alone,"
                " and is much faster",
            )

    def _runs(self, cards: DataSet) -> list[int]:
        return [i for i, each in enumerate(cards.groups) if each.group is self.program.run_group]

    def _is_of_a_run(self, setting: Override) -> bool:
        group = self.program.run_group
        return group is not None and setting.assignment.item.name in group.by_name
