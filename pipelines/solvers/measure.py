"""Runs a shell command under limits, and measures it."""

import json
import os
import select
import subprocess
import sys
from collections.abc import Mapping
from pathlib import Path
from typing import Literal, NamedTuple

from ...formats.errors import TardygenError, warn

_SECONDS_BETWEEN_LOOKS = 0.5


class Limits(NamedTuple):
    """What a run may use."""

    seconds: float
    memory: int | None = None
    """Resident bytes, of the solver and its children together."""


class Usage(NamedTuple):
    """What a run has used, and which limit stopped it."""

    stopped: Literal["timeout", "memory", "output"] | None
    exit_code: int
    wall_seconds: float
    cpu_seconds: float
    peak_bytes: int


class Command(NamedTuple):
    """A shell command, with its folder and the files for its output."""

    line: str
    folder: str
    environment: Mapping[str, str]
    """What is added to ours."""
    stdout: str
    stderr: str
    most_bytes: Mapping[str, int]
    """For each file that it writes."""


def require_measurable(limits: Limits) -> None:
    try:
        from os import posix_spawn  # noqa: F401
        from resource import getrusage  # noqa: F401
    except ImportError:
        cause = "`run` needs POSIX processes and signals: use Linux, macOS or WSL"
        raise TardygenError(cause) from None
    if limits.memory and not os.path.isdir("/proc/self"):
        warn("without /proc, the memory limit stops no solver: it only marks a run that passed it")


def measure(command: Command, limits: Limits) -> Usage:
    script = Path(__file__).with_name("supervisor.py")
    order = [command.line, command.stdout, command.stderr, command.most_bytes, *limits]
    with subprocess.Popen(
        [sys.executable, "-I", "-S", script, json.dumps(order)],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        # If we are stopped as it starts, it finds its files gone, and nobody to tell.
        stderr=subprocess.DEVNULL,
        cwd=command.folder,
        env={**os.environ, **command.environment},
        start_new_session=True,
    ) as supervisor:
        assert supervisor.stdout is not None
        # Leaving this block closes its standard input, which stops the solver.
        while not select.select([supervisor.stdout], [], [], _SECONDS_BETWEEN_LOOKS)[0]:
            if _is_abandoned():
                raise TardygenError("the run was cancelled")
        report = supervisor.stdout.read()
    if not report:
        raise TardygenError("the process that measures the solver was killed")
    return Usage(*json.loads(report))


def _is_abandoned() -> bool:
    """Whether this thread runs a Dask task that no client wants any more."""
    if (distributed := sys.modules.get("distributed")) is None:
        return False
    try:
        worker = distributed.get_worker()
    except ValueError:
        return False
    task = worker.state.tasks.get(worker.get_current_task())
    return task is None or task.state == "cancelled" or worker.status.name.startswith("clos")
