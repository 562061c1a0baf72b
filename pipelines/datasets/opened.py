"""A dataset's instances with their labels, for Python."""

from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path

from ...formats.data.jobs import Instance
from ...formats.datasets.blind import BlindEntry
from ...formats.datasets.manifest import Entry
from ...formats.text.integers import to_int
from .files import read_any_manifest, trusted_instance
from .selection import Selection


@dataclass(frozen=True)
class DatasetItem:
    """One instance of a dataset. A label that is unknown or withheld is None."""

    name: str
    _folder: Path = field(repr=False)
    _entry: Entry | BlindEntry = field(repr=False)
    optimum: int | None = field(default=None, repr=False)
    lower_bound: int | None = field(default=None, repr=False)
    upper_bound: int | None = field(default=None, repr=False)
    answer: str | None = field(default=None, repr=False)
    """'yes' or 'no', if it is proved whether the threshold can be met."""

    @cached_property
    def instance(self) -> Instance:
        """It is read on first use, and its files must have their hashes."""
        return trusted_instance(self._folder, self._entry)


def items_of(folder: Path, selection: Selection) -> list[DatasetItem]:
    entries = selection.chosen(read_any_manifest(folder).instances)
    return [_item(folder.resolve(), entry) for entry in entries]


def _item(folder: Path, entry: Entry | BlindEntry) -> DatasetItem:
    if isinstance(entry, BlindEntry):
        return DatasetItem(entry.name, folder, entry)
    return DatasetItem(
        *(entry.name, folder, entry),
        optimum=None if entry.optimum is None else to_int(entry.optimum),
        lower_bound=to_int(entry.lower_bound),
        upper_bound=to_int(entry.upper_bound),
        answer=entry.settled_answer if entry.settled_answer in ("yes", "no") else None,
    )
