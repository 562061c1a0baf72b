"""A blind dataset's manifest, which has no labels, and the key that leads back to them."""

from dataclasses import dataclass, field
from typing import Any

from ..errors import TardygenError
from ..scheduling.registry import FORMATS
from ..text.source import Source
from . import json_records
from .manifest import File, is_plain_name, parse_files

FORMAT = "tardygen-blind-dataset"
KEY_FORMAT = "tardygen-key"
FORMAT_VERSION = 1


@dataclass(frozen=True)
class BlindEntry:
    """One instance of a blind export."""

    name: str
    tier: str
    jobs: int
    bits: int
    files: dict[str, File]

    @property
    def formats(self) -> list[str]:
        return [role for role in self.files if role in FORMATS]


@dataclass(frozen=True)
class BlindManifest:
    """A blind export's manifest.json."""

    name: str
    generator: str
    decision: bool
    limb_bits: int
    description: str | None
    authors: list[str]
    license: str | None
    instances: list[BlindEntry]
    summaries: dict[str, File]
    write_options: dict[str, Any] = field(default_factory=dict)


@dataclass(frozen=True)
class KeyEntry:
    """Leads from an instance's blind name back to its original."""

    name: str
    original: str
    jobs_sha256: str
    """Of the jobs in their order, to show whether the original has changed since."""
    published: list[str]
    """The hashes of the files that a solver may have got."""


def write(manifest: BlindManifest) -> str:
    return json_records.dump(FORMAT, FORMAT_VERSION, vars(manifest))


def parse(source: Source, document: Any) -> BlindManifest:
    json_records.require_format(source, document, FORMAT, FORMAT_VERSION, "a blind manifest")
    with source.at():
        values = json_records.values(BlindManifest, document)
        entries = [json_records.values(BlindEntry, entry) for entry in values["instances"]]
        if not all(is_plain_name(entry["name"]) for entry in entries):
            raise TardygenError("an instance's name is not fit for a file")
        for entry in entries:
            entry["files"] = parse_files(entry["files"])
        values["instances"] = [BlindEntry(**entry) for entry in entries]
        values["summaries"] = parse_files(values["summaries"])
        return BlindManifest(**values)


def write_key(entries: list[KeyEntry]) -> str:
    return json_records.dump(KEY_FORMAT, FORMAT_VERSION, {"instances": entries})


def read_key(source: Source) -> list[KeyEntry]:
    document = json_records.load(source, KEY_FORMAT, FORMAT_VERSION, "the key of a blind export")
    with source.at():
        if not isinstance(entries := document.get("instances"), list):
            raise TardygenError("'instances' is missing or has the wrong type")
        return [KeyEntry(**json_records.values(KeyEntry, entry)) for entry in entries]
