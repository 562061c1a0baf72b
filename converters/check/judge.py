"""The one place where a solution's claims become a verdict, for `check`, `score` and `verify`."""

from collections.abc import Callable
from dataclasses import replace
from decimal import Decimal
from functools import cache
from typing import Literal, NamedTuple

from ...formats.data.jobs import Instance, Origin
from ...formats.data.maximum import clique_of
from ...formats.data.psi import PSI
from ...formats.data.solution import Solution
from ...formats.errors import TardygenError
from ...formats.options.answers import CheckOptions
from ...formats.options.jobs import LoadOptions
from ...formats.text.integers import EXACT, abridged, to_decimal, to_int, to_text
from ..reduction.variant import ENCODINGS
from .readings import of_all_readings
from .scoring import ScheduleCost, score_early_jobs, score_order
from .verdict import Verdict

Asked = Literal["minimise", "decide", "either"]
"""What the solver was to do. With `either`, its answer shows which."""

# MIP solvers stop by default within one part in this many.
_DEFAULT_GAP = 10_000


class Bounds(NamedTuple):
    """On the least tardy weight. Both are proved."""

    lower: int
    upper: int


Oracle = Callable[[], Bounds]
"""Is asked only where the verdict depends on it, since it may have to search."""


def judge(
    instance: Instance,
    solution: Solution,
    asked: Asked = "either",
    oracle: Oracle | None = None,
    psi: PSI | None = None,
) -> Verdict:
    """Raises where the fault may not be the solver's: an answer cut off, or a false label."""
    if solution.is_tentative or solution.doubt or solution.others:
        instance = instance.stored()
    oracle = cache(oracle) if oracle else None

    def verdict_on(claims: Solution) -> Verdict:
        if asked == "decide" and claims.status in ("optimal", "feasible"):
            claims = replace(claims, claims_threshold=True)
        return _Judgement(instance, claims, asked, oracle, psi).verdict

    return of_all_readings(solution, verdict_on)


class _Judgement:
    """Tests each claim of one solution, and fills in `verdict`."""

    def __init__(
        self,
        instance: Instance,
        solution: Solution,
        asked: Asked,
        oracle: Oracle | None,
        psi: PSI | None,
    ) -> None:
        self._instance, self._solution, self._oracle = instance, solution, oracle
        header = instance.header
        self._threshold = None if header.threshold_to_decide is None else instance.threshold
        self._total = to_int(header.totals.w)
        # No schedule beats a reduction's threshold, and none is worse than all jobs tardy.
        floor = max(0, to_int(header.floor or "0"))
        self._known = Bounds(floor, self._total)
        self.verdict = verdict = Verdict(
            solution.status,
            problems=list(solution.faults),
            read_as=solution.reading,
            notes=list(solution.notes),
        )
        if score := self._score():
            self._test_schedule(score, psi)
        elif solution.status == "infeasible":
            self._test_infeasible(asked)
        else:
            self._test_bare_claims()
        self._test_bound()
        if verdict.problems:
            verdict.optimal = verdict.optimal and None
            if verdict.claim in ("optimal", "infeasible"):
                verdict.claim_confirmed = False

    def _score(self) -> ScheduleCost | None:
        if self._solution.order is not None:
            return score_order(self._instance, self._solution.order, self._solution.flags)
        if self._solution.flags is not None:
            return score_early_jobs(self._instance, self._solution.flags)
        # Reading to the end shows a job stream that is cut off or damaged.
        for _ in self._instance.batches():
            pass
        return None

    def _consult(self) -> Bounds:
        if self._oracle:
            (lower, upper), self._oracle = self._oracle(), None
            self._known = Bounds(max(lower, self._known.lower), min(upper, self._known.upper))
        return self._known

    def _test_schedule(self, score: ScheduleCost, psi: PSI | None) -> None:
        verdict, solution = self.verdict, self._solution
        verdict.tardy_weight = weight = to_int(str(score.tardy_weight))
        verdict.problems += score.late
        if not score.late and solution.objective is not None and not self._states(weight):
            stated = abridged(str(solution.objective))
            verdict.problems.append(f"the stated objective {stated} is not the tardy weight")
        if not score.late and solution.early_count not in (None, score.early_count):
            verdict.problems.append("the stated count is not that of the early jobs")
        if self._threshold is not None:
            verdict.meets_threshold = weight <= self._threshold
            if solution.claims_threshold and not verdict.meets_threshold:
                verdict.problems.append("the solution claims to meet the threshold, but does not")
        if origin := self._instance.header.origin:
            _decode(verdict, origin, score, psi)
        if verdict.valid and weight > self._known.lower:
            self._consult()
        if weight < self._known.lower or (verdict.meets_threshold and verdict.missing_edges):
            raise TardygenError(
                "this schedule is better than the label allows, so the jobs are not the reduction "
                "that their header, meta file or manifest describes"
            )
        self._rank(weight, weight == self._known.lower)
        self._known = Bounds(self._known.lower, min(weight, self._known.upper))

    def _states(self, weight: int) -> bool:
        assert self._solution.objective is not None
        error = EXACT.abs(EXACT.subtract(self._solution.objective, to_decimal(weight)))
        return error <= self._solution.tolerance

    def _rank(self, weight: int, is_least: bool) -> None:
        verdict, solution = self.verdict, self._solution
        if is_least:
            verdict.optimal = True
        elif weight > self._known.upper:
            verdict.optimal, verdict.worse_by = False, weight - self._known.upper
        if (
            solution.has_default_gap
            and verdict.valid
            and not (is_least or solution.claims_threshold)
        ):
            self._note_gap(weight)
        if verdict.claim != "optimal":
            return
        if verdict.worse_by is None:
            verdict.claim_confirmed = verdict.optimal
        elif solution.within_gap:
            verdict.claim = "feasible"
        else:
            gap = abridged(to_text(verdict.worse_by))
            verdict.problems.append(f"'optimal' is wrong: another schedule is better by {gap}")

    def _note_gap(self, weight: int) -> None:
        is_known = self.verdict.worse_by is not None
        if (
            weight - (self._known.upper if is_known else self._known.lower)
            <= weight // _DEFAULT_GAP
        ):
            self.verdict.notes.append(
                f"{'' if is_known else 'if a better schedule exists, '}the likely cause is the "
                "solver's default relative gap, which hides the last units: set it to 0"
            )

    def _test_infeasible(self, asked: Asked) -> None:
        verdict, threshold = self.verdict, self._threshold
        if threshold is None and self._instance.header.maximum and asked != "minimise":
            raise TardygenError(
                f"'infeasible' answers a decision: pass its {LoadOptions.threshold} or its "
                f"{LoadOptions.meta}"
            )
        if threshold is None:
            verdict.problems.append("'infeasible' is wrong: any order of the jobs is a schedule")
        elif asked == "minimise":
            cause = "'infeasible', but no threshold was to be met"
            verdict.problems.append(f"{cause} (see {CheckOptions.decision})")
        elif threshold < 0 or self._consult().lower > threshold:
            verdict.claim_confirmed = True
        elif self._known.upper <= threshold:
            verdict.problems.append("'infeasible' is wrong: the threshold can be met")

    def _test_bare_claims(self) -> None:
        """With no schedule, only the known optimum can refute them."""
        verdict, solution, threshold = self.verdict, self._solution, self._threshold
        decides = solution.claims_threshold and threshold is not None
        if solution.objective is None:
            if decides and self._consult().lower > (threshold or 0):
                verdict.problems.append("the solver claims to meet a threshold that cannot be met")
            return
        verdict.unchecked, stated = True, abridged(str(solution.objective))
        least = _whole(EXACT.subtract(solution.objective, solution.tolerance), up=True)
        most = _whole(EXACT.add(solution.objective, solution.tolerance), up=False)
        if most < self._known.lower or most < self._consult().lower:
            lower = abridged(to_text(self._known.lower))
            verdict.problems.append(
                f"the objective {stated} is wrong: no schedule is below {lower}"
            )
        elif least > min(most, self._total):
            verdict.problems.append(f"the objective {stated} is not the weight of any set of jobs")
        elif decides and least > (threshold or 0):
            verdict.problems.append("the solution claims to meet the threshold, but does not")
        else:
            self._rank(least, least == most == self._known.lower == self._known.upper)

    def _test_bound(self) -> None:
        bound = self._solution.bound
        if bound is not None and bound > self._known.lower and bound > self._consult().upper:
            self.verdict.problems.append("the stated lower bound is wrong: a schedule is below it")


def _whole(number: Decimal, up: bool) -> int:
    rounded = number.to_integral_value("ROUND_CEILING" if up else "ROUND_FLOOR", EXACT)
    return to_int(f"{rounded:f}")


def _decode(verdict: Verdict, origin: Origin, score: ScheduleCost, psi: PSI | None) -> None:
    sizes = [len(names) for names in origin.classes]
    choices = [score.choices(index) for index in range(len(sizes))]
    encoding = ENCODINGS.get(origin.encoding)
    if encoding is None or (selection := encoding.decode(sizes, choices)) is None:
        return
    if origin.maximum:
        if psi and psi.sizes == sizes:
            named = replace(psi, classes=origin.classes)
            verdict.clique = clique_of(named, selection)
        return
    names = [names[vertex] for names, vertex in zip(origin.classes, selection, strict=True)]
    verdict.vertices = names
    if psi and psi.sizes == sizes:
        verdict.missing_edges = [(names[i], names[j]) for i, j in psi.missing_edges(selection)]
