"""The optimal schedule from the graph side, without solving the scheduling instance."""

from collections.abc import Callable
from typing import NamedTuple, TypeVar

from ..formats.data.maximum import (
    clique_named,
    clique_of,
    colour_count,
    names_in_a_line,
    size_in_words,
)
from ..formats.data.psi import PSI
from ..formats.data.solution import Solution, Status
from ..formats.errors import warn
from ..formats.options.reduction import DEFAULT_WORK
from ..formats.text.integers import are_counts, exact
from .reduction.reduce import exact_plan
from .reduction.variant import Variant
from .search.by_name import solution_among
from .search.fewest import Best, best_with_a_clique, fewest_missing

Found = TypeVar("Found")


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
    psi: PSI

    @property
    def answer(self) -> str:
        return "no" if self.best.lower else "unknown" if self.best.upper else "yes"

    @property
    def clique(self) -> list[str]:
        """For a maximum clique."""
        return clique_of(self.psi, self.best.selection)

    def comments(self) -> list[str]:
        if self.psi.maximum:
            return self._on_the_maximum()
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

    def _on_the_maximum(self) -> list[str]:
        clique, maximum = self.clique, self.psi.maximum
        size = size_in_words(len(clique), colour_count(self.psi) - self.best.lower)
        lines = [f"the maximum {maximum} has {size}", f"{maximum}: {names_in_a_line(clique)}"]
        if self.best.proved:
            return lines
        lines[0] += ": the work limit was reached, so this is not proved optimal"
        return [*lines, f"lower bound {self.least_possible}"]


def made_for(variant: Variant, graph_digest: str) -> str:
    return f"for graph {graph_digest[:12]} with {variant.flags}"


def _hinted(psi: PSI, hint: Hint, use: Callable[[PSI, list[str]], Found | None]) -> Found | None:
    if found := use(psi, hint.vertices):
        return found
    shifted = (
        [str(int(vertex) + 1) for vertex in hint.vertices] if are_counts(hint.vertices) else []
    )
    if found := use(psi, shifted):
        warn(f"{hint.name}: these vertices are a solution when counted from 0, and were read so")
        return found
    fault = "no solution was found among these vertices"
    if psi.maximum:
        fault = f"these vertices are no {psi.maximum}"
    warn(f"{hint.name}: {fault}, so the hint is not used")
    return None


def certify(
    psi: PSI, variant: Variant, work_limit: int = DEFAULT_WORK, hint: Hint | None = None
) -> Certificate:
    plan = exact_plan(psi, variant)
    if hint and psi.maximum:
        best = best_with_a_clique(psi, work_limit, _hinted(psi, hint, clique_named) or ())
    elif hint and (selection := _hinted(psi, hint, solution_among)):
        best = Best(selection, 0)
    else:
        best = fewest_missing(psi, work_limit)
    with exact():
        threshold = plan.threshold()
        tardy_weight, least_possible = threshold + best.upper, threshold + best.lower
    status: Status = "optimal" if best.proved else "feasible"
    flags, source = plan.early_flags(best.selection), made_for(variant, psi.digest)
    solution = Solution(status, flags, objective=tardy_weight, made_for=source)
    return Certificate(solution, best, str(max(least_possible, 0)), psi)
