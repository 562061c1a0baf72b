"""The optimal schedule from the graph side, without solving the scheduling instance."""

from typing import NamedTuple

from ..formats.data.psi import PSI
from ..formats.data.solution import Solution, Status
from ..formats.errors import warn
from ..formats.options.reduction import DEFAULT_WORK
from ..formats.text.integers import are_counts, exact
from .reduction.reduce import exact_plan
from .reduction.variant import Variant
from .search.by_name import solution_among
from .search.fewest import Best, fewest_missing


class Hint(NamedTuple):
    """The vertices of a known solution, in any order. It is checked, and never trusted."""

    vertices: list[str]
    name: str = "the hint"


class Certificate(NamedTuple):
    """The best schedule that search in the graph has found, with its bounds."""

    solution: Solution
    best: Best
    least_possible: str
    """A proved lower bound on the tardy weight."""

    @property
    def answer(self) -> str:
        return "no" if self.best.lower else "unknown" if self.best.upper else "yes"

    def comments(self) -> list[str]:
        lower, upper = self.best.lower, self.best.upper
        if self.best.proved:
            return [
                f"answer {self.answer}: the best selection misses {upper} of the pattern's edges"
            ]
        return [
            f"answer {self.answer}: the work limit was reached, so this is not proved optimal. "
            f"Bounds on the fewest missing edges: {lower} to {upper}",
            f"lower bound {self.least_possible}",
        ]


def made_for(variant: Variant, graph_digest: str) -> str:
    return f"for graph {graph_digest[:12]} with {variant.flags}"


def _hinted(psi: PSI, hint: Hint) -> Best | None:
    if selection := solution_among(psi, hint.vertices):
        return Best(selection, 0)
    shifted = (
        [str(int(vertex) + 1) for vertex in hint.vertices] if are_counts(hint.vertices) else []
    )
    if selection := solution_among(psi, shifted):
        warn(f"{hint.name}: these vertices are a solution when counted from 0, and were read so")
        return Best(selection, 0)
    warn(f"{hint.name}: no solution was found among these vertices, so the hint is not used")
    return None


def certify(
    psi: PSI, variant: Variant, work_limit: int = DEFAULT_WORK, hint: Hint | None = None
) -> Certificate:
    plan = exact_plan(psi, variant)
    best = (hint and _hinted(psi, hint)) or fewest_missing(psi, work_limit)
    with exact():
        threshold = plan.threshold()
        tardy_weight, least_possible = threshold + best.upper, threshold + best.lower
    status: Status = "optimal" if best.proved else "feasible"
    flags, source = plan.early_flags(best.selection), made_for(variant, psi.digest)
    solution = Solution(status, flags, objective=tardy_weight, made_for=source)
    return Certificate(solution, best, str(max(least_possible, 0)))
