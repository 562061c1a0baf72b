"""Runs a solver over a dataset, and goes on where an earlier run stopped."""

import os
from collections import Counter
from contextlib import closing, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple

from ...converters.check.judge import Bounds
from ...formats.datasets.blind import BlindEntry, BlindManifest
from ...formats.datasets.manifest import Entry, Manifest
from ...formats.datasets.run_record import SUFFIX, RunRecord
from ...formats.datasets.writing import writing_of
from ...formats.errors import Failure, TardygenError, counted, warn
from ...formats.options.option import Option, Options, Takes
from ...formats.text.integers import to_int
from ..files.hashes import sha256_of
from ..files.lock import locked
from ..files.places import require_inputs_kept
from ..solvers import results
from ..solvers.longer import is_proved, under_raised_limits
from ..solvers.request import InstanceFile, Request, StoredInstance
from ..solvers.results import ANSWER_SUFFIX, FinishedRun
from ..solvers.run import run_solver
from ..solvers.scratch import scratch_folder
from ..solvers.solver import require_installed
from .files import make_folder, paths_of, read_any_manifest
from .folders import FolderKind, require_no_other_kind
from .selection import Selection
from .workers import Workers, each_outcome


class RunOptions(Options):
    """The options of `run` that say what becomes of the results."""

    retry = Option[bool](Takes.SWITCH, None, "Run recorded crashes again.")
    keep_going = Option[bool](
        Takes.SWITCH, None, "For one file too, a crash is a result and not an error."
    )
    output = Option[Any](
        Takes.OUTPUT, "RESULTS|FILE", "A folder of results, or the one answer.", flags="-o --output"
    )


@dataclass(frozen=True)
class RunReport:
    """What `run` did on a dataset."""

    statuses: dict[str, int]
    """How many of the chosen instances have each status."""
    unchanged: int
    """Of those, how many were on record already."""
    crashes: dict[str, str]
    failed: dict[str, str]
    """The instances that could not be given to the solver, each with the cause."""
    kept: int = 0
    """Of the chosen instances, how many had a proved result within lower limits."""

    def __repr__(self) -> str:
        return f"<RunReport: {self.summary}>"

    @property
    def summary(self) -> str:
        counts = [f"{count} {status}" for status, count in self.statuses.items()]
        counts += [f"{len(self.failed)} could not be run"] * bool(self.failed)
        total = sum(self.statuses.values())
        earlier = f". Of these, {self.unchanged} of {total} were on record already"
        kept = f". Kept {self.kept} of {total}, which had a proved result within the lower limits"
        remarks = earlier * bool(self.unchanged) + kept * bool(self.kept)
        return (", ".join(counts) or "no instances") + remarks


class _Task(NamedTuple):
    request: Request
    stored: StoredInstance
    scratch: str
    known: Bounds | None
    """None in a blind export."""


def run(
    dataset: Path,
    folder: Path,
    request: Request,
    selection: Selection,
    workers: Workers,
    retry: bool = False,
) -> RunReport:
    manifest = read_any_manifest(dataset)
    entries = selection.chosen(manifest.instances)
    if request.known and not workers.scheduler:
        require_installed(request.known)
    if folder.resolve() in (dataset.resolve(), (dataset / "instances").resolve()):
        raise TardygenError("the results need a folder of their own", str(folder))
    require_no_other_kind(folder, FolderKind.RESULTS)
    outputs = (path for entry in entries for path in results.files_of(_answer(folder, entry.name)))
    require_inputs_kept(paths_of(dataset, manifest), outputs)
    make_folder(folder)
    # Workers are killed on an interrupt, so their scratch space is removed from here.
    with (
        locked(folder / results.LOCK, f"another run in {folder}"),
        scratch_folder() as scratch,
    ):
        tasks = {
            entry.name: _Task(
                request,
                _stored_instance(dataset.resolve(), manifest, entry),
                scratch,
                _bounds_of(entry),
            )
            for entry in entries
        }
        return _run_missing(folder, request, tasks, workers, retry)


def _run_missing(
    folder: Path, request: Request, tasks: dict[str, _Task], workers: Workers, retry: bool
) -> RunReport:
    earlier = _records_in(folder)
    records = {
        name: record
        for name, record in earlier.items()
        if name in tasks and _is_current(_answer(folder, name), record, tasks[name])
        if not (retry and record.status == "crashed")
    }
    kept = {
        name: renewed
        for name, record in earlier.items()
        if name in tasks and name not in records
        if (renewed := _kept(_answer(folder, name), record, tasks[name]))
    }
    unchanged, failed = len(records), {}
    missing = [name for name in tasks if name not in records and name not in kept]
    crowded = request.changed(runs_at_once=workers.at_once(len(missing)))
    due = [tasks[name]._replace(request=crowded) for name in missing]
    has_warned = False
    with closing(each_outcome(_run, due, workers)) as outcomes:
        for index, outcome in outcomes:
            if isinstance(outcome, Failure):
                failed[missing[index]] = outcome.cause
                continue
            # Only now, so that a command that cannot start changes nothing.
            if len(records) == unchanged:
                _make_room(folder, request, earlier, {name: tasks[name] for name in missing})
                results.add_asked(folder, tasks)
                _store_records(folder, kept)
            results.store(outcome, _answer(folder, missing[index]))
            records[missing[index]] = outcome.record
            # At once, since every later run would be wasted too.
            if outcome.unreadable and not has_warned:
                has_warned = True
                warn(f"{missing[index]}: {outcome.unreadable}")
    if len(records) == unchanged:
        _store_records(folder, kept)
    if records := records | kept:
        results.add_asked(folder, tasks)
    ordered = {name: records[name] for name in tasks if name in records}
    statuses = dict(Counter(record.status for record in ordered.values()).most_common())
    crashes = {
        name: record.detail for name, record in ordered.items() if record.status == "crashed"
    }
    return RunReport(statuses, unchanged, crashes, dict(sorted(failed.items())), len(kept))


def _answer(folder: Path, name: str) -> Path:
    return folder / (name + ANSWER_SUFFIX)


def _bounds_of(entry: Entry | BlindEntry) -> Bounds | None:
    if isinstance(entry, BlindEntry):
        return None
    return Bounds(to_int(entry.lower_bound), to_int(entry.upper_bound))


def _kept(answer: Path, record: RunRecord, task: _Task) -> RunRecord | None:
    """Its record under today's limits, if they have only risen and cannot change its result."""
    with suppress(TardygenError):
        renewed = under_raised_limits(record, task.request.setup(task.stored))
        is_current = renewed is not None and _is_current(answer, renewed, task)
        if is_current and is_proved(answer, task.request, task.stored, task.known):
            return renewed
    return None


def _store_records(folder: Path, records: dict[str, RunRecord]) -> None:
    for name, record in records.items():
        results.store_record(record, _answer(folder, name))


def _records_in(folder: Path) -> dict[str, RunRecord]:
    records = {}
    for path in folder.glob(f"*{ANSWER_SUFFIX}{SUFFIX}"):
        name = path.name.removesuffix(ANSWER_SUFFIX + SUFFIX)
        with suppress(TardygenError):
            if record := results.read_record(_answer(folder, name)):
                records[name] = record
    return records


def _make_room(
    folder: Path, request: Request, earlier: dict[str, RunRecord], tasks: dict[str, _Task]
) -> None:
    """Keeps all of another solver's results, and any other that the same run would not replace."""
    strangers = {name for name, record in earlier.items() if record.setup.who != request.who}
    replaced = {name for name in tasks if _answer(folder, name).exists()}
    for name in replaced & earlier.keys():
        with suppress(TardygenError):
            if _is_the_same_run(earlier[name], tasks[name]):
                replaced.remove(name)
    if names := strangers | replaced:
        answers = (_answer(folder, name) for name in names)
        aside = results.set_aside(folder, answers, with_list=bool(strangers))
        why = "of another solver" if strangers else "to be run again"
        warn(f"moved {counted(len(names), 'earlier result')} {why} to {aside}")


def _stored_instance(
    folder: Path, manifest: Manifest | BlindManifest, entry: Entry | BlindEntry
) -> StoredInstance:
    files = {
        format: InstanceFile(folder / entry.files[format].path, entry.files[format].sha256)
        for format in entry.formats
    }
    meta = folder / entry.files["meta"].path if "meta" in entry.files else None
    return StoredInstance(
        files, meta, entry.jobs, manifest.decision, writing_of(manifest), entry.bits
    )


def _is_current(answer: Path, record: RunRecord, task: _Task) -> bool:
    with suppress(TardygenError):
        results.require_undamaged(answer, record)
        return _is_the_same_run(record, task) and answer.is_file() and _is_intact(task)
    return False


def _is_the_same_run(record: RunRecord, task: _Task) -> bool:
    """A new `solver_version` says that the command has changed behind its name."""
    request = task.request
    is_a_new_version = request.solver_version and request.version != record.solver_version
    return record.setup == request.setup(task.stored) and not is_a_new_version


def _is_intact(task: _Task) -> bool:
    file = task.request.file_for(task.stored)
    return sha256_of(file.path) == file.sha256


def _run(task: _Task) -> FinishedRun:
    if not _is_intact(task):
        path = str(task.request.file_for(task.stored).path)
        raise TardygenError("missing or damaged: run `verify`", path)
    if task.request.known:
        require_installed(task.request.known)
    scratch = task.scratch if os.path.isdir(task.scratch) else None
    return run_solver(task.request, task.stored, scratch)
