"""From the rows to real numbers: parameter p pays a value in weight, and parameter w in time."""

from collections.abc import Iterator
from decimal import Decimal
from typing import NamedTuple

from .rows import JobRow, Schedule, TableGrid
from .units import Units
from .values import Same


class Jobs(NamedTuple):
    """A row with its numbers. A job's value is yet to be added to w, or taken from p."""

    row: JobRow
    p: Decimal
    w: Decimal
    due: Decimal
    """Of the last job."""
    table: TableGrid | None = None
    """With parameter w, its due dates are yet to lose the table's own values so far."""

    @property
    def kinds(self) -> int:
        return 1 if isinstance(self.row.values, Same) else self.row.values.count


def priced(units: Units) -> list[Jobs]:
    if not units.kept_pairs:
        one = Decimal(1)
        return [Jobs(JobRow("lone", "lone", (), 0, 0, one, Same(0, 1), one), one, one, one)]
    rows = _in_time(units) if units.pays_in_time else _in_weight(units)
    return [jobs for jobs in rows if jobs.row.values.count]


def _in_weight(units: Units) -> Iterator[Jobs]:
    coarse_step = units.coarse(units.step)
    for row in Schedule(units).rows():
        bare = row.steps * (coarse_step + units.stages - row.stage) + units.coarse(row.low)
        yield Jobs(row, row.steps * units.step + row.low, units.scale * bare, row.due, row.table)


def _in_time(units: Units) -> Iterator[Jobs]:
    scale, schedule = units.scale, Schedule(units)
    room = scale - 1  # M − 1 − V
    for row in schedule.rows():
        table = row.table and TableGrid(
            row.table.width,
            scale * row.table.along,
            scale * row.table.to_next_line,
            scale * row.table.origin + room,
        )
        room -= max(0, row.values.total())
        p = scale * (row.steps * units.stage_step(row.stage) + row.low)
        w = (units.kept_pairs + 1) * (row.steps * units.step + row.low)
        yield Jobs(row, p, w, scale * row.due + room, table)
    tokens = JobRow(
        "tokens", "token", (), 0, 0, Decimal(0), Same(0, units.kept_pairs), schedule.due
    )
    yield Jobs(tokens, Decimal(1), Decimal(1), scale * tokens.due + room)
