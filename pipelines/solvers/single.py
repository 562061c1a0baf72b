"""`run` on one file, as the make rules call it."""

import os
import re
import shlex
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from ...formats.datasets.manifest import FILE_NAME
from ...formats.datasets.run_record import SUFFIX, RunRecord
from ...formats.errors import TardygenError, warn
from ...formats.scheduling.registry import require_readable
from ..datasets.files import read_any_manifest
from ..files.compression import unpacked_name
from ..files.hashes import sha256_of
from ..files.output import open_output
from ..files.places import require_inputs_kept
from ..steps.load import JobsLayout
from .request import InstanceFile, Request, Subject
from .results import files_of, store
from .run import jobs_of, run_solver
from .solver import require_installed


def run_file(
    request: Request,
    instance: str,
    output: str | None,
    keep_going: bool,
    layout: JobsLayout | None = None,
) -> RunRecord:
    """Unless told to keep going, a crash is an error and leaves no answer. It is still recorded."""
    if request.known:
        require_installed(request.known)
    subject = _subject(Path(instance), layout or JobsLayout())
    request = replace(request, runs_at_once=_jobs_of_make())
    if request.solver.textbook_up_to and subject.listing:
        header = jobs_of(subject).header
        subject = subject._replace(jobs=header.jobs, bits=header.totals.bits)
    is_file = output not in (None, "-", "/dev/stdout") and not _is_special(str(output))
    if is_file and not os.path.isdir(os.path.dirname(str(output)) or "."):
        raise TardygenError("cannot write: there is no such folder", output)
    if is_file:
        answer = Path(str(output))
        require_inputs_kept(_files_read(request, subject, answer), files_of(answer))
    outcome = run_solver(request, subject)
    failed = outcome.record.status == "crashed" and not keep_going
    if is_file:
        store(outcome, Path(str(output)), keep_answer=not failed)
    elif not failed:
        with open_output(output) as sink:
            sink.write_bytes(outcome.answer)
    if failed:
        raise TardygenError(outcome.record.detail, instance)
    if outcome.unreadable:
        warn(f"{instance}: {outcome.unreadable}")
    return outcome.record


def _files_read(request: Request, subject: Subject, answer: Path) -> Iterator[Path | str | None]:
    (instance,) = subject.files.values()
    yield from (instance.path, subject.meta)
    if instance.path.parent.name == "instances":
        yield instance.path.parent.parent / FILE_NAME
    # The solver's script or its settings. But a command may start from the last run's answer.
    if request.command and not answer.with_name(answer.name + SUFFIX).exists():
        with suppress(ValueError):
            yield from (word for word in shlex.split(request.command) if word != "-")


def _is_special(path: str) -> bool:
    return os.path.exists(path) and not os.path.isfile(path)


def _jobs_of_make() -> int | None:
    """`make -j4` tells its commands so. Otherwise nothing shows what runs beside this."""
    found = re.search(r"(?:^| )-j([0-9]{1,9})\b", os.environ.get("MAKEFLAGS", ""))
    return int(found[1]) if found else None


def _subject(path: Path, layout: JobsLayout) -> Subject:
    if not path.is_file() or (digest := sha256_of(path)) is None:
        raise TardygenError("there is no such file", str(path))
    plain = path.with_name(unpacked_name(path.name))
    meta, decision = plain.with_suffix(".meta"), None
    # In a dataset, the manifest says what the models ask.
    if path.parent.name == "instances":
        with suppress(TardygenError):
            decision = read_any_manifest(path.parent.parent).decision
    if layout.format is not None:
        require_readable(layout.format)
    format = layout.format or plain.suffix[1:].lower()
    if format != "orlib" and (layout.instance or layout.jobs_per_instance):
        raise TardygenError("--instance and --jobs-per-instance go with --from orlib")
    return Subject(
        files={format: InstanceFile(path, digest)},
        meta=meta if meta.is_file() else None,
        jobs=None,
        decision=decision,
        is_alone=True,
        instance=layout.instance,
        jobs_per_instance=layout.jobs_per_instance,
    )
