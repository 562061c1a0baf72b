"""Solves any instance of 1||ΣwU exactly, from its jobs alone."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from ...formats import limits
from ...formats.data.jobs import Instance
from ...formats.data.solution import Solution, Status
from ...formats.options.jobs import DEFAULT_MEMORY_LIMIT, DEFAULT_SECONDS
from ...formats.text.integers import to_decimal, to_int, to_text
from .budget import Budget, LimitReachedError
from .items import Incumbent, Item, Items, divided, weight_of
from .relaxation import densities

DEFAULT_MEMORY = limits.parse_size(DEFAULT_MEMORY_LIMIT)


class Solved(NamedTuple):
    """The best schedule found, and how far it is proved."""

    solution: Solution
    limit: str | None
    """'time', 'work' or 'memory', if a limit ended the search before the proof."""
    lower_bound: str
    """On the tardy weight. It is proved."""

    def comments(self) -> list[str]:
        if not self.limit:
            return []
        reached = f"the {self.limit} limit was reached: this is not proved optimal"
        return [reached, f"lower bound {self.lower_bound}"]


def solve(
    instance: Instance,
    seconds: float | None = DEFAULT_SECONDS,
    memory: int = DEFAULT_MEMORY,
    steps: int | None = None,
    below: int | None = None,
) -> Solved:
    """With `below`, it looks only for less tardy weight than that, which may be far quicker."""
    limits.require_within(len(instance), limits.JOBS_IN_MEMORY, "jobs to solve")
    # A stream is read to its end, and so checked, however little time there is.
    instance = instance.stored()
    search, budget = load_search(), Budget(seconds, memory, steps)
    problem = Items(instance, budget)
    items, unit = divided(sorted(problem.items, key=lambda item: item.d))
    all_tardy = to_int(instance.header.totals.w) - weight_of(problem.free)
    most = weight_of(items) if problem.are_all else all_tardy
    best, limit = Incumbent(most, 0 if below is None else (all_tardy - below) // unit), None
    best.offer(_first_fit(items))
    try:
        if not best.is_settled:
            # Raises if the time has run out, as it has unless all jobs have their items.
            budget.spend(0)
            # Dense items first, among those with one due date: the bound then cuts early.
            keyed = zip(items, densities(items, budget), strict=True)
            items = [item for item, _ in sorted(keyed, key=lambda pair: (pair[0].d, -pair[1]))]
            search(items, best, budget)
    except LimitReachedError as reached:
        limit = str(reached)
    tardy, lower = all_tardy - unit * best.weight, max(0, all_tardy - unit * best.most)
    status: Status = "optimal" if lower == tardy else "feasible"
    flags, objective = problem.flags(best.early), to_decimal(tardy)
    solution = Solution(status, flags, objective=objective, lower_bound=lower, limit=limit)
    return Solved(solution, limit, to_text(lower))


def load_search() -> Callable[[Sequence[Item], Incumbent, Budget], None]:
    """It imports numpy, which nothing else should pay for."""
    from .search import search

    return search


def _first_fit(items: Sequence[Item]) -> list[Item]:
    taken, time = [], 0
    for item in items:
        if time + item.p <= item.d:
            taken.append(item)
            time += item.p
    return taken
