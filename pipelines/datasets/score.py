"""Scores folders of solver outputs against a dataset's known optima."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path

from ...converters.check.judge import Asked
from ...formats.datasets import blind, run_record
from ...formats.datasets.blind import KeyEntry
from ...formats.datasets.manifest import Entry, Manifest
from ...formats.errors import Failure, TardygenError, counted, encodable, warn
from ...formats.options.answers import AnswerLayout, ScoreOptions
from ...formats.reports.compare import SolverRuns, compare, with_advice
from ...formats.reports.data import Comparison
from ..files.input import Input, name_of, open_input
from ..files.places import require_inputs_kept
from ..solvers.results import ASKED, read_asked
from .files import paths_of, read_manifest
from .reports import ReportFiles
from .score_instance import (
    BEATS_THE_STATED,
    UNREADABLE,
    Scored,
    ScoreTask,
    blank_score,
    score_instance,
)
from .selection import Selection
from .workers import Workers, run_all

_NOT_ANSWERS = (".log", ".err", ".time")
_BLIND_NAME = re.compile(r"i\d+")


def score_into(
    files: ReportFiles,
    folder: Path,
    results: Sequence[Path],
    scoring: ScoreOptions,
    selection: Selection,
    workers: Workers,
) -> Comparison:
    manifest = read_manifest(folder)
    require_inputs_kept(_files_read(folder, manifest, results, scoring.key), files.outputs)
    comparison = _score(folder, manifest, results, scoring, selection, workers)
    files.write(manifest.name, comparison)
    return comparison


def _score(
    folder: Path,
    manifest: Manifest,
    results: Sequence[Path],
    scoring: ScoreOptions,
    selection: Selection,
    workers: Workers,
) -> Comparison:
    keys = _keys_by_original(scoring.key, manifest)
    entries = [entry for entry in manifest.instances if keys is None or entry.name in keys]
    tasks = _tasks(folder, manifest, entries, keys, results, scoring, selection)
    by_instance = _score_all(tasks, workers)
    unlabelled = {
        task.entry.name
        for task, row in zip(tasks, by_instance, strict=True)
        if not _is_labelled(task, row)
    }
    all_runs: list[SolverRuns] = []
    for place, name in enumerate(_solver_names(results)):
        of_solver = [row[place] for row in by_instance]
        _review_the_key(results[place], of_solver, scoring.key)
        _warn_of_gaps(results[place], of_solver)
        answered = {task.entry.name for task in tasks if task.answers[place]}
        runs = _runs_of(name, of_solver, answered, _asked_of(results[place], tasks))
        all_runs += _by_solver(runs, [task.entry for task in tasks])
    all_runs = [_marked(runs, unlabelled) for runs in all_runs]
    is_chosen = selection != Selection()
    presumed = {task.entry.name for task in tasks if is_chosen or any(task.answers)}
    # A blind set's thresholds may be public, and a yes-instance's is its optimum.
    require = scoring.require or ("schedule" if keys else None)
    comparison = compare(all_runs, presumed, len(entries), require, scoring.clock, scoring.by or ())
    for difference in comparison.differences:
        warn(with_advice(difference))
    return comparison


def _is_labelled(task: ScoreTask, row: Sequence[Scored]) -> bool:
    """Bounds are enough where they settle the decision, and no solver was to minimise."""
    if task.entry.optimum is not None:
        return True
    recorded = (scored.record and scored.record.setup.decision for scored in row)
    all_decide = all(task.asked != "minimise" if it is None else it for it in recorded)
    return all_decide and task.entry.settled_answer in ("yes", "no")


def _marked(runs: SolverRuns, unlabelled: set[str]) -> SolverRuns:
    scores = [replace(score, is_labelled=score.name not in unlabelled) for score in runs.scores]
    return runs._replace(scores=scores)


def _files_read(
    folder: Path, manifest: Manifest, results: Sequence[Path], key: Input | None
) -> Iterator[Input | None]:
    """Of a folder of results, all but what is named for no instance, as an earlier report is."""
    yield key
    yield from paths_of(folder, manifest)
    names = {entry.name for entry in manifest.instances}
    for path in (path for one in results if one.is_dir() for path in one.iterdir()):
        name = path.name.split(".")[0]
        if name in names or path.name == ASKED or _BLIND_NAME.fullmatch(name):
            yield path


def _tasks(
    folder: Path,
    manifest: Manifest,
    entries: Sequence[Entry],
    keys: dict[str, KeyEntry] | None,
    results: Sequence[Path],
    scoring: ScoreOptions,
    selection: Selection,
) -> list[ScoreTask]:
    # The solvers know the instances of a blind export by other names.
    public_name = {entry.name: keys[entry.name].name if keys else entry.name for entry in entries}
    answers = [_answers(path, set(public_name.values())) for path in results]
    return [
        ScoreTask(
            folder.resolve(),
            entry,
            keys[entry.name] if keys else None,
            [of_one_solver.get(public_name[entry.name]) for of_one_solver in answers],
            _asked(scoring, manifest, entry),
            AnswerLayout.of(scoring),
        )
        for entry in selection.chosen(entries)
    ]


def _score_all(tasks: Sequence[ScoreTask], workers: Workers) -> list[list[Scored]]:
    rows = []
    for outcome in run_all(score_instance, tasks, workers):
        if isinstance(outcome, Failure):
            raise TardygenError(outcome.cause)
        rows.append(outcome)
    return rows


def _asked_of(folder: Path, tasks: Sequence[ScoreTask]) -> set[str] | None:
    """The instances that its solver was given, if the folder says."""
    if (listed := read_asked(folder)) is None:
        return None
    return {task.entry.name for task in tasks if (task.key or task.entry).name in listed}


def _runs_of(
    name: str, of_solver: list[Scored], answered: set[str], asked: set[str] | None
) -> SolverRuns:
    records = {scored.score.name: scored.record for scored in of_solver if scored.record}
    scores = [scored.score for scored in of_solver]
    return SolverRuns(name, scores, records, None if asked is None else asked | answered, answered)


def _review_the_key(folder: Path, of_solver: Sequence[Scored], key: Input | None) -> None:
    if key is None:
        return
    recorded = sum(scored.record is not None for scored in of_solver)
    if 2 * sum(scored.is_for_other_files for scored in of_solver) > recorded:
        cause = f"this is not the key of the export that {folder} was run on"
        raise TardygenError(cause, name_of(key))
    if not recorded and sum(scored.score.result == "wrong" for scored in of_solver) > 1:
        warn(f"{folder} has no records to test the key against: a wrong key makes answers wrong")


def _warn_of_gaps(folder: Path, of_solver: Sequence[Scored]) -> None:
    if stale := sum(scored.score.result == "stale" for scored in of_solver):
        results = counted(stale, "result is", "results are")
        warn(f"{folder}: {results} stale, and not scored: run again")
    if damaged := [scored.damage for scored in of_solver if scored.damage]:
        results = counted(len(damaged), "damaged result is", "damaged results are")
        warn(f"{results} not scored: run again. {damaged[0]}")
    for remark in (UNREADABLE, BEATS_THE_STATED):
        if scores := [scored.score for scored in of_solver if remark in scored.score.note]:
            how_many = counted(len(scores), "instance")
            warn(f"{folder}, on {how_many}, such as {scores[0].name}: {scores[0].note}")


def _by_solver(runs: SolverRuns, entries: Sequence[Entry]) -> Iterator[SolverRuns]:
    """`make` can leave several solvers in one folder."""
    solvers = dict.fromkeys(record.setup.who for record in runs.records.values())
    if len(solvers) < 2:
        yield runs
        return
    warn(f"{runs.name} holds the runs of {len(solvers)} solvers, which are shown apart")
    for number, who in enumerate(solvers, 1):
        of_solver = {
            name: record for name, record in runs.records.items() if record.setup.who == who
        }
        pairs = zip(runs.scores, entries, strict=True)
        scores = [
            score if score.name in of_solver else blank_score(entry) for score, entry in pairs
        ]
        yield SolverRuns(f"{runs.name} ({number})", scores, of_solver, None, set(of_solver))


def _keys_by_original(path: Input | None, manifest: Manifest) -> dict[str, KeyEntry] | None:
    if path is None:
        return None
    with open_input(path) as source:
        keys = {item.original: item for item in blind.read_key(source)}
    if lost := keys.keys() - {entry.name for entry in manifest.instances}:
        raise TardygenError(
            f"this key is for another dataset: {min(lost)} is not here", name_of(path)
        )
    return keys


def _asked(scoring: ScoreOptions, manifest: Manifest, entry: Entry) -> Asked:
    if scoring.decision:
        return "decide"
    return "either" if manifest.asks_for_the_threshold(entry) else "minimise"


def _answers(results: Path, names: set[str]) -> dict[str, Path]:
    """An instance's answer is the file whose name, up to its first dot, is the instance's."""
    files: defaultdict[str, set[Path]] = defaultdict(set)
    for path in results.resolve().iterdir() if results.is_dir() else results.iterdir():
        if path.is_file() and not path.name.startswith("."):
            # A run that crashed may have left only its record.
            answer = path.with_name(path.name.removesuffix(run_record.SUFFIX))
            files[path.name.split(".")[0]].add(answer)
    if strays := sorted(files.keys() - names):
        cause = f"{len(strays)} of the names in {results} match no instance, such as {strays[0]}"
        is_blind = _BLIND_NAME.fullmatch(strays[0])
        warn(f"{cause}: is {ScoreOptions.key} missing or wrong?" if is_blind else cause)
    answers = {}
    for name in names & files.keys():
        paths = sorted(path for path in files[name] if path.suffix not in _NOT_ANSWERS) or sorted(
            files[name]
        )
        if len(paths) > 1:
            raise TardygenError(
                f"{paths[0].name} and {paths[1].name} answer one instance: keep one", str(results)
            )
        answers[name] = paths[0]
    return answers


def _solver_names(results: Sequence[Path]) -> list[str]:
    """The folders' own names, or their paths where those would clash."""
    names = [path.resolve().name for path in results]
    texts = (
        name if names.count(name) == 1 else str(path)
        for name, path in zip(names, results, strict=True)
    )
    return [encodable(text) for text in texts]
