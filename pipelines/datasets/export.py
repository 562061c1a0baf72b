"""Writes a folder to publish. It appears whole or not at all."""

import os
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
from ..files.lock import is_held
from ..files.output import open_output
from ..files.places import require_inputs_kept
from ..terminal.messages import cause_of
from .blinding import export_blind
from .files import (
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
from .ledger import exclusive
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
    if key is None and _is_blind(target):
        cause = "this is a blind export, and a plain one would publish its answers: move it away"
        raise TardygenError(cause, str(target))
    require_inputs_kept([*paths_of(folder, manifest), key], target.rglob("*"))
    chosen = replace(manifest, instances=entries, failed=[], generator=f"tardygen {VERSION}")
    with _replacing(target) as draft:
        if key is None:
            _export_whole(folder, draft, chosen)
        else:
            export_blind(folder.resolve(), draft, chosen, key, workers)
    return len(entries)


def _is_blind(target: Path) -> bool:
    with suppress(TardygenError):
        return not isinstance(read_any_manifest(target), Manifest)
    return False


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
    text = readme.write(replace(manifest, summaries=summaries))
    summaries["readme"] = store(draft, readme.FILE_NAME, [text])
    store(draft, FILE_NAME, [manifest_file.write(replace(manifest, summaries=summaries))])


@contextmanager
def _replacing(target: Path) -> Iterator[Path]:
    if target.exists() and not (target.is_dir() and _holds_only_an_export(target)):
        raise TardygenError("this holds more than an unchanged export: move it away", str(target))
    shown, target = str(target), target.resolve()
    for state in target.parent.glob(f".tardygen-*/{STATE}"):
        if not is_held(state / "lock"):
            shutil.rmtree(state.parent, ignore_errors=True)
    draft = target.with_name(f".tardygen-{os.urandom(8).hex()}")
    try:
        # The lock tells a later export that this draft is not a killed one's.
        with exclusive(draft):
            yield draft
        shutil.rmtree(draft / STATE)
        if target.exists():
            shutil.rmtree(target)
        draft.rename(target)
    except (TardygenError, OSError) as error:
        if str(draft) not in (cause := cause_of(error)):
            raise
        raise TardygenError(cause.replace(str(draft), shown)) from None
    finally:
        shutil.rmtree(draft, ignore_errors=True)


def _holds_only_an_export(target: Path) -> bool:
    """Only then is nothing lost by replacing it."""
    present = {
        path.relative_to(target).as_posix() for path in target.rglob("*") if not path.is_dir()
    }
    with suppress(TardygenError):
        manifest = read_any_manifest(target)
        files = [file for entry in manifest.instances for file in entry.files.values()]
        intact = {
            file.path for file in (*files, *manifest.summaries.values()) if is_intact(target, file)
        }
        return "readme" in manifest.summaries and present <= {FILE_NAME, *intact}
    return not present
