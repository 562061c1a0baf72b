"""What is reported of each instance, and how that is summed."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from operator import getitem
from statistics import fmean, median_low
from typing import NamedTuple

from ..datasets.manifest import TIERS, UNBOUNDED
from ..text.integers import to_int, to_text

RESULTS = ("optimal", "suboptimal", "wrong", "missing", "unsettled", "stale", "skipped", "unasked")
CLOCKS = {"wall": "wall-clock", "cpu": "CPU", "solving": "solving"}
_FIELDS = {"family": "family_of_all_sizes", "jobs": "size"}


@dataclass(frozen=True)
class Score:
    """One solver's result on one instance."""

    name: str
    tier: str
    jobs: int
    bits: int
    result: str
    proved: bool
    """The solver also showed that nothing is better, or decided the question."""
    note: str
    family: str
    unchecked: bool = False
    """The answer is an objective, with no schedule."""
    status: str | None = None
    time_limit: float | None = None
    wall_seconds: float | None = None
    cpu_seconds: float | None = None
    peak_bytes: int | None = None
    solving_seconds: float | None = None
    answer: str = "unknown"
    compared: bool = True
    """Every solver was asked this instance, so it is in the tables."""
    discounted: str = ""
    """Why an optimal result does not count as solved."""
    distinct: str = ""
    """Such as `5 times`, if the instance was made to have so many."""
    ladder: str = ""
    rung: str = ""
    clock: str | None = None
    """One of CLOCKS. Without one, it is the solving time where that is recorded."""
    tardy_weight: str | None = None
    """Of its schedule, if that checks."""
    excess: str | None = None
    """By how much that schedule is worse than the best one known."""
    is_labelled: bool = True
    """Its optimum is known, or the answer to the decision that was asked. Only then it counts."""
    family_of_all_sizes: str = ""
    size: int = 0
    """Its jobs, or as many as it was asked to have."""
    shape: str = ""
    due_dates: str = ""
    """Of random jobs: between which percentages of the total time, such as `10-30`."""

    @property
    def solved(self) -> bool:
        is_done = self.result == "optimal" and self.status in ("finished", None)
        return is_done and not self.discounted

    @property
    def evidence(self) -> str:
        """Of an optimal result."""
        return "objective only" if self.unchecked else "proved" if self.proved else "found"

    @property
    def seconds(self) -> float | None:
        """The time that tables show."""
        if self.clock == "cpu":
            return self.cpu_seconds
        if self.clock == "wall" or self.solving_seconds is None:
            return self.wall_seconds
        return self.solving_seconds


class Tally(NamedTuple):
    """One solver's counts over a group of instances."""

    instances: int
    solved: int
    wrong: int
    timeout: int
    memory: int
    crashed: int
    skipped: int
    stale: int
    par2: float | None
    proved_optimal: int
    found: int
    objective_only: int
    timeout_with_schedule: int
    timeout_optimal: int
    timeout_excess: str | None
    """The median, over the runs that timed out with a schedule."""
    unknown_optimum: int
    """These are not among the `instances`."""
    mean_seconds: float | None
    """Of the solved ones."""
    max_seconds: float | None


class Line(NamedTuple):
    """A row of the table: one solver on one group."""

    solver: str
    by: str
    """`all`, `answer`, `tier`, `distinct` or `family`, or the user's keys with commas."""
    group: str
    tally: Tally
    values: tuple[str, ...] = ()
    """One for each of the user's keys."""


@dataclass(frozen=True)
class Results:
    """One solver on one dataset."""

    solver: str
    instances: list[Score]
    conditions: dict[str, str]
    """Its task, machine, command and the like. Empty if its answers have no records."""

    def __repr__(self) -> str:
        total = self.total
        counts = f"{total.solved:,} of {total.instances:,} solved, {total.wrong:,} wrong"
        return f"<Results of {self.solver}: {counts}, PAR-2 {total.par2}>"

    @property
    def compared(self) -> list[Score]:
        return [score for score in self.instances if score.compared]

    @property
    def counted(self) -> list[Score]:
        return [score for score in self.compared if score.is_labelled]

    @property
    def total(self) -> Tally:
        return _tally(self.compared)

    def times(self) -> list[float]:
        """Of the solved instances, rising."""
        return sorted(
            score.seconds for score in self.counted if score.solved and score.seconds is not None
        )


class Comparison(NamedTuple):
    """Several solvers on equal terms."""

    results: list[Results]
    terms: list[str]
    """Sentences that say what is compared, and what counts."""
    differences: list[str]
    """What was not alike in the runs."""
    by: tuple[str, ...] = ()
    """The user's keys for the rows of the table."""

    def lines(self) -> list[Line]:
        """Group by group, so that the solvers stand next to each other."""
        return list(_lines_by(self.by, self.results) if self.by else _usual_lines(self.results))


def _tally(compared: Sequence[Score]) -> Tally:
    scores = [score for score in compared if score.is_labelled]
    times = [score.seconds for score in scores if score.solved and score.seconds is not None]
    results = Counter(score.result for score in scores)
    statuses = Counter(score.status for score in scores)
    evidence = Counter(score.evidence for score in scores if score.solved)
    stopped = [score for score in scores if score.status == "timeout" and score.excess is not None]
    excesses = [to_int(str(score.excess)) for score in stopped]
    return Tally(
        instances=len(scores),
        solved=evidence.total(),
        # A false claim needs no optimum to be shown false.
        wrong=sum(score.result == "wrong" for score in compared),
        timeout=statuses["timeout"],
        memory=statuses["memory"],
        crashed=statuses["crashed"],
        skipped=results["skipped"],
        stale=results["stale"],
        par2=_par2(scores),
        proved_optimal=evidence["proved"],
        found=evidence["found"],
        objective_only=evidence["objective only"],
        timeout_with_schedule=len(stopped),
        timeout_optimal=sum(score.result == "optimal" for score in stopped),
        timeout_excess=to_text(median_low(excesses)) if excesses else None,
        unknown_optimum=len(compared) - len(scores),
        mean_seconds=round(fmean(times), 3) if times else None,
        max_seconds=round(max(times), 3) if times else None,
    )


def _par2(scores: Sequence[Score]) -> float | None:
    """The mean time, with twice the limit for each instance that is not solved."""
    costs = [
        score.seconds if score.solved else score.time_limit and 2 * score.time_limit
        for score in scores
    ]
    known = [cost for cost in costs if cost is not None]
    return round(sum(known) / len(known), 3) if known and len(known) == len(costs) else None


def _lines_by(keys: Sequence[str], all_results: Sequence[Results]) -> Iterator[Line]:
    """Sizes and tiers rise. Other values stand in the order of the dataset."""
    fields = [_FIELDS.get(key, key) for key in keys]
    groups: defaultdict[tuple[str, ...], list[int]] = defaultdict(list)
    orders: list[dict[str, int]] = [{} for _ in keys]
    compared = [results.compared for results in all_results]
    for place, score in enumerate(compared[0]):
        values = tuple(str(getattr(score, field)) for field in fields)
        groups[values].append(place)
        ranks = {"jobs": score.size, "tier": score.bits}
        for key, order, value in zip(keys, orders, values, strict=True):
            order.setdefault(value, ranks.get(key, place))
    for values in sorted(groups, key=lambda values: list(map(getitem, orders, values))):
        for results, scores in zip(all_results, compared, strict=True):
            tally = _tally([scores[place] for place in groups[values]])
            yield Line(
                results.solver, ",".join(keys), ", ".join(filter(None, values)), tally, values
            )


def _usual_lines(all_results: Sequence[Results]) -> Iterator[Line]:
    scores = [score for results in all_results for score in results.compared]
    groups = [("all", "all"), *(("tier", tier) for tier in (*TIERS, UNBOUNDED))]
    groups += (
        ("distinct", distinct)
        for distinct in dict.fromkeys(score.distinct for score in scores)
        if distinct
    )
    groups += (("family", family) for family in dict.fromkeys(score.family for score in scores))
    groups += (("answer", answer) for answer in ("yes", "no", "unknown"))
    for by, group in groups:
        for results in all_results:
            members = [
                score for score in results.compared if by == "all" or getattr(score, by) == group
            ]
            if members or by == "all":
                yield Line(results.solver, by, group, _tally(members))
