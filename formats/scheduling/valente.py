"""CSV with Valente's column titles."""

import re
from collections.abc import Iterator
from itertools import islice

from ..data.jobs import Instance
from ..data.profile import Profile, digits_up_to
from ..errors import TardygenError
from ..options.jobs import JobsLayout
from ..options.writing import WriteOptions
from ..text.source import Source
from ..text.tables import Row, read_rows
from . import job_fields
from .rows import Triple, instance_from, parse_field

_TITLES = "job_index,processing_time,tardiness_unit_time_cost,due_date\n"
_A_ROW = re.compile(r"\n[^\n#0-9]*[0-9]")
_SUM_ROWS = {"total", "totals", "grand total", "sum"}


def write(instance: Instance, options: WriteOptions) -> Iterator[str]:
    yield _TITLES
    first = 1
    for batch in instance.single_jobs():
        rows = enumerate(batch.rows(), first)
        yield "".join([f"{number},{p},{w},{d}\n" for number, (_, p, w, d, _) in rows])
        first += len(batch.names)


def predict_size(profile: Profile, options: WriteOptions) -> int:
    return len(_TITLES) + digits_up_to(profile.jobs) + profile.job_digits + 4 * profile.jobs


def read(source: Source, options: JobsLayout) -> Instance:
    if options.to_solve:
        source.keep()
    instance = instance_from(_triples(source, options), options.names)
    if not len(instance):
        raise source.error("no job follows the column titles: the file looks cut off", 1)
    return instance


def has_titles(source: Source) -> bool:
    """Two of the three will do, so that the reader can name the one that is missing."""
    for line in source.head.split("\n", 20)[:20]:
        titles = set(map(job_fields.plain, re.split(r"[,;\t|]", line)))
        known = sum(not titles.isdisjoint(words) for words in job_fields.SPELLINGS.values())
        if known > 1 + (titles <= {*"pwd"}) or not job_fields.missing_in(list(titles)):
            return True
    return False


def _triples(source: Source, options: JobsLayout) -> Iterator[Triple]:
    rows = read_rows(source)
    (p, w, d), width, title_line = _find_columns(source, rows)
    if options.to_solve:
        options.require_room(_rows_below(source, title_line))
    for number, cells in rows:
        try:
            if len(cells) <= max(p, w, d):
                raise TardygenError("the row lacks a processing time, a weight or a due date")
            if len(cells) > width:
                raise TardygenError("the row has more cells than there are column titles")
            if any(cell.lower().rstrip(":") in _SUM_ROWS for cell in cells):
                raise TardygenError("this row is a sum, not a job: remove it")
            triple = parse_field(cells[p], "p"), parse_field(cells[w], "w")
            yield *triple, parse_field(cells[d], "d")
        except TardygenError as error:
            raise source.locate(error, number) from None


def _rows_below(source: Source, line: int) -> int:
    """Counting them is far quicker than reading them."""
    rows = 0
    for first, passage in source.passages():
        rows += len(_A_ROW.findall("\n" + passage.split("\n", max(0, line + 1 - first))[-1]))
    return rows


def _find_columns(source: Source, rows: Iterator[Row]) -> tuple[list[int], int, int]:
    """With how many titles there are, and their line. Skips any heading above them."""
    opening = []
    for number, cells in islice(rows, 20):
        with source.at(number):
            if places := job_fields.places_in(cells, f"{source.name}:{number}: "):
                return places, len(cells), number
        opening.append((number, job_fields.missing_in(cells)))
    expected = f"expected the column titles {_TITLES.strip()} (or p,w,d)"
    for number, missing in opening:
        if len(missing) == 1:
            raise source.error(f"no column holds the {missing[0]}: {expected}", number)
    raise source.error(expected, 1)
