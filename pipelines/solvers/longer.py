"""Which recorded runs still stand when a limit is raised."""

from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from ...converters.check.judge import Bounds, judge
from ...formats.datasets.run_record import RunRecord, Setup
from ...formats.errors import TardygenError
from ..steps.check import load_solution
from .request import Request, StoredInstance
from .run import jobs_of

# What tells a command each limit.
_PLACEHOLDERS = {"time_limit": ("{seconds}", "{milliseconds}"), "memory_limit": ("{bytes}",)}


def under_raised_limits(record: RunRecord, setup: Setup) -> RunRecord | None:
    """The record as it would be under `setup`. None if such a run might have gone otherwise."""
    old = record.setup
    if replace(old, time_limit=setup.time_limit, memory_limit=setup.memory_limit) != setup:
        return None
    for limit, placeholders in _PLACEHOLDERS.items():
        before, now = getattr(old, limit), getattr(setup, limit)
        is_raised = before is not None and (now is None or now > before)
        # A known solver uses its limit only to stop. A command might plan by it.
        plans_by_it = not setup.solver and any(it in setup.command for it in placeholders)
        if before != now and (plans_by_it or not is_raised):
            return None
    if record.status != "finished":
        return None
    first = record.first_limits or {name: getattr(old, name) for name in _PLACEHOLDERS}
    return replace(record, setup=setup, first_limits=first)


def is_proved(answer: Path, request: Request, stored: StoredInstance, known: Bounds | None) -> bool:
    """Whether it settles the instance, and nothing at hand shows it false."""
    decides = bool(request.decides(stored))
    with suppress(TardygenError):
        instance = jobs_of(stored)
        solution = load_solution(answer, instance, request, decides)
        oracle = None if known is None else lambda: known
        verdict = judge(instance, solution, "decide" if decides else "either", oracle)
        is_final = verdict.claim == "optimal" or decides or solution.claims_threshold
        has_a_schedule = verdict.tardy_weight is not None
        return verdict.valid and (verdict.claim == "infeasible" or (is_final and has_a_schedule))
    return False
