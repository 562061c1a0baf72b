"""Tells apart the kinds of folder that tardygen writes, so that none is written over another."""

from collections.abc import Iterable
from contextlib import suppress
from enum import Enum
from functools import cache
from pathlib import Path

from ...formats.datasets import blind, json_records, manifest
from ...formats.datasets.run_record import LOG_SUFFIX, SUFFIX
from ...formats.errors import TardygenError
from ..files.input import open_input
from ..solvers.results import ANSWER_SUFFIX, ASKED, LOCK
from .files import STATE


class FolderKind(Enum):
    """Each with its name in a message."""

    DATASET = "a dataset"
    EXPORT = "an export"
    BLIND_EXPORT = "a blind export"
    RESULTS = "a folder of results"


def kind_of(folder: Path) -> FolderKind | None:
    """None if tardygen did not write it. This holds for the folders of every release."""
    if kind := _by_its_manifest(folder / manifest.FILE_NAME):
        return kind
    if (folder / STATE).is_dir():
        return FolderKind.DATASET
    return FolderKind.RESULTS if _holds_results(folder) else None


def require_no_other_kind(folder: Path, *kinds: FolderKind) -> None:
    """Before the first of `kinds` is written there. It may take the place of the others too."""
    found = kind_of(folder)
    if found is None or found in kinds:
        return
    cause = f"this is {found.value}, and {kinds[0].value} needs a folder of its own"
    if (found, kinds[0]) == (FolderKind.BLIND_EXPORT, FolderKind.EXPORT):
        cause = "this is a blind export, and a plain one would publish its answers"
    raise TardygenError(f"{cause}: move it away, or write somewhere else", str(folder))


def within_exports(files: Iterable[Path]) -> list[Path]:
    """Those that another export to the same place would replace."""
    kind, exports = cache(kind_of), (FolderKind.EXPORT, FolderKind.BLIND_EXPORT)
    # An export has its files at the top, or one folder down.
    return [it for it in files if any(kind(above) in exports for above in it.resolve().parents[:2])]


def _by_its_manifest(path: Path) -> FolderKind | None:
    """It asks little of the file, so that a damaged or a newer manifest still tells."""
    document = None
    if path.is_file():
        with suppress(TardygenError), open_input(path) as source:
            document = json_records.parse(source)
    match document:
        case {"format": blind.FORMAT}:
            return FolderKind.BLIND_EXPORT
        case {"format": manifest.FORMAT, "summaries": {"readme": _}}:
            return FolderKind.EXPORT
        case {"format": manifest.FORMAT}:
            return FolderKind.DATASET
    return None


def _holds_results(folder: Path) -> bool:
    """Records alone do not tell, since a run of one file leaves its own among the user's files."""
    if (folder / ASKED).is_file():
        return True
    if not any(folder.glob(f"*{ANSWER_SUFFIX}{SUFFIX}")):
        return False
    endings = tuple(ANSWER_SUFFIX + more for more in ("", SUFFIX, LOG_SUFFIX))
    return (folder / LOCK).is_file() or all(it.name.endswith(endings) for it in folder.iterdir())
