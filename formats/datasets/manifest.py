"""manifest.json: each instance of a dataset, with its label and its files."""

import re
from dataclasses import dataclass, field
from typing import Any

from ..data.maximum import CLIQUE, INDEPENDENT_SET
from ..errors import TardygenError, quoted
from ..options.generating import RING, STAR
from ..scheduling.registry import FORMATS, READABLE
from ..text.integers import to_int
from ..text.source import Source
from . import json_records

FILE_NAME = "manifest.json"
FORMAT = "tardygen-dataset"
FORMAT_VERSION = 1
TIERS = {"fits-31": 31, "fits-53": 53, "fits-63": 63}
UNBOUNDED = "unbounded"
NO_THRESHOLD = "none"
"""The answer of an instance that has no threshold to decide, and so no yes or no."""

_SAFE_PATH = re.compile(r"(?:\w[\w-]*/)?\w[\w.-]*", re.ASCII)


@dataclass(frozen=True)
class File:
    """A file of a dataset, by its path inside the folder."""

    path: str
    sha256: str
    bytes: int


@dataclass(frozen=True)
class Entry:
    """Weights are decimal text. The bounds are on the least tardy weight, and both are proved.

    An instance of given or random jobs has no threshold, variant, graph or source.
    """

    name: str
    tier: str
    answer: str
    optimum: str | None
    lower_bound: str
    upper_bound: str
    threshold: str | None
    jobs: int
    bits: int
    distinct_p: int
    distinct_w: int
    parameter: str | None
    encoding: str | None
    seed: int | None
    options: dict[str, Any]
    graph: str | None
    graph_sha256: str | None
    source_sha256: str | None
    version: str
    files: dict[str, File]
    """By role: a format's name, `meta`, `source`, `certificate` or `proof`."""
    family: str | None = None
    """The recipe's name for its group, if there is one."""
    reduction_sha256: str | None = None
    """Of its jobs before any shuffle."""
    answer_only_stated: bool = False
    """The answer is the recipe's word, which the search could neither confirm nor refute."""
    jobs_file: str | None = None
    jobs_file_sha256: str | None = None
    stated_optimum: str | None = None
    """A published value that fits the bounds. No verdict rests on it."""
    clique_size: int | None = None
    """For a maximum clique: of the largest found, which the upper bound stands for."""
    shape: str | None = None
    """`star` or `ring`, for a reduction that was asked for by its size."""
    answer_only_for_the_deal: bool = False
    """Its classes were dealt at random, so an answer other than yes says nothing of the graph."""

    @property
    def has_a_yes_or_no(self) -> bool:
        return self.answer != NO_THRESHOLD

    @property
    def origin(self) -> str | None:
        """The file or the pattern that it comes from."""
        return self.graph or self.jobs_file or self.options.get("pattern") or self._random

    @property
    def _random(self) -> str:
        """The kind of its weights and the length of its times, if it was drawn at random."""
        longest = self.options.get("longest")
        return _listed(self.options.get("random"), longest and f"p ≤ {longest}")

    @property
    def variant(self) -> str:
        return f"{self.encoding} {self.parameter}" if self.encoding else ""

    @property
    def settled_answer(self) -> str:
        return "unknown" if self.answer_only_stated else self.answer

    @property
    def shown_answer(self) -> str:
        if self.clique_size is not None:
            gap = to_int(self.upper_bound) - to_int(self.lower_bound)
            maximum = INDEPENDENT_SET if self.options.get("complement") else CLIQUE
            return f"{maximum} of {self.clique_size}" + f" to {self.clique_size + gap}" * (gap > 0)
        if self.answer_only_for_the_deal and not self.answer_only_stated:
            return f"{self.answer}, for this deal"
        return f"{self.answer}, only stated" if self.answer_only_stated else self.answer

    @property
    def few_values(self) -> str:
        """Such as `5 times`, if the recipe asked for that."""
        if distinct := self.options.get("distinct"):
            return f"{distinct} {'times' if self.parameter == 'p' else 'weights'}"
        return ""

    @property
    def group(self) -> str:
        """Its family, or else its pattern or graph without their numbers."""
        if self._random:
            return _listed(self.family, self._random)
        if jobs := self.options.get("job_count"):
            return _listed(
                self.family, self._ring, self.few_values, f"{jobs} jobs", self._most_bits
            )
        numbers_and_endings = r"(?<=[^\W\d])[_:-]?\d.*|(?<=.)\..*"
        return self.family or re.sub(numbers_and_endings, "", str(self.origin or "clique"))

    @property
    def group_of_all_sizes(self) -> str:
        """For a table that has the size in a column of its own."""
        if self._random or "job_count" not in self.options:
            return self.group
        return self.ladder

    @property
    def size(self) -> int:
        """Its jobs, or as many as it was asked to have."""
        asked = self.options.get("job_count")
        return asked if isinstance(asked, int) else self.jobs

    @property
    def ladder(self) -> str:
        """What it has in common with the instances that differ from it only in size."""
        if self._random:
            return self.group
        if "job_count" in self.options:
            return _listed(
                self.family, self._ring or self.few_values or self.variant, self._most_bits
            )
        if "class_size" not in self.options or self.graph is not None:
            return _listed(self.group, self.variant)
        k = self.options.get("k")
        return _listed(self.family, f"{self.origin}:{k}" if k else self.origin, self.variant)

    @property
    def rung(self) -> str:
        """The instances of one rung of a ladder were asked for with one size."""
        return str(self.options.get("job_count") or self.options.get("class_size") or self.jobs)

    @property
    def _ring(self) -> str:
        """A star goes without saying."""
        return RING if self.shape == RING else ""

    @property
    def _most_bits(self) -> str:
        return f"≤ {self.options['max_bits']} bits" if "max_bits" in self.options else ""

    @property
    def formats(self) -> list[str]:
        return [role for role in self.files if role in FORMATS]


@dataclass(frozen=True)
class Manifest:
    """A dataset's manifest.json."""

    name: str
    generator: str
    decision: bool
    limb_bits: int
    shuffle: int | None
    instances: list[Entry]
    failed: list[str]
    summaries: dict[str, File]
    description: str | None = None
    authors: list[str] = field(default_factory=list)
    license: str | None = None
    write_options: dict[str, Any] = field(default_factory=dict)
    """Beside `decision` and `limb_bits`, those that the recipe has set."""
    recipe: str | None = None
    """As YAML."""
    settled: list[str] = field(default_factory=list)
    """Questions that pruning has answered with no, which leaves no instance."""

    def asks_for_the_threshold(self, entry: Entry) -> bool:
        """Whether any of the instance's files may pose the decision, as `cnf` always does."""
        return self.decision or any(FORMATS[format].task == "decide" for format in entry.formats)


def _listed(*parts: str | None) -> str:
    return ", ".join(filter(None, parts))


def tier_of(bits: int) -> str:
    return next((name for name, most in TIERS.items() if bits <= most), UNBOUNDED)


def is_inside(path: object) -> bool:
    """True for the paths that a build writes, none of which can leave the dataset's folder."""
    return isinstance(path, str) and bool(_SAFE_PATH.fullmatch(path))


def is_plain_name(name: str) -> bool:
    """An instance's name becomes that of its answer's file."""
    return bool(re.fullmatch(r"\w[\w-]*", name, re.ASCII))


def write(manifest: Manifest) -> str:
    return json_records.dump(FORMAT, FORMAT_VERSION, vars(manifest))


def parse(source: Source, document: Any) -> Manifest:
    what = "the manifest of a tardygen dataset"
    json_records.require_format(source, document, FORMAT, FORMAT_VERSION, what)
    with source.at():
        values = json_records.values(Manifest, document)
        values["instances"] = [parse_entry(entry) for entry in values["instances"]]
        values["summaries"] = parse_files(values["summaries"])
        return Manifest(**values)


def parse_entry(document: Any) -> Entry:
    values = json_records.values(Entry, document)
    values["files"] = parse_files(values["files"])
    if "shape" not in values and values["encoding"] and "job_count" in values["options"]:
        values["shape"] = STAR
    entry = Entry(**values)
    needed = (
        {"meta", "certificate"} if entry.threshold is None else {"meta", "certificate", "source"}
    )
    if not needed <= set(entry.files) or not any(format in READABLE for format in entry.formats):
        raise TardygenError(f"{quoted(entry.name)} lacks some of its files")
    if not is_plain_name(entry.name):
        raise TardygenError(f"the name {quoted(entry.name)} is not fit for a file")
    bounds = entry.lower_bound, entry.upper_bound
    for weight in (*bounds, entry.optimum, entry.threshold, entry.stated_optimum):
        if weight is not None and not re.fullmatch(r"-?[0-9]+", weight):
            raise TardygenError(f"{quoted(entry.name)}: {quoted(weight)} is not a whole number")
    return entry


def parse_files(document: dict[str, Any]) -> dict[str, File]:
    files = {role: File(**json_records.values(File, file)) for role, file in document.items()}
    for file in files.values():
        if not is_inside(file.path):
            raise TardygenError(f"the path {quoted(file.path)} is not inside the dataset")
    return files
