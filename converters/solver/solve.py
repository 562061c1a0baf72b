"""Solves any instance of 1||ΣwU exactly, from its jobs alone."""

from collections.abc import Sequence
from typing import NamedTuple

from ...formats import limits
from ...formats.data.jobs import Instance
from ...formats.data.solution import Solution
from ...formats.options.jobs import DEFAULT_MEMORY_LIMIT, DEFAULT_SECONDS
from ...formats.text.integers import to_decimal, to_int, to_text
from .budget import Budget, LimitReachedError
from .counting import counting_proves_optimal
from .items import Item, Items
from .relaxation import Relaxation, densities
from .sweep import Incumbent, sweep

DEFAULT_MEMORY = limits.parse_size(DEFAULT_MEMORY_LIMIT)
_WIDENING = 4
_COUNT_FROM_WIDTH = 64


class Solved(NamedTuple):
    """The best schedule found, and how far it is proved."""

    solution: Solution
    limit: str | None
    """'time', 'work' or 'memory', if a limit ended the search before the proof."""
    lower_bound: str
    """On the tardy weight. It is proved."""


def solve(
    instance: Instance,
    seconds: float | None = DEFAULT_SECONDS,
    memory: int = DEFAULT_MEMORY,
    steps: int | None = None,
) -> Solved:
    budget = Budget(seconds, memory, steps)
    limits.require_within(len(instance), limits.JOBS_IN_MEMORY, "jobs to solve")
    problem = Items(instance)
    items = sorted(problem.items, key=lambda item: item.d)
    taken, best, limit = _first_fit(items), Incumbent(), None
    best.weight, best.most = (sum(item.w for item in some) for some in (taken, items))
    try:
        if len(taken) < len(items):
            # Dense items first, among those with one due date: the bound then cuts early.
            keyed = zip(items, densities(items, budget), strict=True)
            items = [item for item, _ in sorted(keyed, key=lambda pair: (pair[0].d, -pair[1]))]
            _search(items, best, budget)
    except LimitReachedError as reached:
        limit = str(reached)
    if best.chosen:
        bits = f"{best.chosen:b}"[::-1]
        taken = [item for item, bit in zip(items, bits, strict=False) if bit == "1"]
    tardy = to_int(instance.header.totals.w) - sum(item.w for item in (*taken, *problem.free))
    solution = Solution(
        "feasible" if limit else "optimal", problem.flags(taken), objective=to_decimal(tardy)
    )
    return Solved(solution, limit, to_text(tardy - (best.most - best.weight) if limit else tardy))


def _first_fit(items: Sequence[Item]) -> list[Item]:
    taken, time = [], 0
    for item in items:
        if time + item.p <= item.d:
            taken.append(item)
            time += item.p
    return taken


def _search(items: Sequence[Item], best: Incumbent, budget: Budget) -> None:
    """Narrow sweeps find good schedules, which let the wider ones cut almost every state."""
    relaxation = Relaxation(items, budget)
    bits = items[-1].d.bit_length() + 2 * sum(item.w for item in items).bit_length() + len(items)
    # A state's tuple, integers and list entries, twice over while an item doubles the states.
    widest = max(1, budget.memory_bytes // (2 * (320 + bits * 2 // 15)))
    width = 1
    while (most := sweep(items, relaxation, best, width, budget)) > best.weight:
        best.most = min(best.most, most)
        if width >= _COUNT_FROM_WIDTH and counting_proves_optimal(items, best.weight, budget):
            return
        if width == widest:
            raise LimitReachedError("memory")
        width = min(width * _WIDENING, widest)
