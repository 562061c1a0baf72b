"""Proof by cases on the value of a form."""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from .derivation import Derivation, Fact
from .forms import Form


class Case(NamedTuple):
    """The form is at most its `place`-th top, and above the one before."""

    place: int
    at_least: Fact
    at_most: Fact


class CaseSplit:
    """A form from 0 up to the last of its tops."""

    def __init__(self, proof: Derivation, form: Form, tops: Sequence[int]) -> None:
        self._proof, self._form, self._tops = proof, form, tops
        self._bounds = proof.show(form), proof.show(tops[-1] - form)
        self._splits: list[tuple[Fact, Fact]] = []

    def _split(self, place: int) -> tuple[Fact, Fact]:
        while len(self._splits) <= place:
            self._splits.append(self._proof.split(self._form, self._tops[len(self._splits)]))
        return self._splits[place]

    def case(self, place: int) -> Case:
        at_least = self._split(place - 1)[1] if place else self._bounds[0]
        at_most = self._split(place)[0] if place < len(self._tops) - 1 else self._bounds[1]
        return Case(place, at_least, at_most)

    def cases(self, proved: list[Fact]) -> Iterator[Case]:
        """The caller appends a fact for each. One that needs no upper end covers the rest."""
        for place in range(len(self._tops)):
            yield (case := self.case(place))
            if case.at_most.line not in proved[-1].assumptions:
                return

    def joined(self, goal: Form, proved: list[Fact]) -> Fact:
        fact = proved[-1]
        for place in reversed(range(len(proved) - 1)):
            fact = self._proof.join(goal, self._split(place), proved[place], fact)
        return fact

    def prove(self, goal: Form, in_case: Callable[[Case], Fact]) -> Fact:
        proved: list[Fact] = []
        for case in self.cases(proved):
            proved.append(in_case(case))
        return self.joined(goal, proved)
