"""A price of time for each item, which bounds every schedule and settles most items.

Let prices λ never rise from one item to the next, and end at 0. An item's *profit* is w − λ·p. Then

    early weight ≤ Σ max(0, profit) + Σ (λ − next λ)·d

and a schedule falls short of that by at least |profit| for each item that goes against its profit's
sign. This holds for any such prices, so their rounding can make no result wrong. The LP's are best.
`relaxation.py` has a tighter bound from the same LP, at a higher cost.
"""

from collections.abc import Sequence
from heapq import heappop, heappush
from itertools import accumulate, compress

from .budget import Budget
from .core import Core, core_of
from .items import Item

_STEPS_PER_ITEM = 10
# So that rounded prices move the bound by far less than 1.
_SPARE_BITS = 10


class Prices:
    """Of items in due-date order. Prices, profits and bounds are in units of 2^−shift."""

    def __init__(self, items: Sequence[Item], budget: Budget) -> None:
        self._items = items
        self.shift = sum(item.p for item in items).bit_length() + _SPARE_BITS
        dropped, self.whole = self._solve_the_lp(budget)
        """`whole` are the items that the LP does not split or drop, and are a schedule."""
        self.prices = [*accumulate(reversed(dropped), max, initial=0)][::-1]
        self._profits = [
            (item.w << self.shift) - price * item.p
            for item, price in zip(items, self.prices, strict=False)
        ]
        terms = [
            max(0, profit) + (price - following) * item.d
            for item, profit, price, following in zip(
                items, self._profits, self.prices, self.prices[1:], strict=False
            )
        ]
        self.bounds = [*accumulate(reversed(terms), initial=0)][::-1]
        """For the items from each place on. From the time t, it is lower by that price times t."""

    def _solve_the_lp(self, budget: Budget) -> tuple[list[int], list[Item]]:
        """At each due date the least dense time goes until the rest fits. Gives its density."""
        left = [item.p for item in self._items]
        kept: list[tuple[int, int]] = []
        dropped, time = [], 0
        for place, item in enumerate(self._items):
            budget.spend(_STEPS_PER_ITEM)
            heappush(kept, ((item.w << self.shift) // item.p, place))
            time, density = time + item.p, 0
            while time > item.d:
                density, least = kept[0]
                part = min(left[least], time - item.d)
                time -= part
                left[least] -= part
                if not left[least]:
                    heappop(kept)
            dropped.append(density)
        is_whole = (length == item.p for item, length in zip(self._items, left, strict=True))
        return dropped, list(compress(self._items, is_whole))

    @property
    def most(self) -> int:
        """No schedule gains more."""
        return self.bounds[0] >> self.shift

    def needed_to_leave(self, count: int) -> int:
        """The core for this weight has about so many items, or more where profits tie."""
        if count >= len(self._items):
            return 0
        return (self.bounds[0] - sorted(map(abs, self._profits))[count]) >> self.shift

    def core(self, needed: int, budget: Budget) -> Core | None:
        """For the schedules that gain `needed` or more. None if there can be none."""
        budget.spend(len(self._items))
        slack = self.bounds[0] - (needed << self.shift)
        decisions = [None if abs(profit) <= slack else profit > 0 for profit in self._profits]
        return core_of(self._items, decisions) if slack >= 0 else None
