"""Runs a schedule in exact arithmetic, from the jobs alone."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from decimal import Decimal

from ...formats import limits
from ...formats.data.due_date_order import DueDateOrder, numbered
from ...formats.data.jobs import ChoiceCounts, Instance, choice_job_names
from ...formats.text.integers import EXACT, abridged

_MOST_NAMED = 3


@dataclass
class ScheduleCost:
    """What a schedule really costs, and which of the jobs that select vertices are early."""

    tardy_weight: Decimal = Decimal(0)
    early_count: int = 0
    late: list[str] = field(default_factory=list)
    all_by_name: Counter[str] = field(default_factory=Counter)
    early_by_name: Counter[str] = field(default_factory=Counter)

    def choices(self, class_index: int) -> ChoiceCounts:
        pick, skip = choice_job_names(class_index)
        early = self.early_by_name
        return ChoiceCounts(self.all_by_name[pick], early[pick], early[skip])


def score_early_jobs(instance: Instance, flags: bytes) -> ScheduleCost:
    """Runs the jobs called early in due-date order. One that would be late counts as tardy."""
    score, wanted, time = ScheduleCost(), instance.header.choice_names(), Decimal(0)
    for kind in DueDateOrder(instance):
        start = kind.first - 1
        early = flags.count(1, start, start + kind.copies)
        if early:
            p, due = Decimal(kind.p), Decimal(kind.d)
            if EXACT.fma(early, p, time) > due:
                early = int(EXACT.divide_int(EXACT.subtract(due, time), p)) if due > time else 0
                if len(score.late) < _MOST_NAMED:
                    job = _nth_flag(flags, start, early) + 1
                    score.late.append(_late(job, EXACT.fma(early + 1, p, time), kind.d))
            time = EXACT.fma(early, p, time)
        score.early_count += early
        if early < kind.copies:
            score.tardy_weight = EXACT.fma(kind.copies - early, Decimal(kind.w), score.tardy_weight)
        if kind.name in wanted:
            score.all_by_name[kind.name] += kind.copies
            score.early_by_name[kind.name] += early
    return score


def _nth_flag(flags: bytes, start: int, skipped: int) -> int:
    for _ in range(skipped + 1):
        start = flags.index(1, start) + 1
    return start - 1


def _late(job: int, end: Decimal, due: str) -> str:
    ends = f"ends at {abridged(str(end))}, after its due date {abridged(due)}"
    return f"job {job} is called early, but {ends}"


def score_order(instance: Instance, order: Sequence[int], flags: bytes | None) -> ScheduleCost:
    """With `flags`, a job that is called tardy counts so, wherever it stands."""
    limits.require_within(len(instance), limits.JOBS_IN_MEMORY, "jobs in an order")
    kinds = [kind for kind in numbered(instance) for _ in range(kind.copies)]
    score, wanted, time = ScheduleCost(), instance.header.choice_names(), Decimal(0)
    for job in order:
        kind = kinds[job - 1]
        time = EXACT.add(time, Decimal(kind.p))
        is_early = time <= Decimal(kind.d)
        if flags is not None:
            if flags[job - 1] and not is_early and len(score.late) < _MOST_NAMED:
                score.late.append(_late(job, time, kind.d))
            is_early = is_early and bool(flags[job - 1])
        score.early_count += is_early
        if not is_early:
            score.tardy_weight = EXACT.add(score.tardy_weight, Decimal(kind.w))
        if kind.name in wanted:
            score.all_by_name[kind.name] += 1
            score.early_by_name[kind.name] += is_early
    return score
