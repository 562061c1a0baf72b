"""Rechecks a dataset from its files, trusting no label."""

import hashlib
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from pathlib import Path
from typing import NamedTuple

from ...formats.datasets.blind import BlindEntry, BlindManifest
from ...formats.datasets.manifest import FILE_NAME, Entry, File, Manifest
from ...formats.datasets.summaries import summary_paths, summary_text
from ...formats.datasets.writing import writing_of
from ...formats.errors import Failure, TardygenError
from ...formats.scheduling.registry import FORMATS, READABLE
from ...formats.version import VERSION
from ..files.input import open_input
from .files import is_intact, read_any_manifest, withheld_roles
from .sources import source_of
from .sources.interface import Audit, require
from .workers import Workers, run_all


class Finding(NamedTuple):
    """What `verify` says of one instance."""

    name: str
    answer: str
    basis: str | None
    """'proof', 'certificate', 'search' or 'stated', if it holds. In a blind export, 'hashes'."""
    problem: str | None


class _Task(NamedTuple):
    folder: Path
    settings: Manifest
    entry: Entry
    withheld: set[str]


@dataclass(frozen=True)
class VerifyReport:
    """What `verify` found."""

    instances: list[Finding]
    problems: list[str]

    def __repr__(self) -> str:
        return f"<VerifyReport: {len(self.instances):,} instances, {len(self.problems):,} problems>"


def verify(folder: Path, workers: Workers) -> VerifyReport:
    if not (folder / FILE_NAME).is_file():
        raise TardygenError(f"there is no {FILE_NAME}: this is not a finished dataset", str(folder))
    try:
        manifest = read_any_manifest(folder)
    except TardygenError as error:
        return VerifyReport([], [str(error)])
    if isinstance(manifest, BlindManifest):
        findings, others = [_verify_blind(folder, entry) for entry in manifest.instances], []
    else:
        findings = _verify_instances(folder, manifest, workers)
        others = list(_verify_summaries(folder, manifest))
    return VerifyReport(
        findings,
        [f"{finding.name}: {finding.problem}" for finding in findings if finding.problem] + others,
    )


def _verify_blind(folder: Path, entry: BlindEntry) -> Finding:
    damaged = next(
        (file.path for file in entry.files.values() if not is_intact(folder, file)), None
    )
    problem = damaged and f"{damaged} is missing, or does not have the manifest's hash"
    return Finding(entry.name, "withheld", None if problem else "hashes", problem)


def _verify_instances(folder: Path, manifest: Manifest, workers: Workers) -> list[Finding]:
    settings, withheld = replace(manifest, instances=[]), withheld_roles(folder)
    tasks = [_Task(folder.resolve(), settings, entry, withheld) for entry in manifest.instances]
    findings = []
    for entry, outcome in zip(manifest.instances, run_all(_verify, tasks, workers), strict=True):
        result = (None, outcome.cause) if isinstance(outcome, Failure) else (outcome, None)
        answer = entry.answer if entry.clique_size is None else entry.shown_answer
        findings.append(Finding(entry.name, answer, *result))
    return findings


def _verify_summaries(folder: Path, manifest: Manifest) -> Iterator[str]:
    yield from (f"{name} failed to build" for name in manifest.failed)
    # Another version may lay these out differently, so for it only their hashes count.
    same_version = manifest.generator == f"tardygen {VERSION}"
    for role, path in summary_paths(manifest.name, manifest.decision).items():
        file = manifest.summaries.get(role)
        if file is None or not is_intact(folder, file):
            yield f"{path} is missing, or its hash is not the manifest's"
        elif same_version and _digest([summary_text(manifest, role)]) != file.sha256:
            yield f"{path} disagrees with manifest.json"


def _verify(task: _Task) -> str:
    """Returns what the label rests on."""
    folder, settings, entry, withheld = task
    for role, file in entry.files.items():
        if role not in withheld:
            _require_unchanged(folder, file)
    instance, basis = source_of(entry).confirm(Audit(folder, entry, settings.shuffle, withheld))
    # A model may state the label, so the label is settled first.
    for format in entry.formats:
        if format not in READABLE and entry.version == VERSION:
            options = writing_of(settings).for_a_datasets(format)
            options = options.changed(answer=entry.settled_answer)
            model = FORMATS[format].load().write(instance, options)
            file = entry.files[format]
            is_same = _content_digest(folder, file) == _digest(model)
            require(is_same, f"{file.path} is not the model of its source")
    return basis


def _require_unchanged(folder: Path, file: File) -> None:
    require((folder / file.path).is_file(), f"{file.path} is missing")
    require(is_intact(folder, file), f"{file.path} does not have the manifest's hash")
    size = (folder / file.path).stat().st_size
    require(size == file.bytes, f"{file.path} does not have the manifest's size")


def _digest(pieces: Iterable[str]) -> str:
    digest = hashlib.sha256()
    for piece in pieces:
        digest.update(piece.encode())
    return digest.hexdigest()


def _content_digest(folder: Path, file: File) -> str:
    with open_input(folder / file.path, holds_jobs=True) as source:
        return _digest(source.blocks())
