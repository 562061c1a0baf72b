"""Settles items that differ only in their due dates, which no price can tell apart.

Of such items, some best schedule takes those that are due last. So only their number is open, and
the LP bounds that number from both sides.
"""

from bisect import bisect_left
from collections import Counter
from collections.abc import Sequence

from .budget import Budget
from .core import Core, core_of
from .items import Item, weight_of
from .prices import Prices

_FEWEST_ALIKE = 8
_STEPS_PER_ITEM = 12


def _kinds(items: Sequence[Item]) -> list[tuple[tuple[int, int], int]]:
    """Each time and weight that many items have, with how many. The commonest comes first."""
    counts = Counter((item.p, item.w) for item in items).most_common()
    return [(kind, count) for kind, count in counts if count >= _FEWEST_ALIKE]


def steps_to_settle(items: Sequence[Item]) -> int:
    """0 if there is nothing to settle."""
    probes = sum(2 * count.bit_length() for _, count in _kinds(items))
    return probes * len(items) * _STEPS_PER_ITEM


def settle_alike(items: Sequence[Item], needed: int, budget: Budget) -> Core | None:
    """It keeps a best schedule, if that gains `needed` or more. None if none can."""
    early, rest = list[Item](), list(items)
    for kind, _ in _kinds(items):
        if (core := _settle(kind, rest, needed - weight_of(early), budget)) is None:
            return None
        early, rest = early + core.early, core.items
    return Core(early, rest)


def _settle(kind: tuple[int, int], items: list[Item], needed: int, budget: Budget) -> Core | None:
    latest_first = [at for at, item in enumerate(items) if (item.p, item.w) == kind][::-1]

    def with_between(least: int, most: int) -> Core | None:
        """So many of the kind are early."""
        decisions: list[bool | None] = [None] * len(items)
        for rank, place in enumerate(latest_first):
            decisions[place] = True if rank < least else None if rank < most else False
        return core_of(items, decisions)

    def falls_short(least: int, most: int) -> bool:
        core = with_between(least, most)
        return not core or weight_of(core.early) + Prices(core.items, budget).most < needed

    count = len(latest_first)
    most = bisect_left(range(count), True, key=lambda it: falls_short(it + 1, count))
    least = bisect_left(range(most), True, key=lambda it: not falls_short(0, it))
    return with_between(least, most)
