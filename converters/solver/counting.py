"""A second bound, from how many jobs can be early.

Where weight is processing time plus a constant, splitting an item hides a part of that constant,
and the plain bound cuts nothing. Moving the constant into a limit on the count closes that gap.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from functools import cache
from itertools import accumulate

from .budget import Budget
from .items import Item
from .relaxation import FRACTION_BITS, Relaxation

_WIDEST_PRICE_BITS = 60


def counting_proves_optimal(items: Sequence[Item], weight: int, budget: Budget) -> bool:
    """True if no schedule gains more than `weight`."""
    heaviest = max(item.w for item in items)
    if heaviest.bit_length() > _WIDEST_PRICE_BITS:
        return False
    counted = [item._replace(w=item.copies) for item in items]
    most = Relaxation(counted, budget).whole() >> FRACTION_BITS
    singles = sorted(
        (item.w // item.copies for item in items for _ in range(item.copies)), reverse=True
    )
    fewest = bisect_right(list(accumulate(singles)), weight) + 1

    @cache
    def bound(price: int) -> int:
        """Charge each early job `price`, and refund it for the most or fewest that can win."""
        charged = [item._replace(w=item.w - price * item.copies) for item in items]
        gainful = [item for item in charged if item.w > 0]
        refund = (price * (most if price > 0 else fewest)) << FRACTION_BITS
        return refund + (Relaxation(gainful, budget).whole() if gainful else 0)

    # Any price gives a valid bound. It is convex in the price, so bisection finds the least.
    prices = range(-heaviest, heaviest)
    best = bisect_left(prices, True, key=lambda price: bound(price + 1) >= bound(price))
    return (bound(best - heaviest) >> FRACTION_BITS) <= weight
