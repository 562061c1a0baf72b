"""The dataset commands as Python functions."""

import io
import os
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any, Literal

from tardygen import arguments as a
from tardygen.formats import limits
from tardygen.formats.errors import TardygenError
from tardygen.formats.options.answers import ScoreOptions
from tardygen.pipelines.datasets import build as building
from tardygen.pipelines.datasets import export as exporting
from tardygen.pipelines.datasets import opened
from tardygen.pipelines.datasets import run as running
from tardygen.pipelines.datasets import score as scoring
from tardygen.pipelines.datasets import verify as verifying
from tardygen.pipelines.datasets.build import BuildOptions
from tardygen.pipelines.datasets.export import ExportOptions
from tardygen.pipelines.datasets.plan import BuildPlan, plan_of
from tardygen.pipelines.datasets.reports import ReportFiles
from tardygen.pipelines.datasets.selection import Selection
from tardygen.pipelines.datasets.workers import Workers
from tardygen.pipelines.files.input import Input, PathLike, name_of
from tardygen.pipelines.solvers.request import Request
from tardygen.pipelines.solvers.solver import KNOWN
from tardygen.scores import Scores

Globs = str | Iterable[str] | None


def _selection(arguments: Mapping[str, Any]) -> Selection:
    selection = a.options(Selection, arguments)
    list(a.items_of(selection.only or (), "only", a.TEXT))
    return selection


def _plain(value: object) -> object:
    """As YAML can hold it."""
    if isinstance(value, Mapping):
        return {str(key): _plain(item) for key, item in value.items()}
    if isinstance(value, list | tuple | range):
        return list(map(_plain, value))
    return value if value is None or isinstance(value, bool) else str(value)


def _plan_of(recipe: Input | Mapping[str, Any], folder: Path | None) -> BuildPlan:
    if not isinstance(recipe, Mapping):
        return plan_of(recipe, folder)
    import yaml

    text = io.StringIO(yaml.safe_dump(_plain(recipe), sort_keys=False))
    try:
        return plan_of(text, folder)
    except TardygenError as error:
        # The lines of that text mean nothing to the caller.
        raise TardygenError(error.cause) if error.file == name_of(text) else error from None


@a.takes(BuildOptions, Workers, recipe=a.INPUT | a.MAPPING, output=a.PATH)
def build(
    recipe: Input | Mapping[str, Any],
    output: PathLike | None = None,
    *,
    dry_run: bool = False,
    jobs: int | None = None,
    scheduler: str | None = None,
    max_output: int | str = limits.OUTPUT_BYTES,
) -> building.BuildReport:
    """Build a dataset: a folder of instances with their optima. Only what has changed is rewritten.

    Args:
        recipe: The name of a suite such as 'small', a YAML file, or a mapping with its keys, whose
            paths start at the current folder.

    Returns:
        A report, with the counts `built` and `unchanged`. An instance that fails is left out, and
        named in `failed` with its cause. A dry run needs no `output`, and fills in `predicted`.

    Raises:
        TardygenError: The recipe has a mistake, or the folder cannot be written.

    Example:
        >>> tardygen.build({"instances": {"job_count": 30, "seeds": [1, 2]}}, "mine")
        <BuildReport: 2 built, 0 unchanged, 0 failed>
    """
    options, workers = a.options(BuildOptions, locals()), a.options(Workers, locals())
    plan = _plan_of(recipe, None if output is None else Path(output))
    if dry_run:
        return building.dry_run(plan, workers, options.max_output)
    if output is None:
        raise a.ArgumentError("`output` takes a path, unless `dry_run` is set")
    return building.build(plan, Path(output), workers, options.max_output)


@a.takes(Selection, dataset=a.PATH)
def open_dataset(
    dataset: PathLike, *, only: Globs = None, max_bits: int | None = None
) -> list[opened.DatasetItem]:
    """List the instances of a dataset or an export, with their labels.

    Args:
        dataset: Its folder.

    Returns:
        An item for each, with its `name`, its `instance`, which is read on first use, and the
        labels `optimum`, `lower_bound`, `upper_bound` and `answer`. One that is unknown, or that
        a blind export withholds, is None.

    Raises:
        TardygenError: The folder is no finished dataset.

    Example:
        >>> report = tardygen.build({"instances": {"random": "weak", "job_count": 30}}, "drawn")
        >>> (item,) = tardygen.open_dataset("drawn")
        >>> tardygen.solve(item.instance).tardy_weight == item.optimum
        True
    """
    return opened.items_of(Path(dataset), _selection(locals()))


@a.takes(Workers, dataset=a.PATH)
def verify(
    dataset: PathLike, *, jobs: int | None = None, scheduler: str | None = None
) -> verifying.VerifyReport:
    """Recheck every file and every optimum of a dataset, trusting no label.

    Args:
        dataset: Its folder.

    Returns:
        A report. The dataset is sound if its `problems` is empty. `instances` says what each
        optimum rests on.

    Raises:
        TardygenError: The folder is no finished dataset.

    Example:
        >>> report = tardygen.build({"instances": {"job_count": 30}}, "mine")
        >>> tardygen.verify("mine").problems
        []
    """
    return verifying.verify(Path(dataset), a.options(Workers, locals()))


@a.takes(Request, running.RunOptions, Selection, Workers, dataset=a.PATH, output=a.PATH)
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
    """Run a solver on a dataset under limits, and record its answers. It goes on where it stopped.

    Args:
        dataset: Its folder.
        output: The folder of the results.
        solver: A known solver such as 'cpsat', 'highs' or 'solve', or else a shell command.
            In that, {instance} becomes the instance's path, and standard output is the answer.

    Returns:
        A report, whose `statuses` counts the runs that finished, timed out or crashed.

    Raises:
        TardygenError: The solver is not installed, or cannot start.

    Example:
        >>> report = tardygen.build({"instances": {"job_count": 30}}, "mine")
        >>> tardygen.run("mine", "results", "solve").statuses
        {'finished': 1}
    """
    known, command = (solver, None) if solver in KNOWN else (None, solver)
    request = a.options(Request, locals(), known=known, command=command)
    selection, workers = _selection(locals()), a.options(Workers, locals())
    return running.run(Path(dataset), Path(output), request, selection, workers, bool(retry))


@a.takes(
    ScoreOptions,
    ReportFiles,
    Selection,
    Workers,
    dataset=a.PATH,
    results=a.PATH | a.collection_of("a list of paths"),
    **dict.fromkeys(ReportFiles.declared(), a.PATH),
)
def score(
    dataset: PathLike,
    results: PathLike | Iterable[PathLike],
    *,
    by: str | Sequence[str] | None = None,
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
) -> Scores:
    """Judge solvers' answers against a dataset's optima, and compare the solvers on equal terms.

    Args:
        dataset: Its folder.
        results: A folder with a file NAME.* for each instance, as from `run`, or a list of them.

    Returns:
        A list that prints as the command's table. It has an item for each solver, with its name in
        `solver`, its counts such as `solved`, `wrong` and `par2` in `total`, and a result for each
        of its `instances`. The list's `rows` are for `pandas.DataFrame`: one for each solver and
        instance, with `solver`, `instance`, `solved`, `seconds` and more.

    Raises:
        TardygenError: The dataset is damaged, or a report cannot be written.

    Example:
        >>> report = tardygen.build({"instances": {"job_count": 30}}, "mine")
        >>> tardygen.score("mine", "mine/certificates")[0].total.solved
        1
    """
    folders = [results] if isinstance(results, str | os.PathLike) else results
    paths = list(map(Path, a.items_of(folders, "results", a.PATH)))
    if not paths:
        return Scores()
    options, files = a.options(ScoreOptions, locals()), a.options(ReportFiles, locals())
    selection, workers = _selection(locals()), a.options(Workers, locals())
    return Scores(scoring.score_into(files, Path(dataset), paths, options, selection, workers))


@a.takes(ExportOptions, Selection, Workers, dataset=a.PATH, output=a.PATH, key=a.PATH)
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
    """Write a dataset as a folder to publish, with a README. It appears whole or not at all.

    Args:
        dataset: Its folder.

    Returns:
        The number of instances.

    Raises:
        TardygenError: The dataset is damaged, or `output` holds more than an earlier export.

    Example:
        >>> report = tardygen.build({"instances": {"job_count": 30}}, "mine")
        >>> tardygen.export("mine", "public", blind=True, key="private.json")
        1
    """
    options, workers = a.options(ExportOptions, locals()), a.options(Workers, locals())
    return exporting.export(Path(dataset), options, _selection(locals()), workers)
