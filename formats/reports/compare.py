"""Puts solvers on equal terms: the same instances, under the least of their limits."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from ..datasets.run_record import RunRecord
from ..errors import TardygenError, counted
from ..limits import size_text
from ..options.answers import ScoreOptions
from ..scheduling.registry import READABLE
from .data import CLOCKS, Comparison, Results, Score

REQUIREMENTS = {
    None: ("proved", "found", "objective only"),
    "schedule": ("proved", "found"),
    "optimality": ("proved",),
}
_MEANINGS = {
    "proved": "proved (a checked schedule and a claim that it is optimal, or the right decision)",
    "found": "found (a checked optimal schedule, without that claim)",
    "objective only": "objective only (the right number, with no schedule to check)",
}
_TO_BE_ALIKE = {
    "task": "",
    "machine": "",
    "clock": "",
    "time limit": ", and the least applies to all",
    "memory limit": ", and the least applies to all",
}
"""Each condition, with what to add where it differs."""


class SolverRuns(NamedTuple):
    """One solver's scores as they were recorded, one for each chosen instance."""

    name: str
    scores: list[Score]
    records: dict[str, RunRecord]
    asked: set[str] | None
    """None if its folder does not say."""
    answered: set[str]

    @property
    def is_recorded(self) -> bool:
        return bool(self.records) or self.asked is not None


class _Terms(NamedTuple):
    names: set[str]
    seconds: float | None
    memory: int | None
    require: str | None
    clock: str | None


def compare(
    all_runs: Sequence[SolverRuns],
    presumed: set[str],
    total: int,
    require: str | None,
    clock: str | None = None,
    by: tuple[str, ...] = (),
) -> Comparison:
    """`presumed` are the instances if no folder says what it was asked. The dataset has `total`."""
    stated = [runs.asked for runs in all_runs if runs.asked is not None]
    names = set.intersection(*stated) if stated else presumed
    records = [
        [runs.records[name] for name in sorted(names & runs.records.keys())] for runs in all_runs
    ]
    setups = [record.setup for of_solver in records for record in of_solver]
    seconds = min(
        (setup.time_limit for setup in setups if setup.time_limit is not None), default=None
    )
    memory = min(
        (setup.memory_limit for setup in setups if setup.memory_limit is not None), default=None
    )
    terms, results = _Terms(names, seconds, memory, require, clock), []
    for runs, of_solver in zip(all_runs, records, strict=True):
        if clock == "solving" and any(record.setup.solver is None for record in of_solver):
            raise TardygenError(
                f"{runs.name} is a command, and has no solving time: "
                f"use {ScoreOptions.clock('wall')} or cpu"
            )
        scores = [_on_terms(score, runs, terms) for score in runs.scores]
        results.append(Results(runs.name, scores, _conditions(of_solver, clock)))
    sentences = [*filter(None, _sentences(terms, total, results, by))]
    return Comparison(results, sentences, [*_differences(all_runs, results, names)], by)


def with_advice(difference: str) -> str:
    """For the terminal. A paper's reader has no use for options."""
    is_of_the_clock = difference.startswith("the clock differs")
    return difference + f": {ScoreOptions.clock('wall')} gives all one" * is_of_the_clock


def _sentences(
    terms: _Terms, total: int, results: Sequence[Results], by: Sequence[str]
) -> Iterator[str]:
    limits = "with no time limit" if terms.seconds is None else f"within {_duration(terms.seconds)}"
    if terms.memory:
        limits += f" and {size_text(terms.memory)}"
    whole = counted(total, "instance")
    yield f"Compared on {len(terms.names):,} of the dataset's {whole}, {limits}."
    if unknown := results[0].total.unknown_optimum:
        yield (
            f"Of those, {counted(unknown, 'has', 'have')} no known optimum, and can be neither "
            "solved nor failed: only a false claim counts."
        )
    yield f"Solved means {' or '.join(_MEANINGS[kind] for kind in REQUIREMENTS[terms.require])}."
    if by:
        yield "Mean and max are the seconds for the solved instances."
    if not by or any(it.total.solved < it.total.instances for it in results):
        yield "PAR-2 is the mean time in seconds, with twice the limit for each unsolved instance."
    if not by and any(of_solver.total.timeout_with_schedule for of_solver in results):
        yield (
            "Of the runs that timed out, the table counts those with a checked schedule and those "
            "with an optimal one, and gives the median excess of its weight over the best known."
        )
    yield _clocks(results)


def _on_terms(score: Score, runs: SolverRuns, terms: _Terms) -> Score:
    score = replace(score, compared=score.name in terms.names, clock=terms.clock)
    if runs.asked is not None and score.name not in runs.asked:
        return replace(score, result="unasked")
    if runs.is_recorded and score.compared:
        score = replace(score, time_limit=terms.seconds)
    if score.status == "finished" and score.compared:
        if terms.seconds is not None and (score.seconds or 0) > terms.seconds:
            score = replace(score, status="timeout")
        elif terms.memory is not None and (score.peak_bytes or 0) > terms.memory:
            score = replace(score, status="memory")
    if score.result == "optimal" and runs.is_recorded and score.name not in runs.records:
        return replace(score, discounted="no record")
    if score.result == "optimal" and score.evidence not in REQUIREMENTS[terms.require]:
        return replace(score, discounted=f"{score.evidence}: not counted")
    return score


def _conditions(records: Sequence[RunRecord], clock: str | None) -> dict[str, str]:
    facts: dict[str, dict[str, None]] = {}
    for record in (record for record in records if record.status != "skipped"):
        setup, memory = record.setup, record.setup.memory_limit
        stated = {
            "task": _task(record),
            "input": setup.instance_format + (" (textbook)" if setup.textbook else ""),
            "command": f"--with {setup.solver} (one thread)" if setup.solver else setup.command,
            "version": record.solver_version or "not recorded",
            "clock": CLOCKS[clock or _own_clock(record)],
            "time limit": _duration(setup.time_limit),
            "memory limit": "none" if memory is None else size_text(memory),
            "runs at once": str(record.runs_at_once or "not recorded"),
            "machine": _machine(record),
            "run by": record.generator,
        }
        for key, value in stated.items():
            facts.setdefault(key, {})[value] = None
    return {key: " or ".join(sorted(values)) for key, values in facts.items()}


def _own_clock(record: RunRecord) -> str:
    # A known solver that was stopped from outside never told its solving time.
    would_have_told = record.setup.solver and record.solver_version and record.status != "finished"
    return "solving" if would_have_told or record.solving_seconds is not None else "wall"


def _task(record: RunRecord) -> str:
    if record.setup.decision is None and record.setup.instance_format not in READABLE:
        return "not recorded"
    return "decide" if record.setup.decision else "minimise"


def _duration(seconds: float | None) -> str:
    return "none" if seconds is None else f"{seconds:g} s"


def _machine(record: RunRecord) -> str:
    facts = record.machine
    memory = f"{size / 10**9:.0f} GB" if isinstance(size := facts.get("memory_bytes"), int) else "?"
    return f"{facts.get('processor')}, {facts.get('cores')} cores, {memory}, {facts.get('system')}"


def _clocks(results: Sequence[Results]) -> str:
    clocks = {solver.conditions["clock"] for solver in results if solver.conditions}
    if clocks == {"wall-clock"}:
        return "Times are wall-clock times, start-up included."
    if clocks == {"CPU"}:
        return "Times are CPU times of the solver and its children, start-up included."
    solving = "Times are solving times, without Python's start-up and tardygen's reading"
    if len(clocks) > 1 or any(" or " in clock for clock in clocks):
        return f"{solving}, where those are recorded, and else wall-clock times."
    return f"{solving}." if clocks else ""


def _differences(
    all_runs: Sequence[SolverRuns], results: Sequence[Results], names: set[str]
) -> Iterator[str]:
    covered = set[str]().union(*(runs.asked or runs.answered for runs in all_runs))
    if left_out := covered - names:
        yield f"the folders cover different instances, and {len(left_out):,} are left out"
    for key, remedy in _TO_BE_ALIKE.items():
        values = {solver.solver: solver.conditions[key] for solver in results if solver.conditions}
        if len(set(values.values())) > 1 or any(" or " in value for value in values.values()):
            yield f"the {key} differs ({_listed(values.items())}){remedy}"
    for runs, scored in zip(all_runs, results, strict=True):
        if " or " in (versions := scored.conditions.get("version", "")):
            yield f"{scored.solver} was run in several versions, {versions}"
        if not runs.is_recorded and any(runs.is_recorded for runs in all_runs):
            yield f"{scored.solver} has no records, so no limit holds for it"
        had = runs.records.keys() if runs.is_recorded else runs.answered
        if (lacking := names - had) and (runs.is_recorded or len(all_runs) > 1):
            what = "usable record" if runs.is_recorded else "answer"
            yield f"{scored.solver} has no {what} for {len(lacking):,}, which count as not solved"


def _listed(values: Iterable[tuple[str, str]]) -> str:
    return "; ".join(f"{solver}: {value}" for solver, value in values)
