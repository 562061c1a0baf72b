"""Which way of searching is tried when. Each way leaves a true bound wherever it is stopped."""

from collections.abc import Sequence
from contextlib import suppress

from .band import Bands, UnsuitableError
from .budget import Budget, LimitReachedError
from .counting import counting_proves_optimal
from .items import Incumbent, Item, weight_of
from .prices import Prices
from .sweep import sweep, widest_for

_FIRST_WIDTH, _WIDENING = 64, 8
_COUNT_FROM_WIDTH = 512
_ITEMS_PER_STATE = 4


def search(items: Sequence[Item], best: Incumbent, budget: Budget) -> None:
    """Improves `best` until it is settled. `items` are in due-date order."""
    prices = Prices(items, budget)
    best.offer(prices.whole)
    best.limit_to(prices.most)
    with suppress(UnsuitableError):
        _by_bands(Bands(items, budget), prices, best, budget)
    _by_sweeps(items, prices, best, budget)


def _by_bands(bands: Bands, prices: Prices, best: Incumbent, budget: Budget) -> None:
    """Asks for ever less, from the bound down. The first schedule that is enough is optimal."""
    gap = 0
    while not best.is_settled:
        needed = max(prices.most - gap, best.to_beat + 1)
        if core := prices.core(needed, budget):
            best.offer(core.early + bands.best(core.items, needed - weight_of(core.early)))
        best.limit_to(needed - 1)
        gap = 2 * gap + 1


def _by_sweeps(items: Sequence[Item], prices: Prices, best: Incumbent, budget: Budget) -> None:
    """Narrow sweeps find good schedules, which let the wider ones cut almost every state."""
    width, counted_against = _FIRST_WIDTH, None
    while not best.is_settled:
        needed = max(best.to_beat + 1, prices.needed_to_leave(_ITEMS_PER_STATE * width))
        most, widest = needed - 1, width + 1
        if core := prices.core(needed, budget):
            widest = widest_for(core.items, budget.memory_bytes) if core.items else widest
            fixed = weight_of(core.early)
            swept = sweep(core.items, needed - fixed, min(width, widest), budget)
            best.offer(core.early + swept.early)
            most = max(most, fixed + swept.most_dropped)
        best.limit_to(most)
        if not best.is_settled and width >= _COUNT_FROM_WIDTH and counted_against != best.to_beat:
            counted_against = best.to_beat
            if counting_proves_optimal(items, best.to_beat, budget):
                best.limit_to(best.to_beat)
        if width >= widest and most >= needed and not best.is_settled:
            raise LimitReachedError("memory")
        width *= _WIDENING
