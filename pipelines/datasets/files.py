"""The files of a dataset on disk."""

from collections.abc import Iterable
from importlib.resources import files
from pathlib import Path

from ...formats.data.jobs import Instance
from ...formats.datasets import blind, json_records
from ...formats.datasets import manifest as manifest_file
from ...formats.datasets.blind import BlindEntry, BlindManifest
from ...formats.datasets.manifest import Entry, File, Manifest
from ...formats.datasets.readme import CHECKER
from ...formats.datasets.summaries import summary_paths, summary_text
from ...formats.errors import TardygenError
from ...formats.options.answers import ScoreOptions
from ...formats.options.jobs import LoadOptions
from ...formats.scheduling.registry import FORMATS, first_readable
from ..files.hashes import sha256_of
from ..files.input import open_input
from ..files.output import open_output
from ..files.shipped import shipped_path
from ..steps.load import JobsFile

STATE = ".tardygen"
"""The build's own folder. A dataset is complete without it."""
SCRATCH = f"{STATE}/scratch"


def is_intact(folder: Path, file: File) -> bool:
    return sha256_of(folder / file.path) == file.sha256


def store(folder: Path, path: str, pieces: Iterable[str]) -> File:
    """Appears whole, and compressed as its name says. An identical file is left untouched."""
    target = folder / path
    with open_output(target, scratch=folder / SCRATCH, keep_identical=True) as output:
        output.write(pieces)
    if (digest := sha256_of(target)) is None:
        raise TardygenError("cannot read back what was written", str(target))
    return File(path, digest, target.stat().st_size)


def store_summaries(folder: Path, manifest: Manifest) -> dict[str, File]:
    paths = summary_paths(manifest.name, manifest.decision)
    return {role: store(folder, paths[role], [summary_text(manifest, role)]) for role in paths}


def store_companions(folder: Path, entries: Iterable[Entry | BlindEntry]) -> dict[str, File]:
    """What an export needs beside its instances, by role."""
    script = files("tardygen.formats.datasets").joinpath(CHECKER).read_text("utf-8")
    stored = {"checker": store(folder, CHECKER, [script])}
    for format in dict.fromkeys(format for entry in entries for format in entry.formats):
        if name := FORMATS[format].companion:
            path = Path(shipped_path(name))
            stored[name] = store(folder, f"instances/{path.name}", [path.read_text("utf-8")])
    return stored


def read_any_manifest(folder: Path) -> Manifest | BlindManifest:
    if folder.is_dir() and not (folder / manifest_file.FILE_NAME).exists():
        raise TardygenError(
            f"there is no {manifest_file.FILE_NAME}, so this is no finished dataset. To make one "
            f"of files of jobs, write `instances: {{jobs: {folder}/*.pwd}}` into a recipe, "
            "and run `tardygen build RECIPE -o DATASET`",
            str(folder),
        )
    with open_input(folder / manifest_file.FILE_NAME) as source:
        document = json_records.parse(source)
        is_blind = isinstance(document, dict) and document.get("format") == blind.FORMAT
        return blind.parse(source, document) if is_blind else manifest_file.parse(source, document)


def read_manifest(folder: Path) -> Manifest:
    if isinstance(manifest := read_any_manifest(folder), BlindManifest):
        cause = "this is a blind export, without labels: give the original dataset"
        cause += f", and {ScoreOptions.key}" * ScoreOptions.key.is_offered
        raise TardygenError(cause, str(folder))
    return manifest


def paths_of(folder: Path, manifest: Manifest | BlindManifest) -> list[Path]:
    """All files of a dataset."""
    files = [file for entry in manifest.instances for file in entry.files.values()]
    names = [file.path for file in (*files, *manifest.summaries.values())]
    return [folder / name for name in (manifest_file.FILE_NAME, *names)]


def withheld_roles(folder: Path) -> set[str]:
    """A publisher may leave out the folder of the certificates, or of the proofs."""
    return {role for role in ("certificate", "proof") if not (folder / f"{role}s").exists()}


def require_intact(folder: Path, file: File) -> None:
    if not is_intact(folder, file):
        raise TardygenError("missing or damaged: run `verify`", str(folder / file.path))


def trusted_instance(folder: Path, entry: Entry | BlindEntry) -> Instance:
    """A damaged dataset must not count against a solver, or be published."""
    format = first_readable(entry.formats)
    for role in (format, "meta"):
        require_intact(folder, entry.files[role])
    return load_instance(folder, entry, format)


def load_instance(folder: Path, entry: Entry | BlindEntry, format: str) -> Instance:
    path, meta = (folder / entry.files[role].path for role in (format, "meta"))
    return JobsFile(path, LoadOptions(format=format, meta=meta)).stored()


def make_folder(folder: Path) -> None:
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except FileExistsError:
        raise TardygenError("this is a file, but the output is a folder", str(folder)) from None
