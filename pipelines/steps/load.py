"""From a scheduling file to an instance."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass

from ...formats.data.jobs import Instance
from ...formats.options.jobs import LoadOptions
from ...formats.scheduling import meta as meta_file
from ...formats.scheduling.reading import format_of, read_instance
from ...formats.scheduling.registry import COLLECTIONS
from ...formats.text.source import Source
from ..files.input import Input, open_input, require_one_standard_input


@dataclass(frozen=True)
class JobsFile:
    """A scheduling file, with what it cannot say about itself."""

    path: Input | None
    options: LoadOptions

    def __post_init__(self) -> None:
        require_one_standard_input(self.path or "-", *self.options.inputs)

    @contextmanager
    def open(self) -> Iterator[Instance]:
        with open_input(self.path, holds_jobs=True) as source:
            yield self.read(source)

    def stored(self) -> Instance:
        with self.open() as instance:
            return instance.stored()

    def read(self, source: Source) -> Instance:
        options = self.options
        if meta := read_meta(options):
            options = options.changed(names=meta.names)
            # A meta file settles how many jobs each instance of a collection has.
            if format_of(source, options.format) in COLLECTIONS and not options.jobs_per_instance:
                options = options.changed(jobs_per_instance=meta.header.jobs)
        instance = read_instance(source, options)
        with source.at():
            options.require_room(len(instance))
        if meta:
            instance = meta.attach(instance)
        return instance.with_threshold(options.threshold)


def read_meta(options: LoadOptions) -> meta_file.Meta | None:
    if options.meta is None:
        return None
    with open_input(options.meta) as source:
        return meta_file.read(source)
