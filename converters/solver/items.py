"""Jobs as the take-or-leave items that the search works on."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from math import gcd
from typing import NamedTuple, TypeVar

from ...formats.data.due_date_order import numbered
from ...formats.data.jobs import Instance
from ...formats.text.integers import to_int
from .budget import Budget

_JOBS_BETWEEN_LOOKS = 50_000
_Thing = TypeVar("_Thing")


class Item(NamedTuple):
    """So many copies of one job, taken or left together."""

    p: int
    w: int
    d: int
    group: int
    """Which of the different jobs."""
    copies: int


class Items:
    """Identical jobs are bundled in ones, twos, fours and so on, which can make up any count."""

    def __init__(self, instance: Instance, budget: Budget | None = None) -> None:
        self._jobs, self._budget = len(instance), budget
        self.are_all = True
        """False if the time ran out first. The jobs that have no item are then tardy."""
        alike: defaultdict[tuple[str, str, str], list[range]] = defaultdict(list)
        for kind in self._while_in_time(numbered(instance)):
            alike[kind.p, kind.w, kind.d].append(
                range(kind.first - 1, kind.first - 1 + kind.copies)
            )
        self._groups = list(alike.values())
        self.items: list[Item] = []
        self.free: list[Item] = []
        """Jobs that take no time, and so are early in some optimal schedule."""
        value_of = cache(to_int)
        for group, (job, runs) in enumerate(self._while_in_time(alike.items())):
            p, w, d = map(value_of, job)
            copies = sum(map(len, runs))
            if p == 0 and d >= 0:
                self.free.append(Item(0, w * copies, d, group, copies))
            elif w > 0 and 0 < p <= d:
                left, bundle = min(copies, d // p), 1
                while left:
                    bundle = min(bundle, left)
                    self.items.append(Item(p * bundle, w * bundle, d, group, bundle))
                    left, bundle = left - bundle, 2 * bundle

    def _while_in_time(self, things: Iterable[_Thing]) -> Iterator[_Thing]:
        for count, thing in enumerate(things, 1):
            if count % _JOBS_BETWEEN_LOOKS == 0 and self._budget and self._budget.is_overdue:
                self.are_all = False
                return
            yield thing

    def flags(self, taken: Iterable[Item]) -> bytes:
        """One byte per job. Of identical jobs, the first ones are early."""
        early = [0] * len(self._groups)
        for item in (*taken, *self.free):
            early[item.group] += item.copies
        flags = bytearray(self._jobs)
        for left, runs in zip(early, self._groups, strict=True):
            for run in runs if left else ():
                count = min(left, len(run))
                flags[run.start : run.start + count] = b"\1" * count
                left -= count
        return bytes(flags)


def weight_of(items: Iterable[Item]) -> int:
    return sum(item.w for item in items)


class Divided(NamedTuple):
    """The same choice in smaller numbers."""

    items: list[Item]
    weight_unit: int
    """What a weight of 1 now stands for."""


def divided(items: Sequence[Item]) -> Divided:
    """Without the common factors of the times and of the weights. Due dates round down to match."""
    time, weight = gcd(*(item.p for item in items)), gcd(*(item.w for item in items))
    if time <= 1 and weight <= 1:
        return Divided(list(items), 1)
    return Divided(
        [Item(p // time, w // weight, d // time, *rest) for p, w, d, *rest in items], weight
    )


class Incumbent:
    """The best schedule so far, and a bound on all."""

    def __init__(self, most: int, at_least: int) -> None:
        self.early: list[Item] = []
        self.weight = 0
        self.most = most
        """No schedule's early items weigh more."""
        self._at_least = at_least

    @property
    def to_beat(self) -> int:
        """Only schedules that gain more are searched for."""
        return max(self.weight, self._at_least)

    @property
    def is_settled(self) -> bool:
        return self.most <= self.to_beat

    def offer(self, early: list[Item]) -> None:
        if (weight := weight_of(early)) > self.weight:
            self.early, self.weight = early, weight

    def limit_to(self, most: int) -> None:
        """No schedule that has not been offered gains more."""
        self.most = min(self.most, max(self.weight, most))
