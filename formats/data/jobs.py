"""A scheduling instance: a header, and jobs that stream past in batches.

Between stages a number is its decimal text. Most writers only copy it, so they can neither
round it nor spend time on it.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from decimal import Decimal
from functools import partial
from itertools import chain, repeat
from typing import Any, NamedTuple

from .. import limits
from ..errors import TardygenError, counted
from ..text.columns import is_constant
from ..text.integers import bit_length, brief, exact, to_int, to_text, total_of
from ..text.spool import Spool

BATCH_CHARACTERS = 1 << 18

KindRow = tuple[str, str, str, str, int]
"""One kind of job: name, p, w, d and copies."""


class Job(NamedTuple):
    """A processing time, a weight and a due date."""

    p: int
    w: int
    d: int

    def __repr__(self) -> str:
        p, w, d = (brief(to_text(number)) for number in self)
        return f"Job(p={p}, w={w}, d={d})"


class Batch(NamedTuple):
    """Consecutive kinds of job, column by column."""

    names: Sequence[str]
    p: Sequence[str]
    w: Sequence[str]
    d: Sequence[str]
    copies: Sequence[int]

    @property
    def jobs(self) -> int:
        return len(self.copies) if self.copies.count(1) == len(self.copies) else sum(self.copies)

    def rows(self) -> Iterator[KindRow]:
        return zip(self.names, self.p, self.w, self.d, self.copies, strict=True)

    def single_jobs(self) -> Iterator["Batch"]:
        """The same jobs with one copy per row, in batches of bounded size."""
        if self.jobs == len(self.copies):
            return iter([self])
        copies = (repeat((name, p, w, d, 1), count) for name, p, w, d, count in self.rows())
        return in_batches(chain.from_iterable(copies))


class Totals(NamedTuple):
    """Total processing time, total weight and latest due date (0 at least)."""

    p: str
    w: str
    d: str

    @property
    def bits(self) -> int:
        with exact():
            return bit_length(max(map(Decimal, self)))


class Alternative(NamedTuple):
    """The size that another variant of the reduction would have."""

    encoding: str
    parameter: str
    jobs: int
    bits: int


@dataclass(frozen=True)
class Origin:
    """What a reduction leaves behind, so that a schedule can be turned back into vertices."""

    encoding: str
    parameter: str
    graph_digest: str
    classes: Sequence[Sequence[str]]
    alternatives: Sequence[Alternative] = field(default=(), compare=False)
    """For the later stages of a pipe, which give advice but no longer have the graph."""
    is_tied_to_jobs: bool = field(default=True, compare=False)
    """False if it came from a meta file without a digest, which may be a twin's."""
    maximum: str | None = None
    """As the PSI's."""
    own_threshold: str | None = field(default=None, compare=False)
    """The reduction's, where a user has given such jobs a threshold to decide."""
    random_classes: int | None = field(default=None, compare=False)
    """The seed of the PSI's deal."""


class ChoiceCounts(NamedTuple):
    """Of the jobs that select one class's vertex."""

    picks: int
    early_picks: int
    early_skips: int


class Header(NamedTuple):
    """What is known of an instance before its jobs are read."""

    jobs: int
    totals: Totals
    threshold: str | None = None
    origin: Origin | None = None

    @property
    def floor(self) -> str | None:
        """A reduction's own threshold, which no schedule beats."""
        return (self.origin.own_threshold or self.threshold) if self.origin else None

    @property
    def maximum(self) -> str | None:
        return self.origin.maximum if self.origin else None

    @property
    def threshold_to_decide(self) -> str | None:
        """A maximum clique has no yes or no, until a user states a threshold."""
        is_open = self.origin and self.origin.maximum and self.origin.own_threshold is None
        return None if is_open else self.threshold

    def weight_without_a_clique(self) -> int:
        """For a maximum clique. Each of its vertices takes 1 off this tardy weight."""
        assert self.origin is not None
        return to_int(str(self.floor)) + len(self.origin.classes) - 1

    def choice_names(self) -> set[str]:
        """The names of all jobs that select vertices."""
        classes = self.origin.classes if self.origin else ()
        return {name for index in range(len(classes)) for name in choice_job_names(index)}


@dataclass(frozen=True)
class Instance:
    """An instance of 1||ΣwU. Iterating gives its jobs in order, one per copy."""

    header: Header
    batches: Callable[[], Iterator[Batch]]
    replayable: bool = True

    def __repr__(self) -> str:
        jobs, totals, threshold, origin = self.header
        facts = [counted(jobs, "job"), counted(totals.bits, "bit")]
        facts += [f"{origin.encoding}, parameter {origin.parameter}"] if origin else []
        facts += [f"threshold {brief(threshold)}"] if threshold else []
        return f"<Instance: {', '.join(facts)}>"

    def __len__(self) -> int:
        return self.header.jobs

    def __iter__(self) -> Iterator[Job]:
        for _, p, w, d, copies in self.rows():
            yield from repeat(Job(to_int(p), to_int(w), to_int(d)), copies)

    @property
    def threshold(self) -> int | None:
        return None if self.header.threshold is None else to_int(self.header.threshold)

    def rows(self) -> Iterator[KindRow]:
        return chain.from_iterable(map(Batch.rows, self.batches()))

    def single_jobs(self) -> Iterator[Batch]:
        return chain.from_iterable(map(Batch.single_jobs, self.batches()))

    def stored(self) -> "Instance":
        """An instance that can be read more than once."""
        return self if self.replayable else Instance(self.header, _spooled(self.batches()))

    def with_header(self, **changes: Any) -> "Instance":
        return replace(self, header=self.header._replace(**changes))

    def with_threshold(self, threshold: str | None) -> "Instance":
        """Another one says nothing about the graph, unless it asks for a clique of some size."""
        header = self.header
        if threshold is not None and header.origin and header.maximum:
            origin = replace(header.origin, own_threshold=header.floor)
            return self.with_header(threshold=threshold, origin=origin)
        if threshold in (None, header.threshold):
            return self
        return self.with_header(threshold=threshold, origin=None)


class RunningTotals:
    """Counts and sums the batches that pass through it."""

    def __init__(self) -> None:
        self.jobs = 0
        self._p = self._w = self._d = Decimal(0)

    def add(self, batch: Batch, totals: Totals | None = None) -> Batch:
        """`totals` are the batch's own, if they are known already."""
        self.jobs += batch.jobs
        limits.require_within(self.jobs, limits.JOBS, "jobs")
        with exact():
            self._p += Decimal(totals.p) if totals else _column_sum(batch.p, batch)
            self._w += Decimal(totals.w) if totals else _column_sum(batch.w, batch)
        self._d = max(self._d, Decimal(totals.d) if totals else _column_max(batch.d))
        return batch

    @property
    def totals(self) -> Totals:
        return Totals(str(self._p), str(self._w), str(self._d))


def _column_sum(column: Sequence[str], batch: Batch) -> Decimal:
    if is_constant(column):
        return Decimal(column[0]) * batch.jobs
    return total_of(column, batch.copies if batch.jobs > len(column) else None)


def _column_max(column: Sequence[str]) -> Decimal:
    # Plain digits of one length compare as their values do, and much faster.
    if len(set(map(len, column))) == 1 and (largest := max(column))[0] != "-":
        return Decimal(largest)
    return max(map(Decimal, column))


def require_job_count(stated: int, found: int) -> None:
    if found < stated:
        raise TardygenError(f"the jobs end early, after {found:,} of {stated:,}")
    if found > stated:
        raise TardygenError(f"there are more jobs than the {stated:,} announced")


def in_batches(rows: Iterable[KindRow]) -> Iterator[Batch]:
    pending: list[KindRow] = []
    size = 0
    for row in rows:
        pending.append(row)
        size += len(row[1]) + len(row[2]) + len(row[3]) + 32
        if size >= BATCH_CHARACTERS:
            yield Batch._make(zip(*pending, strict=True))
            pending, size = [], 0
    if pending:
        yield Batch._make(zip(*pending, strict=True))


def collect(batches: Iterable[Batch]) -> Instance:
    """Read everything to disk first, for input that does not announce its totals."""
    tally = RunningTotals()
    replay = _spooled(map(tally.add, batches))
    return Instance(Header(tally.jobs, tally.totals), replay)


def _spooled(batches: Iterable[Batch]) -> Callable[[], Iterator[Batch]]:
    spool: Spool[tuple[Any, ...]] = Spool()
    for batch in batches:
        spool.append(tuple(batch))
    return partial(_replayed, spool)


def _replayed(spool: Spool[tuple[Any, ...]]) -> Iterator[Batch]:
    return map(Batch._make, spool)


def choice_job_names(class_index: int) -> tuple[str, str]:
    """The names of a class's x and ¬x jobs. Decoding goes by these, so any job order will do."""
    return f"x_{class_index + 1}", f"not_x_{class_index + 1}"
