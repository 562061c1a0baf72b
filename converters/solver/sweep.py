"""The undominated states as two sorted arrays, of times and of weights."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from .budget import Budget
from .items import Item, weight_of
from .relaxation import Relaxation
from .state_bounds import WORD_BITS, Numbers, bounds_of

_STEPS_PER_ITEM = 100
_STATES_PER_STEP, _STEPS_PER_LONG_STATE = 2, 3
# While an item doubles the states, and they are sorted and sifted.
_BYTES_PER_STATE, _BYTES_PER_LONG_NUMBER = 160, 130


class Swept(NamedTuple):
    """The best schedule that a sweep has met, and a bound on those that it had no room for."""

    early: list[Item]
    most_dropped: int


class _Ancestry(NamedTuple):
    """Where the states after an item came from, in packed bits."""

    before: int
    """The number of states before it."""
    takes_it: NDArray[np.uint8]
    """For each state after it."""
    has_a_child: NDArray[np.uint8]
    """For each state before it without the item, and then for each with the item."""

    def parent_of(self, state: int) -> tuple[int, bool]:
        takes_it = np.unpackbits(self.takes_it)
        is_taken = bool(takes_it[state])
        rank = np.count_nonzero(takes_it[:state] == is_taken)
        parents = np.unpackbits(self.has_a_child)[self.before if is_taken else 0 :]
        return int(np.flatnonzero(parents)[rank]), is_taken


def widest_for(items: Sequence[Item], memory_bytes: int) -> int:
    """The most states that a sweep can hold."""
    long_bits = [bits for bits in _bits_of(items) if bits > WORD_BITS]
    each = _BYTES_PER_STATE + sum(_BYTES_PER_LONG_NUMBER + 2 * bits // 3 for bits in long_bits)
    # Its ancestry takes at most three bits for each item.
    return max(1, memory_bytes // (each + len(items) * 3 // 8))


def most_steps(items: Sequence[Item], width: int) -> int:
    """Of a sweep that is full all the way."""
    states = _steps_for(width, max(_bits_of(items)) > WORD_BITS)
    # The relaxation has up to one piece for each item that is left.
    return len(items) * (_STEPS_PER_ITEM + len(items) // 2 + states)


def _steps_for(states: int, is_long: bool) -> int:
    return states * _STEPS_PER_LONG_STATE if is_long else states // _STATES_PER_STEP


def _bits_of(items: Sequence[Item]) -> tuple[int, int]:
    return items[-1].d.bit_length(), weight_of(items).bit_length()


def sweep(items: Sequence[Item], needed: int, width: int, budget: Budget) -> Swept:
    """Keeps the states that can still gain `needed`, and of those the `width` most promising."""
    if not items or needed > weight_of(items):
        return Swept([], -1)
    needed = max(0, needed)
    is_long = max(_bits_of(items)) > WORD_BITS
    times, weights = (np.zeros(1, object if it > WORD_BITS else np.int64) for it in _bits_of(items))
    history: list[_Ancestry] = []
    best_weight, best_state, best_after, most_dropped = 0, 0, 0, -1
    for item, curve in zip(items, Relaxation(items, budget).curves(), strict=True):
        before = len(times)
        budget.spend(_STEPS_PER_ITEM + len(curve.pieces) + _steps_for(before, is_long))
        times, weights, sources = _with_and_without(item, times, weights)
        bounds = bounds_of(times, weights, curve)
        is_kept = bounds >= needed
        if np.count_nonzero(is_kept) > width:
            is_kept, best_of_the_rest = _highest(bounds, width)
            most_dropped = max(most_dropped, best_of_the_rest)
        if weights[-1] > best_weight:
            # The heaviest state stays, so that the way back to it is known.
            is_kept[-1] = True
            best_weight, best_after = int(weights[-1]), len(history) + 1
            best_state = int(np.count_nonzero(is_kept)) - 1
            needed = max(needed, best_weight + 1)
        if not is_kept.all():
            times, weights, sources = times[is_kept], weights[is_kept], sources[is_kept]
        history.append(_ancestry(sources, before))
        if not len(times):
            break
    early = []
    for place in reversed(range(best_after)):
        best_state, is_taken = history[place].parent_of(best_state)
        early += [items[place]] * is_taken
    return Swept(early, most_dropped)


def _with_and_without(
    item: Item, times: Numbers, weights: Numbers
) -> tuple[Numbers, Numbers, NDArray[np.intp]]:
    """The undominated states, each with its place among those without the item and then with it."""
    fitting = int(times.searchsorted(item.d - item.p, "right"))
    times = np.concatenate((times, times[:fitting] + item.p))
    weights = np.concatenate((weights, weights[:fitting] + item.w))
    # A stable sort merges the two runs in linear time.
    sources = times.argsort(kind="stable")
    weights = weights[sources]
    is_kept = np.ones(len(weights), bool)
    np.greater(weights[1:], np.maximum.accumulate(weights)[:-1], out=is_kept[1:])
    times = times[sources]
    # Two states at one time stand side by side, and if the second is heavier, it alone stays.
    is_kept[:-1] &= (times[:-1] != times[1:]) | ~is_kept[1:]
    kept = np.flatnonzero(is_kept)
    return times[kept], weights[kept], sources[kept]


def _highest(bounds: Numbers, count: int) -> tuple[NDArray[np.bool_], int]:
    """Marks so many, and gives the highest of the others. Of equal ones the first are taken."""
    next_best = np.partition(bounds, len(bounds) - count - 1)[len(bounds) - count - 1]
    is_kept: NDArray[np.bool_] = bounds > next_best
    is_kept[np.flatnonzero(bounds == next_best)[: count - np.count_nonzero(is_kept)]] = True
    return is_kept, int(next_best)


def _ancestry(sources: NDArray[Any], before: int) -> _Ancestry:
    has_a_child = np.zeros(2 * before, bool)
    has_a_child[sources] = True
    return _Ancestry(before, np.packbits(sources >= before), np.packbits(has_a_child))
