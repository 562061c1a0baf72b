"""Writes a dataset's instances again, with nothing that gives an answer away."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from pathlib import Path
from secrets import SystemRandom
from typing import NamedTuple

from ...formats.data.jobs import Batch, Instance
from ...formats.datasets import blind, readme
from ...formats.datasets.blind import BlindEntry, BlindManifest, KeyEntry
from ...formats.datasets.manifest import FILE_NAME, Entry, Manifest, is_plain_name
from ...formats.datasets.writing import writing_of
from ...formats.errors import Failure, TardygenError, warn
from ...formats.scheduling.meta import MetaRecorder, digest_of
from ...formats.scheduling.registry import FORMATS
from ..files.input import open_input
from ..files.output import write_output
from .files import store, store_companions, trusted_instance
from .sources import source_of
from .workers import Workers, run_all


class _Task(NamedTuple):
    folder: Path
    draft: Path
    settings: Manifest
    entry: Entry
    name: str


def export_blind(
    folder: Path, draft: Path, manifest: Manifest, key: Path, workers: Workers
) -> None:
    earlier = _earlier_key(key, manifest)
    names = {item.original: item.name for item in earlier} or _secret_names(manifest)
    (draft / "instances").mkdir()
    settings = replace(manifest, instances=[])
    # In the order of the new names, so that not even the files' times show the old order.
    entries = sorted(manifest.instances, key=lambda entry: names[entry.name])
    tasks = [_Task(folder, draft, settings, entry, names[entry.name]) for entry in entries]
    published, keys, shapes = [], [], defaultdict(list)
    for outcome in run_all(_write_blind, tasks, workers):
        if isinstance(outcome, Failure):
            raise TardygenError(outcome.cause)
        published.append(outcome[0])
        keys.append(outcome[1])
        shapes[outcome[2]].append(outcome[1].original)
    if earlier and keys != earlier:
        raise _other_key(key)
    public = BlindManifest(
        name=manifest.name,
        generator=manifest.generator,
        decision=manifest.decision,
        limb_bits=manifest.limb_bits,
        write_options=manifest.write_options,
        description=manifest.description,
        authors=manifest.authors,
        license=manifest.license,
        instances=published,
        summaries=store_companions(draft, published),
    )
    summaries = public.summaries | {
        "readme": store(draft, readme.FILE_NAME, [readme.write(public)])
    }
    store(draft, FILE_NAME, [blind.write(replace(public, summaries=summaries))])
    if shared := [sorted(names) for names in shapes.values() if names[1:]]:
        warn(
            f"{sum(map(len, shared))} instances share a shape with another, such as "
            f"{' and '.join(min(shared)[:2])}: one's answer nearly gives the other's. "
            "With `job_count`, each gets a shape of its own"
        )
    if not earlier:
        write_output(key, [blind.write_key(keys)])
        key.chmod(0o600)


def _earlier_key(key: Path, manifest: Manifest) -> list[KeyEntry]:
    """A key is never overwritten: results for its export would be lost with it."""
    if not key.exists():
        return []
    with open_input(key) as source:
        entries = blind.read_key(source)
    is_ours = {entry.original for entry in entries} == {entry.name for entry in manifest.instances}
    if not is_ours or not all(is_plain_name(entry.name) for entry in entries):
        raise _other_key(key)
    return entries


def _other_key(key: Path) -> TardygenError:
    return TardygenError(
        "this is the key of another export: keep it, and name a new file", str(key)
    )


def _secret_names(manifest: Manifest) -> dict[str, str]:
    """Not seeded: anyone who guessed the seed could undo it."""
    count = len(manifest.instances)
    numbers = SystemRandom().sample(range(1, count + 1), count)
    pairs = zip(manifest.instances, numbers, strict=True)
    return {entry.name: f"i{number:0{len(str(count))}}" for entry, number in pairs}


def _write_blind(task: _Task) -> tuple[BlindEntry, KeyEntry, str]:
    folder, draft, settings, entry, name = task
    original = trusted_instance(folder, entry)
    # The threshold is a yes-instance's optimum, so it stays only where it is part of the question.
    asks = settings.asks_for_the_threshold(entry)
    header = original.header._replace(origin=None, threshold=entry.threshold if asks else None)
    instance = Instance(header, partial(_nameless, original))
    files = {}
    for role in (*entry.formats, "meta"):
        if role == "meta":
            content = [MetaRecorder(instance).text()]
        else:
            options = writing_of(settings).for_a_datasets(role)
            content = FORMATS[role].load().write(instance, options)
        ending = entry.files[role].path.partition(".")[2]
        files[role] = store(draft, f"instances/{name}.{ending}", content)
    hashes = [files[role].sha256 for role in entry.formats]
    return (
        BlindEntry(name, entry.tier, entry.jobs, entry.bits, files),
        KeyEntry(name, entry.name, digest_of(original), hashes),
        source_of(entry).shape(folder, entry),
    )


def _nameless(instance: Instance) -> Iterator[Batch]:
    return (batch._replace(names=["job"] * len(batch.p)) for batch in instance.batches())
