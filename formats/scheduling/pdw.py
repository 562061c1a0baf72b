"""The number of jobs, then `p d w` on each line."""

from collections.abc import Iterator

from ..data.jobs import Instance
from ..data.profile import Profile
from ..options.jobs import JobsLayout
from ..options.writing import WriteOptions
from ..text.columns import joined
from ..text.source import Source
from .rows import counted_rows, counted_size, instance_from


def write(instance: Instance, options: WriteOptions) -> Iterator[str]:
    yield f"{len(instance)}\n"
    for _, p, w, d, _ in instance.single_jobs():
        yield joined(len(p), p, " ", d, " ", w, "\n")


def predict_size(profile: Profile, options: WriteOptions) -> int:
    return counted_size(profile)


def read(source: Source, options: JobsLayout) -> Instance:
    triples = ((p, w, d) for _, (p, d, w) in counted_rows(source, "pdw", options))
    return instance_from(triples, options.names)
