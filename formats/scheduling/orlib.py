"""OR-Library's layout: all processing times, all weights, all due dates. No header."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, islice
from typing import NamedTuple

from ..data.jobs import Instance
from ..data.profile import Profile
from ..errors import RefusalError, TardygenError
from ..options.jobs import JobsLayout
from ..options.writing import WriteOptions
from ..text.integers import are_counts, parse_whole
from ..text.source import Source
from ..text.spool import Spool
from . import knapsack
from .line_widths import LineWidths
from .rows import instance_from

_PER_LINE = 20
_COLLECTION = 125
_PUBLISHED_SIZES = (40, 50, 100)
_OPENING_CHARACTERS = 10_000
_NEGATIVE = "a processing time or weight is negative"

_Column = Spool[Sequence[str]]


def write(instance: Instance, options: WriteOptions) -> Iterator[str]:
    p, w, d = _Column(), _Column(), _Column()
    for batch in instance.single_jobs():
        p.append(batch.p)
        w.append(batch.w)
        d.append(batch.d)
    # Two jobs on three lines could pass for a knapsack file.
    if len(instance) == 2 and next(iter(p))[0] == "2":
        yield " ".join(chain.from_iterable(chain(p, w, d))) + "\n"
        return
    for column in (p, w, d):
        yield from _lines(column)


def _lines(column: Iterable[Sequence[str]]) -> Iterator[str]:
    pending: list[str] = []
    for numbers in column:
        pending += numbers
        whole = len(pending) - len(pending) % _PER_LINE
        lines = [" ".join(pending[at : at + _PER_LINE]) for at in range(0, whole, _PER_LINE)]
        yield "\n".join([*lines, ""])
        del pending[:whole]
    if pending:
        yield " ".join(pending) + "\n"


def predict_size(profile: Profile, options: WriteOptions) -> int:
    return profile.job_digits + 3 * profile.jobs


class Member(NamedTuple):
    """One instance of a collection."""

    jobs: int
    numbers: str
    line_of_a_negative: int | None

    def instance(self) -> Instance:
        if self.line_of_a_negative is not None:
            raise TardygenError(_NEGATIVE, line=self.line_of_a_negative)
        numbers, jobs = self.numbers.split(), self.jobs
        triples = zip(numbers[:jobs], numbers[jobs : 2 * jobs], numbers[2 * jobs :], strict=True)
        return instance_from(triples, {})


def members_of(source: Source, jobs_per_instance: int | None, most: int) -> list[Member]:
    """Empty for a file of one instance. More than `most` are refused as soon as that shows."""
    source.require_content()
    most_numbers = jobs_per_instance and 3 * jobs_per_instance * most
    try:
        numbers = _read_numbers(source, jobs_per_instance, most_numbers)
    except _TooManyNumbersError:
        cause = f"this holds more instances than the limit of {most:,}"
        raise RefusalError(cause, source.name) from None
    with source.at(numbers.last_line):
        jobs, count = _sizes(numbers, jobs_per_instance)
    negatives = {
        position // (3 * jobs): line
        for position, line in reversed(list(numbers.negatives(0)))
        if position // jobs % 3 < 2
    }
    rest = numbers.run(0, numbers.count)
    return [
        Member(jobs, " ".join(islice(rest, 3 * jobs)), negatives.get(place))
        for place in range(count if count > 1 else 0)
    ]


def is_a_collection(source: Source) -> bool:
    """Judged by its start, which is two instances with the ranges of OR-Library's numbers."""
    words = source.head[:_OPENING_CHARACTERS].split()[:-1]
    if not are_counts(words):
        return False
    return any(
        len(words) > 6 * jobs and _are_drawn_as_in_the_collections(words[: 6 * jobs], jobs)
        for jobs in _PUBLISHED_SIZES
    )


def read(source: Source, options: JobsLayout) -> Instance:
    options.require_room(options.jobs_per_instance or 0)
    if options.to_solve and not (options.jobs_per_instance or options.instance):
        source.keep()
        options.require_room(sum(len(text.split()) for _, text in source.passages()) // 3)
    numbers = _read_numbers(source, options.jobs_per_instance)
    with source.at(numbers.last_line):
        jobs, start = _locate_instance(numbers, options)
    p, w, d = (numbers.run(start + column * jobs, jobs) for column in range(3))
    for position, line in numbers.negatives(start):
        if position < start + 2 * jobs:
            raise source.error(_NEGATIVE, line)
    return instance_from(zip(p, w, d, strict=True), options.names)


class _TooManyNumbersError(Exception):
    pass


class _Numbers:
    """The file's numbers, kept on disk: where a column starts is known only at the end."""

    def __init__(self, source: Source, most: int | None) -> None:
        self.count, self.last_line = 0, 1
        self._spool = _Column()
        self.widths = LineWidths()
        self._negatives: list[tuple[int, int]] = []
        for first, lines in source.chunks():
            values: list[str] = []
            for number, line in enumerate(lines, first):
                if tokens := line.split():
                    self.last_line = number
                    self.widths.add(len(tokens))
                    if most and self.count + len(values) + len(tokens) > most:
                        raise _TooManyNumbersError
                    with source.at(number):
                        parsed = [parse_whole(token, "entry", signed=True) for token in tokens]
                    at = self.count + len(values)
                    self._negatives += ((i, number) for i, v in enumerate(parsed, at) if v < "0")
                    values += parsed
            self._spool.append(values)
            self.count += len(values)

    def run(self, start: int, length: int) -> Iterator[str]:
        return islice(chain.from_iterable(self._spool), start, start + length)

    def negatives(self, start: int) -> Iterator[tuple[int, int]]:
        """Positions and lines."""
        return (negative for negative in self._negatives if negative[0] >= start)


def _read_numbers(
    source: Source, jobs_per_instance: int | None, most: int | None = None
) -> _Numbers:
    """Other layouts are bare numbers too. Giving the jobs per instance says that this is none."""
    unless = f"If it is not one, pass {JobsLayout.jobs_per_instance}"
    if not jobs_per_instance and knapsack.is_knapsack(source):
        raise source.error(f"{knapsack.hint()}. {unless}", 1)
    numbers = _Numbers(source, most)
    first, second = [
        *(line.split() for line in source.head.split("\n", 9) if line.strip()),
        [],
        [],
    ][:2]
    if not jobs_per_instance and len(first) == 1 < len(second) and are_counts(first):
        count = int(first[0])
        if count > 1 and (numbers.count - 1) % count == 0:
            cause = (
                f"the first line looks like a count of jobs, which orlib does not have. {unless}"
            )
            raise source.error(cause, 1)
    if not jobs_per_instance and (table := numbers.widths.as_a_table()):
        rows = f"the lines look like a table with {table.width} numbers in each row"
        if not table.could_be_lists:
            raise source.error(f"{rows}, and not like orlib's three lists. {unless}", 1)
        source.warn(f"{rows}, but were read as orlib's three lists", 1)
    return numbers


def _sizes(numbers: _Numbers, jobs_per_instance: int | None) -> tuple[int, int]:
    jobs = jobs_per_instance or _jobs_in_collection(numbers) or numbers.count // 3
    if jobs == 0 or numbers.count % (3 * jobs):
        raise TardygenError(
            f"{numbers.count:,} numbers do not make whole instances of {jobs:,} jobs: "
            "the file looks cut off"
        )
    return jobs, numbers.count // (3 * jobs)


def _locate_instance(numbers: _Numbers, options: JobsLayout) -> tuple[int, int]:
    """The number of jobs, and the position of the instance's first number."""
    jobs, instances = _sizes(numbers, options.jobs_per_instance)
    if instances > 1 and options.instance is None:
        raise TardygenError(
            f"the file holds {instances} instances of {jobs} jobs: choose one with "
            f"{JobsLayout.instance}. If it is one instance, pass "
            f"{JobsLayout.jobs_per_instance(numbers.count // 3)}"
        )
    if not 1 <= (options.instance or 1) <= instances:
        raise TardygenError(
            f"there is no instance {options.instance}: the file reads as {instances} of "
            f"{jobs} jobs. Pass {JobsLayout.jobs_per_instance} if that is wrong"
        )
    return jobs, ((options.instance or 1) - 1) * 3 * jobs


def _jobs_in_collection(numbers: _Numbers) -> int | None:
    """OR-Library's files hold 125 instances, with p drawn from 1…100 and w from 1…10."""
    jobs, rest = divmod(numbers.count, 3 * _COLLECTION)
    if rest or jobs < 10:
        return None
    return jobs if _are_drawn_as_in_the_collections(numbers.run(0, numbers.count), jobs) else None


def _are_drawn_as_in_the_collections(numbers: Iterable[str], jobs: int) -> bool:
    for position, number in enumerate(numbers):
        column = position // jobs % 3
        if column < 2 and (len(number) > 3 or not 1 <= int(number) <= (100, 10)[column]):
            return False
    return True
