"""What a build remembers in its own folder: the lock, its files, its inputs and instances."""

import hashlib
import json
import os
import shutil
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import NamedTuple

import orjson

from ...formats.datasets.manifest import FILE_NAME, Entry, File, is_inside, parse_entry
from ...formats.errors import TardygenError
from ..files.hashes import sha256_of
from ..files.lock import locked
from ..files.places import is_same_file
from .files import SCRATCH, STATE, make_folder, read_manifest, store

_RECORDS = f"{STATE}/records"
_LEDGER = f"{STATE}/owned.json"
_INPUTS = f"{STATE}/inputs.json"


@contextmanager
def exclusive(folder: Path) -> Iterator[None]:
    make_folder(folder)
    (folder / _RECORDS).mkdir(parents=True, exist_ok=True)
    with locked(folder / STATE / "lock", f"another build in {folder}"):
        shutil.rmtree(folder / SCRATCH, ignore_errors=True)
        (folder / SCRATCH).mkdir(exist_ok=True)
        try:
            yield
        finally:
            shutil.rmtree(folder / SCRATCH, ignore_errors=True)


class Record(NamedTuple):
    """A built instance, with a digest of what each of its files depends on."""

    keys: dict[str, str]
    entry: Entry


def write_record(folder: Path, record: Record) -> None:
    """Its first line is a hash of the rest: a damaged record must not become a label."""
    text = orjson.dumps(record._asdict())
    lines = [hashlib.sha256(text).hexdigest(), "\n", text.decode()]
    path = f"{_RECORDS}/{record.entry.name}"
    if read_record(folder, record.entry.name) is None:
        # It may be that of `Foo`. Written over, it would keep that spelling.
        (folder / path).unlink(missing_ok=True)
    store(folder, path, lines)


def read_record(folder: Path, name: str) -> Record | None:
    with suppress(OSError, TardygenError):
        digest, _, text = (folder / _RECORDS / name).read_bytes().partition(b"\n")
        if hashlib.sha256(text).hexdigest().encode() == digest:
            document = orjson.loads(text)
            entry = parse_entry(document["entry"])
            # Where names ignore case, this may be the record of `Foo`, and not of `foo`.
            return Record(document["keys"], entry) if entry.name == name else None
    return None


def write_inputs(folder: Path, inputs: Iterable[Path]) -> None:
    """From the folder, so that the two can move together. Only `json` holds any file's name."""
    start, names = folder.resolve(), []
    for path in map(Path.resolve, inputs):
        is_on_one_drive = path.drive == start.drive
        names.append(os.path.relpath(path, start) if is_on_one_drive else str(path))
    store(folder, _INPUTS, [json.dumps(names)])


def read_inputs(folder: Path) -> list[Path] | None:
    """The files of exports that its recipe named. None if an earlier release built it."""
    with suppress(OSError, ValueError, TypeError):
        names, start = json.loads((folder / _INPUTS).read_bytes()), folder.resolve()
        return [Path(os.path.normpath(start / name)) for name in names]
    return None


def own_files(folder: Path) -> list[Path]:
    """What a build in this folder may replace or remove, whatever its recipe."""
    return [*(folder / path for path in Ledger(folder).paths), *(folder / STATE).rglob("*")]


class Ledger:
    """The paths that builds have written or were about to, with their last known hashes."""

    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self._owned: dict[str, str | None] = {}
        self.instances: set[str] = set()
        """Those of the last finished build."""
        # A published copy has the manifest, but perhaps not the ledger.
        with suppress(TardygenError):
            manifest = read_manifest(folder)
            self.instances = {entry.name for entry in manifest.instances}
            files = [file for entry in manifest.instances for file in entry.files.values()]
            self._owned = {
                file.path: file.sha256 for file in (*files, *manifest.summaries.values())
            }
            self._owned[FILE_NAME] = None
        with suppress(OSError, ValueError, AttributeError):
            stored = orjson.loads((folder / _LEDGER).read_bytes())
            self._owned |= {path: digest for path, digest in stored.items() if is_inside(path)}

    @property
    def paths(self) -> list[str]:
        return list(self._owned)

    def claim(self, paths: Iterable[str]) -> None:
        """Before any work, so that a killed build's files are known as ours."""
        spellings = {path.casefold(): path for path in self._owned}
        for path in paths:
            is_taken = path not in self._owned and os.path.lexists(self._folder / path)
            if is_taken and not self._remove_if_respelled(path, spellings.get(path.casefold())):
                raise TardygenError(
                    "the build would overwrite this file, which it did not write: move it away",
                    str(self._folder / path),
                )
            self._owned.setdefault(path, None)
        for parent in {(self._folder / path).parent for path in self._owned}:
            parent.mkdir(exist_ok=True)
        self._save()

    def _remove_if_respelled(self, path: str, earlier: str | None) -> bool:
        """Where names ignore case, our own `Foo` stands in the way of `foo`."""
        if earlier is None or not is_same_file(self._folder / earlier, self._folder / path):
            return False
        if self._owned[earlier] not in (None, sha256_of(self._folder / earlier)):
            return False
        (self._folder / earlier).unlink()
        del self._owned[earlier]
        return True

    def keep_only(self, files: Iterable[File], names: set[str]) -> None:
        """Remove what earlier builds wrote and this one did not, unless someone has changed it."""
        kept: dict[str, str | None] = {file.path: file.sha256 for file in files}
        for path, digest in self._owned.items():
            target = self._folder / path
            if path not in kept and target.is_file() and digest in (None, sha256_of(target)):
                target.unlink()
        for record in (self._folder / _RECORDS).iterdir():
            if record.name not in names:
                record.unlink()
        self._owned = kept
        self._save()

    def _save(self) -> None:
        store(
            self._folder, _LEDGER, [orjson.dumps(self._owned, option=orjson.OPT_SORT_KEYS).decode()]
        )
