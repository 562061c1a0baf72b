"""What is left to decide, once some items are taken and others left."""

from collections.abc import Sequence
from itertools import accumulate
from typing import NamedTuple

from .items import Item


class Core(NamedTuple):
    """The open items, beside those that are taken."""

    early: list[Item]
    """The items that a schedule must have."""
    items: list[Item]
    """Those that it may have, with due dates that leave room for the others."""


def core_of(items: Sequence[Item], decisions: Sequence[bool | None]) -> Core | None:
    """True takes an item, False leaves it, and None keeps it open. None if a taken one is late."""
    early, open_items, rooms, time = [], [], [0], 0
    for item, is_taken in zip(items, decisions, strict=True):
        if is_taken:
            early.append(item)
            time += item.p
            rooms[-1] = min(rooms[-1], item.d - time)
        elif is_taken is None:
            open_items.append(item)
            rooms.append(item.d - time)
    first, *due_dates = [*accumulate(reversed(rooms), min)][::-1]
    if first < 0:
        return None
    pairs = zip(open_items, due_dates, strict=True)
    return Core(early, [Item(p, w, d, *rest) for (p, w, _, *rest), d in pairs if p <= d])
