"""The dataset commands as Python functions."""

import io
import os
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any, Literal

from tardygen import arguments as a
from tardygen.formats import limits
from tardygen.formats.errors import TardygenError
from tardygen.formats.reports.data import Results
from tardygen.pipelines.datasets import build as building
from tardygen.pipelines.datasets import export as exporting
from tardygen.pipelines.datasets import run as running
from tardygen.pipelines.datasets import score as scoring
from tardygen.pipelines.datasets import verify as verifying
from tardygen.pipelines.datasets.files import read_manifest
from tardygen.pipelines.datasets.plan import Plan, plan_of
from tardygen.pipelines.datasets.reports import ReportFiles
from tardygen.pipelines.datasets.selection import Selection
from tardygen.pipelines.datasets.workers import Workers
from tardygen.pipelines.files.input import Input, PathLike, name_of
from tardygen.pipelines.files.places import require_inputs_kept
from tardygen.pipelines.solvers.measure import Limits
from tardygen.pipelines.solvers.request import Request
from tardygen.pipelines.solvers.solver import KNOWN
from tardygen.pipelines.steps.check import AnswerLayout

Globs = str | Iterable[str] | None

_GLOBS = a.TEXT | a.collection_of("a list of globs")
_SIZE = a.NUMBER | a.TEXT


def _selection(only: Globs, max_bits: int | None) -> Selection:
    globs = [only] if isinstance(only, str) else a.items_of(only or (), "only", a.TEXT)
    return Selection(tuple(globs), max_bits)


def _workers(jobs: int | None, scheduler: str | None) -> Workers:
    if jobs is not None and jobs < 1:
        raise TardygenError("`jobs` must be at least 1")
    return Workers(jobs, scheduler)


def _bytes(size: int | str) -> int:
    return limits.parse_size(size) if isinstance(size, str) else int(size)


def _plain(value: object) -> object:
    """As YAML can hold it."""
    if isinstance(value, Mapping):
        return {str(key): _plain(item) for key, item in value.items()}
    if isinstance(value, list | tuple | range):
        return list(map(_plain, value))
    return value if value is None or isinstance(value, bool) else str(value)


def _plan_of(recipe: Input | Mapping[str, Any], folder: Path | None) -> Plan:
    if not isinstance(recipe, Mapping):
        return plan_of(recipe, folder)
    import yaml

    text = io.StringIO(yaml.safe_dump(_plain(recipe), sort_keys=False))
    try:
        return plan_of(text, folder)
    except TardygenError as error:
        # The lines of that text mean nothing to the caller.
        raise TardygenError(error.cause) if error.file == name_of(text) else error from None


@a.takes(recipe=a.INPUT | a.MAPPING, output=a.PATH, max_output=_SIZE)
def build(
    recipe: Input | Mapping[str, Any],
    output: PathLike | None = None,
    *,
    dry_run: bool = False,
    jobs: int | None = None,
    scheduler: str | None = None,
    max_output: int | str = limits.OUTPUT_BYTES,
) -> building.BuildReport:
    """An instance that fails is left out, and named in the report's `failed`."""
    workers = _workers(jobs, scheduler)
    plan = _plan_of(recipe, None if output is None else Path(output))
    if dry_run:
        return building.dry_run(plan, workers, _bytes(max_output))
    if output is None:
        raise a.ArgumentError("`output` takes a path, unless `dry_run` is set")
    return building.build(plan, Path(output), workers, _bytes(max_output))


@a.takes(dataset=a.PATH)
def verify(
    dataset: PathLike, *, jobs: int | None = None, scheduler: str | None = None
) -> verifying.VerifyReport:
    """The dataset is sound if the report's `problems` is empty."""
    return verifying.verify(Path(dataset), _workers(jobs, scheduler))


@a.takes(
    dataset=a.PATH, output=a.PATH, only=_GLOBS, time_limit=a.NUMBER | a.NONE, memory_limit=_SIZE
)
def run(
    dataset: PathLike,
    output: PathLike,
    solver: str,
    *,
    solver_version: str | None = None,
    format: str | None = None,
    decision: bool = False,
    only: Globs = None,
    max_bits: int | None = None,
    time_limit: float | None = 60,
    memory_limit: int | str | None = None,
    retry: bool = False,
    solution_format: str | None = None,
    zero_based: bool = False,
    jobs: int | None = None,
    scheduler: str | None = None,
) -> running.RunReport:
    """`solver` is one of the names that `--with` takes, or else a shell command."""
    known, command = (solver, None) if solver in KNOWN else (None, solver)
    seconds = float("inf" if time_limit is None else time_limit)
    bounds = Limits(seconds, None if memory_limit is None else _bytes(memory_limit))
    layout = AnswerLayout(solution_format, bool(zero_based))
    request = Request(
        known, command, bounds, format, bool(decision), layout, stated_version=solver_version
    )
    selection, workers = _selection(only, max_bits), _workers(jobs, scheduler)
    return running.run(Path(dataset), Path(output), request, selection, workers, bool(retry))


@a.takes(
    dataset=a.PATH,
    results=a.PATH | a.collection_of("a list of paths"),
    key=a.INPUT,
    require=a.TEXT,
    clock=a.TEXT,
    only=_GLOBS,
    **dict.fromkeys(("csv", "latex", "plot", "html", "growth", "instances_csv"), a.PATH),
)
def score(
    dataset: PathLike,
    results: PathLike | Iterable[PathLike],
    *,
    csv: PathLike | None = None,
    latex: PathLike | None = None,
    plot: PathLike | None = None,
    html: PathLike | None = None,
    growth: PathLike | None = None,
    instances_csv: PathLike | None = None,
    clock: Literal["wall", "cpu", "solving"] | None = None,
    key: Input | None = None,
    require: Literal["schedule", "optimality"] | None = None,
    decision: bool = False,
    only: Globs = None,
    max_bits: int | None = None,
    solution_format: str | None = None,
    zero_based: bool = False,
    jobs: int | None = None,
    scheduler: str | None = None,
) -> list[Results]:
    """One item for each folder of results."""
    folders = [results] if isinstance(results, str | os.PathLike) else results
    paths = list(map(Path, a.items_of(folders, "results", a.PATH)))
    if not paths:
        return []
    layout, selection = AnswerLayout(solution_format, zero_based), _selection(only, max_bits)
    files = ReportFiles(csv, latex, plot, html, growth, instances_csv)
    manifest = read_manifest(Path(dataset))
    require_inputs_kept(scoring.files_read(Path(dataset), manifest, paths, key), files.paths)
    options = scoring.Scoring(decision, layout, key, selection, require, clock)
    comparison = scoring.score(Path(dataset), manifest, paths, options, _workers(jobs, scheduler))
    files.write(manifest.name, comparison)
    return comparison.results


@a.takes(dataset=a.PATH, output=a.PATH, key=a.PATH, only=_GLOBS)
def export(
    dataset: PathLike,
    output: PathLike,
    *,
    blind: bool = False,
    key: PathLike | None = None,
    only: Globs = None,
    max_bits: int | None = None,
    jobs: int | None = None,
    scheduler: str | None = None,
) -> int:
    """Returns the number of instances."""
    selection, workers = _selection(only, max_bits), _workers(jobs, scheduler)
    key_path = exporting.key_path(blind, key)
    return exporting.export(Path(dataset), Path(output), selection, key_path, workers)
