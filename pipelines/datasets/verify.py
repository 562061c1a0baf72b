"""Rechecks a dataset from its files, trusting no label."""

import hashlib
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from pathlib import Path
from typing import NamedTuple

from ...converters.check.judge import judge
from ...converters.measure import measure
from ...converters.reduction.reduce import reduce
from ...converters.reduction.variant import Variant
from ...converters.search.fewest import fewest_missing
from ...converters.search.work import DEFAULT_WORK
from ...converters.shuffle import shuffle_for
from ...formats.data.jobs import Instance
from ...formats.data.psi import PSI
from ...formats.datasets.blind import BlindEntry, BlindManifest
from ...formats.datasets.manifest import FILE_NAME, Entry, File, Manifest, tier_of
from ...formats.datasets.summaries import summary_paths, summary_text
from ...formats.errors import Failure, TardygenError
from ...formats.scheduling.meta import digest_of
from ...formats.scheduling.registry import FORMATS, READABLE
from ...formats.text.integers import to_int
from ...formats.version import VERSION
from ..files.input import open_input
from ..steps.check import judge_proof, load_solution
from ..steps.read import read_psi_file
from .files import is_intact, load_instance, read_any_manifest, withheld_roles
from .source import options_for
from .workers import Workers, run_all


class Finding(NamedTuple):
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
        findings, [f"{it.name}: {it.problem}" for it in findings if it.problem] + others
    )


def _verify_blind(folder: Path, entry: BlindEntry) -> Finding:
    damaged = next((it.path for it in entry.files.values() if not is_intact(folder, it)), None)
    problem = damaged and f"{damaged} is missing, or does not have the manifest's hash"
    return Finding(entry.name, "withheld", None if problem else "hashes", problem)


def _verify_instances(folder: Path, manifest: Manifest, workers: Workers) -> list[Finding]:
    settings, withheld = replace(manifest, instances=[]), withheld_roles(folder)
    tasks = [_Task(folder.resolve(), settings, entry, withheld) for entry in manifest.instances]
    findings = []
    for entry, outcome in zip(manifest.instances, run_all(_verify, tasks, workers), strict=True):
        result = (None, outcome.cause) if isinstance(outcome, Failure) else (outcome, None)
        findings.append(Finding(entry.name, entry.answer, *result))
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


def _require(condition: bool, problem: str) -> None:
    if not condition:
        raise TardygenError(problem)


def _verify(task: _Task) -> str:
    """Returns what the label rests on."""
    folder, settings, entry, withheld = task
    for role, file in entry.files.items():
        if role not in withheld:
            _require((folder / file.path).is_file(), f"{file.path} is missing")
            _require(is_intact(folder, file), f"{file.path} does not have the manifest's hash")
            size = (folder / file.path).stat().st_size
            _require(size == file.bytes, f"{file.path} does not have the manifest's size")
    _require(entry.source_sha256 == entry.files["source"].sha256, "the source hashes differ")
    psi = read_psi_file(folder / entry.files["source"].path)
    expected = reduce(psi, Variant(entry.parameter, entry.encoding))
    if shuffle := shuffle_for(settings.shuffle, psi, len(expected)):
        expected = shuffle.instance(expected)
    _require_sizes(entry, expected)
    jobs_digest = digest_of(expected)
    for format in entry.formats:
        file = entry.files[format]
        if format in READABLE:
            written = load_instance(folder, entry, format)
            same = written.header == expected.header and digest_of(written) == jobs_digest
            _require(same, f"{file.path} is not the reduction of its source")
            if "certificate" not in withheld:
                _require_certificate(folder, entry, written, psi)
    _require_sound_bounds(entry)
    if (proof := entry.files.get("proof")) and "proof" not in withheld:
        basis = _require_proof(folder / proof.path, entry, written)
    else:
        basis = _require_label(entry, psi, "certificate" in withheld)
    # A model may state the label, so the label is settled first.
    for format in entry.formats:
        if format not in READABLE and entry.version == VERSION:
            options = options_for(
                format, settings.decision, settings.limb_bits, settings.license
            )._replace(answer=entry.settled_answer)
            file, model = entry.files[format], FORMATS[format].load().write(expected, options)
            same = _content_digest(folder, file) == _digest(model)
            _require(same, f"{file.path} is not the model of its source")
    return basis


def _require_sizes(entry: Entry, instance: Instance) -> None:
    sizes = measure(instance)
    actual = {
        "jobs": len(instance),
        "threshold": sizes.threshold,
        "bits": sizes.bits,
        "tier": tier_of(sizes.bits),
        "distinct_p": sizes.distinct_p,
        "distinct_w": sizes.distinct_w,
    }
    for key, value in actual.items():
        _require(getattr(entry, key) == value, f"the manifest's {key} is false")


def _require_certificate(folder: Path, entry: Entry, instance: Instance, psi: PSI) -> None:
    solution = load_solution(folder / entry.files["certificate"].path, instance)
    verdict = judge(instance, solution, psi=psi)
    _require(verdict.valid, f"the certificate is false: {'; '.join(verdict.problems)}")
    reached = verdict.tardy_weight == to_int(entry.upper_bound)
    _require(reached, "the label is false: the certificate has another tardy weight")


def _require_proof(path: Path, entry: Entry, instance: Instance) -> str:
    with open_input(path) as source:
        verdict, _ = judge_proof(source, instance)
    _require(verdict.proved, "; ".join(verdict.problems))
    is_labelled = entry.optimum is not None and verdict.tardy_weight == to_int(entry.optimum)
    _require(is_labelled, "the label is false: the proof has another optimum")
    return "proof"


def _excesses(entry: Entry) -> tuple[int, int]:
    threshold = to_int(entry.threshold)
    return to_int(entry.lower_bound) - threshold, to_int(entry.upper_bound) - threshold


def _require_sound_bounds(entry: Entry) -> None:
    lower, upper = _excesses(entry)
    implied = "yes" if upper == 0 else "no" if lower > 0 else "unknown"
    _require(
        entry.settled_answer == implied,
        f"the label '{entry.answer}' is false: the bounds say {implied}",
    )
    optimum = entry.upper_bound if lower == upper else None
    _require(lower <= upper and entry.optimum == optimum, "the optimum is false: the bounds differ")


def _require_label(entry: Entry, psi: PSI, withheld: bool) -> str:
    (lower, upper), threshold = _excesses(entry), to_int(entry.threshold)
    # No schedule beats the threshold, so one that meets it proves both the yes and the optimum.
    if upper == 0 and not withheld:
        return "certificate"
    work_limit = entry.options.get("work_limit", DEFAULT_WORK)
    best = fewest_missing(psi, work_limit if isinstance(work_limit, int) else DEFAULT_WORK)
    _require(lower <= best.upper and best.lower <= upper, "the label is false: search refutes it")
    confirmed = lower <= max(best.lower, -threshold) and (not withheld or best.upper <= upper)
    _require(confirmed, "search could not confirm the label within its work limit")
    is_refuted = best.lower > 0 if entry.answer == "yes" else not best.upper
    _require(not (entry.answer_only_stated and is_refuted), "the stated answer is false")
    return "stated" if entry.answer_only_stated else "search"


def _digest(pieces: Iterable[str]) -> str:
    digest = hashlib.sha256()
    for piece in pieces:
        digest.update(piece.encode())
    return digest.hexdigest()


def _content_digest(folder: Path, file: File) -> str:
    with open_input(folder / file.path, holds_jobs=True) as source:
        return _digest(source.blocks())
