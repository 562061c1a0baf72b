"""Knapsack files are bare numbers too, and are easily taken for jobs."""

from ..options.jobs import JobsLayout
from ..text.source import BLOCK_SIZE, Source


def hint() -> str:
    return (
        "this looks like a knapsack file: n and a capacity, with n items. To schedule it, write n, "
        f"then 'size profit capacity' for each item, and pass {JobsLayout.format('pwd')}"
    )


def is_knapsack(source: Source) -> bool:
    """Judged by its start. The capacity stands beside n, below it, or below the items."""
    rows = [fields for line in source.head.split("\n") if (fields := line.split())]
    is_whole = len(source.prefix) < BLOCK_SIZE
    if not rows or len(rows[0]) > 2 or not rows[0][0].isdecimal() or len(rows[0][0]) > 9:
        return False
    count, (first, *rest) = int(rows[0][0]), rows if is_whole else rows[:-1] or rows
    if len(first) == 1 and rest and len(rest[0]) == 1:
        rest = rest[1:]
    elif len(first) == 1:
        if not is_whole or not rest or len(rest[-1]) != 1:
            return False
        rest = rest[:-1]
    items, more = rest[:count], rest[count:]
    # Pisinger's files end in a line that marks the best items.
    marks_items = len(more) == 1 and len(more[0]) == count and set(more[0]) <= {"0", "1"}
    has_all = len(items) == count or not is_whole
    return bool(items) and has_all and _are_items(items) and (not more or marks_items)


def _are_items(rows: list[list[str]]) -> bool:
    """Two numbers each, perhaps after the item's own number."""
    if all(len(row) == 2 for row in rows):
        return True
    numbered = enumerate(rows, rows[0][0] == "1")
    return len(rows) > 1 and all(len(row) == 3 and row[0] == str(at) for at, row in numbered)
