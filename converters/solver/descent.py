"""Asks for ever less weight, from the bound down. The first schedule that has it is optimal.

A goal near the bound leaves a small core and a narrow band, so the passes that fail are cheap.
"""

from collections.abc import Sequence
from functools import cache

from . import alike, bit_set
from .band import Bands
from .budget import Budget, Turns, UnsuitableError
from .items import Incumbent, Item, divided, weight_of
from .prices import Prices

# A pass is dear if it costs this many steps for each item of the whole instance.
_DEAR = 100
_STRIDE, _LONG_STRIDE = 2, 16


def descend(items: Sequence[Item], prices: Prices, best: Incumbent, budget: Budget) -> Turns[None]:
    cores, gap, last_cost = _Cores(budget), 0, 0
    while not best.is_settled:
        needed, before = max(prices.most - gap, best.to_beat + 1), budget.spent_by_this_way
        if core := prices.core(needed, budget):
            try:
                found = yield from cores.best(core.items, needed - weight_of(core.early))
            finally:
                budget.held_bytes = 0
            best.offer(core.early + found)
        best.limit_to(needed - 1)
        cost = budget.spent_by_this_way - before
        # Where a lower goal costs hardly more, small strides would only repeat the work.
        is_level = _DEAR * len(items) < cost < last_cost * 3 // 2
        gap, last_cost = (gap + 1) * (_LONG_STRIDE if is_level else _STRIDE) - 1, cost
        yield cost


class _Cores:
    """Solves one core after another, each in the smallest numbers and in the way that suits it."""

    def __init__(self, budget: Budget) -> None:
        self._budget, self._bands = budget, Bands(budget)
        self._solved: Sequence[Item] = []
        self._its_best: list[Item] = []

    def best(self, core: Sequence[Item], needed: int) -> Turns[list[Item]]:
        """A schedule. It is the best one, if any gains `needed` or more."""
        steps_to_settle = cache(lambda: alike.steps_to_settle(core))
        turns = self._search(core, needed)
        while True:
            try:
                expected = next(turns)
            except StopIteration as finished:
                early: list[Item] = finished.value
                return early
            except UnsuitableError:
                if not steps_to_settle():
                    raise
                break
            if expected > _DEAR * len(core) and 0 < steps_to_settle() < expected:
                break
            yield expected
        turns.close()
        self._budget.held_bytes, self._bands = 0, Bands(self._budget)
        yield steps_to_settle()
        if (smaller := alike.settle_alike(core, needed, self._budget)) is None:
            return []
        return smaller.early + (
            yield from self._search(smaller.items, needed - weight_of(smaller.early))
        )

    def _search(self, core: Sequence[Item], needed: int) -> Turns[list[Item]]:
        if not core:
            return []
        if core == self._solved:
            return self._its_best
        small, unit = divided(core)
        originals = dict(zip(small, core, strict=True))
        if not bit_set.are_proportional(small):
            taken = yield from self._bands.best(small, -(-needed // unit))
            return [originals[item] for item in taken]
        # A set of bits ignores the goal, so its result holds for the next goal too.
        taken = yield from bit_set.longest_schedule(small, self._budget)
        self._solved, self._its_best = core, [originals[item] for item in taken]
        return self._its_best
