import os
from pathlib import Path
from typing import Annotated

from typer import Argument, Exit

from ....formats.errors import TardygenError, listed, warn
from ....formats.options.jobs import JobsLayout
from ...datasets import run as running
from ...datasets.files import read_any_manifest
from ...datasets.run import RunOptions
from ...datasets.run_file import run_file
from ...datasets.selection import Selection
from ...datasets.workers import Workers
from ...solvers.request import Request
from ...terminal.messages import say

_MOST_NAMED = 3


def run(
    *,
    path: Annotated[
        str, Argument(metavar="DATASET|FILE", help="A dataset's folder, or one instance.")
    ],
    request: Request,
    retry: Annotated[bool, RunOptions.retry],
    layout: JobsLayout,
    selection: Selection,
    workers: Workers,
    keep_going: Annotated[bool, RunOptions.keep_going],
    output: Annotated[str | None, RunOptions.output],
) -> None:
    """Run a solver under limits, and record its answers."""
    if not os.path.isdir(path):
        if selection != Selection() or workers.scheduler:
            options = listed([*Selection.declared().values(), Workers.scheduler], "and")
            raise TardygenError(f"{options} are for a dataset", path)
        if workers.jobs:
            warn(f"one file is one run, so {Workers.jobs} changes nothing")
        if detail := run_file(request, path, output, keep_going, layout).detail:
            say(f"{path}: {detail}")
        return
    if layout != JobsLayout():
        # A bare folder of such files gets the more helpful message.
        read_any_manifest(Path(path))
        options = listed(JobsLayout.declared().values(), "and")
        raise TardygenError(f"{options} are for one file", path)
    if not output:
        raise TardygenError(f"say where the results go: {RunOptions.output('RESULTS')}")
    done = running.run(Path(path), Path(output), request, selection, workers, retry)
    for name, cause in [*done.failed.items(), *done.crashes.items()][:_MOST_NAMED]:
        say(f"{name}: {cause}")
    say(f"{output}: {done.summary}")
    if done.failed:
        raise Exit(1)
