"""What `build`, `verify` and `export` need from a source of instances. Each source is a module."""

from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any, NamedTuple, Protocol

from ....formats.data.jobs import Header, Instance
from ....formats.datasets.manifest import Entry
from ....formats.errors import TardygenError
from ....formats.scheduling.writing import review
from ..spec import Spec
from .options import write_options

Content = Callable[[], Iterable[str]]
"""Writes a file's text, if it is needed."""


class Prediction(NamedTuple):
    """An instance's size, before it is built."""

    jobs: int
    bits: int
    bytes: int
    """Before compression, and without a proof."""


class Labelled(NamedTuple):
    """An instance with its optimum, ready to be written."""

    instance: Instance
    """In the order in which it is written."""
    modelled: Instance
    """The same jobs in the kinds that `confirm` will find. A model has a variable for each."""
    contents: dict[str, Content]
    """The files beside the jobs and their meta file, by role. There is always a certificate."""
    label: dict[str, Any]
    """The fields of its manifest entry that only the source knows."""
    hashes: dict[Path, str]
    """Of the file of jobs or the graph, as it was read."""


class Audit(NamedTuple):
    """One instance for `verify`, with its hashes checked already."""

    folder: Path
    entry: Entry
    shuffle: int | None
    withheld: set[str]


class Confirmed(NamedTuple):
    """An instance whose files bear its label out."""

    modelled: Instance
    basis: str
    """What its label rests on."""


class InstanceSource(Protocol):
    """A module with these functions."""

    def predict(self, spec: Spec, max_output: int) -> Prediction:
        """Searches for no answer. Raises what `labelled` would, as far as that can be foreseen."""

    def labelled(self, spec: Spec, max_output: int) -> Labelled | None:
        """None if the instance is past `max_bits`."""

    def confirm(self, audit: Audit) -> Confirmed:
        """Raises if the files do not bear the label out."""

    def shape(self, folder: Path, entry: Entry) -> str:
        """Alike for two instances of which one's answer nearly gives the other's."""


def require_formats_to_hold(header: Header, spec: Spec) -> None:
    # The tier says what the cautions would, once per instance instead of once per file.
    for format, options in write_options(spec.output).items():
        review(header, format, options)


def require(condition: bool, problem: str) -> None:
    if not condition:
        raise TardygenError(problem)
