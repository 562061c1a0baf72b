"""What the formats with one nameless job per row share."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import groupby

from ..data.jobs import Instance, KindRow, collect, in_batches, require_job_count
from ..data.profile import Profile
from ..errors import TardygenError, quoted
from ..options.jobs import JobsLayout
from ..text.integers import parse_count, parse_whole
from ..text.source import Source
from . import knapsack
from .job_fields import MEANINGS

Triple = tuple[str, str, str]


def parse_field(token: str, column: str) -> str:
    return parse_whole(token, MEANINGS.get(column, column), signed=column == "d")


def instance_from(triples: Iterable[Triple], names: Mapping[int, str]) -> Instance:
    return collect(in_batches(_kinds(triples, names)))


def _kinds(triples: Iterable[Triple], names: Mapping[int, str]) -> Iterator[KindRow]:
    """Identical neighbours become one kind."""
    named = ((names.get(number), triple) for number, triple in enumerate(triples, 1))
    first = 1
    for (name, (p, w, d)), run in groupby(named):
        copies = sum(1 for _ in run)
        yield name or f"job_{first}", p, w, d, copies
        first += copies


def regrouped(instance: Instance) -> Instance:
    """In the kinds that any file of its jobs shows, whether that has names and counts or not."""

    def kinds() -> Iterator[KindRow]:
        for (p, w, d), rows in groupby(instance.rows(), lambda row: row[1:4]):
            yield "job", p, w, d, sum(row[4] for row in rows)

    return Instance(instance.header, lambda: in_batches(kinds()))


def counted_rows(
    source: Source, columns: Sequence[str], options: JobsLayout, skip: int = 0
) -> Iterator[tuple[int, list[str]]]:
    """The rows that follow a line with their count."""
    lines = ((at, line) for at, line in source.lines() if at > skip and line[0] != "#")
    number, first = next(lines, (skip + 1, ""))
    found = 0
    try:
        if len(first.split()) != 1:
            raise TardygenError(f"{quoted(first)} should be the number of jobs")
        stated = parse_count(first, "the number of jobs")
        options.require_room(stated)
        for number, line in lines:
            found += 1
            if found > stated:
                break
            fields = line.split()
            if len(fields) != len(columns):
                raise TardygenError(f"{quoted(line)} should be '{' '.join(columns)}'")
            yield number, list(map(parse_field, fields, columns))
        require_job_count(stated, found)
    except TardygenError as error:
        if knapsack.is_knapsack(source):
            raise source.error(knapsack.hint(), 1) from None
        raise source.locate(error, number) from None


def counted_size(profile: Profile) -> int:
    return len(str(profile.jobs)) + 1 + profile.job_digits + 3 * profile.jobs
