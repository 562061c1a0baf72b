"""Lawler and Moore's dynamic program, on undominated states that can still beat the best."""

from bisect import bisect_right
from collections.abc import Sequence
from dataclasses import dataclass
from operator import itemgetter

from .budget import Budget
from .items import Item
from .relaxation import FRACTION_BITS, Curve, Relaxation

State = tuple[int, int, int]
"""Time used, weight gained (negated, so that the heavier sorts first), and items as bits."""

_STATES_PER_CHECK = 2048


@dataclass
class Incumbent:
    """The best schedule so far."""

    weight: int = 0
    chosen: int = 0
    most: int = 0
    """No schedule gains more."""

    def offer(self, state: State) -> None:
        if -state[1] > self.weight:
            self.weight, self.chosen = -state[1], state[2]


def sweep(
    items: Sequence[Item], relaxation: Relaxation, best: Incumbent, width: int, budget: Budget
) -> int:
    """Improves `best`, keeping at most `width` states. Returns an upper bound on the optimum."""
    states: list[State] = [(0, 0, 0)]
    best_dropped = 0
    for index, (item, curve) in enumerate(zip(items, relaxation.curves(), strict=True)):
        budget.spend(steps=len(curve.pieces))
        p, w, bit = item.p, item.w, 1 << index
        fitting = states[: bisect_right(states, item.d - p, key=itemgetter(0))]
        states += [(time + p, loss - w, chosen | bit) for time, loss, chosen in fitting]
        states.sort()
        states, bounds = _promising(states, curve, best, budget)
        if len(states) > width:
            ranked = sorted(range(len(states)), key=bounds.__getitem__, reverse=True)
            best_dropped = max(best_dropped, bounds[ranked[width]] >> FRACTION_BITS)
            states = [states[place] for place in sorted(ranked[:width])]
        if not states:
            break
    return max(best.weight, best_dropped)


def _promising(
    states: list[State], curve: Curve, best: Incumbent, budget: Budget
) -> tuple[list[State], list[int]]:
    horizon, lengths, values, pieces = curve
    needed = best.weight + 1 << FRACTION_BITS
    kept, bounds = [], []
    heaviest, least_loss = states[0], 1
    for start in range(0, len(states), _STATES_PER_CHECK):
        budget.spend(min(_STATES_PER_CHECK, len(states) - start))
        for state in states[start : start + _STATES_PER_CHECK]:
            if state[1] < least_loss:
                heaviest, least_loss = state, state[1]
                room = horizon - state[0]
                place = bisect_right(lengths, room) - 1
                _, length, value = pieces[place]
                gain = values[place] + (room - lengths[place]) * value // length
                bound = gain - (least_loss << FRACTION_BITS)
                if bound >= needed:
                    kept.append(state)
                    bounds.append(bound)
    best.offer(heaviest)
    return kept, bounds
