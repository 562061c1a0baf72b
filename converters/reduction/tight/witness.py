"""The best schedule for a given selection."""

from collections.abc import Sequence

from .rows import JobRow
from .units import Units
from .values import Odd


def early_flags(row: JobRow, units: Units, selection: Sequence[int]) -> bytes:
    count, chosen = row.values.count, [selection[c] for c in row.classes]
    if row.table:
        rank = chosen[0] + (chosen[1] * row.table.width if row.role == "edges" else 0)
        return b"\1" * (count - 1 - rank) + b"\0" + b"\1" * rank
    if row.role == "picks":
        early = chosen[0]
    elif row.role == "tokens":
        early = count - missing_kept_pairs(units, selection)
    else:
        early = count - sum(chosen)
    flags = b"\1" * early + b"\0" * (count - early)
    # The picks of highest value come last.
    return flags[::-1] if isinstance(row.values, Odd) else flags


def missing_kept_pairs(units: Units, selection: Sequence[int]) -> int:
    return sum(
        not relation.joins(selection[c], selection[j])
        for c, later in enumerate(units.later)
        for j, relation in later.items()
    )
