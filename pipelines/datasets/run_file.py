"""`run` on one file, as the make rules call it."""

import os
import re
import shlex
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from ...formats.datasets.manifest import FILE_NAME
from ...formats.datasets.run_record import SUFFIX, RunRecord
from ...formats.errors import TardygenError, warn
from ...formats.options.jobs import JobsLayout
from ..files.compression import unpacked_name
from ..files.hashes import sha256_of
from ..files.output import open_output
from ..files.places import require_inputs_kept
from ..solvers.request import InstanceFile, Request, StoredInstance
from ..solvers.results import files_of, store
from ..solvers.run import jobs_of, run_solver
from ..solvers.solver import require_installed
from .files import read_any_manifest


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
    stored = _stored_instance(Path(instance), layout or JobsLayout())
    request = request.changed(runs_at_once=_jobs_of_make())
    if request.solver.textbook_up_to and stored.listing:
        header = jobs_of(stored).header
        stored = stored._replace(jobs=header.jobs, bits=header.totals.bits)
    is_file = output not in (None, "-", "/dev/stdout") and not _is_special(str(output))
    if is_file and not os.path.isdir(os.path.dirname(str(output)) or "."):
        raise TardygenError("cannot write: there is no such folder", output)
    if is_file:
        answer = Path(str(output))
        require_inputs_kept(_files_read(request, stored, answer), files_of(answer))
    outcome = run_solver(request, stored)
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


def _files_read(
    request: Request, stored: StoredInstance, answer: Path
) -> Iterator[Path | str | None]:
    (instance,) = stored.files.values()
    yield from (instance.path, stored.meta)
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


def _stored_instance(path: Path, layout: JobsLayout) -> StoredInstance:
    if not path.is_file() or (digest := sha256_of(path)) is None:
        raise TardygenError("there is no such file", str(path))
    plain = path.with_name(unpacked_name(path.name))
    meta, decision = plain.with_suffix(".meta"), None
    # In a dataset, the manifest says what the models ask.
    if path.parent.name == "instances":
        with suppress(TardygenError):
            decision = read_any_manifest(path.parent.parent).decision
    format = layout.format or plain.suffix[1:].lower()
    layout.require_to_suit(format)
    return StoredInstance(
        files={format: InstanceFile(path, digest)},
        meta=meta if meta.is_file() else None,
        jobs=None,
        decision=decision,
        is_alone=True,
        instance=layout.instance,
        jobs_per_instance=layout.jobs_per_instance,
    )
