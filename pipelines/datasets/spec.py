"""One instance of a recipe, as it is to be built."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple

from ...formats.datasets.keys import door_for, options_for_an_item
from ...formats.datasets.recipe import OutputSettings
from ...formats.errors import encodable
from ...formats.options.doors import Door
from ...formats.options.reduction import DEFAULT_WORK
from ...formats.scheduling.orlib import Member
from ..files.compression import method_named
from ..files.hashes import sha256_of


class Excerpt(NamedTuple):
    """One instance of a collection, so that the file is read once and not once for each."""

    member: Member
    file_sha256: str


@dataclass(frozen=True)
class Spec:
    """The options that name a file hold it as a Path."""

    name: str
    options: dict[str, Any]
    output: OutputSettings
    family: str | None
    excerpt: Excerpt | None = None

    def door(self) -> Door:
        """Messages about it name the keys that its item can have."""
        values = self.options | vars(self.output.writing)
        # A generated clique's size is its k.
        values["pattern"] = None if values.get("pattern") == "clique" else values.get("pattern")
        return door_for(options_for_an_item(self.options), values)

    @property
    def input_files(self) -> list[Path]:
        return [value for value in self.options.values() if isinstance(value, Path)]

    def input_hashes(self) -> dict[Path, str | None]:
        if self.excerpt:
            return {self.options["jobs"]: self.excerpt.file_sha256}
        return {path: sha256_of(path) for path in self.input_files}

    @property
    def has_a_graph(self) -> bool:
        """Then it has a source too, and may have a proof."""
        return not {"jobs", "random"} & self.options.keys()

    @property
    def paths(self) -> dict[str, str]:
        """By role, inside the dataset's folder."""
        method = method_named(self.output.compression)
        suffix = method.suffix if method else ""
        paths = {
            format: f"instances/{self.name}.{format}{suffix}" for format in self.output.formats
        }
        paths["meta"] = f"instances/{self.name}.meta"
        if self.has_a_graph:
            paths["source"] = f"sources/{self.name}.psi{suffix}"
        paths["certificate"] = f"certificates/{self.name}.sol{suffix}"
        if self.has_a_graph and self.output.proofs:
            paths["proof"] = f"proofs/{self.name}.vipr{suffix or '.gz'}"
        return paths

    @property
    def public_options(self) -> dict[str, Any]:
        """For the manifest, which holds no path."""
        return {
            key: file_name(value) if isinstance(value, Path) else value
            for key, value in self.options.items()
        }

    def is_too_wide(self, bits: int) -> bool:
        return bool(bits > self.options.get("max_bits", bits))


def file_name(path: Path) -> str:
    """All of a path that may enter the output, as valid text."""
    return encodable(path.name)


def work_limit_of(options: dict[str, Any]) -> int:
    """A manifest's options may hold anything."""
    limit = options.get("work_limit")
    return limit if isinstance(limit, int) else DEFAULT_WORK
