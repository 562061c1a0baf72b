"""Where the early time tells the early weight: the reachable times, as the bits of an integer.

The sets on the way are too large to keep. So only a few are, and the way back to the schedule
makes the others again, for just the stretch of times that it can pass through.
"""

from collections.abc import Sequence
from itertools import accumulate
from typing import NamedTuple

from .budget import Budget, Turns, UnsuitableError
from .items import Item

_BITS_PER_STEP = 2000
# Python holds 30 bits in 4 bytes.
_BITS_PER_BYTE = 7
# Besides those that are kept, an item makes so many sets for a moment.
_PASSING_SETS = 4
_MOST_PARTS = 12


class _Times(NamedTuple):
    """Bit i says that the time `first` + i is reached."""

    first: int
    bits: int

    @property
    def last(self) -> int:
        return self.first + self.bits.bit_length() - 1

    def between(self, earliest: int, latest: int) -> "_Times":
        first = max(self.first, earliest)
        bits = self.bits >> (first - self.first) if first > self.first else self.bits
        if bits.bit_length() > latest - first + 1:
            bits &= (1 << max(0, latest - first + 1)) - 1
        return _Times(first, bits)

    def after(self, item: Item, latest: int) -> "_Times":
        fitting = self.between(self.first, min(item.d, latest) - item.p)
        return _Times(self.first, self.bits | (fitting.bits << item.p)) if fitting.bits else self


def are_proportional(items: Sequence[Item]) -> bool:
    return all(item.w * items[0].p == item.p * items[0].w for item in items)


def longest_schedule(items: Sequence[Item], budget: Budget) -> Turns[list[Item]]:
    """The early items that take the most time."""
    # Short ones first, among those with one due date, so that the sets stay short for longer.
    items = sorted(items, key=lambda item: (item.d, item.p))
    widths = list(map(min, accumulate(item.p for item in items), (item.d for item in items)))
    yield 2 * sum(widths) // _BITS_PER_STEP
    parts = _most_parts(len(items), widths[-1], budget.memory_bytes)
    return _Search(parts, budget).way_to(None, items, _Times(0, 1))


def _most_parts(items: int, width: int, memory_bytes: int) -> int:
    """Each level of the way back keeps a set for each of its parts, but for its first."""
    for parts in range(_MOST_PARTS, 1, -1):
        levels = next(level for level in range(1, items + 1) if parts**level >= items)
        if (parts * levels + _PASSING_SETS) * (width // _BITS_PER_BYTE) <= memory_bytes:
            return parts
    raise UnsuitableError


class _Search(NamedTuple):
    parts: int
    budget: Budget

    def way_to(self, end: int | None, items: Sequence[Item], start: _Times) -> list[Item]:
        """The items that lead from a time of `start` to `end`, or else to the latest time."""
        size = -(-len(items) // self.parts)
        parts = [items[at : at + size] for at in range(0, len(items), size)]
        latest, before = items[-1].d if end is None else end, [start]
        for part in parts:
            times = before[-1]
            for item in part:
                self.budget.spend(1 + times.bits.bit_length() // _BITS_PER_STEP)
                times = times.after(item, latest)
            before.append(times)
            # No time is later, and none of the remaining items is needed for it.
            if times.last == latest:
                break
        end, early = before.pop().last, list[Item]()
        while before:
            times, part = before.pop(), parts[len(before)]
            times = times.between(end - sum(item.p for item in part), end)
            if times.bits and times.last == end:
                continue
            taken = list(part) if len(part) == 1 else self.way_to(end, part, times)
            early += taken
            end -= sum(item.p for item in taken)
        return early
