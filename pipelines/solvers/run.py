"""Runs a solver on one instance. Whatever the solver does is a result."""

import os
import platform
import re
import sys
import tempfile
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any

from ...formats import limits
from ...formats.data.jobs import Instance
from ...formats.datasets.run_record import RunRecord, RunStatus, digest_of
from ...formats.errors import FatalError, TardygenError, WriteError, keeping_warnings
from ...formats.options.jobs import LoadOptions
from ...formats.scheduling import meta as meta_file
from ...formats.scheduling.registry import FORMATS
from ...formats.scheduling.writing import review
from ...formats.solutions.context import Context
from ...formats.solutions.words import HOW_TO_ANSWER
from ...formats.version import VERSION
from ..files.compression import unpacked_name
from ..files.input import open_input
from ..files.output import write_output
from ..files.shipped import shipped_path
from ..steps.load import JobsFile
from ..terminal.messages import cause_of
from .measure import Command, Limits, Usage, measure
from .placeholders import filled, placeholders_in
from .request import Request, StoredInstance
from .results import FinishedRun
from .scratch import scratch_folder
from .solver import SOLVING_MARK, search_path
from .status import says_infeasible, status_by_answer, status_of, why_not_started, why_unreadable

_SECONDS_TO_WRAP_UP = 5
_LONGEST_SECONDS = 4e6
_ROOM_BYTES = 65_536
_ANSWER, _LOG = "solver-answer.sol", "solver-log"
_ABOUT_JOBS = {"threshold", "meta"}
_LOG_BYTES = 1_000_000
_NO_ANSWER = b"s UNKNOWN\n"
_ONE_THREAD = {"OMP_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1"}


class _SkippedError(Exception):
    """This solver cannot be given this instance."""


def run_solver(request: Request, stored: StoredInstance, scratch: str | None = None) -> FinishedRun:
    """Raises FatalError where the fault is ours or the command's, and so is no result."""
    try:
        temporary = tempfile.TemporaryDirectory(dir=scratch) if scratch else scratch_folder()
        with temporary as folder:
            return _outcome(request, stored, Path(folder))
    except (OSError, WriteError) as error:
        raise FatalError(cause_of(error)) from None


def _outcome(request: Request, stored: StoredInstance, folder: Path) -> FinishedRun:
    setup, instance = request.setup(stored), _jobs_if_needed(request, stored)
    usage: Usage | None = None
    solving: float | None = None
    status: RunStatus
    try:
        path = _prepared(request, stored, instance, folder)
    except _SkippedError as error:
        status, detail, answer, log = "skipped", str(error), b"", b""
    else:
        command = _command(request, path, _about_jobs(request, stored, instance, folder), folder)
        usage, answer, log = _execute(request, command, folder)
        solving = _solving_seconds(request, usage, log)
        status, detail = status_of(request.limits, usage, solving, answer, log)
    cut_short, unreadable = False, None
    if not request.known and status == "finished":
        unreadable = _why_unreadable(request, stored, instance, answer)
    if request.known and instance is not None:
        context = Context(instance, bool(setup.decision))
        if status == "finished":
            status, detail = status_by_answer(context, answer)
        else:
            # So that `check`, which sees no record, does not take it for a claim.
            cut_short = says_infeasible(context, answer)
    cut_short |= status != "finished" and not answer.endswith(b"\n")
    if status in ("crashed", "skipped") or cut_short or not answer.strip():
        answer, log = _NO_ANSWER, log + answer[-_LOG_BYTES:]
    _, code, wall, cpu, peak = usage or (None,) * 5
    record = RunRecord(
        *(setup, status, detail, code, wall, cpu, peak, _machine(), f"tardygen {VERSION}"),
        solving_seconds=solving,
        solver_version=request.version,
        runs_at_once=request.runs_at_once,
        answer_sha256=digest_of(answer),
    )
    return FinishedRun(record, answer, log, unreadable)


def _why_unreadable(
    request: Request, stored: StoredInstance, instance: Instance | None, answer: bytes
) -> str | None:
    if not answer.strip():
        return f"the solver wrote no answer. {HOW_TO_ANSWER}"
    if instance is None and stored.listing is not None:
        # The solver may take a file that tardygen would not.
        with suppress(TardygenError), keeping_warnings():
            instance = jobs_of(stored)
    if instance is None:
        return None
    context = Context(instance, bool(request.decides(stored)), request.zero_based)
    return why_unreadable(context, answer, request.solution_format)


def jobs_of(stored: StoredInstance) -> Instance:
    format = stored.listing
    assert format is not None
    options = LoadOptions(
        format=format,
        instance=stored.instance,
        jobs_per_instance=stored.jobs_per_instance,
        meta=stored.meta,
    )
    return JobsFile(stored.files[format].path, options).stored()


def _jobs_if_needed(request: Request, stored: StoredInstance) -> Instance | None:
    needs_only_the_file = request.known is None and not _ABOUT_JOBS & placeholders_in(
        request.solver.command
    )
    if stored.listing is None or (needs_only_the_file and request.is_at_hand(stored)):
        return None
    return jobs_of(stored)


def _about_jobs(
    request: Request, stored: StoredInstance, instance: Instance | None, folder: Path
) -> dict[str, str]:
    if not (wanted := _ABOUT_JOBS & placeholders_in(request.solver.command)):
        return {}
    threshold = instance.header.threshold_to_decide if instance is not None else None
    if stored.meta and instance is None:
        with open_input(stored.meta) as source:
            threshold = meta_file.read(source).header.threshold_to_decide
    values = {"threshold": threshold, "meta": stored.meta and _unpacked(stored.meta, folder)}
    if lacking := sorted(name for name in wanted if values[name] is None):
        path = str(request.file_for(stored).path)
        raise FatalError(f"the command has {{{lacking[0]}}}, but this instance has none", path)
    return {name: str(values[name]) for name in wanted}


def _prepared(
    request: Request, stored: StoredInstance, instance: Instance | None, folder: Path
) -> Path:
    name, decides = request.format_for(stored), bool(request.decides(stored))
    most = request.solver.minimises_up_to
    bits = 0 if instance is None else instance.header.totals._replace(p="0", d="0").bits
    if most and not decides and bits > most:
        raise _SkippedError(f"{bits} bits of weight: {request.known} minimises up to {most}")
    source = request.file_for(stored).path
    if request.is_at_hand(stored):
        return _unpacked(source, folder)
    assert instance is not None
    if decides and FORMATS[name].is_model and instance.header.threshold_to_decide is None:
        cause = f"{name} needs a threshold to decide, and there is none"
        # In a dataset, the other instances may have one.
        raise TardygenError(cause, str(source)) if stored.is_alone else _SkippedError(cause)
    options = stored.writing.changed(
        decision=decides and FORMATS[name].is_model, textbook=request.takes_textbook(stored)
    )
    path = folder / f"{source.name.split('.')[0]}.{name}"
    try:
        review(instance.header, name, options)
    except TardygenError as error:
        raise _SkippedError(error.cause) from None
    write_output(path, FORMATS[name].load().write(instance, options))
    return path


def _unpacked(path: Path, folder: Path) -> Path:
    if (name := unpacked_name(path.name)) == path.name:
        return path.absolute()
    plain = folder / name
    with open_input(path, holds_jobs=True) as source, plain.open("wb") as file:
        file.writelines(source.raw_blocks())
    return plain


def _command(request: Request, instance: Path, values: dict[str, str], folder: Path) -> Command:
    line, (seconds, memory) = request.solver.command, request.limits
    answer, log = str(folder / _ANSWER), str(folder / _LOG)
    values |= {"instance": str(instance), "solution": answer, "seconds": f"{seconds:g}"}
    values |= {"model": shipped_path("minizinc"), "python": sys.executable}
    if request.known:
        seconds = min(seconds, _LONGEST_SECONDS)
        values |= {"seconds": f"{seconds:g}", "milliseconds": str(max(1, int(1000 * seconds)))}
        values |= {"bytes": str(memory or 0)}
    most = limits.ANSWER_BYTES + limits.ANSWER_BYTES_PER_INSTANCE_BYTE * instance.stat().st_size
    return Command(
        filled(line, values),
        request.folder,
        {"PATH": search_path(), **_ONE_THREAD} if request.known else {},
        log if "{solution}" in line else answer,
        log,
        {answer: most, log: limits.LOG_BYTES},
    )


def _execute(request: Request, command: Command, folder: Path) -> tuple[Usage, bytes, bytes]:
    # A solver that is told the limit gets a moment to print. It has still timed out.
    is_told = bool({"seconds", "milliseconds"} & placeholders_in(request.solver.command))
    seconds, memory = request.limits
    usage = measure(command, Limits(seconds + _SECONDS_TO_WRAP_UP * is_told, memory))
    # On a full disk, the solver's own writes have failed too.
    write_output(folder / "room-to-spare", ["\n" * _ROOM_BYTES])
    answer, log, most = b"", _ends_of(folder / _LOG), command.most_bytes[str(folder / _ANSWER)]
    if (folder / _ANSWER).is_file():
        with (folder / _ANSWER).open("rb") as file:
            answer = file.read(most + 1)
    if len(answer) > most:
        usage = usage._replace(stopped="output")
    if not answer.strip() and (cause := why_not_started(usage, log)):
        raise FatalError(f"the solver cannot start: {cause}")
    return usage, answer, log


def _solving_seconds(request: Request, usage: Usage, log: bytes) -> float | None:
    if not request.known:
        return None
    if not request.solver.times_itself:
        return usage.wall_seconds
    told = re.search(rb"(?m)^%b ([0-9.]+)$" % SOLVING_MARK.encode(), log)
    return float(told[1]) if told else None


def _ends_of(log: Path) -> bytes:
    """A solver that prints without end must not fill the results."""
    with log.open("rb") as file:
        start = file.read(_LOG_BYTES)
        if log.stat().st_size <= 2 * _LOG_BYTES:
            return start + file.read()
        file.seek(-_LOG_BYTES, os.SEEK_END)
        return start + b"\n[...]\n" + file.read()


@cache
def _machine() -> dict[str, Any]:
    """Without its host name, since results get published."""
    processor = platform.machine()
    with suppress(OSError):
        found = re.search(r"(?m)^model name\s*: (.*)", Path("/proc/cpuinfo").read_text())
        processor = found[1] if found else processor
    return {
        "processor": processor,
        "cores": os.cpu_count(),
        "memory_bytes": os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES"),
        "system": f"{platform.system()} {platform.release()}",
        "python": platform.python_version(),
    }
