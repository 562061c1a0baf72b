"""Gives the ways of searching turns, by the steps that they have spent and expect to spend."""

from collections.abc import Sequence
from dataclasses import dataclass

from .budget import Budget, LimitReachedError, Turns, UnsuitableError
from .descent import descend
from .items import Incumbent, Item
from .prices import Prices
from .widening import widen

# A descent's last pass settles the matter, while a sweep may only lead to a wider one.
_WEIGHT_OF_A_SWEEP = 4


@dataclass
class _Way:
    turns: Turns[None]
    weight: int
    spent: int = 0
    expected: int = 0

    @property
    def cost(self) -> int:
        """By the end of its next pass."""
        return self.weight * (self.spent + self.expected)


def search(items: Sequence[Item], best: Incumbent, budget: Budget) -> None:
    """Improves `best` until it is settled. `items` are in due-date order."""
    prices = Prices(items, budget)
    best.offer(prices.whole)
    best.limit_to(prices.most)
    ways = [
        _Way(descend(items, prices, best, budget), 1),
        _Way(widen(items, prices, best, budget), _WEIGHT_OF_A_SWEEP),
    ]
    while not best.is_settled:
        if not ways:
            raise LimitReachedError("memory")
        way = min(ways, key=lambda way: way.cost)
        budget.spent_by_this_way = way.spent
        try:
            way.expected = next(way.turns, 0)
        except UnsuitableError:
            ways.remove(way)
        way.spent = budget.spent_by_this_way
