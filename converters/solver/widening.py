"""Ever wider sweeps. Narrow ones find good schedules, which let wider ones cut most states."""

from collections.abc import Sequence

from .budget import Budget, Turns, UnsuitableError
from .counting import counting_proves_optimal
from .items import Incumbent, Item, weight_of
from .prices import Prices
from .sweep import most_steps, sweep, widest_for

_FIRST_WIDTH, _WIDENING = 64, 8
_COUNT_FROM_WIDTH = 512
_ITEMS_PER_STATE = 4
_STEPS_TO_PREPARE_AN_ITEM = 30
_NEVER = 1 << 200


def widen(items: Sequence[Item], prices: Prices, best: Incumbent, budget: Budget) -> Turns[None]:
    width, counted_against = _FIRST_WIDTH, None
    while not best.is_settled:
        yield _STEPS_TO_PREPARE_AN_ITEM * len(items)
        needed = max(best.to_beat + 1, prices.needed_to_leave(_ITEMS_PER_STATE * width))
        most, is_the_widest = needed - 1, False
        if (core := prices.core(needed, budget)) and not core.items:
            best.offer(core.early)
        elif core:
            widest = widest_for(core.items, budget.memory_bytes)
            states, is_the_widest = min(width, widest), width >= widest
            yield most_steps(core.items, states)
            while budget.held_bytes and states > widest_for(
                core.items, budget.memory_bytes - budget.held_bytes
            ):
                yield _NEVER
            fixed = weight_of(core.early)
            swept = sweep(core.items, needed - fixed, states, budget)
            best.offer(core.early + swept.early)
            most = max(most, fixed + swept.most_dropped)
        best.limit_to(most)
        if not best.is_settled and width >= _COUNT_FROM_WIDTH and counted_against != best.to_beat:
            counted_against = best.to_beat
            if counting_proves_optimal(items, best.to_beat, budget):
                best.limit_to(best.to_beat)
        if is_the_widest and most >= needed and not best.is_settled:
            raise UnsuitableError
        width *= _WIDENING
