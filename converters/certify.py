"""The optimal schedule from the graph side, without solving the scheduling instance."""

import re
from collections.abc import Callable
from functools import partial
from hashlib import sha256
from typing import NamedTuple, TypeVar

from ..formats.data.jobs import Header
from ..formats.data.maximum import (
    clique_named,
    clique_of,
    colour_count,
    names_in_a_line,
    size_in_words,
)
from ..formats.data.psi import ONLY_OF_THE_DEAL, PSI
from ..formats.data.solution import Solution, Status
from ..formats.errors import warn
from ..formats.options.reduction import DEFAULT_WORK
from ..formats.text.integers import exact
from .hints import Hint
from .reduction.reduce import exact_plan
from .reduction.variant import VARIANTS, Variant
from .search.by_name import solution_among
from .search.fewest import Best, best_with_a_clique, fewest_missing

Found = TypeVar("Found")

_MADE_FOR = r"for graph \w{12} with ([^,\n]{1,60}), ([0-9]+ jobs, totals \w{8})"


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
            misses = f"the best selection misses {upper} of the pattern's edges"
            return [f"answer {self.answer}: {misses}", *self.on_the_deal()]
        return [
            f"answer {self.answer}: the work limit was reached, so this is not proved optimal. "
            f"Bounds on the fewest missing edges: {lower} to {upper}",
            f"lower bound {self.least_possible}",
            *self.on_the_deal(),
        ]

    def on_the_deal(self) -> list[str]:
        return [ONLY_OF_THE_DEAL] if self.psi.deal and self.answer != "yes" else []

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


def mark_of_jobs(count: int, total_time: str, total_weight: str) -> str:
    """It ties an answer to its variant even where the jobs' file does not name that."""
    totals = sha256(f"{total_time} {total_weight}".encode()).hexdigest()[:8]
    return f"{count} jobs, totals {totals}"


def variant_of_other_jobs(answer: str, header: Header) -> Variant | None:
    """The one that an answer of ours names, if it was made for other jobs than these."""
    found = re.search(_MADE_FOR, answer)
    if not found or found[2] == mark_of_jobs(header.jobs, header.totals.p, header.totals.w):
        return None
    return next((variant for variant in VARIANTS if variant.flags == found[1]), None)


def _hinted(psi: PSI, hint: Hint, use: Callable[[PSI, list[str]], Found | None]) -> Found | None:
    if found := hint.read_by(partial(use, psi)):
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
        threshold, sums = plan.threshold(), plan.sums()
        tardy_weight, least_possible = threshold + best.upper, threshold + best.lower
    status: Status = "optimal" if best.proved else "feasible"
    jobs = mark_of_jobs(sums.jobs, str(sums.time), str(sums.weight))
    flags, source = plan.early_flags(best.selection), f"{made_for(variant, psi.digest)}, {jobs}"
    solution = Solution(status, flags, objective=tardy_weight, made_for=source)
    return Certificate(solution, best, str(max(least_possible, 0)), psi)
