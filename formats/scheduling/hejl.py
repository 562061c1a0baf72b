"""Input for Hejl's solver: three lines that it skips, n, then `p d deadline w`."""

from collections.abc import Iterator
from decimal import Decimal

from ..data.jobs import Header, Instance
from ..data.profile import Profile
from ..options.jobs import JobsLayout
from ..options.writing import WriteOptions
from ..text.columns import joined
from ..text.source import Source
from .rows import Triple, counted_rows, counted_size, instance_from

_SKIPPED = "# 1||sum wU\n# n, then: p d deadline w\n# a deadline equal to the sum of p is none\n"


def write(instance: Instance, options: WriteOptions) -> Iterator[str]:
    yield f"{_SKIPPED}{len(instance)}\n"
    deadline = instance.header.totals.p
    for _, p, w, d, _ in instance.single_jobs():
        yield joined(len(p), p, " ", d, f" {deadline} ", w, "\n")


def review(header: Header, options: WriteOptions) -> list[str]:
    return [caution(options)]


def caution(options: WriteOptions) -> str:
    return (
        "the file is exact, but Hejl's solver computes in floating point, and such solvers call "
        "schedules optimal in which a job is late. Pass its answer to `tardygen check`"
    )


def predict_size(profile: Profile, options: WriteOptions) -> int:
    return len(_SKIPPED) + counted_size(profile) + profile.jobs * (profile.time_digits + 1)


def read(source: Source, options: JobsLayout) -> Instance:
    earliest: tuple[Decimal, int] | None = None

    def triples() -> Iterator[Triple]:
        nonlocal earliest
        rows = counted_rows(source, ("p", "d", "deadline", "w"), options, skip=3)
        for number, (p, d, deadline, w) in rows:
            this = (Decimal(deadline), number)
            earliest = min(earliest or this, this)
            yield p, w, d

    instance = instance_from(triples(), options.names)
    if earliest and earliest[0] < Decimal(instance.header.totals.p):
        raise source.error(
            "this job has a hard deadline (below the sum of p), which 1||ΣwU does not model",
            earliest[1],
        )
    return instance
