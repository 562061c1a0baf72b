"""The job stream: JSON Lines, a header and then one line per kind of job."""

from collections.abc import Iterator, Sequence
from operator import itemgetter

import orjson

from .. import limits
from ..data.jobs import Batch, Header, Instance, RunningTotals, collect, require_job_count
from ..data.profile import Profile
from ..options.jobs import JobsLayout
from ..options.writing import WriteOptions
from ..text.columns import is_constant
from ..text.source import Source, lines_of, split_off_header
from . import json_objects
from .even_lines import even_batch

_FORMAT = "tardygen-jobs"
_COLUMNS = itemgetter("name", "p", "w", "d", "count")

Passages = Iterator[tuple[int, str]]


def write(instance: Instance, options: WriteOptions) -> Iterator[str]:
    yield orjson.dumps(json_objects.header_fields(instance.header, _FORMAT)).decode() + "\n"
    for batch in instance.batches():
        yield json_objects.kind_lines(batch)


def predict_size(profile: Profile, options: WriteOptions) -> int:
    return json_objects.predict_size(profile)


def read(source: Source, options: JobsLayout) -> Instance:
    number, line, passages = split_off_header(source, bool)
    with source.at(number):
        header, has_totals = json_objects.parse_header(json_objects.decode(line), _FORMAT)
        options.require_room(header.jobs)
    batches = _batches(source, passages, header, has_totals)
    if has_totals:
        return Instance(header, lambda: batches, replayable=False)
    return collect(batches).with_header(threshold=header.threshold, origin=header.origin)


def _batches(
    source: Source, passages: Passages, header: Header, has_totals: bool
) -> Iterator[Batch]:
    tally = RunningTotals()
    last = 1
    for first, text in passages:
        batch, totals = even_batch(text) or (_clean_batch(text), None)
        last = first + (len(batch.p) if batch else text.count("\n")) - 1
        if batch := batch or _batch_line_by_line(source, first, text):
            with source.at(last):
                tally.add(batch, totals)
            if tally.jobs > header.jobs:
                break
            yield batch
    with source.at(last):
        require_job_count(header.jobs, tally.jobs)
        if has_totals:
            json_objects.require_totals(header.totals, tally.totals)


def _clean_batch(text: str) -> Batch | None:
    """The fast path, for lines with the fields that we write. Anything else gives None."""
    lines = text.split("\n")[:-1]
    try:
        objects = orjson.loads(f"[{','.join(lines)}]")
        batch = Batch._make(zip(*map(_COLUMNS, objects), strict=True))
        clean = (
            len(objects) == len(lines)
            and set(map(len, objects)) == {len(json_objects.KIND_KEYS)}
            and set(map(type, batch.names)) == {str}
            and set(map(type, batch.copies)) == {int}
            and min(batch.copies) > 0
            and all(map(_are_plain, (batch.p, batch.w, batch.d)))
        )
    except (ValueError, KeyError, TypeError):
        return None
    return batch if clean else None


def _are_plain(column: Sequence[str]) -> bool:
    """Positive numbers in plain digits."""
    column = column[:1] if is_constant(column) else column
    digits = "".join(column)
    short = len(digits) <= limits.DIGITS or max(map(len, column)) <= limits.DIGITS
    return short and digits.encode().isdigit() and min(column) >= "1"


def _batch_line_by_line(source: Source, first: int, text: str) -> Batch | None:
    rows = []
    for number, line in lines_of(first, text):
        with source.at(number):
            if line.startswith("{") and "}" not in line:
                raise source.error("the line ends early: the stream looks cut off", number)
            rows.append(json_objects.parse_kind(json_objects.decode(line)))
    return Batch._make(zip(*rows, strict=True)) if rows else None
