"""Runs tasks here, in a local pool or on Dask. A task that fails gives its message instead."""

import multiprocessing
import os
import signal
import sys
import threading
from collections.abc import Callable, Generator, Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor, as_completed
from concurrent.futures.process import BrokenProcessPool
from contextlib import closing, contextmanager
from functools import partial
from multiprocessing.process import BaseProcess
from types import ModuleType
from typing import Any, TypeVar, cast

from ...formats.data.psi import PrunedAwayError
from ...formats.errors import Failure, FatalError, TardygenError, keeping_warnings, warn
from ...formats.options.doors import Door, current_door, through
from ...formats.options.option import Option, Options, Takes
from ..terminal.messages import cause_of
from ..terminal.progress import progress
from .cluster import on_dask

Task = TypeVar("Task")
Result = TypeVar("Result")

# Windows cannot wait for more processes at once, and Python refuses a larger pool there.
_MOST_ON_WINDOWS = 61


class Workers(Options):
    """Where a dataset's tasks run."""

    jobs = Option[int | None](
        Takes.COUNT, "N", "Processes. Default: one per core.", least=1, flags="--jobs -j"
    )
    scheduler = Option[str | None](Takes.TEXT, "ADDRESS", "Run on this Dask cluster.")

    def at_once(self, tasks: int) -> int | None:
        """How many of so many tasks run together. Only a cluster may leave that open."""
        if self.scheduler:
            return None if self.jobs is None else min(self.jobs, tasks)
        # A worker of the caller's own pool may not start processes.
        if multiprocessing.current_process().daemon:
            return min(1, tasks)
        jobs = min(self.jobs or _usable_cores(), tasks)
        return min(jobs, _MOST_ON_WINDOWS) if sys.platform == "win32" else jobs


def run_all(
    function: Callable[[Task], Result], tasks: Sequence[Task], workers: Workers
) -> list[Result | Failure]:
    """The outcomes in the order of the tasks."""
    finished = dict(each_outcome(function, tasks, workers))
    return [finished[index] for index in range(len(tasks))]


def each_outcome(
    function: Callable[[Task], Result], tasks: Sequence[Task], workers: Workers
) -> Generator[tuple[int, Result | Failure], None, None]:
    """As they finish, each with its task's place. Closing this stops the others."""
    outcomes = _run(partial(_guarded, function), tasks, workers)
    with progress(len(tasks), "instances", shares_output=True) as meter, closing(outcomes):
        for outcome in outcomes:
            yield outcome
            meter.advance()


def _run(
    function: Callable[[Task], Result], tasks: Sequence[Task], workers: Workers
) -> Generator[tuple[int, Result | Failure], None, None]:
    jobs = workers.at_once(len(tasks)) or 1
    elsewhere = partial(_as_if_here, current_door(), function)
    if tasks and workers.scheduler:
        reports = on_dask(elsewhere, tasks, workers.scheduler, workers.jobs)
    elif jobs > 1:
        reports = _in_pools(elsewhere, dict(enumerate(tasks)), jobs)
    else:
        yield from enumerate(map(function, tasks))
        return
    with closing(reports):
        for index, report in reports:
            result, warnings = (report, []) if isinstance(report, Failure) else report
            for message in warnings:
                warn(message)
            yield index, result


def _as_if_here(
    door: Door, function: Callable[[Task], Result], task: Task
) -> tuple[Result, list[str]]:
    """Its messages are in the caller's words, and its warnings come back with its result."""
    with through(door), keeping_warnings() as warnings:
        return function(task), list(dict.fromkeys(warnings))


def _usable_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _guarded(function: Callable[[Task], Result], task: Task) -> Result | Failure:
    try:
        return function(task)
    except FatalError:
        raise
    except (TardygenError, OSError, MemoryError) as error:
        return Failure(cause_of(error), isinstance(error, PrunedAwayError))


def _in_pools(
    function: Callable[[Task], Result], waiting: dict[int, Task], jobs: int
) -> Generator[tuple[int, Result | Failure], None, None]:
    """A worker that dies takes its pool along. The suspects then run alone, and the rest go on."""
    while waiting:
        for index, result in _in_pool(function, dict(waiting), jobs):
            del waiting[index]
            yield index, result
        for index in list(waiting)[:jobs]:
            alone = list(_in_pool(function, {index: waiting.pop(index)}, 1))
            yield alone[0] if alone else (index, Failure("its process was killed: out of memory?"))


def _in_pool(
    function: Callable[[Task], Result], tasks: dict[int, Task], jobs: int
) -> Generator[tuple[int, Result], None, None]:
    can_fork = sys.platform == "linux" and hasattr(os, "fork")
    is_wanted = multiprocessing.get_start_method(allow_none=True) != "spawn"
    context = _RememberingContext("fork" if can_fork and is_wanted else "spawn")
    pool = ProcessPoolExecutor(jobs, cast("Any", context), _start_worker)
    try:
        with _without_the_callers_script():
            futures = {pool.submit(function, task): index for index, task in tasks.items()}
        for future in as_completed(futures):
            if not isinstance(future.exception(), BrokenProcessPool):
                yield futures.pop(future), future.result()
    except BrokenProcessPool:
        pass
    except BaseException:
        context.kill_workers()
        raise
    finally:
        pool.shutdown()


class _RememberingContext:
    """Knows which processes are a pool's. The caller may have others, which are not ours to end."""

    def __init__(self, start_method: str) -> None:
        self._context: Any = multiprocessing.get_context(start_method)
        self._workers: list[BaseProcess] = []

    def __getattr__(self, name: str) -> Any:
        return getattr(self._context, name)

    def Process(self, *arguments: Any, **named: Any) -> BaseProcess:
        self._workers.append(self._context.Process(*arguments, **named))
        return self._workers[-1]

    def kill_workers(self) -> None:
        for worker in self._workers:
            if worker.pid is not None:
                worker.kill()


@contextmanager
def _without_the_callers_script() -> Iterator[None]:
    """A spawned worker would run it again, and no task needs it."""
    script, sys.modules["__main__"] = sys.modules["__main__"], ModuleType("__main__")
    try:
        yield
    finally:
        sys.modules["__main__"] = script


def _start_worker() -> None:
    """The parent handles Ctrl-C. If it is killed outright, its workers must not write on."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    parent = multiprocessing.parent_process()

    def follow_parent() -> None:
        assert parent is not None
        parent.join()
        os._exit(1)

    threading.Thread(target=follow_parent, daemon=True).start()
