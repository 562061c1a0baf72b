"""Scores each solver's answer to one instance. It runs in a worker."""

from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from ...converters.check.judge import Asked, Bounds, judge
from ...converters.check.verdict import Verdict
from ...formats.data.jobs import Instance
from ...formats.data.solution import Solution
from ...formats.datasets.blind import KeyEntry
from ...formats.datasets.manifest import Entry
from ...formats.datasets.run_record import RunRecord
from ...formats.errors import TardygenError
from ...formats.options.answers import AnswerLayout
from ...formats.reports.data import Score
from ...formats.scheduling.meta import digest_of
from ...formats.text.integers import abridged, to_int, to_text
from ..solvers.results import read_record, require_undamaged
from ..steps.check import load_solution
from .files import trusted_instance

UNREADABLE = "no answer can be read"
BEATS_THE_STATED = "beats the stated optimum"


class ScoreTask(NamedTuple):
    """One instance, with all solvers' answers to it."""

    folder: Path
    entry: Entry
    key: KeyEntry | None
    answers: list[Path | None]
    """One per folder of results."""
    asked: Asked
    layout: AnswerLayout


class Scored(NamedTuple):
    """One answer's score, with its record or what is wrong with that."""

    score: Score
    record: RunRecord | None = None
    damage: str = ""
    is_for_other_files: bool = False


def blank_score(entry: Entry) -> Score:
    return Score(
        name=entry.name,
        tier=entry.tier,
        jobs=entry.jobs,
        bits=entry.bits,
        result="missing",
        proved=False,
        note="",
        family=entry.group,
        answer=entry.settled_answer,
        distinct=entry.few_values,
        ladder=entry.ladder,
        rung=entry.rung,
        family_of_all_sizes=entry.group_of_all_sizes,
        size=entry.size,
        shape=entry.shape or "",
        due_dates=str(entry.options.get("due_dates", "")),
    )


def score_instance(task: ScoreTask) -> list[Scored]:
    entry, blank = task.entry, blank_score(task.entry)
    if not any(task.answers):
        return [Scored(blank)] * len(task.answers)
    instance = trusted_instance(task.folder, entry)
    hashes = (
        task.key.published if task.key else [entry.files[format].sha256 for format in entry.formats]
    )
    has_changed = task.key is not None and task.key.jobs_sha256 != digest_of(instance)

    def scored(path: Path | None) -> Scored:
        if path is None:
            return Scored(blank)
        try:
            if record := read_record(path):
                require_undamaged(path, record)
        except TardygenError as error:
            return Scored(replace(blank, note=f"damaged: {error.cause}"), damage=str(error))
        is_foreign = record is not None and record.setup.instance_sha256 not in hashes
        if has_changed or is_foreign:
            stale = replace(blank, result="stale", note="recorded for other bytes")
            return Scored(stale, record, is_for_other_files=is_foreign)
        return Scored(_with_run(blank, record, task, instance, path), record)

    return list(map(scored, task.answers))


def _with_run(
    blank: Score, record: RunRecord | None, task: ScoreTask, instance: Instance, path: Path
) -> Score:
    if record is None:
        return _judged(blank, task, instance, path)
    setup, blank = record.setup, replace(blank, time_limit=record.setup.time_limit)
    if record.status == "skipped":
        return replace(blank, result="skipped", note=record.detail)
    # The record knows what the solver was asked, and how it answers.
    if setup.decision is not None:
        task = task._replace(asked="decide" if setup.decision else "minimise")
    given = task.layout
    layout = AnswerLayout(
        solution_format=given.solution_format or setup.solution_format,
        zero_based=given.zero_based or setup.zero_based,
    )
    score = _judged(blank, task._replace(layout=layout), instance, path, record)
    return replace(
        score,
        note=record.detail if record.detail and score.result == "missing" else score.note,
        status=record.status,
        wall_seconds=record.wall_seconds,
        cpu_seconds=record.cpu_seconds,
        peak_bytes=record.peak_bytes,
        solving_seconds=record.solving_seconds,
    )


def _as_meant(solution: Solution, record: RunRecord) -> Solution:
    """The record shows what the answer alone cannot."""
    if record.was_stopped and solution.status == "infeasible":
        return Solution("unknown")
    if record.was_stopped:
        solution = replace(solution, is_tentative=True)
    # A known solver is run with a gap of 0.
    return replace(solution, has_default_gap=False) if record.setup.solver else solution


def _judged(
    blank: Score, task: ScoreTask, instance: Instance, path: Path, record: RunRecord | None = None
) -> Score:
    entry = task.entry
    known = Bounds(to_int(entry.lower_bound), to_int(entry.upper_bound))
    asked = task.asked if entry.has_a_yes_or_no else "minimise"
    try:
        solution = load_solution(path, instance, task.layout, asked == "decide")
        if record is not None:
            solution = _as_meant(solution, record)
        verdict = judge(instance, solution, asked, lambda: known)
    except TardygenError as error:
        if error.file is None:
            raise TardygenError(f"{blank.name}: {error.cause}. Run `verify`") from None
        place = f"line {error.line}: " if error.line else ""
        return replace(blank, note=f"{UNREADABLE}: {place}{error.cause}")
    score = replace(blank, unchecked=verdict.unchecked)
    if not verdict.valid:
        return replace(score, result="wrong", note=verdict.problems[0])
    if (weight := verdict.tardy_weight) is not None:
        excess = max(0, weight - known.upper)
        score = replace(score, tardy_weight=to_text(weight), excess=to_text(excess))
    result, notes = _result_of(verdict)
    has_decided = (solution.claims_threshold or asked == "decide") and not verdict.unchecked
    proved = result == "optimal" and bool(verdict.claim_confirmed or has_decided)
    note = "; ".join(notes + _against_the_stated(entry, weight))
    return replace(score, result=result, proved=proved, note=note)


def _result_of(verdict: Verdict) -> tuple[str, list[str]]:
    """Of a valid answer, with its notes."""
    notes = list(verdict.notes)
    if verdict.unchecked:
        notes.insert(0, "unchecked: there is no schedule")
    if verdict.claim_confirmed or verdict.optimal:
        return "optimal", [*notes, "rightly infeasible"] if verdict.claim == "infeasible" else notes
    if verdict.worse_by:
        return "suboptimal", [f"worse by {abridged(to_text(verdict.worse_by))}", *notes]
    if verdict.claim == "unknown" and not verdict.unchecked and verdict.tardy_weight is None:
        return "missing", ["the solver gave no answer", *notes]
    return "unsettled", ["the known bounds cannot tell"]


def _against_the_stated(entry: Entry, weight: int | None) -> list[str]:
    """A published value is worth a note, and never a verdict."""
    if weight is None or entry.stated_optimum is None:
        return []
    if (gain := to_int(entry.stated_optimum) - weight) > 0:
        return [f"{BEATS_THE_STATED} by {abridged(to_text(gain))}"]
    return ["equals the stated optimum"] if gain == 0 and entry.optimum is None else []
