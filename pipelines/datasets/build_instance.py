"""Builds one instance. It runs in a worker, which may be on another machine."""

import hashlib
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from pathlib import Path

import orjson

from ...converters.proof.prove import NoProofError
from ...formats.datasets.manifest import Entry, File, tier_of
from ...formats.errors import TardygenError
from ...formats.options.doors import through
from ...formats.scheduling.meta import MetaRecorder
from ...formats.scheduling.registry import FORMATS
from ...formats.version import VERSION
from .files import SCRATCH, is_intact, store
from .ledger import Record, read_record, write_record
from .sources import source_for
from .sources.interface import Content, Labelled
from .sources.options import write_options
from .spec import Spec, file_name


@dataclass(frozen=True)
class BuildTask:
    """One instance for a worker to build."""

    folder: Path
    spec: Spec
    max_output: int
    version: str = VERSION


def file_keys(spec: Spec, hashes: Mapping[Path, str | None]) -> dict[str, str]:
    """Per role, a digest of all that the file's content depends on."""
    inputs = {
        key: [file_name(value), hashes[value]] if isinstance(value, Path) else value
        for key, value in spec.options.items()
    }
    options, keys = write_options(spec.output), {}
    for role, path in spec.paths.items():
        depends_on = [
            VERSION,
            inputs,
            spec.output.shuffle,
            spec.family,
            path,
            vars(options[role]) if role in options else None,
        ]
        keys[role] = hashlib.sha256(orjson.dumps(depends_on)).hexdigest()
    return keys


def current_entry(folder: Path, spec: Spec) -> Entry | None:
    """The instance's entry, if nothing about it has changed and no file is damaged."""
    record = read_record(folder, spec.name)
    if record is None:
        return None
    if list(record.keys.items()) != list(file_keys(spec, spec.input_hashes()).items()):
        return None
    return (
        record.entry
        if all(is_intact(folder, file) for file in record.entry.files.values())
        else None
    )


def build_instance(task: BuildTask) -> Entry | None:
    """None if it is past `max_bits`."""
    _require_a_fit_worker(task)
    spec, hashes = task.spec, task.spec.input_hashes()
    with through(spec.door()):
        labelled = source_for(spec).labelled(spec, task.max_output)
        if labelled is None:
            return None
        keys = file_keys(spec, {**hashes, **labelled.hashes})
        files = _write_files(task, keys, _job_files(spec, labelled) | labelled.contents)
    entry = _entry(spec, labelled, files)
    write_record(task.folder, Record(keys, entry))
    return entry


def _require_a_fit_worker(task: BuildTask) -> None:
    if task.version != VERSION:
        raise TardygenError(f"a worker has tardygen {VERSION}, not {task.version}")
    if not (task.folder / SCRATCH).is_dir():
        raise TardygenError("a worker cannot see the output folder: is the file system shared?")


def _job_files(spec: Spec, labelled: Labelled) -> dict[str, Content]:
    instance, label = labelled.instance, labelled.label
    # A model may state the answer, but never one that is only the recipe's word.
    answer = "unknown" if label.get("answer_only_stated") else label["answer"]
    contents: dict[str, Content] = {}
    for name, options in write_options(spec.output).items():
        jobs = labelled.modelled if FORMATS[name].is_model else instance
        contents[name] = partial(FORMATS[name].load().write, jobs, options.changed(answer=answer))
    return contents | {"meta": lambda: [MetaRecorder(instance).text()]}


def _write_files(
    task: BuildTask, keys: dict[str, str], contents: dict[str, Content]
) -> dict[str, File]:
    """Keeps those of an earlier build that are current. A proof may be past its limits."""
    earlier, files = read_record(task.folder, task.spec.name), {}
    for role, path in task.spec.paths.items():
        is_current = earlier is not None and earlier.keys.get(role) == keys[role]
        kept = earlier.entry.files.get(role) if earlier and is_current else None
        if kept and is_intact(task.folder, kept):
            files[role] = kept
        elif role in contents:
            with suppress(NoProofError):
                files[role] = store(task.folder, path, contents[role]())
    return files


def _entry(spec: Spec, labelled: Labelled, files: dict[str, File]) -> Entry:
    header = labelled.instance.header
    return Entry(
        name=spec.name,
        family=spec.family,
        tier=tier_of(header.totals.bits),
        threshold=header.threshold,
        jobs=header.jobs,
        bits=header.totals.bits,
        source_sha256=files["source"].sha256 if "source" in files else None,
        version=VERSION,
        files=files,
        **labelled.label,
    )
