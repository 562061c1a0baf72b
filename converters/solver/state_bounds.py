"""The relaxation's bound for many states at once. It is never too low, and nothing overflows."""

from bisect import bisect_right
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .relaxation import FRACTION_BITS, Curve

WORD_BITS = 62
"""Up to this, numbers stand in int64, and past it in arrays of Python's integers."""

Numbers = NDArray[Any]

_LIMB = WORD_BITS // 2
_LIMB_MASK = (1 << _LIMB) - 1
# The arrays on the way then stay in the processor's cache.
_AT_ONCE = 1 << 14


def bounds_of(times: Numbers, weights: Numbers, curve: Curve) -> Numbers:
    """For each state, the most weight that it can end with. The times rise."""
    gains_of = _long_gains if object in (times.dtype, weights.dtype) else _gains
    parts = (slice(start, start + _AT_ONCE) for start in range(0, len(times), _AT_ONCE))
    return np.concatenate([weights[part] + gains_of(times[part], curve) for part in parts])


def _pieces_in_use(times: Numbers, curve: Curve) -> tuple[range, Numbers, NDArray[np.intp]]:
    """Those in which the states' room ends, how far into its piece each gets, and how many do."""
    first, last = (
        bisect_right(curve.lengths, curve.horizon - int(times[at])) - 1 for at in (0, -1)
    )
    places = range(first, last - 1, -1)
    latest = np.array([curve.horizon - curve.lengths[place] for place in places], times.dtype)
    counts = times.searchsorted(latest, "right")
    counts[1:] -= counts[:-1].copy()
    return places, latest.repeat(counts) - times, counts


def _long_gains(times: Numbers, curve: Curve) -> Numbers:
    places, parts, counts = _pieces_in_use(times, curve)
    rows = [(curve.values[at], curve.pieces[at].value, curve.pieces[at].length) for at in places]
    base, value, length = (np.array(it, object).repeat(counts) for it in zip(*rows, strict=True))
    gains: Numbers = (base + parts.astype(object) * value // length) >> FRACTION_BITS
    return gains


def _gains(times: Numbers, curve: Curve) -> Numbers:
    """The same in int64. A slope has a whole part and two limbs of fraction, and is rounded up."""
    places, parts, counts = _pieces_in_use(times, curve)
    rows = []
    for place in places:
        _, length, value = curve.pieces[place]
        slope = -(-(value << (WORD_BITS - FRACTION_BITS)) // length)
        base = -(-curve.values[place] >> (FRACTION_BITS - _LIMB))
        fraction = (slope >> _LIMB) & _LIMB_MASK, slope & _LIMB_MASK
        rows.append((base >> _LIMB, base & _LIMB_MASK, slope >> WORD_BITS, *fraction))
    base, carry, whole, high, low = (it.repeat(counts) for it in np.array(rows, np.int64).T)
    upper, lower = parts >> _LIMB, parts & _LIMB_MASK
    carry += upper * low + lower * high + ((lower * low) >> _LIMB)
    gains: Numbers = base + parts * whole + upper * high + (carry >> _LIMB)
    return gains
