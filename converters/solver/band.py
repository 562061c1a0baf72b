"""Lawler and Moore's array, cut to the band of times that can still do well."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from .budget import Budget, Turns, UnsuitableError
from .items import Item, weight_of
from .prices import Prices

_LEAST_ROOM = 1024
_STEPS_PER_ITEM, _ENTRIES_PER_STEP = 20, 256
_ITEMS_PER_TURN = 32
# An entry costs about this much less than a state of the sorted arrays.
_ENTRIES_PER_STATE = 64
_NARROW, _MOST_WASTED_ENTRIES = 1 << 15, 1 << 24
# With the arrays that are made to trim it.
_BYTES_PER_ENTRY = 48


class _Choices(NamedTuple):
    """For the times from `first` on, a bit each: whether the best way to them takes the item."""

    first: int
    times: int
    bits: NDArray[np.uint8]

    def takes_it(self, time: int) -> bool:
        place = time - self.first
        return 0 <= place < self.times and bool((self.bits[place >> 3] >> (7 - (place & 7))) & 1)


class Bands:
    """Searches again and again, until it has spent too much on times that nothing reaches."""

    def __init__(self, budget: Budget) -> None:
        self._budget, self._wasted = budget, 0

    def best(self, items: Sequence[Item], needed: int) -> Turns[list[Item]]:
        """A schedule. It is the best one, if any gains `needed` or more."""
        band, history, stored = _Band(items, needed, self._budget), [], 0
        for place, item in enumerate(items):
            if not band.has_room_for(item):
                if not band.trim(place):
                    return []
                room = max(item.p, band.width // 4, _LEAST_ROOM)
                yield _steps_for(band.width + item.p) * (len(items) - place)
                self._budget.hold(stored + (band.width + room) * _BYTES_PER_ENTRY)
                band.make_room(room)
            elif place % _ITEMS_PER_TURN == 0:
                yield _steps_for(band.width) * (len(items) - place)
                self._budget.hold(stored + band.width * _BYTES_PER_ENTRY)
            self._note_waste(band)
            self._budget.spend(_steps_for(band.width))
            history.append(band.add(item))
            stored += history[-1].bits.nbytes
        early, time = [], band.best_time()
        for item, choices in zip(reversed(items), reversed(history), strict=True):
            if choices.takes_it(time):
                early.append(item)
                time -= item.p
        return early

    def _note_waste(self, band: "_Band") -> None:
        if band.width > max(_NARROW, band.promising * _ENTRIES_PER_STATE):
            self._wasted += band.width
            if self._wasted > _MOST_WASTED_ENTRIES:
                raise UnsuitableError


def _steps_for(width: int) -> int:
    return _STEPS_PER_ITEM + width // _ENTRIES_PER_STEP


class _Band:
    """The most weight for each early time from `first` on. It is negative where none is reached."""

    def __init__(self, items: Sequence[Item], needed: int, budget: Budget) -> None:
        self._prices, self._needed = Prices(items, budget), needed
        self._total = weight_of(items)
        narrowest = np.int32 if self._total.bit_length() < 31 else np.int64
        self._weights: NDArray[Any] = np.zeros(1, narrowest)
        self._first, self.width = 0, 1
        self.promising = 1
        """The entries that passed the last trim."""

    def has_room_for(self, item: Item) -> bool:
        return self.width + item.p <= len(self._weights)

    def make_room(self, room: int) -> None:
        weights = np.full(self.width + room, -self._total - 1, self._weights.dtype)
        weights[: self.width] = self._weights[: self.width]
        self._weights = weights

    def add(self, item: Item) -> _Choices:
        count = max(0, min(self.width, item.d - item.p - self._first + 1))
        with_it, without = self._weights[:count] + item.w, self._weights[item.p : item.p + count]
        is_better = with_it > without
        np.maximum(without, with_it, out=without)
        if count:
            self.width = max(self.width, item.p + count)
        return _Choices(self._first + item.p, count, np.packbits(is_better))

    def trim(self, place: int) -> bool:
        """Before the item at this place. False if no entry can reach the weight that is needed."""
        shift, price = self._prices.shift, self._prices.prices[place]
        least = (self._needed << shift) - self._prices.bounds[place] + price * self._first
        # Low bits go until all fits 62. Both sides are rounded so that no entry is lost by it.
        largest = self._total + 1 + ((price >> shift) + 1) * self.width
        kept_bits = min(shift, 61 - largest.bit_length())
        if kept_bits < 0:
            raise UnsuitableError
        price, least = price >> (shift - kept_bits), least >> (shift - kept_bits)
        weights = self._weights[: self.width]
        worth = weights.astype(np.int64) << kept_bits
        worth -= np.arange(self.width, dtype=np.int64) * price
        passes = (worth >= max(-(1 << 62), min(least, 1 << 62))) & (weights >= 0)
        self.promising = int(np.count_nonzero(passes))
        start, stop = int(passes.argmax()), self.width - int(passes[::-1].argmax())
        self._weights, self._first, self.width = (
            weights[start:stop],
            self._first + start,
            stop - start,
        )
        return self.promising > 0

    def best_time(self) -> int:
        return self._first + int(self._weights[: self.width].argmax())
