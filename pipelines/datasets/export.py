"""Writes a folder to publish. It appears whole or not at all."""

import shutil
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import replace
from pathlib import Path
from typing import Any

from ...formats.datasets import manifest as manifest_file
from ...formats.datasets import readme, recipe_text
from ...formats.datasets.manifest import FILE_NAME, Manifest
from ...formats.errors import TardygenError, warn
from ...formats.options.option import Option, Options, Takes
from ...formats.text.source import BLOCK_SIZE
from ...formats.version import VERSION
from ..files.input import PathLike
from ..files.output import open_output
from ..files.places import require_inputs_kept
from ..files.swap import clear_after_a_kill, replacing_folder
from ..terminal.messages import cause_of
from .blinding import export_blind
from .files import (
    SCRATCH,
    STATE,
    is_intact,
    paths_of,
    read_any_manifest,
    read_manifest,
    require_intact,
    store,
    store_companions,
    store_summaries,
    withheld_roles,
)
from .folders import FolderKind, require_no_other_kind
from .ledger import read_inputs
from .selection import Selection
from .workers import Workers


class ExportOptions(Options):
    """The options of `export`, but for its selection and workers."""

    output = Option[Any](
        Takes.OUTPUT, "DIR", "The folder to publish.", flags="-o --output", is_required=True
    )
    blind = Option[bool](Takes.SWITCH, None, "Leave out all that gives an answer away.")
    key = Option[PathLike | None](
        Takes.OUTPUT, "FILE", "With {blind}: where the way back to the labels goes."
    )

    def check(self) -> None:
        if self.blind != (self.key is not None):
            both = f"{ExportOptions.blind} and {ExportOptions.key}"
            raise TardygenError(f"{both} go together: only the key leads back to the labels")


def export(folder: Path, options: ExportOptions, selection: Selection, workers: Workers) -> int:
    """Returns the number of instances."""
    target, key = Path(options.output), None if options.key is None else Path(options.key)
    manifest = read_manifest(folder)
    if not (entries := selection.chosen(manifest.instances)):
        raise TardygenError("the dataset has no instances", str(folder))
    if key is not None and key.resolve().is_relative_to(target.resolve()):
        raise TardygenError("the key must stay private: keep it outside the export", str(key))
    if folder.resolve().is_relative_to(target.resolve()):
        raise TardygenError("the export needs a folder of its own", str(target))
    kinds = [FolderKind.EXPORT] if key is None else [FolderKind.BLIND_EXPORT, FolderKind.EXPORT]
    clear_after_a_kill(target.resolve())
    require_no_other_kind(target, *kinds)
    inputs = [*paths_of(folder, manifest), key, *_inputs_of_the_recipe(folder, manifest, target)]
    require_inputs_kept(inputs, target.rglob("*"))
    chosen = replace(
        manifest, instances=entries, failed=[], settled=[], generator=f"tardygen {VERSION}"
    )
    with _replacing(target) as draft:
        if key is None:
            _export_whole(folder, draft, chosen)
        else:
            export_blind(folder.resolve(), draft, chosen, key, workers)
    return len(entries)


def _inputs_of_the_recipe(folder: Path, manifest: Manifest, target: Path) -> list[Path]:
    """Where the build's list of them is missing or stale, their hashes find those in `target`."""
    listed = read_inputs(folder)
    if listed is not None and all(path.exists() for path in listed):
        return listed
    inputs = listed or []
    with suppress(TardygenError):
        earlier = read_any_manifest(target)
        # An earlier export of this very dataset holds copies of its inputs at most.
        if earlier.name != manifest.name or getattr(earlier, "recipe", None) != manifest.recipe:
            hashes = {entry.jobs_file_sha256 or entry.graph_sha256 for entry in manifest.instances}
            files = (file for entry in earlier.instances for file in entry.files.values())
            inputs += (target / file.path for file in files if file.sha256 in hashes)
    return inputs


def _export_whole(folder: Path, draft: Path, manifest: Manifest) -> None:
    # A proof holds the best schedule too.
    if "certificate" in (withheld := withheld_roles(folder)):
        withheld.add("proof")
    for entry in manifest.instances:
        for role, file in entry.files.items():
            if role not in withheld:
                require_intact(folder, file)
                (draft / file.path).parent.mkdir(exist_ok=True)
                with (
                    (folder / file.path).open("rb") as original,
                    open_output(draft / file.path, "none") as copy,
                ):
                    while block := original.read(BLOCK_SIZE):
                        copy.write_bytes(block)
    summaries = store_summaries(draft, manifest) | store_companions(draft, manifest.instances)
    if manifest.recipe is None:
        warn(
            "an earlier tardygen built this dataset, and kept no recipe: build it again to add that"
        )
    else:
        summaries["recipe"] = store(draft, recipe_text.FILE_NAME, [manifest.recipe])
    text = readme.write(replace(manifest, summaries=summaries), withheld)
    summaries["readme"] = store(draft, readme.FILE_NAME, [text])
    store(draft, FILE_NAME, [manifest_file.write(replace(manifest, summaries=summaries))])


@contextmanager
def _replacing(target: Path) -> Iterator[Path]:
    before = _stamps_in(target)
    if target.exists() and not (target.is_dir() and _holds_only_an_export(target, set(before))):
        raise TardygenError("this holds more than an unchanged export: move it away", str(target))
    with replacing_folder(target.resolve()) as draft:
        try:
            (draft / SCRATCH).mkdir(parents=True)
            yield draft
        except (TardygenError, OSError) as error:
            if str(draft) not in (cause := cause_of(error)):
                raise
            raise TardygenError(cause.replace(str(draft), str(target))) from None
        shutil.rmtree(draft / STATE)
        if _stamps_in(target) != before:
            raise TardygenError("this has changed during the export, so it stays", str(target))


def _stamps_in(target: Path) -> dict[str, int]:
    """When each file or link was last written, by its path."""
    return {
        path.relative_to(target).as_posix(): path.lstat().st_mtime_ns
        for path in target.rglob("*")
        if path.is_symlink() or not path.is_dir()
    }


def _holds_only_an_export(target: Path, present: set[str]) -> bool:
    """Only then is nothing lost by replacing it."""
    with suppress(TardygenError):
        manifest = read_any_manifest(target)
        files = [file for entry in manifest.instances for file in entry.files.values()]
        intact = {
            file.path for file in (*files, *manifest.summaries.values()) if is_intact(target, file)
        }
        return present <= {FILE_NAME, *intact}
    return not present
