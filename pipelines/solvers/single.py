"""`run` on one file, as the make rules call it."""

import os
from contextlib import suppress
from pathlib import Path

from ...formats.datasets.run_record import RunRecord
from ...formats.errors import TardygenError
from ..datasets.files import read_any_manifest, sha256_of
from ..files.compression import unpacked_name
from ..files.output import open_output
from .request import InstanceFile, Request, Subject
from .results import store
from .run import jobs_of, run_solver
from .solver import require_installed


def run_file(request: Request, instance: str, output: str | None, keep_going: bool) -> RunRecord:
    """Unless told to keep going, a crash is an error and leaves no answer. It is still recorded."""
    if request.known:
        require_installed(request.known)
    subject = _subject(Path(instance))
    if request.solver.textbook_up_to and subject.listing:
        header = jobs_of(subject).header
        subject = subject._replace(jobs=header.jobs, bits=header.totals.bits)
    is_file = output not in (None, "-", "/dev/stdout") and not _is_special(str(output))
    if is_file and not os.path.isdir(os.path.dirname(str(output)) or "."):
        raise TardygenError("cannot write: there is no such folder", output)
    outcome = run_solver(request, subject)
    failed = outcome.record.status == "crashed" and not keep_going
    if is_file:
        store(outcome, Path(str(output)), keep_answer=not failed)
    elif not failed:
        with open_output(output) as sink:
            sink.write_bytes(outcome.answer)
    if failed:
        raise TardygenError(outcome.record.detail, instance)
    return outcome.record


def _is_special(path: str) -> bool:
    return os.path.exists(path) and not os.path.isfile(path)


def _subject(path: Path) -> Subject:
    if not path.is_file() or (digest := sha256_of(path)) is None:
        raise TardygenError("there is no such file", str(path))
    plain = path.with_name(unpacked_name(path.name))
    meta, decision = plain.with_suffix(".meta"), None
    # In a dataset, the manifest says what the models ask.
    if path.parent.name == "instances":
        with suppress(TardygenError):
            decision = read_any_manifest(path.parent.parent).decision
    files = {plain.suffix[1:].lower(): InstanceFile(path, digest)}
    return Subject(files, meta if meta.is_file() else None, None, decision, is_alone=True)
