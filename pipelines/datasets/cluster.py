"""Runs tasks on a Dask cluster."""

import time
import warnings
from collections.abc import Callable, Generator, Sequence
from contextlib import suppress
from importlib import import_module
from itertools import islice
from typing import Any, TypeVar

from ...formats.errors import Failure, FatalError, TardygenError
from ...formats.extras import how_to_install
from ..terminal.messages import say

Task = TypeVar("Task")
Result = TypeVar("Result")

_REPLY_SECONDS = 10
_FIRST_WORKER_SECONDS = 120
# Long enough for a nanny to restart a worker.
_NEXT_WORKER_SECONDS = 15
_ALL_PAUSED = "has only workers that are paused at their memory limit"


def on_dask(
    function: Callable[[Task], Result],
    tasks: Sequence[Task],
    address: str,
    jobs: int | None,
) -> Generator[tuple[int, Result | Failure], None, None]:
    """Dask reruns the tasks of a worker that dies. That is safe: each file is replaced whole."""
    cluster, waiting = _Cluster(address), enumerate(tasks)
    running: dict[Any, int] = {}
    try:
        while True:
            for index, task in islice(waiting, (jobs or len(tasks)) - len(running)):
                running[cluster.submit(function, task)] = index
            if not running:
                return
            future = cluster.next_finished()
            try:
                outcome = future.result(timeout=_FIRST_WORKER_SECONDS)
            except FatalError:
                raise
            # Anything from a task that kills its workers to a worker that lacks tardygen.
            except Exception as error:
                cluster.require_scheduler()
                outcome = cluster.failure(error)
            yield running.pop(future), outcome
    finally:
        cluster.close()


class _Cluster:
    """A client of one scheduler, whose every failure becomes a message."""

    def __init__(self, address: str) -> None:
        import logging
        from queue import SimpleQueue

        try:
            distributed: Any = import_module("distributed")
        except ImportError:
            advice = how_to_install("distributed")
            raise TardygenError(f"a cluster needs Dask: {advice}") from None
        for name in ("distributed", "distributed.client", "tornado", "asyncio"):
            logging.getLogger(name).setLevel(logging.CRITICAL + 1)
        self._address, self._had_workers = address, False
        self._finished: SimpleQueue[Any] = SimpleQueue()
        self._versions = distributed.__version__, _scheduler_version(distributed, address)
        try:
            self._client = _connect(distributed, address)
        except Exception as error:
            raise self._error(f"cannot reach the Dask scheduler: {error}") from None

    def _error(self, cause: str) -> TardygenError:
        """Different versions often work together, so they are named only once something fails."""
        ours, theirs = self._versions
        if ours == theirs:
            return TardygenError(cause)
        return FatalError(
            f"the Dask scheduler at {self._address} has distributed {theirs}, and tardygen has "
            f"{ours}, which cannot work together: install one version on both sides"
        )

    def failure(self, error: Exception) -> Failure:
        """Of one task. A worker that it killed is no sign of another version."""
        cause = f"Dask reports {type(error).__name__}: {str(error)[:200]}"
        if len(set(self._versions)) > 1 and type(error).__name__ != "KilledWorker":
            raise self._error(cause) from None
        return Failure(cause)

    def submit(self, function: Callable[[Task], Result], task: Task) -> Any:
        try:
            future = self._client.submit(function, task, pure=False)
        except Exception as error:
            self.require_scheduler()
            raise self._error(f"Dask takes no task: {error}") from None
        future.add_done_callback(self._finished.put)
        return future

    def next_finished(self) -> Any:
        from queue import Empty

        since, has_said = time.monotonic(), False
        while True:
            with suppress(Empty):
                future, self._had_workers = self._finished.get(timeout=1), True
                return future
            # A paused worker takes no new task, but may yet finish the one that it has.
            are_ready = self._ask("ncores_running")
            is_paused = not are_ready and self._ask("ncores")
            if are_ready or (is_paused and self._ask("call_stack", keys=None)):
                since, self._had_workers = time.monotonic(), True
                continue
            is_new = not (self._had_workers or is_paused)
            patience = _FIRST_WORKER_SECONDS if is_new else _NEXT_WORKER_SECONDS
            if time.monotonic() - since > patience:
                lack = _ALL_PAUSED if is_paused else "has no workers"
                raise TardygenError(f"the Dask scheduler at {self._address} {lack}")
            if not has_said:
                has_said = True
                lack = _ALL_PAUSED if is_paused else "has no worker"
                say(f"the cluster {lack}: waiting up to {patience} seconds")

    def require_scheduler(self) -> None:
        self._ask("ncores")

    def _ask(self, question: str, **details: Any) -> Any:
        client = self._client
        with suppress(Exception):
            if client.status == "running":
                request = getattr(client.scheduler, question)
                return client.sync(request, callback_timeout=_REPLY_SECONDS, **details)
        raise self._error(f"the Dask scheduler at {self._address} is gone") from None

    def close(self) -> None:
        """The scheduler then cancels our tasks."""
        with suppress(Exception):
            self._client.close(timeout=2)


def _scheduler_version(distributed: Any, address: str) -> str:
    """Asked without a client, since one of another version may not even connect."""
    import asyncio
    from concurrent.futures import ThreadPoolExecutor

    async def ask() -> Any:
        credentials = distributed.Security().get_connection_args("client")
        scheduler = distributed.rpc(address, timeout=_REPLY_SECONDS, connection_args=credentials)
        async with scheduler:
            return await asyncio.wait_for(scheduler.versions(), _REPLY_SECONDS)

    try:
        # A notebook's own thread runs an event loop already.
        with ThreadPoolExecutor(1) as thread:
            return str(thread.submit(asyncio.run, ask()).result()["packages"]["distributed"])
    except Exception as error:
        cause = str(error) or "it does not answer"
        raise TardygenError(f"cannot reach the Dask scheduler: {cause}") from None


def _connect(distributed: Any, address: str) -> Any:
    # A client that failed to connect would hang, and print a traceback, when it is collected.
    quiet = type("Client", (distributed.Client,), {"__del__": lambda self: None})
    # Its table of versions comes at any time, and `_error` says the part that matters.
    warnings.filterwarnings("ignore", category=distributed.versions.VersionMismatchWarning)
    return quiet(address, timeout=_REPLY_SECONDS, set_as_default=False)
