"""An upper bound on what the remaining items can gain: the optimum if they could be split.

That optimum fills time backwards from the last due date, always with the densest item that is
not yet due. One backward pass gives it for every suffix of the items and every start time.
`prices.py` bounds the same by one straight line for each suffix, which is cheaper and looser.
"""

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from itertools import accumulate
from typing import NamedTuple

from .budget import Budget
from .items import Item

# Values are fixed-point and rounded up, so that bounds stay valid and all but exact.
FRACTION_BITS = 40
_STEPS_PER_ITEM = 5


class _Piece(NamedTuple):
    density_rank: int
    length: int
    value: int


class Curve(NamedTuple):
    """With room r before `horizon`, the bound is values[i] and a part of pieces[i]."""

    horizon: int
    lengths: list[int]
    values: list[int]
    pieces: list[_Piece]


class _Step(NamedTuple):
    """How to undo one item of the backward pass."""

    inserted_at: int
    split: bool
    removed: list[_Piece]
    locked: int


def densities(items: Sequence[Item], budget: Budget) -> list[int]:
    """Integers that compare exactly as w/p does."""
    shift = 2 * max((item.p.bit_length() for item in items), default=0)
    scaled = []
    for item in items:
        budget.spend(_STEPS_PER_ITEM)
        scaled.append((item.w << shift) // item.p)
    return scaled


class Relaxation:
    """The bound for each suffix of the items."""

    def __init__(self, items: Sequence[Item], budget: Budget) -> None:
        """`items` are in due-date order."""
        self._items = items
        self._pieces: list[_Piece] = []
        self._steps: list[_Step] = []
        self._locked = 0
        density = densities(items, budget)
        ranks = {value: rank for rank, value in enumerate(sorted(set(density), reverse=True))}
        horizon = items[-1].d
        for item, value in zip(reversed(items), reversed(density), strict=True):
            budget.spend(_STEPS_PER_ITEM)
            self._prepend(_Piece(ranks[value], item.p, item.w << FRACTION_BITS), horizon - item.d)
            horizon = item.d
        self._steps.reverse()

    def _prepend(self, new: _Piece, gap: int) -> None:
        """The densest pieces fill the gap after the new item's due date, and are locked in."""
        pieces, locked, count = self._pieces, self._locked, 0
        while count < len(pieces) and pieces[count].length <= gap:
            gap -= pieces[count].length
            self._locked += pieces[count].value
            count += 1
        split = gap > 0 and count < len(pieces)
        removed = pieces[: count + split]
        del pieces[:count]
        if split:
            rank, length, value = pieces[0]
            part = value * gap // length
            self._locked += part + 1
            pieces[0] = _Piece(rank, length - gap, value - part)
        place = bisect_left(pieces, new)
        pieces.insert(place, new)
        self._steps.append(_Step(place, split, removed, locked))

    def whole(self) -> int:
        """The bound for all items from time 0, in fixed point."""
        room, value = self._items[0].d, self._locked
        for piece in self._pieces:
            part = min(room, piece.length)
            room, value = room - part, value + piece.value * part // piece.length
        return value + 1

    def curves(self) -> Iterator[Curve]:
        """For each item in turn, the curve of the items after it."""
        pieces = self._pieces.copy()
        for index, step in enumerate(self._steps):
            del pieces[step.inserted_at]
            pieces[: int(step.split)] = step.removed
            horizon = self._items[min(index + 1, len(self._items) - 1)].d
            lengths = list(accumulate([piece.length for piece in pieces], initial=0))
            values = list(accumulate([piece.value for piece in pieces], initial=step.locked))
            yield Curve(horizon, lengths, values, [*pieces, _Piece(0, 1, 0)])
