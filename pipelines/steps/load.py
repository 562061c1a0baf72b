"""From a scheduling file to an instance."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass

from ...formats.data.jobs import Instance
from ...formats.scheduling import meta as meta_file
from ...formats.scheduling.options import ReadOptions
from ...formats.scheduling.registry import format_of, read_instance
from ...formats.text.integers import parse_whole
from ...formats.text.source import Source
from ..files.input import Input, open_input, require_one_standard_input


@dataclass(frozen=True)
class JobsLayout:
    format: str | None = None
    instance: int | None = None
    jobs_per_instance: int | None = None


@dataclass(frozen=True)
class JobsFile:
    """A scheduling file, with what it cannot say about itself."""

    path: Input | None
    layout: JobsLayout
    meta: Input | None = None
    threshold: str | None = None
    to_solve: bool = False
    """Then a header with more jobs than `solve` takes is refused before they are read."""

    def __post_init__(self) -> None:
        require_one_standard_input(self.path or "-", self.meta)

    @contextmanager
    def open(self) -> Iterator[Instance]:
        with open_input(self.path, holds_jobs=True) as source:
            yield self.read(source)

    def stored(self) -> Instance:
        with self.open() as instance:
            return instance.stored()

    def read(self, source: Source) -> Instance:
        meta = None
        if self.meta is not None:
            with open_input(self.meta) as meta_source:
                meta = meta_file.read(meta_source)
        layout, format = self.layout, format_of(source, self.layout.format)
        # A meta file settles how many jobs an OR-Library file holds.
        size = meta.header.jobs if meta and format == "orlib" else None
        names = meta.names if meta else {}
        options = ReadOptions(
            layout.instance, layout.jobs_per_instance or size, names, self.to_solve
        )
        instance = read_instance(source, format, options)
        with source.at():
            options.require_room(len(instance))
        if meta:
            instance = meta.attach(instance)
        if self.threshold is not None:
            threshold = parse_whole(self.threshold, "the threshold", signed=True)
            # Another threshold no longer says anything about the graph.
            if threshold != instance.header.threshold:
                instance = instance.with_header(threshold=threshold, origin=None)
        return instance
