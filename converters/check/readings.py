"""One verdict for an answer that may be cut off, unfinished, or meant in more than one way."""

from collections.abc import Callable
from dataclasses import replace

from ...formats.data.solution import Solution
from ...formats.errors import TardygenError
from .verdict import Verdict

_Judge = Callable[[Solution], Verdict]
"""Tests a solution's claims, as they stand."""


def of_all_readings(solution: Solution, verdict_on: _Judge) -> Verdict:
    """Another reading takes the place of the first only if its objective bears it out."""

    def outcome_of(reading: Solution) -> Verdict | TardygenError:
        try:
            return _of_one_reading(reading, verdict_on)
        except TardygenError as error:
            return error

    first = outcome_of(solution)
    weight = _weight_if_it_holds(first)
    questions = []
    for other, question in solution.others:
        outcome = outcome_of(other)
        other_weight = _weight_if_it_holds(outcome)
        if weight is not None:
            if other_weight not in (None, weight):
                raise question
        elif isinstance(outcome, TardygenError):
            questions.append(question)
        elif other_weight is not None and other.objective is not None:
            return outcome
        elif outcome.valid:
            questions.append(question)
    if isinstance(first, TardygenError):
        raise first
    if questions and not first.valid:
        raise questions[0]
    return first


def _weight_if_it_holds(outcome: Verdict | TardygenError) -> int | None:
    return outcome.tardy_weight if isinstance(outcome, Verdict) and outcome.valid else None


def _of_one_reading(solution: Solution, verdict_on: _Judge) -> Verdict:
    verdict = _despite_doubt(solution, verdict_on)
    if verdict.valid:
        return verdict
    if solution.hazard:
        raise solution.hazard
    if not solution.is_tentative:
        return verdict
    note = f"the solver was stopped, and its last values do not count: {verdict.problems[0]}"
    notes = [*solution.notes, note]
    return verdict_on(
        Solution("unknown", bound=solution.bound, reading=solution.reading, notes=notes)
    )


def _despite_doubt(solution: Solution, verdict_on: _Judge) -> Verdict:
    """A schedule that is in doubt counts if it checks. If not, only its claims can be wrong."""
    if solution.doubt is None:
        return verdict_on(solution)
    if solution.has_schedule and (verdict := verdict_on(solution)).valid:
        return verdict
    notes = [*solution.notes, solution.doubt.cause]
    verdict = verdict_on(replace(solution, flags=None, order=None, faults=(), notes=notes))
    if verdict.valid:
        raise solution.doubt
    return verdict
