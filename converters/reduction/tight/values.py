"""The values of one row of jobs, in closed form. `between` lists them in the jobs' order."""

from array import array
from bisect import bisect_left
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import chain
from typing import TypeVar

from ....formats.data.psi import Relation

Item = TypeVar("Item")
ValueRange = tuple[int, int]
"""The values from the first up to, but without, the second. `spans` gives them by their starts."""


@dataclass(frozen=True)
class Same:
    """One value, for so many jobs."""

    value: int
    count: int

    def total(self) -> int:
        return self.value * self.count

    def between(self, start: int, stop: int) -> Sequence[int]:
        return [self.value] * (stop - start)

    def spans(self) -> Iterator[ValueRange]:
        yield self.value, self.value + 1


@dataclass(frozen=True)
class Odd:
    """1, 3, 5, …, so that the lowest so many add up to a square."""

    count: int

    def total(self) -> int:
        return self.count**2

    def between(self, start: int, stop: int) -> Sequence[int]:
        return range(2 * start + 1, 2 * stop + 1, 2)

    def spans(self) -> Iterator[ValueRange]:
        return ((value, value + 1) for value in self.between(0, self.count))


@dataclass(frozen=True)
class Squares:
    """D·((n − 1)² − ā²), for ā from 0 to n − 1."""

    count: int
    copies: int

    def total(self) -> int:
        n = self.count
        return self.copies * (n * (n - 1) ** 2 - (n - 1) * n * (2 * n - 1) // 6)

    def between(self, start: int, stop: int) -> Sequence[int]:
        return [self.copies * ((self.count - 1) ** 2 - place**2) for place in range(start, stop)]

    def spans(self) -> Iterator[ValueRange]:
        return ((value, value + 1) for value in reversed(self.between(0, self.count)))


@dataclass(frozen=True)
class Ranks:
    """The falling ranks b·n + a of all pairs of vertices, plus 1 for each that is not joined."""

    relation: Relation

    @property
    def count(self) -> int:
        return self.relation.size

    def total(self) -> int:
        return self.count * (self.count + 1) // 2 - self.relation.edge_count

    def between(self, start: int, stop: int) -> Sequence[int]:
        return self.looked_up(start, stop, range(self.count - stop, self.count - start + 1))

    def looked_up(self, start: int, stop: int, items: Sequence[Item]) -> list[Item]:
        """`items` has one for each value that these entries can have, from the least up."""
        listed: array[int] = self.relation.transposed.listed
        first, last, usual = (
            self.count - 1 - start,
            self.count - stop,
            int(not self.relation.inverted),
        )
        found = list(items[usual : usual + stop - start][::-1])
        for rank in listed[bisect_left(listed, last) : bisect_left(listed, first + 1)]:
            found[first - rank] = items[rank - last + 1 - usual]
        return found

    def spans(self) -> Iterator[ValueRange]:
        usual, start = int(not self.relation.inverted), 0
        for rank in chain(self.relation.transposed.listed, [self.count]):
            if start < rank:
                yield start + usual, rank + usual
            if rank < self.count:
                yield rank + 1 - usual, rank + 2 - usual
            start = rank + 1


Values = Same | Odd | Squares | Ranks
